//! The programs of a whole job.

use super::Restart;
use super::choice::program_plates;
use super::names::file_name;
use super::page::PartLines;
use super::writer::{Heading, Written, program_text};
use crate::cutting::{FindingKind, PlateProcessor, PlateResult, Severity, Unwritable};
use crate::job::{Job, JobError, Question, Units, counted};
use crate::post::Origin;
use rayon::prelude::*;

/// Choices that hold for one export only.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PostOptions {
    /// Written into each program, so that a later export knows whose it is and whether it is out of date.
    pub origin: Option<Origin>,
    /// Posts in spite of the errors that the checks found.
    pub override_errors: bool,
    /// With a date, each program bears it and its next revision.
    pub date: Option<String>,
    /// Identical plates share one program, with their count in its name and its header.
    pub once: bool,
    /// The head moves as it would, and the beam stays off.
    pub dry_run: bool,
}

/// The G-code for one plate, or for several that are identical.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    /// An index into the job's plates.
    pub plate: usize,
    /// That plate, and the others that this program is to cut.
    pub plates: Vec<usize>,
    /// Whether the program is only the rest of its plate.
    pub is_restart: bool,
    pub file_name: String,
    pub text: String,
    /// Where the text, read back, does something else than the plan. It is only given out with `override_errors`.
    pub fault: Option<String>,
    pub(super) lines: PartLines,
}

/// Why no program was written.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PostError {
    #[error(transparent)]
    Job(#[from] JobError),
    #[error("there is nothing to cut: no plate has a part on it")]
    NothingToCut,
    #[error("the checks found {}, beginning on plate {} with {first}", counted(*.count, "error"), .plate + 1)]
    FailedChecks { count: usize, plate: usize, first: String },
    #[error("there is no part {} on plate {} to restart from", .0.position + 1, .0.plate + 1)]
    NoSuchPart(Restart),
    #[error("part {} on plate {} has no cut {} to restart from", .0.position + 1, .0.plate + 1, .0.skipped_cuts + 1)]
    NoSuchCut(Restart),
    #[error("the job's record of the program for plate {} is damaged", .0 + 1)]
    DamagedRecord(usize),
    #[error("this machine cannot lift its head, so it has no safe way to a restart among the parts that are loose")]
    RestartNeedsLift,
    #[error("plate {} cannot be posted: {lack}", .plate + 1)]
    Unwritable { plate: usize, lack: Unwritable },
    #[error("the program for plate {} does not do what was planned: {fault}; look at the post's blocks", .plate + 1)]
    ReadsBackWrong { plate: usize, fault: String },
    #[error("nothing is posted while a question is open: {}", .0[0].text())]
    Unanswered(Vec<Question>),
}

/// Plans and checks every plate, on all cores. Identical plates are planned once.
pub fn plan_plates(job: &Job) -> Result<Vec<PlateResult>, JobError> {
    let processor = PlateProcessor::new(job)?;
    let plan_once = |plates: Vec<usize>| {
        let first = processor.process_pattern(&job.plates[plates[0]], &|| false).unwrap_or_default();
        let mut plans: Vec<_> =
            plates[1..].iter().map(|&plate| (plate, first.carried_over(job, plates[0], plate))).collect();
        plans.push((plates[0], first));
        plans
    };
    let mut plans: Vec<(usize, PlateResult)> =
        job.identical_plates().into_par_iter().flat_map_iter(plan_once).collect();
    plans.sort_by_key(|(plate, _)| *plate);
    Ok(plans.into_iter().map(|(_, plan)| plan).collect())
}

/// One program for each plate that has something to cut. `plans` are those of [`plan_plates`] for this job.
pub fn post_plates(job: &Job, plans: &[PlateResult], options: &PostOptions) -> Result<Vec<Program>, PostError> {
    post_chosen_plates(job, plans, &Vec::from_iter(0..job.plates.len()), options)
}

