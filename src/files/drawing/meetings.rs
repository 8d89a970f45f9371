//! Where other lines divide a segment.

use crate::geometry::{IndexedRegion, Point, Segment};

/// The fractions of `segment` at which `other` crosses it, or ends within `near` of it. None is that near its own ends.
pub(super) fn fractions(segment: &Segment, other: &Segment, near: f64) -> impl Iterator<Item = f64> {
    let touches = [other.start(), other.end()].into_iter().filter(move |&end| segment.distance_to(end) <= near);
    let is_inner = move |at: &Point| at.distance(segment.start()).min(at.distance(segment.end())) > near;
    segment.crossings(other).chain(touches).filter(is_inner).map(|at| segment.nearest_fraction(at))
}

/// The pieces of a segment that lie in a region or on its edge.
pub(super) fn pieces_within(segment: &Segment, region: &IndexedRegion) -> Vec<Segment> {
    const NEAR: f64 = 1e-3;
    let mut cuts = vec![0.0, 1.0];
    let crossings = region.edges().meeting(segment.bounds()).flat_map(|edge| segment.crossings(&edge));
    cuts.extend(crossings.map(|at| segment.nearest_fraction(at)));
    cuts.sort_by(f64::total_cmp);
    let is_within = |piece: &Segment| {
        let middle = piece.point_at(0.5);
        piece.length() > NEAR && (region.contains(middle) || region.edge_distance(middle, 2.0 * NEAR) <= NEAR)
    };
    cuts.windows(2).map(|pair| segment.between(pair[0], pair[1])).filter(is_within).collect()
}
