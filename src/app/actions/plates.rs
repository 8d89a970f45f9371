//! Adding, removing, nesting and filling plates.

use super::arrange;
use crate::app::workbench::{LeftTab, Look, Workbench};
use crate::geometry::Bounds;
use crate::job::{NestScope, counted};
use crate::nesting::{self, NestOptions};

/// Filling is one drawing on one plate, and needs less time than a nest.
const LONGEST_FILL_SECS: f64 = 2.0;

pub(crate) fn add(bench: &mut Workbench, stock: usize) {
    bench.edit("Add a plate", |job| job.plates.push(job.empty_plate(stock)));
    bench.show_plate(bench.job().plates.len().saturating_sub(1));
}

/// Of the first stock that has one left.
pub(crate) fn add_any(bench: &mut Workbench) {
    match (0..bench.job().stock.len()).find(|&stock| bench.job().has_stock_left(stock)) {
        Some(stock) => add(bench, stock),
        None => {
            bench.left_tab = LeftTab::Stock;
            bench.warn("The stock on hand is used up. Add more in the Stock tab.");
        }
    }
}

/// So that there is something to put a part on.
pub(crate) fn ensure_one(bench: &mut Workbench) {
    if bench.plate().is_none() {
        add_any(bench);
    }
}

/// The plate in view. Its parts go back to the list.
pub(crate) fn remove(bench: &mut Workbench) {
    let index = bench.plate_index();
    bench.selection.clear();
    bench.edit("Remove a plate", |job| drop(job.plates.remove(index)));
    bench.look = Some(Look::WholePlate);
}

pub(crate) fn nest(bench: &mut Workbench, scope: &NestScope) {
    bench.start_nesting(scope, bench.settings.nesting);
}

pub(crate) fn nest_selection(bench: &mut Workbench) {
    if let Some(parts) = arrange::movable(bench) {
        nest(bench, &NestScope::Parts { plate: bench.plate_index(), parts });
    }
}

pub(crate) fn has_unplaced(bench: &Workbench) -> bool {
    bench.job().missing_parts() > 0
}

/// Fills the plate in view, or an area of it, with the drawing that is chosen in the list.
pub(crate) fn fill(bench: &mut Workbench, area: Option<Bounds>) {
    let Some(drawing) = bench.drawing else { return };
    ensure_one(bench);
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
                let added = counted(parts.len(), "part");
                bench.show_plate(index);
                arrange::add(bench, "Fill", parts, None);
                if bench.revision() != asked_at {
                    bench.inform(format!("Added {added}."));
                }
            }
            Err(error) => bench.fail(format!("Filling could not start: {error}.")),
        },
    );
}
