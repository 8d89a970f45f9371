//! Marking plates as cut, and drawing on the stock library.

use crate::app::dialogs::Question;
use crate::app::wording;
use crate::app::workbench::{NotFollowed, Workbench};
use crate::job::{CutId, Job};

/// Marks the plate in view as cut, or unmarks it.
pub(crate) fn toggle_cut(bench: &mut Workbench) {
    let index = bench.plate_index();
    if bench.job().plates[index].is_cut() {
        return unmark(bench, index);
    }
    let id = bench.job().cut_id(index, bench.document.path());
    if !bench.read_stock_library().is_ok_and(|library| library.has_cut(id)) {
        return mark(bench, index, id);
    }
    let text = format!(
        "The stock library has struck off plate {} before: in another window, or with a mark that was not saved \
         or was only unlocked. Is this the same plate, or has it been cut once more?",
        index + 1
    );
    let question = Question::new("Already struck off", text)
        .answer("The same plate", in_this_job(bench, move |bench| mark(bench, index, id)))
        .answer("Cut once more", in_this_job(bench, move |bench| mark(bench, index, Job::new_cut_id())));
    bench.open_dialog(question);
}

/// A file that is dropped on the window can change the job under a question.
fn in_this_job<F: FnOnce(&mut Workbench)>(bench: &Workbench, answer: F) -> impl FnOnce(&mut Workbench) + use<F> {
    let asked_at = bench.revision();
    move |bench| match bench.revision() == asked_at {
        true => answer(bench),
        false => bench.warn("The job has changed since the question was asked, so nothing was done."),
    }
}

fn mark(bench: &mut Workbench, index: usize, id: CutId) {
    let mut job = Job::clone(bench.job());
    job.mark_cut(index, id);
    match bench.restock_for(&job) {
        Ok(()) => bench.commit_marks("Mark as cut", job),
        Err(why) => bench.tell_not_followed(why),
    }
}

fn unmark(bench: &mut Workbench, index: usize) {
    const NAME: &str = "Unmark as cut";
    let mut job = Job::clone(bench.job());
    job.plates[index].cut = None;
    let why = match bench.restock_for(&job) {
        Ok(()) => return bench.commit_marks(NAME, job),
        Err(NotFollowed::Used(used)) => wording::sentence(used),
        Err(NotFollowed::File(error)) => error.to_string(),
    };
    let text = format!("{why}.\n\nYou can still unlock this plate, and leave the library as it is.");
    job.plates[index] = bench.job().plates[index].clone();
    job.plates[index].only_unlock();
    let unlock = in_this_job(bench, |bench| bench.commit_marks(NAME, job));
    bench.open_dialog(Question::new("The stock library cannot follow", text).answer("Only unlock the plate", unlock));
}

pub(crate) fn draw_on_library(bench: &mut Workbench) {
    let library = match bench.read_stock_library() {
        Ok(library) => library,
        Err(why) => return bench.fail(why),
    };
    let mut lack = None;
    if bench.edit("Draw on the stock library", |job| lack = job.draw_on(&library, false)) {
        bench.inform("The job has the library's stock. Nesting takes its remnants first.");
    } else if lack.is_none() {
        bench.inform("The job's stock is up to date with the library.");
    }
    if let Some(lack) = lack {
        bench.warn(format!("{}.", wording::sentence(lack)));
    }
}
