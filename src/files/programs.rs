//! Writes a job's programs into a folder.

use super::atomic::write_all_atomically;
use super::{Cause, FileError};
use crate::cutting::PlateResult;
use crate::job::Job;
use crate::post::{Leftovers, Program};
use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

/// Makes the folder if need be, and writes each program atomically.
pub fn save_programs(programs: &[Program], folder: &Path) -> Result<(), FileError> {
    if folder.is_file() {
        return Err(FileError::new(folder, Cause::Unusable("this is a file, and the programs need a folder".into())));
    }
    fs::create_dir_all(folder).map_err(|error| FileError::new(folder, error))?;
    write_all_atomically(programs.iter().map(|program| (folder.join(&program.file_name), &program.text)))
}

/// Warnings of the job's programs in the folder, other than those just `written`, that might be run in error.
///
/// `plans` are those of all plates, and `is_restart` says that the program is only the rest of one.
pub(crate) fn stale_programs(
    job: &Job,
    plans: &[PlateResult],
    written: &[Program],
    is_restart: bool,
    folder: &Path,
) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    // To open a pipe would be to wait for ever.
    let files = entries.filter(|entry| entry.path().is_file());
    let names = files.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    let read = |name: &str, most_bytes: usize| {
        let mut start = Vec::new();
        File::open(folder.join(name)).and_then(|file| file.take(most_bytes as u64).read_to_end(&mut start)).ok();
        String::from_utf8_lossy(&start).into_owned()
    };
    Leftovers::among(names, read, job, plans, written, is_restart).warnings()
}
