use super::{angle, kind_field, picture};
use crate::app::widgets::{self, form};
use crate::cutting::Subject;
use crate::job::{ContourType, CuttingParameters, HoleLeads, LeadIn, LeadOut, Leads, Units};
use egui::Ui;

const TYPES: [(ContourType, &str); 3] =
    [(ContourType::External, "Perimeter"), (ContourType::ArcCircle, "Round hole"), (ContourType::Internal, "Cutout")];

pub(super) fn fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let id = ui.make_persistent_id("contour type");
    let mut shown = ui.data(|data| data.get_temp(id)).unwrap_or(ContourType::External);
    widgets::tabs(ui, &mut shown, &TYPES);
    ui.data_mut(|data| data.insert_temp(id, shown));
    ui.add_space(2.0);
    picture::show(ui, set, Subject::Leads(shown), units);
    let leads = set.leads_mut(shown);
    ui.push_id(shown as usize, |ui| leads_fields(ui, leads, units));
    if shown != ContourType::External && matches!(leads.lead_out, LeadOut::Line { .. } | LeadOut::Arc { .. }) {
        widgets::hint(ui, "This lead-out ends over the loose slug, so the head lifts after each hole.");
    }
    if shown == ContourType::ArcCircle {
        by_diameter(ui, set, units);
    }
}

fn leads_fields(ui: &mut Ui, leads: &mut Leads, units: Units) {
    lead_in_fields(ui, &mut leads.lead_in, units);
    lead_out_fields(ui, &mut leads.lead_out, units);
    if !matches!(leads.lead_out, LeadOut::Microtab { .. }) {
        form::length(ui, "Overcut", &mut leads.overcut, units).on_hover_text("How far the cut runs on past its start.");
    }
}

fn by_diameter(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let mut removed = None;
    for (index, rule) in set.hole_leads.iter_mut().enumerate() {
        ui.push_id(("by diameter", index), |ui| {
            widgets::card(ui, |ui| {
                if widgets::title_row(ui, "Small holes", None, "Remove these leads") {
                    removed = Some(index);
                }
                form::length(ui, "Up to diameter", &mut rule.diameter, units);
                leads_fields(ui, &mut rule.leads, units);
            })
        });
    }
    if let Some(index) = removed {
        set.hole_leads.remove(index);
    }
    if ui.button("Add leads by diameter").clicked() {
        let first = if units == Units::Inches { 6.35 } else { 6.0 };
        let diameter = set.hole_leads.iter().map(|rule| 2.0 * rule.diameter).fold(first, f64::max);
        set.hole_leads.push(HoleLeads { diameter, leads: set.arc_circle });
    }
}

pub(crate) fn lead_in_fields(ui: &mut Ui, lead: &mut LeadIn, units: Units) {
    kind_field(ui, "Lead-in", lead, &LeadIn::KINDS, LeadIn::label);
    let size = |ui: &mut Ui, label: &str, value: &mut f64| size(ui, label, value, units);
    match lead {
        LeadIn::None => {}
        LeadIn::Line { length, angle_degrees } => {
            size(ui, "Lead-in length", length);
            angle(ui, "Lead-in angle", angle_degrees);
        }
        LeadIn::Arc { radius, sweep_degrees } => {
            size(ui, "Lead-in radius", radius);
            form::number(ui, "Lead-in sweep", sweep_degrees, "°", 1.0..=270.0);
        }
        LeadIn::LineArc { length, angle_degrees, radius } => {
            size(ui, "Lead-in length", length);
            angle(ui, "Lead-in angle", angle_degrees);
            size(ui, "Lead-in radius", radius);
        }
        LeadIn::LineLine { length, angle_degrees, second_length, turn_degrees } => {
            size(ui, "Lead-in length", length);
            angle(ui, "Lead-in angle", angle_degrees);
            size(ui, "Second length", second_length);
            form::number(ui, "Turn between", turn_degrees, "°", -179.0..=179.0);
        }
        LeadIn::CleanHole { length, radius, kerf } => {
            size(ui, "Lead-in length", length);
            size(ui, "Lead-in radius", radius);
            form::row(ui, "Lead-in kerf", |ui| form::length_field(ui, "Lead-in kerf", kerf, units, 0.0..=20.0))
                .on_hover_text("The lead keeps a beam of this width off the wall.");
        }
    }
}

pub(crate) fn lead_out_fields(ui: &mut Ui, lead: &mut LeadOut, units: Units) {
    lead_out_among(ui, lead, &LeadOut::KINDS, units);
}

pub(super) fn lead_out_among(ui: &mut Ui, lead: &mut LeadOut, kinds: &[LeadOut], units: Units) {
    kind_field(ui, "Lead-out", lead, kinds, LeadOut::label);
    match lead {
        LeadOut::None => {}
        LeadOut::Line { length, angle_degrees } => {
            size(ui, "Lead-out length", length, units);
            angle(ui, "Lead-out angle", angle_degrees);
        }
        LeadOut::Arc { radius } => size(ui, "Lead-out radius", radius, units),
        LeadOut::Microtab { gap } => size(ui, "Microtab gap", gap, units),
    }
}

fn size(ui: &mut Ui, label: &str, millimetres: &mut f64, units: Units) {
    form::row(ui, label, |ui| form::length_field(ui, label, millimetres, units, LeadIn::SIZES));
}
