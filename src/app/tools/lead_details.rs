//! The controls for one contour's own leads.

use super::leads::Chosen;
use crate::app::canvas::Canvas;
use crate::app::panels::{lead_in_fields, lead_out_fields};
use crate::app::widgets::{self, form};
use crate::app::wording;
use crate::app::workbench::{Severity, Workbench};
use crate::cutting::CutKind;
use crate::job::{ContourType, Direction, Job, Part, counted};
use egui::{Button, Color32, Ui};

pub(super) fn card(ui: &mut Ui, bench: &mut Workbench, chosen: Chosen, fault: Option<&str>) {
    let job = bench.snapshot();
    let plate = &job.plates[bench.plate_index()];
    let part = &plate.parts[chosen.part];
    let (mut edits, usual) =
        (part.edits.contour(chosen.contour).clone(), job.parameters_of(plate).leads(contour_type(bench, chosen)));
    widgets::card(ui, |ui| {
        let piece = if chosen.contour == 0 { "outline".to_owned() } else { format!("cutout {}", chosen.contour) };
        widgets::heading(ui, &format!("{}, {piece}", job.drawings[part.drawing].name));
        let directions = [
            (None, "Usual"),
            (Some(Direction::Clockwise), "Clockwise"),
            (Some(Direction::CounterClockwise), "Counter-clockwise"),
        ];
        let is_own_loop = !part.is_cut_with_group(chosen.contour);
        if is_own_loop {
            form::choice(ui, "Direction", &mut edits.direction, directions);
        } else {
            widgets::hint(ui, "It is cut with its group. A start on an outer edge is the group's one pierce.");
        }
        if is_own_loop || edits.start.is_some() {
            own(ui, "Its own lead-in", &mut edits.lead_in, usual.lead_in, |ui, lead| {
                lead_in_fields(ui, lead, job.units)
            });
        }
        if is_own_loop {
            own(ui, "Its own lead-out", &mut edits.lead_out, usual.lead_out, |ui, lead| {
                lead_out_fields(ui, lead, job.units)
            });
        }
        if edits != *part.edits.contour(chosen.contour) {
            bench.edit_plate("Change a contour's leads", |plate| {
                *plate.parts[chosen.part].edits.contour_mut(chosen.contour) = edits
            });
        }
        if let Some(fault) = fault {
            widgets::notice(ui, Severity::Error, wording::sentence(fault));
        }
        ui.horizontal_wrapped(|ui| contour_buttons(ui, bench, chosen));
    });
}

/// A tick that gives the contour a value of its own, starting from the usual one.
fn own<T: Copy, R>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    usual: T,
    fields: impl FnOnce(&mut Ui, &mut T) -> R,
) {
    let mut is_own = value.is_some();
    ui.checkbox(&mut is_own, label);
    *value = is_own.then(|| value.unwrap_or(usual));
    if let Some(value) = value {
        ui.push_id(label, |ui| fields(ui, value));
    }
}

fn contour_type(bench: &Workbench, chosen: Chosen) -> ContourType {
    let cuts = bench.latest_plan().into_iter().flat_map(|plan| plan.cuts());
    let mut own = cuts.filter(|(stage, cut)| stage.part == Some(chosen.part) && cut.contour == Some(chosen.contour));
    let planned = own.find_map(|(_, cut)| if let CutKind::Contour(kind) = cut.kind { Some(kind) } else { None });
    planned.unwrap_or(if chosen.contour == 0 { ContourType::External } else { ContourType::Internal })
}

pub(super) fn contour_buttons(ui: &mut Ui, bench: &mut Workbench, chosen: Chosen) {
    let Some(part) = bench.parts().get(chosen.part).cloned() else { return };
    let copy = ui
        .button("Copy to all")
        .on_hover_text("Gives every part of this drawing, on all plates, this part's hand-set leads and tabs");
    if copy.clicked() {
        copy_to_all(bench, "Copy hand-set leads", &part, Job::copy_edits_to_all);
    }
    let is_set = part.edits.contour(chosen.contour).has_manual_leads();
    if ui
        .add_enabled(is_set, Button::new("Reset"))
        .on_hover_text("Leaves this contour's start and leads to the planner again")
        .clicked()
    {
        bench.edit_plate("Reset a lead", |plate| {
            plate.parts[chosen.part].edits.reset_leads(|contour| contour == chosen.contour)
        });
    }
}

/// Gives the other parts of the `model`'s drawing what `copy` takes from it, and says how many those are.
pub(super) fn copy_to_all(bench: &mut Workbench, name: &str, model: &Part, copy: fn(&mut Job, &Part)) {
    bench.edit(name, |job| copy(job, model));
    // A plate that is cut stays as it is.
    let uncut = bench.job().plates.iter().filter(|plate| !plate.is_cut()).flat_map(|plate| &plate.parts);
    let own = usize::from(bench.plate().is_some_and(|plate| !plate.is_cut()));
    let others = uncut.filter(|part| part.drawing == model.drawing).count().saturating_sub(own);
    bench.inform(format!("Copied to {}.", counted(others, "other part")));
}

pub(super) fn plate_buttons(ui: &mut Ui, bench: &mut Workbench) {
    let is_set = bench.parts().iter().any(|part| part.edits.has_manual_lead_ins());
    if ui.add_enabled(is_set, Button::new("Reset all leads on this plate")).clicked() {
        bench.edit_plate("Reset the leads", |plate| {
            plate.parts.iter_mut().for_each(|part| part.edits.reset_leads(|_| true))
        });
    }
}

/// Marks one contour of a part.
pub(super) fn outline(canvas: &Canvas, bench: &Workbench, part: usize, contour: usize, colour: Color32) {
    let Some(part) = bench.parts().get(part) else { return };
    if let Some(contour) = bench.job().drawings[part.drawing].region.contour(contour) {
        canvas.stroke(&contour.placed(&part.pose).segments, colour, 1.6);
    }
}
