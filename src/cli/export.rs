//! `nestwright export`: writes a job in the format that the output's extension names.

use super::{Failure, Outcome, Status, output};
use crate::files::export::{self, Format};
use crate::files::load_job;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The file to write: .json
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let format = Format::of(&arguments.output).ok_or_else(|| Failure::usage("the output must end in .json"))?;
    let job = load_job(&arguments.job)?;
    for path in export::write(&job, format, &arguments.output)? {
        output::say(format!("Wrote {}", path.display()));
    }
    Ok(Status::Done)
}
