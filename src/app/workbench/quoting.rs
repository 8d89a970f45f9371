//! Nests the price breaks in the background while the Quote tab is open.

use super::{BackgroundTask, RightTab, Workbench};
use crate::costing::quote::{BreakLayout, Quote};
use crate::job::{Job, JobError};
use crate::nesting::NestOptions;
use crate::quoting;
use std::rc::Rc;
use std::sync::mpsc::{Receiver, channel};

#[derive(Default)]
pub(super) struct Quoting {
    /// What the layouts are for.
    basis: Option<Job>,
    /// The revision that the basis was last held against, and that the quote is of.
    revision: Option<u64>,
    run: Option<Run>,
    layouts: Vec<BreakLayout>,
    quote: Rc<Quote>,
    trouble: Option<String>,
}

/// Dropping it stops the work.
struct Run {
    task: BackgroundTask<Result<(), JobError>>,
    so_far: Receiver<Vec<BreakLayout>>,
}

impl Workbench {
    /// Of the job as it is now. It has the breaks that have been nested so far.
    pub(crate) fn quote(&mut self) -> Rc<Quote> {
        self.poll_quoting();
        Rc::clone(&self.quoting.quote)
    }

    pub(crate) fn is_quoting(&self) -> bool {
        self.quoting.run.is_some()
    }

    pub(crate) fn quoting_trouble(&self) -> Option<&str> {
        self.quoting.trouble.as_deref()
    }

    pub(super) fn poll_quoting(&mut self) {
        if self.right_tab != RightTab::Quote || self.is_nesting() {
            if self.is_quoting() {
                self.quoting = Quoting::default();
            }
            return;
        }
        let mut has_changed = self.quoting.revision != Some(self.revision());
        if has_changed {
            let basis = quoting::basis(self.job());
            if self.quoting.basis.as_ref() != Some(&basis) {
                self.start_quoting(basis);
            }
            self.quoting.revision = Some(self.revision());
        }
        if let Some(run) = &self.quoting.run {
            let outcome = run.task.poll();
            if let Some(latest) = run.so_far.try_iter().last() {
                (self.quoting.layouts, has_changed) = (latest, true);
            }
            if let Some(outcome) = outcome {
                self.quoting.run = None;
                self.quoting.trouble = outcome.and_then(|nested| nested.map_err(|error| error.to_string())).err();
            }
        }
        if has_changed {
            self.quoting.quote = Rc::new(Quote::new(self.job(), &self.quoting.layouts));
        }
    }

    fn start_quoting(&mut self, basis: Job) {
        let (job, options, (sender, so_far)) = (basis.clone(), self.settings.nesting.options(), channel());
        let task = BackgroundTask::start(&self.context, move |progress| {
            let report = |layouts: &[BreakLayout]| {
                if sender.send(layouts.to_vec()).is_ok() {
                    progress.wake_window();
                }
            };
            quoting::lay_out(&job, &NestOptions { stop: progress.stop.clone(), ..options }, report).map(drop)
        });
        self.quoting = Quoting { basis: Some(basis), run: Some(Run { task, so_far }), ..Quoting::default() };
    }
}
