//! Transforms as CSS writes them. The parser drops those that have units, and knows no `transform-box`, so each is
//! written into its element again as plain numbers.

use super::css::TransformStyles;
use super::{census, parse, tree_of};
use crate::files::Cause;
use crate::geometry::{Bounds, Point};
use std::str::FromStr;
use svgtypes::{Angle, Length, LengthUnit, TransformOrigin, ViewBox};
use usvg::roxmltree::{Document, Node};

/// The file with its transforms written out.
pub(super) struct Rewritten {
    pub(super) text: String,
    /// The transforms that are not understood, in words.
    pub(super) unread: Vec<String>,
}

/// An element that CSS moves.
struct Moved<'a, 'input> {
    element: Node<'a, 'input>,
    /// Functions, such as `rotate(45deg) translate(2mm, 0)`.
    transform: String,
    origin: Option<&'a str>,
    /// Its origin and its percentages refer to its own box, and not to the page.
    is_in_own_box: bool,
}

/// `None` if the file has no such transform.
pub(super) fn written_out(xml: &Document) -> Result<Option<Rewritten>, Cause> {
    let styles = TransformStyles::of(xml);
    let elements = xml.root_element().descendants().skip(1).filter(Node::is_element);
    let moved: Vec<Moved> = elements.filter_map(|element| Moved::of(element, &styles)).collect();
    if moved.is_empty() {
        return Ok(None);
    }
    let (own_boxes, page) = (own_boxes(xml, &moved)?, page_box(xml));
    let (mut edits, mut unread) = (Vec::new(), Vec::new());
    for (each, own_box) in moved.iter().zip(own_boxes) {
        match each.in_numbers(own_box.unwrap_or(page)) {
            Some(transform) => edits.push(with_transform(each.element, &transform)),
            None => unread.push(format!(
                "the transform \"{:.60}\" of a <{}>",
                each.transform,
                each.element.tag_name().name()
            )),
        }
    }
    Ok(Some(Rewritten { text: edited(xml.input_text(), edits), unread }))
}

impl<'a, 'input> Moved<'a, 'input> {
    fn of(element: Node<'a, 'input>, styles: &TransformStyles<'a>) -> Option<Self> {
        let declarations = styles.declarations(element);
        let value = |name: &str| {
            let declared = declarations.iter().rfind(|each| each.name == name).map(|each| each.value);
            declared.or_else(|| if name.starts_with("transform") { element.attribute(name) } else { None })
        };
        let is_in_own_box = value("transform-box").is_some_and(|name| name.trim() != "view-box");
        if declarations.is_empty() && !is_in_own_box {
            return None;
        }
        let mut transform = String::new();
        for name in ["translate", "rotate", "scale"] {
            transform.extend(value(name).filter(|value| *value != "none").map(|value| format!("{name}({value}) ")));
        }
        transform += value("transform").filter(|value| *value != "none").unwrap_or_default();
        Some(Self { element, transform, origin: value("transform-origin"), is_in_own_box })
    }

    /// In the syntax of the `transform` attribute, round the origin of the coordinates.
    fn in_numbers(&self, reference: Bounds) -> Option<String> {
        let mut origin = reference.min;
        if let Some(text) = self.origin {
            let given = TransformOrigin::from_str(text).ok()?;
            origin +=
                Point::new(pixels(given.x_offset, reference.width())?, pixels(given.y_offset, reference.height())?);
        }
        let mut plain = format!("translate({} {})", origin.x, origin.y);
        for function in self.transform.split(')').filter(|function| !function.trim().is_empty()) {
            let (name, arguments) = function.split_once('(')?;
            let arguments: Vec<&str> =
                arguments.split([',', ' ', '\t', '\n']).filter(|each| !each.is_empty()).collect();
            plain +=
                &function_in_numbers(&name.trim_matches([',', ' ', '\t', '\n']).to_lowercase(), &arguments, reference)?;
        }
        Some(plain + &format!(" translate({} {})", -origin.x, -origin.y))
    }
}

fn function_in_numbers(name: &str, arguments: &[&str], reference: Bounds) -> Option<String> {
    let across = |text: &str| pixels(Length::from_str(text).ok()?, reference.width());
    let down = |text: &str| pixels(Length::from_str(text).ok()?, reference.height());
    let factor = |text: &str| pixels(Length::from_str(text).ok()?, 1.0);
    let degrees = |text: &str| Angle::from_str(text).ok().map(|angle| angle.to_degrees());
    let slope = |text: &str| Some(degrees(text)?.to_radians().tan());
    Some(match (name, arguments) {
        ("translate" | "translatex", [x]) => format!(" translate({})", across(x)?),
        ("translatey", [y]) => format!(" translate(0 {})", down(y)?),
        ("translate" | "translate3d", [x, y, ..]) => format!(" translate({} {})", across(x)?, down(y)?),
        ("translatez" | "scalez", _) => String::new(),
        ("scale", [both]) => format!(" scale({})", factor(both)?),
        ("scale" | "scale3d", [x, y, ..]) => format!(" scale({} {})", factor(x)?, factor(y)?),
        ("scalex", [x]) => format!(" scale({} 1)", factor(x)?),
        ("scaley", [y]) => format!(" scale(1 {})", factor(y)?),
        ("rotate" | "rotatez", [angle]) => format!(" rotate({})", degrees(angle)?),
        ("rotate", [angle, x, y]) => format!(" rotate({} {} {})", degrees(angle)?, across(x)?, down(y)?),
        ("rotatex", [angle]) => format!(" scale(1 {})", degrees(angle)?.to_radians().cos()),
        ("rotatey", [angle]) => format!(" scale({} 1)", degrees(angle)?.to_radians().cos()),
        ("skew" | "skewx", [x]) => format!(" skewX({})", degrees(x)?),
        ("skewy", [y]) => format!(" skewY({})", degrees(y)?),
        ("skew", [x, y]) => format!(" matrix(1 {} {} 1 0 0)", slope(y)?, slope(x)?),
        ("matrix", [_, _, _, _, _, _]) => {
            let numbers: Option<Vec<String>> = arguments.iter().map(|each| Some(factor(each)?.to_string())).collect();
            format!(" matrix({})", numbers?.join(" "))
        }
        _ => return None,
    })
}

