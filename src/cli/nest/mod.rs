//! `nestwright nest`: reads the inputs, lays the parts out and saves the job.

pub(super) mod compare_stock;
mod fill;
mod history;
mod interrupt;
mod parts;
mod progress;
mod search;
mod shapes;
mod split;
mod stock;

use super::import_choices::{self, ImportChoices};
use super::{Failure, Outcome, Status, cut_off, output, summary, values};
use crate::cli::{edits, questions};
use crate::files::preset_library::PresetLibrary;
use crate::files::{self, FileError, ImportOptions, InputKind};
use crate::job::{Job, NestScope, ScopedJob, Shop, Units};
use crate::nesting::{self, NestOptions, Unplaced};
use progress::Progress;

use std::path::{Path, PathBuf};
use std::time::Instant;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Drawings, part lists, a nest file or a job in ESICUP's JSON
    #[arg(value_name = "INPUT", required_unless_present_any = ["sample", "shape", "part", "kit"])]
    inputs: Vec<PathBuf>,
    /// Start from the built-in sample job
    #[arg(long)]
    sample: bool,
    /// The nest file to write
    #[arg(short, long, value_name = "JOB.nest")]
    output: PathBuf,
    /// The job's name, which its programs bear [default: that of its first input]
    #[arg(long, value_name = "TEXT")]
    name: Option<String>,
    /// The unit of bare numbers in flags and lists, and of the job's programs and exports; a new job in inches starts with 120x60 plates and a margin of 1/2 [default: the job's, or mm]
    #[arg(long, value_name = "mm|in", value_parser = values::units)]
    units: Option<Units>,
    /// The parts are right as they were read, so export need not repeat the import's warnings
    #[arg(long)]
    accept_doubts: bool,
    /// Leave all the placed parts of a nest file where they are, not only the locked ones
    #[arg(long)]
    keep: bool,
    /// Unlock the parts of a nest file, and lay them all out afresh
    #[arg(long, conflicts_with = "keep")]
    unlock: bool,
    #[command(flatten)]
    history: history::HistoryArguments,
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
    split: split::SplitArguments,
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
    let library = PresetLibrary::of_user()?;
    let shop = library.shop();
    let mut job = arguments.read_job(&library, &shop)?;
    let is_own_file = arguments.inputs.iter().any(|input| files::is_same_file(input, &arguments.output));
    let forgotten = files::check_place_for_job(&job, &arguments.output)?;
    if let Some(warning) = files::change_warning(&job) {
        output::warn(format!("{warning}; --read-again takes the new ones"));
    }
    for warning in job.questions().iter().map(questions::with_flag) {
        output::warn(warning);
    }
    for warning in job.process_doubts().iter().map(|doubt| doubt.text(job.units)) {
        output::warn(warning);
    }
    let had_layout = !job.plates.is_empty();
    let unplaced = arguments.place_parts(&mut job, &shop, started)?;

    summary::print_layout(&job);
    edits::edit_and_tell(&mut job, &shop, |job| {
        cut_off::after_nesting(job, arguments.cut_off);
        Ok(())
    })?;
    let is_whole = summary::print_unplaced(&job, &unplaced) == Status::Done;
    // Only parts that were kept where they lay can break a rule.
    let is_sound = !had_layout || summary::print_layout_faults(&job) == Status::Done;
    if !job.has_layout() && arguments.output.exists() {
        return Err(Failure::new(format!("no part was placed, so {} is left as it was", arguments.output.display())));
    }
    edits::save(&job, &arguments.output)?;
    if !is_own_file {
        for withdrawal in &forgotten {
            output::warn(format!("the job that was in this file had been posted: {}", withdrawal.instruction()));
        }
    }
    history::print_posted(&job);
    output::say(format!("Saved {}", arguments.output.display()));
    Ok(if is_whole && is_sound { Status::Done } else { Status::Incomplete })
}

impl Arguments {
    /// Nests, fills, or does both with half of the time each.
    fn place_parts(&self, job: &mut Job, shop: &Shop, started: Instant) -> Result<Vec<Unplaced>, Failure> {
        let (mut options, filler) = (self.search.options(job, started)?, self.fill.filler(job)?);
        if self.until_stopped {
            options.time = None;
        }
        let Some(filler) = filler else { return lay_out(job, shop, self.keep, &options) };
        let mut unplaced = Vec::new();
        if self.unlock || needs_layout_before_filling(job) {
            options.time = options.time.map(|time| time / 2);
            unplaced = lay_out(job, shop, self.keep, &options)?;
        }
        let options = self.search.options(job, started)?;
        edits::edit_and_tell(job, shop, |job| self.fill.fill(job, filler, &options))?;
        Ok(unplaced)
    }

