//! The command line: a file for each subcommand.

mod check;
mod colon_list;
mod compare_methods;
mod console;
mod cut_off;
mod cutting_choices;
mod edits;
mod export;
mod floor;
mod help;
mod import_choices;
mod inspect;
mod setting_flags;

mod lead_text;
mod list_choices;
mod mend_choices;
mod nest;
mod offers;
mod order;
mod outcome;
mod output;
mod parts;
mod plate_choices;
mod post;
mod presets;
mod price_list;
mod prices;
mod process_choice;
mod prove;
mod questions;
mod quote;
mod read;
mod restart;

mod stock;
mod summary;
mod table;
mod table_choices;
mod technology_choices;
mod values;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
#[cfg(all(test, feature = "gui"))]
pub(crate) use nest::job_before_nesting;
use outcome::{Failure, Outcome, Status};
use std::path::PathBuf;
use std::process::ExitCode;

const WITHOUT_A_WINDOW: &str = "The sample runs from the command line too:
  nestwright nest --sample -o sample.nest
  nestwright post sample.nest --post linuxcnc -o programs
  nestwright export sample.nest -o report.pdf
In the source folder, write `cargo run --release --` in place of `nestwright`.";

/// Nests DXF parts on plate and writes G-code for sheet-metal lasers.
///
/// Without a subcommand, it opens the window.
#[derive(Parser)]
#[command(
    name = "nestwright",
    version,
    args_conflicts_with_subcommands = true,
    after_help = "Exit status: 0 done, 1 not done or not wholly, 2 wrong usage."
)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    /// Drawings, folders of them, part lists or a nest file to open in the window
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Open the window with the sample job, and nest it
    #[arg(long)]
    sample: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Show the parts that a file holds, and all that is mended or left out
    Inspect(Box<inspect::Arguments>),
    /// Lay parts out on plates, and save the job
    Nest(Box<nest::Arguments>),
    /// Write a G-code program for each plate
    Post(Box<post::Arguments>),
    /// Plan the cutting, and list what is wrong with it
    Check(Box<check::Arguments>),
    /// Run a program on paper, and take its parts as drawings
    Read(read::Arguments),
    /// Compare a post with programs that run on your machine, cut a test plate, and mark the post as proven
    Prove(prove::Arguments),
    /// Pin parts first, last or after another in a plate's order of cutting
    Order(order::Arguments),
    /// Write a job's drawings, report, part table, layout or remnant
    Export(Box<export::Arguments>),
    /// Free the unused metal of plates as remnants
    CutOff(cut_off::Arguments),
    /// Nest a job on each stock size, and tell which plate to buy
    CompareStock(Box<nest::compare_stock::Arguments>),
    /// Plan one plate under each sequence method and rapid planner, and rank them by time
    CompareMethods(Box<compare_methods::Arguments>),
    /// Keep the library of plates and remnants, and mark plates as cut
    Stock(stock::Arguments),
    /// Say which plates are posted or cut, and how far each part and order has come
    Status(floor::StatusArguments),
    /// Take the programs of posted plates back, so that the plates can be changed and nested again
    Withdraw(floor::WithdrawArguments),
    /// Scrap parts that were cut, so that they are nested again
    Scrap(floor::ScrapArguments),
    /// Give up a plate that is half cut: it counts as cut, and its uncut parts are nested again
    Abandon(floor::AbandonArguments),
    /// Nest and price a job for several numbers of sets
    Quote(Box<quote::Arguments>),
    /// Keep the price list, and the real times of plates
    Prices(price_list::Arguments),
    /// Keep the library of parts and kits
    Parts(parts::Arguments),
    /// List or copy the parameter sets, machines and posts
    Presets(presets::Arguments),
    /// Print completions for a shell, or write the man pages
    Completions(help::Arguments),
}

pub(crate) fn command() -> clap::Command {
    help::with_short_help(CommandLine::command())
}

/// Runs the program's arguments. `open_window` gets the files and whether the sample is wanted.
pub fn run(open_window: impl FnOnce(Vec<PathBuf>, bool) -> Result<(), String>) -> ExitCode {
    let matches = command().get_matches_from(console::arguments());
    let CommandLine { command: subcommand, files, sample } =
        CommandLine::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    outcome::conclude(match subcommand {
        Some(Command::Inspect(arguments)) => inspect::run(&arguments),
        Some(Command::Nest(arguments)) => nest::run(&arguments),
        Some(Command::Post(arguments)) => post::run(&arguments),
        Some(Command::Check(arguments)) => check::run(&arguments),
        Some(Command::Read(arguments)) => read::run(&arguments),
        Some(Command::Prove(arguments)) => prove::run(&arguments),
        Some(Command::Order(arguments)) => order::run(&arguments),
        Some(Command::Quote(arguments)) => quote::run(&arguments),
        Some(Command::Prices(arguments)) => price_list::run(&arguments),
        Some(Command::Presets(arguments)) => presets::run(&arguments),
        Some(Command::Export(arguments)) => export::run(&arguments),
        Some(Command::CutOff(arguments)) => cut_off::run(&arguments),
        Some(Command::CompareStock(arguments)) => nest::compare_stock::run(&arguments),
        Some(Command::CompareMethods(arguments)) => compare_methods::run(&arguments),
        Some(Command::Stock(arguments)) => stock::run(&arguments),
        Some(Command::Status(arguments)) => floor::status(&arguments),
        Some(Command::Withdraw(arguments)) => floor::withdraw(&arguments),
        Some(Command::Scrap(arguments)) => floor::scrap(&arguments),
        Some(Command::Abandon(arguments)) => floor::abandon(&arguments),
        Some(Command::Parts(arguments)) => parts::run(&arguments),
        Some(Command::Completions(arguments)) => help::run(&arguments, command()),
        None => window(files, sample, open_window),
    })
}

fn window(files: Vec<PathBuf>, sample: bool, open: impl FnOnce(Vec<PathBuf>, bool) -> Result<(), String>) -> Outcome {
    // A mistyped subcommand would otherwise open the window on a file of that name.
    if let Some(word) = files.first().filter(|first| first.extension().is_none() && !first.exists()) {
        let word = word.display();
        return Err(Failure::usage(format!("\"{word}\" is neither a subcommand nor a file; see `nestwright --help`")));
    }
    console::close_if_unshared();
    open(files, sample).map_err(|why| Failure::new(format!("{why}\n\n{WITHOUT_A_WINDOW}")))?;
    Ok(Status::Done)
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_two_flags_clash() {
        super::command().debug_assert();
    }

    #[test]
    fn the_short_help_has_the_everyday_flags_and_the_long_one_all() {
        let mut program = super::command();
        let nest = program.find_subcommand_mut("nest").unwrap();
        let (short, long) = (nest.render_help().to_string(), nest.render_long_help().to_string());
        assert!(short.contains("--plate") && !short.contains("--film") && long.contains("--film"));
        assert!(short.lines().filter(|line| line.trim_start().starts_with('-')).count() < 18, "{short}");
    }
}
