use super::*;

const SLOW: Pace = Pace::new(40.0, 70.0);

fn length_at(cut: &Cut, pace: Pace) -> f64 {
    cut.moves.iter().filter(|each| each.pace == pace).map(|each| each.segment.length()).sum()
}

/// The perimeter of the first part starts in the middle of its first side.
fn with_corners(region: Region, corners: Corners) -> Job {
    let mut job = job_of([region]);
    job.plates[0].parts[0].edits.contour_mut(0).start = Some(20.0);
    job.cutting.feed_rules.corners = corners;
    job
}

fn ell() -> Region {
    let corners = [[100, 100], [200, 100], [200, 130], [130, 130], [130, 200], [100, 200]];
    Region::solid(Contour::polygon(corners.map(|[x, y]| Point::new(x.into(), y.into()))))
}

#[test]
fn leads_and_small_holes_take_the_lower_pace_and_more_time() {
    let mut job = job_of([bracket()]);
    let plain = sound_plan(&job);
    assert!(plain.cuts().flat_map(|(_, cut)| &cut.moves).all(|each| each.pace == Pace::FULL));
    job.cutting.feed_rules.lead_in = Some(Pace::new(50.0, 60.0));
    job.cutting.feed_rules.small_holes = Some(SmallHoles { diameter: 24.0, pace: SLOW });
    let result = sound_plan(&job);
    let paces = |contour| [0, 1].map(|index| cut_of(&result, 0, contour).moves[index].pace);
    assert_finds(&result.findings, Severity::Warning, "stops with the beam on");
    assert_eq!(paces(1), [Pace::new(40.0, 60.0), SLOW]);
    assert_eq!([paces(0), paces(2)], [[Pace::new(50.0, 60.0), Pace::FULL]; 2]);

    let hole_secs = 60.0 * length(cut_of(&result, 0, 1), MoveKind::Path) / job.cutting.feed;
    let added = result.estimate(&job).cutting_secs - plain.estimate(&job).cutting_secs;
    assert!((1.5 * hole_secs..1.5 * hole_secs + 0.25).contains(&added), "{added}");
}

#[test]
fn only_sharp_corners_of_metal_are_slowed() {
    for kerf in [0.0, 0.2, 1.0] {
        let mut job = with_corners(ell(), Corners::Slow { distance: 3.0, pace: SLOW });
        job.cutting.kerf = kerf;
        let slowed = length_at(cut_of(&sound_plan(&job), 0, 0), SLOW);
        assert!((slowed - 5.0 * (6.0 + kerf * std::f64::consts::FRAC_PI_4)).abs() < 1e-6, "{kerf}: {slowed}");
        job.cutting.feed_rules.sharp_turn_degrees = 100.0;
        assert_eq!(length_at(cut_of(&sound_plan(&job), 0, 0), SLOW), 0.0);
    }
}

#[test]
fn slowed_groups_release_their_parts_at_the_same_places() {
    let mut job = plain_grid(3, 2);
    let places = |job: &Job| -> Vec<Point> {
        let ends = |cut: &Cut| cut.releases.iter().map(|each| cut.moves[each.after_moves - 1].segment.end()).collect();
        sound_plan(job).cuts().flat_map(|(_, cut)| -> Vec<Point> { ends(cut) }).collect()
    };
    let plain = places(&job);
    job.cutting.feed_rules.corners = Corners::Slow { distance: 3.0, pace: SLOW };
    assert_eq!((plain.len(), places(&job)), (6, plain));
    assert!(sound_plan(&job).cuts().map(|(_, cut)| length_at(cut, SLOW)).sum::<f64>() > 18.0);
}

#[test]
fn round_corners_take_off_the_tips_and_keep_a_start_that_was_set_by_hand() {
    let job = with_corners(ell(), Corners::Round { radius: 2.0 });
    let result = sound_plan(&job);
    let cut = cut_of(&result, 0, 0);
    let is_fillet = |each: &&Move| matches!(each.segment, Segment::Arc(arc) if (arc.radius() - 2.1).abs() < 1e-6);
    assert_eq!(cut.moves.iter().filter(is_fillet).count(), 5);
    assert_near(cut.start(), 120.0, 99.9);
}

