//! How the head gets from one cut to the next. The choice of starts asks it for trial ways, and [`route`] is the last
//! stage of a plan.

pub(super) mod corridor;
pub(super) mod floor;
pub(super) mod hazards;
#[cfg(feature = "gui")]
mod lift_reason;
pub(super) mod passes;
pub(super) mod router;

use super::findings::finding::{Finding, Severity};
use super::findings::kinds::FindingKind;
use super::shape::site::Site;
use crate::cutting::result::{Cut, CutKind, Obstacle, OwnedCut, RapidPath};
use crate::geometry::Point;
use crate::job::RapidPlanner;
use router::Router;

/// Gives each cut its rapid, clear of all that the cuts before it have set loose. `None` when it was cancelled.
pub(super) fn route(site: &Site, mut cuts: Vec<OwnedCut>, is_cancelled: &dyn Fn() -> bool) -> Option<Vec<OwnedCut>> {
    let router = Router::new(site, cuts.iter().map(|each| &each.cut.releases[..]));
    // Nothing is known of a plate that has been split.
    let splits = |kind| matches!(kind, CutKind::CutOff | CutKind::Skeleton);
    let mut last: Option<(CutKind, Point)> = None;
    for (step, OwnedCut { cut, .. }) in cuts.iter_mut().enumerate() {
        if is_cancelled() {
            return None;
        }
        cut.rapid = match last {
            None if site.machine.can_lift() => RapidPath::lifted(site.head_at_first(), cut.pierce(), None),
            None => router.plan_first(cut.pierce()),
            Some((kind, head)) if splits(kind) || cut.kind == CutKind::Skeleton => {
                RapidPath::lifted(head, cut.pierce(), None)
            }
            Some((_, head)) => router.plan(head, cut.pierce(), step),
        };
        last = Some((cut.kind, cut.end()));
    }
    Some(cuts)
}

/// What the user should know of the rapids of a head that cannot lift.
pub(super) fn findings(site: &Site, cuts: &[OwnedCut]) -> Vec<Finding> {
    let mut findings = Vec::new();
    if site.machine.can_lift() {
        return findings;
    }
    let Some(OwnedCut { cut: first, .. }) = cuts.first() else { return findings };
    let mut add = |severity, at, kind| findings.push(Finding::new(severity, None, at, kind));
    if !site.geometry.clamps.is_empty() {
        add(Severity::Warning, first.rapid.waypoints[0], FindingKind::MustStartAtZero);
    }
    let planner = site.parameters.rapids.planner;
    if planner != RapidPlanner::Avoid {
        add(Severity::Note, first.pierce(), FindingKind::PlannerCannotLift(planner));
    }
    let is_blocked = |cut: &&Cut| {
        cut.rapid.head_up && matches!(cut.rapid.blocked_by, Some(Obstacle::Piece { .. } | Obstacle::Scrap))
    };
    if let Some(cut) = cuts.iter().map(|each| &each.cut).find(is_blocked) {
        add(Severity::Note, cut.pierce(), FindingKind::BlockedByLoosePieces);
    }
    findings
}
