//! The window's view of the stock library, and keeping that in step with the cut plates.

use super::Workbench;
use crate::app::wording;
use crate::files::{FileError, StockFile};
use crate::job::{Job, JobError, RemnantUsed, Restock, StockLibrary};
use std::rc::Rc;
use std::time::SystemTime;

/// While the library is in view, another window's change shows this soon.
const LOOK_SECS: f64 = 1.0;

/// The library as it was last read, or why it could not be.
pub(super) struct SeenStock {
    library: Result<Rc<StockLibrary>, String>,
    /// The file's time and size.
    version: Option<(SystemTime, u64)>,
    /// By egui's clock.
    looked_secs: f64,
}

/// Why the library did not follow a job.
pub(crate) enum NotFollowed {
    Used(RemnantUsed),
    File(FileError),
}

impl Workbench {
    fn stock_file(&self) -> Result<StockFile, FileError> {
        StockFile::in_folder(self.settings_folder.as_deref())
    }

    /// As it is on disk at this moment.
    pub(crate) fn read_stock_library(&mut self) -> Result<Rc<StockLibrary>, String> {
        self.seen_stock = None;
        self.watch_stock_library()
    }

    /// For what shows the library on every frame. The file is read only when it has changed.
    pub(crate) fn watch_stock_library(&mut self) -> Result<Rc<StockLibrary>, String> {
        let now = self.context.time();
        self.context.request_repaint_after_secs(LOOK_SECS as f32);
        if let Some(seen) = self.seen_stock.as_ref().filter(|seen| now < seen.looked_secs + LOOK_SECS / 2.0) {
            return seen.library.clone();
        }
        let file = self.stock_file();
        let metadata = file.as_ref().ok().and_then(|file| file.path.metadata().ok());
        let version = metadata.and_then(|metadata| Some((metadata.modified().ok()?, metadata.len())));
        let library = match self.seen_stock.take().filter(|seen| seen.version == version && seen.library.is_ok()) {
            Some(seen) => seen.library,
            None => (file.and_then(|file| file.read()).map(Rc::new))
                .map_err(|error| format!("The stock library cannot be read, and is left alone. {error}")),
        };
        self.seen_stock.insert(SeenStock { library, version, looked_secs: now }).library.clone()
    }

    /// Changes the library as it is on disk, or says why not.
    pub(crate) fn change_stock_library<T>(
        &mut self,
        change: impl FnOnce(&mut StockLibrary) -> Result<T, JobError>,
    ) -> Option<T> {
        self.seen_stock = None;
        match self.stock_file().and_then(|file| file.change_checked(change)) {
            Ok(Ok(answer)) => return Some(answer),
            Ok(Err(error)) => self.fail(format!("{}.", wording::sentence(error))),
            Err(error) => self.fail(format!("The stock library was not changed. {error}")),
        }
        None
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
    pub(crate) fn restock_for(&mut self, next: &Job) -> Result<(), NotFollowed> {
        let job = self.snapshot();
        if job.cuts_beyond(next).is_empty() && next.cuts_beyond(&job).is_empty() {
            return Ok(());
        }
        self.seen_stock = None;
        let name = self.document.title();
        let followed = self.stock_file().and_then(|file| file.change(|library| library.follow(&job, next, &name)));
        let Restock { done, warnings } = followed.map_err(NotFollowed::File)?.map_err(NotFollowed::Used)?;
        if !done.is_empty() {
            self.inform(format!("{}.", wording::sentence(done.join("; "))));
        }
        warnings.iter().for_each(|warning| self.warn(format!("{}.", wording::sentence(warning))));
        Ok(())
    }

    pub(crate) fn tell_not_followed(&mut self, why: NotFollowed) {
        self.fail(match why {
            NotFollowed::Used(used) => format!("{}. Nothing was changed.", wording::sentence(used)),
            NotFollowed::File(error) => format!("The stock library cannot follow, so nothing was changed. {error}"),
        });
    }
}
