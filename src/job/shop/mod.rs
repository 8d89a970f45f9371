//! What a shop knows beyond any one job: its parameter sets, and what its names for materials mean.

pub(super) mod metal_names;
pub(super) mod notes;
#[cfg(feature = "gui")]
pub(super) mod offers;
pub(crate) mod starting_values;
#[cfg(test)]
mod tests;

use crate::job::{
    CuttingParameters, EditNote, Job, Machine, Material, Metal, MetalNames, SequenceMethod, Suitability, Units,
    metal_words,
};

/// A shop's parameter sets and answers, as they were when they were read. The default has only what is shipped.
#[derive(Clone, Debug)]
pub struct Shop {
    pub(crate) own_sets: Vec<CuttingParameters>,
    /// The shipped sets that no set of its own hides.
    pub(crate) shipped_sets: Vec<CuttingParameters>,
    pub(crate) metal_names: MetalNames,
    /// Why each of its files that could not be read was passed over.
    pub(crate) unreadable: Vec<String>,
}

impl Default for Shop {
    fn default() -> Self {
        let shipped_sets = starting_values::listed().to_vec();
        Self { own_sets: Vec::new(), shipped_sets, metal_names: MetalNames::default(), unreadable: Vec::new() }
    }
}

/// A set that suits a material.
struct Match {
    set: CuttingParameters,
    is_own: bool,
    /// The id of another of the shop's own that suits it just as well.
    equal: Option<String>,
}

