//! What a whole batch comes to, as the dialog's choices stand.

use crate::files::drawing::Reading;
use crate::files::import::{Input, Parts};
use crate::job::counted;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

#[derive(Default)]
pub(super) struct ImportTally {
    pub drawings: usize,
    /// Of those, the ones that need no look.
    pub clean: usize,
    files: usize,
    left_out: usize,
}

impl ImportTally {
    pub(super) fn of(inputs: &[Input], ready: &BTreeMap<PathBuf, Parts>, accepted: &[&Reading], unread: usize) -> Self {
        let accepted: BTreeMap<_, _> = accepted.iter().map(|reading| (&reading.path, reading.drawings.len())).collect();
        let (mut tally, mut taken, mut left_out) = (Self::default(), BTreeSet::new(), BTreeSet::new());
        for input in inputs {
            tally.clean += input.own_drawings();
            taken.extend((input.own_drawings() > 0).then_some(&input.path));
            for path in input.asks_for() {
                match (ready.get(path), accepted.get(path)) {
                    (Some(parts), _) => tally.clean += parts.drawings.len(),
                    (None, Some(count)) => tally.drawings += count,
                    (None, None) => {
                        left_out.insert(path);
                        continue;
                    }
                }
                taken.insert(path);
            }
        }
        Self { drawings: tally.drawings + tally.clean, files: taken.len(), left_out: left_out.len() + unread, ..tally }
    }

    /// `None` for a single file, of which the dialog says enough.
    pub(super) fn describe(&self) -> Option<String> {
        let taken = format!("In all, {} from {}", counted(self.drawings, "drawing"), counted(self.files, "file"));
        (self.files + self.left_out > 1).then(|| match self.left_out {
            0 => format!("{taken}."),
            count => format!("{taken}, with {} left out.", counted(count, "file")),
        })
    }
}
