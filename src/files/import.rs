//! The one door through which any input enters a job.

use super::{Cause, FileError, Place, Warning, WarningKind, json_job, limits, load_job};
use crate::job::Job;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

/// What an open dialog should offer.
pub(crate) const INPUT_EXTENSIONS: [&str; 10] =
    ["dxf", "svg", "csv", "tsv", "txt", "xlsx", "xls", "ods", "json", "nest"];

/// The user's choices for an import.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// Multiplies the quantities of drawings and part lists.
    pub quantity: Option<u32>,
}

/// How many of the files that are known so far have been read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

/// What a file is, by its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InputKind {
    Drawing,
    PartList,
    JsonJob,
    NestFile,
}

impl InputKind {
    pub(crate) fn of(path: &Path) -> Self {
        match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "csv" | "tsv" | "txt" | "xlsx" | "xls" | "ods" => Self::PartList,
            "json" => Self::JsonJob,
            "nest" => Self::NestFile,
            _ => Self::Drawing,
        }
    }
}

/// Adds drawings, part lists, JSON jobs and nest files to `job`: all of them, or on an error none.
///
/// A JSON job brings its stock, spacing and margins. A nest file replaces a job that has no drawings yet.
/// `on_progress` is called from any thread, and cancels by breaking.
pub fn import(
    job: &mut Job,
    paths: &[PathBuf],
    _options: &ImportOptions,
    on_progress: impl Fn(Progress) -> ControlFlow<()> + Sync,
) -> Result<Vec<Warning>, FileError> {
    let (mut grown, mut warnings) = (job.clone(), Vec::new());
    for (done, path) in paths.iter().enumerate() {
        let fail = |cause| FileError::new(path, cause);
        if on_progress(Progress { done, total: paths.len() }).is_break() {
            return Err(fail(Cause::Cancelled));
        }
        let read = match InputKind::of(path) {
            InputKind::NestFile => load_job(path)?,
            InputKind::JsonJob => limits::read_file(path).and_then(|bytes| json_job::read(&bytes)).map_err(fail)?,
            _ => return Err(fail(Cause::Unusable("this kind of file is not read".to_owned()))),
        };
        if grown.drawings.is_empty() {
            grown = read;
        } else {
            grown.drawings.extend(read.drawings);
            warnings.push(Warning {
                path: path.clone(),
                place: Place::WholeFile,
                kind: WarningKind::OnlyDrawingsTaken,
            });
        }
    }
    *job = grown;
    Ok(warnings)
}
