use super::{rate, seconds};
use crate::app::widgets::{self, form};
use crate::job::{CuttingParameters, Thickness, Units};
use egui::Ui;

pub(super) fn beam_fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    form::length(ui, "Kerf", &mut set.kerf, units).on_hover_text("The width of the cut.");
    form::length(ui, "Pierce clearance", &mut set.pierce_clearance, units)
        .on_hover_text("The least distance from a pierce to any part.");
    rate(ui, "Feed", &mut set.feed, units, "min");
    form::number(ui, "Power", &mut set.power_percent, "%", 0.1..=100.0);
    seconds(ui, "Pierce time", &mut set.pierce_secs);
    rate(ui, "Etch feed", &mut set.etch_feed, units, "min");
    form::number(ui, "Etch power", &mut set.etch_power_percent, "%", 0.1..=100.0);
    form::text(ui, "Cut library", &mut set.cut_library, "Such as MS3MM.lib");
    form::text(ui, "Etch library", &mut set.etch_library, "Such as ETCH.lib");
    widgets::hint(ui, "Only a Cincinnati control loads libraries. It takes feed and power from them.");
}

pub(super) fn common_line_fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    form::length(ui, "Shortest shared cut", &mut set.common_line.shortest_span, units)
        .on_hover_text("Parts join a group by a shared cut of at least this length.");
    form::length(ui, "Largest group", &mut set.common_line.largest_group, units)
        .on_hover_text("The most that a group may measure along X or Y, as a large hole weakens the skeleton.");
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
