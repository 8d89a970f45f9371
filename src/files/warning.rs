use super::part_list::ListNote;
use super::part_list::on_sheet;
use crate::geometry::{Bounds, Point};
use crate::job::Allowance;
use crate::job::{Attribute, FileUnit, Pick, Role, Units};
use std::fmt;
use std::mem::discriminant;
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
    UnitsOverruled { size: f64, declared: &'static str },
    #[error("its numbers are read as \"{read_as}\", but may be {}: {why}", other.name())]
    UnitsInDoubt { read_as: &'static str, other: FileUnit, why: &'static str },
    #[error("{} x {} mm is an unlikely size; check the units", number(*.width), number(*.height))]
    UnlikelySize { width: f64, height: f64 },
    #[error("the file is cut short after its entities")]
    CutShort,
    #[error("the drawing is not flat; it is read as seen from above")]
    NotFlat,
    #[error("the drawing lies on a slanted plane, and is read in that plane")]
    Slanted,
    #[error("the bulge of an arc is not a number, so it is read as a straight line")]
    BadBulge,
    #[error("an arc that starts and ends at the same angle is read as a whole circle")]
    WholeTurnAssumed,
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
    #[error("no lines make a part, so the edges of the hatches are cut")]
    HatchesCut { is_sure: bool },
    #[error("filled shapes among thin lines are etched round their edges, not cut")]
    FillsEtched,
    #[error("a contour does not show, as it has the same fill on both sides, and is not cut")]
    UnseenInFill,
    /// The attribute and the name are those by which a rule would reach these lines.
    #[error("{lines} is not cut, but has closed contours that may be meant for it")]
    ClosedNotCut { lines: String, attribute: Attribute, name: String },
    #[error("{lines} is not cut, but may be an outline; then {} its holes", if *.count == 1 { "the part within it is one of".to_owned() } else { format!("the {count} parts within it are") })]
    OutlineNotCut { lines: String, count: usize },
    #[error("lines that look like {what} are not cut")]
    TakenForAnnotation { what: &'static str, lines: Pick },
    #[error("the lines in colour {colour} look like annotation, and are not cut")]
    PenOfAnnotation { colour: String },
    #[error("a contour is cut, but is drawn like the dimensions and notes, and may be one of them")]
    MaybeAnnotation,
    #[error("its dimensions give {} times the size that is drawn, so it is read at their size", number(*.factor))]
    Rescaled { factor: f64 },
    #[error("its dimensions give {} times the size that is drawn; it is read as drawn", number(*.factor))]
    ScaleInDoubt { factor: f64 },
    #[error(
        "no dimension that can be read confirms its size, so it is read as printed; check one length, and set the scale"
    )]
    ScaleUnknown,
    #[error("it has {count} pages, and only page {page} is read")]
    OtherPages { page: usize, count: usize },
    #[error("{name} ({count}) is left out, as {why}")]
    BodyLeftOut { name: String, count: u32, why: String },
    #[error("{name}: {why}")]
    FlatInDoubt { name: String, why: String },
    #[error(
        "its bends are unfolded with the usual K-factor of {}, which your press brake may not give",
        Allowance::USUAL_K_FACTOR
    )]
    AllowanceAssumed,
    #[error("a dimension says {}, but spans {}", number(*.stated), number(*.drawn))]
    DimensionDiffers { stated: f64, drawn: f64 },
    #[error("contours in colour {colour} are cut as holes, but that colour may mean etching")]
    ColourMayEtch { colour: String },
    #[error("the etching font lacks {0}, so the text has gaps")]
    LettersMissing(String),
    #[error("slits cut a piece off the part")]
    SlitsDivide,
    #[error("a slot of {} mm is cut in one pass, as a slit", number(*.width))]
    SlotAsSlit { width: f64 },
    #[error("a change by hand finds no {0} here, and has no effect")]
    MendUnmatched(&'static str),
    #[error("the name suggests {0}; `--from-names` uses that")]
    NameSuggests(String),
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
    OpenChain { end: Point, length: f64, through: Point },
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
    #[error("this is read as a part with holes, but may be a frame or a sheet round parts")]
    MaybeFrame,
    #[error("two contours {} mm apart would leave a hair of metal, and only one is cut", number(*.gap))]
    DoubledContour { gap: f64 },
    #[error("the part is only {} mm wide on the mean", number(*.width))]
    HairThin { width: f64 },
    #[error("a contour of {} mm looks like a letter or an arrowhead, and is not cut", number(*.size))]
    TinyPart { size: f64 },
    #[error("an island of {} mm looks like the inside of a letter, and falls out with its hole", number(*.size))]
    TinyIsland { size: f64 },
    #[error("a contour of {} mm is too small to cut, and is left out", number(*.size))]
    TinyContour { size: f64 },
    #[error("a disc in the middle of a round hole is read as a part, but may be a counterbore")]
    MaybeCounterbore,
    #[error("{count} parts in a row may be the letters of a caption")]
    MaybeCaption { count: usize, area: Bounds },
    #[error("a line to {} lies off the parts, and is left out there", .0.name())]
    OffTheParts(Role),
    #[error("a smaller outline beside the remnant is left out")]
    BesideRemnant,
    /// Findings that are told as one. The warning has the place of the first.
    #[error("{}", describe_several(.0))]
    Several(Vec<Warning>),
    #[error("{0} more warnings are not listed")]
    More(usize),
    /// The sheet is named only where several are read.
    #[error("{}", on_sheet(&note.to_string(), sheet))]
    List { sheet: String, note: ListNote },
    #[error("only its drawings were added, as the job has its own plates and settings")]
    OnlyDrawingsTaken,
    #[error("passed over {names}, as {why}")]
    PassedOverInFolder { names: String, why: &'static str },
    #[error("{0}")]
    Revised(String),
    #[error("\"{0}\" is no longer in the file; the job keeps its old shape")]
    PartGone(String),
}

impl WarningKind {
    /// Without coordinates, for where the place is shown.
    pub(crate) fn brief(&self) -> String {
        match self {
            Self::OpenChain { length, .. } => format!("an open chain of {} mm is not cut", number(*length)),
            other => other.to_string(),
        }
    }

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
    pub(super) fn as_doubt(&self) -> Option<String> {
        let file = self.path.file_name().unwrap_or_default().display();
        self.needs_attention().then(|| format!("{file}: {}", self.detail()))
    }

    /// The findings that it stands for, each with its own place: mostly just itself.
    pub(crate) fn each(&self) -> &[Self] {
        if let WarningKind::Several(all) = &self.kind { all } else { std::slice::from_ref(self) }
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

/// The first finding of each kind in full, and then the count and the places of those like it.
fn describe_several(warnings: &[Warning]) -> String {
    const MOST_PLACES: usize = 8;
    let wording =
        |warning: &Warning| warning.kind.brief().replace(|sign: char| sign.is_ascii_digit() || sign == '.', "");
    let mut kinds = Vec::new();
    for alike in warnings.chunk_by(|a, b| discriminant(&a.kind) == discriminant(&b.kind)) {
        let (first, others) = (&alike[0], &alike[1..]);
        let mut text = if kinds.is_empty() { first.kind.to_string() } else { first.detail() };
        let mut places = Vec::new();
        for other in others.iter().take(MOST_PLACES) {
            match other.place {
                Place::Point(point) if wording(other) == wording(first) => {
                    places.push(format!("at {}", coordinates(point)))
                }
                _ => places.push(other.detail()),
            }
        }
        if others.len() > MOST_PLACES {
            places.push("and elsewhere".to_owned());
        }
        if !others.is_empty() {
            text += &format!("; {} more like it: {}", others.len(), places.join(", "));
        }
        kinds.push(text);
    }
    kinds.join("; also ")
}

fn number(value: f64) -> String {
    Units::Millimetres.format_length(value)
}

fn coordinates(point: Point) -> String {
    format!("({}, {})", number(point.x), number(point.y))
}
