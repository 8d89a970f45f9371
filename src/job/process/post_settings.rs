use crate::job::{Dialect, Units};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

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
    /// Before the opening comments, for `%` or a program number.
    FileStart,
    /// After the header, if the cut library is a whole number.
    MaterialNumber,
    PartStart,
    PartEnd,
    /// Before the rapid to each cut.
    BeforeRapid,
    /// Takes the place of `BeamOn` within a part.
    BeamOnInHole,
    /// Takes the place of `BeamOn` where no move follows.
    PierceOnly,
    /// Also at the start of a cut that has no lead-in.
    AfterLeadIn,
    FeedChange,
    PowerChange,
    /// Takes the place of `BeamOff` after a mark.
    EtchOff,
    /// Before the rapid to a run of marks.
    EtchTool,
    /// After a run of marks.
    CutTool,
    /// Before the beam lights for a run of cuts.
    GasOn,
    /// After a run of cuts.
    GasOff,
    /// Stops the height control, before the head comes to the plate's edge.
    HeightHold,
    /// Lets it follow the plate again.
    HeightFree,
}

impl Block {
    /// About in the order of a program.
    pub(crate) const ALL: [Self; 25] = [
        Self::FileStart,
        Self::Header,
        Self::MaterialNumber,
        Self::PartStart,
        Self::BeforeRapid,
        Self::HeadUp,
        Self::HeadDown,
        Self::GasOn,
        Self::BeamOn,
        Self::BeamOnInHole,
        Self::BeamOnInKerf,
        Self::PierceOnly,
        Self::AfterLeadIn,
        Self::FeedChange,
        Self::PowerChange,
        Self::HeightHold,
        Self::HeightFree,
        Self::BeamOff,
        Self::GasOff,
        Self::EtchTool,
        Self::EtchOn,
        Self::EtchOff,
        Self::CutTool,
        Self::PartEnd,
        Self::Footer,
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
            Self::FileStart => "Start of the file",
            Self::MaterialNumber => "Material by number",
            Self::PartStart => "Start of a part",
            Self::PartEnd => "End of a part",
            Self::BeforeRapid => "Before the rapid",
            Self::BeamOnInHole => "Beam on, in a hole",
            Self::PierceOnly => "Pierce only",
            Self::AfterLeadIn => "After the lead-in",
            Self::FeedChange => "Change of feed",
            Self::PowerChange => "Change of power",
            Self::EtchOff => "Etch off",
            Self::EtchTool => "Tool for etching",
            Self::CutTool => "Tool for cutting",
            Self::GasOn => "Gas on",
            Self::GasOff => "Gas off",
            Self::HeightHold => "Hold the height",
            Self::HeightFree => "Free the height",
        }
    }

    /// Whether an empty one would spoil the program.
    pub(crate) fn needs_code(self) -> bool {
        matches!(self, Self::BeamOn | Self::BeamOnInKerf | Self::EtchOn | Self::EtchOff | Self::BeamOff | Self::Footer)
    }
}

/// How programs are written for one controller.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PostSettings {
    /// `None` takes those that are usual for the post, or else the job's.
    pub units: Option<Units>,
    /// Leaves the kerf to the control, where it can compensate.
    pub kerf_in_control: bool,
    /// Writes lines in the place of arcs.
    pub lines_only: bool,
    /// The drawings' marks and the labels are not etched.
    pub leaves_out_marks: bool,
    /// The `S` value of full power.
    pub full_power: f64,
    pub cut_z: f64,
    /// How far the head lifts above `cut_z`.
    pub lift_height: f64,
    /// The shop's own text, in the place of the post's.
    pub blocks: BTreeMap<Block, String>,
    /// What makes the controller leave a tab, by the tab's id.
    pub tab_blocks: BTreeMap<u32, String>,
    /// The shop's own post, in the place of the shipped one.
    pub(crate) dialect: Option<Arc<Dialect>>,
}

impl PostSettings {
    pub(in crate::job) const STANDARD: Self = Self {
        units: None,
        kerf_in_control: false,
        lines_only: false,
        leaves_out_marks: false,
        full_power: 1000.0,
        cut_z: 0.0,
        lift_height: 15.0,
        blocks: BTreeMap::new(),
        tab_blocks: BTreeMap::new(),
        dialect: None,
    };
}

impl Default for PostSettings {
    fn default() -> Self {
        Self::STANDARD
    }
}
