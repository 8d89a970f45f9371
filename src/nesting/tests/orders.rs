//! Jobs of many drawings over several plates.

use super::{drawing, nested, options, polygon, tight_job};
use crate::geometry::{Contour, Point, Pose, Region, testing};
use crate::job::{Drawing, Job, Rotation, Stock};
use crate::nesting::NestOptions;
use fastrand::Rng;

/// A rectangle, an L or a flat with its corners notched.
fn flat(rng: &mut Rng) -> Region {
    let (width, height, notch) = (rng.i32(60..400), rng.i32(50..220), rng.i32(8..22));
    let (right, top) = (width - notch, height - notch);
    match rng.u8(0..3) {
        0 => Region::rectangle(width.into(), height.into()),
        1 => polygon(&[(0, 0), (width, 0), (width, top), (right, top), (right, height), (0, height)]),
        _ => polygon(&[
            (notch, 0),
            (right, 0),
            (width, notch),
            (width, top),
            (right, height),
            (notch, height),
            (0, top),
            (0, notch),
        ]),
    }
}

fn order(seed: u64, drawings: usize, shape: impl Fn(&mut Rng) -> Region) -> Job {
    let rng = &mut Rng::with_seed(seed);
    let drawings = (0..drawings).map(|_| drawing(shape(rng), rng.u32(1..5), Rotation::Any)).collect();
    Job { drawings, stock: vec![Stock::rectangle(1500.0, 750.0)], ..Job::default() }
}

fn blob(rng: &mut Rng) -> Region {
    let radius = testing::between(rng, 60.0, 200.0);
    testing::region(rng, radius)
}

#[test]
fn an_order_of_a_hundred_flats_keeps_its_floor_and_repeats() {
    let (job, options) = (order(1, 100, flat), options(4_000_000));
    let layout = nested(&job, &options);
    assert!(layout.unplaced.is_empty() && layout.plates.len() > 4);
    assert!(layout.utilisation.of_stock > 0.875, "{:?}", layout.utilisation);
    assert_eq!(nested(&job, &NestOptions { vector_instructions: false, ..options }).plates, layout.plates);
}

#[test]
fn an_order_of_odd_shapes_keeps_its_floor_with_few_threads_or_many() {
    let job = order(2, 40, blob);
    for threads in [2, 8] {
        let layout = nested(&job, &NestOptions { threads: Some(threads), ..options(4_000_000) });
        assert!(layout.unplaced.is_empty() && layout.plates.len() > 2);
        assert!(layout.utilisation.of_stock > 0.69, "{threads}: {:?}", layout.utilisation);
    }
}

#[test]
fn an_order_of_flats_is_sound_round_locked_parts_and_with_too_little_stock() {
    for seed in 3..6 {
        let mut job = order(seed, 30, flat);
        job.plates = nested(&job, &options(200_000)).plates;
        for part in job.plates.iter_mut().flat_map(|plate| &mut plate.parts).step_by(7) {
            part.locked = true;
        }
        let locked = |part: &&crate::job::Part| part.locked;
        let count = job.plates.iter().flat_map(|plate| &plate.parts).filter(locked).count();
        let again = nested(&job, &options(600_000));
        assert_eq!(again.plates.iter().flat_map(|plate| &plate.parts).filter(locked).count(), count);

        (job.plates, job.stock[0].count) = (Vec::new(), Some(1));
        let short = nested(&job, &options(600_000));
        assert!(short.plates.len() == 1 && !short.unplaced.is_empty() && short.utilisation.of_stock > 0.8);
    }
}

#[test]
fn past_the_cap_on_tables_parts_keep_their_boxes_apart_and_all_are_placed() {
    let job = order(6, 12, blob);
    let with = |most_table_bytes: usize| nested(&job, &NestOptions { most_table_bytes, ..options(800_000) });
    let (capped, free) = (with(0), with(usize::MAX));
    assert!(capped.unplaced.is_empty() && with(200_000).unplaced.is_empty());
    assert!(capped.utilisation.of_stock < free.utilisation.of_stock - 0.02, "{:?}", capped.utilisation);
}