    /// The inputs, changed by the flags that were given and by no others.
    fn read_job(&self, library: &PresetLibrary, shop: &Shop) -> Result<Job, Failure> {
        let mut job = if self.sample { files::sample_job() } else { Job::default() };
        job.change_units(self.units.unwrap_or(job.units));
        let reading = self.reading.options()?;
        let warnings = import_choices::import(&mut job, &self.inputs, &reading)?;
        import_choices::print_warnings(&warnings);
        history::recognise(&mut job, &self.inputs, library)?;
        self.history.order_from_library(&mut job, library)?;
        // A nest file or a JSON job has brought its own unit, and its own values in the place of the defaults.
        job.units = self.units.unwrap_or(job.units);
        // The machine comes first, as it decides which sets the materials get.
        self.cutting.set_machine(&mut job, library, shop)?;
        edits::edit_and_tell(&mut job, shop, |job| self.apply_to_parts(job, &reading))?;
        self.cutting.set_processes(&mut job, library, shop)?;
        edits::edit_and_tell(&mut job, shop, |job| {
            self.stock.apply_spacing(job);
            Ok(())
        })?;
        Ok(job)
    }

    /// All flags but those for cutting.
    fn apply_to_parts(&self, job: &mut Job, reading: &ImportOptions) -> Result<(), Failure> {
        self.history.apply(job)?;
        if let Some(units) = reading.unitless {
            let is_open =
                |&index: &usize| job.drawings[index].source.as_ref().is_some_and(|source| source.is_unit_assumed);
            let open = Vec::from_iter((0..job.drawings.len()).filter(is_open));
            import_choices::print_warnings(&files::answer_unit(job, &open, units)?);
        }
        self.shapes.apply(job)?;
        if job.drawings.iter().all(|drawing| drawing.quantity == 0) {
            return Err(Failure::new("the inputs ask for no parts"));
        }
        if let Some(name) = &self.name {
            job.name.clone_from(name);
        } else if job.name.is_empty() {
            job.name = files::file_stem(&self.output);
        }
        self.parts.apply(job)?;
        self.stock.apply(job, reading)?;
        follow_bend_table(job)?;
        self.split.apply(job)?;
        self.prices.apply(job)?;
        if self.accept_doubts {
            for drawing in &mut job.drawings {
                drawing.doubts.clear();
            }
        }
        if self.unlock {
            job.unlock_all();
        }
        Ok(())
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

fn lay_out(job: &mut Job, shop: &Shop, keeps_placed: bool, options: &NestOptions) -> Result<Vec<Unplaced>, Failure> {
    let scoped = ScopedJob::new(job, if keeps_placed { &NestScope::Unplaced } else { &NestScope::All });
    let layout = Progress::during(options, |progress| nesting::nest(&scoped.job, options, |best| progress.show(best)))?;
    if let Some(warning) = layout.warning() {
        output::warn(warning);
    }
    for note in layout.notes() {
        output::note(note);
    }
    if let Some(plates) = scoped.adopted(layout.plates) {
        *job = job.laid_out(|| shop.clone(), plates)?.job;
    }
    if let Some(warning) = scoped.cut_off_warning(&job.plates) {
        output::warn(warning);
    }
    Ok(layout.unplaced)
}

/// What `nest` makes of these arguments, before it lays anything out.
#[cfg(all(test, feature = "gui"))]
pub(crate) fn job_before_nesting<'a>(words: impl Iterator<Item = &'a str>, library: &PresetLibrary) -> Job {
    let command = <Arguments as clap::Args>::augment_args(clap::Command::new("nest").no_binary_name(true));
    let arguments: Arguments =
        clap::FromArgMatches::from_arg_matches(&command.try_get_matches_from(words).unwrap()).unwrap();
    arguments.read_job(library, &library.shop()).unwrap_or_else(|_| panic!("the arguments are refused"))
}

/// Unfolds the models anew whose materials have a deduction in the shop's table.
fn follow_bend_table(job: &mut Job) -> Result<(), Failure> {
    job.give_ids();
    let behind = files::unfolding::behind_the_table(job, &PresetLibrary::of_user()?.bend_table()?);
    for (index, unfolding) in &behind {
        output::note(format!(
            "\"{}\" is unfolded by {}",
            job.drawings[*index].name,
            unfolding.allowance.describe(job.units)
        ));
    }
    let unfolded = files::unfolding::unfold_anew(job, &behind)?;
    for revised in job.take_unfolded(&unfolded) {
        output::note(revised.text());
    }
    Ok(())
}
