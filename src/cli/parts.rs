//! `nestwright parts`: keeps the library of parts and kits.

use super::import_choices;
use super::outcome::{Failure, Outcome, Status};
use super::{output, values};
use crate::files::ImportOptions;
use crate::files::preset_library::PresetLibrary;
use crate::files::{PartFile, export, has_extension, load_job};
use crate::job::Job;
use crate::job::{Drawing, PartLibrary, Units, counted};
use serde_json::json;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Without a subcommand, it lists the library. A job takes from it with `nestwright nest --part` and `--kit`."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
    /// The unit of the list
    #[arg(long, global = true, value_name = "mm|in", value_parser = values::units, default_value = "mm")]
    units: Units,
}

#[derive(clap::Subcommand)]
enum Action {
    /// List the parts and kits
    List {
        /// Only those with all these words in their names or materials
        #[arg(value_name = "WORD")]
        search: Vec<String>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Keep a job's drawings, with their materials, rules, mends and hand work
    Add {
        /// A job, or a STEP assembly, which becomes a kit of its own name
        #[arg(value_name = "JOB.nest|MODEL")]
        job: PathBuf,
        /// Only the drawing of this name; may be repeated
        #[arg(long, value_name = "NAME")]
        part: Vec<String>,
        /// Also list them as one set of this kit, with the job's quantities
        #[arg(long, value_name = "NAME")]
        kit: Option<String>,
    },
    /// Remove a part, or a kit
    Remove {
        name: String,
        /// The name is a kit's. Its parts stay
        #[arg(long)]
        kit: bool,
    },
    /// Draw a part at true size
    Picture {
        name: String,
        #[arg(short, long, value_name = "FILE.svg")]
        output: PathBuf,
    },
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (file, units) = (PartFile::of(&PresetLibrary::of_user()?)?, arguments.units);
    match arguments.action.as_ref().unwrap_or(&Action::List { search: Vec::new(), json: false }) {
        Action::List { search, json: false } => list(&file.read()?, &search.join(" "), units),
        Action::List { search, json: true } => list_as_json(&file.read()?, &search.join(" "), units),
        Action::Add { job, part, kit } => {
            let (job, kit) = if has_extension(job, "nest") {
                (load_job(job)?, kit.clone())
            } else {
                let mut imported = Job::default();
                import_choices::print_warnings(&import_choices::import(
                    &mut imported,
                    std::slice::from_ref(job),
                    &ImportOptions::default(),
                )?);
                let kit = kit.clone().or((imported.drawings.len() > 1).then(|| imported.name.clone()));
                (imported, kit)
            };
            let mut drawings =
                Vec::from_iter(job.drawings.iter().filter(|own| part.is_empty() && own.replaced_by.is_none()).cloned());
            for name in part {
                drawings
                    .extend(values::drawings_named(&job, name)?.into_iter().map(|index| job.drawings[index].clone()));
            }
            file.change(|library| match &kit {
                Some(kit) => library.keep_kit(kit, &drawings),
                None => library.keep_all(&Vec::from_iter(&drawings)),
            })?;
            let kit = kit.as_ref().map(|kit| format!(", as the kit \"{kit}\"")).unwrap_or_default();
            output::say(format!("Kept {}{kit}", counted(drawings.len(), "part")));
        }
        Action::Remove { name, kit } => {
            file.change(|library| if *kit { library.remove_kit(name) } else { library.remove_part(name) })?;
            output::say(format!("Removed \"{name}\""));
        }
        Action::Picture { name, output: path } => {
            if !has_extension(path, "svg") {
                return Err(Failure::usage(format!("{} is no name for a picture: give -o FILE.svg", path.display())));
            }
            export::save_part_picture(file.read()?.part(name).map_err(Failure::usage)?, units, path)?;
            output::say(format!("Saved {}", path.display()));
        }
    }
    Ok(Status::Done)
}

fn list(library: &PartLibrary, search: &str, units: Units) {
    let (parts, kits) = (library.search(search, units), library.search_kits(search));
    if parts.is_empty() && kits.is_empty() {
        output::say("No part is listed; `nestwright parts add JOB.nest` keeps those of a job");
    }
    for part in parts {
        let facts = [units.format_size(part.region.bounds()), part.material.describe(units)];
        output::say(format!("{}: {}", part.title(), facts.join("  ").trim_end()));
    }
    for kit in kits {
        let parts = Vec::from_iter(kit.parts.iter().map(|(name, count)| format!("{count} × {name}")));
        output::say(format!("Kit {}: {}", kit.name, parts.join(", ")));
    }
}

fn list_as_json(library: &PartLibrary, search: &str, units: Units) {
    let length = |millimetres: f64| (millimetres / units.millimetres() * 1e4).round() / 1e4;
    let part = |part: &Drawing| {
        let (size, thickness) = (part.region.bounds(), part.material.thickness().map(length));
        json!({"name": part.name, "revision": part.revision, "material": part.material.name(), "thickness": thickness,
               "length": length(size.width()), "width": length(size.height())})
    };
    let parts = Vec::from_iter(library.search(search, units).into_iter().map(part));
    let kits =
        Vec::from_iter(library.search_kits(search).iter().map(|kit| json!({"name": kit.name, "parts": kit.parts})));
    output::say(json!({"units": units.symbol(), "parts": parts, "kits": kits}));
}
