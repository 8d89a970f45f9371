//! The window's view of the stock library, and keeping that in step with the cut plates.

use super::Workbench;
use crate::app::wording;
use crate::files::{FileError, NotFollowed, StockFile};
use crate::job::{Job, JobError, Restock, StockLibrary};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::SystemTime;

/// While the library is in view, another window's change shows this soon.
const LOOK_SECS: f64 = 1.0;
// The names of the tasks that write the library.
const CHANGING: &str = "Changing the stock library";
const RESTOCKING: &str = "Updating the stock library";

#[derive(Default)]
pub(super) struct StockState {
    seen: Option<SeenStock>,
    /// It hangs up when the write that was started last has ended.
    last_write: Option<Receiver<()>>,
}

/// The library as it was last read, or why it could not be.
struct SeenStock {
    library: Result<Rc<StockLibrary>, String>,
    /// The file's time and size.
    version: Option<(SystemTime, u64)>,
    /// By egui's clock.
    looked_secs: f64,
}

impl Workbench {
    fn stock_file(&self) -> Result<StockFile, FileError> {
        StockFile::of(&self.library())
    }

    /// As it is on disk at this moment, with the changes that this window is still writing.
    pub(crate) fn read_stock_library(&mut self) -> Result<Rc<StockLibrary>, String> {
        self.forget_seen_stock();
        self.watch_stock_library()
    }

    /// For what shows the library on every frame. The file is read only when it has changed.
    pub(crate) fn watch_stock_library(&mut self) -> Result<Rc<StockLibrary>, String> {
        let now = self.context.time();
        self.context.request_repaint_after_secs(LOOK_SECS as f32);
        if let Some(seen) = &self.stock.seen
            && (now < seen.looked_secs + LOOK_SECS / 2.0 || self.is_changing_stock())
        {
            return seen.library.clone();
        }
        let file = self.stock_file();
        let metadata = file.as_ref().ok().and_then(|file| file.path.metadata().ok());
        let version = metadata.and_then(|metadata| Some((metadata.modified().ok()?, metadata.len())));
        let library = match self.stock.seen.take().filter(|seen| seen.version == version && seen.library.is_ok()) {
            Some(seen) => seen.library,
            None => (file.and_then(|file| file.read()).map(Rc::new))
                .map_err(|error| format!("The stock library cannot be read, and is left alone. {error}")),
        };
        self.stock.seen.insert(SeenStock { library, version, looked_secs: now }).library.clone()
    }

    /// Changes the library as it is on disk and runs `done`, or says why not. What is in view changes at once.
    pub(crate) fn change_stock_library<T: Send + 'static>(
        &mut self,
        change: impl Fn(&mut StockLibrary) -> Result<T, JobError> + Send + 'static,
        done: impl FnOnce(&mut Self, T) + 'static,
    ) {
        if let Some(SeenStock { library: Ok(seen), .. }) = &mut self.stock.seen {
            let mut expected = StockLibrary::clone(seen);
            if change(&mut expected).is_ok() && expected.validate().is_ok() {
                *seen = Rc::new(expected);
            }
        }
        let write = move |file: StockFile| file.change_checked(change);
        self.write_stock_file(CHANGING, write, |bench, changed| match changed {
            Ok(Ok(answer)) => done(bench, answer),
            Ok(Err(error)) => bench.fail(format!("{}.", wording::sentence(error))),
            Err(error) => bench.fail(format!("The stock library was not changed. {error}")),
        });
    }

    /// Whether a change by [`Self::change_stock_library`] is not on disk yet.
    pub(crate) fn is_changing_stock(&self) -> bool {
        self.is_running(CHANGING)
    }

    /// Before nesting on stock that may be gone.
    pub(super) fn warn_of_stale_stock(&mut self) {
        if !self.job().draws_on_library() {
            return;
        }
        match self.read_stock_library().map(|library| self.job().library_doubt(&library)) {
            Ok(Some(doubt)) => self.warn(format!("{}. Draw on it again in the Stock tab.", wording::sentence(doubt))),
            Ok(None) => {}
            Err(why) => self.warn(why),
        }
    }

    /// Strikes off the plates that are cut in `next` and not yet in the job, and puts back those that no longer are.
    ///
    /// The job takes no edit until `then` runs, so that the two stay in step.
    pub(crate) fn restock_for(
        &mut self,
        next: Arc<Job>,
        then: impl FnOnce(&mut Self, Result<(), NotFollowed>) + 'static,
    ) {
        if self.must_wait_for_stock() {
            return;
        }
        let job = self.snapshot();
        if job.cuts_beyond(&next).is_empty() && next.cuts_beyond(&job).is_empty() {
            return then(self, Ok(()));
        }
        self.abandon_nesting();
        let (name, opened_at) = (self.document.title(), self.document.opened_at());
        let write = move |file: StockFile| Ok(file.follow(&job, &next, &name));
        self.write_stock_file(RESTOCKING, write, move |bench, followed| {
            let outcome = followed.map_err(NotFollowed::File).flatten().map(|restock| bench.tell_of_restock(restock));
            if bench.document.opened_at() == opened_at {
                then(bench, outcome);
            }
        });
    }

    /// Whether the library is still following the last mark. If so, the user is told.
    pub(super) fn must_wait_for_stock(&mut self) -> bool {
        let must_wait = self.is_running(RESTOCKING);
        if must_wait {
            self.warn("The stock library is still being updated, so nothing was changed. Try again in a moment.");
        }
        must_wait
    }

    /// On a thread, as another program may hold the lock. Writes reach the file in the order of asking.
    fn write_stock_file<T: Send + 'static>(
        &mut self,
        name: &str,
        write: impl FnOnce(StockFile) -> Result<T, FileError> + Send + 'static,
        done: impl FnOnce(&mut Self, Result<T, FileError>) + 'static,
    ) {
        let (file, (turn, end_of_turn)) = (self.stock_file(), channel());
        let earlier = self.stock.last_write.replace(end_of_turn);
        let work = move |_: &_| {
            let _turn = turn;
            if let Some(earlier) = earlier {
                earlier.recv().ok();
            }
            file.and_then(write)
        };
        self.spawn(name, work, |bench, written| {
            bench.forget_seen_stock();
            done(bench, written);
        });
    }

    /// Unless it holds changes that are not on disk yet.
    fn forget_seen_stock(&mut self) {
        if !self.is_changing_stock() {
            self.stock.seen = None;
        }
    }

    fn tell_of_restock(&mut self, Restock { done, warnings }: Restock) {
        if !done.is_empty() {
            self.inform(format!("{}.", wording::sentence(done.join("; "))));
        }
        for warning in warnings {
            self.warn(format!("{}.", wording::sentence(warning)));
        }
    }

    pub(crate) fn tell_not_followed(&mut self, why: NotFollowed) {
        self.fail(match why {
            NotFollowed::Used(used) => format!("{}. Nothing was changed.", wording::sentence(used)),
            NotFollowed::File(error) => format!("The stock library cannot follow, so nothing was changed. {error}"),
        });
    }
}
