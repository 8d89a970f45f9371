//! Leaves gaps in a group's edges. A tab on a shared span holds two parts to each other, not to the plate.

use super::graph::{Edge, Graph, Role};
use super::trail::Remark;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::{FindingKind, Severity};
use crate::job::TabKind;

/// A tab keeps this many gaps from the ends of its edge.
const BERTH_IN_GAPS: f64 = 2.0;

/// Hand-set tabs go where they were set. Each other part that is to be held gets its tabs on the group's rim, or else
/// one to a neighbour that is held: more would cut a stretch off from all kerfs, where there is no scrap to pierce in.
pub(super) fn place(graph: &mut Graph, strategy: &ContourCuttingStrategy) -> Vec<Remark> {
    let (parameters, mut remarks) = (&strategy.parameters, Vec::new());
    let members: Vec<(usize, usize)> =
        graph.faces.iter().enumerate().filter_map(|(face, each)| Some((face, each.part?))).collect();
    // For each face that is held, how many tabs it has.
    let mut tabs = vec![0; graph.faces.len()];
    let mut waiting = Vec::new();
    for &(face, part) in &members {
        let (edits, placed) = (strategy.parts[part].edits.contour(0), &strategy.geometry.parts[part]);
        let microtab = edits.lead_out.unwrap_or(parameters.external.lead_out).gap();
        let holding = strategy.holdings[part];
        let (gap, count) = match &edits.tabs {
            Some(places) => {
                for &along in places {
                    let point = placed.pose.apply(placed.shape.region.outline.point_along(along));
                    let nearest = graph.nearest_edge(face, point);
                    if !nearest.is_some_and(|(edge, along)| cut_gap(graph, edge, along, parameters.tab.gap)) {
                        remarks.push(Remark::new(Severity::Warning, part, point, FindingKind::HandTabTooLong));
                    }
                }
                (microtab, 1)
            }
            None if holding.allows_tabs(0) => {
                for &end in holding.ends.iter().flatten() {
                    let on_rim = graph.nearest_edge(face, placed.pose.apply(end));
                    if let Some((edge, along)) = on_rim.filter(|&(edge, _)| graph.edges[edge].is_outer()) {
                        tabs[face] += usize::from(cut_gap(graph, edge, along, parameters.tab.gap));
                    }
                }
                (parameters.tab.gap, holding.tab_count(0, parameters.tab.placement, graph.faces[face].outline.length()))
            }
            None => (microtab, 1),
        };
        if gap > 0.0 {
            tabs[face] += (tabs[face]..count)
                .take_while(|_| tab_longest(graph, gap, |edge| edge.is_outer() && edge.sides[0] == face).is_some())
                .count();
            waiting.extend((tabs[face] == 0).then_some((face, part, gap)));
        }
    }

    // A chain of parts is preferred to a part that carries several.
    for most_tabs in [1, usize::MAX] {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            let held = tabs.clone();
            waiting.retain(|&(face, _, gap)| {
                let may_carry = |other: usize| held[other] > 0 && tabs[other] <= most_tabs;
                let is_apt = |edge: &Edge| {
                    edge.role == Role::Shared
                        && edge.sides.contains(&face)
                        && edge.sides.iter().any(|&side| may_carry(side))
                };
                let Some(sides) = tab_longest(graph, gap, is_apt) else { return true };
                sides.iter().for_each(|&side| tabs[side] += 1);
                has_grown = true;
                false
            });
        }
    }
    for (face, part, _) in waiting {
        let at = graph.faces[face].outline.point_along(0.0);
        remarks.push(Remark::new(Severity::Warning, part, at, FindingKind::NoEdgeForTab));
    }
    if let Some(tab) =
        graph.edges.iter().find(|edge| edge.role == Role::Tab).filter(|_| parameters.tab.kind != TabKind::Normal)
    {
        remarks.push(Remark::new(
            Severity::Note,
            members[0].1,
            tab.path.point_along(0.0),
            FindingKind::GroupTabsArePlain,
        ));
    }
    remarks
}

/// In the middle of the longest line or arc among some edges. Gives the faces that it joins.
fn tab_longest(graph: &mut Graph, gap: f64, is_apt: impl Fn(&Edge) -> bool) -> Option<[usize; 2]> {
    let apt = (0..graph.edges.len()).filter(|&index| is_apt(&graph.edges[index]));
    let index = apt.max_by(|&a, &b| graph.edges[a].path.length().total_cmp(&graph.edges[b].path.length()))?;
    let (mut along, mut longest) = (0.0, (0.0, graph.edges[index].path.length() / 2.0));
    for length in graph.edges[index].path.segments.iter().map(|segment| segment.length()) {
        if length > longest.0 && length > (2.0 * BERTH_IN_GAPS + 1.0) * gap {
            longest = (length, along + length / 2.0);
        }
        along += length;
    }
    cut_gap(graph, index, longest.1, gap).then(|| graph.edges[index].sides)
}

/// False when the edge is too short.
fn cut_gap(graph: &mut Graph, index: usize, middle: f64, gap: f64) -> bool {
    let (length, reach) = (graph.edges[index].path.length(), (BERTH_IN_GAPS + 0.5) * gap);
    if graph.edges[index].role == Role::Tab {
        return true;
    }
    if length < 2.0 * reach {
        return false;
    }
    let tab = graph.split(index, middle.clamp(reach, length - reach) - gap / 2.0);
    graph.split(tab, gap);
    graph.edges[tab].role = Role::Tab;
    true
}
