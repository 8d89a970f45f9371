//! Changes to the job, and taking them back.

use super::document::Undo;
use super::{Document, Workbench};
use crate::app::wording;
use crate::files::preset_library::PresetLibrary;
use crate::job::{EditError, EditNote, Edited, Job, ManualEdits, Plate};
use std::sync::Arc;

impl Workbench {
    /// Takes a change through the library's door for edits, and adds undo, the dirty mark and replanning.
    ///
    /// `name` follows "Undo" in the menu. A change that makes no sense is refused with a message, and one that
    /// withdraws a posted plate waits for the user to agree.
    /// Returns whether the job changed.
    pub(crate) fn edit(&mut self, name: &str, change: impl FnOnce(&mut Job)) -> bool {
        self.commit_change(name, Undo::ByItself, Box::new(change))
    }

    /// Like [`Self::edit`], but an unbroken series of the same name is undone at once.
    pub(crate) fn edit_in_series(&mut self, name: &str, change: impl FnOnce(&mut Job)) -> bool {
        let joins_last = self.series_revision == Some(self.revision()) && self.document.undo_name() == Some(name);
        let undo = if joins_last { Undo::WithLast } else { Undo::ByItself };
        let has_changed = self.commit_change(name, undo, Box::new(change));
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

    /// Like [`Self::edit`], on the hand work of a part of the plate in view, or of its drawing.
    pub(crate) fn edit_by_hand(&mut self, name: &str, parts: &[usize], change: impl Fn(&mut ManualEdits)) -> bool {
        let (plate, copies) = (self.plate, self.copies);
        self.edit(name, |job| {
            for &part in parts {
                job.set_by_hand(plate, part, copies, &change);
            }
        })
    }

    /// The change is boxed, or all that follows would be compiled again for each edit of the window.
    fn commit_change(&mut self, name: &str, undo: Undo, change: Box<dyn FnOnce(&mut Job) + '_>) -> bool {
        let (plate, card) = (self.plate, if self.edits_whole_card { self.card_in_view() } else { Vec::new() });
        self.commit(name, undo, |before, library| {
            before.edited(
                || library.shop(),
                |job| {
                    change(job);
                    if card.len() > 1 {
                        job.repeat_edit(before, plate, &card);
                    }
                },
            )
        })
    }

    pub(crate) fn undo(&mut self) {
        self.step_through_history(self.document.job_after_undo(), Document::undo);
    }

    pub(crate) fn redo(&mut self) {
        self.step_through_history(self.document.job_after_redo(), Document::redo);
    }

    /// Takes a job that differs in what is posted, cut or scrapped. No other edit may do that.
    pub(crate) fn commit_marks(&mut self, name: &str, job: Job) {
        if self.must_wait_for_stock() {
            return;
        }
        let before = self.snapshot();
        self.document.commit(name, job, self.plate, Undo::ByItself);
        self.reserve_stock(&before);
        self.selection.clear();
        self.refresh();
    }

    /// `edit` gets the job and the shop's files.
    pub(super) fn commit(
        &mut self,
        name: &str,
        undo: Undo,
        edit: impl FnOnce(&Job, &PresetLibrary) -> Result<Edited, EditError>,
    ) -> bool {
        if self.must_wait_for_stock() {
            return false;
        }
        let before = self.snapshot();
        let Edited { job, notes, .. } = match edit(&before, &self.library()) {
            Ok(edited) => edited,
            Err(error) => {
                let text = format!("{}. Nothing was changed.", wording::sentence(&error));
                if matches!(error, EditError::Cut(_)) {
                    self.warn(text)
                } else {
                    self.fail(text)
                }
                return false;
            }
        };
        let withdrawals = job.withdrawals_since(&before);
        if withdrawals.is_empty() {
            return self.take_edit(name, undo, job, &notes);
        }
        let name = name.to_owned();
        self.confirm_withdrawals(&withdrawals, move |bench| _ = bench.take_edit(&name, Undo::ByItself, job, &notes));
        false
    }

    fn take_edit(&mut self, name: &str, undo: Undo, job: Job, notes: &[EditNote]) -> bool {
        let before = self.snapshot();
        if !self.document.commit(name, job, self.plate, undo) {
            return false;
        }
        self.settings.learn_from_edit(&before, self.document.job());
        self.reserve_stock(&before);
        self.refresh();
        self.tell_of(notes);
        if self.has_other_bends_than(&before) {
            self.follow_bend_table();
        }
        true
    }

    /// What followed from an edit.
    pub(crate) fn tell_of(&mut self, notes: &[EditNote]) {
        const MOST_TOLD: usize = 6;
        let units = self.units();
        let lines = |is_warning: bool| {
            let own = notes.iter().filter(|note| note.is_warning() == is_warning).take(MOST_TOLD);
            Vec::from_iter(own.map(|note| format!("{}.", wording::sentence(note.text(units))))).join("\n")
        };
        let [routine, warnings] = [false, true].map(lines);
        if !routine.is_empty() {
            self.inform(routine);
        }
        if !warnings.is_empty() {
            self.warn(warnings);
        }
    }

    fn step_through_history(&mut self, next: Option<Arc<Job>>, step: fn(&mut Document) -> Option<usize>) {
        let Some(next) = next else { return };
        self.confirm_withdrawals(&next.withdrawals_since(self.job()), move |bench| {
            bench.restock_for(next, move |bench, followed| match followed {
                Ok(()) => bench.take_step(step),
                Err(why) => bench.tell_not_followed(why),
            });
        });
    }

    fn take_step(&mut self, step: fn(&mut Document) -> Option<usize>) {
        let drawings = |bench: &Self| bench.parts().iter().map(|part| part.drawing).collect::<Vec<_>>();
        let before = drawings(self);
        let chosen = self.drawing.map(|drawing| self.job().drawings[drawing].id);
        let old = self.snapshot();
        let Some(plate) = step(&mut self.document) else { return };
        self.remember_metals(self.job().answers_changed_from(&old));
        self.reserve_stock(&old);
        let still_chosen = chosen.and_then(|id| self.job().drawing_index(id));
        if std::mem::replace(&mut self.drawing, still_chosen) != still_chosen {
            // The same indices would now mean other drawings.
            self.chosen_rows.clear();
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
