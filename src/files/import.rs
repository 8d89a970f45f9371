//! The one door through which any input enters a job.

use super::drawing::{self, Reading};
use super::extensions::TABLE_EXTENSIONS;
use super::part_list::choices::ListChoices;
use super::part_list::{PartList, Row, RowPart};
use super::{
    Cause, FileError, NameFacts, Place, Warning, WarningKind, file_stem, folder, json_job, limits, load_job, paths,
};
use crate::job::ReadingRules;
use crate::job::{Drawing, FileUnit, Job, Stock, Units};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

/// How many of the drawing files have been read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

/// What a file is, by its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InputKind {
    Drawing,
    PartList,
    JsonJob,
    NestFile,
}

impl InputKind {
    pub(crate) fn of(path: &Path) -> Self {
        match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            extension if extension == "txt" || TABLE_EXTENSIONS.contains(&extension) => Self::PartList,
            "json" => Self::JsonJob,
            "nest" => Self::NestFile,
            _ => Self::Drawing,
        }
    }
}

/// Adds drawings, folders of them, part lists, JSON jobs and nest files to `job`: all of them, or on an error none.
///
/// A JSON job brings its stock, spacing and margins. A nest file replaces a job that has no drawings yet.
/// `on_progress` is called from any thread, and cancels by breaking.
pub fn import(
    job: &mut Job,
    paths: &[PathBuf],
    options: &ImportOptions,
    on_progress: impl Fn(Progress) -> ControlFlow<()> + Sync,
) -> Result<Vec<Warning>, FileError> {
    let (mut inputs, mut units) = (Vec::<Input>::new(), job.units);
    for path in paths {
        inputs.extend(Input::open_all(path, &options.list, units)?);
        if let [Input { content: Content::NestFile(first), .. }] = inputs.as_slice()
            && job.drawings.is_empty()
        {
            units = first.units;
        }
    }
    let mut suggestions = Vec::new();
    for input in &mut inputs {
        if let Content::Drawing(facts) = &mut input.content {
            *facts = options.facts_to_use(&input.path, &mut suggestions);
        }
    }
    let read = |path: &Path| Parts::of(&options.read(path)?, units);
    let mut files = BTreeMap::new();
    let mut failures = BTreeMap::new();
    for (path, parts) in read_each(drawing_paths(&inputs), read, on_progress) {
        match parts {
            Ok(parts) => _ = files.insert(path, parts),
            Err(error) if matches!(error.cause, Cause::Cancelled) => return Err(error),
            Err(error) => _ = failures.insert(path, error),
        }
    }
    inputs.iter().try_for_each(|input| input.blame(&mut failures))?;
    Ok([add_all(job, &inputs, files)?, suggestions].concat())
}

/// The user's choices for an import.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// For every drawing file, whether it is given itself or in a list.
    pub rules: ReadingRules,
    /// Takes the quantity, material and thickness of a drawing that is given itself from its file's name.
    pub from_names: bool,
    /// The unit of the drawings that name none. Without it they are read as millimetres, which a job in inches asks
    /// about.
    pub unitless: Option<Units>,
    /// For every part list.
    pub(crate) list: ListChoices,
}

impl ImportOptions {
    /// Reads one drawing file.
    pub(crate) fn read(&self, path: &Path) -> Result<Reading, FileError> {
        let reading = drawing::read(path, &self.rules)?;
        match self.unitless {
            Some(units) if reading.is_unit_assumed() => drawing::read(path, &self.rules.in_units(units)),
            _ => Ok(reading),
        }
    }

    /// What a drawing's file name says, if that is to be used. If not, it is only suggested among the `warnings`.
    pub(crate) fn facts_to_use(&self, path: &Path, warnings: &mut Vec<Warning>) -> Option<NameFacts> {
        let facts = NameFacts::of(path)?;
        if self.from_names {
            return Some(facts);
        }
        let kind = WarningKind::NameSuggests(facts.describe(Units::Millimetres));
        warnings.push(Warning { path: path.to_owned(), place: Place::WholeFile, kind });
        None
    }
}

/// What a drawing file adds to a job.
#[derive(Clone)]
pub(crate) struct Parts {
    pub(crate) drawings: Vec<Drawing>,
    stock: Option<Stock>,
    pub(crate) warnings: Vec<Warning>,
}

impl Parts {
    /// The doubts that stay with its drawings are worded in `units`.
    pub(crate) fn of(reading: &Reading, units: Units) -> Result<Self, FileError> {
        reading.require_parts()?;
        let doubts = Vec::from_iter(reading.warnings.iter().filter_map(|warning| warning.as_doubt(units)));
        let (mut drawings, is_unit_assumed) = (reading.drawings.clone(), reading.is_unit_assumed());
        for drawing in &mut drawings {
            drawing.doubts.clone_from(&doubts);
            if let Some(source) = &mut drawing.source {
                source.is_unit_assumed = is_unit_assumed;
            }
        }
        Ok(Self { drawings, stock: reading.stock.clone(), warnings: reading.warnings.clone() })
    }
}

