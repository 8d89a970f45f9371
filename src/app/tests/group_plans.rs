//! The plan of a group: its leads, tabs and order, the simulator, the savings and the exports.

use super::groups::block;
use super::rig::Rig;
use crate::app::workbench::Plan;
use crate::cutting::{Cut, CutKind, Obstacle};
use crate::geometry::{Contour, Point, Pose, Region, Segment};
use crate::job::{Job, Part, RapidPlanner, SequenceMethod, TabPlacement, Units};
use egui::{Key, Modifiers};
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

/// With rounded corners, which enclose scrap where four meet.
fn rounded_block(columns: u32, rows: u32) -> Job {
    let centres = [[85.0, 15.0], [85.0, 45.0], [15.0, 45.0], [15.0, 15.0]].map(Point::from);
    let corner = |index: usize| {
        let centre = centres[index % 4];
        Segment::arc(centre + Point::from_angle(FRAC_PI_2 * (index as f64 - 1.0)) * 15.0, centre, FRAC_PI_2)
    };
    let sides = (0..4).flat_map(|index| [corner(index), Segment::line(corner(index).end(), corner(index + 1).start())]);
    let mut job = block(columns, rows);
    job.drawings[0].region = Arc::new(Region::solid(Contour::new(sides.collect())));
    job
}

fn planned(job: Job) -> Rig {
    let mut rig = Rig::with_job(job);
    rig.click("Step 3: Plan");
    rig
}

fn plan(rig: &Rig) -> Arc<Plan> {
    let plan = Arc::clone(rig.bench().plan(0).unwrap());
    assert!(!plan.result.has_errors(), "{:?}", plan.result.findings);
    plan
}

fn pierced(plan: &Plan) -> Vec<&Cut> {
    plan.cuts().map(|(_, cut)| cut).filter(|cut| cut.kind == CutKind::Group && !cut.starts_in_kerf).collect()
}

#[test]
fn only_the_pierce_of_a_group_is_drawn_as_a_pierce_with_a_lead() {
    let mut rig = planned(rounded_block(3, 3));
    let of_nine = rig.vertices_in(|palette| palette.lead);
    assert_eq!(of_nine, planned(rounded_block(1, 2)).vertices_in(|palette| palette.lead));
    let with_starts = rig.vertices_in(|palette| palette.text);
    rig.click("Starts in a kerf");
    assert!(of_nine > 0 && rig.vertices_in(|palette| palette.text) < with_starts);
}

#[test]
fn the_simulator_shades_each_piece_as_it_comes_loose() {
    let mut rig = planned(rounded_block(2, 2));
    let plan = plan(&rig);
    let mut moments: Vec<f64> = plan.loosening.parts.iter().map(|end| end.unwrap().secs).collect();
    moments.sort_by(f64::total_cmp);
    moments.dedup();
    let shaded_at = |rig: &mut Rig, secs: f64, colour| {
        rig.bench_mut().simulate(|playback, plan| playback.go_to(plan, secs));
        rig.settle();
        rig.vertices_in(colour)
    };
    for secs in moments {
        let before = shaded_at(&mut rig, secs - 1e-3, |palette| palette.loose);
        rig.press_with(Modifiers::COMMAND, Key::Period);
        assert!(rig.bench().playback.secs == Some(secs) && rig.vertices_in(|palette| palette.loose) > before);
    }
    let [scrap] = &plan.loosening.scrap[..] else { panic!("four rounded corners enclose one piece") };
    let head = plan.timeline.span_at(scrap.secs - 1e-9).unwrap().position_at(scrap.secs);
    assert!(scrap.region.outline.distance_to(head) < 1e-2, "the head has just closed it");
    let shaded = [-1e-3, 0.0]
        .map(|lag| shaded_at(&mut rig, scrap.secs + lag, |palette| palette.loose.lerp_to_gamma(palette.plate, 0.3)));
    assert!(shaded[0] == 0 && shaded[1] > 0);
}

#[test]
fn a_rapid_shows_the_loose_scrap_that_forced_it_up() {
    // Tabs hold the parts, and the way between the last two leads over the middle of the group.
    let mut job = rounded_block(2, 2);
    job.add_parts(0, [50.0, 400.0].map(|y| Part::new(0, Pose::at(Point::new(150.0, y)))).into());
    let middle_of_top = job.drawings[0].region.outline.nearest_along(Point::new(50.0, 60.0));
    for part in &mut job.plates[0].parts[4..] {
        part.edits.contour_mut(0).start = Some(middle_of_top);
    }
    (job.cutting.rapids.planner, job.cutting.sequence.method) = (RapidPlanner::Direct, SequenceMethod::Manual);
    job.cutting.tabs_enabled = true;
    let mut rig = planned(job);
    let plan = plan(&rig);
    let (position, (stage, cut)) = plan.cuts().enumerate().find(|(_, (stage, _))| stage.part == Some(5)).unwrap();
    assert!(cut.rapid.head_up && matches!(cut.rapid.blocked_by, Some(Obstacle::Scrap)), "{:?}", cut.rapid);
    let reason = plan.explain_rapid(position, &cut.rapid);
    rig.click(&format!("{}  {reason}", crate::app::wording::clock(stage.secs.start)));
    assert!(rig.paints("loose scrap") && rig.vertices_in(|palette| palette.loose) > 0);
}