#[test]
fn plates_that_were_cut_along_slanted_lines_are_put_together_again() {
    let rng = &mut Rng::with_seed(7);
    let mut drawings = Vec::new();
    for _ in 0..3 {
        let mut cuts = vec![(0, 0), (1000, 1000)];
        for cut in 1..5 {
            cuts.insert(cut, (cut as i32 * 200 + rng.i32(-90..90), cut as i32 * 200 + rng.i32(-90..90)));
        }
        let piece =
            |pair: &[(i32, i32)]| polygon(&[(pair[0].0, 0), (pair[1].0, 0), (pair[1].1, 600), (pair[0].1, 600)]);
        drawings.extend(cuts.windows(2).map(|pair| drawing(piece(pair), 1, Rotation::QuarterTurns)));
    }
    rng.shuffle(&mut drawings);
    let layout = nested(&tight_job(drawings, vec![Stock::rectangle(1000.0, 600.0)]), &options(1_000_000));
    assert_eq!(layout.plates.len(), 3);
}

#[test]
fn the_layout_tells_when_fewer_angles_were_tried_than_allowed() {
    let mut job = order(8, 30, blob);
    let layout = nested(&job, &options(100_000));
    assert_eq!(layout.fewest_angles, Some(4));
    assert!(layout.notes()[0].contains("only 4 of the angles"));

    for drawing in job.drawings.iter_mut() {
        drawing.rotation = Rotation::QuarterTurns;
    }
    assert_eq!(nested(&job, &options(100_000)).notes(), Vec::<String>::new());
}

#[test]
fn a_flat_that_was_drawn_askew_nests_as_tightly_as_a_square_one() {
    let askew = Pose { rotation_degrees: 17.3, ..Pose::default() };
    let corners = [(0.0, 0.0), (200.0, 0.0), (200.0, 100.0), (0.0, 100.0)];
    let region = Region::new(Contour::polygon(corners.map(|(x, y)| askew.apply(Point::new(x, y)))), Vec::new());
    let drawings: Vec<Drawing> = vec![drawing(region, 12, Rotation::Any)];
    let layout = nested(&tight_job(drawings, vec![Stock::rectangle(800.1, 300.1)]), &options(300_000));
    assert_eq!(layout.plates.len(), 1);
}

#[test]
fn a_plate_that_was_cut_into_rectangles_is_put_together_again_almost_without_waste() {
    for seed in 0..4 {
        let (rng, mut sizes) = (&mut Rng::with_seed(seed), vec![[200, 200]]);
        while sizes.len() < 110 {
            sizes.sort_by_key(|[long, short]| long * short);
            let mut size = sizes.pop().unwrap();
            size.sort_unstable();
            let cut = rng.i32(size[1] / 5..size[1] * 4 / 5);
            sizes.extend([[size[0], cut], [size[0], size[1] - cut]]);
        }
        let rectangle = |[width, height]: [i32; 2]| {
            drawing(Region::rectangle(width.into(), height.into()), 1, Rotation::QuarterTurns)
        };
        let job = tight_job(sizes.into_iter().map(rectangle).collect(), vec![Stock::rectangle(300.0, 200.0)]);
        let utilisation = nested(&job, &options(3_000_000)).utilisation.of_stock;
        assert!(utilisation > 0.98, "seed {seed}: {utilisation}");
    }
}

#[test]
fn full_plates_with_the_same_parts_have_the_same_layout() {
    let parts = [polygon(&[(0, 0), (700, 0), (0, 650)]), polygon(&[(0, 0), (600, 100), (650, 600), (100, 500)])];
    let drawings = parts.map(|region| drawing(region, 9, Rotation::QuarterTurns)).to_vec();
    let job = Job { drawings, stock: vec![Stock::rectangle(1500.0, 750.0)], ..Job::default() };
    let plates = nested(&job, &options(1_000_000)).plates;
    let counts =
        |plate: &crate::job::Plate| [0, 1].map(|own| plate.parts.iter().filter(|part| part.drawing == own).count());
    let (full, mut repeats) = (&plates[..plates.len() - 1], 0);
    for (index, plate) in full.iter().enumerate() {
        for other in full[..index].iter().filter(|other| counts(other) == counts(plate)) {
            assert_eq!(other.parts, plate.parts);
            repeats += 1;
        }
    }
    assert!(repeats > 0);
}
