//! What the rows of one table ask for.

use super::assemblies::{self, Standing};
use super::cells;
use super::choices::{FindDrawing, ListChoices};
use super::columns::{Table, is_drawing_name, is_sum};
use super::headings::Field;
use super::lengths::Lengths;
use super::list_note::ListNote;
use super::table::TableLine;
use crate::files::Place;
use crate::files::part_list::materials::ListMaterials;
use crate::job::{Drawing, Job, Material, Rotation, Sharing, TabRule, Units};
use std::path::PathBuf;

/// What one row of a list asks for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    pub(in crate::files) number: usize,
    /// Empty where only one sheet is read.
    pub(super) sheet: String,
    pub(in crate::files) part: RowPart,
    pub(crate) quantity: u32,
    pub(super) extras: u32,
    pub(super) rotation: Rotation,
    pub(super) may_mirror: bool,
    pub(super) keeps_holes_empty: bool,
    pub(super) priority: i32,
    pub(super) sharing: Sharing,
    pub(crate) material: Material,
    pub(super) order: String,
    pub(super) tabs: TabRule,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::files) enum RowPart {
    File(PathBuf),
    Blank(Box<Drawing>),
}

impl Row {
    /// The quantity and the extras count sets of all that the file holds.
    pub(in crate::files) fn applied_to(&self, drawing: &Drawing) -> Drawing {
        let material = self.material.completed_by(&drawing.material);
        let doubt = drawing.folding.as_ref().and_then(|folding| folding.thickness_doubt(&material, Units::Millimetres));
        let doubts =
            drawing.doubts.iter().cloned().chain(doubt.map(|doubt| format!("{}: {doubt}", drawing.name))).collect();
        Drawing {
            quantity: drawing.quantity.saturating_mul(self.quantity),
            doubts,
            extras: drawing.quantity.saturating_mul(self.extras).min(Job::MOST_PARTS),
            rotation: self.rotation.clone(),
            may_mirror: self.may_mirror,
            keeps_holes_empty: self.keeps_holes_empty,
            priority: self.priority,
            sharing: self.sharing,
            material,
            order: self.order.clone(),
            tabs: self.tabs,
            ..drawing.clone()
        }
    }

    pub(in crate::files) fn path(&self) -> Option<&PathBuf> {
        if let RowPart::File(path) = &self.part { Some(path) } else { None }
    }

    /// The name of its file, or of its blank.
    pub(crate) fn name(&self) -> String {
        match &self.part {
            RowPart::File(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            RowPart::Blank(drawing) => drawing.name.clone(),
        }
    }

    /// Its number and this reason, for [`crate::files::Cause::BadRows`].
    pub(in crate::files) fn refused(&self, why: &str) -> (usize, String) {
        (self.number, super::on_sheet(why, &self.sheet))
    }
}

/// All that came of a table's rows.
#[derive(Default)]
pub(super) struct Rows {
    pub rows: Vec<Row>,
    pub notes: Vec<(Place, ListNote)>,
    /// Each with its number and the reason.
    pub bad: Vec<(usize, String)>,
    /// The names whose drawings were not found.
    pub missing: Vec<String>,
}

struct Reader<'a> {
    table: &'a Table,
    lengths: Lengths<'a>,
    is_cut_list: bool,
    materials: ListMaterials<'a>,
    read: Rows,
}

pub(super) fn read(table: &Table, choices: &ListChoices, units: Units, find: FindDrawing) -> Rows {
    let (lengths, unit_doubt) = Lengths::of(table, choices.units, units);
    let is_cut_list = table.is_cut_list();
    let materials = ListMaterials::of(table, lengths.units_of(Field::Thickness));
    let mut reader = Reader { table, lengths, is_cut_list, materials, read: Rows::default() };
    let (mut bought, mut profiles) = (Vec::new(), Vec::new());
    let are_totals = choices.are_totals || table.columns.heading_of(Field::Quantity).is_of_totals();
    let (mut passed_over, mut hidden, mut has_multiplied) = (Vec::new(), Vec::new(), false);
    for (line, Standing { times, is_assembly }) in table.lines.iter().zip(assemblies::standings(table)) {
        let name = table.columns.cell(line, Field::File);
        let path = if name.is_empty() || is_cut_list { None } else { find(name) };
        let is_blank = reader.lengths.has_size(line) && (is_cut_list || name.is_empty());
        if line.is_hidden || reader.is_struck_out(line) {
            hidden.push(line.number);
        } else if cells::is_bought(table.columns.cell(line, Field::Supply)) {
            bought.push(line.number);
        } else if is_blank && line.cells.iter().any(|cell| cells::names_a_profile(cell)) {
            profiles.push(line.number);
        } else if path.is_none() && reader.materials.take_heading(line) {
            continue;
        } else if reader.only_continues(line) || (path.is_none() && reader.is_aside(line)) {
            passed_over.push(line.number);
        } else if path.is_none() && !is_blank && is_assembly && !is_drawing_name(name) {
            continue;
        } else if path.is_none() && !is_blank && !name.is_empty() && !is_cut_list && !cells::is_error(name) {
            reader.read.missing.push(name.to_owned());
            if !choices.skips_missing {
                reader.read.bad.push((line.number, format!("there is no drawing \"{name}\"")));
            }
        } else {
            let times = if are_totals { 1 } else { times };
            has_multiplied |= times != 1;
            match reader.row(line, path, times) {
                Ok(row) => reader.read.rows.push(row),
                Err(why) => reader.read.bad.push((line.number, why)),
            }
        }
    }
    let mut read = reader.read;
    read.notes.extend(reader.materials.notes);
    let notes = [
        unit_doubt,
        has_multiplied.then_some(ListNote::Multiplied),
        (choices.skips_missing && !read.missing.is_empty()).then(|| ListNote::Missing(read.missing.clone())),
        (!bought.is_empty()).then_some(ListNote::Bought(bought)),
        (!profiles.is_empty()).then_some(ListNote::Profiles(profiles)),
        (!hidden.is_empty()).then_some(ListNote::Hidden(hidden)),
        (!passed_over.is_empty()).then_some(ListNote::PassedOver(passed_over)),
    ];
    read.notes.extend(notes.into_iter().flatten().map(|note| (Place::WholeFile, note)));
    read
}

