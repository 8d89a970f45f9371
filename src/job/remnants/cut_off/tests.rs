use super::*;
use crate::geometry::{Pose, Region, testing};
use crate::job::{Drawing, Part, Stock, StockShape};
use std::sync::Arc;

/// A plate of 1000 × 500 with a square of 100 in its corner, from 10 to 110.
fn one_square() -> (Job, Plate) {
    let mut job = Job::default();
    job.drawings.push(Drawing::new("square", Region::rectangle(100.0, 100.0)));
    (job.cutting.kerf, job.cutting.part_spacing) = (0.2, 5.0);
    let mut plate = Plate::from_stock(0, &Stock::rectangle(1000.0, 500.0), 0.0);
    plate.parts.push(Part::new(0, Pose::at(Point::new(10.0, 10.0))));
    (job, plate)
}

fn through(plate: &Plate, points: &[[f64; 2]]) -> Vec<Contour> {
    plate.cuts_through(&points.iter().copied().map(Point::from).collect::<Vec<_>>())
}

#[test]
fn the_offer_frees_the_end_of_the_plate_less_the_kerf() {
    let (job, mut plate) = one_square();
    plate.cut_offs = job.offered_cut_off(&plate).unwrap();
    let [remnant] = &job.remnants(&plate)[..] else { panic!("one remnant") };
    assert!((remnant.bounds().min.x - 116.1).abs() < 1e-3);
    assert!((remnant.area() - 883.9 * 500.0).abs() < 1.0);
}

#[test]
fn nothing_smaller_than_the_set_size_is_offered() {
    let (mut job, plate) = one_square();
    job.least_remnant = 501.0;
    assert_eq!(job.offered_cut_off(&plate), None);
}

#[test]
fn the_offer_steps_past_a_clamp() {
    let (job, mut plate) = one_square();
    plate.clamps.push(Bounds::of([Point::new(100.0, 480.0), Point::new(150.0, 500.0)]));
    assert_eq!(job.offered_cut_off(&plate).unwrap()[0].bounds().min.x, 156.0);
}

#[test]
fn a_drawn_corner_runs_on_to_the_edges_and_leaves_an_l() {
    let (job, mut plate) = one_square();
    plate.cut_offs = through(&plate, &[[200.0, 100.0], [200.0, 200.0], [100.0, 200.0]]);
    assert_eq!(job.check_cut_off(&plate, &plate.cut_offs), Ok(()));
    assert!((plate.cut_offs[0].length() - 400.0).abs() < 1e-9);
    let remnant = &job.remnants(&plate)[0];
    assert_eq!(remnant.outline.segments.len(), 6);
    assert!((remnant.area() - (500_000.0 - 200.1 * 200.1)).abs() < 1.0);
}

#[test]
fn each_bad_cut_off_has_its_reason() {
    let (job, mut plate) = one_square();
    plate.parts.push(Part::new(0, Pose::at(Point::new(400.0, 10.0))));
    plate.clamps.push(Bounds::of([Point::new(900.0, 0.0), Point::new(950.0, 20.0)]));
    let check = |points: &[[f64; 2]]| job.check_cut_off(&plate, &through(&plate, points));
    let at = |x: f64| check(&[[x, 100.0], [x, 200.0]]);
    assert!(matches!(at(505.0), Err(CutOffFault::NearPart(_))));
    assert_eq!(at(505.1), Ok(()));
    assert_eq!(at(300.0), Err(CutOffFault::FreesNothing));
    assert!(matches!(at(920.0), Err(CutOffFault::UnderClamp(_))));
    assert_eq!(at(1000.0), Err(CutOffFault::MissesPlate));
    let knot = [[600.0, 0.0], [600.0, 300.0], [550.0, 250.0], [1000.0, 250.0]];
    assert!(matches!(check(&knot), Err(CutOffFault::CrossesItself(_))));
}

#[test]
fn a_remnant_of_a_remnant_keeps_its_arcs_and_holes() {
    let (job, mut plate) = one_square();
    let holes = [200.0, 700.0].map(|x| Contour::circle(Point::new(x, 300.0), 50.0));
    plate.shape = Arc::new(Region::new(plate.shape.outline.clone(), holes.into()));
    plate.cut_offs = plate.cuts_across(Point::new(200.0, 0.0), Point::new(0.0, 1.0));
    assert_eq!(plate.cut_offs.len(), 2, "the beam is off over the hole");
    let remnant = &job.remnants(&plate)[0];
    assert_eq!(remnant.holes.len(), 1);
    assert!(remnant.contours().map(|contour| contour.segments.len()).sum::<usize>() <= 10);
    let expected = 799.9 * 500.0 - 1.5 * std::f64::consts::PI * 2500.0 + 10.0;
    assert!((remnant.area() - expected).abs() < 5.0);
}

