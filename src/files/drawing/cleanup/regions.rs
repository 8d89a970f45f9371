//! Sorts loops into parts with holes, and leaves out what only looks like one.

use super::graph::LineGraph;
use super::heal::healed;
use super::hierarchy::{self, Loop};
use super::loops::Traced;
use super::{Sets, Work, countersinks, frame, hairlines, junctions, place_on, slots};
use crate::files::drawing::findings::Findings;
use crate::files::drawing::sketch::Sketch;
use crate::files::{Cause, WarningKind};
use crate::geometry::{BoxIndex, Contour, Region, Segment};
use crate::job::{Drawing, MendAction};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A loop across an outline is a part of its own if it has this share of that outline's area.
const PEER_SHARE: f64 = 0.25;
/// Leaving a loop out can turn what it held from islands into holes, which may collide in turn.
const ROUNDS: usize = 3;

/// Takes the loops out of `traced`, and the open lines that belong to a frame.
pub(super) fn sort_into_parts(
    traced: &mut Traced,
    sketch: &Sketch,
    as_drawn: bool,
    mends: &[MendAction],
    work: &mut Work,
) -> Result<Vec<Drawing>, Cause> {
    let mut loops = hierarchy::arrange(std::mem::take(&mut traced.loops).into_iter().enumerate().collect(), work)?;
    let is_speck = hairlines::specks(&loops, work.findings);
    loops = rearranged(loops, &is_speck, Vec::new(), work)?;
    let is_outline = |each: &Loop| mends.iter().any(|mend| matches!(mend, MendAction::Outline(at) if each.passes(*at)));
    let is_frame = frame::told(&loops, mends, &mut traced.open, sketch, work.findings);
    loops = rearranged(loops, &is_frame, Vec::new(), work)?;
    if !as_drawn {
        let is_copy = hairlines::offset_copies(&loops, work.findings);
        loops = rearranged(loops, &is_copy, Vec::new(), work)?;
        let is_frame = frame::find(&loops, is_outline, &mut traced.open, sketch, work.findings);
        loops = rearranged(loops, &is_frame, Vec::new(), work)?;
        let is_orphan = holes_of_broken_outlines(&loops, is_outline, traced, work)?;
        loops = rearranged(loops, &is_orphan, Vec::new(), work)?;
        let is_scrap = hairlines::scraps(&loops, is_outline, work.findings);
        loops = rearranged(loops, &is_scrap, Vec::new(), work)?;
    }
    for _ in 0..ROUNDS {
        let mut is_dropped = across_outlines(&loops, work.findings);
        let merged = merge_holes(&loops, &mut is_dropped, work)?;
        loops = rearranged(loops, &is_dropped, merged, work)?;
    }
    for (_, at) in loops.iter().flat_map(|each| &each.crossed) {
        work.findings.at(*at, WarningKind::OutlinesOverlap);
    }
    Ok(parts(&loops, as_drawn, work.findings))
}

fn rearranged(
    loops: Vec<Loop>,
    is_dropped: &[bool],
    mut added: Vec<(usize, Contour)>,
    work: &mut Work,
) -> Result<Vec<Loop>, Cause> {
    if !is_dropped.contains(&true) {
        return Ok(loops);
    }
    let kept = loops.into_iter().zip(is_dropped).filter(|(_, is_dropped)| !**is_dropped);
    added.extend(kept.map(|(each, _)| (each.order, each.contour)));
    hierarchy::arrange(added, work)
}

/// Without this, the holes of an outline with a gap would be cut as parts.
fn holes_of_broken_outlines(
    loops: &[Loop],
    is_outline: impl Fn(&Loop) -> bool,
    traced: &Traced,
    work: &mut Work,
) -> Result<Vec<bool>, Cause> {
    let mut broken = nearly_closed(&traced.open, work)?;
    broken.extend(traced.self_crossing.iter().cloned());
    let index = BoxIndex::new(broken.iter().map(Contour::bounds));
    let mut is_orphan = vec![false; loops.len()];
    for (place, each) in loops.iter().enumerate().filter(|(_, each)| each.parent.is_none()) {
        let (near, start) = (index.meeting_in_order(each.bounds), each.contour.point_along(0.0));
        work.near_pairs.spend(near.iter().map(|&outline| broken[outline].segments.len() / 10).sum())?;
        let is_held = near
            .iter()
            .any(|&outline| broken[outline].bounds().covers(&each.bounds) && broken[outline].contains(start));
        if is_held && each.children.is_empty() && !is_outline(each) {
            work.findings.at(start, WarningKind::HoleInBrokenOutline);
            is_orphan[place] = true;
        }
    }
    Ok(is_orphan)
}

