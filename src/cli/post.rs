//! `nestwright post`: checks each plate and writes its program.

use super::cutting_choices::CuttingChoices;
use super::plate_choices::PlateChoices;
use super::{Failure, Outcome, Status, check, output};
use crate::cutting::{PlateResult, Severity};
use crate::files;
use crate::files::ProgramFolder;
use crate::files::preset_library::PresetLibrary;
use crate::job::{Job, counted, name_plates, today};
use crate::post::{self, Origin, PostError, PostOptions};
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
    #[command(flatten)]
    restart: super::restart::RestartArguments,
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
    let mut stored = files::load_job(&arguments.job)?;
    let origin = Origin::new(&stored, &files::resolved(&arguments.job));
    let (override_errors, once) = (arguments.override_errors, arguments.once);
    let options =
        PostOptions { origin: Some(origin.clone()), date: Some(today()), override_errors, once, dry_run: false };
    if let Some(place) = arguments.restart.place(&stored)? {
        return super::restart::write(&stored, &origin, place, &arguments.cutting, &options, &arguments.output);
    }
    let mut job = arguments.cutting.applied_to(&stored)?;
    let mut chosen = arguments.choices.plates(&job)?;
    let plans = check::plans(&job, &arguments.job)?;
    for plates in post::program_plates(&job, &job.identical_plates(), &chosen, true) {
        print_findings(&job, &plates, &plans[plates[0]]);
    }
    let faulty: Vec<usize> = chosen.iter().copied().filter(|&plate| plans[plate].has_errors()).collect();
    let is_skipping = arguments.choices.skip_errors && faulty.len() < chosen.len() && !faulty.is_empty();
    if is_skipping {
        chosen.retain(|plate| !faulty.contains(plate));
    }

    let write = |job: &Job| {
        post::post_chosen_plates(job, &plans, &chosen, &options)
            .map_err(|error| refusal(error, faulty.len() < chosen.len()))
    };
    let mut programs = write(&job)?;
    let mut folder = ProgramFolder::survey(&arguments.output, &job, &origin, &programs);
    if folder.other_jobs_program().is_some() && !arguments.replace {
        job.name = arguments.free_name(&stored, &folder);
        stored.name.clone_from(&job.name);
        programs = write(&job)?;
        folder = ProgramFolder::survey(&arguments.output, &job, &origin, &programs);
    }
    let place = std::path::absolute(&arguments.output).unwrap_or_else(|_| arguments.output.clone());
    let posted = post::with_postings(&stored, &job, &plans, &programs, &options, &place);
    let delivered = folder.deliver(&programs, [&stored, &posted], Some(&arguments.job))?;
    if delivered.is_job_saved {
        super::edits::reserve(&posted, &arguments.job)?;
    }

    for program in &programs {
        let figures = check::figures(&job, &plans[program.plate]);
        let copies =
            if program.plates.len() > 1 { format!("; cut it {} times", program.plates.len()) } else { String::new() };
        output::say(format!("{}: {figures}{copies}", arguments.output.join(&program.file_name).display()));
    }
    print_history(&stored, &posted, &chosen);
    let notice = PresetLibrary::of_user()?.notice(&job.machine);
    let skipped = is_skipping.then(|| format!("left out for errors: {}", name_plates(&faulty).to_lowercase()));
    let faults =
        programs.iter().filter_map(|program| Some(format!("{}: {}", program.file_name, program.fault.as_ref()?)));
    let doubts = faults.chain(post::shortfall(&job)).chain(files::change_warning(&job));
    for warning in doubts.chain(delivered.warnings).chain(notice).chain(skipped) {
        output::warn(warning);
    }
    Ok(if is_skipping { Status::Incomplete } else { Status::Done })
}

fn refusal(error: PostError, has_sound_plates: bool) -> Failure {
    match error {
        PostError::Unanswered(_) => Failure::new("nothing was written, as the job leaves the questions above open"),
        PostError::FailedChecks { count, .. } => Failure::new(format!(
            "nothing was written, as the checks found {}; --override-errors posts in spite of them{}",
            counted(count, "error"),
            if has_sound_plates { ", and --skip-errors posts the other plates" } else { "" }
        )),
        _ => error.into(),
    }
}

/// Which earlier programs the new ones replace, and which plates were left out as cut.
fn print_history(before: &Job, posted: &Job, chosen: &[usize]) {
    if let Some(replaced) = post::replaced_programs(before, posted) {
        output::note(replaced);
    }
    let cut = Vec::from_iter(
        (0..before.plates.len()).filter(|index| before.plates[*index].is_cut() && !chosen.contains(index)),
    );
    if !cut.is_empty() {
        output::note(format!("left out, as marked as cut: {}", name_plates(&cut).to_lowercase()));
    }
}

impl Arguments {
    /// The job keeps the new name, so that its report names its own programs.
    fn free_name(&self, stored: &Job, folder: &ProgramFolder) -> String {
        let name = folder.free_name(stored, Some(&self.job));
        output::warn(format!(
            "{} is a program of another job, so this job is now named \"{name}\"; --replace would have set that aside",
            folder.other_jobs_program().unwrap_or_default()
        ));
        name
    }
}

/// Once for identical plates.
fn print_findings(job: &Job, plates: &[usize], plan: &PlateResult) {
    let name = name_plates(plates);
    let lines = |severity| {
        let lines = check::finding_lines(job, plates[0], plan, severity, check::Shown::AtMost(MOST_FINDINGS_SHOWN));
        lines.into_iter().map(|line| format!("{}: {line}", name.to_lowercase()))
    };
    for error in lines(Severity::Error) {
        output::error(error);
    }
    for warning in lines(Severity::Warning) {
        output::warn(warning);
    }
    let notes = plan.findings.iter().filter(|finding| finding.severity == Severity::Note).count();
    if notes > 0 {
        output::say(format!("{name}: `nestwright check` lists {} on what was changed to fit", counted(notes, "note")));
    }
}
