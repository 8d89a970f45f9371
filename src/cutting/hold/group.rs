//! The tabs of a group. One on a shared span ties two parts to each other, and not to the metal round them.

use super::placer::Placer;
use super::rim::{DISTANCE_IN_SPANS, Rim};
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::Severity;
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::PlannedTab;
use crate::cutting::shape::fit::Fitter;
use crate::cutting::shape::graph::{Edge, Face, Graph, PLATE, Role};
use crate::cutting::shape::track::Track;
use crate::geometry::{Contour, Point, Segment};
use crate::job::TabKind;
use rstar::ordered_float::OrderedFloat;
use std::cmp::Reverse;

/// A chain goes through so many parts that want tabs, before it takes one that does not.
const COST_OF_UNWANTED: usize = 10;

/// What is asked for one face of the graph.
#[derive(Clone, Copy, PartialEq)]
enum Wish {
    /// To be held by tabs of this span.
    Held(f64),
    /// It gets a tab only to hold another.
    Indifferent,
    /// It has just the tabs that were set by hand, but others may hang on it.
    ByHand,
    NoTabs,
}

impl Placer<'_> {
    /// Makes edges of the graph tabs. Gives those, and the faces that they tie to the metal round the group.
    ///
    /// `is_carrier` says of a face and its part whether tabs tie something else to it.
    pub fn hold_group(
        &mut self,
        graph: &mut Graph,
        is_carrier: impl Fn(usize, Option<usize>) -> bool,
    ) -> (Vec<PlannedTab>, Vec<usize>) {
        let wishes = Vec::from_iter(
            graph.faces.iter().enumerate().map(|(index, face)| self.wish(face, is_carrier(index, face.part))),
        );
        let mut tabs = Vec::new();
        for (face, &wish) in wishes.iter().enumerate() {
            let Some(part) = graph.faces[face].part else { continue };
            for &along in self.site.parts[part].edits.contour(0).tabs.iter().flatten() {
                let Some(point) = self.site.point_on(part, 0, along) else { continue };
                match graph.nearest_edge(face, point) {
                    Some((edge, _)) if graph.edges[edge].role == Role::Tab => {}
                    Some((edge, along)) if has_room(&graph.edges[edge], self.tab_span()) => {
                        tabs.push(self.leave_gap(graph, part, edge, along, self.tab_span()))
                    }
                    _ => self.warn(part, point, FindingKind::HandTabTooLong),
                }
            }
            if let Wish::Held(span) = wish {
                for point in self.places_on_rim(graph, face, part, span) {
                    if let Some((edge, along)) =
                        graph.nearest_edge(face, point).filter(|&(edge, _)| has_room(&graph.edges[edge], span))
                    {
                        tabs.push(self.leave_gap(graph, part, edge, along, span));
                    }
                }
            }
        }
        self.tie_inner_faces(graph, &wishes, &mut tabs);

        let mut bodies = graph.bodies();
        for (face, own) in graph.faces.iter().enumerate().filter(|(face, _)| !bodies.are_joined(*face, PLATE)) {
            let Some(part) = own.part else { continue };
            match wishes[face] {
                Wish::Held(_) => self.warn(part, own.ring.path.point_along(0.0), FindingKind::NoEdgeForTab),
                Wish::ByHand if self.site.holdings[part].allows_tabs(0) => {
                    self.warn(part, own.ring.path.point_along(0.0), FindingKind::HangsOnLoosePiece)
                }
                _ => {}
            }
        }
        if let Some(tab) = tabs.first()
            && self.site.parameters.tab.kind != TabKind::Normal
        {
            self.findings.push(self.site.finding(
                Severity::Note,
                Some(tab.part),
                tab.at,
                FindingKind::GroupTabsArePlain,
            ));
        }
        (tabs, (1..graph.faces.len()).filter(|&face| bodies.are_joined(face, PLATE)).collect())
    }

    fn tab_span(&self) -> f64 {
        self.site.parameters.tab.span(self.site.parameters.kerf)
    }

    fn wish(&self, face: &Face, is_carrier: bool) -> Wish {
        let Some(part) = face.part else {
            return if face.is_flimsy(self.site.parameters.kerf) {
                Wish::NoTabs
            } else if is_carrier {
                Wish::Held(self.tab_span())
            } else {
                Wish::Indifferent
            };
        };
        let edits = self.site.parts[part].edits.contour(0);
        let microtab = edits.lead_out.unwrap_or(self.site.parameters.external.lead_out).gap();
        match &edits.tabs {
            None if self.site.holdings[part].allows_tabs(0) => Wish::Held(self.tab_span()),
            _ if microtab > 0.0 => Wish::Held(microtab),
            Some(places) if !places.is_empty() => Wish::ByHand,
            _ if !self.may_add_tab(part, 0) => Wish::NoTabs,
            _ if is_carrier => Wish::Held(self.tab_span()),
            _ => Wish::Indifferent,
        }
    }

    /// Where a member gets tabs on the edges that it has to the metal round the group.
    fn places_on_rim(&self, graph: &Graph, face: usize, part: usize, span: f64) -> Vec<Point> {
        let outer = Vec::from_iter(
            graph.edges.iter().filter(|edge| edge.is_outer() && edge.sides[0] == face && has_room(edge, span)),
        );
        if outer.is_empty() {
            return Vec::new();
        }
        let track = Track::round(graph.faces[face].ring.path.clone(), self.site.parameters.kerf);
        let is_open = |middle: f64| {
            let point = track.point(middle);
            let is_off_its_ends =
                |edge: &Edge| edge.ends.iter().all(|&end| graph.nodes[end].distance(point) >= DISTANCE_IN_SPANS * span);
            outer.iter().any(|edge| edge.path.distance_to(point) < TOLERANCE && is_off_its_ends(edge))
        };
        let mut spare = track.middles();
        spare.extend(outer.iter().map(|edge| track.nearest(edge.path.point_along(edge.path.length() / 2.0))));
        let (count, ends) =
            if self.site.holdings[part].allows_tabs(0) { self.wanted_tabs(part, 0, &track) } else { (1, None) };
        let rim = Rim { fitter: Fitter { room: self.room(), track: &track, harmless_part: None }, span, start: None };
        rim.spread(count, ends, &spare, is_open).into_iter().map(|middle| track.point(middle)).collect()
    }

    /// Ties each face that is to be held and is not yet, by the shortest chain, to one that is. The chains form a tree,
    /// as a ring of tabs would cut a stretch off from all kerfs, where there is no scrap to pierce in.
    fn tie_inner_faces(&mut self, graph: &mut Graph, wishes: &[Wish], tabs: &mut Vec<PlannedTab>) {
        let span_of = |face: usize| if let Wish::Held(span) = wishes[face] { span } else { self.tab_span() };
        let spans = Vec::from_iter((0..wishes.len()).map(span_of));
        let (ties, mut bodies) = (cheapest_ties(graph, wishes, &spans), graph.bodies());
        for wanted in (1..wishes.len()).filter(|&face| matches!(wishes[face], Wish::Held(_))) {
            let mut face = wanted;
            while let Some((edge, carrier)) = ties[face]
                && !bodies.are_joined(face, PLATE)
            {
                if !bodies.are_joined(face, carrier) {
                    let part = graph.faces[face].part.or(graph.faces[carrier].part).unwrap_or_default();
                    let middle = longest_middle(&graph.edges[edge].path, spans[face]);
                    tabs.push(self.leave_gap(graph, part, edge, middle, spans[face]));
                    bodies.join(face, carrier);
                }
                face = carrier;
            }
        }
    }

    fn leave_gap(&mut self, graph: &mut Graph, part: usize, edge: usize, middle: f64, span: f64) -> PlannedTab {
        let (length, distance) = (graph.edges[edge].path.length(), DISTANCE_IN_SPANS * span);
        let tab = graph.split(edge, middle.clamp(distance, length - distance) - span / 2.0);
        graph.split(tab, span);
        let tab = &mut graph.edges[tab];
        tab.role = Role::Tab;
        self.reserved.add_tab(tab.ends.map(|end| graph.nodes[end]));
        PlannedTab { part, contour: 0, at: tab.path.point_along(span / 2.0), span, is_microtab: false }
    }
}

