use super::setting_field::setting_field;
use crate::app::widgets::{self, form};
use crate::job::{
    CuttingParameters, Machine, RapidParameters, RapidPlanner, SequenceMethod, SequenceParameters, StartKind, Units,
    set_settings,
};
use egui::Ui;

const START_KINDS: [(StartKind, &str); 3] =
    [(StartKind::Corner, "A corner"), (StartKind::Line, "A line"), (StartKind::Arc, "An arc")];

pub(super) fn fields(ui: &mut Ui, set: &mut CuttingParameters, machine: &Machine, units: Units) {
    setting_field(ui, set, &set_settings::SEQUENCE, units);
    widgets::hint(ui, method_hint(set.sequence.method));
    if set.sequence.method == SequenceMethod::Advanced || set.assignment.method == Some(SequenceMethod::Advanced) {
        advanced_fields(ui, &mut set.sequence, units);
    }
    setting_field(ui, set, &set_settings::RAPIDS, units);
    widgets::hint(ui, planner_hint(set.rapids.planner));
    if set.rapids.planner != RapidPlanner::SafeHeight {
        setting_field(ui, set, &set_settings::SLUG_DROP_SIZE, units);
        let rapids = &mut set.rapids;
        let mut longest = Some(rapids.longest_head_down).filter(|length| *length > 0.0);
        let of_machine = machine.head_down_limit(&RapidParameters::default());
        let unset =
            of_machine.map_or("No limit".to_owned(), |limit| format!("Machine: {}", units.format_length(limit)));
        form::optional_length(ui, "Head down up to", &mut longest, units, &unset)
            .on_hover_text("Longer rapids go head up, to clear warped sheet.");
        rapids.longest_head_down = longest.unwrap_or(0.0);
    }
}

pub(super) fn contour_fields(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    setting_field(ui, set, &set_settings::PERIMETER_DIRECTION, units);
    setting_field(ui, set, &set_settings::CUTOUT_DIRECTION, units);
    let assignment = &mut set.assignment;
    let methods = SequenceMethod::ALL
        .map(|method| (Some(method), if method == SequenceMethod::Manual { "As drawn" } else { method.label() }));
    form::choice(
        ui,
        "Order of cutouts",
        &mut assignment.method,
        [(None, "By the sequence")].into_iter().chain(methods),
    );
    preference(ui, &mut assignment.preference);
    setting_field(ui, set, &set_settings::SHORTEST_SEGMENT, units);
}

/// Choosing a kind for one place swaps it with the kind that was there.
fn preference(ui: &mut Ui, preference: &mut Vec<StartKind>) {
    let rank = |kind: &StartKind| preference.iter().position(|each| each == kind).unwrap_or(usize::MAX);
    let mut ranked = START_KINDS.map(|(kind, _)| kind);
    ranked.sort_by_key(rank);
    for (place, label) in ["Start on", "or else on"].into_iter().enumerate() {
        let mut chosen = ranked[place];
        if form::choice(ui, label, &mut chosen, START_KINDS).changed() {
            let before = ranked.iter().position(|kind| *kind == chosen).unwrap_or(place);
            ranked.swap(place, before);
            *preference = ranked.to_vec();
        }
    }
}

fn advanced_fields(ui: &mut Ui, sequence: &mut SequenceParameters, units: Units) {
    form::choice(ui, "Cut in", &mut sequence.in_columns, [(false, "Rows"), (true, "Columns")]);
    form::length(ui, "Group within", &mut sequence.min_distance_between_rows_columns, units)
        .on_hover_text("Centres that are closer than this share a row or a column.");
    ui.checkbox(&mut sequence.alternate_rows_columns, "Parts snake to and fro");
    ui.checkbox(&mut sequence.alternate_cutouts_within_row_column, "Cutouts snake to and fro");
    form::length(ui, "Small cutout up to", &mut sequence.small_cutout, units);
    form::length(ui, "Medium up to", &mut sequence.medium_cutout, units);
    form::length(ui, "Near a medium", &mut sequence.distance_medium_small, units)
        .on_hover_text("A small cutout this near to a medium one is cut with the medium ones.");
}

fn method_hint(method: SequenceMethod) -> &'static str {
    match method {
        SequenceMethod::RightSide => "From right to left.",
        SequenceMethod::LeftSide => "From left to right.",
        SequenceMethod::BottomSide => "From the bottom up.",
        SequenceMethod::RightSideAlt => "In columns from the right, up and down in turn.",
        SequenceMethod::EdgeStart => "From the plate's edges inwards.",
        SequenceMethod::LeastCode => "Always on to a part nearby.",
        SequenceMethod::Advanced => "In rows or columns, and small cutouts before large ones.",
        SequenceMethod::Fastest => "Order and start points for the least time.",
        SequenceMethod::Manual => "In the order in which they were put on the plate.",
    }
}

fn planner_hint(planner: RapidPlanner) -> &'static str {
    match planner {
        RapidPlanner::SafeHeight => "The head lifts for every rapid.",
        RapidPlanner::Direct => "Head down when the straight way is clear.",
        RapidPlanner::Avoid => "Head down round loose pieces, unless lifting is quicker.",
    }
}
