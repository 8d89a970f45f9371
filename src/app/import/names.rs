//! Shows what the names of imported files say, for the user to accept.

use crate::app::workbench::{Dialog, Flow, Workbench};
use crate::app::{dialogs, widgets, wording};
use crate::files::NameFacts;
use crate::files::import::Input;
use crate::job::Drawing;
use egui::{Checkbox, Grid, ScrollArea, Ui};
use std::collections::BTreeMap;

struct NamesDialog(Vec<Suggestion>);

struct Suggestion {
    file: String,
    facts: NameFacts,
    /// The drawings that came from the file, each with its index in the job.
    drawings: Vec<(usize, Drawing)>,
    is_accepted: bool,
}

/// For the drawings from `first` on, which the inputs have just added.
pub(super) fn offer(bench: &mut Workbench, inputs: &[Input], first: usize) {
    let suggestion = |input: &Input| {
        let own = Suggestion {
            file: wording::file_name(&input.path),
            facts: input.name_facts()?,
            drawings: Vec::new(),
            is_accepted: true,
        };
        Some((std::path::absolute(&input.path).ok()?, own))
    };
    let mut by_path: BTreeMap<_, _> = inputs.iter().filter_map(suggestion).collect();
    for (index, drawing) in bench.job().drawings.iter().enumerate().skip(first) {
        if let Some(own) = drawing.source.as_ref().and_then(|source| by_path.get_mut(&source.path)) {
            own.drawings.push((index, drawing.clone()));
        }
    }
    let suggestions: Vec<_> = by_path.into_values().filter(|own| !own.drawings.is_empty()).collect();
    if !suggestions.is_empty() {
        bench.open_dialog(NamesDialog(suggestions));
    }
}

impl Dialog for NamesDialog {
    fn title(&self) -> String {
        "Use what the file names say?".to_owned()
    }

    fn width(&self) -> f32 {
        620.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        const LONGEST_NAME: usize = 44;
        let units = bench.units();
        ScrollArea::vertical().max_height((dialogs::room(ui) - 60.0).min(420.0)).auto_shrink([false, true]).show(
            ui,
            |ui| {
                Grid::new("names").spacing([20.0, 4.0]).show(ui, |ui| {
                    for title in ["File", "Quantity", "Material", "Thickness"] {
                        drop(ui.weak(title));
                    }
                    ui.end_row();
                    for Suggestion { file, facts, is_accepted, .. } in &mut self.0 {
                        let cut = file.chars().count().saturating_sub(LONGEST_NAME);
                        let shown = if cut > 0 {
                            format!("…{}", file.chars().skip(cut).collect::<String>())
                        } else {
                            file.clone()
                        };
                        ui.add(Checkbox::new(is_accepted, shown)).on_hover_text(file.as_str());
                        ui.label(facts.quantity.map(|quantity| quantity.to_string()).unwrap_or_default());
                        ui.label(facts.material.name());
                        let thickness = facts.material.given_thickness().map(|own| own.describe(units));
                        ui.label(thickness.unwrap_or_default());
                        ui.end_row();
                    }
                });
            },
        );
        widgets::button_row(ui, |ui| {
            let is_used = widgets::primary_button(ui, None, "Use these").clicked();
            if is_used {
                self.apply(bench);
            }
            Flow::close_if(ui.button("No, leave them").clicked() || is_used)
        })
    }
}

impl NamesDialog {
    fn apply(&self, bench: &mut Workbench) {
        bench.edit("Use the file names", |job| {
            for Suggestion { facts, drawings, .. } in self.0.iter().filter(|own| own.is_accepted) {
                for (index, drawing) in drawings {
                    // Other work may have changed the job while the dialog was open.
                    if job.drawings.get(*index) == Some(drawing) {
                        let mut named = drawing.clone();
                        facts.apply(&mut named);
                        job.change_drawing(*index, named);
                    }
                }
            }
        });
    }
}
