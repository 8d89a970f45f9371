use super::*;

#[test]
fn faults_of_the_layout_are_errors_with_a_place() {
    let mut job = job_of([
        bracket(),
        block(190.0, 150.0, 50.0, 50.0),
        block(980.0, 100.0, 50.0, 50.0),
        block(500.0, 20.0, 50.0, 50.0),
    ]);
    job.plates[0].clamps.push(rectangle(480.0, 0.0, 100.0, 40.0).bounds());
    job.plates[0].cut_offs.push(Contour::polyline([Point::new(110.0, 0.0), Point::new(110.0, 600.0)]));
    let findings = plan(&job).findings;
    for words in ["overlaps \"part-1\"", "off the plate", "under a clamp", "a cut-off cuts into \"part-0\""] {
        assert_finds(&findings, Severity::Error, words);
    }
    assert!(findings[0].at.distance(Point::new(195.0, 155.0)) < 15.0);
}

#[test]
fn parts_that_are_closer_than_the_kerf_are_an_error() {
    let mut job = job_of([block(100.0, 100.0, 50.0, 50.0), block(150.0, 100.0, 50.0, 50.0)]);
    job.cutting.part_spacing = 0.0;
    assert_finds(&plan(&job).findings, Severity::Error, "the kerf cuts into");
    job.cutting.kerf = 0.0;
    sound_plan(&job);
}

#[test]
fn what_the_kerf_cannot_enter_is_reported() {
    let speck = Contour::circle(Point::new(110.0, 110.0), 0.08);
    let corners = [
        (0.0, 0.0),
        (9.0, 0.0),
        (9.0, 4.0),
        (20.0, 4.0),
        (20.0, 0.0),
        (29.0, 0.0),
        (29.0, 9.0),
        (20.0, 9.0),
        (20.0, 4.1),
        (9.0, 4.1),
        (9.0, 9.0),
        (0.0, 9.0),
    ];
    let dumbbell = Contour::polygon(corners.map(|(x, y)| Point::new(130.0 + x, 120.0 + y)));
    let result = plan(&job_of([Region::new(bracket().outline, vec![speck, dumbbell])]));
    assert_finds(&result.findings, Severity::Error, "too small for the kerf");
    assert_near(result.findings[0].at, 110.0, 110.0);
    assert_finds(&result.findings, Severity::Warning, "narrower than the kerf");
    assert_eq!(result.cuts().filter(|(_, cut)| cut.contour == Some(2)).count(), 2);
}

#[test]
fn a_value_that_makes_no_sense_is_named() {
    let refusal = |spoil: &dyn Fn(&mut Job)| {
        let mut job = job_of([bracket()]);
        spoil(&mut job);
        PlateProcessor::new(&job).unwrap_err().to_string()
    };
    assert!(refusal(&|job| job.cutting.kerf = f64::NAN).starts_with("the kerf"));
    assert!(refusal(&|job| job.machine.acceleration = 0.0).starts_with("the acceleration"));
    assert!(
        refusal(&|job| job.cutting.external.lead_out = LeadOut::Microtab { gap: 0.1 }).contains("wider than the kerf")
    );
    let backwards = LeadIn::Line { length: -1.0, angle_degrees: 90.0 };
    assert!(
        refusal(&|job| job.cutting.arc_circle.lead_in = backwards).starts_with("the lead-in length of round holes")
    );
    assert!(
        refusal(&|job| job.plates[0].parts[0].edits.contour_mut(0).lead_in = Some(backwards))
            .contains("\"part-0\" on plate 1")
    );
}

#[test]
fn a_set_is_held_against_the_plates_material() {
    let mut job = job_of([bracket()]);
    let material = |name: &str, thickness| Material::new(name, thickness);
    job.plates[0].material = material("S235", 3.04);
    assert_eq!(sound_plan(&job).findings, []);
    for (name, thickness, words) in [("S235", 6.0, "S235, 6 mm"), ("Aluminium", 3.0, "Aluminium, 3 mm")] {
        job.plates[0].material = material(name, thickness);
        assert_finds(&plan(&job).findings, Severity::Error, &format!("no parameter set for \"{words}\""));
    }
    job.choose_parameters(&material("aluminium", 3.0), job.cutting.clone());
    assert_finds(
        &sound_plan(&job).findings,
        Severity::Warning,
        "is for Mild steel, 3 mm, but cuts \"Aluminium, 3 mm\"",
    );
    job.plates[0].material = material("Tool steel", 3.0);
    assert_finds(&plan(&job).findings, Severity::Error, "no parameter set for \"Tool steel, 3 mm\"");
    job.drawings[0].material = material("brass", 3.0);
    assert_finds(&plan(&job).findings, Severity::Error, "it is of brass, 3 mm, but lies on a plate of Tool steel");
}

#[test]
fn leads_keep_the_heads_clearance_from_a_clamp() {
    let mut rng = Rng::with_seed(21);
    for _ in 0..20 {
        let mut job = job_of([bracket()]);
        job.machine.head_clearance = testing::between(&mut rng, 3.0, 15.0);
        let room = job.clamp_clearance(&job.plates[0]);
        let zones = [rectangle(200.0 + room, 90.0, 40.0, 100.0), rectangle(90.0, 160.0 + room, 140.0, 30.0)];
        job.plates[0].clamps = zones.iter().map(Contour::bounds).collect();
        job.cutting.sequence.method = SequenceMethod::ALL[rng.usize(..9)];
        set_leads(&mut job, LeadIn::KINDS[rng.usize(1..6)], LeadOut::KINDS[rng.usize(..3)]);
        let result = sound_plan(&job);
        for point in result.cuts().flat_map(|(_, cut)| &cut.moves).flat_map(|each| samples(each.segment)) {
            assert!(zones.iter().all(|zone| zone.distance_to(point) > job.machine.head_clearance - 0.01));
        }
    }
}
