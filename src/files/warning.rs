use crate::geometry::Point;
use crate::job::{Role, Units};
use std::fmt;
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
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum WarningKind {
    #[error("the file names no units, so it is read as {0}")]
    UnitsAssumed(&'static str),
    #[error("the file's units make it {} m across, so it is read as mm", number(.size / 1000.0))]
    UnitsOverruled { size: f64 },
    #[error("{} x {} mm is an unlikely size; check the units", number(*.width), number(*.height))]
    UnlikelySize { width: f64, height: f64 },
    #[error("the file is cut short after its entities")]
    CutShort,
    #[error("the drawing is not flat; it is read as seen from above")]
    NotFlat,
    /// Text, a dimension, a hatch or the like.
    #[error("{0} is not cut")]
    Annotation(String),
    /// Something that may have been meant to be cut.
    #[error("{0} cannot be read and is left out")]
    Unreadable(String),
    #[error("{lines} {}: {count} {}", if *.role == Role::Show { "is shown but not cut" } else { "is ignored" }, if *.count == 1 { "entity" } else { "entities" })]
    NotCut { lines: String, role: Role, count: usize },
    #[error("nothing else closes, so lines that look like bend lines, marks or notes are cut")]
    AllLinesCut,
    #[error("no line has the {0}, so its role has no effect")]
    UnusedRule(String),
    #[error("a doubled line is cut once")]
    Doubled,
    #[error("a line with no length is left out")]
    Speck,
    #[error("a gap of {} mm is closed", number(*.width))]
    GapClosed { width: f64 },
    #[error("a gap of {} mm is wider than the join tolerance", number(*.width))]
    GapTooWide { width: f64 },
    #[error("{} mm of line that runs past a corner is trimmed", number(*.length))]
    Trimmed { length: f64 },
    #[error("an open chain of {} mm that ends at {} is not cut", number(*.length), coordinates(*.end))]
    OpenChain { end: Point, length: f64 },
    #[error("a contour that crosses itself is not cut")]
    SelfCrossing,
    #[error("a contour that meets its part's outline is not cut")]
    MeetsOutline,
    #[error("holes that overlap are cut as one")]
    HolesMerged,
    #[error("two outlines overlap, and are read as two parts")]
    OutlinesOverlap,
    #[error("a contour is not cut, as it looks like a hole in an outline that is broken")]
    HoleInBrokenOutline,
    #[error("circles of {} and {} mm look like a countersink; only the inner one is cut", number(*.outer), number(*.inner))]
    Countersink { outer: f64, inner: f64 },
    #[error("a frame or title block is not cut")]
    Frame,
    #[error("a line to {} lies off the parts, and is left out there", .0.name())]
    OffTheParts(Role),
    #[error("a smaller outline beside the remnant is left out")]
    BesideRemnant,
    #[error("{0} more warnings are not listed")]
    More(usize),
    #[error("the column \"{0}\" is not used")]
    UnusedColumn(String),
    #[error("the list has no column of quantities, so each row counts once")]
    NoQuantities,
    #[error(
        "the list is not Unicode, so the material is read as Western European, \"{0}\"; if that is wrong, save it as UTF-8"
    )]
    CodePageAssumed(String),
    #[error("the row names no drawing and is passed over")]
    RowPassedOver,
    #[error("only its drawings were added, as the job has its own plates and settings")]
    OnlyDrawingsTaken,
    #[error("\"{name}\" has changed, so its {count} nested parts were taken off their plates")]
    PartsTakenOff { name: String, count: usize },
    #[error("\"{0}\" is no longer in the file; the job keeps its old shape")]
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
            | Self::More(_)
            | Self::UnusedColumn(_)
            | Self::RowPassedOver => false,
            Self::OffTheParts(role) => *role == Role::Etch,
            _ => true,
        }
    }
}

impl Warning {
    /// Whether the parts may not be what was meant, so that someone should look. The rest is routine.
    pub fn needs_attention(&self) -> bool {
        self.kind.needs_attention()
    }

    /// The place and the finding, without the file.
    pub(crate) fn detail(&self) -> String {
        match self.place {
            Place::WholeFile => self.kind.to_string(),
            Place::Point(point) => format!("at {}: {}", coordinates(point), self.kind),
            Place::Row(row) => format!("row {row}: {}", self.kind),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.path.display(), self.detail())
    }
}

fn number(value: f64) -> String {
    Units::Millimetres.format_length(value)
}

fn coordinates(point: Point) -> String {
    format!("({}, {})", number(point.x), number(point.y))
}
