//! Brings files into the job: at once if all are clean, and else through a dialog. Either way it is one step to undo.

mod choices;
mod dialog;
mod findings;
mod list;
mod mending;
mod model;
mod names;
mod paper;
pub(crate) mod preview;
mod role_sets;
mod tally;

use crate::app::panels::questions;
use crate::files::PartFile;
pub(crate) use model::unfolding_fields;
pub(crate) use role_sets::names as role_set_names;

use super::dialogs::FileRequest;
use super::wording;
use super::workbench::{Progress, Workbench};
use crate::files::drawing::{self, Reading};
use crate::files::import::{self, Input, InputKind, Parts};
use crate::files::part_list::PartList;
use crate::files::part_list::choices::ListChoices;
use crate::files::{self, Cause, FileError, INPUT_EXTENSIONS, Warning, WarningKind, reread};
use crate::job::{ReadingRules, Source, Units, counted};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

/// The name of the task, which the user may cancel.
pub(crate) const IMPORTING: &str = "Importing";

/// When the dialog opens.
#[derive(Clone, Copy, PartialEq)]
enum Ask {
    InDoubt,
    Always,
}

/// What is done with the drawings that the dialog shows.
enum Purpose {
    /// The inputs wait for those drawings; their others are ready.
    Add {
        inputs: Vec<Input>,
        ready: BTreeMap<PathBuf, Parts>,
        /// How many files of the batch could not be read.
        unread: usize,
    },
    Renew(Source),
}

enum Verdict {
    Clean(Box<Parts>),
    Doubtful(Box<Reading>),
}

/// The files that the user asked for, and what has been settled about them so far.
#[derive(Clone)]
struct Request {
    paths: Vec<PathBuf>,
    ask: Ask,
    /// For the part lists that the user has looked at.
    lists: BTreeMap<PathBuf, ListChoices>,
}

/// How far reading a request got.
enum Step {
    ListToShow(PathBuf, Box<PartList>),
    Read(Box<Batch>),
    Cancelled,
}

/// All that came of reading some inputs.
#[derive(Default)]
struct Batch {
    rules: ReadingRules,
    inputs: Vec<Input>,
    ready: BTreeMap<PathBuf, Parts>,
    doubtful: Vec<Reading>,
    failures: Vec<FileError>,
}

pub(crate) fn start(bench: &mut Workbench, paths: Vec<PathBuf>) {
    read(bench, paths, Ask::InDoubt);
}

pub(crate) fn choose(bench: &mut Workbench) {
    bench.choose_files(file_request(), start);
}

pub(crate) fn choose_folder(bench: &mut Workbench) {
    bench.choose_file(FileRequest::folder("Import a folder of drawings"), |bench, folder| start(bench, vec![folder]));
}

pub(crate) fn choose_with_settings(bench: &mut Workbench) {
    bench.choose_files(file_request(), |bench, paths| read(bench, paths, Ask::Always));
}

fn file_request() -> FileRequest {
    FileRequest::open("Import drawings or a part list", "Drawings and part lists", &INPUT_EXTENSIONS)
}

/// The file behind the drawing that is chosen in the list.
pub(crate) fn chosen_source(bench: &Workbench) -> Option<&Source> {
    bench.job().drawings[bench.drawing?].source.as_ref()
}

pub(crate) fn read_again(bench: &mut Workbench) {
    renew(bench, Ask::InDoubt);
}

pub(crate) fn change_settings(bench: &mut Workbench) {
    renew(bench, Ask::Always);
}

fn is_doubtful(reading: &Reading, ask: Ask) -> bool {
    ask == Ask::Always || reading.drawings.is_empty() || reading.warnings.iter().any(|each| each.needs_attention())
}

fn read(bench: &mut Workbench, paths: Vec<PathBuf>, ask: Ask) {
    Request { paths, ask, lists: BTreeMap::new() }.go_on(bench);
}

impl Request {
    fn go_on(self, bench: &mut Workbench) {
        if self.paths.is_empty() {
            return;
        }
        let Some(rules) = role_sets::usual_rules(bench) else { return };
        let (request, units) = (self.clone(), bench.units());
        bench.spawn(
            IMPORTING,
            move |progress| request.next_step(rules, units, progress),
            move |bench, step| match step {
                Step::ListToShow(path, list) => list::open(bench, self, path, *list),
                Step::Read(batch) => batch.settle(bench),
                Step::Cancelled => {}
            },
        );
    }

