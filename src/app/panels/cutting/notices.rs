//! What is amiss with the sets, each with the way to mend it.

use crate::app::actions::processes;
use crate::app::workbench::{Severity, Workbench};
use crate::app::{commands, widgets, wording};
use crate::job::Material;
use egui::Ui;

const MOST_DOUBTS: usize = 6;

/// Shows nothing for a material that has a set.
pub(crate) fn missing_set(ui: &mut Ui, bench: &mut Workbench, material: &Material) {
    let Some(why) = bench.job().missing_set(material) else { return };
    widgets::notice(ui, Severity::Error, format!("{}, so its plates cannot be posted.", wording::sentence(why)));
    let tip = "It keeps the values of the original, for you to change in the Cutting tab";
    if ui.button("Use a copy of the nearest set").on_hover_text(tip).clicked() {
        processes::use_nearest_set(bench, material);
    }
}

pub(super) fn of_material_in_hand(ui: &mut Ui, bench: &mut Workbench) {
    let (job, material) = (bench.snapshot(), bench.material_in_hand());
    missing_set(ui, bench, &material);
    let tight = job.parameters_for(&material).and_then(|set| job.kerf_doubt(set));
    for doubt in tight.into_iter().chain(job.set_doubts(&material)) {
        warning(ui, doubt);
    }
    short_spacing(ui, bench);
}

/// Of all materials.
pub(crate) fn job_doubts(ui: &mut Ui, bench: &mut Workbench) {
    for doubt in bench.materials().doubts.iter().take(MOST_DOUBTS) {
        warning(ui, doubt);
    }
    short_spacing(ui, bench);
}

fn short_spacing(ui: &mut Ui, bench: &mut Workbench) {
    if let Some(doubt) = &bench.materials().spacing_doubt {
        warning(ui, doubt);
        commands::NEST_ALL.short_button(ui, bench, "Nest again");
    }
}

fn warning(ui: &mut Ui, doubt: impl std::fmt::Display) {
    widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(doubt)));
}
