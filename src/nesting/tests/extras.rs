use super::holes::{frames, guests};
use super::{drawing, options, squares};
use crate::geometry::{Bounds, Contour, Point, Pose, Region, testing};
use crate::job::{Drawing, Job, Material, NestScope, Part, Plate, Rotation, ScopedJob, Sharing, Stock, StockShape};
use crate::nesting::{Layout, NestOptions, nest};

const WORK: u64 = 5_000;

fn filler(side: f64, extras: u32) -> Drawing {
    Drawing { extras, ..squares(side, 0) }
}

fn job_of(drawings: Vec<Drawing>, width: f64, height: f64) -> Job {
    Job { drawings, stock: vec![Stock::rectangle(width, height)], ..Job::default() }
}

fn with_layout(job: &Job, layout: Layout) -> Job {
    assert_eq!(layout.dropped, 0);
    assert!((layout.utilisation.of_stock - job.utilisation(&layout.plates).of_stock).abs() < 1e-9);
    for plate in layout.plates.iter() {
        assert_eq!(job.layout_faults(plate), []);
    }
    Job { plates: layout.plates, ..job.clone() }
}

/// The job with its layout, which is that of the job without extras but for parts that take only scrap.
fn filled(job: &Job) -> Job {
    let mut plain = job.clone();
    for drawing in plain.drawings.iter_mut() {
        drawing.extras = 0;
    }
    let [bare, layout] = [&plain, job].map(|job| nest(job, &options(WORK), |_| ()).unwrap());
    assert_eq!((&layout.unplaced, layout.plates.len()), (&bare.unplaced, bare.plates.len()));
    let job = with_layout(job, layout);
    let end = |plate: &Plate| plate.parts.iter().map(|part| job.part_bounds(part).max.x).fold(0.0, f64::max);
    for (index, (before, after)) in bare.plates.iter().zip(&job.plates).enumerate() {
        assert!(after.parts.starts_with(&before.parts) && after.shape == before.shape);
        assert!(!job.last_plates().contains(&index) || end(after) < end(before) + 0.006);
        for extra in &after.parts[before.parts.len()..] {
            let bounds = job.part_bounds(extra).grown(job.spacing_of(after) - 0.01);
            assert!(!job.usable_rectangles(before).iter().any(|remnant| remnant.meets(&bounds)));
            assert!(job.follows_rule(extra) && job.may_share(before, extra.drawing));
        }
    }
    for (drawing, placed) in job.drawings.iter().zip(job.placed_counts()) {
        assert!(placed <= drawing.quantity + drawing.extras);
    }
    job
}

#[test]
fn extras_fill_the_scrap_and_leave_the_end_of_the_last_plate_clean() {
    let mut job = job_of(vec![frames(2), filler(70.0, 100)], 640.0, 220.0);
    let nested = filled(&job);
    assert_eq!((nested.placed_extras(), guests(&job, &nested.plates), nested.missing_parts()), (vec![0, 8], 8, 0));
    assert_eq!(filled(&job), nested, "the same work gives the same layout");
    job.drawings[0].keeps_holes_empty = true;
    assert_eq!(filled(&job).placed_extras(), [0, 0]);
}

#[test]
fn the_end_of_an_earlier_plate_is_scrap_only_when_it_is_too_small_to_keep() {
    let panels = drawing(Region::rectangle(500.0, 380.0), 2, Rotation::Fixed);
    let mut job = job_of(vec![panels, filler(100.0, 100)], 850.0, 400.0);
    assert_eq!(filled(&job).placed_extras(), [0, 0]);
    job.least_remnant = 350.0;
    assert_eq!(filled(&job).plates.iter().map(|plate| plate.parts.len()).collect::<Vec<_>>(), [10, 1]);
}

#[test]
fn plates_that_are_alike_stay_so_while_the_extras_last() {
    let job = filled(&job_of(vec![frames(5), filler(70.0, 10)], 220.0, 220.0));
    assert_eq!(job.plates.iter().map(|plate| plate.parts.len()).collect::<Vec<_>>(), [5, 5, 3, 1, 1]);
    assert!(job.plates[0].is_copy_of(&job.plates[1]));
}

