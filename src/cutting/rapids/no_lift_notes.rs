//! What was planned otherwise than it was set, because the machine cannot lift.

use crate::cutting::strategy::{ContourCuttingStrategy, Visit};
use crate::cutting::task::CutTask;
use crate::cutting::{Finding, Obstacle, PlateResult, Severity};
use crate::job::{RapidPlanner, counted};

/// `first_moved` is the first visit that departs from the order of the sequence method.
pub(in crate::cutting) fn findings(
    strategy: &ContourCuttingStrategy,
    visits: &[Visit],
    first_moved: Option<usize>,
    result: &PlateResult,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let Some((_, first)) = result.cuts().next().filter(|_| !strategy.machine.can_lift()) else { return findings };
    let mut add = |severity, at, what: &str| {
        findings.push(Finding { severity, text: format!("the head cannot lift, so {what}"), at, part: None });
    };
    if !strategy.geometry.clamps.is_empty() {
        let what = "it must stand at the machine's zero when the program starts, or it may hit a clamp";
        add(Severity::Warning, first.rapid.waypoints[0], what);
    }
    let planner = strategy.parameters.rapids.planner;
    if planner != RapidPlanner::Avoid {
        let what = format!("it goes round loose pieces where the planner \"{}\" would lift", planner.label());
        add(Severity::Note, first.pierce(), &what);
    }
    if let Some(step) = first_moved {
        add(Severity::Note, visits[step].1.pierce, "the order was changed to leave it a way");
    }
    let mut dead_ends = result.cuts().map(|(_, cut)| cut).filter(|cut| cut.rapid.head_up);
    if let Some(cut) = dead_ends.find(|cut| matches!(cut.rapid.blocked_by, Some(Obstacle::Piece { .. }))) {
        let what = "loose pieces block it: widen the spacing, use tabs, or set the size of a slug that drops clear";
        add(Severity::Note, cut.pierce(), what);
    }
    let lacks_lead_out = |(task, _): &&Visit| matches!(task, CutTask::Contour(task) if task.lacks_lead_out);
    let shortened: Vec<&Visit> = visits.iter().filter(lacks_lead_out).collect();
    if let Some((_, start)) = shortened.first() {
        let holes = counted(shortened.len(), "hole");
        add(Severity::Note, start.exit, &format!("a lead-out over the loose slug was left out in {holes}"));
    }
    findings
}
