//! Puts each part at the leftmost free place.
//!
//! For each orientation the plate is crossed by rows. A row remembers how far it is known to be blocked, and since
//! parts are only added, it never looks back. So it passes each placed part once.

use super::recipe::Recipe;
use super::tiling;
use crate::geometry::{Bounds, Point};
use crate::nesting::clock::Clock;
use crate::nesting::constants::construct::*;
use crate::nesting::plan::Pattern;
use crate::nesting::problem::Problem;
use crate::nesting::shapes::Detail;
use crate::nesting::space::{Item, Space, ray_through};
use std::cmp::Ordering;
use std::collections::BinaryHeap;

const RIGHT: Point = Point::new(1.0, 0.0);

#[derive(Clone, Copy)]
struct Row {
    score: f64,
    item: Item,
    positions: Bounds,
}

pub(in crate::nesting) struct Filler<'a> {
    problem: &'a Problem,
    recipe: &'a Recipe,
    clock: &'a Clock,
    pub space: Space<'a>,
    copies: u32,
    /// How far along X the parts reach.
    end: f64,
    evaluations: u64,
}

/// Whether the empty plate has a place for one part, in any of its orientations.
pub(super) fn has_place(problem: &Problem, stock_plate: usize, drawing: usize, clock: &Clock) -> bool {
    let recipe = Recipe::plain(Detail::Coarse);
    let (mut filler, part_type) =
        (Filler::new(problem, &Pattern::empty(stock_plate), &recipe, clock), &problem.catalogue.part_types[drawing]);
    part_type
        .square_orientations
        .iter()
        .chain(&part_type.orientations)
        .any(|&orientation| filler.rows(&[orientation]).into_iter().any(|mut row| filler.advance(&mut row)))
}

impl<'a> Filler<'a> {
    /// The pattern's parts stay where they are.
    pub(in crate::nesting) fn new(
        problem: &'a Problem,
        pattern: &Pattern,
        recipe: &'a Recipe,
        clock: &'a Clock,
    ) -> Self {
        let space = Space::new(problem, std::slice::from_ref(pattern), recipe.detail);
        Self { problem, recipe, clock, space, copies: pattern.copies, end: problem.end(pattern), evaluations: 0 }
    }

    /// With as much of `demand` as fits. `None` when the run is interrupted.
    pub(in crate::nesting) fn filled(self, demand: &[u32]) -> Option<Pattern> {
        let order = self.recipe.drawings(self.problem, demand);
        self.filled_in_order(demand, &order)
    }

    pub(super) fn filled_in_order(mut self, demand: &[u32], order: &[usize]) -> Option<Pattern> {
        let (mut failed, mut waiting): (Vec<usize>, _) = (Vec::new(), demand.to_vec());
        for &drawing in order.iter().filter(|&&drawing| demand[drawing] > 0) {
            let is_hopeless =
                order.len() > FEW_DRAWINGS && failed.iter().any(|&other| self.is_no_easier(drawing, other));
            if !is_hopeless
                && self.place_all(drawing, &mut waiting)? > 0
                && !self.problem.catalogue.part_types[drawing].orientations.is_empty()
            {
                // A part that the empty plate refuses says nothing about the others.
                failed.extend((self.space.items().len() > self.space.first_movable).then_some(drawing));
            }
        }
        Some(self.into_pattern())
    }

    pub(in crate::nesting) fn into_pattern(self) -> Pattern {
        self.clock.add(self.evaluations);
        Pattern { copies: self.copies, ..self.space.patterns(self.space.items()).swap_remove(0) }
    }

    /// The leftmost free place for one part, lying square.
    pub(in crate::nesting) fn leftmost(&mut self, drawing: usize) -> Option<Item> {
        let mut rows = self.rows(&self.space.catalogue.part_types[drawing].square_orientations);
        while let Some(mut row) = rows.pop()
            && !self.recipe.must_yield(self.clock)
        {
            let before = row.item.at.x;
            if self.advance(&mut row) {
                if row.item.at.x == before {
                    return Some(self.settled(row.item, row.positions));
                }
                row.score += row.item.at.x - before;
                rows.push(row);
            }
        }
        None
    }

    fn is_no_easier(&self, drawing: usize, other: usize) -> bool {
        let catalogue = &self.problem.catalogue;
        let sides = |drawing: usize| {
            let bounds = catalogue.part_types[drawing]
                .square_orientations
                .first()
                .map_or(Bounds::EMPTY, |&each| catalogue.orientation(each).spaced);
            (bounds.shorter_side(), bounds.longer_side())
        };
        let (own, theirs) = (sides(drawing), sides(other));
        own.0 >= 0.9 * theirs.0 && own.1 >= 0.9 * theirs.1
    }

