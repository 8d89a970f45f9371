//! Holds the text of a program against its plan, so that what a shop's own blocks do is checked too.

use super::reading::{self, Beam, ReadMove};
use crate::cutting::{CutKind, MoveKind, MoveRounder, PlateResult};
use crate::geometry::{Point, Segment};
use crate::job::{FileFormat, Job, Plate};

/// Well above what rounding does to a move.
const SAME_PLACE: f64 = 0.02;
/// How far a block may move the head by itself, as for a pierce that wobbles or to take back the kerf.
const ROOM_FOR_BLOCKS: f64 = 1.0;

/// A move of the plan, in the program's frame.
#[derive(Clone, Copy)]
enum Planned {
    Rapid {
        to: Point,
        head_up: bool,
    },
    /// The block of a machine tab may put the beam out.
    Cut {
        segment: Segment,
        may_be_dark: bool,
    },
}

/// The first place where the program does something else than the plan.
pub(super) fn fault(job: &Job, plate: &Plate, plan: &PlateResult, text: &str, is_dry_run: bool) -> Option<String> {
    let program = match reading::read(text, &job.machine, job.program_units()) {
        Ok(program) => program,
        Err(error) => return Some(error.to_string()),
    };
    if is_dry_run && let Some(stroke) = program.strokes.first() {
        return Some(format!("line {} lights the beam in a dry run", stroke.line));
    }
    let (planned, kerf) = (planned_moves(job, plate, plan), job.parameters_of(plate).kerf);
    let (mut rest, mut head, mut last_line) = (&planned[..], None, 0);
    for read in &program.moves {
        // A header may put the plate's zero anywhere.
        let segment = read.segment.mapped(|point| point - program.first_origin, false);
        let fault = match rest.split_first() {
            Some((next, later)) if next.is(read, &segment) => {
                (rest, head, last_line) = (later, Some(segment.end()), read.line);
                next.fault(read, job.machine.can_lift(), is_dry_run)
            }
            _ if is_harmless(read, &segment, head, ROOM_FOR_BLOCKS + kerf, job.machine.can_lift()) => None,
            _ if read.beam == Beam::Cutting => Some("cuts where the plan does not"),
            _ if read.beam == Beam::Marking => Some("marks where the plan does not"),
            _ => Some("moves the lowered head where the plan does not"),
        };
        if let Some(fault) = fault {
            return Some(format!("line {} {fault}", read.line));
        }
    }
    if rest.is_empty() { None } else { Some(format!("after line {last_line} the planned moves are not made")) }
}

/// For a move that a block makes by itself. `head` is where the plan has left the head, once it has begun.
fn is_harmless(read: &ReadMove, segment: &Segment, head: Option<Point>, room: f64, can_lift: bool) -> bool {
    let stays_near = |head: Point| [0.5, 1.0].iter().all(|&along| segment.point_at(along).distance(head) <= room);
    let is_dark_and_clear = read.beam == Beam::Off && (read.head_up || head.is_none() || !can_lift);
    is_dark_and_clear || segment.length() <= SAME_PLACE || head.is_some_and(stays_near)
}

impl Planned {
    fn is(&self, read: &ReadMove, segment: &Segment) -> bool {
        match self {
            Self::Rapid { to, .. } => read.is_rapid && segment.end().distance(*to) <= SAME_PLACE,
            Self::Cut { segment: planned, .. } => {
                let is_near = |along: f64| segment.point_at(along).distance(planned.point_at(along)) <= SAME_PLACE;
                !read.is_rapid && is_near(1.0) && is_near(0.5)
            }
        }
    }

    fn fault(&self, read: &ReadMove, can_lift: bool, is_dry_run: bool) -> Option<&'static str> {
        let has_length = read.segment.length() > SAME_PLACE;
        match *self {
            Self::Rapid { .. } if read.beam != Beam::Off && has_length => Some("is a rapid with the beam on"),
            // In a dry run nothing comes loose, and nothing may have lowered the head.
            Self::Rapid { head_up: true, .. } if can_lift && !read.head_up && has_length && !is_dry_run => {
                Some("is a rapid with the head down, which the plan lifts")
            }
            Self::Cut { may_be_dark: false, .. } if read.beam == Beam::Off && !is_dry_run => {
                Some("is a cut with the beam off")
            }
            _ => None,
        }
    }
}

fn planned_moves(job: &Job, plate: &Plate, plan: &PlateResult) -> Vec<Planned> {
    let (rounder, mut planned) = (MoveRounder::new(job, plate), Vec::new());
    for (_, cut) in plan.cuts() {
        let before = planned.len();
        let mut at = Point::ZERO;
        for &waypoint in &cut.rapid.waypoints[1..] {
            at = rounder.point(waypoint);
            planned.push(Planned::Rapid { to: at, head_up: cut.rapid.head_up });
        }
        let after_rapids = planned.len();
        let moves = match &cut.compensation {
            _ if cut.kind == CutKind::Pierce => &[][..],
            Some(own) => &own.moves,
            None => &cut.moves,
        };
        for each in moves {
            let may_be_dark = matches!(each.kind, MoveKind::MachineTab(_));
            planned.extend(
                rounder.moves(&mut at, &each.segment).into_iter().map(|segment| Planned::Cut { segment, may_be_dark }),
            );
        }
        // A drawing has nothing to show of a cut that rounds to nothing.
        if planned.len() == after_rapids && job.machine.dialect().file.format != FileFormat::GCode {
            planned.truncate(before);
        }
    }
    planned
}