    fn next_step(&self, rules: ReadingRules, units: Units, progress: &Progress) -> Step {
        let is_new_list =
            |path: &&PathBuf| InputKind::of(path) == InputKind::PartList && !self.lists.contains_key(*path);
        for path in self.paths.iter().filter(is_new_list) {
            if let Ok(list) = PartList::read(path, &ListChoices::default(), units)
                && (self.ask == Ask::Always || !list.is_plain())
            {
                return Step::ListToShow(path.clone(), Box::new(list));
            }
        }
        Batch::read(self, rules, units, progress).map_or(Step::Cancelled, |batch| Step::Read(Box::new(batch)))
    }
}

fn renew(bench: &mut Workbench, ask: Ask) {
    let Some(source) = chosen_source(bench).cloned() else { return };
    let (path, rules) = (source.path.clone(), source.rules.clone());
    bench.spawn(
        "Reading",
        move |_| drawing::read(&path, &rules),
        move |bench, reading| match reading {
            Err(error) => bench.fail(format!("Could not read {error}")),
            Ok(reading) if is_doubtful(&reading, ask) => {
                dialog::open(bench, Purpose::Renew(source.clone()), &source.rules, vec![reading])
            }
            Ok(reading) => Purpose::Renew(source).fulfil(bench, &[&reading]),
        },
    );
}

