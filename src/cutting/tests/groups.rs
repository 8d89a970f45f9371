//! Common-line cutting, judged by sampling the finished moves.

use super::*;
use std::f64::consts::FRAC_PI_2;

/// A rectangle whose corners are sharp, rounded, chamfered or notched by `corner`.
fn tile(rng: &mut Rng, width: f64, height: f64) -> Region {
    let (style, corner) = (rng.u8(..4), [0.5, 2.0, 6.0, 9.0][rng.usize(..4)]);
    let points = Bounds::of([Point::ZERO, Point::new(width, height)]).corners();
    let mut segments: Vec<Segment> = Vec::new();
    let cut_corner = |index: usize| {
        let (at, size) = (points[index], if style == 0 { 0.0 } else { corner });
        let [back, on] = [3, 1].map(|step| (points[(index + step) % 4] - at).unit() * size);
        match style {
            0 => (at, Vec::new()),
            1 => (at + back, vec![Segment::arc(at + back, at + back + on, FRAC_PI_2)]),
            2 => (at + back, vec![Segment::line(at + back, at + on)]),
            _ => (at + back, Contour::polyline([at + back, at + back + on, at + on]).segments),
        }
    };
    for index in 0..4 {
        let (start, own) = cut_corner(index);
        let end = own.last().map_or(start, Segment::end);
        segments.extend(own.into_iter().chain([Segment::line(end, cut_corner((index + 1) % 4).0)]));
    }
    let holes = rng.bool().then(|| Contour::circle(Point::new(width, height) / 2.0, 6.0));
    Region::new(Contour::new(segments), holes.into_iter().collect())
}

/// Rows of tiles, in step or out of it, and turned as a whole.
fn random_grid(rng: &mut Rng) -> Job {
    let (width, height) = (testing::between(rng, 45.0, 70.0), testing::between(rng, 32.0, 50.0));
    let (columns, rows, kerf) = (rng.u8(2..6), rng.u8(1..5), [0.1, 0.2, 0.4][rng.usize(..3)]);
    let stagger = [0.0, 0.0, 0.15, width / 2.0][rng.usize(..4)];
    let whole =
        Pose { offset: Point::new(480.0, 230.0), rotation_degrees: [0.0, 33.0][rng.usize(..2)], mirrored: rng.bool() };
    let place = |(column, row): (u8, u8)| {
        Pose::at(Point::new(
            f64::from(column) * (width + kerf) + f64::from(row % 2) * stagger,
            f64::from(row) * (height + kerf),
        ))
        .then(&whole)
    };
    job_of_group(
        tile(rng, width, height),
        kerf,
        (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row))).map(place),
    )
}

/// An odd polygon and its half-turned copy, along the longest edge of its hull.
fn random_pair(rng: &mut Rng) -> Job {
    let points: Vec<Point> = (0..rng.usize(3..9))
        .map(|_| testing::point(rng, 90.0))
        .chain([[-60.0, 0.0], [60.0, 0.0], [0.0, 50.0]].map(Point::from))
        .collect();
    let region = Region::solid(Contour::polygon(crate::geometry::polygon::convex_hull(&points)));
    let edge = *region.outline.segments.iter().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap();
    let along = edge.tangent_at(0.0);
    let pivot = edge.point_at(0.5) - along.left() * 0.1 + along * [0.0, 9.0][rng.usize(..2)];
    let centre = Pose::at(Point::new(500.0, 300.0));
    job_of_group(region, 0.2, [centre, Pose::turn_about(pivot, 180.0).then(&centre)])
}

/// Tiles, trapezoids and angles of many sizes, each snapped to those before it.
pub(super) fn random_patchwork(rng: &mut Rng) -> Job {
    let mut job = job_of([]);
    job.cutting.kerf = [0.1, 0.2, 0.4][rng.usize(..3)];
    job.cutting.part_spacing = [2.0, 5.0, 10.0][rng.usize(..3)];
    for _ in 0..4 {
        let (width, height, step) = (f64::from(rng.u8(40..110)), f64::from(rng.u8(30..70)), f64::from(rng.u8(8..25)));
        let polygon = |points: &[[f64; 2]]| Region::solid(Contour::polygon(points.iter().map(|&point| point.into())));
        let region = match rng.u8(..5) {
            0 => polygon(&[[0.0, 0.0], [width, 0.0], [width - step, height], [step / 2.0, height]]),
            1 => polygon(&[[0.0, 0.0], [width, 0.0], [width, step], [step, step], [step, height], [0.0, height]]),
            2 => polygon(&[[0.0, 0.0], [width, 0.0], [0.0, height]]),
            _ => tile(rng, width, height),
        };
        job.drawings.push(Drawing {
            sharing: Sharing::WithAny,
            quantity: 0,
            may_mirror: true,
            ..Drawing::new("patch", region)
        });
    }
    for _ in 0..60 {
        let offset = Point::new(500.0, 300.0) + testing::point(rng, 170.0);
        let part = Part::new(
            rng.usize(..4),
            Pose { offset, rotation_degrees: 90.0 * f64::from(rng.u8(..4)), mirrored: rng.bool() },
        );
        let (moving, surroundings) =
            (MovingParts::new(&job, [part]), Surroundings::new(&job, &job.plates[0], &Default::default()));
        let snapped = surroundings.snap(&moving, Point::ZERO, 90.0).map(|snap| snap.shift);
        if let Some(shift) = snapped.or(job.plates[0].parts.is_empty().then_some(Point::ZERO)) {
            job.add_parts(0, moving.moved(shift));
            job.mend_groups(0);
        }
    }
    job
}

