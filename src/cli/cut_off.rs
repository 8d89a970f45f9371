//! `nestwright cut-off`: sets or removes the lines that free the unused metal of plates.

use super::values::{self, Length, Place};
use super::{Failure, Outcome, Status, output, summary};
use crate::cli::edits;
use crate::files;
use crate::files::load_job;
use crate::geometry::{Contour, Point};
use crate::job::{Job, Plate, PlateIsCut, PlateState, name_plates};
use std::ops::Range;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Without a place, the cut-off is the one that frees the largest remnant. \
Places are measured from the plate's lower left corner.\nSave the remnants with `nestwright export JOB.nest -o NAME.remnant`.")]
#[command(group = clap::ArgGroup::new("by_hand").args(["at_x", "at_y", "through"]))]
pub(super) struct Arguments {
    /// The nest file
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// The nest file to write [default: the one that is read]
    #[arg(short, long, value_name = "JOB.nest")]
    output: Option<PathBuf>,
    /// The plate to divide [default: the last, or with --all every plate]
    #[arg(long, value_name = "N")]
    plate: Option<usize>,
    /// Free all the remnants that are worth keeping, and leave the cut-offs that are there
    #[arg(long, conflicts_with = "by_hand")]
    all: bool,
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
    /// Leave the plate's cut-offs, and let the one that is placed here end on them
    #[arg(long, requires = "by_hand")]
    add: bool,
    /// Take the plate's cut-offs away, or with --all those of every plate
    #[arg(long, group = "place")]
    remove: bool,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let path = arguments.output.as_ref().unwrap_or(&arguments.job);
    super::nest::check_output(path, &[])?;
    let mut job = load_job(&arguments.job)?;
    files::check_place_for_job(&job, path)?;
    let index = values::plate_index(&job, arguments.plate)?;

    let plates = if arguments.all && arguments.plate.is_none() { 0..job.plates.len() } else { index..index + 1 };
    if plates.len() == 1 && job.plates[index].is_cut() {
        return Err(PlateIsCut(index).into());
    }
    edits::edit_and_tell(&mut job, &files::load_shop()?, |job| arguments.apply(job, plates.clone()))?;
    edits::save(&job, path)?;
    let posted = Vec::from_iter(plates.clone().filter(|&index| job.plates[index].state() == PlateState::Posted));
    if arguments.all && !posted.is_empty() {
        output::note(format!(
            "left as posted: {}; `nestwright withdraw` frees them",
            name_plates(&posted).to_lowercase()
        ));
    }
    match plates.len() {
        1 if arguments.remove => output::say(format!("Plate {} has no cut-off", index + 1)),
        _ if arguments.remove && job.plates.iter().any(Plate::is_fixed) => {
            output::say("Only posted and cut plates keep their cut-offs")
        }
        _ if arguments.remove => output::say("No plate has a cut-off"),
        _ => summary::print_remnants(&job, plates),
    }
    output::say(format!("Saved {}", path.display()));
    Ok(Status::Done)
}

/// The remnants that `nest` frees.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Freed {
    /// The largest one on the last plate of each material
    Last,
    /// All that are worth keeping, on every plate
    All,
}

/// Adds the cut-offs that are wanted to a new layout, and tells of its remnants.
pub(super) fn after_nesting(job: &mut Job, wanted: Option<Freed>) {
    if wanted == Some(Freed::All) && job.add_offered_cut_offs(0..job.plates.len()) == 0 {
        output::say("No plate leaves a remnant that is worth a cut-off");
    }
    for index in job.last_plates() {
        if wanted == Some(Freed::Last) && job.plates[index].cut_offs.is_empty() && !job.plates[index].is_fixed() {
            match job.offered_cut_off(&job.plates[index]) {
                Some(cuts) => job.plates[index].cut_offs = cuts,
                None => output::say(format!("Plate {} leaves no remnant that is worth a cut-off", index + 1)),
            }
        }
    }
    summary::print_remnants(job, 0..job.plates.len());
    summary::print_offered_remnants(job);
}

fn least_size(job: &Job) -> String {
    format!("{} {} each way", job.units.format_length(job.least_remnant), job.units.symbol())
}

impl Arguments {
    /// To the plates with these indices.
    fn apply(&self, job: &mut Job, plates: Range<usize>) -> Result<(), Failure> {
        values::set_length(&mut job.least_remnant, &self.least, job.units);
        if self.remove {
            for plate in job.plates[plates].iter_mut().filter(|plate| !self.all || !plate.is_fixed()) {
                plate.cut_offs.clear();
            }
        } else if self.all {
            if job.add_offered_cut_offs(plates) == 0 {
                output::say(format!("No cut-off was added: no remnant of {} is left to free", least_size(job)));
            }
        } else {
            job.plates[plates.start].cut_offs = self.cuts(job, plates.start)?;
        }
        Ok(())
    }

    fn cuts(&self, job: &Job, index: usize) -> Result<Vec<Contour>, Failure> {
        let (mut plate, units) = (job.plates[index].clone(), job.units);
        if !self.add {
            plate.cut_offs.clear();
        }
        let fail = |reason: String| Failure::new(format!("plate {}: {reason}", index + 1));
        let Some(cuts) = self.placed_by_hand(job, &plate) else {
            let reason = format!("no straight cut frees {}; give a smaller --least, or a place", least_size(job));
            return job.offered_cut_off(&plate).ok_or_else(|| fail(reason));
        };
        job.check_cut_off(&plate, &cuts).map_err(|fault| match fault.place() {
            Some(at) => fail(format!("{fault}, at X {} Y {}", units.format_length(at.x), units.format_length(at.y))),
            None => fail(fault.to_string()),
        })?;
        Ok(cuts)
    }

    fn placed_by_hand(&self, job: &Job, plate: &Plate) -> Option<Vec<Contour>> {
        let across = |length: &Length, axis: Point| {
            job.added_cut_off_across(plate, axis * length.millimetres(job.units), axis.left())
        };
        let points: Vec<Point> = self.through.iter().map(|place| place.millimetres(job.units)).collect();
        (self.at_x.as_ref().map(|x| across(x, Point::new(1.0, 0.0))))
            .or_else(|| self.at_y.as_ref().map(|y| across(y, Point::new(0.0, 1.0))))
            .or_else(|| (!points.is_empty()).then(|| job.added_cut_off(plate, &points)))
    }
}
