//! Where the beam enters a group: once for each set of edges that hang together.

use super::graph::{Edge, Graph, PLATE, Role};
use super::trail::Remark;
use crate::cutting::contour::fit::SCALES;
use crate::cutting::contour::lead::Anchor;
use crate::cutting::contour::track::LEAD_MERGING;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::{FindingKind, LeadChange, Severity, Stroke};
use crate::geometry::{Contour, DisjointSets, Point, Segment};
use crate::job::LeadIn;

/// A pierce goes this far out of its way to meet the rim where a span does, which saves a start.
const JUNCTION_REACH: f64 = 150.0;
/// So many places are tried at each size of the lead.
const MOST_TRIES: usize = 60;

/// A node on the rim, and the way to it from its pierce.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub node: usize,
    pub lead_in: Vec<Segment>,
    /// What the lead should be, if it fits once the direction of the cut is known.
    pub wanted: LeadIn,
    /// The lead was set by hand, and is cut as it is.
    pub is_exact: bool,
    pub is_manual: bool,
}

/// Makes a node of each start that was set by hand on the rim, and gives the nodes with their parts.
pub(super) fn hand_starts(
    graph: &mut Graph,
    strategy: &ContourCuttingStrategy,
    remarks: &mut Vec<Remark>,
) -> Vec<(usize, usize)> {
    const AT_NODE: f64 = 0.5;
    let mut starts = Vec::new();
    for face in 0..graph.faces.len() {
        let Some(part) = graph.faces[face].part else { continue };
        let (edits, placed) = (strategy.parts[part].edits.contour(0), &strategy.geometry.parts[part]);
        let point = placed.pose.apply(placed.shape.region.outline.point_along(edits.start.unwrap_or(0.0)));
        let is_beside = |index: &usize| {
            let edge = &graph.edges[*index];
            edge.is_outer() && edge.sides[0] == face && edge.path.distance_to(point) <= strategy.parameters.kerf + 0.05
        };
        let Some(index) = edits.start.and_then(|_| (0..graph.edges.len()).find(is_beside)) else {
            let kind = FindingKind::HandLeadsInGroup;
            remarks.extend(edits.has_manual_leads().then(|| Remark::new(Severity::Warning, part, point, kind)));
            continue;
        };
        let (edge, along) = (&graph.edges[index], graph.edges[index].path.nearest_along(point));
        let node = if along < AT_NODE {
            edge.ends[0]
        } else if along > edge.path.length() - AT_NODE {
            edge.ends[1]
        } else {
            let rest = graph.split(index, along);
            graph.edges[rest].ends[0]
        };
        starts.push((node, part));
    }
    starts
}

/// Chooses the entries of one group.
pub(super) struct Pierces<'a> {
    pub graph: &'a Graph,
    pub strategy: &'a ContourCuttingStrategy,
    /// Nodes, each with its part.
    pub hand_starts: &'a [(usize, usize)],
}

