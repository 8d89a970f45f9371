//! Finds where moving parts would share cuts with those that stay.

use super::contacts::Contacts;
use super::edges::{KERF_TOLERANCE, StraightEdge};
use crate::geometry::{Point, SortByNumber};
use crate::job::{MovingParts, Part, Surroundings};
use std::collections::BTreeSet;

/// So many of the longest contacts are tried together with a second one.
const MOST_PAIRED: usize = 8;
/// Two contacts fix a place when the sine of their angle is at least this.
const LEAST_SINE: f64 = 0.2;

/// A place at which moving parts break no rule, with those that they touch as one group.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Snap {
    pub shift: Point,
    /// Of the new spans.
    pub shared_length: f64,
    /// The indices of the parts that they share those with.
    pub partners: BTreeSet<usize>,
}

/// A shift that brings an edge to one kerf from another. It may still break a rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SnapOffer {
    pub shift: Point,
    pub shared_length: f64,
}

/// A moving edge that faces one that stays.
#[derive(Clone, Copy)]
struct Approach {
    own: StraightEdge,
    theirs: StraightEdge,
    /// By how much their gap is wider than the kerf.
    excess: f64,
    overlap: f64,
}

impl Surroundings {
    /// Where parts that are dragged to `wanted` should go, if a shared edge is within `reach`. Flush corners go first.
    pub(crate) fn snap(&self, moving: &MovingParts, wanted: Point, reach: f64) -> Option<Snap> {
        const MOST_TRIES: usize = 12;
        let mut offers = self.snap_offers(moving, wanted, reach, |_| true).into_iter().take(MOST_TRIES);
        offers.find_map(|offer| self.shared_fit(moving, offer.shift).filter(|snap| !snap.partners.is_empty()))
    }

    /// Shifts within `reach` of `from` that make a span with a part that is `wanted`, those that share the most first.
    pub(crate) fn snap_offers(
        &self,
        moving: &MovingParts,
        from: Point,
        reach: f64,
        wanted: impl Fn(&Part) -> bool,
    ) -> Vec<SnapOffer> {
        let (kerf, shortest) = (self.rules.kerf, self.rules.common_line.shortest_span);
        let mut contacts: Vec<Approach> = Vec::new();
        for (part, bounds) in moving.members() {
            let part = Part::new(part.drawing, part.moved(from).pose);
            for other in self.parts_meeting(bounds.moved(from).grown(reach + kerf)).map(|index| &self.parts()[index]) {
                if !wanted(other) || !self.checker.job.may_share_cuts(part.drawing, other.drawing) {
                    continue;
                }
                for (own, theirs) in self.checker.edge_pairs(&part, other, reach + kerf) {
                    let Some(facing) = own.facing(&theirs).filter(|facing| (facing.gap() - kerf).abs() <= reach) else {
                        continue;
                    };
                    if own.length().min(theirs.length()) >= shortest && facing.length() + reach >= shortest {
                        contacts.push(Approach { own, theirs, excess: facing.gap() - kerf, overlap: facing.length() });
                    }
                }
            }
        }
        contacts.sort_by_number(|contact| -contact.overlap);

        let mut shifts = Vec::new();
        for (index, &Approach { own, theirs, excess, .. }) in contacts.iter().enumerate() {
            let (across, along) = (own.outwards() * excess, own.direction());
            let flush = [theirs.end - own.start, theirs.start - own.end].map(|apart| across + along * apart.dot(along));
            let earlier = if index < MOST_PAIRED { &contacts[..index] } else { &[] };
            for &Approach { own: second, excess: its_excess, .. } in earlier {
                let sine = along.dot(second.outwards());
                shifts.extend(
                    (sine.abs() >= LEAST_SINE)
                        .then(|| across + along * ((its_excess - across.dot(second.outwards())) / sine)),
                );
            }
            shifts.extend(flush.into_iter().chain([across]));
        }
        let mut offers: Vec<SnapOffer> = Vec::new();
        for shift in shifts.into_iter().filter(|shift| shift.length() <= reach) {
            if offers.iter().any(|known| known.shift.distance(from + shift) < KERF_TOLERANCE / 10.0) {
                continue;
            }
            let is_closed = |each: &&Approach| (each.excess - shift.dot(each.own.outwards())).abs() <= KERF_TOLERANCE;
            let spans = contacts
                .iter()
                .filter(is_closed)
                .filter_map(|each| each.own.moved(shift).span_with(&each.theirs, kerf));
            let shared_length: f64 = spans.map(|span| span.length()).filter(|length| *length >= shortest).sum();
            offers.extend((shared_length > 0.0).then_some(SnapOffer { shift: from + shift, shared_length }));
        }
        offers.sort_by_key(|offer| std::cmp::Reverse((offer.shared_length / KERF_TOLERANCE).round() as u64));
        offers
    }

    /// `None` when the parts would break a rule here, even if they joined the groups of those that they touch.
    ///
    /// The moving parts count as one group.
    pub(crate) fn shared_fit(&self, moving: &MovingParts, shift: Point) -> Option<Snap> {
        let mut parts: Vec<Part> =
            moving.members().iter().map(|(part, _)| Part::new(part.drawing, part.moved(shift).pose)).collect();
        let (count, mut near, mut close) = (parts.len(), Vec::new(), Vec::new());
        let a_kerf = self.rules.within_a_group();
        for (index, (part, (_, bounds))) in parts.iter().zip(moving.members()).enumerate() {
            if self.stock_fault(part, bounds.moved(shift)).is_some() {
                return None;
            }
            for other in self.parts_meeting(bounds.moved(shift).grown(self.rules.spacing)) {
                if self.checker.clash(&self.parts()[other], part, &self.rules).is_some() {
                    if self.checker.clash(&self.parts()[other], part, &a_kerf).is_some() {
                        return None;
                    }
                    close.push((index, other));
                }
                near.push(other);
            }
        }
        if close.is_empty() {
            return Some(Snap { shift, shared_length: 0.0, partners: BTreeSet::new() });
        }

        near.sort_unstable();
        near.dedup();
        parts.extend(near.iter().map(|&other| self.parts()[other].clone()));
        let contacts =
            Contacts::new(&self.checker, &parts, self.rules, |a, b| a < count || parts[a].is_grouped_with(&parts[b]));
        let new = || contacts.spans.iter().filter(|span| span.parts[0] < count && span.parts[1] >= count);
        let joining = new().filter(|span| span.line.length() >= self.rules.common_line.shortest_span);
        let partners: BTreeSet<usize> = joining.map(|span| near[span.parts[1] - count]).collect();
        let joins = |other: usize| {
            partners
                .iter()
                .any(|&partner| partner == other || self.parts()[partner].is_grouped_with(&self.parts()[other]))
        };
        let whole =
            partners.iter().fold(moving.bounds().moved(shift), |all, &partner| all.union(self.group_bounds(partner)));
        let is_sound = |&(index, other): &(usize, usize)| {
            joins(other) && contacts.fault(index, count + near.partition_point(|&each| each < other)).is_none()
        };
        (whole.longer_side() <= self.rules.common_line.largest_group && close.iter().all(is_sound)).then(|| Snap {
            shift,
            shared_length: new().map(|span| span.line.length()).sum(),
            partners,
        })
    }
}
