//! The controls for one contour's own leads.

use super::chosen_contour::ChosenContour;
use crate::app::canvas::Canvas;
use crate::app::panels::{lead_in_fields, lead_out_fields};
use crate::app::widgets::{self, form};
use crate::app::wording;
use crate::app::workbench::{Severity, Workbench};
use crate::cutting::CutKind;
use crate::geometry::Contour;
use crate::job::{ContourEdits, ContourType, Copies, Direction, ManualEdits, counted};
use egui::{Button, Color32, Ui};
use std::collections::BTreeSet;

/// Holes that differ by less are of one size.
const SAME_DIAMETER: f64 = 0.01;

/// A change is made on all the `chosen` contours, of which there must be one.
pub(super) fn card(ui: &mut Ui, bench: &mut Workbench, chosen: &mut Vec<ChosenContour>, fault: Option<&str>) {
    let (job, first) = (bench.snapshot(), chosen[0]);
    let plate = &job.plates[bench.plate_index()];
    let (part, in_effect) = (&plate.parts[first.part], job.contour_edits(&plate.parts[first.part], first.contour));
    let shown = if bench.copies == Copies::All { in_effect.clone() } else { part.edits.contour(first.contour).clone() };
    let usual = job
        .parameters_of(plate)
        .leads_of(contour_type(bench, first), job.drawings[part.drawing].region.contour(first.contour));
    let mut edits = shown.clone();
    widgets::card(ui, |ui| {
        let piece = if first.contour == 0 { "outline".to_owned() } else { format!("cutout {}", first.contour) };
        match chosen.len() {
            1 => widgets::heading(ui, &format!("{}, {piece}", job.drawings[part.drawing].name)),
            count => widgets::heading(ui, &counted(count, "contour")),
        }
        if let Some(diameter) = common_diameter(bench, chosen) {
            widgets::figure(ui, "Diameter", format!("{} {}", job.units.format_length(diameter), job.units.symbol()));
        }
        if !part.edits.is_empty() {
            widgets::hint(ui, "This part has hand work of its own, and so differs from its drawing.");
        }
        let directions = [
            (None, "Usual"),
            (Some(Direction::Clockwise), "Clockwise"),
            (Some(Direction::CounterClockwise), "Anticlockwise"),
        ];
        let is_own_loop = !part.is_cut_with_group(first.contour);
        if is_own_loop {
            form::choice(ui, "Direction", &mut edits.direction, directions);
        } else {
            widgets::hint(ui, "It is cut with its group. A start on an outer edge is the group's one pierce.");
        }
        if is_own_loop || edits.start.is_some() {
            own(ui, "Its own lead-in", &mut edits.lead_in, in_effect.lead_in.unwrap_or(usual.lead_in), |ui, lead| {
                lead_in_fields(ui, lead, job.units)
            });
        }
        if is_own_loop {
            own(
                ui,
                "Its own lead-out",
                &mut edits.lead_out,
                in_effect.lead_out.unwrap_or(usual.lead_out),
                |ui, lead| lead_out_fields(ui, lead, job.units),
            );
        }
        if edits != shown {
            change_all(bench, "Change a contour's leads", chosen, |own| {
                if edits.direction != shown.direction {
                    own.direction = edits.direction;
                }
                if edits.lead_in != shown.lead_in {
                    own.lead_in = edits.lead_in;
                }
                if edits.lead_out != shown.lead_out {
                    own.lead_out = edits.lead_out;
                }
            });
        }
        if let Some(fault) = fault {
            widgets::notice(ui, Severity::Error, wording::sentence(fault));
        }
        ui.horizontal_wrapped(|ui| contour_buttons(ui, bench, chosen));
    });
}

fn change_all(bench: &mut Workbench, name: &str, chosen: &[ChosenContour], change: impl Fn(&mut ContourEdits)) {
    let (plate, copies) = (bench.plate_index(), bench.copies);
    bench.edit(name, |job| {
        for own in chosen {
            // A group's other members keep out of a change that is not about its pierce.
            let part = &job.plates[plate].parts[own.part];
            if !part.is_cut_with_group(own.contour) || part.edits.contour(0).has_manual_leads() {
                job.set_leads(plate, own.part, own.contour, copies, &change);
            }
        }
    });
}

/// If all are round holes of one size.
fn common_diameter(bench: &Workbench, chosen: &[ChosenContour]) -> Option<f64> {
    let mut contours = BTreeSet::from_iter(chosen.iter().map(|own| (bench.parts()[own.part].drawing, own.contour)))
        .into_iter()
        .map(|(drawing, number)| diameter_of(number, bench.job().drawings[drawing].region.contour(number)?));
    let first = contours.next()??;
    contours.all(|other| other.is_some_and(|other| (other - first).abs() < SAME_DIAMETER)).then_some(first)
}

