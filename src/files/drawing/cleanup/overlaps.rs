//! Lines that are drawn over each other in part.

use super::{WELD, Work};
use crate::files::{Cause, WarningKind};
use crate::geometry::{BoxIndex, Segment, SortByNumber};

/// Segments run the same way if the sine between them is less.
const PARALLEL: f64 = 0.2;

/// Each segment without the stretches that an earlier one covers.
pub(super) fn without_overlaps(segments: &[Segment], work: &mut Work) -> Result<Vec<Segment>, Cause> {
    let index = BoxIndex::new(segments.iter().map(Segment::bounds));
    let mut kept = Vec::with_capacity(segments.len());
    for (number, segment) in segments.iter().enumerate() {
        let near = index.meeting_in_order(segment.bounds().grown(work.doubled));
        work.near_pairs.spend(near.len())?;
        let earlier = near.iter().take_while(|&&other| other < number);
        let mut covered: Vec<_> =
            earlier.flat_map(|&other| stretches(segment, &segments[other], work.doubled)).collect();
        let Some(&(from, to)) = covered.first() else {
            kept.push(*segment);
            continue;
        };
        work.findings.at(segment.point_at(f64::midpoint(from, to)), WarningKind::Doubled);
        covered.sort_by_number(|each| each.0);
        let mut reached = 0.0_f64;
        for (from, to) in covered.into_iter().chain([(1.0, 1.0)]) {
            if (from - reached) * segment.length() > work.doubled.min(segment.length()) / 2.0 {
                kept.push(segment.between(reached, from));
            }
            reached = reached.max(to);
        }
    }
    Ok(kept)
}

/// The fractions of `segment` between which `other` runs along it. Arcs may share two stretches.
fn stretches(segment: &Segment, other: &Segment, slack: f64) -> Vec<(f64, f64)> {
    let mut marks = [0.0, segment.nearest_fraction(other.start()), segment.nearest_fraction(other.end()), 1.0];
    marks.sort_by(f64::total_cmp);
    let length = segment.length();
    let is_shared = |&(from, to): &(f64, f64)| {
        let middle = f64::midpoint(from, to);
        let beside = other.nearest_fraction(segment.point_at(middle));
        (to - from) * length > WELD
            && 0.0 < beside
            && beside < 1.0
            && segment.tangent_at(middle).cross(other.tangent_at(beside)).abs() < PARALLEL
            && [from, middle, to].iter().all(|&at| other.distance_to(segment.point_at(at)) <= slack)
    };
    marks.windows(2).map(|pair| (pair[0], pair[1])).filter(is_shared).collect()
}
