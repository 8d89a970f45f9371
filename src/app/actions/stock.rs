//! Marking plates as cut, and drawing on the stock library.

use crate::app::dialogs::Question;
use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::files::NotFollowed;
use crate::job::{Job, Marking, StockLibrary, counted, name_plates};
use std::sync::Arc;

const UNMARK: &str = "Unmark as cut";

/// Marks the plate in view as cut, or unmarks it.
pub(crate) fn toggle_cut(bench: &mut Workbench) {
    let index = bench.plate_index();
    if bench.job().plates[index].is_cut() { unmark(bench, index) } else { mark_as_cut(bench, &[index]) }
}

/// All in one step to undo. It asks about those that the library has struck off before.
pub(crate) fn mark_as_cut(bench: &mut Workbench, plates: &[usize]) {
    // A library that cannot be read refuses to follow, and says why then.
    let (library, file) = (bench.read_stock_library().unwrap_or_default(), bench.document.path());
    let marked = bench.job().marked(plates, Marking::Cut, file, &library);
    let is_known = |&plate: &usize| marked.plates[plate].cut.is_some_and(|id| library.has_cut(id));
    let (known, new): (Vec<usize>, Vec<usize>) = plates.iter().partition(|plate| is_known(plate));
    if known.is_empty() {
        return adopt_marks(bench, marked);
    }
    let cut_again =
        bench.job().marked(&new, Marking::Cut, file, &library).marked(&known, Marking::CutAgain, file, &library);
    let (same, choice) = match known.len() {
        1 => ("The same plate", "Is this the same plate, or has it been cut once more?"),
        _ => ("The same plates", "Are these the same plates, or have they been cut once more?"),
    };
    let text = format!(
        "The stock library has struck off {} before: in another window, or with a mark that was not saved \
         or was only unlocked. {choice}",
        name_plates(&known).to_lowercase()
    );
    let question = Question::new("Already struck off", text)
        .answer(same, bench.in_this_job(|bench| adopt_marks(bench, marked)))
        .answer("Cut once more", bench.in_this_job(|bench| adopt_marks(bench, cut_again)));
    bench.open_dialog(question);
}

/// Marks a plate as cut, with the parts from this position in its program on left to be nested again.
pub(crate) fn abandon(bench: &mut Workbench, plate: usize, position: usize) {
    let (library, mut job) = (bench.read_stock_library().unwrap_or_default(), bench.job().clone());
    let uncut = match job.leave_uncut(plate, position) {
        Ok(uncut) => uncut,
        Err(error) => return bench.fail(format!("{}.", wording::sentence(error))),
    };
    let job = job.marked(&[plate], Marking::Cut, bench.document.path(), &library);
    bench.restock_for(Arc::new(job.clone()), move |bench, followed| match followed {
        Ok(()) => {
            bench.commit_marks("Abandon a plate", job);
            bench.inform(format!(
                "Plate {} is abandoned. Nest again for the {} that it left uncut.",
                plate + 1,
                counted(uncut, "part")
            ));
        }
        Err(why) => bench.tell_not_followed(why),
    });
}

fn adopt_marks(bench: &mut Workbench, marked: Job) {
    bench.restock_for(Arc::new(marked.clone()), |bench, followed| match followed {
        Ok(()) => bench.commit_marks("Mark as cut", marked),
        Err(why) => bench.tell_not_followed(why),
    });
}

fn unmark(bench: &mut Workbench, index: usize) {
    let job = bench.job().marked(&[index], Marking::Uncut, None, &StockLibrary::default());
    bench.restock_for(Arc::new(job.clone()), move |bench, followed| match followed {
        Ok(()) => bench.commit_marks(UNMARK, job),
        Err(NotFollowed::Used(used)) => offer_to_unlock(bench, index, &wording::sentence(used)),
        Err(NotFollowed::File(error)) => offer_to_unlock(bench, index, &error.to_string()),
    });
}

fn offer_to_unlock(bench: &mut Workbench, index: usize, why: &str) {
    let text = format!("{why}.\n\nYou can still unlock this plate, and leave the library as it is.");
    let job = bench.job().marked(&[index], Marking::OnlyUnlock, None, &StockLibrary::default());
    let unlock = bench.in_this_job(|bench| bench.commit_marks(UNMARK, job));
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
