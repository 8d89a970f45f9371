use crate::job::JobError;
use crate::job::checks::error::within;

/// How a plan spreads its heat. By default no rule is on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct HeatRules {
    /// A cut keeps this far from those just before it, where another can go first. 0 turns that off.
    pub least_distance: f64,
    /// From how many of the cuts before it.
    pub cuts_remembered: u32,
    /// A perimeter ends on the side that faces the uncut plate.
    pub last_side_on_solid: bool,
    pub pre_pierce: PrePierce,
}

impl HeatRules {
    pub(crate) fn validate(&self) -> Result<(), JobError> {
        within("the least distance between cuts", self.least_distance, 0.0..=1e4, " mm")?;
        within("the number of cuts to keep away from", self.cuts_remembered.into(), 1.0..=20.0, "")
    }
}

impl Default for HeatRules {
    fn default() -> Self {
        Self { least_distance: 0.0, cuts_remembered: 2, last_side_on_solid: false, pre_pierce: PrePierce::Off }
    }
}

/// Which pierces are made together, before their cuts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrePierce {
    #[default]
    Off,
    Part,
    Plate,
}

impl PrePierce {
    pub(crate) const ALL: [Self; 3] = [Self::Off, Self::Part, Self::Plate];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Off => "Off",
            Self::Part => "Each part",
            Self::Plate => "Whole plate",
        }
    }
}
