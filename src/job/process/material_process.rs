//! One material, with the parameter set that cuts it.

use crate::job::{CuttingParameters, Material};

/// The job's own copy of the parameter set for one material and thickness.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Process {
    pub material: Material,
    pub cutting: CuttingParameters,
}
