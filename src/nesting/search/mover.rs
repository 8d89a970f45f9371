//! Finds the place where one part overlaps least.

use super::local_model::{LocalModel, Terms};
use crate::geometry::{Bounds, Point};
use crate::nesting::constants::separator::*;
use crate::nesting::shapes::{BATCH, Batch, PartType, Penetration};
use crate::nesting::space::{Item, Space, confined};
use fastrand::Rng;

const WALL_WEIGHT: f32 = 1e25;

/// How widely a move looks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    batches_nearby: u32,
    batches_anywhere: u32,
    /// The best samples, which are then refined.
    finalists: usize,
    /// The chance that a settled part looks round anyway.
    restlessness: f32,
    /// Slight turns are tried until so many have failed.
    turn_misses: u32,
    /// Whether a part may try odd angles. If not, it keeps its angle or lies square, which needs few new tables.
    pub may_turn: bool,
}

impl Effort {
    /// Parts stay among the neighbours that they have, so few new tables are needed.
    pub(super) const LOCAL: Self = Self {
        batches_nearby: 0,
        batches_anywhere: 0,
        finalists: 0,
        restlessness: 0.0,
        turn_misses: 0,
        may_turn: false,
    };

    /// For a part that has no place yet.
    pub(super) const THOROUGH: Self = Self {
        batches_nearby: 4,
        batches_anywhere: 150,
        finalists: MOST_FINALISTS,
        restlessness: 1.0,
        turn_misses: 2,
        may_turn: true,
    };

    /// For a newcomer, which lies square.
    pub(super) fn placing(batches_anywhere: u32) -> Self {
        Self { batches_anywhere, may_turn: false, ..Self::THOROUGH }
    }

    /// A larger layout has more places to look at.
    pub(super) fn wide(parts: usize) -> Self {
        let batches_anywhere = (parts / 7).clamp(5, 16) as u32;
        let (batches_nearby, finalists) = (1 + batches_anywhere / 5, 2 + batches_anywhere as usize / 4);
        Self { batches_nearby, batches_anywhere, finalists, restlessness: 0.1, turn_misses: 2, may_turn: true }
    }
}

/// One part's search for a place.
pub(super) struct Relocation<'a> {
    pub space: &'a Space<'a>,
    pub index: usize,
    /// For each item: what a unit of depth in it costs this part.
    pub weights: &'a [f32],
    pub toll: f32,
    /// What the best of the sampled places has lately cost parts of this drawing.
    pub jump_cost: &'a mut f32,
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