fn diameter_of(number: usize, contour: &Contour) -> Option<f64> {
    if number > 0 { Some(2.0 * contour.as_circle()?.radius()) } else { None }
}

/// Says which parts the tool's changes are for.
pub(super) fn copies_choice(ui: &mut Ui, bench: &mut Workbench) {
    ui.selectable_value(&mut bench.copies, Copies::All, "Every copy")
        .on_hover_text("A change is for all parts of the drawing, also those that are nested later");
    ui.selectable_value(&mut bench.copies, Copies::ThisOne, "This part")
        .on_hover_text("A change is for the one part, which then differs from its drawing");
    ui.separator();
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

fn contour_type(bench: &Workbench, chosen: ChosenContour) -> ContourType {
    let cuts = bench.latest_plan().into_iter().flat_map(|plan| plan.cuts());
    let mut own = cuts.filter(|(stage, cut)| stage.part == Some(chosen.part) && cut.contour == Some(chosen.contour));
    let planned = own.find_map(|(_, cut)| if let CutKind::Contour(kind) = cut.kind { Some(kind) } else { None });
    planned.unwrap_or(if chosen.contour == 0 { ContourType::External } else { ContourType::Internal })
}

pub(super) fn contour_buttons(ui: &mut Ui, bench: &mut Workbench, chosen: &mut Vec<ChosenContour>) {
    let Some(part) = bench.parts().get(chosen[0].part).cloned() else { return };
    if let Some(diameter) = common_diameter(bench, chosen)
        && ui.button("All holes of this size").on_hover_text("Chooses them on this plate").clicked()
    {
        *chosen = ChosenContour::all_where(bench, |_, number, contour| {
            diameter_of(number, contour).is_some_and(|own| (own - diameter).abs() < SAME_DIAMETER)
        });
    }
    if !part.edits.is_empty() {
        if ui
            .button("Copy to all")
            .on_hover_text("Makes this part's hand work that of its drawing, on all plates")
            .clicked()
        {
            bench.edit("Copy hand work", |job| job.copy_edits_to_all(&part));
        }
        if ui.button("As its drawing").on_hover_text("Drops this part's own hand work").clicked() {
            bench.edit_plate("Drop a part's own hand work", |plate| {
                plate.parts[chosen[0].part].edits = ManualEdits::default()
            });
        }
    }
    let is_set =
        chosen.iter().any(|own| resettable(bench, own.part, |edits| edits.contour(own.contour).has_manual_leads()));
    if ui
        .add_enabled(is_set, Button::new("Reset"))
        .on_hover_text("Takes back the start and the leads that were set by hand")
        .clicked()
    {
        change_all(bench, "Reset a lead", chosen, |own| *own = own.tabs_alone());
    }
}

/// Whether a part has hand work of some kind that a change for the chosen copies would reach.
pub(super) fn resettable(bench: &Workbench, part: usize, has: impl Fn(&ManualEdits) -> bool) -> bool {
    let part = &bench.parts()[part];
    has(&part.edits) || (bench.copies == Copies::All && has(&bench.job().drawings[part.drawing].edits))
}

/// A button that takes back one kind of hand work on the plate in view.
pub(super) fn reset_button(
    ui: &mut Ui,
    bench: &mut Workbench,
    name: &str,
    has: fn(&ManualEdits) -> bool,
    reset: fn(&mut ManualEdits),
) {
    let edited = Vec::from_iter((0..bench.parts().len()).filter(|&part| resettable(bench, part, has)));
    if ui.add_enabled(!edited.is_empty(), Button::new(name)).on_hover_text("Of the parts on this plate").clicked() {
        bench.edit_by_hand(name, &edited, reset);
    }
}

pub(super) fn plate_buttons(ui: &mut Ui, bench: &mut Workbench) {
    reset_button(ui, bench, "Reset all leads", ManualEdits::has_manual_lead_ins, |edits| edits.reset_leads(|_| true));
}

/// Marks one contour of a part.
pub(super) fn outline(canvas: &Canvas, bench: &Workbench, part: usize, contour: usize, colour: Color32) {
    let Some(part) = bench.parts().get(part) else { return };
    if let Some(contour) = bench.job().drawings[part.drawing].region.contour(contour) {
        canvas.stroke(&contour.placed(&part.pose).segments, colour, 1.6);
    }
}
