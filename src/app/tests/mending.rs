use super::import::written;
use super::rig::Rig;
use crate::app::import::preview::MARGIN;
use crate::app::paint::Viewport;
use crate::files::testing::{circle, line, rectangle, ring};
use crate::geometry::{Bounds, Point};
use egui::{PointerButton, Pos2};
use egui_kittest::kittest::{NodeT, Queryable};

/// With the dialog open on a drawing that spans 200 by 100.
fn looking_at(entities: &str) -> Rig {
    let mut rig = Rig::new();
    let path = written(&rig, "part.dxf", entities);
    rig.drop_files(&[&path]);
    rig.harness.run_steps(5);
    rig
}

fn screen(rig: &Rig, point: [f64; 2]) -> Pos2 {
    let bounds = Bounds::of([Point::ZERO, Point::new(200.0, 100.0)]);
    Viewport::fitting(rig.find("The drawing").rect(), bounds, MARGIN).to_screen(point.into())
}

fn click(rig: &mut Rig, point: [f64; 2]) {
    rig.move_pointer(screen(rig, point));
    for pressed in [true, false] {
        rig.button(PointerButton::Primary, pressed);
    }
    rig.harness.run_steps(2);
}

#[test]
fn boxed_lines_become_slits_a_clicked_hole_goes_and_both_outlive_reading_again() {
    let stitches = [20.0, 60.0].map(|y| line([100.0, y], [100.0, y + 25.0])).concat();
    let entities = rectangle(0.0, 0.0, 200.0, 100.0) + &stitches + &circle(40.0, 50.0, 10.0);
    let mut rig = looking_at(&entities);
    rig.drag_through(&[screen(&rig, [90.0, 10.0]), screen(&rig, [110.0, 90.0])]);
    rig.release();
    rig.harness.check_accessibility();
    rig.tap("Slit");
    rig.wait_for("Nothing was mended");
    click(&mut rig, [50.0, 50.0]);
    rig.tap("Delete");
    rig.wait_for("1 part with 0 holes");
    rig.click("Import");
    written(&rig, "part.dxf", &(entities + &circle(160.0, 50.0, 5.0)));
    rig.click("part, 0 of 1 nested");
    rig.click("Read the file again");
    let drawing = &rig.job().drawings[0];
    assert_eq!((drawing.slits.len(), drawing.region.holes.len()), (2, 1));
}

#[test]
fn two_clicked_ends_are_joined_and_that_can_be_undone() {
    let mut rig =
        looking_at(&ring(&[[0.0, 0.0], [200.0, 0.0], [200.0, 100.0], [0.0, 100.0]]).replacen("10 0 ", "10 30 ", 1));
    click(&mut rig, [0.0, 0.0]);
    click(&mut rig, [30.0, 0.0]);
    rig.wait_for("1 part with 0 holes");
    rig.tap("Undo the last of 1 change");
    rig.wait_for("No part was found");
}

#[test]
fn a_second_click_narrows_to_one_line() {
    let stray = line([20.0, 20.0], [60.0, 20.0]) + &line([60.0, 20.0], [60.0, 70.0]);
    let mut rig = looking_at(&(rectangle(0.0, 0.0, 200.0, 100.0) + &stray));
    for _ in 0..2 {
        click(&mut rig, [60.0, 45.0]);
    }
    rig.tap("Etch");
    rig.wait_for("An open chain of 40 mm");
}

#[test]
fn a_frame_is_settled_by_the_findings_button_or_by_its_contour() {
    let sheet = rectangle(0.0, 0.0, 200.0, 100.0)
        + &rectangle(10.0, 10.0, 90.0, 70.0)
        + &circle(30.0, 40.0, 6.0)
        + &circle(150.0, 50.0, 20.0);
    for (place, button) in
        [(None, "It is a frame"), (Some([120.0, 0.0]), "Is a frame"), (Some([50.0, 10.0]), "Is the outline")]
    {
        let mut rig = looking_at(&sheet);
        if let Some(place) = place {
            click(&mut rig, place);
        }
        rig.tap(button);
        rig.wait_for("2 parts with 1 hole");
    }
}

#[test]
fn like_findings_share_a_row_whose_buttons_are_for_the_one_it_tells_of() {
    let strays = [20.0, 40.0, 60.0].map(|length| line([50.0, length], [50.0 + length, length])).concat();
    let mut rig = looking_at(&(rectangle(0.0, 0.0, 200.0, 100.0) + &strays));
    let row = |rig: &Rig| {
        let rows = Vec::from_iter(rig.harness.query_all_by_label_contains("An open chain of"));
        assert_eq!(rows.len(), 1);
        rows[0].accesskit_node().label().unwrap().trim().to_owned()
    };
    for count in ["(and 2 more like it)", "(1 of 3; click for the next)"] {
        assert!(row(&rig).ends_with(count), "{}", row(&rig));
        rig.tap(&row(&rig));
    }
    let second = row(&rig);
    rig.tap("Etch it");
    rig.wait_for("(and 1 more like it)");
    rig.click("Import");
    let etched = rig.job().drawings[0].marks[0].length();
    assert!(second.contains(&format!("of {etched:.0} mm is not cut (2 of 3")), "{second}");
}
