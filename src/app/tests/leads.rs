use super::rig::{Rig, three_brackets};
use crate::app::wording::sentence;
use crate::cutting::{Cut, LeadEditor};
use crate::geometry::{Contour, Point, Region};
use crate::job::{ContourEdits, Direction, Drawing, Job, LeadIn, LeadOut, SequenceMethod, Units};
use egui::{Key, Modifiers};

/// With the first bracket large in view, and the tool that `key` chooses.
fn close_up(job: Job, key: Key) -> Rig {
    let mut rig = Rig::with_job(job);
    rig.press(Key::P);
    rig.click_at([115.0, 215.0]);
    rig.press_with(Modifiers::SHIFT, Key::F);
    rig.press(key);
    rig
}

fn edits(rig: &Rig, part: usize, contour: usize) -> ContourEdits {
    rig.job().contour_edits(&rig.bench().parts()[part], contour)
}

fn cuts(rig: &Rig, part: usize, contour: usize) -> Vec<&Cut> {
    let cuts = rig.bench().plan(0).unwrap().result.cuts();
    cuts.filter(|(own, cut)| *own == Some(part) && cut.contour == Some(contour)).map(|(_, cut)| cut).collect()
}

/// The path lies half a kerf from the contour.
#[track_caller]
fn assert_start(rig: &Rig, part: usize, contour: usize, expected: impl Into<Point>) {
    let (cut, expected) = (cuts(rig, part, contour)[0], expected.into());
    assert!(cut.is_manual && cut.start().distance(expected) < 0.4, "{:?} is not {expected:?}", cut.start());
}

#[test]
fn a_start_snaps_to_corners_midpoints_and_quadrants() {
    let mut rig = close_up(three_brackets(), Key::L);
    for (near, snap, contour, start) in [
        ([150.7, 200.2], "Midpoint", 0, [150.0, 200.0]),
        ([199.3, 260.1], "Corner", 0, [200.0, 260.0]),
        ([150.6, 241.9], "Quadrant", 1, [150.0, 242.0]),
    ] {
        rig.hover(near);
        assert!(rig.paints(snap), "{snap}");
        rig.click_at(near);
        assert_start(&rig, 0, contour, start);
    }
    rig.harness.check_accessibility();
    rig.hold(Modifiers::COMMAND);
    rig.click_at([151.0, 200.0]);
    assert_start(&rig, 0, 0, [151.0, 200.0]);
}

#[test]
fn the_start_is_dragged_along_the_contour_and_the_pierce_shapes_the_lead() {
    let mut rig = close_up(three_brackets(), Key::L);
    rig.click_at([120.0, 200.0]);
    rig.drag([120.0, 200.0], [135.0, 195.0]);
    assert_start(&rig, 0, 0, [135.0, 200.0]);
    rig.drag(cuts(&rig, 0, 0)[0].pierce(), [141.0, 193.9]);
    let Some(LeadIn::Line { length, angle_degrees }) = edits(&rig, 0, 0).lead_in else { panic!("no line") };
    assert!((length - 72_f64.sqrt()).abs() < 0.2 && ((angle_degrees - 90.0).abs() - 45.0).abs() < 2.0);
    assert!(cuts(&rig, 0, 0)[0].pierce().distance(Point::new(141.0, 193.9)) < 0.3);
}

#[test]
fn one_contour_gets_its_own_leads_and_direction() {
    let mut rig = close_up(three_brackets(), Key::L);
    rig.click_at([120.0, 200.0]);
    rig.click("Direction");
    rig.click("Anticlockwise");
    rig.click("Its own lead-in");
    rig.click("Lead-in");
    rig.click("Arc");
    rig.click("Its own lead-out");
    let own = edits(&rig, 0, 0);
    assert!(matches!(own.lead_in, Some(LeadIn::Arc { .. })));
    assert_eq!((own.direction, own.lead_out), (Some(Direction::CounterClockwise), Some(LeadOut::None)));
    assert_eq!(edits(&rig, 0, 1), ContourEdits::default());
}

