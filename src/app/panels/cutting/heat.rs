use super::setting_field::setting_field;
use crate::app::widgets::{self, form};
use crate::job::{CuttingParameters, Units, set_settings};
use egui::Ui;

pub(super) fn fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let rules = &mut set.heat;
    form::length(ui, "Keep cuts apart", &mut rules.least_distance, units).on_hover_text(
        "A part keeps this far from those just before it, and so does a cutout within its part. 0 turns that off.",
    );
    if rules.least_distance > 0.0 {
        form::integer(ui, "From the last", &mut rules.cuts_remembered, 1..=20).on_hover_text("So many cuts.");
    }
    setting_field(ui, set, &set_settings::LAST_SIDE, units);
    setting_field(ui, set, &set_settings::PRE_PIERCE, units);
    widgets::hint(ui, "These cost rapids. Compare, in the Review tab, shows the time and the heat.");
}
