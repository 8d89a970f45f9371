//! Menus that list values and not commands.

use super::menu_icon;
use crate::app::actions::documents;
use crate::app::settings::Theme;
use crate::app::widgets::{self, Icon};
use crate::app::workbench::Workbench;
use crate::app::{import, wording};
use crate::job::Units;
use egui::Ui;

pub(crate) fn recent_files(ui: &mut Ui, bench: &mut Workbench) {
    if bench.settings.recent_files.is_empty() {
        ui.weak("No jobs have been saved or opened yet");
    }
    for path in bench.settings.recent_files.clone() {
        if ui
            .button((Icon::File.atom(None), wording::file_name(&path)))
            .on_hover_text(path.display().to_string())
            .clicked()
        {
            documents::open_paths(bench, vec![path]);
        }
    }
}

pub(crate) fn role_sets(ui: &mut Ui, bench: &mut Workbench) {
    let names = import::role_set_names(ui, bench);
    let saved = names.iter().map(|name| (Some(name.clone()), name.as_str()));
    one_of(ui, &mut bench.settings.role_set, std::iter::once((None, "Automatic")).chain(saved));
    if names.is_empty() {
        widgets::hint(ui, "Save a customer's rules in the import dialog.");
    }
}

pub(crate) fn units(ui: &mut Ui, bench: &mut Workbench) {
    let mut units = bench.units();
    one_of(ui, &mut units, [(Units::Millimetres, "Millimetres"), (Units::Inches, "Inches")]);
    if units != bench.units() {
        bench.edit("Change the units", |job| job.change_units(units));
    }
}

pub(crate) fn theme(ui: &mut Ui, bench: &mut Workbench) {
    one_of(
        ui,
        &mut bench.settings.theme,
        [(Theme::System, "As the desktop"), (Theme::Light, "Light"), (Theme::Dark, "Dark")],
    );
}

pub(crate) fn scale(ui: &mut Ui, bench: &mut Workbench) {
    let mut scale = ui.ctx().zoom_factor();
    one_of(ui, &mut scale, [(0.8, "80%"), (1.0, "100%"), (1.25, "125%"), (1.5, "150%"), (2.0, "200%")]);
    bench.context.set_zoom_factor(scale);
}

fn one_of<'a, T: PartialEq>(ui: &mut Ui, value: &mut T, choices: impl IntoIterator<Item = (T, &'a str)>) {
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.spacing_mut().button_padding.x = 7.0;
    for (choice, label) in choices {
        if ui.button((menu_icon((*value == choice).then_some(Icon::Check)), label)).clicked() {
            *value = choice;
        }
    }
}
