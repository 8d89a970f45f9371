//! Marking plates as cut, and keeping those that are as they were.

use crate::job::model::ids::CutId;
use crate::job::{Drawing, Job, Part, Plate, StockLibrary};
use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

/// An edit would change the plate with this index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("plate {} is marked as cut, so it cannot be changed until it is unmarked", .0 + 1)]
pub struct PlateIsCut(pub usize);

/// What is done to a plate's mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Marking {
    Cut,
    /// The same layout was cut once more, so the library strikes off another plate.
    CutAgain,
    Uncut,
    /// Unmarks it without the library following.
    OnlyUnlock,
}

impl Job {
    /// The id to mark a plate with. The same plate of the same file gets the same one, so that the library knows it
    /// again in a second window, or after a mark that was not saved. Without a file, it is new each time.
    fn cut_id(&self, index: usize, file: Option<&Path>) -> CutId {
        if let Some(id) = self.plates[index].struck_off.filter(|&id| self.plate_cut_as(id).is_none()) {
            return id;
        }
        let Some(file) = file else { return fastrand::u64(..) };
        let (plate, mut hasher) = (&self.plates[index], DefaultHasher::new());
        let is_alike = |other: &&Plate| other.shape == plate.shape && other.parts == plate.parts;
        file.canonicalize().as_deref().unwrap_or(file).hash(&mut hasher);
        format!("{:?} {:?} {:?}", plate.shape, self.material_of(plate), plate.parts).hash(&mut hasher);
        // A file may be written anew for another order, with other drawings at the same places.
        for drawing in BTreeSet::from_iter(plate.parts.iter().map(|part| part.drawing)) {
            let Drawing { name, region, .. } = &self.drawings[drawing];
            (name, region.area().to_bits()).hash(&mut hasher);
        }
        let mut id = hasher.finish().wrapping_add(self.plates[..index].iter().filter(is_alike).count() as u64);
        while self.plate_cut_as(id).is_some() {
            id = id.wrapping_add(1);
        }
        id
    }

    /// This job with the plates of these indices marked or unmarked. No other edit may do that.
    ///
    /// `file` is where it is saved. The same marks get the same ids, so a mark that was cut short can be made again.
    pub(crate) fn marked(
        &self,
        plates: &[usize],
        marking: Marking,
        file: Option<&Path>,
        library: &StockLibrary,
    ) -> Self {
        let next = |id: CutId| fastrand::Rng::with_seed(id).u64(..);
        let mut job = self.clone();
        for &index in plates {
            match (marking, job.plates[index].cut) {
                (Marking::Cut, Some(_)) => {}
                (Marking::Cut, None) => job.mark_cut(index, job.cut_id(index, file)),
                (Marking::CutAgain, Some(id)) => job.mark_cut(index, next(id)),
                (Marking::CutAgain, None) => {
                    let mut id = job.cut_id(index, file);
                    while library.has_cut(id) || job.plate_cut_as(id).is_some() {
                        id = next(id);
                    }
                    job.mark_cut(index, id);
                }
                (Marking::Uncut, _) => _ = job.plates[index].unmark(),
                (Marking::OnlyUnlock, _) => job.plates[index].only_unlock(),
            }
        }
        job.settle_revisions();
        job
    }

    /// From now on the plate names its material itself, as its stock may change.
    pub(crate) fn mark_cut(&mut self, index: usize, id: CutId) {
        self.keep_label_numbers(index);
        let material = self.material_of(&self.plates[index]);
        let plate = &mut self.plates[index];
        (plate.material, plate.cut, plate.struck_off) = (material, Some(id), None);
    }

    pub(crate) fn plate_cut_as(&self, id: CutId) -> Option<usize> {
        self.plates.iter().position(|plate| plate.cut == Some(id))
    }

    /// The index and the id of each plate that is cut here, but not in `other`.
    pub(crate) fn cuts_beyond(&self, other: &Self) -> Vec<(usize, CutId)> {
        let cuts = self.plates.iter().enumerate().filter_map(|(index, plate)| Some((index, plate.cut?)));
        cuts.filter(|&(_, id)| other.plate_cut_as(id).is_none()).collect()
    }

    /// After an edit, puts the cut plates back as they were `before`, so that a change to all plates passes them by.
    /// Returns the first that had been changed. An edit that adds, removes or redraws their parts cannot stand.
    pub(super) fn keep_cut_plates(&mut self, before: &Self) -> Result<Option<PlateIsCut>, PlateIsCut> {
        let mut first_changed = None;
        for (old_index, old) in before.plates.iter().enumerate() {
            let Some(id) = old.cut else { continue };
            let index = self.plate_cut_as(id).ok_or(PlateIsCut(old_index))?;
            let kept = self.as_it_was(&self.plates[index], before, old).ok_or(PlateIsCut(old_index))?;
            if kept != self.plates[index] {
                first_changed.get_or_insert(PlateIsCut(old_index));
                self.plates[index] = kept;
            }
        }
        Ok(first_changed)
    }

    /// The plate `old` of the job `before`, as a plate of this job. `None` if `new` has other parts.
    pub(super) fn as_it_was(&self, new: &Plate, before: &Self, old: &Plate) -> Option<Plate> {
        let pairs = || old.parts.iter().zip(&new.parts);
        let is_same_part = |(old, new): (&Part, &Part)| {
            self.drawings.get(new.drawing).is_some_and(|new| is_cut_alike(&before.drawings[old.drawing], new))
        };
        if old.parts.len() != new.parts.len() || !pairs().all(is_same_part) {
            return None;
        }
        // The indices of drawings and stock may have moved.
        let parts = pairs().map(|(old, new)| Part { drawing: new.drawing, ..old.clone() }).collect();
        // An answer to what its name means changes nothing that was cut.
        let material = if old.material.is_same(&new.material) { &new.material } else { &old.material };
        let mut kept = Plate { id: new.id, stock: new.stock, material: material.clone(), parts, ..old.clone() };
        if self.spacing_of(&kept) != before.spacing_of(old) {
            kept.spacing = Some(before.spacing_of(old));
        }
        Some(kept)
    }
}

fn is_cut_alike(old: &Drawing, new: &Drawing) -> bool {
    (std::sync::Arc::ptr_eq(&old.region, &new.region) || old.region == new.region)
        && (&old.marks, &old.slits) == (&new.marks, &new.slits)
        && old.material.completed_by(&new.material).is_same(&new.material)
}
