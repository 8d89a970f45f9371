use super::*;

/// By sampling, which shares nothing with the planner or the replay.
pub(super) fn assert_rapids_keep_clear(job: &Job, result: &PlateResult) {
    let clearance = job.machine.head_clearance;
    let mut loose: Vec<Contour> = Vec::new();
    for (_, cut) in result.cuts() {
        let from = cut.rapid.waypoints[0];
        let lowered = if cut.rapid.head_up { Vec::new() } else { cut.rapid.legs().flat_map(samples).collect() };
        for point in lowered {
            for piece in loose.iter().filter(|piece| piece.bounds().distance_to(point) <= clearance) {
                let distance = piece.distance_to(point);
                assert!(distance < 1e-6 || !piece.contains(point), "over a loose piece at {point:?}");
                assert!(
                    distance > clearance - 1e-6 || point.distance(from) <= 3.0 * clearance,
                    "too near at {point:?}"
                );
            }
        }
        loose.extend(cut.releases.iter().filter(|piece| piece.fate != Fate::Drops).map(Release::outline));
    }
}

#[test]
fn no_head_down_rapid_meets_a_loose_piece() {
    let mut rng = Rng::with_seed(8);
    for (round, method) in SequenceMethod::ALL.into_iter().cycle().take(18).enumerate() {
        let mut job = random_job(&mut rng);
        job.cutting.sequence.method = method;
        job.cutting.rapids.planner = if round % 4 == 0 { RapidPlanner::Direct } else { RapidPlanner::Avoid };
        job.machine.head_clearance = [0.0, 2.0, 2.0, 6.0][rng.usize(..4)];
        job.machine.quadrant = Quadrant::ALL[round % 4];
        set_leads(&mut job, LeadIn::KINDS[rng.usize(..6)], LeadOut::KINDS[rng.usize(..5) % 4]);
        let result = sound_plan(&job);

        assert_rapids_keep_clear(&job, &result);
        let cuts: Vec<&Cut> = result.cuts().map(|(_, cut)| cut).collect();
        assert!(cuts[0].rapid.head_up && cuts.iter().all(|cut| cut.rapid.waypoints.last() == Some(&cut.pierce())));
        assert!(cuts.windows(2).all(|pair| pair[1].rapid.waypoints[0] == pair[0].end()));
        assert!(result.parts.iter().all(|part| part.cuts.last().unwrap().contour == Some(0)));
        let place = |part| result.parts.iter().position(|each| each.part == part).unwrap();
        assert!(place(16) < place(0), "the part in the window comes before its frame");
        assert_eq!(result.parts[place(0)].cuts[0].kind, CutKind::Mark);
    }
}

/// The first part is cut and left on its far side, so that it lies in the way to the second.
pub(super) fn blocked_job(planner: RapidPlanner) -> Job {
    let mut job = job_of([block(100.0, 100.0, 40.0, 40.0), block(200.0, 100.0, 40.0, 40.0)]);
    (job.cutting.sequence.method, job.cutting.rapids.planner) = (SequenceMethod::Manual, planner);
    for part in job.plates[0].parts.iter_mut() {
        part.edits.contour_mut(0).start = Some(140.0);
    }
    job
}

#[test]
fn avoid_goes_round_what_makes_direct_lift_unless_lifting_is_quicker() {
    let rapid = |job: &Job| cut_of(&sound_plan(job), 1, 0).rapid.clone();
    let piece = Some(Obstacle::Piece { part: 0, contour: 0 });
    let direct = rapid(&blocked_job(RapidPlanner::Direct));
    assert!(direct.head_up && direct.blocked_by == piece);

    let mut job = blocked_job(RapidPlanner::Avoid);
    let detour = rapid(&job);
    assert!(!detour.head_up && detour.waypoints.len() > 2 && detour.blocked_by == piece);
    (job.machine.lift_secs, job.machine.lower_secs) = (0.01, 0.01);
    assert!(rapid(&job).head_up);
}

#[test]
fn what_is_held_or_has_dropped_is_no_obstacle() {
    let mut job = blocked_job(RapidPlanner::Direct);
    job.cutting.external.lead_out = LeadOut::Microtab { gap: 0.8 };
    assert!(!cut_of(&sound_plan(&job), 1, 0).rapid.head_up);
    job.cutting.rapids.longest_head_down = 50.0;
    assert!(cut_of(&sound_plan(&job), 1, 0).rapid.head_up);

    (job.cutting.rapids.longest_head_down, job.machine.longest_head_down) = (0.0, 50.0);
    assert!(cut_of(&sound_plan(&job), 1, 0).rapid.head_up);

    let mut job = job_of([bracket()]);
    job.cutting.internal.lead_out = LeadOut::KINDS[1];
    assert_eq!(sound_plan(&job).estimate(&job).lifts, 1, "the lead-out ends over the slug");
    job.cutting.rapids.slug_drop_size = 50.0;
    assert_eq!(sound_plan(&job).estimate(&job).lifts, 0);
}

