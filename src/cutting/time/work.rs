//! Shares the work of a plan out over its parts.

use super::timeline::Activity;
use crate::costing::Work;
use crate::cutting::{CutKind, PlateResult};
use crate::job::{Job, Plate};
use std::collections::BTreeMap;

impl PlateResult {
    /// The time, length and pierces of each part, with the rapids that lead to its cuts.
    ///
    /// All share the cut-offs alike, and the parts of a group its cuts by the lengths of their outlines.
    pub(crate) fn work_per_part(&self, job: &Job, plate: &Plate) -> Vec<Work> {
        let mut work = vec![Work::default(); plate.parts.len()];
        let (mut of_groups, mut shared) = (BTreeMap::new(), Work::default());
        let cuts: Vec<_> = self.cuts().collect();
        for span in self.timeline(job).spans {
            let own = match cuts[span.cut] {
                (Some(part), cut) if cut.kind == CutKind::Group => {
                    of_groups.entry(plate.parts[part].group).or_insert_with(Work::default)
                }
                (Some(part), _) => &mut work[part],
                (None, _) => &mut shared,
            };
            own.secs += span.duration_secs;
            match span.activity {
                Activity::Cut => {
                    (own.cut_length, own.beam_secs) =
                        (own.cut_length + span.path.length(), own.beam_secs + span.duration_secs)
                }
                Activity::Pierce => {
                    (own.pierces, own.beam_secs) = (own.pierces + 1.0, own.beam_secs + span.duration_secs)
                }
                _ => {}
            }
        }
        let outline = |index: usize| job.drawings[plate.parts[index].drawing].region.outline.length();
        for (group, own) in of_groups {
            let members: Vec<usize> = (0..work.len()).filter(|&index| plate.parts[index].group == group).collect();
            let whole: f64 = members.iter().map(|&index| outline(index)).sum();
            for index in members {
                work[index] = work[index].plus(own.times(outline(index) / whole));
            }
        }
        let share = shared.times(1.0 / work.len() as f64);
        work.into_iter().map(|own| own.plus(share)).collect()
    }
}
