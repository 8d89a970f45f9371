//! `nestwright order`: pins parts in the order of cutting of one plate.

use super::{Failure, Outcome, Status, edits, output, values};
use crate::cutting::{PlateProcessor, PlateResult};
use crate::files;
use crate::job::{Job, Place};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Parts go by their numbers in the present order, which is listed when no change is asked for.")]
pub(super) struct Arguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The plate
    #[arg(long, value_name = "N", default_value_t = 1)]
    plate: usize,
    /// Cut these first, such as 7,3
    #[arg(long, value_name = "PARTS", value_delimiter = ',')]
    first: Vec<usize>,
    /// Cut these last
    #[arg(long, value_name = "PARTS", value_delimiter = ',')]
    last: Vec<usize>,
    /// Cut the others of these right after the first of them
    #[arg(long, value_name = "PARTS", value_delimiter = ',')]
    together: Vec<usize>,
    /// Drop the plate's pins, before any new ones are set
    #[arg(long)]
    reset: bool,
    /// Change the plates that are identical to it too
    #[arg(long)]
    with_identical: bool,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let before = files::load_job(&arguments.job)?;
    let index = values::plate_index(&before, Some(arguments.plate))?;
    let plan_of = |job: &Job| -> Result<PlateResult, Failure> {
        let processor = PlateProcessor::new(job).map_err(Failure::new)?;
        Ok(processor.process_pattern(&job.plates[index], &|| false).unwrap_or_default())
    };
    let plan = plan_of(&before)?;
    let indices = |numbers: &[usize]| -> Result<Vec<usize>, Failure> {
        let part = |&number: &usize| {
            let found = number.checked_sub(1).and_then(|position| plan.parts.get(position));
            found.map(|own| own.part).ok_or_else(|| Failure::usage(format!("plate {} has no part {number}", index + 1)))
        };
        numbers.iter().map(part).collect()
    };
    let (first, last, together) =
        (indices(&arguments.first)?, indices(&arguments.last)?, indices(&arguments.together)?);
    if !arguments.reset && first.is_empty() && last.is_empty() && together.is_empty() {
        for (own, number) in plan.parts.iter().zip(1..) {
            let part = &before.plates[index].parts[own.part];
            let pinned = if part.pin.is_some() { " (pinned)" } else { "" };
            output::say(format!("{number}. {}{pinned}", before.drawings[part.drawing].name));
        }
        return Ok(Status::Done);
    }
    let mut job = before.clone();
    edits::edit_and_tell(&mut job, &files::load_shop()?, |job| {
        let plate = &mut job.plates[index];
        if arguments.reset {
            plate.unpin(&(0..plate.parts.len()).collect());
        }
        plate.pin(&first, Place::First);
        plate.pin(&last, Place::Last);
        if let [leader, followers @ ..] = &together[..] {
            plate.pin(followers, Place::After(*leader));
        }
        let alike = before.plates_alike_in_state().into_iter().find(|plates| plates.contains(&index));
        if let Some(alike) = alike
            && arguments.with_identical
        {
            job.repeat_edit(&before, index, &alike);
        }
        Ok(())
    })?;
    edits::save(&job, &arguments.job)?;
    let [old, new] = [plan.estimate(&before), plan_of(&job)?.estimate(&job)].map(|own| own.total_secs());
    output::say(format!("Plate {} now takes {new:.1} s ({:+.1} s)", index + 1, new - old));
    Ok(Status::Done)
}