#[test]
fn a_loop_is_cut_only_where_it_has_room() {
    let mut job = with_corners(block(100.0, 100.0, 60.0, 40.0), Corners::Loop { radius: 3.0 });
    let loops = |job: &Job| segments(cut_of(&sound_plan(job), 0, 0), MoveKind::CornerLoop).len() / 3;
    assert_eq!(loops(&job), 4);
    add(&mut job, block(165.0, 80.0, 60.0, 80.0), Pose::default());
    assert_eq!(loops(&job), 2);
    assert_finds(&sound_plan(&job).findings, Severity::Note, "no room for a loop at a corner (2 places)");
    job.machine.post_mut().blocks.insert(Block::HeadUp, String::new());
    assert_eq!(loops(&job), 0);
    job.cutting.rapids.slug_drop_size = 12.0;
    assert_eq!(loops(&job), 2);
}

#[test]
fn tiny_holes_are_pierced_marked_or_left_out() {
    let holes = vec![Contour::circle(Point::new(120.0, 120.0), 0.6), Contour::circle(Point::new(150.0, 120.0), 0.75)];
    let mut job = job_of([Region::new(rectangle(100.0, 100.0, 80.0, 40.0), holes)]);
    let (round, outer) = (CutKind::Contour(ContourType::ArcCircle), CutKind::Contour(ContourType::External));
    for (treatment, kinds, severity) in [
        (HoleTreatment::Pierce, vec![CutKind::Pierce, round, outer], Severity::Note),
        (HoleTreatment::Mark, vec![CutKind::Mark, CutKind::Mark, round, outer], Severity::Note),
        (HoleTreatment::Skip, vec![round, outer], Severity::Warning),
    ] {
        job.cutting.feed_rules.tiny_holes.treatment = treatment;
        let result = sound_plan(&job);
        assert_eq!(result.cuts().map(|(_, cut)| cut.kind).collect::<Vec<_>>(), kinds);
        assert_finds(&result.findings, severity, "1 hole is too small for the thickness");
        let first = &result.parts[0].cuts[0];
        if treatment != HoleTreatment::Skip {
            assert_near(first.pierce().lerp(first.end(), 0.5), 120.0, 120.0);
        }
        assert!(result.estimate(&job).total_secs().is_finite());
    }
}

#[test]
fn passes_go_round_a_closed_line_and_to_and_fro_on_an_open_one() {
    let mut job = job_of([block(100.0, 100.0, 60.0, 40.0)]);
    for (has_tabs, passes, made) in [(false, 2, 2.0), (false, 3, 3.0), (true, 2, 3.0), (true, 3, 3.0)] {
        (job.cutting.tabs_enabled, job.cutting.feed_rules.passes) = (has_tabs, passes);
        for (_, cut) in sound_plan(&job).cuts() {
            assert!((length(cut, MoveKind::Repeat) / length(cut, MoveKind::Path) + 1.0 - made).abs() < 1e-9);
        }
    }
}

#[test]
fn any_rules_together_give_a_sound_plan_with_loops_in_scrap() {
    let mut loops = 0;
    for seed in 0..32 {
        let rng = &mut Rng::with_seed(seed);
        let mut job = if seed % 8 < 4 { random_job(rng) } else { plain_grid(rng.u8(1..4), rng.u8(2..4)) };
        let set = &mut job.cutting;
        set.feed_rules = FeedRules { corners: Corners::KINDS[seed as usize % 4], ..set.feed_rules.with_usual_values() };
        (set.feed_rules.passes, set.tabs_enabled) = (rng.u32(1..4), rng.u8(..4) == 0);
        (set.heat.least_distance, set.heat.last_side_on_solid) = (rng.f64() * 100.0, rng.bool());
        set.heat.pre_pierce = PrePierce::ALL[rng.usize(..3)];
        job.machine.post_mut().kerf_in_control = rng.bool();
        let (result, regions) = (sound_plan(&job), placed_regions(&job));
        for segment in result.cuts().flat_map(|(_, cut)| segments(cut, MoveKind::CornerLoop)) {
            loops += 1;
            assert!(samples(segment).all(|point| regions.iter().all(|region| !region.contains(point))), "{seed}");
        }
    }
    assert!(loops > 30, "{loops}");
}
