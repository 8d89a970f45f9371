//! Pulls overlapping parts apart, one move at a time.

use super::contacts::Overlaps;
use super::mover::{Effort, Relocation};
use super::relax::Relaxation;
use crate::nesting::constants::separator::*;
use crate::nesting::problem::Problem;
use crate::nesting::space::{Item, Space};
use fastrand::Rng;

/// When to give up: after `strikes` times `rounds` in a row without less overlap.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patience {
    pub rounds: u32,
    pub strikes: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separation {
    Working,
    Separated,
    Stuck,
}

pub(super) struct Separator<'a> {
    pub space: Space<'a>,
    open_sheets: u32,
    pub effort: Effort,
    pub rng: Rng,
    pub evaluations: u64,
    toll: f32,
    contacts: Overlaps,
    /// For each item.
    stiffness: Vec<f32>,
    /// For each item: its stiffness, times its weight against the part that is moving.
    weights: Vec<f32>,
    /// The parts still to move in this round.
    queue: Vec<u32>,
    /// For each drawing.
    jump_costs: Vec<f32>,
    overlaps: Vec<(u32, f32)>,
    /// The arrangement of least overlap so far.
    pub least: Vec<Item>,
    pub least_loss: f32,
    loss_at_strike: f32,
    idle_rounds: u32,
    strikes: u32,
    /// Since the attempt began.
    pub rounds: u32,
    part_size: f64,
    /// See [`Relaxation`].
    pub gap: f64,
    /// The loss at which relaxing was last tried.
    relaxed_loss: f32,
}

impl<'a> Separator<'a> {
    pub(super) fn new(problem: &Problem, space: Space<'a>, seed: u64) -> Self {
        Self {
            open_sheets: space.sheets.len() as u32,
            effort: Effort::wide(space.items().len() - space.first_movable),
            space,
            rng: Rng::with_seed(seed),
            evaluations: 0,
            toll: (TOLL * problem.typical_size) as f32,
            contacts: Overlaps::default(),
            stiffness: Vec::new(),
            weights: Vec::new(),
            queue: Vec::new(),
            jump_costs: vec![0.0; problem.catalogue.part_types.len()],
            overlaps: Vec::new(),
            least: Vec::new(),
            least_loss: f32::INFINITY,
            loss_at_strike: f32::INFINITY,
            idle_rounds: 0,
            strikes: 0,
            rounds: 0,
            part_size: problem.typical_size,
            gap: RELAX_GAP * problem.typical_size,
            relaxed_loss: f32::INFINITY,
        }
    }

    /// Starts afresh on these items.
    pub(super) fn begin(&mut self, items: &[Item], open_sheets: u32) {
        self.open_sheets = open_sheets;
        let catalogue = self.space.catalogue;
        let largest = catalogue.part_types.iter().map(|part_type| part_type.hull_area).fold(0.0, f64::max);
        let area = |item: &Item| {
            catalogue
                .orientation(item.orientation)
                .drawing
                .map_or(largest, |drawing| catalogue.part_types[drawing].hull_area)
        };

        self.stiffness = items.iter().map(|item| (area(item) / largest).powf(STIFFNESS_POWER) as f32).collect();
        self.weights.clone_from(&self.stiffness);
        self.contacts.reset(items.len());
        self.load(items);
        self.least = items.to_vec();
        (self.rounds, self.relaxed_loss) = (0, f32::INFINITY);
        (self.least_loss, self.loss_at_strike, self.idle_rounds, self.strikes) = (f32::INFINITY, f32::INFINITY, 0, 0);
    }

    fn load(&mut self, items: &[Item]) {
        self.space.reset(items);
        self.queue.clear();
        for index in self.space.first_movable..items.len() {
            self.note_overlaps(index);
        }
    }

    fn note_overlaps(&mut self, index: usize) {
        let (items, touch) = (self.space.items(), self.space.catalogue.touch);
        self.evaluations += 3;
        self.overlaps.clear();
        for other in self.space.near(&items[index]).without(index) {
            // A margin over what a move counts as free, so that rounding cannot make the two sides disagree.
            if let Some(found) = self.space.penetration(&items[index], &items[other])
                && found.depth > 1.25 * touch
            {
                let loss = (found.depth + self.toll) * self.stiffness[index] * self.stiffness[other];
                self.overlaps.push((other as u32, loss));
            }
        }
        self.contacts.set(index, &self.overlaps);
    }

