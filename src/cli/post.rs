//! `nestwright post`: checks each plate and writes its program.

use super::cutting_choices::CuttingChoices;
use super::plate_choices::PlateChoices;
use super::{Failure, Outcome, Status, check, output, values};
use crate::cutting::{PlateResult, Severity};
use crate::files;
use crate::files::ProgramFolder;
use crate::job::{Job, counted, name_plates};
use crate::post::{self, Origin, PostError, PostOptions, Restart};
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
    /// Write one program for identical plates, with their count in its name and its header
    #[arg(long)]
    once: bool,
    #[command(flatten)]
    choices: PlateChoices,
    /// Write the programs although the checks find errors
    #[arg(long, visible_alias = "force")]
    override_errors: bool,
    /// Set aside the programs that another job of the same name has in the folder, where this job would else take another name
    #[arg(long)]
    replace: bool,
    #[command(flatten)]
    cutting: CuttingChoices,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let stored = files::load_job(&arguments.job)?;
    let origin = Origin::new(&stored, &files::resolved(&arguments.job));
    let mut job = arguments.cutting.applied_to(&stored)?;
    let plans = check::plans(&job, &arguments.job)?;
    let skipped_cuts = arguments.restart_cut.map_or(0, |number| number as usize - 1);
    let (override_errors, once) = (arguments.override_errors, arguments.once);
    let options = PostOptions {
        origin: Some(origin.clone()),
        skipped_cuts,
        override_errors,
        once,
        restart: arguments.restart(&job)?,
    };
    let mut chosen =
        options.restart.map_or_else(|| arguments.choices.plates(&job), |restart| Ok(vec![restart.plate]))?;
    for plates in post::program_plates(&job, &job.identical_plates(), &chosen, true) {
        print_findings(&job, &plates, &plans[plates[0]]);
    }
    let faulty: Vec<usize> = chosen.iter().copied().filter(|&plate| plans[plate].has_errors()).collect();
    let is_skipping = arguments.choices.skip_errors && faulty.len() < chosen.len() && !faulty.is_empty();
    if is_skipping {
        chosen.retain(|plate| !faulty.contains(plate));
    }
    let write = |job: &Job| {
        post::post_chosen_plates(job, &plans, &chosen, &options).map_err(|error| match error {
            PostError::Unanswered(_) => Failure::new("nothing was written, as the job leaves the questions above open"),
            PostError::FailedChecks { count, .. } => Failure::new(format!(
                "nothing was written, as the checks found {}; --override-errors posts in spite of them{}",
                counted(count, "error"),
                if options.restart.is_none() && faulty.len() < chosen.len() {
                    ", and --skip-errors posts the other plates"
                } else {
                    ""
                }
            )),
            PostError::NoSuchPart(_) | PostError::NoSuchCut { .. } => Failure::usage(error),
            _ => error.into(),
        })
    };
    let mut programs = write(&job)?;
    let mut folder = ProgramFolder::survey(&arguments.output, &job, &origin, &programs);
    if folder.other_jobs_program().is_some() && !arguments.replace {
        job.name = arguments.take_free_name(stored, &folder);
        programs = write(&job)?;
        folder = ProgramFolder::survey(&arguments.output, &job, &origin, &programs);
    }
    let stale = folder.write(&programs)?;
    for program in &programs {
        let plan = &plans[program.plate];
        let rest = options.restart.and_then(|restart| plan.restarted_within(restart.position, skipped_cuts));
        rest.iter().filter_map(PlateResult::restart_warning).for_each(output::warn);
        let figures = check::figures(&job, rest.as_ref().unwrap_or(plan));
        let copies =
            if program.plates.len() > 1 { format!("; cut it {} times", program.plates.len()) } else { String::new() };
        output::say(format!("{}: {figures}{copies}", arguments.output.join(&program.file_name).display()));
    }
    let notice = job.machine.dialect().notice().map(str::to_owned);
    let skipped = is_skipping.then(|| format!("left out for errors: {}", name_plates(&faulty).to_lowercase()));

    post::shortfall(&job).into_iter().chain(stale).chain(notice).chain(skipped).for_each(output::warn);
    Ok(if is_skipping { Status::Incomplete } else { Status::Done })
}

impl Arguments {
    /// The job keeps the new name, so that its report names its own programs.
    fn take_free_name(&self, mut stored: Job, folder: &ProgramFolder) -> String {
        let name = folder.free_name(&stored, Some(&self.job));
        output::warn(format!(
            "{} is a program of another job, so this job is now named \"{name}\"; --replace would have set that aside",
            folder.other_jobs_program().unwrap_or_default()
        ));
        stored.name.clone_from(&name);
        if let Err(error) = files::save_job(&stored, &self.job) {
            output::warn(format!("the new name could not be saved: {error}"));
        }
        name
    }

    fn restart(&self, job: &Job) -> Result<Option<Restart>, Failure> {
        let Some(part) = self.restart else { return Ok(None) };
        if self.plate.is_none() && job.plates.len() > 1 {
            return Err(Failure::usage("the job has several plates: say with --plate which one to restart"));
        }
        Ok(Some(Restart { plate: values::plate_index(job, self.plate)?, position: part as usize - 1 }))
    }
}

/// Once for identical plates.
fn print_findings(job: &Job, plates: &[usize], plan: &PlateResult) {
    let name = name_plates(plates);
    let lines = |severity| {
        let lines = check::finding_lines(job, plates[0], plan, severity, check::Shown::AtMost(MOST_FINDINGS_SHOWN));
        lines.into_iter().map(|line| format!("{}: {line}", name.to_lowercase()))
    };
    lines(Severity::Error).for_each(output::error);
    lines(Severity::Warning).for_each(output::warn);
    let notes = plan.findings.iter().filter(|finding| finding.severity == Severity::Note).count();
    if notes > 0 {
        output::say(format!("{name}: `nestwright check` lists {} on what was changed to fit", counted(notes, "note")));
    }
}
