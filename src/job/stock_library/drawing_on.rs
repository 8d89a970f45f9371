//! A job's copy of what the library has for it.

use super::StockLibrary;
use crate::job::{Job, Material, Stock};

impl Job {
    /// Takes all that the library has of the job's materials. Where that includes new plate, the job's own sizes give
    /// way, unless it `keeps_own`. Returns a warning for the materials that the library has nothing of.
    pub(crate) fn draw_on(&mut self, library: &StockLibrary, keeps_own: bool) -> Option<String> {
        let (wanted, library) = (self.wanted_materials(), &library.free_for(self));
        // In a job, stock that says less of its material would serve the other materials too.
        let is_for = |entry: &Stock, material: &Material| {
            entry.material.is_same(material)
                && wanted.iter().all(|other| other.is_same(material) || !is_vaguer(&entry.material, other))
        };
        let listed = library.listed();
        let has_sizes =
            |material: &&Material| listed.iter().any(|entry| !entry.is_remnant() && is_for(entry, material));
        let (supplied, others): (Vec<&Material>, Vec<&Material>) = wanted.iter().partition(has_sizes);
        let mut entries = listed.clone();
        entries.retain(|entry| wanted.iter().any(|material| is_for(entry, material)));
        // What was picked or cut before stays, at the library's count of today.
        for drawn in self.stock.iter().filter(|own| own.library_number.is_some()) {
            entries.extend(library.entry_like(drawn).filter(|entry| !entries.contains(entry)));
        }
        let mut own = Vec::new();
        for old in self.stock.iter().filter(|old| old.library_number.is_none()) {
            if keeps_own || old.is_remnant() || !supplied.iter().any(|material| old.material.serves(material)) {
                own.push(old.clone());
            } else {
                own.extend(old.shared_among(others.iter().copied()));
            }
        }
        self.put_entries(&entries, own);
        let lacking = wanted.iter().filter(|material| !entries.iter().any(|entry| entry.material.serves(material)));
        let name = |material: &Material| match material.is_unnamed() {
            true => "parts that name no material".to_owned(),
            false => material.describe(self.units),
        };
        let names = Vec::from_iter(lacking.map(name));
        (!names.is_empty()).then(|| format!("the stock library has nothing for {}", names.join("; ")))
    }

    /// Takes one entry, whatever its material.
    pub(crate) fn draw_entry(&mut self, library: &StockLibrary, entry: &Stock) {
        let free = library.free_for(self);
        self.put_entries(&[free.entry_like(entry).unwrap_or(entry)], self.stock.clone());
    }

    /// A warning when the job counts on more of some stock than the library has now.
    pub(crate) fn library_doubt(&self, library: &StockLibrary) -> Option<String> {
        let library = library.free_for(self);
        let is_short = |&(index, own): &(usize, &Stock)| {
            let counted_on = own.count.unwrap_or(u32::MAX).saturating_sub(self.cut_from(index));
            own.library_number.is_some()
                && library.entry_like(own).map_or(0, |entry| entry.count.unwrap_or(u32::MAX)) < counted_on
        };
        let short = self.stock.iter().enumerate().filter(is_short);
        let names = Vec::from_iter(short.map(|(_, own)| own.describe_entry(self.units)));
        (!names.is_empty())
            .then(|| format!("the stock library has less free than this job counts on: {}", names.join(", ")))
    }

    pub(crate) fn draws_on_library(&self) -> bool {
        self.stock.iter().any(|stock| stock.library_number.is_some())
    }

    pub(super) fn cut_from(&self, stock: usize) -> u32 {
        self.plates.iter().filter(|plate| plate.is_cut() && plate.stock == Some(stock)).count() as u32
    }

    /// Makes the entries the job's stock, with the rest of `own` after them.
    fn put_entries(&mut self, entries: &[&Stock], mut own: Vec<Stock>) {
        // They will lie on the same machine as the job's own stock.
        let clamps = |entry: &Stock| match self.stock.iter().find(|old| old.is_like(entry)) {
            Some(old) => old.clamps.clone(),
            None => {
                let clamped = self.stock.iter().filter(|old| !old.clamps.is_empty());
                let pattern = clamped.min_by_key(|old| (!old.material.serves(&entry.material), old.is_remnant()));
                pattern.map(|pattern| pattern.clamps_on(entry)).unwrap_or_default()
            }
        };
        let mut stock = Vec::from_iter(entries.iter().map(|&entry| Stock { clamps: clamps(entry), ..entry.clone() }));
        stock.sort_by_key(|stock| !stock.is_remnant());
        own.retain(|old| !entries.iter().any(|entry| entry.is_like(old)));
        stock.extend(own);
        self.replace_stock(stock);
        for index in (0..entries.len()).rev() {
            // A job's count includes its cut plates, which the library has struck off.
            self.stock[index].count = self.stock[index].count.map(|count| count + self.cut_from(index));
            if self.stock[index].is_spent_remnant() {
                self.remove_stock(index);
            }
        }
    }
}

fn is_vaguer(material: &Material, other: &Material) -> bool {
    material.serves(other) && !material.completed_by(other).is_same(material)
}
