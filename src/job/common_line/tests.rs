use crate::geometry::{Contour, Point, Pose, Region, Segment};
use crate::job::LayoutFaultKind::{GroupTooLarge, MayNotShare, NotAKerfApart, Sliver, TooClose};
use crate::job::*;
use std::collections::BTreeSet;

/// Parts of one sharing drawing at these places, all in one group.
fn group_of(region: Region, places: &[(f64, f64)]) -> Job {
    let mut job = Job {
        drawings: vec![Drawing { sharing: Sharing::WithCopies, ..Drawing::new("tile", region) }],
        ..Job::default()
    };
    job.plates.push(job.empty_plate(0));
    let part =
        |&(x, y): &(f64, f64)| Part { group: Some(1), ..Part::new(0, Pose::at(Point::new(x + 100.0, y + 100.0))) };
    job.plates[0].parts = places.iter().map(part).collect();
    job
}

fn tiles(places: &[(f64, f64)]) -> Job {
    group_of(Region::rectangle(100.0, 50.0), places)
}

const SQUARE: [(f64, f64); 4] = [(0.0, 0.0), (100.2, 0.0), (0.0, 50.2), (100.2, 50.2)];

fn faults(job: &Job) -> Vec<LayoutFaultKind> {
    job.layout_faults(&job.plates[0]).iter().map(|fault| fault.kind).collect()
}

fn shared_length(job: &Job) -> f64 {
    job.shared_spans(&job.plates[0]).iter().map(|span| span.line.length()).sum()
}

#[test]
fn parts_of_a_group_lie_a_kerf_apart_and_all_others_keep_the_spacing() {
    let mut job = tiles(&SQUARE);
    assert_eq!((faults(&job), shared_length(&job).round()), (vec![], 300.0));
    assert_eq!(faults(&tiles(&[(0.0, 0.0), (100.2, 0.0), (3.0, 50.2), (103.2, 50.2)])), [], "rows may be out of step");
    job.plates[0].parts[3].group = None;
    assert_eq!(faults(&job), [TooClose(3); 3]);
}

#[test]
fn each_broken_rule_of_a_group_is_named() {
    assert_eq!(faults(&tiles(&[(0.0, 0.0), (100.22, 0.0)])), [NotAKerfApart(1)]);
    assert_eq!(faults(&tiles(&[(0.0, 0.0), (100.2, 45.0)])), [TooClose(1)], "the span is too short");
    assert_eq!(faults(&tiles(&[(0.0, 0.0), (101.2, 0.0), (50.0, 50.2)])), [Sliver(1)]);
    let mut job = tiles(&SQUARE[..2]);
    job.cutting.common_line.largest_group = 200.0;
    assert_eq!(faults(&job), [GroupTooLarge]);
    (job.cutting.common_line.largest_group, job.drawings[0].sharing) = (300.0, Sharing::Never);
    assert_eq!(faults(&job), [MayNotShare(1)]);
}

#[test]
fn a_rounded_corner_may_run_into_a_span_but_a_long_wedge_may_not() {
    let point = |x, y| Point::new(x, y);
    let corner = Segment::arc(point(100.0, 30.0), point(80.0, 30.0), std::f64::consts::FRAC_PI_2);
    let rest = Contour::polyline([corner.end(), point(0.0, 50.0), point(0.0, 0.0), point(100.0, 0.0), corner.start()]);
    let rounded = Region::solid(Contour::new([vec![corner], rest.segments].concat()));
    assert_eq!(faults(&group_of(rounded, &SQUARE)), []);
    let wedge = [(0.0, 0.0), (100.0, 0.0), (100.0, 20.0), (98.0, 90.0), (0.0, 90.0)].map(|(x, y)| point(x, y));
    assert_eq!(faults(&group_of(Region::solid(Contour::polygon(wedge)), &SQUARE[..2])), [Sliver(1)]);
}

#[test]
fn a_slit_that_two_kerfs_burn_through_is_a_sliver_however_short() {
    let stepped = |step: f64| {
        let corners =
            [(0.0, 0.0), (100.0, 0.0), (100.0, 47.0), (100.0 - step, 47.0), (100.0 - step, 50.0), (0.0, 50.0)];
        faults(&group_of(Region::solid(Contour::polygon(corners.map(|(x, y)| Point::new(x, y)))), &SQUARE[..2]))
    };
    assert_eq!((stepped(0.15), stepped(2.0)), (vec![Sliver(1)], vec![]));
}

#[test]
fn a_new_kerf_respaces_a_group_or_is_reported() {
    let mut job = tiles(&SQUARE);
    for kerf in [0.5, 0.1] {
        job.cutting.kerf = kerf;
        assert!(matches!(faults(&job)[0], NotAKerfApart(_)) && job.mend_groups(0));
        assert_eq!((faults(&job), shared_length(&job).round()), (vec![], 300.0));
    }
    (job.cutting.kerf, job.plates[0].parts[0].locked) = (0.3, true);
    assert!(!job.mend_groups(0) && matches!(faults(&job)[0], NotAKerfApart(_)));
}

#[test]
fn a_group_that_falls_apart_is_renumbered_and_one_can_be_dissolved() {
    let mut job = tiles(&[0.0, 1.0, 2.0, 3.0].map(|index| (index * 100.2, 0.0)));
    job.plates[0].parts.remove(1);
    job.mend_groups(0);
    assert_eq!(job.plates[0].parts.iter().map(|part| part.group).collect::<Vec<_>>(), [None, Some(1), Some(1)]);
    let mut job = tiles(&SQUARE);
    assert!(job.dissolve_groups(0, &BTreeSet::from([2])));
    assert!(faults(&job).is_empty() && !job.plates[0].has_groups());
}

#[test]
fn a_part_snaps_into_the_corner_between_its_neighbours() {
    let mut job = tiles(&SQUARE[..3]);
    let moving = MovingParts::new(&job, [Part::new(0, Pose::at(Point::new(206.0, 157.0)))]);
    let surroundings = Surroundings::new(&job, &job.plates[0], &BTreeSet::new());
    assert_eq!(surroundings.snap(&moving, Point::ZERO, 3.0), None);
    let snap = surroundings.snap(&moving, Point::ZERO, 12.0).unwrap();
    assert!(snap.shift.distance(Point::new(-5.8, -6.8)) < 1e-9 && snap.partners == BTreeSet::from([1, 2]));
    job.plates[0].parts.extend(moving.moved(snap.shift));
    job.mend_groups(0);
    assert_eq!((faults(&job), job.groups(&job.plates[0])), (vec![], vec![vec![0, 1, 2, 3]]));
}

#[test]
fn groups_that_hem_each_other_in_move_apart_for_a_wider_kerf() {
    let mut job = tiles(&[0.0, 100.2, 205.2, 305.4, 410.4].map(|x| (x - 90.0, -90.0)));
    for part in job.plates[0].parts[2..].iter_mut() {
        part.group = None;
    }
    job.mend_groups(0);
    job.cutting.kerf = 0.6;
    assert!(job.mend_groups(0));
    assert_eq!((faults(&job), job.groups(&job.plates[0])), (vec![], vec![vec![0, 1], vec![2, 3]]));
}
