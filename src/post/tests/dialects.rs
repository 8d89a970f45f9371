use super::*;
use crate::cutting::Severity;
use crate::files::presets::{self, Preset};

/// Roomy, so that a machine that cannot lift has its ways too.
pub(super) fn marked_job(controller: Controller) -> Job {
    let mut job = job_of([bracket(), block(300.0, 100.0, 80.0, 50.0)]);
    add(&mut job, bracket(), Pose { offset: Point::new(700.0, 200.0), mirrored: true, ..Pose::default() });
    job.machine.controller = controller;
    if job.machine.has_block(Block::EtchOn) {
        job.drawings[0].marks = vec![Contour::polyline([Point::new(105.0, 105.0), Point::new(120.0, 105.0)])].into();
        job.drawings[2].marks = job.drawings[0].marks.clone();
    }
    job
}

pub(super) fn refusal(job: &Job, plan: PlateResult) -> String {
    let options = PostOptions { override_errors: true, ..PostOptions::default() };
    post_plates(job, &[plan], &options).unwrap_err().to_string()
}

#[test]
fn each_shipped_post_is_a_sound_file_and_can_be_copied() {
    for controller in INTERPRETED {
        let dialect: Dialect = presets::parse(controller.shipped_text().unwrap()).unwrap();
        assert!(dialect.controller == controller && dialect.is_shipped());
        for copy in [dialect.renamed("a \"copy\""), Dialect { notice: "Mind".into(), ..dialect }] {
            assert_eq!(presets::parse::<Dialect>(&copy.to_text(Units::Inches).unwrap()).unwrap(), copy);
        }
    }
    assert!(Machine { controller: Controller::Other, ..Machine::default() }.validate().is_err());
}

#[test]
fn each_shipped_machine_reads_back_as_its_plan() {
    let mut rng = Rng::with_seed(18);
    for machine in interpreted_machines() {
        for units in [Units::Millimetres, Units::Inches] {
            let mut random = random_job(&mut rng);
            random.drawings[0].marks = Vec::new().into();
            let others = if machine.can_lift() { vec![random, plain_grid(3, 2)] } else { Vec::new() };
            for mut job in others.into_iter().chain([marked_job(machine.controller)]) {
                job.machine = Machine { quadrant: Quadrant::ALL[rng.usize(..4)], ..machine.clone() };
                job.machine.post_mut().units = Some(units);
                job.cutting.tabs_enabled = rng.bool() && !job.plates[0].has_groups();
                assert_reads_back(&job);
            }
        }
    }
}

#[test]
fn a_ci_fiber_program_has_the_macros_of_each_contour() {
    let mut job = job_of([bracket()]);
    job.machine.controller = Controller::CincinnatiCi;
    job.machine.post_mut().kerf_in_control = true;
    let program = text(&job).unwrap();
    let lines = program.lines().filter(|line| !line.starts_with('('));
    let mut outline: Vec<&str> =
        lines.map(|line| if line.contains('X') && line.starts_with('G') { "move" } else { line }).collect();
    outline.dedup();
    let contour = |number, layer| {
        format!(r#"N{number}:|/L "L0"|V.E.R3={number}|move|/L "{layer}"|G41|move|/L "L6"|move|/L "ZHSOFF""#)
    };
    let expected = [
        r#"V.E.MATERIAL = "MSN"|V.E.THICKNESS = 0.1181|V.E.X_SIZE = 39.3701|V.E.Y_SIZE = 23.622|V.E.UNIT = 1"#,
        "G90|L PROGRAMSTART.NC|P3=V.E.R3|$GOTO NP3:|N0:|V.E.R4=1",
        &contour(1, "L2"),
        &contour(2, "L2"),
        &contour(3, "L4"),
        r#"/L "L0"|L PROGRAMEND.NC|M50|M30|%"#,
    ];
    assert_eq!(outline.join("|"), expected.join("|"));
    job.cutting.material = "Brass".into();
    assert!(text(&job).unwrap_err().to_string().contains("no code for the material \"Brass\""));
}

#[test]
fn marks_are_refused_until_the_post_has_a_block_for_them() {
    let mut job = marked_job(Controller::LinuxCnc);
    job.machine.controller = Controller::CincinnatiCi;
    assert_finds(&plan(&job).findings, Severity::Error, "cannot etch");
    assert!(refusal(&job, plan(&job)).contains("\"cincinnati-ci\" cannot etch marks"));
    job.machine.post_mut().blocks.insert(Block::EtchOn, "/L \"L8\"".into());
    assert!(!plan(&job).has_errors() && text(&job).unwrap().matches("L8").count() == 2);
}

#[test]
fn qtplasmac_takes_its_material_by_number_and_changes_tools_before_the_rapid() {
    let mut job = marked_job(Controller::QtPlasmaC);
    assert!(!text(&job).unwrap().contains("M190"));
    job.cutting.cut_library = "12".into();
    let program = text(&job).unwrap();
    assert_eq!(program.matches("M190 P12\nM66 P3 L3 Q1\n").count(), 1);
    assert_eq!(
        ["T1 M6\nG43 H0\nG0 ", "M5 $1\nT0 M6\nG43 H0\nG0 "].map(|change| program.matches(change).count()),
        [2, 2]
    );
}

#[test]
fn a_pierce_alone_is_written_or_refused() {
    for controller in INTERPRETED {
        let job = marked_job(controller);
        let mut plan = plan(&job);
        let cut = plan.parts[0].cuts.last_mut().unwrap();
        (cut.kind, cut.moves[0].segment) = (CutKind::Pierce, Segment::line(cut.pierce(), cut.pierce()));
        cut.moves.truncate(1);
        if matches!(controller, Controller::CincinnatiCi | Controller::LinuxCncLaser) {
            assert!(refusal(&job, plan).contains("cannot pierce without cutting"));
        } else {
            assert!(read_back(&job, &plan).iter().any(|stroke| stroke.has_pierced && stroke.moves.is_empty()));
        }
    }
}

#[test]
fn loops_passes_and_early_pierces_read_back() {
    for controller in [Controller::Cincinnati, Controller::Grbl, Controller::LinuxCnc, Controller::QtPlasmaC] {
        let mut job = marked_job(controller);
        job.machine.post_mut().kerf_in_control = true;
        job.cutting.heat.pre_pierce = PrePierce::Part;
        for (corners, passes) in [(Corners::KINDS[1], 1), (Corners::KINDS[3], 1), (Corners::Plain, 2)] {
            job.cutting.feed_rules = FeedRules { corners, passes, ..FeedRules::default().with_usual_values() };
            assert_reads_back(&job);
        }
    }
}

#[test]
fn skeleton_cuts_and_cut_offs_are_counted_apart() {
    let mut job = job_of([bracket()]);
    job.plates[0].cut_offs =
        [500.0, 600.0, 700.0].map(|x| Contour::polyline([Point::new(x, 0.0), Point::new(x, 600.0)])).into();
    let mut plan = plan(&job);
    for cut in plan.cut_offs[..2].iter_mut() {
        cut.kind = CutKind::Skeleton;
    }
    let program = text_of(&job, &plan).unwrap();
    let comments: Vec<&str> = program.lines().filter(|line| line.starts_with('(')).collect();
    assert!(comments.ends_with(&["(SKELETON 1)", "(SKELETON 2)", "(CUT-OFF 1)"]), "{comments:?}");
}
