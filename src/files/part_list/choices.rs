//! How the user wants a list to be read.

use super::headings::Field;
use super::table;
use crate::job::Units;
use std::path::PathBuf;

/// Gives the path of a drawing that a list names.
pub(super) type FindDrawing<'a> = &'a mut dyn FnMut(&str) -> Option<PathBuf>;

/// What the user has said of a list. The default leaves all to its own evidence.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ListChoices {
    /// A later one overrules an earlier.
    pub columns: Vec<ColumnChoice>,
    /// The names of the sheets to read; empty for all that list parts.
    pub sheets: Vec<String>,
    /// Of lengths that name none.
    pub units: Option<Units>,
    /// The quantities within assemblies are for the whole order already.
    pub are_totals: bool,
    /// Rows whose drawing is not found, such as bought parts, are left out.
    pub skips_missing: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ColumnChoice {
    /// Its title, or its number from 1.
    pub column: String,
    /// `None` for one that is not to be used.
    pub field: Option<Field>,
}

impl ColumnChoice {
    pub(super) fn number(&self) -> Option<usize> {
        self.column.trim().parse().ok().filter(|number| (1..=table::MOST_COLUMNS).contains(number))
    }

    pub(super) fn place_among(&self, titles: &[String]) -> Option<usize> {
        let titled = titles.iter().position(|title| is_same_name(title, &self.column));
        titled.or(self.number().map(|number| number - 1))
    }
}

pub(super) fn is_same_name(one: &str, other: &str) -> bool {
    one.trim().to_lowercase() == other.trim().to_lowercase()
}
