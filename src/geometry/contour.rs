use super::{Bounds, Point, Pose, SAME_POINT, Segment};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

/// A chain of lines and arcs, each starting where the last one ends. It may be open or closed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Contour {
    pub segments: Vec<Segment>,
}

impl Contour {
    pub fn new(segments: Vec<Segment>) -> Self {
        Self { segments }
    }

    /// Open, through the points. Repeated points are passed over.
    pub fn polyline(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points: Vec<Point> = points.into_iter().collect();
        points.dedup();
        Self::new(points.windows(2).map(|pair| Segment::line(pair[0], pair[1])).collect())
    }

    /// Closed, through the points.
    pub fn polygon(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter().peekable();
        let first = points.peek().copied();
        Self::polyline(points.chain(first))
    }

    /// Counter-clockwise.
    pub fn rectangle(bounds: Bounds) -> Self {
        Self::polygon(bounds.corners())
    }

    /// One whole turn, counter-clockwise.
    pub fn circle(centre: Point, radius: f64) -> Self {
        Self::new(vec![Segment::arc(centre + Point::new(radius, 0.0), centre, TAU)])
    }

    pub fn is_closed(&self) -> bool {
        self.closes_within(SAME_POINT)
    }

    pub(crate) fn closes_within(&self, gap: f64) -> bool {
        match (self.segments.first(), self.segments.last()) {
            (Some(first), Some(last)) => first.start().distance(last.end()) <= gap,
            _ => false,
        }
    }

    pub fn length(&self) -> f64 {
        self.segments.iter().map(Segment::length).sum()
    }

    /// Of a closed contour: positive when it runs counter-clockwise.
    pub fn signed_area(&self) -> f64 {
        let origin = self.segments.first().map_or(Point::ZERO, Segment::start);
        self.segments.iter().map(|segment| segment.swept_area(origin)).sum()
    }

    pub fn bounds(&self) -> Bounds {
        self.segments.iter().map(Segment::bounds).fold(Bounds::EMPTY, Bounds::union)
    }

    /// Whether a closed contour goes round `point`.
    pub(crate) fn contains(&self, point: Point) -> bool {
        self.segments.iter().fold(false, |inside, segment| inside != segment.flips_ray(point))
    }

    pub(crate) fn reversed(&self) -> Self {
        Self::new(self.segments.iter().rev().map(Segment::reversed).collect())
    }

    /// The same closed contour, running the way that is asked.
    pub(crate) fn wound(self, counter_clockwise: bool) -> Self {
        if (self.signed_area() > 0.0) == counter_clockwise { self } else { self.reversed() }
    }

    /// Mirroring swaps the winding, and keeps each point's distance along the contour.
    pub fn placed(&self, pose: &Pose) -> Self {
        self.mapped(pose.mapper(), pose.mirrored)
    }

    /// See [`Segment::mapped`].
    pub(crate) fn mapped(&self, map: impl Fn(Point) -> Point, mirrors: bool) -> Self {
        Self::new(self.segments.iter().map(|segment| segment.mapped(&map, mirrors)).collect())
    }

    /// Points whose chords stay within `tolerance`. A closed contour does not repeat its first point.
    pub fn flattened(&self, tolerance: f64) -> Vec<Point> {
        let mut points: Vec<Point> = self.segments.first().map(Segment::start).into_iter().collect();
        for segment in &self.segments {
            segment.flatten_into(tolerance, &mut points);
        }
        if self.is_closed() {
            points.pop();
        }
        points
    }

    /// The index of the segment and the fraction of it, at a distance along the contour. Clamped to the ends.
    pub(crate) fn locate(&self, mut along: f64) -> (usize, f64) {
        for (index, segment) in self.segments.iter().enumerate() {
            let length = segment.length();
            if along < length {
                return (index, (along / length).max(0.0));
            }
            along -= length;
        }
        (self.segments.len().saturating_sub(1), 1.0)
    }

    /// The point at a distance along the contour.
    pub(crate) fn point_along(&self, along: f64) -> Point {
        let (index, fraction) = self.locate(along);
        self.segments.get(index).map_or(Point::ZERO, |segment| segment.point_at(fraction))
    }

    /// The distance along the contour at which it is nearest to `point`.
    pub(crate) fn nearest_along(&self, point: Point) -> f64 {
        let (mut least, mut best, mut travelled) = (f64::INFINITY, 0.0, 0.0);
        for segment in &self.segments {
            let (distance, length) = (segment.distance_to(point), segment.length());
            if distance < least {
                (least, best) = (distance, travelled + segment.nearest_fraction(point) * length);
            }
            travelled += length;
        }
        best
    }

    pub(crate) fn distance_to(&self, point: Point) -> f64 {
        self.segments.iter().map(|segment| segment.distance_to(point)).fold(f64::INFINITY, f64::min)
    }
}
