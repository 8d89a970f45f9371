use super::rig::{Rig, three_brackets};
use crate::cutting::Obstacle;
use crate::job::{RapidPlanner, SequenceMethod};
use egui::{Key, Modifiers};

/// The middle bracket is cut first, so that the head must cross it between the other two.
fn planned_with_a_lift() -> Rig {
    let mut job = three_brackets();
    job.plates[0].parts.swap(0, 1);
    job.plates[0].parts[1].edits.contour_mut(0).start = Some(130.0);
    (job.cutting.sequence.method, job.cutting.rapids.planner) = (SequenceMethod::Manual, RapidPlanner::Direct);
    let mut rig = Rig::with_job(job);
    rig.click("Step 3: Plan");
    rig
}

#[test]
fn a_head_up_rapid_shows_the_loose_piece_that_forced_it() {
    let mut rig = planned_with_a_lift();
    rig.harness.check_accessibility();
    let plan = rig.bench().plan(0).unwrap().clone();
    let (position, (_, cut)) = plan.cuts().enumerate().find(|(_, (stage, _))| stage.part == Some(2)).unwrap();
    assert!(cut.rapid.head_up && matches!(cut.rapid.blocked_by, Some(Obstacle::Piece { part: 0, .. })));
    rig.click_at(cut.rapid.waypoints[0].lerp(cut.pierce(), 0.7));
    assert_eq!(rig.bench().inspected_rapid, Some(position));
    assert!(rig.paints(&plan.explain_rapid(position, &cut.rapid)));
}

#[test]
fn the_legend_hides_each_layer() {
    let mut rig = planned_with_a_lift();
    // Names would take the place of the order numbers.
    rig.press(Key::N);
    rig.hover([900.0, 500.0]);
    for layer in ["Head down", "Head up", "Leads", "Pierces", "Order"] {
        let before = rig.drawn_vertices();
        rig.click(layer);
        rig.hover([900.0, 500.0]);
        assert!(rig.drawn_vertices() < before, "{layer}");
    }
}

#[test]
fn the_simulator_plays_pauses_steps_and_scrubs() {
    let mut rig = planned_with_a_lift();
    let plan = rig.bench().plan(0).unwrap().clone();
    let now = |rig: &Rig| rig.bench().playback.secs.unwrap();
    rig.click("Next contour");
    assert_eq!(now(&rig), plan.stages[0].secs.end);
    rig.click("Next part");
    rig.press_with(Modifiers::COMMAND, Key::Period);
    assert_eq!(now(&rig), plan.stages[3].secs.end);
    rig.press(Key::Comma);
    assert_eq!(now(&rig), plan.stages[2].secs.end);
    rig.click("Play");
    rig.click("Pause");
    let paused = now(&rig);
    rig.harness.run_steps(5);
    assert!(paused > plan.stages[2].secs.end && now(&rig) == paused);
    let timeline = rig.control("Timeline").rect();
    rig.drag_through(&[timeline.center(), timeline.lerp_inside([0.25, 0.5])]);
    rig.release();
    assert!((now(&rig) / plan.timeline.total_secs() - 0.25).abs() < 0.01);
    rig.click("Speed");
    rig.click("300×");
    rig.press(Key::S);
    rig.wait_for("Finished");
    assert!(!rig.bench().playback.is_playing);
}

#[test]
fn a_click_in_the_comparison_adopts_a_method_and_a_planner() {
    let mut rig = planned_with_a_lift();
    rig.click("Compare…");
    rig.wait_for("The quickest is first");
    rig.click("Left side with Safe height");
    let cutting = &rig.job().cutting;
    assert_eq!((cutting.sequence.method, cutting.rapids.planner), (SequenceMethod::LeftSide, RapidPlanner::SafeHeight));
    let estimate = rig.bench().plan(0).unwrap().estimate;
    assert_eq!((estimate.lifts, estimate.rapids), (5, 5));
}

#[test]
fn an_edit_makes_the_plan_stale_until_it_is_made_again() {
    let mut rig = planned_with_a_lift();
    let old = rig.bench().plan(0).unwrap().clone();
    rig.bench_mut().edit_plate("Move", |plate| plate.parts[0].pose.offset.y += 100.0);
    assert!(rig.bench().plan(0).is_none() && rig.bench().latest_plan().is_some());
    rig.harness.step();
    assert!(rig.shows("The plan is out of date"));
    rig.settle();
    assert!(!rig.shows("The plan is out of date"));
    assert_ne!(rig.bench().plan(0).unwrap().result, old.result);
}