#[test]
fn a_lead_into_a_neighbour_is_shown_with_its_reason_and_its_finding_jumps_there() {
    let mut job = three_brackets();
    job.plates[0].parts[1].pose.offset.x = 205.0;
    let mut rig = close_up(job, Key::L);
    rig.click("This part");
    rig.click_at([200.0, 215.0]);
    rig.drag(cuts(&rig, 0, 0)[0].pierce(), [210.0, 215.0]);
    let editor = LeadEditor::new(rig.job(), &rig.job().plates[0]);
    let preview = editor.preview(editor.project(0, 0, Point::new(200.0, 215.0)), &edits(&rig, 0, 0));
    assert!(rig.paints(&sentence(preview.fault.unwrap())));
    rig.click("Review");
    let finding = rig.bench().plan(0).unwrap().result.findings[0].clone();
    assert!(rig.bench().plan(0).unwrap().result.has_errors());
    rig.press(Key::F);
    rig.click(&sentence(finding.text(Units::Millimetres)));
    let canvas = rig.control("Canvas").rect();
    assert!(rig.screen(finding.at).distance(canvas.center()) < 1.0);
}

#[test]
fn hand_work_reaches_every_copy_unless_it_is_for_one_part() {
    let mut rig = close_up(three_brackets(), Key::L);
    rig.click_at([120.0, 200.0]);
    assert_start(&rig, 2, 0, [520.0, 200.0]);
    rig.click("This part");
    rig.click_at([180.0, 200.0]);
    assert_start(&rig, 0, 0, [180.0, 200.0]);
    assert_start(&rig, 2, 0, [520.0, 200.0]);
    assert!(rig.paints("own") && rig.shows("differs from its drawing"));
    rig.click("Copy to all");
    assert_start(&rig, 2, 0, [580.0, 200.0]);
    rig.click("Every copy");
    rig.click("Reset all leads");
    assert_eq!(*rig.job(), three_brackets());

    rig.press_with(Modifiers::COMMAND, Key::Z);
    rig.bench_mut().edit("Raise the quantity", |job| job.drawings[0].quantity = 12);
    rig.press(Key::F5);
    assert_eq!(rig.bench().parts().len(), 12);
    assert!((0..12).all(|part| cuts(&rig, part, 0)[0].is_manual));
}

#[test]
fn many_contours_are_chosen_and_set_together() {
    let mut job = three_brackets();
    let other = Region::new(
        Region::rectangle(100.0, 60.0).outline,
        vec![Contour::circle(Point::new(30.0, 30.0), 12.0), Contour::circle(Point::new(70.0, 30.0), 5.0)],
    );
    job.drawings.push(Drawing::new("cover", other));
    job.plates[0].parts[2].drawing = 1;
    let mut rig = Rig::with_job(job);
    rig.press(Key::L);
    rig.hold(Modifiers::SHIFT);
    rig.click_at([162.0, 230.0]);
    rig.hold(Modifiers::NONE);
    assert!(rig.shows("24 mm"));
    rig.click("All holes of this size");
    assert!(rig.shows("3 contours"));
    rig.click("Its own lead-out");
    assert_eq!(
        [(0, 1), (2, 1), (2, 2)].map(|(part, hole)| edits(&rig, part, hole).lead_out.is_some()),
        [true, true, false]
    );

    rig.drag([470.0, 170.0], [630.0, 290.0]);
    rig.click("Its own lead-in");
    assert_eq!(
        [(1, 0), (2, 0), (2, 2)].map(|(part, hole)| edits(&rig, part, hole).lead_in.is_some()),
        [false, true, true]
    );
}

#[test]
fn an_edit_is_for_all_identical_plates_or_for_one() {
    let mut job = three_brackets();
    job.plates = vec![job.plates[0].clone(); 3];
    let mut rig = Rig::with_job(job);
    let counts = |rig: &Rig| Vec::from_iter(rig.job().plates.iter().map(|plate| plate.parts.len()));
    rig.click_at([115.0, 215.0]);
    rig.press(Key::Delete);
    assert_eq!(counts(&rig), [2, 2, 2]);
    rig.click("Only plate 1");
    rig.click_at([315.0, 215.0]);
    rig.press(Key::Delete);
    assert_eq!(counts(&rig), [1, 2, 2]);
}

#[test]
fn a_hand_set_start_survives_a_move_a_turn_a_mirror_and_a_new_kerf() {
    let mut rig = close_up(three_brackets(), Key::L);
    rig.click_at([120.0, 200.0]);
    rig.press(Key::V);
    rig.click_at([115.0, 215.0]);
    for key in [Key::ArrowUp, Key::R, Key::M] {
        rig.press(key);
    }
    rig.bench_mut().edit("Change the kerf", |job| job.cutting.kerf = 0.5);
    rig.settle();
    let pose = rig.bench().parts()[0].pose;
    assert!(pose.mirrored && pose.rotation_degrees != 0.0);
    assert_start(&rig, 0, 0, pose.apply(Point::new(20.0, 0.0)));
}

