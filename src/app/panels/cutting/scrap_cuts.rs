use super::setting_field::setting_field;
use crate::app::widgets;
use crate::job::{CuttingParameters, Units, set_settings};
use egui::Ui;

pub(super) fn fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let usual = units.usual_scrap_cuts();

    let tip = "After the parts, into pieces that one person can lift. A usable remnant stays whole.";
    if switch(ui, "Cut the skeleton up", tip, &mut set.scrap_cuts.skeleton_pitch, usual.skeleton_pitch) {
        setting_field(ui, set, &set_settings::SKELETON_PITCH, units);
    }
    let tip = "Just before the hole is cut. A slug that holds parts, or that tabs hold, stays whole.";
    if switch(ui, "Cut large slugs up", tip, &mut set.scrap_cuts.slug_piece, usual.slug_piece) {
        setting_field(ui, set, &set_settings::SLUG_PIECE, units);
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
