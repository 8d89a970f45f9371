//! The shop's plates, coils and remnants, which outlive any job.

mod drawing_on;
pub(super) mod ledger;
pub(super) mod records;
pub(super) mod reservations;
#[cfg(test)]
mod tests;

use crate::job::checks::error::refuse;
use crate::job::model::stock::SAME_SIZE;
use crate::job::{Job, JobError, Reservation, Stock, StockShape, Units};
use records::CutRecord;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct StockLibrary {
    /// No number is given twice, as it may be written on the metal.
    pub(crate) last_number: u32,
    /// One entry for each shape and material. A remnant that is used up stays, so that its cut can be undone.
    pub(crate) stock: Vec<Stock>,
    /// The oldest first.
    pub(crate) cuts: Vec<CutRecord>,
    pub(crate) reservations: Vec<Reservation>,
}

impl StockLibrary {
    /// What the user sees: by material, with its remnants after its plates.
    pub(crate) fn listed(&self) -> Vec<&Stock> {
        let mut listed = Vec::from_iter(self.stock.iter().filter(|stock| !stock.is_spent_remnant()));
        listed.sort_by_cached_key(|stock| {
            let microns = stock.material.thickness().map(|thickness| (thickness * 1e3).round() as u64);
            (stock.material.name().to_lowercase(), microns, stock.is_remnant())
        });
        listed
    }

    /// Stock that is listed already gains the count and takes the cost. Returns the entry.
    pub(crate) fn add(&mut self, stock: Stock) -> &Stock {
        let count = match stock.shape {
            StockShape::Rectangle { .. } => stock.count,
            StockShape::Coil { .. } => None,
            StockShape::Outline(_) => stock.count.or(Some(1)),
        };
        let index = self.stock.iter().position(|known| known.is_like(&stock)).unwrap_or_else(|| {
            self.last_number = self.last_number.saturating_add(1);
            // Clamps belong to the machine, so a job gives its own.
            let library_number = Some(self.last_number);
            self.stock.push(Stock { library_number, count: None, clamps: Vec::new(), ..stock.clone() });
            self.stock.len() - 1
        });
        let entry = &mut self.stock[index];
        entry.count = count.map(|count| count.saturating_add(entry.count.unwrap_or(0))).or(entry.count);
        entry.cost = stock.cost.or(entry.cost);
        entry
    }

    /// Adds what is not listed yet, under each of the job's materials that it serves. Returns the new entries.
    pub(crate) fn add_stock_of(&mut self, job: &Job) -> Vec<Stock> {
        let (wanted, mut added) = (job.wanted_materials(), Vec::new());
        for (index, own) in job.stock.iter().enumerate().filter(|(_, own)| own.library_number.is_none()) {
            let left = Stock { count: own.count.map(|count| count.saturating_sub(job.cut_from(index))), ..own.clone() };
            let named = left.shared_among(wanted.iter());
            for stock in if named.is_empty() { vec![left] } else { named } {
                if self.entry_like(&stock).is_none() && !stock.is_spent_remnant() {
                    added.push(self.add(stock).clone());
                }
            }
        }
        added
    }

    /// Changes a count from what the user has `seen`. What was struck off or added since still counts.
    pub(crate) fn recount(&mut self, number: u32, seen: Option<u32>, count: Option<u32>) -> Result<(), JobError> {
        let entry = self.entry_mut(number)?;
        entry.count = match (entry.count.zip(seen), count) {
            (_, None) if entry.is_remnant() => return refuse("a remnant", "needs a count"),
            (_, Some(_)) if entry.is_coil() => return refuse("a coil", "is not counted"),
            (Some((present, seen)), Some(count)) => Some((count + present).saturating_sub(seen)),
            _ => count,
        };
        Ok(())
    }

    /// Undoes [`Self::remove`], under the old number.
    pub(crate) fn put_back(&mut self, removed: Stock) -> Result<(), JobError> {
        match self.entry_like(&removed) {
            Some(_) => _ = self.add(removed),
            None => self.stock.push(removed),
        }
        self.validate()
    }

    pub(crate) fn entry_mut(&mut self, number: u32) -> Result<&mut Stock, JobError> {
        let entry = self.stock.iter_mut().find(|stock| stock.library_number == Some(number));
        entry.ok_or_else(|| JobError { what: format!("no. {number}"), why: "is not in the stock library".to_owned() })
    }

    pub(crate) fn remove(&mut self, number: u32) -> Result<Stock, JobError> {
        let removed = self.entry_mut(number)?.clone();
        self.stock.retain(|stock| stock.library_number != Some(number));
        Ok(removed)
    }

    /// The entry of the same shape and material. Of two spellings in an old library, it is the one with the same
    /// number.
    pub(crate) fn entry_like(&self, stock: &Stock) -> Option<&Stock> {
        self.stock
            .iter()
            .filter(|entry| entry.is_like(stock))
            .min_by_key(|entry| entry.library_number != stock.library_number)
    }

    pub(crate) fn validate(&self) -> Result<(), JobError> {
        let mut numbers = std::collections::BTreeSet::new();
        for stock in &self.stock {
            if !stock.library_number.is_some_and(|number| number <= self.last_number && numbers.insert(number)) {
                return refuse("an entry", "has no number of its own");
            }
            if stock.count > Some(Job::MOST_PARTS) {
                return refuse("a count", format!("must be at most {}", Job::MOST_PARTS));
            }
        }
        Job { stock: self.stock.clone(), ..Job::default() }.validate()
    }
}

impl Stock {
    /// Nesting takes the library's remnants before any new plate, whatever they are worth.
    pub(crate) fn goes_first(&self) -> bool {
        self.is_remnant() && self.library_number.is_some()
    }

    /// `remnant no. 4 (600 × 400 mm)`, `no. 1 (3000 × 1500 mm)`.
    pub(crate) fn describe_entry(&self, units: Units) -> String {
        let kind = if self.is_remnant() { "remnant " } else { "" };
        format!("{kind}no. {} ({})", self.library_number.unwrap_or_default(), self.describe_size(units))
    }

    fn is_spent_remnant(&self) -> bool {
        self.is_remnant() && self.count == Some(0)
    }

    fn is_like(&self, other: &Self) -> bool {
        is_same_shape(&self.shape, &other.shape) && self.material.is_same(&other.material)
    }
}

fn is_same_shape(one: &StockShape, other: &StockShape) -> bool {
    use StockShape::{Coil, Rectangle};
    let is_near = |one: &f64, other: &f64| (one - other).abs() < SAME_SIZE;
    match (one, other) {
        (Rectangle { width, height }, Rectangle { width: x, height: y }) => is_near(width, x) && is_near(height, y),
        (Coil { height }, Coil { height: y }) => is_near(height, y),
        _ => one == other,
    }
}
