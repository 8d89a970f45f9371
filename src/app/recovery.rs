//! Copies of unsaved work. Each window holds a lock beside its copy, so a copy without a holder is from a crash.

use crate::files::versioned::{self, Stored};
use crate::files::{Cause, FileError, stored};
use crate::job::Job;
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

const COPY: &str = "ron";
const LOCK: &str = "lock";

#[derive(Debug)]
pub(crate) struct Recovery {
    /// The nest file that the job came from.
    pub path: Option<PathBuf>,
    pub job: Arc<Job>,
}

impl Recovery {
    pub(super) fn new(path: Option<&Path>, job: Arc<Job>) -> Self {
        // A path that is not Unicode cannot be stored.
        Self { path: path.filter(|path| path.to_str().is_some()).map(Path::to_owned), job }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredRecovery {
    #[serde(default)]
    path: Option<PathBuf>,
    job: stored::Job,
}

impl Stored for Recovery {
    const KIND: &'static str = "recovery";
    const VERSION: u32 = Job::VERSION;

    type Content = StoredRecovery;

    fn from_content(content: StoredRecovery, version: u32) -> Result<Self, Cause> {
        Ok(Self { path: content.path, job: Arc::new(Job::from_content(content.job, version)?) })
    }

    fn to_content(&self) -> StoredRecovery {
        StoredRecovery { path: self.path.clone(), job: self.job.to_content() }
    }
}

/// A place for one copy, locked for as long as this lives.
pub(super) struct RecoverySlot {
    lock_path: PathBuf,
    _lock: File,
}

impl RecoverySlot {
    pub(super) fn claim(folder: &Path) -> Result<Self, FileError> {
        let lock_path = folder.join(format!("{:016x}.{LOCK}", fastrand::u64(..)));
        let lock = fs::create_dir_all(folder).and_then(|()| File::create_new(&lock_path));
        let lock = lock.map_err(|error| FileError::new(folder, error))?;
        // On a drive without locks, the worst is that a second window offers this one's work.
        lock.try_lock().ok();
        Ok(Self { lock_path, _lock: lock })
    }

    /// The slot of this copy or lock, unless a running window holds it.
    fn take_over(path: &Path) -> Option<Self> {
        let lock_path = path.with_extension(LOCK);
        let lock = File::options().create(true).truncate(false).write(true).open(&lock_path).ok()?;
        let is_held = matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock));
        (!is_held).then(|| Self { lock_path, _lock: lock })
    }

    pub(super) fn path(&self) -> PathBuf {
        self.lock_path.with_extension(COPY)
    }
}

impl Drop for RecoverySlot {
    fn drop(&mut self) {
        fs::remove_file(&self.lock_path).ok();
    }
}

/// A copy whose window is gone. It stays on disk until it is discarded.
pub(crate) struct Orphan {
    slot: RecoverySlot,
    pub recovery: Result<Recovery, FileError>,
}

impl Orphan {
    /// The oldest first.
    pub(super) fn all_in(folder: &Path) -> Vec<Self> {
        let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut paths: Vec<_> =
            paths.filter(|path| path.extension().is_some_and(|end| end == COPY || end == LOCK)).collect();
        paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|metadata| metadata.modified()).ok());
        let slots = paths.iter().filter_map(|path| RecoverySlot::take_over(path)).filter(|slot| slot.path().exists());
        slots.map(|slot| Self { recovery: versioned::load(&slot.path()), slot }).collect()
    }

    /// Where the copy lies.
    pub(crate) fn path(&self) -> PathBuf {
        self.slot.path()
    }
}
