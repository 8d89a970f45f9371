//! The path to program when the control compensates the kerf: the one that it will turn back into the beam's.

use crate::cutting::{Compensation, Move, Side, TOLERANCE};
use crate::geometry::{Arc, Point, Segment};
use std::f64::consts::TAU;

/// Controls stop at a move or an inside radius that leaves the beam less than this.
const LEAST_FEATURE: f64 = 0.05;
/// Ends that are this near are joined as they are.
const SEAM: f64 = 1e-3;

/// `None` when a control could not follow: it needs a straight lead-in longer than the kerf, and no tiny moves.
pub(in crate::cutting) fn of(beam: &[Move], side: Side, kerf: f64) -> Option<Compensation> {
    let (first, last) = (beam.first()?, beam.last()?);
    let has_entry = first.kind == crate::cutting::MoveKind::LeadIn && matches!(first.segment, Segment::Line(_));
    let shift = -side.sign() * kerf / 2.0;
    if !has_entry || first.segment.length() <= kerf || is_rounding(&last.segment, shift) {
        return None;
    }
    let mut moves: Vec<Move> = Vec::new();
    for each in beam.iter().filter(|each| !is_rounding(&each.segment, shift)) {
        let is_tight = matches!(each.segment, Segment::Arc(arc) if arc.radius() < LEAST_FEATURE);
        if is_tight || each.segment.length() < LEAST_FEATURE {
            return None;
        }
        let mut segment = shifted_left(&each.segment, shift)?;
        if let Some(before) = moves.last_mut() {
            (before.segment, segment) = joined(&before.segment, &segment, kerf)?;
        }
        moves.push(Move { segment, ..*each });
    }
    moves[0].segment = Segment::line(first.segment.start(), moves[0].segment.end());
    Some(Compensation { side, moves })
}

/// Whether the arc shrinks to the sharp corner that it goes round.
fn is_rounding(segment: &Segment, shift: f64) -> bool {
    matches!(segment, Segment::Arc(arc) if (arc.radius() - shift * arc.sweep.signum()).abs() < TOLERANCE / 100.0)
}

fn shifted_left(segment: &Segment, shift: f64) -> Option<Segment> {
    let moved = |fraction| segment.point_at(fraction) + segment.tangent_at(fraction).left() * shift;
    match segment {
        Segment::Line(_) => Some(Segment::line(moved(0.0), moved(1.0))),
        Segment::Arc(arc) => (arc.radius() - shift * arc.sweep.signum() > TOLERANCE)
            .then(|| Segment::Arc(Arc { start: moved(0.0), end: moved(1.0), ..*arc })),
    }
}

/// The two, lengthened or shortened to where they meet.
fn joined(before: &Segment, after: &Segment, kerf: f64) -> Option<(Segment, Segment)> {
    const LONGEST_MITRE_IN_KERFS: f64 = 10.0;
    let (end, start) = (before.end(), after.start());
    if end.distance(start) < SEAM {
        return Some((ending_at(before, start)?, *after));
    }
    let reach = LONGEST_MITRE_IN_KERFS * kerf;
    let crossings = extended(before, reach).crossings(&extended(after, reach));
    let corner =
        crossings.min_by(|a, b| a.distance(end).total_cmp(&b.distance(end))).filter(|at| at.distance(end) < reach)?;
    Some((ending_at(before, corner)?, ending_at(&after.reversed(), corner)?.reversed()))
}

fn extended(segment: &Segment, by: f64) -> Segment {
    match segment {
        Segment::Line(line) => {
            Segment::line(line.start - segment.tangent_at(0.0) * by, line.end + segment.tangent_at(0.0) * by)
        }
        Segment::Arc(arc) => Segment::arc(arc.start, arc.centre, TAU),
    }
}

/// `None` when that leaves nothing of it.
fn ending_at(segment: &Segment, end: Point) -> Option<Segment> {
    match segment {
        Segment::Line(line) => {
            ((end - line.start).dot(segment.tangent_at(0.0)) > TOLERANCE).then(|| Segment::line(line.start, end))
        }
        Segment::Arc(arc) => {
            let (from, to) = (arc.end - arc.centre, end - arc.centre);
            let sweep = arc.sweep + from.angle_to(to);
            (sweep * arc.sweep > 0.0).then_some(Segment::Arc(Arc { end, sweep, ..*arc }))
        }
    }
}
