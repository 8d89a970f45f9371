//! One plan for identical plates.

use super::processor::PlateProcessor;
use super::result::PlateResult;
use crate::cutting::result::{Cut, Obstacle};
use crate::job::{Job, Pattern, Plate};

impl PlateProcessor<'_> {
    /// Like [`Self::process_until`], but identical plates get the plan of the job's first, however they list their
    /// parts.
    ///
    /// So a plate's program, and a restart of it, never depend on which of them was planned.
    pub(crate) fn process_pattern(&self, plate: &Plate, is_cancelled: &dyn Fn() -> bool) -> Option<PlateResult> {
        let pattern = Pattern::of(self.job, plate);
        let alike = self.job.plates.iter().filter(|other| other.parts.len() == plate.parts.len());
        match alike
            .map(|other| (other, Pattern::of(self.job, other)))
            .find(|(_, other)| other.is_identical_to(&pattern))
        {
            Some((first, own)) => {
                Some(self.process_until(first, is_cancelled)?.with_part_indices(&own.indices_in(&pattern)))
            }
            None => self.process_until(plate, is_cancelled),
        }
    }
}

impl PlateResult {
    /// This plan of the plate with the index `from`, as that of the identical plate `to`.
    pub(crate) fn carried_over(&self, job: &Job, from: usize, to: usize) -> Self {
        let [own, theirs] = [from, to].map(|index| Pattern::of(job, &job.plates[index]));
        Self { material: job.material_of(&job.plates[to]), ..self.clone().with_part_indices(&own.indices_in(&theirs)) }
    }

    /// `indices` has the new index of each part.
    fn with_part_indices(mut self, indices: &[usize]) -> Self {
        let renumber = |part: &mut usize| *part = indices[*part];
        let renumber_in = |cut: &mut Cut| {
            for obstacle in cut.releases.iter_mut().map(|release| &mut release.what).chain(&mut cut.rapid.blocked_by) {
                if let Obstacle::Piece { part, .. } = obstacle {
                    renumber(part);
                }
            }
        };
        for part in self.parts.iter_mut().chain(&mut self.already_cut) {
            renumber(&mut part.part);
            for cut in &mut part.cuts {
                renumber_in(cut);
            }
        }
        for cut in &mut self.cut_offs {
            renumber_in(cut);
        }
        for part in self.tabs.iter_mut().map(|tab| &mut tab.part).chain(&mut self.held_parts) {
            renumber(part);
        }
        self.held_parts.sort_unstable();
        for part in self.findings.iter_mut().filter_map(|finding| finding.part.as_mut()) {
            renumber(part);
        }
        self
    }
}
