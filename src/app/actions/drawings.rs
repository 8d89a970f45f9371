//! Changes to many drawings, each one step to undo.

use super::groups;
use crate::app::workbench::Workbench;
use crate::files::part_list::pasted::{self, Rows};
use crate::job::{Drawing, Job, counted};

/// `what` is what changes, as in "Change the material".
pub(crate) fn change(bench: &mut Workbench, drawings: &[usize], what: &str, change: impl FnMut(&mut Drawing)) {
    let placed = |job: &Job| job.plates.iter().map(|plate| plate.parts.len()).sum::<usize>();
    let before = placed(bench.job());
    let name = format!("Change the {what} of {}", counted(drawings.len(), "drawing"));
    groups::edit_rules(bench, &name, |job| job.change_drawings(drawings, change));
    let taken_off = before.saturating_sub(placed(bench.job()));
    if taken_off > 0 {
        bench.selection.clear();
        bench.warn(format!("Took {} off plates of another material.", counted(taken_off, "part")));
    }
}

pub(crate) fn remove_chosen(bench: &mut Workbench) {
    let drawings = bench.chosen_drawings();
    let count = counted(drawings.len(), "drawing");
    if bench.edit(&format!("Remove {count}"), |job| job.remove_drawings(&drawings)) {
        bench.selection.clear();
        bench.drawing = None;
        bench.inform(format!("Removed {count} from the job."));
    }
}

pub(crate) fn paste_quantities(bench: &mut Workbench, text: &str, rows: Rows) {
    let pasted = match pasted::read(text, bench.job(), rows) {
        Ok(pasted) => pasted,
        Err(why) => return bench.fail(format!("Nothing was pasted: {why:.300}.")),
    };
    bench.edit("Paste quantities", |job| {
        for (&drawing, &quantity) in &pasted.quantities {
            job.drawings[drawing].quantity = quantity;
        }
    });
    let drawings = &bench.job().drawings;
    // A refused edit has said why.
    if pasted.quantities.iter().any(|(&drawing, &quantity)| drawings[drawing].quantity != quantity) {
        return;
    }
    let all = counted(drawings.len(), "drawing");
    let parts = counted(pasted.quantities.values().map(|&quantity| quantity as usize).sum(), "part");
    bench.inform(format!("Pasted the quantities of {} of {all}: {parts}.", pasted.quantities.len()));
    for (names, what) in [(pasted.unknown, "No drawing is named"), (pasted.summed, "Several rows were added up for")] {
        const MOST_NAMED: usize = 6;
        let named: Vec<_> = names.iter().take(MOST_NAMED).map(|name| format!("\"{name:.40}\"")).collect();
        match names.len() - named.len() {
            _ if names.is_empty() => {}
            0 => bench.warn(format!("{what} {}.", named.join(", "))),
            more => bench.warn(format!("{what} {} and {more} more.", named.join(", "))),
        }
    }
}