#[test]
fn any_patchwork_that_snapping_makes_is_cut_safely() {
    // The last four have tips that graze each other, crumbs of no area, and a kerf that is just within its tolerance.
    for seed in (0..12).chain([165, 221, 265, 304]) {
        let mut rng = Rng::with_seed(seed);
        let mut job = random_patchwork(&mut rng);
        job.cutting.sequence.method = SequenceMethod::ALL[rng.usize(..9)];
        (job.cutting.tabs_enabled, job.cutting.tab.width) = (seed % 5 == 4, 1.5);
        let result = plan(&job);
        let faults: Vec<_> = result.findings.iter().filter(|each| each.severity != Severity::Note).collect();
        assert!(faults.is_empty(), "seed {seed}: {faults:?}");
        assert!(result.savings(&job).length > 100.0, "seed {seed}");
    }
}

/// A blunt corner, or a tiny one, may leave the layout unsound.
fn has_slivers(job: &Job) -> bool {
    job.layout_faults(&job.plates[0]).iter().any(|fault| matches!(fault.kind, LayoutFaultKind::Sliver(_)))
}

fn sound_grid(rng: &mut Rng) -> Job {
    std::iter::repeat_with(|| random_grid(rng)).find(|job| !has_slivers(job)).unwrap()
}

fn group_cuts(result: &PlateResult) -> Vec<&Cut> {
    result.cuts().map(|(_, cut)| cut).filter(|cut| cut.kind == CutKind::Group).collect()
}

/// Each edge is cut once, half a kerf off, and no later move or start comes to a piece that is loose.
fn assert_cut_rightly(job: &Job, result: &PlateResult) {
    let (half_kerf, regions) = (job.cutting.kerf / 2.0, placed_regions(job));
    let moves: Vec<Segment> = group_cuts(result)
        .iter()
        .flat_map(|cut| &cut.moves)
        .filter(|each| each.kind != MoveKind::LeadIn)
        .map(|each| each.segment)
        .collect();
    for edge in regions.iter().flat_map(|region| &region.outline.segments).filter(|edge| edge.length() > 1.5) {
        for fraction in [0.271, 0.733] {
            let due = edge.point_at(fraction) - edge.tangent_at(fraction).left() * half_kerf;
            assert_eq!(moves.iter().filter(|each| each.distance_to(due) < 1e-4).count(), 1, "at {due:?}");
        }
    }
    for point in moves.iter().flat_map(|each| [0.0, 0.5, 1.0].map(|fraction| each.point_at(fraction))) {
        assert!(
            regions
                .iter()
                .all(|region| region.outline.distance_to(point) > half_kerf - 1e-4 && !region.contains(point))
        );
    }

    let mut loose: Vec<Contour> = Vec::new();
    for (_, cut) in result.cuts() {
        assert!(loose.iter().all(|piece| piece.distance_to(cut.pierce()) >= job.machine.head_clearance.min(2.0)));
        for (index, each) in cut.moves.iter().enumerate().filter(|(_, each)| each.segment.length() > 1.0) {
            loose.extend(
                cut.releases.iter().filter(|release| release.after_moves == index).map(|release| release.outline()),
            );
            let middle = each.segment.point_at(0.5);
            assert!(loose.iter().all(|piece| piece.distance_to(middle) > 1e-3 && !piece.contains(middle)));
        }
        loose.extend(cut.releases.iter().map(|release| release.outline()));
    }
    let mut freed: Vec<usize> =
        group_cuts(result).iter().flat_map(|cut| &cut.releases).filter_map(|release| release.part()).collect();
    freed.sort_unstable();
    assert!(freed.into_iter().eq(0..regions.len()));
    assert_eq!(group_cuts(result).iter().filter(|cut| !cut.starts_in_kerf).count(), 1, "one pierce");
}

