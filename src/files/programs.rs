//! Writes a job's programs into a folder.

use super::atomic::write_all_atomically;
use super::{Cause, FileError};
use crate::files::{busy, file_stem};
use crate::job::Job;
use crate::post::{self, Leftover, NewPrograms, OPENING_BYTES, Origin, Program};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

/// Added to the name of a program that must not be run any more.
const SET_ASIDE: &str = "old";

/// Makes the folder if need be, and writes each program atomically.
pub fn save_programs(programs: &[Program], folder: &Path) -> Result<(), FileError> {
    if folder.is_file() {
        return Err(FileError::new(folder, Cause::Unusable("this is a file, and the programs need a folder".into())));
    }
    fs::create_dir_all(folder).map_err(|error| FileError::new(folder, error))?;
    write_all_atomically(programs.iter().map(|program| (folder.join(&program.file_name), &program.text)))
}

/// A folder for programs, with those of the job's name that lie in it already.
pub(crate) struct ProgramFolder {
    path: PathBuf,
    /// By the names of their files.
    leftovers: BTreeMap<String, Leftover>,
}

impl ProgramFolder {
    /// Looks at the folder before the `programs` are written, which have this `origin`.
    pub(crate) fn survey(path: &Path, job: &Job, origin: &Origin, programs: &[Program]) -> Self {
        let (new, mut leftovers) = (NewPrograms::new(job, origin, programs), BTreeMap::new());
        for entry in fs::read_dir(path).into_iter().flatten().flatten() {
            let Ok(name) = entry.file_name().into_string() else { continue };
            // To open a pipe would be to wait for ever.
            if entry.path().is_file()
                && let Some(leftover) = new.judge(&name, || opening_of(&entry.path()))
            {
                leftovers.insert(name, leftover);
            }
        }
        Self { path: path.to_owned(), leftovers }
    }

    /// One of the programs that another job of the same name has left here.
    pub(crate) fn other_jobs_program(&self) -> Option<&str> {
        self.names_of(&[Leftover::OfAnotherJob]).first().copied()
    }

    /// A name for the job that no file here begins with: that of its nest file, or else its own with a number.
    pub(crate) fn free_name(&self, job: &Job, nest_file: Option<&Path>) -> String {
        let names =
            Vec::from_iter(fs::read_dir(&self.path).into_iter().flatten().flatten().map(|entry| entry.file_name()));
        let is_free = |name: &String| {
            let start = format!("{}-", post::job_stem(name).to_lowercase());
            !names.iter().any(|taken| taken.to_string_lossy().to_lowercase().starts_with(&start))
        };
        let base = if job.name.trim().is_empty() { "plate" } else { job.name.trim() };
        let numbered = (2..).map(|number| format!("{base} no{number}"));
        nest_file.map(file_stem).into_iter().chain(numbered).find(is_free).expect("a folder has not every number")
    }

    /// Sets aside what is out of date or another job's, and then writes the programs. Returns warnings.
    pub(crate) fn write(&self, programs: &[Program]) -> Result<Vec<String>, FileError> {
        let mut warnings = Vec::new();
        let outdated = self.names_of(&[Leftover::Outdated, Leftover::OfAnotherJob]);
        for name in &outdated {
            let path = self.path.join(name);
            busy::rename(&path, &self.path.join(format!("{name}.{SET_ASIDE}")))
                .map_err(|error| FileError::new(path, error))?;
        }
        if !outdated.is_empty() {
            warnings
                .push(format!("these programs are out of date, and now end in .{SET_ASIDE}: {}", outdated.join(", ")));
        }
        save_programs(programs, &self.path)?;
        let in_doubt = self.names_of(&[Leftover::InDoubt]);
        if !in_doubt.is_empty() {
            warnings.push(format!(
                "the folder still holds programs that may be of an earlier layout: {}",
                in_doubt.join(", ")
            ));
        }
        Ok(warnings)
    }

    fn names_of(&self, kinds: &[Leftover]) -> Vec<&str> {
        self.leftovers.iter().filter(|(_, kind)| kinds.contains(kind)).map(|(name, _)| name.as_str()).collect()
    }
}

/// Empty for a file that cannot be read.
fn opening_of(path: &Path) -> String {
    let mut start = Vec::new();
    File::open(path).and_then(|file| file.take(OPENING_BYTES as u64).read_to_end(&mut start)).ok();
    String::from_utf8_lossy(&start).into_owned()
}
