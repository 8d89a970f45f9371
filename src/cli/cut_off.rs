//! `nestwright cut-off`: sets or removes the line that frees the unused end of a plate.

use super::values::{self, Length, Place};
use super::{Failure, Outcome, Status, output, summary};
use crate::files::{load_job, save_job};
use crate::geometry::{Contour, Point};
use crate::job::{Job, Plate};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Without a place, the cut-off is the straight one that frees the most. \
Places are measured from the plate's lower left corner.\nSave the remnant with `nestwright export JOB.nest -o NAME.remnant`.")]
pub(super) struct Arguments {
    /// The nest file
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The nest file to write [default: the one that is read]
    #[arg(short, long, value_name = "JOB.nest")]
    output: Option<PathBuf>,
    /// The plate to divide [default: the last]
    #[arg(long, value_name = "N")]
    plate: Option<usize>,
    /// The least width and height of a remnant that is worth a cut-off [default: the job's, or 300 mm]
    #[arg(long, value_name = "LENGTH", group = "place", allow_negative_numbers = true)]
    least: Option<Length>,
    /// Cut straight across at this X
    #[arg(long, value_name = "LENGTH", group = "place", allow_negative_numbers = true)]
    at_x: Option<Length>,
    /// Cut straight along at this Y
    #[arg(long, value_name = "LENGTH", group = "place", allow_negative_numbers = true)]
    at_y: Option<Length>,
    /// Cut through these points; both ends run on to the plate's edge
    #[arg(long, value_name = "X,Y", group = "place", num_args = 2..=100)]
    through: Vec<Place>,
    /// Take the plate's cut-off away
    #[arg(long, group = "place")]
    remove: bool,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let path = arguments.output.as_ref().unwrap_or(&arguments.job);
    super::nest::check_output(path, &[])?;
    let mut job = load_job(&arguments.job)?;
    let index = values::plate_index(&job, arguments.plate)?;
    job.least_remnant = arguments.least.as_ref().map_or(job.least_remnant, |least| least.millimetres(job.units));
    job.validate().map_err(Failure::usage)?;
    job.plates[index].cut_offs = if arguments.remove { Vec::new() } else { arguments.cuts(&job, index)? };
    save_job(&job, path)?;
    if arguments.remove {
        output::say(format!("Plate {} has no cut-off", index + 1));
    }
    summary::print_remnants(&job, index);
    output::say(format!("Saved {}", path.display()));
    Ok(Status::Done)
}

impl Arguments {
    fn cuts(&self, job: &Job, index: usize) -> Result<Vec<Contour>, Failure> {
        let (plate, units) = (&job.plates[index], job.units);
        let fail = |reason: String| Failure::new(format!("plate {}: {reason}", index + 1));
        let Some(cuts) = self.placed_by_hand(job, plate) else {
            let least = format!("{} {}", units.format_length(job.least_remnant), units.symbol());
            let reason = format!("no straight cut frees {least} each way; give a smaller --least, or a place");
            return job.offered_cut_off(plate).ok_or_else(|| fail(reason));
        };
        job.check_cut_off(plate, &cuts).map_err(|fault| match fault.place() {
            Some(at) => fail(format!("{fault}, at X {} Y {}", units.format_length(at.x), units.format_length(at.y))),
            None => fail(fault.to_string()),
        })?;
        Ok(cuts)
    }

    fn placed_by_hand(&self, job: &Job, plate: &Plate) -> Option<Vec<Contour>> {
        let across =
            |length: &Length, axis: Point| plate.cuts_across(axis * length.millimetres(job.units), axis.left());
        let points: Vec<Point> = self.through.iter().map(|place| place.millimetres(job.units)).collect();
        (self.at_x.as_ref().map(|x| across(x, Point::new(1.0, 0.0))))
            .or_else(|| self.at_y.as_ref().map(|y| across(y, Point::new(0.0, 1.0))))
            .or_else(|| (!points.is_empty()).then(|| plate.cuts_through(&points)))
    }
}
