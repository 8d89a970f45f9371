//! Several cut-offs to a plate.

use super::*;

/// A panel that leaves the right end of the plate from X 616, and a band along the top from Y 416.
fn job_with_an_l() -> Job {
    let mut job = Job { least_remnant: 100.0, ..job_of([block(10.0, 10.0, 600.0, 400.0)]) };
    assert_eq!(job.add_offered_cut_offs([0]), 2);
    job
}

fn clamp_at(x: f64, y: f64) -> Bounds {
    Bounds::of([Point::new(x, y), Point::new(x + 60.0, y + 20.0)])
}

fn is_upright(cut: &Cut) -> bool {
    (cut.pierce().x - cut.end().x).abs() < 1e-6
}

#[test]
fn the_second_cut_off_is_reached_head_up_and_runs_towards_the_first() {
    let result = sound_plan(&job_with_an_l());
    let [end, band] = &result.cut_offs[..] else { panic!("two cut-offs") };
    assert!(is_upright(end) && band.rapid.head_up);
    assert!(band.pierce().distance(Point::new(5.0, 416.0)) + band.end().distance(Point::new(616.0, 416.0)) < 1e-6);
}

#[test]
fn the_cut_off_that_parts_the_skeleton_from_the_clamps_comes_last() {
    let mut job = job_with_an_l();
    job.plates[0].clamps.push(clamp_at(800.0, 0.0));
    let mut result = sound_plan(&job);
    assert!(is_upright(&result.cut_offs[1]));
    result.cut_offs.reverse();
    assert_finds(&checked(&job, &result), Severity::Error, "an earlier one has set loose");
}

#[test]
fn a_remnant_is_divided_before_it_is_freed() {
    let mut job = job_with_an_l();
    job.plates[0].cut_offs = job.added_cut_off(&job.plates[0], &[Point::new(700.0, 300.0), Point::new(800.0, 300.0)]);
    let result = sound_plan(&job);
    let place_of = |y: f64| result.cut_offs.iter().position(|cut| !is_upright(cut) && cut.end().y == y).unwrap();
    assert!(place_of(300.0) < result.cut_offs.iter().position(is_upright).unwrap());
}

#[test]
fn a_machine_that_cannot_lift_is_offered_one_cut_off_and_refuses_two_by_name() {
    let mut job = job_with_an_l();
    job.machine.post_mut().blocks.extend([(Block::HeadUp, String::new()), (Block::HeadDown, String::new())]);
    assert_finds(&plan(&job).findings, Severity::Error, "only one cut-off");
    job.plates[0].cut_offs.clear();
    assert_eq!(job.add_offered_cut_offs([0]), 1);
    assert_eq!(job.offered_cut_offs(&job.plates[0]), None);
    sound_plan(&job);
}

#[test]
fn offers_round_scattered_panels_and_clamps_are_cut_without_a_finding() {
    let (mut rng, mut with_several) = (Rng::with_seed(5), 0);
    for _ in 0..60 {
        let mut panels = Vec::new();
        for (x, y) in (0..4).flat_map(|column| (0..3).map(move |row| (40.0 + 235.0 * f64::from(column), row))) {
            let (width, height) = (testing::between(&mut rng, 60.0, 220.0), testing::between(&mut rng, 60.0, 160.0));
            panels.extend((rng.u8(0..3) == 0).then(|| block(x, 40.0 + 175.0 * f64::from(y), width, height)));
        }
        let mut job = Job { least_remnant: 100.0, ..job_of(panels) };
        for _ in 0..rng.u8(0..4) {
            let edge = if rng.bool() { 0.0 } else { 580.0 };
            job.plates[0].clamps.push(clamp_at(testing::between(&mut rng, 0.0, 940.0), edge));
        }
        let count = job.add_offered_cut_offs([0]);
        with_several += usize::from(count > 1);
        let remnants = job.remnants(&job.plates[0]);
        assert_eq!(remnants.len(), count);
        for remnant in remnants {
            assert!(remnant.bounds().shorter_side() >= 100.0 && remnant.bounds().area() - remnant.area() < 1.0);
        }
        let result = sound_plan(&job);
        assert!(
            result.findings.iter().all(|finding| !finding.text(Units::Millimetres).contains("cut-off")),
            "{:?}",
            result.findings
        );
        assert!(result.cut_offs.iter().skip(1).all(|cut| cut.rapid.head_up));
    }
    assert!(with_several > 30);
}
