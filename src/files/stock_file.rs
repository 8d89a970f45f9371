//! The stock library's file, which several windows and commands share.

use super::stored::form::Form;
use super::versioned::{self, Stored};
use super::{Cause, FileError, stored};
use crate::files::preset_library::PresetLibrary;
use crate::files::{file_stem, load_job, save_job, shared_file};
use crate::job::{Job, JobError, RemnantUsed, Restock, StockLibrary, Units};
use std::path::{Path, PathBuf};

impl Stored for StockLibrary {
    const KIND: &'static str = "stock library";
    const VERSION: u32 = 2;
    // One line for each entry and each cut.
    const OPEN_DEPTH: usize = 3;

    type Content = stored::StockLibrary;

    fn from_content(content: stored::StockLibrary, _: u32) -> Result<Self, Cause> {
        let library = content.read(Units::Millimetres);
        check(&library)?;
        Ok(library)
    }

    fn to_content(&self) -> stored::StockLibrary {
        stored::StockLibrary::write(self, Units::Millimetres)
    }
}

fn check(library: &StockLibrary) -> Result<(), Cause> {
    library.validate()?;
    for stock in library.listed() {
        super::nest_file::check_lines("a remnant", stock.region(1.0).contours())?;
    }
    Ok(())
}

/// Why the library did not follow a job's marks.
#[derive(Debug, thiserror::Error)]
pub(crate) enum NotFollowed {
    #[error(transparent)]
    Used(#[from] RemnantUsed),
    #[error(transparent)]
    File(#[from] FileError),
}

#[derive(Clone, Debug)]
pub(crate) struct StockFile {
    pub path: PathBuf,
}

impl StockFile {
    pub(crate) fn of(library: &PresetLibrary) -> Result<Self, FileError> {
        Ok(Self { path: library.file("stock.ron")? })
    }

    /// Without a file, the library is empty.
    pub(crate) fn read(&self) -> Result<StockLibrary, FileError> {
        shared_file::read(&self.path)
    }

    /// Reads, changes and writes while no other program can. If `change` refuses, nothing is written.
    pub(crate) fn change<T, Refusal>(
        &self,
        change: impl FnOnce(&mut StockLibrary) -> Result<T, Refusal>,
    ) -> Result<Result<T, Refusal>, FileError> {
        let _lock = shared_file::lock(&self.path)?;
        let found = self.read()?;
        let mut library = found.clone();
        let outcome = change(&mut library);
        if outcome.is_ok() && library != found {
            self.write(&library)?;
        }
        Ok(outcome)
    }

    /// Strikes off the plates that are cut `after` and were not `before`, and puts back those that no longer are.
    pub(crate) fn follow(&self, before: &Job, after: &Job, job_name: &str) -> Result<Restock, NotFollowed> {
        Ok(self.change(|library| library.follow(before, after, job_name))??)
    }

    /// Follows the marks of the job that is saved at `path`, and saves it with them. If that fails, neither changes.
    ///
    /// The library is written first. It knows each mark by its id, so if the program is killed between the two, making
    /// the same marks again finishes the work and counts nothing twice.
    pub(crate) fn follow_and_save(&self, before: &Job, after: &Job, path: &Path) -> Result<Restock, NotFollowed> {
        let _lock = shared_file::lock(&self.path)?;
        if load_job(path)? != *before {
            return Err(
                FileError::new(path, Cause::Unusable("another program has saved it just now".to_owned())).into()
            );
        }
        let found = self.read()?;
        let mut library = found.clone();
        let restock = library.follow(before, after, &file_stem(path))?;
        self.write(&library)?;
        if let Err(error) = save_job(after, path) {
            self.write(&found)?;
            return Err(error.into());
        }
        Ok(restock)
    }

    /// Holds the stock that a job's posted plates count on. Returns warnings, as programs go out in any case.
    pub(crate) fn reserve(&self, job: &Job, job_name: &str) -> Vec<String> {
        match self.change_checked(|library| Ok(library.reserve_for(job, job_name))) {
            Ok(Ok(warnings)) => warnings,
            Ok(Err(error)) => vec![format!("no stock was reserved: {error}")],
            Err(error) => vec![format!("no stock was reserved: {error}")],
        }
    }

    fn write(&self, library: &StockLibrary) -> Result<(), FileError> {
        check(library).map_err(|cause| FileError::new(&self.path, cause))?;
        versioned::save(library, &self.path)
    }

    /// Like [`Self::change`], but a change that leaves a value which makes no sense is refused too.
    pub(crate) fn change_checked<T>(
        &self,
        change: impl FnOnce(&mut StockLibrary) -> Result<T, JobError>,
    ) -> Result<Result<T, JobError>, FileError> {
        self.change(|library| change(library).and_then(|answer| library.validate().map(|()| answer)))
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_shared_library_that_is_out_of_reach_is_not_taken_for_an_empty_one() {
        let folder = tempfile::tempdir().unwrap();
        let file = StockFile { path: folder.path().join("stock.ron") };
        assert_eq!(file.read().unwrap(), StockLibrary::default());
        std::os::unix::fs::symlink(folder.path().join("share").join("stock.ron"), &file.path).unwrap();
        assert!(file.read().unwrap_err().to_string().contains("cannot be found"));
        assert!(file.change_checked(|_| Ok(())).is_err() && file.path.is_symlink());
    }
}
