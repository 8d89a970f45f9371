//! Tasks that the status bar shows, and whose answers come back to the workbench.

use super::{BackgroundTask, Deferred, Progress, Workbench};

pub(crate) struct ShownTask {
    pub name: String,
    pub progress: Progress,
    poll: Box<dyn FnMut() -> Option<Deferred>>,
}

impl Workbench {
    /// Runs `work` on a thread, then `done` on the window's. `name` reads like "Saving".
    ///
    /// If the work panics, the user is told and `done` never runs.
    pub(crate) fn spawn<T: Send + 'static>(
        &mut self,
        name: &str,
        work: impl FnOnce(&Progress) -> T + Send + 'static,
        done: impl FnOnce(&mut Self, T) + 'static,
    ) {
        let task = BackgroundTask::start(&self.context, work);
        let progress = task.progress().clone();
        let mut finish = Some((name.to_owned(), done));
        let poll = move || -> Option<Deferred> {
            let outcome = task.poll()?;
            let (name, done) = finish.take()?;
            Some(Box::new(move |bench| match outcome {
                Ok(answer) => done(bench, answer),
                Err(why) => bench.report_breakdown(&name, &why),
            }))
        };
        self.background.push(ShownTask { name: name.to_owned(), progress, poll: Box::new(poll) });
        self.context.request_repaint();
    }

    pub(crate) fn background(&self) -> &[ShownTask] {
        &self.background
    }

    /// Whether a task of this name is under way.
    pub(crate) fn is_running(&self, name: &str) -> bool {
        self.background.iter().any(|task| task.name == name)
    }

    pub(crate) fn report_breakdown(&mut self, name: &str, why: &str) {
        self.fail(format!("{name} failed with an internal error ({why}). The job is unharmed."));
    }

    pub(super) fn poll_background(&mut self) {
        // One at a time, so that a task counts as running until its own answer is taken in.
        let mut index = 0;
        while let Some(task) = self.background.get_mut(index) {
            match (task.poll)() {
                Some(finish) => {
                    self.background.remove(index);
                    finish(self);
                }
                None => index += 1,
            }
        }
    }
}
