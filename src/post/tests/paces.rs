use super::dialects::{marked_job, refusal};
use super::*;

use crate::post::interpreter::Feed;

/// With a pace of its own for each move, and for a compensated cut each programmed one.
fn paced(job: &Job, mut pace: impl FnMut() -> Pace) -> PlateResult {
    let mut plan = sound_plan(job);
    for cut in plan.parts.iter_mut().flat_map(|part| &mut part.cuts) {
        let programmed = cut.compensation.iter_mut().flat_map(|compensation| &mut compensation.moves);
        for each in cut.moves.iter_mut().chain(programmed) {
            each.pace = pace();
        }
    }
    plan
}

fn per_minute(feed: Feed, cut: &Cut, set: &CuttingParameters) -> f64 {
    match feed {
        Feed::PerMinute(feed) => feed,
        Feed::Share(share) => share * if cut.kind.is_etched() { set.etch_feed } else { set.feed },
    }
}

#[test]
fn each_move_runs_at_its_planned_feed_and_power() {
    let mut rng = Rng::with_seed(19);
    for (machine, kerf_in_control) in interpreted_machines().iter().flat_map(|each| [(each, false), (each, true)]) {
        let mut job = Job { machine: machine.clone(), ..marked_job(machine.controller) };
        job.machine.post_mut().kerf_in_control = kerf_in_control;
        let mut percent = |varies: bool| if varies { [100.0, 100.0, 62.5, 30.0][rng.usize(..4)] } else { 100.0 };
        let plan = paced(&job, || Pace::new(percent(machine.changes_feed()), percent(machine.changes_power())));
        let full_power = match machine.controller {
            Controller::Grbl | Controller::LinuxCnc => machine.post().full_power,
            Controller::LinuxCncLaser => 100.0,
            _ => 0.0,
        };
        for (stroke, (_, cut)) in read_back(&job, &plan).iter().zip(plan.cuts()) {
            // An overcut runs over the start again, so the moves are matched by how far along they are.
            let mut planned = cut.compensation.as_ref().map_or(&cut.moves, |each| &each.moves).iter();
            let (mut each, mut left) = (&cut.moves[0], 0.0);
            for (index, read) in stroke.moves.iter().enumerate() {
                if left < read.length() / 2.0 {
                    each = planned.next().unwrap();
                    left = each.segment.length();
                }
                left -= read.length();
                let feed = per_minute(stroke.feeds[index], cut, &job.cutting);
                assert!((feed - cut.feed(each, &job.cutting)).abs() < 0.01, "{}: {feed}", machine.name);
                let of_set =
                    if cut.kind.is_etched() { job.cutting.etch_power_percent } else { job.cutting.power_percent };
                let power = full_power * of_set * each.pace.power_percent / 1e4;
                assert!((stroke.powers[index] - power).abs() < 0.001, "{}: {power}", machine.name);
            }
        }
    }
}

#[test]
fn the_time_estimate_is_that_of_the_programs_feeds() {
    for controller in INTERPRETED {
        let mut job = marked_job(controller);
        // With no time lost in speeding up, a move takes its length over its feed.
        job.machine.acceleration = 1e7;
        let plain_secs = plan(&job).estimate(&job).cutting_secs;
        if job.machine.changes_feed() {
            job.cutting.feed_rules = job.cutting.feed_rules.with_usual_values();
            job.cutting.feed_rules.lead_in = Some(Pace::new(20.0, 100.0));
        }
        let plan = sound_plan(&job);
        let (estimate, mut secs, mut pierces) = (plan.estimate(&job), 0.0, 0.0);
        for (stroke, (_, cut)) in read_back(&job, &plan).iter().zip(plan.cuts()) {
            let moves = stroke.moves.iter().zip(&stroke.feeds);
            secs += moves.map(|(each, feed)| 60.0 * each.length() / per_minute(*feed, cut, &job.cutting)).sum::<f64>();
            pierces += f64::from(u8::from(stroke.has_pierced));
        }
        assert!((estimate.cutting_secs / secs - 1.0).abs() < 1e-3, "{controller:?}: {secs} s, {estimate:?}");
        assert!((estimate.piercing_secs - pierces * job.cutting.pierce_secs).abs() < 1e-9, "{controller:?}");
        assert_eq!(secs > 1.01 * plain_secs, job.machine.changes_feed(), "{controller:?}");
    }
}

#[test]
fn a_pace_that_the_post_has_no_words_for_is_refused() {
    for (controller, pace, reason) in [
        (Controller::Cincinnati, Pace::new(100.0, 80.0), "cannot change the power"),
        (Controller::QtPlasmaC, Pace::new(100.0, 80.0), "cannot change the power"),
        (Controller::QtPlasmaC, Pace::new(5.0, 100.0), "cannot slow to 5%"),
        (Controller::CincinnatiCi, Pace::new(80.0, 100.0), "cannot change the feed"),
    ] {
        let mut job = marked_job(controller);
        job.cutting.feed_rules.lead_in = Some(pace);
        assert!(plan(&job).has_errors() && refusal(&job, plan(&job)).contains(reason), "{reason}");
    }
}

#[test]
fn a_shops_own_way_to_set_the_power_needs_its_own_way_to_change_it() {
    let mut job = job_of([block(100.0, 100.0, 80.0, 50.0)]);
    job.cutting.feed_rules.lead_in = Some(Pace::new(100.0, 40.0));
    job.machine.post_mut().kerf_in_control = true;
    job.machine.post_mut().blocks.insert(Block::BeamOn, "M68 E0 Q{power}\nM3".into());
    assert!(refusal(&job, plan(&job)).contains("PowerChange"));
    job.machine.post_mut().blocks.insert(Block::PowerChange, "M67 E0 Q{power}".into());
    let program = text(&job).unwrap();
    assert!(program.contains("M67 E0 Q400\nG1 ") && program.contains("M67 E0 Q1000\nG1 "), "{program}");
    assert!(!program.contains("G41"), "LinuxCNC refuses M67 under compensation");
}

#[test]
fn the_power_after_a_machine_tab_is_that_of_the_move() {
    let mut job = job_of([block(100.0, 100.0, 80.0, 50.0)]);
    (job.cutting.tabs_enabled, job.cutting.tab.kind) = (true, TabKind::Machine { id: 1 });
    job.machine.post_mut().tab_blocks.insert(1, "S0".into());
    let strokes = read_back(&job, &paced(&job, || Pace::new(50.0, 60.0)));
    let mut powers = strokes[0].powers.clone();
    powers.dedup();
    assert!(powers.len() >= 3 && powers.iter().enumerate().all(|(index, power)| *power == [600.0, 0.0][index % 2]));
}
