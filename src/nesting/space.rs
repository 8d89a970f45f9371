//! Plates laid side by side in one frame, with the parts on them. Parts may overlap here.

use super::plan::{Pattern, Placement};
use super::problem::Problem;
use super::shapes::{BATCH, Batch, Catalogue, Detail, ENTERING, Facing, LEAVING, Penetration};
use super::slab_index::{Meeting, SlabIndex};
use super::stock_plate::positions_within;
use crate::geometry::{Bounds, Point};

/// One plate in the common frame. The search moves its right wall in.
#[derive(Clone, Copy, Debug)]
pub(super) struct WalledSheet {
    pub stock_plate: usize,
    /// From the plate's frame to the common one, along X.
    pub shift: f64,
    /// The true shapes stay inside these.
    pub walls: Bounds,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub at: Point,
    pub orientation: u32,
    pub sheet: u32,
    pub facing: Facing,
}

#[derive(Clone)]
pub(super) struct Space<'a> {
    pub catalogue: &'a Catalogue,
    pub detail: Detail,
    pub sheets: Vec<WalledSheet>,
    items: Vec<Item>,
    /// The items before this one are obstacles.
    pub first_movable: usize,
    index: SlabIndex,
}

impl<'a> Space<'a> {
    pub(super) fn new(problem: &'a Problem, patterns: &[Pattern], detail: Detail) -> Self {
        let catalogue = &problem.catalogue;
        let (mut sheets, mut obstacles, mut parts) = (Vec::new(), Vec::new(), Vec::new());
        let mut all = Bounds::EMPTY;
        for (pattern, sheet) in patterns.iter().zip(0..) {
            let stock_plate = &problem.stock_plates[pattern.stock_plate];
            let mut bounds = stock_plate.plate.shape.bounds();
            let shift = if sheet == 0 { 0.0 } else { all.max.x + problem.sheet_gap - bounds.min.x };
            let moved = Point::new(shift, 0.0);
            sheets.push(WalledSheet {
                stock_plate: pattern.stock_plate,
                shift,
                walls: stock_plate.usable.moved(moved),
            });
            let item = |each: &Placement| Item::new(catalogue, each.orientation, each.at + moved, sheet);
            obstacles.extend(stock_plate.obstacles.iter().map(item));
            parts.extend(pattern.placements.iter().map(item));
            if stock_plate.is_coil && sheet as usize + 1 == patterns.len() {
                let likely = if pattern.placements.is_empty() { 2.0 * problem.area / bounds.height() } else { 0.0 };
                bounds.max.x = bounds.max.x.min(problem.end(pattern) + likely);
            }
            all = all.union(bounds.moved(moved));
        }
        let index = SlabIndex::new(all, problem.typical_size / 12.0);
        let mut space = Self { catalogue, detail, sheets, items: Vec::new(), first_movable: obstacles.len(), index };
        space.reset(&[obstacles, parts].concat());
        space
    }

    /// One part that stays at the origin, with walls round one of its holes.
    pub(super) fn in_hole(problem: &'a Problem, host: u32, walls: Bounds) -> Self {
        let (catalogue, index) = (&problem.catalogue, SlabIndex::new(walls, problem.typical_size / 12.0));
        let sheets = vec![WalledSheet { stock_plate: 0, shift: 0.0, walls }];
        let mut space = Self { catalogue, detail: Detail::Coarse, sheets, items: Vec::new(), first_movable: 1, index };
        space.reset(&[Item::new(catalogue, host, Point::ZERO, 0)]);
        space
    }

    /// The movable items as one pattern for each sheet.
    pub(super) fn patterns(&self, items: &[Item]) -> Vec<Pattern> {
        let mut patterns: Vec<Pattern> = self.sheets.iter().map(|sheet| Pattern::empty(sheet.stock_plate)).collect();
        for item in &items[self.first_movable..] {
            let at = item.at - Point::new(self.sheets[item.sheet as usize].shift, 0.0);
            patterns[item.sheet as usize].placements.push(Placement::new(item.orientation, at));
        }
        patterns
    }

    #[inline(always)]
    pub(super) fn items(&self) -> &[Item] {
        &self.items
    }

