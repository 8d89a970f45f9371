//! Several cut-offs to a plate, on all plates.

use super::rig::{Rig, three_brackets};
use crate::geometry::Point;
use crate::job::Job;
use egui::{Key, Modifiers};

/// Two plates, each with a band along the top from Y 266, and below that a right end from X 606.
fn two_plates_with_an_l() -> Job {
    let mut job = Job { least_remnant: 250.0, ..three_brackets() };
    job.plates.push(job.plates[0].clone());
    job
}

fn counts(rig: &Rig) -> Vec<usize> {
    rig.job().plates.iter().map(|plate| rig.job().remnants(plate).len()).collect()
}

#[test]
fn all_plates_get_their_cut_offs_in_one_step_and_each_remnant_is_saved() {
    let mut rig = Rig::with_job(two_plates_with_an_l());
    assert!(rig.shows("4 remnants on 2 plates"));
    rig.click("Add cut-offs to all plates");
    assert_eq!(counts(&rig), [2, 2]);
    rig.harness.check_accessibility();
    rig.click("Save those of all plates…");
    rig.choose_path(&rig.path("rest.remnant"));
    assert!((1..=4).all(|number| rig.path(&format!("rest-{number}.remnant")).exists()));
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(counts(&rig), [0, 0]);
}

#[test]
fn one_of_several_cut_offs_is_moved_drawn_and_removed() {
    let mut rig = Rig::with_job(two_plates_with_an_l());
    rig.click("Only plate 1");
    rig.click("Add cut-offs");
    assert_eq!(counts(&rig), [2, 0]);
    rig.press(Key::C);
    let stem = |rig: &Rig| rig.job().plates[0].cut_offs[1].bounds();
    rig.drag([300.0, 266.0], [300.0, 400.0]);
    assert!(stem(&rig).max.distance(Point::new(606.0, 400.0)) <= 1.0, "it follows the one that it ends on");
    rig.type_into("From the left", "700");
    assert_eq!(stem(&rig).min.x, 700.0);
    rig.drag([300.0, 330.0], [500.0, 330.0]);
    assert_eq!(counts(&rig), [3, 0]);
    rig.click("Remove cut-off 1");
    assert_eq!((counts(&rig), rig.job().plates[0].cut_offs[0].length()), (vec![2, 0], 600.0));
}
