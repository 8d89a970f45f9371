//! The text of the programs, as the dialog shows it.

use crate::app::theme::Palette;
use crate::app::widgets;
use crate::app::workbench::Plan;
use crate::cutting::PlateResult;
use crate::job::{Job, counted};
use crate::post::{self, PostError, PostOptions, Program};
use egui::{Label, RichText, ScrollArea, TextStyle, Ui};
use std::sync::Arc;

/// A program, with where its lines begin.
pub(super) struct ProgramListing {
    pub program: Program,

    line_starts: Vec<usize>,
}

/// The preview shows a program with errors too. The dialog's button holds it back.
pub(super) fn listings(
    job: &Job,
    plans: &[Arc<Plan>],
    plates: &[usize],
    options: PostOptions,
) -> Result<Vec<ProgramListing>, PostError> {
    let results: Vec<PlateResult> = plans.iter().map(|plan| plan.result.clone()).collect();

    let programs = post::post_chosen_plates(job, &results, plates, &PostOptions { override_errors: true, ..options })?;

    let listing = |program: Program| {
        let line_starts = [0].into_iter().chain(program.text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        ProgramListing { program, line_starts }
    };
    Ok(programs.into_iter().map(listing).collect())
}

impl ProgramListing {
    pub(super) fn show(&self, ui: &mut Ui) {
        let lines = self.line_starts.len() - 1;
        widgets::figure(ui, &self.program.file_name, counted(lines, "line"));
        ui.separator();
        ui.spacing_mut().item_spacing.y = 1.0;
        let area = ScrollArea::both().id_salt(&self.program.file_name).auto_shrink(false);
        area.show_rows(ui, ui.text_style_height(&TextStyle::Monospace), lines, |ui, rows| {
            for row in rows {
                let line = self.program.text[self.line_starts[row]..self.line_starts[row + 1]].trim_end();
                program_line(ui, line);
            }
        });
    }
}

/// Comments stand out.
pub(crate) fn program_line(ui: &mut Ui, line: &str) {
    let text = RichText::new(line).monospace();
    ui.add(Label::new(if line.starts_with(['(', ';']) { text.color(Palette::of(ui).accent) } else { text }).extend());
}