impl Shop {
    /// Answers for the names that the shop knows, and gives each material that has no parameter set a copy of the
    /// shop's own, or else starting values. Plates that are laid out keep their spacing.
    ///
    /// [`Job::edited`] does this for what an edit brings in. Call it yourself on a job that you have opened.
    pub fn equip(&self, job: &mut Job) -> Vec<EditNote> {
        self.metal_names.answer_in(job);
        let laid_out = job.plates_by_material();
        let (mut notes, mut has_searched) = (Vec::new(), false);
        for material in job.materials() {
            has_searched |= material.has_unknown_name();
            let has_plates = laid_out.iter().any(|(known, _)| known.is_same(&material));
            if !lacks_set(job, &material, has_plates) {
                continue;
            }
            has_searched = true;
            let Some(Match { set, equal, .. }) = self.set_to_give(job, &material, has_plates) else { continue };
            if let Some(second) = equal {
                notes.push(EditNote::EqualSets { material: material.clone(), first: set.id.clone(), second });
            }
            notes.push(EditNote::SetFound { material: material.clone(), set: set.id.clone(), has_plates });
            job.choose_parameters(&material, set);
        }
        if has_searched {
            notes.extend(self.unreadable.iter().cloned().map(EditNote::PassedOver));
        }
        notes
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

    /// The set that parts of this material would get in the job.
    #[cfg(feature = "gui")]
    pub(crate) fn suiting(&self, job: &Job, material: &Material) -> Option<CuttingParameters> {
        let material = &self.metal_names.answered_by(&job.named_materials(), material);
        if lacks_set(job, material, false)
            && let Some(found) = self.set_to_give(job, material, false)
        {
            return Some(found.set);
        }
        job.parameters_for(material).cloned()
    }

    /// The best set for a material, made ready for the job. A shipped one does not replace a default that serves.
    fn set_to_give(&self, job: &Job, material: &Material, has_plates: bool) -> Option<Match> {
        let mut found = self.find(&material.completed_by(&job.cutting.purpose()), job)?;
        if !found.is_own {
            if job.cutting.suits(material) {
                return None;
            }
            found.set = found.set.rounded_for(job.units).with_choices_of(&job.cutting);
        } else if has_plates && job.cutting.sequence.method == SequenceMethod::Manual {
            found.set.sequence.method = SequenceMethod::Manual;
        }
        Some(found)
    }

    /// A copy of the set that comes nearest to a material. Its values are still those of the original.
    pub(crate) fn nearest(&self, job: &Job, material: &Material) -> Option<CuttingParameters> {
        let wanted = material.completed_by(&job.cutting.purpose());
        let distance = |set: &&CuttingParameters| {
            let is_foreign = set.suitability_by_name(&wanted).is_none();
            (is_foreign, (set.thickness_error(&wanted) * 100.0) as u32, set.is_for_any_machine())
        };
        let set = self.sets_for(&job.machine).map(|(set, _)| set).min_by_key(distance)?;
        Some(CuttingParameters { id: format!("copy of {}", set.id), ..set.clone() }.with_choices_of(&job.cutting))
    }

    /// Makes a job with no parts one for this machine and these units.
    pub(crate) fn set_up(&self, job: &mut Job, machine: Machine, units: Units) {
        job.change_units(units);
        if units == Units::Inches && job.cutting.id == CuttingParameters::default().id && job.cutting.is_unchanged() {
            job.cutting = starting_values::named("steel-11ga").unwrap_or_default().rounded_for(units);
        }
        self.change_machine(job, machine);
    }

    /// Changes the machine, and swaps each set for the one that is meant for it.
    pub fn change_machine(&self, job: &mut Job, machine: Machine) -> Vec<EditNote> {
        job.machine = machine;
        self.swap_sets(job)
    }

    /// What the user changed in a set is carried over, and plates that are laid out keep their spacing.
    pub(in crate::job) fn swap_sets(&self, job: &mut Job) -> Vec<EditNote> {
        let mut swaps = Vec::new();
        job.keeping_spacings(|job| {
            let new_default = self.replacement(&job.cutting, &Material::default(), job);
            // A set a few percent off may give way to one that is a few percent further, so each material goes by itself.
            for material in job.materials() {
                let would_stray = new_default.as_ref().is_some_and(|new| !new.suits(&material));
                if would_stray && job.process_index(&material).is_none() && job.cutting.suits(&material) {
                    job.choose_parameters(&material, job.cutting.clone());
                }
            }
            let mut replacements = vec![new_default];
            replacements.extend(job.processes.iter().map(|each| self.replacement(&each.cutting, &each.material, job)));
            for (set, new) in job.parameter_sets_mut().zip(replacements) {
                if let Some(new) = new {
                    swaps.push(EditNote::SetSwapped { new: new.id.clone(), old: set.id.clone() });
                    *set = new;
                }
            }
        });
        swaps.dedup();
        swaps
    }

    /// What should cut `material` on the job's machine in the place of `set`, if there is something better.
    fn replacement(&self, set: &CuttingParameters, material: &Material, job: &Job) -> Option<CuttingParameters> {
        if set.is_made_for(&job.machine) {
            return None;
        }
        let wanted = if set.suits(material) { material.completed_by(&set.purpose()) } else { set.purpose() };
        let found = self.find(&wanted, job)?;
        let own = self.own_sets.iter().find(|own| own.id.eq_ignore_ascii_case(&set.id)).cloned();
        let shipped = if own.is_none() { starting_values::named(&set.id) } else { None };
        let is_unfit = !set.is_for_any_machine() || (job.machine.has_torch() && set.has_lasers_kerf());
        if !is_unfit && !(found.set.is_made_for(&job.machine) && (found.is_own || shipped.is_some())) {
            return None;
        }
        let new = if found.is_own { found.set } else { found.set.rounded_for(job.units) };
        // A value that was only rounded to inches is no change of the user's.
        let rounded = shipped.clone().map(|shipped| shipped.rounded_for(Units::Inches));
        Some(match own.or(rounded.filter(|rounded| rounded.kerf == set.kerf || rounded.feed == set.feed)).or(shipped) {
            Some(original) => new.with_changes(&original, set),
            None => new.with_choices_of(set),
        })
    }

    /// The shop's own before the shipped, the machine's before those for any, and then the best name and thickness.
    fn find(&self, wanted: &Material, job: &Job) -> Option<Match> {
        let mut ranked = Vec::new();
        for (set, is_own) in self.sets_for(&job.machine) {
            let Some(suitability) = set.suitability(wanted) else { continue };
            if suitability == Suitability::Unsaid || !says_what_it_is_for(set) {
                continue;
            }
            // A shipped set's grade is only an example.
            let suitability = if is_own { suitability } else { suitability.max(Suitability::SameMetal) };
            let error = (set.thickness_error(wanted) * 1e4) as u32;
            ranked.push(((!is_own, set.is_for_any_machine(), suitability, error), set));
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        let Some(&(rank, set)) = ranked.first() else {
            let set = starting_values::worked_out_for(wanted, &job.machine, job.units)?;
            return Some(Match { set, is_own: false, equal: None });
        };
        let is_own = !rank.0;
        let equal = ranked.get(1).filter(|(next, _)| is_own && *next == rank).map(|(_, equal)| equal.id.clone());
        Some(Match { set: set.clone(), is_own, equal })
    }

    /// The sets that the machine can cut with, each with whether it is the shop's own.
    fn sets_for(&self, machine: &Machine) -> impl Iterator<Item = (&CuttingParameters, bool)> {
        let all = self.own_sets.iter().map(|set| (set, true)).chain(self.shipped_sets.iter().map(|set| (set, false)));
        all.filter(|&(set, is_own)| {
            let is_for_lasers = !is_own || set.has_lasers_kerf();
            set.is_made_for(machine) || (set.is_for_any_machine() && !(is_for_lasers && machine.has_torch()))
        })
    }
}

impl CuttingParameters {
    /// Whether it is a shipped set that nobody has changed.
    pub(crate) fn is_unchanged(&self) -> bool {
        let is_it = |shipped: Self| shipped == *self || shipped.rounded_for(Units::Inches) == *self;
        starting_values::named(&self.id).is_some_and(is_it)
    }
}

/// A copy that was named `brass`, but still says that it is for the steel that it was copied from, is for neither.
fn says_what_it_is_for(set: &CuttingParameters) -> bool {
    let words = Vec::from_iter(set.id.split(|letter: char| !letter.is_alphanumeric()));
    let by_id = Material::named(&metal_words(&words).join(" ")).metal().map(Metal::cuts_like);
    let purpose = set.purpose();
    let is_belied = by_id.zip(purpose.metal()).is_some_and(|(by_id, said)| by_id != said.cuts_like());
    purpose.thickness().is_some() && !is_belied
}

/// Whether a set is to be looked for. The shop's own goes before the job's default, until that is changed or used.
fn lacks_set(job: &Job, material: &Material, has_plates: bool) -> bool {
    let keeps_default = job.cutting.suits(material) && (has_plates || !job.cutting.is_unchanged());
    material.thickness().is_some() && job.process_index(material).is_none() && !keeps_default
}