impl Batch {
    /// A file that cannot be read does not hold up the others. `None` if the user cancelled.
    fn read(request: &Request, rules: ReadingRules, units: Units, progress: &Progress) -> Option<Self> {
        let mut batch = Self { rules: rules.clone(), ..Self::default() };
        for path in &request.paths {
            match Input::open_all(path, request.lists.get(path).unwrap_or(&ListChoices::default()), units) {
                Ok(inputs) => batch.inputs.extend(inputs),
                Err(error) => batch.failures.push(error),
            }
        }
        let report = |steps: files::Progress| {
            progress.report(steps.done, steps.total);
            if progress.stop.is_stopped() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        // Only the pictures of doubtful files are kept.
        let read = |path: &Path| {
            let reading = drawing::read(path, &rules)?;
            Ok(if is_doubtful(&reading, request.ask) {
                Verdict::Doubtful(Box::new(reading))
            } else {
                Verdict::Clean(Box::new(Parts::of(&reading, units)?))
            })
        };
        let mut unread = BTreeMap::new();
        for (path, outcome) in import::read_each(import::drawing_paths(&batch.inputs), read, report) {
            match outcome {
                Ok(Verdict::Clean(parts)) => _ = batch.ready.insert(path, *parts),
                Ok(Verdict::Doubtful(reading)) => batch.doubtful.push(*reading),
                Err(FileError { cause: Cause::Cancelled, .. }) => return None,
                Err(error) => _ = unread.insert(path, error),
            }
        }
        for input in std::mem::take(&mut batch.inputs) {
            match input.blame(&mut unread) {
                Ok(()) => batch.inputs.push(input),
                Err(error) => batch.failures.push(error),
            }
        }
        (!progress.stop.is_stopped()).then_some(batch)
    }

    fn settle(self, bench: &mut Workbench) {
        const MOST_NAMED: usize = 3;
        let Self { rules, inputs, ready, mut doubtful, failures } = self;
        for error in failures.iter().take(MOST_NAMED) {
            bench.fail(format!("Could not import {error}"));
        }
        if let Some(rest) = failures.get(MOST_NAMED..).filter(|rest| !rest.is_empty()) {
            let names: Vec<_> = rest.iter().map(|error| wording::file_name(&error.path)).collect();
            bench.fail(format!(
                "Could not import {} either: {:.300}",
                counted(rest.len(), "more file"),
                names.join(", ")
            ));
        }
        let wanted: BTreeSet<_> = inputs.iter().flat_map(Input::asks_for).collect();
        doubtful.retain(|reading| wanted.contains(&reading.path));
        let purpose = Purpose::Add { inputs, ready, unread: failures.len() };
        if doubtful.is_empty() {
            purpose.fulfil(bench, &[]);
        } else {
            dialog::open(bench, purpose, &rules, doubtful);
        }
    }
}

impl Purpose {
    /// `accepted` are the readings that the user has seen, or that needed no look.
    fn fulfil(&self, bench: &mut Workbench, accepted: &[&Reading]) {
        let units = bench.units();
        let mut accepted =
            accepted.iter().filter_map(|reading| Some((reading.path.clone(), Parts::of(reading, units).ok()?)));
        match self {
            Self::Add { inputs, ready, .. } => add(bench, inputs, ready.clone().into_iter().chain(accepted).collect()),
            Self::Renew(source) => {
                if let Some((_, parts)) = accepted.next() {
                    replace(bench, source, parts);
                }
            }
        }
    }
}

fn add(bench: &mut Workbench, inputs: &[Input], parts: BTreeMap<PathBuf, Parts>) {
    let mut job = bench.job().clone();
    let before = job.drawings.len();
    let warnings = match import::add_all(&mut job, inputs, parts) {
        Ok(warnings) => warnings,
        Err(error) => return bench.fail(format!("Could not import {error}")),
    };
    let added = job.drawings.len() - before;
    let (known, doubts) = match PartFile::of(&bench.library()).ok().map(|file| file.read()) {
        Some(Ok(library)) => library.recognise(&mut job.drawings[before..]),
        Some(Err(error)) => (None, vec![format!("the part library was passed over: {error}")]),
        None => (None, Vec::new()),
    };
    if added == 0 || !bench.edit("Import", |own| *own = job) {
        return;
    }
    let by = bench.settings.role_set.as_ref().map(|name| format!(" with the role rules \"{name}\""));
    bench.inform(format!("Imported {}{}.{}", counted(added, "drawing"), by.unwrap_or_default(), summary(&warnings)));
    crate::app::dialogs::part_library::offer_kit(bench, before);
    // The names may answer some of the questions, so they are asked about on top.
    questions::open(bench);
    names::offer(bench, inputs, before);
    crate::app::dialogs::revision::offer_for_namesakes(bench, before);
    if let Some(note) = known {
        bench.inform(format!("{}.", wording::sentence(note)));
    }
    for doubt in doubts {
        bench.warn(format!("{}.", wording::sentence(doubt)));
    }
    let of_inputs = warnings.iter().filter(|warning| {
        // A list has shown its own in its dialog.
        !matches!(InputKind::of(&warning.path), InputKind::Drawing | InputKind::PartList)
            || matches!(warning.kind, WarningKind::PassedOverInFolder { .. })
    });
    tell(bench, of_inputs);
}

/// Puts `parts` in the place of the drawings that came from `source`.
fn replace(bench: &mut Workbench, source: &Source, parts: Parts) {
    let (mut job, name) = (bench.job().clone(), wording::file_name(&source.path));
    let warnings = reread::renew(&mut job, source, parts.drawings);
    bench.selection.clear();
    if job == *bench.job() {
        bench.inform(format!("{name} has not changed."));
    } else if bench.edit("Read a file again", |own| *own = job) {
        bench.inform(format!("Read {name} again."));
    } else {
        // The refused edit has said why.
        return;
    }
    tell(bench, warnings.iter());
}

/// Routine findings ask no question, but are not kept quiet either.
fn summary(warnings: &[Warning]) -> String {
    let notes = warnings
        .iter()
        .filter(|warning| InputKind::of(&warning.path) == InputKind::Drawing && !warning.needs_attention());
    match notes.count() {
        0 => String::new(),
        count => format!(" Right-click one for its import settings and {} on what was read.", counted(count, "note")),
    }
}

fn tell<'a>(bench: &mut Workbench, warnings: impl Iterator<Item = &'a Warning>) {
    const MOST_TOLD: usize = 8;
    let lines: Vec<_> = warnings
        .map(|each| format!("{}: {}.", wording::file_name(&each.path), each.detail(bench.units())))
        .take(MOST_TOLD)
        .collect();
    if !lines.is_empty() {
        bench.warn(lines.join("\n"));
    }
}
