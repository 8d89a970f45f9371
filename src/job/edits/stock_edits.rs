//! Changes to the list of stock that keep the plates pointing at the right entries.

use crate::job::{Job, Stock};

impl Job {
    /// A plate keeps its stock if that is in the new list, and else counts against one of the same shape.
    pub(crate) fn replace_stock(&mut self, stock: Vec<Stock>) {
        for plate in &mut self.plates {
            let old = plate.stock.and_then(|index| self.stock.get(index));
            let is_like = |new: &Stock| old.is_some_and(|old| old.shape == new.shape);
            let like = || stock.iter().position(|new| is_like(new) && new.material.serves(&plate.material));
            plate.stock = stock.iter().position(|new| Some(new) == old).or_else(like);
        }
        self.stock = stock;
    }

    /// Its plates take on the new clamps, unless they are no longer of its shape or material.
    pub(crate) fn change_stock(&mut self, index: usize, mut stock: Stock) {
        let keeps_shape = self.stock[index].shape == stock.shape;
        if !keeps_shape || !self.stock[index].material.is_same(&stock.material) {
            stock.library_number = None;
        }
        for plate in self.plates.iter_mut().filter(|plate| plate.stock == Some(index)) {
            if keeps_shape && stock.material.serves(&plate.material) {
                plate.clamps.clone_from(&stock.clamps);
            } else {
                plate.stock = None;
            }
        }
        self.stock[index] = stock;
    }

    /// The plates that were taken from it stay.
    pub(crate) fn remove_stock(&mut self, index: usize) {
        self.stock.remove(index);
        for plate in &mut self.plates {
            plate.stock = plate.stock.filter(|&own| own != index).map(|own| own - usize::from(own > index));
        }
    }
}
