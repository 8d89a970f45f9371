//! Which plates have had their programs written.

use super::Workbench;
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Exported {
    /// The programs of any other revision are out of date.
    revision: u64,
    plates: BTreeSet<usize>,
}

impl Workbench {
    pub(crate) fn note_exported(&mut self, revision: u64, plates: impl IntoIterator<Item = usize>) {
        if revision != self.revision() {
            return;
        }
        if self.exported.revision != revision {
            self.exported = Exported { revision, plates: BTreeSet::new() };
        }
        self.exported.plates.extend(plates);
    }

    /// Whether each plate that is still to be cut has a program of the job as it is now.
    pub(crate) fn is_exported(&self) -> bool {
        let Exported { revision, plates: written } = &self.exported;
        let mut due = self.job().plates.iter().enumerate().filter(|(_, plate)| plate.has_work() && !plate.is_cut());
        *revision == self.revision() && !written.is_empty() && due.all(|(index, _)| written.contains(&index))
    }
}
