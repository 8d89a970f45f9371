//! Junctions where lines cross, or where one ends on another.

use super::graph::{LineGraph, LineStep};
use super::{WELD, Work};
use crate::files::Cause;
use crate::files::drawing::meetings;
use crate::files::limits::{self, Budget};
use crate::geometry::{Bounds, BoxIndex, Segment};

/// A graph of the same lines with a node at every junction. An edge's source is its edge in `graph`.
pub(super) fn split(graph: &LineGraph, work: &mut Work) -> Result<LineGraph, Cause> {
    let segments: Vec<Segment> = graph.edges.iter().map(|edge| edge.segment).collect();
    let index = BoxIndex::new(segments.iter().map(Segment::bounds));
    let mut cuts = vec![Vec::new(); segments.len()];
    let mut vertices = Budget::new(limits::VERTICES);
    for (number, segment) in segments.iter().enumerate() {
        let near = index.meeting_in_order(segment.bounds().grown(WELD));
        work.near_pairs.spend(near.len())?;
        for other in near.into_iter().filter(|&other| other != number).map(|other| &segments[other]) {
            cuts[number].extend(meetings::fractions(segment, other, WELD));
        }
        vertices.spend(cuts[number].len())?;
    }
    let mut pieces = Vec::new();
    for exits in &graph.exits {
        if let [only] = exits[..]
            && let Some((other, fraction)) = just_ahead(graph, only, &index, work)?
        {
            cuts[other].push(fraction);
            pieces.push((Segment::line(graph.segment(only).start(), segments[other].point_at(fraction)), None));
        }
    }
    for (number, mut fractions) in cuts.into_iter().enumerate() {
        fractions.extend([0.0, 1.0]);
        fractions.sort_by(f64::total_cmp);
        fractions.dedup();
        let source = graph.edges[number].source.map(|_| number);
        pieces.extend(fractions.windows(2).map(|pair| (segments[number].between(pair[0], pair[1]), source)));
    }
    LineGraph::with_sources(pieces.into_iter().filter(|(piece, _)| piece.length() > WELD / 2.0), work)
}

/// The edge, and the fraction of it, that the loose end at the start of `step` stops just short of.
fn just_ahead(
    graph: &LineGraph,
    step: LineStep,
    index: &BoxIndex,
    work: &mut Work,
) -> Result<Option<(usize, f64)>, Cause> {
    let own = graph.segment(step);
    let (end, outwards) = (own.start(), -own.tangent_at(0.0));
    let near = index.meeting_in_order(Bounds::of([end]).grown(work.join));
    work.near_pairs.spend(near.len())?;
    let offset = |other: usize| graph.edges[other].segment.nearest_point(end) - end;
    let nearest = near
        .into_iter()
        .filter(|&other| other != step.edge() && offset(other).dot(outwards) > -WELD)
        .min_by(|&a, &b| offset(a).length().total_cmp(&offset(b).length()))
        .filter(|&other| (WELD..=work.join).contains(&offset(other).length()));
    Ok(nearest.map(|other| (other, graph.edges[other].segment.nearest_fraction(end))))
}
