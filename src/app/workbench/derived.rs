use super::{BackgroundTask, Progress};
use std::sync::Arc;

/// A value that another thread works out from the job, again after each edit.
///
/// One task runs at a time, so a burst of edits costs one more run and not one each.
pub(super) struct Derived<T> {
    latest: Option<Arc<T>>,
    running: Option<(u64, BackgroundTask<T>)>,
    /// The last revision whose task has ended, well or not.
    settled: Option<u64>,
}

impl<T> Default for Derived<T> {
    fn default() -> Self {
        Self { latest: None, running: None, settled: None }
    }
}

impl<T: Send + 'static> Derived<T> {
    /// The last value, which may be of an older revision.
    pub(super) fn latest(&self) -> Option<&Arc<T>> {
        self.latest.as_ref()
    }

    pub(super) fn is_settled(&self, revision: u64) -> bool {
        self.settled == Some(revision)
    }

    pub(super) fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// Takes in a finished task. An error says why it broke down.
    pub(super) fn poll(&mut self) -> Result<(), String> {
        let Some((revision, outcome)) =
            self.running.as_ref().and_then(|(revision, task)| Some((*revision, task.poll()?)))
        else {
            return Ok(());
        };
        (self.running, self.settled) = (None, Some(revision));
        self.latest = Some(Arc::new(outcome?));
        Ok(())
    }

    pub(super) fn start(
        &mut self,
        context: &egui::Context,
        revision: u64,
        work: impl FnOnce(&Progress) -> T + Send + 'static,
    ) {
        self.running = Some((revision, BackgroundTask::start(context, work)));
    }
}
