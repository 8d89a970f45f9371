//! Tables that go to a spreadsheet and come back, with their columns known by their headings.

use super::{Cause, FileError, limits, part_list};
use crate::job::{Thickness, Units, typed};
use std::path::Path;

/// A table with a row of headings.
pub(super) struct Spreadsheet {
    /// In lower case and without their units, each with the unit that follows it in brackets.
    headings: Vec<(String, String)>,
    rows: Vec<(usize, Vec<String>)>,
}

/// One row below the headings.
pub(super) struct Row<'a> {
    headings: &'a [(String, String)],
    cells: &'a [String],
}

impl Spreadsheet {
    /// From CSV or a workbook. Its headings are the first row that has the `key` among its cells.
    pub(super) fn load(path: &Path, key: &str) -> Result<Self, FileError> {
        limits::read_file(path).and_then(|bytes| Self::parse(&bytes, key)).map_err(|cause| FileError::new(path, cause))
    }

    pub(super) fn parse(bytes: &[u8], key: &str) -> Result<Self, Cause> {
        let mut rows = part_list::plain_rows(bytes)?;
        let header = rows.iter().position(|(_, cells)| cells.iter().any(|cell| cell.eq_ignore_ascii_case(key)));
        let header = header.ok_or_else(|| Cause::Unusable(format!("it has no column \"{key}\"")))?;
        let below = rows.split_off(header + 1);
        let heading = |cell: &String| {
            let cell = cell.to_lowercase();
            let (name, unit) = cell.split_once('(').unwrap_or((&cell, ""));
            (name.trim().to_owned(), unit.trim_end_matches(')').trim().to_owned())
        };
        Ok(Self { headings: rows[header].1.iter().map(heading).collect(), rows: below })
    }

    /// What `read` makes of each row. If it refuses any, they are all named.
    pub(super) fn read_rows<T>(&self, mut read: impl FnMut(Row) -> Result<T, String>) -> Result<Vec<T>, Cause> {
        let (mut all, mut bad) = (Vec::new(), Vec::new());
        for (number, cells) in &self.rows {
            match read(Row { headings: &self.headings, cells }) {
                Ok(own) => all.push(own),
                Err(why) => bad.push((*number, why)),
            }
        }
        if bad.is_empty() { Ok(all) } else { Err(Cause::BadRows(bad)) }
    }
}

impl Row<'_> {
    /// `None` for an empty cell, and for a column that the table lacks.
    pub(super) fn text(&self, heading: &str) -> Option<&str> {
        let cell = self.cells.get(self.headings.iter().position(|(name, _)| name == heading)?)?;
        let unguarded = cell.strip_prefix('\'').filter(|rest| inert(rest).starts_with('\'')).unwrap_or(cell);
        Some(unguarded).filter(|text| !text.is_empty())
    }

    /// What stands in brackets after the heading.
    pub(super) fn unit(&self, heading: &str) -> &str {
        self.headings.iter().find(|(name, _)| name == heading).map_or("", |(_, unit)| unit)
    }

    /// The unit of length that the heading names, such as `feed (in/min)`. With none, a bare number could be either.
    pub(super) fn units(&self, heading: &str) -> Result<Units, String> {
        let named = Units::named(self.unit(heading).split('/').next().unwrap_or_default());
        named.ok_or_else(|| format!("the heading \"{heading}\" must name its unit, as (mm) or (in)"))
    }

    pub(super) fn number(&self, heading: &str) -> Result<Option<f64>, String> {
        self.text(heading).map(|text| typed::price(text).map_err(|error| format!("{heading}: {error}"))).transpose()
    }

    /// In millimetres.
    pub(super) fn length(&self, heading: &str) -> Result<Option<f64>, String> {
        let Some(text) = self.text(heading) else { return Ok(None) };
        typed::length(text, self.units(heading)?).map(Some).map_err(|error| format!("{heading}: {error}"))
    }

    pub(super) fn thickness(&self) -> Result<Option<Thickness>, String> {
        let Some(text) = self.text("thickness") else { return Ok(None) };
        Thickness::read(text, self.units("thickness")?).map(Some).map_err(|error| format!("thickness: {error}"))
    }
}

/// For CSV that Excel opens rightly: without the byte-order mark, it would take the system's old code page.
pub(super) fn writer() -> csv::Writer<Vec<u8>> {
    csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::from("\u{feff}"))
}

/// Writes rows as CSV.
pub(super) fn save(path: &Path, rows: impl IntoIterator<Item = Vec<String>>) -> Result<(), FileError> {
    let mut table = writer();
    for row in rows {
        table.write_record(row).map_err(|error| FileError::new(path, std::io::Error::from(error)))?;
    }
    let bytes = table.into_inner().map_err(|error| FileError::new(path, error.into_error()))?;
    super::atomic::write_atomically(path, bytes)
}

/// A thickness for a column whose heading names `units`.
pub(super) fn thickness_cell(thickness: Thickness, units: Units) -> String {
    match thickness {
        Thickness::Millimetres(length) => units.format_length(length),
        Thickness::Gauge(_) => thickness.describe(units),
    }
}

/// Text that no spreadsheet takes for a formula, not even one that splits the row at semicolons.
pub(super) fn inert(text: &str) -> String {
    let guard = |cell: &str| {
        let start = cell.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{cell}", if is_formula { "'" } else { "" })
    };
    super::export::one_line(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}
