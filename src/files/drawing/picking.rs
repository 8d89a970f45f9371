//! Finds the lines of a sketch that a place or a box means.

use super::sketch::SegmentId;
use super::sketch::{Sketch, Style};
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Segment};
use crate::job::Pick;
use std::collections::BTreeSet;

/// A place means a line that passes this close. Any wider, and a line that is gone would hand its mend to its
/// neighbour.
pub(super) const REACH: f64 = 0.05;

/// A fraction of a segment that is off its middle, where symmetric shapes have their crossings.
pub(super) const OFF_MIDDLE: f64 = 0.382;

/// A place by which a mend can name the contour: on its longest segment.
pub(super) fn place_on(contour: &Contour) -> Point {
    let longest = contour.segments.iter().max_by(|a, b| a.length().total_cmp(&b.length()));
    longest.map_or(Point::ZERO, |segment| segment.point_at(OFF_MIDDLE))
}

impl Sketch {
    pub(crate) fn segment(&self, (stroke, index): SegmentId) -> &Segment {
        &self.strokes[stroke].contour.segments[index]
    }

    /// A place by which a mend can name the segment.
    pub(crate) fn place_of(&self, id: SegmentId) -> Point {
        self.segment(id).point_at(OFF_MIDDLE)
    }

    pub(super) fn segment_ids(&self) -> impl Iterator<Item = SegmentId> {
        let ids = self.strokes.iter().enumerate();
        ids.flat_map(|(number, stroke)| (0..stroke.contour.segments.len()).map(move |index| (number, index)))
    }

    pub(crate) fn nearest(&self, point: Point, reach: f64) -> Option<SegmentId> {
        let distances = self.segment_ids().map(|id| (self.segment(id).distance_to(point), id));
        distances.filter(|(distance, _)| *distance <= reach).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, id)| id)
    }

    pub(crate) fn picked(&self, pick: Pick) -> BTreeSet<SegmentId> {
        match pick {
            Pick::Within(area) => self.segment_ids().filter(|&id| area.covers(&self.segment(id).bounds())).collect(),
            Pick::Line(at) => self.nearest(at, REACH).map(|id| self.with_doubles(id)).unwrap_or_default(),
            Pick::Contour(at) => self.nearest(at, REACH).map(|id| self.chain_through(id)).unwrap_or_default(),
        }
    }

    /// A line that is drawn twice looks like one.
    fn with_doubles(&self, id: SegmentId) -> BTreeSet<SegmentId> {
        self.segment_ids().filter(|&other| is_double(self.segment(id), self.segment(other))).collect()
    }

    /// It keeps to lines of the same style, whatever their weight.
    fn chain_through(&self, first: SegmentId) -> BTreeSet<SegmentId> {
        /// Ends meet exactly, or else across a gap that the clean-up would close.
        const GAPS: [f64; 2] = [2e-3, 0.1];
        let stroke = &self.strokes[first.0];
        if stroke.contour.is_closed() {
            return (0..stroke.contour.segments.len()).map(|index| (first.0, index)).collect();
        }
        let weightless = |style: &Style| Style { weight: None, ..style.clone() };
        let own = weightless(&self.styles[stroke.style]);
        let is_alike: Vec<_> = self.styles.iter().map(|style| weightless(style) == own).collect();
        let is_loose: Vec<_> =
            self.strokes.iter().map(|each| is_alike[each.style] && !each.contour.is_closed()).collect();
        let ends = |id: SegmentId| [self.segment(id).start(), self.segment(id).end()];
        let loose = self.segment_ids().filter(|id| is_loose[id.0]);
        let index = BoxIndex::of(loose.flat_map(|id| ends(id).map(|end| (id, Bounds::of([end])))).collect());
        let (mut chain, mut ahead) = (BTreeSet::from([first]), vec![first]);
        while let Some(id) = ahead.pop() {
            for end in ends(id) {
                let within = |gap: f64| index.meeting(Bounds::of([end]).grown(gap));
                let is_own = |other: &SegmentId| is_double(self.segment(id), self.segment(*other));
                let others = |gap| within(gap).filter(|other| !is_own(other)).collect::<Vec<_>>();
                let mut next = GAPS.into_iter().map(others).find(|found| !found.is_empty()).unwrap_or_default();
                if next.iter().any(|&other| !is_double(self.segment(next[0]), self.segment(other))) {
                    next.clear();
                }
                next.extend(within(GAPS[0]).filter(is_own));
                ahead.extend(next.into_iter().filter(|&other| chain.insert(other)));
            }
        }
        chain
    }
}

fn is_double(one: &Segment, other: &Segment) -> bool {
    let runs =
        |other: &Segment| [0.0, 0.5, 1.0].iter().all(|&at| one.point_at(at).distance(other.point_at(at)) <= 1e-3);
    runs(other) || runs(&other.reversed())
}
