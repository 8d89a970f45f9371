//! Many parts, many findings, and little room.

use super::rig::{Rig, three_brackets};
use crate::geometry::{Contour, Point, Pose, Region};
use crate::job::{Job, Part};
use egui::Key;

fn with_holes(holes: Vec<Contour>) -> Job {
    let mut job = three_brackets();
    job.drawings[0].region = Region::new(Region::rectangle(100.0, 60.0).outline, holes).into();
    job
}

#[test]
fn a_crowded_plate_becomes_a_picture_until_it_changes() {
    let cell = |index: u32, columns: u32| Point::new((index % columns).into(), (index / columns).into());
    let holes = (0..60).map(|index| Contour::circle(cell(index, 10) * 9.0 + Point::new(9.5, 7.5), 3.5));
    let mut job = with_holes(holes.collect());
    let place = |cell: Point| Pose::at(Point::new(12.0 + 106.0 * cell.x, 12.0 + 66.0 * cell.y));
    job.plates[0].parts = (0..72).map(|index| Part::new(0, place(cell(index, 9)))).collect();
    // No plan is needed, and none is made for a job with such a value.
    job.cutting.feed = 0.0;
    let mut rig = Rig::with_job(job);
    rig.wait_until(|rig| rig.drawn_vertices() < 50_000);
    rig.bench_mut().selection.insert(3);
    rig.harness.step();
    assert!(rig.drawn_vertices() > 50_000, "a change shows at once");
    rig.wait_until(|rig| rig.drawn_vertices() < 50_000);
}

#[test]
fn like_findings_are_one_row_that_visits_each_place() {
    let mut rig = Rig::with_job(with_holes(vec![Contour::circle(Point::new(50.0, 30.0), 0.05)]));
    rig.click("Step 3: Plan");
    let row = "\"bracket\": a hole is too small for the kerf, and is left uncut (3 places): have tiny holes marked or left out";
    rig.click(row);
    assert_eq!(rig.bench().selection, [0].into());
    rig.click(&format!("{row}\nAt 1 of 3. Click for the next."));
    assert_eq!(rig.bench().selection, [1].into());
}

#[test]
fn a_name_keeps_off_holes() {
    let holes = |x: f64| (0..7).map(move |row| Contour::circle(Point::new(x, 6.0 + 8.0 * f64::from(row)), 1.0));
    assert!(Rig::with_job(with_holes(holes(10.0).collect())).paints("bracket"));
    let all_over = (0..12).flat_map(|column| holes(6.0 + 8.0 * f64::from(column)));
    assert!(!Rig::with_job(with_holes(all_over.collect())).paints("bracket"));
}

#[test]
fn a_small_window_has_one_panel_and_a_wide_plate() {
    let mut rig = Rig::with_job(three_brackets());
    rig.harness.set_size([1024.0, 640.0].into());
    rig.settle();
    assert!(rig.harness.state().canvas.viewport.unwrap().rect.width() > 640.0);
    assert!(!rig.shows("Nest all"));
    rig.click("Nesting");
    assert!(rig.shows("Nest all"));
    rig.click("Parts");
    rig.press(Key::P);
    assert!(rig.shows("to cut plate 1"), "the plan brings the Review tab to the front");
}
