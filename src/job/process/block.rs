//! The places in a program at which a post writes its own text.

use serde::{Deserialize, Serialize};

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
