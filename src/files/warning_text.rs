//! The words of a [`Warning`].

use super::part_list::on_sheet;
use super::warning::{Place, Warning, WarningKind};
use crate::geometry::Point;
use crate::job::{Allowance, Role, Units};
use std::fmt;
use std::mem::discriminant;

impl WarningKind {
    pub(crate) fn text(&self, units: Units) -> String {
        let measure = |length: &f64| format!("{} {}", units.format_length(*length), units.symbol());
        match self {
            Self::UnitsAssumed(unit) => format!("the file names no units, so it is read as {unit}"),
            Self::UnitsOverruled { size, .. } => {
                format!("the file's units make it {} m across, so it is read as mm", number(size / 1000.0))
            }
            Self::UnitsInDoubt { read_as, other, why } => {
                format!("its numbers are read as \"{read_as}\", but may be {}: {why}", other.name())
            }
            Self::UnlikelySize { width, height } => {
                format!("{} x {} is an unlikely size; check the units", units.format_length(*width), measure(height))
            }
            Self::CutShort => "the file is cut short after its entities".into(),
            Self::NotFlat => "the drawing is not flat; it is read as seen from above".into(),
            Self::Slanted => "the drawing lies on a slanted plane, and is read in that plane".into(),
            Self::BadBulge => "the bulge of an arc is not a number, so it is read as a straight line".into(),
            Self::WholeTurnAssumed => "an arc that starts and ends at the same angle is read as a whole circle".into(),
            Self::Annotation(what) => format!("{what} is not cut"),
            Self::Unreadable(what) => format!("{what} cannot be read and is left out"),
            Self::NotCut { lines, role, count } => {
                let fate = if *role == Role::Show { "is shown but not cut" } else { "is ignored" };
                format!("{lines} {fate}: {count} {}", if *count == 1 { "entity" } else { "entities" })
            }
            Self::AllLinesCut => {
                "nothing else closes, so lines that look like bend lines, marks or notes are cut".into()
            }
            Self::HatchesCut { .. } => "no lines make a part, so the edges of the hatches are cut".into(),
            Self::FillsEtched => "filled shapes among thin lines are etched round their edges, not cut".into(),
            Self::UnseenInFill => {
                "a contour does not show, as it has the same fill on both sides, and is not cut".into()
            }
            Self::ClosedNotCut { lines, .. } => {
                format!("{lines} is not cut, but has closed contours that may be meant for it")
            }
            Self::OutlineNotCut { lines, count: 1 } => {
                format!("{lines} is not cut, but may be an outline; then the part within it is one of its holes")
            }
            Self::OutlineNotCut { lines, count } => {
                format!("{lines} is not cut, but may be an outline; then the {count} parts within it are its holes")
            }
            Self::TakenForAnnotation { what, .. } => format!("lines that look like {what} are not cut"),
            Self::PenOfAnnotation { colour } => {
                format!("the lines in colour {colour} look like annotation, and are not cut")
            }
            Self::MaybeAnnotation => {
                "a contour is cut, but is drawn like the dimensions and notes, and may be one of them".into()
            }
            Self::Rescaled { factor } => format!(
                "its dimensions give {} times the size that is drawn, so it is read at their size",
                number(*factor)
            ),
            Self::ScaleInDoubt { factor } => {
                format!("its dimensions give {} times the size that is drawn; it is read as drawn", number(*factor))
            }
            Self::ScaleUnknown => "no dimension that can be read confirms its size, so it is read as printed; \
                check one length, and set the scale"
                .into(),
            Self::OtherPages { page, count } => format!("it has {count} pages, and only page {page} is read"),
            Self::BodyLeftOut { name, count, why } => format!("{name} ({count}) is left out, as {why}"),
            Self::FlatInDoubt { name, why } => format!("{name}: {why}"),
            Self::AllowanceAssumed => format!(
                "its bends are unfolded with the usual K-factor of {}, which your press brake may not give",
                Allowance::USUAL_K_FACTOR
            ),
            Self::DimensionDiffers { stated, drawn } => {
                format!("a dimension says {}, but spans {}", number(*stated), number(*drawn))
            }
            Self::ColourMayEtch { colour } => {
                format!("contours in colour {colour} are cut as holes, but that colour may mean etching")
            }
            Self::LettersMissing(letters) => format!("the etching font lacks {letters}, so the text has gaps"),
            Self::SlitsDivide => "slits cut a piece off the part".into(),
            Self::SlotAsSlit { width } => format!("a slot of {} is cut in one pass, as a slit", measure(width)),
            Self::MendUnmatched(what) => format!("a change by hand finds no {what} here, and has no effect"),
            Self::NameSuggests(facts) => format!("the name suggests {facts}; `--from-names` uses that"),
            Self::UnusedRule(attribute) => format!("no line has the {attribute}, so its role has no effect"),
            Self::Doubled => "a doubled line is cut once".into(),
            Self::Speck => "a line with no length is left out".into(),
            Self::GapClosed { width } => format!("a gap of {} is closed", measure(width)),
            Self::GapTooWide { width } => format!("a gap of {} is wider than the join tolerance", measure(width)),
            Self::Trimmed { length } => format!("{} of line that runs past a corner is trimmed", measure(length)),
            Self::OpenChain { end, length, .. } => {
                format!("an open chain of {} that ends at {} is not cut", measure(length), coordinates(*end, units))
            }
            Self::SelfCrossing => "a contour that crosses itself is not cut".into(),
            Self::MeetsOutline => "a contour that meets its part's outline is not cut".into(),
            Self::HolesMerged => "holes that overlap are cut as one".into(),
            Self::OutlinesOverlap => "two outlines overlap, and are read as two parts".into(),
            Self::HoleInBrokenOutline => {
                "a contour is not cut, as it looks like a hole in an outline that is broken".into()
            }
            Self::Countersink { outer, inner } => format!(
                "circles of {} and {} look like a countersink; only the inner one is cut",
                units.format_length(*outer),
                measure(inner)
            ),
            Self::Frame => "a frame or title block is not cut".into(),
            Self::MaybeFrame => "this is read as a part with holes, but may be a frame or a sheet round parts".into(),
            Self::DoubledContour { gap } => {
                format!("two contours {} apart would leave a hair of metal, and only one is cut", measure(gap))
            }
            Self::HairThin { width } => format!("the part is only {} wide on the mean", measure(width)),
            Self::TinyPart { size } => {
                format!("a contour of {} looks like a letter or an arrowhead, and is not cut", measure(size))
            }
            Self::TinyIsland { size } => {
                format!("an island of {} looks like the inside of a letter, and falls out with its hole", measure(size))
            }
            Self::TinyContour { size } => {
                format!("a contour of {} is too small to cut, and is left out", measure(size))
            }
            Self::MaybeCounterbore => {
                "a disc in the middle of a round hole is read as a part, but may be a counterbore".into()
            }
            Self::MaybeCaption { count, .. } => format!("{count} parts in a row may be the letters of a caption"),
            Self::OffTheParts(role) => format!("a line to {} lies off the parts, and is left out there", role.name()),
            Self::BesideRemnant => "a smaller outline beside the remnant is left out".into(),
            Self::Several(warnings) => describe_several(warnings, units),
            Self::More(count) => format!("{count} more warnings are not listed"),
            Self::List { sheet, note } => on_sheet(&note.to_string(), sheet),
            Self::OnlyDrawingsTaken => {
                "only its drawings were added, as the job has its own plates and settings".into()
            }
            Self::PassedOverInFolder { names, why } => format!("passed over {names}, as {why}"),
            Self::Revised(text) => text.clone(),
            Self::PartGone(name) => format!("\"{name}\" is no longer in the file; the job keeps its old shape"),
        }
    }

