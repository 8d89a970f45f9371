//! Adding, removing, nesting and filling plates, and setting their cut-offs.

use super::arrange;
use crate::app::wording;
use crate::app::workbench::{LeftTab, Look, Workbench};
use crate::geometry::{Bounds, Contour};
use crate::job::{NestScope, Part, Plate, counted};
use crate::nesting::{self, NestOptions};

/// Filling is one drawing on one plate, and needs less time than a nest.
const LONGEST_FILL_SECS: f64 = 2.0;

pub(crate) fn add(bench: &mut Workbench, stock: usize) {
    bench.edit("Add a plate", |job| job.plates.push(job.empty_plate(stock)));
    bench.show_plate(bench.job().plates.len().saturating_sub(1));
}

/// For the drawing that is chosen in the list, or else of the material in view.
pub(crate) fn add_any(bench: &mut Workbench) {
    let drawing = bench.drawing.or(bench.parts().first().map(|part| part.drawing));
    match bench.job().next_stock(drawing) {
        Some(stock) => add(bench, stock),
        None => ask_for_stock(bench, "The stock on hand is used up. Add more in the Stock tab."),
    }
}

/// Brings a plate into view that may take parts of a drawing, and adds one if need be. Returns whether there is one.
pub(crate) fn show_one_for(bench: &mut Workbench, drawing: usize) -> bool {
    let job = bench.snapshot();
    if bench.plate().is_some_and(|plate| !plate.is_fixed() && job.may_share(plate, drawing)) {
        return true;
    }
    match (job.last_plate_for(drawing), job.stock_for(drawing)) {
        (Some(plate), _) => bench.show_plate(plate),
        (None, Some(stock)) => add(bench, stock),
        (None, None) => {
            let name = &job.drawings[drawing].name;
            ask_for_stock(
                bench,
                &format!("No stock is left for the material of \"{name}\". Add some in the Stock tab."),
            );
            return false;
        }
    }
    true
}

fn ask_for_stock(bench: &mut Workbench, why: &str) {
    bench.left_tab = LeftTab::Stock;
    bench.warn(why);
}

/// The plate in view. Its parts go back to the list.
pub(crate) fn remove(bench: &mut Workbench) {
    let index = bench.plate_index();
    bench.selection.clear();
    bench.edit("Remove a plate", |job| drop(job.plates.remove(index)));
    bench.look = Some(Look::WholePlate);
}

/// Puts the cuts on the plate in view, or says why not.
pub(crate) fn set_cut_off(bench: &mut Workbench, name: &str, cuts: Vec<Contour>) {
    match bench.plate().map(|plate| bench.job().check_cut_off(plate, &cuts)) {
        Some(Err(fault)) => bench.warn(format!("{}. Nothing was changed.", wording::sentence(fault))),
        _ => drop(bench.edit_plate(name, |plate| plate.cut_offs = cuts)),
    }
}

pub(crate) fn nest(bench: &mut Workbench, scope: &NestScope) {
    bench.start_nesting(scope, bench.settings.nesting);
}

pub(crate) fn nest_selection(bench: &mut Workbench) {
    if bench.plate().is_some_and(Plate::is_fixed) {
        return bench
            .warn("Nesting leaves a posted or cut plate alone. Withdraw or unmark it first, in the Floor menu.");
    }
    if let Some(parts) = arrange::movable(bench) {
        nest(bench, &NestScope::Parts { plate: bench.plate_index(), parts });
    }
}

pub(crate) fn has_unplaced(bench: &Workbench) -> bool {
    let count = bench.job().part_count();
    bench.job().missing_parts() > 0 || count.extras_nested < count.extras_allowed
}

/// Fills the plate in view, or an area of it, with the drawing that is chosen in the list.
pub(crate) fn fill(bench: &mut Workbench, area: Option<Bounds>) {
    let Some(drawing) = bench.drawing else { return };
    // An area was drawn on the plate in view, and means nothing on another.
    let has_plate = if area.is_some() { arrange::may_take(bench, drawing) } else { show_one_for(bench, drawing) };
    if !has_plate {
        return;
    }
    bench.abandon_nesting();
    let (Some(plate), job, asked_at) = (bench.plate().cloned(), bench.snapshot(), bench.revision()) else { return };
    let (index, mut settings) = (bench.plate_index(), bench.settings.nesting);
    settings.seconds = settings.seconds.min(LONGEST_FILL_SECS);
    bench.spawn(
        "Filling",
        move |progress| {
            nesting::fill(
                &job,
                &plate,
                drawing,
                area,
                &NestOptions { stop: progress.stop.clone(), ..settings.options() },
            )
        },
        move |bench, filled| match filled {
            _ if bench.revision() != asked_at => {
                bench.warn("The job changed while it was being filled, so nothing was added.")
            }
            Ok(parts) if parts.is_empty() => bench.warn(arrange::NO_ROOM),
            Ok(parts) => {
                bench.show_plate(index);
                add_fill(bench, parts);
            }
            Err(error) => bench.fail(format!("Filling could not start: {error}.")),
        },
    );
}

fn add_fill(bench: &mut Workbench, parts: Vec<Part>) {
    let (index, added) = (bench.plate_index(), counted(parts.len(), "part"));
    let has_cut_off = |bench: &Workbench| bench.plate().is_some_and(|plate| !plate.cut_offs.is_empty());
    let had_cut_off = has_cut_off(bench);
    if arrange::add_by(bench, "Fill", |job| job.add_fill(index, parts)) {
        bench.inform(format!("Added {added}."));
    }
    if had_cut_off && !has_cut_off(bench) {
        bench.warn("The cut-off was removed, as the new parts are in its way.");
    }
}
