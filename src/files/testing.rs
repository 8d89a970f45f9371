//! Small DXF files, written as group codes and values with spaces between them.

use super::drawing::{self, Reading};
use super::{Cause, WarningKind};
use crate::geometry::{Point, polygon};
use crate::job::ReadingRules;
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
        self.warnings.iter().filter(|warning| is_meant(&warning.kind)).count()
    }
}
