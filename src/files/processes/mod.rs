//! Finds the parameter set for each material of a job: among the shop's own, and then among the shipped ones.

#[cfg(feature = "gui")]
pub(crate) mod offers;
#[cfg(test)]
mod tests;

use super::preset_library::{Listing, PresetLibrary};
use crate::job::{CuttingParameters, Job, Machine, Material, Metal, SequenceMethod, Suitability};

/// Gives each material of the job that has no parameter set a copy of the user's own, or else of a shipped one.
///
/// Plates that are laid out keep their spacing. Returns warnings; a material that still has no set cannot be posted.
pub fn find_parameters(job: &mut Job) -> Vec<String> {
    PresetLibrary::of_user().sets().complete(job)
}

/// All parameter sets, as they were when the library was read.
pub(crate) struct SetFinder(Listing<CuttingParameters>);

/// A set that suits a material.
#[derive(Clone, Copy)]
struct Match<'a> {
    set: &'a CuttingParameters,
    is_own: bool,
    /// Another of the shop's own that suits it just as well.
    rival: Option<&'a CuttingParameters>,
}

impl PresetLibrary {
    pub(crate) fn sets(&self) -> SetFinder {
        SetFinder(self.list())
    }
}

impl SetFinder {
    /// See [`find_parameters`].
    pub(crate) fn complete(&self, job: &mut Job) -> Vec<String> {
        let laid_out = job.plates_by_material();
        let (mut warnings, mut has_searched) = (Vec::new(), false);
        for material in job.materials() {
            if material.known_thickness().is_none() || job.process_index(&material).is_some() {
                continue;
            }
            let has_plates = laid_out.iter().any(|(known, _)| known.is_same(&material));
            let is_served = job.cutting.suits(&material);
            // The shop's own set goes before the default one, until that has been changed or used.
            if is_served && (has_plates || !self.is_as_shipped(&job.cutting)) {
                continue;
            }
            has_searched = true;
            let wanted = material.completed_by(&job.cutting.purpose());
            let Some(found) = self.find(&wanted, &job.machine).filter(|found| found.is_own || !is_served) else {
                continue;
            };
            if let Some(rival) = found.rival {
                let (wanted, first, second) = (material.describe(job.units), &found.set.id, &rival.id);
                warnings.push(format!(
                    "the parameter sets \"{first}\" and \"{second}\" are both for {wanted}; the first is used"
                ));
            }
            let mut set = found.set.clone();
            if !found.is_own {
                set = set.with_habits_of(&job.cutting);
                if job.has_inch_spacing() {
                    set = set.with_inch_spacing();
                }
            } else if has_plates && job.cutting.sequence.method == SequenceMethod::Manual {
                set.sequence.method = SequenceMethod::Manual;
            }
            job.choose_parameters(&material, set);
        }
        if has_searched {
            warnings.extend(self.0.unreadable.iter().map(|error| format!("a parameter set was passed over: {error}")));
        }
        warnings
    }

    /// A copy of the set that comes nearest to a material, made out for it. Its values are still those of the original.
    pub(crate) fn nearest(&self, job: &Job, material: &Material) -> Option<CuttingParameters> {
        let usable = self.0.presets.iter().filter(|set| set.is_for_any_machine() || set.is_made_for(&job.machine));
        let wanted = material.completed_by(&job.cutting.purpose());
        let distance = |set: &&CuttingParameters| {
            let is_foreign = set.suitability_by_name(&wanted.name).is_none();
            (is_foreign, (set.thickness_error(&wanted) * 100.0) as u32, set.is_for_any_machine())
        };
        let set = usable.min_by_key(distance)?;
        Some(CuttingParameters { id: format!("copy of {}", set.id), ..set.clone() }.with_habits_of(&job.cutting))
    }