    pub(super) fn reset(&mut self, items: &[Item]) {
        self.items.clear();
        self.items.extend_from_slice(items);
        self.index.reset(items.iter().map(|item| item.reach(self.catalogue)));
    }

    pub(super) fn push(&mut self, item: Item) {
        self.index.push(item.reach(self.catalogue));
        self.items.push(item);
    }

    pub(super) fn set(&mut self, index: usize, item: Item) {
        self.index.set(index, item.reach(self.catalogue));
        self.items[index] = item;
    }

    pub(super) fn index_is_current(&self) -> bool {
        self.index.agrees_with(self.items.iter().map(|item| item.reach(self.catalogue)))
    }

    /// Takes an item out of the way until it is set again.
    pub(super) fn lift(&mut self, index: usize) -> Item {
        const FAR_AWAY: Point = Point::new(-1e9, -3e9);
        let item = self.items[index];
        self.set(index, Item { at: FAR_AWAY, ..item });
        item
    }

    /// Where on a sheet an orientation's pivot may lie.
    #[inline(always)]
    pub(super) fn positions(&self, sheet: u32, orientation: u32) -> Option<Bounds> {
        let slack = 2.0 * f64::from(self.catalogue.touch);
        positions_within(self.sheets[sheet as usize].walls, self.catalogue.orientation(orientation).bounds, slack)
    }

    /// The items that `item` may touch.
    #[inline(always)]
    pub(super) fn near(&self, item: &Item) -> Meeting<'_> {
        self.meeting(item.reach(self.catalogue))
    }

    #[inline(always)]
    pub(super) fn meeting(&self, area: Bounds) -> Meeting<'_> {
        self.index.meeting(area)
    }

    /// `None` when the two are well apart; a negative depth when they nearly touch.
    #[inline(always)]
    pub(super) fn penetration(&self, mover: &Item, other: &Item) -> Option<Penetration> {
        match self.catalogue.pair(mover.facing, other.facing, self.detail) {
            Some(pair) => pair.penetration(mover.at - other.at),
            None => self.box_penetration(mover, other),
        }
    }

    /// Adds `weight` times the rough depth in `other` of each position of a batch round `mover`.
    #[inline(always)]
    pub(super) fn add_rough_costs(
        &self,
        mover: &Item,
        other: &Item,
        batch: &Batch,
        weight: f32,
        costs: &mut [f32; BATCH],
    ) {
        match self.catalogue.pair(mover.facing, other.facing, self.detail) {
            Some(pair) => pair.add_rough_costs(mover.at - other.at, batch, weight, costs),
            None => self.add_box_costs(mover, other, batch, weight, costs),
        }
    }

    #[cold]
    fn add_box_costs(&self, mover: &Item, other: &Item, batch: &Batch, weight: f32, costs: &mut [f32; BATCH]) {
        for (lane, cost) in costs.iter_mut().enumerate() {
            let moved = Item { at: mover.at + Point::new(batch.x[lane].into(), batch.y[lane].into()), ..*mover };
            *cost += self.box_penetration(&moved, other).map_or(0.0, |found| found.depth * weight);
        }
    }

    /// The positions of `mover` at which its box meets the other's.
    fn box_no_fit(&self, mover: &Item, other: &Item) -> Bounds {
        let (own, theirs) = (
            self.catalogue.orientation(mover.orientation).spaced,
            self.catalogue.orientation(other.orientation).spaced,
        );
        Bounds { min: theirs.min - own.max, max: theirs.max - own.min }.moved(other.at)
    }

    #[inline(never)]
    fn box_penetration(&self, mover: &Item, other: &Item) -> Option<Penetration> {
        let no_fit = self.box_no_fit(mover, other);
        let (low, high) = (mover.at - no_fit.min, no_fit.max - mover.at);
        let ways = [(low.x, -1.0, 0.0), (high.x, 1.0, 0.0), (low.y, 0.0, -1.0), (high.y, 0.0, 1.0)];
        let (depth, out_x, out_y) = ways.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        (depth > 0.0).then_some(Penetration { depth: depth as f32, out_x, out_y })
    }

    /// How far `mover` goes along a unit `direction` until it leaves or enters the other, as `sense` says.
    #[inline(always)]
    fn ray_hit(&self, mover: &Item, other: &Item, direction: Point, sense: f32) -> f64 {
        let touch = self.catalogue.touch;
        if let Some(pair) = self.catalogue.pair(mover.facing, other.facing, self.detail) {
            return pair.ray_hit(mover.at - other.at, direction, sense, touch / 2.0);
        }
        let no_fit = self.box_no_fit(mover, other);
        let (enters, leaves) = ray_through(no_fit, mover.at, direction);
        let (truly_enters, truly_leaves) = ray_through(no_fit.grown(-f64::from(touch)), mover.at, direction);
        match sense > 0.0 {
            true => leaves,
            false if truly_enters < truly_leaves && truly_leaves > 0.0 => enters.max(0.0),
            false => f64::INFINITY,
        }
    }

    /// `None` when the item is free; otherwise how far it must go at least, along a unit `direction`, to be.
    pub(super) fn blocked_for(&self, item: &Item, direction: Point) -> Option<f64> {
        self.catalogue.instructions.run(
            #[inline(always)]
            || blocked_for(self, item, direction),
        )
    }

    pub(super) fn is_free(&self, item: &Item) -> bool {
        self.blocked_for(item, Point::new(1.0, 0.0)).is_none()
    }

    /// How far a free item can slide along a unit `direction`, up to `limit`, before it meets another.
    pub(super) fn clear_for(&self, item: &Item, direction: Point, limit: f64) -> f64 {
        self.catalogue.instructions.run(
            #[inline(always)]
            || clear_for(self, item, direction, limit),
        )
    }
}

