use crate::app::actions::processes;
use crate::app::workbench::Workbench;
use crate::files::preset_library::Listing;
use crate::files::presets::Preset;
use crate::job::{CuttingParameters, Job, Machine, Material};

/// A preset that a job holds a copy of. Where it holds several, `material` says which is meant.
pub(crate) trait InJob: Preset {
    /// Follows "Undo".
    const CHANGE: &'static str;
    fn of<'a>(job: &'a Job, material: &Material) -> Option<&'a Self>;
    /// Puts a changed copy in the place of the job's.
    fn put(self, job: &mut Job, material: &Material);
    /// Takes another in the place of the job's, with all that follows from it.
    fn choose(self, bench: &mut Workbench, material: &Material);
    /// The presets under headings, with those that are most likely wanted first.
    fn under_headings<'a>(listing: &'a Listing<Self>, job: &Job, material: &Material) -> Vec<(&'static str, &'a Self)>;
    /// Whether it is a shipped one, as a job takes it.
    fn is_as_shipped(&self) -> bool {
        false
    }

    /// A copy that says that it is for the material, if this one does not.
    fn made_out_for(&self, _material: &Material) -> Option<Self> {
        None
    }
}

impl InJob for CuttingParameters {
    const CHANGE: &'static str = "Change the cutting parameters";

    fn of<'a>(job: &'a Job, material: &Material) -> Option<&'a Self> {
        job.parameters_for(material)
    }

    fn put(self, job: &mut Job, material: &Material) {
        job.edit_parameters(material, self);
    }

    fn choose(self, bench: &mut Workbench, material: &Material) {
        let set = if self.is_unchanged() { self.rounded_for(bench.units()) } else { self };
        processes::choose_set(bench, material, set);
    }

    fn under_headings<'a>(listing: &'a Listing<Self>, job: &Job, material: &Material) -> Vec<(&'static str, &'a Self)> {
        let wanted = material.completed_by(&job.parameters_or_stand_in(material).purpose());
        let mut ranked = Vec::new();
        for (index, set) in listing.presets.iter().enumerate() {
            let heading = match set.suitability_by_name(&wanted) {
                _ if !set.is_for_any_machine() && !set.is_made_for(&job.machine) => (4, "For other machines"),
                Some(_) if set.suits(&wanted) => (0, "For this material and thickness"),
                _ if index < listing.own => (1, "Your own"),
                Some(_) => (2, "Other thicknesses"),
                None => (3, "Other materials"),
            };
            ranked.push(((heading, set.is_for_any_machine(), &set.material, (set.thickness * 1e3) as u32), set));
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(((_, heading), ..), set)| (heading, set)).collect()
    }

    fn is_as_shipped(&self) -> bool {
        self.is_unchanged()
    }

    fn made_out_for(&self, material: &Material) -> Option<Self> {
        self.copy_for(material)
    }
}

impl InJob for Machine {
    const CHANGE: &'static str = "Change the machine";

    fn of<'a>(job: &'a Job, _: &Material) -> Option<&'a Self> {
        Some(&job.machine)
    }

    fn put(self, job: &mut Job, _: &Material) {
        job.machine = self;
    }

    fn choose(self, bench: &mut Workbench, _: &Material) {
        processes::choose_machine(bench, self);
    }

    fn under_headings<'a>(listing: &'a Listing<Self>, _: &Job, _: &Material) -> Vec<(&'static str, &'a Self)> {
        listing.presets.iter().map(|machine| ("", machine)).collect()
    }
}
