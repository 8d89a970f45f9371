//! Role rules that are saved under a name: choosing and keeping them.

use crate::app::widgets::{self, form};
use crate::app::workbench::Workbench;
use crate::job::ReadingRules;
use egui::{Button, Ui};
use std::path::Path;
use std::sync::Arc;

/// The rules that new files are read by. `None`, with a message, if the chosen set cannot be read.
pub(super) fn usual_rules(bench: &mut Workbench) -> Option<ReadingRules> {
    let Some(name) = bench.settings.role_set.clone() else { return Some(ReadingRules::default()) };
    match bench.library().role_set(Path::new(&name)) {
        Ok(roles) => Some(ReadingRules { roles, ..ReadingRules::default() }),
        Err(error) => {
            bench.fail(format!("Nothing was imported. Choose other rules under File > Role rules. {error}"));
            None
        }
    }
}

/// For a list that is open.
pub(crate) fn names(ui: &Ui, bench: &Workbench) -> Arc<Vec<String>> {
    widgets::kept_while_shown(ui, "role sets", || bench.library().role_set_names())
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
                let names = names(ui, bench);
                if names.is_empty() {
                    ui.weak("None are saved yet");
                }
                for name in names.iter() {
                    ui.selectable_value(&mut chosen, Some(name.clone()), name);
                }
            });
            list.response.accessible_name("Use saved rules")
        });
        form::text(ui, "Save as", &mut self.name, "A customer");
        let button = ui.add_enabled(!rules.roles.is_empty(), Button::new("Save these roles"));
        if button.on_disabled_hover_text("First give a role to a layer, a colour or a line type").clicked() {
            self.outcome = Some(match bench.library().keep_role_set(Path::new(&self.name), &rules.roles) {
                Ok(_) => format!("Saved. File > Role rules > {} reads new files by them.", self.name),
                Err(error) => format!("Not saved: {}.", error.cause),
            });
        }
        if let Some(outcome) = &self.outcome {
            widgets::hint(ui, outcome);
        }
        let Some(name) = chosen else { return false };
        match bench.library().role_set(Path::new(&name)) {
            Ok(roles) => (rules.roles, self.name, self.outcome) = (roles, name, None),
            Err(error) => self.outcome = Some(format!("Could not read {error}")),
        }
        self.outcome.is_none()
    }
}
