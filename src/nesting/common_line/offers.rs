//! The shifts that bring some straight edges to a kerf from others.

use crate::geometry::{Point, SortByNumber};
use crate::job::{KERF_TOLERANCE, PlateRules, StraightEdge};

/// So many of the longest approaches are tried, each alone and with each other.
const MOST_APPROACHES: usize = 14;
/// Two approaches fix a place when the sine of their angle is at least this.
const LEAST_SINE: f64 = 0.2;
/// Gaps are a kerf to within this, which leaves the rest of the tolerance to rounding.
const EXACT: f64 = KERF_TOLERANCE / 4.0;
/// Corners that miss each other by less than this make a poor cut, which counts as this much less shared length.
const TINY_STEP: f64 = 2.0;
const TINY_STEP_COST: f64 = 12.0;

/// A [`StraightEdge`] with its measures worked out.
#[derive(Clone, Copy, Debug)]
pub(super) struct OfferedEdge {
    pub start: Point,
    pub along: Point,
    pub length: f64,
}

impl OfferedEdge {
    pub(super) fn of(edge: StraightEdge) -> Self {
        Self { start: edge.start, along: edge.direction(), length: edge.length() }
    }

    pub(super) fn moved(self, shift: Point) -> Self {
        Self { start: self.start + shift, ..self }
    }

    pub(super) fn end(&self) -> Point {
        self.start + self.along * self.length
    }

    pub(super) fn outwards(&self) -> Point {
        -self.along.left()
    }

    pub(super) fn faces(&self, other: &Self) -> bool {
        self.along.dot(other.along) < 0.0
            && self.along.cross(other.along).abs() * self.length.max(other.length) <= EXACT
    }
}

/// A moving edge that faces one that stays.
#[derive(Clone, Copy, Debug)]
pub(super) struct Approach {
    along: Point,
    length: f64,
    /// By how much their gap is wider than the kerf.
    excess: f64,
    /// How far along the moving edge the other one begins and ends.
    reach: [f64; 2],
}

impl Approach {
    pub(super) fn of(own: &OfferedEdge, theirs: &OfferedEdge, kerf: f64) -> Option<Self> {
        own.faces(theirs).then(|| {
            let (apart, along) = (theirs.start - own.start, own.along);
            let far = apart.dot(along);
            Self { along, length: own.length, excess: apart.cross(along) - kerf, reach: [far - theirs.length, far] }
        })
    }

    pub(super) fn is_within(&self, reach: f64) -> bool {
        self.excess.abs() <= reach && self.overlap(Point::ZERO) + reach > 0.0
    }

    /// The length of the span that the two edges have as they lie.
    pub(super) fn span(&self, shortest: f64) -> Option<f64> {
        Some(self.overlap(Point::ZERO)).filter(|&length| length >= shortest && self.excess.abs() <= KERF_TOLERANCE)
    }

    /// The shift that closes the gap, and goes straight across it.
    pub(super) fn across(&self) -> Point {
        -self.along.left() * self.excess
    }

    /// The shifts that close the gap with the corners flush at either end.
    pub(super) fn flush(&self) -> [Point; 2] {
        [self.reach[0], self.reach[1] - self.length].map(|slide| self.across() + self.along * slide)
    }

    fn overlap(&self, shift: Point) -> f64 {
        let slide = shift.dot(self.along);
        (self.reach[1] - slide).min(self.length) - (self.reach[0] - slide).max(0.0)
    }

    fn excess_after(&self, shift: Point) -> f64 {
        self.excess - shift.cross(self.along)
    }

    fn tiny_steps(&self, shift: Point) -> usize {
        let slide = shift.dot(self.along);
        let steps = [self.reach[0] - slide, self.reach[1] - slide - self.length];
        steps.into_iter().filter(|step| (KERF_TOLERANCE..TINY_STEP).contains(&step.abs())).count()
    }

    /// The shift that closes both gaps.
    fn with(&self, other: &Self) -> Option<Point> {
        let sine = self.along.cross(other.along);
        (sine.abs() >= LEAST_SINE).then(|| self.across() + self.along * (other.excess_after(self.across()) / sine))
    }
}

/// A shift that makes spans. It may still break a rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct SharingOffer {
    pub shift: Point,
    /// The length of the spans, less something for each tiny step.
    pub worth: f64,
}

/// The offers among the shifts that are `possible`, the best first. Ties go to flush corners.
pub(super) fn offers(
    approaches: &mut [Approach],
    rules: &PlateRules,
    possible: impl Fn(Point) -> bool,
) -> Vec<SharingOffer> {
    let promise = |each: &Approach| {
        each.length.min(each.reach[1] - each.reach[0]) + each.overlap(Point::ZERO) - 2.0 * each.excess.abs()
    };
    approaches.sort_by_number(|each| -promise(each));
    let mut leading: Vec<&Approach> = Vec::new();
    for approach in approaches.iter() {
        // The edges along one side of a grid all ask for the same gap.
        let is_alike = |known: &&&Approach| {
            known.along.dot(approach.along) > 0.999 && (known.excess - approach.excess).abs() < EXACT
        };
        if leading.len() < MOST_APPROACHES && leading.iter().filter(is_alike).count() < 2 {
            leading.push(approach);
        }
    }
    let mut shifts: Vec<Point> = leading.iter().flat_map(|approach| approach.flush()).collect();
    for (index, approach) in leading.iter().enumerate() {
        shifts.extend(leading[..index].iter().filter_map(|other| approach.with(other)));
    }
    shifts.extend(leading.iter().map(|approach| approach.across()));

    let mut offers: Vec<SharingOffer> = Vec::new();
    for shift in shifts {
        let is_known = |known: &SharingOffer| (known.shift - shift).dot(known.shift - shift) < EXACT * EXACT;
        if possible(shift)
            && !offers.iter().any(is_known)
            && let Some(worth) = worth(approaches, shift, rules)
        {
            offers.push(SharingOffer { shift, worth });
        }
    }
    offers.sort_by_key(|offer| std::cmp::Reverse((offer.worth / KERF_TOLERANCE).round() as i64));
    offers
}

/// `None` without a span, or when two edges would be neither a kerf nor the spacing apart.
pub(super) fn worth(approaches: &[Approach], shift: Point, rules: &PlateRules) -> Option<f64> {
    let (mut shared, mut steps) = (0.0, 0);
    for approach in approaches {
        let excess = approach.excess_after(shift);
        if excess <= -rules.spacing || excess >= rules.spacing - rules.kerf - KERF_TOLERANCE {
            continue;
        }
        let overlap = approach.overlap(shift);
        if overlap >= rules.common_line.shortest_span {
            if excess.abs() > EXACT {
                return None;
            }
            shared += overlap;
            steps += approach.tiny_steps(shift);
        }
    }
    (shared > 0.0).then(|| (shared - TINY_STEP_COST * steps as f64).max(shared / 4.0))
}
