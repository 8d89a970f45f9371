//! What an edit does to posted plates: one that is meant for such a plate withdraws it, and any other passes it by.

use crate::job::{Job, Plate, PlateState, name_plates};
use std::collections::BTreeMap;

/// A program that no longer holds for some of its plates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Withdrawal {
    /// Their indices before the change.
    pub plates: Vec<usize>,
    pub file_name: String,
    /// For how many other plates it is still to be run.
    pub runs_left: usize,
}

impl Withdrawal {
    /// What to do at the machine.
    pub fn instruction(&self) -> String {
        match self.runs_left {
            0 => format!("take {} off the machine", self.file_name),
            1 => format!("run {} only once more", self.file_name),
            runs => format!("run {} only {runs} more times", self.file_name),
        }
    }

    pub fn text(&self) -> String {
        let verb = if self.plates.len() == 1 { "is" } else { "are" };
        format!("{} {verb} withdrawn: {}", name_plates(&self.plates).to_lowercase(), self.instruction())
    }
}

impl Plate {
    /// Makes a posted plate a planned one again. A cut plate stays as it is.
    pub fn withdraw(&mut self) {
        if self.state() == PlateState::Posted {
            (self.posting, self.first_number) = (None, None);
            for part in &mut self.parts {
                part.loss = None;
            }
        }
    }
}

impl Job {
    /// The programs of `before` that were still to be cut, and that this job no longer has.
    pub fn withdrawals_since(&self, before: &Self) -> Vec<Withdrawal> {
        let waiting = |job: &Self, index: usize| job.plates[index].state() == PlateState::Posted;
        let mut by_file = BTreeMap::<String, Vec<usize>>::new();
        for (index, old) in before.plates.iter().enumerate().filter(|&(index, _)| waiting(before, index)) {
            let Some(posting) = &old.posting else { continue };
            let now = self.plate_index(old).and_then(|own| self.plates[own].posting.as_ref());
            if now.is_none_or(|now| now.revision < posting.revision) {
                by_file.entry(posting.file_name()).or_default().push(index);
            }
        }
        let withdrawal = |(file_name, plates): (String, Vec<usize>)| {
            let revision = before.plates[plates[0]].posting.as_ref().map(|posting| posting.revision);
            let postings = (0..self.plates.len()).filter(|&index| waiting(self, index));
            let postings = postings.filter_map(|index| self.plates[index].posting.as_ref());
            let runs_left =
                postings.filter(|own| own.file_name() == file_name && Some(own.revision) == revision).count();
            Withdrawal { plates, file_name, runs_left }
        };
        by_file.into_iter().map(withdrawal).collect()
    }

    /// An edit is meant for a posted plate if it moves, adds or removes parts there, or changes nothing else.
    pub(super) fn settle_posted_plates(&mut self, before: &Self) {
        let mut touched = Vec::new();
        for old in before.plates.iter().filter(|old| old.state() == PlateState::Posted) {
            let Some(index) = self.plate_index(old).filter(|&index| self.plates[index].posting == old.posting) else {
                continue;
            };
            let new = &self.plates[index];
            let has_moved = old.parts.iter().zip(&new.parts).any(|(old, new)| old.pose != new.pose);
            let unchanged = if has_moved { None } else { self.as_it_was(new, before, old) };
            match unchanged {
                None => self.plates[index].withdraw(),
                Some(mut kept) => {
                    // A lock changes no cut.
                    for (kept, new) in kept.parts.iter_mut().zip(&new.parts) {
                        kept.locked = new.locked;
                    }
                    if kept != *new {
                        touched.push((index, kept));
                    }
                }
            }
        }
        for (index, kept) in &mut touched {
            std::mem::swap(&mut self.plates[*index], kept);
        }
        if !touched.is_empty() && self == before {
            for (index, changed) in touched {
                self.plates[index] = changed;
                self.plates[index].withdraw();
            }
        }
    }

    /// This job after a change of settings for one export, which reaches its posted plates too.
    pub(crate) fn with_settings<Error>(
        &self,
        change: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let mut job = self.clone();
        for plate in &mut job.plates {
            plate.posting = None;
        }
        // They keep the revisions that they were posted with.
        for drawing in &mut job.drawings {
            drawing.replaced_by = None;
        }
        change(&mut job)?;
        for (drawing, own) in job.drawings.iter_mut().zip(&self.drawings) {
            drawing.replaced_by = own.replaced_by;
        }
        for (plate, own) in job.plates.iter_mut().zip(&self.plates) {
            plate.posting.clone_from(&own.posting);
        }
        job.tool_paths.clone_from(&self.tool_paths);
        Ok(job)
    }
}
