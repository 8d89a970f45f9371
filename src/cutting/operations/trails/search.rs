//! Divides the edges of a group into few trails, with the head kept away from what is loose.
//!
//! It is greedy, from the last trail to the first. Each trail has two ends, and each node with an odd number of edges
//! needs one, so a trail between two such nodes wastes no start.

use super::walk::{Step, Supports, Walk};
use crate::cutting::motion::Motion;
use crate::cutting::shape::graph::Role;
use crate::geometry::Point;
use fastrand::Rng;
use std::collections::BTreeSet;

/// Costs are seconds. That of a start stands for the stop, the wait and the mark that it leaves.
const START_COST: f64 = 0.4;
/// The cutting head passes a piece that an earlier cut has freed.
const PASSING_COST: f64 = 0.7;
/// The head lands beside a loose piece.
const LANDING_COST: f64 = 30.0;
/// A cut comes back onto itself with no corner on the way. Its kerf is then one ring, from which a simulator that
/// takes away metal stroke by stroke cannot tell what came loose first.
const RING_COST: f64 = 3.0;
/// Of the least turn at a node that counts as a corner: 25°.
const CORNER_COSINE: f64 = 0.906;
/// Of equal trails the longer is taken, as it leaves more places to start from.
const EDGE_REWARD: f64 = 0.004;
/// For each piece that a trail frees: the trails before it may then start beside that piece.
const FREEING_REWARD: f64 = START_COST / 2.0;
/// A trail is looked for from so many of the nearest nodes, and from more while none is free of waste.
const FEW_NODES: usize = 6;
const MOST_NODES: usize = 48;

pub(super) struct TrailSearch<'a> {
    pub supports: &'a Supports<'a>,
    /// For each node: a slug or another part may lie loose beside it.
    pub is_crowded: &'a [bool],
    pub motion: Motion,
    /// Where the head goes after the group.
    pub onwards: Point,
}

/// Trails in the order of cutting, each with its steps in that order.
pub(super) struct TrailCover {
    pub trails: Vec<Vec<Step>>,
    pub cost: f64,
}

/// A trail that the walk could take next.
struct Candidate {
    steps: Vec<Step>,
    /// What it adds to the least that any trails can cost.
    waste: f64,
    rank: f64,
}