#[track_caller]
fn quiet_plan(job: &Job) -> PlateResult {
    let result = plan(job);
    assert_eq!(
        result
            .findings
            .iter()
            .filter(|each| each.severity != Severity::Note)
            .map(|each| (each.text(Units::Millimetres), each.at))
            .collect::<Vec<_>>(),
        []
    );
    result
}

#[test]
fn grids_and_pairs_are_cut_once_to_size_and_never_in_a_loose_piece() {
    let (mut rng, mut planned) = (Rng::with_seed(14), 0);
    for round in 0..90 {
        let mut job = if round % 3 == 0 { random_pair(&mut rng) } else { random_grid(&mut rng) };
        if has_slivers(&job) {
            continue;
        }
        planned += 1;
        (job.cutting.sequence.method, job.cutting.rapids.planner) =
            (SequenceMethod::ALL[rng.usize(..9)], RapidPlanner::ALL[rng.usize(..3)]);
        job.cutting.external.lead_in = LeadIn::KINDS[rng.usize(1..6)];
        job.machine.post_mut().kerf_in_control = rng.bool();
        let result = quiet_plan(&job);
        assert_cut_rightly(&job, &result);
        let shared: f64 = job.shared_spans(&job.plates[0]).iter().map(|span| span.line.length()).sum();
        assert!((result.savings(&job).length / shared - 1.0).abs() < 0.03, "round {round}");
    }
    assert!(planned > 70, "{planned}");
}

#[test]
fn a_grid_takes_fewer_starts_than_it_has_parts_and_few_lifts() {
    let job = plain_grid(8, 8);
    let result = quiet_plan(&job);
    let estimate = result.estimate(&job);
    assert!(result.cuts().count() <= 32 && estimate.pierces == 1 && estimate.lifts <= 1, "{estimate:?}");
}

#[test]
fn tabs_hold_every_part_of_a_group() {
    let mut rng = Rng::with_seed(15);
    for _ in 0..20 {
        let mut job = sound_grid(&mut rng);
        (job.cutting.tabs_enabled, job.cutting.tab.width) = (true, 1.0);
        job.cutting.tab.placement = TabPlacement::Count(rng.u32(1..4));
        let result = quiet_plan(&job);
        assert!(result.cuts().flat_map(|(_, cut)| &cut.releases).all(|release| release.part().is_none()));
    }
}

#[test]
fn a_tab_on_a_shared_span_holds_two_parts_to_each_other_and_not_to_the_plate() {
    let mut job = plain_grid(2, 1);
    job.plates[0].parts[0].edits.contour_mut(0).tabs = Some(vec![80.0]);
    let result = quiet_plan(&job);
    let releases: Vec<&Release> = group_cuts(&result).last().unwrap().releases.iter().collect();
    assert!(releases.len() == 2 && releases[0].after_moves == releases[1].after_moves);
}

#[test]
fn a_start_that_was_set_by_hand_on_the_rim_is_the_groups_pierce() {
    let mut job = plain_grid(3, 2);
    let edits = job.plates[0].parts[2].edits.contour_mut(0);
    (edits.start, edits.lead_in) = (Some(25.0), Some(LeadIn::Line { length: 6.0, angle_degrees: 90.0 }));
    assert_near(group_cuts(&quiet_plan(&job))[0].pierce(), 135.2, 43.9);
    job.plates[0].parts[2].edits.contour_mut(0).start = Some(80.0);
    assert_finds(&sound_plan(&job).findings, Severity::Warning, "only a start on the rim counts");
}

#[test]
fn a_part_in_a_groups_scrap_or_hole_is_cut_before_the_group() {
    let corners = [(0, 0), (100, 0), (100, 30), (60, 30), (60, 70), (100, 70), (100, 100), (0, 100)];
    let outline = Contour::polygon(corners.map(|(x, y)| Point::new(x.into(), y.into())));
    let region = Region::new(outline, vec![rectangle(10.0, 30.0, 40.0, 40.0)]);
    let mirrored = Pose { offset: Point::new(300.2, 100.0), rotation_degrees: 0.0, mirrored: true };
    let mut job = job_of_group(region, 0.2, [Pose::at(Point::new(100.0, 100.0)), mirrored]);
    add(&mut job, block(180.0, 140.0, 30.0, 20.0), Pose::default());
    add(&mut job, block(120.0, 140.0, 20.0, 20.0), Pose::default());
    for method in SequenceMethod::ALL {
        job.cutting.sequence.method = method;
        assert!(quiet_plan(&job).parts[..2].iter().all(|part| part.part >= 2), "{method:?}");
    }
}

#[test]
fn a_machine_that_cannot_lift_cuts_groups_too() {
    let mut rng = Rng::with_seed(16);
    for _ in 0..12 {
        let mut job = sound_grid(&mut rng);
        job.machine.post_mut().blocks.insert(Block::HeadUp, String::new());
        assert_cut_rightly(&job, &sound_plan(&job));
    }
}
