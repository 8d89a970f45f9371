//! One material's run, and its best plan so far.

use super::clock::Clock;

use super::plan::Plan;
use super::problem::Problem;

use fastrand::Rng;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering;

pub(super) struct Run<'a> {
    pub problem: &'a Problem,
    pub clock: &'a Clock,
    pub seeds: AtomicU64,
}

/// The best plan so far for a workload.
pub(super) struct Incumbent<'a> {
    pub plan: Plan,
    /// Hears of each better plan, and between them is given the chance to pass on one that it held back.
    pub listener: &'a mut (dyn FnMut(Option<&Plan>) + Send),
}

impl Incumbent<'_> {
    pub(super) fn offer(&mut self, problem: &Problem, plan: Option<Plan>) {
        let better = plan.filter(|plan| problem.score(plan).beats(&problem.score(&self.plan)));
        (self.listener)(better.as_ref());
        if let Some(plan) = better {
            self.plan = plan;
        }
    }
}

impl Run<'_> {
    /// A budget of time grows with the threads. One of work is divided among them, and each needs `least` of it.
    pub(super) fn useful_threads(&self, until: f64, least: f64) -> usize {
        let threads = rayon::current_num_threads();
        if !self.clock.is_repeatable() {
            return threads;
        }
        threads.min(((self.clock.evaluations_until(until) / least) as usize).max(2))
    }

    pub(super) fn next_seed(&self) -> u64 {
        Rng::with_seed(self.seeds.fetch_add(1, Ordering::Relaxed)).u64(..)
    }
}
