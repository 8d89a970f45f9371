//! Edits of the selected parts.

use crate::app::workbench::{ToolKind, Workbench};
use crate::geometry::{Point, Pose};
use crate::job::{Alignment, Axis, Grid, Job, MovingParts, Part, Surroundings, counted};
use std::collections::BTreeSet;

pub(crate) const NO_ROOM: &str = "There is no room for that on this plate.";

/// The selected parts that are not locked. If all are locked, the user is told.
pub(crate) fn movable(bench: &mut Workbench) -> Option<BTreeSet<usize>> {
    let free: BTreeSet<usize> = bench.plate()?.movable(&bench.selection);
    if free.is_empty() && !bench.selection.is_empty() {
        bench.warn("A locked part stays where it is. Press K to unlock it.");
    }
    Some(free).filter(|free| !free.is_empty())
}

/// Puts `parts` in the place of those with these indices.
pub(crate) fn replace(bench: &mut Workbench, name: &str, indices: &BTreeSet<usize>, parts: Vec<Part>) {
    bench.edit_plate(name, |plate| plate.replace_parts(indices, parts));
}

/// Adds parts to the plate in view and selects them. `taken_from` names the plate and the parts that they were.
pub(crate) fn add(bench: &mut Workbench, name: &str, parts: Vec<Part>, taken_from: Option<(usize, BTreeSet<usize>)>) {
    let index = bench.plate_index();
    if parts.iter().all(|part| may_take(bench, part.drawing)) {
        add_by(bench, name, |job| {
            if let Some((from, indices)) = taken_from {
                job.plates[from].remove_parts(&indices);
            }
            job.add_parts(index, parts);
        });
    }
}

/// Selects the parts that `change` adds to the plate in view, and tells of the quantities that it raises.
pub(super) fn add_by(bench: &mut Workbench, name: &str, change: impl FnOnce(&mut Job)) -> bool {
    let (before, first_added) = (bench.snapshot(), bench.parts().len());
    if !bench.edit(name, change) {
        return false;
    }
    bench.selection = bench.with_their_groups(first_added..bench.parts().len());
    let after = bench.snapshot();
    let raised = after.drawings.iter().zip(&before.drawings).filter(|(new, old)| new.quantity > old.quantity);
    match raised.map(|(new, _)| new).collect::<Vec<_>>()[..] {
        [] => {}
        [one] => bench.inform(format!("Raised the quantity of \"{}\" to {}.", one.name, one.quantity)),
        ref several => bench.inform(format!("Raised the quantities of {}.", counted(several.len(), "drawing"))),
    }
    true
}

/// Whether the plate in view is of a drawing's material. If not, the user is told.
pub(super) fn may_take(bench: &mut Workbench, drawing: usize) -> bool {
    let Some(plate) = bench.plate() else { return false };
    let may_share = bench.job().may_share(plate, drawing);
    if !may_share {
        let name = &bench.job().drawings[drawing].name;
        bench.warn(format!("\"{name}\" is of another material or thickness than this plate."));
    }
    may_share
}

/// Follows the movable parts' poses with the one that `change` gives for their centre.
pub(crate) fn transform(bench: &mut Workbench, name: &str, change: impl FnOnce(Point) -> Pose) {
    let Some(indices) = movable(bench) else { return };
    let moving = moving_parts(bench, &indices);
    let change = change(moving.bounds().centre());
    replace(bench, name, &indices, moving.moved(Point::ZERO).iter().map(|part| part.transformed(&change)).collect());
}

pub(crate) fn turn(bench: &mut Workbench, degrees: f64) {
    transform(bench, "Turn", |centre| Pose::turn_about(centre, degrees));
}

pub(crate) fn mirror(bench: &mut Workbench) {
    transform(bench, "Mirror", Pose::mirror_about);
}

/// Whether enough is selected, where a group counts as one.
pub(crate) fn can_align(bench: &Workbench, alignment: Alignment) -> bool {
    bench
        .plate()
        .is_some_and(|plate| !plate.is_cut() && plate.bodies_of(&bench.selection).len() >= alignment.fewest_bodies())
}

pub(crate) fn align(bench: &mut Workbench, axis: Axis, alignment: Alignment) {
    let (plate, selection) = (bench.plate_index(), bench.selection.clone());
    if movable(bench).is_some() {
        let name = if alignment == Alignment::EvenGaps { "Distribute" } else { "Align" };
        bench.edit(name, |job| job.align(plate, &selection, axis, alignment));
    }
}

/// Moves by so many millimetres, or twentieths of an inch, and stops at what is in the way.
pub(crate) fn nudge(bench: &mut Workbench, steps: Point) {
    let Some((indices, moving, surroundings)) = lift(bench) else { return };
    let shift = surroundings.nudge(&moving, steps * bench.units().nudge_step());
    let plate = bench.plate_index();
    bench.edit_in_series("Nudge", |job| job.plates[plate].replace_parts(&indices, moving.moved(shift)));
}

