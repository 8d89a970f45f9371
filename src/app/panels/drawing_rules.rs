//! How one drawing may be nested, held and labelled.

use crate::app::actions::groups;
use crate::app::commands;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::Workbench;
use crate::job::{Drawing, Job, Rotation, Sharing, TabRule, Units, counted};
use egui::{Align, Layout, ScrollArea, Ui};

const USUAL_STEP_DEGREES: f64 = 15.0;
/// The rules leave the list at least this share of the window's height.
const MOST_OF_HEIGHT: f32 = 0.41;

pub(super) fn show(ui: &mut Ui, bench: &mut Workbench, index: usize) {
    let job = bench.snapshot();
    let mut drawing = job.drawings[index].clone();
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if widgets::icon_button(ui, Icon::Close, "Close the rules").clicked() {
                bench.drawing = None;
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| widgets::heading(ui, &drawing.name));
        });
    });
    let height = ui.ctx().content_rect().height() * MOST_OF_HEIGHT;
    ScrollArea::vertical().id_salt(index).max_height(height).min_scrolled_height(height).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        if ui.push_id(index, |ui| fields(ui, &mut drawing, job.units)).inner {
            apply(bench, index, &drawing);
        }
    });
    ui.horizontal(|ui| buttons(ui, bench, &drawing));
    ui.add_space(6.0);
}

fn apply(bench: &mut Workbench, index: usize, drawing: &Drawing) {
    let before = bench.job().placed_counts()[index];
    groups::edit_rules(bench, "Change a drawing's rules", |job| job.change_drawing(index, drawing.clone()));
    let taken_off = (before - bench.job().placed_counts()[index]) as usize;
    if taken_off > 0 {
        bench.selection.clear();
        bench.warn(format!("Took {} off plates of another material.", counted(taken_off, "part")));
    }
}

/// Returns whether anything was changed.
fn fields(ui: &mut Ui, drawing: &mut Drawing, units: Units) -> bool {
    let mut response = form::text(ui, "Name", &mut drawing.name, "");
    response |= form::integer(ui, "Extras", &mut drawing.extras, 0..=Job::MOST_PARTS)
        .on_hover_text("Up to so many more than the quantity, from room that would be scrap. They never cost a plate");
    response |= rotation(ui, &mut drawing.rotation);
    response |= form::row(ui, "Mirroring", |ui| ui.checkbox(&mut drawing.may_mirror, "Allowed"))
        .on_hover_text("Whether nesting may turn the part over");
    if !drawing.region.holes.is_empty() {
        response |= form::row(ui, "Its holes", |ui| ui.checkbox(&mut drawing.keeps_holes_empty, "Keep empty"))
            .on_hover_text("No other part may lie in a hole of this one");
    }
    let partners =
        [(Sharing::Never, "Never"), (Sharing::WithCopies, "With its copies"), (Sharing::WithAny, "With any part")];
    response |= form::choice(ui, "Shares cuts", &mut drawing.sharing, partners)
        .on_hover_text("Common-line cutting: with which parts it may lie one kerf apart, so that one cut serves both");
    response |= form::integer(ui, "Priority", &mut drawing.priority, -999..=999)
        .on_hover_text("When stock runs short, higher priorities are placed first");
    response |= form::text(ui, "Material", &mut drawing.material.name, "Not named")
        .on_hover_text("Different materials or thicknesses never share a plate");
    response |= form::optional_length(ui, "Thickness", &mut drawing.material.thickness, units, "Not given");
    let tabs = [(TabRule::AsSet, "As the set says"), (TabRule::Always, "Always"), (TabRule::Never, "Never")];
    response |= form::choice(ui, "Held by tabs", &mut drawing.tabs, tabs)
        .on_hover_text("Overrules the parameter set. Tabs that you place by hand are cut either way");
    response |= form::text(ui, "For order", &mut drawing.order, "Not named")
        .on_hover_text("The order or the customer, for {order} in a label");
    response.changed()
}

fn rotation(ui: &mut Ui, rotation: &mut Rotation) -> egui::Response {
    let step = if let Rotation::Step(degrees) = *rotation { degrees } else { USUAL_STEP_DEGREES };
    let mut choices = vec![
        (Rotation::Any, "Any angle"),
        (Rotation::QuarterTurns, "Quarter turns"),
        (Rotation::HalfTurns, "Half turns (grain)"),
        (Rotation::Fixed, "Fixed"),
        (Rotation::Step(step), "In steps"),
    ];
    if matches!(rotation, Rotation::Angles(_)) {
        choices.push((rotation.clone(), "As imported"));
    }
    let mut response =
        form::choice(ui, "Rotation", rotation, choices).on_hover_text("The angles at which nesting may lay it");
    if let Rotation::Step(degrees) = rotation {
        response |= form::number(ui, "Step", degrees, "°", 0.1..=360.0);
    }
    response
}

fn buttons(ui: &mut Ui, bench: &mut Workbench, model: &Drawing) {
    ui.spacing_mut().item_spacing.x = 2.0;
    if ui
        .button("Use for all")
        .on_hover_text("Gives every drawing this rotation, mirroring and sharing of cuts")
        .clicked()
    {
        groups::edit_rules(bench, "Change all drawings' rules", |job| {
            for drawing in &mut job.drawings {
                (drawing.rotation, drawing.may_mirror) = (model.rotation.clone(), model.may_mirror);
            }
            job.set_sharing_for_all(model.sharing);
        });
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let renew = if model.shape.is_some() { &commands::EDIT_SHAPE } else { &commands::READ_AGAIN };
        for command in [&commands::REMOVE_DRAWING, &commands::FILL_PLATE, &commands::PLACE_ONE, renew] {
            command.icon_button(ui, bench);
        }
    });
}
