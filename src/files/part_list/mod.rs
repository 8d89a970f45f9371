//! Part lists: tables of drawing files or plain sizes, with their quantities and rules.

mod assemblies;
mod cells;
pub(crate) mod choices;
mod columns;
mod headings;
mod lengths;
mod list_note;
mod materials;
mod notes;
#[cfg(feature = "gui")]
pub(crate) mod pasted;
mod paths;
mod rows;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod workbook;

use crate::job::typed;
use choices::{ColumnChoice, FindDrawing, ListChoices, is_same_name};
pub(crate) use headings::Field;
pub(crate) use list_note::ListNote;
pub(super) use list_note::on_sheet;
pub(crate) use rows::Row;
pub(super) use rows::RowPart;

use super::{Cause, Place, Warning, WarningKind, encoding, limits};
use crate::job::Units;
use columns::Table;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

const MEGABYTES: limits::Limit = limits::Limit { what: "MB in a part list", most: 16 };
/// Further ones are only counted.
const MOST_WARNINGS: usize = 9;

/// A list as it was read, also where its rows cannot be used.
pub(crate) struct PartList {
    pub sheets: Vec<ListSheet>,
    pub rows: Vec<Row>,
    pub warnings: Vec<Warning>,
    /// How many rows name a drawing that was not found.
    pub missing: usize,
    /// Why it cannot be imported as it is.
    pub refusal: Option<Cause>,
}

pub(crate) struct ListSheet {
    /// Empty for a text file.
    pub name: String,
    pub is_read: bool,
    pub columns: Vec<ListColumn>,
}

pub(crate) struct ListColumn {
    /// What a [`ColumnChoice`] knows it by.
    pub title: String,
    pub first_cells: Vec<String>,
    pub field: Option<Field>,
}

impl PartList {
    /// `units` are the job's. It fails only if the file gives no table.
    pub(crate) fn read(path: &Path, choices: &ListChoices, units: Units) -> Result<Self, Cause> {
        let mut finder = paths::Finder::new(path.parent().unwrap_or(Path::new("")));
        Self::parse(path, &limits::read_file(path)?, choices, units, &mut |name| finder.find(name))
    }

    pub(super) fn parse(
        path: &Path,
        bytes: &[u8],
        choices: &ListChoices,
        units: Units,
        find: FindDrawing,
    ) -> Result<Self, Cause> {
        let tables = tables(bytes, &choices.columns, find)?;
        let is_read = which_to_read(&tables, &choices.sheets)?;
        let sheets = tables.iter().zip(&is_read).map(|(table, &is_read)| ListSheet::of(table, is_read)).collect();
        let mut list = Self { sheets, rows: Vec::new(), warnings: Vec::new(), missing: 0, refusal: None };
        let (read, left_out): (Vec<_>, Vec<_>) = tables.iter().zip(is_read).partition(|(_, is_read)| *is_read);
        let (mut notes, mut bad) = (Vec::new(), Vec::new());
        for (table, _) in &read {
            let sheet = if read.len() > 1 { table.name.as_str() } else { "" };
            if let Err(why) = check_columns(table) {
                list.refusal = Some(Cause::Unusable(on_sheet(&why, sheet)));
                continue;
            }
            let own = rows::read(table, choices, units, find);
            let on_columns = notes::on_columns(table).into_iter().map(|note| (Place::WholeFile, note));
            notes.extend(on_columns.chain(own.notes).map(|(place, note)| (place, sheet, note)));
            bad.extend(own.bad.into_iter().map(|(number, why)| (number, on_sheet(&why, sheet))));
            list.rows.extend(own.rows.into_iter().map(|row| Row { sheet: sheet.to_owned(), ..row }));
            list.missing += own.missing.len();
        }
        if choices.sheets.is_empty() {
            let on_sheets = notes_on_sheets(left_out.iter().map(|(table, _)| *table), &list.rows);
            notes.extend(on_sheets.into_iter().map(|note| (Place::WholeFile, "", note)));
        }
        list.warnings = as_warnings(path, notes);
        let is_absent =
            |choice: &&ColumnChoice| tables.iter().all(|it| choice.place_among(&it.columns.titles).is_none());
        if let Some(choice) = choices.columns.iter().find(is_absent) {
            list.refusal = Some(Cause::Unusable(format!("there is no column \"{}\"", choice.column)));
        } else if !bad.is_empty() {
            list.refusal.get_or_insert(Cause::BadRows(bad));
        } else if list.rows.is_empty() {
            list.refusal.get_or_insert(Cause::Unusable("the list names no part".to_owned()));
        }
        Ok(list)
    }

    pub(super) fn into_rows(self) -> Result<(Vec<Row>, Vec<Warning>), Cause> {
        self.refusal.map_or(Ok((self.rows, self.warnings)), Err)
    }

    /// Whether every column is used, and nothing was left out or assumed.
    pub(crate) fn is_plain(&self) -> bool {
        self.refusal.is_none() && self.warnings.is_empty()
    }
}

impl ListSheet {
    fn of(table: &Table, is_read: bool) -> Self {
        let column = |place| ListColumn {
            title: table.columns.title(place),
            first_cells: table.cells_at(place).take(3).map(str::to_owned).collect(),
            field: table.columns.field_at(place),
        };
        let columns = (0..table.width()).map(column).filter(|own| own.field.is_some() || !own.first_cells.is_empty());
        Self { name: table.name.clone(), is_read, columns: columns.collect() }
    }
}

