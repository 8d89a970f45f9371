//! Role rules that are saved under a name: choosing and keeping them.

use crate::app::commands::menu_icon;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::Workbench;
use crate::files::preset_library::PresetLibrary;
use crate::job::ReadingRules;
use egui::{Button, Ui};
use std::path::Path;

fn library(bench: &Workbench) -> PresetLibrary {
    PresetLibrary { folder: bench.settings_folder.clone() }
}

/// The rules that new files are read by. `None`, with a message, if the chosen set cannot be read.
pub(super) fn usual_rules(bench: &mut Workbench) -> Option<ReadingRules> {
    let Some(name) = bench.settings.role_set.clone() else { return Some(ReadingRules::default()) };
    let roles = library(bench).role_set(Path::new(&name));
    let roles = roles.map_err(|error| {
        bench.fail(format!("Nothing was imported. Choose other rules under File > Role rules. {error}"))
    });
    Some(ReadingRules { roles: roles.ok()?, ..ReadingRules::default() })
}

pub(crate) fn menu(ui: &mut Ui, bench: &mut Workbench) {
    ui.spacing_mut().item_spacing.y = 1.0;
    let names = library(bench).role_set_names();
    let has_none = names.is_empty();
    for name in std::iter::once(None).chain(names.into_iter().map(Some)) {
        let tick = menu_icon((bench.settings.role_set == name).then_some(Icon::Check));
        if ui.button((tick, name.as_deref().unwrap_or("Automatic"))).clicked() {
            bench.settings.role_set = name;
        }
    }
    if has_none {
        widgets::hint(ui, "Save a customer's rules in the import dialog.");
    }
}

/// The dialog's fields.
#[derive(Default)]
pub(super) struct SavedRules {
    name: String,
    /// What came of the last click.
    outcome: Option<String>,
}

impl SavedRules {
    /// Returns whether a set was chosen, which then holds for all files of the dialog.
    pub(super) fn show(&mut self, ui: &mut Ui, bench: &mut Workbench, rules: &mut ReadingRules) -> bool {
        let mut chosen = None;
        form::row(ui, "Use", |ui| {
            let list = form::combo(ui, "Use saved rules", "Choose…").show_ui(ui, |ui| {
                let names = library(bench).role_set_names();
                if names.is_empty() {
                    ui.weak("None are saved yet");
                }
                for name in names {
                    ui.selectable_value(&mut chosen, Some(name.clone()), name);
                }
            });
            list.response.accessible_name("Use saved rules")
        });
        form::text(ui, "Save as", &mut self.name, "A customer");
        let button = ui.add_enabled(!rules.roles.is_empty(), Button::new("Save these roles"));
        if button.on_disabled_hover_text("First give a role to a layer, a colour or a line type").clicked() {
            self.outcome = Some(match library(bench).keep_role_set(Path::new(&self.name), &rules.roles) {
                Ok(_) => format!("Saved. File > Role rules > {} reads new files by them.", self.name),
                Err(error) => format!("Not saved: {}.", error.cause),
            });
        }
        self.outcome.iter().for_each(|outcome| widgets::hint(ui, outcome));
        let Some(name) = chosen else { return false };
        match library(bench).role_set(Path::new(&name)) {
            Ok(roles) => (rules.roles, self.name, self.outcome) = (roles, name, None),
            Err(error) => self.outcome = Some(format!("Could not read {error}")),
        }
        self.outcome.is_none()
    }
}
