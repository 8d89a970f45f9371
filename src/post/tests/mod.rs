mod compensation;
mod dialects;
mod groups;
mod histories;
mod leftovers;
mod once;
mod own_posts;
mod paces;
mod proving;
mod reading;
mod shop_blocks;

use super::interpreter::{self, Stroke};
use super::writer::program_text;
use super::*;
use crate::cutting::testing::*;
use crate::cutting::{Cut, CutKind, PlateResult, Side};
use crate::geometry::{Contour, Point, Pose, Region, Segment, testing};
use crate::job::*;
use fastrand::Rng;

const ROUNDING: f64 = 0.008;
/// The controllers whose posts can lift, etch and light the beam with or without a pierce.
const FULL_FEATURED: [Controller; 3] = [Controller::Cincinnati, Controller::Grbl, Controller::LinuxCnc];
/// The controllers that the strict interpreter of the tests knows.
const INTERPRETED: [Controller; 6] = [
    Controller::Cincinnati,
    Controller::Grbl,
    Controller::LinuxCnc,
    Controller::CincinnatiCi,
    Controller::QtPlasmaC,
    Controller::LinuxCncLaser,
];

fn text(job: &Job) -> Result<String, JobError> {
    text_of(job, &plan(job))
}

#[track_caller]
fn assert_reads_back(job: &Job) {
    read_back(job, &sound_plan(job));
}

/// The strokes of the program, each held against its cut.
#[track_caller]
fn read_back(job: &Job, plan: &PlateResult) -> Vec<Stroke> {
    let strokes = interpreter::run(&text_of(job, plan).unwrap(), job.machine.controller);
    assert_eq!(strokes.len(), plan.cuts().count());
    for (stroke, (_, cut)) in strokes.iter().zip(plan.cuts()) {
        assert_same(stroke, cut, job);
    }
    strokes
}

fn assert_same(stroke: &Stroke, cut: &Cut, job: &Job) {
    let (origin, controller, is_etched) = (job.origin(&job.plates[0]), job.machine.controller, cut.kind.is_etched());
    let pierces = match controller {
        Controller::LinuxCncLaser => false,
        Controller::QtPlasmaC | Controller::CincinnatiCi => !is_etched,
        _ => !is_etched && !cut.starts_in_kerf && !cut.is_pre_pierced,
    };
    assert_eq!((stroke.has_pierced, stroke.is_scribed), (pierces, is_etched && controller == Controller::QtPlasmaC));
    assert!(stroke.head_up == (cut.rapid.head_up && job.machine.can_lift()) || cut.rapid.length() == 0.0);
    assert_eq!(stroke.waypoints.len() + 1, cut.rapid.waypoints.len());
    assert!(
        stroke
            .waypoints
            .iter()
            .zip(&cut.rapid.waypoints[1..])
            .all(|(read, planned)| (*read + origin).distance(*planned) < ROUNDING)
    );
    assert_eq!(
        stroke.compensation,
        cut.compensation.as_ref().map(|each| if each.side == Side::Left { 41 } else { 42 })
    );
    assert!(stroke.exit.is_none_or(|exit| (exit + origin).distance(cut.end()) < ROUNDING));

    if cut.kind == CutKind::Pierce {
        return assert!(stroke.moves.is_empty());
    }
    let moves = cut.compensation.as_ref().map_or(&cut.moves, |each| &each.moves);
    let planned = Contour::new(moves.iter().map(|each| each.segment).collect());
    let read = Contour::new(stroke.moves.clone()).placed(&Pose::at(origin));
    assert!((read.length() - planned.length()).abs() < 0.05 + 1e-3 * planned.length());
    assert!(read.point_along(f64::INFINITY).distance(planned.point_along(f64::INFINITY)) < ROUNDING);
    for (one, other) in [(&read, &planned), (&planned, &read)] {
        assert!(one.segments.iter().all(|segment| other.distance_to(segment.point_at(0.5)) < ROUNDING));
    }
}

#[test]
fn each_post_reads_back_as_its_plan() {
    let mut rng = Rng::with_seed(14);
    for round in 0..24 {
        let mut job = random_job(&mut rng);
        job.plates[0].cut_offs.push(Contour::polyline([Point::new(700.0, 0.0), Point::new(700.0, 600.0)]));
        (job.machine.controller, job.machine.quadrant) = (FULL_FEATURED[round % 3], Quadrant::ALL[round % 4]);
        (job.cutting.external.lead_in, job.cutting.tabs_enabled) = (LeadIn::KINDS[rng.usize(..6)], rng.bool());
        job.cutting.sequence.method = SequenceMethod::ALL[rng.usize(..9)];
        let post = job.machine.post_mut();
        post.units = Some(if rng.bool() { Units::Inches } else { Units::Millimetres });
        (post.lines_only, post.kerf_in_control) = (rng.u8(..4) == 0, rng.u8(..3) == 0);
        assert_reads_back(&job);
        assert!(!job.machine.post().lines_only || !text(&job).unwrap().contains("G3 "));
    }
}

