//! The progress of a search: a bar on a terminal. A run without limits also writes lines where there is none.

use super::interrupt;
use crate::cli::output;
use crate::job::{clock, counted, percent};
use crate::nesting::{Layout, NestOptions};
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

const STEPS: u64 = 1000;
const TICK: Duration = Duration::from_millis(50);
const LEAST_BETWEEN_LINES: Duration = Duration::from_secs(10);
const HOW_TO_STOP: &str = "Ctrl+C stops and saves";

pub(super) struct Progress {
    bar: ProgressBar,
    best: Mutex<Option<Best>>,
}

#[derive(Clone)]
struct Best {
    summary: String,
    evaluations: u64,
    /// From the start.
    found_after: Duration,
}

impl Progress {
    /// Shows the progress for as long as `search` runs.
    pub(super) fn during<T>(options: &NestOptions, search: impl FnOnce(&Self) -> T) -> T {
        // A bar would promise an end.
        let template = if is_open_ended(options) {
            "Nesting {wide_msg}"
        } else {
            "Nesting {bar:30.cyan/dim} {elapsed:>3}  {wide_msg}"
        };
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let progress = &Self { bar: ProgressBar::new(STEPS).with_style(style), best: Mutex::new(None) };
        let result = thread::scope(|scope| {
            let (_running, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                let mut last_line = None;
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    if interrupt::was_pressed() {
                        options.stop.stop();
                    }
                    let best = progress.best.lock().unwrap_or_else(PoisonError::into_inner).clone();
                    if is_open_ended(options) {
                        progress.tell(best, &mut last_line);
                    } else {
                        progress.advance(best, options);
                    }
                }
            });
            search(progress)
        });
        progress.bar.finish_and_clear();
        result
    }

    pub(super) fn show(&self, best: &Layout) {
        let mut summary = format!("{} on {}", percent(best.utilisation.of_stock), counted(best.plates.len(), "plate"));
        let missing: usize = best.unplaced.iter().map(|each| each.count as usize).sum();
        if missing > 0 {
            summary += &format!(", {missing} left out");
        }
        let best = Best { summary, evaluations: best.evaluations, found_after: self.bar.elapsed() };
        *self.best.lock().unwrap_or_else(PoisonError::into_inner) = Some(best);
    }

    pub(super) fn say(&self, message: String) {
        self.bar.set_message(message);
    }

    fn advance(&self, best: Option<Best>, options: &NestOptions) {
        let evaluations = best.as_ref().map_or(0, |best| best.evaluations);
        let of_time = options.time.map_or(0.0, |time| self.bar.elapsed().div_duration_f64(time));
        let of_work = options.work.map_or(0.0, |work| evaluations as f64 / work as f64);
        self.bar.set_position((of_time.max(of_work).min(1.0) * STEPS as f64) as u64);
        if let Some(best) = best {
            self.bar.set_message(format!("{}; {HOW_TO_STOP}", best.summary));
        }
    }

    /// `last_line` is when a line was last written, from the start.
    fn tell(&self, best: Option<Best>, last_line: &mut Option<Duration>) {
        let elapsed = self.bar.elapsed();
        let since = clock(elapsed.as_secs_f64());
        let Some(Best { summary, found_after, .. }) = best else {
            return self.bar.set_message(format!("{since}: no layout yet"));
        };
        let text = format!("{since}: {summary}, last improved at {}; {HOW_TO_STOP}", clock(found_after.as_secs_f64()));
        if !self.bar.is_hidden() {
            self.bar.set_message(text);
        } else if last_line.is_none_or(|last| found_after > last && elapsed >= last + LEAST_BETWEEN_LINES) {
            output::note(format!("nesting {text}"));
            *last_line = Some(elapsed);
        }
    }
}

fn is_open_ended(options: &NestOptions) -> bool {
    options.time.is_none() && options.work.is_none()
}
