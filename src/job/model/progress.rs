//! How far each drawing and each order has come.

use crate::job::{Job, Loss, Plate};
use std::collections::BTreeMap;

/// Counts of parts. Those of a drawing's earlier revisions count with it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    pub ordered: u32,
    /// On any plate, and not lost. It includes the posted and the cut.
    pub nested: u32,
    /// On posted plates that are not yet cut.
    pub posted: u32,
    /// Without the scrapped.
    pub cut: u32,
    pub scrapped: u32,
    /// Of the posted and the cut, those that have an earlier revision.
    pub outdated: u32,
}

impl Tally {
    /// How many must still be nested.
    pub fn missing(&self) -> u32 {
        self.ordered.saturating_sub(self.nested)
    }

    /// `12 posted, 40 cut, 2 scrapped`. It is empty while nothing has gone out.
    pub(crate) fn describe(&self) -> String {
        let counts = [
            (self.posted, "posted"),
            (self.cut, "cut"),
            (self.scrapped, "scrapped"),
            (self.outdated, "to an old revision"),
        ];
        Vec::from_iter(counts.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}")))
            .join(", ")
    }
}

impl Job {
    /// One for each drawing.
    pub fn tallies(&self) -> Vec<Tally> {
        let mut tallies =
            Vec::from_iter(self.drawings.iter().map(|own| Tally { ordered: own.quantity, ..Tally::default() }));
        let current = self.current_revisions();
        for plate in &self.plates {
            for part in &plate.parts {
                let tally = &mut tallies[current[part.drawing]];
                match part.loss {
                    Some(Loss::Scrapped) => tally.scrapped += 1,
                    Some(Loss::Uncut) => {}
                    None => {
                        tally.nested += 1;
                        tally.outdated += u32::from(current[part.drawing] != part.drawing);
                        tally.cut += u32::from(plate.is_cut());
                        tally.posted += u32::from(plate.is_fixed() && !plate.is_cut());
                    }
                }
            }
        }
        tallies
    }

    /// The sums by the drawings' orders.
    pub fn tallies_by_order(&self) -> BTreeMap<&str, Tally> {
        let mut orders = BTreeMap::<&str, Tally>::new();
        for (drawing, own) in self.drawings.iter().zip(self.tallies()).filter(|(own, _)| own.replaced_by.is_none()) {
            let sum = orders.entry(&drawing.order).or_default();
            sum.ordered += own.ordered;
            sum.nested += own.nested;
            sum.posted += own.posted;
            sum.cut += own.cut;
            sum.scrapped += own.scrapped;
            sum.outdated += own.outdated;
        }
        orders
    }

    /// For each drawing, the index of the one that its parts count towards: its newest revision.
    pub(crate) fn current_revisions(&self) -> Vec<usize> {
        let current = |index: usize| self.drawings[index].replaced_by.and_then(|id| self.drawing_index(id));
        (0..self.drawings.len()).map(|index| current(index).unwrap_or(index)).collect()
    }

    /// Whether any plate is posted or cut.
    pub(crate) fn has_gone_out(&self) -> bool {
        self.plates.iter().any(Plate::is_fixed)
    }
}
