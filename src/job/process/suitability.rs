//! Whether a parameter set is meant for a material, and for a machine.

use crate::job::material::ALIKE_THICKNESS;
use crate::job::{CuttingParameters, Machine, Material, Thickness};

/// As the machine of a set, this stands for any machine with a torch.
pub(in crate::job) const ANY_TORCH: &str = "plasma";

/// How well the names of a set and a material agree, from the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Suitability {
    /// The material has the set's own name or grade.
    Named,
    SameMetal,
    /// The material is cut like the set's metal, as weathering steel is like mild steel.
    CutsAlike,
    /// One of the two has no name.
    Unsaid,
}

impl CuttingParameters {
    /// What the set says that it is for.
    pub(crate) fn purpose(&self) -> Material {
        let name = if self.material.trim().is_empty() { &self.grade } else { &self.material };
        Material::named(name).with_thickness((self.thickness > 0.0).then_some(Thickness::Millimetres(self.thickness)))
    }

    /// `None` when the set is for another material or thickness.
    pub(crate) fn suitability(&self, material: &Material) -> Option<Suitability> {
        if self.thickness_error(material) > ALIKE_THICKNESS {
            return None;
        }
        self.suitability_by_name(material)
    }

    pub(crate) fn suits(&self, material: &Material) -> bool {
        self.suitability(material).is_some()
    }

    /// Whatever the thickness is.
    pub(crate) fn suitability_by_name(&self, material: &Material) -> Option<Suitability> {
        let own = self.purpose();
        if !material.has_name() || !own.has_name() {
            return Some(Suitability::Unsaid);
        }
        // A grade of another metal is left over from the set that this one was copied from.
        let is_its_grade = |name: &str| {
            let grade = Material::named(name);
            material.has_name_of(&grade) && grade.metal().is_none_or(|metal| Some(metal) == own.metal())
        };
        if material.has_name_of(&own)
            || is_its_grade(&self.grade)
            || is_its_grade(&format!("{} {}", self.material, self.grade))
        {
            return Some(Suitability::Named);
        }
        match (material.metal()?, own.metal()?) {
            (wanted, own) if wanted == own => Some(Suitability::SameMetal),
            (wanted, own) if wanted.cuts_like() == own => Some(Suitability::CutsAlike),
            _ => None,
        }
    }

    /// As a share of the thicker of the two. It is 0 when either has no thickness, and 1 for a gauge of an unknown
    /// metal.
    pub(crate) fn thickness_error(&self, material: &Material) -> f64 {
        if self.thickness <= 0.0 || material.given_thickness().is_none() {
            return 0.0;
        }
        material.thickness().map_or(1.0, |wanted| (wanted - self.thickness).abs() / wanted.max(self.thickness))
    }

    /// A copy that says that it is for the material, if this set does not.
    pub(crate) fn copy_for(&self, material: &Material) -> Option<Self> {
        let thickness = material.thickness()?;
        if self.suits(material) {
            return None;
        }
        let name = material.completed_by(&self.purpose()).name().to_owned();
        Some(Self { material: name, grade: String::new(), thickness, ..self.clone() })
    }

    /// Whether it names this machine, or its kind.
    pub(crate) fn is_made_for(&self, machine: &Machine) -> bool {
        let names = |name: &str| self.machine.trim().eq_ignore_ascii_case(name.trim());
        if machine.has_torch() && self.has_lasers_kerf() {
            return false;
        }
        !self.is_for_any_machine() && (names(&machine.name) || (machine.has_torch() && names(ANY_TORCH)))
    }

    pub(crate) fn is_for_any_machine(&self) -> bool {
        self.machine.trim().is_empty()
    }

    /// Whether its kerf is narrower than any torch cuts. One of 0 leaves the kerf to the control.
    pub(crate) fn has_lasers_kerf(&self) -> bool {
        const FINEST_TORCH: f64 = 0.5;
        self.kerf > 0.0 && self.kerf < FINEST_TORCH
    }
}

impl CuttingParameters {
    /// Its thickness, as a gauge if its id names that gauge.
    pub(crate) fn given_thickness(&self) -> Thickness {
        let gauge = Material::named(&self.id).given_thickness().filter(|size| matches!(size, Thickness::Gauge(_)));
        let purpose = self.purpose();
        match gauge {
            Some(known) if purpose.with_thickness(gauge).is_same(&purpose) => known,
            _ => Thickness::Millimetres(self.thickness),
        }
    }

    /// Returns false, and changes nothing, for a gauge that its metal does not have.
    pub(crate) fn set_thickness(&mut self, thickness: Thickness) -> bool {
        let millimetres = self.purpose().with_thickness(Some(thickness)).thickness();
        self.thickness = millimetres.unwrap_or(self.thickness);
        millimetres.is_some()
    }
}
