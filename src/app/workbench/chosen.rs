//! The drawings that are chosen in the list of parts.

use super::{LeftTab, Workbench};
use std::collections::BTreeSet;

impl Workbench {
    /// `last` is the one that was clicked. If it is not among them, the first takes its place.
    pub(crate) fn choose_drawings(&mut self, drawings: BTreeSet<usize>, last: Option<usize>) {
        self.drawing = last.filter(|last| drawings.contains(last)).or(drawings.first().copied());
        self.chosen_rows = drawings;
        self.context.request_repaint();
    }

    pub(crate) fn toggle_table(&mut self) {
        self.shows_table = !self.is_table_in_view();
        (self.left_tab, self.settings.shows_side_panels) = (LeftTab::Parts, true);
    }

    pub(crate) fn is_table_in_view(&self) -> bool {
        self.shows_table && self.left_tab == LeftTab::Parts && self.settings.shows_side_panels
    }

    /// Whether it was chosen in the list, which lights its parts.
    pub(crate) fn is_lit(&self, drawing: usize) -> bool {
        self.chosen_rows.contains(&drawing) && self.drawing.is_some_and(|last| self.chosen_rows.contains(&last))
    }

    /// The drawings that were chosen in the list, or else the one that was chosen some other way.
    pub(crate) fn chosen_drawings(&self) -> Vec<usize> {
        match self.drawing {
            Some(last) if self.is_lit(last) => self.chosen_rows.iter().copied().collect(),
            last => Vec::from_iter(last),
        }
    }
}
