//! Keeps work on a huge drawing within the processor's cache, however its lines are ordered in the file.

use super::WELD;
use crate::geometry::{Bounds, Point, Segment};
use foldhash::fast::RandomState;
use std::collections::HashMap;

/// So many lines fit the cache anyway.
pub(super) const FEW: usize = 20_000;

type Cell = (i64, i64);

/// Neighbours together, along a Z curve. A few segments keep the order of the file.
pub(super) fn sort_by_place(segments: &mut Vec<Segment>) {
    if segments.len() <= FEW {
        return;
    }
    let bounds = Bounds::of(segments.iter().map(Segment::start));
    let scale = f64::from(u16::MAX) / bounds.longer_side();
    let spread = |value: f64| {
        let steps = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
        steps.into_iter().fold((value * scale) as u32, |bits, (shift, mask)| (bits | bits << shift) & mask)
    };
    let key = |offset: Point| u64::from(spread(offset.x) | spread(offset.y) << 1);
    let mut order: Vec<u64> =
        segments.iter().zip(0..).map(|(each, index)| key(each.start() - bounds.min) << 32 | index).collect();
    order.sort_unstable();
    *segments = order.into_iter().map(|keyed| segments[keyed as u32 as usize]).collect();
}

/// Finds the node at a point, in a grid of cells that are much wider than a weld.
#[derive(Default)]
pub(super) struct NodeGrid {
    /// By tiles of many cells, so that neighbours share a small table.
    last_in_cell: HashMap<Cell, HashMap<Cell, usize, RandomState>, RandomState>,
    earlier_in_cell: Vec<Option<usize>>,
}

impl NodeGrid {
    pub(super) fn node_at(&mut self, point: Point, points: &mut Vec<Point>) -> usize {
        const TILE_BITS: u32 = 12;
        // Rounding keeps round coordinates off the cells' borders.
        let cell = |value: f64| (value / (25.0 * WELD)).round() as i64;
        let tile = |(x, y): Cell| (x >> TILE_BITS, y >> TILE_BITS);
        for x in cell(point.x - WELD)..=cell(point.x + WELD) {
            for y in cell(point.y - WELD)..=cell(point.y + WELD) {
                let last = self.last_in_cell.get(&tile((x, y))).and_then(|cells| cells.get(&(x, y))).copied();
                let mut nodes = std::iter::successors(last, |&node| self.earlier_in_cell[node]);
                if let Some(node) = nodes.find(|&node| points[node].distance(point) <= WELD) {
                    return node;
                }
            }
        }
        let own = (cell(point.x), cell(point.y));
        self.earlier_in_cell.push(self.last_in_cell.entry(tile(own)).or_default().insert(own, points.len()));
        points.push(point);
        points.len() - 1
    }
}
