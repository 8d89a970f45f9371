//! A no-fit polygon under a grid, which makes an overlap test a look-up.

use super::convolution::Edge;
use super::edge_block::{EdgeBlock, LANES, Nearness};
use crate::geometry::Bounds;
use multiversion::multiversion;

/// The rounding error of single precision, as a fraction of the coordinates.
pub(super) const NOISE: f64 = 3e-7;

/// How deep a position lies in a no-fit polygon, and the unit direction of the shortest way out.
#[derive(Clone, Copy, Debug)]
pub(in crate::nesting) struct Penetration {
    pub depth: f32,
    pub out_x: f32,
    pub out_y: f32,
}

#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    /// A bit for each group of blocks that can hold the nearest edge; none when the cell is wholly free.
    groups: u16,
    /// The upper half of an `f32`: the depth at the cell's centre, or 0.
    depth: u16,
}

#[derive(Debug)]
pub(super) struct NoFit {
    min: [f32; 2],
    cells_per_length: [f32; 2],
    side: u16,
    blocks_per_group: u16,
    noise: f32,
    cells: Box<[Cell]>,
    blocks: Box<[EdgeBlock]>,
}

impl NoFit {
    /// A grid of `side` by `side` cells over `area`, beyond which all is free. Without edges, all within is forbidden.
    pub(super) fn new(mut edges: Vec<Edge>, area: Bounds, side: u16) -> Self {
        gather_neighbours(&mut edges);
        let blocks: Box<[EdgeBlock]> = edges.chunks(LANES).map(EdgeBlock::new).collect();
        let reach = area.min.length().max(area.max.length());
        let area = area.grown(reach * 1e-4);
        let mut table = Self {
            min: [area.min.x as f32, area.min.y as f32],
            cells_per_length: [area.width(), area.height()].map(|length| f32::from(side) / length as f32),
            side,
            blocks_per_group: blocks.len().div_ceil(16).max(1) as u16,
            noise: (NOISE * reach) as f32,
            cells: Box::default(),
            blocks,
        };
        table.cells = survey(&table, reach as f32);
        table
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.cells) + size_of_val(&*self.blocks)
    }

    #[inline(always)]
    fn cell(&self, x: f32, y: f32) -> Cell {
        let (column, row) =
            ((x - self.min[0]) * self.cells_per_length[0], (y - self.min[1]) * self.cells_per_length[1]);
        // As bits, a negative number is above every positive one.
        if column.to_bits().max(row.to_bits()) >= f32::from(self.side).to_bits() {
            return Cell::default();
        }
        self.cells[floor(row) * usize::from(self.side) + floor(column)]
    }

    /// The depth at the centre of the point's cell.
    #[inline(always)]
    pub(super) fn rough_depth(&self, x: f32, y: f32) -> f32 {
        f32::from_bits(u32::from(self.cell(x, y).depth) << 16)
    }

    /// `None` well clear of the polygon; a negative depth just outside it.
    #[inline(always)]
    pub(super) fn penetration(&self, x: f32, y: f32) -> Option<Penetration> {
        let mut groups = self.cell(x, y).groups;
        if groups == 0 {
            return None;
        }
        let (mut least, mut nearest) = (Nearness::FAR, usize::MAX);
        let size = usize::from(self.blocks_per_group);
        while groups != 0 {
            let first = groups.trailing_zeros() as usize * size;
            groups &= groups - 1;
            for index in first..(first + size).min(self.blocks.len()) {
                let nearness = self.blocks[index].nearest(x, y, self.noise);
                nearest = if nearness < least { index } else { nearest };
                least = least.min(nearness);
            }
        }
        Some(match self.blocks.get(nearest) {
            Some(block) => block.penetration(least, x, y),
            None => Penetration { depth: self.rough_depth(x, y), out_x: 1.0, out_y: 0.0 },
        })
    }

    /// See [`EdgeBlock::ray_hit`]. Infinite when the ray meets no edge.
    #[inline(always)]
    pub(super) fn ray_hit(&self, from: [f32; 2], step: [f32; 2], sense: f32, slack: f32) -> f32 {
        let mut least = f32::INFINITY;
        for block in &self.blocks {
            least = least.min(block.ray_hit(from, step, sense, slack));
        }
        least
    }
}

/// Of a number from 0 to 255, without the range checks of a cast.
#[inline(always)]
fn floor(value: f32) -> usize {
    const SHIFT: f32 = 256.0;
    // Adding can round up to the next whole number, which the factor just under one prevents.
    ((value * 0.999_99 + SHIFT).to_bits() >> 15 & 0xff) as usize
}

#[multiversion(targets("x86_64+avx+avx2"))]
fn survey(table: &NoFit, reach: f32) -> Box<[Cell]> {
    let side = usize::from(table.side);
    let packed = |depth: f32| (depth.max(0.0).to_bits() >> 16) as u16;
    if table.blocks.is_empty() {
        return vec![Cell { groups: 1, depth: packed(reach) }; side * side].into();
    }
    let [width, height] = table.cells_per_length.map(f32::recip);
    let radius = width.hypot(height) * 0.51;
    let mut cells = Vec::with_capacity(side * side);
    for row in 0..side {
        let y = table.min[1] + (row as f32 + 0.5) * height;
        for column in 0..side {
            let x = table.min[0] + (column as f32 + 0.5) * width;
            let (mut least, mut nearest) = (Nearness::FAR, &table.blocks[0]);
            let mut squared = [f32::INFINITY; 16];
            for (group, blocks) in squared.iter_mut().zip(table.blocks.chunks(table.blocks_per_group.into())) {
                let mut group_least = Nearness::FAR;
                for block in blocks {
                    let nearness = block.nearest(x, y, table.noise);
                    nearest = if nearness < least { block } else { nearest };
                    (least, group_least) = (least.min(nearness), group_least.min(nearness));
                }
                *group = group_least.squared_distance();
            }
            let depth = nearest.penetration(least, x, y).depth;
            let limit = (1.01 * (depth.abs() + 2.0 * radius)).powi(2);
            let groups =
                squared.iter().enumerate().fold(0, |bits, (group, &each)| bits | u16::from(each <= limit) << group);
            cells.push(if depth < -radius { Cell::default() } else { Cell { groups, depth: packed(depth) } });
        }
    }
    cells.into()
}

/// Orders the edges so that those of one block lie near each other.
fn gather_neighbours(edges: &mut [Edge]) {
    if edges.len() <= LANES {
        return;
    }
    let bounds = Bounds::of(edges.iter().map(|edge| edge.middle));
    let key = |edge: &Edge| if bounds.width() > bounds.height() { edge.middle.x } else { edge.middle.y };
    let half = edges.len().div_ceil(LANES) / 2 * LANES;
    edges.select_nth_unstable_by(half, |a, b| key(a).total_cmp(&key(b)));
    let (low, high) = edges.split_at_mut(half);
    gather_neighbours(low);
    gather_neighbours(high);
}
