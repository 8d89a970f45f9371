//! `nestwright prices`: keeps the shop's price list, and the real times of plates.

use super::{Failure, Outcome, Status, output, values};
use crate::cutting::PlateProcessor;
use crate::files::preset_library::PresetLibrary;
use crate::files::{self, price_list};
use crate::job::{Job, Units, typed};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "With no flag, it lists the prices.")]
#[command(group = clap::ArgGroup::new("action"))]
pub(super) struct Arguments {
    /// Write the list as a table, for a spreadsheet
    #[arg(long, value_name = "FILE.csv", group = "action")]
    to: Option<PathBuf>,
    /// Replace the list by such a table
    #[arg(long, value_name = "FILE", group = "action")]
    from: Option<PathBuf>,
    /// Fit the machine's times to a plate of this job that has been cut
    #[arg(long, value_name = "JOB.nest", group = "action", requires = "took")]
    timed: Option<PathBuf>,
    /// That plate
    #[arg(long, value_name = "N", default_value_t = 1, requires = "timed")]
    plate: usize,
    /// Its real time, without loading
    #[arg(long, value_name = "MIN:SEC", requires = "timed", value_parser = |text: &str| typed::duration(text))]
    took: Option<f64>,
    /// Drop all timed plates
    #[arg(long, group = "action")]
    forget_times: bool,
    /// The unit of the list
    #[arg(long, value_name = "mm|in", value_parser = values::units, default_value = "mm")]
    units: Units,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let library = PresetLibrary::of_user()?;
    let mut prices = library.price_list()?;
    if let Some(path) = &arguments.to {
        if !files::has_extension(path, "csv") {
            return Err(Failure::usage(format!("{} must end in .csv", path.display())));
        }
        price_list::save_table(&prices, arguments.units, path)?;
        output::say(format!("Saved {}", path.display()));
        return Ok(Status::Done);
    }
    if let Some((path, secs)) = arguments.timed.as_ref().zip(arguments.took) {
        let job = files::load_job(path)?;
        let index = values::plate_index(&job, Some(arguments.plate))?;
        let job = job.as_posted(&job.plates[index]).unwrap_or(job);
        let timed =
            PlateProcessor::new(&job)?.process(&job.plates[index]).timed(&job, job.name_for_timing(index), secs);
        timed.validate().map_err(Failure::usage)?;
        let prices = library.change_price_list(|prices| prices.add_timed_plate(timed))?;
        output::say(format!("From now on {}", Job { prices, ..job }.describe_timing()));
        return Ok(Status::Done);
    }
    if let Some(path) = &arguments.from {
        let new = price_list::load_table(path, &prices)?;
        prices = library.change_price_list(|prices| *prices = new)?;
    } else if arguments.forget_times {
        prices = library.change_price_list(|prices| prices.timed_plates.clear())?;
    }
    for row in price_list::rows(&prices, arguments.units) {
        output::say(format!("{:<15} {:<20} {:<15} {:>9}  {}", row[0], row[1], row[2], row[3], row[4]).trim_end());
    }
    Ok(Status::Done)
}
