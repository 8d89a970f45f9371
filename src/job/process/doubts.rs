//! What may be wrong with the set that cuts a material, in words.

use crate::job::{Controller, CuttingParameters, Job, Material, Plate, Suitability};

/// A layout may fall this far short of its set's spacing without a word.
const SPACING_SLACK: f64 = 0.005;

impl Job {
    /// Why a material cannot be posted, if no set cuts it.
    pub(crate) fn missing_set(&self, material: &Material) -> Option<String> {
        if self.parameters_for(material).is_some() {
            return None;
        }
        let lack = if material.known_thickness().is_none() { ", which has no thickness" } else { "" };
        Some(format!("there is no parameter set for \"{}\"{lack}", material.describe(self.units)))
    }

    /// Reasons to think that a material's set is meant for something else.
    pub(crate) fn set_doubts(&self, material: &Material) -> Vec<String> {
        let Some(set) = self.parameters_for(material) else { return Vec::new() };
        let (id, purpose, wanted) = (&set.id, set.purpose().describe(self.units), material.describe(self.units));
        let of_material = match set.suitability(material) {
            None => Some(format!("the parameter set \"{id}\" is for {purpose}, but cuts \"{wanted}\"")),
            Some(Suitability::Likely) => Some(format!(
                "\"{wanted}\" is cut as {purpose} by the parameter set \"{id}\"; check that this suits it"
            )),
            Some(Suitability::Unsaid) if material.name.trim().is_empty() && self.process_index(material).is_some() => {
                Some(format!("plate of {wanted} names no material, and is cut as {purpose} by the set \"{id}\""))
            }
            Some(_) => None,
        };
        of_material.into_iter().chain(self.machine_doubt(set)).collect()
    }

    /// A warning when a plate was laid out more tightly than its set now asks.
    pub(crate) fn spacing_doubt_of(&self, plate: &Plate) -> Option<String> {
        let (set, laid) = (self.parameters_of(plate), plate.spacing?);
        let [asked, kept] = [set.part_spacing, laid].map(|length| self.units.format_length(length));
        let (id, unit) = (&set.id, self.units.symbol());
        (plate.parts.len() > 1 && laid < set.part_spacing - SPACING_SLACK).then(|| {
            format!("the parameter set \"{id}\" asks for a spacing of {asked} {unit}, but the layout keeps its {kept} {unit}: nest again")
        })
    }

    /// The same, for the first such plate.
    pub(crate) fn spacing_doubt(&self) -> Option<String> {
        self.plates.iter().find_map(|plate| self.spacing_doubt_of(plate))
    }

    /// What is known before nesting that would stop or spoil the programs.
    pub(crate) fn process_doubts(&self) -> Vec<String> {
        let mut doubts = Vec::new();
        for material in self.materials() {
            let missing = self.missing_set(&material).map(|why| format!("{why}, so its plates cannot be posted"));
            let tight = self.parameters_for(&material).and_then(|set| self.kerf_doubt(set));
            for doubt in missing.into_iter().chain(tight).chain(self.set_doubts(&material)) {
                if !doubts.contains(&doubt) {
                    doubts.push(doubt);
                }
            }
        }
        doubts
    }

    pub(crate) fn kerf_doubt(&self, set: &CuttingParameters) -> Option<String> {
        let [spacing, kerf] = [set.part_spacing, set.kerf].map(|length| self.units.format_length(length));
        let unit = self.units.symbol();
        (set.part_spacing < set.kerf).then(|| {
            format!("the spacing of {spacing} {unit} is less than the kerf of {kerf} {unit}, so the beam would eat into neighbours and posting will be refused")
        })
    }

    fn machine_doubt(&self, set: &CuttingParameters) -> Option<String> {
        let (id, machine) = (&set.id, &self.machine);
        if set.is_made_for(machine) {
            None
        } else if !set.is_for_any_machine() {
            Some(format!("the parameter set \"{id}\" is for the machine \"{}\", not \"{}\"", set.machine, machine.name))
        } else {
            (machine.controller == Controller::Cincinnati).then(|| {
                format!(
                    "the parameter set \"{id}\" names no machine: check that the control has its library {}",
                    set.cut_library
                )
            })
        }
    }
}
