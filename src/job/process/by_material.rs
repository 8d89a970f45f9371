//! Which parameter set cuts which plate, and changing that without spoiling a layout.

use super::bed::Slats;
use super::material_process::Process;
use crate::job::{CuttingParameters, Job, Material, Plate};

impl Job {
    /// The set that cuts a material: that of its process, or else [`Self::cutting`] if that suits it.
    ///
    /// With none, posting is refused. [`Job::edited`] looks for the missing ones.
    pub fn parameters_for(&self, material: &Material) -> Option<&CuttingParameters> {
        match self.process_index(material) {
            Some(index) => Some(&self.processes[index].cutting),
            None => self.cutting.suits(material).then_some(&self.cutting),
        }
    }

    /// The set that a plate is planned with. [`Self::cutting`] stands in for a missing one, with an error in the plan.
    pub fn parameters_of(&self, plate: &Plate) -> &CuttingParameters {
        self.parameters_or_stand_in(&self.material_of(plate))
    }

    pub(crate) fn parameters_or_stand_in(&self, material: &Material) -> &CuttingParameters {
        self.process_index(material).map_or(&self.cutting, |index| &self.processes[index].cutting)
    }

    /// What neither stock nor drawings say of a material is taken from its parameter set.
    pub(crate) fn as_cut(&self, material: &Material) -> Material {
        material.completed_by(&self.parameters_for(material).map(|set| set.purpose()).unwrap_or_default())
    }

    /// The least distance between two parts on a plate.
    pub fn spacing_of(&self, plate: &Plate) -> f64 {
        plate.spacing.unwrap_or_else(|| self.parameters_of(plate).part_spacing)
    }

    /// The least distance from a part to a clamp: the head's clearance, from a beam that runs half a kerf outside.
    pub(crate) fn clamp_clearance(&self, plate: &Plate) -> f64 {
        self.machine.head_clearance + self.parameters_of(plate).kerf / 2.0
    }

    pub(crate) fn parameter_sets(&self) -> impl Iterator<Item = &CuttingParameters> {
        std::iter::once(&self.cutting).chain(self.processes.iter().map(|process| &process.cutting))
    }

    pub(crate) fn parameter_sets_mut(&mut self) -> impl Iterator<Item = &mut CuttingParameters> {
        std::iter::once(&mut self.cutting).chain(self.processes.iter_mut().map(|process| &mut process.cutting))
    }

    /// Cuts a material by this set from now on, whatever the set is meant for. Plates that are laid out keep their
    /// spacing.
    pub fn choose_parameters(&mut self, material: &Material, set: CuttingParameters) {
        self.keeping_spacings(|job| job.put_parameters(material, set));
    }

    /// Chooses one set for the parts that name no material, and for the job's only material or each that it suits.
    pub(crate) fn choose_parameters_where_meant(&mut self, set: &CuttingParameters) {
        let materials = self.materials();
        self.choose_parameters(&Material::default(), set.clone());
        for material in materials.iter().filter(|material| materials.len() == 1 || set.suits(material)) {
            self.choose_parameters(material, set.clone());
        }
    }

    /// Puts an edited copy in the place of the set that cuts a material. A new spacing holds for its plates at once.
    pub(crate) fn edit_parameters(&mut self, material: &Material, edited: CuttingParameters) {
        if edited.part_spacing != self.parameters_or_stand_in(material).part_spacing {
            self.set_spacing_for(material, edited.part_spacing);
        }
        let shares_the_default =
            self.process_index(material).is_none() && self.cutting.suits(material) && edited.suits(material);
        let owner = if shares_the_default { &Material::default() } else { material };
        self.put_parameters(owner, edited);
    }

    /// For every material, and for the plates that are laid out too.
    pub(crate) fn set_spacing(&mut self, spacing: f64) {
        for set in self.parameter_sets_mut() {
            set.part_spacing = spacing;
        }
        for plate in self.plates.iter_mut() {
            plate.spacing = None;
        }
    }

    /// For the set that cuts a material, and for the plates that it cuts.
    pub(crate) fn set_spacing_for(&mut self, material: &Material, spacing: f64) {
        let process = self.process_index(material);
        for index in 0..self.plates.len() {
            if self.process_index(&self.material_of(&self.plates[index])) == process {
                self.plates[index].spacing = None;
            }
        }
        process.map_or(&mut self.cutting, |index| &mut self.processes[index].cutting).part_spacing = spacing;
    }

    /// Makes a change of sets, after which each plate with parts still has the spacing that it had.
    pub(crate) fn keeping_spacings(&mut self, change: impl FnOnce(&mut Self)) {
        let before: Vec<f64> = self.plates.iter().map(|plate| self.spacing_of(plate)).collect();
        change(self);
        for (index, spacing) in before.into_iter().enumerate() {
            let plate = &self.plates[index];
            let differs = !plate.parts.is_empty() && spacing != self.parameters_of(plate).part_spacing;
            self.plates[index].spacing = differs.then_some(spacing);
        }
    }

    /// An old job may have a process for each of two spellings of one material, so the very same one goes first.
    pub(crate) fn process_index(&self, material: &Material) -> Option<usize> {
        let exact = self.processes.iter().position(|process| process.material == *material);
        exact.or_else(|| self.processes.iter().position(|process| process.material.is_same(material)))
    }

    fn put_parameters(&mut self, material: &Material, cutting: CuttingParameters) {
        if material.is_unnamed() {
            // Materials that were cut by the old set, and that the new one does not suit, keep the old one.
            for material in self.materials() {
                if self.process_index(&material).is_none() && self.cutting.suits(&material) && !cutting.suits(&material)
                {
                    self.processes.push(Process { material, cutting: self.cutting.clone() });
                }
            }
            self.cutting = cutting;
        } else if let Some(index) = self.process_index(material) {
            self.processes[index].cutting = cutting;
        } else {
            self.processes.push(Process { material: material.clone(), cutting });
        }
    }
}

impl Job {
    pub(crate) fn slats(&self, plate: &Plate) -> Slats {
        let slug_drop_size = self.parameters_of(plate).rapids.slug_drop_size;
        Slats { bed: self.machine.bed, origin: self.origin(plate), slug_drop_size }
    }
}
