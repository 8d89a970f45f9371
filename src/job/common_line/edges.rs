//! The straight edges of an outline, and where two of them face each other.

use crate::geometry::{Bounds, Contour, Point, Pose, Segment};
use crate::job::CommonLine;

/// Edges share a cut when their gap is within this of the kerf.
pub(crate) const KERF_TOLERANCE: f64 = 0.01;
/// The sine of the widest angle between edges that count as parallel.
const PARALLEL: f64 = 2e-3;
/// Lines in a row are one edge while their joints stay this near to it.
const STRAIGHTNESS: f64 = 1e-3;

/// A straight stretch of an outline, with the metal on its left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StraightEdge {
    pub start: Point,
    pub end: Point,
}

/// Where an edge runs against another one, seen from the first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Facing {
    /// How far along the first edge the other one begins and ends. It may reach past either end.
    pub reach: [f64; 2],
    /// The stretch that the two have in common; of negative length when they have none.
    pub overlap: [f64; 2],
    /// The gap at the two ends of the overlap.
    pub gaps: [f64; 2],
}

impl StraightEdge {
    /// The straight edges of a counter-clockwise outline that are long enough ever to be shared.
    pub(crate) fn all_of(outline: &Contour) -> Vec<Self> {
        let mut edges: Vec<Self> = Vec::new();
        for segment in &outline.segments {
            let Segment::Line(line) = segment else { continue };
            let edge = Self { start: line.start, end: line.end };
            match edges.last_mut() {
                Some(last) if last.runs_on_into(&edge) => last.end = edge.end,
                _ => edges.push(edge),
            }
        }
        if let [first, .., last] = &mut edges[..]
            && last.runs_on_into(first)
        {
            first.start = last.start;
            edges.pop();
        }
        edges.retain(|edge| edge.length() >= CommonLine::SHORTEST_EDGE);
        edges
    }

    pub(crate) fn length(&self) -> f64 {
        self.start.distance(self.end)
    }

    pub(crate) fn direction(&self) -> Point {
        (self.end - self.start).unit()
    }

    pub(crate) fn outwards(&self) -> Point {
        -self.direction().left()
    }

    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::of([self.start, self.end])
    }

    pub(crate) fn placed(&self, pose: &Pose) -> Self {
        let [start, end] = [self.start, self.end].map(pose.mapper());
        if pose.mirrored { Self { start: end, end: start } } else { Self { start, end } }
    }

    pub(crate) fn moved(&self, shift: Point) -> Self {
        Self { start: self.start + shift, end: self.end + shift }
    }

    /// `None` unless the other edge is parallel and runs the other way.
    pub(crate) fn facing(&self, other: &Self) -> Option<Facing> {
        let (along, theirs) = (self.direction(), other.direction());
        if along.dot(theirs) >= 0.0 || along.cross(theirs).abs() > PARALLEL {
            return None;
        }
        let [near, far] = [other.end, other.start].map(|point| point - self.start);
        let (reach, depths) = ([near.dot(along), far.dot(along)], [near.cross(along), far.cross(along)]);
        let overlap = [reach[0].max(0.0), reach[1].min(self.length())];
        let gap_at = |at: f64| depths[0] + (depths[1] - depths[0]) * (at - reach[0]) / (reach[1] - reach[0]);
        Some(Facing { reach, overlap, gaps: overlap.map(gap_at) })
    }

    /// The centre line between the two, in this edge's direction, where they lie `gap` apart.
    pub(crate) fn span_with(&self, other: &Self, gap: f64) -> Option<Segment> {
        let facing = self.facing(other).filter(|facing| facing.length() > KERF_TOLERANCE && facing.is_apart_by(gap))?;
        let end = |index: usize| {
            self.start + self.direction() * facing.overlap[index] + self.outwards() * (facing.gaps[index] / 2.0)
        };
        Some(Segment::line(end(0), end(1)))
    }

    fn runs_on_into(&self, next: &Self) -> bool {
        self.end.distance(next.start) < STRAIGHTNESS
            && Segment::line(self.start, next.end).distance_to(self.end) < STRAIGHTNESS
    }
}

impl Facing {
    pub(crate) fn length(&self) -> f64 {
        self.overlap[1] - self.overlap[0]
    }

    pub(crate) fn gap(&self) -> f64 {
        f64::midpoint(self.gaps[0], self.gaps[1])
    }

    pub(crate) fn is_apart_by(&self, gap: f64) -> bool {
        self.gaps.iter().all(|own| (own - gap).abs() <= KERF_TOLERANCE)
    }
}
