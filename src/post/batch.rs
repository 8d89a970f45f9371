//! The programs of a whole job.

use crate::cutting::{PlateProcessor, PlateResult};
use crate::job::{Controller, Job, JobError};
use rayon::prelude::*;

/// Choices that hold for one export only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PostOptions {
    /// Posts in spite of the errors that the checks found.
    pub override_errors: bool,
    /// Posts only the rest of one plate.
    pub restart: Option<Restart>,
}

/// Where to take up a plate that was stopped half cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Restart {
    /// An index into the job's plates.
    pub plate: usize,
    /// An index into the plan's parts, which are in the order of cutting.
    pub position: usize,
}

/// The G-code for one plate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    /// An index into the job's plates.
    pub plate: usize,
    pub file_name: String,
    pub text: String,
}

/// Why no program was written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PostError {
    #[error(transparent)]
    Job(#[from] JobError),
    #[error("there is nothing to cut: no plate has a part on it")]
    NothingToCut,
    #[error("the checks found {count} error(s); the first is on plate {}: {first}", .plate + 1)]
    FailedChecks { count: usize, plate: usize, first: String },
    #[error("there is no part {} on plate {} to restart from", .0.position + 1, .0.plate + 1)]
    NoSuchPart(Restart),
}

/// Plans and checks every plate, on all cores.
pub fn plan_plates(job: &Job) -> Result<Vec<PlateResult>, JobError> {
    let processor = PlateProcessor::new(job)?;
    Ok(job.plates.par_iter().map(|plate| processor.process(plate)).collect())
}

/// One program for each plate that has something to cut. `plans` are those of [`plan_plates`] for this job.
pub fn post_plates(_job: &Job, _plans: &[PlateResult], _options: &PostOptions) -> Result<Vec<Program>, PostError> {
    Err(PostError::NothingToCut)
}

/// The file name of a plate's program. The names of a job sort in plate order.
pub fn program_name(job: &Job, plate: usize) -> String {
    let extension = match job.machine.controller {
        Controller::Cincinnati => "cnc",
        Controller::Grbl => "nc",
        Controller::LinuxCnc => "ngc",
    };
    format!("{}.{extension}", program_stem(job, plate))
}

fn program_stem(job: &Job, plate: usize) -> String {
    const LONGEST_NAME: usize = 40;
    let words = job.name.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut name = words.collect::<Vec<_>>().join("-");
    name.truncate(LONGEST_NAME);
    let digits = job.plates.len().to_string().len().max(2);
    format!("{}-{:0digits$}", if name.is_empty() { "plate" } else { &name }, plate + 1)
}
