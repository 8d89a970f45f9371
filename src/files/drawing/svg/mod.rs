//! SVG, at its true size and the right way up.

mod census;
mod css;
mod layers;
mod outline;
mod page;
mod paint;
mod text;
mod transforms;

use super::caption::{Caption, Setting, TextAnchor, Width};
use super::fills;
use super::sketch::{Ink, Sketch, Style};
use crate::files::encoding::{self, CodePage};
use crate::files::{Cause, Place, WarningKind, panics};
use crate::geometry::{Bounds, BoxIndex, Contour, Point};
use crate::job::{ReadingRules, Role};
use layers::{Ancestry, GroupNames};
use paint::Painted;
use std::rc::Rc;
use usvg::roxmltree::{self, Document};
use usvg::tiny_skia_path::{self, PathSegment};

/// A path, with what its groups give it.
struct Element<'a> {
    path: &'a usvg::Path,
    ancestry: Rc<Ancestry>,
    painted: Painted,
}

struct Walk {
    sketch: Sketch,
    page: usvg::Size,
    /// Overlapping contours of one fill are then left as they are.
    as_drawn: bool,
}

pub(super) fn read(bytes: &[u8], rules: &ReadingRules) -> Result<Sketch, Cause> {
    let source = encoding::composed(encoding::decode(bytes, declared_code_page(bytes)));
    census::check_text(&source)?;
    let xml = parse(source.trim())?;
    census::check_copies(&xml)?;
    let (runs, rewritten) = text::with_stand_ins(&xml);
    let (tree, unread) = match &rewritten {
        Some(rewritten) => transformed_tree(&parse(rewritten)?)?,
        None => transformed_tree(&xml)?,
    };
    let mut elements = Vec::new();
    collect(tree.root(), &GroupNames::of(&xml), &Rc::default(), false, &mut elements);
    let mut walk =
        Walk { sketch: page::empty_sketch(&xml, tree.size(), rules), page: tree.size(), as_drawn: rules.as_drawn };
    walk.sketch.has_colour_code = true;
    let mut shapes = Vec::new();
    for element in elements {
        match text::run_behind(element.path, &runs) {
            Some(run) => walk.add_text(&element, run),
            None => shapes.push(element),
        }
    }
    walk.add_shapes(&shapes)?;
    walk.report_skipped(&xml);
    for what in unread {
        walk.sketch.findings.of_file(WarningKind::Unreadable(what));
    }
    Ok(walk.sketch)
}

/// The code page of `<?xml version="1.0" encoding="..."?>`.
fn declared_code_page(bytes: &[u8]) -> Option<CodePage> {
    let first_tag = String::from_utf8_lossy(bytes.split(|&byte| byte == b'>').next()?);
    let (_, value) = first_tag.split_once("encoding")?;
    CodePage::named(value.split(['"', '\'']).nth(1)?)
}

fn parse(source: &str) -> Result<Document<'_>, Cause> {
    let parsing = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    Document::parse_with_options(source, parsing).map_err(|error| Cause::Damaged(error.to_string()))
}

/// With the transforms of CSS applied. Gives those that are not understood too.
fn transformed_tree(xml: &Document) -> Result<(usvg::Tree, Vec<String>), Cause> {
    match transforms::written_out(xml)? {
        Some(rewritten) => Ok((tree_of(&parse(&rewritten.text)?)?, rewritten.unread)),
        None => Ok((tree_of(xml)?, Vec::new())),
    }
}

fn tree_of(xml: &Document) -> Result<usvg::Tree, Cause> {
    // A drawing must not make us open other files.
    let image_href =
        usvg::ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) };
    #[allow(clippy::needless_update, reason = "it has more fields where another crate turns on usvg's text")]
    let resolvers = usvg::Resolvers { image_href, ..Default::default() };
    // Arrowheads and dots only adorn a line.
    let style_sheet = Some("* { marker: none !important }".to_owned());
    let options = usvg::Options { max_depth: census::DEPTH.most as u32, style_sheet, ..Default::default() };
    let tree = panics::catch_quietly(|| usvg::Tree::from_xmltree(xml, &options, &resolvers));
    let tree = tree.map_err(|why| Cause::Damaged(format!("a shape has numbers that make no sense ({why})")))?;
    tree.map_err(|error| Cause::Damaged(error.to_string()))
}

