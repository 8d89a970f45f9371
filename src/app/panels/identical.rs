//! The row that says whether an edit is for one plate or for all that are identical to it.

use crate::app::workbench::Workbench;
use egui::Ui;

pub(crate) const HEIGHT: f32 = 30.0;

/// `count` is the number of plates on the card in view.
pub(crate) fn show(ui: &mut Ui, bench: &mut Workbench, count: usize) {
    ui.horizontal_centered(|ui| {
        ui.weak(format!("{count} plates are identical. Edit"));
        ui.selectable_value(&mut bench.edits_whole_card, true, format!("All {count}"));
        let alone = format!("Only plate {}", bench.plate_index() + 1);
        ui.selectable_value(&mut bench.edits_whole_card, false, alone)
            .on_hover_text("It then gets a card and a program of its own");
    });
}
