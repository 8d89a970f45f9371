//! The rest of a program, for a plate that was stopped half cut.

use super::batch::refuse_unfit;
use super::names::file_name;
use super::restart_point::Restart;
use super::writer::{Heading, Written, program_text};
use super::{PostError, PostOptions, Program};
use crate::cutting::{PlateProcessor, PlateResult};
use crate::job::{Job, Plate, Posting, typed};

/// The program of a restart, with what it was made from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RestartProgram {
    pub program: Program,
    /// With the settings of the posted program.
    pub job: Job,
    /// What is left to cut.
    pub rest: PlateResult,
    pub warnings: Vec<String>,
}

/// The end of the program that was posted for a plate, whatever has changed since. A plate that has none is planned.
pub fn post_restart(job: &Job, restart: Restart, options: &PostOptions) -> Result<RestartProgram, PostError> {
    let plate = job.plates.get(restart.plate).ok_or(PostError::NoSuchPart(restart))?;
    let mut warnings = Vec::new();
    let (sent, whole, has_errors) = match &plate.posting {
        Some(posting) => as_posted(job, plate, posting).ok_or(PostError::DamagedRecord(restart.plate))?,
        None => {
            let plan = PlateProcessor::new(job)?.process_pattern(plate, &|| false).unwrap_or_default();
            refuse_unfit(job, &[(restart.plate, &plan)], options)?;
            warnings.push(format!(
                "the job has no record of a program for plate {}, so the restart follows a new plan: compare its order with the program on the machine",
                restart.plate + 1
            ));
            let has_errors = plan.has_errors();
            (job.clone(), plan, has_errors)
        }
    };
    if !sent.machine.can_lift() {
        return Err(PostError::RestartNeedsLift);
    }
    if restart.position >= whole.parts.len() {
        return Err(PostError::NoSuchPart(restart));
    }
    let rest =
        whole.restarted_within(restart.position, restart.skipped_cuts).filter(|rest| rest.cuts().next().is_some());
    let rest = rest.ok_or(PostError::NoSuchCut(restart))?;
    warnings.extend(rest.restart_warning().map(str::to_owned));

    let revision = plate.posting.as_ref().map(|posting| (posting.revision, posting.date.as_str()));
    let plates = vec![restart.plate];
    let heading = Heading { copies: &plates, origin: options.origin.as_ref(), revision, has_errors, is_dry_run: false };
    let Written { text, lines, fault } = program_text(&sent, &sent.plates[restart.plate], &rest, &heading)?;
    // The whole program went out with the same fault, so the restart must not be refused for it.
    warnings.extend(fault.clone());
    let file_name = file_name(&sent, restart.plate, 1, Some(restart.position));
    let program = Program { plate: restart.plate, plates, is_restart: true, file_name, text, fault, lines };
    Ok(RestartProgram { program, job: sent, rest, warnings })
}

/// A place in a posted program, as the operator reads it off the control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProgramPlace {
    /// Of the file, from 1.
    Line(u32),
    /// The number after `N`.
    Block(u32),
}

impl std::str::FromStr for ProgramPlace {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let block = text.trim().strip_prefix(['N', 'n']);
        let number = typed::count(block.unwrap_or(text)).ok().filter(|&number| number > 0);
        number
            .map(if block.is_some() { Self::Block } else { Self::Line })
            .ok_or_else(|| "expected a line of the file, or a block number such as N600".to_owned())
    }
}

impl ProgramPlace {
    /// The restart from the part that it lies in.
    pub(crate) fn restart(self, job: &Job, plate: usize) -> Result<Restart, String> {
        let own = &job.plates[plate];
        let posting = own
            .posting
            .as_ref()
            .ok_or_else(|| format!("plate {} has not been posted, so it has no lines", plate + 1))?;
        let line = match self {
            Self::Line(line) => line,
            Self::Block(number) => line_of_block(job, own, posting, number)?,
        };
        let (position, skipped_cuts) = posting.place_of_line(line).ok_or_else(|| {
            format!(
                "the parts of {} end at line {}, so all are cut and only scrap and cut-offs are left",
                posting.file_name(),
                posting.end_line.saturating_sub(1)
            )
        })?;
        Ok(Restart { plate, position, skipped_cuts })
    }
}

fn line_of_block(job: &Job, plate: &Plate, posting: &Posting, number: u32) -> Result<u32, String> {
    let damaged = || "the job's record of the program is damaged".to_owned();
    let (sent, plan, has_errors) = as_posted(job, plate, posting).ok_or_else(damaged)?;
    let heading = Heading { copies: &[], origin: None, revision: None, has_errors, is_dry_run: false };
    let written = program_text(&sent, plate, &plan, &heading).map_err(|error| error.to_string())?;
    let word = format!("N{number}");
    let is_it =
        |line: &str| line.trim_start_matches('/').strip_prefix(&word).is_some_and(|rest| rest.starts_with([' ', ':']));
    let found = Vec::from_iter(written.text.lines().zip(1_u32..).filter(|(line, _)| is_it(line)));
    match found[..] {
        // The opening comments of the posted program were more.
        [(_, line)] => Ok((line + posting.end_line).saturating_sub(written.lines.end)),
        [] => Err(format!("{} has no block {word}", posting.file_name())),
        _ => Err(format!("{} has several blocks {word}; give the line of the file", posting.file_name())),
    }
}

/// The settings and the plan of a posted plate, and whether that had errors.
fn as_posted(job: &Job, plate: &Plate, posting: &Posting) -> Option<(Job, PlateResult, bool)> {
    let (sent, tool_path) = (job.as_posted(plate)?, job.tool_path_of(plate)?);
    if sent.validate_for_cutting().is_err() || crc32fast::hash(tool_path.cuts.as_bytes()) != tool_path.checksum {
        return None;
    }
    let order = Vec::from_iter(posting.order.iter().map(|each| each.part));
    let mut plan = PlateResult::from_record(&tool_path.cuts, &order)?;
    plan.material = job.material_of(plate);
    Some((sent, plan, tool_path.has_errors))
}
