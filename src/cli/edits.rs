//! Takes the changes that flags ask for through the library's door for edits.

use super::outcome::Failure;
use super::output;
use crate::files;
use crate::job::{EditError, EditNote, Job, Shop};
use std::path::Path;

/// Makes a change, and returns its own notes with those of what followed from it. After an error the job is as it was.
pub(super) fn edit(
    job: &mut Job,
    shop: &Shop,
    change: impl FnOnce(&mut Job) -> Result<Vec<EditNote>, Failure>,
) -> Result<Vec<EditNote>, Failure> {
    let mut changed = job.clone();
    let mut notes = change(&mut changed)?;
    let edited = job.edited(|| shop.clone(), |job| *job = changed).map_err(|error| match error {
        // The inputs were checked as they were read, so what is wrong now came from a flag.
        EditError::Invalid(_) => Failure::usage(error),
        EditError::Cut(_) => Failure::new(error),
    })?;
    *job = edited.job;
    for note in edited.notes {
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    Ok(notes)
}

/// [`edit`] for a change that has no notes of its own. It prints those that follow.
pub(super) fn edit_and_tell(
    job: &mut Job,
    shop: &Shop,
    change: impl FnOnce(&mut Job) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let notes = edit(job, shop, |job| change(job).map(|()| Vec::new()))?;
    print_notes(job, &notes);
    Ok(())
}

pub(super) fn print_notes(job: &Job, notes: &[EditNote]) {
    for note in notes {
        match note {
            // The summaries name each material's set.
            EditNote::SetFound { has_plates: false, .. } => {}
            EditNote::SetFound { .. } | EditNote::SetSwapped { .. } | EditNote::GroupsRespaced(_) => {
                output::note(note.text(job.units))
            }
            _ => output::warn(note.text(job.units)),
        }
    }
}

/// Saves a job, and brings the stock that is reserved for it up to date.
pub(super) fn save(job: &Job, path: &Path) -> Result<(), Failure> {
    files::save_job(job, path)?;
    reserve(job, path)
}

pub(super) fn reserve(job: &Job, path: &Path) -> Result<(), Failure> {
    if job.code.is_some() && job.draws_on_library() {
        for warning in super::stock::file()?.reserve(job, &files::file_stem(path)) {
            output::warn(warning);
        }
    }
    Ok(())
}
