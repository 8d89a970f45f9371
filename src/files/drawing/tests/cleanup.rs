use crate::files::testing::{circle, dxf, line, polyline, read, rectangle, ring, try_read};
use crate::files::{Place, WarningKind};
use crate::geometry::{Contour, Point, Segment, testing};
use crate::job::ReadingRules;
use fastrand::Rng;

const CORNERS: [[f64; 2]; 4] = [[0.0, 0.0], [100.0, 0.0], [100.0, 50.0], [0.0, 50.0]];

fn entity(segment: &Segment) -> String {
    let Segment::Arc(arc) = segment else { return line(segment.start(), segment.end()) };
    let ends = if arc.sweep > 0.0 { [arc.start, arc.end] } else { [arc.end, arc.start] };
    let [start, end] = ends.map(|point| (point - arc.centre).angle().to_degrees());
    format!(" 0 ARC 10 {} 20 {} 40 {} 50 {start} 51 {end} ", arc.centre.x, arc.centre.y, arc.radius())
}

/// In pieces that are out of order, turned round, doubled, overlapping and a little off.
fn scattered(contour: &Contour, rng: &mut Rng) -> Vec<String> {
    let mut entities = Vec::new();
    for segment in &contour.segments {
        let pieces = match rng.u8(0..4) {
            0 => vec![segment.between(0.0, 0.6), segment.between(0.4, 1.0)],
            1 => vec![segment.between(0.0, 0.5), segment.between(0.5, 1.0), segment.between(0.3, 0.7)],
            _ => vec![segment.between(0.0, 0.5), segment.between(0.5, 1.0)],
        };
        for piece in pieces {
            for _ in 0..rng.usize(1..=2) {
                let shift = if rng.bool() { testing::point(rng, 0.02) } else { Point::ZERO };
                let piece = piece.mapped(|point| point + shift, false);
                entities.push(entity(&if rng.bool() { piece.reversed() } else { piece }));
            }
        }
    }
    entities
}

#[test]
fn scattered_lines_make_the_part_that_they_came_from() {
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let drawn = testing::region(&mut rng, 100.0);
        let mut entities: Vec<_> = drawn.contours().flat_map(|contour| scattered(contour, &mut rng)).collect();
        rng.shuffle(&mut entities);
        let reading = read(dxf(&entities.concat()));
        let [found] = &reading.picture.regions[..] else { panic!("seed {seed}: {:#?}", reading.warnings) };
        assert_eq!(found.holes.len(), drawn.holes.len(), "seed {seed}");
        let points = found.contours().flat_map(|contour| contour.flattened(0.01));
        assert!(
            points.into_iter().all(|point| drawn.contours().any(|each| each.distance_to(point) < 0.1)),
            "seed {seed}"
        );
        assert_eq!(reading.count(WarningKind::needs_attention), 0, "seed {seed}: {:#?}", reading.warnings);
    }
}

#[test]
fn a_gap_is_closed_within_the_tolerance_and_reported_beyond_it() {
    let gapped =
        |gap: f64| dxf(&(ring(&CORNERS).replacen("10 0 ", &format!("10 {gap} "), 1) + &circle(20.0, 20.0, 5.0)));
    let closed = read(gapped(0.08));
    assert_eq!((closed.summary(), closed.warnings.len()), (vec![(1, 1, 4921.0)], 1));
    assert_eq!(closed.warnings[0].to_string(), "part.dxf: at (0.04, 0): a gap of 0.08 mm is closed");
    let error = read(gapped(0.5)).require_parts().unwrap_err().to_string();
    assert!(error.contains("at (0.25, 0): a gap of 0.5 mm is wider"), "{error}");
    let rules = ReadingRules { join_tolerance: 0.5, ..ReadingRules::default() };
    assert_eq!(try_read(gapped(0.5), &rules).unwrap().summary(), [(1, 1, 4921.0)]);
}

#[test]
fn gaps_are_joined_without_harm_to_a_narrow_neck() {
    let neck = [
        [40.0, 0.0],
        [40.0, 20.0],
        [60.0, 20.0],
        [60.0, 0.0],
        [100.0, 0.0],
        [100.0, 50.0],
        [55.0, 20.05],
        [45.0, 20.05],
        [0.0, 50.0],
        [0.0, 0.0],
    ];
    let sides = Contour::polygon(neck.map(Point::from));
    let entities: String =
        sides.segments.iter().map(|side| entity(&side.between(0.0, 1.0 - 0.01 / side.length()))).collect();
    assert_eq!(read(dxf(&entities)).summary(), [(1, 0, sides.signed_area().round())]);
}

#[test]
fn specks_do_not_keep_a_gap_open() {
    let specks = line([0.03, 0.0], [0.035, 0.005]) + &line([0.03, 0.0], [0.025, -0.005]);
    let reading = read(dxf(&(ring(&CORNERS).replacen("10 0 ", "10 0.03 ", 1) + &specks)));
    assert_eq!((reading.summary(), reading.count(WarningKind::needs_attention)), (vec![(1, 0, 5000.0)], 0));
}

#[test]
fn lines_that_run_past_their_corners_are_trimmed() {
    let overrun = |[x, y]: [f64; 2], [width, height]: [f64; 2], by: f64| {
        [y, y + height].map(|y| line([x - by, y], [x + width + by, y])).concat()
            + &[x, x + width].map(|x| line([x, y - by], [x, y + height + by])).concat()
    };
    let reading = read(dxf(&(overrun([0.0, 0.0], [100.0, 50.0], 12.0) + &overrun([20.0, 20.0], [10.0, 10.0], 1.0))));
    assert_eq!(reading.summary(), [(1, 1, 4900.0)]);
    assert_eq!(reading.count(|kind| matches!(kind, WarningKind::Trimmed { .. })), 16);
    let curled = polyline(&[[0.0, 0.0], [101.0, 0.0], [100.0, -1.0], [100.0, 50.0], [0.0, 50.0]]);
    assert_eq!(read(dxf(&curled)).summary(), [(1, 0, 5000.0)]);
}

