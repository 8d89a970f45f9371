//! Making, moving and dissolving groups of parts that share cuts.

use super::rig::{Rig, three_brackets};
use crate::geometry::{Contour, Point, Pose, Region};
use crate::job::{Drawing, Job, Part, Sharing};
use egui::{Key, Modifiers};
use std::sync::Arc;

/// Brackets in one group of so many columns and rows, the first at (100, 200).
pub(super) fn block(columns: u32, rows: u32) -> Job {
    let mut job = three_brackets();
    let places = (0..rows).flat_map(|row| (0..columns).map(move |column| [column, row].map(f64::from)));
    let part = |[x, y]: [f64; 2]| Part::new(0, Pose::at(Point::new(100.0 + 100.2 * x, 200.0 + 60.2 * y)));
    job.plates[0].parts = places.map(part).collect();
    (job.drawings[0].sharing, job.drawings[0].quantity) = (Sharing::WithCopies, columns * rows);
    job.mend_groups(0);
    job
}

/// The sizes of the groups on the plate in view, which must break no rule and be stored as they lie.
#[track_caller]
fn groups(rig: &Rig) -> Vec<usize> {
    let (job, plate) = (rig.job(), rig.bench().plate().unwrap());
    assert_eq!(job.layout_faults(plate), []);
    let groups = job.groups(plate);
    for members in &groups {
        assert_eq!(Vec::from_iter(rig.bench().with_their_groups([members[0]])), *members);
    }
    assert_eq!(plate.parts.iter().filter(|part| part.group.is_some()).count(), groups.concat().len());
    groups.iter().map(Vec::len).collect()
}

fn undo(rig: &mut Rig) {
    rig.press_with(Modifiers::COMMAND, Key::Z);
}

fn place(rig: &Rig, part: usize) -> Point {
    rig.bench().parts()[part].pose.offset
}

fn sharing_brackets() -> Job {
    let mut job = three_brackets();
    job.drawings[0].sharing = Sharing::WithCopies;
    job
}

#[test]
fn the_rule_is_set_for_one_drawing_or_for_all() {
    let mut job = three_brackets();
    job.drawings.push(Drawing::new("strip", Region::rectangle(80.0, 20.0)));
    let mut rig = Rig::with_job(job);
    let rules = |rig: &Rig| rig.job().drawings.iter().map(|drawing| drawing.sharing).collect::<Vec<_>>();
    for name in ["bracket, 3 of 4 nested", "Shares cuts", "With its copies"] {
        rig.click(name);
    }
    assert!(rules(&rig) == [Sharing::WithCopies, Sharing::Never] && rig.shows("On for 1 of 2 drawings"));
    rig.click("Use for all");
    rig.click("Its rotation, mirroring and shared cuts");
    assert_eq!(rules(&rig), [Sharing::WithCopies; 2]);
    for rule in [Sharing::Never, Sharing::WithAny] {
        rig.click("Share cuts (common line)");
        assert_eq!(rules(&rig), [rule; 2]);
    }
}

#[test]
fn a_dragged_part_snaps_into_a_shared_edge_and_joins_the_group() {
    let mut rig = Rig::with_job(sharing_brackets());
    rig.drag_through(&[rig.screen([315.0, 215.0]), rig.screen([222.0, 219.0])]);
    assert!(rig.paints("Shares 60 mm") && rig.vertices_in(|palette| palette.shared) > 0);
    rig.release();
    assert!(place(&rig, 1).distance(Point::new(200.2, 200.0)) < 1e-6);
    assert_eq!((groups(&rig), rig.bench().selection.len()), (vec![2], 2));
    // The group is pressed far into the third part.
    rig.drag([115.0, 215.0], [350.0, 215.0]);
    assert_eq!(groups(&rig), [3]);
    for _ in 0..2 {
        undo(&mut rig);
    }
    assert_eq!(*rig.job(), sharing_brackets());
}

#[test]
fn nothing_snaps_with_alt_held_or_against_the_rule() {
    for (job, modifiers) in [(sharing_brackets(), Modifiers::ALT), (three_brackets(), Modifiers::NONE)] {
        let mut rig = Rig::with_job(job);
        rig.drag_through(&[rig.screen([315.0, 215.0]), rig.screen([216.0, 215.0])]);
        rig.hold(modifiers);
        rig.release();
        assert!(groups(&rig).is_empty() && (place(&rig, 1).x - 205.0).abs() < 0.01);
    }
}

