use super::*;
use crate::cutting::editor::{ContourPlace, LeadEditor, SnapKind};

#[test]
fn a_hand_set_start_survives_a_move_a_turn_a_mirror_and_a_new_kerf() {
    let mut rng = Rng::with_seed(6);
    for method in SequenceMethod::ALL {
        let mut job = job_of([]);
        let pose = Pose { offset: Point::new(400.0, 300.0), ..testing::pose(&mut rng, 20.0) };
        add(&mut job, bracket(), pose);
        (job.cutting.sequence.method, job.cutting.kerf) = (method, rng.f64());
        let edits = job.plates[0].parts[0].edits.contour_mut(0);
        (edits.start, edits.lead_in) = (Some(30.0), Some(LeadIn::Line { length: 7.0, angle_degrees: 90.0 }));
        let result = sound_plan(&job);
        assert_near(pose.inverse().apply(cut_of(&result, 0, 0).pierce()), 130.0, 93.0 - job.cutting.kerf / 2.0);
        assert!(cut_of(&result, 0, 0).is_manual && !cut_of(&result, 0, 1).is_manual);
    }
}

#[test]
fn a_hand_set_lead_is_kept_and_reported_when_it_does_not_fit() {
    let mut job = job_of([bracket(), block(100.0, 40.0, 100.0, 55.0)]);
    let edits = ContourEdits {
        start: Some(30.0),
        lead_in: Some(LeadIn::Line { length: 7.0, angle_degrees: 90.0 }),
        ..ContourEdits::default()
    };
    let preview =
        LeadEditor::new(&job, &job.plates[0]).preview(ContourPlace { part: 0, contour: 0, along: 30.0 }, &edits);
    assert_eq!(preview.fault.as_deref(), Some("the lead-in cuts into \"part-1\""));

    *job.plates[0].parts[0].edits.contour_mut(0) = edits;
    let result = plan(&job);
    assert_eq!(cut_of(&result, 0, 0).pierce(), preview.pierce);
    assert_finds(&result.findings, Severity::Error, "a lead-in cuts into \"part-1\"");
}

#[test]
fn a_dragged_pierce_keeps_the_kind_of_its_lead() {
    let job = job_of([bracket()]);
    let editor = LeadEditor::new(&job, &job.plates[0]);
    let place = editor.pick(Point::new(150.0, 161.0), 2.0).unwrap();
    for (lead, kind) in LeadIn::KINDS.into_iter().zip([1, 1, 2, 3, 4, 3]) {
        let mut edits = ContourEdits { lead_in: Some(lead), ..ContourEdits::default() };
        edits.lead_in = Some(editor.lead_in_through(place, &edits, Point::new(146.0, 166.0)));
        assert_near(editor.preview(place, &edits).pierce, 146.0, 166.0);
        assert_eq!(edits.lead_in.unwrap().label(), LeadIn::KINDS[kind].label());
    }
}

#[test]
fn places_snap_to_corners_midpoints_and_quadrants() {
    let job = job_of([bracket()]);
    let editor = LeadEditor::new(&job, &job.plates[0]);
    for (near, x, y, kind) in [
        ((198.5, 160.5), 200.0, 160.0, SnapKind::Corner),
        ((171.0, 115.2), 170.0, 115.0, SnapKind::Midpoint),
        ((126.0, 141.5), 125.0, 142.0, SnapKind::Quadrant),
    ] {
        let (place, found) = editor.snap(editor.pick(Point::new(near.0, near.1), 2.0).unwrap(), 2.0).unwrap();
        assert_near(editor.point(place), x, y);
        assert_eq!(found, kind);
    }
    assert_eq!(editor.pick(Point::new(145.0, 130.0), 2.0), None);
}

#[test]
fn automatic_tabs_can_be_taken_over_by_hand() {
    let mut job = job_of([bracket()]);
    (job.cutting.tabs_enabled, job.cutting.tab.placement) = (true, TabPlacement::Count(3));
    let pierces = |job: &Job| {
        sound_plan(job)
            .cuts()
            .filter(|(_, cut)| cut.contour == Some(0) && cut.follows_tab)
            .map(|(_, cut)| cut.pierce())
            .collect::<Vec<_>>()
    };
    let automatic = pierces(&job);
    job.plates[0].parts[0].edits.contour_mut(0).tabs =
        Some(LeadEditor::new(&job, &job.plates[0]).tabs(&sound_plan(&job).tabs, 0, 0));
    job.cutting.tabs_enabled = false;
    let by_hand = pierces(&job);
    assert!(
        by_hand.len() == 3 && by_hand.iter().all(|pierce| automatic.iter().any(|each| each.distance(*pierce) < 1e-6))
    );
}
