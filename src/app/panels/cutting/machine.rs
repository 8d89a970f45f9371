use super::presets;
use super::setting_field::setting_field;
use crate::app::widgets::{self, form};
use crate::app::workbench::{Severity, Workbench};
use crate::job::{Bed, Block, Controller, Dialect, Machine, Quadrant, Units, machine_settings};
use egui::{Checkbox, Ui};

const QUADRANTS: [&str; 4] = ["1: +X +Y", "2: -X +Y", "3: -X -Y", "4: +X -Y"];

pub(super) fn motion_fields(ui: &mut Ui, machine: &mut Machine, units: Units) {
    form::choice(ui, "Quadrant", &mut machine.quadrant, Quadrant::ALL.into_iter().zip(QUADRANTS))
        .on_hover_text("Where the plate lies from the machine's zero.");
    if machine.controller != Controller::QtPlasmaC {
        form::row(ui, "Cuts with", |ui| ui.checkbox(&mut machine.is_plasma, "A plasma torch"))
            .on_hover_text("Materials then get a torch's parameter sets.");
    }
    use machine_settings::*;
    for setting in [RAPID_SPEED, ACCELERATION, LIFT_TIME, LOWER_TIME, HEAD_CLEARANCE] {
        setting_field(ui, machine, &setting, units);
    }
    if machine.dialect().lifts_by_itself {
        widgets::notice(ui, Severity::Info, "This control lifts the head by itself, for every rapid.");
        return;
    }
    if !machine.can_lift() {
        let text = "This machine cannot lift its head, as its head-up block is empty. Every rapid needs a way round the loose parts.";
        widgets::notice(ui, Severity::Info, text);
        return;
    }
    setting_field(ui, machine, &machine_settings::LONGEST_HEAD_DOWN, units);
}

pub(super) fn table_fields(ui: &mut Ui, machine: &mut Machine, units: Units) {
    let mut has_bed = machine.bed.is_some();
    let tip = "The plan then knows which pieces drop, lie stable or may tip.";
    if ui.checkbox(&mut has_bed, "Describe the slats").on_hover_text(tip).changed() {
        machine.bed = has_bed.then(Bed::default);
    }
    if let Some(bed) = &mut machine.bed {
        form::choice(ui, "They run along", &mut bed.slats_along_x, [(false, "Y"), (true, "X")]);
        form::length(ui, "Slat pitch", &mut bed.pitch, units);
        form::coordinate(ui, "First slat at", &mut bed.offset, units).on_hover_text("From the machine's zero.");
        form::length(ui, "Askew by up to", &mut bed.askew, units)
            .on_hover_text("How far a place of the plate may lie from where it is programmed.");
    }
    form::length(ui, "Pierce inside by", &mut machine.edge_inset, units)
        .on_hover_text("Cut-offs and skeleton cuts pierce this far from the plate's edge, where the head would dive.");
    form::length(ui, "Run past by", &mut machine.edge_overrun, units)
        .on_hover_text("They run this far past the edge, for a plate that comes oversize.");
}

pub(crate) fn controller_field(ui: &mut Ui, bench: &Workbench, machine: &mut Machine) {
    let (listing, current) = (presets::listing::<Dialect>(bench), machine.dialect().clone());
    // The job's own copy is offered too, as the library may have none like it.
    let label = if listing.presets.contains(&current) {
        current.label().to_owned()
    } else {
        format!("{} (in this job)", current.label())
    };
    let others = listing.presets.iter().map(|each| (each, each.label()));
    let of_job = (!listing.presets.contains(&current)).then_some((&current, label.as_str()));
    let mut chosen = &current;
    let field = form::choice(ui, "Controller", &mut chosen, of_job.into_iter().chain(others));
    if field.changed() {
        machine.choose_dialect(chosen.clone());
    } else if field.clicked() {
        presets::forget_listing::<Dialect>(bench);
    }
    for error in &listing.unreadable {
        widgets::notice(ui, Severity::Warning, error.to_string());
    }
}

pub(super) fn post_fields(ui: &mut Ui, bench: &Workbench, machine: &mut Machine) {
    controller_field(ui, bench, machine);
    let (dialect, units, mut post) = (machine.dialect(), bench.units(), machine.post().clone());
    let usual = match dialect.numbers.units {
        Some(Units::Inches) => "Inches (usual)",
        Some(_) => "Millimetres (usual)",
        None => "The job's",
    };
    form::choice(
        ui,
        "Program units",
        &mut post.units,
        [(None, usual), (Some(Units::Millimetres), "Millimetres"), (Some(Units::Inches), "Inches")],
    );
    let texts = Block::ALL.map(|block| machine.block(block));
    let asks_for = |placeholder: &str| {
        let others = post.tab_blocks.values().chain([&dialect.words.power]).map(String::as_str);
        texts.into_iter().chain(others).any(|text| text.contains(placeholder))
    };
    let [has_power, has_cut_z, has_lift_z] = ["{power}", "{cut_z}", "{lift_z}"].map(asks_for);
    if has_power {
        form::number(ui, "S at full power", &mut post.full_power, "", 0.001..=1e6);
    }
    if has_cut_z || has_lift_z {
        form::coordinate(ui, "Z while cutting", &mut post.cut_z, units);
    }
    if has_lift_z {
        form::length(ui, "Lift height", &mut post.lift_height, units);
    }
    ui.add_enabled(dialect.kerf.is_some(), Checkbox::new(&mut post.kerf_in_control, "Kerf in the control"))
        .on_hover_text("Programs the part's own edge with G41 or G42, and not the offset path.")
        .on_disabled_hover_text("This post cannot leave the kerf to the control.");
    ui.checkbox(&mut post.lines_only, "Lines in place of arcs").on_hover_text("For firmware that drops G2 and G3.");
    ui.checkbox(&mut post.leaves_out_marks, "Leave marks and labels out")
        .on_hover_text("For a machine that cannot etch.");
    if post != *machine.post() {
        *machine.post_mut() = post;
    }
}
