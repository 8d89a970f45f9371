//! `nestwright nest`: reads the inputs, lays the parts out and saves the job.

pub(super) mod compare_stock;
mod fill;
mod interrupt;
mod parts;
mod progress;
mod search;
mod shapes;
mod stock;

use super::import_choices::{self, ImportChoices};
use super::{Failure, Outcome, Status, cut_off, output, summary, values};
use crate::files::{self, FileError, InputKind};
use crate::job::{Job, NestScope, ScopedJob, Units};
use crate::nesting::{self, NestOptions, Unplaced};
use progress::Progress;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Instant;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Drawings, part lists, a nest file or a job in ESICUP's JSON
    #[arg(value_name = "INPUT", required_unless_present_any = ["sample", "shape"])]
    inputs: Vec<PathBuf>,
    /// Start from the built-in sample job
    #[arg(long)]
    sample: bool,
    /// The nest file to write
    #[arg(short, long, value_name = "JOB.nest")]
    output: PathBuf,
    /// The unit of bare numbers in these flags, and of the job's programs and exports [default: the job's, or mm]
    #[arg(long, value_name = "mm|in", value_parser = values::units)]
    units: Option<Units>,
    /// Work in inches, and take round inch values for the defaults: 120x60 plates and a margin of 1/2
    #[arg(long, conflicts_with = "units")]
    inch_defaults: bool,
    /// Leave all the placed parts of a nest file where they are, not only the locked ones
    #[arg(long)]
    keep: bool,
    /// Unlock the parts of a nest file, and lay them all out afresh
    #[arg(long, conflicts_with = "keep")]
    unlock: bool,
    /// Read the drawing files behind a nest file again, keeping quantities and rules
    #[arg(long)]
    read_again: bool,
    /// Add cut-offs that free the remnants worth keeping [default for the flag alone: last]
    #[arg(long, value_enum, value_name = "WHICH", num_args = 0..=1, require_equals = true, default_missing_value = "last")]
    cut_off: Option<cut_off::Freed>,
    #[command(flatten)]
    stock: stock::StockArguments,
    #[command(flatten)]
    parts: parts::PartArguments,
    #[command(flatten)]
    shapes: shapes::ShapeArguments,
    #[command(flatten)]
    reading: ImportChoices,
    #[command(flatten)]
    search: search::SearchArguments,
    /// Go on until Ctrl+C, which saves the best layout
    #[arg(long, conflicts_with_all = ["time", "work", "fill"], help_heading = "Search")]
    until_stopped: bool,
    #[command(flatten)]
    fill: fill::FillArguments,
    #[command(flatten)]
    prices: super::prices::PriceArguments,
    #[command(flatten)]
    cutting: super::cutting_choices::CuttingChoices,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let started = Instant::now();
    check_output(&arguments.output, &arguments.inputs)?;
    let mut job = arguments.read_job()?;
    job.material_doubt().into_iter().chain(job.process_doubts()).for_each(output::warn);
    let had_layout = !job.plates.is_empty();
    let unplaced = arguments.place_parts(&mut job, started)?;

    summary::print_layout(&job);
    cut_off::after_nesting(&mut job, arguments.cut_off);
    let is_whole = summary::print_unplaced(&job, &unplaced) == Status::Done;
    // Only parts that were kept where they lay can break a rule.
    let is_sound = !had_layout || summary::print_layout_faults(&job) == Status::Done;
    if !job.has_layout() && arguments.output.exists() {
        return Err(Failure::new(format!("no part was placed, so {} is left as it was", arguments.output.display())));
    }
    files::save_job(&job, &arguments.output)?;
    output::say(format!("Saved {}", arguments.output.display()));
    Ok(if is_whole && is_sound { Status::Done } else { Status::Incomplete })
}

