//! The stock that posted plates count on, which other jobs do not get.

use super::StockLibrary;
use super::records::Reservation;
use crate::job::{Job, PlateState};
use std::collections::BTreeMap;

impl Job {
    /// How many plates that are posted and not yet cut come from each of the library's entries, by its number.
    pub(crate) fn stock_to_reserve(&self) -> BTreeMap<u32, u32> {
        let mut counts = BTreeMap::new();
        for plate in self.plates.iter().filter(|plate| plate.state() == PlateState::Posted) {
            if let Some(number) = plate.stock.and_then(|stock| self.stock.get(stock)?.library_number) {
                *counts.entry(number).or_default() += 1;
            }
        }
        counts
    }
}

impl StockLibrary {
    /// Holds what a job's posted plates count on, in the place of what it had. Returns a warning for each shortage.
    pub(crate) fn reserve_for(&mut self, job: &Job, job_name: &str) -> Vec<String> {
        let Some(code) = job.code else { return Vec::new() };
        self.reservations.retain(|held| held.job != code);
        let mut warnings = Vec::new();
        for (number, count) in job.stock_to_reserve() {
            let Some(entry) = self.stock.iter().find(|entry| entry.library_number == Some(number)) else { continue };
            let free = entry.count.map_or(u32::MAX, |on_hand| on_hand.saturating_sub(self.reserved(number, None)));
            if free < count {
                let others = self.describe_reservations(number).map(|held| format!(" ({held})")).unwrap_or_default();
                let name = entry.describe_entry(job.units);
                warnings
                    .push(format!("the posted plates need {count} of {name}, and the library has {free} free{others}"));
            }
            self.reservations.push(Reservation { job: code, job_name: job_name.to_owned(), entry: number, count });
        }
        warnings
    }

    /// The library as one job may count on it: without what is held for others.
    pub(crate) fn free_for(&self, job: &Job) -> Self {
        let mut free = self.clone();
        for entry in &mut free.stock {
            let held = entry.library_number.map_or(0, |number| self.reserved(number, job.code));
            entry.count = entry.count.map(|count| count.saturating_sub(held));
        }
        free.reservations.clear();
        free
    }

    /// How many of an entry are held for any job but one.
    pub(crate) fn reserved(&self, entry: u32, but: Option<u32>) -> u32 {
        let held = self.reservations.iter().filter(|held| held.entry == entry && Some(held.job) != but);
        held.fold(0, |sum, held| sum.saturating_add(held.count))
    }

    /// `2 reserved for "Order 7"`.
    pub(crate) fn describe_reservations(&self, entry: u32) -> Option<String> {
        let held = self.reservations.iter().filter(|held| held.entry == entry);
        held.map(|held| format!("{} reserved for \"{}\"", held.count, held.job_name))
            .reduce(|all, next| format!("{all}, {next}"))
    }

    /// Frees an entry, for a job that will never be cut.
    pub(crate) fn release(&mut self, entry: u32) {
        self.reservations.retain(|held| held.entry != entry);
    }
}
