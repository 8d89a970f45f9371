use super::*;
use crate::cutting::checks::replay;

/// What the replay finds once a sound plan has been spoilt.
fn replayed(spoil: impl Fn(&mut Vec<Cut>)) -> Vec<Finding> {
    let job = job_of([bracket()]);
    let mut result = sound_plan(&job);
    spoil(&mut result.parts[0].cuts);
    replay::findings(&job, &job.plates[0], &ContourCuttingStrategy::new(&job, &job.plates[0]).unwrap(), &result)
}

#[test]
fn the_replay_finds_each_fault_of_a_spoilt_plan() {
    let finds = |words, spoil: &dyn Fn(&mut Vec<Cut>)| assert_finds(&replayed(spoil), Severity::Error, words);
    let lead_from = |cut: &mut Cut, x, y| cut.moves[0].segment = Segment::line(Point::new(x, y), cut.start());
    finds("a contour is left uncut", &|cuts| drop(cuts.remove(0)));
    finds("a stretch of a contour is left uncut", &|cuts| cuts[2].moves.truncate(4));
    finds("the order is wrong", &|cuts| cuts.swap(0, 2));
    finds("a lead-in cuts into its own part", &|cuts| lead_from(&mut cuts[2], 145.0, 130.0));
    finds("a head-down rapid crosses a slug", &|cuts| cuts[2].rapid.waypoints.insert(1, Point::new(125.0, 130.0)));
    finds("a head-down rapid leaves the plate", &|cuts| {
        cuts[0].rapid.head_up = false;
        cuts[0].rapid.waypoints.insert(1, Point::new(1100.0, 130.0));
    });
}

#[test]
fn faults_of_the_layout_are_errors_with_a_place() {
    let mut job = job_of([
        bracket(),
        block(190.0, 150.0, 50.0, 50.0),
        block(980.0, 100.0, 50.0, 50.0),
        block(500.0, 20.0, 50.0, 50.0),
    ]);
    job.plates[0].clamps.push(rectangle(480.0, 0.0, 100.0, 40.0).bounds());
    job.plates[0].cut_offs.push(Contour::polyline([Point::new(110.0, 0.0), Point::new(110.0, 600.0)]));
    let findings = plan(&job).findings;
    for words in ["overlaps \"part-1\"", "off the plate", "under a clamp", "a cut-off cuts into \"part-0\""] {
        assert_finds(&findings, Severity::Error, words);
    }
    assert!(findings[0].at.distance(Point::new(195.0, 155.0)) < 15.0);
}

#[test]
fn parts_that_are_closer_than_the_kerf_are_an_error() {
    let mut job = job_of([block(100.0, 100.0, 50.0, 50.0), block(150.0, 100.0, 50.0, 50.0)]);
    job.cutting.part_spacing = 0.0;
    assert_finds(&plan(&job).findings, Severity::Error, "the kerf cuts into");
    job.cutting.kerf = 0.0;
    sound_plan(&job);
}

#[test]
fn what_the_kerf_cannot_enter_is_reported() {
    let speck = Contour::circle(Point::new(110.0, 110.0), 0.08);
    let corners = [
        (0.0, 0.0),
        (9.0, 0.0),
        (9.0, 4.0),
        (20.0, 4.0),
        (20.0, 0.0),
        (29.0, 0.0),
        (29.0, 9.0),
        (20.0, 9.0),
        (20.0, 4.1),
        (9.0, 4.1),
        (9.0, 9.0),
        (0.0, 9.0),
    ];
    let dumbbell = Contour::polygon(corners.map(|(x, y)| Point::new(130.0 + x, 120.0 + y)));
    let result = plan(&job_of([Region::new(bracket().outline, vec![speck, dumbbell])]));
    assert_finds(&result.findings, Severity::Error, "too small for the kerf");
    assert_near(result.findings[0].at, 110.0, 110.0);
    assert_finds(&result.findings, Severity::Warning, "narrower than the kerf");
    assert_eq!(result.cuts().filter(|(_, cut)| cut.contour == Some(2)).count(), 2);
}

#[test]
fn a_value_that_makes_no_sense_is_named() {
    let refusal = |spoil: &dyn Fn(&mut Job)| {
        let mut job = job_of([bracket()]);
        spoil(&mut job);
        PlateProcessor::new(&job).unwrap_err().to_string()
    };
    assert!(refusal(&|job| job.cutting.kerf = f64::NAN).starts_with("the kerf"));
    assert!(refusal(&|job| job.machine.acceleration = 0.0).starts_with("the acceleration"));
    assert!(
        refusal(&|job| job.cutting.external.lead_out = LeadOut::Microtab { gap: 0.1 }).contains("wider than the kerf")
    );
    let backwards = LeadIn::Line { length: -1.0, angle_degrees: 90.0 };
    assert!(
        refusal(&|job| job.cutting.arc_circle.lead_in = backwards).starts_with("the lead-in length of round holes")
    );
    assert!(
        refusal(&|job| job.plates[0].parts[0].edits.contour_mut(0).lead_in = Some(backwards))
            .contains("\"part-0\" on plate 1")
    );
}