#[test]
fn the_lowered_head_crosses_no_clamp_and_no_hole_in_the_plate() {
    let wall = rectangle(170.0, 1.0, 10.0, 598.0);
    let mut job = blocked_job(RapidPlanner::Avoid);
    job.plates[0].parts[0].edits.contour_mut(0).start = Some(60.0);
    assert_eq!(cut_of(&sound_plan(&job), 1, 0).rapid.waypoints.len(), 2);

    job.plates[0].clamps.push(wall.bounds());
    assert_eq!(cut_of(&sound_plan(&job), 1, 0).rapid.blocked_by, Some(Obstacle::Clamp(0)));
    job.plates[0].clamps.clear();
    job.plates[0].shape = Region::new(rectangle(0.0, 0.0, 1000.0, 600.0), vec![wall]).into();
    assert!(cut_of(&sound_plan(&job), 1, 0).rapid.head_up);
}

#[test]
fn the_default_beats_least_code_with_direct() {
    let mut gained_secs = 0.0;
    for seed in 0..8 {
        let mut job = random_job(&mut Rng::with_seed(seed));
        gained_secs -= sound_plan(&job).estimate(&job).travel_secs();
        (job.cutting.sequence.method, job.cutting.rapids.planner) = (SequenceMethod::LeastCode, RapidPlanner::Direct);
        gained_secs += sound_plan(&job).estimate(&job).travel_secs();
        job.cutting.rapids.planner = RapidPlanner::SafeHeight;
        assert!(sound_plan(&job).cuts().all(|(_, cut)| cut.rapid.head_up));
    }
    assert!(gained_secs > 0.0, "{gained_secs}");
}

#[test]
fn cut_offs_come_last_and_a_restart_keeps_the_rest_of_the_plan() {
    let mut job = random_job(&mut Rng::with_seed(4));
    job.plates[0].cut_offs =
        [600.0, 800.0].map(|x| Contour::polyline([Point::new(x, 0.0), Point::new(x, 600.0)])).into();
    let whole = sound_plan(&job);
    assert_eq!(whole.cuts().last().map(|(part, cut)| (part, cut.kind)), Some((None, CutKind::CutOff)));
    assert!(whole.cut_offs[1].rapid.head_up);

    assert_eq!(whole, plan(&job), "a restart relies on the same job giving the same plan");
    let rest = whole.restarted_within(5, 0).unwrap();
    assert_eq!((&rest.already_cut[..], &rest.parts[1..]), (&whole.parts[..5], &whole.parts[6..]));
    assert!(rest.parts[0].cuts[0].rapid.head_up && rest.cut_offs == whole.cut_offs);
    assert_eq!(whole.restarted_within(whole.parts.len(), 0), None);
}

#[test]
fn the_time_follows_from_feed_acceleration_pierces_and_lifts() {
    let mut job = job_of([]);
    job.plates[0].cut_offs = vec![Contour::polyline([Point::new(0.0, 600.0), Point::new(0.0, 0.0)])];
    (job.cutting.feed, job.machine.rapid_speed, job.machine.acceleration) = (6000.0, 30_000.0, 1000.0);
    (job.cutting.kerf, job.machine.edge_inset) = (0.0, 0.0);
    let result = sound_plan(&job);
    let time = result.estimate(&job);
    let parts = [time.cutting_secs, time.piercing_secs, time.rapid_secs, time.lift_secs];
    assert!(
        parts.iter().zip([6.1, 0.3, 2.5, 0.6]).all(|(found, expected)| (found - expected).abs() < 1e-9),
        "{time:?}"
    );

    let timeline = result.timeline(&job);
    let halfway = timeline.span_at(1.55).unwrap();
    assert_near(halfway.position_at(1.55), 500.0, 600.0);
    assert!(halfway.height_at(1.55) == 1.0 && (timeline.total_secs() - time.total_secs()).abs() < 1e-9);
}

#[test]
fn a_plan_can_be_cancelled() {
    let job = job_of([bracket()]);
    assert_eq!(PlateProcessor::new(&job).unwrap().process_until(&job.plates[0], &|| true), None);
}
