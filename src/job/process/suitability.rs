//! Whether a parameter set is meant for a material.

use crate::job::model::metal::words;
use crate::job::{CuttingParameters, Machine, Material, Metal};

/// A set serves thicknesses within this share of its own, which joins 3 mm with 11 gauge, but not 6 mm with 1/4 in.
const THICKNESS_SHARE: f64 = 0.04;

/// How well the names of a set and a material agree, from the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Suitability {
    /// The material has the set's own name or grade.
    Named,
    SameMetal,
    /// The material's name mentions the set's metal, among words that are not understood.
    Likely,
    /// One of the two has no name.
    Unsaid,
}

impl CuttingParameters {
    /// What the set says that it is for.
    pub(crate) fn purpose(&self) -> Material {
        let name = if self.material.trim().is_empty() { &self.grade } else { &self.material };
        Material { name: name.clone(), thickness: Some(self.thickness).filter(|thickness| *thickness > 0.0) }
    }

    /// `None` when the set is for another material or thickness.
    pub(crate) fn suitability(&self, material: &Material) -> Option<Suitability> {
        self.suitability_by_name(&material.name).filter(|_| self.thickness_error(material) <= THICKNESS_SHARE)
    }

    pub(crate) fn suits(&self, material: &Material) -> bool {
        self.suitability(material).is_some()
    }

    pub(crate) fn suitability_by_name(&self, name: &str) -> Option<Suitability> {
        let own_name = self.purpose().name;
        let [wanted, own, grade] = [name, &own_name, &self.grade].map(|name| words(name).concat());
        if wanted.is_empty() || own.is_empty() {
            return Some(Suitability::Unsaid);
        }
        if wanted == own || wanted == grade || wanted == format!("{own}{grade}") {
            return Some(Suitability::Named);
        }
        let metal = Some(Metal::plainly_named(&own_name)?);
        if Metal::plainly_named(name) == metal {
            return Some(Suitability::SameMetal);
        }
        (Metal::mentioned_in(name) == metal).then_some(Suitability::Likely)
    }

    /// As a share of the thicker of the two; 0 when either has no thickness.
    pub(crate) fn thickness_error(&self, material: &Material) -> f64 {
        let both = material.known_thickness().zip(self.purpose().thickness);
        both.map_or(0.0, |(wanted, own)| (wanted - own).abs() / wanted.max(own))
    }

    /// A copy that says that it is for the material, if this set does not.
    pub(crate) fn copy_for(&self, material: &Material) -> Option<Self> {
        let thickness = material.known_thickness().filter(|_| !self.suits(material))?;
        let name = material.completed_by(&self.purpose()).name;
        Some(Self { material: name, grade: String::new(), thickness, ..self.clone() })
    }

    /// Whether it names this machine.
    pub(crate) fn is_made_for(&self, machine: &Machine) -> bool {
        !self.is_for_any_machine() && self.machine.trim().eq_ignore_ascii_case(machine.name.trim())
    }

    pub(crate) fn is_for_any_machine(&self) -> bool {
        self.machine.trim().is_empty()
    }
}
