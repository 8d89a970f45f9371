//! A layout looks deliberate.

use super::{drawing, nested, options, polygon, squares};
use crate::geometry::{Bounds, Region};
use crate::job::{Job, Rotation, Stock};
use crate::nesting::NestOptions;

/// The long panel alone decides the length, which leaves the other parts room to float.
fn loose_job() -> Job {
    let panel = drawing(Region::rectangle(1400.0, 200.0), 1, Rotation::Fixed);
    let gussets = drawing(polygon(&[(0, 0), (150, 0), (150, 30), (30, 110), (0, 110)]), 7, Rotation::Any);
    let tabs = drawing(Region::rectangle(90.0, 40.0), 9, Rotation::Any);
    Job { drawings: vec![panel, gussets, tabs], stock: vec![Stock::rectangle(2000.0, 1000.0)], ..Job::default() }
}

#[test]
fn with_room_to_spare_parts_lie_square_and_together_whatever_the_seed() {
    let job = loose_job();
    for seed in 1..4 {
        let layout = nested(&job, &NestOptions { seed, ..options(1_000_000) });
        let parts = &layout.plates[0].parts;
        assert!(parts.iter().all(|part| part.pose.rotation_degrees % 90.0 == 0.0), "seed {seed}");
        let boxes: Vec<Bounds> = parts.iter().map(|part| job.part_bounds(part)).collect();
        let reach = job.spacing() + 1.0;
        let has_neighbour = |own: &Bounds| boxes.iter().any(|other| other != own && own.grown(reach).meets(other));
        assert!(boxes.iter().all(has_neighbour), "seed {seed}");
    }
}

#[test]
fn small_parts_go_onto_earlier_plates_that_have_room() {
    let drawings = vec![squares(700.0, 3), squares(60.0, 20)];
    let job = Job { drawings, stock: vec![Stock::rectangle(1000.0, 1000.0)], ..Job::default() };
    for seed in 1..4 {
        let layout = nested(&job, &NestOptions { seed, ..options(500_000) });
        assert_eq!(layout.plates.iter().map(|plate| plate.parts.len()).nth(2), Some(1), "seed {seed}");
    }
}
