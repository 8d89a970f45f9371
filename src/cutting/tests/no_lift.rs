//! Plans for a machine that cannot lift its head.

use super::rapids::{assert_rapids_keep_clear, blocked_job};
use super::*;
use crate::post::{PostError, PostOptions, Restart, post_plates};

fn grounded(mut job: Job) -> Job {
    job.machine.post_mut().blocks.extend([(Block::HeadUp, String::new()), (Block::HeadDown, String::new())]);
    job
}

fn lifts(result: &PlateResult) -> usize {
    result.cuts().filter(|(_, cut)| cut.rapid.head_up).count()
}

/// The head stays down from the machine's zero on, and keeps clear of loose pieces and clamps.
#[track_caller]
fn assert_has_a_way(job: &Job, result: &PlateResult) {
    assert!(!result.has_errors() && lifts(result) == 0, "{} lifts, {:#?}", lifts(result), result.findings);
    assert_rapids_keep_clear(job, result);
    let mut head = job.origin(&job.plates[0]);
    for (_, cut) in result.cuts() {
        assert_eq!((cut.rapid.waypoints[0], cut.rapid.waypoints.last()), (head, Some(&cut.pierce())));
        for point in cut.rapid.legs().flat_map(samples) {
            let mut gaps = job.plates[0].clamps.iter().map(|clamp| clamp.distance_to(point));
            assert!(gaps.all(|gap| gap > job.machine.head_clearance - 1e-6), "near a clamp at {point:?}");
        }
        head = cut.end();
    }
}

#[track_caller]
fn plan_with_a_way(job: &Job) -> PlateResult {
    let result = plan(job);
    assert_has_a_way(job, &result);
    result
}

#[track_caller]
fn assert_is_refused(job: &Job, result: PlateResult) {
    assert!(lifts(&result) > 0);
    let posted = post_plates(job, &[result], &PostOptions::default());
    assert!(matches!(posted, Err(PostError::FailedChecks { .. })), "{posted:?}");
}

/// Squares of 30, with their spacing between them.
fn grid_job(columns: u32, rows: u32, spacing: f64) -> Job {
    let corner = |cell: u32| 20.0 + f64::from(cell) * (30.0 + spacing);
    let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)));
    grounded(job_of(cells.map(|(column, row)| block(corner(column), corner(row), 30.0, 30.0))))
}

fn upright(x: f64) -> Contour {
    Contour::polyline([Point::new(x, 0.0), Point::new(x, 600.0)])
}

#[test]
fn a_random_job_gets_a_way_or_is_refused_and_most_get_a_way() {
    let mut rng = Rng::with_seed(21);
    let mut refused = 0;
    for (round, method) in SequenceMethod::ALL.into_iter().cycle().take(27).enumerate() {
        let mut job = grounded(random_job(&mut rng));
        job.cutting.sequence.method = method;
        job.cutting.rapids.planner = RapidPlanner::ALL[rng.usize(..3)];
        job.cutting.tabs_enabled = rng.usize(..5) == 0;
        job.machine.head_clearance = [0.0, 2.0, 2.0, 6.0, 12.0][rng.usize(..5)];
        job.machine.quadrant = Quadrant::ALL[round % 4];
        set_leads(&mut job, LeadIn::KINDS[rng.usize(..6)], LeadOut::KINDS[rng.usize(..5) % 4]);
        job.plates[0].cut_offs.extend(rng.bool().then(|| upright(700.0)));
        job.plates[0].clamps.extend(rng.bool().then(|| rectangle(560.0, 0.0, 40.0, 450.0).bounds()));
        let result = plan(&job);
        if lifts(&result) > 0 {
            refused += 1;
            assert_is_refused(&job, result);
        } else {
            assert_has_a_way(&job, &result);
        }
    }
    assert!(refused <= 2, "{refused}");
}

#[test]
fn the_head_finds_the_lanes_between_loose_parts_in_any_order_by_hand() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..3 {
        let mut job = grid_job(7, 6, 5.0);
        job.cutting.sequence.method = SequenceMethod::Manual;
        rng.shuffle(&mut job.plates[0].parts);
        let result = plan_with_a_way(&job);
        assert!(result.parts.iter().map(|each| each.part).eq(0..42));
    }
}

