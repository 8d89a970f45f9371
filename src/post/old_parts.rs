//! The lines of the parts that a program cuts, without its leads, tabs and kerf.

use super::reading::ReadProgram;
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Segment};
use crate::job::counted;

/// A lead has at most so many moves.
const LEAD_MOVES: usize = 4;
const SAME_PLACE: f64 = 0.03;
const WIDEST_TAB: f64 = 6.0;
/// How far a contour may turn on either side of a tab.
const TURN_AT_A_TAB: f64 = 0.6;
/// More than half of any laser's kerf, by which the beam swings round a corner.
const ASIDE_AT_A_CORNER: f64 = 0.25;

#[derive(Default)]
pub(crate) struct OldParts {
    loops: Vec<Loop>,
    pub marks: Vec<Contour>,
    /// The lines where the cuts begin that close no contour: shared cuts, slits and cuts through scrap.
    open_cuts: Vec<u32>,
    /// The holes of the parts whose outlines are among those.
    stray_holes: usize,
}

struct Loop {
    ring: Contour,
    /// The program has offset it for the kerf, and so the control has not.
    is_offset: bool,
    /// Its lead-in comes from within.
    is_hole: bool,
}

/// Strokes that are joined over their tabs, and have not closed yet.
struct Run {
    path: Vec<Segment>,
    lines: Vec<u32>,
    is_offset: bool,
}

/// A gap between the `last` move of one path that lies on a contour, and the `first` such move of another.
#[derive(Clone, Copy)]
struct Tab {
    last: usize,
    first: usize,
    /// It grows with the gap's width, and with how far the contour would turn there.
    misfit: f64,
}

impl Run {
    fn closed_as(&self, ring: Vec<Segment>) -> Loop {
        let (ring, pierce) = (without_corner_loops(ring), self.path[0].start());
        let has_lead = ring.segments.iter().all(|segment| segment.distance_to(pierce) > ASIDE_AT_A_CORNER);
        Loop { is_hole: has_lead && ring.contains(pierce), ring, is_offset: self.is_offset }
    }

    /// The tab by which its end meets its own start.
    fn closing_tab(&self) -> Option<Tab> {
        best(tabs_between(&self.path, &self.path).filter(|tab| tab.last >= tab.first))
    }

    /// The tab by which a path goes on from it, unless it closes better by itself.
    fn tab_to(&self, path: &[Segment]) -> Option<Tab> {
        best(tabs_between(&self.path, path))
            .filter(|tab| self.closing_tab().is_none_or(|own| tab.misfit <= own.misfit + 0.05))
    }
}

impl OldParts {
    pub fn of(program: &ReadProgram) -> Self {
        let (mut parts, mut run) = (Self::default(), None::<Run>);
        for stroke in &program.strokes {
            let moves = program.moves[stroke.moves.clone()].iter().map(|each| each.segment);
            let path = Vec::from_iter(moves.filter(|segment| segment.length() > 1e-4));
            if path.is_empty() {
                continue;
            }
            if stroke.is_mark {
                parts.marks.push(Contour::new(path));
                continue;
            }
            let may_go_on = |run: &&Run| run.is_offset != stroke.is_compensated && passed_again(&path).is_none();
            let joined = run.as_ref().filter(may_go_on).and_then(|run| run.tab_to(&path));
            let mut own = match (joined, run.take()) {
                (Some(Tab { last, first, .. }), Some(mut run)) => {
                    run.path.truncate(last + 1);
                    run.path.push(bridge(&run.path[last], &path[first]));
                    run.path.extend_from_slice(&path[first..]);
                    run
                }
                (_, before) => {
                    parts.end_run(before);
                    Run { path, lines: Vec::new(), is_offset: !stroke.is_compensated }
                }
            };
            own.lines.push(stroke.line);
            match passed_again(&own.path) {
                Some(ring) => parts.loops.push(own.closed_as(ring)),
                None => run = Some(own),
            }
        }
        parts.end_run(run);
        let boxes = parts.boxes();
        let is_stray = Vec::from_iter(
            (0..parts.loops.len()).map(|index| parts.loops[index].is_hole && parts.depth(index, &boxes) == 0),
        );
        let mut marks = is_stray.iter();
        parts.loops.retain(|_| marks.next() == Some(&false));
        parts.stray_holes = is_stray.len() - parts.loops.len();
        parts
    }

    fn boxes(&self) -> BoxIndex {
        BoxIndex::new(self.loops.iter().map(|each| each.ring.bounds()))
    }

    /// How many loops go round one of them.
    fn depth(&self, index: usize, boxes: &BoxIndex) -> usize {
        let point = self.loops[index].ring.segments[0].start();
        boxes
            .meeting(Bounds::of([point]))
            .filter(|&other| other != index && self.loops[other].ring.contains(point))
            .count()
    }

    fn end_run(&mut self, run: Option<Run>) {
        let Some(run) = run else { return };
        let Some(Tab { last, first, .. }) = run.closing_tab() else { return self.open_cuts.extend(run.lines) };
        let mut ring = run.path[first..=last].to_vec();
        ring.push(bridge(&run.path[last], &run.path[first]));
        self.loops.push(run.closed_as(ring));
    }

    /// A warning of the cuts that are in no part.
    pub fn left_out(&self) -> Option<String> {
        let holes = format!("the parts that {} belong to", counted(self.stray_holes, "hole"));
        let Some(first) = self.open_cuts.first() else {
            return (self.stray_holes > 0).then(|| format!("left out {holes}, as they have no outline"));
        };
        let cuts = counted(self.open_cuts.len(), "cut");
        let holes = if self.stray_holes > 0 { format!(", and with them {holes}") } else { String::new() };
        Some(format!(
            "left out {cuts} that close no contour, such as the outlines of parts that share cuts{holes}; the first is at line {first}"
        ))
    }

