//! Lines of text, set in the single-stroke font.

use crate::geometry::{Bounds, Contour, Point, font};

/// From one base line to the next, in heights of a capital.
const LINE_PITCH: f64 = 1.6;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Lettering {
    pub lines: Vec<String>,
    /// In heights of a capital. It covers each letter's whole cell, so all numbers of one length have the same.
    pub bounds: Bounds,
}

impl Lettering {
    pub fn new(lines: Vec<String>) -> Self {
        let mut bounds = Bounds::EMPTY;
        for (at, glyph) in glyphs(&lines) {
            bounds = bounds.with(at).with(at + Point::new(glyph.advance, 1.0)).union(glyph.ink.moved(at));
        }
        Self { lines, bounds }
    }

    /// In the order of reading. `place` takes a point from the middle of the text, in heights of a capital.
    pub fn strokes(&self, place: impl Fn(Point) -> Point) -> Vec<Contour> {
        let mut strokes = Vec::new();
        for (at, glyph) in glyphs(&self.lines) {
            let from_middle = at - self.bounds.centre();
            let placed = |line: &Vec<Point>| Contour::polyline(line.iter().map(|&point| place(from_middle + point)));
            strokes.extend(glyph.chained().iter().map(placed));
        }
        strokes
    }
}

/// Each with its origin. The lines are centred.
fn glyphs(lines: &[String]) -> impl Iterator<Item = (Point, &'static font::Glyph)> {
    lines.iter().enumerate().flat_map(|(row, line)| {
        let mut next = Point::new(-font::width(line) / 2.0, -LINE_PITCH * row as f64);
        line.chars().filter_map(move |letter| {
            let at = next;
            next.x += font::advance(letter);
            Some((at, font::glyph(letter)?))
        })
    })
}
