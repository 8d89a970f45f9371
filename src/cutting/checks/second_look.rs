//! Lifts the head where the replay knows of a loose piece that the planner did not foresee.
//!
//! Leads that run into each other can cut out a bit of scrap or a tab, which no contour stands for.

use super::replay;
use crate::cutting::{Finding, FindingKind, PlateResult, RapidPath, Severity};
use crate::job::{Job, Plate};

/// What the replay finds in the plan as it is afterwards.
pub(in crate::cutting) fn findings(job: &Job, plate: &Plate, result: &mut PlateResult) -> Vec<Finding> {
    let replay = replay::of_moves(job, plate, result);
    let verdict = replay.verdict(job, plate, result);
    if verdict.blocked.is_empty() || !job.machine.can_lift() {
        return verdict.findings;
    }
    let mut cuts: Vec<_> = result.cuts_mut().collect();
    for &position in &verdict.blocked {
        let cut = &mut cuts[position];
        cut.rapid = RapidPath::lifted(cut.rapid.waypoints[0], cut.pierce(), cut.rapid.blocked_by);
    }
    let pierces = Vec::from_iter(verdict.blocked.iter().map(|&position| cuts[position].pierce()));
    let note = Finding::at_places(Severity::Note, &pierces, FindingKind::MoreLifts);
    [replay.verdict(job, plate, result).findings, Vec::from_iter(note)].concat()
}
