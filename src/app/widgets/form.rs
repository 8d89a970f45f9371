//! Labelled fields, one to a row.
//!
//! A typed value is handed in on Enter or on leaving the field, so that one change is one step to undo.
//! Each function's response is `changed()` in that frame, and takes a tooltip for the whole row.

use super::Icon;
use super::field::Field;
use crate::app::theme::{CONTROL_HEIGHT, Palette};
use crate::job::typed::TypingError;
use crate::job::{Job, Material, Prices, Thickness, Units, typed};
use egui::{Align, ComboBox, Label, Layout, Response, RichText, Ui, vec2};
use std::ops::RangeInclusive;

/// The share of a row that its label takes.
const LABEL_SHARE: f32 = 0.46;
/// A long label may take this much.
const MOST_LABEL_SHARE: f32 = 0.64;
const WIDEST_LABEL: f32 = 190.0;

/// A label on the left, and on the right a control that should take `ui.available_width()`.
pub(crate) fn row(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> Response) -> Response {
    let (room, font) = (ui.available_width(), egui::TextStyle::Body.resolve(ui.style()));
    let needed = ui.painter().layout_no_wrap(label.to_owned(), font, egui::Color32::PLACEHOLDER).size().x.ceil();
    let width = (room * LABEL_SHARE).min(WIDEST_LABEL).max(needed.min(room * MOST_LABEL_SHARE));
    let size = vec2(width.round(), CONTROL_HEIGHT);
    let line = ui.horizontal(|ui| {
        let name = ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(size);
            ui.add(Label::new(RichText::new(label).weak()).truncate())
        });
        ui.push_id(label, |ui| ui.name_inputs(label, control)).inner | name.inner
    });
    line.inner
}

/// A labelled row for a control with long text, which gets all the room that the label does not need.
pub(crate) fn wide_row(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> Response) -> Response {
    let line = ui.horizontal(|ui| {
        let name = ui.weak(label);
        ui.push_id(label, |ui| ui.name_inputs(label, control)).inner | name
    });
    line.inner
}

/// A length of zero or more, held in millimetres and typed in any unit.
pub(crate) fn length(ui: &mut Ui, label: &str, millimetres: &mut f64, units: Units) -> Response {
    row(ui, label, |ui| length_field(ui, label, millimetres, units, 0.0..=Job::LONGEST))
}

/// A length that may be negative.
pub(crate) fn coordinate(ui: &mut Ui, label: &str, millimetres: &mut f64, units: Units) -> Response {
    row(ui, label, |ui| length_field(ui, label, millimetres, units, -Job::LONGEST..=Job::LONGEST))
}

/// A length that may be left empty, which `placeholder` explains.
pub(crate) fn optional_length(
    ui: &mut Ui,
    label: &str,
    millimetres: &mut Option<f64>,
    units: Units,
    placeholder: &str,
) -> Response {
    let shown = millimetres.map(|length| units.format_length(length)).unwrap_or_default();
    let field = Field { name: label, suffix: units.symbol(), placeholder };
    let read = |text: &str| unless_empty(text, |text| read_length(text, units, &(0.0..=Job::LONGEST)));
    row(ui, label, |ui| field.show(ui, millimetres, shown, read))
}

/// A length or a gauge. It may be left empty, which `placeholder` explains.
pub(crate) fn thickness(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<Thickness>,
    units: Units,
    placeholder: &str,
) -> Response {
    let (shown, suffix) = match *value {
        Some(gauge @ Thickness::Gauge(_)) => (gauge.describe(units), ""),
        Some(Thickness::Millimetres(length)) => (units.format_length(length), units.symbol()),
        None => (String::new(), units.symbol()),
    };
    let advice = "Type a length or a gauge, such as 3 mm, 1/8\" or 10 ga.";
    let read =
        |text: &str| unless_empty(text, |text| Thickness::read(text, units).map_err(|error| refusal(&error, advice)));
    row(ui, label, |ui| Field { name: label, suffix, placeholder }.show(ui, value, shown, read))
}

/// Two rows, for a material's name and its thickness. `placeholders` say what it means to leave each empty.
pub(crate) fn material(ui: &mut Ui, material: &mut Material, units: Units, placeholders: [&str; 2]) {
    let (mut name, mut size) = (material.name().to_owned(), material.given_thickness());
    if text(ui, "Material", &mut name, placeholders[0]).changed() {
        *material = material.renamed(&name);
    }
    if thickness(ui, "Thickness", &mut size, units, placeholders[1]).changed() {
        *material = material.with_thickness(size);
    }
}