fn has_room(edge: &Edge, span: f64) -> bool {
    edge.role != Role::Tab && edge.path.length() >= 2.0 * DISTANCE_IN_SPANS * span
}

/// For each face: the edge by which its cheapest chain to the plate begins, and the face beyond that edge.
fn cheapest_ties(graph: &Graph, wishes: &[Wish], spans: &[f64]) -> Vec<Option<(usize, usize)>> {
    let (mut costs, mut ties) = (vec![None; wishes.len()], vec![None; wishes.len()]);
    costs[PLATE] = Some(0);
    let mut longest_first = Vec::from_iter(0..graph.edges.len());
    longest_first.sort_by_cached_key(|&edge| Reverse(OrderedFloat(graph.edges[edge].path.length())));
    let mut has_gained = true;
    while std::mem::take(&mut has_gained) {
        for &index in &longest_first {
            let edge = &graph.edges[index];
            for [face, carrier] in [edge.sides, [edge.sides[1], edge.sides[0]]] {
                let own = match wishes[face] {
                    _ if edge.role == Role::Tab => 0,
                    _ if !has_room(edge, spans[face]) || (carrier != PLATE && wishes[carrier] == Wish::NoTabs) => {
                        continue;
                    }
                    Wish::Held(_) => 1,
                    Wish::Indifferent => COST_OF_UNWANTED,
                    Wish::ByHand | Wish::NoTabs => continue,
                };
                if let Some(beyond) = costs[carrier]
                    && costs[face].is_none_or(|old| beyond + own < old)
                {
                    (costs[face], ties[face], has_gained) = (Some(beyond + own), Some((index, carrier)), true);
                }
            }
        }
    }
    ties
}

/// The middle of the longest line or arc that has room for a tab, or else that of the whole path.
fn longest_middle(path: &Contour, span: f64) -> f64 {
    let (mut along, mut longest) = (0.0, (2.0 * DISTANCE_IN_SPANS * span, path.length() / 2.0));
    for length in path.segments.iter().map(Segment::length) {
        if length > longest.0 {
            longest = (length, along + length / 2.0);
        }
        along += length;
    }
    longest.1
}
