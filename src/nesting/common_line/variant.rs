//! A job in which blocks stand for some of the parts, and the way back from its layouts.

use super::blocks::{BlockMaker, BlockOrder, BlockSize};
use crate::geometry::{Pose, SortByNumber};
use crate::job::{Job, Part, Plate};

/// What the search is given in the place of the real job. The real drawings keep their indices, and blocks follow.
#[derive(Clone, PartialEq)]
pub(super) struct Variant {
    pub job: Job,
    pub wanted: Vec<u32>,
    /// For each block, its members.
    blocks: Vec<Vec<Part>>,
}

impl Variant {
    pub(super) fn plain(job: &Job, wanted: &[u32]) -> Self {
        Self { job: job.without_layout(), wanted: wanted.to_vec(), blocks: Vec::new() }
    }

    /// `placed` says how many of each drawing are expected to have room, and only those go into blocks.
    pub(super) fn with_blocks(
        mut self,
        blockers: &[Option<BlockMaker>],
        placed: &[u32],
        block_size: BlockSize,
    ) -> Self {
        let drawings = self.job.drawings.clone();
        let areas: Vec<f64> = drawings.iter().map(|drawing| drawing.region.outline.signed_area()).collect();
        let mut order: Vec<usize> = (0..drawings.len()).filter(|&index| placed[index] > 0).collect();
        order.sort_by_number(|&each| areas[each]);
        let least_hole = order.first().map_or(0.0, |&index| areas[index]);
        while let Some(&first) = order.first() {
            let is_alike = |&index: &usize| drawings[index].material.is_same(&drawings[first].material);
            let alike: Vec<usize>;
            (alike, order) = order.into_iter().partition(is_alike);
            let whole: f64 = alike.iter().map(|&index| areas[index] * f64::from(placed[index])).sum();
            let mut singles = block_size.singles * whole;
            for index in alike {
                let kept = ((singles / areas[index]).round() as u32).min(placed[index]);
                singles -= f64::from(kept) * areas[index];
                let Some(blocker) = &blockers[index] else { continue };
                self.job.drawings[index] = blocker.squared();
                for blocks in blocker.orders(placed[index] - kept, block_size.size * whole.min(blocker.room.area())) {
                    self.add(index, blocker, blocks, least_hole);
                }
            }
        }
        self
    }

    /// A plate of this job as one of the real job. Each block becomes a group.
    pub(super) fn expanded(&self, plate: &Plate) -> Plate {
        let first_block = self.job.drawings.len() - self.blocks.len();
        let (mut parts, mut numbers) = (Vec::new(), super::free_group_numbers(plate));
        for part in &plate.parts {
            match part.drawing.checked_sub(first_block) {
                None => parts.push(part.clone()),
                Some(block) => {
                    let group = numbers.next();
                    let laid = |member: &Part| Part { group, ..member.transformed(&part.pose) };
                    parts.extend(self.blocks[block].iter().map(laid));
                }
            }
        }
        Plate { parts, ..plate.clone() }
    }

    fn add(&mut self, index: usize, blocker: &BlockMaker, blocks: BlockOrder, least_hole: f64) {
        let Some((drawing, members)) = blocker.block(blocks, least_hole) else { return };
        self.wanted[index] -= blocks.copies * members.len() as u32;
        self.wanted.push(blocks.copies);
        self.job.drawings.push(drawing);
        self.blocks.push(members.into_iter().map(|pose: Pose| Part::new(index, pose)).collect());
    }
}
