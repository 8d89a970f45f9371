//! The kinds of control.

use serde::{Deserialize, Serialize};

/// The kind of control. Each but [`Self::Other`] has a post that is shipped for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Controller {
    /// The CL series, such as the CL-980.
    Cincinnati,
    Grbl,
    LinuxCnc,
    /// Cincinnati's CI Fiber.
    CincinnatiCi,
    /// LinuxCNC's plasma front end.
    QtPlasmaC,
    /// LinuxCNC's own laser configuration, which has no spindle.
    LinuxCncLaser,
    Mitsubishi,
    /// Hypertherm's EDGE Connect, in EIA code.
    Hypertherm,
    CypCut,
    /// It needs a post of the shop's own.
    Other,
}

impl Controller {
    /// All that have a shipped post.
    pub(crate) const ALL: [Self; 9] = [
        Self::Cincinnati,
        Self::Grbl,
        Self::LinuxCnc,
        Self::CincinnatiCi,
        Self::QtPlasmaC,
        Self::LinuxCncLaser,
        Self::Mitsubishi,
        Self::Hypertherm,
        Self::CypCut,
    ];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Cincinnati => "Cincinnati CL",
            Self::Grbl => "GRBL",
            Self::LinuxCnc => "LinuxCNC",
            Self::CincinnatiCi => "Cincinnati CI Fiber",
            Self::QtPlasmaC => "QtPlasmaC",
            Self::LinuxCncLaser => "LinuxCNC laser",
            Self::Mitsubishi => "Mitsubishi",
            Self::Hypertherm => "Hypertherm EDGE Connect",
            Self::CypCut => "CypCut",
            Self::Other => "Another control",
        }
    }
}
