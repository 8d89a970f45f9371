//! The tables, held against the layout check, which works on the true lines and arcs.

use super::{Catalogue, Detail};
use crate::geometry::{Contour, Point, Region, testing};
use crate::job::{Drawing, Job, LayoutChecker, PlateRules, Rotation};
use crate::nesting::NestOptions;
use crate::nesting::clock::Clock;
use crate::nesting::plan::Placement;
use crate::nesting::stock_plate::StockPlate;
use fastrand::Rng;

fn catalogue(job: &Job) -> Catalogue {
    let wanted = vec![1; job.drawings.len()];
    let options = NestOptions { time: None, work: Some(100_000_000), ..NestOptions::default() };
    Catalogue::new(job, &wanted, &mut StockPlate::all(job), 1.0, &Clock::new(&options))
}

fn job(regions: impl IntoIterator<Item = Region>, spacing: f64, rotation: Rotation) -> Job {
    let mut job = Job::default();
    job.cutting.part_spacing = spacing;
    let drawing = |region| Drawing { rotation: rotation.clone(), may_mirror: true, ..Drawing::new("part", region) };
    job.drawings = regions.into_iter().map(drawing).collect();
    job
}

#[test]
fn a_free_position_keeps_the_spacing_and_the_way_out_leads_to_one() {
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        let regions =
            [testing::region(&mut rng, 100.0), testing::region(&mut rng, 9.0), testing::region(&mut rng, 40.0)];
        let job = job(regions, [0.0, 3.0][seed as usize % 2], Rotation::Step(30.0));
        let (catalogue, checker) = (catalogue(&job), LayoutChecker::new(&job));
        let exact = PlateRules { slack: 0.005, ..PlateRules::of(&job, &job.empty_plate(0)) };
        let wider = PlateRules { spacing: exact.spacing + 6.0, ..exact };
        for trial in 0..40 {
            let [own, other] = [(); 2].map(|()| rng.u32(..catalogue.orientations.len() as u32));
            let detail = [Detail::Coarse, Detail::Fine][trial % 2];
            let pair =
                catalogue.pair(catalogue.orientation(own).facing, catalogue.orientation(other).facing, detail).unwrap();
            let still = catalogue.part(&Placement::new(other, Point::ZERO));
            let clashes = |rules: &PlateRules, at| {
                checker.clash(&catalogue.part(&Placement::new(own, at)), &still, rules).is_some()
            };
            for _ in 0..20 {
                let mut at = testing::point(&mut rng, 120.0) * rng.f64();
                if let Some(found) = pair.penetration(at).filter(|found| found.depth > catalogue.touch) {
                    assert!(clashes(&wider, at), "seed {seed}: far apart, yet forbidden");
                    at += Point::new(found.out_x.into(), found.out_y.into()) * f64::from(found.depth);
                    assert!(
                        pair.penetration(at).is_none_or(|left| left.depth <= catalogue.touch),
                        "seed {seed}: no way out"
                    );
                }
                assert!(!clashes(&exact, at), "seed {seed}: free, yet too close");
            }
        }
    }
}

#[test]
fn a_slot_of_exactly_the_parts_width_is_free_and_nothing_beside_it() {
    let corners = [(0, 0), (30, 0), (30, 30), (20, 30), (20, 10), (10, 10), (10, 30), (0, 30)];
    let fork = Region::new(Contour::polygon(corners.map(|(x, y)| Point::new(x.into(), y.into()))), Vec::new());
    let catalogue = catalogue(&job([fork, Region::rectangle(10.0, 10.0)], 0.0, Rotation::Fixed));
    let [fork, square] = [0, 1].map(|drawing| catalogue.orientation(catalogue.part_types[drawing].orientations[0]));
    let pair = catalogue.pair(square.facing, fork.facing, Detail::Coarse).unwrap();
    let depth = |x, y| pair.penetration(fork.bounds.min + Point::new(x, y)).map_or(0.0, |found| found.depth);
    assert!(depth(15.0, 15.0) <= catalogue.touch && depth(15.0, 22.0) <= catalogue.touch);
    for (x, y) in [(15.5, 22.0), (14.5, 22.0), (15.0, 14.5), (15.3, 14.6), (14.7, 14.6)] {
        assert!((depth(x, y) - 0.5).abs() < 0.01, "at {x}, {y}");
    }
}

#[test]
fn edges_that_are_parallel_but_for_rounding_open_no_gap() {
    let mut rng = Rng::with_seed(1);
    for round in 0..40 {
        let [width, height, rim] =
            [(100.0, 200.0), (100.0, 200.0), (15.0, 40.0)].map(|(low, high)| testing::between(&mut rng, low, high));
        let gusset = [[rim, 0.0], [width, 0.0], [width, rim], [rim, height], [0.0, height], [0.0, rim]];
        let angle = [[0.0, 0.0], [400.0, 0.0], [400.0, width], [height, width], [height, 380.0], [0.0, 380.0]];
        let regions = [gusset, angle].map(|corners| Region::solid(Contour::polygon(corners.map(Point::from))));
        let mut job = job(regions, 5.0, Rotation::Fixed);
        let level = (height - rim).atan2(width - rim).to_degrees();
        job.drawings[0].rotation = Rotation::Angles([0.0, 90.0, 180.0, 270.0].map(|turn| level + turn).into());
        let (catalogue, checker) = (catalogue(&job), LayoutChecker::new(&job));
        let (rules, other) = (PlateRules::of(&job, &job.empty_plate(0)), catalogue.part_types[1].orientations[0]);
        let still = catalogue.part(&Placement::new(other, Point::ZERO));
        for &own in &catalogue.part_types[0].orientations[..4] {
            let pair = catalogue
                .pair(catalogue.orientation(own).facing, catalogue.orientation(other).facing, Detail::Coarse)
                .unwrap();
            for _ in 0..40 {
                let mut at = testing::point(&mut rng, 300.0);
                if let Some(found) = pair.penetration(at).filter(|found| found.depth > catalogue.touch) {
                    at += Point::new(found.out_x.into(), found.out_y.into()) * f64::from(found.depth);
                }
                assert_eq!(
                    checker.clash(&catalogue.part(&Placement::new(own, at)), &still, &rules),
                    None,
                    "round {round}"
                );
            }
        }
    }
}
