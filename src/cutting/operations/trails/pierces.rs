//! Where the beam enters a group: once for each set of edges that hang together.

use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::{FindingKind, LeadChange, Stroke};
use crate::cutting::shape::fit::SCALES;
use crate::cutting::shape::graph::{Edge, Graph, PLATE, Role};
use crate::cutting::shape::lead::Anchor;
use crate::cutting::shape::reserved::{LeadRoom, Reserved};
use crate::cutting::shape::site::Site;
use crate::cutting::shape::track::LEAD_MERGING;
use crate::geometry::{Contour, DisjointSets, Point, Segment, SortByNumber};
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
pub(super) fn hand_starts(graph: &mut Graph, site: &Site, findings: &mut Vec<Finding>) -> Vec<(usize, usize)> {
    const AT_NODE: f64 = 0.5;
    let mut starts = Vec::new();
    for face in 0..graph.faces.len() {
        let Some(part) = graph.faces[face].part else { continue };
        let edits = site.parts[part].edits.contour(0);
        let Some(point) = site.point_on(part, 0, edits.start.unwrap_or(0.0)) else { continue };
        let is_beside = |index: &usize| {
            let edge = &graph.edges[*index];
            edge.is_outer() && edge.sides[0] == face && edge.path.distance_to(point) <= site.parameters.kerf + 0.05
        };
        let Some(index) = edits.start.and_then(|_| (0..graph.edges.len()).find(is_beside)) else {
            let kind = FindingKind::HandLeadsInGroup;
            findings.extend(edits.has_manual_leads().then(|| site.finding(Severity::Warning, Some(part), point, kind)));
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
    pub site: &'a Site,
    /// Nodes, each with its part.
    pub hand_starts: &'a [(usize, usize)],
}

impl Pierces<'_> {
    /// One for each set of edges, near to `approach`. Each is added to what is `reserved`.
    pub fn entries(&self, reserved: &mut Reserved, approach: Point, findings: &mut Vec<Finding>) -> Vec<Entry> {
        let (graph, at_nodes) = (self.graph, self.graph.edges_at_nodes());
        let mut sets = DisjointSets::new(graph.nodes.len());
        for edge in graph.edges.iter().filter(|edge| edge.role != Role::Tab) {
            sets.join(edge.ends[0], edge.ends[1]);
        }
        let is_clear: Vec<bool> =
            at_nodes.iter().enumerate().map(|(node, edges)| is_clear_of_corners(graph, edges, node)).collect();
        let mut entries = Vec::new();
        for mut nodes in sets.sets() {
            let cost = |&node: &usize| {
                let drawbacks = usize::from(at_nodes[node].len() % 2 == 0) + 2 * usize::from(!is_clear[node]);
                graph.nodes[node].distance(approach) + drawbacks as f64 * JUNCTION_REACH
            };
            nodes.sort_by_number(cost);
            let rim: Vec<(usize, Anchor)> =
                nodes.iter().filter_map(|&node| Some((node, self.anchor(node, &at_nodes[node])?))).collect();
            let room = LeadRoom { site: self.site, reserved };
            let entry = self.by_hand(room, &rim, findings).or_else(|| fitted(room, &rim)).unwrap_or_else(|| {
                let node = rim.first().map_or(nodes[0], |(node, _)| *node);
                let part = graph.faces[graph.edges[at_nodes[node][0]].sides[0]].part;
                let kind = FindingKind::LeadChanged(Stroke::LeadIn, LeadChange::LeftOut);
                findings.push(self.site.finding(Severity::Warning, part, graph.nodes[node], kind));
                Entry { node, lead_in: Vec::new(), wanted: LeadIn::None, is_exact: false, is_manual: false }
            });
            reserved.add_lead(&entry.lead_in, graph.nodes[entry.node], self.site.parameters.kerf);
            entries.push(entry);
        }
        entries
    }

    fn anchor(&self, node: usize, edges: &[usize]) -> Option<Anchor> {
        let edge = edges.iter().map(|&index| &self.graph.edges[index]).find(|edge| edge.is_outer())?;
        anchor_on(edge, node)
    }

    fn by_hand(&self, room: LeadRoom, rim: &[(usize, Anchor)], findings: &mut Vec<Finding>) -> Option<Entry> {
        let mut starts =
            self.hand_starts.iter().filter_map(|&(node, part)| Some((*rim.iter().find(|each| each.0 == node)?, part)));
        let (place, part) = starts.next()?;
        let by_hand = self.site.parts[part].edits.contour(0).lead_in;
        let exact = by_hand.map(|wanted| Entry {
            node: place.0,
            lead_in: place.1.lead_in(wanted),
            wanted,
            is_exact: true,
            is_manual: true,
        });
        let entry = exact.or_else(|| fitted(room, &[place]));
        let passed_over = starts.chain(entry.is_none().then_some((place, part)));
        for ((node, _), part) in passed_over {
            let kind = FindingKind::HandStartPassedOver;
            findings.push(self.site.finding(Severity::Warning, Some(part), self.graph.nodes[node], kind));
        }
        entry.map(|entry| Entry { is_manual: true, ..entry })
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

/// A lead that is square to the rim serves the cut in either direction.
fn fitted(room: LeadRoom, rim: &[(usize, Anchor)]) -> Option<Entry> {
    let parameters = &room.site.parameters;
    let (wanted, clearance) = (parameters.external.lead_in, parameters.pierce_clearance);
    for scale in SCALES {
        for &(node, anchor) in rim.iter().take(MOST_TRIES) {
            let length = wanted.length().max(clearance) * scale;
            let lead = if wanted == LeadIn::None { wanted } else { LeadIn::Line { length, angle_degrees: 90.0 } };
            let lead_in = anchor.lead_in(lead);
            if room.misfit(&lead_in, anchor, clearance, None).is_none() {
                return Some(Entry { node, lead_in, wanted, is_exact: false, is_manual: false });
            }
        }
    }
    None
}
