//! What a job's quote does to the job.

use super::quote_terms::HandPrice;
use crate::job::Job;

impl Job {
    /// How many of a drawing so many sets have.
    pub(crate) fn quantity_in(&self, drawing: usize, sets: u32) -> u32 {
        self.drawings[drawing].quantity.div_ceil(self.quote.sets_ordered.max(1)).saturating_mul(sets)
    }

    /// A checksum of the parts of one set, and of the main prices. It is stored, so what it sums must not change.
    pub(crate) fn quoted_for(&self) -> u32 {
        let (prices, mut text) = (&self.prices, self.quote.metal.key().to_owned());
        let metals = prices.metals.iter().map(|row| Some(row.price));
        for price in [prices.markup_percent, prices.per_machine_hour, prices.per_kilogram].into_iter().chain(metals) {
            text += &format!(" {:.4}", price.unwrap_or(-1.0));
        }
        for (index, drawing) in self.drawings.iter().enumerate() {
            let (material, operations) =
                (&drawing.material, drawing.operations.values().map(|&count| u64::from(count)).sum::<u64>());
            text += &format!(
                " {} {:.1} {} {:.3} {operations}",
                self.quantity_in(index, 1),
                drawing.region.area(),
                material.name(),
                material.thickness().unwrap_or(0.0)
            );
        }
        crc32fast::hash(text.as_bytes())
    }

    /// The prices that were sent, while the parts and the price list are as they were.
    pub(crate) fn sent_prices(&self) -> &[HandPrice] {
        if self.quote.sent_for == self.quoted_for() { &self.quote.sent_prices } else { &[] }
    }

    /// Makes the quantities those of a break.
    pub(crate) fn accept_break(&mut self, sets: u32) {
        for index in 0..self.drawings.len() {
            self.drawings[index].quantity = self.quantity_in(index, sets);
        }
        self.quote.sets_ordered = sets;
    }
}
