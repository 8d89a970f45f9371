//! What the planner had to change, or could not do as it was asked.

use crate::cutting::contour::contour_task::ContourTask;
use crate::cutting::contour::fit::Fit;
use crate::cutting::plate_geometry::Misfit;
use crate::cutting::strategy::{ContourCuttingStrategy, Visit};
use crate::cutting::task::CutTask;
use crate::cutting::{CutKind, Finding, FindingGroup, PlateResult, Severity};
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
            remarks.on_lead(task, "lead-in", leads.lead_in.fit, leads.lead_in.along);
            remarks.on_lead(task, "lead-out", leads.lead_out.fit, leads.lead_out.along);
            remarks.on_tabs(task);
        }
        if let CutTask::Trail(trail) = task {
            trail.remarks.iter().for_each(|each| remarks.add_once(each.severity, Some(each.part), each.at, each.text));
        }
    }
    remarks.on_compensation(result);
    for (part, cut) in result.cuts() {
        if let Some(lack) = cut.unwritable(&strategy.machine) {
            remarks.add_once(Severity::Error, part, cut.pierce(), &lack);
        }
    }
    remarks.finish()
}

impl ContourCuttingStrategy {
    /// Completes "the lead ...", for a lead of the part `own`.
    pub(in crate::cutting) fn describe(&self, misfit: Misfit, own: Option<usize>) -> String {
        let name = |part: usize| match own {
            Some(own) if own == part => "its own part".to_owned(),
            _ => format!("\"{}\"", self.drawing(part).name),
        };
        match misfit {
            Misfit::Touches { part } => format!("cuts into {}", name(part)),
            Misfit::PierceTooNear { part } => format!("pierces within the clearance of {}", name(part)),
            Misfit::OffPlate => "leaves the plate".to_owned(),
            Misfit::UnderClamp => "runs under a clamp, or within the head's clearance of one".to_owned(),
        }
    }

    pub(in crate::cutting) fn finding(
        &self,
        severity: Severity,
        part: Option<usize>,
        at: Point,
        text: &str,
    ) -> Finding {
        Finding::new(severity, part.map(|part| (part, self.drawing(part))), at, text)
    }
}

struct Remarks<'a> {
    strategy: &'a ContourCuttingStrategy,
    findings: Vec<Finding>,
    /// Of these, the like ones become one finding.
    repeating: Vec<Finding>,
}

impl Remarks<'_> {
    fn add(&mut self, severity: Severity, part: usize, at: Point, text: &str) {
        self.findings.push(self.strategy.finding(severity, Some(part), at, text));
    }

    /// For what would else fill the list: one finding at the first place, with a count.
    fn add_once(&mut self, severity: Severity, part: Option<usize>, at: Point, text: &str) {
        self.repeating.push(self.strategy.finding(severity, part, at, text));
    }

    fn finish(mut self) -> Vec<Finding> {
        let merged = |group: FindingGroup| Finding { text: group.text(), ..group.first().clone() };
        self.findings.extend(FindingGroup::of(&self.repeating).into_iter().map(merged));
        self.findings
    }

    fn on_drawings(&mut self) {
        let mut seen = BTreeSet::new();
        for (index, part) in self.strategy.parts.iter().enumerate().filter(|(_, part)| seen.insert(part.drawing)) {
            let shape = &self.strategy.geometry.parts[index].shape;
            for number in 0..shape.contour_count() {
                if let Some(at) = shape.out_of_reach(number) {
                    let text = "a slot is narrower than the kerf, and stays uncut";
                    self.add(Severity::Warning, index, part.pose.apply(at), text);
                } else if let [_, other, ..] = shape.loops(number) {
                    let text = "a neck is narrower than the kerf, so its two sides are cut apart from each other";
                    self.add(Severity::Warning, index, part.pose.apply(other.path.point_along(0.0)), text);
                }
            }
        }
    }

    fn on_lead(&mut self, task: &ContourTask, lead: &str, fit: Fit, along: f64) {
        let is_hole = task.beam.kind != ContourType::External;
        let (severity, what) = match fit {
            Fit::Moved => (Severity::Note, "did not fit at the nearest place, so the start was moved".to_owned()),
            Fit::Shrunk => (Severity::Note, "was shortened to fit".to_owned()),
            Fit::Roomiest { keeps_clearance } if is_hole || keeps_clearance => {
                (Severity::Note, "did not fit, so it pierces at the roomiest point".to_owned())
            }
            Fit::Roomiest { .. } => (Severity::Warning, "has no room for the pierce clearance".to_owned()),
            Fit::Dropped => (Severity::Warning, "cannot fit, and was left out".to_owned()),
            Fit::Kept(misfit @ Misfit::PierceTooNear { .. }) => {
                (Severity::Warning, format!("was set by hand, and {}", self.strategy.describe(misfit, Some(task.part))))
            }
            // The replay reports the other misfits as errors.
            Fit::AsSet | Fit::Kept(_) => return,
        };
        let (at, text) = (task.track.point(along), format!("a {lead} {what}"));
        match severity {
            Severity::Note => self.add_once(severity, Some(task.part), at, &text),
            _ => self.add(severity, task.part, at, &text),
        }
    }

    fn on_tabs(&mut self, task: &ContourTask) {
        if task.lacks_tabs {
            self.add(
                Severity::Warning,
                task.part,
                task.track.point(0.0),
                "a contour is too short for a tab, and comes loose",
            );
        }
        if task.has_only_weak_tabs() {
            let text = "the kerf and the leads leave too little of a tab to hold the piece: widen the gap, or use a straight lead";
            self.add_once(Severity::Warning, Some(task.part), task.track.point(0.0), text);
        }
        if self.strategy.machine_tab().is_some() {
            return;
        }
        for tab in &task.tabs {
            self.on_lead(task, "tab's lead-out", tab.lead_out.fit, tab.lead_out.along);
            self.on_lead(task, "tab's lead-in", tab.lead_in.fit, tab.lead_in.along);
            if let TabKind::Machine { id } = self.strategy.parameters.tab.kind {
                let text = format!("the post has no block for machine tab {id}, so it writes a plain gap");
                self.add_once(Severity::Warning, None, task.track.point(tab.middle), &text);
            }
        }
    }

    fn on_compensation(&mut self, result: &PlateResult) {
        if !self.strategy.machine.compensates_kerf() {
            return;
        }
        // A Cincinnati takes the kerf from its library, so a set may well have left it out.
        let (severity, text) = match (self.strategy.parameters.kerf > 0.0, self.strategy.machine.knows_kerf()) {
            (true, _) => {
                (Severity::Note, "the control could not compensate the kerf on this cut, so its path is offset")
            }
            (false, true) => (
                Severity::Error,
                "the control could not compensate the kerf on this cut, and the set has none: give it the library's kerf",
            ),
            (false, false) => return,
        };
        for (part, cut) in result.cuts() {
            if matches!(cut.kind, CutKind::Contour(_)) && cut.compensation.is_none() {
                self.add_once(severity, part, cut.start(), text);
            }
        }
    }
}