    /// Whether the index and the contacts are what a fresh look at the parts gives. Depths near the limit may go
    /// either way.
    fn is_up_to_date(&self) -> bool {
        let (items, touch) = (self.space.items(), self.space.catalogue.touch);
        let agrees = |index: usize| {
            let depth =
                |other: usize| self.space.penetration(&items[index], &items[other]).map_or(0.0, |found| found.depth);
            let noted: Vec<usize> = self.contacts.overlapping(index).collect();
            let is_noted_rightly = |other: usize| noted.contains(&other) || depth(other) < 4.0 * touch;
            self.space.near(&items[index]).without(index).all(is_noted_rightly)
                && noted
                    .iter()
                    .all(|&other| depth(other) > 0.0 && self.contacts.overlapping(other).any(|each| each == index))
        };
        // Once tables are withheld, a pair may be judged in another way than it was.
        self.space.index_is_current()
            && ((self.space.first_movable..items.len()).all(agrees) || self.space.catalogue.withholds_tables())
    }

    /// How badly an item overlaps.
    pub(super) fn loss(&self, index: usize) -> f32 {
        self.contacts.loss(index)
    }

    /// Moves a part to its best place. False when it fits between the walls of no sheet.
    pub(super) fn relocate(&mut self, index: usize, effort: Effort) -> bool {
        for (other, weight) in self.contacts.weights(index) {
            self.weights[other] *= weight;
        }
        let Self { space, weights, rng, toll, open_sheets, .. } = self;
        let jump_cost = &mut self.jump_costs
            [space.catalogue.orientation(space.items()[index].orientation).drawing.unwrap_or_default()];
        let mut search = Relocation {
            space,
            index,
            weights,
            toll: *toll,
            jump_cost,
            open_sheets: *open_sheets,
            effort,
            rng,
            evaluations: 0,
        };
        let place = search.best_place();
        self.evaluations += search.evaluations;
        for (other, _) in self.contacts.weights(index) {
            self.weights[other] = self.stiffness[other];
        }
        if let Some(item) = place {
            self.space.set(index, item);
            self.note_overlaps(index);
        }
        place.is_some()
    }

    /// Tries to free all parts by moving them at once. When that fails, they stay where they were.
    pub(super) fn relax(&mut self) -> bool {
        let mut relaxation = Relaxation::new(&self.space, self.part_size, self.gap);
        let freed = relaxation.run();
        self.evaluations += relaxation.evaluations;
        freed.is_some_and(|items| {
            self.load(&items);
            self.contacts.survey().0.is_empty()
        })
    }

    pub(super) fn step(&mut self, patience: Patience) -> Separation {
        let Some(index) = self.queue.pop().map(|index| index as usize) else { return self.next_round(patience) };
        if index >= self.space.first_movable && self.contacts.overlaps(index) {
            self.relocate(index, self.effort);
        }
        Separation::Working
    }

    fn next_round(&mut self, patience: Patience) -> Separation {
        debug_assert!(self.rounds % 64 != 2 || self.is_up_to_date());
        let (overlapping, loss) = self.contacts.survey();
        if overlapping.is_empty() {
            return Separation::Separated;
        }
        self.queue.extend_from_slice(overlapping);
        self.rng.shuffle(&mut self.queue);
        self.idle_rounds = if loss < PROGRESS * self.least_loss { 0 } else { self.idle_rounds + 1 };
        if loss < self.least_loss {
            self.least_loss = loss;
            self.least.copy_from_slice(self.space.items());
        }
        self.contacts.next_round();
        self.rounds += 1;
        if self.rounds > 3 && loss < RELAX_AT * self.relaxed_loss {
            self.relaxed_loss = loss;
            if self.relax() {
                return Separation::Separated;
            }
        }
        if self.idle_rounds < patience.rounds {
            return Separation::Working;
        }
        self.strikes = if self.least_loss < PROGRESS * self.loss_at_strike { 0 } else { self.strikes } + 1;
        if self.strikes >= patience.strikes {
            return Separation::Stuck;
        }
        (self.idle_rounds, self.loss_at_strike) = (0, self.least_loss);
        self.load(&self.least.clone());
        Separation::Working
    }
}