#[test]
fn extras_lengthen_no_coil_and_keep_to_their_material() {
    let of = |name: &str, drawing| Drawing { material: Material::named(name), ..drawing };
    let fillers = ["Brass", "Copper"].map(|name| of(name, filler(70.0, 50)));
    let drawings = [of("Steel", frames(2)), of("Brass", frames(1))].into_iter().chain(fillers).collect();
    let job = Job { drawings, stock: vec![Stock::new(StockShape::Coil { height: 220.0 })], ..Job::default() };
    assert_eq!(filled(&job).placed_extras(), [0, 0, 4, 0]);
}

#[test]
fn extras_go_round_groups_and_leave_them_whole() {
    let mut job = job_of(vec![frames(4), filler(70.0, 100)], 640.0, 430.0);
    job.set_sharing_for_all(Sharing::WithAny);
    let job = filled(&job);
    assert!(job.plates[0].has_groups() && job.placed_extras()[1] >= 16);
}

#[test]
fn nesting_again_counts_locked_extras_and_lays_the_others_afresh() {
    let mut job = filled(&job_of(vec![frames(2), Drawing { quantity: 1, ..filler(70.0, 5) }], 640.0, 220.0));
    assert_eq!(job.placed_counts(), [2, 6]);
    for part in job.plates[0].parts[..5].iter_mut() {
        part.locked = true;
    }
    assert_eq!(filled(&job).placed_counts(), [2, 6]);
}

#[test]
fn a_partial_run_adds_extras_only_with_the_unplaced_and_keeps_out_of_a_cut_off() {
    let mut job = job_of(vec![frames(2), filler(40.0, 500)], 500.0, 420.0);
    let parts = [[10.0, 10.0], [215.0, 70.0]].map(|at| Part::new(0, Pose::at(at.into()))).into();
    // An L round the frames, with arms too narrow to count as remnants by themselves.
    let corners = [[0.0, 280.0], [440.0, 280.0], [440.0, 0.0]].map(Point::from);
    job.plates = vec![Plate { parts, cut_offs: vec![Contour::polyline(corners)], ..job.empty_plate(0) }];
    let run = |scope: NestScope| {
        let scoped = ScopedJob::new(&job, &scope);
        scoped.adopted(nest(&scoped.job, &options(WORK), |_| ()).unwrap().plates)
    };
    let moved = run(NestScope::Parts { plate: 0, parts: [0].into() });
    assert!(moved.is_none_or(|plates| plates[0].parts.len() == 2));
    let plate = run(NestScope::Unplaced).unwrap().remove(0);
    assert!(plate.parts.starts_with(&job.plates[0].parts) && plate.parts.len() > 20);
    assert_eq!(job.remnants(&plate), job.remnants(&job.plates[0]));
    assert_eq!(job.check_cut_off(&plate, &plate.cut_offs), Ok(()));
}

#[test]
fn a_run_without_limits_shows_its_extras_and_keeps_them_when_it_is_stopped() {
    let job = job_of(vec![frames(2), squares(90.0, 3), filler(45.0, 6)], 640.0, 220.0);
    let options = NestOptions { time: None, threads: Some(1), ..NestOptions::default() };
    let stop_at_extras = |layout: &Layout| {
        if layout.plates.iter().flat_map(|plate| &plate.parts).any(|part| part.drawing == 2) {
            options.stop.stop();
        }
    };
    let job = with_layout(&job, nest(&job, &options, stop_at_extras).unwrap());
    assert!(job.missing_parts() == 0 && job.placed_extras()[2] > 0);
}

#[test]
fn extras_of_any_shape_cost_nothing() {
    let (mut rng, mut placed) = (fastrand::Rng::with_seed(15), 0);
    for _ in 0..4 {
        let mut shape = |size: f64, quantity: u32, extras: u32| Drawing {
            extras,
            ..drawing(testing::region(&mut rng, size), quantity, Rotation::HalfTurns)
        };
        let drawings = vec![shape(120.0, 5, 1), shape(60.0, 2, 3), shape(25.0, 0, 25)];
        let mut job = Job { least_remnant: 90.0, ..job_of(drawings, 500.0, 360.0) };
        job.stock[0].clamps.push(Bounds::of([Point::new(100.0, 0.0), Point::new(160.0, 30.0)]));
        placed += filled(&job).part_count().extras_nested;
    }
    assert!(placed > 10, "{placed}");
}
