//! The beam's way round one member of a group.

use super::site::Site;
use crate::cutting::TOLERANCE;
use crate::geometry::{Contour, Point, Segment};
use crate::job::ContourType;

/// At a sharper corner a mitre would stand too far off the part.
const SHARPEST_MITRE: f64 = 2.0 * std::f64::consts::FRAC_PI_3 + 1e-6;

/// Counter-clockwise. It goes round a corner at one of the `span_ends` by a mitre, so that cuts cross there in one
/// point.
pub(in crate::cutting) fn of(site: &Site, part: usize, span_ends: &[Point]) -> Option<Contour> {
    let placed = &site.geometry.parts[part];
    let beam = placed.shape.loops(0).iter().find(|beam| beam.kind == ContourType::External)?;
    let mut segments = beam.ring.path.placed(&placed.pose).wound(true).segments;
    let (count, kerf) = (segments.len(), site.parameters.kerf);
    let mut is_kept = vec![true; count];
    for index in 0..count {
        let (before, after) = ((index + count - 1) % count, (index + 1) % count);
        let (Segment::Line(first), Segment::Arc(corner), Segment::Line(second)) =
            (segments[before], segments[index], segments[after])
        else {
            continue;
        };
        let is_rounding = corner.sweep > 0.0 && corner.radius() < kerf / 2.0 + TOLERANCE;
        let is_at_span = || span_ends.iter().any(|end| end.distance(corner.centre) <= 2.0 * kerf + 0.1);
        if !is_rounding || corner.sweep > SHARPEST_MITRE || !is_at_span() {
            continue;
        }
        let tip = corner.start + segments[index].tangent_at(0.0) * (corner.radius() * (corner.sweep / 2.0).tan());
        let legs = [Segment::line(corner.start, tip), Segment::line(tip, corner.end)];
        if site.geometry.lead_misfit(&legs, 0.0).is_none() {
            (segments[before], segments[after]) = (Segment::line(first.start, tip), Segment::line(tip, second.end));
            is_kept[index] = false;
        }
    }
    Some(Contour::new(
        segments.into_iter().zip(is_kept).filter(|(_, is_kept)| *is_kept).map(|(segment, _)| segment).collect(),
    ))
}
