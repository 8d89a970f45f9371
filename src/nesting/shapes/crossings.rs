//! Where a line crosses many directed segments, and in which sense.

use super::gather::gather;
use crate::geometry::{Bounds, Point};
use std::array;

const BLOCK: usize = 16;

/// The segments in blocks of neighbours, so that a line passes most blocks by their boxes.
pub(super) struct Crossings(Vec<Block>);

struct Block {
    from_x: [f64; BLOCK],
    from_y: [f64; BLOCK],
    to_x: [f64; BLOCK],
    to_y: [f64; BLOCK],
    centre: Point,
    half_size: Point,
}

/// A stretch of line, moved a hair to its right so that no segment lies along it.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub start: Point,
    pub direction: Point,
    pub length: f64,
    pub beside: f64,
}

impl Block {
    /// Spare lanes get segments of no length, which cross nothing.
    fn new(segments: &[[Point; 2]]) -> Self {
        let segment = |lane: usize| segments.get(lane).copied().unwrap_or([segments[0][0]; 2]);
        let lanes = |value: fn([Point; 2]) -> f64| array::from_fn(|lane| value(segment(lane)));
        let bounds = Bounds::of(segments.iter().flatten().copied());
        Self {
            from_x: lanes(|[from, _]| from.x),
            from_y: lanes(|[from, _]| from.y),
            to_x: lanes(|[_, to]| to.x),
            to_y: lanes(|[_, to]| to.y),
            centre: bounds.centre(),
            half_size: (bounds.max - bounds.min) / 2.0,
        }
    }
}

impl Crossings {
    pub(super) fn new(mut segments: Vec<[Point; 2]>) -> Self {
        gather(&mut segments, BLOCK, |&[from, to]| from + to);
        Self(segments.chunks(BLOCK).map(Block::new).collect())
    }

    /// The winding number at the probe's start. `changes` gets each distance along it at which that changes, and by
    /// how much.
    #[inline(always)]
    pub(super) fn along(&self, probe: Probe, changes: &mut Vec<(f64, i32)>) -> i32 {
        let Probe { start, direction, length, beside } = probe;
        let outward = -direction.left();
        let line = outward.dot(start) + beside;
        let side = |x: f64, y: f64| x * outward.x + y * outward.y - line;
        let (cos, sin) = (direction.x.abs(), direction.y.abs());
        let mut winding = 0;
        changes.clear();
        for block in &self.0 {
            let (centre, half) = (block.centre, block.half_size);
            let is_aside = side(centre.x, centre.y).abs() > half.x * sin + half.y * cos + beside;
            if is_aside || (centre - start).dot(direction) > half.x * cos + half.y * sin + length + beside {
                continue;
            }
            let mut lanes = 0u32;
            for lane in 0..BLOCK {
                let sides = [side(block.from_x[lane], block.from_y[lane]), side(block.to_x[lane], block.to_y[lane])];
                lanes |= u32::from((sides[0] > 0.0) != (sides[1] > 0.0)) << lane;
            }
            while lanes != 0 {
                let lane = lanes.trailing_zeros() as usize % BLOCK;
                lanes &= lanes - 1;
                let from = Point::new(block.from_x[lane], block.from_y[lane]);
                let to = Point::new(block.to_x[lane], block.to_y[lane]);
                let (from_side, to_side) = (side(from.x, from.y), side(to.x, to.y));
                let along = (from.lerp(to, from_side / (from_side - to_side)) - start).dot(direction);
                let change = if to_side > 0.0 { 1 } else { -1 };
                winding += if along <= 0.0 { change } else { 0 };
                if along > 0.0 && along < length {
                    changes.push((along, change));
                }
            }
        }
        winding
    }
}
