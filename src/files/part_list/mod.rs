//! Part lists: a table of drawing files with their quantities and rules.

mod cells;
mod columns;
#[cfg(feature = "gui")]
pub(crate) mod pasted;
mod paths;
mod table;
#[cfg(test)]
mod tests;

use super::{Cause, Place, Warning, WarningKind, limits, text};
use crate::job::{Drawing, Job, Material, Rotation, Sharing, TabRule};
use columns::{Columns, Field};
use std::path::{Path, PathBuf};
use table::Line;

/// One drawing file that a list asks for.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Row {
    pub(super) number: usize,
    pub(super) path: PathBuf,
    quantity: u32,
    extras: u32,
    rotation: Rotation,
    may_mirror: bool,
    keeps_holes_empty: bool,
    priority: i32,
    sharing: Sharing,
    material: Material,
    order: String,
    tabs: TabRule,
}

impl Row {
    /// The quantity and the extras count sets of all that the file holds.
    pub(super) fn applied_to(&self, drawing: &Drawing) -> Drawing {
        Drawing {
            quantity: drawing.quantity.saturating_mul(self.quantity),
            extras: drawing.quantity.saturating_mul(self.extras).min(Job::MOST_PARTS),
            rotation: self.rotation.clone(),
            may_mirror: self.may_mirror,
            keeps_holes_empty: self.keeps_holes_empty,
            priority: self.priority,
            sharing: self.sharing,
            material: self.material.clone(),
            order: self.order.clone(),
            tabs: self.tabs,
            ..drawing.clone()
        }
    }
}

pub(super) fn read(path: &Path) -> Result<(Vec<Row>, Vec<Warning>), Cause> {
    let mut finder = paths::Finder::new(path.parent().unwrap_or(Path::new("")));
    parse(path, &limits::read_file(path)?, |name| finder.find(name))
}

/// `find` gives the path of a drawing that the list names.
pub(super) fn parse(
    path: &Path,
    bytes: &[u8],
    mut find: impl FnMut(&str) -> Option<PathBuf>,
) -> Result<(Vec<Row>, Vec<Warning>), Cause> {
    let (columns, lines) = columns::best_table(table::readings(bytes)?, &mut find)?;
    let mut notes: Vec<_> = columns.notes().into_iter().map(|kind| (Place::WholeFile, kind)).collect();
    let (mut rows, mut bad) = (Vec::new(), Vec::new());
    for line in &lines {
        let is_sum = |rows: &[Row]| {
            let sum = || rows.iter().map(|row| u64::from(row.quantity)).sum::<u64>();
            columns.cell(line, Field::File).is_empty()
                && rows.len() > 1
                && columns.cell(line, Field::Quantity) == sum().to_string()
        };
        match if is_sum(&rows) { Ok(None) } else { row(line, &columns, &mut find) } {
            Ok(Some(row)) => rows.push(row),
            Ok(None) => notes.push((Place::Row(line.number), WarningKind::RowPassedOver)),
            Err(why) => bad.push((line.number, why)),
        }
    }
    if !bad.is_empty() {
        return Err(Cause::BadRows(bad));
    }
    if rows.is_empty() {
        return Err(Cause::Unusable("the list names no drawing".to_owned()));
    }
    if !table::is_workbook(bytes)
        && text::is_legacy(bytes)
        && let Some((row, text)) = rows
            .iter()
            .flat_map(|row| [(row, row.material.name()), (row, row.order.as_str())])
            .find(|(_, text)| !text.is_ascii())
    {
        notes.push((Place::Row(row.number), WarningKind::CodePageAssumed(text.to_owned())));
    }
    Ok((rows, notes.into_iter().map(|(place, kind)| Warning { path: path.to_owned(), place, kind }).collect()))
}

/// `None` for a row that is no order: a sum, a comment or the header again.
fn row(line: &Line, columns: &Columns, find: impl FnOnce(&str) -> Option<PathBuf>) -> Result<Option<Row>, String> {
    let cell = |field| columns.cell(line, field);
    let name = cell(Field::File);
    let path = find(name).filter(|_| !name.is_empty());
    if path.is_none() && columns.is_aside(line) {
        return Ok(None);
    }
    if let Some(extra) = columns.overflow(line) {
        return Err(format!(
            "\"{extra}\" stands beyond the last column; put quotes round a value that holds the separator"
        ));
    }
    if name.is_empty() {
        return Err("it names no file".to_owned());
    }
    Ok(Some(Row {
        number: line.number,
        quantity: if columns.has(Field::Quantity) { cells::quantity(cell(Field::Quantity))? } else { 1 },
        extras: cells::extras(cell(Field::Extras))?,
        rotation: cells::rotation(cell(Field::Rotation))?,
        may_mirror: cells::mirror(cell(Field::Mirror))?,
        keeps_holes_empty: !cells::allows_parts_in_holes(cell(Field::PartsInHoles))?,
        priority: cells::priority(cell(Field::Priority))?,
        sharing: cells::sharing(cell(Field::Sharing))?,
        order: cell(Field::Order).split_whitespace().collect::<Vec<_>>().join(" "),
        tabs: cells::tabs(cell(Field::Tabs))?,
        material: {
            let thickness = cells::thickness(cell(Field::Thickness), columns.thickness_units)?;
            let thickness = if thickness.is_some() { thickness } else { cells::gauge(cell(Field::Gauge))? };
            Material::from_input(cell(Field::Material), thickness, columns.thickness_units)
                .map_err(|why| why.to_string())?
        },
        path: path.ok_or_else(|| format!("there is no drawing \"{name}\""))?,
    }))
}
