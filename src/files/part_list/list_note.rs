//! What was left out of a list, or assumed about it.

use super::headings::Field;
use crate::job::{FileUnit, Units, counted};

/// Rows are given by their numbers, and columns by their titles.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum ListNote {
    #[error("{} not used", subject("column", &quoted(.0)))]
    UnusedColumns(Vec<String>),
    #[error("the column \"{title}\" is taken for the {}", field.name())]
    Misspelt { title: String, field: Field },
    #[error("the column \"{title}\" is not used, but may hold {what}")]
    MayMatter { title: String, what: &'static str },
    #[error("the {} is taken from the column \"{taken}\", but \"{other}\" says otherwise", field.name())]
    CompetingColumns { field: Field, taken: String, other: String },
    #[error("the list has no column of quantities, so each row counts once")]
    NoQuantities,
    #[error("{} passed over, for naming no part", subject("row", .0))]
    PassedOver(Vec<usize>),
    #[error("{} hidden or struck out, and left out", subject("row", .0))]
    Hidden(Vec<usize>),
    #[error("{} left out, for want of a drawing", subject("part", &quoted(.0)))]
    Missing(Vec<String>),
    #[error("{} bought, and left out", subject("row", .0))]
    Bought(Vec<usize>),
    #[error("{} left out, as tube or section and no sheet", subject("row", .0))]
    Profiles(Vec<usize>),
    #[error("the finish \"{0}\" is taken for that of the sheet, and not for one that follows cutting")]
    FinishDecides(String),
    #[error("the quantity is {value}, and is taken as it is shown, {shown}")]
    Rounded { value: f64, shown: u32 },
    #[error("the quantities within an assembly are multiplied by that of the assembly")]
    Multiplied,
    #[error("\"{0}\" is taken for the material of the rows below it")]
    MaterialHeading(String),
    #[error("no drawings are found by these names, so each row is a plain blank of its size")]
    Blanks { is_sure: bool },
    #[error("\"{example}\" has no unit and is read in {}, but may be {or}", FileUnit::from(*read_in).name())]
    UnitInDoubt { example: String, read_in: Units, or: &'static str },
    #[error("{} not read", subject("sheet", &quoted(names)))]
    SheetsLeftOut { names: Vec<String>, look_like_lists: bool },
    #[error("{} on several sheets, and counted on each", subject("part", &quoted(.0)))]
    OnSeveralSheets(Vec<String>),
}

impl ListNote {
    pub(crate) fn needs_attention(&self) -> bool {
        match self {
            Self::UnusedColumns(_) | Self::PassedOver(_) | Self::Bought(_) | Self::MaterialHeading(_) => false,
            Self::Blanks { is_sure } => !is_sure,
            Self::SheetsLeftOut { look_like_lists, .. } => *look_like_lists,
            _ => true,
        }
    }
}

fn quoted(texts: &[String]) -> Vec<String> {
    texts.iter().map(|text| format!("\"{text}\"")).collect()
}

/// `row 3 is`, or `rows 3, 4 and 9 are`.
fn subject(noun: &str, items: &[impl ToString]) -> String {
    const MOST_NAMED: usize = 8;
    let mut named = Vec::from_iter(items.iter().take(MOST_NAMED).map(ToString::to_string));
    if items.len() > MOST_NAMED {
        named.push(counted(items.len() - MOST_NAMED, "other"));
    }
    match named.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{noun}s {} and {last} are", others.join(", ")),
        _ => format!("{noun} {} is", named.concat()),
    }
}

/// A message, with the sheet that it is about if that has to be said.
pub(in crate::files) fn on_sheet(message: &str, sheet: &str) -> String {
    if sheet.is_empty() { message.to_owned() } else { format!("{message} (sheet \"{sheet}\")") }
}