pub(crate) fn number(ui: &mut Ui, label: &str, value: &mut f64, suffix: &str, range: RangeInclusive<f64>) -> Response {
    row(ui, label, |ui| number_field(ui, label, value, suffix, range))
}

pub(crate) fn integer<T: Typed>(ui: &mut Ui, label: &str, value: &mut T, range: RangeInclusive<T>) -> Response {
    row(ui, label, |ui| integer_field(ui, label, value, range))
}

/// A number that may be left empty, which `placeholder` explains.
pub(crate) fn optional_number<T: Typed + Into<f64>>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    suffix: &str,
    range: RangeInclusive<T>,
    placeholder: &str,
) -> Response {
    row(ui, label, |ui| optional_field(ui, label, value, suffix, range, placeholder))
}

pub(crate) fn optional_field<T: Typed + Into<f64>>(
    ui: &mut Ui,
    name: &str,
    value: &mut Option<T>,
    suffix: &str,
    range: RangeInclusive<T>,
    placeholder: &str,
) -> Response {
    let shown = value.map(|value| ((value.into() * 1e4).round() / 1e4).to_string()).unwrap_or_default();
    let read = |text: &str| unless_empty(text, |text| read_within(text, &range));
    Field { name, suffix, placeholder }.show(ui, value, shown, read)
}

/// An amount of money, or a percentage. It may be left empty, which `placeholder` explains.
pub(crate) fn price_field(
    ui: &mut Ui,
    name: &str,
    value: &mut Option<f64>,
    suffix: &str,
    placeholder: &str,
) -> Response {
    const ADVICE: &str = "Type an amount of 0 or more.";
    let shown = value.map(|value| ((value * 1e4).round() / 1e4).to_string()).unwrap_or_default();
    let read = |text: &str| {
        let price = typed::price(text).map_err(|error| refusal(&error, ADVICE))?;
        if (0.0..=Prices::HIGHEST).contains(&price) { Ok(price) } else { Err(ADVICE.to_owned()) }
    };
    Field { name, suffix, placeholder }.show(ui, value, shown, |text| unless_empty(text, read))
}

/// Any value that can be typed. `read` gives the advice to show for a text that it refuses.
pub(crate) fn typed_field<T>(
    ui: &mut Ui,
    name: &str,
    value: &mut T,
    shown: String,
    placeholder: &str,
    read: impl Fn(&str) -> Result<T, String>,
) -> Response {
    Field { name, suffix: "", placeholder }.show(ui, value, shown, read)
}

/// A cell of a table.
pub(crate) fn cell<R>(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let size = vec2(width, CONTROL_HEIGHT);
    ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_size(size);
        contents(ui)
    })
    .inner
}

pub(crate) fn text(ui: &mut Ui, label: &str, value: &mut String, placeholder: &str) -> Response {
    row(ui, label, |ui| text_field(ui, label, value, placeholder))
}

/// A whole number that may not be known, which `placeholder` explains. It cannot be emptied.
pub(crate) fn unknown_integer<T: Typed>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    range: RangeInclusive<T>,
    placeholder: &str,
) -> Response {
    let shown = value.as_ref().map(T::to_string).unwrap_or_default();
    let read = |text: &str| read_within(text, &range).map(Some);
    row(ui, label, |ui| Field { name: label, suffix: "", placeholder }.show(ui, value, shown, read))
}

/// One of a few named values.
pub(crate) fn choice<T: Clone + PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    choices: impl IntoIterator<Item = (T, impl AsRef<str>)>,
) -> Response {
    row(ui, label, |ui| choice_field(ui, label, value, choices))
}

/// The controls without a label take the available width. `name` is what a screen reader says.
pub(crate) fn choice_field<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: &str,
    value: &mut T,
    choices: impl IntoIterator<Item = (T, impl AsRef<str>)>,
) -> Response {
    let choices: Vec<_> = choices.into_iter().collect();
    let before = value.clone();
    let shown = choices.iter().find(|(choice, _)| choice == value).map_or("", |(_, label)| label.as_ref());
    let list = combo(ui, name, shown).show_ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (choice, label) in &choices {
            ui.selectable_value(value, choice.clone(), label.as_ref());
        }
    });
    let mut response = list.response.accessible_name(name);
    if *value != before {
        response.mark_changed();
    }
    response
}

/// A drop-down list in the window's style, as wide as there is room.
pub(crate) fn combo(ui: &Ui, name: &str, shown: &str) -> ComboBox<'static> {
    let combo = ComboBox::from_id_salt(name).selected_text(shown.to_owned()).width(ui.available_width()).truncate();
    combo.icon(|ui, rect, _, _| Icon::Expanded.paint_at(ui.painter(), rect.center(), Palette::of(ui).weak_text))
}

