use crate::app::widgets::{self, form};
use crate::job::{LabelRules, Units};
use egui::Ui;

pub(super) fn fields(ui: &mut Ui, rules: &mut LabelRules, units: Units) {
    let mut is_on = rules.is_on();
    if ui.checkbox(&mut is_on, "Etch a label on each part").changed() {
        rules.template = if is_on { "{name}".to_owned() } else { String::new() };
    }
    if !is_on {
        return;
    }
    form::text(ui, "Label text", &mut rules.template, "");
    widgets::hint(ui, "{name} is the drawing's name, {order} its order, and {n} a number that runs through the job.");
    form::length(ui, "Letter height", &mut rules.height, units);
    form::length(ui, "Shrink down to", &mut rules.least_height, units)
        .on_hover_text("A part with no room for letters of this height gets no label, and a note.");
    form::length(ui, "Keep clear by", &mut rules.clearance, units)
        .on_hover_text("From edges, holes, marks, slits and bend lines.");
}
