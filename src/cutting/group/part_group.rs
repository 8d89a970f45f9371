//! A group on its plate, and the order in which its parts come loose.

use super::graph::{Graph, Role};
use super::pierces::{self, Pierces};
use super::search::TrailSearch;
use super::trail::Trail;
use super::walk::Supports;
use super::{building, outline, tabs};
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::{CutTask, PartTasks};
use crate::cutting::time::motion::Motion;
use crate::geometry::{Bounds, BoxIndex, Contour, Point};
use std::cell::OnceCell;

/// The head keeps this much more than its clearance when it lands, and a stub is at least this long.
const LANDING_BERTH: f64 = 0.1;
const SHORTEST_STUB: f64 = 3.0;
/// The search is run again and again until it has been over about this many edges, but no more often than this.
const EDGES_TO_SEARCH: usize = 6000;
const MOST_SEARCHES: usize = 8;

#[derive(Debug)]
pub(in crate::cutting) struct PartGroup {
    /// Indices into the plate's parts, rising.
    pub members: Vec<usize>,
    graph: Graph,
    /// The same, in the order of cutting.
    order: OnceCell<Vec<usize>>,
}

impl PartGroup {
    /// `None` when the beam's ways round the members do not run together, which the layout check reports.
    pub fn new(strategy: &ContourCuttingStrategy, members: Vec<usize>, span_ends: &[Vec<Point>]) -> Option<Self> {
        let outlines =
            members.iter().map(|&part| outline::of(strategy, part, &span_ends[part])).collect::<Option<_>>()?;
        Some(Self { graph: building::graph(&members, outlines)?, members, order: OnceCell::new() })
    }

    /// Every edge once, along the beam's centre.
    pub fn lines(&self) -> impl Iterator<Item = &Contour> {
        self.graph.edges.iter().map(|edge| &edge.path)
    }

    /// The box round the piece of enclosed scrap that holds a point.
    pub fn scrap_at(&self, point: Point) -> Option<Bounds> {
        let scrap = self.graph.faces.iter().skip(1 + self.members.len());
        scrap
            .filter(|face| face.area.bounds().contains(point))
            .find(|face| face.area.contains(point))
            .map(|face| face.area.bounds())
    }

    /// The members in the order of cutting. The first call plans the trails, and hands them to the members' `tasks`.
    pub fn arranged(
        &self,
        strategy: &ContourCuttingStrategy,
        tasks: &[PartTasks],
        approach: Point,
        onwards: Point,
    ) -> &[usize] {
        self.order.get_or_init(|| {
            let (mut order, mut batch) = (Vec::new(), Vec::new());
            let mut trails = self.trails(strategy, tasks, approach, onwards);
            // What no trail frees is held by tabs. Its holes are cut first.
            let freed: Vec<usize> =
                trails.iter().flat_map(|trail| &trail.cut.releases).filter_map(|release| release.part).collect();
            order.extend(self.members.iter().copied().filter(|member| !freed.contains(member)));
            let last_freeing =
                trails.iter().rposition(|trail| trail.cut.releases.iter().any(|release| release.part.is_some()));
            let count = trails.len();
            for (index, trail) in trails.drain(..).enumerate() {
                let before = order.len();
                order.extend(trail.cut.releases.iter().filter_map(|release| release.part));
                batch.push(CutTask::Trail(Box::new(trail)));
                let ends_batch = index + 1 == count || (order.len() > before && Some(index) != last_freeing);
                if let Some(&last) = order.last().filter(|_| ends_batch) {
                    tasks[last].trails.get_or_init(|| std::mem::take(&mut batch));
                }
            }
            order
        })
    }

