//! `nestwright prove`: the steps by which a shop comes to trust a post.

use super::read::MachineChoice;
use super::values::{self, Length};
use super::{Failure, Outcome, Status, output};
use crate::files::preset_library::PresetLibrary;
use crate::files::presets::Preset;
use crate::files::shop_programs;
use crate::job::{CuttingParameters, Dialect, Machine, Units, counted};
use crate::post::{self, Comparison, ShopProgram, TestPlate};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("step").args(["programs", "test_plate", "square", "proven", "not_proven"]).required(true))]
pub(super) struct Arguments {
    /// Programs that run on your machine, to compare the post with
    #[arg(value_name = "PROGRAM")]
    programs: Vec<PathBuf>,
    #[command(flatten)]
    machine: MachineChoice,
    /// The parameter set of the material, by name or as a .ron file
    #[arg(long, value_name = "NAME|FILE")]
    parameters: Option<PathBuf>,
    /// Keep a copy of the post under this name, with the changes that are certain
    #[arg(long, value_name = "NAME", requires = "programs")]
    copy_to: Option<String>,
    /// Write a test plate into this folder: a dry run, a program and a sheet to fill in
    #[arg(long, value_name = "FOLDER", requires = "parameters")]
    test_plate: Option<PathBuf>,
    /// The measured size of the test plate's square
    #[arg(long, value_name = "LENGTH", requires_all = ["hole", "parameters"])]
    square: Option<Length>,
    /// The measured diameter of its large hole
    #[arg(long, value_name = "LENGTH", requires = "square")]
    hole: Option<Length>,
    /// Keep the kerf that these give in the parameter set
    #[arg(long, requires = "square")]
    keep_kerf: bool,
    /// The post has cut rightly on your machine: show its notice no more, until it changes
    #[arg(long)]
    proven: bool,
    /// Take that back
    #[arg(long)]
    not_proven: bool,
    /// Of the test plate and the measures [default: the machine's, or else mm]
    #[arg(long, value_name = "mm|in", value_parser = values::units)]
    units: Option<Units>,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let library = PresetLibrary::of_user()?;
    let machine = arguments.machine.machine(&library)?;
    let set: CuttingParameters =
        arguments.parameters.as_deref().map(|name| library.find(name)).transpose()?.unwrap_or_default();
    if !arguments.programs.is_empty() {
        return compare(arguments, &library, machine, &set);
    }
    let machine = machine.ok_or_else(|| Failure::usage("--machine or --post must say which post is meant"))?;
    let units = arguments.units.unwrap_or(post::reading::usual_units(&machine));
    let plate = TestPlate::new(&machine, &set, units);
    if let Some(folder) = &arguments.test_plate {
        for path in shop_programs::save_test_plate(&plate, folder)? {
            output::say(path.display());
        }
    } else if let Some((square, hole)) = arguments.square.as_ref().zip(arguments.hole.as_ref()) {
        let kerf = plate.kerf(square.millimetres(units), hole.millimetres(units))?;
        output::say(format!(
            "The kerf is {} {}; the set has {}.",
            units.format_length(kerf),
            units.symbol(),
            units.format_length(set.kerf)
        ));
        if machine.compensates_kerf() && machine.knows_kerf() {
            output::warn("this control takes the kerf from its own library, so change it there too");
        }
        if arguments.keep_kerf {
            let measured = CuttingParameters { kerf, ..set };
            measured.validate()?;
            output::say(format!("Saved {}", library.keep(&measured, units)?.display()));
        } else {
            output::say("--keep-kerf saves it in the set.");
        }
    } else {
        library.set_proven(&machine, arguments.proven)?;
        let state = if arguments.proven { "proven, until it changes" } else { "not proven" };
        output::say(format!("The post {} is marked as {state}.", machine.dialect().name));
    }
    Ok(Status::Done)
}

fn compare(
    arguments: &Arguments,
    library: &PresetLibrary,
    machine: Option<Machine>,
    set: &CuttingParameters,
) -> Outcome {
    let programs: Vec<ShopProgram> =
        arguments.programs.iter().map(|path| shop_programs::load(path)).collect::<Result<_, _>>()?;
    let nearest = post::nearest_machine(&programs);
    let machine = machine.unwrap_or_else(|| nearest.clone());
    let comparison = Comparison::of(&programs, &machine, set)?;
    output::say(format!("The nearest shipped post is {}.", nearest.dialect().name));
    output::say(format!(
        "The post {} has {} from your programs.",
        machine.dialect().name,
        counted(comparison.differences.len(), "difference")
    ));
    for difference in &comparison.differences {
        output::say(format!("\n{}{}", difference.what, if difference.is_certain { " (certain)" } else { "" }));
        let [ours, theirs] = [&difference.ours, &difference.theirs].map(|text| Vec::from_iter(text.lines()));
        for row in 0..ours.len().max(theirs.len()) {
            let [own, other] = [&ours, &theirs].map(|lines| lines.get(row).copied().unwrap_or_default());
            let [left, right] = if row == 0 { ["post:", "yours:"] } else { ["", ""] };
            output::say(format!("  {left:5} {own:<44} {right:6} {other}").trim_end());
        }
    }
    output::say("\nThis alone proves nothing. Next, cut a test plate: see --test-plate.");
    match &arguments.copy_to {
        Some(name) if library.path::<Dialect>(name)?.exists() => {
            return Err(Failure::new(format!("you have a post \"{name}\" already, which is left as it was")));
        }
        Some(name) => output::say(format!(
            "Saved {}",
            library.keep(&comparison.copy.renamed(name), Units::Millimetres)?.display()
        )),
        None if comparison.has_certain_changes() => {
            output::say("--copy-to NAME keeps a copy of the post with the changes that are certain.")
        }
        None => {}
    }
    Ok(Status::Done)
}
