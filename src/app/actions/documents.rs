//! New, open, import, save, recover and quit.

use crate::app::dialogs::{FileRequest, Question};
use crate::app::recovery::{Orphan, Recovery};
use crate::app::settings::NestSettings;
use crate::app::workbench::{Deferred, Workbench};
use crate::app::{import, wording};
use crate::files::{self, INPUT_EXTENSIONS};
use crate::job::{NestScope, counted};
use std::cell::Cell;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

const NEST_EXTENSION: &str = "nest";
/// The sample shows its plan after this long at the latest.
const SAMPLE_SECS: f64 = 3.0;

pub(crate) fn new(bench: &mut Workbench) {
    after_saving(bench, |bench| bench.replace_job(bench.settings.new_job.clone(), None));
}

pub(crate) fn open_sample(bench: &mut Workbench) {
    after_saving(bench, |bench| {
        bench.replace_job(files::sample_job(), None);
        let seconds = bench.settings.nesting.seconds.min(SAMPLE_SECS);
        bench.start_nesting(&NestScope::All, NestSettings { seconds, ..NestSettings::default() });
        if let Some(run) = &mut bench.nest_run {
            run.shows_plan_after = true;
        }
    });
}

pub(crate) fn choose_and_open(bench: &mut Workbench) {
    let mut extensions = vec![NEST_EXTENSION];
    extensions.extend(INPUT_EXTENSIONS.iter().filter(|&&extension| extension != NEST_EXTENSION));
    bench.choose_files(FileRequest::open("Open", "Jobs, drawings and part lists", &extensions), open_paths);
}

/// Opens the first nest file among `paths`, and imports the others into the job.
pub(crate) fn open_paths(bench: &mut Workbench, mut paths: Vec<PathBuf>) {
    let programs =
        Vec::from_iter(paths.extract_if(.., |path| files::shop_programs::is_program(path, &bench.job().machine)));
    if let Some(first) = programs.first() {
        crate::app::dialogs::program::open(bench, first.clone());
    }
    if programs.len() > 1 {
        bench.warn("One program is read at a time, so the others were passed over.");
    }
    let Some(index) = paths.iter().position(|path| files::has_extension(path, NEST_EXTENSION)) else {
        return import::start(bench, paths);
    };
    let path = paths.remove(index);
    let source = path.clone();
    // Read first, so that a file that will not open costs no question.
    bench.spawn(
        "Opening",
        move |_| files::load_job(&source),
        move |bench, loaded| match loaded {
            Ok(job) => after_saving(bench, move |bench| {
                bench.settings.remember_file(&path);
                bench.replace_job(job, Some(std::path::absolute(&path).unwrap_or(path)));
                crate::app::dialogs::revision::offer_for_changed_files(bench);
                import::start(bench, paths);
            }),
            Err(error) => bench.fail(format!("Could not open {error}")),
        },
    );
}

pub(crate) fn save(bench: &mut Workbench) {
    save_then(bench, |_| {});
}

pub(crate) fn save_as(bench: &mut Workbench) {
    save_as_then(bench, |_| {});
}

fn save_then(bench: &mut Workbench, then: impl FnOnce(&mut Workbench) + 'static) {
    match bench.document.path() {
        Some(path) => write(bench, path.to_owned(), then),
        None => save_as_then(bench, then),
    }
}

fn save_as_then(bench: &mut Workbench, then: impl FnOnce(&mut Workbench) + 'static) {
    let name = format!("{}.{NEST_EXTENSION}", bench.document.title());
    let request = FileRequest::save("Save the job", "Nest file", &[NEST_EXTENSION], &name);
    let request = request.starting_in(bench.document.path().and_then(|path| path.parent()));
    bench.choose_file(request, |bench, path| write(bench, path, then));
}

/// `then` runs only once the job is on disk.
fn write(bench: &mut Workbench, path: PathBuf, then: impl FnOnce(&mut Workbench) + 'static) {
    const SAVING: &str = "Saving";
    // Two saves at once could finish in the wrong order.
    if bench.is_running(SAVING) {
        return bench.warn("The last save has not finished yet.");
    }
    let (job, opened_at) = (bench.snapshot(), bench.document.opened_at());
    let (written, target, own_file) = (Arc::clone(&job), path.clone(), bench.document.path().map(PathBuf::from));
    let save = move |_: &_| {
        if !own_file.is_some_and(|own| files::is_same_file(&own, &target)) {
            files::check_place_for_job(&written, &target)?;
        }
        files::save_job(&written, &target)
    };
    bench.spawn(SAVING, save, move |bench, saved| {
        if let Err(error) = saved {
            return bench.fail(format!("Could not save {error}"));
        }
        bench.settings.remember_file(&path);
        bench.inform(format!("Saved {}.", wording::file_name(&path)));
        if bench.document.opened_at() == opened_at {
            bench.document.mark_saved(job, path);
            then(bench);
        }
    });
}

/// Runs `then`, which will drop the job, once the user has saved it or given it up.
fn after_saving(bench: &mut Workbench, then: impl FnOnce(&mut Workbench) + 'static) {
    ask_to_save(bench, Box::new(then));
}

fn ask_to_save(bench: &mut Workbench, then: Deferred) {
    if !bench.document.is_dirty() {
        return then(bench);
    }
    bench.abandon_nesting();
    let shared = Rc::new(Cell::new(Some(then)));
    let proceed = move |bench: &mut Workbench| {
        if let Some(then) = shared.take() {
            then(bench);
        }
    };
    let once_saved = proceed.clone();
    let question =
        Question::new("Save your changes?", format!("\"{}\" has changes that are not saved.", bench.document.title()));
    // An edit made while the file was being written calls for the question again.
    let save = |bench: &mut Workbench| save_then(bench, |bench| ask_to_save(bench, Box::new(once_saved)));
    bench.open_dialog(question.answer("Save", save).answer("Don't save", proceed));
}

pub(crate) fn quit(bench: &mut Workbench) {
    after_saving(bench, |bench| {
        bench.may_close = true;
        bench.context.send_viewport_cmd(egui::ViewportCommand::Close);
    });
}

/// Asks what to do with work that a crashed window left behind.
pub(crate) fn offer_recovery(bench: &mut Workbench, orphan: Orphan) {
    let (name, parts) = match &orphan.recovery {
        Ok(Recovery { path, job }) => {
            (path.as_deref().map_or_else(|| job.name.clone(), wording::file_name), job.drawings.len())
        }
        Err(error) => return bench.warn(format!("Unsaved work was found, but cannot be read. {error}")),
    };
    let name = if name.is_empty() { "an untitled job".to_owned() } else { format!("\"{name}\"") };
    let text =
        format!("Nestwright closed before {name} was saved. A copy with {} was kept.", counted(parts, "drawing"));
    let copy = orphan.path();
    let recover = move |bench: &mut Workbench| {
        after_saving(bench, move |bench| {
            let Ok(Recovery { path, job }) = &orphan.recovery else { return };
            bench.replace_job(job.as_ref().clone(), path.clone());
            bench.document.mark_unsaved();
            bench.recovered_from = Some(orphan);
        });
    };
    let discard = move |bench: &mut Workbench| {
        if let Err(error) = std::fs::remove_file(&copy) {
            bench.fail(format!("Could not remove {}: {error}", copy.display()));
        }
    };
    bench.open_dialog(
        Question::new("Recover unsaved work?", text)
            .answer("Recover", recover)
            .answer("Discard", discard)
            .way_out("Later")
            .for_any_job(),
    );
}
