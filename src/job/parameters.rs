use serde::{Deserialize, Serialize};

/// How one material is cut on one machine.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct CuttingParameters {
    pub kerf: f64,
    pub part_spacing: f64,
}

impl Default for CuttingParameters {
    fn default() -> Self {
        Self { kerf: 0.2, part_spacing: 5.0 }
    }
}
