//! Closed contours that cross themselves.

use super::heal::healed;
use super::{WELD, Work};
use crate::files::{Cause, WarningKind};
use crate::geometry::{BoxIndex, Contour, Point, Segment, SortByNumber};

/// A curl that is at most this share of the contour is an overrun at a corner, not a part of the shape.
const CURL_SHARE: f64 = 0.08;
/// Trimming a curl can bare another.
const ROUNDS: usize = 4;
/// Up to this many segments, trying all pairs is quicker than an index.
const FEW: usize = 24;

/// A place on a contour: a segment's index and a fraction of it.
type Spot = (usize, f64);

/// The stretch between the two passes through a crossing.
struct Curl {
    from: Spot,
    to: Spot,
    length: f64,
    at: Point,
}

impl Curl {
    /// `total` is the contour's length.
    fn is_major(&self, total: f64) -> bool {
        self.length.min(total - self.length) > CURL_SHARE * total
    }
}

/// Whether it does so by more than a curl.
pub(super) fn crosses_itself(contour: &Contour, work: &mut Work) -> Result<bool, Cause> {
    let total = contour.length();
    Ok(curls(contour, work)?.iter().any(|curl| curl.is_major(total)))
}

/// Trims the curls off a contour. Gives a point where it crosses itself all the same.
pub(super) fn untangle(contour: &mut Contour, work: &mut Work) -> Result<Option<Point>, Cause> {
    for round in 0..=ROUNDS {
        let curls = curls(contour, work)?;
        let total = contour.length();
        match curls.iter().find(|curl| curl.is_major(total) || round == ROUNDS) {
            Some(major) => return Ok(Some(major.at)),
            None if curls.is_empty() => break,
            None => *contour = trimmed(contour, &curls, work),
        }
    }
    Ok(None)
}

/// In the order in which they start.
fn curls(contour: &Contour, work: &mut Work) -> Result<Vec<Curl>, Cause> {
    const ENOUGH: usize = 100_000;
    let segments = &contour.segments;
    let index = (segments.len() > FEW).then(|| BoxIndex::new(segments.iter().map(Segment::bounds)));
    let starts: Vec<f64> =
        segments.iter().scan(0.0, |sum, segment| Some(std::mem::replace(sum, *sum + segment.length()))).collect();
    let along = |(index, fraction): Spot| starts[index] + fraction * segments[index].length();
    let total = contour.length();
    let mut curls = Vec::new();
    for (first, segment) in segments.iter().enumerate() {
        let near = match &index {
            Some(index) => index.meeting_in_order(segment.bounds()),
            None => (first..segments.len()).collect(),
        };
        work.near_pairs.spend(if index.is_some() { near.len() } else { 0 })?;
        for second in near.into_iter().filter(|&second| second > first) {
            for at in segment.crossings(&segments[second]) {
                let (from, to) =
                    ((first, segment.nearest_fraction(at)), (second, segments[second].nearest_fraction(at)));
                let length = along(to) - along(from);
                // Neighbours meet where they join.
                if length.min(total - length) > 4.0 * WELD {
                    curls.push(Curl { from, to, length, at });
                }
            }
        }
        if curls.len() > ENOUGH {
            break;
        }
    }
    curls.sort_by_number(|curl| along(curl.from));
    Ok(curls)
}

fn trimmed(contour: &Contour, curls: &[Curl], work: &mut Work) -> Contour {
    let total = contour.length();
    let (mut kept, mut reached, mut end) = (Vec::new(), (0, 0.0), (contour.segments.len() - 1, 1.0));
    // A curl may hold the contour's start, and then the stretch between its passes is the one to keep.
    if let Some(curl) = curls.iter().find(|curl| curl.length > total / 2.0) {
        work.findings.at(curl.at, WarningKind::Trimmed { length: total - curl.length });
        (reached, end) = (curl.from, curl.to);
    }
    for curl in curls.iter().filter(|curl| curl.length <= total / 2.0) {
        if reached <= curl.from && curl.to <= end {
            work.findings.at(curl.at, WarningKind::Trimmed { length: curl.length });
            kept.extend(stretch(contour, reached, curl.from));
            reached = curl.to;
        }
    }
    kept.extend(stretch(contour, reached, end));
    healed(kept, true, work.findings)
}

fn stretch(contour: &Contour, from: Spot, to: Spot) -> impl Iterator<Item = Segment> {
    let piece = move |index: usize| {
        contour.segments[index]
            .between(if index == from.0 { from.1 } else { 0.0 }, if index == to.0 { to.1 } else { 1.0 })
    };
    (from.0..=to.0).map(piece).filter(|piece| piece.length() > WELD / 2.0)
}
