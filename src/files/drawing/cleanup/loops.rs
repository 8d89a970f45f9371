//! Traces closed loops in the lines that are to be cut.
//!
//! Each pass takes more liberties than the last, and sees only the lines that are left, so a stray line cannot
//! spoil a contour that was drawn soundly.

use super::graph::{LineGraph, LineStep};
use super::hairlines::mean_width;
use super::heal::healed;
use super::outlines::Outline;
use super::{ARC_TOLERANCE, WELD, Work, edge_index, junctions, lies_along, locality, overlaps, place_on, untangle};
use crate::files::drawing::sketch::Stroke;
use crate::files::{Cause, WarningKind, limits};
use crate::geometry::{BoxIndex, Contour, Segment};
use std::collections::BTreeMap;

/// Within a part, lines that run further past their corners are bend lines or lettering, not a hole.
const LONGEST_OVERRUN: f64 = 5.0;
const LONGEST_OVERRUN_SHARE: f64 = 0.12;

#[derive(Default)]
pub(super) struct Traced {
    /// Closed, and not crossing themselves.
    pub(super) loops: Vec<Contour>,
    pub(super) self_crossing: Vec<Contour>,
    pub(super) open: Vec<Contour>,
}

pub(super) fn trace<'a>(strokes: impl Iterator<Item = &'a Stroke>, work: &mut Work) -> Result<Traced, Cause> {
    let mut traced = Traced::default();
    let mut by_style: BTreeMap<usize, Vec<Segment>> = BTreeMap::new();
    for stroke in strokes {
        let loose = by_style.entry(stroke.style).or_default();
        match &stroke.contour.segments[..] {
            _ if stroke.contour.as_circle().is_some() && stroke.contour.length() > 4.0 * ARC_TOLERANCE => {
                traced.loops.push(stroke.contour.clone());
                limits::CONTOURS.check(traced.loops.len())?;
            }
            all @ [first, .., last] if first.start().distance(last.end()) <= WELD => {
                let rest = traced.take_rings(all.to_vec(), work)?;
                loose.extend(traced.take_joined(&rest, work)?);
            }
            all => loose.extend(all),
        }
    }
    let (mut loose, has_several_styles) = (Vec::new(), by_style.len() > 1);
    for mut segments in by_style.into_values() {
        locality::sort_by_place(&mut segments);
        let left = traced.take_rings(segments, work)?;
        if loose.is_empty() { loose = left } else { loose.extend(left) }
    }
    if has_several_styles {
        loose = traced.take_rings(loose, work)?;
    }
    loose = traced.take_gapped(&loose, work)?;
    let loose = traced.take_gapped_past_specks(loose, work)?;
    let loose = traced.take_joined(&loose, work)?;
    let loose = traced.without_retraced(loose, work);
    let loose = traced.take_crossed(&loose, work)?;
    let mut graph = LineGraph::new(&loose, work)?;
    graph.join_ends(work.join, work)?;
    traced.open = graph.chains().iter().map(|chain| graph.contour(chain)).collect();
    Ok(traced)
}

impl Traced {
    /// Takes the loops whose ends meet exactly, two at a time. Like the other passes, it gives back what is left.
    fn take_rings(&mut self, segments: Vec<Segment>, work: &mut Work) -> Result<Vec<Segment>, Cause> {
        let graph = LineGraph::new(&segments, work)?;
        let is_used = self.take(&graph, graph.rings(), work)?;
        Ok(unused_in(segments, &graph, &is_used))
    }

    /// Takes the plain loops that close once gaps are joined. Their cusps and narrow necks would pass for overlaps.
    fn take_gapped(&mut self, segments: &[Segment], work: &mut Work) -> Result<Vec<Segment>, Cause> {
        let mut graph = LineGraph::new(segments, work)?;
        graph.join_ends(work.join, work)?;
        let mut rings = Vec::new();
        for ring in graph.rings() {
            // Doubled lines make a ring that is thin, doubles back or goes round twice.
            let (contour, drawn) = (graph.contour(&ring), graph.drawn(&ring));
            let doubles_back = |(one, next): (&Segment, &Segment)| {
                one.length() > 2.0 * work.doubled
                    && [0.0, 0.5].iter().all(|&at| one.point_at(at).distance(next.point_at(1.0 - at)) <= work.doubled)
            };
            if contour.signed_area().abs() > work.doubled / 2.0 * contour.length()
                && !drawn.iter().zip(drawn.iter().cycle().skip(1)).any(doubles_back)
                && !untangle::crosses_itself(&contour, work)?
            {
                rings.push(ring);
            }
        }
        let is_used = self.take(&graph, rings.into_iter(), work)?;
        Ok(unused(&graph, &is_used).collect())
    }

    /// Specks in a gap can draw its ends to themselves, or make a junction of one.
    fn take_gapped_past_specks(&mut self, mut segments: Vec<Segment>, work: &mut Work) -> Result<Vec<Segment>, Cause> {
        let specks: Vec<_> = segments.extract_if(.., |segment| segment.length() <= 2.0 * ARC_TOLERANCE).collect();
        if specks.is_empty() { Ok(segments) } else { Ok([self.take_gapped(&segments, work)?, specks].concat()) }
    }

    /// Takes the loops that close once overlaps are dropped and gaps are joined.
    fn take_joined(&mut self, segments: &[Segment], work: &mut Work) -> Result<Vec<Segment>, Cause> {
        if segments.is_empty() {
            return Ok(Vec::new());
        }
        let mut graph = LineGraph::new(&overlaps::without_overlaps(segments, work)?, work)?;
        graph.join_ends(work.join.max(work.doubled / 2.0), work)?;
        let mut is_used = self.take(&graph, graph.outlines().into_iter().map(|outline| outline.walk), work)?;
        let is_wide = |ring: &Vec<LineStep>| mean_width(&graph.contour(ring)) > 2.0 * work.doubled;
        let holes: Vec<_> = graph.rings_among_unused(&is_used).into_iter().filter(is_wide).collect();
        for (is_used, is_in_hole) in is_used.iter_mut().zip(self.take(&graph, holes.into_iter(), work)?) {
            *is_used |= is_in_hole;
        }
        Ok(unused(&graph, &is_used).collect())
    }

