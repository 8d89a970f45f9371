//! Runs a worker on each thread. They search apart, and meet often to share the best layout.

use super::worker::{Phase, Worker};
use crate::nesting::plan::Plan;
use crate::nesting::run::Run;
use crate::nesting::tune;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};

/// Each worker's evaluations between two meetings: a few milliseconds.
const QUOTA: u64 = 30_000;

/// Searches from `start`, whose plates each come once, until the run's progress is `until`.
/// `on_meeting` is told when the layout has improved, and may ask for it.
pub(in crate::nesting) fn improve(run: &Run, start: Plan, until: f64, mut on_better: impl FnMut(Plan)) -> Plan {
    if start.patterns.is_empty() {
        return start;
    }
    let clock = run.clock;
    let begun = clock.progress();
    let compress_from = clock.share(1.0 - tune("comp", 0.15), until);
    let seeds: Vec<u64> = (0..rayon::current_num_threads()).map(|_| run.next_seed()).collect();
    let mut workers: Vec<Worker> =
        seeds.into_iter().map(|seed| Worker::new(run.problem, &start, seed, run.uses_vectors)).collect();
    let mut told = workers[0].best.clone();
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
        let leader = (1..workers.len())
            .fold(0, |leader, index| if workers[index].best.beats(&workers[leader].best) { index } else { leader });
        if workers[leader].best.beats(&told) {
            told = workers[leader].best.clone();
            workers.iter_mut().filter(|worker| told.beats(&worker.best)).for_each(|worker| worker.adopt(&told));
            on_better(workers[leader].plan());
        }
    }
    if tune("v", 0.0) > 0.0 {
        eprintln!("{}", workers[0].dbg());
    }
    workers[0].plan()
}
