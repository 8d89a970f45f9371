//! How far a job's plates have come, by what is recorded of their posting.

use super::posting::{Loss, PlateState, ToolPath};
use crate::job::{Job, Plate, Process};
use std::collections::BTreeSet;
use std::sync::Arc;

impl Plate {
    pub fn state(&self) -> PlateState {
        match (self.cut, &self.posting) {
            (Some(_), _) => PlateState::Cut,
            (None, Some(_)) => PlateState::Posted,
            (None, None) => PlateState::Planned,
        }
    }

    /// Whether nesting, and any change to all plates, leaves it as it is.
    pub(crate) fn is_fixed(&self) -> bool {
        self.state() != PlateState::Planned
    }

    /// Whether it was given up half cut.
    pub(crate) fn is_abandoned(&self) -> bool {
        self.parts.iter().any(|part| part.loss == Some(Loss::Uncut))
    }

    /// `Posted as order-01.cnc, revision 2 of 2026-12-31`, `Cut`.
    pub(crate) fn describe_state(&self) -> String {
        let state = match self.state() {
            PlateState::Planned => "Not posted",
            PlateState::Posted => "Posted",
            PlateState::Cut if self.is_abandoned() => "Abandoned half cut",
            PlateState::Cut => "Cut",
        };
        match &self.posting {
            Some(posting) => format!("{state}: {}", posting.describe()),
            None => state.to_owned(),
        }
    }
}

impl Job {
    /// The number of each plate in the names of its programs. A posted plate keeps its own, and the others pass it by.
    pub(crate) fn program_numbers(&self) -> Vec<u32> {
        let own = |plate: &Plate| plate.posting.as_ref().map(|posting| posting.number);
        let mut taken: BTreeSet<u32> = self.plates.iter().filter_map(own).collect();
        let (mut numbers, mut last) = (Vec::new(), 0_u32);
        for plate in &self.plates {
            last =
                own(plate).unwrap_or_else(|| (last.saturating_add(1)..).find(|&free| taken.insert(free)).unwrap_or(0));
            numbers.push(last);
        }
        numbers
    }

    /// The revision of a new program for the plates with these numbers.
    pub(crate) fn next_revision(&self, numbers: impl IntoIterator<Item = u32>) -> u32 {
        let last = numbers.into_iter().filter_map(|number| self.revisions.get(&number)).max();
        last.map_or(1, |last| last.saturating_add(1))
    }

    pub(crate) fn tool_path_of(&self, plate: &Plate) -> Option<&Arc<ToolPath>> {
        self.tool_paths.get(&plate.posting.as_ref()?.tool_path)
    }

    /// This job with the settings that a plate was posted with.
    pub(crate) fn as_posted(&self, plate: &Plate) -> Option<Self> {
        let ToolPath { machine, cutting, units, .. } = self.tool_path_of(plate)?.as_ref();
        let processes = vec![Process { material: self.material_of(plate), cutting: cutting.clone() }];
        Some(Self { machine: machine.clone(), cutting: cutting.clone(), units: *units, processes, ..self.clone() })
    }

    /// Whether a plate was posted with other settings than the job has now.
    pub(crate) fn was_posted_otherwise(&self, plate: &Plate) -> bool {
        self.tool_path_of(plate).is_some_and(|sent| {
            (&sent.machine, &sent.cutting, sent.units) != (&self.machine, self.parameters_of(plate), self.units)
                || sent.hand_work != self.hand_work_on(plate)
        })
    }

    /// Drops the tool paths that no plate has any more.
    pub(crate) fn forget_old_tool_paths(&mut self) {
        let used: BTreeSet<u64> =
            self.plates.iter().filter_map(|plate| Some(plate.posting.as_ref()?.tool_path)).collect();
        self.tool_paths.retain(|key, _| used.contains(key));
    }
}