#[test]
fn a_drag_says_when_the_group_would_be_too_large() {
    let mut job = sharing_brackets();
    job.cutting.common_line.largest_group = 150.0;
    let mut rig = Rig::with_job(job);
    rig.drag_through(&[rig.screen([315.0, 215.0]), rig.screen([222.0, 215.0])]);
    assert!(rig.paints("the group would be too large"));
    rig.release();
    assert!(groups(&rig).is_empty());
}

#[test]
fn a_group_is_moved_turned_and_locked_as_one() {
    let ways: [fn(&mut Rig); 7] = [
        |rig| rig.drag([115.0, 215.0], [415.0, 315.0]),
        |rig| rig.press(Key::ArrowUp),
        |rig| rig.press_with(Modifiers::SHIFT, Key::ArrowLeft),
        |rig| rig.press(Key::R),
        |rig| rig.press(Key::M),
        |rig| rig.type_into("Turn by", "30"),
        |rig| rig.press(Key::K),
    ];
    let (job, mut rig) = (block(2, 2), Rig::with_job(block(2, 2)));
    rig.click_at([115.0, 215.0]);
    assert!(rig.shows("A group of 4 parts"));
    for (way, change) in ways.into_iter().enumerate() {
        change(&mut rig);
        assert_eq!(groups(&rig), [4], "way {way}");
        assert!(rig.bench().parts().iter().zip(&job.plates[0].parts).all(|(new, old)| new != old), "way {way}");
        undo(&mut rig);
        assert_eq!(*rig.job(), job, "way {way}");
    }
}

#[test]
fn a_box_round_one_member_takes_the_group_and_a_locked_member_holds_it() {
    let mut job = block(2, 2);
    job.plates[0].parts[3].locked = true;
    let mut rig = Rig::with_job(job.clone());
    rig.drag([50.0, 150.0], [220.0, 270.0]);
    assert_eq!(rig.bench().selection.len(), 4);
    rig.press(Key::ArrowUp);
    rig.press(Key::G);
    assert!(*rig.job() == job && rig.shows("A locked group stays"));
}

#[test]
fn copies_and_parts_from_another_plate_are_groups_of_their_own() {
    let mut job = block(2, 2);
    job.plates.push(job.plates[0].clone());
    let mut rig = Rig::with_job(job);
    rig.click("Only plate 1");
    rig.click_at([115.0, 215.0]);
    rig.press_with(Modifiers::COMMAND, Key::D);
    assert_eq!((groups(&rig), rig.bench().selection.len()), (vec![4, 4], 4));
    rig.press(Key::PageDown);
    let card = rig.control("Plate 1").rect().center();
    rig.drag_through(&[rig.screen([115.0, 215.0]), card]);
    rig.release();
    assert_eq!((groups(&rig), rig.job().plates[1].parts.len()), (vec![4, 4, 4], 0));
}

#[test]
fn one_member_is_picked_to_take_it_out_or_to_delete_it() {
    let mut rig = Rig::with_job(block(5, 1));
    rig.hold(Modifiers::ALT);
    rig.drag([115.0, 215.0], [115.0, 415.0]);
    rig.hold(Modifiers::NONE);
    assert_eq!((groups(&rig), place(&rig, 0).y.round()), (vec![4], 400.0));
    undo(&mut rig);
    rig.let_time_pass();
    for _ in 0..2 {
        rig.tap_at([315.0, 215.0]);
    }
    rig.settle();
    assert!(rig.shows("Picked from a group of 5"));
    rig.press(Key::Delete);
    assert_eq!(groups(&rig), [2, 2]);
}

#[test]
fn a_member_that_is_nudged_is_not_drawn_back() {
    let mut rig = Rig::with_job(block(2, 1));
    rig.hold(Modifiers::ALT);
    rig.click_at([215.0, 215.0]);
    rig.hold(Modifiers::NONE);
    rig.press(Key::ArrowRight);
    assert!((place(&rig, 1).x - 201.2).abs() < 1e-9 && rig.bench().misplaced(0).len() == 2);
    rig.press(Key::ArrowLeft);
    assert_eq!(groups(&rig), [2]);
}

#[test]
fn a_group_is_dissolved_by_key_or_button() {
    let ways: [fn(&mut Rig); 2] = [|rig| rig.press(Key::G), |rig| rig.click("Dissolve group")];
    let mut rig = Rig::with_job(block(3, 2));
    for dissolve in ways {
        rig.click_at([115.0, 215.0]);
        dissolve(&mut rig);
        assert!(groups(&rig).is_empty() && (place(&rig, 1).x - place(&rig, 0).x - 105.0).abs() < 1e-4);
        undo(&mut rig);
        assert_eq!(*rig.job(), block(3, 2));
        rig.let_time_pass();
    }
}