    /// Whether the parts' sizes depend on the kerf that the program was made for.
    pub fn needs_kerf(&self) -> bool {
        self.loops.iter().any(|each| each.is_offset)
    }

    /// The parts' own edges.
    pub fn contours(&self, kerf: f64) -> Vec<Contour> {
        let boxes = self.boxes();
        let mut contours = Vec::new();
        for (index, Loop { ring, is_offset, .. }) in self.loops.iter().enumerate() {
            if !is_offset || kerf == 0.0 {
                contours.push(ring.clone());
                continue;
            }
            let with_metal_on_the_left = ring.clone().wound(self.depth(index, &boxes).is_multiple_of(2));
            contours.extend(with_sharp_corners(&with_metal_on_the_left, kerf).offset_left(kerf / 2.0));
        }
        contours
    }
}

/// The ring from the end of the lead-in to where the path comes by there again.
fn passed_again(path: &[Segment]) -> Option<Vec<Segment>> {
    let mut found = None;
    let whole: f64 = path.iter().map(Segment::length).sum();
    for first in 0..path.len().min(LEAD_MOVES + 1) {
        let (start, mut length) = (path[first].start(), 0.0);
        for (last, segment) in path.iter().enumerate().skip(first) {
            let is_at_end = segment.end().distance(start) <= SAME_PLACE;
            let along = if is_at_end { 1.0 } else { segment.nearest_fraction(start) };
            let around = length + along * segment.length();
            length += segment.length();
            // A lead-out may come back to the pierce, so of two rings the later one is the contour.
            if around > whole / 3.0 && along > 0.0 && segment.point_at(along).distance(start) <= SAME_PLACE {
                let mut ring = path[first..last].to_vec();
                ring.push(segment.between(0.0, along));
                found = Some(ring);
                break;
            }
        }
    }
    let mut ring = found?;
    let (start, last) = (ring[0].start(), ring.pop()?);
    ring.push(match last {
        Segment::Arc(arc) => Segment::Arc(crate::geometry::Arc { end: start, ..arc }),
        Segment::Line(line) => Segment::line(line.start, start),
    });
    Some(ring)
}

fn best(tabs: impl Iterator<Item = Tab>) -> Option<Tab> {
    tabs.min_by(|a, b| a.misfit.total_cmp(&b.misfit))
}

/// The gaps between the end of one path and the start of another that may be tabs, with leads on either side.
fn tabs_between(before: &[Segment], after: &[Segment]) -> impl Iterator<Item = Tab> {
    let mut tabs = Vec::new();
    for (last, leaving) in before.iter().enumerate().skip(before.len().saturating_sub(LEAD_MOVES + 1)) {
        for (first, next) in after.iter().enumerate().take(LEAD_MOVES + 1) {
            let gap = next.start() - leaving.end();
            let turns = [leaving.tangent_at(1.0).angle_to(gap), gap.angle_to(next.tangent_at(0.0))].map(f64::abs);
            // A tab may end just round a corner, so one side that runs on will do.
            let least = turns[0].min(turns[1]);
            let runs_on = least < TURN_AT_A_TAB && least * gap.length() < ASIDE_AT_A_CORNER;
            if (1e-4..WIDEST_TAB).contains(&gap.length()) && (runs_on || turns[0].max(turns[1]) < TURN_AT_A_TAB) {
                tabs.push(Tab { last, first, misfit: turns[0] + turns[1] + gap.length() / WIDEST_TAB });
            }
        }
    }
    tabs.into_iter()
}

/// It goes on as the arc before it does, if the next move starts on that arc's circle.
fn bridge(before: &Segment, after: &Segment) -> Segment {
    let (from, to) = (before.end(), after.start());
    match before {
        Segment::Arc(arc) if (arc.centre.distance(to) - arc.radius()).abs() < SAME_PLACE / 10.0 => {
            Segment::from_bulge(from, to, ((from - arc.centre).angle_to(to - arc.centre) / 4.0).tan())
        }
        _ => Segment::line(from, to),
    }
}

/// A loop out into the scrap leaves a corner and comes back to it within a few moves.
fn without_corner_loops(ring: Vec<Segment>) -> Contour {
    let whole: f64 = ring.iter().map(Segment::length).sum();
    let mut kept: Vec<Segment> = Vec::new();
    for segment in ring {
        kept.push(segment);
        let from = kept.len().saturating_sub(LEAD_MOVES + 1);
        let is_loop = |first: &usize| {
            let length: f64 = kept[*first..].iter().map(Segment::length).sum();
            kept[*first].start().distance(segment.end()) < 1e-3 && length < whole / 3.0
        };
        if let Some(first) = (from..kept.len() - 1).find(is_loop) {
            kept.truncate(first);
        }
    }
    Contour::new(kept)
}

/// The beam goes round a corner on an arc of half the kerf. Rounding leaves that a hair too wide or too tight to
/// shrink to a point, so it is made a corner first.
fn with_sharp_corners(ring: &Contour, kerf: f64) -> Contour {
    let mut segments = Vec::new();
    for segment in &ring.segments {
        match segment {
            Segment::Arc(arc) if (0.0..2.6).contains(&arc.sweep) && (arc.radius() - kerf / 2.0).abs() < 0.005 => {
                let tip: Point = arc.start + segment.tangent_at(0.0) * (arc.radius() * (arc.sweep / 2.0).tan());
                segments.extend([Segment::line(arc.start, tip), Segment::line(tip, arc.end)]);
            }
            _ => segments.push(*segment),
        }
    }
    Contour::new(segments)
}