    /// Without coordinates, for where the place is shown.
    pub(crate) fn brief(&self, units: Units) -> String {
        match self {
            Self::OpenChain { length, .. } => {
                format!("an open chain of {} {} is not cut", units.format_length(*length), units.symbol())
            }
            other => other.text(units),
        }
    }
}

impl Warning {
    /// The place and the finding, without the file.
    pub(crate) fn detail(&self, units: Units) -> String {
        let text = self.kind.text(units);
        match self.place {
            Place::WholeFile => text,
            Place::Point(point) => format!("at {}: {text}", coordinates(point, units)),
            Place::Row(row) => format!("row {row}: {text}"),
        }
    }
}

/// In millimetres, as the flags that mend a drawing take their places.
impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.path.display(), self.detail(Units::Millimetres))
    }
}

/// The first finding of each kind in full, and then the count and the places of those like it.
fn describe_several(warnings: &[Warning], units: Units) -> String {
    const MOST_PLACES: usize = 8;
    let wording =
        |warning: &Warning| warning.kind.brief(units).replace(|sign: char| sign.is_ascii_digit() || sign == '.', "");
    let mut kinds = Vec::new();
    for alike in warnings.chunk_by(|a, b| discriminant(&a.kind) == discriminant(&b.kind)) {
        let (first, others) = (&alike[0], &alike[1..]);
        let mut text = if kinds.is_empty() { first.kind.text(units) } else { first.detail(units) };
        let mut places = Vec::new();
        for other in others.iter().take(MOST_PLACES) {
            match other.place {
                Place::Point(point) if wording(other) == wording(first) => {
                    places.push(format!("at {}", coordinates(point, units)))
                }
                _ => places.push(other.detail(units)),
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

fn coordinates(point: Point, units: Units) -> String {
    format!("({}, {})", units.format_length(point.x), units.format_length(point.y))
}
