//! An order of cutting that is set by hand. It belongs to its plate, and leaves the other parts in the planner's order.

use super::pin::{Chain, Pin, Place};
use crate::job::{CuttingParameters, Job, Plate, SequenceMethod};
use std::collections::BTreeSet;

impl Job {
    /// The set that the plate with this index is planned with.
    pub(crate) fn parameters_of_mut(&mut self, plate: usize) -> &mut CuttingParameters {
        match self.process_of(plate) {
            Some(index) => &mut self.processes[index].cutting,
            None => &mut self.cutting,
        }
    }

    /// Whether the plate's parts are cut in the order in which it lists them.
    pub(crate) fn is_ordered_by_hand(&self, plate: &Plate) -> bool {
        self.parameters_of(plate).sequence.method == SequenceMethod::Manual
    }

    fn process_of(&self, plate: usize) -> Option<usize> {
        self.process_index(&self.material_of(&self.plates[plate]))
    }
}

impl Plate {
    /// Has the parts with these indices cut one after another at a place, each with its group.
    pub(crate) fn pin(&mut self, parts: &[usize], place: Place) {
        let mut moved = Vec::new();
        for &part in parts {
            if !moved.contains(&part) {
                moved.extend(self.with_their_groups(&BTreeSet::from([part])));
            }
        }
        let mut before = BTreeSet::new();
        if let Place::After(part) = place {
            before = self.with_their_groups(&BTreeSet::from([part]));
        }
        moved.retain(|part| !before.contains(part));
        if moved.is_empty() {
            return;
        }
        for &part in &moved {
            self.parts[part].pin = None;
        }
        let chain = match place {
            Place::First => Chain::First,
            Place::Last => Chain::Last,
            Place::After(part) => self.parts[part].pin.map_or_else(|| self.new_chain(), |pin| pin.chain),
        };
        let mut links = Vec::from_iter(
            (0..self.parts.len()).filter(|&part| self.parts[part].pin.is_some_and(|pin| pin.chain == chain)),
        );
        links.sort_by_key(|&part| self.parts[part].pin);
        if links.is_empty() {
            links.extend(&before);
        }
        let at = match place {
            Place::First => 0,
            Place::Last => links.len(),
            Place::After(_) => links.iter().rposition(|part| before.contains(part)).map_or(0, |last| last + 1),
        };
        links.splice(at..at, moved);
        for (part, rank) in links.into_iter().zip(0..) {
            self.parts[part].pin = Some(Pin { chain, rank });
        }
    }

    /// Leaves the parts with these indices to the planner, each with its group.
    pub(crate) fn unpin(&mut self, parts: &BTreeSet<usize>) {
        for part in self.with_their_groups(parts) {
            self.parts[part].pin = None;
        }
    }

    fn new_chain(&self) -> Chain {
        let taken = BTreeSet::from_iter(self.parts.iter().filter_map(|part| Some(part.pin?.chain)));
        (0..).map(Chain::Within).find(|chain| !taken.contains(chain)).unwrap_or(Chain::Last)
    }
}
