//! One thread's attempts to get more onto a full plate: a waiting part is added, or takes the place of a lesser one.

use super::mover::Effort;
use super::separator::{Patience, Separation, Separator};
use crate::nesting::constants::swapping::*;
use crate::nesting::plan::Pattern;
use crate::nesting::problem::Problem;
use crate::nesting::shapes::{Detail, PartType};
use crate::nesting::space::{Item, Space, confined};

pub(super) struct Swapper<'a> {
    problem: &'a Problem,
    separator: Separator<'a>,
    /// For each drawing: what a part on the plate is worth, as an area.
    prices: &'a [f64],
    /// The area of all that lies in the space and could.
    capacity: f64,
    /// The last layout without overlaps.
    items: Vec<Item>,
    /// The worth that the running attempt will have gained when its parts come apart.
    hoped: Option<f64>,
    /// It may lose this much, which stirs the pool.
    allowed_loss: f64,
    /// The worth that it has gained since the last meeting.
    pub gained: f64,
    /// The rounds without less overlap after which an attempt gives up a part.
    pub patience: u32,
}

impl<'a> Swapper<'a> {
    pub(super) fn new(problem: &'a Problem, pattern: &Pattern, detail: Detail, prices: &'a [f64], seed: u64) -> Self {
        let space = Space::new(problem, std::slice::from_ref(pattern), detail);
        Self::in_space(problem, space.sheets[0].walls.area(), space, prices, seed)
    }

    pub(super) fn in_space(
        problem: &'a Problem,
        capacity: f64,
        space: Space<'a>,
        prices: &'a [f64],
        seed: u64,
    ) -> Self {
        let items = space.items().to_vec();
        Self {
            problem,
            prices,
            capacity,
            items,
            separator: Separator::new(problem, space, seed),
            hoped: None,
            allowed_loss: 0.0,
            gained: 0.0,
            patience: PATIENCE,
        }
    }

    pub(super) fn is_busy(&self) -> bool {
        self.hoped.is_some()
    }

    pub(super) fn pattern(&self) -> Pattern {
        self.separator.space.patterns(&self.items).swap_remove(0)
    }

    /// Tries waiting drawings until its quota is done or it `must_pause`, and gives the evaluations made.
    /// An attempt may lose up to `heat` times the plate's bare area.
    pub(super) fn run(
        &mut self,
        mut waiting: Vec<usize>,
        heat: f64,
        may_turn: bool,
        must_pause: impl Fn() -> bool,
    ) -> u64 {
        self.separator.effort.may_turn = may_turn;
        while self.separator.evaluations < QUOTA && !must_pause() {
            match self.hoped {
                None if waiting.is_empty() => break,
                None => {
                    let newcomer = waiting.swap_remove(self.separator.rng.usize(..waiting.len()));
                    self.begin(newcomer, heat);
                }
                Some(hoped) => match self.separator.step(Patience { rounds: self.patience, strikes: 1 }) {
                    Separation::Working => {}
                    Separation::Separated => {
                        self.items = self.separator.space.items().to_vec();
                        (self.gained, self.hoped) = (self.gained + hoped, None);
                    }
                    Separation::Stuck => self.give_up_a_part(hoped),
                },
            }
        }
        std::mem::take(&mut self.separator.evaluations)
    }

    fn part_type(&self, item: &Item) -> Option<&'a PartType> {
        let catalogue = &self.problem.catalogue;
        Some(&catalogue.part_types[catalogue.orientation(item.orientation).drawing?])
    }

    fn price(&self, item: &Item) -> f64 {
        self.problem.catalogue.orientation(item.orientation).drawing.map_or(0.0, |drawing| self.prices[drawing])
    }

    /// A part that is small for the plate's bare area is added. A larger one needs a part to replace.
    fn begin(&mut self, drawing: usize, heat: f64) {
        let (catalogue, walls) = (&self.problem.catalogue, self.separator.space.sheets[0].walls);
        let (part_type, mut items) = (&catalogue.part_types[drawing], self.items.clone());
        self.separator.evaluations += items.len() as u64 + 1;
        let taken: f64 = items.iter().filter_map(|item| self.part_type(item)).map(|each| each.area).sum();
        let bare = (self.capacity - taken).max(LEAST_BARE * taken);
        let room = bare * (ROOM[0] + (ROOM[1] - ROOM[0]) * self.separator.rng.f64());
        self.allowed_loss = heat * bare * self.separator.rng.f64().powi(2);

        let (mut hoped, mut at, mut orientation) =
            (self.prices[drawing], walls.centre(), part_type.square_orientations[0]);
        let mut effort = Effort::placing(BATCHES_FOR_A_NEWCOMER);
        if part_type.worth() > room && items.len() > self.separator.space.first_movable {
            let Some((index, turned)) = self.part_to_replace(drawing, EXCESS_IN_ROOMS * room) else { return };
            let (old, centre) =
                (items.swap_remove(index), |orientation: u32| catalogue.orientation(orientation).spaced.centre());
            (hoped, at) = (hoped - self.price(&old), old.at + centre(old.orientation) - centre(turned));
            (orientation, effort) = (turned, Effort::placing(0));
        }
        let at = self.separator.space.positions(0, orientation).map_or(at, |positions| confined(at, positions));
        items.push(Item::new(catalogue, orientation, at, 0));
        self.separator.begin(&items, 1);
        self.hoped = self.separator.relocate(items.len() - 1, effort).then_some(hoped);
    }

    /// The lesser part whose box the newcomer sticks out of least, and the newcomer's orientation there.
    fn part_to_replace(&mut self, drawing: usize, mut least_excess: f64) -> Option<(usize, u32)> {
        let (catalogue, mut best) = (&self.problem.catalogue, None);
        for (index, item) in self.items.iter().enumerate().skip(self.separator.space.first_movable) {
            let (gain, old) = (self.prices[drawing] - self.price(item), catalogue.orientation(item.orientation));
            if gain <= -self.allowed_loss || old.drawing == Some(drawing) {
                continue;
            }
            let growth = catalogue.part_types[drawing].worth() - self.part_type(item).map_or(0.0, PartType::worth);
            for &orientation in &catalogue.part_types[drawing].square_orientations {
                let new = catalogue.orientation(orientation).spaced;
                let within = new.width().min(old.spaced.width()) * new.height().min(old.spaced.height());
                let excess = growth.abs().max(new.area() - within) * (1.0 + self.separator.rng.f64());
                if excess < least_excess {
                    (least_excess, best) = (excess, Some((index, orientation)));
                }
            }
        }
        best
    }

    /// Takes off the part that is most in the way for its worth, if the attempt can afford it.
    fn give_up_a_part(&mut self, hoped: f64) {
        let mut items = self.separator.least.clone();
        self.separator.begin(&items, 1);
        let nuisance = |index: usize| f64::from(self.separator.loss(index)) / self.price(&items[index]);
        let may_go =
            |&index: &usize| nuisance(index) > 0.0 && self.price(&items[index]) < 0.999 * hoped + self.allowed_loss;
        let movable = self.separator.space.first_movable..items.len();
        let worst = movable.filter(may_go).max_by(|&a, &b| nuisance(a).total_cmp(&nuisance(b)));
        self.hoped = worst.map(|index| hoped - self.price(&items.swap_remove(index)));
        if self.hoped.is_some() {
            self.separator.begin(&items, 1);
        }
    }
}
