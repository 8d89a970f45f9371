//! Nesting some of the parts: the others are locked for the length of the run.

use crate::job::{Job, Part, Plate};
use std::collections::BTreeSet;

/// Which parts a run may move or add. Locked parts stay in any case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum NestScope {
    All,
    /// Those that are wanted but on no plate.
    Unplaced,
    /// These parts of one plate.
    Parts {
        plate: usize,
        parts: BTreeSet<usize>,
    },
}

/// The job to nest in the place of the real one.
pub(crate) struct ScopedJob {
    pub job: Job,
    /// For each plate with parts that stay, those that the user has locked.
    locked_by_user: Vec<Vec<Part>>,
}

impl ScopedJob {
    pub(crate) fn new(original: &Job, scope: &NestScope) -> Self {
        let mut job = original.clone();
        for (plate_index, plate) in job.plates.iter_mut().enumerate() {
            for (index, part) in plate.parts.iter_mut().enumerate() {
                part.locked |= match scope {
                    NestScope::All => false,
                    NestScope::Unplaced => true,
                    NestScope::Parts { plate, parts } => *plate != plate_index || !parts.contains(&index),
                };
            }
        }
        if matches!(scope, NestScope::Parts { .. }) {
            job.drawings
                .iter_mut()
                .zip(original.placed_counts())
                .for_each(|(drawing, placed)| drawing.quantity = placed);
        }
        let kept = original.plates.iter().zip(&job.plates).filter(|(_, scoped)| has_locked_part(scoped));
        let locked_by_user =
            kept.map(|(plate, _)| plate.parts.iter().filter(|part| part.locked).cloned().collect()).collect();
        Self { job, locked_by_user }
    }

    /// Where a layout has the plate that had this index. Only one with parts that stay is kept.
    pub(crate) fn new_index(&self, plate: usize) -> Option<usize> {
        let plates = &self.job.plates;
        has_locked_part(plates.get(plate)?).then(|| plates[..plate].iter().filter(|each| has_locked_part(each)).count())
    }

    /// The plates of a layout of [`Self::job`], with only the user's own locks left.
    pub(crate) fn restored(&self, mut plates: Vec<Plate>) -> Vec<Plate> {
        for (plate, locked) in plates.iter_mut().filter(|plate| has_locked_part(plate)).zip(&self.locked_by_user) {
            for part in &mut plate.parts {
                part.locked = part.locked && locked.contains(part);
            }
        }
        plates
    }
}

fn has_locked_part(plate: &Plate) -> bool {
    plate.parts.iter().any(|part| part.locked)
}