#[test]
fn an_array_makes_groups_up_to_the_largest_size() {
    let mut job = three_brackets();
    job.plates[0].parts.truncate(1);
    let mut rig = Rig::with_job(job);
    for name in ["Cutting", "Shared cuts (common line)"] {
        rig.click(name);
    }
    rig.type_into("Largest group", "250");
    rig.type_into("Shortest shared cut", "20");
    let before = rig.job().clone();
    assert_eq!(before.cutting.common_line.shortest_span, 20.0);
    rig.click_at([115.0, 215.0]);
    for name in ["Array…", "Share cuts", "Make array"] {
        rig.click(name);
    }
    assert!(groups(&rig) == [4, 2] && rig.shows("now shares cuts with its copies"));
    undo(&mut rig);
    assert_eq!(*rig.job(), before);
}

#[test]
fn an_array_of_discs_says_that_they_share_nothing() {
    let mut job = three_brackets();
    job.drawings[0].region = Arc::new(Region::solid(Contour::circle(Point::new(15.0, 15.0), 30.0)));
    let mut rig = Rig::with_job(job.clone());
    rig.click_at([115.0, 215.0]);
    for name in ["Array…", "Share cuts", "Make array"] {
        rig.click(name);
    }
    assert!(*rig.job() == job && rig.shows("can share no cut"));
}

#[test]
fn a_new_kerf_respaces_what_it_can_and_reports_the_rest() {
    let mut job = block(3, 2);
    let locked = |part: &Part| Part { locked: true, group: Some(2), ..part.moved(Point::new(400.0, 0.0)) };
    let second: Vec<Part> = job.plates[0].parts.iter().map(locked).collect();
    job.add_parts(0, second);
    let mut rig = Rig::with_job(job.clone());
    for name in ["Cutting", "Kerf, feed and power"] {
        rig.click(name);
    }
    rig.type_into("Kerf", "0.4");
    assert!(rig.shows("Re-spaced 1 group") && rig.shows("1 group could not be re-spaced"));
    assert_eq!(*rig.bench().misplaced(0), (6..12).collect());
    assert!(rig.bench().plan(0).unwrap().result.has_errors());
    rig.click_at([515.0, 215.0]);
    rig.press(Key::K);
    assert_eq!(groups(&rig), [6, 6]);
    for _ in 0..2 {
        undo(&mut rig);
    }
    assert_eq!(*rig.job(), job);
}

#[test]
fn a_rule_that_forbids_a_group_offers_to_dissolve_it() {
    for answer in ["Move them apart", "Nest again", "Leave them"] {
        let mut rig = Rig::with_job(block(3, 2));
        for name in ["bracket, 6 of 6 nested", "Shares cuts", "Never", answer] {
            rig.click(name);
        }
        match answer {
            "Leave them" => assert_eq!(rig.bench().misplaced(0).len(), 6),
            _ => assert!(groups(&rig).is_empty() && rig.bench().parts().len() == 6),
        }
    }
}

#[test]
fn shared_cuts_have_a_colour_and_a_legend_in_both_themes() {
    let mut rig = Rig::with_job(block(2, 2));
    for theme in ["Light", "Dark"] {
        for name in ["View", "Theme", theme] {
            rig.click(name);
        }
        for _ in ["layout", "plan"] {
            assert!(rig.vertices_in(|palette| palette.shared) > 0);
            rig.click("Shared cuts");
            assert_eq!(rig.vertices_in(|palette| palette.shared), 0);
            rig.click("Shared cuts");
            rig.press(Key::P);
        }
    }
}

#[test]
fn the_switch_makes_nesting_form_groups_which_partial_runs_and_fills_leave_sound() {
    let mut job = three_brackets();
    job.drawings[0].quantity = 8;
    let mut rig = Rig::with_job(job);
    for name in ["Share cuts (common line)", "Nest all"] {
        rig.click(name);
    }
    assert!(!groups(&rig).is_empty());
    rig.bench_mut().edit("Change a quantity", |job| job.drawings[0].quantity = 14);
    rig.click("The unplaced");
    assert!(!groups(&rig).is_empty() && rig.bench().parts().len() == 14);
    rig.hold(Modifiers::ALT);
    rig.click_at(rig.bench().parts()[0].pose.apply(Point::new(15.0, 15.0)));
    rig.hold(Modifiers::NONE);
    for name in ["The selection", "Fill the plate"] {
        rig.click(name);
        assert!(!groups(&rig).is_empty());
    }
}
