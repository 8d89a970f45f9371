use super::part_list::ListNote;

use crate::geometry::{Bounds, Point};

use crate::job::{Attribute, FileUnit, Pick, Role, Units};

use std::path::PathBuf;

/// Something that reading a file left out, mended or had to assume. It displays as a whole message.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Warning {
    pub path: PathBuf,
    pub place: Place,
    pub(crate) kind: WarningKind,
}

/// Where in a file something is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Place {
    WholeFile,
    /// In the drawing's own coordinates, as millimetres.
    Point(Point),
    /// Of a part list, counted from 1 as a spreadsheet does.
    Row(usize),
}

/// What a [`Warning`] is about. Lengths are millimetres.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum WarningKind {
    UnitsAssumed(&'static str),
    UnitsOverruled {
        size: f64,
        declared: &'static str,
    },
    UnitsInDoubt {
        read_as: &'static str,
        other: FileUnit,
        why: &'static str,
    },
    UnlikelySize {
        width: f64,
        height: f64,
    },
    CutShort,
    NotFlat,
    Slanted,
    BadBulge,
    WholeTurnAssumed,
    /// Text, a dimension, a hatch or the like.
    Annotation(String),
    /// Something that may have been meant to be cut.
    Unreadable(String),
    NotCut {
        lines: String,
        role: Role,
        count: usize,
    },
    AllLinesCut,
    HatchesCut {
        is_sure: bool,
    },
    FillsEtched,
    UnseenInFill,
    /// The attribute and the name are those by which a rule would reach these lines.
    ClosedNotCut {
        lines: String,
        attribute: Attribute,
        name: String,
    },
    OutlineNotCut {
        lines: String,
        count: usize,
    },
    TakenForAnnotation {
        what: &'static str,
        lines: Pick,
    },
    PenOfAnnotation {
        colour: String,
    },
    MaybeAnnotation,
    Rescaled {
        factor: f64,
    },
    ScaleInDoubt {
        factor: f64,
    },
    ScaleUnknown,
    OtherPages {
        page: usize,
        count: usize,
    },
    BodyLeftOut {
        name: String,
        count: u32,
        why: String,
    },
    FlatInDoubt {
        name: String,
        why: String,
    },
    AllowanceAssumed,
    DimensionDiffers {
        stated: f64,
        drawn: f64,
    },
    ColourMayEtch {
        colour: String,
    },
    LettersMissing(String),
    SlitsDivide,
    SlotAsSlit {
        width: f64,
    },
    MendUnmatched(&'static str),
    NameSuggests(String),
    UnusedRule(String),
    Doubled,
    Speck,
    GapClosed {
        width: f64,
    },
    GapTooWide {
        width: f64,
    },
    Trimmed {
        length: f64,
    },
    OpenChain {
        end: Point,
        length: f64,
        through: Point,
    },
    SelfCrossing,
    MeetsOutline,
    HolesMerged,
    OutlinesOverlap,
    HoleInBrokenOutline,
    Countersink {
        outer: f64,
        inner: f64,
    },
    Frame,
    MaybeFrame,
    DoubledContour {
        gap: f64,
    },
    HairThin {
        width: f64,
    },
    TinyPart {
        size: f64,
    },
    TinyIsland {
        size: f64,
    },
    TinyContour {
        size: f64,
    },
    MaybeCounterbore,
    MaybeCaption {
        count: usize,
        area: Bounds,
    },
    OffTheParts(Role),
    BesideRemnant,
    /// Findings that are told as one. The warning has the place of the first.
    Several(Vec<Warning>),
    More(usize),
    /// The sheet is named only where several are read.
    List {
        sheet: String,
        note: ListNote,
    },
    OnlyDrawingsTaken,
    PassedOverInFolder {
        names: String,
        why: &'static str,
    },
    Revised(String),
    PartGone(String),
}

impl WarningKind {
    pub(crate) fn needs_attention(&self) -> bool {
        match self {
            Self::UnitsAssumed(_)
            | Self::Annotation(_)
            | Self::NotCut { .. }
            | Self::UnusedRule(_)
            | Self::Doubled
            | Self::Speck
            | Self::GapClosed { .. }
            | Self::Trimmed { .. }
            | Self::Slanted
            | Self::SlotAsSlit { .. }
            | Self::NameSuggests(_)
            | Self::More(_) => false,
            Self::List { note, .. } => note.needs_attention(),
            Self::OffTheParts(role) => *role != Role::Show,
            Self::HatchesCut { is_sure } => !is_sure,
            // A hole of a sixteenth of an inch, read as millimetres, is just larger.
            Self::TinyContour { size } => *size > 0.06,
            _ => true,
        }
    }
}

impl Warning {
    /// Whether the parts may not be what was meant, so that someone should look. The rest is routine.
    pub fn needs_attention(&self) -> bool {
        self.kind.needs_attention()
    }

    /// What stays with the drawings until the user accepts it, if this needs attention.
    pub(super) fn as_doubt(&self, units: Units) -> Option<String> {
        let file = self.path.file_name().unwrap_or_default().display();
        self.needs_attention().then(|| format!("{file}: {}", self.detail(units)))
    }

    /// The findings that it stands for, each with its own place: mostly just itself.
    pub(crate) fn each(&self) -> &[Self] {
        if let WarningKind::Several(all) = &self.kind { all } else { std::slice::from_ref(self) }
    }
}
