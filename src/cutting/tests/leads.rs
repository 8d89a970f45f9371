use super::*;
use std::f64::consts::TAU;

#[test]
fn each_lead_is_continuous_tangent_and_in_scrap() {
    let mut rng = Rng::with_seed(11);
    for (lead_in, lead_out) in LeadIn::KINDS.into_iter().flat_map(|lead_in| LeadOut::KINDS.map(|out| (lead_in, out))) {
        for round in 0..12 {
            let hole =
                if round % 2 == 0 { Contour::circle(Point::ZERO, 14.0) } else { testing::contour(&mut rng, 24.0) };
            let outline =
                if round % 3 == 0 { Contour::circle(Point::ZERO, 70.0) } else { testing::contour(&mut rng, 110.0) };
            let mut job = job_of([]);
            add(
                &mut job,
                Region::new(outline, vec![hole]),
                Pose { offset: Point::new(300.0, 300.0), ..testing::pose(&mut rng, 0.0) },
            );
            set_leads(&mut job, lead_in, lead_out);
            for (number, contour) in job.drawings[0].region.contours().enumerate() {
                let edits = job.plates[0].parts[0].edits.contour_mut(number);
                edits.start = Some(rng.f64() * contour.length());
                edits.direction = Some(if rng.bool() { Direction::Clockwise } else { Direction::CounterClockwise });
            }
            let metal = &placed_regions(&job)[0];
            for (_, cut) in sound_plan(&job).cuts() {
                assert_leads_sound(cut, metal, lead_in);
            }
        }
    }
}

fn assert_leads_sound(cut: &Cut, metal: &Region, lead_in: LeadIn) {
    assert_eq!(segments(cut, MoveKind::LeadIn).is_empty(), lead_in == LeadIn::None);
    for pair in cut.moves.windows(2) {
        assert!(pair[0].segment.end().distance(pair[1].segment.start()) < 1e-6);
        let is_arc = |each: &Move, kind| each.kind == kind && matches!(each.segment, Segment::Arc(_));
        if is_arc(&pair[0], MoveKind::LeadIn)
            || is_arc(&pair[1], MoveKind::LeadIn)
            || is_arc(&pair[1], MoveKind::LeadOut)
        {
            assert!(pair[0].segment.tangent_at(1.0).distance(pair[1].segment.tangent_at(0.0)) < 1e-6, "{pair:?}");
        }
    }
    for point in
        [MoveKind::LeadIn, MoveKind::LeadOut].into_iter().flat_map(|kind| segments(cut, kind)).flat_map(samples)
    {
        assert!(!metal.contains(point) && metal.contours().all(|contour| contour.distance_to(point) > 0.09));
    }
}

#[test]
fn each_lead_in_pierces_where_its_values_say() {
    let half = 0.5_f64.sqrt();
    // The cut starts at (150, 160.1) and heads along +X, with scrap above.
    for (lead, behind, out) in [
        (LeadIn::None, 0.0, 0.0),
        (LeadIn::Line { length: 4.0, angle_degrees: 135.0 }, 4.0 * half, 4.0 * half),
        (LeadIn::Arc { radius: 2.0, sweep_degrees: 180.0 }, 0.0, 4.0),
        (LeadIn::LineArc { length: 3.0, angle_degrees: 90.0, radius: 2.0 }, 2.0, 5.0),
        (LeadIn::LineLine { length: 3.0, angle_degrees: 90.0, second_length: 2.0, turn_degrees: 90.0 }, 2.0, 3.0),
        (LeadIn::CleanHole { length: 2.0, radius: 1.0, kerf: 0.2 }, 3.0 * half, 1.0 + half),
    ] {
        let mut job = job_of([bracket()]);
        job.cutting.external.lead_in = lead;
        job.plates[0].parts[0].edits.contour_mut(0).start = Some(210.0);
        assert_near(cut_of(&sound_plan(&job), 0, 0).pierce(), 150.0 - behind, 160.1 + out);
    }
}

#[test]
fn the_path_lies_half_a_kerf_into_scrap_with_scrap_on_the_left() {
    for mirrored in [false, true] {
        let mut job = job_of([]);
        add(&mut job, bracket(), Pose { offset: Point::new(400.0, 0.0), rotation_degrees: 0.0, mirrored });
        let result = sound_plan(&job);
        let areas =
            [0, 1, 2].map(|number| Contour::new(segments(cut_of(&result, 0, number), MoveKind::Path)).signed_area());
        let expected = [-(6000.0 + 32.0 + TAU * 0.005), TAU / 2.0 * 11.9 * 11.9, 29.8 * 29.8];
        assert!(areas.iter().zip(expected).all(|(area, expected)| (area - expected).abs() < 1e-6), "{areas:?}");
        let kinds = [0, 1, 2].map(|number| cut_of(&result, 0, number).kind);
        assert_eq!(kinds, [ContourType::External, ContourType::ArcCircle, ContourType::Internal].map(CutKind::Contour));
    }
}

