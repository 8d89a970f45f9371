//! One cut along the edges of a group, from lighting the beam to its going out.

use super::graph::{Face, Role};
use super::pierces::{Entry, anchor_on, is_clear_of_corners};
use super::walk::{Step, Supports};
use crate::cutting::contour::track::Track;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::{Cut, CutKind, FindingKind, Move, MoveKind, Obstacle, Release, Severity};
use crate::geometry::{Bounds, IndexedRegion, Point, Segment};
use crate::job::{ContourType, Direction, LeadIn};
use std::sync::Arc;

/// Moves that are this near meet, and lines that stray no further are one.
const HAIR: f64 = 1e-5;

#[derive(Debug)]
pub(in crate::cutting) struct Trail {
    /// Its rapid is not planned yet.
    pub cut: Cut,
    pub bounds: Bounds,
    /// What it frees, and the lowered head must keep clear of.
    pub pieces: Vec<FreedPiece>,
    pub remarks: Vec<Remark>,
}

#[derive(Debug)]
pub(in crate::cutting) struct FreedPiece {
    pub obstacle: Obstacle,
    pub area: Arc<IndexedRegion>,
    pub track: Track,
}

/// What the planner could not do as it was asked.
#[derive(Clone, Debug)]
pub(in crate::cutting) struct Remark {
    pub severity: Severity,
    pub part: usize,
    pub at: Point,
    pub kind: FindingKind,
}

impl Remark {
    pub(super) fn new(severity: Severity, part: usize, at: Point, kind: FindingKind) -> Self {
        Self { severity, part, at, kind }
    }
}

impl Trail {
    pub(super) fn new(
        strategy: &ContourCuttingStrategy,
        supports: &Supports,
        steps: &[Step],
        entries: &[Entry],
    ) -> Self {
        let (graph, mut cut, mut pieces) = (supports.graph, Cut::new(CutKind::Group), Vec::new());
        cut.starts_in_kerf = true;
        for (position, step) in steps.iter().enumerate() {
            let edge = &graph.edges[step.edge];
            if let Some(entry) = entries.iter().find(|entry| edge.role == Role::LeadIn && entry.node == step.from) {
                (cut.starts_in_kerf, cut.is_manual) = (false, entry.is_manual);
                cut.extend(MoveKind::LeadIn, lead_in(strategy, supports, entry, steps.get(position + 1)));
                continue;
            }
            let kind = if edge.role == Role::Shared { MoveKind::Shared } else { MoveKind::Path };
            let path = if edge.ends[1] == step.from { edge.path.clone() } else { edge.path.reversed() };
            path.segments.into_iter().for_each(|segment| append(&mut cut, Move::new(kind, segment)));
            for index in
                step.holds.into_iter().flat_map(|body| supports.body_of(body)).filter(|&face| !supports.is_crumb(face))
            {
                let face = &graph.faces[index];
                cut.releases.push(Release {
                    after_moves: cut.moves.len(),
                    part: face.part,
                    outline: face.outline.clone(),
                });
                let beside = graph.faces[edge.sides[0]].part.unwrap_or_default();
                pieces.extend(FreedPiece::new(strategy, face, beside));
            }
        }
        let bounds = cut.moves.iter().map(|each| each.segment.bounds()).fold(Bounds::EMPTY, Bounds::union);
        Self { cut, bounds, pieces, remarks: Vec::new() }
    }
}

impl FreedPiece {
    /// `None` for scrap that drops clear.
    fn new(strategy: &ContourCuttingStrategy, face: &Face, beside: usize) -> Option<Self> {
        let obstacle = match face.part {
            Some(part) => Obstacle::Piece { part, contour: 0 },
            None if face.area.bounds().diagonal() <= strategy.parameters.rapids.slug_drop_size => return None,
            None => Obstacle::Scrap { part: beside },
        };
        let track = Track::new(
            face.outline.clone(),
            ContourType::External,
            Direction::CounterClockwise,
            strategy.parameters.kerf,
        );
        Some(Self { obstacle, area: Arc::clone(&face.area), track })
    }
}

/// The lead that is wanted, where the cut sets out along the rim and it fits; otherwise the square one.
fn lead_in(strategy: &ContourCuttingStrategy, supports: &Supports, entry: &Entry, next: Option<&Step>) -> Vec<Segment> {
    let may_merge = entry.is_exact || is_clear_of_corners(supports.graph, &supports.edges_at[entry.node], entry.node);
    let first_edge = next
        .map(|step| &supports.graph.edges[step.edge])
        .filter(|edge| may_merge && edge.is_outer() && entry.wanted != LeadIn::None);
    let wanted = first_edge.and_then(|edge| anchor_on(edge, entry.node)).map(|anchor| anchor.lead_in(entry.wanted));
    let fits = |lead: &Vec<Segment>| {
        strategy
            .geometry
            .lead_misfit(lead, if entry.is_exact { 0.0 } else { strategy.parameters.pierce_clearance })
            .is_none()
    };
    wanted.filter(fits).unwrap_or_else(|| entry.lead_in.clone())
}

/// Bridges a gap before the move, and makes one move of two lines in a row unless a piece comes loose between them.
fn append(cut: &mut Cut, next: Move) {
    let is_at_release = cut.releases.last().is_some_and(|release| release.after_moves == cut.moves.len());
    if let Some(last) = cut.moves.last_mut() {
        let (end, start) = (last.segment.end(), next.segment.start());
        let whole = Segment::line(last.segment.start(), next.segment.end());
        let are_lines = matches!((last.segment, next.segment), (Segment::Line(_), Segment::Line(_)));
        if are_lines
            && last.kind == next.kind
            && !is_at_release
            && [end, start].iter().all(|&joint| whole.distance_to(joint) < HAIR)
        {
            last.segment = whole;
            return;
        }
        if end.distance(start) > HAIR {
            cut.extend(MoveKind::Path, [Segment::line(end, start)]);
        }
    }
    cut.moves.push(next);
}
