use crate::app::widgets::form;
use crate::job::{Setting, Units, Value};
use egui::Ui;

/// The field of a declared setting, with its label and its tip.
pub(super) fn setting_field<T>(ui: &mut Ui, owner: &mut T, setting: &Setting<T>, units: Units) {
    let label = setting.label;
    let response = match &setting.value {
        Value::Length(place) => form::length(ui, label, place(owner), units),
        Value::Rate(place, time) => form::rate(ui, label, place(owner), units, time),
        Value::Number(place, unit, range) => form::number(ui, label, place(owner), unit, range.clone()),
        Value::Count(place, range) => form::integer(ui, label, place(owner), range.clone()),
        Value::Switch(place) => ui.checkbox(place(owner), label),
        Value::Choice(place) => {
            let value = place(owner);
            let mut chosen = value.chosen();
            let response =
                form::choice(ui, label, &mut chosen, value.names().iter().map(|name| name.label).enumerate());
            value.choose(chosen);
            response
        }
        Value::Limit(place) => {
            let mut limit = Some(*place(owner)).filter(|length| *length > 0.0);
            let response = form::optional_length(ui, label, &mut limit, units, "No limit");
            *place(owner) = limit.unwrap_or(0.0);
            response
        }
        Value::Text(place, when_empty) => form::text(ui, label, place(owner), when_empty),
    };
    response.on_hover_text(format!("{}.", setting.about));
}
