//! What leaves a job for the shop floor and for other programs.

mod json;

pub(crate) use json::DrawingJson;

use super::{Cause, FileError, write_atomically};
use crate::job::Job;
use std::path::{Path, PathBuf};

/// A kind of export.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The layout, for other programs.
    Json,
}

impl Format {
    /// The format that the path's extension names.
    pub fn of(path: &Path) -> Option<Self> {
        path.extension()?.eq_ignore_ascii_case("json").then_some(Self::Json)
    }
}

/// Writes the job, and gives the files that were written.
pub fn write(job: &Job, format: Format, path: &Path) -> Result<Vec<PathBuf>, FileError> {
    let Format::Json = format;
    let text = json::layout(job).map_err(|error| FileError::new(path, Cause::Unusable(error.to_string())))?;
    write_atomically(path, text)?;
    Ok(vec![path.to_owned()])
}