impl Reading {
    /// Whether it was read as millimetres only because nothing names its unit.
    fn is_unit_assumed(&self) -> bool {
        self.warnings.iter().any(|warning| warning.kind == WarningKind::UnitsAssumed(FileUnit::Millimetres.symbol()))
    }
}

/// A file that was given, opened but for the drawings that it asks for.
pub(crate) struct Input {
    pub(crate) path: PathBuf,
    content: Content,
}

enum Content {
    /// With what its name says, if that is to be used.
    Drawing(Option<NameFacts>),
    /// Its drawings follow as inputs of their own.
    Folder(Vec<WarningKind>),
    List(Vec<Row>, Vec<Warning>),
    JsonJob(Box<Job>),
    NestFile(Box<Job>),
}

/// The drawing files that the inputs ask for, each once, in their order.
pub(crate) fn drawing_paths(inputs: &[Input]) -> Vec<PathBuf> {
    let mut seen = std::collections::BTreeSet::new();
    inputs.iter().flat_map(Input::asks_for).filter(|path| seen.insert(*path)).cloned().collect()
}

/// Reads files on all cores.
pub(crate) fn read_each<T: Send>(
    paths: Vec<PathBuf>,
    read: impl Fn(&Path) -> Result<T, FileError> + Sync,
    on_progress: impl Fn(Progress) -> ControlFlow<()> + Sync,
) -> Vec<(PathBuf, Result<T, FileError>)> {
    let (done, total) = (AtomicUsize::new(0), paths.len());
    let read_one = |path: PathBuf| {
        let result = match on_progress(Progress { done: done.load(Ordering::Relaxed), total }) {
            ControlFlow::Continue(()) => read(&path),
            ControlFlow::Break(()) => Err(FileError::new(&path, Cause::Cancelled)),
        };
        done.fetch_add(1, Ordering::Relaxed);
        (path, result)
    };
    paths.into_par_iter().map(read_one).collect()
}

/// Adds the inputs, or on an error nothing. A drawing that is not among `files` is passed over.
pub(crate) fn add_all(
    job: &mut Job,
    inputs: &[Input],
    mut files: BTreeMap<PathBuf, Parts>,
) -> Result<Vec<Warning>, FileError> {
    let (mut grown, mut warnings) = (job.clone(), Vec::new());
    for input in inputs {
        input.add_to(&mut grown, &files, &mut warnings).map_err(|cause| FileError::new(&input.path, cause))?;
    }
    for parts in drawing_paths(inputs).iter().filter_map(|path| files.remove(path)) {
        warnings.extend(parts.warnings);
    }
    grown.give_ids();
    *job = grown;
    Ok(warnings)
}

impl Input {
    /// A file, or a folder and the drawings in it. A list needs the `choices`, and the job's `units`.
    pub(crate) fn open_all(path: &Path, choices: &ListChoices, units: Units) -> Result<Vec<Self>, FileError> {
        if !path.is_dir() {
            return Ok(vec![Self::open(path, choices, units)?]);
        }
        let (drawings, notes) = folder::drawings_in(path).map_err(|cause| FileError::new(path, cause))?;
        let mut inputs = vec![Self { path: path.to_owned(), content: Content::Folder(notes) }];
        inputs.extend(drawings.into_iter().map(|path| Self { path, content: Content::Drawing(None) }));
        Ok(inputs)
    }

    /// The drawing files that it asks for, as often as it does.
    pub(crate) fn asks_for(&self) -> Vec<&PathBuf> {
        match &self.content {
            Content::Drawing(_) => vec![&self.path],
            Content::List(rows, _) => rows.iter().filter_map(Row::path).collect(),
            Content::Folder(_) | Content::JsonJob(_) | Content::NestFile(_) => Vec::new(),
        }
    }

    /// How many drawings it holds itself.
    pub(crate) fn own_drawings(&self) -> usize {
        match &self.content {
            Content::JsonJob(job) | Content::NestFile(job) => job.drawings.len(),
            Content::List(rows, _) => rows.iter().filter(|row| row.path().is_none()).count(),
            Content::Drawing(_) | Content::Folder(_) => 0,
        }
    }

