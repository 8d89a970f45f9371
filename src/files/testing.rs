//! Small DXF files, written as group codes and values with spaces between them.

use super::drawing::{self, Reading};
use super::{Cause, WarningKind};
use crate::geometry::{Point, polygon};
use crate::job::ReadingRules;

#[path = "../../tests/support/folded.rs"]
pub(crate) mod folded;
use std::path::Path;

/// A file in millimetres.
pub(crate) fn dxf(entities: &str) -> String {
    dxf_with("", "", entities)
}

pub(crate) fn dxf_with(tables: &str, blocks: &str, entities: &str) -> String {
    let sections = [("HEADER", "9 $INSUNITS 70 4"), ("TABLES", tables), ("BLOCKS", blocks), ("ENTITIES", entities)];
    lines_of(&(sections.map(|(name, body)| format!("0 SECTION 2 {name} {body} 0 ENDSEC ")).concat() + "0 EOF"))
}

pub(crate) fn lines_of(groups: &str) -> String {
    groups.split_whitespace().flat_map(|word| [word, "\n"]).collect()
}

pub(crate) fn line(from: impl Into<Point>, to: impl Into<Point>) -> String {
    let (from, to) = (from.into(), to.into());
    format!(" 0 LINE 10 {} 20 {} 11 {} 21 {} ", from.x, from.y, to.x, to.y)
}

/// Loose lines through the points and back to the first.
pub(crate) fn ring(points: &[[f64; 2]]) -> String {
    let points: Vec<Point> = points.iter().map(|&point| point.into()).collect();
    polygon::edges(&points).map(|(from, to)| line(from, to)).collect()
}

pub(crate) fn polyline(points: &[[f64; 2]]) -> String {
    format!(" 0 LWPOLYLINE 70 1 {}", points.iter().map(|[x, y]| format!("10 {x} 20 {y} ")).collect::<String>())
}

pub(crate) fn rectangle(x: f64, y: f64, width: f64, height: f64) -> String {
    polyline(&[[x, y], [x + width, y], [x + width, y + height], [x, y + height]])
}

pub(crate) fn circle(x: f64, y: f64, radius: f64) -> String {
    format!(" 0 CIRCLE 10 {x} 20 {y} 40 {radius} ")
}

pub(super) fn try_read(bytes: impl AsRef<[u8]>, rules: &ReadingRules) -> Result<Reading, Cause> {
    drawing::parse(Path::new("part.dxf"), bytes.as_ref(), rules)
}

#[track_caller]
pub(super) fn read(bytes: impl AsRef<[u8]>) -> Reading {
    try_read(bytes, &ReadingRules::default()).unwrap()
}

impl Reading {
    /// Each drawing's quantity, holes and area, the last to the nearest square millimetre.
    pub(super) fn summary(&self) -> Vec<(u32, usize, f64)> {
        self.drawings.iter().map(|each| (each.quantity, each.region.holes.len(), each.region.area().round())).collect()
    }

    pub(super) fn count(&self, is_meant: impl Fn(&WarningKind) -> bool) -> usize {
        self.findings().filter(|warning| is_meant(&warning.kind)).count()
    }
}

/// 120 by 80 mm with a hole of 12, and an arrayed block of three holes of `radius`. It is etched with a text.
pub(super) fn dwg(version: acadrust::types::DxfVersion, radius: f64) -> Vec<u8> {
    use acadrust::entities::{Circle, EntityType, Insert, LwPolyline, Text};
    use acadrust::tables::{BlockRecord, Layer};
    use acadrust::types::{Vector2, Vector3};
    let mut drawing = acadrust::CadDocument::with_version(version);
    drawing.header.insertion_units = 4;
    let (mut layer, mut block) = (Layer::new("ETCH"), BlockRecord::new("HOLE"));
    layer.handle = drawing.allocate_handle();
    [block.handle, block.block_entity_handle, block.block_end_handle] = [(); 3].map(|()| drawing.allocate_handle());
    let mut hole = Circle::from_coords(0.0, 0.0, 0.0, radius);
    hole.common.owner_handle = block.handle;
    drawing.layers.add(layer).unwrap();
    drawing.block_records.add(block).unwrap();
    let mut outline = LwPolyline::from_points(
        [[0.0, 0.0], [120.0, 0.0], [120.0, 80.0], [0.0, 80.0]].map(|[x, y]| Vector2::new(x, y)).into(),
    );
    outline.close();
    let mut text = Text::with_value("A1", Vector3::new(60.0, 50.0, 0.0));
    (text.height, text.common.layer) = (8.0, "ETCH".to_owned());
    let array = Insert::new("HOLE", Vector3::new(60.0, 20.0, 0.0)).with_array(3, 1, 20.0, 0.0);
    let plain = Circle::from_coords(25.0, 40.0, 0.0, 6.0);
    for entity in [
        EntityType::Circle(hole),
        EntityType::LwPolyline(outline),
        EntityType::Circle(plain),
        EntityType::Text(text),
        EntityType::Insert(array),
    ] {
        drawing.add_entity(entity).unwrap();
    }
    acadrust::DwgWriter::write_to_vec(&drawing).unwrap()
}

/// A PDF of A4 pages with these contents. `/F` is Helvetica.
pub(crate) fn pdf(pages: &[&str]) -> String {
    let kids = Vec::from_iter((0..pages.len()).map(|index| format!("{} 0 R", 3 + 2 * index))).join(" ");
    let mut objects =
        vec!["<</Type/Catalog/Pages 2 0 R>>".to_owned(), format!("<</Type/Pages/Kids[{kids}]/Count {}>>", pages.len())];
    for content in pages {
        let font = "/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>";
        objects.push(format!(
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 842 595]{font}/Contents {} 0 R>>",
            objects.len() + 2
        ));
        let content = format!("2.8346457 0 0 2.8346457 0 0 cm {content}");
        objects.push(format!("<</Length {}>>\nstream\n{content}\nendstream", content.len()));
    }
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), String::new());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let size = objects.len() + 1;
    format!(
        "{file}xref\n0 {size}\n0000000000 65535 f \n{table}trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n",
        file.len()
    )
}

/// For [`pdf`], in millimetres of paper: 100 by 50 from (40, 40), with a hole of radius 10.
pub(crate) const PRINTED_PLATE: &str = "0.5 w 40 40 100 50 re S
    100 65 m 100 70.52 95.52 75 90 75 c 84.48 75 80 70.52 80 65 c 80 59.48 84.48 55 90 55 c 95.52 55 100 59.48 100 65 c S";
