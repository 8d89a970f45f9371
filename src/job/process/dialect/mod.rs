//! How a control wants its programs spelled. This is the content of a post file.

mod checks;
mod shipped;
pub(in crate::job) mod template;

use crate::job::{Block, Controller, Units};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// All that sets one control's programs apart from another's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Dialect {
    /// The name under which it is saved and chosen.
    pub name: String,
    /// Whose settings in a machine it takes, and by whose rules its blocks are read.
    pub controller: Controller,
    /// What the operator must know before running a program.
    pub notice: String,
    pub file: FileStyle,
    pub numbers: NumberStyle,
    pub arcs: ArcStyle,
    pub comments: CommentStyle,
    pub line_numbers: LineNumbers,
    pub words: MoveWords,
    /// The feed of a lead-in for a parameter set with no rule for it.
    pub lead_in_percent: f64,
    pub least_feed_percent: f64,
    pub piercing: Piercing,
    /// The control lifts the head for every rapid, with no word from the program.
    pub lifts_by_itself: bool,
    /// `None` for a control that cannot compensate.
    pub kerf: Option<KerfCodes>,
    /// What the control calls each material.
    pub materials: BTreeMap<String, String>,
    pub blocks: BTreeMap<Block, String>,
    /// What the control's own codes do, for reading programs. Those of the controller's shipped post hold too.
    pub codes: BTreeMap<String, Meaning>,
}

impl Default for Dialect {
    fn default() -> Self {
        Self {
            name: String::new(),
            controller: Controller::Other,
            notice: String::new(),
            file: FileStyle::default(),
            numbers: NumberStyle::default(),
            arcs: ArcStyle::CentreFromStart,
            comments: CommentStyle::Parentheses,
            line_numbers: LineNumbers::Off,
            words: MoveWords::default(),
            lead_in_percent: 100.0,
            least_feed_percent: 0.0,
            piercing: Piercing::Anywhere,
            lifts_by_itself: false,
            kerf: None,
            materials: BTreeMap::new(),
            blocks: BTreeMap::new(),
            codes: BTreeMap::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct FileStyle {
    pub extension: String,
    pub crlf: bool,
    /// In characters.
    pub longest_line: usize,
    pub format: FileFormat,
}

impl Default for FileStyle {
    fn default() -> Self {
        Self { extension: "nc".into(), crlf: false, longest_line: 252, format: FileFormat::GCode }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum FileFormat {
    GCode,
    /// CypCut's drawing, with the channels that hold the cuts and the marks. It has no blocks.
    Lxd {
        cut_channel: u8,
        etch_channel: u8,
    },
}

/// What one of a control's codes does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Meaning {
    /// Pierces, and leaves the beam on.
    Pierce,
    /// Lights the beam. A dwell after it is a pierce.
    Light,
    /// Begins a mark.
    Mark,
    BeamOff,
    HeadUp,
    HeadDown,
    /// Neither moves the head nor switches the beam.
    Other,
}

impl Meaning {
    pub fn lights(self) -> bool {
        matches!(self, Self::Pierce | Self::Light | Self::Mark)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct NumberStyle {
    /// For a machine that names none. `None` takes the job's.
    pub units: Option<Units>,
    pub mm_decimals: usize,
    pub inch_decimals: usize,
    /// What `{units}` stands for.
    pub mm_code: String,
    pub inch_code: String,
    pub zeros: Zeros,
}

impl Default for NumberStyle {
    fn default() -> Self {
        Self {
            units: None,
            mm_decimals: 3,
            inch_decimals: 5,
            mm_code: "G21".into(),
            inch_code: "G20".into(),
            zeros: Zeros::Trimmed,
        }
    }
}

impl NumberStyle {
    pub fn decimals(&self, units: Units) -> usize {
        if units == Units::Inches { self.inch_decimals } else { self.mm_decimals }
    }

    pub fn code(&self, units: Units) -> &str {
        if units == Units::Inches { &self.inch_code } else { &self.mm_code }
    }
}

/// How a number ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Zeros {
    /// `5`
    Trimmed,
    /// `5.0`, as some controls read a number without a point as thousandths.
    AfterPoint,
    /// `5.000`
    All,
    /// `5.`
    Point,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum ArcStyle {
    CentreFromStart,
    AbsoluteCentre,
    Radius,
    Lines,
}

/// Only these few, so that no post can let a user's text out of its comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum CommentStyle {
    Parentheses,
    SpacedParentheses,
    Semicolon,
    Off,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum LineNumbers {
    Off,
    /// On the rapid that ends at each pierce.
    Cuts,
    /// They begin again after `highest`.
    Every {
        step: u32,
        highest: u32,
    },
}

/// What may follow the coordinates of a move. An empty word is not written.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct MoveWords {
    pub feed: String,
    /// Takes the place of `feed` below the full feed.
    pub slow_feed: String,
    /// The feed word stands on a line of its own, before its move.
    pub feed_alone: bool,
    pub power: String,
    /// Whether blanks stand between the words of a move.
    pub blanks: bool,
    /// `G01` in the place of `G1`.
    pub two_digits: bool,
    /// An `I` or a `J` of 0 is left out.
    pub drops_zero_centres: bool,
    /// Ends each rapid.
    pub rapid: String,
}

impl Default for MoveWords {
    fn default() -> Self {
        Self {
            feed: "F{feed}".into(),
            slow_feed: String::new(),
            feed_alone: false,
            power: String::new(),
            blanks: true,
            two_digits: false,
            drops_zero_centres: false,
            rapid: String::new(),
        }
    }
}

/// Where the beam can burn through at a standstill.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Piercing {
    Anywhere,
    /// A pierce alone needs a block of its own.
    BeforeCuts,
    Never,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct KerfCodes {
    pub left: String,
    pub right: String,
    /// Empty when the beam-off block ends it.
    pub off: String,
    /// The code stands before the move that takes up the kerf, and not in its line.
    #[serde(default)]
    pub own_line: bool,
    /// After `off`, a line to where the beam stands. The control takes the kerf back on its next move, which would
    /// else drag a lift sideways over the loose piece.
    #[serde(default)]
    pub standstill: bool,
    /// The code stands before the block that lights the beam, and `off` after the one that puts it out.
    #[serde(default)]
    pub round_beam: bool,
}
