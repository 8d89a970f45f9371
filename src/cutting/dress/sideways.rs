//! Moves lines and arcs sideways, and makes them meet again.

use crate::cutting::TOLERANCE;
use crate::geometry::{Arc, Point, Segment};
use std::f64::consts::TAU;

/// Segments that meet further from their corner than this are too nearly parallel to trust.
const LONGEST_MITRE_IN_KERFS: f64 = 10.0;

/// Where two segments that were shifted by half a kerf meet, if each is made longer or shorter.
pub(super) fn meeting(before: &Segment, after: &Segment, kerf: f64) -> Option<Point> {
    let (near, reach) = (before.end().lerp(after.start(), 0.5), LONGEST_MITRE_IN_KERFS * kerf + TOLERANCE);
    let crossings = extended(before, reach).crossings(&extended(after, reach));
    crossings.min_by(|a, b| a.distance(near).total_cmp(&b.distance(near))).filter(|at| at.distance(near) < reach)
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
pub(super) fn ending_at(segment: &Segment, end: Point) -> Option<Segment> {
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

/// `None` when that leaves nothing of it.
pub(super) fn starting_at(segment: &Segment, start: Point) -> Option<Segment> {
    Some(ending_at(&segment.reversed(), start)?.reversed())
}