impl Pierces<'_> {
    /// One for each set of edges, near to `approach`.
    pub fn entries(&self, approach: Point, remarks: &mut Vec<Remark>) -> Vec<Entry> {
        let (graph, at_nodes) = (self.graph, self.graph.edges_at_nodes());
        let mut sets = DisjointSets::new(graph.nodes.len());
        graph.edges.iter().filter(|edge| edge.role != Role::Tab).for_each(|edge| sets.join(edge.ends[0], edge.ends[1]));
        let is_clear: Vec<bool> =
            at_nodes.iter().enumerate().map(|(node, edges)| is_clear_of_corners(graph, edges, node)).collect();
        let entry = |mut nodes: Vec<usize>| {
            let cost = |&node: &usize| {
                let drawbacks = usize::from(at_nodes[node].len() % 2 == 0) + 2 * usize::from(!is_clear[node]);
                graph.nodes[node].distance(approach) + drawbacks as f64 * JUNCTION_REACH
            };
            nodes.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
            let rim: Vec<(usize, Anchor)> =
                nodes.iter().filter_map(|&node| Some((node, self.anchor(node, &at_nodes[node])?))).collect();
            self.by_hand(&rim, remarks).or_else(|| self.fitted(&rim)).unwrap_or_else(|| {
                let (node, wanted) = (rim.first().map_or(nodes[0], |(node, _)| *node), LeadIn::None);
                let part = graph.faces[graph.edges[at_nodes[node][0]].sides[0]].part.unwrap_or_default();
                remarks.push(Remark::new(
                    Severity::Warning,
                    part,
                    graph.nodes[node],
                    FindingKind::LeadChanged(Stroke::LeadIn, LeadChange::LeftOut),
                ));
                Entry { node, lead_in: Vec::new(), wanted, is_exact: false, is_manual: false }
            })
        };
        sets.sets().into_iter().map(entry).collect()
    }

    fn anchor(&self, node: usize, edges: &[usize]) -> Option<Anchor> {
        let edge = edges.iter().map(|&index| &self.graph.edges[index]).find(|edge| edge.is_outer())?;
        anchor_on(edge, node)
    }

    fn by_hand(&self, rim: &[(usize, Anchor)], remarks: &mut Vec<Remark>) -> Option<Entry> {
        let mut starts =
            self.hand_starts.iter().filter_map(|&(node, part)| Some((*rim.iter().find(|each| each.0 == node)?, part)));
        let (place, part) = starts.next()?;
        let by_hand = self.strategy.parts[part].edits.contour(0).lead_in;
        let exact = by_hand.map(|wanted| Entry {
            node: place.0,
            lead_in: place.1.lead_in(wanted),
            wanted,
            is_exact: true,
            is_manual: true,
        });
        let entry = exact.or_else(|| self.fitted(&[place]));
        let passed_over = starts.chain(entry.is_none().then_some((place, part)));
        for ((node, _), part) in passed_over {
            let kind = FindingKind::HandStartPassedOver;
            remarks.push(Remark::new(Severity::Warning, part, self.graph.nodes[node], kind));
        }
        entry.map(|entry| Entry { is_manual: true, ..entry })
    }

    /// A lead that is square to the rim serves the cut in either direction.
    fn fitted(&self, rim: &[(usize, Anchor)]) -> Option<Entry> {
        let parameters = &self.strategy.parameters;
        let (wanted, clearance) = (parameters.external.lead_in, parameters.pierce_clearance);
        for scale in SCALES {
            for &(node, anchor) in rim.iter().take(MOST_TRIES) {
                let length = anchor.lead_in(wanted).iter().map(Segment::length).sum::<f64>().max(clearance) * scale;
                let lead = if wanted == LeadIn::None { wanted } else { LeadIn::Line { length, angle_degrees: 90.0 } };
                let lead_in = anchor.lead_in(lead);
                if self.strategy.geometry.lead_misfit(&lead_in, clearance).is_none() {
                    return Some(Entry { node, lead_in, wanted, is_exact: false, is_manual: false });
                }
            }
        }
        None
    }
}

/// Whether the `edges` at a node run on with no corner for as long as a lead-in's kerf runs into theirs. Otherwise
/// the cut that comes back there frees its part before it gets to the corner.
pub(super) fn is_clear_of_corners(graph: &Graph, edges: &[usize], node: usize) -> bool {
    let mut cut = edges.iter().map(|&index| &graph.edges[index]).filter(|edge| edge.role != Role::LeadIn);
    cut.all(|edge| edge.is_smooth_from(node, LEAD_MERGING))
}

/// For a cut that leaves `node` along an edge of the rim.
pub(super) fn anchor_on(edge: &Edge, node: usize) -> Option<Anchor> {
    let (is_forwards, tangent) = (edge.ends[0] == node, edge.heading_from(node));
    let point = if is_forwards { edge.path.segments.first()?.start() } else { edge.path.segments.last()?.end() };
    Some(Anchor { point, tangent, normal: if is_forwards { -tangent.left() } else { tangent.left() } })
}

/// Adds each lead-in as an edge, so that the search treats it like any other.
pub(super) fn add_to(graph: &mut Graph, entries: &[Entry]) {
    for entry in entries {
        let pierce = graph.add_node(entry.lead_in.first().map_or(graph.nodes[entry.node], Segment::start));
        graph.edges.push(Edge {
            path: Contour::new(entry.lead_in.clone()),
            ends: [pierce, entry.node],
            sides: [PLATE; 2],
            role: Role::LeadIn,
        });
    }
}
