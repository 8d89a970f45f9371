//! Nesting for common-line cutting. The engines know nothing of it: they nest variants of the job, in which blocks of
//! parts stand as single shapes. Each result is closed up, and the best one wins.

mod blocks;
mod closing;
mod contest;
mod course;
mod footprint;
mod lattice;
mod offers;
mod open_plate;
mod shuffle;
mod sweep;
mod variant;

pub(super) use course::drive;

use super::clock::Clock;
use crate::job::{Job, Plate, Sharing, StraightEdge};
use std::collections::BTreeSet;

/// The layout check of more parts than this would keep a run from ending promptly.
const MOST_PARTS_CHECKED_LATE: usize = 1500;

/// Whether any two of the wanted parts may share a cut.
pub(super) fn applies(job: &Job, wanted: &[u32]) -> bool {
    let sharing = || (0..wanted.len()).filter(|&drawing| wanted[drawing] > 0 && can_share(job, drawing));
    sharing().any(|drawing| wanted[drawing] > 1)
        || sharing().filter(|&drawing| job.drawings[drawing].sharing == Sharing::WithAny).count() > 1
}

/// Whether a drawing may share, and has an edge that is long enough for it.
fn can_share(job: &Job, drawing: usize) -> bool {
    let drawing = &job.drawings[drawing];
    let shortest = job.parameter_sets().map(|set| set.common_line.shortest_span).fold(f64::INFINITY, f64::min);
    !drawing.sharing.is_never()
        && StraightEdge::all_of(&drawing.region.outline).iter().any(|edge| edge.length() >= shortest)
}

/// The numbers that the locked parts of a plate leave for new groups, without end.
fn free_group_numbers(plate: &Plate) -> impl Iterator<Item = u32> + use<> {
    let taken: BTreeSet<u32> = plate.parts.iter().filter(|part| part.locked).filter_map(|part| part.group).collect();
    (1..).filter(move |number| !taken.contains(number))
}

fn is_too_late(clock: &Clock, parts: usize) -> bool {
    parts > MOST_PARTS_CHECKED_LATE && clock.is_interrupted()
}