    /// Changes the machine, and swaps each set for the one that is meant for it. Returns what was swapped, in words.
    ///
    /// What the user changed in a set is carried over, and plates that are laid out keep their spacing.
    pub(crate) fn change_machine(&self, job: &mut Job, machine: Machine) -> Vec<String> {
        let mut swaps = Vec::new();
        job.keeping_spacings(|job| {
            // A set a few percent off may give way to one that is a few percent further, so each material goes by itself.
            for material in job.materials() {
                let would_stray = self
                    .replacement(&job.cutting, &job.cutting.purpose(), &machine)
                    .is_some_and(|new| !new.suits(&material));
                if would_stray && job.process_index(&material).is_none() && job.cutting.suits(&material) {
                    job.choose_parameters(&material, job.cutting.clone());
                }
            }
            let materials: Vec<Material> = job.processes.iter().map(|process| process.material.clone()).collect();
            for (set, material) in job.parameter_sets_mut().zip([Material::default()].into_iter().chain(materials)) {
                let wanted = if set.suits(&material) { material.completed_by(&set.purpose()) } else { set.purpose() };
                if let Some(new) = self.replacement(set, &wanted, &machine) {
                    swaps.push(format!(
                        "the parameter set \"{}\" takes the place of \"{}\" on this machine",
                        new.id, set.id
                    ));
                    *set = new;
                }
            }
            job.machine = machine;
        });
        swaps.dedup();
        swaps
    }

    fn replacement(&self, set: &CuttingParameters, wanted: &Material, machine: &Machine) -> Option<CuttingParameters> {
        if set.is_made_for(machine) {
            return None;
        }
        let found = self.find(wanted, machine)?;
        let original = self.0.named(&set.id);
        let is_shipped = self.shipped().iter().any(|shipped| shipped.id == set.id);
        let is_better = !set.is_for_any_machine() || (found.set.is_made_for(machine) && (found.is_own || is_shipped));
        is_better.then(|| match original {
            Some(original) => found.set.clone().with_changes(original, set),
            None => found.set.clone().with_habits_of(set),
        })
    }

    fn shipped(&self) -> &[CuttingParameters] {
        &self.0.presets[self.0.own..]
    }

    fn is_as_shipped(&self, set: &CuttingParameters) -> bool {
        [CuttingParameters::default(), CuttingParameters::default().with_inch_spacing()].contains(set)
            || self.shipped().contains(set)
    }

    /// The shop's own before the shipped, the machine's before those for any, and then the best name and thickness.
    fn find(&self, wanted: &Material, machine: &Machine) -> Option<Match<'_>> {
        let mut ranked = Vec::new();
        for (index, set) in self.0.presets.iter().enumerate() {
            if let Some(suitability) =
                set.suitability(wanted).filter(|each| is_usable(set, machine) && *each != Suitability::Unsaid)
            {
                let is_shipped = index >= self.0.own;
                // A shipped set's grade is only an example.
                let suitability = if is_shipped { suitability.max(Suitability::SameMetal) } else { suitability };
                let error = (set.thickness_error(wanted) * 1e4) as u32;
                ranked.push(((is_shipped, set.is_for_any_machine(), suitability, error), set));
            }
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        let (rank, set) = *ranked.first()?;
        let is_own = !rank.0;
        let rival = ranked.get(1).filter(|(next, _)| is_own && *next == rank).map(|(_, rival)| *rival);
        Some(Match { set, is_own, rival })
    }
}

fn is_usable(set: &CuttingParameters, machine: &Machine) -> bool {
    (set.is_for_any_machine() || set.is_made_for(machine)) && says_what_it_is_for(set)
}

/// A copy that was named `brass`, but still says that it is for the steel that it was copied from, is for neither.
fn says_what_it_is_for(set: &CuttingParameters) -> bool {
    let purpose = set.purpose();
    let by_name = Metal::mentioned_in(&set.id);
    purpose.thickness.is_some() && (by_name.is_none() || by_name == Metal::mentioned_in(&purpose.name))
}
