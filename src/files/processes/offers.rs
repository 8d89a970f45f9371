//! The materials that there is a parameter set for, to choose from a list.

use super::{SetFinder, is_usable};
use crate::job::{Job, Material, Units, gauge_in};

pub(crate) struct Offer {
    pub material: Material,
    /// Its thickness as the trade says it: a gauge, or a number in the job's unit.
    pub size: String,
}

impl SetFinder {
    /// By name and thickness: all of the shop's own for the job's machine, and the shipped ones in the job's unit.
    pub(crate) fn offers(&self, job: &Job) -> Vec<Offer> {
        let mut offers: Vec<Offer> = Vec::new();
        for (index, set) in self.0.presets.iter().enumerate() {
            let is_usual = index < self.0.own || set.id.ends_with("mm") == (job.units == Units::Millimetres);
            let material = set.purpose();
            let is_new = !offers.iter().any(|known| known.material.is_same(&material));
            if is_usual && is_usable(set, &job.machine) && is_new && !material.name.trim().is_empty() {
                let is_gauge = |&gauge: &u32| {
                    Material { name: format!("{} {gauge} ga", material.name), thickness: None }
                        .known_thickness()
                        .is_some_and(|own| (own - set.thickness).abs() < 0.005)
                };
                let gauge = gauge_in(&set.id).filter(is_gauge).map(|gauge| format!("{gauge} ga"));
                offers.push(Offer { size: gauge.unwrap_or_else(|| job.units.format_length(set.thickness)), material });
            }
        }
        offers.sort_by_cached_key(|Offer { material, .. }| {
            (material.name.clone(), (1e3 * material.thickness.unwrap_or(0.0)) as u64)
        });
        offers
    }
}

#[cfg(test)]
mod tests {
    use crate::files::preset_library::PresetLibrary;
    use crate::job::{Drawing, Job, Units};

    #[test]
    fn each_material_on_offer_finds_a_set() {
        let sets = PresetLibrary { folder: None }.sets();
        for (units, size) in [(Units::Millimetres, "1.5"), (Units::Inches, "16 ga")] {
            let mut job = Job { units, ..Job::default() };
            let offers = sets.offers(&job);
            assert!(offers.iter().any(|offer| offer.size == size));
            job.drawings =
                offers.into_iter().map(|each| Drawing { material: each.material, ..Drawing::default() }).collect();
            sets.complete(&mut job);
            assert!(job.drawings.iter().all(|drawing| job.parameters_for(&drawing.material).is_some()));
        }
    }
}
