//! What no output may replace: the files that a job was made from, and the record of plates that were cut.

use super::paths::as_stored;
use super::{Cause, FileError, InputKind, is_same_file, load_job};
use crate::job::{Job, Withdrawal, counted};
use std::path::Path;

impl Job {
    /// From now on no output replaces this file.
    pub(crate) fn note_input(&mut self, path: &Path) {
        if let Some(path) = as_stored(path).filter(|path| !self.inputs.contains(path)) {
            self.inputs.push(path);
        }
    }
}

/// Refuses a path that leads to a file which the job's parts or stock were read from.
pub(super) fn check_is_no_input(job: &Job, path: &Path) -> Result<(), FileError> {
    if !path.is_file() {
        return Ok(());
    }
    let refusal = |what: String| Err(FileError::new(path, Cause::Unusable(format!("{what}; choose another name"))));
    for drawing in &job.drawings {
        if drawing.source.as_ref().is_some_and(|source| is_same_file(path, &source.path)) {
            return refusal(format!("this is the drawing of the part \"{}\"", drawing.name));
        }
    }
    if job.inputs.iter().any(|input| is_same_file(path, input)) {
        return refusal("the job was made from this file".to_owned());
    }
    Ok(())
}

/// Refuses to save a job over one of its inputs, over a file of another kind, or over another job whose cut plates
/// would be forgotten. Do not ask it of the file that the job was opened from.
///
/// Returns the posted programs that no job will know of once it is saved there.
pub(crate) fn check_place_for_job(job: &Job, path: &Path) -> Result<Vec<Withdrawal>, FileError> {
    if !path.is_file() {
        return Ok(Vec::new());
    }
    check_is_no_input(job, path)?;
    let refusal = |why: String| Err(FileError::new(path, Cause::Unusable(why)));
    match load_job(path) {
        Ok(old) => match old.cuts_beyond(job).len() {
            0 => Ok(job.withdrawals_since(&old)),
            count => refusal(format!(
                "it holds another job with {} marked as cut, which would be lost; choose another name",
                counted(count, "plate")
            )),
        },
        Err(FileError { cause: Cause::Empty, .. }) => Ok(Vec::new()),
        Err(unread @ FileError { cause: Cause::Newer { .. } | Cause::Io(_), .. }) => Err(unread),
        Err(_) if InputKind::of(path) == InputKind::NestFile => Ok(Vec::new()),
        Err(_) => refusal("it is no nest file, and is left as it is; choose another name".to_owned()),
    }
}
