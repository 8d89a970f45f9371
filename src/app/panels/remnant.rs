//! The offer of cut-offs, and what can be done with them.

use crate::app::actions::plates;
use crate::app::dialogs::export;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::{Severity, ToolKind, Workbench};
use crate::app::{commands, wording};
use crate::files::export::{ExportOptions, Format};
use crate::geometry::{Bounds, Contour, Point, Region, SAME_POINT};
use crate::job::{CutOffFault, CutOffOffer, Job, Plate, counted};
use egui::{Id, Ui};
use std::sync::Arc;

/// The cut-offs that a plate has.
struct Standing {
    /// The box of each.
    lines: Vec<Bounds>,
    /// The box of each piece that they free.
    remnants: Result<Vec<Bounds>, CutOffFault>,
}

impl Standing {
    fn of(job: &Job, plate: &Plate) -> Self {
        let box_of = |line: &[Contour]| line.iter().map(Contour::bounds).fold(Bounds::EMPTY, Bounds::union);
        let remnants = |()| job.remnants(plate).iter().map(Region::bounds).collect();
        Self {
            lines: plate.cut_off_lines(&plate.cut_offs).into_iter().map(box_of).collect(),
            remnants: job.check_cut_off(plate, &plate.cut_offs).map(remnants),
        }
    }

    /// Of the plate in view. Worked out once for each edit, and not while nesting changes the layout many times a
    /// second.
    fn remembered(ui: &Ui, bench: &Workbench) -> Option<Arc<Self>> {
        if bench.is_nesting() {
            return None;
        }
        let plate = bench.plate()?;
        let id = Id::unique(("cut-off standing", bench.plate_index()));
        let known =
            ui.data(|data| data.get_temp::<(u64, Arc<Self>)>(id)).filter(|(revision, _)| *revision == bench.revision());
        let entry = known.unwrap_or_else(|| (bench.revision(), Arc::new(Self::of(bench.job(), plate))));
        ui.data_mut(|data| data.insert_temp(id, entry.clone()));
        Some(entry.1)
    }
}

/// A card, when the plate in view is cut or has cut-offs, or some plate has unused metal that is worth keeping.
pub(super) fn offer(ui: &mut Ui, bench: &mut Workbench) {
    if bench.tool == ToolKind::CutOff || bench.is_nesting() {
        return;
    }
    if bench.plate().is_some_and(|plate| plate.is_cut() || !plate.cut_offs.is_empty()) {
        widgets::card(ui, |ui| controls(ui, bench));
    } else if !offers(bench).is_empty() {
        widgets::card(ui, |ui| show_offers(ui, bench));
    }
}

fn offers(bench: &Workbench) -> Vec<(usize, &CutOffOffer)> {
    bench.cut_off_offers().filter(|&(index, _)| !bench.job().plates[index].is_fixed()).collect()
}

/// For the plate in view.
pub(in crate::app) fn controls(ui: &mut Ui, bench: &mut Workbench) {
    let Some(standing) = Standing::remembered(ui, bench) else {
        return widgets::hint(ui, "After nesting, cut-offs can free the unused metal of the plates.");
    };
    if bench.plate().is_some_and(Plate::is_cut) {
        ui.label(format!("Plate {} is marked as cut, and locked.", bench.plate_index() + 1));
        for &remnant in standing.remnants.iter().flatten() {
            widgets::figure(ui, "Remnant", bench.units().format_size(remnant));
        }
        commands::MARK_CUT.short_button(ui, bench, "Unmark it");
    } else if !standing.lines.is_empty() {
        show_standing(ui, bench, &standing);
    } else if bench.cut_off_offers().all(|(index, _)| index != bench.plate_index()) {
        widgets::hint(ui, "No remnant of this plate is worth keeping. You can draw a cut-off with the Cut-off tool.");
    }
    show_offers(ui, bench);
}