impl Arguments {
    /// Nests, fills, or does both with half of the time each.
    fn place_parts(&self, job: &mut Job, started: Instant) -> Result<Vec<Unplaced>, Failure> {
        let (mut options, filler) = (self.search.options(job, started)?, self.fill.filler(job)?);
        options.time = options.time.filter(|_| !self.until_stopped);
        let Some(filler) = filler else { return lay_out(job, self.keep, &options) };
        let mut unplaced = Vec::new();
        if self.unlock || needs_layout_before_filling(job) {
            options.time = options.time.map(|time| time / 2);
            unplaced = lay_out(job, self.keep, &options)?;
        }
        let options = self.search.options(job, started)?;
        self.fill.fill(job, filler, &options)?;
        Ok(unplaced)
    }

    /// The inputs, changed by the flags that were given and by no others.
    fn read_job(&self) -> Result<Job, Failure> {
        let mut job = if self.sample { files::sample_job() } else { Job::default() };
        let reading = self.reading.options()?;
        let warnings = files::import(&mut job, &self.inputs, &reading, |_| ControlFlow::Continue(()))?;
        import_choices::print_warnings(&warnings);
        let as_read = job.clone();
        if self.read_again {
            import_choices::print_warnings(&files::read_again(&mut job)?);
        }
        if self.inch_defaults {
            job.change_units(Units::Inches);
        }
        // The unit alone changes no default: a script that names no plate must keep the plate that it had.
        job.units = self.units.unwrap_or(job.units);
        self.shapes.apply(&mut job)?;
        if job.drawings.iter().all(|drawing| drawing.quantity == 0) {
            return Err(Failure::new("the inputs ask for no parts"));
        }
        if job.name.is_empty() {
            job.name = self.output.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        }
        self.parts.apply(&mut job)?;
        self.stock.apply(&mut job, &reading)?;
        self.cutting.apply(&mut job)?;
        self.stock.apply_spacing(&mut job);
        self.prices.apply(&mut job.prices);
        if self.unlock {
            job.unlock_all();
        }
        // The inputs were checked as they were read, so what is wrong now came from a flag.
        job.validate().map_err(Failure::usage)?;
        job.keep_cut_plates(&as_read)?;
        Ok(job)
    }
}

/// Finds out before the search, not after it, that the job cannot or should not be saved there.
pub(super) fn check_output(path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_input = inputs.iter().any(|input| files::is_same_file(input, path));
    let is_another_kind =
        files::INPUT_EXTENSIONS.contains(&extension.as_str()) || files::export::Format::of(path).is_some();
    if InputKind::of(path) != InputKind::NestFile && (is_input || is_another_kind) {
        let path = path.display();
        return Err(Failure::usage(format!(
            "{path} is no name for a nest file: give -o JOB.nest, and make other files from that with `export`"
        )));
    }
    if path.is_dir() {
        return Err(FileError::new(path, std::io::Error::from(std::io::ErrorKind::IsADirectory)).into());
    }
    if !path.exists() {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        tempfile::tempfile_in(folder).map_err(|error| FileError::new(folder, error))?;
    }
    Ok(())
}

/// A lone drawing fills an empty plate best, and a finished layout is only added to.
fn needs_layout_before_filling(job: &Job) -> bool {
    job.drawings.len() > 1 && job.missing_parts() > 0
}

fn lay_out(job: &mut Job, keeps_placed: bool, options: &NestOptions) -> Result<Vec<Unplaced>, Failure> {
    let scoped = ScopedJob::new(job, if keeps_placed { &NestScope::Unplaced } else { &NestScope::All });
    let layout = Progress::during(options, |progress| nesting::nest(&scoped.job, options, |best| progress.show(best)))?;
    if let Some(warning) = layout.warning() {
        output::warn(warning);
    }
    layout.notes().into_iter().for_each(output::note);
    if let Some(plates) = scoped.adopted(layout.plates) {
        job.plates = plates;
    }
    if let Some(warning) = scoped.cut_off_warning(&job.plates) {
        output::warn(warning);
    }
    Ok(layout.unplaced)
}
