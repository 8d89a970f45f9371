//! Crosses and centre lines through the middles of holes.

use super::figures::DimensionFigures;
use super::sheet::{DrawingSheet, Sign};
use crate::geometry::{Point, Segment};

/// Takes the loose lines that make a cross at the centre of an arc or of a closed figure.
pub(super) fn take(sheet: &mut DrawingSheet, figures: &DimensionFigures) {
    let mut centres: Vec<(Point, f64)> =
        figures.all.iter().map(|figure| (figure.bounds.centre(), figure.bounds.longer_side() / 2.0)).collect();
    for line in &sheet.lines {
        if let (Segment::Arc(arc), Some(_)) = (line.segment, line.figure) {
            centres.push((arc.centre, arc.radius()));
        }
    }
    for (centre, radius) in centres {
        for line in cross(sheet, centre, radius) {
            sheet.take(line, Sign::CentreMark);
        }
    }
}

/// The lines of a cross with four arms, and the dashes that carry its arms on past the rim.
fn cross(sheet: &DrawingSheet, centre: Point, radius: f64) -> Vec<usize> {
    let is_aimed = |line: &usize| {
        let line = &sheet.lines[*line];
        let passes = |axis: Point| (line.segment.start() - centre).cross(axis).abs() <= sheet.touch;
        line.figure.is_none() && line.direction().is_some_and(passes)
    };
    let mut arms = Vec::new();
    for line in sheet.through(centre).filter(is_aimed) {
        let ends = sheet.lines[line].ends().into_iter().filter(|end| end.distance(centre) > sheet.touch);
        arms.extend(ends.map(|end| (end - centre).unit()));
    }
    let has_arm = |way: Point| arms.iter().any(|arm| arm.distance(way) < 0.02);
    let Some(&axis) = arms.iter().find(|&&arm| has_arm(-arm) && has_arm(arm.left()) && has_arm(-arm.left())) else {
        return Vec::new();
    };
    let is_on_arm = |line: &usize| sheet.lines[*line].is_along(axis) || sheet.lines[*line].is_along(axis.left());
    sheet.near(centre, radius + sheet.touch).filter(is_aimed).filter(is_on_arm).collect()
}
