//! Gives each plate and drawing an id of its own, and finds them by it.

use super::ids::{DrawingId, PlateId};
use crate::job::{Job, Plate};
use std::collections::BTreeSet;

impl Job {
    /// The index of this plate of the job, or of the one that it is a changed copy of.
    pub(crate) fn plate_index(&self, plate: &Plate) -> Option<usize> {
        // A job that a program has put together may hold plates with no id, or clones with the same.
        let is_its_origin =
            |each: &Plate| if plate.id == PlateId::default() { each == plate } else { each.id == plate.id };
        let itself = self.plates.iter().position(|each| std::ptr::eq(each, plate));
        itself.or_else(|| self.plates.iter().position(is_its_origin))
    }

    pub(crate) fn drawing_index(&self, id: DrawingId) -> Option<usize> {
        self.drawings.iter().position(|drawing| drawing.id == id)
    }

    /// Gives an id to each plate and drawing that has none, or has that of an earlier one.
    pub(crate) fn give_ids(&mut self) {
        Plate::give_ids(&mut self.plates, &[]);
        make_distinct(self.drawings.iter_mut().map(|drawing| &mut drawing.id.0).collect(), 0);
    }
}

impl Plate {
    /// Gives a new id, which none of the `others` has, to each plate that has none or has that of an earlier one.
    pub(crate) fn give_ids(plates: &mut [Self], others: &[Self]) {
        let highest = others.iter().map(|plate| plate.id.0).max().unwrap_or(0);
        make_distinct(plates.iter_mut().map(|plate| &mut plate.id.0).collect(), highest);
    }

    /// Whether the two differ in nothing but their ids.
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        self.parts == other.parts && *self == Self { id: self.id, ..other.clone() }
    }
}

/// New numbers lie above all the others, and above `highest`. 0 is no number.
fn make_distinct(numbers: Vec<&mut u32>, highest: u32) {
    let mut last = numbers.iter().map(|number| **number).fold(highest, u32::max);
    let mut taken = BTreeSet::from([0]);
    for number in numbers {
        while !taken.insert(*number) {
            last = last.wrapping_add(1);
            *number = last;
        }
    }
}
