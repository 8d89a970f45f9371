//! Writes a job's programs into a folder.

use super::atomic::write_all_atomically;
use super::{Cause, FileError};
use crate::files::{busy, file_stem, save_job};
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

/// What came of writing programs together with their job.
pub(crate) struct Delivered {
    pub is_job_saved: bool,
    pub warnings: Vec<String>,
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

    /// Writes the rest of a plate. Its name is that of the posted program, so it cannot give way to another job's.
    pub(crate) fn write_restart(
        path: &Path,
        job: &Job,
        origin: &Origin,
        restart: &Program,
    ) -> Result<Vec<String>, FileError> {
        let programs = std::slice::from_ref(restart);
        let folder = Self::survey(path, job, origin, programs);
        if let Some(name) = folder.other_jobs_program() {
            let why = format!("{name} is a program of another job of this name; choose another folder");
            return Err(FileError::new(path, Cause::Unusable(why)));
        }
        folder.write(programs)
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

    /// Saves the job that records the programs as `posted`, if it has a file, and then writes them.
    ///
    /// The job comes first, so that no program ever lies in the folder that it does not know. If the programs cannot
    /// be written, it is saved as it was `before`. If it cannot be saved, they are still written.
    pub(crate) fn deliver(
        &self,
        programs: &[Program],
        [before, posted]: [&Job; 2],
        job_file: Option<&Path>,
    ) -> Result<Delivered, FileError> {
        let saved = job_file.map(|path| save_job(posted, path).map(|()| path));
        let mut warnings = match self.write(programs) {
            Ok(warnings) => warnings,
            Err(error) => {
                if let Some(Ok(path)) = saved {
                    save_job(before, path)?;
                }
                return Err(error);
            }
        };
        if let Some(Err(error)) = &saved {
            warnings.push(format!("the job could not be saved, so its file does not know of these programs: {error}"));
        }
        Ok(Delivered { is_job_saved: matches!(saved, Some(Ok(_))), warnings })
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
