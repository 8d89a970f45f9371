//! Segments as edges between the points where their ends meet.

use super::locality::{FEW, NodeGrid};
use super::{Sets, WELD, Work};
use crate::files::{Cause, WarningKind};
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Segment, SortByNumber};
use std::f64::consts::TAU;

/// A wider arc is halved, so that its two ends never meet each other.
const WIDEST_SWEEP: f64 = 0.85 * TAU;

/// An edge travelled one way: twice its index, and one more for backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LineStep(pub(super) usize);

impl LineStep {
    pub(super) fn edge(self) -> usize {
        self.0 / 2
    }

    pub(super) fn back(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The steps that leave a node. Most have two.
pub(super) type Exits = smallvec::SmallVec<[LineStep; 2]>;

pub(super) struct LineEdge {
    pub(super) segment: Segment,
    nodes: [usize; 2],
    /// The index of the segment that it was made from, or `None` where it spans a gap.
    pub(super) source: Option<usize>,
}

#[derive(Default)]
pub(super) struct LineGraph {
    pub(super) edges: Vec<LineEdge>,
    /// The steps that leave each node.
    pub(super) exits: Vec<Exits>,
    points: Vec<Point>,
}

impl LineGraph {
    pub(super) fn new(segments: &[Segment], work: &mut Work) -> Result<Self, Cause> {
        Self::with_sources(segments.iter().enumerate().map(|(index, segment)| (*segment, Some(index))), work)
    }

    /// Leaves out exact doubles.
    pub(super) fn with_sources(
        pieces: impl Iterator<Item = (Segment, Option<usize>)>,
        work: &mut Work,
    ) -> Result<Self, Cause> {
        let (mut graph, mut grid) = (Self::default(), NodeGrid::default());
        graph.edges.reserve(pieces.size_hint().0);
        for (whole, source) in pieces {
            let is_wide = matches!(whole, Segment::Arc(arc) if arc.sweep.abs() > WIDEST_SWEEP);
            let halves: &[Segment] =
                if is_wide { &[whole.between(0.0, 0.5), whole.between(0.5, 1.0)] } else { &[whole] };
            for &segment in halves {
                let nodes = [segment.start(), segment.end()].map(|end| grid.node_at(end, &mut graph.points));
                graph.exits.resize_with(graph.points.len(), Exits::new);
                work.near_pairs.spend(graph.exits[nodes[0]].len().saturating_sub(2))?;
                if graph.has_double(&segment, nodes) {
                    work.findings.at(segment.point_at(0.5), WarningKind::Doubled);
                } else if nodes[0] != nodes[1] {
                    graph.add(LineEdge { segment, nodes, source });
                }
            }
        }
        Ok(graph)
    }

    fn has_double(&self, segment: &Segment, [from, to]: [usize; 2]) -> bool {
        let is_same = |step: &LineStep| self.segment(*step).point_at(0.5).distance(segment.point_at(0.5)) <= 4.0 * WELD;
        self.exits[from].iter().filter(|&&step| self.head(step) == to).any(is_same)
    }

    fn add(&mut self, edge: LineEdge) {
        let forwards = LineStep(2 * self.edges.len());
        self.exits[edge.nodes[0]].push(forwards);
        self.exits[edge.nodes[1]].push(forwards.back());
        self.edges.push(edge);
    }

    /// The node that a step leaves.
    pub(super) fn tail(&self, step: LineStep) -> usize {
        self.edges[step.edge()].nodes[step.0 % 2]
    }

    pub(super) fn head(&self, step: LineStep) -> usize {
        self.tail(step.back())
    }

    pub(super) fn segment(&self, step: LineStep) -> Segment {
        let segment = self.edges[step.edge()].segment;
        if step.0.is_multiple_of(2) { segment } else { segment.reversed() }
    }

    /// The drawn segments of a walk, with its gaps still open.
    pub(super) fn drawn(&self, walk: &[LineStep]) -> Vec<Segment> {
        walk.iter().filter(|step| self.edges[step.edge()].source.is_some()).map(|&step| self.segment(step)).collect()
    }

    pub(super) fn contour(&self, walk: &[LineStep]) -> Contour {
        Contour::new(walk.iter().map(|&step| self.segment(step)).collect())
    }

    /// Whether a walk comes back to its start and meets nothing else.
    pub(super) fn is_ring(&self, chain: &[LineStep]) -> bool {
        chain.first().is_some_and(|&first| self.exits[self.tail(first)].len() == 2)
    }

    /// Every edge, in walks that end only at loose ends and at junctions.
    pub(super) fn chains(&self) -> Vec<Vec<LineStep>> {
        self.chains_where(|_| true).collect()
    }

    pub(super) fn rings(&self) -> impl Iterator<Item = Vec<LineStep>> {
        self.chains_where(|chain| self.is_ring(chain))
    }

    fn chains_where(&self, is_wanted: impl Fn(&[LineStep]) -> bool) -> impl Iterator<Item = Vec<LineStep>> {
        let (mut is_walked, mut chain) = (vec![false; self.edges.len()], Vec::new());
        let from_ends = self.exits.iter().filter(|exits| exits.len() != 2).flatten().copied();
        from_ends.chain((0..self.edges.len()).map(|edge| LineStep(2 * edge))).filter_map(move |mut step| {
            chain.clear();
            while !std::mem::replace(&mut is_walked[step.edge()], true) {
                chain.push(step);
                let [one, other] = self.exits[self.head(step)][..] else { break };
                step = if one == step.back() { other } else { one };
            }
            (!chain.is_empty() && is_wanted(&chain)).then(|| chain.clone())
        })
    }

    /// Spans the gaps between loose ends, the narrowest first.
    pub(super) fn join_ends(&mut self, reach: f64, work: &mut Work) -> Result<(), Cause> {
        /// A chain does not close on itself across a gap that is more than this share of its length.
        const GAP_SHARE: f64 = 0.2;
        let (mut chains, mut lengths) = (Sets::new(self.points.len()), vec![0.0; self.points.len()]);
        for edge in &self.edges {
            chains.unite(edge.nodes[0], edge.nodes[1]);
        }
        for edge in &self.edges {
            lengths[chains.leader(edge.nodes[0])] += edge.segment.length();
        }
        for (gap, nodes) in self.gaps(reach, work)? {
            let [one, other] = nodes.map(|node| chains.leader(node));
            if nodes.iter().any(|&node| self.exits[node].len() != 1) || (one == other && gap > GAP_SHARE * lengths[one])
            {
                continue;
            }
            lengths[one] += lengths[other];
            chains.unite(one, other);
            self.add(LineEdge {
                segment: Segment::line(self.points[nodes[0]], self.points[nodes[1]]),
                nodes,
                source: None,
            });
        }
        Ok(())
    }

    fn gaps(&self, reach: f64, work: &mut Work) -> Result<Vec<(f64, [usize; 2])>, Cause> {
        const NEAREST: usize = 4;
        let ends = (0..self.points.len()).filter(|&node| self.exits[node].len() == 1);
        let around = |node: usize| Bounds::of([self.points[node]]);
        let index = BoxIndex::of(ends.map(|node| (node, around(node))).collect());
        let mut gaps = Vec::new();
        for node in index.by_place() {
            let near = index.meeting_in_order(around(node).grown(reach + WELD));
            work.near_pairs.spend(near.len())?;
            let others = near.into_iter().filter(|&other| other > node);
            let mut own: Vec<_> =
                others.map(|other| (self.points[node].distance(self.points[other]), [node, other])).collect();
            own.sort_by_number(|each| each.0);
            gaps.extend(own.into_iter().take(NEAREST).filter(|(gap, _)| *gap <= reach + WELD));
        }
        drop(index);
        // The order matters only where gaps compete for an end. In a huge drawing the others stay in order of place.
        let mut claims = vec![0_u8; self.points.len()];
        for node in gaps.iter().flat_map(|(_, nodes)| *nodes) {
            claims[node] = claims[node].saturating_add(1);
        }
        let is_huge = gaps.len() > FEW;
        let mut contested: Vec<_> =
            gaps.extract_if(.., |(_, nodes)| !is_huge || nodes.iter().any(|&node| claims[node] > 1)).collect();
        contested.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        gaps.extend(contested);
        Ok(gaps)
    }
}
