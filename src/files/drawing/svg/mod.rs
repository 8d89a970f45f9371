//! SVG, at its true size and the right way up.

mod census;

use super::curves::Spline;
use super::sketch::{Sketch, Style, colour_name};
use crate::files::{Cause, Place, WarningKind, limits, text};
use crate::geometry::{Point, Segment};
use crate::job::Units;
use std::collections::HashMap;
use usvg::roxmltree::{self, Document};
use usvg::tiny_skia_path::{self, PathSegment};

const PIXELS_PER_INCH: f64 = 96.0;
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";

struct Walk<'a> {
    sketch: Sketch,
    /// Millimetres per pixel of the page.
    scale: f64,
    page: usvg::Size,
    /// The names that Inkscape shows for layers, by their ids.
    labels: HashMap<&'a str, &'a str>,
}

pub(super) fn read(bytes: &[u8], units: Option<Units>) -> Result<Sketch, Cause> {
    let text = text::decode(bytes);
    census::check_text(&text)?;
    let parsing = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let xml = Document::parse_with_options(text.trim(), parsing).map_err(|error| Cause::Damaged(error.to_string()))?;
    census::check_copies(&xml)?;
    // A drawing must not make us open other files.
    let image_href =
        usvg::ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) };
    #[allow(clippy::needless_update, reason = "it has more fields where another crate turns on usvg's text")]
    let resolvers = usvg::Resolvers { image_href, ..Default::default() };
    let options = usvg::Options { max_depth: census::DEPTH.most as u32, ..Default::default() };
    let tree =
        usvg::Tree::from_xmltree(&xml, &options, &resolvers).map_err(|error| Cause::Damaged(error.to_string()))?;

    let labels =
        xml.descendants().filter_map(|node| Some((node.attribute("id")?, node.attribute((INKSCAPE, "label"))?)));
    let (sketch, scale) = page(&xml, &tree, units);
    let mut walk = Walk { sketch, scale, page: tree.size(), labels: labels.collect() };
    walk.group(tree.root(), "")?;
    walk.report_skipped(&xml);
    Ok(walk.sketch)
}

/// An empty sketch, and the millimetres per pixel of the page. Given `units` are those of the file's own numbers.
fn page(xml: &Document, tree: &usvg::Tree, units: Option<Units>) -> (Sketch, f64) {
    let root = xml.root_element();
    if let Some(units) = units {
        let view_width = root.attribute("viewBox").and_then(|numbers| {
            numbers.split([' ', ',', '\t', '\n']).filter(|number| !number.is_empty()).nth(2)?.parse::<f64>().ok()
        });
        let per_pixel = view_width.map_or(1.0, |width| width / f64::from(tree.size().width()));
        return (Sketch::new(units.symbol()), per_pixel * units.millimetres());
    }
    let sizes = ["width", "height"].map(|side| root.attribute(side).unwrap_or_default().trim());
    let unit = ["mm", "cm", "in", "pt", "pc"].into_iter().find(|unit| sizes.iter().any(|size| size.ends_with(unit)));
    let mut sketch = Sketch::new(unit.unwrap_or("px"));
    let is_from_illustrator =
        xml.root().children().any(|node| node.text().is_some_and(|text| text.contains("Adobe Illustrator")));
    let per_inch = match unit {
        Some(_) => PIXELS_PER_INCH,
        None if is_from_illustrator => {
            sketch.assume_unit("72 pixels to the inch");
            72.0
        }
        None => {
            sketch.assume_unit("96 pixels to the inch");
            PIXELS_PER_INCH
        }
    };
    (sketch, Units::Inches.millimetres() / per_inch)
}

