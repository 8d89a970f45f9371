//! One cut along the edges of a group, from lighting the beam to its going out.

use super::pierces::{Entry, anchor_on, is_clear_of_corners};
use super::walk::{Step, Supports};
use crate::cutting::result::{Cut, CutKind, Move, MoveKind, Obstacle};
use crate::cutting::shape::graph::{Face, Role};
use crate::cutting::shape::reserved::LeadRoom;
use crate::geometry::{Pose, Segment};
use crate::job::LeadIn;

/// Moves that are this near meet, and lines that stray no further are one.
const HAIR: f64 = 1e-5;

pub(super) fn cut(room: LeadRoom, supports: &Supports, steps: &[Step], entries: &[Entry]) -> Cut {
    let (graph, mut cut) = (supports.graph, Cut { starts_in_kerf: true, ..Cut::new(CutKind::Group) });
    for (position, step) in steps.iter().enumerate() {
        let edge = &graph.edges[step.edge];
        if let Some(entry) = entries.iter().find(|entry| edge.role == Role::LeadIn && entry.node == step.from) {
            (cut.starts_in_kerf, cut.is_manual) = (false, entry.is_manual);
            cut.extend(MoveKind::LeadIn, lead_in(room, supports, entry, steps.get(position + 1)));
            continue;
        }
        let kind = if edge.role == Role::Shared { MoveKind::Shared } else { MoveKind::Path };
        let path = if edge.ends[1] == step.from { edge.path.clone() } else { edge.path.reversed() };
        for segment in path.segments {
            append(&mut cut, Move::new(kind, segment));
        }
        for face in
            step.holds.into_iter().flat_map(|body| supports.body_of(body)).filter(|&face| !supports.is_crumb(face))
        {
            let Face { part, ring } = &graph.faces[face];
            let what = part.map_or(Obstacle::Scrap, |part| Obstacle::Piece { part, contour: 0 });
            cut.release(room.site.loose(what, ring, Pose::default(), ring.area.bounds()));
        }
    }
    cut
}

/// The lead that is wanted, where the cut sets out along the rim and it fits; otherwise the square one.
fn lead_in(room: LeadRoom, supports: &Supports, entry: &Entry, next: Option<&Step>) -> Vec<Segment> {
    let may_merge = entry.is_exact || is_clear_of_corners(supports.graph, &supports.edges_at[entry.node], entry.node);
    let first_edge = next.map(|step| &supports.graph.edges[step.edge]).filter(|edge| may_merge && edge.is_outer());
    if let Some(anchor) = first_edge.and_then(|edge| anchor_on(edge, entry.node))
        && entry.wanted != LeadIn::None
    {
        let (lead, clearance) =
            (anchor.lead_in(entry.wanted), if entry.is_exact { 0.0 } else { room.site.parameters.pierce_clearance });
        if room.misfit(&lead, anchor, clearance, None).is_none() {
            return lead;
        }
    }
    entry.lead_in.clone()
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
