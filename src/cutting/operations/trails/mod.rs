//! The trails of a group: the cuts that take each of its edges once, and the order in which its parts come loose.

mod pierces;
mod search;
mod trail;
mod walk;

use super::operation::{Operation, Phase};
use crate::cutting::findings::finding::Finding;
use crate::cutting::motion::Motion;
use crate::cutting::result::{Cut, MoveKind, Release};
use crate::cutting::shape::graph::{Edge, Graph, Role};
use crate::cutting::shape::reserved::{LeadRoom, Reserved};
use crate::cutting::shape::site::Site;
use crate::geometry::{Bounds, BoxIndex, Point};
use pierces::Pierces;
use search::TrailSearch;
use walk::Supports;

/// The head keeps this much more than its clearance when it lands, and a stub is at least this long.
const LANDING_MARGIN: f64 = 0.1;
const SHORTEST_STUB: f64 = 3.0;
/// The search is run again and again until it has been over about this many edges, but no more often than this.
const EDGES_TO_SEARCH: usize = 6000;
const MOST_SEARCHES: usize = 8;

pub(in crate::cutting) struct Trails {
    /// The group's members in the order of cutting.
    pub members: Vec<usize>,
    /// In the order of cutting. Each stands with the last part that it frees, or else with the next to come loose.
    pub operations: Vec<Operation>,
    pub findings: Vec<Finding>,
}

impl Trails {
    /// For a head that comes from `approach` and goes `onwards`. The `slugs` are those of the members. The leads of
    /// the trails are added to what is `reserved`.
    pub fn of(
        site: &Site,
        reserved: &mut Reserved,
        mut graph: Graph,
        slugs: &[&Release],
        [approach, onwards]: [Point; 2],
    ) -> Self {
        let (kerf, reach) = (site.parameters.kerf, site.machine.head_clearance + LANDING_MARGIN);
        let members = Vec::from_iter(graph.faces.iter().filter_map(|face| face.part));
        let mut findings = Vec::new();
        let hand_starts = pierces::hand_starts(&mut graph, site, &mut findings);
        let faces = BoxIndex::new(graph.faces.iter().map(|face| face.ring.area.bounds()).skip(1));
        let near = |graph: &Graph, point: Point| -> Vec<usize> {
            let found = faces.meeting_in_order(Bounds::of([point]).grown(reach)).into_iter().map(|face| face + 1);
            found.filter(|&face| graph.faces[face].ring.area.edge_distance(point, reach) < reach).collect()
        };
        let is_crowded = crowding(site, &members, slugs, reach);
        let is_clear = |graph: &Graph, edge: &Edge, point| {
            near(graph, point).iter().all(|face| edge.sides.contains(face)) && !is_crowded(point)
        };
        add_stubs(&mut graph, (1.25 * reach + kerf).max(SHORTEST_STUB).max(5.0 * kerf), is_clear);
        let entries =
            Pierces { graph: &graph, site, hand_starts: &hand_starts }.entries(reserved, approach, &mut findings);
        pierces::add_to(&mut graph, &entries);

        let near = Vec::from_iter(graph.nodes.iter().map(|&node| near(&graph, node)));
        let (supports, is_crowded) =
            (Supports::new(&graph, &near, kerf), Vec::from_iter(graph.nodes.iter().map(|&node| is_crowded(node))));
        let search =
            TrailSearch { supports: &supports, is_crowded: &is_crowded, motion: Motion::of(&site.machine), onwards };
        let mut rng = fastrand::Rng::with_seed(0);
        let searches = (EDGES_TO_SEARCH / graph.edges.len()).clamp(1, MOST_SEARCHES);
        let covers = (0..searches).map(|round| search.cover(if round == 0 { 0.0 } else { 1.0 }, &mut rng));
        let best = covers.min_by(|a, b| a.cost.total_cmp(&b.cost)).map(|cover| cover.trails).unwrap_or_default();
        let mut cuts = Vec::new();
        for steps in &best {
            let cut = trail::cut(LeadRoom { site, reserved }, &supports, steps, &entries);
            let lead =
                Vec::from_iter(cut.moves.iter().filter(|each| each.kind == MoveKind::LeadIn).map(|each| each.segment));
            reserved.add_lead(&lead, cut.start(), kerf);
            cuts.push(cut);
        }
        Self { findings, ..Self::in_order(&members, cuts) }
    }

    fn in_order(members: &[usize], cuts: Vec<Cut>) -> Self {
        let freed_by = |cut: &Cut| Vec::from_iter(cut.releases.iter().filter_map(Release::part));
        let freed = Vec::from_iter(cuts.iter().flat_map(freed_by));
        // What no trail frees is held by tabs. Its holes are cut first.
        let mut order = Vec::from_iter(members.iter().copied().filter(|member| !freed.contains(member)));
        order.extend(freed);
        let (mut owner, mut operations) = (order.last().copied(), Vec::new());
        for cut in cuts.into_iter().rev() {
            owner = freed_by(&cut).pop().or(owner);
            operations.push(Operation::one_of(owner, Phase::Outline, vec![cut]));
        }
        operations.reverse();
        Self { members: order, operations, findings: Vec::new() }
    }
}

/// Says of a point whether a member's slug or a part of another workpiece lies within `reach`.
fn crowding<'a>(
    site: &'a Site,
    members: &'a [usize],
    slugs: &'a [&Release],
    reach: f64,
) -> impl Fn(Point) -> bool + 'a {
    let index = BoxIndex::new(slugs.iter().map(|slug| slug.bounds));
    move |point| {
        let is_near =
            |slug: &Release| slug.ring.area.edge_distance(slug.plate_from_ring.inverse().apply(point), reach) < reach;
        let mut parts = site.geometry.parts_within(point, reach + site.parameters.kerf / 2.0);
        index.meeting(Bounds::of([point]).grown(reach)).any(|slug| is_near(slugs[slug]))
            || parts.any(|(part, _)| members.binary_search(&part).is_err())
    }
}

/// Gives each long edge a node near either end, beyond the reach of all that may be loose but its own two faces. A cut
/// can stop there
/// before a neighbour is freed, and go on from there afterwards: Dewil's pre-cut.
fn add_stubs(graph: &mut Graph, shortest: f64, is_clear: impl Fn(&Graph, &Edge, Point) -> bool) {
    for index in 0..graph.edges.len() {
        let (edge, length) = (&graph.edges[index], graph.edges[index].path.length());
        if edge.role == Role::Tab || length < 2.0 * shortest {
            continue;
        }
        let is_clear = |along: &f64| is_clear(graph, edge, edge.path.point_along(*along));
        let stubs = || {
            std::iter::successors(Some(shortest), |stub| Some(stub * 1.5))
                .take_while(|stub| 2.0 * stub + shortest <= length)
        };
        let (first, last) = (stubs().find(is_clear), stubs().map(|stub| length - stub).find(is_clear));
        let middle = (first.is_none() && last.is_none()).then_some(length / 2.0);
        for along in [last, middle, first].into_iter().flatten() {
            graph.split(index, along);
        }
    }
}
