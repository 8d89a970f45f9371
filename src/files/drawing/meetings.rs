//! Where other lines divide a segment.

use crate::geometry::{Point, Segment};

/// The fractions of `segment` at which `other` crosses it, or ends within `near` of it. None is that near its own ends.
pub(super) fn fractions(segment: &Segment, other: &Segment, near: f64) -> impl Iterator<Item = f64> {
    let touches = [other.start(), other.end()].into_iter().filter(move |&end| segment.distance_to(end) <= near);
    let is_inner = move |at: &Point| at.distance(segment.start()).min(at.distance(segment.end())) > near;
    segment.crossings(other).chain(touches).filter(is_inner).map(|at| segment.nearest_fraction(at))
}