#[test]
fn arcs_of_any_size_stay_valid_after_rounding() {
    let mut rng = Rng::with_seed(15);
    let mut job = job_of([bracket()]);
    let mut arc = || {
        let (radius, start) = (
            10_f64.powf(testing::between(&mut rng, -3.0, 6.0)),
            Point::new(145.0, 130.0) + testing::point(&mut rng, 1.0),
        );
        let sweep = (10_f64.powf(testing::between(&mut rng, -4.0, 1.0)) / radius).min(std::f64::consts::TAU);
        let arc = Segment::arc(
            start,
            start + Point::from_angle(rng.f64() * 7.0) * radius,
            if rng.bool() { sweep } else { -sweep },
        );
        Contour::new(vec![Segment::line(start + Point::new(0.5, 0.0), start), arc])
    };
    job.drawings[0].marks = (0..600).map(|_| arc()).collect::<Vec<_>>().into();
    for (controller, units) in
        FULL_FEATURED.into_iter().flat_map(|each| [(each, Units::Inches), (each, Units::Millimetres)])
    {
        job.machine.controller = controller;
        job.machine.post_mut().units = Some(units);
        assert_reads_back(&job);
    }
}

#[test]
fn with_the_kerf_in_the_control_the_program_follows_the_drawing() {
    let mut job = job_of([bracket()]);
    job.machine.post_mut().kerf_in_control = true;
    let program = text(&job).unwrap();
    assert_eq!(program.matches("G41.1 D0.2 G1").count(), 3);
    assert_eq!(program.matches("G40\nG1 X").count(), 3, "the control is told where the beam has ended");
    for segment in interpreter::run(&program, Controller::LinuxCnc).iter().flat_map(|stroke| &stroke.moves[1..]) {
        assert!(bracket().contours().any(|contour| contour.distance_to(segment.point_at(0.5)) < 1e-3), "{segment:?}");
    }
    job.cutting.external.lead_in = LeadIn::None;
    assert_eq!(text(&job).unwrap().matches("G41").count(), 2, "a cut without a lead-in is offset in the path");
}

#[test]
fn no_name_can_act_as_a_command() {
    let mut job = job_of([bracket()]);
    let plain = FULL_FEATURED.map(|controller| {
        job.machine.controller = controller;
        text(&job).unwrap().lines().count()
    });
    job.drawings[0].name = format!("MSG, a) M3 (ABORT,\nG0 X0 ;py,! ~?% /\u{18}\u{85}Größe {}", "x".repeat(300));
    (job.name, job.cutting.id) = (job.drawings[0].name.clone(), job.drawings[0].name.clone());
    for (controller, lines) in FULL_FEATURED.into_iter().zip(plain) {
        job.machine.controller = controller;
        assert_reads_back(&job);
        assert_eq!(text(&job).unwrap().lines().count(), lines);
        assert!(program_name(&job, 0).chars().all(|letter| letter.is_ascii_alphanumeric() || "-.".contains(letter)));
    }
}

#[test]
fn a_shops_blocks_are_filled_in_or_refused() {
    let mut job = job_of([bracket()]);
    (job.cutting.tabs_enabled, job.cutting.tab.kind, job.cutting.power_percent) =
        (true, TabKind::Machine { id: 2 }, 40.0);
    job.machine.post_mut().blocks.insert(Block::BeamOn, "M8\r\nM67 E0 Q{power}".into());
    job.machine.post_mut().tab_blocks.insert(2, "M120 P{gap}".into());
    let program = text(&job).unwrap();
    assert_eq!((program.matches("M8\nM67 E0 Q400\n").count(), program.matches("M120 P0.762\n").count()), (3, 3));

    for (block, reason) in [("M3 S{powr}", "knows only"), ("(Düse)", "ASCII")] {
        job.machine.post_mut().blocks.insert(Block::BeamOn, block.into());
        assert!(text(&job).unwrap_err().to_string().contains(reason));
    }
    job.machine.controller = Controller::Cincinnati;
    for (library, reason) in [(" ", "has no name"), ("a.lib\nM30", "only letters")] {
        job.cutting.cut_library = library.into();
        assert!(text(&job).unwrap_err().to_string().contains(reason));
    }
}

