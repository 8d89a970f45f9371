//! The materials that there is a parameter set for, to choose from a list.

use super::says_what_it_is_for;
use crate::job::{Job, Material, Shop, Units};

impl Shop {
    /// By name and thickness: all of the shop's own for the job's machine, and the shipped ones in the job's unit.
    /// One whose set is named for a gauge has that gauge.
    pub(crate) fn offers(&self, job: &Job) -> Vec<Material> {
        let mut offers: Vec<Material> = Vec::new();
        for (set, is_own) in self.sets_for(&job.machine) {
            let is_usual = is_own || set.id.ends_with("mm") == (job.units == Units::Millimetres);
            let material = set.purpose();
            if !is_usual
                || !says_what_it_is_for(set)
                || !material.has_name()
                || offers.iter().any(|known| known.is_same(&material))
            {
                continue;
            }
            offers.push(material.with_thickness(Some(set.given_thickness())));
        }
        offers.sort_by_cached_key(|each| (each.name().to_owned(), (1e3 * each.thickness().unwrap_or(0.0)) as u64));
        offers
    }
}
