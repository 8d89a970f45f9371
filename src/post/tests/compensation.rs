use super::*;
use crate::cutting::{MoveKind, Severity};

fn compensating(mut job: Job, kerf: f64) -> Job {
    for controller in INTERPRETED {
        job.machine.posts.entry(controller).or_default().kerf_in_control = true;
    }
    job.cutting.kerf = kerf;
    job
}

/// What the inside corner between two lines takes off each of them.
fn trim(before: &Segment, after: &Segment, towards_beam: f64, kerf: f64) -> f64 {
    let turn = before.tangent_at(1.0).angle_to(after.tangent_at(0.0)) * towards_beam;
    kerf / 2.0 * (turn.max(0.0) / 2.0).tan()
}

#[test]
fn every_written_line_outlasts_its_corners_and_lies_beside_the_beam() {
    let mut rng = Rng::with_seed(16);
    let (mut compensated, mut cuts) = (0, 0);
    for round in 0..12 {
        let kerf = [0.05, 0.3, 1.0, 2.0][round % 4];
        let mut job = compensating(random_job(&mut rng), kerf);
        job.machine.controller = [Controller::LinuxCnc, Controller::Cincinnati][rng.usize(..2)];
        job.machine.post_mut().units = Some(if rng.bool() { Units::Inches } else { Units::Millimetres });
        job.machine.post_mut().lines_only = true;
        let result = plan(&job);
        let strokes = interpreter::run(&text_of(&job, &result).unwrap(), job.machine.controller);
        for (stroke, (_, cut)) in strokes.iter().zip(result.cuts()) {
            assert_same(stroke, cut, &job);
            cuts += 1;
            let Some(code) = stroke.compensation else { continue };
            compensated += 1;
            let side = if code == 41 { 1.0 } else { -1.0 };
            let beam = Contour::new(cut.moves.iter().map(|each| each.segment).collect());
            for lines in stroke.moves.windows(3) {
                let (first, last) = (trim(&lines[0], &lines[1], side, kerf), trim(&lines[1], &lines[2], side, kerf));
                let left = lines[1].length() - first - last;
                assert!(left > 0.0, "{lines:?}");
                let along = lines[1].tangent_at(0.0);
                let middle = lines[1].start() + along * (first + left / 2.0) + along.left() * (side * kerf / 2.0);
                assert!(beam.distance_to(middle) < 0.012, "{lines:?}");
            }
        }
    }
    assert!(compensated * 10 > cuts * 7, "only {compensated} of {cuts} are left to the control");
}

#[test]
fn the_entry_brings_the_beam_to_the_planned_start() {
    for lead_in in [
        LeadIn::Line { length: 3.0, angle_degrees: 90.0 },
        LeadIn::LineLine { length: 2.0, angle_degrees: 90.0, second_length: 2.0, turn_degrees: 90.0 },
        LeadIn::LineArc { length: 2.5, angle_degrees: 135.0, radius: 1.5 },
    ] {
        let mut job = compensating(job_of([block(100.0, 100.0, 80.0, 50.0)]), 1.0);
        job.cutting.external.lead_in = lead_in;
        let result = sound_plan(&job);
        let cut = &result.parts[0].cuts[0];
        let compensation = cut.compensation.as_ref().unwrap();
        let (written, planned) =
            (compensation.moves[compensation.entry].segment, cut.moves[compensation.entry].segment);
        assert!((written.tangent_at(0.0).cross(planned.end() - written.start()) - 0.5).abs() < 1e-9, "{lead_in:?}");
        let program = text(&job).unwrap();
        let feed_moves: Vec<&str> = program.lines().filter(|line| line.contains("G1 X")).collect();
        assert!(feed_moves[compensation.entry].starts_with("G41.1 D1 "), "{program}");
    }
}

#[test]
fn a_cut_that_the_control_cannot_follow_is_offset_once_and_noted() {
    // The beam has a few microns of radius in this hole.
    let hole = Contour::circle(Point::new(110.0, 110.0), 0.5012);
    let mut job = compensating(job_of([Region::new(bracket().outline, vec![hole])]), 1.0);
    for (controller, units) in [(Controller::LinuxCnc, Units::Millimetres), (Controller::Cincinnati, Units::Inches)] {
        job.machine.controller = controller;
        job.machine.post_mut().units = Some(units);
        let result = plan(&job);
        assert_finds(&result.findings, Severity::Note, "is offset");
        let strokes = interpreter::run(&text(&job).unwrap(), controller);
        assert_eq!(strokes.iter().map(|stroke| stroke.compensation).collect::<Vec<_>>(), [None, Some(41)]);
        assert!(strokes[0].moves.iter().all(|each| each.end().distance(Point::new(110.0, 110.0)) < 0.005));
    }
}

#[test]
fn a_cincinnati_cannot_fall_back_on_a_kerf_of_nothing() {
    let mut job = compensating(job_of([bracket()]), 0.0);
    job.machine.controller = Controller::Cincinnati;
    assert!(sound_plan(&job).cuts().all(|(_, cut)| cut.compensation.is_some()));
    job.cutting.external.lead_in = LeadIn::None;
    assert_finds(&plan(&job).findings, Severity::Error, "library");
}

#[test]
fn a_tab_block_that_the_control_refuses_under_compensation_takes_its_cut_out_of_it() {
    let mut job = compensating(job_of([block(100.0, 100.0, 80.0, 50.0)]), 0.2);
    (job.cutting.tabs_enabled, job.cutting.tab.kind) = (true, TabKind::Machine { id: 1 });
    for (block, is_taken) in
        [("S0 F900 (M62)", true), ("M5\nG4 P0.1", true), ("m 62 P0", false), ("M67 E0 Q5", false), ("G40", false)]
    {
        job.machine.post_mut().tab_blocks.insert(1, block.into());
        let result = sound_plan(&job);
        assert!(result.parts[0].cuts[0].moves.iter().any(|each| each.kind == MoveKind::MachineTab(1)));
        assert_eq!(text(&job).unwrap().contains("G41"), is_taken, "{block}");
        assert_eq!(result.findings.iter().any(|each| each.text(Units::Millimetres).contains("is offset")), !is_taken);
    }
}
