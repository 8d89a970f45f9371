//! Writes a job's programs into a folder.

use super::{Cause, FileError, write_atomically};
use crate::job::Job;
use crate::post::{self, Program};
use std::fs;
use std::path::Path;

/// Makes the folder if need be, and writes each program atomically.
pub fn save_programs(programs: &[Program], folder: &Path) -> Result<(), FileError> {
    if folder.is_file() {
        return Err(FileError::new(folder, Cause::Unusable("this is a file, and the programs need a folder".into())));
    }
    fs::create_dir_all(folder).map_err(|error| FileError::new(folder, error))?;
    programs.iter().try_for_each(|program| write_atomically(&folder.join(&program.file_name), &program.text))
}

/// A warning when the folder holds programs of this job that belong to none of its plates, and might be run in error.
pub(crate) fn stale_programs(job: &Job, folder: &Path) -> Option<String> {
    let in_use =
        job.plates.iter().enumerate().filter(|(_, plate)| !plate.parts.is_empty() || !plate.cut_offs.is_empty());
    let current: Vec<String> = in_use.map(|(index, _)| post::program_name(job, index)).collect();
    let names = fs::read_dir(folder).ok()?.flatten().filter_map(|entry| entry.file_name().into_string().ok());
    let mut stale: Vec<String> =
        names.filter(|name| post::is_program_name(job, name) && !current.contains(name)).collect();
    stale.sort();
    (!stale.is_empty()).then(|| format!("the folder still holds programs of an earlier layout: {}", stale.join(", ")))
}
