//! Changes to the list of stock that keep the plates pointing at the right entries.

use super::{Job, Stock};

impl Job {
    /// Plates whose stock has the same shape in the new list still count against it.
    pub(crate) fn replace_stock(&mut self, stock: Vec<Stock>) {
        for plate in &mut self.plates {
            let old = plate.stock.and_then(|index| self.stock.get(index));
            let is_like = |new: &Stock| old.is_some_and(|old| old.shape == new.shape);
            plate.stock = stock.iter().position(|new| is_like(new) && new.material.serves(&plate.material));
        }
        self.stock = stock;
    }
}