impl Relocation<'_> {
    /// `None` when the part fits between the walls of no sheet.
    pub(super) fn best_place(&mut self) -> Option<Item> {
        self.space.catalogue.instructions.run(
            #[inline(always)]
            || self.search(),
        )
    }

    #[inline(always)]
    fn search(&mut self) -> Option<Item> {
        let current = self.space.items()[self.index];
        let catalogue = self.space.catalogue;
        let part_type = &catalogue.part_types[catalogue.orientation(current.orientation).drawing?];
        let mut best = self.descend(current, f32::INFINITY);
        let turns = self.effort.may_turn
            && part_type.orientations.len() > part_type.square_orientations.len()
            && self.rng.f32() < part_type.askew_chance;

        let is_settled = best.cost < SETTLED * *self.jump_cost && self.rng.f32() > self.effort.restlessness;
        if best.cost > 0.0 && !is_settled {
            let mut jump = f32::INFINITY;
            let mut finalists = [Spot { item: current, cost: f32::INFINITY }; MOST_FINALISTS];
            let finalists = &mut finalists[..self.effort.finalists];
            self.sample(part_type, turns, current, finalists);
            for finalist in finalists.iter().take_while(|finalist| finalist.cost.is_finite()) {
                let spot = self.descend(finalist.item, best.cost * HOPELESS);
                jump = jump.min(spot.cost);
                best = if spot.cost < best.cost { spot } else { best };
                if best.cost == 0.0 {
                    break;
                }
            }
            if jump.is_finite() {
                *self.jump_cost += 0.1 * (jump.min(2.0 * *self.jump_cost + self.toll) - *self.jump_cost);
            }
        }
        if turns && part_type.orientations.len() > 2 * part_type.square_orientations.len() {
            best = self.turn_slightly(part_type, best);
        }
        best.cost.is_finite().then_some(best.item)
    }

    /// Keeps the best position of each of the best batches, in order.
    #[inline(always)]
    fn sample(&mut self, part_type: &PartType, turns: bool, current: Item, finalists: &mut [Spot]) {
        let Some(last) = finalists.len().checked_sub(1) else { return };
        for batch in 0..self.effort.batches_nearby + self.effort.batches_anywhere {
            let bits = self.rng.u64(..);
            let fraction = |shift: u32| f64::from((bits >> shift) as u16) / 65535.0;
            let pick = |count: usize, shift: u32| (usize::from((bits >> shift) as u16) * count) >> 16;
            let is_nearby = batch < self.effort.batches_nearby;
            let orientations =
                if batch % 2 == 0 || !turns { &part_type.square_orientations } else { &part_type.orientations };
            let orientation =
                if batch == 0 && is_nearby { current.orientation } else { orientations[pick(orientations.len(), 32)] };
            let sheet = if is_nearby { current.sheet } else { pick(self.open_sheets as usize, 48) as u32 };
            let Some(room) = self.space.positions(sheet, orientation) else { continue };
            let anywhere = room.min + Point::new(room.width() * fraction(0), room.height() * fraction(16));
            let centre = if is_nearby { confined(current.at, room) } else { anywhere };
            let spot = self.best_of_batch(
                Item::new(self.space.catalogue, orientation, centre, sheet),
                room,
                finalists[last].cost,
            );
            if spot.cost < finalists[last].cost {
                let mut rank = last;
                while rank > 0 && spot.cost < finalists[rank - 1].cost {
                    finalists[rank] = finalists[rank - 1];
                    rank -= 1;
                }
                finalists[rank] = spot;
            }
        }
    }

    /// Screens a batch of positions round `centre` by their rough cost. They share their neighbours and tables.
    #[inline(always)]
    fn best_of_batch(&mut self, centre: Item, room: Bounds, bar: f32) -> Spot {
        self.evaluations += BATCH as u64;
        let reach = self.space.catalogue.orientation(centre.orientation).reach;
        let spread = Point::new(reach.width(), reach.height()) / 2.0;
        let window = Bounds { min: -spread, max: spread };
        let (low, high) = (confined(room.min - centre.at, window), confined(room.max - centre.at, window));
        let (mut batch, shift) = (Batch { x: [0.0; BATCH], y: [0.0; BATCH] }, self.rng.u32(..));
        for lane in 0..BATCH {
            // A Fibonacci lattice spreads evenly however it is shifted. What falls beyond a wall lands on it.
            let place = |step: u32, shift: u32, spread: f64, low: f64, high: f64| {
                let offset = (step.wrapping_mul(lane as u32).wrapping_add(shift) as i32) as f32
                    * (spread as f32 / 2f32.powi(31));
                let offset = if offset > low as f32 { offset } else { low as f32 };
                if offset < high as f32 { offset } else { high as f32 }
            };
            batch.x[lane] = place(1 << 28, shift, spread.x, low.x, high.x);
            batch.y[lane] = place(0x9e37_79b9, shift << 16, spread.y, low.y, high.y);
        }
        let mut costs = [0.0; BATCH];
        let area = Bounds { min: reach.min + low, max: reach.max + high }.moved(centre.at);
        for other in self.space.meeting(area).without(self.index) {
            self.space.add_rough_costs(&centre, &self.space.items()[other], &batch, self.weights[other], &mut costs);
            if costs.iter().fold(true, |all, &cost| all & (cost >= bar)) {
                break;
            }
        }
        let mut keys = [0; BATCH];
        for (lane, key) in keys.iter_mut().enumerate() {
            *key = costs[lane].to_bits() & !(BATCH as u32 - 1) | lane as u32;
        }
        let lane = keys.into_iter().fold(u32::MAX, u32::min) as usize % BATCH;
        let at = centre.at + Point::new(batch.x[lane].into(), batch.y[lane].into());
        Spot { item: Item { at, ..centre }, cost: costs[lane] }
    }

    /// The exact cost. The model learns each neighbour that is in the way or nearly so.
    #[inline(always)]
    fn cost(&mut self, item: &Item, offset: [f32; 2], model: &mut LocalModel) -> f32 {
        self.evaluations += 4;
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

    /// The best place near `start` in the same orientation.
    #[inline(always)]
    fn descend(&mut self, mut start: Item, bar: f32) -> Spot {
        let Some(room) = self.space.positions(start.sheet, start.orientation) else {
            return Spot { item: start, cost: f32::INFINITY };
        };
        start.at = confined(start.at, room);
        let bounds = self.space.catalogue.orientation(start.orientation).bounds;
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
        for step in 0..=DESCENT_STEPS {
            let offset = [(item.at.x - start.at.x) as f32, (item.at.y - start.at.y) as f32];
            let cost = self.cost(&item, offset, &mut model);
            if cost < best.cost {
                (best, best_offset) = (Spot { item, cost }, offset);
            }
            if best.cost == 0.0 || step == DESCENT_STEPS {
                break;
            }
            let ([x, y], hoped) = model.best(best_offset, terms);
            if hoped.is_nan() || hoped >= (0.995 * best.cost).min(bar) {
                break;
            }
            item.at = confined(start.at + Point::new(x.into(), y.into()), room);
        }
        best
    }

    /// Tries the orientations a few steps of angle away, and goes on in a direction that helps.
    #[inline(always)]
    fn turn_slightly(&mut self, part_type: &PartType, mut best: Spot) -> Spot {
        let count = part_type.orientations.len() as isize;
        let mut steps = 1 + (self.rng.f64().powi(2) * count as f64 / 40.0) as isize;
        steps *= if self.rng.bool() { 1 } else { -1 };
        let mut misses = 0;
        while best.cost > 0.0 && misses < self.effort.turn_misses {
            let Ok(rank) = part_type.orientations.binary_search(&best.item.orientation) else { break };
            let orientation = part_type.orientations[(rank as isize + steps).rem_euclid(count) as usize];
            let spot = self.descend(
                Item::new(self.space.catalogue, orientation, best.item.at, best.item.sheet),
                best.cost * HOPELESS,
            );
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
