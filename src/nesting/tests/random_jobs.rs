use super::{assert_sound, drawing, nested, options};
use crate::geometry::{Bounds, Point, Region, testing};
use crate::job::{Drawing, Job, Margins, Rotation, Stock, StockShape};
use crate::nesting::{Engine, NestOptions, nest};
use fastrand::Rng;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

fn random_drawing(rng: &mut Rng) -> Drawing {
    let radius = testing::between(rng, 3.0, 11.0).powi(2);
    let region = if rng.u8(0..4) == 0 { Region::rectangle(radius, radius * 0.4) } else { testing::region(rng, radius) };
    let rules = [Rotation::Fixed, Rotation::HalfTurns, Rotation::QuarterTurns, Rotation::Step(25.0), Rotation::Any];
    let plain = drawing(region.placed(&testing::pose(rng, 300.0)), rng.u32(1..20), rules[rng.usize(..5)].clone());
    Drawing { may_mirror: rng.bool(), priority: rng.i32(0..2), ..plain }
}

fn random_stock(rng: &mut Rng) -> Stock {
    let side = testing::between(rng, 250.0, 600.0);
    let shape = match rng.u8(0..3) {
        0 => StockShape::Rectangle { width: side * 1.5, height: side },
        1 => StockShape::Coil { height: side },
        _ => StockShape::Outline(testing::region(rng, side).into()),
    };
    let mut stock = Stock { count: rng.bool().then(|| rng.u32(1..4)), ..Stock::new(shape) };
    stock.clamps.extend(rng.bool().then_some(Bounds::of([Point::new(100.0, -5.0), Point::new(160.0, 60.0)])));
    stock
}

pub(super) fn random_job(seed: u64) -> Job {
    let rng = &mut Rng::with_seed(seed);
    let mut margin = || [0.0, 2.0, 12.0][rng.usize(..3)];
    let margins = Margins { left: margin(), right: margin(), bottom: margin(), top: margin() };
    let mut job = Job { margins, ..Job::default() };
    job.cutting.part_spacing = [0.0, 0.5, 6.0][rng.usize(..3)];
    job.drawings = (0..rng.usize(1..5)).map(|_| random_drawing(rng)).collect();
    job.stock = (0..rng.usize(1..3)).map(|_| random_stock(rng)).collect();
    job
}

#[test]
fn every_layout_of_a_random_job_is_sound() {
    for seed in 0..30 {
        let engine = if seed % 5 == 0 { Engine::Features } else { Engine::Auto };
        let layout = nested(&random_job(seed), &NestOptions { engine, seed, ..options(600_000) });
        assert!(!layout.plates.is_empty(), "seed {seed}");
    }
}

#[test]
fn the_layout_is_sound_whenever_the_run_ends() {
    for seed in 30..50 {
        let time = Duration::from_millis((seed - 30) * (seed - 30));
        nested(&random_job(seed), &NestOptions { time: Some(time), work: None, ..options(0) });
    }
}

#[test]
fn a_run_without_limits_ends_when_it_is_stopped_and_keeps_its_best() {
    let job = random_job(3);
    let options = NestOptions { work: None, ..options(0) };
    let heard = AtomicU32::new(0);
    let layout = nest(&job, &options, |_| {
        heard.fetch_add(1, Ordering::Relaxed);
        options.stop.stop();
    });
    assert_sound(&job, &layout.unwrap());
    assert!(heard.into_inner() >= 1);
}

#[test]
fn the_same_seed_and_work_give_the_same_layout_with_or_without_vectors() {
    for (seed, engine) in [(1, Engine::Auto), (2, Engine::Auto), (4, Engine::Features)] {
        let (job, options) = (random_job(seed), NestOptions { engine, ..options(500_000) });
        let plates = nested(&job, &options).plates;
        assert_eq!(nested(&job, &NestOptions { vector_instructions: false, ..options }).plates, plates);
    }
}

#[test]
fn locked_parts_stay_and_the_rest_nest_round_them() {
    for seed in 50..58 {
        let mut job = random_job(seed);
        job.plates = nested(&job, &options(100_000)).plates;
        for part in job.plates.iter_mut().flat_map(|plate| &mut plate.parts).step_by(3) {
            part.locked = true;
        }
        let engine = if seed % 4 == 0 { Engine::Features } else { Engine::Auto };
        let again = nested(&job, &NestOptions { engine, ..options(300_000) });
        let locked = |plates: &[crate::job::Plate]| {
            plates.iter().flat_map(|plate| plate.parts.clone()).filter(|part| part.locked).collect::<Vec<_>>()
        };
        assert_eq!(locked(&again.plates), locked(&job.plates));
    }
}
