//! How large a pixel of an SVG page is.

use crate::files::drawing::sketch::Sketch;
use crate::job::{FileUnit, ReadingRules};
use usvg::roxmltree::{Document, Node};

pub(super) const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";

/// Its scale is the millimetres per pixel of the page. A given unit is that of the file's own numbers.
pub(super) fn empty_sketch(xml: &Document, page: usvg::Size, rules: &ReadingRules) -> Sketch {
    let root = xml.root_element();
    let view_box = root.attribute("viewBox");
    if let Some(unit) = rules.file_unit {
        let numbers = view_box.unwrap_or_default().split([' ', ',', '\t', '\n']).filter(|number| !number.is_empty());
        let view_width = numbers.into_iter().nth(2).and_then(|width| width.parse::<f64>().ok());
        let per_pixel = view_width.map_or(1.0, |width| width / f64::from(page.width()));
        return Sketch::new(unit.symbol(), per_pixel * unit.millimetres() * rules.scale);
    }
    let sizes = ["width", "height"].map(|side| root.attribute(side).unwrap_or_default().trim());
    let unit = ["mm", "cm", "in", "pt", "pc"].into_iter().find(|unit| sizes.iter().any(|size| size.ends_with(unit)));
    let (pixel, assumed) = match unit {
        Some(_) if view_box.is_some() => (FileUnit::Pixels, None),
        None if is_from_illustrator(xml) => (FileUnit::Points, Some("72 pixels to the inch")),
        _ if is_from_old_inkscape(root) => (FileUnit::OldPixels, Some("90 pixels to the inch")),
        Some(_) => (FileUnit::Pixels, None),
        None => (FileUnit::Pixels, Some("96 pixels to the inch")),
    };
    let symbol = if assumed.is_some() { pixel.symbol() } else { unit.unwrap_or(pixel.symbol()) };
    let mut sketch = Sketch::new(symbol, pixel.millimetres() * rules.scale);
    if let Some(description) = assumed {
        sketch.assume_unit(description, false);
    }
    sketch
}

/// Its Export leaves no comment, but names the first layer in an attribute of its own.
fn is_from_illustrator(xml: &Document) -> bool {
    let mut comments = xml.descendants().filter(Node::is_comment).filter_map(|node| node.text());
    comments.any(|text| text.contains("Adobe Illustrator")) || xml.root_element().has_attribute("data-name")
}

fn is_from_old_inkscape(root: Node) -> bool {
    let version = root.attribute((INKSCAPE, "version")).unwrap_or_default().trim();
    let minor = version.strip_prefix("0.").and_then(|rest| rest.split(|letter: char| !letter.is_ascii_digit()).next());
    minor.and_then(|minor| minor.parse::<u32>().ok()).is_some_and(|minor| minor <= 91)
}