/// `whole` is what a percentage is of. Lengths that depend on a font give `None`.
fn pixels(length: Length, whole: f64) -> Option<f64> {
    let unit = match length.unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::In => 96.0,
        LengthUnit::Cm => 96.0 / 2.54,
        LengthUnit::Mm => 96.0 / 25.4,
        LengthUnit::Pt => 96.0 / 72.0,
        LengthUnit::Pc => 16.0,
        LengthUnit::Percent => whole / 100.0,
        _ => return None,
    };
    Some(length.number * unit)
}

/// It has the size of the view box, and its corner at the origin.
fn page_box(xml: &Document) -> Bounds {
    let root = xml.root_element();
    let side = |name| pixels(Length::from_str(root.attribute(name)?).ok()?, 0.0);
    let size = match root.attribute("viewBox").map(ViewBox::from_str) {
        Some(Ok(view)) => Point::new(view.w, view.h),
        _ => Point::new(side("width").unwrap_or(0.0), side("height").unwrap_or(0.0)),
    };
    Bounds::of([Point::ZERO, size])
}

/// The box of each element that asks for its own. The parser measures a copy of it, with no transform.
fn own_boxes(xml: &Document, moved: &[Moved]) -> Result<Vec<Option<Bounds>>, Cause> {
    const COPY: &str = "nestwright-copy-";
    let (mut edits, mut copies) = (Vec::new(), String::new());
    for (number, each) in moved.iter().enumerate().filter(|(_, each)| each.is_in_own_box) {
        let id = each.element.attribute("id").map_or_else(|| format!("nestwright-{number}"), super::text::escaped);
        if !each.element.has_attribute("id") {
            edits.push((after_name(each.element), format!(" id=\"{id}\"")));
        }
        edits.push(with_transform(each.element, "scale(1)"));
        copies += &format!(
            r##"<g xmlns="http://www.w3.org/2000/svg" id="{COPY}{number}" stroke="black"><use href="#{id}"/></g>"##
        );
    }
    let mut boxes = vec![None; moved.len()];
    let end_tag = xml.input_text()[..xml.root_element().range().end].rfind('<');
    let (Some(end_tag), false) = (end_tag, copies.is_empty()) else { return Ok(boxes) };
    edits.push((end_tag, copies));
    let text = edited(xml.input_text(), edits);
    let with_copies = parse(&text)?;
    census::check_copies(&with_copies)?;
    let tree = tree_of(&with_copies)?;
    let mut groups = vec![tree.root()];
    while let Some(group) = groups.pop() {
        let number = group.id().strip_prefix(COPY).and_then(|number| number.parse::<usize>().ok());
        if let Some((slot, own)) = number.and_then(|number| boxes.get_mut(number)).zip(group.bounding_box()) {
            let corners = [[own.left(), own.top()], [own.right(), own.bottom()]];
            *slot = Some(Bounds::of(corners.map(|corner| corner.map(f64::from).into())));
        }
        for child in group.children() {
            if let usvg::Node::Group(inner) = child {
                groups.push(inner);
            }
        }
    }
    Ok(boxes)
}

/// A place in the file, and the text to put in there.
type Insertion = (usize, String);

/// To the parser, the first important declaration is the one that counts.
fn with_transform(element: Node, transform: &str) -> Insertion {
    let declarations = format!("transform:{transform} !important;transform-origin:0 0 !important;");
    match element.attribute_node("style") {
        Some(style) => (style.range_value().start, declarations),
        None => (after_name(element), format!(" style=\"{declarations}\"")),
    }
}

fn after_name(element: Node) -> usize {
    let (start, source) = (element.range().start, element.document().input_text());
    start + source[start..].find([' ', '\t', '\r', '\n', '/', '>']).unwrap_or(0)
}

fn edited(source: &str, mut insertions: Vec<Insertion>) -> String {
    insertions.sort();
    // An entity's element is met once for each reference to it.
    insertions.dedup();
    let (mut text, mut copied) = (String::new(), 0);
    for (place, inserted) in insertions {
        text.extend([&source[copied..place], &inserted]);
        copied = place;
    }
    text + &source[copied..]
}
