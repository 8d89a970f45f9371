//! `nestwright presets`: lists and copies parameter sets, machines and posts.

use super::values::{Length, MaterialText};
use super::{Failure, Outcome, Status, output, values};
use crate::files::preset_library::{self, PresetLibrary};
use crate::files::presets::{self, Preset};
use crate::files::set_table;
use crate::files::set_up::{self, SetUp};
use crate::job::{CuttingParameters, Dialect, Machine, Metal, Units, counted};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("source").args(["parameters", "machine", "post"]).requires("copy_to"))]
#[command(group = clap::ArgGroup::new("whole").conflicts_with("source"))]
pub(super) struct Arguments {
    /// The parameter set to copy
    #[arg(long, value_name = "NAME|FILE")]
    parameters: Option<PathBuf>,
    /// The machine to copy
    #[arg(long, value_name = "NAME|FILE")]
    machine: Option<PathBuf>,
    /// The post to copy
    #[arg(long, value_name = "NAME|FILE")]
    post: Option<PathBuf>,
    /// A new name to keep the copy under, or a new .ron file
    #[arg(long, value_name = "NAME|FILE", requires = "source")]
    copy_to: Option<PathBuf>,
    /// Write the parameter sets as one table, for a spreadsheet
    #[arg(long, value_name = "FILE.csv", group = "whole")]
    table_to: Option<PathBuf>,
    /// The machine whose sets the table has [default: any laser's]
    #[arg(long, value_name = "NAME|FILE", requires = "table_to")]
    for_machine: Option<PathBuf>,
    /// Keep the rows of such a table that differ as your own sets
    #[arg(long, value_name = "FILE", group = "whole")]
    table_from: Option<PathBuf>,
    /// Write your sets, machines, posts, role rules, prices and settings as one file
    #[arg(long, value_name = "FILE.nestshop", group = "whole")]
    set_up_to: Option<PathBuf>,
    /// Take them from such a file. What it replaces is kept as .old
    #[arg(long, value_name = "FILE.nestshop", group = "whole")]
    set_up_from: Option<PathBuf>,
    /// Keep the bend deduction of a material at a right angle, such as steel:10ga=0.215in; 0 takes it out
    #[arg(long, value_name = "MATERIAL:THICKNESS=LENGTH", value_parser = deduction, group = "whole")]
    bend_deduction: Option<(MaterialText, Length)>,
    /// The unit of the list, or of the copy's file
    #[arg(long, value_name = "mm|in", value_parser = values::units, default_value = "mm")]
    units: Units,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (library, units) = (PresetLibrary::of_user()?, arguments.units);
    if let Some(done) = exchange(arguments, &library)? {
        output::say(done);
        return Ok(Status::Done);
    }
    match (&arguments.parameters, &arguments.machine, &arguments.post, &arguments.copy_to) {
        (Some(source), _, _, Some(target)) => copy::<CuttingParameters>(&library, source, target, units)?,
        (_, Some(source), _, Some(target)) => copy::<Machine>(&library, source, target, units)?,
        (_, _, Some(source), Some(target)) => copy::<Dialect>(&library, source, target, units)?,
        _ => {
            list::<CuttingParameters>(&library, "Parameter sets", units);
            list::<Machine>(&library, "Machines", units);
            list::<Dialect>(&library, "Posts", units);
            let role_sets = library.role_set_names();
            if !role_sets.is_empty() {
                output::say(format!("Role rules\n  {}", role_sets.join("\n  ")));
            }
            for (index, row) in library.bend_table()?.rows.iter().enumerate() {
                if index == 0 {
                    output::say("Bend deductions");
                }
                output::say(format!(
                    "  {:<26} {} {}",
                    row.material.describe(units),
                    units.format_length(row.deduction),
                    units.symbol()
                ));
            }
            let answered = library.metal_names()?.answered;
            if !answered.is_empty() {
                output::say("Material names");
            }
            for material in answered {
                output::say(format!("  {:<20} {}", material.name(), material.metal().map_or("", Metal::name)));
            }
            for folder in library.folder.iter() {
                output::say(format!("Your own are kept in {}", folder.display()));
            }
        }
    }
    Ok(Status::Done)
}

/// Writes or reads the table of sets or the whole set-up, if that is asked for, and says what was done.
fn exchange(arguments: &Arguments, library: &PresetLibrary) -> Result<Option<String>, Failure> {
    let named = |path: &Path, extension: &str| {
        if crate::files::has_extension(path, extension) {
            Ok(format!("Saved {}", path.display()))
        } else {
            Err(Failure::usage(format!("{} must end in .{extension}", path.display())))
        }
    };
    if let Some((material, length)) = &arguments.bend_deduction {
        let deduction = Some(length.millimetres(arguments.units)).filter(|length| *length != 0.0);
        let table = library.set_deduction(&material.material(arguments.units)?, deduction)?;
        return Ok(Some(format!("The bend table has {}", counted(table.rows.len(), "row"))));
    }
    if let Some(path) = &arguments.table_to {
        let done = named(path, "csv")?;
        let machine = arguments.for_machine.as_deref().map(|name| library.find(name)).transpose()?.unwrap_or_default();
        set_table::save(&library.shop().set_table(&machine, arguments.units), arguments.units, path)?;
        return Ok(Some(done));
    }
    if let Some(path) = &arguments.table_from {
        return Ok(Some(format!("Changed or added {}", counted(library.read_set_table(path)?.len(), "set"))));
    }
    if let Some(path) = &arguments.set_up_to {
        let done = named(path, set_up::EXTENSION)?;
        library.set_up()?.save(path)?;
        return Ok(Some(done));
    }
    let Some(path) = &arguments.set_up_from else { return Ok(None) };
    Ok(Some(format!("Changed or added {}", counted(library.take_set_up(&SetUp::load(path)?)?, "file"))))
}

fn list<T: Preset>(library: &PresetLibrary, title: &str, units: Units) {
    let listing = library.list::<T>();
    output::say(title);
    for preset in listing.presets.iter() {
        output::say(format!("  {:<26} {}", preset.name(), preset.summary(units)));
    }
    for warning in &listing.unreadable {
        output::warn(warning);
    }
}

fn copy<T: Preset>(library: &PresetLibrary, source: &Path, target: &Path, units: Units) -> Result<(), Failure> {
    let (preset, is_file) = (library.find::<T>(source)?, preset_library::is_preset_file(target));
    let path = if is_file { target.to_owned() } else { library.path::<T>(&target.to_string_lossy())? };
    if path.exists() {
        return Err(Failure::new(format!("{} exists already, and is left as it was", path.display())));
    }
    let copy = preset.renamed(&crate::files::file_stem(&path));
    if is_file {
        presets::save(&copy, units, &path)?
    } else {
        drop(library.keep(&copy, units)?)
    }
    output::say(format!("Saved {}", path.display()));
    Ok(())
}

fn deduction(text: &str) -> Result<(MaterialText, Length), String> {
    let (material, length) = text.split_once('=').ok_or("expected a material and a length, such as steel:3=5.2")?;
    Ok((material.parse()?, length.parse()?))
}
