//! One thread's series of attempts to beat the best layout.
//!
//! An attempt adds a part that was left out, or else shortens the last sheet. One that gets stuck is not thrown
//! away: its parts have found a close order under pressure, so the sheet is let out again little by little.

use super::disturb;
use super::mover::Effort;
use super::separator::{Patience, Separation, Separator};
use super::solution::{Goal, Solution};
use crate::nesting::constants::worker::*;
use crate::nesting::plan::Plan;
use crate::nesting::problem::Problem;
use crate::nesting::shapes::Detail;
use crate::nesting::space::{Item, Space, confined};

/// What the search is to do, with the spent fraction of that phase.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum SearchPhase {
    /// Large steps and upheavals.
    Explore(f64),
    /// Ever smaller steps on the fine outlines, which close the gaps of the best layout.
    Compress(f64),
}

pub(super) struct Worker<'a> {
    problem: &'a Problem,
    separator: Separator<'a>,
    pub best: Solution,
    /// What the running attempt will have achieved when its parts come apart.
    attempt: Option<Goal>,
    phase: SearchPhase,
    /// By how much the next attempt is shorter.
    step: f64,
    /// By how much the next squeeze is shorter. It moves all parts at once and none far.
    squeeze: f64,
    /// No layout can be better.
    pub is_finished: bool,
}

impl<'a> Worker<'a> {
    pub(super) fn new(problem: &'a Problem, start: &Plan, seed: u64) -> Self {
        let space = Space::new(problem, &start.patterns, start.detail.max(Detail::Coarse));
        Self {
            problem,
            best: Solution::of(problem, &space, start.left_out.clone()),
            separator: Separator::new(problem, space, seed),
            attempt: None,
            phase: SearchPhase::Explore(0.0),
            step: FIRST_STEP,
            squeeze: 0.0,
            is_finished: false,
        }
    }

    pub(super) fn plan(&self) -> Plan {
        self.best.plan(self.problem, &self.separator.space)
    }

    pub(super) fn take_evaluations(&mut self) -> u64 {
        std::mem::take(&mut self.separator.evaluations)
    }

    /// Drops the running attempt for a better layout to go on from.
    pub(super) fn adopt(&mut self, better: &Solution) {
        (self.attempt, self.best) = (None, better.clone());
    }

    /// Works until it has made `quota` evaluations or `must_pause`.
    pub(super) fn run(&mut self, phase: SearchPhase, may_turn: bool, quota: u64, must_pause: impl Fn() -> bool) {
        if let (SearchPhase::Explore(_), SearchPhase::Compress(_)) = (std::mem::replace(&mut self.phase, phase), phase)
        {
            self.begin_compressing();
        }
        self.separator.effort.may_turn = may_turn;
        let patience = match phase {
            SearchPhase::Explore(_) => Patience { rounds: EXPLORING_PATIENCE, strikes: 2 },
            SearchPhase::Compress(_) => Patience { rounds: COMPRESSING_PATIENCE, strikes: 2 },
        };
        while self.separator.evaluations < quota && !self.is_finished && !must_pause() {
            match self.attempt {
                Some(_) => match self.separator.step(patience) {
                    Separation::Working => {}
                    Separation::Separated => self.succeed(),
                    Separation::Stuck => self.fail(),
                },
                None if self.best.goal.debt > 0.0 => self.add_a_part(),
                None if self.squeeze > LEAST_SQUEEZE => self.squeeze(),
                None => self.shorten(),
            }
        }
    }

    fn begin_compressing(&mut self) {
        (self.attempt, self.step, self.squeeze) = (None, FIRST_FINE_STEP, FIRST_FINE_STEP);
        if self.problem.catalogue.has_fine_detail {
            self.separator.space.detail = Detail::Fine;
            if !self.problem.catalogue.affords_all_fine_tables {
                self.separator.effort = Effort::LOCAL;
            }
        }
    }

    fn succeed(&mut self) {
        let Some(goal) = self.attempt.take() else { return };
        let found = Solution::of(self.problem, &self.separator.space, goal.left_out);
        if found.goal.beats(&self.best.goal) {
            self.best = found;
        }
        if self.separator.rounds < QUICK_ROUNDS {
            self.step = (self.step * 1.5).min(LARGEST_STEP);
        }
    }

    fn fail(&mut self) {
        let Some(goal) = self.attempt.take().filter(|goal| goal.debt == self.best.goal.debt) else { return };
        if let SearchPhase::Compress(spent) = self.phase {
            self.step = (self.step / 2.0).max(between(LEAST_FINE_STEPS, spent));
            return;
        }
        let mut items = self.separator.least.clone();
        let shortfall = (self.best.goal.end - goal.end) / self.scale();
        let rng = &mut self.separator.rng;
        let step = if shortfall > LEAST_SHORTFALL {
            shortfall * LET_OUT
        } else {
            self.step = between(FRESH_STEPS, rng.f64());
            if rng.bool() {
                return;
            }
            if rng.f64() < SWAP_CHANCE {
                disturb::swap_two_large(
                    &mut items[self.separator.space.first_movable..],
                    &self.problem.catalogue,
                    &mut self.separator.rng,
                );
            }
            self.step
        };
        self.start_scaled(items, goal.end, step);
    }