impl Walk<'_> {
    /// A layer is the outermost group that has a name.
    fn group(&mut self, group: &usvg::Group, layer: &str) -> Result<(), Cause> {
        let layer = if layer.is_empty() { self.labels.get(group.id()).copied().unwrap_or(group.id()) } else { layer };
        for node in group.children() {
            match node {
                usvg::Node::Group(inner) => self.group(inner, layer)?,
                usvg::Node::Path(path) => self.path(path, layer)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn path(&mut self, path: &usvg::Path, layer: &str) -> Result<(), Cause> {
        if self.is_background(path) {
            self.sketch.findings.of_file(WarningKind::Annotation("the page's background".to_owned()));
            return Ok(());
        }
        let style = self.sketch.style_number(style(path, layer));
        let map = path.abs_transform();
        let (scale, height) = (self.scale, f64::from(self.page.height()));
        let place = |point: tiny_skia_path::Point| {
            let row = |across: f32, down: f32, shift: f32| {
                f64::from(across) * f64::from(point.x) + f64::from(down) * f64::from(point.y) + f64::from(shift)
            };
            Point::new(row(map.sx, map.kx, map.tx), height - row(map.ky, map.sy, map.ty)) * scale
        };
        // A filled shape is closed, whether or not its path says so.
        let is_filled = path.fill().is_some() && path.stroke().is_none();
        let (mut start, mut at, mut segments) = (Point::ZERO, Point::ZERO, Vec::new());
        for step in path.data().segments().map(Some).chain([None]) {
            let controls = match step {
                Some(PathSegment::LineTo(to)) => vec![at, place(to)],
                Some(PathSegment::QuadTo(control, to)) => vec![at, place(control), place(to)],
                Some(PathSegment::CubicTo(first, second, to)) => vec![at, place(first), place(second), place(to)],
                Some(PathSegment::Close) => vec![at, start],
                Some(PathSegment::MoveTo(_)) | None => {
                    if is_filled && segments.len() > 1 {
                        segments.push(Segment::line(at, start));
                    }
                    self.sketch.add(style, std::mem::take(&mut segments), true)?;
                    if let Some(PathSegment::MoveTo(to)) = step {
                        (start, at) = (place(to), place(to));
                    }
                    continue;
                }
            };
            at = controls[controls.len() - 1];
            segments.extend(self.bezier(&controls)?);
            limits::VERTICES.check(segments.len())?;
        }
        Ok(())
    }

    /// A white rectangle over the whole page, as many programs write.
    fn is_background(&self, path: &usvg::Path) -> bool {
        let is_white = |fill: &usvg::Fill| *fill.paint() == usvg::Paint::Color(usvg::Color::white());
        let covers_page =
            |size: usvg::Rect| size.width() >= 0.999 * self.page.width() && size.height() >= 0.999 * self.page.height();
        path.stroke().is_none()
            && path.fill().is_some_and(is_white)
            && path.data().len() <= 6
            && path.abs_bounding_box().is_some_and(covers_page)
    }

    fn bezier(&mut self, points: &[Point]) -> Result<Vec<Segment>, Cause> {
        if let &[from, to] = points {
            return Ok(vec![Segment::line(from, to)]);
        }
        if let Some(arc) = points.try_into().ok().and_then(arc_behind) {
            return Ok(vec![arc]);
        }
        let controls: Vec<_> = points.iter().map(|&point| (point, 1.0)).collect();
        let knots = [vec![0.0; points.len()], vec![1.0; points.len()]].concat();
        Spline { degree: points.len() - 1, controls: &controls, knots: &knots }.segments(&mut self.sketch.curve_points)
    }

    /// The parser drops these without a word.
    fn report_skipped(&mut self, xml: &Document) {
        let mut lines = (1, 0);
        for node in xml.descendants().filter(roxmltree::Node::is_element) {
            let style = node.attribute("style").unwrap_or_default().replace(' ', "");
            let is_hidden = node.attribute("display") == Some("none") || style.contains("display:none");
            let what = match node.tag_name().name() {
                name @ ("text" | "flowRoot" | "image" | "clipPath" | "mask") => format!("<{name}>"),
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

fn style(path: &usvg::Path, layer: &str) -> Style {
    let paint = path.stroke().map(usvg::Stroke::paint).or(path.fill().map(usvg::Fill::paint));
    let rgb =
        if let Some(usvg::Paint::Color(colour)) = paint { [colour.red, colour.green, colour.blue] } else { [0; 3] };
    let is_dashed = path.stroke().is_some_and(|stroke| stroke.dasharray().is_some());
    Style {
        layer: if layer.is_empty() { "0".to_owned() } else { layer.replace(char::is_control, " ") },
        colour: colour_name(rgb),
        line_type: if is_dashed { "Dashed" } else { "Continuous" }.to_owned(),
        is_dashed,
        is_hidden: !path.is_visible() && paint.is_some(),
    }
}

/// The arc that a cubic stands for, if its handles are those with which arcs are drawn.
fn arc_behind([from, first, second, to]: [Point; 4]) -> Option<Segment> {
    /// Of the chord: programs round the handles' length, and differ in its fourth digit.
    const HANDLE_SLACK: f64 = 4e-4;
    const WIDEST_SWEEP: f64 = 2.2;
    let (leaving, arriving) = (first - from, to - second);
    let sweep = leaving.angle_to(arriving);
    // The nearest quarter turn, where rounding alone keeps it from being one.
    let quarter = std::f64::consts::FRAC_PI_2.copysign(sweep);
    let sweep = if (sweep - quarter).abs() < HANDLE_SLACK { quarter } else { sweep };
    let segment = Segment::from_bulge(from, to, (sweep / 4.0).tan());
    let Segment::Arc(arc) = segment else { return None };
    let handle = 4.0 / 3.0 * (sweep.abs() / 4.0).tan() * arc.radius();
    let slack = HANDLE_SLACK * from.distance(to) * sweep.abs().min(1.0);
    let is_arc = leaving.distance(segment.tangent_at(0.0) * handle) <= slack
        && arriving.distance(segment.tangent_at(1.0) * handle) <= slack;
    (is_arc && sweep.abs() <= WIDEST_SWEEP).then_some(segment)
}
