use super::*;

fn lines(ends: &[[[f64; 2]; 2]]) -> std::sync::Arc<Vec<Contour>> {
    ends.iter().map(|ends| Contour::polyline(ends.map(Point::from))).collect::<Vec<_>>().into()
}

#[test]
fn slits_are_pierced_and_cut_on_their_lines_after_the_marks_and_before_the_holes() {
    let mut rng = Rng::with_seed(1);
    for method in [SequenceMethod::Fastest, SequenceMethod::LeastCode].into_iter().cycle().take(20) {
        let mut job = job_of([]);
        job.cutting.sequence.method = method;
        let pose = testing::pose(&mut rng, 0.0);
        add(&mut job, bracket(), Pose { offset: Point::new(500.0, 300.0), ..pose });
        // One is free, one opens into the scrap, and one into a hole.
        job.drawings[0].slits = lines(&[
            [[145.0, 110.0], [145.0, 150.0]],
            [[192.0, 100.0], [192.0, 120.0]],
            [[125.0, 142.0], [125.0, 152.0]],
        ]);
        job.drawings[0].marks = lines(&[[[105.0, 155.0], [115.0, 155.0]]]);
        let result = sound_plan(&job);
        let cuts = &result.parts[0].cuts;
        assert!(
            cuts[0].kind == CutKind::Mark
                && cuts[1..4].iter().all(|cut| cut.kind == CutKind::Slit && cut.pierces(&job.machine))
        );
        assert!((cuts[1..4].iter().map(|cut| length(cut, MoveKind::Path)).sum::<f64>() - 70.0).abs() < 1e-6);
    }
}

#[test]
fn slits_that_divide_their_part_are_an_error() {
    let across = lines(&[[[145.0, 100.0], [145.0, 160.0]]]);
    let through_a_hole = lines(&[[[125.0, 100.0], [125.0, 118.0]], [[125.0, 142.0], [125.0, 159.9]]]);
    for slits in [across, through_a_hole] {
        let mut job = job_of([bracket()]);
        job.drawings[0].slits = slits;
        assert_finds(&plan(&job).findings, Severity::Error, "slits cut a piece off");
    }
}

#[test]
fn parts_with_slits_share_their_cuts() {
    let mut job = plain_grid(3, 2);
    job.drawings[0].slits = lines(&[[[30.0, 0.0], [30.0, 25.0]]]);
    assert_eq!(sound_plan(&job).cuts().filter(|(_, cut)| cut.kind == CutKind::Slit).count(), 6);
}

#[test]
fn a_slot_or_a_wedge_that_is_narrower_than_the_kerf_warns_and_does_not_stop_the_job() {
    let wedge = [
        [100.0, 100.0],
        [150.0, 100.0],
        [150.05, 130.0],
        [150.1, 100.0],
        [200.0, 100.0],
        [200.0, 160.0],
        [100.0, 160.0],
    ];
    let slotted = Region::new(bracket().outline, vec![rectangle(120.0, 110.0, 0.1, 30.0)]);
    for region in [Region::solid(Contour::polygon(wedge.map(Point::from))), slotted] {
        assert_finds(&sound_plan(&job_of([region])).findings, Severity::Warning, "narrower than the kerf");
    }
}

#[test]
fn no_cut_starts_at_the_mouth_of_a_slot_whose_kerfs_merge() {
    let stub =
        [[0.0, 0.0], [50.0, 0.0], [50.017, 9.9], [50.217, 9.9], [50.3, 0.0], [100.0, 0.0], [100.0, 60.0], [0.0, 60.0]];
    let mut job = job_of([]);
    add(&mut job, Region::solid(Contour::polygon(stub.map(Point::from))), Pose::at(Point::new(100.0, 100.0)));
    let strategy = ContourCuttingStrategy::new(&job, &job.plates[0]).unwrap();
    let start = strategy.apply(0, Point::new(150.1, 90.0)).cuts[0].start();
    assert!(start.distance(Point::new(150.15, 100.0)) > 0.4, "{start:?}");
}
