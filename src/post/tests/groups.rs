use super::*;
use crate::cutting::Severity;

#[test]
fn a_group_is_pierced_once_and_never_compensated() {
    let mut job = plain_grid(4, 3);
    for controller in FULL_FEATURED {
        job.machine.controller = controller;
        job.machine.post_mut().kerf_in_control = true;
        assert_reads_back(&job);
        let strokes = interpreter::run(&text(&job).unwrap(), controller);
        assert_eq!(strokes.iter().filter(|stroke| stroke.has_pierced).count(), 1);
        assert!(strokes.len() > 1 && strokes.iter().all(|stroke| stroke.compensation.is_none()));
    }
}

#[test]
fn a_shops_own_beam_block_serves_every_start_until_it_has_one_for_open_kerfs() {
    let mut job = plain_grid(4, 3);
    job.machine.post_mut().blocks.insert(Block::BeamOn, "M8\nM3 S{power}\nG4 P{pierce}".into());
    let starts = plan(&job).cuts().count();
    assert_eq!((text(&job).unwrap().matches("M8\n").count(), plan(&job).estimate(&job).pierces), (starts, starts));
    job.machine.post_mut().blocks.insert(Block::BeamOnInKerf, "M8\nM3 S{power}".into());
    assert_eq!((text(&job).unwrap().matches("G4 ").count(), plan(&job).estimate(&job).pierces), (1, 1));
}

#[test]
fn a_post_that_alone_knows_the_kerf_cannot_cut_a_line_once() {
    let mut job = plain_grid(2, 2);
    (job.cutting.kerf, job.machine.controller) = (0.0, Controller::Cincinnati);
    job.machine.post_mut().kerf_in_control = true;
    assert!(job.mend_groups(0));
    assert_finds(&plan(&job).findings, Severity::Error, "leaves the kerf to the control alone");
}

#[test]
fn a_restart_goes_on_from_any_cut_of_a_group() {
    let job = plain_grid(5, 4);
    let plans = plan_plates(&job).unwrap();
    let position = plans[0].parts.iter().position(|part| part.cuts.len() > 1).unwrap();
    let restarted = |skipped_cuts| {
        post_restart(&job, Restart { plate: 0, position, skipped_cuts }, &PostOptions::default())
            .map(|made| made.program.text)
    };
    let [whole, rest] = [0, 1].map(|skipped| interpreter::run(&restarted(skipped).unwrap(), Controller::LinuxCnc));
    assert!(rest.len() + 1 == whole.len() && rest[0].head_up && rest[0].moves == whole[1].moves);
    assert!(restarted(1).unwrap().contains("(WARNING TAKE OUT") && restarted(1).unwrap().contains("(CUT 2)"));
    assert!(matches!(restarted(99), Err(PostError::NoSuchCut { .. })));
}
