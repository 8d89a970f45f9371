//! Tells how much of a run's budget is spent, be that time or work.

use super::instructions::Instructions;
use super::{NestOptions, StopSignal};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// About what one core does. It only sizes the set-up of a run that is limited by work.
const EVALUATIONS_PER_SECOND: f64 = 5e6;

/// A run without limits plans for this long, and then starts over from its best layout.
const OPEN_ENDED_ROUND: Duration = Duration::from_secs(60);

/// When a run must end, whatever it is doing.
#[derive(Clone, Debug, Default)]
pub(super) struct Deadline {
    stop: StopSignal,
    at: Option<Instant>,
}

impl Deadline {
    /// One that no stop brings forward.
    pub(super) fn after(time: Duration) -> Self {
        Self { stop: StopSignal::default(), at: Some(Instant::now() + time) }
    }

    /// Any thread may ask at any moment.
    pub(super) fn has_passed(&self) -> bool {
        self.stop.is_stopped() || self.at.is_some_and(|at| Instant::now() >= at)
    }
}

pub(super) struct Clock {
    started: Instant,
    time: Option<Duration>,
    work: Option<u64>,
    pub deadline: Deadline,
    /// Of which the run makes its evaluations.
    pub instructions: Instructions,
    pub most_table_bytes: usize,
    evaluations: AtomicU64,
}

impl Clock {
    pub(super) fn new(options: &NestOptions) -> Self {
        let (started, time) = (Instant::now(), options.time);
        let deadline = Deadline { stop: options.stop.clone(), at: time.and_then(|time| started.checked_add(time)) };
        let instructions = if options.vector_instructions { Instructions::Widest } else { Instructions::Portable };
        Self {
            started,
            time,
            work: options.work,
            deadline,
            instructions,
            most_table_bytes: options.most_table_bytes,
            evaluations: AtomicU64::new(0),
        }
    }

    /// What is left of the budget until the progress is `until`: seconds, and the work if that is what counts.
    pub(super) fn budget_until(&self, until: f64) -> (f64, Option<f64>) {
        let share = (until - self.progress()).max(0.0);
        (share * self.time.unwrap_or(OPEN_ENDED_ROUND).as_secs_f64(), self.work.map(|work| share * work as f64))
    }

    /// When the progress will be `until`, if time is what counts, and else the end of the run.
    pub(super) fn deadline_at(&self, until: f64) -> Deadline {
        let time = if self.work.is_none() { self.time } else { None };
        let at = time.and_then(|time| Duration::try_from_secs_f64(time.as_secs_f64() * until.min(1.0)).ok());
        Deadline { at: at.and_then(|at| self.started.checked_add(at)).or(self.deadline.at), ..self.deadline.clone() }
    }

    /// A clock for a run within this one. Rather than end without a good first layout, that overruns until `deadline`.
    pub(super) fn part_until(&self, until: f64, deadline: Deadline) -> Self {
        let (secs, work) = self.budget_until(until);
        Self {
            started: Instant::now(),
            time: Some(Duration::try_from_secs_f64(secs).unwrap_or(Duration::MAX)),
            work: work.map(|work| work as u64),
            deadline,
            instructions: self.instructions,
            most_table_bytes: self.most_table_bytes,
            evaluations: AtomicU64::new(0),
        }
    }

    pub(super) fn is_open_ended(&self) -> bool {
        self.time.is_none() && self.work.is_none()
    }

    /// Whether the result must not depend on how fast the threads run.
    pub(super) fn is_repeatable(&self) -> bool {
        self.work.is_some()
    }

    /// The budget as seconds of one core.
    pub(super) fn processor_seconds(&self) -> f64 {
        let timed = self.time.unwrap_or(OPEN_ENDED_ROUND).as_secs_f64() * rayon::current_num_threads() as f64;
        self.work.map_or(timed, |work| work as f64 / EVALUATIONS_PER_SECOND)
    }

    /// About how many the search makes until the progress is `until`.
    pub(super) fn evaluations_until(&self, until: f64) -> f64 {
        (until - self.progress()).max(0.0) * self.processor_seconds() * EVALUATIONS_PER_SECOND
    }

    pub(super) fn add(&self, evaluations: u64) {
        self.evaluations.fetch_add(evaluations, Ordering::Relaxed);
    }

    pub(super) fn evaluations(&self) -> u64 {
        self.evaluations.load(Ordering::Relaxed)
    }

    /// The spent fraction of the budget. Read it only where threads have met, or a repeatable run will not repeat.
    pub(super) fn progress(&self) -> f64 {
        match self.work {
            Some(work) => self.evaluations() as f64 / work.max(1) as f64,
            None => {
                self.started.elapsed().as_secs_f64() / self.time.unwrap_or(OPEN_ENDED_ROUND).as_secs_f64().max(1e-9)
            }
        }
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.deadline.stop.is_stopped()
    }

    /// Stopped, or out of time.
    pub(super) fn is_interrupted(&self) -> bool {
        self.deadline.has_passed()
    }

    pub(super) fn is_past(&self, progress: f64) -> bool {
        self.is_interrupted() || self.progress() >= progress
    }

    /// Where `share` of the budget between now and `until` is spent.
    pub(super) fn share(&self, share: f64, until: f64) -> f64 {
        let now = self.progress();
        now + (until - now) * share.min(1.0)
    }
}