#[test]
fn lines_across_a_part_make_no_hole_and_do_not_split_it() {
    let crossing = [10.0, 40.0].map(|y| line([0.0, y], [100.0, y])).concat()
        + &[10.0, 90.0].map(|x| line([x, 0.0], [x, 50.0])).concat();
    for strays in [line([0.0, 0.0], [100.0, 50.0]), crossing, line([100.0, 50.0], [130.0, 70.0])] {
        let reading = read(dxf(&(ring(&CORNERS) + &strays)));
        assert_eq!(reading.summary(), [(1, 0, 5000.0)]);
        assert!(reading.count(|kind| matches!(kind, WarningKind::OpenChain { .. })) > 0);
    }
}

#[test]
fn a_contour_that_crosses_itself_is_reported_with_the_place() {
    let reading = read(dxf(&polyline(&[[0.0, 0.0], [100.0, 50.0], [100.0, 0.0], [0.0, 50.0]])));
    assert!(reading.drawings.is_empty());
    assert_eq!(
        (reading.warnings[0].place, &reading.warnings[0].kind),
        (Place::Point(Point::new(50.0, 25.0)), &WarningKind::SelfCrossing)
    );
}

#[test]
fn a_hole_that_is_joined_to_the_outline_by_a_slit_is_a_hole() {
    let hole = [[0.0, 0.0], [20.0, 20.0], [20.0, 30.0], [30.0, 30.0], [30.0, 20.0], [20.0, 20.0]];
    assert_eq!(read(dxf(&polyline(&[&hole[..], &CORNERS].concat()))).summary(), [(1, 1, 4900.0)]);
}

#[test]
fn overlapping_holes_merge_and_one_across_the_outline_is_left_out() {
    let holes = rectangle(10.0, 10.0, 20.0, 20.0) + &rectangle(20.0, 20.0, 20.0, 20.0) + &circle(100.0, 25.0, 5.0);
    let reading = read(dxf(&(ring(&CORNERS) + &holes)));
    assert_eq!((reading.summary(), reading.count(WarningKind::needs_attention)), (vec![(1, 1, 4300.0)], 2));
}

#[test]
fn islands_are_parts_and_countersinks_are_not() {
    let text = dxf(&[
        ring(&CORNERS),
        rectangle(5.0, 5.0, 40.0, 40.0),
        rectangle(15.0, 15.0, 20.0, 20.0),
        circle(70.0, 25.0, 6.0),
        circle(70.0, 25.0, 3.0),
    ]
    .concat());
    let reading = read(&text);
    assert_eq!(reading.summary(), [(1, 2, 3372.0), (1, 0, 400.0)]);
    assert_eq!(reading.count(|kind| *kind == WarningKind::Countersink { outer: 12.0, inner: 6.0 }), 1);
    assert_eq!(try_read(&text, &ReadingRules { as_drawn: true, ..ReadingRules::default() }).unwrap().drawings.len(), 3);
}

#[test]
fn duplicates_merge_at_any_angle_but_mirror_images_do_not() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..20 {
        let drawn = testing::region(&mut rng, 50.0);
        let mut entities = String::new();
        for (step, mirrored) in (0..5).zip([false, false, true, false, true]) {
            let mut pose = testing::pose(&mut rng, 10.0);
            (pose.mirrored, pose.offset.x) = (mirrored, 200.0 * f64::from(step));
            let placed = drawn.placed(&pose);
            let halves = placed
                .contours()
                .flat_map(|contour| &contour.segments)
                .flat_map(|each| [each.between(0.0, 0.5), each.between(0.5, 1.0)]);
            entities.extend(halves.map(|half| entity(&half)));
        }
        let quantities: Vec<_> = read(dxf(&entities)).drawings.iter().map(|each| each.quantity).collect();
        assert_eq!(quantities, [3, 2]);
    }
}

#[test]
fn thousands_of_tiny_lines_become_lines_and_arcs_again() {
    let [a, b, c, d] = CORNERS.map(Point::from);
    let slot = Contour::new(vec![
        Segment::line(a, b),
        Segment::from_bulge(b, c, 1.0),
        Segment::line(c, d),
        Segment::from_bulge(d, a, 1.0),
    ]);
    let rounded = |point: Point| [point.x, point.y].map(|value| (value * 1e4).round() / 1e4);
    let points: Vec<_> =
        (0..8000).map(|step| rounded(slot.point_along(slot.length() * f64::from(step) / 8000.0))).collect();
    let reading = read(dxf(&ring(&points)));
    let outline = &reading.picture.regions[0].outline;
    assert!(outline.segments.len() <= 6 && reading.warnings.is_empty(), "{outline:?}");
    assert!(outline.flattened(0.001).iter().all(|&point| slot.distance_to(point) <= 0.01));
}

#[test]
fn an_etch_mark_stays_on_its_part() {
    let mark =
        [line([50.0, 20.0], [60.0, 20.0]), line([60.0, 20.0], [130.0, 20.0])].map(|each| each + "8 ETCH").concat();
    let reading = read(dxf(&(ring(&CORNERS) + &mark)));
    assert_eq!(reading.drawings[0].marks.iter().map(Contour::length).collect::<Vec<_>>(), [50.0]);
    assert_eq!(reading.count(|kind| matches!(kind, WarningKind::OffTheParts(_))), 1);
}