fn collect<'a>(
    group: &'a usvg::Group,
    names: &GroupNames,
    outer: &Rc<Ancestry>,
    is_transparent: bool,
    elements: &mut Vec<Element<'a>>,
) {
    let ancestry = if group.id().is_empty() { Rc::clone(outer) } else { Rc::new(names.enter(outer, group.id())) };
    let is_transparent = is_transparent || group.opacity().get() == 0.0;
    for node in group.children() {
        match node {
            usvg::Node::Group(inner) => collect(inner, names, &ancestry, is_transparent, elements),
            usvg::Node::Path(path) => {
                elements.push(Element {
                    path,
                    ancestry: Rc::clone(&ancestry),
                    painted: Painted::of(path, is_transparent),
                });
            }
            _ => {}
        }
    }
}

impl Element<'_> {
    fn style(&self) -> Style {
        let stroke = if self.painted.is_only_filled() { None } else { self.path.stroke() };
        let paint = stroke.map(usvg::Stroke::paint).or(self.path.fill().map(usvg::Fill::paint));
        let is_dashed = stroke.is_some_and(|stroke| stroke.dasharray().is_some());
        Style {
            layer: self.ancestry.layer().to_owned(),
            groups: self.ancestry.groups.clone(),
            colour: paint::colour(paint),
            line_type: if is_dashed { "Dashed" } else { "Continuous" }.to_owned(),
            is_dashed,
            is_hidden: !self.path.is_visible() && paint.is_some(),
            ..Style::default()
        }
    }

    /// In pixels of the page.
    fn bounds(&self) -> Bounds {
        let corners = |rect: usvg::Rect| [[rect.left(), rect.top()], [rect.right(), rect.bottom()]];
        Bounds::of(
            self.path.abs_bounding_box().into_iter().flat_map(corners).map(|corner| corner.map(f64::from).into()),
        )
    }

    fn is_cut_hairline(&self) -> bool {
        self.painted == Painted::Hairline
            && self.path.is_visible()
            && self.path.stroke().is_some_and(|stroke| stroke.dasharray().is_none())
            && self.ancestry.role.is_none_or(|role| role == Role::Cut)
    }
}

impl Walk {
    /// From the path's own coordinates to the sketch.
    fn placer(&self, path: &usvg::Path) -> impl Fn(tiny_skia_path::Point) -> Point + use<> {
        let (map, scale, height) = (path.abs_transform(), self.sketch.scale, f64::from(self.page.height()));
        move |point| {
            let row = |across: f32, down: f32, shift: f32| {
                f64::from(across) * f64::from(point.x) + f64::from(down) * f64::from(point.y) + f64::from(shift)
            };
            Point::new(row(map.sx, map.kx, map.tx), height - row(map.ky, map.sy, map.ty)) * scale
        }
    }

    fn add_text(&mut self, element: &Element, run: &text::TextRun) {
        /// Of the font's size, in most fonts.
        const CAPITAL: f64 = 0.7;
        let corners = element.path.data().segments().filter_map(|step| match step {
            PathSegment::MoveTo(corner) | PathSegment::LineTo(corner) => Some(corner),
            _ => None,
        });
        let [at, next, below, ..] = corners.map(self.placer(element.path)).collect::<Vec<_>>()[..] else { return };
        let colour = paint::colour(element.path.fill().map(usvg::Fill::paint));
        let style = self.sketch.style_number(Style { colour, ..element.style() }.inked(Ink::Lettering));
        let setting = Setting {
            share_before: run.share_before,
            anchor: TextAnchor::FirstBaseLine,
            line_pitch: 1.2 / CAPITAL,
            width: Width::Free,
        };
        let (axes, text) = (
            [next - at, next - below].map(|side| side * CAPITAL),
            run.text.as_ref().map(|text| text.trim().to_owned()),
        );
        self.sketch.captions.push(Caption { style, what: run.what.clone(), text, at, axes, setting });
    }

