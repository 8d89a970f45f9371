//! What each cut plate took from the library and left in it, so that it counts once and can be taken back.

use super::records::CutRecord;
use super::{StockLibrary, is_same_shape};
use crate::job::{CutId, Job, Stock, StockShape};
use std::collections::BTreeSet;
use std::sync::Arc;

/// Older cuts are forgotten, so that the file stays quick to read.
const MOST_CUTS: usize = 2000;

/// Why a plate cannot be unmarked with the library following.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("plate {plate} left {remnant}, which has since been cut as {user}; unmark that plate first")]
pub(crate) struct RemnantUsed {
    plate: usize,
    remnant: String,
    user: String,
}

/// What the library did for some plates, in words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Restock {
    pub done: Vec<String>,
    pub warnings: Vec<String>,
}

impl StockLibrary {
    pub(crate) fn has_cut(&self, id: CutId) -> bool {
        self.cuts.iter().any(|cut| cut.id == id)
    }

    /// Follows the marks from one state of a job to the next. After an error, the library is not to be kept.
    pub(crate) fn follow(&mut self, before: &Job, after: &Job, job_name: &str) -> Result<Restock, RemnantUsed> {
        let mut restock = Restock::default();
        let mut unmarked = before.cuts_beyond(after);
        // A plate that has a new mark in the place of its old one was cut twice.
        unmarked.retain(|&(index, _)| {
            !after.plate_index(&before.plates[index]).is_some_and(|own| after.plates[own].is_cut())
        });
        // The latest first, as it may have been cut from the remnant of an earlier one.
        unmarked.sort_by_key(|&(_, id)| std::cmp::Reverse(self.cuts.iter().position(|cut| cut.id == id)));
        for (index, id) in unmarked {
            self.take_back(before, index, id, &mut restock)?;
        }
        let Restock { done, warnings } = self.follow_new_marks(before, after, job_name);
        restock.done.extend(done);
        restock.warnings.extend(warnings);
        self.reserve_for(after, job_name);
        Ok(restock)
    }

    fn follow_new_marks(&mut self, before: &Job, after: &Job, job_name: &str) -> Restock {
        let mut restock = Restock::default();
        for (index, id) in after.cuts_beyond(before) {
            if self.has_cut(id) {
                restock
                    .warnings
                    .push(format!("plate {} was struck off before, and is not struck off again", index + 1));
                continue;
            }
            let (struck, plate) =
                (self.strike(after, index, &mut restock), format!("plate {} of \"{job_name}\"", index + 1));
            let mut remnants = Vec::new();
            // Cut-offs come last, so an abandoned plate has had none.
            let freed = if after.plates[index].is_abandoned() { Vec::new() } else { after.remnant_stock(index) };
            for remnant in freed {
                let cost = remnant.cost.map(|cost| (cost * 100.0).round() / 100.0);
                let entry = self.add(Stock { name: format!("From {plate}"), cost, ..remnant });
                restock.done.push(format!("added {}", entry.describe_entry(after.units)));
                remnants.extend(entry.library_number);
            }
            self.cuts.push(CutRecord { id, plate, struck, remnants });
        }
        self.forget_old_cuts();
        restock
    }

    /// Returns the number of the entry whose count was lowered.
    fn strike(&mut self, job: &Job, index: usize, restock: &mut Restock) -> Option<u32> {
        let (plate, material) = (&job.plates[index], job.material_of(&job.plates[index]));
        let (own, bounds) = (plate.stock.and_then(|stock| job.stock.get(stock)), plate.shape.bounds());
        if own.is_some_and(Stock::is_coil) {
            return None;
        }
        // A plate that has lost its stock is known by its outline: as a remnant, or else as a size.
        let rectangle = StockShape::Rectangle { width: bounds.width(), height: bounds.height() };
        let shapes = match own {
            Some(own) => vec![own.shape.clone()],
            None if plate.shape.fills_its_box() => vec![StockShape::Outline(Arc::clone(&plate.shape)), rectangle],
            None => vec![StockShape::Outline(Arc::clone(&plate.shape))],
        };
        let drawn = own.filter(|own| own.library_number.is_some());
        let wanted = drawn.map_or(&material, |drawn| &drawn.material);
        let found = shapes.iter().find_map(|shape| {
            let alike = (0..self.stock.len()).filter(|&index| {
                is_same_shape(&self.stock[index].shape, shape) && self.stock[index].material.is_same(wanted)
            });
            // An old library may list one material under two spellings.
            alike.min_by_key(|&index| self.stock[index].library_number != own.and_then(|own| own.library_number))
        });
        let Some(entry) = found.map(|found| &mut self.stock[found]) else {
            let absent = format!("the stock of plate {} is not in the library, so nothing is struck off", index + 1);
            if drawn.is_some() { &mut restock.warnings } else { &mut restock.done }.push(absent);
            return None;
        };
        let name = entry.describe_entry(job.units);
        let Some(left) = entry.count?.checked_sub(1) else {
            restock.warnings.push(format!("the library had none of {name} left to strike off for plate {}", index + 1));
            return None;
        };
        entry.count = Some(left);
        restock.done.push(format!("struck off one of {name}, which leaves {left}"));
        entry.library_number
    }

    fn take_back(&mut self, job: &Job, index: usize, id: CutId, restock: &mut Restock) -> Result<(), RemnantUsed> {
        let Some(position) = self.cuts.iter().position(|cut| cut.id == id) else {
            restock.warnings.push(format!("the library has no record of plate {}, and stays as it is", index + 1));
            return Ok(());
        };
        let cut = self.cuts.remove(position);
        for number in cut.remnants {
            let user = self.cuts[position..].iter().rfind(|later| later.struck == Some(number));
            let user = user.map(|later| later.plate.clone());
            // One that was removed by hand is gone already.
            let Ok(entry) = self.entry_mut(number) else { continue };
            let remnant = entry.describe_entry(job.units);
            if let Some(left) = entry.count.and_then(|count| count.checked_sub(1)) {
                entry.count = Some(left);
                restock.done.push(format!("took out {remnant}"));
            } else if let Some(user) = user {
                return Err(RemnantUsed { plate: index + 1, remnant, user });
            }
        }
        match cut.struck.map(|number| self.entry_mut(number)) {
            Some(Ok(entry)) => {
                entry.count = entry.count.map(|count| (count + 1).min(Job::MOST_PARTS));
                restock.done.push(format!("put back one of {}", entry.describe_entry(job.units)));
            }
            Some(Err(gone)) => {
                restock.warnings.push(format!("{gone} any more, so plate {} is not put back", index + 1))
            }
            None => {}
        }
        Ok(())
    }

    fn forget_old_cuts(&mut self) {
        if self.cuts.len() > MOST_CUTS {
            self.cuts.drain(..self.cuts.len() - MOST_CUTS);
            let named: BTreeSet<&u32> =
                self.cuts.iter().flat_map(|cut| cut.remnants.iter().chain(&cut.struck)).collect();
            self.stock.retain(|stock| {
                !stock.is_spent_remnant() || stock.library_number.is_some_and(|own| named.contains(&own))
            });
        }
    }
}
