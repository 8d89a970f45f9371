//! Shares the time and work for a layout's extras among its plates.

use crate::nesting::{Engine, NestOptions, StopSignal};
use std::time::{Duration, Instant};

/// For one plate. Less would give plainer outlines than scrap can do with, and more seldom adds a part.
const LEAST_WORK: u64 = 20_000;
const MOST_WORK: u64 = 1_000_000;

/// Well below the search's pace, as a short run spends much of its time on tables.
const EVALUATIONS_PER_SECOND: f64 = 1e6;

/// How long the extras may still take after a stop.
const GRACE: Duration = Duration::from_millis(50);

#[derive(Clone)]
pub(super) struct ExtrasAllowance {
    /// How many plates are filled at once.
    pub threads: usize,
    options: NestOptions,
    end: Option<Instant>,
    /// For all plates.
    work: u64,
    has_grace: bool,
}

impl ExtrasAllowance {
    /// It ends when a run with these options would, if that began now.
    pub(super) fn new(options: &NestOptions, work: u64) -> Self {
        let end = options.time.and_then(|time| Instant::now().checked_add(time));
        let threads = options.threads.filter(|&count| count > 0).unwrap_or_else(rayon::current_num_threads);
        Self { threads, options: NestOptions { engine: Engine::Auto, ..options.clone() }, end, work, has_grace: false }
    }

    /// One that goes on for a moment after a stop.
    pub(super) fn with_grace(self) -> Self {
        Self { has_grace: true, ..self }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.options.stop.is_stopped() || self.end.is_some_and(|end| Instant::now() >= end)
    }

    /// For the next of so many `plates`, of which `left` are still to do. `None` when it is too late.
    pub(super) fn for_plate(&mut self, plates: usize, left: usize) -> Option<NestOptions> {
        if self.has_grace && self.options.stop.is_stopped() {
            let end = Instant::now() + GRACE;
            (self.end, self.options.stop) = (Some(self.end.unwrap_or(end).min(end)), StopSignal::default());
        }
        let time = self.end.map(|end| end.saturating_duration_since(Instant::now()));
        let rounds = left.div_ceil(self.threads) as f64;
        let in_time = time.map_or(f64::INFINITY, |time| time.as_secs_f64() * EVALUATIONS_PER_SECOND / rounds);
        let work = (self.work / plates as u64).min(in_time as u64).clamp(LEAST_WORK, MOST_WORK);
        (!self.is_spent()).then(|| NestOptions { time, work: Some(work), ..self.options.clone() })
    }
}