    fn add_shapes(&mut self, elements: &[Element]) -> Result<(), Cause> {
        // Some programs paint nothing at all.
        let has_paint = elements.iter().any(|element| element.painted != Painted::Not);
        let hairlines: Vec<_> = elements.iter().filter(|element| element.is_cut_hairline()).collect();
        let is_loose = |element: &Element| element.path.data().len() <= 2;
        let loose =
            hairlines.iter().filter(|element| is_loose(element)).map(|element| element.bounds()).reduce(Bounds::union);
        let outlines =
            hairlines.iter().filter(|element| !is_loose(element)).map(|element| element.bounds()).chain(loose);
        let outlines = BoxIndex::new(outlines);
        for element in elements {
            let margin = element.bounds().grown(0.1 / self.sketch.scale);
            let ink = match element.painted {
                Painted::Not | Painted::FilledWhite if has_paint && self.covers_page(element) => {
                    self.sketch.findings.of_file(WarningKind::Annotation("the page's background".to_owned()));
                    continue;
                }
                Painted::Not if has_paint => Ink::Unpainted,
                Painted::Filled if outlines.passing(|bounds| bounds.covers(&margin)).next().is_some() => Ink::Fill,
                _ => Ink::Line,
            };
            self.add_shape(element, ink)?;
        }
        Ok(())
    }

    fn add_shape(&mut self, element: &Element, ink: Ink) -> Result<(), Cause> {
        let (path, style) = (element.path, self.sketch.style_number(element.style().inked(ink)));
        // A filled shape is closed, whether or not its path says so.
        let is_area = element.painted.is_only_filled();
        let mut lines = outline::subpaths(path, self.placer(path), is_area, &mut self.sketch.curve_points)?;
        let has_area = |contour: &Contour| contour.is_closed() && contour.bounds().shorter_side() > 0.0;
        if is_area && !self.as_drawn {
            let (areas, rest): (Vec<_>, Vec<_>) = lines.into_iter().map(Contour::new).partition(has_area);
            let is_even_odd = path.fill().is_some_and(|fill| fill.rule() == usvg::FillRule::EvenOdd);
            let edges = fills::edges(&areas, |winding| if is_even_odd { winding % 2 != 0 } else { winding != 0 })?;
            for at in edges.unseen {
                self.sketch.findings.at(at, WarningKind::UnseenInFill);
            }
            lines = edges.lines.into_iter().chain(rest.into_iter().map(|line| line.segments)).collect();
        }
        lines.into_iter().try_for_each(|line| self.sketch.add(style, line, true))
    }

    /// A rectangle over the whole page, as many programs write.
    fn covers_page(&self, element: &Element) -> bool {
        let (bounds, share) = (element.bounds(), |side: f32| 0.999 * f64::from(side));
        element.path.data().len() <= 6
            && bounds.width() >= share(self.page.width())
            && bounds.height() >= share(self.page.height())
    }

    /// The parser drops these without a word.
    fn report_skipped(&mut self, xml: &Document) {
        let mut lines = (1, 0);
        for node in xml.descendants().filter(roxmltree::Node::is_element) {
            let style = node.attribute("style").unwrap_or_default().replace(' ', "");
            let is_hidden = node.attribute("display") == Some("none") || style.contains("display:none");
            let what = match node.tag_name().name() {
                name @ ("image" | "clipPath" | "mask" | "marker") => format!("<{name}>"),
                name if is_hidden => format!("a hidden <{name}>"),
                _ => continue,
            };
            let position = node.range().start.max(lines.1);
            let passed = xml.input_text().as_bytes().get(lines.1..position).unwrap_or_default();
            lines = (lines.0 + passed.iter().filter(|&&byte| byte == b'\n').count(), position);
            self.sketch.findings.add(Place::WholeFile, WarningKind::Annotation(format!("{what} on line {}", lines.0)));
        }
    }
}
