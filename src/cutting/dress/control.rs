//! What a control does while it compensates the kerf. The rules are LinuxCNC's, with a margin for other controls.

use super::sideways::{ending_at, starting_at};
use crate::cutting::dress::sideways::meeting;
use crate::cutting::result::Side;
use crate::geometry::Segment;
use crate::job::{Block, CodeWord, Controller, Machine};
use std::f64::consts::PI;

/// At a joint that turns by fewer radians, the control neither trims the moves nor adds an arc.
const SMOOTH_TURN: f64 = 0.05;
/// At a sharper one it cannot tell an inside corner from an outside one.
const SHARPEST_TURN: f64 = PI - 2.0 * SMOOTH_TURN;
/// It takes an arc that has grown by more radians before a corner for one that was trimmed past its start.
const MOST_GROWTH: f64 = 0.0009;
/// The least that must be left of a move and of a radius, however narrow the kerf.
const LEAST_FEATURE: f64 = 0.02;

/// The beam's path along the `written` moves, the first of which takes up the kerf. `None` when the control may stop.
pub(super) fn beam_path(written: &[Segment], side: Side, kerf: f64) -> Option<Vec<Segment>> {
    let (shift, least) = (side.sign() * kerf / 2.0, LEAST_FEATURE.max(SMOOTH_TURN * kerf));
    let entry = written.first().filter(|entry| matches!(entry, Segment::Line(_)))?;
    if entry.length() < kerf / 2.0 + least {
        return None;
    }
    let (mut path, mut at) = (Vec::new(), entry.start());
    for (index, each) in written.iter().enumerate() {
        let (beside, next) = (each.shifted_left(shift)?, written.get(index + 1));
        // Positive at an inside corner.
        let turn = next.map(|next| each.tangent_at(1.0).angle_to(next.tangent_at(0.0)) * side.sign());
        let end = match next.zip(turn) {
            Some((_, turn)) if turn.abs() > SHARPEST_TURN => return None,
            Some((next, turn)) if turn > SMOOTH_TURN => meeting(&beside, &next.shifted_left(shift)?, kerf)?,
            _ => beside.end(),
        };
        let run = starting_at(&ending_at(&beside, end)?, at).filter(|run| run.length() >= least)?;
        if let (Segment::Arc(run), Segment::Arc(programmed)) = (run, each) {
            let is_measured = turn.is_none_or(|turn| turn.abs() > SMOOTH_TURN);
            if run.radius() < least || (is_measured && run.sweep.abs() > programmed.sweep.abs() + MOST_GROWTH) {
                return None;
            }
        }
        path.push(run);
        if let Some(turn) = turn.filter(|turn| *turn < -SMOOTH_TURN && kerf > 0.0) {
            path.push(Segment::arc(end, each.end(), turn * side.sign()));
        }
        at = path.last()?.end();
    }
    Some(path)
}

/// Whether the control takes the blocks that the post may write in the course of any cut.
pub(super) fn takes_blocks_within_cuts(machine: &Machine) -> bool {
    let blocks = [Block::AfterLeadIn, Block::FeedChange, Block::PowerChange];
    blocks.into_iter().all(|block| takes_block(machine.controller, machine.block(block)))
}

/// Whether the control takes a shop's block between two compensated moves.
pub(super) fn takes_block(controller: Controller, block: &str) -> bool {
    let is_taken = |word: &CodeWord| match word.letter {
        'F' | 'S' | 'P' | 'N' => true,
        // Its macros are made to run under compensation.
        _ if controller == Controller::CincinnatiCi => word.letter != 'G' || word.is(&["G4"]),
        // Its codes for tabs are the shop's to know.
        'M' | 'Q' | 'L' if controller == Controller::Cincinnati => !word.is_call(),
        _ if controller == Controller::Cincinnati => word.is(&["G4", "G84", "G85", "G89"]),
        // LinuxCNC holds these back with the moves. It refuses the others, or runs them a move too soon.
        _ => word.is(&["G4", "M3", "M4", "M5", "M7", "M8", "M9"]),
    };
    !block.contains("{units}") && block.lines().flat_map(CodeWord::all_in).all(|word| is_taken(&word))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Contour, Point};

    /// Along X, up a step of this height, and on. The beam is above the line, so the step's foot is an inside corner.
    fn step(height: f64) -> Vec<Segment> {
        let points = [(0.0, 0.0), (10.0, 0.0), (10.0, height), (20.0, height)];
        Contour::polyline(points.map(|(x, y)| Point::new(x, y))).segments
    }

    #[test]
    fn the_least_move_at_an_inside_corner_follows_the_kerf() {
        for kerf in [0.1, 1.0, 2.0] {
            assert_eq!(beam_path(&step(kerf / 2.0), Side::Left, kerf), None);
            let path = beam_path(&step(kerf), Side::Left, kerf).unwrap();
            let (half, ends) = (kerf / 2.0, path.iter().map(Segment::end));
            let expected = [(10.0 - half, half), (10.0 - half, kerf), (10.0, kerf + half), (20.0, kerf + half)];
            assert!(ends.zip(expected).all(|(end, (x, y))| end.distance(Point::new(x, y)) < 1e-9), "{path:?}");
        }
    }

    #[test]
    fn an_arc_must_hold_the_beam_and_outlast_a_kink() {
        let (entry, corner) = (step(1.0)[0], Point::new(10.0, 0.0));
        let follows = |centre: Point, sweep| {
            beam_path(&[entry, Segment::arc(corner, corner + centre, sweep)], Side::Left, 1.0).is_some()
        };
        assert!(follows(Point::new(0.0, 0.6), 2.0) && !follows(Point::new(0.0, 0.501), 2.0));
        assert!(!follows(Point::new(0.0, 1.0).rotated(0.04), 0.02), "it would be run as a whole circle");
        assert!(!follows(Point::new(0.0, 1.0).rotated(-0.04), 2.0), "it has grown");
    }
}
