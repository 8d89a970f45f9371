//! The one door through which every change to a job goes, from the window, the command line or another program.

use crate::job::{EditNote, Job, JobError, Material, Plate, PlateIsCut, Shop};

/// A job after a change, with all that follows from the change.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edited {
    pub job: Job,
    /// What followed, that the user should hear of.
    pub notes: Vec<EditNote>,
}

/// Why a change cannot stand.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    #[error(transparent)]
    Invalid(#[from] JobError),
    #[error(transparent)]
    Cut(#[from] PlateIsCut),
}

impl Job {
    /// This job after `change`, which is refused if it makes no sense or would alter a plate that is cut.
    ///
    /// New plates and drawings get ids, new materials get the shop's answers and parameter sets, and groups are
    /// re-spaced for a new kerf. A posted plate that it is meant for is withdrawn. `shop` is only called when it is
    /// needed, as it may read files.
    pub fn edited(&self, shop: impl FnOnce() -> Shop, change: impl FnOnce(&mut Self)) -> Result<Edited, EditError> {
        let mut job = self.clone();
        change(&mut job);
        job.settle_posted_plates(self);
        let mut notes = job.take_in(self, shop)?;
        notes.extend(job.withdrawals_since(self).into_iter().map(EditNote::Withdrawn));
        notes.extend(job.settle_revisions().into_iter().map(EditNote::Revised));
        let mended = job.mend_groups_since(self);
        if mended.respaced > 0 {
            notes.push(EditNote::GroupsRespaced(mended.respaced));
        }
        if mended.left_stale > 0 {
            notes.push(EditNote::GroupsLeftStale(mended.left_stale));
        }
        job.passing_cut_plates(self).map(|job| Edited { job, notes })
    }

    /// This job with the plates of a nesting run, whose groups stay as the run has formed them.
    pub fn laid_out(&self, shop: impl FnOnce() -> Shop, plates: Vec<Plate>) -> Result<Edited, EditError> {
        let mut job = Self { plates, ..self.without_layout() };
        let notes = job.take_in(self, shop)?;
        job.passing_cut_plates(self).map(|job| Edited { job, notes })
    }

    /// Checks what is new since `before`, and gives it what it lacks.
    fn take_in(&mut self, before: &Self, shop: impl FnOnce() -> Shop) -> Result<Vec<EditNote>, JobError> {
        self.validate()?;
        self.give_ids();
        self.forget_old_tool_paths();
        let has_new_head = self.machine.has_torch() != before.machine.has_torch();
        if !has_new_head && self.machine.name == before.machine.name && !self.has_materials_beyond(before) {
            return Ok(Vec::new());
        }
        let (shop, mut notes) = (shop(), Vec::new());
        if has_new_head {
            notes = shop.swap_sets(self);
        }
        notes.extend(shop.equip(self));
        Ok(notes)
    }

    fn has_materials_beyond(&self, before: &Self) -> bool {
        let [own, known] = [self, before].map(|job| [job.materials(), job.named_materials()]);
        let is_among = |material: &Material, others: &[Material]| {
            others.iter().any(|other| other.is_same(material) && other.metal() == material.metal())
        };
        own.iter().zip(&known).any(|(own, known)| own.iter().any(|material| !is_among(material, known)))
    }

    /// A change to all plates passes the cut ones by. One that is to nothing but a cut plate is refused.
    fn passing_cut_plates(mut self, before: &Self) -> Result<Self, EditError> {
        match self.keep_cut_plates(before)? {
            Some(cut) if self == *before => Err(cut.into()),
            _ => Ok(self),
        }
    }
}
