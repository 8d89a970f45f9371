use super::kind_field;
use super::setting_field::setting_field;
use crate::app::widgets::{self, form};
use crate::job::{Corners, CuttingParameters, FeedRules, HoleTreatment, Pace, SmallHoles, Units, set_settings};
use egui::Ui;

pub(super) fn fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let rules = &mut set.feed_rules;
    if let Some(pace) = switched(ui, "Slow down on lead-ins", &mut rules.lead_in, FeedRules::USUAL_LEAD) {
        pace_fields(ui, "Lead-in", pace);
    }
    if let Some(pace) = switched(ui, "Slow down on lead-outs", &mut rules.lead_out, FeedRules::USUAL_LEAD) {
        pace_fields(ui, "Lead-out", pace);
    }
    if let Some(holes) = switched(ui, "Slow down in small holes", &mut rules.small_holes, SmallHoles::default()) {
        form::length(ui, "Holes up to", &mut holes.diameter, units);
        pace_fields(ui, "Hole", &mut holes.pace);
    }
    corner_fields(ui, set, units);
    let tiny = &mut set.feed_rules.tiny_holes;
    form::choice(ui, "Tiny holes", &mut tiny.treatment, HoleTreatment::ALL.map(|each| (each, each.label())))
        .on_hover_text("Round holes that are too small for the thickness.");
    if tiny.treatment != HoleTreatment::Cut {
        form::number(ui, "Tiny under", &mut tiny.thicknesses, "× thickness", 0.01..=20.0);
        let diameter = units.format_length(tiny.thicknesses * set.thickness);
        widgets::hint(ui, format!("At this set's thickness, that is under {diameter} {}.", units.symbol()));
    }
    setting_field(ui, set, &set_settings::PASSES, units);
}

fn corner_fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let rules = &mut set.feed_rules;
    kind_field(ui, "Sharp corners", &mut rules.corners, &Corners::KINDS, Corners::label);
    match &mut rules.corners {
        Corners::Plain => return,
        Corners::Slow { distance, pace } => {
            form::length(ui, "Slow for", distance, units).on_hover_text("Before the corner, and again after it.");
            pace_fields(ui, "Corner", pace);
        }
        Corners::Round { radius } => {
            form::length(ui, "Corner radius", radius, units);
            widgets::hint(ui, "The parts get this radius, though it is not in their drawings.");
        }
        Corners::Loop { radius } => {
            form::length(ui, "Loop radius", radius, units);
            widgets::hint(ui, "Each loop frees a small slug. The head keeps clear of those that do not drop clear.");
        }
    }
    setting_field(ui, set, &set_settings::SHARP_TURN, units);
}

/// The rule's values, while it is on.
fn switched<'a, T>(ui: &mut Ui, label: &str, rule: &'a mut Option<T>, usual: T) -> Option<&'a mut T> {
    let mut is_on = rule.is_some();
    if ui.checkbox(&mut is_on, label).changed() {
        *rule = is_on.then_some(usual);
    }
    rule.as_mut()
}

fn pace_fields(ui: &mut Ui, owner: &str, pace: &mut Pace) {
    form::number(ui, &format!("{owner} feed"), &mut pace.feed_percent, "%", 1.0..=100.0)
        .on_hover_text("Of the set's feed.");
    form::number(ui, &format!("{owner} power"), &mut pace.power_percent, "%", 1.0..=100.0)
        .on_hover_text("Of the set's power.");
}