impl Reader<'_> {
    /// `path` is that of its drawing, or `None` for a blank.
    fn row(&mut self, line: &TableLine, path: Option<PathBuf>, times: u32) -> Result<Row, String> {
        let columns = &self.table.columns;
        let cell = |field| columns.cell(line, field);
        if let Some(field) = Field::ALL.into_iter().find(|&field| cells::is_error(cell(field))) {
            return Err(format!("the {} is the error {}", field.name(), cell(field)));
        }
        // A decimal comma in a list with commas leaves a number there.
        if let Some(extra) = line.cells.get(self.table.width()).filter(|cell| cell.parse::<u32>().is_ok()) {
            return Err(format!(
                "\"{extra}\" stands beyond the last column; put quotes round a value that holds the separator"
            ));
        }
        let mut thickness = self.lengths.thickness(line)?;
        let part = match path {
            Some(path) => RowPart::File(path),
            None if self.lengths.has_size(line) => {
                let (shape, in_size) = self.lengths.blank(line)?;
                let mut drawing = shape.drawing(self.lengths.units_of(Field::Length)).map_err(|why| why.to_string())?;
                if !cell(Field::File).is_empty() {
                    cell(Field::File).clone_into(&mut drawing.name);
                }
                thickness = thickness.or(in_size);
                RowPart::Blank(Box::new(drawing))
            }
            None => return Err(if self.is_cut_list { "it gives no size" } else { "it names no file" }.to_owned()),
        };

        Ok(Row {
            number: line.number,
            sheet: String::new(),
            part,
            quantity: self.quantity(line)?.saturating_mul(times),
            extras: cells::extras(cell(Field::Extras))?,
            rotation: cells::rotation(cell(Field::Rotation))?,
            may_mirror: cells::mirror(cell(Field::Mirror))?,
            keeps_holes_empty: !cells::allows_parts_in_holes(cell(Field::PartsInHoles))?,
            priority: cells::priority(cell(Field::Priority))?,
            sharing: cells::sharing(cell(Field::Sharing))?,
            order: cell(Field::Order).split_whitespace().collect::<Vec<_>>().join(" "),
            tabs: cells::tabs(cell(Field::Tabs))?,
            material: self.materials.of_row(line, thickness)?,
        })
    }

    fn quantity(&mut self, line: &TableLine) -> Result<u32, String> {
        let Some(place) = self.table.columns.place(Field::Quantity) else { return Ok(1) };
        let (shown, Some(value)) = (line.cell(place), line.details(place).value) else {
            return cells::quantity(line.cell(place));
        };
        if (value - value.round()).abs() < 1e-6 {
            return cells::quantity(&value.round().to_string());
        }
        let whole = cells::quantity(shown).ok().filter(|&count| (f64::from(count) - value).abs() < 1.0);
        let shown = whole.ok_or_else(|| format!("the quantity \"{shown}\" is not a whole number of 0 or more"))?;
        self.read.notes.push((Place::Row(line.number), ListNote::Rounded { value, shown }));
        Ok(shown)
    }

    fn is_struck_out(&self, line: &TableLine) -> bool {
        let places = [Field::File, Field::Quantity].into_iter().filter_map(|field| self.table.columns.place(field));
        places.map(|place| line.details(place)).any(|details| details.is_struck_out)
    }

    /// Whether both its part and its quantity are merged with the row above, which has counted them.
    fn only_continues(&self, line: &TableLine) -> bool {
        let is_continued = |field| self.table.columns.place(field).is_some_and(|at| line.details(at).is_continued);
        is_continued(Field::File) && is_continued(Field::Quantity)
    }

    /// Whether a row is a sum, a comment, a note or the header again.
    fn is_aside(&self, line: &TableLine) -> bool {
        let columns = &self.table.columns;
        let (name, quantity) = (columns.cell(line, Field::File), columns.cell(line, Field::Quantity));
        if cells::is_error(name) {
            return false;
        }
        let is_comment = line.cells[0].starts_with('#') && !cells::is_error(&line.cells[0]);
        let is_nameless = (name.is_empty() || name.contains(' ') || self.is_cut_list) && !is_drawing_name(name);
        let is_remark = columns.has(Field::Quantity) && quantity.is_empty() && is_nameless;
        let sum = || self.read.rows.iter().map(|row| u64::from(row.quantity)).sum::<u64>().to_string();
        let is_bare_sum =
            name.is_empty() && self.read.rows.len() > 1 && !self.lengths.has_size(line) && quantity == sum();
        line.cells == columns.titles
            || is_sum(line)
            || is_bare_sum
            || line.cells.iter().all(|cell| !cell.contains(char::is_alphanumeric))
            || ((is_comment || is_remark) && !self.lengths.has_size(line))
    }
}
