//! Parts and plates that are added by hand.

use super::rig::{Rig, three_brackets};
use crate::job::{Drawing, Job, Material, Stock};
use egui::{Key, Modifiers};

fn drag_from_the_list(rig: &mut Rig, row: &str) {
    let row = rig.control(row).rect().center();
    rig.drag_through(&[row, rig.screen([450.0, 430.0])]);
    rig.release();
}

#[test]
fn parts_that_are_added_beyond_the_quantity_outlive_the_next_run() {
    let ways: [fn(&mut Rig); 5] = [
        |rig| {
            rig.press(Key::A);
            rig.drag([650.0, 300.0], [900.0, 450.0]);
        },
        |rig| ["Array…", "Make array"].into_iter().for_each(|name| rig.click(name)),
        |rig| rig.press_with(Modifiers::COMMAND, Key::D),
        |rig| rig.click("Place one"),
        |rig| drag_from_the_list(rig, "bracket, 3 of 3 nested"),
    ];
    let mut job = three_brackets();
    job.drawings[0].quantity = 3;
    for (way, add) in ways.into_iter().enumerate() {
        let mut rig = Rig::with_job(job.clone());
        rig.click_at([115.0, 215.0]);
        add(&mut rig);
        let placed = rig.job().placed_counts();
        assert!(placed[0] > 3 && rig.shows("Raised the quantity"), "way {way}");
        rig.press(Key::F5);
        assert_eq!(rig.job().placed_counts(), placed, "way {way}");
        for _ in 0..2 {
            rig.press_with(Modifiers::COMMAND, Key::Z);
        }
        assert_eq!(*rig.job(), job, "way {way}");
    }
}

#[test]
fn a_fill_takes_away_the_cut_off_that_it_covers() {
    let mut rig = Rig::with_job(three_brackets());
    for name in ["Add a cut-off", "bracket, 3 of 4 nested", "Fill the plate"] {
        rig.click(name);
    }
    assert!(rig.job().plates[0].cut_offs.is_empty() && rig.shows("The cut-off was removed"));
}

/// Steel brackets on their plate, and a brass clip. The brass is the second stock.
fn with_a_brass_clip() -> Job {
    let mut job = three_brackets();
    let [steel, brass] = ["Steel", "Brass"].map(|name| Material::new(name, 3.0));
    job.drawings.push(Drawing { name: "clip".into(), material: brass.clone(), ..job.drawings[0].clone() });
    job.stock.push(Stock { material: brass, ..Stock::rectangle(600.0, 500.0) });
    (job.drawings[0].material, job.stock[0].material, job.plates[0].material) = (steel.clone(), steel.clone(), steel);
    job
}

#[test]
fn a_new_plate_is_of_the_material_of_the_part() {
    let ways: [fn(&mut Rig); 4] = [
        |rig| rig.click("Place one"),
        |rig| rig.click("Fill the plate"),
        |rig| drag_from_the_list(rig, "clip, 0 of 4 nested"),
        |rig| ["Layout", "Add a plate", "Place one"].into_iter().for_each(|name| rig.click(name)),
    ];
    for (way, add) in ways.into_iter().enumerate() {
        for steel_plates in [0, 1] {
            let mut job = with_a_brass_clip();
            job.plates.truncate(steel_plates);
            let mut rig = Rig::with_job(job);
            rig.click("clip, 0 of 4 nested");
            add(&mut rig);
            let plate = rig.bench().plate().unwrap();
            assert_eq!((rig.job().plates.len(), plate.stock), (steel_plates + 1, Some(1)), "way {way}");
            assert_eq!((plate.material.name(), plate.parts[0].drawing), ("Brass", 1), "way {way}");
        }
    }
}

#[test]
fn no_plate_is_added_for_a_material_that_is_not_in_stock() {
    let mut job = with_a_brass_clip();
    job.stock.pop();
    let mut rig = Rig::with_job(job);
    rig.click("clip, 0 of 4 nested");
    rig.click("Place one");
    assert!(rig.job().plates.len() == 1 && rig.shows("No stock is left for the material"));
}
