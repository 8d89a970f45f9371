use super::*;

fn by_size(mut job: Job) -> Job {
    (job.cutting.tabs_enabled, job.cutting.tab.by_size.enabled) = (true, true);
    job
}

/// A small part, a large one and a strip.
fn three_sizes() -> Job {
    job_of([block(20.0, 20.0, 100.0, 60.0), block(200.0, 20.0, 300.0, 200.0), block(20.0, 300.0, 600.0, 30.0)])
}

fn tabs(result: &PlateResult, part: usize) -> Vec<Point> {
    let after_tabs = result.cuts().filter(|(owner, cut)| *owner == Some(part) && cut.follows_tab);
    after_tabs.map(|(_, cut)| cut.start()).collect()
}

fn counts(job: &Job) -> [usize; 3] {
    let result = sound_plan(job);
    [0, 1, 2].map(|part| tabs(&result, part).len())
}

#[test]
fn small_parts_are_held_and_thin_ones_at_both_ends() {
    let mut job = by_size(three_sizes());
    assert_eq!(counts(&job), [1, 0, 2]);
    for count in 2..=5 {
        job.cutting.tab.placement = TabPlacement::Count(count);
        let held = tabs(&sound_plan(&job), 2);
        assert!(
            held.len() == count as usize && held.iter().any(|at| at.x < 21.0) && held.iter().any(|at| at.x > 619.0)
        );
    }
}

#[test]
fn size_and_shape_are_judged_at_any_angle() {
    let set = by_size(Job::default()).cutting;
    let corners = [[0.0, 0.0], [400.0, 0.0], [400.0, 15.0], [15.0, 15.0], [15.0, 400.0], [0.0, 400.0]];
    let angle = Region::solid(Contour::polygon(corners.map(Point::from)));
    for seed in 0..20 {
        let pose = testing::pose(&mut Rng::with_seed(seed), 100.0);
        let held = |region: &Region| {
            let holding = set.holding(&Drawing::new("", region.placed(&pose)));
            (holding.allows_tabs(0), holding.ends.is_some())
        };
        assert_eq!(held(&Region::rectangle(149.0, 149.0)), (true, false));
        assert_eq!(held(&Region::rectangle(400.0, 41.0)), (false, false));
        assert_eq!(held(&Region::rectangle(400.0, 39.0)), (true, true));
        assert_eq!(held(&angle), (true, true));
    }
}

#[test]
fn a_drawing_overrules_the_set() {
    let mut job = by_size(three_sizes());
    (job.drawings[0].tabs, job.drawings[1].tabs) = (TabRule::Never, TabRule::Always);
    assert_eq!(counts(&job), [0, 1, 2]);
    job.cutting.tabs_enabled = false;
    assert_eq!(counts(&job), [0, 1, 0]);
    job.cutting.tab.width = 0.0;
    assert!(PlateProcessor::new(&job).unwrap_err().to_string().contains("the tab's width"));
}

#[test]
fn the_checks_take_a_gap_that_the_plan_does_not_show_as_a_tab_for_a_fault() {
    let mut job = three_sizes();
    job.cutting.tabs_enabled = true;
    let mut result = sound_plan(&job);
    result.tabs.retain(|tab| tab.part != 1);
    let findings = checked(&job, &result);
    assert_finds(&findings, Severity::Error, "\"part-1\": a stretch of a contour is left uncut");
    assert_eq!(findings.len(), 1);
}

#[test]
fn groups_hold_their_small_and_thin_members_only() {
    let loose = |width: f64, height: f64| {
        let poses = [0.0, 1.0, 2.0].map(|row| Pose::at(Point::new(50.0, 50.0 + row * (height + 0.2))));
        let result = sound_plan(&by_size(job_of_group(Region::rectangle(width, height), 0.2, poses)));
        let moves: Vec<Segment> = result.cuts().flat_map(|(_, cut)| &cut.moves).map(|each| each.segment).collect();
        let is_uncut = |at: &Point| moves.iter().all(|each| each.distance_to(*at) > 0.2);
        let ends = poses.map(|pose| [-0.1, width + 0.1].map(|x| pose.apply(Point::new(x, height / 2.0))));
        let freed = result.cuts().flat_map(|(_, cut)| &cut.releases).filter(|each| each.part().is_some()).count();
        (freed, ends.into_iter().flatten().filter(is_uncut).count())
    };
    assert_eq!(loose(60.0, 40.0).0, 0);
    assert_eq!(loose(300.0, 150.0), (3, 0));
    assert_eq!(loose(500.0, 30.0), (0, 6));
}
