use crate::app::widgets::{self, form};
use crate::job::{CuttingParameters, Units};
use egui::Ui;

pub(super) fn fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let usual = units.usual_scrap_cuts();
    let cuts = &mut set.scrap_cuts;
    let tip = "After the parts, into pieces that one person can lift. A usable remnant stays whole.";
    if switch(ui, "Cut the skeleton up", tip, &mut cuts.skeleton_pitch, usual.skeleton_pitch) {
        form::length(ui, "Grid pitch", &mut cuts.skeleton_pitch, units)
            .on_hover_text("The lines lie at most this far apart, where they cut least.");
    }
    let tip = "Just before the hole is cut. A slug that holds parts, or that tabs hold, stays whole.";
    if switch(ui, "Cut large slugs up", tip, &mut cuts.slug_piece, usual.slug_piece) {
        form::length(ui, "Largest piece", &mut cuts.slug_piece, units).on_hover_text("Along X and along Y.");
        widgets::hint(ui, "Choose a size that falls between the slats.");
    }
}

/// For a length that is 0 when its rule is off. Tells whether it is on.
fn switch(ui: &mut Ui, label: &str, tip: &str, length: &mut f64, usual: f64) -> bool {
    let mut is_on = *length > 0.0;
    if ui.checkbox(&mut is_on, label).on_hover_text(tip).changed() {
        *length = if is_on { usual } else { 0.0 };
    }
    is_on
}
