//! `nestwright read`: what a program does.

use super::values::Length;
use super::{Failure, Outcome, Status, import_choices, output};
use crate::files::preset_library::PresetLibrary;
use crate::files::{self, FileError, shop_programs};
use crate::job::{Job, Machine, Units, counted};
use crate::post::reading::{self, ReadProgram};
use crate::post::{self, OldParts, ShopProgram};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Arguments {
    program: PathBuf,
    #[command(flatten)]
    machine: MachineChoice,
    /// Print the figures as JSON, in mm
    #[arg(long)]
    json: bool,
    /// Save the program's parts as the drawings of a new job
    #[arg(long, value_name = "JOB.nest")]
    parts_to: Option<PathBuf>,
    /// The kerf that the program's path is offset for; a bare number is in the program's units
    #[arg(long, value_name = "LENGTH", requires = "parts_to")]
    kerf: Option<Length>,
}

#[derive(clap::Args)]
pub(super) struct MachineChoice {
    /// The post, by name or as a .ron file [default: the machine's, or else the nearest shipped one]
    #[arg(long, value_name = "NAME|FILE")]
    post: Option<PathBuf>,
    /// A machine by name or as a .ron file
    #[arg(long, value_name = "NAME|FILE")]
    machine: Option<PathBuf>,
}

impl MachineChoice {
    /// `None` if neither flag is given.
    pub(super) fn machine(&self, library: &PresetLibrary) -> Result<Option<Machine>, Failure> {
        let mut machine: Option<Machine> = self.machine.as_deref().map(|name| library.find(name)).transpose()?;
        if let Some(name) = &self.post {
            let failure = |error: FileError| if error.path.exists() { error.into() } else { Failure::usage(error) };
            machine.get_or_insert_default().choose_dialect(library.find(name).map_err(failure)?);
        }
        Ok(machine)
    }
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let program: ShopProgram = shop_programs::load(&arguments.program)?;
    let machine = match arguments.machine.machine(&PresetLibrary::of_user()?)? {
        Some(machine) => machine,
        None => {
            let nearest = post::nearest_machine(std::slice::from_ref(&program));
            output::note(format!("read by the post {}, which is the nearest", nearest.dialect().name));
            nearest
        }
    };
    let read = reading::read(&program.text, &machine, reading::usual_units(&machine));
    let read = read.map_err(|error| Failure::new(format!("{}: {error}", arguments.program.display())))?;
    if read.moves.is_empty() {
        return Err(Failure::new(format!("{}: this is no program, as it has no move", arguments.program.display())));
    }
    let (summary, units) = (read.summary(), read.units.unwrap_or(reading::usual_units(&machine)));
    if arguments.json {
        output::say(serde_json::to_string(&summary)?);
    } else {
        output::say(summary.describe(units));
    }
    for code in &summary.unknown_codes {
        output::warn(format!("unknown code {code}"));
    }
    for warning in &summary.doubts {
        output::warn(warning);
    }
    if let Some(path) = &arguments.parts_to {
        save_parts(arguments, &read, units, path)?;
    }
    Ok(Status::Done)
}

fn save_parts(arguments: &Arguments, read: &ReadProgram, units: Units, path: &Path) -> Result<(), Failure> {
    if !files::has_extension(path, "nest") || path.exists() {
        return Err(Failure::usage(format!("{} must be a new file that ends in .nest", path.display())));
    }
    let parts = OldParts::of(read);
    if parts.needs_kerf() && arguments.kerf.is_none() {
        return Err(Failure::new(
            "the program does not leave the kerf to the control, so --kerf must say what its path is offset for; 0 is none",
        ));
    }
    let kerf = arguments.kerf.as_ref().map_or(0.0, |kerf| kerf.millimetres(units));
    let (drawings, warnings) = shop_programs::drawings(&arguments.program, &parts, kerf)?;
    import_choices::print_warnings(&warnings);
    if let Some(warning) = parts.left_out() {
        output::warn(warning);
    }
    let mut job = Job { name: files::file_stem(&arguments.program), units, drawings, ..Job::default() };
    job.give_ids();
    files::save_job(&job, path)?;
    output::note(format!("saved {} in {}", counted(job.drawings.len(), "drawing"), path.display()));
    Ok(())
}