    /// Gives the number that found no place.
    fn place_all(&mut self, drawing: usize, waiting: &mut [u32]) -> Option<u32> {
        let mut count = std::mem::take(&mut waiting[drawing]);
        let part_type = &self.space.catalogue.part_types[drawing];
        // On an odd remnant a large part may fit only askew.
        let is_empty = self.space.items().len() == self.space.first_movable;
        let mut rows = self.rows(&part_type.square_orientations);
        if is_empty && !rows.iter().any(|&row| self.advance(&mut { row })) {
            rows = self.rows(&part_type.orientations);
        }
        let mut may_tile = self.recipe.uses_lattices;
        while count > 0
            && let Some(mut row) = rows.pop()
        {
            if self.recipe.must_yield(self.clock) {
                return None;
            }
            let before = row.item.at.x;
            if !self.advance(&mut row) {
                continue;
            }
            if row.item.at.x > before {
                row.score += row.item.at.x - before;
            } else if may_tile && count >= LEAST_FOR_LATTICE && self.right_edge(&row.item) > self.end {
                // The gaps among the earlier parts are full, so the rest starts on open plate.
                may_tile = false;
                let start = row.item.at.x + self.space.catalogue.orientation(row.item.orientation).bounds.min.x;
                for item in tiling::tile(self.problem, &self.space, drawing, count, start, self.clock) {
                    if count > 0 && self.space.is_free(&item) {
                        self.push_filled(item, waiting);
                        count -= 1;
                    }
                }
            } else {
                self.push_filled(self.settled(row.item, row.positions), waiting);
                count -= 1;
            }
            rows.push(row);
        }
        Some(count)
    }

    fn right_edge(&self, item: &Item) -> f64 {
        item.at.x + self.space.catalogue.orientation(item.orientation).bounds.max.x
    }

    /// Adds a part, and those of its holes' filling that wait and may be turned with it.
    fn push_filled(&mut self, host: Item, waiting: &mut [u32]) {
        self.push(host);
        let catalogue = self.space.catalogue;
        if self.recipe.uses_fillings
            && let Some(fillings) = self.problem.fillings.get()
            && let Some(drawing) = catalogue.orientation(host.orientation).drawing
            && !fillings[drawing].is_empty()
            && let first = catalogue.part_types[drawing].square_orientations[0]
            && let Some(quarters) = (0..4).find(|&quarters| catalogue.turned(first, quarters) == Some(host.orientation))
        {
            for part in &fillings[drawing] {
                let Some(orientation) = catalogue.turned(part.orientation, quarters) else { continue };
                let offset = (0..quarters).fold(part.at, |at, _| at.left());
                let (item, left) =
                    (Item::new(catalogue, orientation, host.at + offset, 0), &mut waiting[catalogue.drawing(part)]);
                let reaches_out =
                    !self.space.sheets[0].walls.covers(&catalogue.orientation(orientation).bounds.moved(item.at));
                if *left > 0 && !reaches_out && self.space.is_free(&item) {
                    *left -= 1;
                    self.push(item);
                }
            }
        }
    }

    fn push(&mut self, item: Item) {
        self.end = self.end.max(self.right_edge(&item));
        self.space.push(item);
    }

    fn rows(&self, orientations: &[u32]) -> BinaryHeap<Row> {
        let catalogue = self.space.catalogue;
        let (rows_per_part, least_rows) = if self.recipe.detail == Detail::Boxes { (2.0, 12.0) } else { (8.0, 48.0) };
        let mut rows = Vec::new();
        for &orientation in orientations {
            let Some(positions) = self.space.positions(0, orientation) else { continue };
            let bounds = catalogue.orientation(orientation).spaced;
            let gaps = (rows_per_part * positions.height() / bounds.height()).clamp(least_rows, 2000.0) as u32;
            for row in 0..=gaps {
                let at = Point::new(
                    positions.min.x,
                    positions.min.y + positions.height() * f64::from(row) / f64::from(gaps),
                );
                let score = at.x + self.recipe.lean * bounds.max.x + 1e-3 * (at.y + bounds.min.y);
                rows.push(Row { score, item: Item::new(catalogue, orientation, at, 0), positions });
            }
        }
        rows.into()
    }

    /// Moves the row's part right until it is free. False when it runs off the plate.
    fn advance(&mut self, row: &mut Row) -> bool {
        loop {
            self.evaluations += 1;
            let Some(distance) = self.space.blocked_for(&row.item, RIGHT) else { return true };
            if row.item.at.x >= row.positions.max.x {
                return false;
            }
            row.item.at.x = (row.item.at.x + distance).min(row.positions.max.x);
        }
    }

    /// Lets a free part slide down and to the left until it rests.
    pub(in crate::nesting) fn settled(&self, mut item: Item, positions: Bounds) -> Item {
        let slope = Point::new(-1.0, -1.0).unit();
        let ways: &[Point] = if self.recipe.detail == Detail::Boxes {
            &[-RIGHT.left(), -RIGHT]
        } else {
            &[slope, -RIGHT.left(), -RIGHT]
        };
        for &direction in ways.iter().cycle().take(2 * ways.len()) {
            let reach = self.space.catalogue.orientation(item.orientation).reach;
            let limit = ray_through(positions, item.at, direction).1.min(reach.width() + reach.height());
            if limit > 0.0 {
                let moved = Item { at: item.at + direction * self.space.clear_for(&item, direction, limit), ..item };
                item = if self.space.is_free(&moved) { moved } else { item };
            }
        }
        item
    }
}

impl Ord for Row {
    /// The heap gives its greatest first, so the least score is the greatest row.
    fn cmp(&self, other: &Self) -> Ordering {
        other.score.total_cmp(&self.score)
    }
}

impl PartialOrd for Row {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Row {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Row {}
