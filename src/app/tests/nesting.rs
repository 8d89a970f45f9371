use super::rig::{Rig, three_brackets};
use crate::geometry::{Bounds, Point, Pose, Region};
use crate::job::{Drawing, Job, Part, Rotation, Stock};
use crate::nesting::Engine;
use egui::{Key, Modifiers};

#[test]
fn a_nesting_run_is_one_step_to_undo() {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Step 2: Nest");
    assert_eq!(rig.job().placed_counts(), [4]);
    assert!(rig.shows("Of the enclosing polygon") && rig.shows("Utilisation over time"));
    rig.harness.check_accessibility();
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(*rig.job(), three_brackets());
    assert_eq!(rig.bench().document.undo_name(), None);
}

#[test]
fn the_layout_shows_while_it_improves_and_stop_keeps_it() {
    let mut rig = Rig::with_job(crate::files::sample_job());
    rig.type_into("Time", "3600");
    rig.tap("Nest all");
    rig.wait_until(|rig| !rig.job().plates.is_empty());
    assert!(rig.bench().is_nesting());
    rig.click("Step 2: Stop");
    assert!(!rig.bench().parts().is_empty());
    for plate in rig.job().plates.iter() {
        assert_eq!(rig.job().layout_faults(plate), []);
    }
}

#[test]
fn a_run_until_stopped_outlasts_the_time_and_says_when_it_last_improved() {
    let mut rig = Rig::with_job(crate::files::sample_job());
    rig.type_into("Time", "0.1");
    rig.click("Run until stopped");
    rig.tap("Nest all");
    rig.wait_for("last improved at");
    rig.wait_until(|rig| rig.bench().nest_run.as_ref().is_some_and(|run| run.elapsed_secs > 1.0));
    assert!(rig.bench().is_nesting());
    rig.harness.check_accessibility();
    rig.click("Step 2: Stop");
    assert_eq!(rig.job().missing_parts(), 0);
    assert!(rig.restarted().bench().settings.nesting.runs_until_stopped);
}

#[test]
fn extras_are_added_round_the_layout_and_counted_apart() {
    let mut job = three_brackets();
    job.drawings[0].quantity = 3;
    let mut rig = Rig::with_job(job);
    rig.type_into("Time", "9");
    rig.click("bracket, 3 of 3 nested");
    rig.type_into("Extras", "2");
    rig.click("The unplaced");
    assert!(rig.bench().parts().starts_with(&three_brackets().plates[0].parts));
    assert!(rig.shows("bracket, 3 of 3 nested, 2 of 2 extras") && rig.shows("Nested 3 parts and 2 of 2 extras"));
}

#[test]
fn a_hole_that_is_to_stay_empty_takes_no_part_by_hand() {
    let mut job = three_brackets();
    job.drawings.push(Drawing::new("pin", Region::rectangle(6.0, 6.0)));
    job.plates[0].parts.push(Part::new(1, Pose::at(Point::new(147.0, 227.0))));
    let mut rig = Rig::with_job(job);
    let is_in_a_hole =
        |rig: &Rig| rig.bench().part_bounds()[..3].iter().any(|host| host.covers(&rig.bench().part_bounds()[3]));
    rig.drag([150.0, 230.0], [350.0, 230.0]);
    assert!(is_in_a_hole(&rig) && rig.bench().part_bounds()[3].min.x > 300.0);
    rig.click("bracket, 3 of 4 nested");
    rig.click("Keep empty");
    assert_eq!(rig.job().misplaced_parts(&rig.job().plates[0]), [1, 3].into());
    rig.drag([350.0, 230.0], [450.0, 230.0]);
    rig.drag([450.0, 230.0], [550.0, 230.0]);
    assert!(!is_in_a_hole(&rig));
}

#[test]
fn an_edit_ends_the_run_and_is_not_overwritten() {
    // One plate holds every layout, so that the button behind the last plate stays under the pointer.
    let mut rig = Rig::with_job(Job { stock: vec![Stock::rectangle(4000.0, 2000.0)], ..crate::files::sample_job() });
    rig.type_into("Time", "3600");
    rig.tap("Nest all");
    rig.wait_until(|rig| !rig.job().plates.is_empty());
    rig.click("Add a plate");
    assert!(rig.job().plates.last().unwrap().parts.is_empty());
}

#[test]
fn only_the_unplaced_or_the_selection_is_nested() {
    let mut rig = Rig::with_job(three_brackets());
    let original = three_brackets().plates.remove(0).parts;
    rig.click_at([515.0, 215.0]);
    rig.click("The selection");
    assert_eq!(rig.bench().parts().len(), 3);
    assert!(original[..2].iter().all(|part| rig.bench().parts().contains(part)));
    assert!(!rig.bench().parts().contains(&original[2]));
    let before = rig.bench().parts().to_vec();
    rig.click("The unplaced");
    assert_eq!(rig.bench().parts().len(), 4);
    assert!(before.iter().all(|part| rig.bench().parts().contains(part)));
}

