//! `nestwright stock`: keeps the stock library, and marks plates as cut.

mod listing;
mod marking;

use super::offers::StockOffers;
use super::{Failure, Outcome, Status, output, values};
use crate::files::preset_library::PresetLibrary;
use crate::files::{self, FileError, ImportOptions, StockFile};
use crate::job::{JobError, Marking, StockLibrary, Units};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(
    after_help = "Without a subcommand, it lists the library. A job draws on it with `nestwright nest --library`."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
    /// The unit of bare numbers in the flags, and of the list
    #[arg(long, global = true, value_name = "mm|in", value_parser = values::units, default_value = "mm")]
    units: Units,
}

#[derive(clap::Subcommand)]
enum Action {
    /// List the plates, coils and remnants on hand
    List {
        /// Print JSON, with the outlines of remnants
        #[arg(long)]
        json: bool,
    },
    /// Add stock; what is listed already gains the count and takes the cost. Coils are not counted
    Add(Additions),
    /// Set the count or the cost of an entry
    Set(Terms),
    /// Remove an entry
    Remove {
        /// Its number in the list
        number: u32,
    },
    /// Free what is reserved of an entry, for a job that will never be cut
    Release {
        /// Its number in the list
        number: u32,
    },
    /// Draw an entry at true size
    Picture {
        /// Its number in the list
        number: u32,
        /// The picture to write
        #[arg(short, long, value_name = "FILE.svg")]
        output: PathBuf,
    },
    /// Mark plates as cut: strike off their stock, add their remnants and lock them
    Cut {
        #[command(flatten)]
        plates: marking::Plates,
        /// Strike them off though they were before, as the same layout was cut once more
        #[arg(long)]
        again: bool,
    },
    /// Unmark plates: put their stock back, take their remnants out and unlock them
    Uncut {
        #[command(flatten)]
        plates: marking::Plates,
        /// Only unlock them, and leave the library as it is
        #[arg(long)]
        only_unlock: bool,
    },
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("what").args(["plate", "coil", "remnant", "from"]).required(true).multiple(true))]
struct Additions {
    #[command(flatten)]
    offers: StockOffers,
    /// The stock of a job, as far as it is not listed yet
    #[arg(long, value_name = "JOB.nest")]
    from: Option<PathBuf>,
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("terms").required(true).multiple(true))]
struct Terms {
    /// The entry's number in the list
    number: u32,
    /// How many are on hand
    #[arg(long, value_name = "N", group = "terms", value_parser = values::count)]
    count: Option<u32>,
    /// As many as are needed
    #[arg(long, group = "terms", conflicts_with = "count")]
    no_count: bool,
    /// Of one plate, or of one metre of coil
    #[arg(long, value_name = "AMOUNT", group = "terms", value_parser = values::amount, allow_negative_numbers = true)]
    cost: Option<f64>,
    /// Forget the cost
    #[arg(long, group = "terms", conflicts_with = "cost")]
    no_cost: bool,
}

/// The one that the window uses.
pub(super) fn file() -> Result<StockFile, FileError> {
    StockFile::of(&PresetLibrary::of_user()?)
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (file, units) = (file()?, arguments.units);
    match arguments.action.as_ref().unwrap_or(&Action::List { json: false }) {
        Action::List { json: false } => listing::print(&file.read()?, units),
        Action::List { json: true } => output::say(listing::as_json(&file.read()?, units)),
        Action::Add(additions) => add(&file, additions, units)?,
        Action::Set(terms) => output::say(change(&file, |library| set(library, terms, units))?),
        Action::Remove { number } => {
            let removed = change(&file, |library| library.remove(*number))?;
            output::say(format!("Removed {}", listing::line(&removed, units)));
        }
        Action::Release { number } => output::say(change(&file, |library| {
            library.release(*number);
            Ok(listing::line(library.entry_mut(*number)?, units))
        })?),
        Action::Picture { number, output } => picture(&file, *number, output, units)?,
        Action::Cut { plates, again } => plates.mark(&file, if *again { Marking::CutAgain } else { Marking::Cut })?,
        Action::Uncut { plates, only_unlock } => {
            plates.mark(&file, if *only_unlock { Marking::OnlyUnlock } else { Marking::Uncut })?
        }
    }
    Ok(Status::Done)
}

/// The library was checked as it was read, so what is wrong after the change came from a flag.
fn change<T>(file: &StockFile, change: impl FnOnce(&mut StockLibrary) -> Result<T, JobError>) -> Result<T, Failure> {
    file.change_checked(change)?.map_err(Failure::usage)
}

fn add(file: &StockFile, additions: &Additions, units: Units) -> Result<(), Failure> {
    let stock = additions.offers.stock(units, &ImportOptions::default())?;
    if stock.iter().any(|stock| stock.count.is_some() && stock.is_coil()) {
        return Err(Failure::usage("a coil is not counted"));
    }
    let job = additions.from.as_deref().map(files::load_job).transpose()?;
    let entries = change(file, |library| {
        let mut entries = Vec::from_iter(stock.into_iter().map(|stock| library.add(stock).clone()));
        entries.extend(job.iter().flat_map(|job| library.add_stock_of(job)));
        Ok(entries)
    })?;
    if entries.is_empty() {
        output::say("The job has no stock that is not listed yet");
    }
    for entry in entries.iter() {
        output::say(listing::line(entry, units));
    }
    Ok(())
}

fn set(library: &mut StockLibrary, terms: &Terms, units: Units) -> Result<String, JobError> {
    if terms.count.is_some() || terms.no_count {
        let present = library.entry_mut(terms.number)?.count;
        library.recount(terms.number, present, terms.count)?;
    }
    let entry = library.entry_mut(terms.number)?;
    entry.cost = if terms.no_cost { None } else { terms.cost.or(entry.cost) };
    Ok(listing::line(entry, units))
}

fn picture(file: &StockFile, number: u32, path: &Path, units: Units) -> Result<(), Failure> {
    if !files::has_extension(path, "svg") {
        return Err(Failure::usage(format!("{} is no name for a picture: give -o FILE.svg", path.display())));
    }
    files::export::save_stock_picture(file.read()?.entry_mut(number).map_err(Failure::usage)?, units, path)?;
    output::say(format!("Saved {}", path.display()));
    Ok(())
}
