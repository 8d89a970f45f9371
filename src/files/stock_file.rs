//! The stock library's file, which several windows and commands share.

use super::paths::link_target;
use super::stored::form::Form;
use super::versioned::{self, Stored};
use super::{Cause, FileError, busy, stored};
use crate::job::{JobError, StockLibrary, Units};
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A change takes milliseconds, so a program that holds the lock this long is stuck.
const PATIENCE: Duration = Duration::from_secs(5);

impl Stored for StockLibrary {
    const KIND: &'static str = "stock library";
    const VERSION: u32 = 1;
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

#[derive(Clone, Debug)]
pub(crate) struct StockFile {
    pub path: PathBuf,
}

impl StockFile {
    pub(crate) fn in_folder(settings: Option<&Path>) -> Result<Self, FileError> {
        const NAME: &str = "stock.ron";
        let homeless = || FileError::new(NAME, Cause::Unusable("there is no folder for settings".to_owned()));
        Ok(Self { path: settings.ok_or_else(homeless)?.join(NAME) })
    }

    /// It needs no lock, as the file is only ever replaced whole. Without a file, the library is empty.
    pub(crate) fn read(&self) -> Result<StockLibrary, FileError> {
        match versioned::load(&self.path) {
            Err(FileError { cause: Cause::Io(error), .. }) if error.kind() == ErrorKind::NotFound => {
                if self.path.is_symlink() {
                    // An empty library would pass for the shared one, whose drive is not connected.
                    let why = format!("it links to {}, which cannot be found", link_target(&self.path).display());
                    return Err(FileError::new(&self.path, Cause::Unusable(why)));
                }
                Ok(StockLibrary::default())
            }
            read => read,
        }
    }

    /// Reads, changes and writes while no other program can. If `change` refuses, nothing is written.
    pub(crate) fn change<T, Refusal>(
        &self,
        change: impl FnOnce(&mut StockLibrary) -> Result<T, Refusal>,
    ) -> Result<Result<T, Refusal>, FileError> {
        let _lock = self.lock().map_err(|error| FileError::new(&self.path, error))?;
        let found = self.read()?;
        let mut library = found.clone();
        let outcome = change(&mut library);
        if outcome.is_ok() && library != found {
            check(&library).map_err(|cause| FileError::new(&self.path, cause))?;
            versioned::save(&library, &self.path)?;
        }
        Ok(outcome)
    }

    /// On a file beside the library, as a lock on that would go with it when it is replaced.
    fn lock(&self) -> io::Result<File> {
        self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        // Through a link, so that all who share one library share its lock.
        let path = link_target(&self.path).with_extension("lock");
        let file = busy::open(&path, File::options().create(true).truncate(false).write(true))?;
        let started = Instant::now();
        loop {
            match file.try_lock() {
                Ok(()) => return Ok(file),
                Err(TryLockError::Error(error)) => return Err(error),
                Err(_) if started.elapsed() > PATIENCE => {
                    return Err(io::Error::other("another Nestwright is changing it; try again"));
                }
                Err(_) => std::thread::sleep(Duration::from_millis(2)),
            }
        }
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
        let file = StockFile::in_folder(Some(folder.path())).unwrap();
        assert_eq!(file.read().unwrap(), StockLibrary::default());
        std::os::unix::fs::symlink(folder.path().join("share").join("stock.ron"), &file.path).unwrap();
        assert!(file.read().unwrap_err().to_string().contains("cannot be found"));
        assert!(file.change_checked(|_| Ok(())).is_err() && file.path.is_symlink());
    }
}