/// The rows of any table, each with its number: those of a workbook's first sheet, or of the way to split a text that
/// gives its first row the most cells.
pub(super) fn plain_rows(bytes: &[u8]) -> Result<Vec<(usize, Vec<String>)>, Cause> {
    MEGABYTES.check(bytes.len() >> 20)?;
    let sheet = if workbook::is_one(bytes) {
        workbook::sheets(bytes)?.into_iter().find(|sheet| !sheet.lines.is_empty())
    } else {
        let readings = table::readings_by(b",;\t", &encoding::composed(encoding::decode(bytes, None)))?;
        readings.into_iter().max_by_key(|sheet| sheet.lines.iter().take(3).map(|line| line.cells.len()).max())
    };
    let row = |line: table::TableLine| {
        // A cell may show its number rounded.
        let cell = |(place, text): (usize, &String)| match line.details(place).value {
            Some(value) if typed::number(text).is_ok() => value.to_string(),
            _ => text.clone(),
        };
        (line.number, line.cells.iter().enumerate().map(cell).collect())
    };
    Ok(sheet.ok_or(Cause::Empty)?.lines.into_iter().map(row).collect())
}

/// The sheets of a workbook that hold anything, or the best way to split a text.
fn tables(bytes: &[u8], choices: &[ColumnChoice], find: FindDrawing) -> Result<Vec<Table>, Cause> {
    MEGABYTES.check(bytes.len() >> 20)?;
    let is_workbook = workbook::is_one(bytes);
    let sheets = if is_workbook {
        workbook::sheets(bytes)?
    } else {
        table::readings(&encoding::composed(encoding::decode(bytes, None)))?
    };
    let filled = sheets.into_iter().filter(|sheet| !sheet.lines.is_empty());
    let mut tables = Vec::from_iter(filled.map(|sheet| Table::of(sheet, choices, find)));
    if !is_workbook {
        tables = Vec::from_iter(tables.into_iter().rev().max_by_key(Table::merit));
    }
    if tables.is_empty() { Err(Cause::Empty) } else { Ok(tables) }
}

/// Whether to read each table: those that are `chosen`, or else all that list parts as well as the best one does.
fn which_to_read(tables: &[Table], chosen: &[String]) -> Result<Vec<bool>, Cause> {
    if let Some(name) = chosen.iter().find(|name| !tables.iter().any(|table| is_same_name(&table.name, name))) {
        return Err(Cause::Unusable(format!("there is no sheet \"{name}\"")));
    }
    if !chosen.is_empty() {
        return Ok(tables.iter().map(|table| chosen.iter().any(|name| is_same_name(&table.name, name))).collect());
    }
    let merit = |index: &usize| (tables[*index].has_parts(), tables[*index].merit());
    let best = (0..tables.len()).rev().max_by_key(merit);
    let is_order = |table: &Table| table.has_parts() && table.columns.has(Field::Quantity);
    Ok(tables.iter().enumerate().map(|(index, table)| Some(index) == best || is_order(table)).collect())
}

fn check_columns(table: &Table) -> Result<(), String> {
    if !table.columns.has(Field::File) && !table.columns.has_sizes() {
        return Err("no column \"file\" was found, and none for \"length\" and \"width\"".to_owned());
    }
    if let Some(place) = table.columns.second_table() {
        return Err(format!(
            "a second table begins in column {}; move it below the first, or to a sheet of its own",
            place + 1
        ));
    }
    notes::require_quantities(table)
}

fn notes_on_sheets<'a>(left_out: impl Iterator<Item = &'a Table>, rows: &[Row]) -> Vec<ListNote> {
    let (lists, others): (Vec<_>, Vec<_>) = left_out.partition(|it| it.has_parts() || it.columns.has(Field::Quantity));
    let mut notes = Vec::new();
    for (tables, look_like_lists) in [(lists, true), (others, false)] {
        let names = Vec::from_iter(tables.iter().map(|table| table.name.clone()));
        notes.extend((!names.is_empty()).then_some(ListNote::SheetsLeftOut { names, look_like_lists }));
    }
    let mut sheets_of = BTreeMap::<_, BTreeSet<_>>::new();
    for row in rows.iter().filter(|row| !row.sheet.is_empty()) {
        sheets_of.entry(row.name()).or_default().insert(&row.sheet);
    }
    let repeated = Vec::from_iter(sheets_of.into_iter().filter(|(_, sheets)| sheets.len() > 1).map(|(name, _)| name));
    notes.extend((!repeated.is_empty()).then_some(ListNote::OnSeveralSheets(repeated)));
    notes
}

/// The warnings that need attention first. Each note comes with its place and its sheet.
fn as_warnings(path: &Path, mut notes: Vec<(Place, &str, ListNote)>) -> Vec<Warning> {
    notes.sort_by_key(|(place, _, note)| (!note.needs_attention(), *place != Place::WholeFile));
    let warning = |place, kind| Warning { path: path.to_owned(), place, kind };
    let more = notes.len().checked_sub(MOST_WARNINGS).filter(|more| *more > 0);
    let told = notes.into_iter().take(MOST_WARNINGS);
    let told = told.map(|(place, sheet, note)| warning(place, WarningKind::List { sheet: sheet.to_owned(), note }));
    told.chain(more.map(|more| warning(Place::WholeFile, WarningKind::More(more)))).collect()
}
