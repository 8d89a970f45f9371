//! `nestwright compare-stock`: nests a job on each stock size, and tells which plate to buy.

use super::progress::Progress;
use super::search::SearchArguments;
use crate::cli::offers::{self, Offer};
use crate::cli::prices::PriceArguments;
use crate::cli::values::{Length, Size};
use crate::cli::{Failure, Outcome, Status, edits, output, table};
use crate::files;
use crate::files::{load_job, save_job};
use crate::job::{Job, Stock, counted, percent};
use crate::nesting::{self, StockComparison, StockTrial};
use serde_json::{Value, json};
use std::path::PathBuf;
use std::time::Instant;

#[derive(clap::Args)]
#[command(after_help = "Each material is nested on each of the job's own plates and coils, and on those named here, \
with as many as are needed. All sizes share the time.")]
pub(in crate::cli) struct Arguments {
    /// The nest file
    #[arg(value_name = "JOB.nest")]
    job: PathBuf,
    /// A further plate size; repeat it for several. Terms may follow: 2500x1250,cost=110,material=steel
    #[arg(long, value_name = "XxY", allow_hyphen_values = true)]
    plate: Vec<Offer<Size>>,
    /// A further coil of this width, with the same terms
    #[arg(long, value_name = "WIDTH", allow_negative_numbers = true)]
    coil: Vec<Offer<Length>>,
    /// Also try the four usual plate sizes
    #[arg(long)]
    usual: bool,
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
    /// Save the job with the best size as each material's stock, to nest again
    #[arg(short, long, value_name = "JOB.nest")]
    output: Option<PathBuf>,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    prices: PriceArguments,
}

pub(in crate::cli) fn run(arguments: &Arguments) -> Outcome {
    let started = Instant::now();
    arguments.output.iter().try_for_each(|path| super::check_output(path, &[]))?;
    let mut job = load_job(&arguments.job)?;
    arguments.output.iter().try_for_each(|path| files::check_place_for_job(&job, path).map(drop))?;
    if job.wanted_materials().is_empty() {
        return Err(Failure::new("the job asks for no parts"));
    }
    arguments.prices.apply(&mut job)?;
    let (further, options) = (arguments.further(&job)?, arguments.search.options(&job, started)?);
    // The job was checked as it was read, so what is wrong now came from a flag.
    Job { stock: further.clone(), ..job.without_layout() }.validate().map_err(Failure::usage)?;
    let comparisons = Progress::during(&options, |progress| {
        nesting::compare_stock(&job, &further, &options, |so_far| {
            let untried = so_far.iter().map(|comparison| comparison.untried).sum();
            progress.say(format!("{} to go; Ctrl+C stops", counted(untried, "size")));
        })
    })?;
    if arguments.json {
        let materials = Vec::from_iter(comparisons.iter().map(|comparison| as_json(&job, comparison)));
        output::say(json!({"units": job.units.symbol(), "currency": job.prices.currency, "materials": materials}));
    } else {
        for comparison in comparisons.iter() {
            print_table(&job, comparison);
        }
    }
    let shortfalls = Vec::from_iter(comparisons.iter().filter_map(|comparison| shortfall(&job, comparison)));
    for warning in &shortfalls {
        output::warn(warning);
    }
    if let Some(path) = &arguments.output {
        edits::edit_and_tell(&mut job, &files::load_shop()?, |job| {
            for comparison in comparisons.iter().filter(|comparison| comparison.untried == 0) {
                if let Some(best) = comparison.best() {
                    job.take_stock(&comparison.material, comparison.trials[best].stock.clone());
                }
            }
            Ok(())
        })?;
        save_job(&job, path)?;
        output::note(format!("saved {}; its plates keep their size until you nest it again", path.display()));
    }
    Ok(if shortfalls.is_empty() { Status::Done } else { Status::Incomplete })
}

impl Arguments {
    fn further(&self, job: &Job) -> Result<Vec<Stock>, Failure> {
        let mut sizes = if self.usual { job.units.usual_plates().to_vec() } else { Vec::new() };
        sizes.extend(offers::plates_and_coils(&self.plate, &self.coil, job.units)?);
        if sizes.iter().any(|size| size.count.is_some()) {
            return Err(Failure::usage("a size is compared with as many plates as are needed, so it takes no count"));
        }
        Ok(sizes)
    }
}

fn name_of(job: &Job, comparison: &StockComparison) -> String {
    let material = &comparison.material;
    if material.is_unnamed() { "Parts that name no material".to_owned() } else { material.describe(job.units) }
}

/// Why a comparison gives no whole answer.
fn shortfall(job: &Job, comparison: &StockComparison) -> Option<String> {
    let why = match comparison.best().map(|best| comparison.trials[best].left_out) {
        _ if comparison.untried > 0 => format!("stopped with {} untried", counted(comparison.untried, "size")),
        _ if comparison.trials.is_empty() => "there is no size to try; give --plate or --usual".to_owned(),
        Some(0) => return None,
        _ => "no size takes all the parts".to_owned(),
    };
    Some(format!("{}: {why}", name_of(job, comparison)))
}

fn print_table(job: &Job, comparison: &StockComparison) {
    if comparison.trials.is_empty() {
        return;
    }
    let cells = |trial: &StockTrial| {
        [
            comparison.label(trial, job),
            trial.plates.to_string(),
            job.units.format_area(trial.area),
            trial.cost.map_or("-".to_owned(), |cost| job.prices.format(cost)),
            percent(trial.utilisation),
            job.units.format_area(trial.remnant_area),
            trial.left_out.to_string(),
        ]
    };
    let headings = ["Size", "Plates", "Area", "Cost", "Parts' share", "Remnants", "Left out"];
    output::say(name_of(job, comparison));
    table::print(headings, 1, comparison.trials.iter().map(cells), comparison.best().zip(Some("best")));
    if let Some(remark) = comparison.remark() {
        output::say(format!("  ({remark})"));
    }
}

fn as_json(job: &Job, comparison: &StockComparison) -> Value {
    let unit = job.units.millimetres();
    let round = |number: f64| (number * 1e4).round() / 1e4;
    let size = |(index, trial): (usize, &StockTrial)| {
        let bounds = trial.stock.region(1.0).bounds();
        json!({
            "name": comparison.label(trial, job),
            "length": (!trial.stock.is_coil()).then(|| round(bounds.width() / unit)),
            "width": round(bounds.height() / unit),
            "plates": trial.plates,
            "area": round(trial.area / (unit * unit)),
            "cost": trial.cost.map(round),
            "utilisation": round(trial.utilisation),
            "remnant_area": round(trial.remnant_area / (unit * unit)),
            "left_out": trial.left_out,
            "best": comparison.best() == Some(index),
        })
    };
    json!({
        "material": comparison.material.name(),
        "thickness": comparison.material.thickness().map(|thickness| round(thickness / unit)),
        "ranked_by": if comparison.is_by_cost() { "cost" } else { "area" },
        "sizes": Vec::from_iter(comparison.trials.iter().enumerate().map(size)),
        "untried": comparison.untried,
    })
}
