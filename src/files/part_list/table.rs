//! The rows of a list as text, and how a CSV file gives them.

use crate::files::{Cause, limits};
use std::collections::BTreeMap;

const SEPARATORS: [u8; 6] = *b",;\t|: ";
/// Cells further right are not read.
pub(super) const MOST_COLUMNS: usize = 200;
pub(super) const CELLS: limits::Limit = limits::Limit { what: "cells in a part list", most: 4_000_000 };

/// A sheet of a workbook, or one way to split a text into cells.
#[derive(Default)]
pub(super) struct Sheet {
    /// Empty for a text.
    pub name: String,
    pub lines: Vec<TableLine>,
}

/// A row that is not empty.
#[derive(Default)]
pub(super) struct TableLine {
    /// From 1, as a spreadsheet or an editor shows it.
    pub number: usize,
    /// As they are shown, without padding.
    pub cells: Vec<String>,
    /// Of the cells that have any.
    pub details: BTreeMap<usize, Details>,
    pub is_hidden: bool,
}

/// What a cell has beyond its text.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Details {
    /// The number behind the text, which may show it rounded.
    pub value: Option<f64>,
    /// In spaces.
    pub indent: usize,
    pub is_struck_out: bool,
    /// Whether the cell is merged with the cell above, and repeats that.
    pub is_continued: bool,
}

impl TableLine {
    pub(super) fn new(number: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut line = Self { number, ..Self::default() };
        for (place, text) in cells.into_iter().take(MOST_COLUMNS).enumerate() {
            line.put(place, text.as_ref(), Details::default());
        }
        line
    }

    /// An empty text leaves the line as it is.
    pub(super) fn put(&mut self, place: usize, text: &str, mut details: Details) {
        let tidy = tidied(text);
        if tidy.is_empty() {
            return;
        }
        self.cells.resize(self.cells.len().max(place + 1), String::new());
        self.cells[place] = tidy;
        details.indent += text.chars().take_while(|letter| letter.is_whitespace()).count();
        if details != Details::default() {
            self.details.insert(place, details);
        }
    }

    pub(super) fn cell(&self, place: usize) -> &str {
        self.cells.get(place).map_or("", String::as_str)
    }

    pub(super) fn details(&self, place: usize) -> Details {
        self.details.get(&place).copied().unwrap_or_default()
    }
}

/// One sheet for each separator that the text has.
pub(super) fn readings(text: &str) -> Result<Vec<Sheet>, Cause> {
    readings_by(&SEPARATORS, text)
}

/// One sheet for each of these separators that the text has.
pub(super) fn readings_by(separators: &[u8], text: &str) -> Result<Vec<Sheet>, Cause> {
    let text = with_plain_line_ends(text);
    let is_used = |separator: &u8| *separator == b',' || text.as_bytes().contains(separator);
    let sheet = |separator| Ok(Sheet { name: String::new(), lines: separated(&text, separator)? });
    separators.iter().copied().filter(is_used).map(sheet).collect()
}

pub(super) fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

pub(super) fn separated(text: &str, separator: u8) -> Result<Vec<TableLine>, Cause> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut lines, mut cells) = (Vec::new(), limits::Budget::new(CELLS));
    for record in reader.records() {
        let record = record.map_err(|error| Cause::Damaged(error.to_string()))?;
        // A record's position is that of the empty lines before it.
        let number = record.position().map_or(0, |at| {
            at.line() as usize
                + text.as_bytes().iter().skip(at.byte() as usize).take_while(|&&byte| byte == b'\n').count()
        });
        let mut line = TableLine::new(number, record.iter().filter(|cell| separator != b' ' || !cell.is_empty()));
        if separator == b',' {
            note_decimals(&mut line);
        }
        if !line.cells.is_empty() {
            lines.push(line);
        }
        cells.spend(record.len().min(MOST_COLUMNS))?;
        limits::ROWS.check(lines.len())?;
    }
    Ok(lines)
}

/// Where commas part the cells, the point of `25.625` is a decimal point.
fn note_decimals(line: &mut TableLine) {
    for (place, cell) in line.cells.iter().enumerate() {
        if let Some(value) = cell.parse::<f64>().ok().filter(|value| value.fract() > 0.0) {
            line.details.entry(place).or_default().value = Some(value);
        }
    }
}

/// Without padding, invisible characters, or the quotes that padding or `="…"` hid from the parser.
pub(super) fn tidied(cell: &str) -> String {
    let visible =
        cell.replace(['\u{feff}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{202a}', '\u{202c}', '\u{1a}', '\0'], "");
    let bare = visible.trim();
    let quotes = [("\"", "\""), ("=\"", "\""), ("'", "'"), ("“", "”")];
    let quoted = quotes.iter().find_map(|(open, close)| bare.strip_prefix(open)?.strip_suffix(close));
    quoted.unwrap_or(bare).trim().replace(char::is_control, " ")
}
