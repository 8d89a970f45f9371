//! The offer of a cut-off, and what can be done with one.

use crate::app::dialogs::export;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Severity, ToolKind, Workbench};
use crate::files::export::{ExportOptions, Format};
use crate::geometry::{Bounds, Contour, Point, SAME_POINT, Segment};
use crate::job::{CutOffFault, Job, Plate};
use egui::{Id, Ui};
use std::sync::Arc;

/// Where a plate stands. The box is that of the largest remnant.
enum Standing {
    NothingToFree,
    Offered(Vec<Contour>, Bounds),
    Set(Bounds),
    Faulty(CutOffFault),
}

impl Standing {
    fn of(job: &Job, plate: &Plate) -> Self {
        let freed = |cuts: &[Contour]| job.freed_by(plate, cuts).first().map(|remnant| remnant.bounds());
        let standing = match job.check_cut_off(plate, &plate.cut_offs) {
            _ if plate.cut_offs.is_empty() => {
                job.offered_cut_off(plate).and_then(|cuts| freed(&cuts).map(|size| Self::Offered(cuts, size)))
            }
            Ok(()) => freed(&plate.cut_offs).map(Self::Set),
            Err(fault) => Some(Self::Faulty(fault)),
        };
        standing.unwrap_or(Self::NothingToFree)
    }

    /// Worked out once for each edit, and not while nesting changes the layout many times a second.
    fn remembered(ui: &Ui, bench: &Workbench, index: usize) -> Option<Arc<Self>> {
        let plate = bench.job().plates.get(index).filter(|_| !bench.is_nesting())?;
        let id = Id::unique(("cut-off standing", index));
        let known =
            ui.data(|data| data.get_temp::<(u64, Arc<Self>)>(id)).filter(|(revision, _)| *revision == bench.revision());
        let entry = known.unwrap_or_else(|| (bench.revision(), Arc::new(Self::of(bench.job(), plate))));
        ui.data_mut(|data| data.insert_temp(id, entry.clone()));
        Some(entry.1)
    }
}

/// A card for the last plate of each material, when its unused end is worth keeping.
pub(super) fn offer(ui: &mut Ui, bench: &mut Workbench) {
    for index in bench.materials().last_plates.clone() {
        if let Some(Standing::Offered(cuts, freed)) = Standing::remembered(ui, bench, index).as_deref()
            && bench.tool != ToolKind::CutOff
        {
            widgets::card(ui, |ui| show_offer(ui, bench, index, cuts, *freed));
        }
    }
}

/// For the plate in view.
pub(in crate::app) fn controls(ui: &mut Ui, bench: &mut Workbench) {
    let index = bench.plate_index();
    match Standing::remembered(ui, bench, index).as_deref() {
        None => widgets::hint(ui, "After nesting, a cut-off can free the unused end of a plate."),
        Some(Standing::NothingToFree) => {
            widgets::hint(ui, "No straight cut frees enough of this plate. You can draw one with the Cut-off tool.");
        }
        Some(Standing::Offered(cuts, freed)) => show_offer(ui, bench, index, cuts, *freed),
        Some(Standing::Set(freed)) => {
            widgets::figure(ui, "Remnant", bench.units().format_size(*freed));
            position(ui, bench);
            ui.horizontal_wrapped(|ui| {
                if widgets::button(ui, Icon::Save, "Save remnant…")
                    .on_hover_text("To choose as stock in a later job")
                    .clicked()
                {
                    export::choose_and_write(
                        bench,
                        Format::Remnant,
                        ExportOptions { plate: Some(index), tool_paths: false, ..ExportOptions::default() },
                    );
                }
                remove_button(ui, bench);
            });
        }
        Some(Standing::Faulty(fault)) => {
            widgets::notice(ui, Severity::Error, format!("{}. Move it or remove it.", wording::sentence(fault)));
            position(ui, bench);
            remove_button(ui, bench);
        }
    }
}

/// Puts the cuts on the plate in view, or says why not.
pub(in crate::app) fn set_cut_off(bench: &mut Workbench, name: &str, cuts: Vec<Contour>) {
    match bench.plate().map(|plate| bench.job().check_cut_off(plate, &cuts)) {
        Some(Err(fault)) => bench.warn(format!("{}. Nothing was changed.", wording::sentence(fault))),
        _ => drop(bench.edit_plate(name, |plate| plate.cut_offs = cuts)),
    }
}

fn show_offer(ui: &mut Ui, bench: &mut Workbench, index: usize, cuts: &[Contour], freed: Bounds) {
    ui.label(format!("{} of plate {} is unused.", bench.units().format_size(freed), index + 1));
    if widgets::button(ui, Icon::CutOff, "Add a cut-off")
        .on_hover_text("Frees it as a remnant, after the parts are cut")
        .clicked()
    {
        bench.show_plate(index);
        set_cut_off(bench, "Add a cut-off", cuts.to_vec());
        bench.use_tool(ToolKind::CutOff);
    }
}

fn remove_button(ui: &mut Ui, bench: &mut Workbench) {
    if widgets::button(ui, Icon::Trash, "Remove cut-off").clicked() {
        bench.edit_plate("Remove the cut-off", |plate| plate.cut_offs.clear());
    }
}

/// A cut-off along an axis can be placed by number.
fn position(ui: &mut Ui, bench: &mut Workbench) {
    let Some(plate) = bench.plate() else { return };
    let line =
        plate.cut_offs.iter().flat_map(|cut| &cut.segments).map(Segment::bounds).fold(Bounds::EMPTY, Bounds::union);
    let (label, axis) = match (line.width() < SAME_POINT, line.height() < SAME_POINT) {
        (true, _) => ("From the left", Point::new(1.0, 0.0)),
        (_, true) => ("From the bottom", Point::new(0.0, 1.0)),
        _ => return,
    };
    let mut at = line.min.dot(axis);
    if form::length(ui, label, &mut at, bench.units()).changed() {
        let cuts = plate.cuts_across(axis * at, axis.left());
        set_cut_off(bench, "Move the cut-off", cuts);
    }
}
