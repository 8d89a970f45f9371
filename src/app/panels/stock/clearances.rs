//! The spacing between parts, and the margin at the plate's sides.

use crate::app::panels::cutting;
use crate::app::widgets::{self, form};
use crate::app::wording;
use crate::app::workbench::{Severity, Workbench};
use crate::job::Margins;
use egui::Ui;

pub(super) fn show(ui: &mut Ui, bench: &mut Workbench) {
    spacing(ui, bench);

    let (mut margins, units) = (bench.job().margins, bench.units());
    let id = ui.make_persistent_id("margin for each side");
    let is_uneven = margins != Margins::uniform(margins.left);
    let mut is_per_side = is_uneven || ui.data(|data| data.get_temp(id)).unwrap_or(false);
    if is_per_side {
        let Margins { left, right, bottom, top } = &mut margins;
        for (label, margin) in
            [("Left margin", left), ("Right margin", right), ("Bottom margin", bottom), ("Top margin", top)]
        {
            form::length(ui, label, margin, units);
        }
    } else if form::length(ui, "Edge margin", &mut margins.left, units)
        .on_hover_text("Kept free round the plate")
        .changed()
    {
        margins = Margins::uniform(margins.left);
    }
    if ui.checkbox(&mut is_per_side, "A margin for each side").changed() {
        ui.data_mut(|data| data.insert_temp(id, is_per_side));
        margins = if is_per_side { margins } else { Margins::uniform(margins.least()) };
    }
    if margins != bench.job().margins {
        bench.edit("Change the margins", |job| job.margins = margins);
    }
}

/// The field for the spacing of the material in hand. A plate that was laid out before its set was chosen shows its
/// own.
fn spacing(ui: &mut Ui, bench: &mut Workbench) {
    let has_several = bench.materials().in_use.len() > 1;
    if has_several {
        cutting::material_field(ui, bench);
    }
    let (job, material) = (bench.snapshot(), bench.material_in_hand());
    let set = job.parameters_or_stand_in(&material);
    let kept = bench.plate().filter(|plate| job.material_of(plate).is_same(&material)).and_then(|plate| plate.spacing);
    let mut spacing = kept.unwrap_or(set.part_spacing);
    if form::length(ui, "Part spacing", &mut spacing, job.units)
        .on_hover_text("The least distance between two parts")
        .changed()
    {
        bench.edit("Change the spacing", |job| job.set_spacing_for(&material, spacing));
    }
    if kept.is_some() {
        let asked = job.units.format_length(set.part_spacing);
        widgets::hint(ui, format!("Nesting again will use the set's {asked} {}.", job.units.symbol()));
    }
    if has_several && ui.button("Use it for all materials").clicked() {
        bench.edit("Change the spacing", |job| job.set_spacing(spacing));
    }
    if let Some(doubt) = set.kerf_doubt().map(|doubt| doubt.text(job.units)) {
        widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(doubt)));
    }
}
