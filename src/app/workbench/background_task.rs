//! Work on another thread, so that the window never waits.

use crate::files::panics;
use crate::nesting::StopSignal;
use egui::Context;
use std::panic::{AssertUnwindSafe, catch_unwind};

use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;

/// Work that is under way. Dropping it asks the work to stop, and drops its answer.
pub(crate) struct BackgroundTask<T> {
    answer: Arc<Mutex<Option<Result<T, String>>>>,
    /// `None` if it could not be started.
    thread: Option<JoinHandle<()>>,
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
        let answer = Arc::new(Mutex::new(None));
        let progress = Progress { context: context.clone(), steps: Arc::default(), stop: StopSignal::default() };
        let (line, place) = (progress.clone(), Arc::downgrade(&answer));
        let thread = start_thread(Box::new(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&line))).map_err(|panic| panics::describe(&*panic));
            if let Some(place) = place.upgrade() {
                *place.lock().unwrap_or_else(PoisonError::into_inner) = Some(outcome);
                line.wake_window();
            }
        }));
        Self { answer, thread, progress }
    }
}

/// The work is boxed, or the start of a thread would be compiled again for each kind of it.
fn start_thread(work: Box<dyn FnOnce() + Send>) -> Option<JoinHandle<()>> {
    std::thread::Builder::new().spawn(work).ok()
}

impl<T> BackgroundTask<T> {
    /// The answer once it is there, or why the work broke down. Drop the task after that.
    pub(crate) fn poll(&self) -> Option<Result<T, String>> {
        if self.thread.is_none() {
            return Some(Err("no thread could be started".to_owned()));
        }
        self.answer.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    /// Blocks until the work has ended.
    pub(crate) fn wait(mut self) {
        if let Some(thread) = self.thread.take() {
            thread.join().ok();
        }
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
