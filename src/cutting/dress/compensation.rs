//! The path to program when the control compensates the kerf: the one that it will turn back into the beam's.

use super::control;
use super::sideways::{ending_at, starting_at};
use crate::cutting::TOLERANCE;
use crate::cutting::dress::sideways::meeting;
use crate::cutting::result::{Compensation, Move, MoveKind, Side};
use crate::cutting::rounding::{MoveRounder, chords};
use crate::cutting::shape::site::Site;
use crate::geometry::{Pose, Segment};

/// Ends that are this near are joined as they are.
const SEAM: f64 = 1e-4;
/// How far the control may take the beam from the planned path. Lines in the place of arcs use up most of it.
const MOST_STRAY: f64 = 0.01;

/// `None` when the control might stop at the moves as they will be written, or would make another path of them.
pub(in crate::cutting) fn of(beam: &[Move], side: Side, site: &Site) -> Option<Compensation> {
    let (machine, kerf, rounder) = (&site.machine, site.parameters.kerf, &site.rounder);
    if !control::takes_blocks_within_cuts(machine) {
        return None;
    }
    for each in beam {
        if let MoveKind::MachineTab(id) = each.kind
            && !control::takes_block(machine.controller, machine.post().tab_blocks.get(&id)?)
        {
            return None;
        }
    }
    let is_straight_lead = |each: &Move| each.kind == MoveKind::LeadIn && matches!(each.segment, Segment::Line(_));
    let entry = beam.iter().rposition(is_straight_lead)?;
    if entry > 0 && machine.dialect().kerf.as_ref().is_some_and(|codes| codes.round_beam) {
        return None;
    }
    let (plain, compensated) = beam.split_at(entry);
    let moves = along_edge(compensated, side, kerf, rounder)?;
    let followed = control::beam_path(&as_written(&moves, rounder), side, rounder.length(kerf))?;
    let planned: Vec<Segment> =
        compensated.iter().map(|each| each.segment.placed(&Pose::at(-rounder.origin))).collect();
    let is_same = keeps_to(&followed, &planned) && keeps_to(&planned, &followed);
    is_same.then(|| Compensation { side, moves: [plain, &moves].concat(), entry })
}

/// The moves half a kerf beside the `beam`, which begins with the entry.
fn along_edge(beam: &[Move], side: Side, kerf: f64, rounder: &MoveRounder) -> Option<Vec<Move>> {
    let (entry, rest) = beam.split_first()?;
    let shift = -side.sign() * kerf / 2.0;
    let mut moves = vec![Move { segment: entry_line(&entry.segment, shift)?, ..*entry }];
    for each in rest.iter().filter(|each| !is_rounding(&each.segment, shift)) {
        // Chords come first, so that what an inside corner takes off again is part of one line.
        for piece in if rounder.lines_only { chords(&each.segment) } else { vec![each.segment] } {
            let (before, after) = (&mut moves.last_mut()?.segment, piece.shifted_left(shift)?);
            let is_joined = before.end().distance(after.start()) < SEAM;
            let corner = if is_joined { after.start() } else { meeting(before, &after, kerf)? };
            *before = ending_at(before, corner)?;
            moves.push(Move { segment: starting_at(&after, corner)?, ..*each });
        }
    }
    Some(moves)
}

/// The control takes up the kerf along this line. It is aimed past the lead's end, so that the beam arrives just there.
fn entry_line(lead: &Segment, shift: f64) -> Option<Segment> {
    let sine = shift / lead.length();
    let aim = (lead.end() - lead.start()).rotated(sine.asin()) * (1.0 - sine * sine).sqrt();
    (lead.length() > 2.0 * shift.abs()).then(|| Segment::line(lead.start(), lead.start() + aim))
}

/// Whether the arc shrinks to the sharp corner that it goes round.
fn is_rounding(segment: &Segment, shift: f64) -> bool {
    matches!(segment, Segment::Arc(arc) if (arc.radius() - shift * arc.sweep.signum()).abs() < TOLERANCE / 100.0)
}

fn as_written(moves: &[Move], rounder: &MoveRounder) -> Vec<Segment> {
    let Some(first) = moves.first() else { return Vec::new() };
    let mut at = rounder.point(first.segment.start());
    moves.iter().flat_map(|each| rounder.moves(&mut at, &each.segment)).collect()
}

/// Whether all of `path` lies along `guide`, in the same order.
fn keeps_to(path: &[Segment], mut guide: &[Segment]) -> bool {
    for point in path.iter().flat_map(|segment| [0.25, 0.5, 0.75, 1.0].map(|fraction| segment.point_at(fraction))) {
        match guide.iter().position(|segment| segment.distance_to(point) <= MOST_STRAY) {
            Some(passed) => guide = &guide[passed..],
            None => return false,
        }
    }
    true
}
