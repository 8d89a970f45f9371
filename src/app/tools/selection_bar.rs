//! The controls for the selected parts.

use crate::app::actions::arrange;
use crate::app::commands;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::{Severity, Workbench};
use crate::geometry::Pose;
use crate::job::counted;
use egui::Ui;

pub(super) fn buttons(ui: &mut Ui, bench: &mut Workbench) {
    for command in [&commands::TURN_LEFT, &commands::TURN_RIGHT, &commands::MIRROR] {
        command.icon_button(ui, bench);
    }
    if bench.selection.len() > 1 {
        let button = widgets::icon_button(ui, Icon::Align, "Align and distribute");
        egui::Popup::menu(&button).show(|ui| commands::align_menu(ui, bench));
    }
    ui.separator();
    for command in [&commands::DUPLICATE, &commands::ARRAY, &commands::DISSOLVE, &commands::LOCK, &commands::DELETE] {
        command.icon_button(ui, bench);
    }
}

/// The selection's place and angle, to read and to type.
pub(super) fn card(ui: &mut Ui, bench: &mut Workbench) {
    let (job, units) = (bench.snapshot(), bench.units());
    let Some((bounds, plate)) = bench.selection_bounds().zip(job.plates.get(bench.plate_index())) else { return };
    let parts: Vec<_> = bench.selection.iter().map(|&index| &plate.parts[index]).collect();
    widgets::card(ui, |ui| {
        let (corner, angle) = (bounds.min - job.origin(plate), parts[0].pose.rotation_degrees);
        let (mut typed_corner, mut typed_angle) = (corner, if parts.len() == 1 { angle } else { 0.0 });
        let whole = bench.with_their_groups(bench.selection.iter().copied());
        let is_one_group = parts.iter().all(|part| part.is_grouped_with(parts[0]));
        match parts[..] {
            [part] => widgets::heading(ui, &job.drawings[part.drawing].name),
            _ if is_one_group && whole == bench.selection => {
                widgets::heading(ui, &format!("A group of {} parts", parts.len()))
            }
            _ => widgets::heading(ui, &counted(parts.len(), "part")),
        }
        if is_one_group && whole != bench.selection {
            widgets::hint(ui, format!("Picked from a group of {}. What is moved leaves the group.", whole.len()));
        }
        let x = form::coordinate(ui, "Left at X", &mut typed_corner.x, units);
        let y = form::coordinate(ui, "Bottom at Y", &mut typed_corner.y, units);
        if x.changed() || y.changed() {
            arrange::transform(bench, "Move", |_| Pose::at(typed_corner - corner));
        }
        let (label, from) = if parts.len() == 1 { ("Angle", angle) } else { ("Turn by", 0.0) };
        if form::number(ui, label, &mut typed_angle, "°", -360.0..=360.0).on_hover_text("Counter-clockwise").changed()
        {
            arrange::turn(bench, typed_angle - from);
        }
        if !bench.selection.is_disjoint(bench.misplaced(bench.plate_index())) {
            let advice = if arrange::has_group(bench) {
                "It may not lie like this. The Review tab says why, and where."
            } else {
                "It may not lie here. Drag it to a free place."
            };
            widgets::notice(ui, Severity::Error, advice);
        }
        if !parts.iter().all(|part| job.follows_rule(part)) {
            widgets::notice(ui, Severity::Warning, "Turned or mirrored against the drawing's rule.");
        }
    });
}
