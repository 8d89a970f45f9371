use super::setting_field::setting_field;
use crate::app::widgets::{self, form};
use crate::job::{CuttingParameters, Thickness, Units, set_settings};
use egui::Ui;

pub(super) fn beam_fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    use set_settings::*;
    for setting in [KERF, PIERCE_CLEARANCE, FEED, POWER, PIERCE_TIME, ETCH_FEED, ETCH_POWER, CUT_LIBRARY, ETCH_LIBRARY]
    {
        setting_field(ui, set, &setting, units);
    }
    widgets::hint(ui, "Only a Cincinnati control loads libraries. It takes feed and power from them.");
}

pub(super) fn common_line_fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    setting_field(ui, set, &set_settings::SHORTEST_SPAN, units);
    setting_field(ui, set, &set_settings::LARGEST_GROUP, units);
    widgets::hint(ui, "Turn sharing on in the Nesting tab, or in a drawing's rules.");
}

pub(super) fn purpose_fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    form::text(ui, "For machine", &mut set.machine, "Any");
    form::text(ui, "For material", &mut set.material, "");
    form::text(ui, "For grade", &mut set.grade, "");
    let mut thickness = Some(set.given_thickness());
    if form::thickness(ui, "For thickness", &mut thickness, units, "").changed() {
        set.set_thickness(thickness.unwrap_or(Thickness::Millimetres(0.0)));
    }
    form::text(ui, "Note", &mut set.note, "");
    if !set.note.is_empty() {
        widgets::hint(ui, &set.note);
    }
}