/// That for the plate in view, or else for the first that has one, and that for all plates.
fn show_offers(ui: &mut Ui, bench: &mut Workbench) {
    let (offers, units) = (offers(bench), bench.units());
    let Some(&(index, offer)) = offers.iter().find(|(index, _)| *index == bench.plate_index()).or(offers.first())
    else {
        return;
    };
    ui.label(format!("Unused on plate {}: {}.", index + 1, units.format_sizes(&offer.remnants)));
    let name = if offer.remnants.len() == 1 { "Add a cut-off" } else { "Add cut-offs" };
    let is_for_one = widgets::button(ui, Icon::CutOff, name)
        .on_hover_text("Frees the unused metal of this plate, after the parts are cut")
        .clicked();
    let mut is_for_all = false;
    if offers.len() > 1 {
        let count = counted(offers.iter().map(|(_, offer)| offer.remnants.len()).sum(), "remnant");
        let area = units.format_area(offers.iter().map(|(_, offer)| offer.area).sum());
        ui.label(format!("In all: {count} on {}, {area}.", counted(offers.len(), "plate")));
        is_for_all = widgets::button(ui, Icon::CutOff, "Add cut-offs to all plates").clicked();
    }
    if is_for_one || is_for_all {
        let plates = if is_for_all { 0..bench.job().plates.len() } else { index..index + 1 };
        bench.show_plate(index);
        bench.edit(if is_for_all { "Add cut-offs to all plates" } else { name }, |job| {
            job.add_offered_cut_offs(plates);
        });
    }
}

fn show_standing(ui: &mut Ui, bench: &mut Workbench, standing: &Standing) {
    match &standing.remnants {
        Ok(remnants) => {
            for &remnant in remnants {
                widgets::figure(ui, "Remnant", bench.units().format_size(remnant));
            }
        }
        Err(fault) => {
            widgets::notice(ui, Severity::Error, format!("{}. Move it or remove it.", wording::sentence(fault)));
        }
    }
    let has_several = standing.lines.len() > 1;
    for (line, &bounds) in standing.lines.iter().enumerate() {
        ui.push_id(line, |ui| {
            if has_several {
                line_title(ui, bench, line);
            }
            position(ui, bench, line, bounds);
        });
    }
    ui.horizontal_wrapped(|ui| {
        if let Ok(remnants) = &standing.remnants {
            let name = if remnants.len() == 1 { "Save remnant…" } else { "Save remnants…" };
            save_button(ui, bench, name, Some(bench.plate_index()));
        }
        if widgets::button(ui, Icon::Trash, if has_several { "Remove all" } else { "Remove cut-off" }).clicked() {
            bench.edit_plate("Remove the plate's cut-offs", |plate| plate.cut_offs.clear());
        }
    });
    if bench.job().plates.iter().filter(|plate| !plate.cut_offs.is_empty()).count() > 1 {
        save_button(ui, bench, "Save those of all plates…", None);
    }
}

fn save_button(ui: &mut Ui, bench: &mut Workbench, name: &str, plate: Option<usize>) {
    let tip = "A file for each remnant, to choose as stock in a later job";
    if widgets::button(ui, Icon::Save, name).on_hover_text(tip).clicked() {
        export::choose_and_write(bench, Format::Remnant, ExportOptions { plate, ..ExportOptions::default() });
    }
}

fn line_title(ui: &mut Ui, bench: &mut Workbench, line: usize) {
    let name = format!("Remove cut-off {}", line + 1);
    if widgets::title_row(ui, &format!("Cut-off {}", line + 1), None, &name)
        && let Some(cuts) = bench.plate().map(|plate| bench.job().removed_cut_off(plate, line))
    {
        bench.edit_plate("Remove a cut-off", |plate| plate.cut_offs = cuts);
    }
}

/// A cut-off along an axis can be placed by number.
fn position(ui: &mut Ui, bench: &mut Workbench, line: usize, bounds: Bounds) {
    let (label, axis) = match (bounds.width() < SAME_POINT, bounds.height() < SAME_POINT) {
        (true, _) => ("From the left", Point::new(1.0, 0.0)),
        (_, true) => ("From the bottom", Point::new(0.0, 1.0)),
        _ => return,
    };
    let mut at = bounds.min.dot(axis);
    if form::length(ui, label, &mut at, bench.units()).changed()
        && let Some(plate) = bench.plate()
    {
        let cuts = bench.job().shifted_cut_off(plate, line, axis * (at - bounds.min.dot(axis)));
        plates::set_cut_off(bench, "Move the cut-off", cuts);
    }
}
