//! Groups under edits by hand: their numbers, their locks, and the rules of their drawings.

use crate::job::{Job, Part, Plate, Sharing};
use std::collections::{BTreeMap, BTreeSet};

/// Hands out the numbers that no group of a plate has.
pub(super) struct GroupNumbers {
    taken: BTreeSet<u32>,
    last: u32,
}

impl GroupNumbers {
    pub(super) fn free_on(plate: &Plate) -> Self {
        Self { taken: plate.parts.iter().filter_map(|part| part.group).collect(), last: 0 }
    }

    pub(super) fn take(&mut self) -> u32 {
        self.last += 1;
        while self.taken.contains(&self.last) {
            self.last += 1;
        }
        self.last
    }

    /// Parts that had one number still have one, which is theirs alone.
    pub(super) fn renumber<'a>(&mut self, parts: impl IntoIterator<Item = &'a mut Part>) {
        let mut new = BTreeMap::new();
        for part in parts {
            part.group = part.group.map(|old| *new.entry(old).or_insert_with(|| self.take()));
        }
    }
}

impl Plate {
    /// The given parts that may move: a locked one holds the others of its group.
    pub(crate) fn movable(&self, parts: &BTreeSet<usize>) -> BTreeSet<usize> {
        let locked = parts.iter().copied().filter(|&index| self.parts[index].locked).collect();
        parts - &self.with_their_groups(&locked)
    }

    /// Locks or unlocks these parts with their groups.
    pub(crate) fn set_locked(&mut self, parts: &BTreeSet<usize>, locked: bool) {
        for index in self.with_their_groups(parts) {
            self.parts[index].locked = locked;
        }
    }
}

impl Job {
    pub(crate) fn set_sharing_for_all(&mut self, sharing: Sharing) {
        for drawing in self.drawings.iter_mut() {
            drawing.sharing = sharing;
        }
    }

    /// The parts of the groups in which a cut is shared against a drawing's rule.
    pub(crate) fn forbidden_groups(&self, plate: &Plate) -> BTreeSet<usize> {
        let pairs = self.shared_spans(plate).into_iter().map(|span| span.parts);
        let forbidden = pairs.filter(|&[a, b]| !self.may_share_cuts(plate.parts[a].drawing, plate.parts[b].drawing));
        plate.with_their_groups(&forbidden.flatten().collect())
    }
}

impl Sharing {
    /// Whether it forbids a cut that `other` allows.
    pub(crate) fn is_stricter_than(self, other: Self) -> bool {
        self != other && (self == Self::Never || other == Self::WithAny)
    }
}

impl Job {
    /// Whether parts of the drawings with these indices may share a cut.
    pub(crate) fn may_share_cuts(&self, a: usize, b: usize) -> bool {
        match (self.drawings[a].sharing, self.drawings[b].sharing) {
            (Sharing::Never, _) | (_, Sharing::Never) => false,
            (Sharing::WithAny, Sharing::WithAny) => true,
            _ => a == b,
        }
    }
}
