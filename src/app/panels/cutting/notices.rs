//! What is amiss with the sets, each with the way to mend it.

use crate::app::actions::processes;
use crate::app::panels::questions;
use crate::app::workbench::{Severity, Workbench};
use crate::app::{commands, widgets, wording};
use crate::job::{Material, SetDoubt};
use egui::Ui;

const MOST_DOUBTS: usize = 6;

/// Shows nothing for a material that has a set.
pub(crate) fn missing_set(ui: &mut Ui, bench: &mut Workbench, material: &Material) {
    if bench.job().parameters_for(material).is_some() {
        return;
    }
    let why = SetDoubt::NoSet { material: material.clone() }.text(bench.units());
    widgets::notice(ui, Severity::Error, format!("{}.", wording::sentence(why)));
    let tip = "It keeps the values of the original, for you to change in the Cutting tab";
    if ui.button("Use a copy of the nearest set").on_hover_text(tip).clicked() {
        processes::use_nearest_set(bench, material);
    }
}

pub(super) fn of_material_in_hand(ui: &mut Ui, bench: &mut Workbench) {
    let (job, material) = (bench.snapshot(), bench.material_in_hand());
    missing_set(ui, bench, &material);
    for doubt in job.doubts_before_nesting(&material).iter().filter(|doubt| !matches!(doubt, SetDoubt::NoSet { .. })) {
        warning(ui, doubt.text(job.units));
    }
    short_spacing(ui, bench);
}

/// Of all materials.
pub(crate) fn job_doubts(ui: &mut Ui, bench: &mut Workbench) {
    questions::notice(ui, bench);
    for doubt in bench.materials().doubts.iter().take(MOST_DOUBTS) {
        warning(ui, doubt.text(bench.units()));
    }
    short_spacing(ui, bench);
}

fn short_spacing(ui: &mut Ui, bench: &mut Workbench) {
    if let Some(doubt) = &bench.materials().spacing_doubt {
        warning(ui, doubt.text(bench.units()));
        commands::NEST_ALL.short_button(ui, bench, "Nest again");
    }
}

fn warning(ui: &mut Ui, doubt: impl std::fmt::Display) {
    widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(doubt)));
}
