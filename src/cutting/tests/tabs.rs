use super::*;

fn tabbed(kind: TabKind, placement: TabPlacement) -> Job {
    let mut job = job_of([bracket()]);
    job.cutting.tabs_enabled = true;
    (job.cutting.tab.kind, job.cutting.tab.placement, job.cutting.tab.min_cutout) = (kind, placement, 25.0);
    job
}

fn perimeter_cuts(result: &PlateResult) -> Vec<&Cut> {
    result.cuts().map(|(_, cut)| cut).filter(|cut| cut.contour == Some(0)).collect()
}

#[test]
fn tabs_leave_their_gaps_away_from_corners_and_hold_the_piece() {
    for (placement, count) in [(TabPlacement::Count(4), 4), (TabPlacement::Distance(55.0), 6)] {
        let result = sound_plan(&tabbed(TabKind::Normal, placement));
        let cuts = perimeter_cuts(&result);
        assert_eq!(cuts.len(), count + 1);
        for pair in cuts.windows(2) {
            assert!((pair[0].end().distance(pair[1].start()) - 0.762).abs() < 1e-6);
            assert!(bracket().bounds().corners().iter().all(|corner| corner.distance(pair[1].start()) > 1.4));
            assert!(pair[1].follows_tab && length(pair[1], MoveKind::LeadIn) > 1.0);
        }
        let freed: Vec<_> =
            result.cuts().filter(|(_, cut)| !cut.releases.is_empty()).map(|(_, cut)| cut.contour).collect();
        assert_eq!(freed, [Some(1)], "only the hole that is too small for tabs comes loose");
    }
}

#[test]
fn a_breaker_scores_the_part_to_its_depth_before_the_cuts() {
    let result = sound_plan(&tabbed(TabKind::KINDS[1], TabPlacement::Count(1)));
    for (_, score) in result.cuts().take(2) {
        let depth = bracket().contours().map(|contour| contour.distance_to(score.end())).fold(f64::MAX, f64::min);
        assert!(score.kind == CutKind::Score && bracket().contains(score.end()) && (depth - 0.3).abs() < 1e-6);
    }
}

#[test]
fn a_machine_tab_is_a_plain_gap_until_the_post_has_its_block() {
    let mut job = tabbed(TabKind::Machine { id: 7 }, TabPlacement::Count(2));
    let result = sound_plan(&job);
    assert_eq!(perimeter_cuts(&result).len(), 3);
    assert_finds(&result.findings, Severity::Warning, "no block for machine tab 7");

    job.machine.post_mut().tab_blocks.insert(7, "M101".into());
    let result = sound_plan(&job);
    let [cut] = perimeter_cuts(&result)[..] else { panic!("the beam stays on") };
    assert!((length(cut, MoveKind::MachineTab(7)) - 2.0 * 0.762).abs() < 1e-6 && cut.releases.is_empty());
}

#[test]
fn tabs_go_with_any_lead_out_overcut_and_start() {
    let mut rng = Rng::with_seed(21);
    for round in 0..24 {
        let mut job = random_job(&mut rng);
        set_leads(&mut job, LeadIn::KINDS[round % 6], LeadOut::KINDS[round % 4]);
        (job.cutting.tabs_enabled, job.cutting.external.overcut) = (true, 30.0);
        (job.cutting.tab.placement, job.cutting.tab.min_cutout) = (TabPlacement::Count(rng.u32(1..20)), 0.0);
        let edits = job.plates[0].parts[0].edits.contour_mut(0);
        (edits.start, edits.tabs) = (Some(50.0), Some(vec![50.0, 50.2, 49.0, 0.0, 520.0]));
        assert!(sound_plan(&job).cuts().all(|(_, cut)| cut.releases.is_empty()));
    }
}

#[test]
fn a_lead_in_that_would_cut_its_microtab_away_is_made_straight_unless_it_was_set_by_hand() {
    let (mut job, arc) = (job_of([block(100.0, 100.0, 50.0, 50.0)]), LeadIn::Arc { radius: 1.5, sweep_degrees: 180.0 });
    set_leads(&mut job, arc, LeadOut::Microtab { gap: 2.0 });
    assert_eq!((sound_plan(&job).held_parts, sound_plan(&job).findings), (vec![0], vec![]));
    set_leads(&mut job, arc, LeadOut::Microtab { gap: 0.762 });
    assert_eq!(sound_plan(&job).held_parts, [0]);
    assert_finds(&sound_plan(&job).findings, Severity::Note, "was made straight");
    job.plates[0].parts[0].edits.contour_mut(0).lead_in = Some(arc);
    assert!(sound_plan(&job).held_parts.is_empty());
    assert_finds(&sound_plan(&job).findings, Severity::Warning, "too little of a tab");
}

