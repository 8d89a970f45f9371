//! What may be wrong with the set that cuts a material.

use crate::job::{Controller, CuttingParameters, Job, Material, Plate, Suitability, Units};

/// A layout may fall this far short of its set's spacing without a word.
const SPACING_SLACK: f64 = 0.005;

/// A reason to think that a material will not be cut as it should. `set` is the id of its parameter set.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum SetDoubt {
    NoSet {
        material: Material,
    },
    ForAnotherMaterial {
        set: String,
        purpose: Material,
        material: Material,
    },
    /// The material lacks a name or a thickness, and the set's is taken for it.
    Assumed {
        set: String,
        purpose: Material,
        material: Material,
    },
    ForAnotherMachine {
        set: String,
        meant_for: String,
        machine: String,
    },
    /// The control loads a library by name, and the set was not made for it.
    LibraryUnknown {
        set: String,
        library: String,
    },
    LasersKerfOnTorch {
        set: String,
        kerf: f64,
    },
    SpacingUnderKerf {
        spacing: f64,
        kerf: f64,
    },
    /// A plate was laid out more tightly than its set now asks.
    SpacingKept {
        set: String,
        asked: f64,
        kept: f64,
    },
}

impl SetDoubt {
    /// What is the matter, and what to do about it.
    pub fn text(&self, units: Units) -> String {
        let length = |length: &f64| format!("{} {}", units.format_length(*length), units.symbol());
        match self {
            Self::NoSet { material } => {
                format!(
                    "there is no parameter set for \"{}\", so its plates cannot be posted: choose one",
                    material.describe(units)
                )
            }
            Self::ForAnotherMaterial { set, purpose, material } => {
                let [purpose, material] = [purpose, material].map(|each| each.describe(units));
                format!("the parameter set \"{set}\" is for {purpose}, but cuts \"{material}\": check that it suits")
            }
            Self::Assumed { set, purpose, material } => {
                let lack = if material.has_name() { "thickness" } else { "material" };
                let [purpose, material] = [purpose, material].map(|each| each.describe(units));
                format!(
                    "plate of {material} names no {lack}, and is cut as {purpose} by the set \"{set}\": give its {lack}"
                )
            }
            Self::ForAnotherMachine { set, meant_for, machine } => {
                format!(
                    "the parameter set \"{set}\" is for the machine \"{meant_for}\", not \"{machine}\": check that it suits"
                )
            }
            Self::LibraryUnknown { set, library } => {
                format!(
                    "the parameter set \"{set}\" names no machine: check that the control has its library {library}"
                )
            }
            Self::LasersKerfOnTorch { set, kerf } => format!(
                "the parameter set \"{set}\" has a laser's kerf of {}, but the machine has a torch: choose a plasma set",
                length(kerf)
            ),
            Self::SpacingUnderKerf { spacing, kerf } => format!(
                "the spacing of {} is less than the kerf of {}, so the beam would eat into neighbours and posting will be refused",
                length(spacing),
                length(kerf)
            ),
            Self::SpacingKept { set, asked, kept } => format!(
                "the parameter set \"{set}\" asks for a spacing of {}, but the layout keeps its {}: nest again",
                length(asked),
                length(kept)
            ),
        }
    }
}

impl Job {
    /// Why a material has no set, or may have the wrong one.
    pub(crate) fn set_doubts(&self, material: &Material) -> Vec<SetDoubt> {
        let Some(own) = self.parameters_for(material) else {
            return vec![SetDoubt::NoSet { material: material.clone() }];
        };
        let has_process = self.process_index(material).is_some();
        let lacks_thickness = material.has_name() && material.given_thickness().is_none();
        let (suitability, lacks_name) = (own.suitability(material), !material.has_name());
        let (set, purpose, material) = (own.id.clone(), own.purpose(), material.clone());
        let of_material = match suitability {
            None => Some(SetDoubt::ForAnotherMaterial { set, purpose, material }),
            Some(Suitability::Unsaid) if lacks_name && has_process => {
                Some(SetDoubt::Assumed { set, purpose, material })
            }
            Some(_) if lacks_thickness && !has_process => Some(SetDoubt::Assumed { set, purpose, material }),
            Some(_) => None,
        };
        of_material.into_iter().chain(self.machine_doubt(own)).collect()
    }

    pub(crate) fn spacing_doubt_of(&self, plate: &Plate) -> Option<SetDoubt> {
        let (set, kept) = (self.parameters_of(plate), plate.spacing?);
        let is_tighter = plate.parts.len() > 1 && kept < set.part_spacing - SPACING_SLACK;
        is_tighter.then(|| SetDoubt::SpacingKept { set: set.id.clone(), asked: set.part_spacing, kept })
    }

    /// Of the first plate that is laid out more tightly than its set asks.
    pub(crate) fn spacing_doubt(&self) -> Option<SetDoubt> {
        self.plates.iter().find_map(|plate| self.spacing_doubt_of(plate))
    }

    /// What is known of a material before nesting that would stop or spoil its programs.
    pub(crate) fn doubts_before_nesting(&self, material: &Material) -> Vec<SetDoubt> {
        // What is still a question has no set for that reason.
        if self.parameters_for(material).is_none() && (material.has_unknown_name() || material.thickness().is_none()) {
            return Vec::new();
        }
        let mut doubts = self.set_doubts(material);
        doubts.extend(self.parameters_for(material).and_then(CuttingParameters::kerf_doubt));
        doubts
    }

    /// [`Self::doubts_before_nesting`] for all materials, each doubt once.
    pub(crate) fn process_doubts(&self) -> Vec<SetDoubt> {
        let mut doubts = Vec::new();
        for doubt in self.materials().iter().flat_map(|material| self.doubts_before_nesting(material)) {
            if !doubts.contains(&doubt) {
                doubts.push(doubt);
            }
        }
        doubts
    }

    fn machine_doubt(&self, own: &CuttingParameters) -> Option<SetDoubt> {
        let (set, machine) = (own.id.clone(), &self.machine);
        if machine.has_torch() && own.has_lasers_kerf() {
            Some(SetDoubt::LasersKerfOnTorch { set, kerf: own.kerf })
        } else if own.is_made_for(machine) {
            None
        } else if !own.is_for_any_machine() {
            Some(SetDoubt::ForAnotherMachine { set, meant_for: own.machine.clone(), machine: machine.name.clone() })
        } else if machine.controller == Controller::Cincinnati {
            Some(SetDoubt::LibraryUnknown { set, library: own.cut_library.clone() })
        } else {
            None
        }
    }
}

impl CuttingParameters {
    pub(crate) fn kerf_doubt(&self) -> Option<SetDoubt> {
        (self.part_spacing < self.kerf)
            .then_some(SetDoubt::SpacingUnderKerf { spacing: self.part_spacing, kerf: self.kerf })
    }
}