#[test]
fn a_start_on_an_outer_edge_becomes_the_one_pierce_of_its_group() {
    let mut rig = planned(block(2, 2));
    rig.press(Key::L);
    for start in [[150.0, 200.0], [250.2, 320.2]] {
        rig.click_at(start);
        let plan = plan(&rig);
        let [cut] = pierced(&plan)[..] else { panic!("a group has one pierce") };
        assert!(cut.is_manual && cut.start().distance(start.into()) < 0.2 && plan.result.findings.is_empty());
    }
    rig.drag([250.2, 320.2], [275.0, 320.2]);
    assert!((pierced(&plan(&rig))[0].start().x - 275.0).abs() < 2.0);
    rig.click("Copy to all");
    assert_eq!(rig.bench().parts().iter().filter(|part| part.edits.has_manual_lead_ins()).count(), 1);
    let before = rig.job().clone();
    rig.click_at([200.1, 230.0]);
    assert!(*rig.job() == before && rig.shows("A shared cut has no scrap to pierce in"));
}

#[test]
fn tabs_are_set_on_outer_and_on_shared_edges() {
    let mut rig = planned(block(2, 1));
    let held = |rig: &Rig| plan(rig).loosening.parts.iter().filter(|end| end.unwrap().fate.is_none()).count();
    rig.press(Key::T);
    rig.click("This part");
    rig.click_at([150.0, 200.0]);
    assert_eq!(held(&rig), 1);
    rig.hover([200.1, 230.0]);
    assert!(rig.paints("to each other"));
    rig.click_at([200.1, 230.0]);
    assert_eq!(held(&rig), 2);
    rig.click_at([150.0, 200.0]);
    assert_eq!(held(&rig), 0, "the two come loose together");
}

#[test]
fn the_automatic_tabs_of_a_group_are_marked_and_can_be_dragged() {
    let mut job = rounded_block(2, 2);
    assert_eq!(plan(&planned(job.clone())).result.tabs, []);
    (job.cutting.tabs_enabled, job.cutting.tab.placement) = (true, TabPlacement::Count(2));
    let mut rig = planned(job);
    let without_marks = rig.vertices_in(|palette| palette.good);
    rig.press(Key::T);
    rig.click("This part");
    assert_eq!(plan(&rig).result.tabs.len(), 8);
    assert!(rig.vertices_in(|palette| palette.good) > without_marks);

    let tabs = plan(&rig).result.tabs.clone();
    let from = tabs.iter().find(|tab| tab.part == 0 && tab.at.y < 200.0).unwrap().at;
    rig.drag([from.x, from.y], [130.0, 200.0]);
    let moved = &plan(&rig).result;
    assert!(moved.tabs.iter().any(|tab| tab.at.distance(Point::new(130.0, 199.9)) < 1.0));
    assert_eq!((moved.tabs.len(), moved.held_parts.len()), (8, 4));
}

#[test]
fn the_order_tool_takes_a_group_whole() {
    let mut job = block(2, 2);
    job.add_parts(0, [600.0, 800.0].map(|x| Part::new(0, Pose::at(Point::new(x, 200.0)))).into());
    let mut rig = planned(job);
    rig.press(Key::O);
    for point in [[815.0, 215.0], [215.0, 275.0]] {
        rig.click_at(point);
    }
    let plan = plan(&rig);
    let lefts: Vec<f64> = plan.result.parts.iter().map(|result| place_of(&plan, result.part).x).collect();
    assert_eq!((lefts[0], lefts[5]), (800.0, 600.0));
    assert!(rig.paints("6"));
}

fn place_of(plan: &Plan, part: usize) -> Point {
    plan.plate().parts[part].pose.offset
}

#[test]
fn the_review_says_what_was_saved() {
    let mut job = block(3, 2);
    job.plates.push(job.plates[0].clone());
    (job.prices.currency, job.cutting.feed, job.cutting.pierce_secs) = ("EUR".into(), 540.0, 0.0);
    let mut rig = planned(job);
    assert!(rig.shows("0.5 m, 1.0 min") && !rig.shows(".00 EUR"));
    rig.type_into("Machine, per hour", "60");
    assert!(rig.shows("0.5 m, 1.0 min, 1.00 EUR") && rig.shows("1.1 m, 2.0 min, 2.0"));
    rig.bench_mut().edit("Change the units", |job| job.units = Units::Inches);
    rig.settle();
    assert!(rig.shows("1.8 ft"));
}

#[test]
fn a_restart_goes_on_from_a_cut_within_a_group() {
    let mut rig = planned(rounded_block(3, 3));
    let plan = plan(&rig);
    let position = plan.result.parts.iter().position(|part| part.cuts.len() > 1).unwrap();
    super::floor::post(&mut rig);
    for name in ["Floor", "Restart or abandon…"] {
        rig.click(name);
    }
    rig.type_into("Part number", &(position + 1).to_string());
    rig.type_into("Cut number", "2");
    rig.click("Write the restart…");
    rig.choose_path(&rig.path("programs"));
    rig.wait_for("The restart begins within a group");
    let text = std::fs::read_to_string(rig.path(&format!("programs/plate-01-from-{}.ngc", position + 1))).unwrap();
    assert!(text.find("(CUT 2)") == text.find("(CUT "));
}

#[test]
fn a_drawing_is_exported_with_each_shared_cut_once() {
    let mut rig = Rig::with_job(block(2, 2));
    let texts = [false, true].map(|is_once| {
        let path = rig.path(&format!("{is_once}.dxf"));
        rig.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::E);
        rig.click("Drawings (DXF)");
        if is_once {
            rig.click("Write each shared cut once");
        }
        rig.click("Export…");
        rig.choose_path(&path);
        std::fs::read_to_string(path).unwrap()
    });
    assert!(!texts[0].contains("200.1") && texts[1].contains("200.1"), "the beam's centre is midway between the parts");
}
