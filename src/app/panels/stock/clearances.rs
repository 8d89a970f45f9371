//! The spacing between parts, and the margin at the plate's sides.

use crate::app::widgets::form;
use crate::app::workbench::Workbench;
use crate::job::Margins;
use egui::Ui;

pub(super) fn show(ui: &mut Ui, bench: &mut Workbench) {
    let (mut spacing, mut margins, units) = (bench.job().spacing(), bench.job().margins, bench.units());
    if form::length(ui, "Part spacing", &mut spacing, units)
        .on_hover_text("The least distance between two parts")
        .changed()
    {
        bench.edit("Change the spacing", |job| job.cutting.part_spacing = spacing);
    }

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