#[test]
fn offers_on_odd_stock_keep_the_spacing_and_give_sound_stock() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..30 {
        let mut job = Job { least_remnant: 50.0, ..Job::default() };
        job.drawings.push(Drawing::new("odd", testing::region(&mut rng, 40.0)));
        let shape = StockShape::Outline(Arc::new(Region::solid(testing::contour(&mut rng, 900.0))));
        let mut plate = Plate::from_stock(0, &Stock::new(shape), 0.0);
        plate.parts.push(Part::new(0, testing::pose(&mut rng, 100.0)));
        plate.cut_offs = job.offered_cut_off(&plate).unwrap();
        let part = job.drawings[0].region.outline.placed(&plate.parts[0].pose);
        let remnant = job.remnants(&plate).remove(0);
        for point in part.flattened(0.01) {
            assert!(!remnant.contains(point) && remnant.outline.distance_to(point) >= job.spacing());
        }
        job.plates.push(plate);
        job.stock = job.remnant_stock(0);
        job.validate().unwrap();
    }
}

/// With cut-offs across the plate at X 116, and from the left edge to there at Y 116.
fn square_with_an_l() -> (Job, Plate) {
    let (mut job, mut plate) = one_square();
    job.least_remnant = 100.0;
    plate.cut_offs = job.offered_cut_offs(&plate).unwrap().cuts;
    (job, plate)
}

/// Each is a plain rectangle, with no nick where one cut ends on another.
#[track_caller]
fn assert_frees(job: &Job, plate: &Plate, cuts: &[Contour], sizes: &[&str]) {
    assert_eq!(job.check_cut_off(plate, cuts), Ok(()));
    let freed = job.freed_by(plate, cuts);
    assert_eq!(Vec::from_iter(freed.iter().map(|piece| job.units.format_size(piece.bounds()))), sizes);
    assert!(freed.iter().all(|piece| piece.outline.segments.len() == 4));
}

#[test]
fn an_l_is_offered_as_two_rectangles_at_once_or_one_after_the_other() {
    let (job, mut plate) = square_with_an_l();
    let sizes = ["883.9 × 500 mm", "115.9 × 383.9 mm"];
    assert_frees(&job, &plate, &plate.cut_offs, &sizes);
    assert_eq!(job.offered_cut_offs(&plate), None);
    plate.cut_offs = job.offered_cut_off(&plate).unwrap();
    let rest = job.offered_cut_offs(&plate).unwrap();
    assert_eq!(rest.remnants.len(), 1);
    assert_frees(&job, &plate, &rest.cuts, &sizes);
}

#[test]
fn a_cut_off_follows_the_one_that_it_ends_on() {
    let (job, mut plate) = square_with_an_l();
    assert_frees(&job, &plate, &job.removed_cut_off(&plate, 0), &["1000 × 383.9 mm"]);
    plate.cut_offs = job.moved_cut_off(&plate, 0, Point::new(184.0, 70.0));
    assert_frees(&job, &plate, &plate.cut_offs, &["699.9 × 500 mm", "299.9 × 383.9 mm"]);
    let back = job.moved_cut_off(&plate, 0, Point::new(-250.0, 0.0));
    assert_frees(&job, &plate, &back, &["883.9 × 500 mm", "115.9 × 383.9 mm"]);
    let raised = job.moved_cut_off(&plate, 1, Point::new(600.0, 84.0));
    assert_frees(&job, &plate, &raised, &["699.9 × 500 mm", "299.9 × 299.9 mm"]);
}

#[test]
fn a_further_cut_off_stops_at_the_others_and_must_free_something() {
    let (job, mut plate) = one_square();
    plate.cut_offs = through(&plate, &[[300.0, 0.0], [300.0, 500.0]]);
    let along = job.added_cut_off_across(&plate, Point::new(0.0, 200.0), Point::new(1.0, 0.0));
    assert_frees(&job, &plate, &along, &["699.9 × 500 mm", "299.9 × 299.9 mm"]);
    let in_the_remnant = job.added_cut_off(&plate, &[Point::new(250.0, 200.0), Point::new(700.0, 200.0)]);
    assert_frees(&job, &plate, &in_the_remnant, &["699.9 × 299.9 mm", "699.9 × 199.9 mm"]);
    let again = job.added_cut_off_across(&plate, Point::new(300.0, 0.0), Point::new(0.0, 1.0));
    assert_eq!(job.check_cut_off(&plate, &again), Err(CutOffFault::MissesPlate));

    let crossing = [plate.cut_offs.clone(), through(&plate, &[[0.0, 200.0], [1000.0, 200.0]])].concat();
    assert!(matches!(job.check_cut_off(&plate, &crossing), Err(CutOffFault::CrossesAnother(_))));
    plate.parts.push(Part::new(0, Pose::at(Point::new(10.0, 300.0))));
    assert_eq!(job.check_cut_off(&plate, &along), Err(CutOffFault::FreesNothing));
}

#[test]
fn an_l_shaped_plate_gives_up_both_its_arms() {
    let (job, mut plate) = one_square();
    let corners = [[0.0, 0.0], [1000.0, 0.0], [1000.0, 400.0], [400.0, 400.0], [400.0, 1000.0], [0.0, 1000.0]];
    plate.shape = Arc::new(Region::solid(Contour::polygon(corners.map(Point::from))));
    plate.parts.push(Part::new(0, Pose::at(Point::new(290.0, 290.0))));
    let offer = job.offered_cut_offs(&plate).unwrap();
    assert!(offer.remnants.len() == 2 && offer.area > 475_000.0, "{offer:?}");
}
