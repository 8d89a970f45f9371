use super::{rate, seconds};
use crate::app::widgets::{self, form};
use crate::app::workbench::Severity;
use crate::job::{Controller, Machine, Quadrant, Units};
use egui::{Checkbox, Ui};

const QUADRANTS: [&str; 4] = ["1: +X +Y", "2: -X +Y", "3: -X -Y", "4: +X -Y"];

pub(super) fn motion_fields(ui: &mut Ui, machine: &mut Machine, units: Units) {
    form::choice(ui, "Quadrant", &mut machine.quadrant, Quadrant::ALL.into_iter().zip(QUADRANTS))
        .on_hover_text("Where the plate lies from the machine's zero.");
    rate(ui, "Rapid speed", &mut machine.rapid_speed, units, "min");
    rate(ui, "Acceleration", &mut machine.acceleration, units, "s²");
    seconds(ui, "Time to lift", &mut machine.lift_secs);
    seconds(ui, "Time to lower", &mut machine.lower_secs);
    form::length(ui, "Head clearance", &mut machine.head_clearance, units)
        .on_hover_text("The radius that the lowered head keeps free of clamps, loose parts and slugs.");
    if !machine.can_lift() {
        let text = "This machine cannot lift its head, as its head-up block is empty. Every rapid needs a way round the loose parts.";
        widgets::notice(ui, Severity::Info, text);
        return;
    }
    let mut longest = Some(machine.longest_head_down).filter(|length| *length > 0.0);
    form::optional_length(ui, "Head down up to", &mut longest, units, "No limit")
        .on_hover_text("Longer rapids go head up, whatever the parameter set allows.");
    machine.longest_head_down = longest.unwrap_or(0.0);
}

pub(crate) fn controller_field(ui: &mut Ui, machine: &mut Machine) {
    form::choice(ui, "Controller", &mut machine.controller, Controller::ALL.map(|each| (each, each.label())));
}

pub(super) fn post_fields(ui: &mut Ui, machine: &mut Machine, units: Units) {
    controller_field(ui, machine);
    let (controller, mut post) = (machine.controller, machine.post().clone());
    let usual = if controller == Controller::Grbl { "Millimetres (usual)" } else { "The job's" };
    form::choice(
        ui,
        "Program units",
        &mut post.units,
        [(None, usual), (Some(Units::Millimetres), "Millimetres"), (Some(Units::Inches), "Inches")],
    );
    if controller != Controller::Cincinnati {
        form::number(ui, "S at full power", &mut post.full_power, "", 0.001..=1e6);
        form::coordinate(ui, "Z while cutting", &mut post.cut_z, units);
        form::length(ui, "Lift height", &mut post.lift_height, units);
    }
    ui.add_enabled(controller.can_compensate_kerf(), Checkbox::new(&mut post.kerf_in_control, "Kerf in the control"))
        .on_hover_text("Programs the part's own edge with G41 or G42, and not the offset path.")
        .on_disabled_hover_text("This controller cannot compensate the kerf.");
    ui.checkbox(&mut post.lines_only, "Lines in place of arcs").on_hover_text("For firmware that drops G2 and G3.");
    if post != *machine.post() {
        *machine.post_mut() = post;
    }
}
