//! The cells of a CSV file or a workbook, as text.

use crate::files::{Cause, limits, panics, text};
use calamine::{Data, Reader, Sheets};
use std::io::{Cursor, Read};

const SEPARATORS: [u8; 6] = *b",;\t|: ";
/// Cells further right are not read.
const MOST_COLUMNS: usize = 200;
const MEGABYTES: limits::Limit = limits::Limit { what: "MB in a part list", most: 16 };
/// The parser keeps all of a workbook's texts in memory.
const UNPACKED: limits::Limit = limits::Limit { what: "MB in a workbook once it is unpacked", most: 128 };
const CELLS: limits::Limit = limits::Limit { what: "cells in a part list", most: 4_000_000 };

/// A row that is not empty.
pub(super) struct Line {
    /// From 1, as a spreadsheet or an editor shows it.
    pub(super) number: usize,
    pub(super) cells: Vec<String>,
}

/// The tables that the file could be: one for each sheet of a workbook, or for each separator that its text has.
pub(super) fn readings(bytes: &[u8]) -> Result<Vec<Vec<Line>>, Cause> {
    MEGABYTES.check(bytes.len() >> 20)?;
    if is_workbook(bytes) {
        return panics::catch_quietly(|| sheets(bytes)).unwrap_or_else(|why| Err(damaged_workbook(why)));
    }
    let text = with_plain_line_ends(&text::decode(bytes));
    let is_used = |separator: &u8| *separator == b',' || text.as_bytes().contains(separator);
    SEPARATORS.into_iter().filter(is_used).map(|separator| separated(&text, separator)).collect()
}

pub(super) fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..])
}

pub(super) fn separated(text: &str, separator: u8) -> Result<Vec<Line>, Cause> {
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
        let own = record.iter().filter(|cell| separator != b' ' || !cell.is_empty());
        lines.extend(line(number, own.map(str::to_owned)));
        cells.spend(record.len().min(MOST_COLUMNS))?;
        limits::ROWS.check(lines.len())?;
    }
    Ok(lines)
}

fn line(number: usize, cells: impl Iterator<Item = String>) -> Option<Line> {
    let mut cells: Vec<String> = cells.take(MOST_COLUMNS).map(|cell| tidied(&cell)).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
    Some(Line { number, cells })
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

fn damaged_workbook(why: impl std::fmt::Display) -> Cause {
    Cause::Damaged(format!("it does not open as a workbook ({why})"))
}

/// Unpacks it to count, as the sizes that an archive declares may be false. Damage is left for the parser to word.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Cause> {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else { return Ok(()) };
    let (mut unpacked, mut buffer) = (0, vec![0; 1 << 16]);
    for index in 0..archive.len() {
        let Ok(mut entry) = archive.by_index(index) else { continue };
        while let Ok(count @ 1..) = entry.read(&mut buffer) {
            unpacked += count;
            UNPACKED.check(unpacked >> 20)?;
        }
    }
    Ok(())
}

fn sheets(bytes: &[u8]) -> Result<Vec<Vec<Line>>, Cause> {
    check_unpacked_size(bytes)?;

    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(damaged_workbook)?;
    let visible = workbook.sheets_metadata().iter().filter(|sheet| {
        sheet.visible == calamine::SheetVisible::Visible && sheet.typ == calamine::SheetType::WorkSheet
    });
    let names: Vec<String> = visible.map(|sheet| sheet.name.clone()).collect();
    let (mut tables, mut budget) = (Vec::new(), limits::Budget::new(CELLS));
    for name in names {
        let mut rows = std::collections::BTreeMap::<usize, Vec<String>>::new();
        let mut put = |row: usize, column: usize, value: &Data| {
            if column < MOST_COLUMNS && *value != Data::Empty {
                let (text, cells) = (value.to_string(), rows.entry(row).or_default());
                budget.spend((column + 1).saturating_sub(cells.len()) + text.len() / 32)?;
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = text;
            }
            limits::ROWS.check(rows.len())
        };
        if let Sheets::Xlsx(workbook) = &mut workbook {
            // Cell by cell, since one stray cell far away would make the whole range huge.
            let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged_workbook)?;
            while let Some(cell) = cells.next_cell().map_err(damaged_workbook)? {
                let (row, column) = cell.get_position();
                put(row as usize, column as usize, &cell.get_value().clone().into())?;
            }
        } else {
            let range = workbook.worksheet_range(&name).map_err(damaged_workbook)?;
            let top = range.start().unwrap_or_default().0 as usize;
            range.used_cells().try_for_each(|(row, column, value)| put(top + row, column, value))?;
        }
        tables.push(rows.into_iter().filter_map(|(row, cells)| line(row + 1, cells.into_iter())).collect());
    }
    Ok(tables)
}
