//! Arrowheads and ticks: where dimensions and leaders end.

use super::sheet::{DrawingSheet, Line, Sign};
use crate::files::drawing::sketch::{Ink, Sketch};
use crate::geometry::{Point, Segment};

/// The end of a dimension line or a leader, however it is marked.
#[derive(Clone, Copy)]
pub(super) struct Arrowhead {
    pub(super) tip: Point,
    /// Along the line that ends here; for an arrow, from its tip to its base.
    pub(super) axis: Point,
    /// The length of the arrow or tick.
    pub(super) size: f64,
}

impl Arrowhead {
    fn arrow(tip: Point, barb_ends: [Point; 2]) -> Self {
        let depth = barb_ends[0].lerp(barb_ends[1], 0.5) - tip;
        Self { tip, axis: depth.unit(), size: depth.length() }
    }

    /// The lines that run into it along its axis.
    pub(super) fn shafts(self, sheet: &DrawingSheet) -> impl Iterator<Item = usize> {
        let base = self.tip + self.axis * self.size;
        let is_shaft = move |line: &Line| {
            line.is_along(self.axis)
                && line.ends().iter().any(|&end| (end - self.tip).dot(self.axis) > self.size + sheet.touch)
        };
        sheet.through(base).filter(move |&line| is_shaft(&sheet.lines[line]))
    }
}

/// Finds the heads, and takes the lines that they are drawn with.
pub(super) fn take(sheet: &mut DrawingSheet, sketch: &Sketch) -> Vec<Arrowhead> {
    let mut heads = Vec::new();
    for corners in filled_triangles(sketch) {
        let mut ways = [[0, 1, 2], [1, 2, 0], [2, 0, 1]]
            .map(|[tip, left, right]| Arrowhead::arrow(corners[tip], [corners[left], corners[right]]))
            .into_iter();
        heads.extend(ways.find(|head| head.size <= sheet.symbol_size && head.shafts(sheet).next().is_some()));
    }
    for line in 0..sheet.lines.len() {
        let own = &sheet.lines[line];
        if own.sign.is_some() || own.direction().is_none() || own.segment.length() > sheet.symbol_size {
            continue;
        }
        if let Some(crossed) = tick(sheet, line) {
            heads.extend(crossed);
            sheet.take(line, Sign::Arrowhead);
        } else if let Some((head, strokes)) = own.ends().into_iter().find_map(|tip| drawn_arrow(sheet, line, tip)) {
            heads.push(head);
            for stroke in strokes {
                sheet.take(stroke, Sign::Arrowhead);
            }
        }
    }
    heads
}

fn filled_triangles(sketch: &Sketch) -> Vec<[Point; 3]> {
    let mut triangles = sketch.solid_triangles.clone();
    for stroke in &sketch.strokes {
        if let (Ink::Hatch { .. } | Ink::Fill, [a, b, c]) = (sketch.ink(stroke), &stroke.contour.segments[..]) {
            triangles.push([a.start(), b.start(), c.start()]);
        }
    }
    triangles
}

/// A short slanted stroke across the point where two lines meet squarely. Either may be the dimension's line.
fn tick(sheet: &DrawingSheet, line: usize) -> Option<[Arrowhead; 2]> {
    let own = &sheet.lines[line];
    let (tip, slant, size) = (own.segment.point_at(0.5), own.direction()?, own.segment.length());
    let mut crossed = Vec::new();
    for other in sheet.through(tip).map(|other| &sheet.lines[other]) {
        if other.segment.length() > 1.05 * size {
            crossed.extend(other.direction().filter(|axis| (0.4..0.92).contains(&axis.dot(slant).abs())));
        }
    }
    let axis = crossed.iter().find(|one| crossed.iter().any(|other| other.dot(**one).abs() < 0.02))?;
    if own.ends().into_iter().any(|end| is_continued(sheet, line, end, None)) {
        return None;
    }
    Some([*axis, axis.left()].map(|axis| Arrowhead { tip, axis, size: size / 2.0 }))
}

/// The arrow that has this line as a barb, and its strokes.
fn drawn_arrow(sheet: &DrawingSheet, barb: usize, tip: Point) -> Option<(Arrowhead, Vec<usize>)> {
    let own = &sheet.lines[barb];
    let (end, length) = (own.far_end(tip), own.segment.length());
    let is_pointing = |axis: Point| sheet.through(tip).any(|other| sheet.lines[other].is_along(axis.left()));
    let mut half_arrow = None;
    for other in sheet.ending_at(tip) {
        let partner = &sheet.lines[other];
        if other == barb || partner.pen != own.pen || partner.direction().is_none() {
            continue;
        }
        let other_end = partner.far_end(tip);
        let spread = (end - tip).angle_to(other_end - tip).abs().to_degrees();
        if (partner.segment.length() / length - 1.0).abs() < 0.05 && (8.0..100.0).contains(&spread) {
            if let Some(arrow) = whole_arrow(sheet, [barb, other], tip) {
                return Some(arrow);
            }
        } else if partner.segment.length() > 4.0 * length && (4.0..35.0).contains(&spread) {
            let axis = (other_end - tip).unit();
            if is_pointing(axis) && !is_continued(sheet, barb, end, None) {
                half_arrow = Some((Arrowhead { tip, axis, size: length }, vec![barb]));
            }
        }
    }
    half_arrow
}

/// Two barbs make an arrow if a shaft runs between them, and if they end freely or in a base of their own.
fn whole_arrow(sheet: &DrawingSheet, barbs: [usize; 2], tip: Point) -> Option<(Arrowhead, Vec<usize>)> {
    let ends = barbs.map(|barb| sheet.lines[barb].far_end(tip));
    let (head, base, pen) = (Arrowhead::arrow(tip, ends), Segment::line(ends[0], ends[1]), sheet.lines[barbs[0]].pen);
    let shaft = head.shafts(sheet).find(|&shaft| sheet.lines[shaft].pen == pen)?;
    if (0..2).any(|side| is_continued(sheet, barbs[side], ends[side], Some(base))) {
        return None;
    }
    // A centre line also runs through a triangular hole, but that points at nothing.
    let has_target = sheet.through(tip).any(|other| !barbs.contains(&other) && !sheet.lines[other].is_along(head.axis));
    if !has_target && !sheet.ends_at(shaft, tip) && !sheet.ends_at(shaft, base.point_at(0.5)) {
        return None;
    }
    let mut strokes = barbs.to_vec();
    for end in ends {
        strokes.extend(sheet.ending_at(end).filter(|&other| lies_on(sheet, other, base)));
    }
    Some((head, strokes))
}

/// Whether another line of the same pen goes on from this end. Its double and the arrow's base do not count.
fn is_continued(sheet: &DrawingSheet, line: usize, end: Point, base: Option<Segment>) -> bool {
    let own = &sheet.lines[line];
    sheet.ending_at(end).any(|other| {
        sheet.lines[other].pen == own.pen
            && !lies_on(sheet, other, own.segment)
            && !base.is_some_and(|base| lies_on(sheet, other, base))
    })
}

fn lies_on(sheet: &DrawingSheet, line: usize, segment: Segment) -> bool {
    sheet.lines[line].ends().iter().all(|&end| segment.distance_to(end) <= sheet.touch)
}
