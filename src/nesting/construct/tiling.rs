//! Lays the lattice that suits a plate best.

use super::lattice::Lattice;
use crate::geometry::{Bounds, Point, SortByNumber};
use crate::nesting::clock::Clock;
use crate::nesting::constants::construct::*;
use crate::nesting::problem::Problem;
use crate::nesting::space::{Item, Space, confined, ray_through};
use crate::nesting::stock_plate::positions_within;
use std::ops::Range;

/// Places, from left to right, for `count` parts on the plate beyond `start`, or for as many as fit.
/// They are free of each other, but not always of what is there.
pub(super) fn tile(
    problem: &Problem,
    space: &Space,
    drawing: usize,
    count: u32,
    start: f64,
    clock: &Clock,
) -> Vec<Item> {
    let lattices =
        problem.lattices.of(space.catalogue, drawing, space.sheets[0].stock_plate, space.sheets[0].walls, clock);
    let Some(densest) = lattices.first() else { return Vec::new() };
    let mut walls = space.sheets[0].walls;
    let widest = space.catalogue.orientation(densest.orientations[0]).reach;
    let ample = f64::from(count) * densest.cell_area() / walls.height() + 4.0 * widest.longer_side();
    (walls.min.x, walls.max.x) = (start.max(walls.min.x), walls.max.x.min(start + ample));

    let trials = (MOST_POSITIONS * densest.cell_area() / 2.0 / walls.area()).clamp(8.0, 6000.0) as usize;
    let mut rng = fastrand::Rng::with_seed(0);
    let right_edge = |item: &Item| item.at.x + space.catalogue.orientation(item.orientation).bounds.max.x;
    let (mut best, mut best_rank) = (Vec::new(), (0, f64::NEG_INFINITY));
    for trial in 0..trials {
        let lattice = &lattices[if trial < 4 * lattices.len() { trial / 4 } else { rng.usize(..lattices.len()) }];
        let Some(rooms) = rooms(space, lattice, walls) else { continue };
        // One of the two parts touches the left wall, and one the bottom; in later trials any part of the lattice.
        let touching = [rooms[0].min, rooms[1].min - lattice.partner];
        let mut origin = Point::new(touching[trial % 2].x, touching[trial / 2 % 2].y);
        if trial >= 4 * lattices.len() {
            let shift = lattice.steps[0] * f64::from(rng.i8(-20..20)) + lattice.steps[1] * f64::from(rng.i8(-20..20));
            origin.y += shift.y;
        }
        let rows = rows(space, lattice, origin, rooms);
        let taken = rows.iter().map(|row| row.columns.clone().count()).sum::<usize>().min(count as usize);
        if taken < best_rank.0.max(1) {
            continue;
        }
        let mut items = Vec::from_iter(rows.iter().flat_map(|row| row.items(space, lattice)));
        let last = items.select_nth_unstable_by(taken - 1, |a, b| right_edge(a).total_cmp(&right_edge(b))).1;
        let rank = (taken, -right_edge(last));
        if rank > best_rank {
            (best, best_rank) = (items, rank);
        }
        if taken == count as usize {
            // Only a shorter layout can win from now on, and counting its rows tells whether a trial is one.
            walls.max.x = -best_rank.1 - 2.0 * f64::from(space.catalogue.touch);
        }
    }
    best.sort_by_number(right_edge);
    best
}

/// Where each of the lattice's two parts may lie.
fn rooms(space: &Space, lattice: &Lattice, walls: Bounds) -> Option<[Bounds; 2]> {
    let room = |orientation: u32| positions_within(walls, space.catalogue.orientation(orientation).bounds, 0.0);
    Some([room(lattice.orientations[0])?, room(lattice.orientations[1])?])
}

/// One of a lattice's two parts, repeated along a row.
struct LatticeRow {
    orientation: u32,
    room: Bounds,
    start: Point,
    /// The steps from `start` at which it lies within its room.
    columns: Range<i64>,
}

impl LatticeRow {
    fn items(&self, space: &Space, lattice: &Lattice) -> impl Iterator<Item = Item> {
        let at = |column: i64| confined(self.start + lattice.steps[0] * column as f64, self.room);
        self.columns.clone().map(move |column| Item::new(space.catalogue, self.orientation, at(column), 0))
    }
}

fn rows(space: &Space, lattice: &Lattice, origin: Point, rooms: [Bounds; 2]) -> Vec<LatticeRow> {
    let [along, across] = lattice.steps;
    let mut rows = Vec::new();
    for ((orientation, first), room) in
        lattice.orientations.into_iter().zip([origin, origin + lattice.partner]).zip(rooms)
    {
        let loose = room.grown(f64::from(space.catalogue.touch) / 4.0);
        let levels = loose.corners().map(|corner| along.cross(corner - first) / along.cross(across));
        let (lowest, highest) =
            (levels.into_iter().fold(f64::MAX, f64::min), levels.into_iter().fold(f64::MIN, f64::max));
        for level in lowest.ceil() as i64..=highest.floor() as i64 {
            let start = first + across * level as f64;
            let (enters, leaves) = ray_through(loose, start, along);
            if enters <= leaves {
                rows.push(LatticeRow {
                    orientation,
                    room,
                    start,
                    columns: enters.ceil() as i64..leaves.floor() as i64 + 1,
                });
            }
        }
    }
    rows
}