/// The programs of the plates with these indices. What is wrong with the others holds nothing back.
pub fn post_chosen_plates(
    job: &Job,
    plans: &[PlateResult],
    plates: &[usize],
    options: &PostOptions,
) -> Result<Vec<Program>, PostError> {
    let mut chosen: Vec<(Vec<usize>, &PlateResult)> =
        program_plates(job, &job.identical_plates(), plates, options.once)
            .into_iter()
            .filter_map(|plates| plans.get(plates[0]).map(|plan| (plates, plan)))
            .collect();
    let firsts: Vec<(usize, &PlateResult)> = chosen.iter().map(|(plates, plan)| (plates[0], *plan)).collect();
    refuse_unfit(job, &firsts, options)?;
    // Only now, as an error may be the reason why a plate has no cuts.
    chosen.retain(|(_, plan)| plan.cuts().next().is_some());
    if chosen.is_empty() {
        return Err(PostError::NothingToCut);
    }
    let numbers = job.program_numbers();
    let program = |(plates, plan): (Vec<usize>, &PlateResult)| {
        let (plate, revision) = (plates[0], job.next_revision(plates.iter().map(|&plate| numbers[plate])));
        let heading = Heading {
            copies: &plates,
            origin: options.origin.as_ref(),
            revision: options.date.as_deref().map(|date| (revision, date)),
            has_errors: plan.has_errors(),
            is_dry_run: options.dry_run,
        };
        let Written { text, lines, fault } = program_text(job, &job.plates[plate], plan, &heading)?;
        refuse_fault(plate, fault.as_ref(), options)?;
        Ok(Program {
            plate,
            file_name: file_name(job, plate, plates.len(), None),
            plates,
            is_restart: false,
            text,
            fault,
            lines,
        })
    };
    // In two steps, so that the error is that of the first plate, whichever thread fails first.
    chosen.into_par_iter().map(program).collect::<Vec<_>>().into_iter().collect()
}

/// Each plan comes with the index of its plate.
pub(super) fn refuse_unfit(job: &Job, plans: &[(usize, &PlateResult)], options: &PostOptions) -> Result<(), PostError> {
    refuse_unanswered(plans)?;
    refuse_unwritable(job, plans)?;
    if options.override_errors { Ok(()) } else { refuse_errors(plans, job.units) }
}

/// Nothing overrides the fault of a dry run, as its beam may be on.
pub(super) fn refuse_fault(plate: usize, fault: Option<&String>, options: &PostOptions) -> Result<(), PostError> {
    match fault {
        Some(fault) if options.dry_run || !options.override_errors => {
            Err(PostError::ReadsBackWrong { plate, fault: fault.clone() })
        }
        _ => Ok(()),
    }
}

/// No override stands in for an answer.
fn refuse_unanswered(plans: &[(usize, &PlateResult)]) -> Result<(), PostError> {
    let mut questions = Vec::new();
    for finding in plans.iter().flat_map(|(_, plan)| &plan.findings) {
        if let FindingKind::Unanswered(question) = &finding.kind
            && !questions.contains(question)
        {
            questions.push(question.clone());
        }
    }
    if questions.is_empty() { Ok(()) } else { Err(PostError::Unanswered(questions)) }
}

/// No override can help where the post has no words.
fn refuse_unwritable(job: &Job, plans: &[(usize, &PlateResult)]) -> Result<(), PostError> {
    for &(plate, plan) in plans {
        if let Some(lack) = plan.cuts().find_map(|(_, cut)| cut.unwritable(&job.machine)) {
            return Err(PostError::Unwritable { plate, lack });
        }
    }
    Ok(())
}

fn refuse_errors(plans: &[(usize, &PlateResult)], units: Units) -> Result<(), PostError> {
    let findings = plans.iter().flat_map(|&(plate, plan)| plan.findings.iter().map(move |finding| (plate, finding)));
    let mut errors = findings.filter(|(_, finding)| finding.severity == Severity::Error);
    match errors.next() {
        Some((plate, first)) => {
            Err(PostError::FailedChecks { count: 1 + errors.count(), plate, first: first.text(units) })
        }
        None => Ok(()),
    }
}

/// A warning when the plates hold fewer parts than the job asks for.
pub(crate) fn shortfall(job: &Job) -> Option<String> {
    let missing = job.missing_parts();
    (missing > 0).then(|| format!("the plates lack {} that the job asks for", counted(missing, "part")))
}