/// The loops that open chains would make if wider gaps were closed. Reports those gaps.
fn nearly_closed(open: &[Contour], work: &mut Work) -> Result<Vec<Contour>, Cause> {
    const WIDE_GAP: f64 = 3.0;
    /// Of the chain's length: a whole side may be missing.
    const MISSING_SHARE: f64 = 0.5;
    let segments: Vec<Segment> = open.iter().flat_map(|chain| &chain.segments).copied().collect();
    let mut graph = LineGraph::new(&segments, work)?;
    graph.join_ends(work.join + WIDE_GAP, work)?;
    let mut outlines = Vec::new();
    for chain in graph.chains() {
        let mut contour = graph.contour(&chain);
        let closing = Segment::line(contour.point_along(f64::INFINITY), contour.point_along(0.0));
        if closing.length() > MISSING_SHARE * contour.length() {
            continue;
        }
        if graph.is_ring(&chain) {
            for gap in chain.iter().map(|step| &graph.edges[step.edge()]).filter(|edge| edge.source.is_none()) {
                work.findings.at(gap.segment.point_at(0.5), WarningKind::GapTooWide { width: gap.segment.length() });
            }
        }
        contour.segments.push(closing);
        outlines.push(contour);
    }
    Ok(outlines)
}

/// Finds the loops that would sever their part: holes that touch or cross its outline.
fn across_outlines(loops: &[Loop], findings: &mut Findings) -> Vec<bool> {
    let mut is_dropped = vec![false; loops.len()];
    for (place, each) in loops.iter().enumerate() {
        let is_peer = |other: &Loop| !each.children.is_empty() || each.area >= PEER_SHARE * other.area;
        let severs =
            |other: usize| !is_dropped[other] && !loops[other].is_hole() && (each.is_hole() || !is_peer(&loops[other]));
        let crossing = each.crossed.iter().find(|(other, _)| severs(*other)).map(|(_, at)| *at);
        let meeting = if each.is_hole() { crossing.or(each.touch) } else { crossing };
        if let Some(at) = meeting {
            findings.at(at, WarningKind::MeetsOutline);
            is_dropped[place] = true;
        }
    }
    is_dropped
}

/// Drops the holes that overlap, and gives the outlines round them.
fn merge_holes(loops: &[Loop], is_dropped: &mut [bool], work: &mut Work) -> Result<Vec<(usize, Contour)>, Cause> {
    let mut sets = Sets::new(loops.len());
    let mut is_merged = vec![false; loops.len()];
    for (place, each) in loops.iter().enumerate().filter(|(place, each)| each.is_hole() && !is_dropped[*place]) {
        for &(other, at) in
            each.crossed.iter().chain(&each.grazed).filter(|(other, _)| loops[*other].is_hole() && !is_dropped[*other])
        {
            work.findings.at(at, WarningKind::HolesMerged);
            sets.unite(other, place);
            (is_merged[place], is_merged[other]) = (true, true);
        }
    }
    let mut groups: BTreeMap<usize, Vec<Segment>> = BTreeMap::new();
    for place in (0..loops.len()).filter(|&place| is_merged[place]) {
        groups.entry(sets.leader(place)).or_default().extend(&loops[place].contour.segments);
        is_dropped[place] = true;
    }
    let mut merged = Vec::new();
    for (leader, segments) in groups {
        let graph = junctions::split(&LineGraph::new(&segments, work)?, work)?;
        let contours =
            graph.outlines().into_iter().map(|outline| healed(graph.drawn(&outline.walk), true, work.findings));
        let is_sound =
            |contour: &Contour| contour.is_closed() && contour.signed_area().abs() > super::WELD * contour.length();
        merged.extend(contours.filter(is_sound).map(|contour| (loops[leader].order, contour)));
    }
    Ok(merged)
}

/// In the order in which they were found.
fn parts(loops: &[Loop], as_drawn: bool, findings: &mut Findings) -> Vec<Drawing> {
    let mut is_used = vec![false; loops.len()];
    let mut parts = Vec::new();
    for (place, outline) in loops.iter().enumerate() {
        if outline.is_hole() || is_used[place] {
            continue;
        }
        let mut children = outline.children.clone();
        children.sort_by_key(|&child| loops[child].order);
        let (mut holes, mut guides) = (Vec::new(), Vec::new());
        for child in children {
            let rings = if as_drawn { None } else { countersinks::rings(loops, child) }.unwrap_or_else(|| vec![child]);
            let inner = &loops[rings[rings.len() - 1]];
            if rings.len() > 1 {
                let kind = WarningKind::Countersink { outer: loops[child].bounds.width(), inner: inner.bounds.width() };
                findings.at(inner.bounds.centre(), kind);
            } else if !as_drawn && countersinks::concentric(loops, child).is_some_and(|rings| rings.len() == 2) {
                findings.at(place_on(&inner.contour), WarningKind::MaybeCounterbore);
            }
            for &ring in rings.iter() {
                is_used[ring] = true;
            }
            guides.extend(rings[..rings.len() - 1].iter().map(|&ring| loops[ring].contour.clone()));
            holes.push(inner.contour.clone());
        }
        let mut region = Region::new(outline.contour.clone(), holes);
        let slits = if as_drawn { Vec::new() } else { slots::take_out(&mut region, findings) };
        let part = Drawing::new("", region);
        hairlines::report_thin(&part.region, findings);
        parts.push((outline.order, Drawing { slits: Arc::new(slits), guides: Arc::new(guides), ..part }));
    }
    parts.sort_by_key(|(order, _)| *order);
    parts.into_iter().map(|(_, part)| part).collect()
}
