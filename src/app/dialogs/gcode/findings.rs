//! What the checks found on the plates that are to be exported.

use super::draft::Draft;
use crate::app::panels::questions;
use crate::app::theme::Palette;
use crate::app::widgets;
use crate::app::workbench::{Flow, Look, Plan, Severity, Workbench};
use crate::cutting::{self, FindingGroup, FindingKind};
use crate::geometry::Bounds;
use crate::job::{Units, counted, name_plates};
use egui::{CursorIcon, Label, Sense, Ui};
use std::collections::BTreeSet;
use std::sync::Arc;

const MOST_SHOWN: usize = 30;
/// The plate round a finding that is brought into view.
const SURROUNDINGS: f64 = 25.0;

/// Each plan comes with its plates. A click on a finding shows its place, and closes the dialog.
pub(super) fn show(
    ui: &mut Ui,
    bench: &mut Workbench,
    plans: &[(Vec<usize>, Arc<Plan>)],
    draft: &Draft,
    overrides: &mut bool,
) -> Flow {
    let mut findings: Vec<(&[usize], FindingGroup)> = Vec::new();
    let mut doubts = BTreeSet::new();
    for (plates, plan) in plans {
        let mut grave = Vec::new();
        for finding in plan.result.findings.iter().filter(|finding| finding.severity != cutting::Severity::Note) {
            match &finding.kind {
                FindingKind::ImportDoubt(doubt) => _ = doubts.insert(doubt),
                // The dialog asks these further up.
                FindingKind::Unanswered(_) => {}
                _ => grave.push(finding),
            }
        }
        findings.extend(FindingGroup::of(grave).into_iter().map(|group| (&plates[..], group)));
    }
    findings.sort_by_key(|(_, group)| group.first().severity);
    let of_errors = findings.iter().filter(|(_, group)| group.first().severity == cutting::Severity::Error);
    let faults = Vec::from_iter(
        draft.listings().iter().filter_map(|each| Some((&each.program.file_name, each.program.fault.as_ref()?))),
    );
    let errors = of_errors.map(|(_, group)| group.places.len()).sum::<usize>() + faults.len();
    if errors > 0 {
        widgets::notice(ui, Severity::Error, format!("The checks found {}.", counted(errors, "error")));
        ui.checkbox(overrides, "Export in spite of the errors, this once");
    } else if matches!(draft, Draft::Ready(_)) {
        match findings.len() + doubts.len() {
            0 => widgets::notice(ui, Severity::Success, "The checks found no error."),
            count => widgets::notice(
                ui,
                Severity::Warning,
                format!("The checks found no error, but {}.", counted(count, "warning")),
            ),
        };
    }
    for (name, fault) in faults.into_iter().take(MOST_SHOWN) {
        widgets::notice(ui, Severity::Error, format!("{name}, read back: {fault}. Look at the post's blocks."));
    }
    for doubt in doubts.into_iter().take(MOST_SHOWN) {
        questions::doubt(ui, bench, doubt);
    }
    let mut flow = Flow::Stay;
    for (plates, finding) in findings.iter().take(MOST_SHOWN) {
        if row(ui, plates, finding, bench.units()) {
            bench.show_plate(plates[0]);
            bench.show_plan();
            bench.look = Some(Look::At(Bounds::of([finding.first().at]).grown(SURROUNDINGS)));
            flow = Flow::Close;
        }
    }
    if findings.len() > MOST_SHOWN {
        widgets::hint(ui, format!("And {} more.", findings.len() - MOST_SHOWN));
    }
    flow
}

/// Returns whether it was clicked.
fn row(ui: &mut Ui, plates: &[usize], finding: &FindingGroup, units: Units) -> bool {
    let (icon, colour) = Severity::from(finding.first().severity).look(Palette::of(ui));
    let text = Label::new(format!("{}: {}", name_plates(plates), finding.text(units)));
    let row = ui.horizontal_top(|ui| {
        icon.show(ui, colour);
        ui.add(text.wrap().selectable(false).sense(Sense::click()))
    });
    row.inner.on_hover_cursor(CursorIcon::PointingHand).on_hover_text("Show the place").clicked()
}