#[test]
fn with_no_lanes_the_order_changes_so_that_the_head_is_not_walled_in() {
    let mut job = grid_job(6, 5, 5.0);
    job.machine.head_clearance = 8.0;
    for method in SequenceMethod::ALL {
        job.cutting.sequence.method = method;
        plan_with_a_way(&job);
    }
    // The middle one of nine is the last by hand, and has loose parts on all sides by then.
    let mut job = grid_job(3, 3, 5.0);
    (job.machine.head_clearance, job.cutting.sequence.method) = (8.0, SequenceMethod::Manual);
    job.plates[0].parts.swap(4, 8);
    assert_finds(&plan(&job).findings, Severity::Note, "widen the spacing");
    assert_is_refused(&job, plan(&job));
}

#[test]
fn holes_with_thin_webs_are_cut_away_from_the_loose_slugs() {
    let centres = (0..36).map(|cell| Point::new(f64::from(cell % 6), f64::from(cell / 6)) * 7.5);
    let holes = centres.map(|centre| Contour::circle(centre + Point::new(110.0, 110.0), 3.0)).collect();
    let mut job = grounded(job_of([Region::new(rectangle(100.0, 100.0, 58.0, 58.0), holes)]));
    job.cutting.assignment.method = Some(SequenceMethod::EdgeStart);
    assert_finds(&plan_with_a_way(&job).findings, Severity::Note, "the order was changed");
}

#[test]
fn every_planner_goes_round_and_no_length_or_time_counts_as_a_lift() {
    for planner in RapidPlanner::ALL {
        let mut job = grounded(blocked_job(planner));
        (job.machine.longest_head_down, job.machine.lift_secs, job.machine.lower_secs) = (10.0, 0.001, 0.001);
        let result = plan_with_a_way(&job);
        let notes =
            result.findings.iter().filter(|finding| finding.text(Units::Millimetres).contains("would lift")).count();
        assert_eq!(notes, usize::from(planner != RapidPlanner::Avoid));
        assert_eq!(result.estimate(&job).lift_secs, 0.0);
    }
}

#[test]
fn the_first_rapid_comes_from_the_zero_onto_the_plate_and_round_the_clamps() {
    let mut job = grounded(job_of([block(400.0, 100.0, 40.0, 40.0)]));
    assert!(plan_with_a_way(&job).findings.is_empty());
    job.plates[0].clamps.push(rectangle(250.0, 0.0, 40.0, 300.0).bounds());
    assert_finds(&plan_with_a_way(&job).findings, Severity::Warning, "must stand at the machine's zero");

    let corners = [(200.0, 0.0), (1000.0, 0.0), (1000.0, 600.0), (0.0, 600.0), (0.0, 100.0), (200.0, 100.0)];
    let mut remnant = job.clone();
    remnant.plates[0].shape = Region::solid(Contour::polygon(corners.map(|(x, y)| Point::new(x, y)))).into();
    plan_with_a_way(&remnant);

    job.plates[0].clamps.push(rectangle(1.0, 0.0, 40.0, 20.0).bounds());
    let result = plan(&job);
    assert_eq!(result.parts[0].cuts[0].rapid.blocked_by, Some(Obstacle::Clamp(1)));
    assert_is_refused(&job, result);
}

#[test]
fn a_lead_out_over_a_loose_slug_is_left_out_unless_it_was_set_by_hand() {
    let mut job = grounded(job_of([bracket()]));
    set_leads(&mut job, LeadIn::KINDS[1], LeadOut::KINDS[1]);
    let has_lead_outs =
        |result: &PlateResult| [0, 1, 2].map(|contour| length(cut_of(result, 0, contour), MoveKind::LeadOut) > 0.0);
    let result = plan_with_a_way(&job);
    assert_eq!(has_lead_outs(&result), [true, false, false]);
    assert_finds(&result.findings, Severity::Note, "was left out (2 places)");

    job.plates[0].parts[0].edits.contour_mut(2).lead_out = Some(LeadOut::KINDS[1]);
    assert_is_refused(&job, plan(&job));
    job.cutting.rapids.slug_drop_size = 50.0;
    let result = sound_plan(&job);
    assert_eq!((has_lead_outs(&result), lifts(&result)), ([true; 3], 0));
}

#[test]
fn one_cut_off_is_reached_but_a_second_and_a_restart_are_refused() {
    let mut job = grid_job(3, 3, 5.0);
    job.plates[0].cut_offs.push(upright(300.0));
    let plans = [plan_with_a_way(&job)];
    assert!(post_plates(&job, &plans, &PostOptions::default()).is_ok());
    let restart =
        crate::post::post_restart(&job, Restart { plate: 0, position: 2, skipped_cuts: 0 }, &PostOptions::default());
    assert_eq!(restart.err(), Some(PostError::RestartNeedsLift));

    job.plates[0].cut_offs.push(upright(600.0));
    assert_is_refused(&job, plan(&job));
}
