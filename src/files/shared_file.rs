//! Files that several windows and commands change, without losing each other's changes.

use super::paths::link_target;
use super::versioned::{self, Stored};
use super::{Cause, FileError, busy};
use crate::job::JobError;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::time::{Duration, Instant};

/// A change takes milliseconds, so a program that holds the lock this long is stuck.
const PATIENCE: Duration = Duration::from_secs(5);

/// It needs no lock, as the file is only ever replaced whole. Without a file, it gives the default.
pub(super) fn read<T: Stored + Default>(path: &Path) -> Result<T, FileError> {
    match versioned::load(path) {
        Err(FileError { cause: Cause::Io(error), .. }) if error.kind() == ErrorKind::NotFound => {
            if path.is_symlink() {
                // An empty one would pass for the shared one, whose drive is not connected.
                let why = format!("it links to {}, which cannot be found", link_target(path).display());
                return Err(FileError::new(path, Cause::Unusable(why)));
            }
            Ok(T::default())
        }
        read => read,
    }
}

/// No other program changes the file at `path` until the answer is dropped.
pub(super) fn lock(path: &Path) -> Result<File, FileError> {
    lock_beside(path).map_err(|error| FileError::new(path, error))
}

/// A lock on the file itself would go with it when it is replaced.
fn lock_beside(path: &Path) -> io::Result<File> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    // Through a link, so that all who share one file share its lock.
    let path = link_target(path).with_extension("lock");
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

/// Reads, changes and writes while no other program can. If `change` refuses, nothing is written.
pub(super) fn change<T: Stored + Default>(
    path: &Path,
    change: impl FnOnce(&mut T) -> Result<(), JobError>,
) -> Result<T, FileError> {
    let _lock = lock(path)?;
    let mut value = read(path)?;
    change(&mut value).map_err(|error| FileError::new(path, error))?;
    versioned::save(&value, path)?;
    Ok(value)
}