    fn without_retraced(&self, mut segments: Vec<Segment>, work: &mut Work) -> Vec<Segment> {
        if !segments.is_empty() {
            let edges = edge_index(&self.loops);
            for double in segments.extract_if(.., |segment| lies_along(segment, &edges, work.doubled)) {
                work.findings.at(double.point_at(0.5), WarningKind::Doubled);
            }
        }
        segments
    }

    /// Takes the loops whose lines run past their corners.
    fn take_crossed(&mut self, segments: &[Segment], work: &mut Work) -> Result<Vec<Segment>, Cause> {
        if segments.is_empty() {
            return Ok(Vec::new());
        }
        let mut whole = LineGraph::new(segments, work)?;
        whole.join_ends(work.join, work)?;
        let graph = junctions::split(&whole, work)?;
        let is_used = self.take(&graph, self.likely(&graph).into_iter(), work)?;
        let mut is_source_used = vec![false; whole.edges.len()];
        for (edge, is_used) in graph.edges.iter().zip(&is_used) {
            if let Some(source) = edge.source {
                is_source_used[source] |= is_used;
            }
        }
        for (edge, _) in graph.edges.iter().zip(&is_used).filter(|(_, is_used)| !**is_used) {
            if edge.source.is_some_and(|source| is_source_used[source]) {
                work.findings.at(edge.segment.point_at(0.5), WarningKind::Trimmed { length: edge.segment.length() });
            }
        }
        Ok(unused(&whole, &is_source_used).collect())
    }

    /// Stray lines cross by chance. A loop counts if its overruns are short, or if it can only be an outline.
    fn likely(&self, graph: &LineGraph) -> Vec<Vec<LineStep>> {
        let boxes: Vec<_> = self.loops.iter().map(Contour::bounds).collect();
        let index = BoxIndex::new(boxes.iter().copied());
        let is_likely = |outline: &Outline| {
            let contour = graph.contour(&outline.walk);
            let bounds = contour.bounds();
            let goes_round_others = || {
                let met = index.meeting_in_order(bounds);
                !met.is_empty() && met.iter().all(|&other| bounds.covers(&boxes[other]))
            };
            outline.overrun <= (LONGEST_OVERRUN + WELD).min(LONGEST_OVERRUN_SHARE * contour.length())
                || boxes.is_empty()
                || goes_round_others()
        };
        graph.outlines().into_iter().filter(is_likely).map(|outline| outline.walk).collect()
    }

    /// Says of each edge whether it went into a loop.
    fn take(
        &mut self,
        graph: &LineGraph,
        walks: impl Iterator<Item = Vec<LineStep>>,
        work: &mut Work,
    ) -> Result<Vec<bool>, Cause> {
        let mut is_used = vec![false; graph.edges.len()];
        for walk in walks.filter(|walk| !is_sliver(&graph.contour(walk))) {
            limits::CONTOURS.check(self.loops.len() + 1)?;
            for step in walk.iter() {
                is_used[step.edge()] = true;
            }
            let mut contour = healed(graph.drawn(&walk), true, work.findings).with_arcs_restored(ARC_TOLERANCE);
            let start = graph.segment(walk[0]).start();
            match untangle::untangle(&mut contour, work)? {
                Some(crossing) => {
                    work.findings.at(crossing, WarningKind::SelfCrossing);
                    self.self_crossing.push(contour);
                }
                None if contour.is_closed() && contour.signed_area().abs() > WELD * contour.length() => {
                    self.loops.push(contour)
                }
                None => work.findings.at(start, WarningKind::Speck),
            }
        }
        Ok(is_used)
    }
}

/// Fresh memory is dear, so a huge list is used again.
fn unused_in(mut list: Vec<Segment>, graph: &LineGraph, is_used: &[bool]) -> Vec<Segment> {
    list.clear();
    list.extend(unused(graph, is_used));
    list
}

fn unused(graph: &LineGraph, is_used: &[bool]) -> impl Iterator<Item = Segment> {
    let edges = graph.edges.iter().zip(is_used);
    edges.filter(|(edge, is_used)| !**is_used && edge.source.is_some()).map(|(edge, _)| edge.segment)
}

/// Whether a loop only goes there and back. A figure of eight has no area either, but it has width.
fn is_sliver(contour: &Contour) -> bool {
    const PROBES: usize = 8;
    let segments = &contour.segments;
    let is_retraced = |(index, segment): (usize, &Segment)| {
        let mut others = segments[..index].iter().chain(&segments[index + 1..]);
        others.any(|other| other.distance_to(segment.point_at(0.3)) <= 4.0 * ARC_TOLERANCE)
    };
    contour.signed_area().abs() <= ARC_TOLERANCE * contour.length()
        && segments.iter().enumerate().step_by(segments.len() / PROBES + 1).all(is_retraced)
}

impl Work<'_> {
    pub(super) fn report_open(&mut self, chain: &Contour) {
        let (start, end, length) = (chain.point_along(0.0), chain.point_along(f64::INFINITY), chain.length());
        let kind = if length <= self.doubled {
            WarningKind::Speck
        } else {
            WarningKind::OpenChain { end, length, through: place_on(chain) }
        };
        self.findings.at(start, kind);
    }
}
