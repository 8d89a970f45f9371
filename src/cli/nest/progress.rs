//! The progress bar. It shows only on a terminal.

use super::interrupt;
use crate::job::{counted, percent};
use crate::nesting::{Layout, NestOptions};
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

const STEPS: u64 = 1000;
const TICK: Duration = Duration::from_millis(50);

pub(super) struct Progress {
    bar: ProgressBar,
    evaluations: AtomicU64,
}

impl Progress {
    /// Shows the bar for as long as `search` runs.
    pub(super) fn during<T>(options: &NestOptions, search: impl FnOnce(&Self) -> T) -> T {
        let style = ProgressStyle::with_template("Nesting {bar:30.cyan/dim} {elapsed:>3}  {wide_msg}");
        let bar = ProgressBar::new(STEPS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let progress = &Self { bar, evaluations: AtomicU64::new(0) };
        let result = thread::scope(|scope| {
            let (_running, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    progress.advance(options);
                    if interrupt::was_pressed() {
                        options.stop.stop();
                    }
                }
            });
            search(progress)
        });
        progress.bar.finish_and_clear();
        result
    }

    pub(super) fn show(&self, best: &Layout) {
        self.evaluations.fetch_max(best.evaluations, Ordering::Relaxed);
        let plates = counted(best.plates.len(), "plate");
        self.bar.set_message(format!("{} on {plates}; Ctrl+C stops and saves", percent(best.utilisation.of_stock)));
    }

    pub(super) fn say(&self, message: String) {
        self.bar.set_message(message);
    }

    fn advance(&self, options: &NestOptions) {
        let of_time = options.time.map_or(0.0, |time| self.bar.elapsed().div_duration_f64(time));
        let of_work = options.work.map_or(0.0, |work| self.evaluations.load(Ordering::Relaxed) as f64 / work as f64);
        self.bar.set_position((of_time.max(of_work).min(1.0) * STEPS as f64) as u64);
    }
}
