use super::{Contour, IndexedRegion, Point, Pose, Region, Segment, polygon, testing};
use fastrand::Rng;
use std::f64::consts::PI;

fn seeds() -> impl Iterator<Item = Rng> {
    (0..200).map(Rng::with_seed)
}

#[test]
fn area_length_and_bounds_agree_with_the_flattened_contour() {
    for mut rng in seeds() {
        let contour = testing::contour(&mut rng, 50.0).placed(&testing::pose(&mut rng, 500.0));
        let flat = Contour::polygon(contour.flattened(1e-4));
        assert!((contour.signed_area() - flat.signed_area()).abs() < 0.05);
        assert!((contour.signed_area() + contour.reversed().signed_area()).abs() < 1e-8);
        assert!((contour.length() - flat.length()).abs() < 0.01);
        assert!(contour.bounds().min.distance(flat.bounds().min) < 1e-3);
        assert!(contour.bounds().max.distance(flat.bounds().max) < 1e-3);
    }
}

#[test]
fn containment_agrees_with_the_flattened_region() {
    for mut rng in seeds() {
        let region = testing::region(&mut rng, 50.0);
        let flatten = |contour: &Contour| Contour::polygon(contour.flattened(1e-3));
        let flat = Region::new(flatten(&region.outline), region.holes.iter().map(flatten).collect());
        let indexed = IndexedRegion::new(&region);
        for _ in 0..50 {
            let point = testing::point(&mut rng, 55.0);
            if indexed.edge_distance(point, 1.0) > 0.01 {
                assert_eq!(region.contains(point), flat.contains(point));
                assert_eq!(indexed.contains(point), flat.contains(point));
            }
        }
    }
}

#[test]
fn a_circle_of_two_halves_contains_its_centre() {
    for across in [Point::new(5.0, 0.0), Point::new(0.0, 5.0), Point::new(3.0, 4.0)] {
        let halves = vec![Segment::from_bulge(across, -across, 1.0), Segment::from_bulge(-across, across, 1.0)];
        let circle = Contour::new(halves);
        assert!(circle.contains(Point::ZERO) && circle.reversed().contains(Point::ZERO));
        assert!(!circle.contains(across * 2.0) && !circle.contains(across * -2.0));
    }
}

#[test]
fn the_gap_between_segments_matches_sampling() {
    for mut rng in seeds() {
        let mut segment = || {
            let (start, other) = (testing::point(&mut rng, 10.0), testing::point(&mut rng, 10.0));
            let sweep = testing::between(&mut rng, -6.0, 6.0);
            if rng.bool() { Segment::line(start, other) } else { Segment::arc(start, other, sweep) }
        };
        let (a, b) = (segment(), segment());
        let sampled = (0..=4000).map(|step| b.distance_to(a.point_at(f64::from(step) / 4000.0)));
        let (sampled, exact) = (sampled.fold(f64::INFINITY, f64::min), a.gap_to(&b).0);
        assert!(exact <= sampled + 1e-9 && sampled - exact < 0.03, "{a:?} {b:?}");
    }
}

#[test]
fn poses_invert_and_compose() {
    for mut rng in seeds() {
        let (inner, outer) = (testing::pose(&mut rng, 100.0), testing::pose(&mut rng, 100.0));
        let point = testing::point(&mut rng, 100.0);
        assert!(inner.inverse().apply(inner.apply(point)).distance(point) < 1e-9);
        assert!(inner.then(&outer).apply(point).distance(outer.apply(inner.apply(point))) < 1e-9);
    }
}

#[test]
fn an_offset_keeps_its_distance() {
    for mut rng in seeds() {
        let contour = testing::contour(&mut rng, 50.0);
        for distance in [0.3, -0.3] {
            let loops = contour.offset_left(distance);
            assert_eq!(loops.len(), 1);
            for point in loops[0].flattened(0.01) {
                assert!((contour.distance_to(point) - 0.3).abs() < 1e-4);
                assert_eq!(contour.contains(point), distance > 0.0);
            }
        }
    }
    assert!(Contour::circle(Point::ZERO, 1.0).offset_left(1.5).is_empty());
}

#[test]
fn a_grown_square_gains_its_sides_and_corners() {
    let square = Region::rectangle(10.0, 10.0).outline.flattened(1.0);
    let grown = polygon::grown(&[square], 2.0, 0.001);
    assert!((polygon::signed_area(&grown[0][0]) - (180.0 + 4.0 * PI)).abs() < 0.05);
}

#[test]
fn parts_may_touch_but_not_overlap_or_coincide() {
    let square = IndexedRegion::new(&Region::rectangle(10.0, 10.0));
    let clashes = |x, y, gap| square.clash(&square, &Pose::at(Point::new(x, y)), gap, 1e-4).is_some();
    assert!(!clashes(10.0, 0.0, 0.0) && !clashes(10.0, 4.0, 0.0) && !clashes(12.0, 0.0, 2.0));
    assert!(clashes(9.99, 0.0, 0.0) && clashes(0.0, 0.0, 0.0) && clashes(11.99, 0.0, 2.0));
}

#[test]
fn a_clash_agrees_with_polygon_booleans() {
    for mut rng in seeds() {
        let (large, small) = (testing::region(&mut rng, 50.0), testing::region(&mut rng, 8.0));
        let pose = testing::pose(&mut rng, 40.0);
        let rings = |region: &Region| region.contours().map(|each| each.flattened(1e-4)).collect::<Vec<_>>();
        let left = polygon::difference(&rings(&small.placed(&pose)), &rings(&large));
        let shared = small.area() - left.iter().flatten().map(|ring| polygon::signed_area(ring)).sum::<f64>();
        let (large, small) = (IndexedRegion::new(&large), IndexedRegion::new(&small));
        if shared > 0.05 {
            assert!(large.clash(&small, &pose, 0.0, 1e-4).is_some() && large.clash(&small, &pose, 1.0, 1e-4).is_some());
        } else if large.clash(&small, &pose, 0.1, 1e-4).is_none() {
            assert!(large.clash(&small, &pose, 0.0, 1e-4).is_none());
        }
    }
}
