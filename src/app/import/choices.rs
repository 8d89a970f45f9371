//! The fields for how one drawing is read.

use crate::app::widgets::{self, form};
use crate::app::wording;
use crate::files::WarningKind;
use crate::files::drawing::{LineGroup, Reading};
use crate::job::{Attribute, FileUnit, ReadingRules, Role, RoleRule, Units, counted};
use egui::Ui;

/// A file may have a colour for each line.
const MOST_GROUPS: usize = 100;

/// `is_new` says that the file is being added, not read again.
pub(super) fn show(ui: &mut Ui, rules: &mut ReadingRules, reading: &Reading, units: Units, is_new: bool) {
    let own =
        if rules.file_unit.is_none() { format!("Auto ({})", reading.picture.sketch.unit) } else { "Auto".to_owned() };
    let others = FileUnit::ALL.map(|unit| (Some(unit), wording::sentence(unit.name())));
    let mut unit = rules.file_unit;
    if form::choice(ui, "File units", &mut unit, std::iter::once((None, own)).chain(others)).changed() {
        rules.file_unit = unit;
    }
    form::number(ui, "Scale", &mut rules.scale, "×", ReadingRules::SCALES).on_hover_text("Multiplies the size");
    form::length(ui, "Join tolerance", &mut rules.join_tolerance, units)
        .on_hover_text("Loose ends that are this close are joined");
    rules.join_tolerance = rules.join_tolerance.min(ReadingRules::WIDEST_JOIN);
    if let Some(gap) = widest_gap(reading).filter(|&gap| gap > rules.join_tolerance)
        && ui.button(format!("Close gaps up to {} {}", units.format_length(gap), units.symbol())).clicked()
    {
        rules.join_tolerance = gap;
    }
    ui.checkbox(&mut rules.as_drawn, "Cut every closed contour")
        .on_hover_text("Even one that looks like a frame or a countersink");
    if is_new {
        ui.checkbox(&mut rules.red_stock, "The first red polyline is the stock");
    }
    if !rules.mends.is_empty()
        && ui.button(format!("Undo the last of {}", counted(rules.mends.len(), "change"))).clicked()
    {
        rules.mends.pop();
    }
    ui.separator();
    for attribute in Attribute::ALL {
        let groups = reading.picture.groups(attribute);
        let title = format!("By {}", attribute.name());
        widgets::section(ui, &title, attribute == Attribute::Layer || groups.len() > 1, |ui| {
            for group in groups.iter().take(MOST_GROUPS) {
                role(ui, rules, attribute, group);
            }
        });
    }
}

fn widest_gap(reading: &Reading) -> Option<f64> {
    let widths = reading.findings().filter_map(|warning| match warning.kind {
        WarningKind::GapTooWide { width } => Some(ReadingRules::join_for_gap(width)),
        _ => None,
    });
    widths.max_by(f64::total_cmp)
}

fn role(ui: &mut Ui, rules: &mut ReadingRules, attribute: Attribute, group: &LineGroup) {
    let label = |role: Role| if role == Role::Show { "Show only".to_owned() } else { wording::sentence(role.name()) };
    let mixed = group.role.is_none().then(|| (None, "Mixed".to_owned()));
    let choices = Role::ALL.into_iter().map(|role| (Some(role), label(role))).chain(mixed);
    let mut chosen = group.role;
    let name = format!("Role of {} {}", attribute.name(), group.name);
    form::row(ui, &format!("{} ({})", group.name, group.count), |ui| {
        form::choice_field(ui, &name, &mut chosen, choices)
    });
    if let Some(role) = chosen
        && chosen != group.role
    {
        rules.set_role(RoleRule { attribute, name: group.name.clone(), role });
    }
}