#[test]
fn a_picked_start_is_saved_opened_exported_and_found_in_the_program() {
    let mut first = close_up(three_brackets(), Key::L);
    first.click_at([150.3, 200.0]);
    first.press_with(Modifiers::COMMAND, Key::S);
    first.choose_path(&first.path("picked.nest"));
    let mut rig = Rig::new();
    rig.press_with(Modifiers::COMMAND, Key::O);
    rig.choose_path(&first.path("picked.nest"));
    let program = export_program(&mut rig);
    // Half a kerf and the lead-in below the middle of the bottom edge.
    let to_pierce =
        program.lines().position(|line| line.contains("G0") && line.contains("X150") && line.contains("Y196.725"));
    assert!(program.lines().skip(to_pierce.expect(&program)).take(4).any(|line| line.contains("M3")));
}

#[test]
fn tabs_are_added_moved_and_removed() {
    let mut rig = close_up(three_brackets(), Key::T);
    let tabs = |rig: &Rig| edits(rig, 0, 0).tabs.iter().flatten().map(|along| along.round()).collect::<Vec<_>>();
    rig.click_at([130.0, 200.0]);
    rig.click_at([200.0, 220.0]);
    assert_eq!(tabs(&rig), [30.0, 120.0]);
    assert!(cuts(&rig, 0, 0).iter().all(|cut| cut.releases.is_empty()));
    rig.drag([130.0, 200.0], [160.0, 197.0]);
    assert_eq!(tabs(&rig), [60.0, 120.0]);
    rig.click_at([200.0, 220.0]);
    assert_eq!(tabs(&rig), [60.0]);
    rig.click("Reset all tabs");
    assert_eq!(*rig.job(), three_brackets());
}

#[test]
fn parts_are_pinned_by_clicks_and_by_a_line() {
    let order = |rig: &Rig| Vec::from_iter(rig.bench().plan(0).unwrap().result.parts.iter().map(|own| own.part));
    let mut rig = Rig::with_job(three_brackets());
    rig.press(Key::O);
    let planned = order(&rig);
    for x in [315.0, 115.0] {
        rig.click_at([x, 215.0]);
    }
    assert_eq!((order(&rig), rig.job().cutting.sequence.method), (vec![1, 0, 2], SequenceMethod::Fastest));
    assert!(rig.shows("s slower"));
    rig.click("Unpin all");
    assert_eq!(order(&rig), planned);
    rig.drag([60.0, 210.0], [650.0, 210.0]);
    assert_eq!(order(&rig), [0, 1, 2]);
    rig.click("What a click does");
    rig.click("Cut last");
    rig.click_at([115.0, 215.0]);
    assert_eq!(order(&rig), [1, 2, 0]);
    rig.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(order(&rig), [0, 1, 2]);
}

#[test]
fn the_holes_of_a_part_are_cut_as_they_are_clicked() {
    let mut job = three_brackets();
    let holes = [20.0, 50.0, 80.0].map(|x| Contour::circle(Point::new(x, 30.0), 8.0));
    job.drawings[0].region = Region::new(Region::rectangle(100.0, 60.0).outline, holes.into()).into();
    let mut rig = close_up(job, Key::O);
    rig.click("What a click does");
    rig.click("Order holes");
    for x in [150.0, 120.0] {
        rig.click_at([x, 230.0]);
    }
    for part in &rig.bench().plan(0).unwrap().result.parts {
        assert_eq!(Vec::from_iter(part.cuts.iter().filter_map(|cut| cut.contour)), [2, 1, 3, 0]);
    }
}

#[test]
fn a_chosen_part_is_isolated_and_a_step_names_its_part() {
    let mut rig = Rig::with_job(three_brackets());
    rig.press(Key::P);
    assert!(rig.paints("Start") && rig.paints("End"));
    rig.click_at([315.0, 215.0]);
    assert!(rig.paints("2. bracket\nFrom 1. bracket\nOn to 3. bracket") && !rig.paints("Start"));
    rig.press_with(Modifiers::SHIFT, Key::F);
    rig.press(Key::Period);
    let plan = rig.bench().plan(0).unwrap().clone();
    let head = rig.screen(plan.result.cuts().next().unwrap().1.end());
    assert!(rig.paints("1. bracket") && rig.control("Canvas").rect().contains(head));
}

/// Of a job with one plate.
fn export_program(rig: &mut Rig) -> String {
    rig.click("Step 4: Export");
    rig.wait_for("G21");
    rig.click("Write the program…");
    rig.choose_path(&rig.path("programs"));
    assert!(rig.bench().is_exported());
    std::fs::read_to_string(rig.path("programs").join(crate::post::program_name(rig.job(), 0))).unwrap()
}
