//! Runs a worker on each thread. They search apart, and meet often to share the best layout.

use super::worker::{Phase, Worker};
use crate::nesting::plan::Plan;
use crate::nesting::run::Run;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};

/// Each worker's evaluations between two meetings: a few milliseconds.
const QUOTA: u64 = 30_000;

const COMPRESS_SHARE: f64 = 0.15;

/// Searches from `start`, whose plates each come once, until the run's progress is `until`.
/// `on_meeting` is given the layout when that has improved.
pub(in crate::nesting) fn improve(
    run: &Run,
    start: Plan,
    until: f64,
    mut on_meeting: impl FnMut(Option<Plan>),
) -> Plan {
    let clock = run.clock;
    if start.patterns.is_empty() || clock.is_past(until) {
        return start;
    }
    let (begun, compress_from) = (clock.progress(), clock.share(1.0 - COMPRESS_SHARE, until));
    let worker = |_| Worker::new(run.problem, &start, run.next_seed(), run.uses_vectors);
    let mut workers: Vec<Worker> = (0..rayon::current_num_threads()).map(worker).collect();
    let mut best = workers[0].best.clone();
    while !clock.is_past(until) && !workers.iter().any(|worker| worker.is_finished) {
        let now = clock.progress();
        let phase = match now < compress_from {
            true => Phase::Explore((now - begun) / (compress_from - begun)),
            false => Phase::Compress((now - compress_from) / (until - compress_from)),
        };
        let is_meeting = AtomicBool::new(false);
        workers.par_iter_mut().for_each(|worker| {
            worker.run(phase, QUOTA, || is_meeting.load(Ordering::Relaxed) || clock.is_interrupted());
            // Waiting for the others to do their quota would idle this thread.
            is_meeting.store(!clock.is_repeatable(), Ordering::Relaxed);
            clock.add(worker.take_evaluations());
        });
        let leader = workers
            .iter()
            .reduce(|leader, worker| if worker.best.goal.beats(&leader.best.goal) { worker } else { leader });
        let leader = leader.filter(|leader| leader.best.goal.beats(&best.goal));
        on_meeting(leader.map(Worker::plan));
        if let Some(leader) = leader {
            best = leader.best.clone();
            workers
                .iter_mut()
                .filter(|worker| best.goal.beats(&worker.best.goal))
                .for_each(|worker| worker.adopt(&best));
        }
    }
    workers[0].plan()
}
