//! How the job is cut, and on which machine.

mod blocks;
mod feed_rules;
mod film;
mod heat;
mod in_job;
mod label;
mod leads;
mod machine;
mod notices;
mod order;
mod picture;
mod post_editor;
mod post_text;
mod presets;
mod process;
mod scrap_cuts;
mod setting_field;
mod tabs;

pub(crate) use leads::{lead_in_fields, lead_out_fields};
pub(crate) use machine::controller_field;
pub(crate) use notices::{job_doubts, missing_set};

use crate::app::widgets::{self, form};
use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::job::{CuttingParameters, Dialect, Machine};
use egui::{Response, Ui};
use in_job::InJob;

/// After the shop's files have changed.
pub(crate) fn forget_listings(bench: &Workbench) {
    presets::forget_listing::<CuttingParameters>(bench);
    presets::forget_listing::<Machine>(bench);
    presets::forget_listing::<Dialect>(bench);
}

/// Says whose set the fields below it belong to, and takes another material.
pub(crate) fn material_field(ui: &mut Ui, bench: &mut Workbench) {
    let (mut material, units, in_use) = (bench.material_in_hand(), bench.units(), &bench.materials().in_use);
    let choices = if in_use.is_empty() { vec![material.clone()] } else { in_use.clone() };
    let choices = choices.into_iter().map(|each| {
        let name = wording::material(&each, units);
        (each, name)
    });
    let tip = "Each material and thickness has a parameter set of its own. This follows the plate in view.";
    let row = form::wide_row(ui, "Set for", |ui| form::choice_field(ui, "Set for", &mut material, choices));
    if row.on_hover_text(tip).changed() {
        bench.pick_material(material);
    }
}

pub(crate) fn parameters_panel(ui: &mut Ui, bench: &mut Workbench) {
    material_field(ui, bench);
    presets::chooser::<CuttingParameters>(ui, bench);
    notices::of_material_in_hand(ui, bench);
    let material = bench.material_in_hand();
    if let Some(set) = bench.job().parameters_for(&material).cloned() {
        ui.separator();
        set_fields(ui, bench, set);
    }
}

fn set_fields(ui: &mut Ui, bench: &mut Workbench, mut set: CuttingParameters) {
    let units = bench.units();
    widgets::section(ui, "Order and rapids", true, |ui| order::fields(ui, &mut set, &bench.job().machine, units));
    widgets::section(ui, "Leads", true, |ui| leads::fields(ui, &mut set, units));
    widgets::section(ui, "Tabs", false, |ui| tabs::fields(ui, &mut set, units));
    widgets::section(ui, "Labels", false, |ui| label::fields(ui, &mut set, units));
    widgets::section(ui, "Shared cuts (common line)", false, |ui| process::common_line_fields(ui, &mut set, units));
    widgets::section(ui, "Kerf, feed and power", false, |ui| process::beam_fields(ui, &mut set, units));
    widgets::section(ui, "Corners, holes and passes", false, |ui| feed_rules::fields(ui, &mut set, units));
    widgets::section(ui, "Spreading the heat", false, |ui| heat::fields(ui, &mut set, units));
    widgets::section(ui, "Skeleton and slugs", false, |ui| scrap_cuts::fields(ui, &mut set, units));
    widgets::section(ui, "Protective film", false, |ui| film::fields(ui, &mut set, units));
    widgets::section(ui, "Starts and cutouts", false, |ui| order::contour_fields(ui, &mut set, units));
    widgets::section(ui, "What this set is for", false, |ui| process::purpose_fields(ui, &mut set, units));
    adopt(bench, set);
}

pub(crate) fn machine_panel(ui: &mut Ui, bench: &mut Workbench) {
    presets::chooser::<Machine>(ui, bench);
    ui.separator();
    let (mut draft, units) = (bench.job().machine.clone(), bench.units());
    widgets::section(ui, "Motion", true, |ui| machine::motion_fields(ui, &mut draft, units));
    widgets::section(ui, "Slats and the plate's edge", false, |ui| machine::table_fields(ui, &mut draft, units));
    widgets::section(ui, "Post", true, |ui| {
        machine::post_fields(ui, bench, &mut draft);
        ui.horizontal_wrapped(|ui| {
            if ui.button("Edit the post…").clicked() {
                post_editor::open(bench);
            }
            if ui.button("Prove the post…").clicked() {
                crate::app::dialogs::prove::open(bench);
            }
        });
    });
    adopt(bench, draft);
}

/// Puts a changed draft into the job, unless the change makes no sense. A job that had a fault already may be mended.
pub(crate) fn adopt<T: InJob>(bench: &mut Workbench, draft: T) {
    let material = bench.material_in_hand();
    let Some(current) = T::of(bench.job(), &material).filter(|current| **current != draft) else { return };
    match draft.check() {
        Err(error) if current.check().is_ok() => {
            bench.fail(format!("{}. Nothing was changed.", wording::sentence(error)))
        }
        _ => drop(bench.edit(T::CHANGE, |job| draft.put(job, &material))),
    }
}

/// Chooses among kinds that carry values. The kind that is chosen already keeps its own.
fn kind_field<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    kinds: &[T],
    name: fn(&T) -> &'static str,
) -> Response {
    let current = *value;
    form::choice(
        ui,
        label,
        value,
        kinds.iter().map(|kind| (if name(kind) == name(&current) { current } else { *kind }, name(kind))),
    )
}

fn angle(ui: &mut Ui, label: &str, degrees: &mut f64) -> Response {
    form::number(ui, label, degrees, "°", 1.0..=179.0)
        .on_hover_text("From the direction of travel: 90° is square to the edge.")
}
