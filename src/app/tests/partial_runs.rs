//! Nesting the selection or the unplaced.

use super::rig::{Rig, three_brackets};
use crate::geometry::{Point, Pose, Region};
use crate::job::{Drawing, Job, Part, Rotation, Stock};
use egui::{Key, Modifiers};

fn two_plates_with_cut_offs() -> Job {
    let mut job = three_brackets();
    job.plates[0].cut_offs = job.plates[0].cuts_across(Point::new(700.0, 0.0), Point::new(0.0, 1.0));
    job.plates.push(job.plates[0].clone());
    job.drawings[0].quantity = 6;
    job.give_ids();
    job
}

#[test]
fn nesting_the_selection_leaves_the_other_plates_and_the_cut_offs_alone() {
    let mut job = two_plates_with_cut_offs();
    job.plates.insert(0, job.empty_plate(0));
    job.give_ids();
    for selects_all in [false, true] {
        let mut rig = Rig::with_job(job.clone());
        rig.click("Plates 2–3");
        rig.click("Plates 2–3");
        rig.click_at([515.0, 215.0]);
        if selects_all {
            rig.press_with(Modifiers::COMMAND, Key::A);
        }
        rig.press_with(Modifiers::COMMAND, Key::F5);
        let plates = &rig.job().plates;
        assert_eq!((plates.len(), &plates[..2], rig.bench().plate_index()), (3, &job.plates[..2], 2));
        assert!(plates[2].parts.len() == 3 && plates[2].parts != job.plates[2].parts);
        assert_eq!(plates[2].cut_offs, job.plates[2].cut_offs);
    }
}

#[test]
fn nesting_the_selection_never_leaves_a_worse_layout() {
    // The plate is from stock that is gone, and what is on hand takes one bracket to a plate.
    let mut job = three_brackets();
    job.stock = vec![Stock::rectangle(130.0, 90.0)];
    job.plates[0].stock = None;
    job.plates[0].parts = [10.0, 75.0, 140.0].map(|y| Part::new(0, Pose::at(Point::new(10.0, y)))).into();
    job.plates[0].shape = Region::rectangle(120.0, 210.0).into();
    let mut rig = Rig::with_job(job.clone());
    rig.press_with(Modifiers::COMMAND, Key::A);
    rig.press_with(Modifiers::COMMAND, Key::F5);
    assert!(*rig.job() == job && rig.shows("no better place"));
}

#[test]
fn nesting_the_unplaced_removes_only_the_cut_off_that_it_runs_into() {
    let mut job = two_plates_with_cut_offs();
    job.drawings.push(Drawing { rotation: Rotation::Fixed, ..Drawing::new("door", Region::rectangle(300.0, 500.0)) });
    let mut rig = Rig::with_job(job.clone());
    rig.press_with(Modifiers::SHIFT, Key::F5);
    let plates = &rig.job().plates;
    let changed: Vec<_> = plates.iter().filter(|plate| !plate.is_copy_of(&job.plates[0])).collect();
    assert!(plates.len() == 2 && changed.len() == 1 && changed[0].cut_offs.is_empty());
    assert!(rig.shows("was removed, as the layout has changed"));
}

#[test]
fn parts_that_overlap_stay_marked_after_the_unplaced_are_nested() {
    let mut rig = Rig::with_job(three_brackets());
    rig.hold(Modifiers::COMMAND);
    rig.drag([115.0, 215.0], [260.0, 215.0]);
    rig.hold(Modifiers::NONE);
    rig.type_into("Quantity of bracket", "6");
    rig.press_with(Modifiers::SHIFT, Key::F5);
    assert_eq!((rig.job().placed_counts(), rig.bench().misplaced(0)), (vec![6], &[0, 1].into()));
}
