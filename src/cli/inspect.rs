//! `nestwright inspect`: what an import makes of a file.

use super::import_choices::{self, ImportChoices};
use super::{Failure, Outcome, Status, list_choices, mend_choices, output};
use crate::files::export::DrawingJson;
use crate::files::part_list::PartList;
use crate::files::{self, FileError, ImportOptions, InputKind, Place, Warning, drawing};
use crate::job::{Attribute, Drawing, Job, Units, counted};
use serde::Serialize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A drawing, a folder of them, a part list, a nest file or a job in ESICUP's JSON
    file: PathBuf,
    /// Print the drawings, in mm, and the warnings as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    choices: ImportChoices,
}

#[derive(Serialize)]
struct Report {
    drawings: Vec<DrawingJson>,
    warnings: Vec<String>,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let options = arguments.choices.options()?;
    let mut failures = Vec::new();
    let (drawings, warnings, reading) = if arguments.file.is_dir() {
        let (drawings, warnings) = read_folder(&arguments.file, &options, &mut failures)?;
        (drawings, warnings, None)
    } else if InputKind::of(&arguments.file) == InputKind::Drawing {
        let reading = options.read(&arguments.file)?;
        // Holes in a broken outline make no part, but the warnings about them are what the user came for.
        if !reading.has_closed_contour {
            reading.require_parts()?;
        }
        let (mut drawings, mut warnings) = (reading.drawings.clone(), reading.warnings.clone());
        if let Some(facts) = options.facts_to_use(&arguments.file, &mut warnings) {
            for drawing in drawings.iter_mut() {
                facts.apply(drawing);
            }
        }
        (drawings, warnings, Some(reading))
    } else {
        let mut job = Job::default();
        let warnings = import_choices::import(&mut job, std::slice::from_ref(&arguments.file), &options)?;
        (job.drawings, warnings, None)
    };
    if arguments.json {
        let drawings = drawings.iter().map(|drawing| DrawingJson::new(drawing, Units::Millimetres)).collect();
        output::say(serde_json::to_string(&Report {
            drawings,
            warnings: warnings.iter().map(Warning::to_string).collect(),
        })?);
    } else {
        print_drawings(&drawings);
        for reading in reading.iter() {
            print_lines(&reading.picture);
        }
        if InputKind::of(&arguments.file) == InputKind::PartList {
            PartList::read(&arguments.file, &options.list, Units::Millimetres)
                .iter()
                .for_each(list_choices::print_columns);
        }
        for warning in &warnings {
            output::say(format!("{}: {warning}", if warning.needs_attention() { "warning" } else { "note" }));
            if let Some(reading) = &reading
                && warning.needs_attention()
            {
                for remedy in reading.remedies(warning) {
                    output::say(format!("  {}: {}", remedy.label, mend_choices::flag(&remedy.change)));
                }
            }
        }
    }
    if failures.is_empty() { Ok(Status::Done) } else { Err(Failure::new(failures.join("\n"))) }
}

/// A file that gives no part is among the `failures`, and does not hide the others.
fn read_folder(
    folder: &Path,
    options: &ImportOptions,
    failures: &mut Vec<String>,
) -> Result<(Vec<Drawing>, Vec<Warning>), FileError> {
    let (paths, notes) = files::folder::drawings_in(folder).map_err(|cause| FileError::new(folder, cause))?;
    let mut warnings: Vec<_> =
        notes.into_iter().map(|kind| Warning { path: folder.to_owned(), place: Place::WholeFile, kind }).collect();
    let mut job = Job::default();
    for path in paths {
        match files::import(&mut job, &[path], options, |_| ControlFlow::Continue(())) {
            Ok(own) => warnings.extend(own),
            Err(error) => failures.push(error.to_string()),
        }
    }
    Ok((job.drawings, warnings))
}

fn print_drawings(drawings: &[Drawing]) {
    for drawing in drawings {
        let mut facts =
            vec![Units::Millimetres.format_size(drawing.region.bounds()), counted(drawing.region.holes.len(), "hole")];
        facts.push(format!("{:.0} mm²", drawing.region.area()));
        let lines =
            [(drawing.marks.len(), "etch mark"), (drawing.slits.len(), "slit"), (drawing.guides.len(), "guide line")];
        facts.extend(lines.into_iter().filter(|(count, _)| *count > 0).map(|(count, what)| counted(count, what)));
        facts.extend(Some(drawing.material.describe(Units::Millimetres)).filter(|material| !material.is_empty()));
        output::say(format!("{:>5} x {}: {}", drawing.quantity, drawing.name, facts.join(", ")));
        if let Some(folding) = drawing.folding.as_ref().filter(|folding| !folding.bends.is_empty()) {
            let bends = Vec::from_iter(folding.bends.iter().map(|bend| bend.describe(Units::Millimetres)));
            output::say(format!(
                "        bends, by {}: {}",
                folding.allowance.describe(Units::Millimetres),
                bends.join(", ")
            ));
        }
    }
    let total = drawings.iter().map(|drawing| drawing.quantity as usize).sum();
    output::say(format!("{} of {}", counted(total, "part"), counted(drawings.len(), "drawing")));
}

/// The names that `--layer`, `--colour` and `--line-type` take.
fn print_lines(picture: &drawing::Picture) {
    output::say(format!("Read in {}", picture.sketch.unit));
    for attribute in Attribute::ALL {
        for group in picture.groups(attribute) {
            let role = group.role.map_or("mixed", |role| role.name());
            output::say(format!("  {} \"{}\": {role} ({})", attribute.name(), group.name, group.count));
        }
    }
}