    fn open(path: &Path, choices: &ListChoices, units: Units) -> Result<Self, FileError> {
        let fail = |cause| FileError::new(path, cause);
        let content = match InputKind::of(path) {
            InputKind::Drawing => Content::Drawing(None),
            InputKind::PartList => {
                let (rows, warnings) =
                    PartList::read(path, choices, units).and_then(PartList::into_rows).map_err(fail)?;
                Content::List(rows, warnings)
            }
            InputKind::JsonJob => {
                Content::JsonJob(limits::read_file(path).and_then(|bytes| json_job::read(&bytes)).map_err(fail)?.into())
            }
            InputKind::NestFile => Content::NestFile(load_job(path)?.into()),
        };
        Ok(Self { path: path.to_owned(), content })
    }

    /// A list says these things itself, so only a drawing has them.
    pub(crate) fn name_facts(&self) -> Option<NameFacts> {
        if matches!(self.content, Content::Drawing(_)) { NameFacts::of(&self.path) } else { None }
    }

    /// Fails if a drawing that this input asks for is among the failures. A list names the rows.
    pub(crate) fn blame(&self, failures: &mut BTreeMap<PathBuf, FileError>) -> Result<(), FileError> {
        let Content::List(rows, _) = &self.content else { return failures.remove(&self.path).map_or(Ok(()), Err) };
        let bad: Vec<_> =
            rows.iter().filter_map(|row| Some(row.refused(&failures.get(row.path()?)?.to_string()))).collect();
        if bad.is_empty() { Ok(()) } else { Err(FileError::new(&self.path, Cause::BadRows(bad))) }
    }

    fn add_to(
        &self,
        job: &mut Job,
        files: &BTreeMap<PathBuf, Parts>,
        warnings: &mut Vec<Warning>,
    ) -> Result<(), Cause> {
        match &self.content {
            Content::Drawing(facts) => {
                let named = |drawing: &Drawing| {
                    let mut drawing = drawing.clone();
                    if let Some(facts) = facts {
                        facts.apply(&mut drawing);
                    }
                    drawing
                };
                if let Some(parts) = files.get(&self.path) {
                    add_parts(job, parts, named);
                }
            }
            Content::Folder(notes) => {
                let warning = |kind| Warning { path: self.path.clone(), place: Place::WholeFile, kind };
                warnings.extend(notes.iter().cloned().map(warning));
                if job.name.is_empty() {
                    let whole = paths::resolved(&self.path);
                    job.name = whole.file_name().unwrap_or_default().to_string_lossy().into_owned();
                }
            }
            Content::List(rows, notes) => {
                let units = job.units;
                for row in rows {
                    let is_about_it =
                        |note: &&Warning| [Place::WholeFile, Place::Row(row.number)].contains(&note.place);
                    let listed = |drawing: &Drawing| {
                        let mut drawing = row.applied_to(drawing);
                        drawing.doubts.extend(notes.iter().filter(is_about_it).filter_map(|note| note.as_doubt(units)));
                        drawing
                    };
                    match &row.part {
                        RowPart::File(path) => files.get(path).into_iter().for_each(|it| add_parts(job, it, listed)),
                        RowPart::Blank(drawing) => job.drawings.push(listed(drawing)),
                    }
                    limits::DRAWINGS.check(job.drawings.len())?;
                }
                warnings.extend_from_slice(notes);
            }
            Content::JsonJob(given) => {
                job.replace_stock(given.stock.clone());
                (job.units, job.margins) = (given.units, given.margins);
                job.set_spacing(given.spacing());
                job.drawings.extend_from_slice(&given.drawings);
                if job.name.is_empty() {
                    job.name.clone_from(&given.name);
                }
            }
            Content::NestFile(saved) if job.drawings.is_empty() => job.clone_from(saved),
            Content::NestFile(saved) => {
                job.drawings.extend(saved.drawings.iter().filter(|drawing| drawing.replaced_by.is_none()).cloned());
                for input in &saved.inputs {
                    job.note_input(input);
                }
                warnings.push(Warning {
                    path: self.path.clone(),
                    place: Place::WholeFile,
                    kind: WarningKind::OnlyDrawingsTaken,
                });
            }
        }
        if job.name.is_empty() {
            job.name = file_stem(&self.path);
        }
        // A drawing is known as its parts' source, but a job is also known by its first input.
        match self.content {
            Content::NestFile(_) => {}
            Content::Drawing(_) if !job.inputs.is_empty() => {}
            _ => job.note_input(&self.path),
        }
        limits::DRAWINGS.check(job.drawings.len())?;
        let total = job.drawings.iter().fold(0_usize, |total, drawing| total.saturating_add(drawing.quantity as usize));
        limits::PARTS.check(total)
    }
}

fn add_parts(job: &mut Job, parts: &Parts, adapt: impl Fn(&Drawing) -> Drawing) {
    job.drawings.extend(parts.drawings.iter().map(adapt));
    if let Some(stock) = &parts.stock {
        job.replace_stock(vec![stock.clone()]);
    }
}
