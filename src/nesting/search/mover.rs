//! Finds the place where one part overlaps least.

use super::local_model::{LocalModel, Terms};
use crate::geometry::{Bounds, Point};
use crate::nesting::shapes::{Kind, Penetration};
use crate::nesting::space::{Item, Space, confined};
use crate::nesting::tune;
use fastrand::Rng;
use multiversion::multiversion;

const WALL_WEIGHT: f32 = 1e25;
const MOST_FINALISTS: usize = 8;

/// How widely a move looks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    pub samples_nearby: u32,
    pub samples_anywhere: u32,
    /// The best samples, which are then refined.
    pub finalists: usize,
    pub descent_steps: u32,
    pub turn_tries: u32,
    pub nearby: f64,
    pub same: u8,
}

/// One part's search for a place.
pub(super) struct Move<'a> {
    pub space: &'a Space<'a>,
    pub index: usize,
    /// For each item: what a unit of depth in it costs this part.
    pub weights: &'a [f32],
    pub toll: f32,
    pub open_sheets: u32,
    pub effort: Effort,
    pub rng: &'a mut Rng,
    pub evaluations: u64,
}

#[derive(Clone, Copy)]
struct Spot {
    item: Item,
    cost: f32,
}

impl Move<'_> {
    /// `None` when the part fits between the walls of no sheet.
    pub(super) fn best_place(&mut self, uses_vectors: bool) -> Option<Item> {
        if uses_vectors { best_place_with_vectors(self) } else { self.search() }
    }

    #[inline(always)]
    fn search(&mut self) -> Option<Item> {
        let current = self.space.items()[self.index];
        let catalogue = self.space.catalogue;
        let kind = &catalogue.kinds[catalogue.stance(current.stance).drawing?];
        let mut best = self.descend(current);
        if best.cost > 0.0 {
            let mut finalists = [Spot { item: current, cost: f32::INFINITY }; MOST_FINALISTS];
            let finalists = &mut finalists[..self.effort.finalists];
            self.sample(kind, current, finalists);
            for finalist in finalists.iter().take_while(|finalist| finalist.cost.is_finite()) {
                let spot = self.descend(finalist.item);
                best = if spot.cost < best.cost { spot } else { best };
                if best.cost == 0.0 {
                    break;
                }
            }
        }
        if kind.stances.len() > 2 * kind.square_stances.len() {
            best = self.turn_slightly(kind, best);
        }
        best.cost.is_finite().then_some(best.item)
    }

    /// Keeps the samples of least rough cost, in order.
    #[inline(always)]
    fn sample(&mut self, kind: &Kind, current: Item, finalists: &mut [Spot]) {
        let Some(last) = finalists.len().checked_sub(1) else { return };
        let bounds = self.space.catalogue.stance(current.stance).bounds;
        let reach = Point::new(bounds.width(), bounds.height()) * self.effort.nearby;
        for sample in 0..self.effort.samples_nearby + self.effort.samples_anywhere {
            let bits = self.rng.u64(..);
            let fraction = |shift: u32| f64::from((bits >> shift) as u16) / 65535.0;
            let pick = |count: usize, shift: u32| (usize::from((bits >> shift) as u16) * count) >> 16;
            let is_nearby = sample < self.effort.samples_nearby;
            let stances = if sample % 2 == 0 { &kind.square_stances } else { &kind.stances };
            let stance = if is_nearby && (bits >> 48) as u8 <= self.effort.same {
                current.stance
            } else {
                stances[pick(stances.len(), 32)]
            };
            let sheet = if is_nearby { current.sheet } else { pick(self.open_sheets as usize, 48) as u32 };
            let Some(room) = self.space.positions(sheet, stance) else { continue };
            let area = if is_nearby { Bounds { min: current.at - reach, max: current.at + reach } } else { room };
            let at = area.min + Point::new(area.width() * fraction(0), area.height() * fraction(16));
            let item = Item::new(self.space.catalogue, stance, confined(at, room), sheet);
            let cost = self.rough_cost(&item, finalists[last].cost);
            if cost < finalists[last].cost {
                let mut rank = last;
                while rank > 0 && cost < finalists[rank - 1].cost {
                    finalists[rank] = finalists[rank - 1];
                    rank -= 1;
                }
                finalists[rank] = Spot { item, cost };
            }
        }
    }

    /// Stops adding once it passes `limit`.
    #[inline(always)]
    fn rough_cost(&mut self, item: &Item, limit: f32) -> f32 {
        self.evaluations += 1;
        let mut cost = 0.0;
        for other in self.space.near(item).without(self.index) {
            cost += self.space.rough_depth(item, &self.space.items()[other]) * self.weights[other];
            if cost >= limit {
                break;
            }
        }
        cost
    }

    /// The exact cost. The model learns each neighbour that is in the way or nearly so.
    #[inline(always)]
    fn cost(&mut self, item: &Item, offset: [f32; 2], model: &mut LocalModel) -> f32 {
        self.evaluations += 3;
        let touch = self.space.catalogue.touch;
        let mut cost = 0.0;
        for other in self.space.near(item).without(self.index) {
            if let Some(found) = self.space.penetration(item, &self.space.items()[other])
                && found.depth > -self.toll
            {
                model.learn(other as u32, found, offset, self.weights[other]);
                cost += if found.depth > touch { (found.depth + self.toll) * self.weights[other] } else { 0.0 };
            }
        }
        cost
    }

    /// The best place near `start` in the same stance.
    #[inline(always)]
    fn descend(&mut self, mut start: Item) -> Spot {
        let Some(room) = self.space.positions(start.sheet, start.stance) else {
            return Spot { item: start, cost: f32::INFINITY };
        };
        start.at = confined(start.at, room);
        let bounds = self.space.catalogue.stance(start.stance).bounds;
        let radius = 0.25 * (bounds.width() + bounds.height()) as f32;
        let terms = Terms { touch: self.space.catalogue.touch, toll: self.toll, radius };
        let mut model = LocalModel::default();
        let (low, high) = (start.at - room.min, room.max - start.at);
        let walls = [
            if low.x < high.x { (low.x, 1.0, 0.0) } else { (high.x, -1.0, 0.0) },
            if low.y < high.y { (low.y, 0.0, 1.0) } else { (high.y, 0.0, -1.0) },
        ];
        for (wall, (gap, out_x, out_y)) in walls.into_iter().enumerate() {
            if (gap as f32) < radius {
                model.learn(
                    u32::MAX - wall as u32,
                    Penetration { depth: -gap as f32, out_x, out_y },
                    [0.0; 2],
                    WALL_WEIGHT,
                );
            }
        }
        let (mut best, mut best_offset) = (Spot { item: start, cost: f32::INFINITY }, [0.0; 2]);
        let mut item = start;
        for step in 0..=self.effort.descent_steps {
            let offset = [(item.at.x - start.at.x) as f32, (item.at.y - start.at.y) as f32];
            let cost = self.cost(&item, offset, &mut model);
            if cost < best.cost {
                (best, best_offset) = (Spot { item, cost }, offset);
            }
            if best.cost == 0.0 || step == self.effort.descent_steps {
                break;
            }
            let ([x, y], hoped) = model.best(best_offset, terms);
            if hoped.is_nan() || hoped >= 0.995 * best.cost {
                break;
            }
            item.at = confined(start.at + Point::new(x.into(), y.into()), room);
        }
        best
    }

    /// Tries the stances a few steps of angle away, and goes on in a direction that helps.
    #[inline(always)]
    fn turn_slightly(&mut self, kind: &Kind, mut best: Spot) -> Spot {
        let count = kind.stances.len() as isize;
        let mut steps = 1 + (self.rng.f64().powi(2) * count as f64 / 40.0) as isize;
        steps *= if self.rng.bool() { 1 } else { -1 };
        let mut misses = 0;
        while best.cost > 0.0 && misses < self.effort.turn_tries {
            let Ok(rank) = kind.stances.binary_search(&best.item.stance) else { break };
            let stance = kind.stances[(rank as isize + steps).rem_euclid(count) as usize];
            let spot = self.descend(Item::new(self.space.catalogue, stance, best.item.at, best.item.sheet));
            if spot.cost < best.cost {
                best = spot;
            } else {
                misses += 1;
                steps = if misses % 2 == 0 { -(steps + steps.signum()) / 2 } else { -steps };
            }
        }
        best
    }
}

#[multiversion(targets("x86_64+avx+avx2+bmi1+bmi2+lzcnt"))]
fn best_place_with_vectors(search: &mut Move) -> Option<Item> {
    search.search()
}

impl Effort {
    pub(super) fn wide() -> Self {
        Self {
            samples_nearby: tune("sn", 16.0) as u32,
            samples_anywhere: tune("sa", 32.0) as u32,
            finalists: tune("fi", 3.0) as usize,
            descent_steps: tune("ds", 4.0) as u32,
            turn_tries: tune("tt", 2.0) as u32,
            nearby: tune("nb", 0.5),
            same: tune("same", 128.0) as u8,
        }
    }

    /// Parts stay among the neighbours that they have, so few new tables are needed.
    pub(super) fn local() -> Self {
        Self { samples_nearby: 0, samples_anywhere: 0, finalists: 0, ..Self::wide() }
    }
}
