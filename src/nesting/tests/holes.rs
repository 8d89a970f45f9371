use super::{drawing, nested, options, squares};
use crate::geometry::{Bounds, Contour, Point, Region};
use crate::job::{Drawing, Job, Plate, Rotation, Sharing, Stock};
use crate::nesting::{Engine, NestOptions, fill};

/// 200 mm square, with a hole of 160 mm.
pub(super) fn frames(quantity: u32) -> Drawing {
    let outline = Bounds::of([Point::ZERO, Point::new(200.0, 200.0)]);
    let region = Region::new(Contour::rectangle(outline), vec![Contour::rectangle(outline.grown(-20.0))]);
    drawing(region, quantity, Rotation::Fixed)
}

/// How many parts of other drawings lie within a part of the first.
pub(super) fn guests(job: &Job, plates: &[Plate]) -> usize {
    let on_plate = |plate: &Plate| {
        let (hosts, others): (Vec<_>, Vec<_>) = plate.parts.iter().partition(|part| part.drawing == 0);
        let is_inside = |bounds: &Bounds| hosts.iter().any(|host| job.part_bounds(host).covers(bounds));
        others.iter().map(|part| job.part_bounds(part)).filter(is_inside).count()
    };
    plates.iter().map(on_plate).sum()
}

fn frames_and_squares() -> Job {
    Job { drawings: vec![frames(4), squares(60.0, 4)], stock: vec![Stock::rectangle(430.0, 430.0)], ..Job::default() }
}

#[test]
fn no_engine_or_block_puts_a_part_in_a_hole_that_is_to_stay_empty() {
    for (engine, sharing) in
        [(Engine::Auto, Sharing::Never), (Engine::Features, Sharing::Never), (Engine::Auto, Sharing::WithAny)]
    {
        let (mut job, options) = (frames_and_squares(), NestOptions { engine, ..options(20_000) });
        job.set_sharing_for_all(sharing);
        assert!(guests(&job, &nested(&job, &options).plates) > 0, "{engine:?}, {sharing:?}");
        job.drawings[0].keeps_holes_empty = true;
        let layout = nested(&job, &options);
        assert_eq!((guests(&job, &layout.plates), layout.unplaced.len()), (0, 0), "{engine:?}, {sharing:?}");
        assert_eq!(layout.plates.iter().any(Plate::has_groups), sharing == Sharing::WithAny);
    }
}

#[test]
fn a_fill_keeps_out_of_them_too() {
    let mut job = Job { stock: vec![Stock::rectangle(900.0, 430.0)], ..frames_and_squares() };
    job.drawings[0].keeps_holes_empty = true;
    let mut plate = nested(&job, &options(5_000)).plates.remove(0);
    plate.parts.extend(fill(&job, &plate, 1, None, &options(5_000)).unwrap());
    assert!(plate.parts.len() > 30);
    assert_eq!(guests(&job, &[plate]), 0);
}

#[test]
fn equal_holes_get_one_filling_that_turns_with_their_parts() {
    let triangles = drawing(super::polygon(&[(0, 0), (135, 0), (0, 135)]), 24, Rotation::QuarterTurns);
    let frames = Drawing { rotation: Rotation::QuarterTurns, ..frames(12) };
    let discs = drawing(Region::solid(Contour::circle(Point::ZERO, 90.0)), 12, Rotation::Fixed);
    let job = Job {
        drawings: vec![frames, triangles, discs],
        stock: vec![Stock::rectangle(1300.0, 430.0)],
        ..Job::default()
    };
    let layout = nested(&job, &options(1_000_000));
    assert_eq!((guests(&job, &layout.plates), layout.plates.len()), (24, 2));
}
