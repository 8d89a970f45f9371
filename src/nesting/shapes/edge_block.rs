//! Eight edges side by side, so that one vector instruction serves them all.

use super::convolution::RingEdge;

use std::array;

pub(super) const LANES: usize = 8;

/// Of two edges that meet at the nearest corner, this favours the one that the point faces more squarely.
const PAST_END_WEIGHT: f32 = 1.01;
const OUTSIDE_BIT: u32 = 8;
const LANE_BITS: u32 = 7;

#[derive(Clone, Debug)]
#[repr(align(32))]
pub(super) struct EdgeBlock {
    /// The normal, which points to free ground.
    out_x: [f32; LANES],
    out_y: [f32; LANES],
    /// The edge's middle, measured along its normal and along itself.
    line: [f32; LANES],
    middle: [f32; LANES],
    half_length: [f32; LANES],
    is_cut: [[bool; 2]; LANES],
}

/// Orders edges by their distance from a point. The low bits hold the side and the lane.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Nearness(u32);

impl Nearness {
    pub(super) const FAR: Self = Self(u32::MAX);

    pub(super) fn squared_distance(self) -> f32 {
        f32::from_bits(self.0)
    }
}

impl EdgeBlock {
    /// From one to eight edges; the last fills the spare lanes.
    pub(super) fn new(edges: &[RingEdge]) -> Self {
        let edge = |lane: usize| edges[lane.min(edges.len() - 1)];
        let lanes = |value: fn(RingEdge) -> f64| array::from_fn(|lane| value(edge(lane)) as f32);
        Self {
            out_x: lanes(|edge| edge.direction.y),
            out_y: lanes(|edge| -edge.direction.x),
            line: lanes(|edge| edge.middle.cross(edge.direction)),
            middle: lanes(|edge| edge.middle.dot(edge.direction)),
            half_length: lanes(|edge| edge.half_length),
            is_cut: array::from_fn(|lane| edge(lane).is_cut),
        }
    }

    /// How far the point is inside the edge's line, and how far along from its middle.
    #[inline(always)]
    fn local(&self, lane: usize, x: f32, y: f32) -> (f32, f32) {
        let (out_x, out_y) = (self.out_x[lane], self.out_y[lane]);
        (self.line[lane] - (out_x * x + out_y * y), out_x * y - out_y * x - self.middle[lane])
    }

    /// Within `noise`, an edge that calls the point forbidden wins: a hairline gap must not free all beside it.
    #[inline(always)]
    pub(super) fn nearest(&self, x: f32, y: f32, noise: f32) -> Nearness {
        let mut keys = [0; LANES];
        for (lane, key) in keys.iter_mut().enumerate() {
            let (inside, along) = self.local(lane, x, y);
            let (handicap, side) = if inside < 0.0 { (noise, OUTSIDE_BIT) } else { (0.0, 0) };
            let past_end = along.abs() - self.half_length[lane] + handicap;
            let past_end = if past_end > 0.0 { past_end } else { 0.0 };
            let across = inside - handicap;
            let squared = across * across + past_end * past_end * PAST_END_WEIGHT;
            *key = squared.to_bits() & !(OUTSIDE_BIT | LANE_BITS) | side | lane as u32;
        }
        Nearness(keys.into_iter().fold(u32::MAX, u32::min))
    }

    /// The way out, given that this block's edge is the nearest of all. The depth is negative on free ground.
    #[inline(always)]
    pub(super) fn penetration(&self, nearness: Nearness, x: f32, y: f32) -> Penetration {
        let lane = (nearness.0 & LANE_BITS) as usize;
        let (out_x, out_y) = (self.out_x[lane], self.out_y[lane]);
        let (inside, along) = self.local(lane, x, y);
        let past_end = along.abs() - self.half_length[lane];
        if past_end <= 0.0 {
            return Penetration { depth: inside, out_x, out_y };
        }
        let distance = (inside * inside + past_end * past_end).sqrt().max(f32::MIN_POSITIVE);
        let depth = if inside >= 0.0 || self.is_cut[lane][usize::from(along > 0.0)] { distance } else { -distance };
        let (across, back) = (inside / depth, past_end.copysign(-along) / depth);
        Penetration { depth, out_x: out_x * across - out_y * back, out_y: out_y * across + out_x * back }
    }

    /// The least distance along a ray to an edge that it leaves by or enters by, as `sense` says.
    ///
    /// Leaving is generous by `slack` at the ends of edges, and entering strict, so a ray can graze a corner.
    #[inline(always)]
    pub(super) fn ray_hit(&self, [x, y]: [f32; 2], [step_x, step_y]: [f32; 2], sense: f32, slack: f32) -> f32 {
        let mut keys = [0; LANES];
        for (lane, key) in keys.iter_mut().enumerate() {
            let (inside, along) = self.local(lane, x, y);
            let closing = self.out_x[lane] * step_x + self.out_y[lane] * step_y;
            let distance = inside / closing;
            let along = along + distance * (self.out_x[lane] * step_y - self.out_y[lane] * step_x);
            let hits = (closing * sense > 1e-5)
                & (inside * sense > slack * (sense - 1.0))
                & (along.abs() <= self.half_length[lane] + slack * sense);
            let distance = if distance > 0.0 { distance } else { 0.0 };
            *key = if hits { distance } else { f32::INFINITY }.to_bits();
        }
        f32::from_bits(keys.into_iter().fold(u32::MAX, u32::min))
    }
}

/// How deep a position lies in a no-fit polygon, and the unit direction of the shortest way out.
#[derive(Clone, Copy, Debug)]
pub(in crate::nesting) struct Penetration {
    pub depth: f32,
    pub out_x: f32,
    pub out_y: f32,
}
