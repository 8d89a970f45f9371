use super::setting_field::setting_field;
use super::{kind_field, leads, picture};
use crate::app::widgets::{self, form};
use crate::cutting::Subject;
use crate::job::{CuttingParameters, LeadOut, TabKind, TabPlacement, Units, set_settings};
use egui::Ui;

const PLACEMENTS: [TabPlacement; 2] = [TabPlacement::Count(1), TabPlacement::Distance(300.0)];

pub(super) fn fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    ui.checkbox(&mut set.tabs_enabled, "Hold the parts with tabs")
        .on_hover_text("Tabs that you place by hand are cut either way, and a drawing's own rules can overrule this.");
    if set.tabs_enabled {
        ui.checkbox(&mut set.tab.by_bed, "Only what may tip on the slats")
            .on_hover_text("Parts and slugs that neither drop nor lie stable. The Machine tab describes the slats.");
        by_size(ui, set, units);
    }
    picture::show(ui, set, Subject::Tab, units);
    kind_field(ui, "Kind of tab", &mut set.tab.kind, &TabKind::KINDS, TabKind::label);
    kind_values(ui, &mut set.tab.kind, units);
    setting_field(ui, set, &set_settings::TAB_WIDTH, units);
    if set.tabs_enabled {
        placement(ui, &mut set.tab.placement, units);
    }
    if set.tabs_enabled && !set.tab.by_bed {
        setting_field(ui, set, &set_settings::TAB_LEAST_CUTOUT, units);
        setting_field(ui, set, &set_settings::TAB_LARGEST_CUTOUT, units);
    }
    let lead_outs: Vec<LeadOut> =
        LeadOut::KINDS.into_iter().filter(|kind| !matches!(kind, LeadOut::Microtab { .. })).collect();
    leads::lead_out_among(ui, &mut set.tab.lead_out, &lead_outs, units);
    leads::lead_in_fields(ui, &mut set.tab.lead_in, units);
}

fn by_size(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    ui.checkbox(&mut set.tab.by_size.enabled, "Only small parts and thin ones")
        .on_hover_text("Small parts would drop or tip, and long, thin ones bow. The others lie still without tabs.");
    if set.tab.by_size.enabled {
        setting_field(ui, set, &set_settings::TAB_SMALL, units);
        setting_field(ui, set, &set_settings::TAB_SLENDERNESS, units);
    }
}

fn kind_values(ui: &mut Ui, kind: &mut TabKind, units: Units) {
    match kind {
        TabKind::Normal => {}
        TabKind::Breaker { depth, lead_in_length, angle_degrees } => {
            form::length(ui, "Score depth", depth, units)
                .on_hover_text("How far the score runs into the part, at etch power.");
            form::length(ui, "Score lead-in", lead_in_length, units);
            form::number(ui, "Score angle", angle_degrees, "°", 10.0..=170.0);
        }
        TabKind::Machine { id } => {
            form::integer(ui, "Tab id", id, 0..=9999);
            widgets::hint(ui, "The post writes the machine's block for this id, or else a plain gap.");
        }
    }
}

fn placement(ui: &mut Ui, placement: &mut TabPlacement, units: Units) {
    let name = |each: &TabPlacement| if matches!(each, TabPlacement::Count(_)) { "By count" } else { "By distance" };
    kind_field(ui, "Placed", placement, &PLACEMENTS, name);
    match placement {
        TabPlacement::Count(count) => form::integer(ui, "Tabs per contour", count, 1..=1000),
        TabPlacement::Distance(distance) => form::length(ui, "One tab every", distance, units),
    };
}
