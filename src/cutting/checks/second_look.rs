//! Lifts the head where the replay knows of a loose piece that the planner did not foresee.
//!
//! Leads that run into each other can cut out a bit of scrap or a tab, which no contour stands for.

use super::replay;
use crate::cutting::{Finding, PlateResult, RapidPath, Severity};
use crate::job::{Job, Plate, counted};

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
    let text = format!(
        "the head lifts on {} for scrap that comes loose between cuts",
        counted(verdict.blocked.len(), "more rapid")
    );
    let note = Finding::new(Severity::Note, None, cuts[verdict.blocked[0]].pierce(), &text);
    [replay.verdict(job, plate, result).findings, vec![note]].concat()
}
