//! Closes up a plate from one corner: each part or block in turn moves towards it, and joins those that went before.

use super::open_plate::OpenPlate;
use crate::geometry::{Bounds, Point, SortByNumber};
use crate::nesting::clock::Deadline;
use fastrand::Rng;

const MOST_TRIES: usize = 10;

/// One way to sweep.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sweep {
    /// Up or down. Parts always move to the left as well.
    side: f64,
    /// How much the way along Y counts in the order of the parts, against that along X.
    slant: f64,
    /// How far a part may go from where it was pushed, as a share of its size.
    reach: f64,
    /// The shared length that is given up to end a millimetre nearer to the corner.
    pull: f64,
    pushes_left_first: bool,
}

impl Sweep {
    pub(super) const PLAIN: Self = Self { side: -1.0, slant: 1.0, reach: 0.3, pull: 1.0, pushes_left_first: true };

    pub(super) fn random(rng: &mut Rng) -> Self {
        Self {
            side: if rng.bool() { 1.0 } else { -1.0 },
            slant: 4_f64.powf(2.0 * rng.f64() - 1.0),
            reach: 0.1 + 0.6 * rng.f64(),
            pull: 2.0 * rng.f64(),
            pushes_left_first: rng.bool(),
        }
    }

    /// The plate keeps the rules after each move, so the sweep may end at any time.
    pub(super) fn run(&self, open: &mut OpenPlate, deadline: &Deadline) {
        let (left, aside) = (Point::new(-1.0, 0.0), Point::new(0.0, self.side));
        let pushes = if self.pushes_left_first { [left, aside, left] } else { [aside, left, aside] };
        let mut has_moved = vec![false; open.parts().len()];
        for members in self.bodies(open) {
            if deadline.has_passed() {
                return;
            }
            let all = open.with_riders(members.clone());
            open.lift(&all);
            let body = open.body_of(&all);
            let pushed = pushes.into_iter().fold(Point::ZERO, |at, direction| open.pushed(&body, at, direction));
            let reach = 2.0 * open.rules.spacing + self.reach * open.bounds(members[0]).area().sqrt();
            let mut offers = open.offers(&body, pushed, reach, |other| has_moved[other]);
            for offer in offers.iter_mut() {
                offer.worth += self.pull * offer.shift.dot(left + aside);
            }
            offers.sort_by_number(|offer| -offer.worth);
            let mut shifts = offers.iter().map(|offer| offer.shift).take(MOST_TRIES);
            let shift = shifts.find(|&shift| open.takes(&body, shift)).unwrap_or(pushed);
            open.lay(&body, shift);
            for member in members {
                has_moved[member] = true;
            }
        }
    }

    /// The groups and the single parts that may move, from the corner outwards.
    fn bodies(&self, open: &OpenPlate) -> Vec<Vec<usize>> {
        let mut is_taken: Vec<bool> = open.parts().iter().map(|part| part.locked).collect();
        let mut bodies = Vec::new();
        for index in 0..is_taken.len() {
            if !is_taken[index] {
                let members = open.joined(index, |_| true);
                for &member in members.iter() {
                    is_taken[member] = true;
                }
                let centre = members.iter().fold(Bounds::EMPTY, |all, &member| all.union(open.bounds(member))).centre();
                bodies.push((centre.x - self.side * self.slant * centre.y, members));
            }
        }
        bodies.sort_by_number(|body| body.0);
        bodies.into_iter().map(|(_, members)| members).collect()
    }
}
