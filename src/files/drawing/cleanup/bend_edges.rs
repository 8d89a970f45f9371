//! Some flat patterns have their edge across each bend on the layer of the bend lines, which leaves the outline open.

use super::Work;
use super::graph::LineGraph;
use crate::files::Cause;
use crate::files::drawing::findings::Findings;
use crate::files::drawing::sketch::SegmentId;
use crate::files::drawing::sketch::{Ink, Sketch, Style};
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Segment, SortByNumber};
use crate::job::{ReadingRules, Role};
use std::collections::BTreeSet;

/// Of the size of what is open. A longer line is a bend line or an axis of symmetry.
const LONGEST_SHARE: f64 = 0.15;
/// An edge may be divided at the middle of the bend, and by a relief.
const MOST_PIECES: usize = 4;
/// Of the lines at one place, so many are looked at.
const MOST_NEAR: usize = 4;
const MOST_CHAINS: usize = 5000;

/// Shown lines that lead from one loose end to another.
struct Bridge {
    pieces: Vec<SegmentId>,
    ends: [usize; 2],
    length: f64,
}

/// Gives an ink that is cut to the short solid lines, among those that are only shown, that close a contour.
/// Says whether there are any.
pub(in crate::files::drawing) fn reclaim(
    sketch: &mut Sketch,
    roles: &[Role],
    rules: &ReadingRules,
    open_chains: &[Contour],
) -> Result<bool, Cause> {
    let is_candidate = |(style, role): (&Style, &Role)| {
        *role == Role::Show && style.ink == Ink::Line && !style.is_dashed && style.is_guessed(&rules.roles)
    };
    let is_candidate: Vec<bool> = sketch.styles.iter().zip(roles).map(is_candidate).collect();
    if !is_candidate.contains(&true) || !(1..=MOST_CHAINS).contains(&open_chains.len()) {
        return Ok(false);
    }
    let ends: Vec<Point> =
        open_chains.iter().flat_map(|chain| [0.0, f64::INFINITY].map(|along| chain.point_along(along))).collect();
    let longest = LONGEST_SHARE * open_chains.iter().map(Contour::bounds).fold(Bounds::EMPTY, Bounds::union).diagonal();
    let shown = sketch.segment_ids().filter(|id| is_candidate[sketch.strokes[id.0].style]);
    let short = shown.filter(|&id| sketch.segment(id).length() <= longest);
    let mut bridges = bridges(sketch, short, &ends, rules.join_tolerance.max(super::WELD));
    bridges.retain(|bridge| bridge.length <= longest);
    bridges.sort_by_number(|bridge| bridge.length);

    let (mut is_joined, mut pieces) = (vec![false; ends.len()], Vec::new());
    for bridge in bridges {
        if bridge.ends.iter().all(|&end| !is_joined[end]) {
            (is_joined[bridge.ends[0]], is_joined[bridge.ends[1]]) = (true, true);
            pieces.extend(bridge.pieces);
        }
    }
    let closing = on_contours(&pieces, sketch, open_chains, rules)?;
    sketch.restyle(&closing, |style| style.inked(Ink::BendEdge));
    Ok(!closing.is_empty())
}

fn bridges(sketch: &Sketch, shown: impl Iterator<Item = SegmentId>, ends: &[Point], reach: f64) -> Vec<Bridge> {
    let mut starts = Vec::new();
    for id in shown {
        let segment = *sketch.segment(id);
        starts.extend([segment, segment.reversed()].map(|way| ((id, way), Bounds::of([way.start()]))));
    }
    let (ways, loose) = (BoxIndex::of(starts), BoxIndex::new(ends.iter().map(|&end| Bounds::of([end]))));
    let mut bridges = Vec::new();
    for (from, &start) in ends.iter().enumerate() {
        let mut ahead = vec![(start, Vec::new(), 0.0)];
        while let Some((at, pieces, length)) = ahead.pop() {
            let around = Bounds::of([at]).grown(reach);
            if let Some(to) = loose.meeting(around).find(|&to| to != from && !pieces.is_empty()) {
                bridges.push(Bridge { pieces, ends: [from, to], length });
            } else if pieces.len() < MOST_PIECES {
                for (id, way) in ways.meeting(around).take(MOST_NEAR).filter(|(id, _)| !pieces.contains(id)) {
                    ahead.push((way.end(), [&pieces[..], &[id]].concat(), length + way.length()));
                }
            }
        }
    }
    bridges
}

/// The pieces that make closed contours with the open chains.
fn on_contours(
    pieces: &[SegmentId],
    sketch: &Sketch,
    open_chains: &[Contour],
    rules: &ReadingRules,
) -> Result<BTreeSet<SegmentId>, Cause> {
    let mut segments: Vec<Segment> = pieces.iter().map(|&id| *sketch.segment(id)).collect();
    segments.extend(open_chains.iter().flat_map(|chain| &chain.segments));
    let mut mends_on_trial = Findings::default();
    let mut work = Work::new(rules, &mut mends_on_trial);
    let mut graph = LineGraph::new(&segments, &mut work)?;
    graph.join_ends(work.join, &mut work)?;
    let steps = graph.outlines().into_iter().flat_map(|outline| outline.walk);
    Ok(steps.filter_map(|step| pieces.get(graph.edges[step.edge()].source?).copied()).collect())
}
