//! The no-fit tables of all pairs, each built on first use and shared between threads.

use super::base_shape::{BaseShape, Detail};
use super::convolution::{ShapeRing, no_fit_edges};
use super::edge_block::Penetration;
use super::facing::Facing;
use super::no_fit::{BATCH, Batch, NoFit};
use crate::geometry::{Bounds, Point};
use crate::nesting::clock::{Clock, Deadline};
use crate::nesting::instructions::Instructions;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

/// The tables of one host: for each guest that is not after it, one for each difference of turns.
type Row = Box<[OnceLock<NoFit>]>;

pub(super) struct Tables {
    base_shapes: Vec<BaseShape>,
    /// Base shapes from here on never move, so they are never guests.
    movable: usize,
    pub step_count: u32,
    /// The unit vector of each turn.
    turns: Vec<[f32; 2]>,
    /// Coarse and fine.
    rows: Vec<[OnceLock<Row>; 2]>,
    grid_side: u16,
    bytes: AtomicUsize,
    most_bytes: usize,
    pub work: AtomicU64,
    /// Past it no table is built, so that a run ends promptly.
    pub deadline: Deadline,
    instructions: Instructions,
}

/// Answers for one part moving about another. Positions are the mover's less the other's.
#[derive(Clone, Copy)]
pub(in crate::nesting) struct Pair<'a> {
    table: &'a NoFit,
    /// Turns the table's frame into the plate's.
    turn: [f32; 2],
}

impl Tables {
    pub(super) fn new(
        base_shapes: Vec<BaseShape>,
        movable: usize,
        step_count: u32,
        grid_side: u16,
        clock: &Clock,
    ) -> Self {
        let turns = (0..step_count).map(|turn| unit_turn(turn, step_count)).map(|unit| [unit.x as f32, unit.y as f32]);
        let rows = base_shapes.iter().map(|_| Default::default()).collect();
        Self {
            base_shapes,
            movable,
            step_count,
            turns: turns.collect(),
            rows,
            grid_side,
            bytes: AtomicUsize::new(0),
            most_bytes: clock.most_table_bytes,
            work: AtomicU64::new(0),
            deadline: clock.deadline.clone(),
            instructions: clock.instructions,
        }
    }

    /// `None` when the two are to be kept apart by their boxes.
    #[inline(always)]
    pub(super) fn pair(&self, mover: Facing, other: Facing, detail: Detail) -> Option<Pair<'_>> {
        let mover_hosts = mover.base_shape > other.base_shape;
        let (host, guest) = if mover_hosts { (mover, other) } else { (other, mover) };
        let (base_shape, is_fine) = (host.base_shape as usize, detail == Detail::Fine);
        if detail == Detail::Boxes && self.base_shapes[base_shape].surrounds.is_none() {
            return None;
        }
        let difference = guest.turn.wrapping_sub(host.turn);
        let difference = difference.min(difference.wrapping_add(self.step_count));
        let slot = (guest.base_shape * self.step_count + difference) as usize;
        let table = match self.rows[base_shape][usize::from(is_fine)].get().and_then(|row| row[slot].get()) {
            Some(table) => table,
            None => self.build(base_shape, slot, is_fine)?,
        };
        let [cos, sin] = self.turns[host.turn as usize];
        let sign = if mover_hosts { -1.0 } else { 1.0 };
        Some(Pair { table, turn: [cos * sign, sin * sign] })
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.bytes.load(Ordering::Relaxed) > self.most_bytes || self.deadline.has_passed()
    }

    #[cold]
    #[inline(never)]
    fn build(&self, base_shape: usize, slot: usize, is_fine: bool) -> Option<&NoFit> {
        let host = &self.base_shapes[base_shape];
        if self.is_exhausted() && host.surrounds.is_none() {
            return None;
        }
        let steps = self.step_count as usize;
        let row = self.rows[base_shape][usize::from(is_fine)].get_or_init(|| {
            let row: Row = (0..self.movable.min(base_shape + 1) * steps).map(|_| OnceLock::new()).collect();
            self.bytes.fetch_add(size_of_val(&*row), Ordering::Relaxed);
            row
        });
        Some(row[slot].get_or_init(|| {
            let (guest, turn) = (&self.base_shapes[slot / steps], unit_turn((slot % steps) as u32, self.step_count));
            let (own, theirs, area, side) = match host.surrounds {
                Some(plate) => (&host.bare, &guest.bare, plate, 48),
                None => {
                    let (own, theirs) = if is_fine { (&host.fine, &guest.fine) } else { (&host.coarse, &guest.coarse) };
                    let (still, moving) = (host.reach(Point::new(1.0, 0.0)), guest.reach(turn));
                    (own, theirs, Bounds { min: still.min - moving.max, max: still.max - moving.min }, self.grid_side)
                }
            };
            let edges = no_fit_edges(own, theirs, turn.angle(), host.surrounds.is_some(), self.instructions);
            let corners = |loops: &[ShapeRing]| loops.iter().map(|each| each.points.len()).sum::<usize>();
            let work =
                20 + corners(own) * corners(theirs) / 2 + usize::from(side).pow(2) * edges.len().div_ceil(8) / 50;
            self.work.fetch_add(work as u64, Ordering::Relaxed);
            let table = NoFit::new(edges, area, side, self.instructions);
            self.bytes.fetch_add(table.bytes(), Ordering::Relaxed);
            table
        }))
    }
}

pub(super) fn unit_turn(turn: u32, step_count: u32) -> Point {
    let rotation_degrees = f64::from(turn) * 360.0 / f64::from(step_count);
    crate::geometry::Pose { rotation_degrees, ..Default::default() }.apply(Point::new(1.0, 0.0))
}

impl Pair<'_> {
    #[inline(always)]
    fn in_table(&self, offset: Point) -> [f32; 2] {
        let ([cos, sin], x, y) = (self.turn, offset.x as f32, offset.y as f32);
        [x * cos + y * sin, y * cos - x * sin]
    }

    /// Adds `weight` times the depth, to about half a cell of the grid, of each position of a batch round `offset`.
    #[inline(always)]
    pub(in crate::nesting) fn add_rough_costs(
        &self,
        offset: Point,
        batch: &Batch,
        weight: f32,
        costs: &mut [f32; BATCH],
    ) {
        self.table.add_rough_costs(self.in_table(offset), self.turn, batch, weight, costs);
    }

    #[inline(always)]
    pub(in crate::nesting) fn penetration(&self, offset: Point) -> Option<Penetration> {
        let ([x, y], [cos, sin]) = (self.in_table(offset), self.turn);
        let Penetration { depth, out_x, out_y } = self.table.penetration(x, y)?;
        Some(Penetration { depth, out_x: out_x * cos - out_y * sin, out_y: out_x * sin + out_y * cos })
    }

    /// How far the mover goes along a unit `direction` until it leaves or enters the other, as `sense` says.
    #[inline(always)]
    pub(in crate::nesting) fn ray_hit(&self, offset: Point, direction: Point, sense: f32, slack: f32) -> f64 {
        self.table.ray_hit(self.in_table(offset), self.in_table(direction), sense, slack).into()
    }
}
