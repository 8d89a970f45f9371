use super::*;

fn labelled(mut job: Job, template: &str) -> Job {
    job.cutting.label.template = template.to_owned();
    job
}

fn marks(part: &PartResult) -> usize {
    part.cuts.iter().take_while(|cut| cut.kind == CutKind::Mark).count()
}

#[test]
fn a_label_is_etched_first_with_one_start_for_each_letter_and_takes_time() {
    let mut job = job_of([bracket()]);
    job.drawings[0].name = "HK4".to_owned();
    let plain = sound_plan(&job).estimate(&job);
    let job = labelled(job, "{name}");
    let result = sound_plan(&job);
    assert_eq!((marks(&result.parts[0]), result.cuts().count()), (3, 6));
    let estimate = result.estimate(&job);
    assert!(estimate.pierces == plain.pierces && estimate.total_secs() > plain.total_secs() + 0.3);
}

#[test]
fn random_plates_with_labels_pass_the_checks() {
    for seed in 0..18 {
        let rng = &mut Rng::with_seed(seed);
        let mut job = labelled(random_job(rng), "{n}");
        job.cutting.sequence.method = SequenceMethod::ALL[seed as usize % SequenceMethod::ALL.len()];
        assert!(sound_plan(&job).parts.iter().filter(|part| marks(part) > 0).count() > 8, "seed {seed}");
    }
}

#[test]
fn each_member_of_a_group_is_labelled_before_it_comes_loose() {
    let result = sound_plan(&labelled(plain_grid(3, 3), "{n}"));
    let mut is_loose = [false; 9];
    for (part, cut) in result.cuts() {
        assert!(cut.kind != CutKind::Mark || !is_loose[part.unwrap()]);
        for part in cut.releases.iter().filter_map(|release| release.part()) {
            is_loose[part] = true;
        }
    }
    assert!(is_loose == [true; 9] && result.parts.iter().all(|part| marks(part) == 1));
}

#[test]
fn a_machine_that_cannot_lift_etches_labels_with_its_head_down() {
    let mut job = labelled(job_of([block(50.0, 50.0, 80.0, 20.0), block(50.0, 75.0, 80.0, 20.0)]), "{name}");
    job.machine.post_mut().blocks.extend([(Block::HeadUp, String::new()), (Block::HeadDown, String::new())]);
    let result = sound_plan(&job);
    assert!(result.cuts().all(|(_, cut)| !cut.rapid.head_up) && result.parts.iter().all(|part| marks(part) == 6));
}

#[test]
fn rounded_corners_and_passes_leave_a_label_as_it_is_exported() {
    let mut job = labelled(job_of([bracket()]), "{n}");
    (job.cutting.feed_rules.corners, job.cutting.feed_rules.passes) = (Corners::Round { radius: 5.0 }, 2);
    let (result, exported) = (sound_plan(&job), Labeller::new(&job).strokes(&job.plates[0]).concat());
    let etched = Contour::new(segments(&result.parts[0].cuts[0], MoveKind::Path));
    assert!(etched == exported[0] || etched == exported[0].reversed());
}

#[test]
fn the_replay_misses_a_letter_and_notes_are_counted() {
    let tiny = |x: f64| block(x, 300.0, 8.0, 8.0);
    let mut job = labelled(job_of([bracket(), tiny(300.0)]), "{name}");
    job.plates[0].parts.push(Part::new(1, Pose::at(Point::new(50.0, 0.0))));
    let mut result = sound_plan(&job);
    assert_finds(&result.findings, Severity::Note, "no room for its label, so that is left out (2 places)");
    result.parts.iter_mut().find(|part| part.part == 0).unwrap().cuts.remove(2);
    let findings = checked(&job, &result);
    assert_finds(&findings, Severity::Error, "label is not wholly etched");
}
