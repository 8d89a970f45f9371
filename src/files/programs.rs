//! Writes a job's programs into a folder.

use super::atomic::write_all_atomically;
use super::{Cause, FileError};
use crate::job::Job;
use crate::post::{self, Program};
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

/// A warning when the folder holds other programs of this job than those of its plates and those just `written`, as
/// they might be run in error.
pub(crate) fn stale_programs(job: &Job, written: &[Program], folder: &Path) -> Option<String> {
    let mut current: Vec<String> = written.iter().map(|program| program.file_name.clone()).collect();
    for (index, plate) in job.plates.iter().enumerate() {
        if !plate.parts.is_empty() || !plate.cut_offs.is_empty() {
            current.push(post::program_name(job, index));
        }
    }
    let names = fs::read_dir(folder).ok()?.flatten().filter_map(|entry| entry.file_name().into_string().ok());
    let is_stale = |name: &String| {
        let path = folder.join(name);
        !current.contains(name) && post::is_program_of(job, name, || first_line(&path)) && path.is_file()
    };
    let mut stale: Vec<String> = names.filter(is_stale).collect();
    stale.sort();
    let list = stale.join(", ");
    (!stale.is_empty()).then(|| format!("the folder still holds programs that may be of an earlier layout: {list}"))
}

/// Empty when it cannot be read.
fn first_line(path: &Path) -> String {
    const LONGEST_LINE: u64 = 256;
    let mut start = Vec::new();
    // To open a pipe would be to wait for ever.
    if path.is_file() {
        File::open(path).and_then(|file| file.take(LONGEST_LINE).read_to_end(&mut start)).ok();
    }
    String::from_utf8_lossy(&start).lines().next().unwrap_or_default().to_owned()
}
