//! The nest file: a whole job, with the drawings themselves.

use super::versioned::{self, Stored};
use super::{Cause, FileError};
use crate::job::Job;
use std::path::Path;

impl Stored for Job {
    const KIND: &'static str = "nest";
    const VERSION: u32 = 1;
    // One line for each part.
    const OPEN_DEPTH: usize = 5;

    fn check(&self) -> Result<(), Cause> {
        Ok(self.validate()?)
    }
}

/// Opens a nest file. One that is damaged, or from a newer version, is refused.
pub fn load_job(path: &Path) -> Result<Job, FileError> {
    versioned::load(path)
}

/// Writes a nest file. If that fails, or the job would not open again, the old file stays whole.
pub fn save_job(job: &Job, path: &Path) -> Result<(), FileError> {
    job.check().map_err(|cause| FileError::new(path, cause))?;
    versioned::save(job, path)
}