#[inline(always)]
fn blocked_for(space: &Space, item: &Item, direction: Point) -> Option<f64> {
    for index in space.near(item) {
        let other = &space.items[index];
        if let Some(found) = space.penetration(item, other)
            && found.depth > space.catalogue.touch
        {
            let exit = space.ray_hit(item, other, direction, LEAVING);
            return Some(exit.max(found.depth.into()));
        }
    }
    None
}

#[inline(always)]
fn clear_for(space: &Space, item: &Item, direction: Point, limit: f64) -> f64 {
    let reach = item.reach(space.catalogue);
    let mut least = limit;
    for index in space.meeting(reach.union(reach.moved(direction * limit))) {
        least = least.min(space.ray_hit(item, &space.items[index], direction, ENTERING));
    }
    least
}

/// The distances at which a ray enters and leaves a box. It misses when the first is not the less.
pub(super) fn ray_through(bounds: Bounds, from: Point, direction: Point) -> (f64, f64) {
    let axis = |min: f64, max: f64, from: f64, step: f64| match step {
        0.0 if (min..=max).contains(&from) => (f64::NEG_INFINITY, f64::INFINITY),
        0.0 => (f64::INFINITY, f64::NEG_INFINITY),
        _ if step > 0.0 => ((min - from) / step, (max - from) / step),
        _ => ((max - from) / step, (min - from) / step),
    };
    let along_x = axis(bounds.min.x, bounds.max.x, from.x, direction.x);
    let along_y = axis(bounds.min.y, bounds.max.y, from.y, direction.y);
    (along_x.0.max(along_y.0), along_x.1.min(along_y.1))
}

impl Item {
    #[inline(always)]
    pub(super) fn new(catalogue: &Catalogue, orientation: u32, at: Point, sheet: u32) -> Self {
        Self { at, orientation, sheet, facing: catalogue.orientation(orientation).facing }
    }

    #[inline(always)]
    fn reach(&self, catalogue: &Catalogue) -> Bounds {
        catalogue.orientation(self.orientation).reach.moved(self.at)
    }
}

/// The point of `bounds` that is nearest to `point`.
#[inline(always)]
pub(super) fn confined(point: Point, bounds: Bounds) -> Point {
    let confine = |value: f64, min: f64, max: f64| {
        if value < min {
            min
        } else if value > max {
            max
        } else {
            value
        }
    };
    Point::new(confine(point.x, bounds.min.x, bounds.max.x), confine(point.y, bounds.min.y, bounds.max.y))
}
