//! The kerfs and other edges that a cut through scrap ends on, and keeps away from until then.

use crate::geometry::{Bounds, BoxIndex, Point, Segment, SortByNumber};

/// How near the chords stay to the arcs.
pub(super) const FLATNESS: f64 = 0.02;

/// The widths that go with one kerf.
#[derive(Clone, Copy, Debug)]
pub(super) struct Widths {
    /// Metal within a kerf of this width is not relied on to hold anything.
    pub slot: f64,
    /// A cut keeps this far from other kerfs, so that it is plain which ones it meets.
    pub margin: f64,
    /// It ends this far short of another kerf's middle, and so of the part beyond.
    pub short: f64,
}

impl Widths {
    pub fn of(kerf: f64) -> Self {
        let slot = kerf.max(0.1) + 0.1;
        Self { slot, margin: slot + 0.1, short: kerf / 4.0 }
    }

    /// Where a cut ends that turns from `from` straight towards a kerf's middle.
    pub fn end_towards(self, from: Point, middle: Point) -> Point {
        middle + (from - middle).unit() * self.short
    }
}

/// Lines and arcs by their place, each with a tag that says what it is.
pub(super) struct EdgeIndex<T> {
    wholes: Vec<(Segment, T)>,
    /// The ends of each chord, and the index of its whole.
    chords: BoxIndex<([Point; 2], usize)>,
}

impl<T: Copy> EdgeIndex<T> {
    pub fn new(wholes: Vec<(Segment, T)>) -> Self {
        let mut chords = Vec::new();
        for (index, (whole, _)) in wholes.iter().enumerate() {
            for pair in whole.flattened(FLATNESS).windows(2).filter(|pair| pair[0] != pair[1]) {
                chords.push((([pair[0], pair[1]], index), Bounds::of([pair[0], pair[1]])));
            }
        }
        Self { wholes, chords: BoxIndex::of(chords) }
    }

    /// The stretches of a straight line that keep `margin` from all, as distances along it.
    pub fn clear_spans(&self, line: &Segment, margin: f64) -> Vec<[f64; 2]> {
        let (start, along, length) = (line.start(), line.tangent_at(0.0), line.length());
        let on_line = |point: Point| Point::new((point - start).dot(along), along.cross(point - start));
        let near = self.chords.meeting(line.bounds().grown(margin));
        let mut taken: Vec<[f64; 2]> =
            near.filter_map(|(ends, _)| taken_of_x_axis(ends.map(on_line), margin)).collect();
        taken.sort_by_number(|each| each[0]);
        let (mut spans, mut from) = (Vec::new(), 0.0);
        for [low, high] in taken.into_iter().chain([[length; 2]]) {
            if low.min(length) > from {
                spans.push([from, low.min(length)]);
            }
            from = high.max(from);
        }
        spans
    }

    /// The nearest place within `reach` on an edge that is `wanted`.
    pub fn nearest(&self, point: Point, reach: f64, wanted: impl Fn(T) -> bool) -> Option<(Point, T)> {
        let near =
            self.chords.meeting(Bounds::of([point]).grown(reach + FLATNESS)).map(|(_, index)| self.wholes[index]);
        let places = near.filter(|&(_, tag)| wanted(tag)).map(|(whole, tag)| (whole.nearest_point(point), tag));
        let within = places.filter(|(place, _)| place.distance(point) < reach);
        within.min_by(|a, b| a.0.distance(point).total_cmp(&b.0.distance(point)))
    }

    /// The tags of the `wanted` edges within `reach` of a segment. One may come several times.
    pub fn near(&self, segment: Segment, reach: f64, wanted: impl Fn(T) -> bool) -> impl Iterator<Item = T> {
        let near = self.chords.meeting(segment.bounds().grown(reach + FLATNESS)).map(|(_, index)| &self.wholes[index]);
        near.filter(move |(whole, tag)| wanted(*tag) && segment.gap_to(whole).0 < reach).map(|(_, tag)| *tag)
    }
}

/// The stretch of the X axis that lies within `margin` of a chord.
fn taken_of_x_axis([a, b]: [Point; 2], margin: f64) -> Option<[f64; 2]> {
    let round_ends = [a, b].into_iter().filter(|end| end.y.abs() < margin).flat_map(|end| {
        let half = (margin * margin - end.y * end.y).sqrt();
        [end.x - half, end.x + half]
    });
    let aside = (b - a).unit().left() * margin;
    let sides = [(a + aside, b + aside), (a - aside, b - aside)].into_iter();
    let crossings = sides.filter(|(a, b)| (a.y > 0.0) != (b.y > 0.0)).map(|(a, b)| a.lerp(b, a.y / (a.y - b.y)).x);
    round_ends.chain(crossings).map(|x| [x, x]).reduce(|all, [x, _]| [all[0].min(x), all[1].max(x)])
}
