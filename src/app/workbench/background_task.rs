//! Work on another thread, so that the window never waits.

use crate::files::panics;
use crate::nesting::StopSignal;
use egui::Context;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::sync::{Arc, Mutex, PoisonError};

/// Work that is under way. Dropping it asks the work to stop, and drops its answer.
pub(crate) struct BackgroundTask<T> {
    answer: Receiver<Result<T, String>>,
    progress: Progress,
}

/// The working thread's line to the window.
#[derive(Clone)]
pub(crate) struct Progress {
    context: Context,
    steps: Arc<Mutex<Option<(usize, usize)>>>,
    pub stop: StopSignal,
}

impl Progress {
    pub(crate) fn report(&self, done: usize, total: usize) {
        *self.steps.lock().unwrap_or_else(PoisonError::into_inner) = Some((done, total));
        self.wake_window();
    }

    pub(crate) fn wake_window(&self) {
        self.context.request_repaint();
    }

    /// What was last reported: done and total.
    pub(crate) fn steps(&self) -> Option<(usize, usize)> {
        *self.steps.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T: Send + 'static> BackgroundTask<T> {
    pub(crate) fn start(context: &Context, work: impl FnOnce(&Progress) -> T + Send + 'static) -> Self {
        let (sender, answer) = channel();
        let progress = Progress { context: context.clone(), steps: Arc::default(), stop: StopSignal::default() };
        let line = progress.clone();
        // Should the thread not start, the sender is dropped, and `poll` says so.
        let _ = std::thread::Builder::new().spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&line))).map_err(|panic| panics::describe(&*panic));
            if sender.send(outcome).is_ok() {
                line.wake_window();
            }
        });
        Self { answer, progress }
    }
}

impl<T> BackgroundTask<T> {
    /// The answer once it is there, or why the work broke down. Drop the task after that.
    pub(crate) fn poll(&self) -> Option<Result<T, String>> {
        match self.answer.try_recv() {
            Ok(outcome) => Some(outcome),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Err("no thread could be started".to_owned())),
        }
    }

    /// Blocks until the work has ended.
    pub(crate) fn wait(self) {
        self.answer.recv().ok();
    }

    pub(crate) fn progress(&self) -> &Progress {
        &self.progress
    }
}

impl<T> Drop for BackgroundTask<T> {
    fn drop(&mut self) {
        self.progress.stop.stop();
    }
}
