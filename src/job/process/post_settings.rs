use crate::job::{Units, stored_length};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The dialect of G-code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Controller {
    /// The CL series, such as the CL-980.
    Cincinnati,
    Grbl,
    LinuxCnc,
}

impl Controller {
    pub(crate) const ALL: [Self; 3] = [Self::Cincinnati, Self::Grbl, Self::LinuxCnc];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Cincinnati => "Cincinnati CL",
            Self::Grbl => "GRBL",
            Self::LinuxCnc => "LinuxCNC",
        }
    }

    pub fn can_compensate_kerf(self) -> bool {
        self != Self::Grbl
    }
}

/// A stretch of a program that a shop may write for itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Block {
    Header,
    Footer,
    BeamOn,
    EtchOn,
    BeamOff,
    HeadUp,
    HeadDown,
    /// Lights the beam with no pierce, where a cut starts in an open kerf.
    BeamOnInKerf,
}

impl Block {
    pub(crate) const ALL: [Self; 8] = [
        Self::Header,
        Self::Footer,
        Self::BeamOn,
        Self::BeamOnInKerf,
        Self::EtchOn,
        Self::BeamOff,
        Self::HeadUp,
        Self::HeadDown,
    ];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Header => "Header",
            Self::Footer => "Footer",
            Self::BeamOn => "Beam on",
            Self::BeamOnInKerf => "Beam on, no pierce",
            Self::EtchOn => "Etch on",
            Self::BeamOff => "Beam off",
            Self::HeadUp => "Head up",
            Self::HeadDown => "Head down",
        }
    }
}

/// How programs are written for one controller.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PostSettings {
    /// `None` takes the job's units, but millimetres for GRBL.
    pub units: Option<Units>,
    /// Leaves the kerf to the control, where it can compensate.
    pub kerf_in_control: bool,
    /// Writes lines in the place of arcs.
    pub lines_only: bool,
    /// The `S` value of full power.
    pub full_power: f64,
    #[serde(with = "stored_length")]
    pub cut_z: f64,
    /// How far the head lifts above `cut_z`.
    #[serde(with = "stored_length")]
    pub lift_height: f64,
    /// The shop's own text, in the place of the controller's standard one.
    pub blocks: BTreeMap<Block, String>,
    /// What makes the controller leave a tab, by the tab's id.
    pub tab_blocks: BTreeMap<u32, String>,
}

impl PostSettings {
    pub(in crate::job) const STANDARD: Self = Self {
        units: None,
        kerf_in_control: false,
        lines_only: false,
        full_power: 1000.0,
        cut_z: 0.0,
        lift_height: 15.0,
        blocks: BTreeMap::new(),
        tab_blocks: BTreeMap::new(),
    };
}

impl Default for PostSettings {
    fn default() -> Self {
        Self::STANDARD
    }
}
