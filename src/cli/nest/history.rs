//! The flags of `nest` for what outlives one run: posted plates, new revisions and the part library.

use crate::cli::outcome::Failure;
use crate::cli::{import_choices, output, values};
use crate::files::preset_library::PresetLibrary;
use crate::files::{self, InputKind, PartFile, reread};
use crate::job::{Drawing, Job, PlateState, name_plates};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct HistoryArguments {
    /// Withdraw the posted plates that are not yet cut, and lay their parts out too
    #[arg(long)]
    withdraw: bool,
    /// Read the drawing files behind a nest file again, keeping quantities and rules
    #[arg(long)]
    read_again: bool,
    /// Give a drawing the lines of another file, as its next revision; may be repeated
    #[arg(long, value_name = "PART=FILE", value_parser = replacement)]
    replace: Vec<(String, PathBuf)>,
    /// So many of a part from the part library; may be repeated
    #[arg(long, value_name = "NAME[=N]", value_parser = ordered)]
    part: Vec<(String, u32)>,
    /// So many sets of a kit from the part library; may be repeated
    #[arg(long, value_name = "NAME[=SETS]", value_parser = ordered)]
    kit: Vec<(String, u32)>,
}

impl HistoryArguments {
    pub(super) fn order_from_library(&self, job: &mut Job, shop_files: &PresetLibrary) -> Result<(), Failure> {
        if self.part.is_empty() && self.kit.is_empty() {
            return Ok(());
        }
        let library = PartFile::of(shop_files)?.read()?;
        for (name, quantity) in &self.part {
            job.order(vec![Drawing { quantity: *quantity, ..library.part(name).map_err(Failure::usage)?.clone() }]);
        }
        for (name, sets) in &self.kit {
            job.order(library.sets_of(name, *sets).map_err(Failure::usage)?);
        }
        Ok(())
    }

    pub(super) fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        if self.withdraw {
            for plate in job.plates.iter_mut() {
                plate.withdraw();
            }
        }
        if self.read_again {
            import_choices::print_warnings(&files::read_again(job)?);
        }
        for (name, path) in &self.replace {
            for index in values::drawings_named(job, name)? {
                let (new, warnings) = reread::replacement(job, index, path)?;
                import_choices::print_warnings(&warnings);
                match job.revise(index, &new) {
                    Some(revised) => output::say(revised.text()),
                    None => output::note(format!("\"{name}\" has the lines of {} already", path.display())),
                }
            }
        }
        Ok(())
    }
}

/// Gives the drawings that were just imported what the part library knows, and warns of those that may be revisions.
pub(super) fn recognise(job: &mut Job, inputs: &[PathBuf], shop_files: &PresetLibrary) -> Result<(), Failure> {
    let first_new = match inputs.first() {
        Some(first) if InputKind::of(first) == InputKind::NestFile && inputs.len() == 1 => return Ok(()),
        Some(first) if InputKind::of(first) == InputKind::NestFile => files::load_job(first)?.drawings.len(),
        _ => 0,
    };
    match PartFile::of(shop_files).ok().map(|file| file.read()) {
        Some(Ok(library)) => {
            let (known, others) = library.recognise(&mut job.drawings[first_new..]);
            if let Some(note) = known {
                output::note(note);
            }
            for warning in others {
                output::warn(warning);
            }
        }
        Some(Err(error)) => output::warn(format!("the part library was passed over: {error}")),
        None => {}
    }
    for (earlier, _) in job.likely_revisions(first_new) {
        let name = &job.drawings[earlier].name;
        output::warn(format!(
            "the job now has two parts named \"{name}\"; if the new one is a revision, give --replace {name}=FILE in its place"
        ));
    }
    Ok(())
}

pub(super) fn print_posted(job: &Job) {
    let posted = Vec::from_iter((0..job.plates.len()).filter(|&index| job.plates[index].state() == PlateState::Posted));
    if !posted.is_empty() {
        output::note(format!("left as posted: {}; --withdraw lays them out anew", name_plates(&posted).to_lowercase()));
    }
}

fn replacement(text: &str) -> Result<(String, PathBuf), String> {
    let (name, path) = text.split_once('=').ok_or("expected PART=FILE, such as bracket=bracket-b.dxf")?;
    Ok((name.to_owned(), path.into()))
}

fn ordered(text: &str) -> Result<(String, u32), String> {
    let (name, count) = text.rsplit_once('=').unwrap_or((text, "1"));
    Ok((name.to_owned(), values::count_from_one(count)?))
}
