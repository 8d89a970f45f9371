use super::setting_field::setting_field;
use crate::app::widgets;
use crate::job::{CuttingParameters, Units, set_settings};
use egui::Ui;

pub(super) fn fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let mut is_on = set.label.is_on();
    if ui.checkbox(&mut is_on, "Etch a label on each part").changed() {
        set.label.template = if is_on { "{name}".to_owned() } else { String::new() };
    }
    if !is_on {
        return;
    }
    setting_field(ui, set, &set_settings::LABEL, units);
    widgets::hint(ui, "{name} is the drawing's name, {order} its order, and {n} a number that runs through the job.");
    setting_field(ui, set, &set_settings::LABEL_HEIGHT, units);
    setting_field(ui, set, &set_settings::LABEL_LEAST_HEIGHT, units);
    setting_field(ui, set, &set_settings::LABEL_CLEARANCE, units);
}
