//! `nestwright compare-methods`: plans one plate in each way, and tells which is quickest.

use super::cutting_choices::CuttingChoices;
use super::{Outcome, Status, output, table, values};
use crate::cutting::{Routing, RoutingTrial};
use crate::files::{self, FileError};
use crate::job::{Listed, Units};
use rayon::prelude::*;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "To use a row, give its --sequence, --rapids and --heat-distance to `nest` or `post`.")]
pub(super) struct Arguments {
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The number of the plate
    #[arg(long, value_name = "N", default_value_t = 1)]
    plate: usize,
    #[command(flatten)]
    cutting: CuttingChoices,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let job = arguments.cutting.applied_to(&files::load_job(&arguments.job)?)?;
    let plate = values::plate_index(&job, Some(arguments.plate))?;
    let mut trials: Vec<RoutingTrial> = Routing::worth_trying(&job, plate)
        .into_par_iter()
        .filter_map(|routing| routing.try_on(&job, plate, &|| false).transpose())
        .collect::<Result<_, _>>()
        .map_err(|error| FileError::new(&arguments.job, error))?;
    RoutingTrial::rank(&mut trials);

    let headings =
        ["Sequence", "Rapids", "Cuts apart", "Time", "Rapids and lifts", "Rapid length", "Lifts", "Hottest place"];
    let in_use = trials.iter().position(|trial| trial.routing == Routing::in_use(&job, plate));
    output::say(format!("Plate {}, the quickest first", arguments.plate));
    table::print(headings, 2, trials.iter().map(|trial| cells(trial, job.units)), in_use.zip(Some("in use")));
    Ok(Status::Done)
}

fn cells(trial: &RoutingTrial, units: Units) -> [String; 8] {
    let RoutingTrial { routing, estimate, hottest } = trial;
    [
        routing.method.choice_name().word.to_owned(),
        routing.planner.choice_name().word.to_owned(),
        format!("{} {}", units.format_length(routing.least_distance), units.symbol()),
        format!("{:.1} s", estimate.total_secs()),
        format!("{:.1} s", estimate.travel_secs()),
        units.format_path_length(estimate.rapid_length),
        estimate.lifts.to_string(),
        format!("{hottest:.1}"),
    ]
}