pub(crate) fn text_field(ui: &mut Ui, name: &str, value: &mut String, placeholder: &str) -> Response {
    let shown = value.clone();
    Field { name, suffix: "", placeholder }.show(ui, value, shown, |text| Ok(text.trim().to_owned()))
}

pub(crate) fn length_field(
    ui: &mut Ui,
    name: &str,
    millimetres: &mut f64,
    units: Units,
    range: RangeInclusive<f64>,
) -> Response {
    let shown = units.format_length(*millimetres);
    let field = Field { name, suffix: units.symbol(), placeholder: "" };
    field.show(ui, millimetres, shown, |text| read_length(text, units, &range))
}

pub(crate) fn number_field(
    ui: &mut Ui,
    name: &str,
    value: &mut f64,
    suffix: &str,
    range: RangeInclusive<f64>,
) -> Response {
    let shown = ((*value * 1e4).round() / 1e4 + 0.0).to_string();
    Field { name, suffix, placeholder: "" }
        .show(ui, value, shown, |text| read_within(text.trim().trim_end_matches(suffix), &range))
}

pub(crate) fn integer_field<T: Typed>(ui: &mut Ui, name: &str, value: &mut T, range: RangeInclusive<T>) -> Response {
    let shown = value.to_string();
    Field { name, suffix: "", placeholder: "" }.show(ui, value, shown, |text| read_within(text, &range))
}

/// A kind of number that a field takes.
pub(crate) trait Typed: Copy + PartialOrd + std::fmt::Display {
    /// Names it in a refusal.
    const KIND: &str = "a whole number";

    /// `None` for a number that this type cannot hold.
    fn read(text: &str) -> Result<Option<Self>, TypingError>;
}

impl Typed for f64 {
    const KIND: &str = "a number";

    fn read(text: &str) -> Result<Option<Self>, TypingError> {
        typed::number(text).map(Some)
    }
}

impl Typed for u32 {
    fn read(text: &str) -> Result<Option<Self>, TypingError> {
        typed::count(text).map(Some)
    }
}

impl Typed for usize {
    fn read(text: &str) -> Result<Option<Self>, TypingError> {
        Ok(typed::count(text)?.try_into().ok())
    }
}

impl Typed for i32 {
    fn read(text: &str) -> Result<Option<Self>, TypingError> {
        let number = typed::number(text)?;
        Ok((f64::from(number as Self) == number).then_some(number as Self))
    }
}

/// Reads a value in `range`.
fn read_within<T: Typed>(text: &str, range: &RangeInclusive<T>) -> Result<T, String> {
    let advice = format!("Type {} from {} to {}.", T::KIND, range.start(), range.end());
    T::read(text).map_err(|error| refusal(&error, &advice))?.filter(|value| range.contains(value)).ok_or(advice)
}

/// `advice` is enough, unless the text could be read in two ways.
fn refusal(error: &TypingError, advice: &str) -> String {
    if matches!(error, TypingError::Ambiguous { .. }) { format!("{error}.") } else { advice.to_owned() }
}

/// Reads an empty field as `None`.
fn unless_empty<T>(text: &str, read: impl Fn(&str) -> Result<T, String>) -> Result<Option<T>, String> {
    (!text.trim().is_empty()).then(|| read(text)).transpose()
}

fn read_length(text: &str, units: Units, range: &RangeInclusive<f64>) -> Result<f64, String> {
    let length =
        typed::length(text, units).map_err(|error| refusal(&error, "Type a length, such as 2.5, 3 mm or 1/8\"."))?;
    let limit =
        |side: &str, limit: f64| format!("It must be at {side} {} {}.", units.format_length(limit), units.symbol());
    match length {
        _ if length < *range.start() => Err(limit("least", *range.start())),
        _ if length > *range.end() => Err(limit("most", *range.end())),
        _ => Ok(length),
    }
}

/// A length for each unit of time, such as a feed.
pub(crate) fn rate(ui: &mut Ui, label: &str, millimetres: &mut f64, units: Units, per: &str) -> Response {
    let mut shown = (*millimetres / units.millimetres() * 10.0).round() / 10.0;
    let response = number(ui, label, &mut shown, &format!("{}/{per}", units.symbol()), 0.1..=1e7);
    if response.changed() {
        *millimetres = shown * units.millimetres();
    }
    response
}
