//! The cost near one position, with each neighbour taken as a half-plane.
//!
//! That cost is least where two of the lines cross, or straight across to one. Going there at once takes a few
//! evaluations where a blind descent takes dozens, and it lands in exact contact.

use crate::nesting::shapes::Penetration;

const LANES: usize = 8;

/// Offsets are from the position at which the descent began.
#[derive(Default)]
pub(super) struct LocalModel {
    count: usize,
    neighbours: [u32; LANES],
    out_x: [f32; LANES],
    out_y: [f32; LANES],
    /// At offset zero.
    depth: [f32; LANES],
    weight: [f32; LANES],
}

/// The terms of the cost, and the limit of a step.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub touch: f32,
    /// Added to the depth of any overlap.
    pub toll: f32,
    pub radius: f32,
}

impl LocalModel {
    /// Takes in what was found at an offset. When the model is full, it keeps what it has.
    #[inline(always)]
    pub(super) fn learn(&mut self, neighbour: u32, found: Penetration, [x, y]: [f32; 2], weight: f32) {
        let mut known = 0u32;
        for lane in 0..LANES {
            known |= u32::from(self.neighbours[lane] == neighbour) << lane;
        }
        let lane = (known | 1 << self.count).trailing_zeros() as usize;
        if lane < LANES {
            self.count = self.count.max(lane + 1);
            (self.neighbours[lane], self.weight[lane]) = (neighbour, weight);
            (self.out_x[lane], self.out_y[lane]) = (found.out_x, found.out_y);
            self.depth[lane] = found.depth + found.out_x * x + found.out_y * y;
        }
    }

    /// The offset of least cost within the radius of `from`, and that cost.
    #[inline(always)]
    pub(super) fn best(&self, [from_x, from_y]: [f32; 2], terms: Terms) -> ([f32; 2], f32) {
        let mut depth = [0.0; LANES];
        for (lane, depth) in depth.iter_mut().enumerate() {
            *depth = self.depth[lane] - self.out_x[lane] * from_x - self.out_y[lane] * from_y;
        }
        let count = self.count.min(LANES);
        let nearness =
            1e-3 * terms.toll * self.weight[count.saturating_sub(1)].min(1e3) / (terms.radius * terms.radius);
        let (mut least, mut best) = (u32::MAX, [0.0; 2]);
        for line in 0..count {
            // Across to this line, then along it to each other one. A parallel line leaves just the step across.
            let (out_x, out_y, across) = (self.out_x[line], self.out_y[line], depth[line]);
            let (mut x, mut y, mut cost) = ([0.0; LANES], [0.0; LANES], [0.0; LANES]);
            for lane in 0..LANES {
                let sine = self.out_y[lane] * out_x - self.out_x[lane] * out_y;
                let along = (depth[lane] - across * (self.out_x[lane] * out_x + self.out_y[lane] * out_y)) / sine;
                let along = if along.abs() < terms.radius { along } else { 0.0 };
                (x[lane], y[lane]) = (out_x * across - out_y * along, out_y * across + out_x * along);
                cost[lane] = (across * across + along * along) * nearness;
            }
            for (other, depth) in depth.into_iter().enumerate().take(count) {
                for lane in 0..LANES {
                    let left = depth - self.out_x[other] * x[lane] - self.out_y[other] * y[lane];
                    // A mask and not a branch, or the compiler leaves the lanes scalar.
                    let mask = u32::from(left > terms.touch).wrapping_neg();
                    cost[lane] += f32::from_bits(((left + terms.toll) * self.weight[other]).to_bits() & mask);
                }
            }
            let mut keys = [0; LANES];
            for (lane, key) in keys.iter_mut().enumerate() {
                *key = cost[lane].to_bits() & !7 | lane as u32;
            }
            let key = keys.into_iter().fold(u32::MAX, u32::min);
            let lane = (key & 7) as usize;
            best = if key < least { [x[lane], y[lane]] } else { best };
            least = least.min(key);
        }
        ([from_x + best[0], from_y + best[1]], f32::from_bits(least))
    }
}
