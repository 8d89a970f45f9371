//! `post --restart`: the rest of a plate that was stopped half cut.

use super::cutting_choices::CuttingChoices;
use super::outcome::{Failure, Outcome, Status};
use super::{check, output, values};
use crate::files::ProgramFolder;
use crate::files::preset_library::PresetLibrary;
use crate::job::{Job, counted};
use crate::post::{self, Origin, PostError, PostOptions, ProgramPlace, Restart};
use std::path::Path;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("restart_place"))]
pub(super) struct RestartArguments {
    /// Write only the rest of one plate's posted program, from the part with this number in its PART comments
    #[arg(long, value_name = "PART", group = "restart_place", value_parser = values::count_from_one)]
    restart: Option<u32>,
    /// Within a group, go on from the cut with this number in that part's CUT comments
    #[arg(long, value_name = "CUT", requires = "restart", value_parser = values::count_from_one)]
    restart_cut: Option<u32>,
    /// Restart from the part that this line of the posted program belongs to, counting the file's lines from 1, or by a block number such as N600
    #[arg(long, value_name = "LINE", group = "restart_place")]
    restart_line: Option<ProgramPlace>,
    /// The plate to restart, if the job has several
    #[arg(long, value_name = "N", requires = "restart_place")]
    plate: Option<usize>,
}

impl RestartArguments {
    pub(super) fn place(&self, job: &Job) -> Result<Option<Restart>, Failure> {
        if self.restart.is_none() && self.restart_line.is_none() {
            return Ok(None);
        }
        let place = place(job, self.plate, self.restart, self.restart_line)?;
        Ok(Some(Restart { skipped_cuts: self.restart_cut.map_or(place.skipped_cuts, |cut| cut as usize - 1), ..place }))
    }
}

/// From the numbers of a plate, and of a part or else of a line in its program.
pub(super) fn place(
    job: &Job,
    plate: Option<usize>,
    part: Option<u32>,
    line: Option<ProgramPlace>,
) -> Result<Restart, Failure> {
    if plate.is_none() && job.plates.len() > 1 {
        return Err(Failure::usage("the job has several plates: say with --plate which one is meant"));
    }
    let plate = values::plate_index(job, plate)?;
    match (part, line) {
        (None, Some(line)) => line.restart(job, plate).map_err(if job.plates[plate].posting.is_some() {
            Failure::usage
        } else {
            Failure::new
        }),
        _ => Ok(Restart { plate, position: part.unwrap_or(1) as usize - 1, skipped_cuts: 0 }),
    }
}

pub(super) fn write(
    stored: &Job,
    origin: &Origin,
    place: Restart,
    flags: &CuttingChoices,
    options: &PostOptions,
    folder: &Path,
) -> Outcome {
    let plate = &stored.plates[place.plate];
    let job = match stored.as_posted(plate) {
        Some(posted) => {
            refuse_other_post(&posted, &flags.applied_to(&posted)?, place.plate)?;
            stored.clone()
        }
        None => flags.applied_to(stored)?,
    };
    let made = post::post_restart(&job, place, options).map_err(|error| match error {
        PostError::NoSuchPart(_) | PostError::NoSuchCut(_) => Failure::usage(error),
        PostError::FailedChecks { .. } => Failure::new(format!("{error}; --override-errors posts in spite of them")),
        _ => error.into(),
    })?;
    let stale = ProgramFolder::write_restart(folder, stored, origin, &made.program)?;
    output::say(format!(
        "{}: {}",
        folder.join(&made.program.file_name).display(),
        check::figures(&made.job, &made.rest)
    ));
    if let Some(posting) = &plate.posting {
        let done = counted(posting.finished_before(place.position).len(), "part");
        output::say(format!(
            "It is the end of {}, from part {}, and takes {done} as done",
            posting.describe(),
            place.position + 1
        ));
    }
    let cut = plate.is_cut().then(|| format!("plate {} is marked as cut already", place.plate + 1));
    let notice = PresetLibrary::of_user()?.notice(&made.job.machine);
    for warning in made.warnings.into_iter().chain(cut).chain(stale).chain(notice) {
        output::warn(warning);
    }
    Ok(Status::Done)
}

/// Other flags change nothing in a restart, but a program for another control than was asked for must not go out.
fn refuse_other_post(posted: &Job, asked: &Job, plate: usize) -> Result<(), Failure> {
    let [own, wanted] = [posted, asked].map(|job| &job.machine.dialect().name);
    if own != wanted {
        return Err(Failure::new(format!(
            "plate {} was last posted with \"{own}\", and a restart is the end of that program, so it cannot be for \"{wanted}\"",
            plate + 1
        )));
    }
    if (&posted.machine, posted.parameters_of(&posted.plates[plate]))
        != (&asked.machine, asked.parameters_of(&asked.plates[plate]))
    {
        output::warn(
            "the restart keeps the settings of the posted program, so the flags that differ from them are passed over",
        );
    }
    Ok(())
}