    /// The length of which steps are fractions.
    fn scale(&self) -> f64 {
        let Goal { last_sheet, end, .. } = self.best.goal;
        let sheet = self.separator.space.sheets[last_sheet as usize];
        let usable = self.problem.stock_plates[sheet.stock_plate].usable;
        // Earlier sheets can take up parts too, however short the last one is.
        let length = if last_sheet > 0 { usable.width().min(2.0 * usable.height()) } else { end - sheet.walls.min.x };
        length.min(LONGEST_IN_WIDTHS * usable.height())
    }

    /// The best layout's goal, shorter by `step` if it can be.
    fn shorter(&mut self, step: f64) -> Option<Goal> {
        let (end, least_end) = (self.best.goal.end, self.best.least_end(self.problem, &self.separator.space));
        self.is_finished = end - least_end < 1e-5 * self.scale();
        (!self.is_finished).then(|| Goal { end: (end - step * self.scale()).max(least_end), ..self.best.goal.clone() })
    }

    fn shorten(&mut self) {
        let Some(goal) = self.shorter(self.step) else { return };
        let start = self.separator.space.sheets[goal.last_sheet as usize].walls.min.x;
        let cut = start + (self.best.goal.end - start) * self.separator.rng.f64();
        let mut items = self.best.items.clone();
        disturb::shift_beyond(
            &mut items[self.separator.space.first_movable..],
            goal.last_sheet,
            cut,
            self.best.goal.end - goal.end,
        );
        if !self.start(goal, items) {
            self.step /= 2.0;
        }
    }

    fn squeeze(&mut self) {
        self.separator.gap = 0.05 * self.squeeze * self.problem.typical_size;
        if self.start_scaled(self.best.items.clone(), self.best.goal.end, self.squeeze) {
            let step = self.step;
            self.succeed();
            (self.step, self.squeeze) = (step, self.squeeze * 1.5);
        } else {
            (self.attempt, self.squeeze) = (None, self.squeeze * 0.4);
        }
    }

    /// Starts on items that reach to `end`, scaled to be `step` shorter than the best. True when they are free at once.
    fn start_scaled(&mut self, mut items: Vec<Item>, end: f64, step: f64) -> bool {
        let Some(goal) = self.shorter(step) else { return false };
        let start = self.separator.space.sheets[goal.last_sheet as usize].walls.min.x;
        let factor = (goal.end - start) / (end - start).max(f64::MIN_POSITIVE);
        disturb::scale(&mut items[self.separator.space.first_movable..], goal.last_sheet, start, factor);
        self.start(goal, items) && self.separator.relax()
    }

    /// A part that was left out goes where the overlap is least. For a while, only the most urgent ones are tried.
    fn add_a_part(&mut self) {
        let (catalogue, mut goal) = (&self.problem.catalogue, self.best.goal.clone());
        let mut waiting: Vec<usize> = (0..goal.left_out.len()).filter(|&drawing| goal.left_out[drawing] > 0).collect();
        let urgent = waiting.iter().map(|&drawing| catalogue.part_types[drawing].priority).max();
        if matches!(self.phase, SearchPhase::Explore(spent) if spent < 0.7) {
            waiting.retain(|&drawing| Some(catalogue.part_types[drawing].priority) == urgent);
        }
        let drawing = waiting[self.separator.rng.usize(..waiting.len())];
        goal.left_out[drawing] -= 1;
        (goal.debt, goal.end) = (self.problem.area_of(&goal.left_out), f64::INFINITY);
        let (sheet, orientation) =
            (self.separator.rng.u32(..=goal.last_sheet), catalogue.part_types[drawing].orientations[0]);
        let newcomer =
            Item::new(catalogue, orientation, self.separator.space.sheets[sheet as usize].walls.centre(), sheet);
        if self.start(goal, [&self.best.items[..], &[newcomer]].concat()) {
            self.separator.relocate(self.best.items.len(), Effort::THOROUGH);
        }
    }

    /// Sets the walls, brings the parts within them and hands them to the separator. False when one fits nowhere.
    fn start(&mut self, goal: Goal, mut items: Vec<Item>) -> bool {
        let space = &mut self.separator.space;
        for sheet in &mut space.sheets {
            sheet.walls.max.x = (self.problem.stock_plates[sheet.stock_plate].usable.max.x + sheet.shift).min(goal.end);
        }
        let mut homeless = Vec::new();
        for (index, item) in items.iter_mut().enumerate().skip(space.first_movable) {
            match space.positions(item.sheet, item.orientation) {
                Some(room) => item.at = confined(item.at, room),
                None => homeless.push(index),
            }
        }
        self.separator.begin(&items, goal.last_sheet + 1);
        let has_room = homeless.into_iter().all(|index| self.separator.relocate(index, Effort::THOROUGH));
        self.attempt = has_room.then_some(goal);
        has_room
    }
}

/// On a logarithmic scale.
fn between([from, to]: [f64; 2], fraction: f64) -> f64 {
    from * (to / from).powf(fraction)
}
