//! Changes to the job, and taking them back.

use super::document::Undo;
use super::{Document, Workbench};
use crate::app::wording;
use crate::job::{Job, Plate, counted};
use std::sync::Arc;

/// What an edit does about the groups of the plates that it touches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Groups {
    Mended,
    /// Nesting has formed them.
    AsGiven,
}

impl Workbench {
    /// The one door for every change to the job. It gives undo, the dirty mark and replanning.
    ///
    /// `name` follows "Undo" in the menu. A change that makes no sense is refused with a message.
    /// Returns whether the job changed.
    pub(crate) fn edit(&mut self, name: &str, change: impl FnOnce(&mut Job)) -> bool {
        self.commit(name, Undo::ByItself, Groups::Mended, change)
    }

    /// Like [`Self::edit`], but an unbroken series of the same name is undone at once.
    pub(crate) fn edit_in_series(&mut self, name: &str, change: impl FnOnce(&mut Job)) -> bool {
        let joins_last = self.series_revision == Some(self.revision()) && self.document.undo_name() == Some(name);
        let undo = if joins_last { Undo::WithLast } else { Undo::ByItself };
        let has_changed = self.commit(name, undo, Groups::Mended, change);
        if has_changed {
            self.series_revision = Some(self.revision());
        }
        has_changed
    }

    /// Like [`Self::edit`], on the plate in view.
    pub(crate) fn edit_plate(&mut self, name: &str, change: impl FnOnce(&mut Plate)) -> bool {
        let index = self.plate;
        self.plate().is_some() && self.edit(name, |job| change(&mut job.plates[index]))
    }

    pub(crate) fn undo(&mut self) {
        self.step_through_history(self.document.job_after_undo(), Document::undo);
    }

    pub(crate) fn redo(&mut self) {
        self.step_through_history(self.document.job_after_redo(), Document::redo);
    }

    /// Takes a job that differs in which plates are cut. No other edit may do that.
    pub(crate) fn commit_marks(&mut self, name: &str, job: Job) {
        if self.must_wait_for_stock() {
            return;
        }
        match self.document.commit(name, job, self.plate, Undo::ByItself) {
            Ok(_) => self.selection.clear(),
            Err(error) => self.fail(format!("{}. Nothing was changed.", wording::sentence(error))),
        }
        self.refresh();
    }

    pub(super) fn commit(&mut self, name: &str, undo: Undo, groups: Groups, change: impl FnOnce(&mut Job)) -> bool {
        if self.must_wait_for_stock() {
            return false;
        }
        let before = self.snapshot();
        let mut job = Job::clone(&before);
        change(&mut job);
        let search = self.needs_sets(&job).then(|| self.find_sets(&mut job));
        let is_mended = groups == Groups::Mended && job.validate().is_ok();
        let mended = if is_mended { job.mend_groups_since(&before) } else { Default::default() };
        match job.keep_cut_plates(&before) {
            Ok(None) => {}
            Ok(Some(_)) if job != *before => {}
            Ok(Some(cut)) | Err(cut) => {
                self.warn(format!("{}. Nothing was changed.", wording::sentence(cut)));
                return false;
            }
        }
        match self.document.commit(name, job, self.plate, undo) {
            Ok(false) => false,
            Ok(true) => {
                self.settings.learn_from_edit(&before, self.document.job());
                self.refresh();
                if let Some(search) = search {
                    self.tell_of_sets(search);
                }
                self.tell_of_groups(mended.respaced, mended.left_stale);
                true
            }
            Err(error) => {
                self.fail(format!("{}. Nothing was changed.", wording::sentence(error)));
                false
            }
        }
    }

    fn tell_of_groups(&mut self, respaced: usize, left_stale: usize) {
        if respaced > 0 {
            self.inform(format!("Re-spaced {} for the kerf.", counted(respaced, "group")));
        }
        if left_stale > 0 {
            self.warn(format!(
                "{} could not be re-spaced for the kerf, for want of room or because of a lock. \
                 The Review tab lists the places. Make room, unlock or nest again.",
                counted(left_stale, "group")
            ));
        }
    }

    fn step_through_history(&mut self, next: Option<Arc<Job>>, step: fn(&mut Document) -> Option<usize>) {
        let Some(next) = next else { return };
        self.restock_for(next, move |bench, followed| match followed {
            Ok(()) => bench.take_step(step),
            Err(why) => bench.tell_not_followed(why),
        });
    }

    fn take_step(&mut self, step: fn(&mut Document) -> Option<usize>) {
        let drawings = |bench: &Self| bench.parts().iter().map(|part| part.drawing).collect::<Vec<_>>();
        let before = drawings(self);
        let drawing_count = self.job().drawings.len();
        let Some(plate) = step(&mut self.document) else { return };
        // The same indices would now mean other drawings.
        if self.job().drawings.len() != drawing_count {
            self.drawing = None;
        }
        if drawings(self) != before {
            self.selection.clear();
        }
        if plate != self.plate {
            self.show_plate(plate);
        }
        self.refresh();
    }
}
