//! Several passes, for a laser that does not get through in one.
//!
//! The beam stays on and in its kerf. An earlier pass may get through already, so no rapid goes back over the piece.

use crate::cutting::TOLERANCE;
use crate::cutting::result::{Cut, CutKind, Move, MoveKind};

/// A closed line is gone round again. An open one is run to and fro and ends at its far end, so its count is odd.
pub(super) fn repeat(cut: &mut Cut, passes: u32) {
    if passes < 2 || cut.kind.is_etched() || cut.kind == CutKind::Pierce {
        return;
    }
    let is_of_line = |each: &Move| !matches!(each.kind, MoveKind::LeadIn | MoveKind::Overcut | MoveKind::LeadOut);
    let (Some(first), Some(last)) = (cut.moves.iter().position(is_of_line), cut.moves.iter().rposition(is_of_line))
    else {
        return;
    };
    let again = |each: &Move| match each.kind {
        MoveKind::MachineTab(_) => *each,
        _ => Move { kind: MoveKind::Repeat, ..*each },
    };
    let forwards: Vec<Move> = cut.moves[first..=last].iter().map(again).collect();
    let is_closed = cut.moves[first].segment.start().distance(cut.moves[last].segment.end()) < TOLERANCE / 100.0;
    let more = if is_closed {
        forwards.repeat(passes as usize - 1)
    } else {
        let backwards = forwards.iter().rev().map(|each| Move { segment: each.segment.reversed(), ..*each });
        backwards.chain(forwards.iter().copied()).collect::<Vec<_>>().repeat(passes as usize / 2)
    };
    for piece in cut.releases.iter_mut().filter(|piece| piece.after_moves > last + 1) {
        piece.after_moves += more.len();
    }
    cut.moves.splice(last + 1..last + 1, more);
}
