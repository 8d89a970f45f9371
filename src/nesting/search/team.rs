//! Runs a worker on each thread. They search apart, and meet often to share the best layout.

use super::solution::Solution;
use super::turn_gate::TurnGate;
use super::worker::{SearchPhase, Worker};
use crate::geometry::SortByNumber;
use crate::nesting::constants::team::*;
use crate::nesting::plan::Plan;
use crate::nesting::run::Run;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};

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
    let compress_from = clock.share(1.0 - COMPRESS_SHARE, until);
    let heats_end = clock.share(HEATS_SHARE, until);
    let rounds = rounds_of_heats(&start, clock.evaluations_until(heats_end));
    let threads = run.useful_threads(until, LEAST_EVALUATIONS_PER_WORKER);
    let worker = |_| Worker::new(run.problem, &start, run.next_seed());
    let workers = Vec::from_iter((0..if rounds > 0 { threads.max(2 << rounds) } else { threads }).map(worker));
    let mut team = Team { run, best: workers[0].best.clone(), workers, gate: TurnGate::new(run) };

    // A search of few parts soon settles for good, so many begin apart, and the worse half drops out after each round.
    let begun = clock.progress();
    for left in (1..=rounds).rev() {
        let end = clock.share(1.0 / f64::from(left), heats_end);
        while !clock.is_past(end) && !team.is_finished() {
            on_meeting(team.meet(SearchPhase::Explore(0.0)));
        }
        team.workers.sort_by_number(|worker| worker.best.goal.end);
        team.workers.truncate(threads.max(team.workers.len() / 2));
    }
    while !clock.is_past(until) && !team.is_finished() {
        team.follow_the_leader();
        let now = clock.progress();
        on_meeting(team.meet(match now < compress_from {
            true => SearchPhase::Explore((now - begun) / (compress_from - begun)),
            false => SearchPhase::Compress((now - compress_from) / (until - compress_from)),
        }));
    }
    team.follow_the_leader();
    team.workers[0].plan()
}

/// As many as these evaluations pay for. Each further round doubles the workers of the first.
fn rounds_of_heats(start: &Plan, evaluations: f64) -> u32 {
    if !start.is_whole() {
        return 0;
    }
    let parts: usize = start.patterns.iter().map(|pattern| pattern.placements.len()).sum();
    let heat = HEAT_EVALUATIONS * (parts * parts) as f64;
    (1..=MOST_ROUNDS).rfind(|rounds| f64::from(rounds * (2 << rounds)) * heat <= evaluations).unwrap_or(0)
}

struct Team<'a> {
    run: &'a Run<'a>,
    workers: Vec<Worker<'a>>,
    best: Solution,
    gate: TurnGate,
}

impl Team<'_> {
    fn is_finished(&self) -> bool {
        self.workers.iter().any(|worker| worker.is_finished)
    }

    /// Lets each worker do its quota, and gives the layout if one has beaten the best.
    fn meet(&mut self, phase: SearchPhase) -> Option<Plan> {
        let (clock, may_turn, is_meeting) = (self.run.clock, self.gate.is_open(self.run), AtomicBool::new(false));
        let has_own_threads = self.workers.len() <= rayon::current_num_threads();
        self.workers.par_iter_mut().for_each(|worker| {
            worker.run(phase, may_turn, QUOTA, || is_meeting.load(Ordering::Relaxed) || clock.is_interrupted());
            // Waiting for the others to do their quota would idle this thread.
            is_meeting.store(has_own_threads && !clock.is_repeatable(), Ordering::Relaxed);
            clock.add(worker.take_evaluations());
        });
        let ahead = |leader: &&Worker, worker: &&Worker| worker.best.goal.beats(&leader.best.goal);
        let leader = self.workers.iter().reduce(|leader, worker| if ahead(&leader, &worker) { worker } else { leader });
        let leader = leader.filter(|leader| leader.best.goal.beats(&self.best.goal))?;
        self.best = leader.best.clone();
        Some(leader.plan())
    }

    fn follow_the_leader(&mut self) {
        for worker in self.workers.iter_mut().filter(|worker| self.best.goal.beats(&worker.best.goal)) {
            worker.adopt(&self.best);
        }
    }
}