#[test]
fn each_plate_is_posted_with_the_set_of_its_material() {
    let mut job = job_of([bracket()]);
    job.drawings[0].marks = vec![Contour::polyline([Point::new(105.0, 105.0), Point::new(120.0, 105.0)])].into();
    let brass = Material::new("Brass", 1.5);
    job.plates.push(Plate { material: brass.clone(), ..job.plates[0].clone() });
    let mut set = CuttingParameters { kerf: 0.15, feed: 1234.0, etch_feed: 4321.0, ..job.cutting.clone() };
    (set.power_percent, set.etch_power_percent, set.pierce_secs) = (77.0, 7.0, 0.9);
    (set.cut_library, set.etch_library) = ("BR.lib".into(), "BRETCH.lib".into());
    (set.tabs_enabled, set.tab.kind, set.tab.width) = (true, TabKind::Machine { id: 1 }, 0.45);
    job.choose_parameters(&brass, set);
    for (controller, name, words) in [
        (Controller::LinuxCnc, "ngc", &["D0.15 ", "F1234", "F4321", "S770", "S70\n", "G4 P0.9", "G4 P0.6"][..]),
        (Controller::Cincinnati, "cnc", &["PBR.lib", "PBRETCH.lib"]),
    ] {
        job.machine.controller = controller;
        job.machine.post_mut().kerf_in_control = true;
        job.machine.post_mut().tab_blocks.insert(1, "G4 P{gap}".into());
        let programs = post_plates(&job, &plan_plates(&job).unwrap(), &PostOptions::default()).unwrap();
        assert_eq!(programs[0].file_name, format!("plate-01.{name}"));
        assert_eq!(programs[1].file_name, format!("plate-02-brass-1p5mm.{name}"));
        for word in words.iter().chain(&["MATERIAL BRASS", "THICKNESS 1.5 MM"]) {
            assert!(programs[1].text.contains(word) && !programs[0].text.contains(word), "{word}");
        }
    }
    job.machine.post_mut().blocks.insert(Block::BeamOn, "G89 P{library}".into());
    assert_eq!(blocks::check_blocks(&job), Ok(()));
    job.processes[0].cutting.cut_library.clear();
    assert!(blocks::check_blocks(&job).is_err());
}

#[test]
fn errors_stop_posting_unless_they_are_overridden() {
    let speck = Contour::circle(Point::new(110.0, 110.0), 0.05);
    let job = job_of([Region::new(bracket().outline, vec![speck])]);
    let plans = plan_plates(&job).unwrap();
    assert!(matches!(
        post_plates(&job, &plans, &PostOptions::default()),
        Err(PostError::FailedChecks { count: 1, .. })
    ));
    let programs = post_plates(&job, &plans, &PostOptions { override_errors: true, ..PostOptions::default() }).unwrap();
    assert!(programs[0].text.contains("(WARNING"));
}

#[test]
fn names_sort_in_plate_order_and_a_restart_has_its_own() {
    let mut job = job_of([bracket(), block(300.0, 100.0, 50.0, 50.0)]);
    (job.name, job.plates) = ("Order 7/b".into(), vec![job.plates[0].clone(); 101]);
    let plans = plan_plates(&job).unwrap();
    let programs = post_plates(&job, &plans, &PostOptions::default()).unwrap();
    assert!(programs.len() == 101 && programs.is_sorted_by_key(|program| &program.file_name));

    let restarted =
        |position| post_restart(&job, Restart { plate: 2, position, skipped_cuts: 0 }, &PostOptions::default());
    let rest = restarted(1).unwrap().program;
    assert_eq!(rest.file_name, "Order-7-b-003-from-2.ngc");
    assert!(rest.text.contains("(PART 2 ") && !rest.text.contains("(PART 1 "));
    assert!(interpreter::run(&rest.text, Controller::LinuxCnc)[0].head_up);
    assert!(matches!(restarted(2), Err(PostError::NoSuchPart(_))));
}

/// The program of the job's first plate, whatever the plan's findings say.
fn text_of(job: &Job, plan: &PlateResult) -> Result<String, JobError> {
    let heading = super::writer::Heading {
        copies: &[0],
        origin: None,
        revision: None,
        has_errors: plan.has_errors(),
        is_dry_run: false,
    };
    let written = program_text(job, &job.plates[0], plan, &heading)?;
    assert_eq!(written.fault, None, "{}", written.text);
    Ok(written.text)
}

/// The shipped machines whose dialects the tests' own interpreter knows. The product's reader holds the others.
fn interpreted_machines() -> Vec<Machine> {
    use crate::files::presets::Preset;
    let is_known = |machine: &Machine| {
        !matches!(machine.controller, Controller::Mitsubishi | Controller::Hypertherm | Controller::CypCut)
    };
    Machine::shipped().into_iter().filter(is_known).collect()
}
