//! SVG text. The parser is built without fonts and would drop it, so each run of text is replaced by a stand-in:
//! a square of one em, which the parser then places, sizes and styles like any shape.

use usvg::roxmltree::{Document, Node};

/// A stand-in's number is added to this and carried as its mitre limit, which survives `<use>` as an id does not.
const FIRST_TAG: f32 = 7e6;
const MOST_RUNS: usize = 100_000;
const INHERITED: [&str; 8] = ["transform", "style", "class", "font-size", "fill", "opacity", "display", "visibility"];

pub(super) struct TextRun {
    pub(super) what: String,
    /// `None` if it follows a path or flows in a frame.
    pub(super) text: Option<String>,
    pub(super) share_before: f64,
}

/// The runs of text, and the file with their stand-ins if there are any.
pub(super) fn with_stand_ins(xml: &Document) -> (Vec<TextRun>, Option<String>) {
    let source = xml.input_text();
    let (mut runs, mut rewritten, mut copied, mut line) =
        (Vec::new(), String::new(), xml.root_element().range().start, 1);
    let lines_in = |text: &str| text.matches('\n').count();
    rewritten += &source[..copied];
    line += lines_in(&rewritten);
    for node in xml.descendants().filter(|node| matches!(node.tag_name().name(), "text" | "flowRoot")) {
        if runs.len() >= MOST_RUNS {
            continue;
        }
        let Some(passed) = source.get(copied..node.range().start) else { continue };
        line += lines_in(passed);
        rewritten += passed;
        let mut writer = Writer { runs: &mut runs, markup: &mut rewritten, line, is_open: false };
        writer.element(node, node);
        line += lines_in(&source[node.range()]);
        copied = node.range().end;
    }
    let rewritten = (!runs.is_empty()).then(|| rewritten + &source[copied..]);
    (runs, rewritten)
}

pub(super) fn run_behind<'a>(path: &usvg::Path, runs: &'a [TextRun]) -> Option<&'a TextRun> {
    let number = path.stroke()?.miterlimit().get() - FIRST_TAG;
    (number >= 0.0).then(|| runs.get(number as usize))?
}

struct Writer<'a> {
    runs: &'a mut Vec<TextRun>,
    markup: &'a mut String,
    line: usize,
    /// Whether the last run goes on.
    is_open: bool,
}

impl Writer<'_> {
    fn element(&mut self, node: Node, text: Node) {
        let attributes =
            INHERITED.iter().filter_map(|name| Some(format!(" {name}=\"{}\"", escaped(node.attribute(*name)?))));
        *self.markup += &format!("<g xmlns=\"http://www.w3.org/2000/svg\"{}>", attributes.collect::<String>());
        if node.has_attribute("y") {
            self.is_open = false;
        } else if self.is_open && node.has_attribute("x") {
            self.append("\n");
        }
        for child in node.children() {
            let words = if child.is_text() { child.text() } else { None };
            match words {
                Some(words) if self.is_open || !words.trim().is_empty() => self.words(words, node, text),
                None if child.is_element() && !matches!(child.tag_name().name(), "title" | "desc") => {
                    self.element(child, text)
                }
                _ => {}
            }
        }
        *self.markup += "</g>";
    }

    fn words(&mut self, words: &str, node: Node, text: Node) {
        let mut spaced = words.split_whitespace().collect::<Vec<_>>().join(" ");
        if self.is_open && words.starts_with(' ') {
            spaced.insert(0, ' ');
        }
        if words.ends_with(' ') && !words.trim().is_empty() {
            spaced.push(' ');
        }
        if !std::mem::replace(&mut self.is_open, true) {
            self.begin(node, text);
        }
        self.append(&spaced);
    }

    fn append(&mut self, words: &str) {
        if let Some(TextRun { text: Some(text), .. }) = self.runs.last_mut() {
            *text += words;
        }
    }

    fn begin(&mut self, node: Node, text: Node) {
        let within = || node.ancestors().take_while(|each| Some(*each) != text.parent());
        let [x, y] = ["x", "y"].map(|name| {
            let list = within().find_map(|each| each.attribute(name));
            escaped(list.and_then(|list| list.split([' ', ',']).find(|first| !first.is_empty())).unwrap_or("0"))
        });
        let tag = FIRST_TAG + self.runs.len() as f32;
        let style = format!("stroke:#000;stroke-width:1;stroke-miterlimit:{tag}");
        *self.markup += &format!("<rect x=\"{x}\" y=\"{y}\" width=\"1em\" height=\"1em\" style=\"{style}\"/>");
        let is_plain = within().all(|each| !matches!(each.tag_name().name(), "textPath" | "flowRoot"));
        let share_before = match node.ancestors().find_map(anchor) {
            Some("middle") => 0.5,
            Some("end") => 1.0,
            _ => 0.0,
        };
        let what = format!("<{}> on line {}", text.tag_name().name(), self.line);
        self.runs.push(TextRun { what, text: is_plain.then(String::new), share_before });
    }
}

fn anchor<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let declarations = node.attribute("style").unwrap_or_default().split(';').filter_map(|each| each.split_once(':'));
    let styled = declarations.into_iter().find(|(name, _)| name.trim() == "text-anchor").map(|(_, value)| value);
    styled.or(node.attribute("text-anchor")).map(str::trim)
}

pub(super) fn escaped(value: &str) -> String {
    value.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}
