//! The rest of a plan, for a plate that was stopped part way.

use super::PlateResult;
use super::cut::CutKind;
use super::rapid_path::RapidPath;
use crate::geometry::{Bounds, BoxIndex};

impl PlateResult {
    /// The rest of the plan, from `parts[position]` on. The rapids still keep clear of what was cut before.
    ///
    /// It begins head up, so it is only for a machine that can lift.
    /// Of that part, the first so many cuts of [`CutKind::Group`] are left out, and what comes before them.
    pub fn restarted_within(&self, position: usize, skipped_cuts: usize) -> Option<Self> {
        let (done, rest) = self.parts.split_at_checked(position).filter(|(_, rest)| !rest.is_empty())?;
        let mut result = Self {
            parts: rest.to_vec(),
            cut_offs: self.cut_offs.clone(),
            already_cut: [&self.already_cut, done].concat(),
            skipped_cuts,
            tabs: self.tabs.clone(),
            held_parts: self.held_parts.clone(),
            findings: self.findings.clone(),
            material: self.material.clone(),
        };
        if skipped_cuts > 0 {
            let cuts = &mut result.parts[0].cuts;
            let first = (0..cuts.len()).filter(|&index| cuts[index].kind == CutKind::Group).nth(skipped_cuts)?;
            cuts.drain(..first);
        }
        // Nothing says that the pierces before the restart were really made.
        let pierces = result.cuts().filter(|(_, cut)| cut.kind == CutKind::Pierce);
        let pierces = BoxIndex::new(pierces.map(|(_, cut)| Bounds::of([cut.pierce()])));
        for cut in result.parts.iter_mut().flat_map(|part| &mut part.cuts) {
            cut.is_pre_pierced &= pierces.meeting(Bounds::of([cut.pierce()])).next().is_some();
        }
        if let Some(first) = result.cuts_mut().next() {
            first.rapid = RapidPath::lifted(first.rapid.waypoints[0], first.pierce(), None);
        }
        Some(result)
    }

    /// What the operator must see to when this is the rest of a plate, and it begins among a group's cuts.
    pub fn restart_warning(&self) -> Option<&'static str> {
        let is_restart = !self.already_cut.is_empty() || self.skipped_cuts > 0;
        let mut outer_cuts = self.cuts().filter(|(_, cut)| cut.kind == CutKind::Group || cut.contour == Some(0));
        let is_within_group = outer_cuts.next().is_some_and(|(_, cut)| cut.starts_in_kerf);
        (is_restart && is_within_group).then_some("the restart begins within a group: all cuts before it must be whole, and parts that have come loose beside it must be taken out first")
    }
}
