//! A no-fit polygon under a grid, which makes an overlap test a look-up.

use super::convolution::RingEdge;
use super::edge_block::Penetration;
use super::edge_block::{EdgeBlock, LANES, Nearness};
use super::gather::gather;
use crate::geometry::Bounds;
use crate::nesting::instructions::Instructions;

/// The rounding error of single precision, as a fraction of the coordinates.
pub(super) const NOISE: f64 = 3e-7;

/// The senses of a ray's hit. They are factors, so that the lanes need no branch.
pub(in crate::nesting) const LEAVING: f32 = 1.0;
pub(in crate::nesting) const ENTERING: f32 = -1.0;

/// How many positions are screened at once.
pub(in crate::nesting) const BATCH: usize = 16;

/// Positions near one centre, as offsets from it.
pub(in crate::nesting) struct Batch {
    pub x: [f32; BATCH],
    pub y: [f32; BATCH],
}

#[derive(Debug)]
pub(super) struct NoFit {
    min: [f32; 2],
    cells_per_length: [f32; 2],
    side: u16,
    blocks_per_group: u16,
    noise: f32,
    /// For each cell: a bit for each group of blocks that can hold the nearest edge; none when it is wholly free.
    groups: Box<[u16]>,
    /// For each cell: the depth at its centre, in units of `depth_unit`. Cells on the border hold 0.
    depths: Box<[u8]>,
    depth_unit: f32,
    blocks: Box<[EdgeBlock]>,
}

impl NoFit {
    /// A grid of `side` by `side` cells over `area`, beyond which all is free. Without edges, all within is forbidden.
    pub(super) fn new(mut edges: Vec<RingEdge>, area: Bounds, side: u16, instructions: Instructions) -> Self {
        gather(&mut edges, LANES, |edge| edge.middle);
        let blocks: Box<[EdgeBlock]> = edges.chunks(LANES).map(EdgeBlock::new).collect();
        let reach = area.min.length().max(area.max.length());
        let area = area.grown(reach * 1e-4);
        let mut table = Self {
            min: [area.min.x as f32, area.min.y as f32],
            cells_per_length: [area.width(), area.height()].map(|length| f32::from(side) / length as f32),
            side,
            blocks_per_group: blocks.len().div_ceil(16).max(1) as u16,
            noise: (NOISE * reach) as f32,
            groups: Box::default(),
            depths: Box::default(),
            depth_unit: (area.shorter_side() / 400.0) as f32,
            blocks,
        };
        (table.groups, table.depths) = instructions.run(
            #[inline(always)]
            || survey(&table),
        );
        table
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.groups) + self.depths.len() + size_of_val(&*self.blocks)
    }

    #[inline(always)]
    fn groups_at(&self, x: f32, y: f32) -> u16 {
        let (column, row) =
            ((x - self.min[0]) * self.cells_per_length[0], (y - self.min[1]) * self.cells_per_length[1]);
        // As bits, a negative number is above every positive one.
        if column.to_bits().max(row.to_bits()) >= f32::from(self.side).to_bits() {
            return 0;
        }
        self.groups[(floor(row) * u32::from(self.side) + floor(column)) as usize]
    }

    /// Adds `weight` times the depth at the centre of each position's cell. `turn` is that of the batch's offsets.
    #[inline(always)]
    pub(super) fn add_rough_costs(
        &self,
        [x, y]: [f32; 2],
        [cos, sin]: [f32; 2],
        batch: &Batch,
        weight: f32,
        costs: &mut [f32; BATCH],
    ) {
        let last = f32::from(self.side) - 0.5;
        let cell = |along: f32, axis: usize| {
            let cell = along * self.cells_per_length[axis];
            let cell = if cell > 0.0 { cell } else { 0.0 };
            floor(if cell < last { cell } else { last })
        };
        let (x, y) = (x - self.min[0], y - self.min[1]);
        let mut cells = [0; BATCH];
        for (lane, index) in cells.iter_mut().enumerate() {
            let (across, up) = (batch.x[lane], batch.y[lane]);
            *index = cell(y + up * cos - across * sin, 1) * u32::from(self.side) + cell(x + across * cos + up * sin, 0);
        }
        let mut depths = [0; BATCH];
        for (depth, cell) in depths.iter_mut().zip(cells) {
            *depth = self.depths[cell as usize];
        }
        for (cost, depth) in costs.iter_mut().zip(depths) {
            *cost += f32::from(depth) * (weight * self.depth_unit);
        }
    }

    /// `None` well clear of the polygon; a negative depth just outside it.
    #[inline(always)]
    pub(super) fn penetration(&self, x: f32, y: f32) -> Option<Penetration> {
        let mut groups = self.groups_at(x, y);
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
            None => Penetration { depth: self.depth_unit * 255.0, out_x: 1.0, out_y: 0.0 },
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
fn floor(value: f32) -> u32 {
    const SHIFT: f32 = 256.0;
    // Adding can round up to the next whole number, which the factor just under one prevents.
    (value * 0.999_99 + SHIFT).to_bits() >> 15 & 0xff
}

#[inline(always)]
fn survey(table: &NoFit) -> (Box<[u16]>, Box<[u8]>) {
    let side = usize::from(table.side);
    if table.blocks.is_empty() {
        return (vec![1; side * side].into(), vec![u8::MAX; side * side].into());
    }
    let [width, height] = table.cells_per_length.map(f32::recip);
    let radius = width.hypot(height) * 0.51;
    let (mut all_groups, mut depths) = (Vec::with_capacity(side * side), Vec::with_capacity(side * side));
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
            all_groups.push(if depth < -radius { 0 } else { groups });
            let is_border = row.min(column) == 0 || row.max(column) == side - 1;
            depths.push(if is_border { 0 } else { (depth / table.depth_unit + 0.5) as u8 });
        }
    }
    (all_groups.into(), depths.into())
}
