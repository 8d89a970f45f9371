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
        let freed: Vec<_> = result.cuts().filter(|(_, cut)| cut.frees.is_some()).map(|(_, cut)| cut.contour).collect();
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
    assert!((length(cut, MoveKind::MachineTab(7)) - 2.0 * 0.762).abs() < 1e-6 && cut.frees.is_none());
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
        assert!(sound_plan(&job).cuts().all(|(_, cut)| cut.frees.is_none()));
    }
}

#[test]
fn a_microtab_that_its_lead_in_cuts_away_holds_nothing() {
    let mut job = job_of([block(100.0, 100.0, 50.0, 50.0)]);
    for (gap, holds) in [(0.762, false), (2.0, true)] {
        set_leads(&mut job, LeadIn::Arc { radius: 1.5, sweep_degrees: 180.0 }, LeadOut::Microtab { gap });
        let result = sound_plan(&job);
        assert_eq!(cut_of(&result, 0, 0).frees.is_none(), holds);
        assert_eq!(
            result.findings.iter().any(|finding| finding.text(Units::Millimetres).contains("too little of a tab")),
            !holds
        );
    }
}

#[test]
fn a_slug_that_tabs_tie_parts_to_gets_no_lead_out() {
    let frame = Region::new(rectangle(100.0, 100.0, 200.0, 200.0), vec![rectangle(140.0, 140.0, 120.0, 120.0)]);
    for (has_guest, has_tabs) in [(true, true), (true, false), (false, true)] {
        let mut job = job_of([frame.clone()].into_iter().chain(has_guest.then(|| block(180.0, 180.0, 40.0, 40.0))));
        set_leads(&mut job, LeadIn::KINDS[1], LeadOut::KINDS[1]);
        (job.cutting.tabs_enabled, job.cutting.tab.min_cutout) = (has_tabs, 199.0);
        let lead_out = length(cut_of(&sound_plan(&job), 0, 1), MoveKind::LeadOut);
        assert_eq!(lead_out == 0.0, has_guest && has_tabs);
    }
}
