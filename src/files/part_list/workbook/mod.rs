//! The visible sheets of a workbook, with each cell as it is shown.

mod excel;
mod open_document;

use super::table::{CELLS, Details, MOST_COLUMNS, Sheet, TableLine};
use crate::files::{Cause, limits, panics};
use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::ops::RangeInclusive;

/// The parsers keep all of a workbook's texts in memory.
const UNPACKED: limits::Limit = limits::Limit { what: "MB in a workbook once it is unpacked", most: 128 };

pub(super) fn is_one(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..])
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Cause> {
    check_unpacked_size(bytes)?;
    let mut grid = Grid { rows: BTreeMap::new(), budget: limits::Budget::new(CELLS) };
    let read = || match packed_text(bytes, "content.xml") {
        Some(content) => open_document::sheets(&content, &mut grid),
        None => excel::sheets(bytes, &mut grid),
    };
    panics::catch_quietly(read).unwrap_or_else(|why| Err(damaged(why)))
}

/// Gathers the cells of one sheet after another. Rows and columns count from 0.
struct Grid {
    rows: BTreeMap<usize, TableLine>,
    budget: limits::Budget,
}

impl Grid {
    fn put(&mut self, row: usize, column: usize, text: &str, details: Details) -> Result<(), Cause> {
        if column < MOST_COLUMNS && !text.trim().is_empty() {
            let line = self.rows.entry(row).or_insert_with(|| TableLine { number: row + 1, ..TableLine::default() });
            self.budget.spend((column + 1).saturating_sub(line.cells.len()).max(1) + text.len() / 32)?;
            line.put(column, text, details);
        }
        limits::ROWS.check(self.rows.len())
    }

    /// Repeats a merged cell in each of its rows that holds anything else.
    fn merge(&mut self, rows: RangeInclusive<usize>, column: usize) -> Result<(), Cause> {
        if rows.is_empty() {
            return Ok(());
        }
        let Some(top) = self.rows.get(rows.start()) else { return Ok(()) };
        let (text, details) = (top.cell(column).to_owned(), Details { is_continued: true, ..top.details(column) });
        let below = Vec::from_iter(self.rows.range(rows).skip(1).map(|(&row, _)| row));
        self.budget.spend(below.len())?;
        below.into_iter().try_for_each(|row| self.put(row, column, &text, details))
    }

    fn hide(&mut self, rows: RangeInclusive<usize>) {
        for (_, line) in self.rows.range_mut(rows) {
            line.is_hidden = true;
        }
    }

    fn finish_sheet(&mut self, name: &str) -> Sheet {
        let lines = std::mem::take(&mut self.rows).into_values().filter(|line| !line.cells.is_empty());
        Sheet { name: name.to_owned(), lines: lines.collect() }
    }
}

fn damaged(why: impl std::fmt::Display) -> Cause {
    Cause::Damaged(format!("it does not open as a workbook ({why})"))
}

fn packed_text(archive: &[u8], name: &str) -> Option<String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).ok()?;
    std::io::read_to_string(archive.by_name(name).ok()?).ok()
}

fn parse_xml(text: &str) -> Result<roxmltree::Document<'_>, Cause> {
    let options = roxmltree::ParsingOptions { nodes_limit: 3 * CELLS.most as u32, ..Default::default() };
    roxmltree::Document::parse_with_options(text, options).map_err(damaged)
}

/// In any namespace.
fn attribute<'a>(node: roxmltree::Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|own| own.name() == name).map(|own| own.value())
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
