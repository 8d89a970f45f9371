//! The fields for restarting a plate that was stopped half cut.

use crate::app::widgets::{self, form};
use crate::app::workbench::Plan;
use crate::cutting::CutKind;
use egui::Ui;

#[derive(Clone, Copy)]
pub(super) struct RestartPoint {
    /// Of the part, in the plate's order.
    pub position: usize,
    /// How many of that part's group cuts are made already.
    pub skipped_cuts: usize,
}

/// A new restart begins at the first part for whose index `is_selected` holds.
pub(super) fn fields(
    ui: &mut Ui,
    restart: &mut Option<RestartPoint>,
    plan: &Plan,
    is_selected: impl Fn(usize) -> bool,
) {
    let parts = &plan.result.parts;
    let mut is_restart = restart.is_some();
    ui.checkbox(&mut is_restart, "Restart this plate from a part").on_hover_text(
        "Writes only the rest of a plate that was stopped half cut. Keep the settings that it was cut with.",
    );
    let point = restart.unwrap_or_else(|| RestartPoint {
        position: parts.iter().position(|each| is_selected(each.part)).unwrap_or(0),
        skipped_cuts: 0,
    });
    *restart = (is_restart && point.position < parts.len()).then_some(point);
    if let Some(point) = restart {
        point.fields(ui, plan);
    }
}

impl RestartPoint {
    fn fields(&mut self, ui: &mut Ui, plan: &Plan) {
        let mut number = self.position + 1;
        if form::integer(ui, "From part number", &mut number, 1..=plan.result.parts.len()).changed() {
            *self = Self { position: number - 1, skipped_cuts: 0 };
        }
        let part = &plan.result.parts[self.position];
        let group_cuts = part.cuts.iter().filter(|cut| cut.kind == CutKind::Group).count();
        let mut cut = (self.skipped_cuts + 1).min(group_cuts.max(1));
        if group_cuts > 1 {
            form::integer(ui, "From cut number", &mut cut, 1..=group_cuts)
                .on_hover_text("Within a group: the number in this part's CUT comments");
        }
        self.skipped_cuts = cut - 1;
        let name = &plan.job.drawings[plan.plate().parts[part.part].drawing].name;
        let start = match self.skipped_cuts {
            _ if part.cuts.is_empty() => {
                format!("\"{name}\" has no cuts of its own, so the program begins with the next part's.")
            }
            0 => format!("\"{name}\" is cut from its beginning."),
            _ => format!("The group of \"{name}\" is cut from cut {cut} of {group_cuts}."),
        };
        widgets::hint(ui, format!("{start} The rapids keep clear of what was cut before."));
    }
}
