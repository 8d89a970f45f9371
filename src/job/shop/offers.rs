//! The materials that there is a parameter set for, to choose from a list.

use super::says_what_it_is_for;
use crate::job::{CuttingParameters, Job, Machine, Material, Shop, Units};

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

    /// The sets that a machine cuts with, by material and thickness: the shop's own, and the shipped ones in `units`.
    pub(crate) fn set_table(&self, machine: &Machine, units: Units) -> Vec<CuttingParameters> {
        let mut sets = Vec::from_iter(self.sets_for(machine));
        sets.retain(|(set, is_own)| *is_own || set.id.ends_with("mm") == (units == Units::Millimetres));
        sets.sort_by_key(|(set, is_own)| (!is_own, set.is_for_any_machine()));
        let mut table: Vec<CuttingParameters> = Vec::new();
        for (set, is_own) in sets {
            if is_own {
                table.push(set.clone());
            } else if !table.iter().any(|known| known.purpose().is_same(&set.purpose())) {
                table.push(set.clone().rounded_for(units));
            }
        }
        table.sort_by_cached_key(|set| (set.material.to_lowercase(), (1e3 * set.thickness) as u64));
        table
    }
}
