//! What was planned otherwise than it was set, because the machine cannot lift.

use crate::cutting::strategy::{ContourCuttingStrategy, Visit};
use crate::cutting::task::CutTask;
use crate::cutting::{Finding, FindingKind, Obstacle, PlateResult, Severity};
use crate::job::RapidPlanner;

/// `first_moved` is the first visit that departs from the order of the sequence method.
pub(in crate::cutting) fn findings(
    strategy: &ContourCuttingStrategy,
    visits: &[Visit],
    first_moved: Option<usize>,
    result: &PlateResult,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let Some((_, first)) = result.cuts().next().filter(|_| !strategy.machine.can_lift()) else { return findings };
    let mut add = |severity, at, kind| findings.push(Finding::new(severity, None, at, kind));
    if !strategy.geometry.clamps.is_empty() {
        let what = FindingKind::MustStartAtZero;
        add(Severity::Warning, first.rapid.waypoints[0], what);
    }
    let planner = strategy.parameters.rapids.planner;
    if planner != RapidPlanner::Avoid {
        let what = FindingKind::PlannerCannotLift(planner);
        add(Severity::Note, first.pierce(), what);
    }
    if let Some(step) = first_moved {
        add(Severity::Note, visits[step].1.pierce, FindingKind::OrderChangedForWay);
    }
    let mut dead_ends = result.cuts().map(|(_, cut)| cut).filter(|cut| cut.rapid.head_up);
    if let Some(cut) = dead_ends.find(|cut| matches!(cut.rapid.blocked_by, Some(Obstacle::Piece { .. }))) {
        let what = FindingKind::BlockedByLoosePieces;
        add(Severity::Note, cut.pierce(), what);
    }
    let lacks_lead_out = |(task, _): &&Visit| matches!(task, CutTask::Contour(task) if task.lacks_lead_out);
    let exits = Vec::from_iter(visits.iter().filter(lacks_lead_out).map(|(_, start)| start.exit));
    findings.extend(Finding::at_places(Severity::Note, &exits, FindingKind::LeadOutOverSlug));
    findings
}
