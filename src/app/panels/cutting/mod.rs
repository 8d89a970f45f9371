//! How the job is cut, and on which machine.

mod blocks;
mod leads;
mod machine;
mod order;
mod picture;
mod presets;
mod process;
mod tabs;

pub(crate) use leads::{lead_in_fields, lead_out_fields};
pub(crate) use machine::controller_field;

use crate::app::widgets::{self, form};
use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::files::presets::Preset;
use crate::job::{CuttingParameters, Job, Machine, Units};
use egui::{Response, Ui};

/// A preset that a job holds one of.
pub(crate) trait InJob: Preset {
    /// Follows "Undo".
    const CHANGE: &'static str;

    fn of(job: &Job) -> &Self;
    fn put(self, job: &mut Job);
}

impl InJob for CuttingParameters {
    const CHANGE: &'static str = "Change the cutting parameters";

    fn of(job: &Job) -> &Self {
        &job.cutting
    }

    fn put(self, job: &mut Job) {
        job.cutting = self;
    }
}

impl InJob for Machine {
    const CHANGE: &'static str = "Change the machine";

    fn of(job: &Job) -> &Self {
        &job.machine
    }

    fn put(self, job: &mut Job) {
        job.machine = self;
    }
}

pub(crate) fn parameters_panel(ui: &mut Ui, bench: &mut Workbench) {
    presets::chooser::<CuttingParameters>(ui, bench);
    ui.separator();
    let (mut set, units) = (bench.job().cutting.clone(), bench.units());
    widgets::section(ui, "Order and rapids", true, |ui| order::fields(ui, &mut set, units));
    widgets::section(ui, "Leads", true, |ui| leads::fields(ui, &mut set, units));
    widgets::section(ui, "Tabs", false, |ui| tabs::fields(ui, &mut set, units));
    widgets::section(ui, "Kerf, feed and power", false, |ui| process::beam_fields(ui, &mut set, units));
    widgets::section(ui, "Starts and cutouts", false, |ui| order::contour_fields(ui, &mut set, units));
    widgets::section(ui, "What this set is for", false, |ui| process::purpose_fields(ui, &mut set, units));
    adopt(bench, set);
}

pub(crate) fn machine_panel(ui: &mut Ui, bench: &mut Workbench) {
    presets::chooser::<Machine>(ui, bench);
    ui.separator();
    let (mut draft, units) = (bench.job().machine.clone(), bench.units());
    widgets::section(ui, "Motion", true, |ui| machine::motion_fields(ui, &mut draft, units));
    widgets::section(ui, "Post", true, |ui| {
        machine::post_fields(ui, &mut draft, units);
        if ui.button("Header, footer and beam blocks…").clicked() {
            blocks::open(bench);
        }
    });
    adopt(bench, draft);
}

/// Puts a changed draft into the job, unless the change makes no sense. A job that had a fault already may be mended.
pub(crate) fn adopt<T: InJob>(bench: &mut Workbench, draft: T) {
    let current = T::of(bench.job());
    if draft == *current {
        return;
    }
    match draft.check() {
        Err(error) if current.check().is_ok() => {
            bench.fail(format!("{}. Nothing was changed.", wording::sentence(error)))
        }
        _ => drop(bench.edit(T::CHANGE, |job| draft.put(job))),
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

fn seconds(ui: &mut Ui, label: &str, secs: &mut f64) -> Response {
    form::number(ui, label, secs, "s", 0.0..=600.0)
}

/// A length for each unit of time, such as a feed.
fn rate(ui: &mut Ui, label: &str, millimetres: &mut f64, units: Units, per: &str) -> Response {
    let mut shown = *millimetres / units.millimetres();
    let response = form::number(ui, label, &mut shown, &format!("{}/{per}", units.symbol()), 0.1..=1e7);
    if response.changed() {
        *millimetres = shown * units.millimetres();
    }
    response
}
