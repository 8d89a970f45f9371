use super::rig::{Rig, three_brackets};
use crate::geometry::Point;
use crate::job::Material;
use egui::{Key, Modifiers, PointerButton};

/// On the metal of the first, second and third bracket.
const ON_PART: [[f64; 2]; 3] = [[115.0, 215.0], [315.0, 215.0], [515.0, 215.0]];

fn selection(rig: &Rig) -> Vec<usize> {
    rig.bench().selection.iter().copied().collect()
}

#[track_caller]
fn assert_corner(rig: &Rig, part: usize, expected: [f64; 2], tolerance: f64) {
    let corner = rig.bench().part_bounds()[part].min;
    assert!(corner.distance(expected.into()) <= tolerance, "{corner:?} is not {expected:?}");
}

#[track_caller]
fn assert_valid(rig: &Rig) {
    for plate in rig.job().plates.iter() {
        assert_eq!(rig.job().layout_faults(plate), []);
    }
}

fn first_selected() -> Rig {
    let mut rig = Rig::with_job(three_brackets());
    rig.click_at(ON_PART[0]);
    rig
}

#[test]
fn parts_are_selected_by_click_shift_and_box() {
    let mut rig = first_selected();
    assert_eq!(selection(&rig), [0]);
    rig.harness.check_accessibility();
    rig.hold(Modifiers::SHIFT);
    rig.click_at(ON_PART[2]);
    assert_eq!(selection(&rig), [0, 2]);
    rig.click_at(ON_PART[0]);
    assert_eq!(selection(&rig), [2]);
    rig.hold(Modifiers::NONE);
    rig.drag([50.0, 150.0], [550.0, 300.0]);
    assert_eq!(selection(&rig), [0, 1]);
    rig.click_at([150.0, 230.0]);
    assert!(selection(&rig).is_empty(), "a hole is not the part");
    rig.press_with(Modifiers::COMMAND, Key::A);
    assert_eq!(selection(&rig), [0, 1, 2]);
    assert!(!rig.bench().document.is_dirty());
}

#[test]
fn a_drag_moves_a_part_and_is_undone_and_redone() {
    let mut rig = Rig::with_job(three_brackets());
    rig.drag(ON_PART[0], [215.0, 415.0]);
    assert_corner(&rig, 0, [200.0, 400.0], 0.01);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(*rig.job(), three_brackets());
    assert!(!rig.bench().document.is_dirty());
    rig.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_corner(&rig, 0, [200.0, 400.0], 0.01);
}

#[test]
fn a_dragged_part_slides_along_its_neighbour_and_shows_red_where_it_may_not_lie() {
    let mut rig = Rig::with_job(three_brackets());
    rig.drag_through(&[ON_PART[0], [250.0, 215.0], [260.0, 245.0]].map(|point| rig.screen(point)));
    assert!(rig.paints("Too close to another part"));
    rig.release();
    let corner = rig.bench().part_bounds()[0].min;
    assert!((corner.x - 195.0).abs() < 0.01 && (corner.y - 230.0).abs() < 1.0, "{corner:?}");
    assert_valid(&rig);
}

#[test]
fn control_puts_a_part_down_regardless_and_both_parts_are_marked() {
    let mut rig = Rig::with_job(three_brackets());
    rig.hold(Modifiers::COMMAND);
    rig.drag(ON_PART[0], [260.0, 215.0]);
    assert_corner(&rig, 0, [245.0, 200.0], 0.01);
    assert_eq!(*rig.bench().misplaced(0), [0, 1].into());
}

#[test]
fn a_drag_turns_on_r_and_is_cancelled_by_escape() {
    let mut rig = Rig::with_job(three_brackets());
    let way = [ON_PART[0], [215.0, 415.0]].map(|point| rig.screen(point));
    rig.drag_through(&way);
    rig.press(Key::Escape);
    rig.release();
    assert_eq!(*rig.job(), three_brackets());
    rig.drag_through(&way);
    rig.press(Key::R);
    rig.release();
    assert_eq!(rig.bench().parts()[0].pose.rotation_degrees, 90.0);
}

#[test]
fn a_part_turns_by_handle_by_key_and_to_a_typed_angle() {
    let mut rig = first_selected();
    let angle = |rig: &Rig| rig.bench().parts()[0].pose.rotation_degrees;
    let handle = rig.screen([150.0, 260.0]) - egui::vec2(0.0, 24.0);
    rig.drag_through(&[handle, rig.screen([50.0, 330.0])]);
    rig.release();
    assert_eq!(angle(&rig), 45.0);
    rig.press(Key::R);
    assert_eq!(angle(&rig), 135.0);
    rig.press_with(Modifiers::SHIFT, Key::R);
    assert_eq!(angle(&rig), 45.0);
    rig.type_into("Angle", "12,5");
    assert!((angle(&rig) - 12.5).abs() < 1e-9);
    assert!(rig.bench().part_bounds()[0].centre().distance(Point::new(150.0, 230.0)) < 1e-6);
}

