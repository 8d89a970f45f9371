//! One edit for all of a set of identical plates.

use crate::job::Job;

impl Job {
    /// If the plate `edited` is the only one that differs from `before`, gives its parts and cut-offs to the `others`.
    pub(crate) fn repeat_edit(&mut self, before: &Self, edited: usize, others: &[usize]) {
        if self.plates.len() != before.plates.len() || self.drawings.len() != before.drawings.len() {
            return;
        }
        let (old, new) = (&before.plates[edited], self.plates[edited].clone());
        let is_changed = (&old.parts, &old.cut_offs) != (&new.parts, &new.cut_offs);
        let is_alone =
            (0..self.plates.len()).all(|index| index == edited || self.plates[index] == before.plates[index]);
        if !is_changed || !is_alone || old.id != new.id {
            return;
        }
        for &other in others.iter().filter(|&&other| other != edited) {
            let plate = &mut self.plates[other];
            plate.cut_offs.clone_from(&new.cut_offs);
            if old.parts != new.parts {
                plate.parts.clone_from(&new.parts);
            }
        }
        // As for parts that are added by hand, or the next nesting run would take them off again.
        let (counts, counts_before) = (self.placed_counts(), before.placed_counts());
        for (index, drawing) in self.drawings.iter_mut().enumerate() {
            if counts[index] > counts_before[index] {
                drawing.quantity = counts[index].saturating_sub(drawing.extras).max(drawing.quantity);
            }
        }
    }
}
