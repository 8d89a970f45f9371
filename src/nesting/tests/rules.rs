use super::{drawing, nested, options, polygon, squares, tight_job};
use crate::geometry::{Bounds, Contour, Point, Pose, Region};
use crate::job::{Drawing, Job, Part, Plate, Rotation, Stock, StockShape};
use crate::nesting::{UnplacedReason, fill, nest};

fn coil(height: f64) -> Vec<Stock> {
    vec![Stock::new(StockShape::Coil { height })]
}

#[test]
fn exact_fits_leave_no_gap() {
    let drawings = vec![
        drawing(polygon(&[(0, 0), (50, 0), (0, 80)]), 4, Rotation::HalfTurns),
        drawing(polygon(&[(0, 0), (40, 0), (40, 20), (20, 20), (20, 60), (0, 60)]), 2, Rotation::QuarterTurns),
        drawing(Region::rectangle(80.0, 15.0), 2, Rotation::QuarterTurns),
    ];
    let layout = nested(&tight_job(drawings, coil(80.0)), &options(3_000_000));
    assert!(layout.utilisation.of_stock > 0.999, "{:?}", layout.utilisation);
}

#[test]
fn exact_fits_keep_spacing_and_margins() {
    let job = Job { drawings: vec![squares(100.0, 12)], stock: vec![Stock::rectangle(435.0, 330.0)], ..Job::default() };
    assert_eq!(nested(&job, &options(200_000)).plates.len(), 1);
}

#[test]
fn parts_go_into_holes_within_holes() {
    let ring =
        |outer: f64| Region::new(Contour::circle(Point::ZERO, outer), vec![Contour::circle(Point::ZERO, outer - 10.0)]);
    let drawings = [100.0, 80.0, 60.0].map(|outer| drawing(ring(outer), 1, Rotation::Fixed)).into();
    let job = Job { drawings, stock: vec![Stock::rectangle(221.0, 221.0)], ..Job::default() };
    assert_eq!(nested(&job, &options(300_000)).plates.len(), 1);
}

#[test]
fn a_long_part_goes_askew_when_it_may() {
    let bar = |rotation| {
        tight_job(vec![drawing(Region::rectangle(130.0, 5.0), 1, rotation)], vec![Stock::rectangle(100.0, 100.0)])
    };
    assert_eq!(nested(&bar(Rotation::Any), &options(100_000)).unplaced, []);
    assert_eq!(nested(&bar(Rotation::QuarterTurns), &options(100_000)).unplaced[0].reason, UnplacedReason::TooLarge);
}

#[test]
fn mirroring_is_used_when_it_is_allowed() {
    let flag = drawing(polygon(&[(0, 0), (40, 0), (0, 100)]), 1, Rotation::Fixed);
    let stock = vec![Stock::new(StockShape::Outline(polygon(&[(0, 0), (44, 0), (44, 110)]).into()))];
    let job = |may_mirror| tight_job(vec![Drawing { may_mirror, ..flag.clone() }], stock.clone());
    assert_eq!(nested(&job(false), &options(50_000)).unplaced[0].reason, UnplacedReason::TooLarge);
    assert!(nested(&job(true), &options(50_000)).plates[0].parts[0].pose.mirrored);
}

#[test]
fn urgent_parts_are_placed_first_when_stock_runs_short() {
    let stock = Stock { count: Some(1), ..Stock::rectangle(100.0, 100.0) };
    let job = tight_job(vec![squares(100.0, 1), Drawing { priority: 1, ..squares(30.0, 2) }], vec![stock]);
    let unplaced = nested(&job, &options(200_000)).unplaced;
    assert_eq!((unplaced.len(), unplaced[0].drawing, unplaced[0].reason), (1, 0, UnplacedReason::OutOfStock));
}

#[test]
fn many_discs_pack_better_than_in_square_rows() {
    let disc = Region::solid(Contour::circle(Point::ZERO, 10.0));
    let job = tight_job(vec![drawing(disc, 600, Rotation::Fixed)], coil(400.0));
    assert!(nested(&job, &options(400_000)).utilisation.of_stock > 0.83);
}

#[test]
fn the_search_beats_its_own_start() {
    let hook = polygon(&[(0, 0), (50, 0), (50, 12), (14, 14), (12, 40), (30, 44), (28, 55), (0, 52)]);
    let wedge = polygon(&[(0, 0), (45, 5), (20, 33)]);
    let job = tight_job(vec![drawing(hook, 9, Rotation::QuarterTurns), drawing(wedge, 9, Rotation::Any)], coil(130.0));
    let [start, searched] = [1, 3_000_000].map(|work| nested(&job, &options(work)).utilisation.of_stock);
    assert!(searched > start + 0.03, "{start} to {searched}");
}

#[test]
fn filling_takes_as_many_as_fit_round_what_is_there() {
    let job = tight_job(vec![squares(50.0, 1), squares(25.0, 1)], vec![Stock::rectangle(100.0, 100.0)]);
    let mut plate = Plate::from_stock(0, &job.stock[0], 0.0);
    plate.parts.push(Part::new(0, Pose::default()));
    let top = Bounds::of([Point::new(0.0, 50.0), Point::new(200.0, 200.0)]);
    assert_eq!(fill(&job, &plate, 1, Some(top), &options(100_000)).unwrap().len(), 8);
    plate.parts.extend(fill(&job, &plate, 1, None, &options(100_000)).unwrap());
    assert_eq!((plate.parts.len(), job.layout_faults(&plate)), (13, Vec::new()));
    assert_eq!(fill(&job, &plate, 1, None, &options(100_000)).unwrap(), []);
    assert!(fill(&job, &plate, 7, None, &options(1)).is_err());
}

#[test]
fn nesting_again_keeps_hand_set_starts() {
    let mut job = tight_job(vec![squares(20.0, 3)], coil(50.0));
    job.plates = nested(&job, &options(1)).plates;
    job.plates[0].parts[2].edits.contour_mut(0).start = Some(7.0);
    let again = nested(&job, &options(1));
    assert_eq!(again.plates[0].parts.iter().filter(|part| part.edits == job.plates[0].parts[2].edits).count(), 1);
}

#[test]
fn an_empty_job_gives_no_plate_and_a_senseless_one_an_error() {
    assert_eq!(nested(&Job::default(), &options(1000)).plates, []);
    let mut job = tight_job(vec![squares(20.0, 3)], coil(50.0));
    job.cutting.part_spacing = -1.0;
    assert!(nest(&job, &options(1), |_| ()).unwrap_err().to_string().contains("spacing"));
}

#[test]
fn filling_turns_the_parts_when_more_then_fit() {
    let job = Job { drawings: vec![drawing(Region::rectangle(100.0, 60.0), 1, Rotation::Any)], ..Job::default() };
    let area = Bounds::of([Point::new(650.0, 300.0), Point::new(900.0, 450.0)]);
    let plate = Plate::from_stock(0, &job.stock[0], 0.0);
    assert_eq!(fill(&job, &plate, 0, Some(area), &options(500_000)).unwrap().len(), 4);
}