#[test]
fn a_tab_leaves_its_width_of_metal_at_any_kerf_and_with_any_lead() {
    for (kerf, lead_in) in [0.1, 0.45, 1.5].into_iter().flat_map(|kerf| LeadIn::KINDS.map(|lead| (kerf, lead))) {
        let mut job = job_of([block(100.0, 100.0, 150.0, 150.0)]);
        let set = &mut job.cutting;
        (set.tabs_enabled, set.kerf, set.tab.width, set.tab.lead_in) = (true, kerf, 1.0, lead_in);
        let result = sound_plan(&job);
        let [before, after] = perimeter_cuts(&result)[..] else { panic!("one tab") };
        let first_moves = after.moves.iter().take_while(|each| each.kind == MoveKind::LeadIn).map(|each| each.segment);
        let bridge =
            first_moves.map(|lead| lead.distance_to(before.end())).fold(after.start().distance(before.end()), f64::min);
        assert!((0.89 * (1.0 + kerf)..1.01 + kerf).contains(&bridge), "{kerf} {lead_in:?}: {bridge}");
    }
}

#[test]
fn a_part_in_a_hole_is_held_through_the_slug_and_the_frame_or_warned_of() {
    let frame = Region::new(rectangle(100.0, 100.0, 400.0, 300.0), vec![rectangle(140.0, 140.0, 320.0, 220.0)]);
    let mut job = job_of([frame, block(180.0, 180.0, 40.0, 40.0)]);
    set_leads(&mut job, LeadIn::KINDS[1], LeadOut::KINDS[1]);
    job.drawings[1].tabs = TabRule::Always;
    let result = sound_plan(&job);
    assert_eq!((result.held_parts, result.tabs.len(), result.findings), (vec![0, 1], 3, vec![]));
    job.drawings[0].tabs = TabRule::Never;
    let result = sound_plan(&job);
    assert_finds(
        &result.findings,
        Severity::Warning,
        "\"part-1\": its tabs tie it only to metal that is itself cut loose",
    );
    assert!(result.held_parts.is_empty() && length(cut_of(&result, 0, 1), MoveKind::LeadOut) == 0.0);
}

#[test]
fn the_checks_find_a_tab_that_another_cut_takes_away() {
    let job = tabbed(TabKind::Normal, TabPlacement::Count(1));
    let mut result = sound_plan(&job);
    let [before, after] = perimeter_cuts(&result)[..] else { panic!("one tab") };
    let across = Move::new(MoveKind::LeadOut, Segment::line(before.end(), after.start()));
    result.parts[0].cuts.iter_mut().find(|cut| cut.contour == Some(0)).unwrap().moves.push(across);
    assert_finds(&checked(&job, &result), Severity::Error, "tabs are to hold it to the plate, but it comes loose");
}

#[test]
fn leads_cut_no_crumb_from_a_held_slug_with_reliefs_at_its_corners() {
    use crate::geometry::{Contour, Point, Region, Segment};
    for seed in 0..24 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (neck, bulge) = (0.6 + 0.6 * rng.f64(), 1.2 + rng.f64());
        let corner =
            |index: u32| Point::new(140.0, 140.0) + Point::from_angle(f64::from(index) * 60_f64.to_radians()) * 16.0;
        let beside = |from: u32, to: u32| corner(from) + (corner(to) - corner(from)).unit() * neck;
        let mut sides = Vec::new();
        for index in 1..=6 {
            sides.push(Segment::from_bulge(beside(index, index - 1), beside(index, index + 1), bulge));
            sides.push(Segment::line(beside(index, index + 1), beside(index + 1, index)));
        }
        let outline = Contour::circle(Point::new(140.0, 140.0), 40.0);
        let mut job = job_of([Region::new(outline, vec![Contour::new(sides)])]);
        (job.cutting.tabs_enabled, job.cutting.kerf) = (true, 0.1);
        job.cutting.internal.lead_in = LeadIn::Arc { radius: 1.0 + rng.f64(), sweep_degrees: 180.0 };
        let plan = sound_plan(&job);
        assert!(plan.cuts().all(|(_, cut)| cut.releases.is_empty()), "seed {seed}");
    }
}