#[test]
fn a_hole_drawn_as_many_lines_is_round() {
    let ring = Contour::polygon(Contour::circle(Point::new(150.0, 130.0), 10.0).flattened(0.02));
    let job = job_of([Region::new(bracket().outline, vec![ring])]);
    assert_eq!(cut_of(&sound_plan(&job), 0, 1).kind, CutKind::Contour(ContourType::ArcCircle));
}

#[test]
fn a_microtab_stops_short_over_several_segments_and_an_overcut_runs_on() {
    let mut job = job_of([bracket()]);
    job.cutting.external.lead_out = LeadOut::Microtab { gap: 2.0 };
    job.cutting.internal.overcut = 40.0;
    job.plates[0].parts[0].edits.contour_mut(0).start = Some(259.0);
    let result = sound_plan(&job);
    let perimeter = cut_of(&result, 0, 0);
    assert_near(perimeter.end(), 99.9, 159.0 + TAU * 0.025);
    assert!(perimeter.releases.is_empty());
    assert!((length(cut_of(&result, 0, 2), MoveKind::Overcut) - 40.0).abs() < 1e-9);
}

#[test]
fn a_lead_moves_then_shrinks_then_pierces_at_the_roomiest_point() {
    let holes = [(120.0, 1.6), (150.0, 0.7)].map(|(x, radius)| Contour::circle(Point::new(x, 130.0), radius));
    let mut job = job_of([
        Region::new(bracket().outline, holes.into()),
        block(202.0, 90.0, 50.0, 400.0),
        block(90.0, 162.0, 110.0, 50.0),
    ]);
    (job.cutting.part_spacing, job.cutting.sequence.method) = (2.0, SequenceMethod::Manual);
    job.plates[0].parts.swap(0, 1);
    let result = sound_plan(&job);

    assert!((length(cut_of(&result, 1, 0), MoveKind::LeadIn) - 3.175).abs() < 1e-9);
    assert!((length(cut_of(&result, 1, 1), MoveKind::LeadIn) - 3.175 / 2.0).abs() < 1e-9);
    assert!(cut_of(&result, 1, 2).pierce().distance(Point::new(150.0, 130.0)) < 0.02);
    for words in ["shortened", "roomiest"] {
        assert_finds(&result.findings, Severity::Note, words);
    }
}

#[test]
fn a_corner_is_preferred_and_short_segments_are_not_started_on() {
    let mut job = job_of([block(100.0, 100.0, 100.0, 60.0)]);
    let start = |job: &Job| {
        ContourCuttingStrategy::new(job, &job.plates[0]).unwrap().apply(0, Point::new(195.0, 170.0)).last_cut_point
    };
    assert_near(start(&job), 200.1, 160.0);
    job.cutting.assignment.preference = vec![StartKind::Line];
    assert_near(start(&job), 195.0, 160.1);
    job.cutting.assignment.min_geometry_length = 80.0;
    job.cutting.assignment.preference = vec![StartKind::Corner];
    assert!((start(&job).x - 200.1).abs() > 0.05);
}

#[test]
fn a_start_just_past_an_outside_corner_moves_onto_it() {
    let beam =
        Contour::new(segments(cut_of(&sound_plan(&job_of([block(50.0, 50.0, 400.0, 300.0)])), 0, 0), MoveKind::Path));
    let track = crate::cutting::shape::track::Track::new(beam, ContourType::External, Direction::Clockwise, 0.2, &[]);
    let corner = track.corners()[1];
    let is_offered = |along: f64| track.spots([along], 0.0).iter().any(|spot| spot.along == along);
    assert_eq!([0.0, 0.5, 2.0, 3.0].map(|past| is_offered(corner + past)), [true, false, false, true]);
}

#[test]
fn a_lead_in_that_would_touch_the_kerf_elsewhere_is_changed_or_warned_of() {
    // The arc of a start on the left wall of the notch swings past its floor.
    let corners = [[100, 100], [160, 100], [160, 140], [135, 140], [135, 130], [125, 130], [125, 140], [100, 140]];
    let outline = Contour::polygon(corners.map(|[x, y]| Point::new(x.into(), y.into())));
    let mut job = job_of([Region::solid(outline.clone())]);
    job.cutting.kerf = 0.4;
    job.cutting.external.lead_in = LeadIn::Arc { radius: 1.5, sweep_degrees: 180.0 };
    assert_eq!(sound_plan(&job).findings, []);
    let edits = job.plates[0].parts[0].edits.contour_mut(0);
    (edits.start, edits.direction) =
        (Some(outline.nearest_along(Point::new(125.0, 131.9))), Some(Direction::CounterClockwise));
    assert_finds(&sound_plan(&job).findings, Severity::Note, "was shortened");
    job.plates[0].parts[0].edits.contour_mut(0).lead_in = Some(job.cutting.external.lead_in);
    assert_finds(&plan(&job).findings, Severity::Error, "is cut after \"part-0\" has come loose");
}