    fn trails(
        &self,
        strategy: &ContourCuttingStrategy,
        tasks: &[PartTasks],
        approach: Point,
        onwards: Point,
    ) -> Vec<Trail> {
        let (mut graph, kerf) = (self.graph.clone(), strategy.parameters.kerf);
        let reach = strategy.machine.head_clearance + LANDING_BERTH;
        let mut remarks = tabs::place(&mut graph, strategy);
        let hand_starts = pierces::hand_starts(&mut graph, strategy, &mut remarks);
        let faces = BoxIndex::new(graph.faces.iter().map(|face| face.area.bounds()).skip(1));
        let near = |graph: &Graph, point: Point| -> Vec<usize> {
            let found = faces.meeting_in_order(Bounds::of([point]).grown(reach)).into_iter().map(|face| face + 1);
            found.filter(|&face| graph.faces[face].area.edge_distance(point, reach) < reach).collect()
        };
        add_stubs(&mut graph, (1.25 * reach + kerf).max(SHORTEST_STUB).max(5.0 * kerf), near);
        let entries = Pierces { graph: &graph, strategy, hand_starts: &hand_starts }.entries(approach, &mut remarks);
        pierces::add_to(&mut graph, &entries);

        let near: Vec<Vec<usize>> = graph.nodes.iter().map(|&node| near(&graph, node)).collect();
        let (supports, is_crowded) =
            (Supports::new(&graph, &near, kerf), self.crowded(strategy, tasks, &graph.nodes, reach));
        let search = TrailSearch {
            supports: &supports,
            is_crowded: &is_crowded,
            motion: Motion::of(&strategy.machine),
            onwards,
        };
        let mut rng = fastrand::Rng::with_seed(0);
        let searches = (EDGES_TO_SEARCH / graph.edges.len()).clamp(1, MOST_SEARCHES);
        let covers = (0..searches).map(|round| search.cover(if round == 0 { 0.0 } else { 1.0 }, &mut rng));
        let best = covers.min_by(|a, b| a.cost.total_cmp(&b.cost)).map(|cover| cover.trails).unwrap_or_default();
        let mut trails: Vec<Trail> =
            best.iter().map(|steps| Trail::new(strategy, &supports, steps, &entries)).collect();
        if let Some(first) = trails.first_mut() {
            first.remarks = remarks;
        }
        trails
    }

    /// For each node, whether a member's slug or another part lies within `reach`.
    fn crowded(
        &self,
        strategy: &ContourCuttingStrategy,
        tasks: &[PartTasks],
        nodes: &[Point],
        reach: f64,
    ) -> Vec<bool> {
        let geometry = &strategy.geometry;
        let cutouts = self.members.iter().flat_map(|&member| &tasks[member].cutouts);
        let slugs: Vec<_> = cutouts
            .filter_map(|task| if let CutTask::Contour(task) = task { Some(task) } else { None })
            .filter(|task| task.is_in_the_way(strategy))
            .collect();
        let index = BoxIndex::new(slugs.iter().map(|slug| slug.track.bounds));
        let is_crowded = |&node: &Point| {
            let mut near_slugs = index.meeting(Bounds::of([node]).grown(reach)).map(|slug| slugs[slug]);
            let mut near_parts = geometry.parts_within(node, reach + strategy.parameters.kerf / 2.0);
            near_slugs.any(|slug| {
                slug.beam.area.edge_distance(geometry.parts[slug.part].drawing_from_plate.apply(node), reach) < reach
            }) || near_parts.any(|(part, _)| self.members.binary_search(&part).is_err())
        };
        nodes.iter().map(is_crowded).collect()
    }
}

/// Gives each long edge a node near either end, beyond the reach of all faces but its own two. A cut can stop there
/// before a neighbour is freed, and go on from there afterwards: Dewil's pre-cut.
fn add_stubs(graph: &mut Graph, shortest: f64, near: impl Fn(&Graph, Point) -> Vec<usize>) {
    for index in 0..graph.edges.len() {
        let (edge, length) = (&graph.edges[index], graph.edges[index].path.length());
        if edge.role == Role::Tab || length < 2.0 * shortest {
            continue;
        }
        let is_clear =
            |along: &f64| near(graph, edge.path.point_along(*along)).iter().all(|face| edge.sides.contains(face));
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