#[test]
fn a_part_is_mirrored_in_place_and_a_broken_rule_is_named() {
    let mut rig = first_selected();
    rig.press(Key::M);
    assert!(rig.bench().parts()[0].pose.mirrored);
    assert_corner(&rig, 0, [100.0, 200.0], 1e-9);
    assert!(rig.shows("against the drawing's rule"));
}

#[test]
fn arrows_nudge_as_one_step_and_push_to_contact_with_shift() {
    let mut rig = first_selected();
    rig.press(Key::ArrowRight);
    rig.press_with(Modifiers::COMMAND, Key::ArrowUp);
    assert_corner(&rig, 0, [101.0, 210.0], 1e-9);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(*rig.job(), three_brackets());
    rig.press_with(Modifiers::SHIFT, Key::ArrowRight);
    assert_corner(&rig, 0, [195.0, 200.0], 0.001);
    rig.press(Key::ArrowRight);
    rig.press_with(Modifiers::SHIFT, Key::ArrowDown);
    assert_corner(&rig, 0, [195.0, 10.0], 0.002);
    assert_valid(&rig);
}

#[test]
fn a_position_is_typed_in_any_unit_and_nonsense_is_not_taken() {
    let mut rig = first_selected();
    rig.type_into("Left at X", "1 1/2\"");
    assert_corner(&rig, 0, [38.1, 200.0], 1e-9);
    rig.type_into("Bottom at Y", "high");
    assert!(rig.shows("Type a length"));
    assert_corner(&rig, 0, [38.1, 200.0], 1e-9);
}

#[test]
fn a_part_is_dragged_from_the_list_and_then_to_another_plate() {
    let mut rig = Rig::with_job(three_brackets());
    let row = rig.control("bracket, 3 of 4 nested").rect().center();
    rig.drag_through(&[row, rig.screen([750.0, 430.0])]);
    rig.release();
    assert_corner(&rig, 3, [700.0, 400.0], 0.01);
    assert!(rig.shows("bracket, 4 of 4 nested"));
    rig.click("Add a plate");
    rig.click("Plate 1");
    let card = rig.control("Plate 2").rect().center();
    rig.drag_through(&[rig.screen(ON_PART[1]), card]);
    rig.release();
    assert_eq!(rig.job().plates.iter().map(|plate| plate.parts.len()).collect::<Vec<_>>(), [3, 1]);
    assert_valid(&rig);
    rig.click("Layout");
    rig.click("Remove this plate");
    assert!(rig.job().plates.len() == 1 && rig.shows("bracket, 3 of 4 nested"));
}

#[test]
fn a_plate_takes_no_part_of_another_material() {
    let mut job = three_brackets();
    job.drawings.push(job.drawings[0].clone());
    (job.drawings[1].name, job.drawings[1].material) = ("clip".into(), Material::named("Brass"));
    let mut rig = Rig::with_job(job);
    rig.click("clip, 0 of 4 nested");
    rig.press(Key::A);
    rig.drag([650.0, 300.0], [900.0, 450.0]);
    assert!(rig.bench().parts().len() == 3 && rig.shows("another material"));

    rig.type_into("Material", " ");
    rig.click("Place one");
    assert_eq!(rig.job().placed_counts(), [3, 1]);
    rig.type_into("Material", "Copper");
    assert!(rig.job().placed_counts() == [3, 0] && rig.shows("Took 1 part off"));
}

#[test]
fn a_part_is_duplicated_and_deleted_from_its_context_menu() {
    let mut rig = first_selected();
    rig.press_with(Modifiers::COMMAND, Key::D);
    assert_eq!(selection(&rig), [3]);
    assert_valid(&rig);
    rig.hover(ON_PART[1]);
    rig.button(PointerButton::Secondary, true);
    rig.button(PointerButton::Secondary, false);
    rig.click("Delete");
    assert_eq!(rig.bench().parts().len(), 3);
    assert_corner(&rig, 1, [500.0, 200.0], 0.0);
}

#[test]
fn a_locked_part_does_not_move() {
    let mut rig = first_selected();
    rig.press(Key::K);
    rig.drag(ON_PART[0], [215.0, 415.0]);
    rig.press(Key::ArrowUp);
    assert!(rig.bench().parts()[0].locked && rig.shows("Press K to unlock"));
    assert_corner(&rig, 0, [100.0, 200.0], 0.0);
}

#[test]
fn an_array_leaves_out_the_copies_that_have_no_room() {
    let mut rig = first_selected();
    rig.click("Array…");
    rig.type_into("Columns", "2");
    rig.type_into("Rows", "3");
    rig.click("Make array");
    assert_eq!(rig.bench().parts().len(), 3 + 4);
    assert!(rig.shows("no room for 1 part"));
    assert_valid(&rig);
}
