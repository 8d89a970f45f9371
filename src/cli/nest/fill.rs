//! The flags of `nest` that fill a plate with as many of one part as fit.

use super::progress::Progress;
use crate::cli::values::{self, Zone};
use crate::cli::{Failure, output};
use crate::job::{Job, Plate, PlateIsCut};
use crate::nesting::{self, NestOptions};

#[derive(clap::Args)]
#[command(next_help_heading = "Filling")]
pub(super) struct FillArguments {
    /// Fill a plate with as many of this part as fit; the name may be left out when there is one drawing
    #[arg(long, value_name = "PART")]
    fill: Option<Option<String>>,
    /// The plate to fill [default: the last of the part's material]
    #[arg(long, value_name = "N", requires = "fill")]
    fill_plate: Option<usize>,
    /// Fill only this area of the plate, such as 800x600@1200,0
    #[arg(long, value_name = "XxY@X,Y", requires = "fill")]
    fill_area: Option<Zone>,
}

impl FillArguments {
    /// The index of the drawing to fill with, if filling is asked for.
    pub(super) fn filler(&self, job: &Job) -> Result<Option<usize>, Failure> {
        let Some(name) = &self.fill else { return Ok(None) };
        let found = match name {
            Some(name) => job.drawings.iter().position(|drawing| drawing.name == *name),
            None => (job.drawings.len() == 1).then_some(0),
        };
        found.map(Some).ok_or_else(|| {
            let names: Vec<&str> = job.drawings.iter().map(|drawing| drawing.name.as_str()).collect();
            Failure::usage(format!("--fill needs the name of one of the job's parts: {}", names.join(", ")))
        })
    }

    /// Adds the parts, and raises the drawing's quantity to match.
    pub(super) fn fill(&self, job: &mut Job, filler: usize, options: &NestOptions) -> Result<(), Failure> {
        let area = self.fill_area.as_ref().map(|zone| zone.millimetres(job.units));
        let index = match (self.fill_plate, job.last_plate_for(filler)) {
            (Some(number), _) if !job.plates.is_empty() => values::plate_index(job, Some(number))?,
            (_, Some(last)) => last,
            (_, None) => {
                job.plates.push(new_plate(job, filler, area.map(|area| area.max.x + job.margins.right))?);
                values::plate_index(job, self.fill_plate)?
            }
        };
        if job.plates[index].is_cut() {
            return Err(PlateIsCut(index).into());
        }
        let parts = Progress::during(options, |_| nesting::fill(job, &job.plates[index], filler, area, options))?;
        output::say(format!("Filled plate {} with {} of {}", index + 1, parts.len(), job.drawings[filler].name));
        let had_cut_off = !job.plates[index].cut_offs.is_empty();
        job.add_fill(index, parts);
        if had_cut_off && job.plates[index].cut_offs.is_empty() {
            output::warn(format!("the cut-off on plate {} was removed, as the new parts are in its way", index + 1));
        }
        Ok(())
    }
}

fn new_plate(job: &Job, filler: usize, coil_length: Option<f64>) -> Result<Plate, Failure> {
    let index =
        job.stock_for(filler).ok_or_else(|| Failure::new("there is no stock of the part's material to fill"))?;
    let stock = &job.stock[index];
    if stock.is_coil() && coil_length.is_none() {
        return Err(Failure::usage("a coil has no end to fill up to; give --fill-area"));
    }
    Ok(Plate::from_stock(index, stock, coil_length.unwrap_or_default()))
}