impl TrailSearch<'_> {
    /// With a `blur` above 0, chance decides between choices that are about as good.
    pub fn cover(&self, blur: f64, rng: &mut Rng) -> TrailCover {
        let (graph, mut walk) = (self.supports.graph, Walk::new(self.supports));
        let mut open: BTreeSet<usize> = (0..graph.nodes.len()).filter(|&node| walk.degrees[node] > 0).collect();
        let (mut cover, mut head) = (TrailCover { trails: Vec::new(), cost: 0.0 }, self.onwards);
        while !open.is_empty() {
            let Some(Candidate { mut steps, .. }) = self.next_trail(&mut walk, &open, head, blur, rng) else {
                if std::mem::replace(&mut walk.is_lenient, true) {
                    // What is left stays uncut, which the checks refuse.
                    cover.cost = f64::MAX;
                    break;
                }
                continue;
            };
            cover.cost += START_COST + self.motion.rapid_secs(head.distance(graph.nodes[steps[0].from]));
            let mut node = steps[0].from;
            for step in &steps {
                let left = std::mem::replace(&mut node, walk.take(step.edge, step.from));
                cover.cost += if walk.is_beside_loose(left) { PASSING_COST } else { 0.0 };
                for end in [left, node].into_iter().filter(|&end| walk.degrees[end] == 0) {
                    open.remove(&end);
                }
            }
            (cover.cost, head) = (cover.cost + self.landing_cost(&walk, node), graph.nodes[node]);
            steps.reverse();
            cover.trails.push(steps);
        }
        cover.trails.reverse();
        cover
    }

    fn next_trail(
        &self,
        walk: &mut Walk,
        open: &BTreeSet<usize>,
        head: Point,
        blur: f64,
        rng: &mut Rng,
    ) -> Option<Candidate> {
        let nodes = &self.supports.graph.nodes;
        let (mut odd, mut even) = (Vec::new(), Vec::new());
        for &node in open.iter().filter(|&&node| walk.ways_from(node).next().is_some()) {
            if walk.degrees[node] % 2 == 1 { &mut odd } else { &mut even }.push((nodes[node].distance(head), node));
        }
        let mut best: Option<Candidate> = None;
        for (mut starts, most) in [(odd, MOST_NODES), (even, FEW_NODES)] {
            let by_distance = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
            if starts.len() > most {
                starts.select_nth_unstable_by(most, by_distance);
            }
            let nearest = most.min(starts.len());
            starts[..nearest].sort_by(by_distance);
            for (tried, &(distance, node)) in starts.iter().enumerate() {
                let least_waste = best.as_ref().map_or(f64::INFINITY, |best| best.waste);
                if (tried >= FEW_NODES && least_waste == 0.0) || (tried >= most && least_waste < LANDING_COST / 2.0) {
                    break;
                }
                for first in walk.ways_from(node).collect::<Vec<_>>() {
                    let Some(mut candidate) = self.trail_from(walk, node, first, blur, rng) else { continue };
                    candidate.rank += self.motion.rapid_secs(distance) + blur * START_COST * rng.f64();
                    if best.as_ref().is_none_or(|best| candidate.rank < best.rank) {
                        best = Some(candidate);
                    }
                }
            }
            if best.as_ref().is_some_and(|best| best.waste == 0.0) {
                break;
            }
        }
        best
    }

    /// Walks as far as it gets, and gives the best place to have stopped.
    fn trail_from(&self, walk: &mut Walk, start: usize, first: usize, blur: f64, rng: &mut Rng) -> Option<Candidate> {
        let before = walk.steps.len();
        let mut waste = if walk.degrees[start] % 2 == 1 { 0.0 } else { START_COST };
        let (mut node, mut next, mut best, mut reward) = (start, Some(first), None::<(usize, f64, f64)>, 0.0);
        let (edges, mut since_corner, mut arriving) = (&self.supports.graph.edges, Vec::new(), Point::ZERO);
        while let Some(edge) = next {
            let left = node;
            node = walk.take(edge, left);
            if arriving.dot(edges[edge].heading_from(left)) < CORNER_COSINE {
                since_corner.clear();
            }
            since_corner.push(left);
            arriving = -edges[edge].heading_from(node);
            waste += if since_corner.contains(&node) { RING_COST } else { 0.0 };
            waste += if walk.is_beside_loose(left) { PASSING_COST } else { 0.0 };
            reward += if walk.steps.last().is_some_and(|step| step.holds.is_some()) { FREEING_REWARD } else { 0.0 };
            let is_pierce = edges[edge].role == Role::LeadIn;
            if is_pierce || walk.degrees[node] > 0 {
                let whole =
                    waste + self.landing_cost(walk, node) + if walk.degrees[node] % 2 == 1 { START_COST } else { 0.0 };
                let count = walk.steps.len() - before;
                let rank = whole - reward - (EDGE_REWARD * count as f64).min(START_COST / 2.0) - 1e-9 * count as f64;
                if best.is_none_or(|(_, _, least)| rank < least) {
                    best = Some((count, whole, rank));
                }
            }
            let is_hopeless = best.is_some_and(|(_, least, _)| waste > least + START_COST);
            next = if is_hopeless { None } else { self.next_edge(walk, edge, node, blur, rng) };
        }
        let candidate = best.map(|(count, waste, rank)| Candidate {
            steps: walk.steps[before..before + count].to_vec(),
            waste,
            rank,
        });
        walk.back_to(before);
        candidate
    }

    /// Along a loose piece, which the cut then leaves behind it; otherwise as straight on as can be.
    fn next_edge(&self, walk: &Walk, arriving: usize, node: usize, blur: f64, rng: &mut Rng) -> Option<usize> {
        let edges = &self.supports.graph.edges;
        let heading = -edges[arriving].heading_from(node);
        let mut merit = |index: usize| {
            let holds = edges[index].sides.iter().any(|&side| walk.is_loose(side));
            (if holds { 10.0 } else { 0.0 }) + edges[index].heading_from(node).dot(heading) + blur * rng.f64()
        };
        walk.ways_from(node)
            .map(|index| (merit(index), index))
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, index)| index)
    }

    fn landing_cost(&self, walk: &Walk, node: usize) -> f64 {
        match (walk.is_beside_loose(node), self.is_crowded.get(node)) {
            (true, _) => LANDING_COST,
            (false, Some(true)) => LANDING_COST / 2.0,
            (false, _) => 0.0,
        }
    }
}