pub(crate) fn push(bench: &mut Workbench, direction: Point) {
    let Some((indices, moving, surroundings)) = lift(bench) else { return };
    if !surroundings.fits(&moving, Point::ZERO) {
        return bench.warn("Drag it to a free place first.");
    }
    replace(bench, "Push", &indices, moving.moved(surroundings.push(&moving, direction)));
}

pub(crate) fn duplicate(bench: &mut Workbench) {
    let moving = copy_of_selection(bench);
    let beside = Point::new(moving.bounds().width() + bench.spacing(), 0.0);
    place(bench, "Duplicate", &moving, beside);
}

/// One more of the drawing that is chosen in the list, as near to the plate's corner as there is room.
pub(crate) fn place_one(bench: &mut Workbench) {
    let Some(drawing) = bench.drawing else { return };
    if !super::plates::show_one_for(bench, drawing) {
        return;
    }
    let moving = MovingParts::new(bench.job(), [bench.job().new_part(drawing)]);
    place(bench, "Place a part", &moving, -moving.bounds().min);
}

fn place(bench: &mut Workbench, name: &str, moving: &MovingParts, wanted: Point) {
    let Some(plate) = bench.plate() else { return };
    match bench.job().surroundings(plate, moving, &BTreeSet::new()).free_place(moving, wanted) {
        Some(shift) => add(bench, name, moving.moved(shift), None),
        None => bench.warn(NO_ROOM),
    }
}

pub(crate) fn array(bench: &mut Workbench, grid: &Grid) {
    if bench.selection.is_empty() {
        return;
    }
    let Some(plate) = bench.plate() else { return };
    let copies = bench.job().array(plate, &copy_of_selection(bench), grid);
    let left_out = ((grid.columns * grid.rows) as usize - 1) * bench.selection.len() - copies.len();
    add(bench, "Array", copies, None);
    tell_of_left_out(bench, left_out);
}

/// Of so many columns and rows. Returns whether the selection can share cuts that way.
pub(crate) fn shared_array(bench: &mut Workbench, counts: [u32; 2]) -> bool {
    let (before, index, originals) = (bench.snapshot(), bench.plate_index(), bench.selection.clone());
    let mut can_share = false;
    if !originals.is_empty() {
        add_by(bench, "Array", |job| can_share = job.add_shared_array(index, &originals, counts));
    }
    if !can_share {
        return false;
    }
    for (old, new) in before.drawings.iter().zip(&bench.snapshot().drawings) {
        if old.sharing != new.sharing {
            bench.inform(format!("\"{}\" now shares cuts with its copies.", new.name));
        }
    }
    let added = bench.parts().len() - before.plates[index].parts.len();
    tell_of_left_out(bench, ((counts[0] * counts[1]) as usize - 1) * originals.len() - added);
    true
}

fn tell_of_left_out(bench: &mut Workbench, count: usize) {
    if count > 0 {
        bench.warn(format!("There was no room for {}.", counted(count, "part")));
    }
}

/// Whether a selected part is in a group.
pub(crate) fn has_group(bench: &Workbench) -> bool {
    bench.selection.iter().any(|&index| bench.parts()[index].group.is_some())
}

pub(crate) fn delete(bench: &mut Workbench) {
    let selection = std::mem::take(&mut bench.selection);
    bench.edit_plate("Delete", |plate| plate.remove_parts(&selection));
}

pub(crate) fn is_locked(bench: &Workbench) -> bool {
    !bench.selection.is_empty() && bench.selection.iter().all(|&index| bench.parts()[index].locked)
}

pub(crate) fn toggle_lock(bench: &mut Workbench) {
    let (selection, locks) = (bench.selection.clone(), !is_locked(bench));
    bench.edit_plate(if locks { "Lock" } else { "Unlock" }, |plate| plate.set_locked(&selection, locks));
}

pub(crate) fn select_where(bench: &mut Workbench, is_wanted: impl Fn(&Part) -> bool) {
    bench.use_tool(ToolKind::Select);
    bench.selection = (0..bench.parts().len()).filter(|&index| is_wanted(&bench.parts()[index])).collect();
}

fn moving_parts(bench: &Workbench, indices: &BTreeSet<usize>) -> MovingParts {
    MovingParts::new(bench.job(), indices.iter().map(|&index| bench.parts()[index].clone()))
}

fn copy_of_selection(bench: &Workbench) -> MovingParts {
    MovingParts::new(bench.job(), bench.selection.iter().map(|&index| bench.parts()[index].copy()))
}

fn lift(bench: &mut Workbench) -> Option<(BTreeSet<usize>, MovingParts, Surroundings)> {
    let indices = movable(bench)?;
    let (moving, surroundings) =
        (moving_parts(bench, &indices), Surroundings::new(bench.job(), bench.plate()?, &indices));
    Some((indices, moving, surroundings))
}
