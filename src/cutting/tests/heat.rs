use super::*;

fn perforated() -> Job {
    let centres = (0..144).map(|index| Point::new((index % 12).into(), (index / 12).into()) * 12.0);
    let holes = centres.map(|centre| Contour::circle(centre + Point::new(115.0, 115.0), 4.0)).collect();
    job_of([Region::new(rectangle(100.0, 100.0, 162.0, 162.0), holes)])
}

fn hottest(job: &Job) -> f64 {
    sound_plan(job).heat_map(job, &job.plates[0]).hottest().0
}

#[test]
fn one_straight_cut_is_the_unit_of_heat() {
    let job = job_of([block(105.0, 105.0, 800.0, 400.0)]);
    let map = sound_plan(&job).heat_map(&job, &job.plates[0]);
    let at =
        |x, y| map.peaks[(0..map.peaks.len()).find(|&cell| map.cell_bounds(cell).contains(Point::new(x, y))).unwrap()];
    assert!((0.9..1.05).contains(&at(301.0, 105.0)) && at(501.0, 301.0) == 0.0, "{}", at(301.0, 105.0));
}

#[test]
fn cutouts_keep_their_distance_and_the_plate_stays_cooler() {
    for method in [SequenceMethod::Fastest, SequenceMethod::Advanced] {
        let mut job = perforated();
        job.cutting.sequence.method = method;
        let close = hottest(&job);
        job.cutting.heat.least_distance = 40.0;
        let pierces: Vec<Point> = sound_plan(&job).cuts().map(|(_, cut)| cut.pierce()).take(144).collect();
        assert!(pierces.windows(3).all(|run| run[2].distance(run[0]).min(run[2].distance(run[1])) >= 40.0));
        assert!(hottest(&job) < 0.8 * close, "{} of {close}", hottest(&job));
    }
}

#[test]
fn parts_keep_their_distance_and_guests_stay_before_their_hosts() {
    for method in SequenceMethod::ALL.into_iter().filter(|method| *method != SequenceMethod::Manual) {
        let mut job = random_job(&mut Rng::with_seed(3));
        (job.cutting.sequence.method, job.cutting.heat.least_distance) = (method, 70.0);
        let order: Vec<usize> = sound_plan(&job).parts.iter().map(|each| each.part).collect();
        let centre = |part: usize| job.part_bounds(&job.plates[0].parts[part]).centre();
        assert!(order[..8].windows(2).all(|pair| centre(pair[0]).distance(centre(pair[1])) > 100.0), "{method:?}");
        assert!(order.iter().position(|&part| part == 16) < order.iter().position(|&part| part == 0));
    }
}

#[test]
fn a_distance_that_cannot_be_kept_is_noted() {
    let mut job = job_of([bracket()]);
    job.cutting.heat.least_distance = 200.0;
    assert_finds(&sound_plan(&job).findings, Severity::Note, "between cuts is not kept");
}

#[test]
fn a_perimeter_ends_away_from_the_edge_and_from_what_is_cut() {
    for method in [SequenceMethod::Fastest, SequenceMethod::RightSide] {
        let mut job = job_of([0.0, 1.0, 2.0].map(|step| block(780.0 + 65.0 * step, 490.0, 60.0, 100.0)));
        (job.cutting.sequence.method, job.cutting.heat.last_side_on_solid) = (method, true);
        let result = sound_plan(&job);
        for (position, part) in result.parts.iter().enumerate() {
            let end = part.cuts[0].end();
            let mut gone = result.parts[..position].iter().map(|each| job.part_bounds(&job.plates[0].parts[each.part]));
            assert!(end.y < 565.0 && gone.all(|bounds| bounds.distance_to(end) > 35.0), "{method:?} {end:?}");
        }
    }
}

#[test]
fn pre_pierces_come_first_and_each_cut_is_pierced_once() {
    let mut job = job_of([bracket(), block(300.0, 100.0, 50.0, 50.0)]);
    job.cutting.sequence.method = SequenceMethod::Manual;
    for (which, wanted) in [(PrePierce::Part, "pppcccpc"), (PrePierce::Plate, "ppppcccc")] {
        job.cutting.heat.pre_pierce = which;
        let result = sound_plan(&job);
        let made: String = result.cuts().map(|(_, cut)| if cut.pierces(&job.machine) { 'p' } else { 'c' }).collect();
        assert_eq!((made.as_str(), result.estimate(&job).pierces), (wanted, 4));
        assert_eq!(
            result.restarted_within(1, 0).unwrap().estimate(&job).pierces,
            1,
            "a restart trusts no earlier pierce"
        );
    }
    job.machine.post_mut().blocks.insert(Block::BeamOn, "M3 S100\nG4 P1".into());
    let result = sound_plan(&job);
    assert_finds(&result.findings, Severity::Warning, "nothing is pre-pierced");
    assert_eq!(result.cuts().count(), 4);
}

#[test]
fn the_replay_misses_a_pre_pierce() {
    let mut job = job_of([bracket()]);
    job.cutting.heat.pre_pierce = PrePierce::Part;
    let mut result = sound_plan(&job);
    result.parts[0].cuts.remove(0);
    let findings = checked(&job, &result);
    assert_finds(&findings, Severity::Error, "none was made before");
}
