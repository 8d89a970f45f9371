//! What the planner had to change, or could not do as it was asked.

use crate::cutting::contour::contour_task::ContourTask;
use crate::cutting::contour::fit::Fit;
use crate::cutting::plate_geometry::Misfit;
use crate::cutting::strategy::{ContourCuttingStrategy, Visit};
use crate::cutting::task::CutTask;
use crate::cutting::{
    CutKind, Finding, FindingGroup, FindingKind, LeadChange, Misplacement, PlateResult, Severity, Stroke,
};
use crate::geometry::Point;
use crate::job::{ContourType, TabKind};
use std::collections::BTreeSet;

pub(in crate::cutting) fn findings(
    strategy: &ContourCuttingStrategy,
    visits: &[Visit],
    result: &PlateResult,
) -> Vec<Finding> {
    let mut remarks = Remarks { strategy, findings: Vec::new(), repeating: Vec::new() };

    remarks.on_drawings();
    for (task, start) in visits {
        if let (CutTask::Contour(task), Some(leads)) = (task, start.leads) {
            remarks.on_lead(task, Stroke::LeadIn, leads.lead_in.fit, leads.lead_in.along);
            remarks.on_lead(task, Stroke::LeadOut, leads.lead_out.fit, leads.lead_out.along);
            remarks.on_tabs(task);
        }
        if let CutTask::Trail(trail) = task {
            trail
                .remarks
                .iter()
                .for_each(|each| remarks.add_once(each.severity, Some(each.part), each.at, each.kind.clone()));
        }
    }
    remarks.on_compensation(result);
    for (part, cut) in result.cuts() {
        if let Some(lack) = cut.unwritable(&strategy.machine) {
            remarks.add_once(Severity::Error, part, cut.pierce(), FindingKind::Unwritable(lack));
        }
    }
    remarks.finish()
}

impl ContourCuttingStrategy {
    /// Where a lead of the part `own` goes that it may not.
    pub(in crate::cutting) fn describe(&self, misfit: Misfit, own: Option<usize>) -> Misplacement {
        let name = |part: usize| (own != Some(part)).then(|| self.drawing(part).name.clone());
        match misfit {
            Misfit::Touches { part } => Misplacement::IntoPart(name(part)),
            Misfit::PierceTooNear { part } => Misplacement::PierceNear(name(part)),
            Misfit::OffPlate => Misplacement::OffPlate,
            Misfit::UnderClamp => Misplacement::AtClamp,
        }
    }

    pub(in crate::cutting) fn finding(
        &self,
        severity: Severity,
        part: Option<usize>,
        at: Point,
        kind: FindingKind,
    ) -> Finding {
        Finding::new(severity, part.map(|part| (part, self.drawing(part))), at, kind)
    }
}

struct Remarks<'a> {
    strategy: &'a ContourCuttingStrategy,
    findings: Vec<Finding>,
    /// Of these, the like ones become one finding.
    repeating: Vec<Finding>,
}

impl Remarks<'_> {
    fn add(&mut self, severity: Severity, part: usize, at: Point, kind: FindingKind) {
        self.findings.push(self.strategy.finding(severity, Some(part), at, kind));
    }

    /// For what would else fill the list: one finding at the first place, with a count.
    fn add_once(&mut self, severity: Severity, part: Option<usize>, at: Point, kind: FindingKind) {
        self.repeating.push(self.strategy.finding(severity, part, at, kind));
    }

    fn finish(mut self) -> Vec<Finding> {
        self.findings.extend(FindingGroup::of(&self.repeating).iter().map(FindingGroup::merged));
        self.findings
    }

    fn on_drawings(&mut self) {
        let mut seen = BTreeSet::new();
        for (index, part) in self.strategy.parts.iter().enumerate().filter(|(_, part)| seen.insert(part.drawing)) {
            let shape = &self.strategy.geometry.parts[index].shape;
            for number in 0..shape.contour_count() {
                if let Some(at) = shape.out_of_reach(number) {
                    let kind = FindingKind::SlotTooNarrow;
                    self.add(Severity::Warning, index, part.pose.apply(at), kind);
                } else if let [_, other, ..] = shape.loops(number) {
                    let kind = FindingKind::NeckTooNarrow;
                    self.add(Severity::Warning, index, part.pose.apply(other.path.point_along(0.0)), kind);
                }
            }
        }
    }

    fn on_lead(&mut self, task: &ContourTask, lead: Stroke, fit: Fit, along: f64) {
        let is_hole = task.beam.kind != ContourType::External;
        let (severity, what) = match fit {
            Fit::Moved => (Severity::Note, LeadChange::Moved),
            Fit::Shrunk => (Severity::Note, LeadChange::Shortened),
            Fit::Roomiest { keeps_clearance } if is_hole || keeps_clearance => {
                (Severity::Note, LeadChange::AtRoomiestPoint)
            }
            Fit::Roomiest { .. } => (Severity::Warning, LeadChange::ShortOfClearance),
            Fit::Dropped => (Severity::Warning, LeadChange::LeftOut),
            Fit::Kept(misfit @ Misfit::PierceTooNear { .. }) => {
                (Severity::Warning, LeadChange::KeptByHand(self.strategy.describe(misfit, Some(task.part))))
            }
            // The replay reports the other misfits as errors.
            Fit::AsSet | Fit::Kept(_) => return,
        };
        let (at, kind) = (task.track.point(along), FindingKind::LeadChanged(lead, what));
        match severity {
            Severity::Note => self.add_once(severity, Some(task.part), at, kind),
            _ => self.add(severity, task.part, at, kind),
        }
    }

    fn on_tabs(&mut self, task: &ContourTask) {
        if task.lacks_tabs {
            self.add(Severity::Warning, task.part, task.track.point(0.0), FindingKind::NoRoomForTab);
        }
        if task.has_only_weak_tabs() {
            let kind = FindingKind::WeakTabs;
            self.add_once(Severity::Warning, Some(task.part), task.track.point(0.0), kind);
        }
        if self.strategy.machine_tab().is_some() {
            return;
        }
        for tab in &task.tabs {
            self.on_lead(task, Stroke::TabLeadOut, tab.lead_out.fit, tab.lead_out.along);
            self.on_lead(task, Stroke::TabLeadIn, tab.lead_in.fit, tab.lead_in.along);
            if let TabKind::Machine { id } = self.strategy.parameters.tab.kind {
                let kind = FindingKind::NoMachineTab(id);
                self.add_once(Severity::Warning, None, task.track.point(tab.middle), kind);
            }
        }
    }

    fn on_compensation(&mut self, result: &PlateResult) {
        if !self.strategy.machine.compensates_kerf() {
            return;
        }
        // A Cincinnati takes the kerf from its library, so a set may well have left it out.
        let (severity, kind) = match (self.strategy.parameters.kerf > 0.0, self.strategy.machine.knows_kerf()) {
            (true, _) => (Severity::Note, FindingKind::NotCompensated { has_kerf: true }),
            (false, true) => (Severity::Error, FindingKind::NotCompensated { has_kerf: false }),
            (false, false) => return,
        };
        for (part, cut) in result.cuts() {
            if matches!(cut.kind, CutKind::Contour(_)) && cut.compensation.is_none() {
                self.add_once(severity, part, cut.start(), kind.clone());
            }
        }
    }
}