#[test]
fn the_button_stays_in_place_when_a_part_is_selected() {
    let mut rig = Rig::with_job(three_brackets());
    let before = rig.control("Nest all").rect();
    rig.click_at([315.0, 215.0]);
    assert!(rig.shows("Left at X"));
    assert_eq!(rig.control("Nest all").rect(), before);
}

#[test]
fn nesting_goes_round_a_locked_part() {
    let mut rig = Rig::with_job(three_brackets());
    rig.click_at([315.0, 215.0]);
    rig.click("Lock");
    let locked = rig.bench().parts()[1].clone();
    rig.press(Key::F5);
    assert_eq!(rig.bench().parts().iter().filter(|part| part.locked).collect::<Vec<_>>(), [&locked]);
    assert_eq!(rig.job().placed_counts(), [4]);
}

#[test]
fn the_view_follows_a_locked_part_to_its_new_plate() {
    let mut job = three_brackets();
    job.plates.push(job.plates[0].clone());
    job.plates[1].parts[0].locked = true;
    job.drawings.push(Drawing { quantity: 2, ..Drawing::new("door", Region::rectangle(700.0, 500.0)) });
    let mut rig = Rig::with_job(job);
    rig.type_into("Time", "0.2");
    rig.click("Plates 1–2");
    rig.click("Nest all");
    assert_eq!((rig.job().plates.len(), rig.bench().plate_index()), (2, 0));
    assert!(rig.bench().parts().iter().any(|part| part.locked));
}

#[test]
fn a_part_that_is_left_out_has_its_reason() {
    let mut job = three_brackets();
    job.drawings.push(Drawing::new("door", Region::rectangle(2000.0, 900.0)));
    let mut rig = Rig::with_job(job);
    rig.click("Nest all");
    assert!(rig.shows("1 × door not nested: it is larger than the plate"));
    rig.click("Split into pieces…");
    assert!(rig.shows("Weld gap"));
}

#[test]
fn a_drawing_keeps_the_rules_that_are_set_for_it() {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("bracket, 3 of 4 nested");
    rig.click("Rotation");
    rig.click("Half turns");
    rig.click("Allowed");
    rig.type_into("Priority", "3");
    rig.type_into("Material", "Brass");
    rig.type_into("Thickness", "1/8\"");
    let drawing = &rig.job().drawings[0];
    assert_eq!((&drawing.rotation, drawing.may_mirror, drawing.priority), (&Rotation::HalfTurns, true, 3));
    assert_eq!((drawing.material.name(), drawing.material.thickness()), ("Brass", Some(3.175)));
    rig.click("Remove from the job");
    assert!(rig.job().drawings.is_empty() && rig.bench().parts().is_empty());
}

#[test]
fn the_feature_matcher_is_chosen_with_its_weights() {
    let mut rig = Rig::with_job(three_brackets());
    rig.click("Engine");
    rig.click("Feature matching");
    rig.click("Search for the best weights");
    rig.type_into("Left shadow", "-3.5");
    let options = rig.bench().settings.nesting.options();
    assert_eq!((options.engine, options.weights.map(|weights| weights.left_shadow)), (Engine::Features, Some(-3.5)));
    rig.click("Nest all");
    assert_eq!(rig.job().placed_counts(), [4]);
}

#[test]
fn an_area_and_then_the_plate_is_filled() {
    let mut rig = Rig::with_job(three_brackets());
    rig.press(Key::A);
    rig.drag([650.0, 300.0], [900.0, 450.0]);
    let area = Bounds::of([Point::new(650.0, 300.0), Point::new(900.0, 450.0)]).grown(0.01);
    let added = &rig.bench().part_bounds()[3..];
    assert!(added.len() >= 3 && added.iter().all(|bounds| area.covers(bounds)), "{added:?}");
    rig.click("Fill the plate");
    assert!(rig.bench().parts().len() > 50);
    assert_eq!(rig.job().layout_faults(&rig.job().plates[0]), []);
}

#[test]
fn a_panic_in_a_worker_leaves_the_window_and_the_job_alive() {
    let mut rig = Rig::with_job(three_brackets());
    rig.bench_mut().spawn(
        "Sorting",
        |_| panic!("out of order"),
        |bench, ()| bench.replace_job(Default::default(), None),
    );
    rig.wait_for("Sorting failed with an internal error (out of order)");
    assert_eq!(*rig.job(), three_brackets());
    rig.click("Nest all");
    assert_eq!(rig.job().placed_counts(), [4]);
}

#[test]
fn a_run_that_ends_below_the_layout_before_says_so() {
    let plate = Stock::rectangle(1000.0, 130.0);
    let square = Drawing::new("square", Region::rectangle(100.0, 100.0));
    let drawings = vec![Drawing { quantity: 4, ..square }];
    let mut rig = Rig::with_job(Job { drawings, stock: vec![plate], ..Job::default() });
    rig.click("Nest all");
    assert!(rig.shows("Nested 4 parts") && !rig.shows("Undo brings it back"));
    rig.bench_mut().edit("Widen the margin", |job| job.margins.left += 100.0);
    rig.click("Nest all");
    assert!(rig.shows("Undo brings it back"));
}
