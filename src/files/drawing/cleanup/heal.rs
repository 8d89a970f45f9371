//! Makes each segment start exactly where the last one ends.

use super::WELD;
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::geometry::{Arc, Contour, Point, Segment};

/// Moving an arc's end by less leaves its centre as true as it was.
const NOISE: f64 = 1e-9;

/// Closes the gaps between the segments, and between the last and the first if the chain `is_closed`.
pub(super) fn healed(mut segments: Vec<Segment>, is_closed: bool, findings: &mut Findings) -> Contour {
    let count = segments.len();
    for index in usize::from(!is_closed)..count {
        let previous = (index + count - 1) % count;
        let (before, after) = (segments[previous], segments[index]);
        let width = before.end().distance(after.start());
        if width == 0.0 || count == 1 {
            continue;
        }
        if width > 2.0 * WELD {
            findings.at(before.end().lerp(after.start(), 0.5), WarningKind::GapClosed { width });
        }
        let meeting = meeting_point(&before, &after, width);
        segments[previous] = with_ends(&before, before.start(), meeting);
        segments[index] = with_ends(&after, meeting, after.end());
    }
    segments.retain(|segment| segment.length() > 0.0);
    Contour::new(segments)
}

/// The point that changes the two least: their corner if that is near, and otherwise the end of the stiffer one.
fn meeting_point(before: &Segment, after: &Segment, width: f64) -> Point {
    let (end, start) = (before.end(), after.start());
    let (arriving, leaving) = (before.tangent_at(1.0), after.tangent_at(0.0));
    let corner = end + arriving * ((start - end).cross(leaving) / arriving.cross(leaving));
    let reach = (2.0 * width).min(before.length() / 2.0).min(after.length() / 2.0);
    match (before, after) {
        _ if width > WELD && corner.distance(end).max(corner.distance(start)) <= reach => corner,
        (Segment::Arc(_), Segment::Line(_)) => end,
        (Segment::Line(_), Segment::Arc(_)) => start,
        _ if before.length() >= after.length() => end,
        _ => start,
    }
}

fn with_ends(segment: &Segment, start: Point, end: Point) -> Segment {
    match *segment {
        Segment::Line(_) => Segment::line(start, end),
        Segment::Arc(arc) if arc.start.distance(start).max(arc.end.distance(end)) <= NOISE => {
            Segment::Arc(Arc { start, end, ..arc })
        }
        Segment::Arc(arc) => {
            // The ends slide along the circle, as far as they lie on it.
            let turn = |from: Point, to: Point| (from - arc.centre).angle_to(to - arc.centre);
            let sweep = arc.sweep + turn(start, arc.start) + turn(arc.end, end);
            let is_sound = sweep * arc.sweep > 0.0 && (sweep - arc.sweep).abs() < 0.5;
            Segment::from_bulge(start, end, (if is_sound { sweep } else { arc.sweep } / 4.0).tan())
        }
    }
}
