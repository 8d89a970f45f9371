//! `nestwright post`: checks each plate and writes its program.

use super::cutting_choices::CuttingChoices;
use super::{Failure, Outcome, Status, check, output, values};
use crate::cutting::{PlateResult, Severity};
use crate::files;
use crate::job::{Job, counted};
use crate::post::{self, PostError, PostOptions, Restart};
use std::path::PathBuf;

/// Of one plate and severity.
const MOST_FINDINGS_SHOWN: usize = 5;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The folder for the programs, one for each plate
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
    /// Write only the rest of one plate, from the part with this number in the program's PART comments
    #[arg(long, value_name = "PART", value_parser = clap::value_parser!(u32).range(1..))]
    restart: Option<u32>,
    /// Within a group, go on from the cut with this number in that part's CUT comments
    #[arg(long, value_name = "CUT", requires = "restart", value_parser = clap::value_parser!(u32).range(1..))]
    restart_cut: Option<u32>,
    /// The plate to restart, if the job has several
    #[arg(long, value_name = "N", requires = "restart")]
    plate: Option<usize>,
    /// Write the programs although the checks find errors
    #[arg(long, visible_alias = "force")]
    override_errors: bool,
    #[command(flatten)]
    cutting: CuttingChoices,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (job, plans) = check::planned(&arguments.job, &arguments.cutting)?;
    let skipped_cuts = arguments.restart_cut.map_or(0, |number| number as usize - 1);
    let options =
        PostOptions { skipped_cuts, override_errors: arguments.override_errors, restart: arguments.restart(&job)? };
    for (index, plan) in plans.iter().enumerate() {
        if options.restart.is_none_or(|restart| restart.plate == index) {
            print_findings(&job, index, plan);
        }
    }
    let programs = post::post_plates(&job, &plans, &options).map_err(|error| match error {
        PostError::FailedChecks { count, .. } => Failure::new(format!(
            "nothing was written, as the checks found {}; --override-errors posts in spite of them",
            counted(count, "error")
        )),
        PostError::NoSuchPart(_) | PostError::NoSuchCut { .. } => Failure::usage(error),
        _ => error.into(),
    })?;
    files::save_programs(&programs, &arguments.output)?;
    for program in &programs {
        let plan = &plans[program.plate];
        let rest = options.restart.and_then(|restart| plan.restarted_within(restart.position, skipped_cuts));
        rest.iter().filter_map(PlateResult::restart_warning).for_each(output::warn);
        let figures = check::figures(&job, rest.as_ref().unwrap_or(plan));
        output::say(format!("{}: {figures}", arguments.output.join(&program.file_name).display()));
    }
    let notice = job.machine.dialect().notice().map(str::to_owned);
    [post::shortfall(&job), files::stale_programs(&job, &programs, &arguments.output), notice]
        .iter()
        .flatten()
        .for_each(output::warn);
    Ok(Status::Done)
}

impl Arguments {
    fn restart(&self, job: &Job) -> Result<Option<Restart>, Failure> {
        let Some(part) = self.restart else { return Ok(None) };
        if self.plate.is_none() && job.plates.len() > 1 {
            return Err(Failure::usage("the job has several plates: say with --plate which one to restart"));
        }
        Ok(Some(Restart { plate: values::plate_index(job, self.plate)?, position: part as usize - 1 }))
    }
}

fn print_findings(job: &Job, index: usize, plan: &PlateResult) {
    let lines = |severity| {
        let lines = check::finding_lines(job, index, plan, severity, MOST_FINDINGS_SHOWN);
        lines.into_iter().map(|line| format!("plate {}: {line}", index + 1))
    };
    lines(Severity::Error).for_each(output::error);
    lines(Severity::Warning).for_each(output::warn);
    let notes = plan.findings.iter().filter(|finding| finding.severity == Severity::Note).count();
    if notes > 0 {
        output::say(format!(
            "Plate {}: `nestwright check` lists {} on what was changed to fit",
            index + 1,
            counted(notes, "note")
        ));
    }
}
