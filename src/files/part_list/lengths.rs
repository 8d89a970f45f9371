//! The thicknesses and sizes of a list, and the unit of those that name none.

use super::cells;
use super::columns::Table;
use super::headings::Field;
use super::list_note::ListNote;
use super::table::TableLine;
use crate::job::{Shape, ShapeKind, Thickness, Units, typed};

const FIELDS: [Field; 5] = [Field::Thickness, Field::Length, Field::Width, Field::Diameter, Field::Size];
const TIMES: [char; 4] = ['x', 'X', '×', '*'];

/// Reads the lengths of one table.
pub(super) struct Lengths<'a> {
    table: &'a Table,
    /// For the columns whose heading names none.
    units: Units,
}

impl<'a> Lengths<'a> {
    /// The unit is the one that is `chosen`, that of another heading, or that of the job.
    pub(super) fn of(table: &'a Table, chosen: Option<Units>, of_job: Units) -> (Self, Option<ListNote>) {
        let said = FIELDS.iter().find_map(|&field| table.columns.heading_of(field).units);
        let (units, doubt) = match (chosen, said) {
            (Some(units), _) => (units, None),
            (None, Some(units)) => (units, borrowed_unit_doubt(table, units, of_job)),
            (None, None) => judge_units(table, of_job),
        };
        (Self { table, units }, doubt)
    }

    pub(super) fn units_of(&self, field: Field) -> Units {
        self.table.columns.heading_of(field).units.unwrap_or(self.units)
    }

    /// The number behind a cell, as that may be shown rounded, with the unit that its format or its heading adds.
    fn exact(&self, line: &TableLine, field: Field) -> String {
        let shown = self.table.columns.cell(line, field);
        let text = match self.table.columns.place(field).and_then(|place| line.details(place).value) {
            Some(value) => format!("{value}{}", shown.rsplit(|sign: char| sign.is_ascii_digit()).next().unwrap_or("")),
            None => shown.to_owned(),
        };
        match self.table.columns.heading_of(field).other_unit {
            Some(unit) if cells::is_bare(&text) => format!("{text} {unit}"),
            _ => text,
        }
    }

    pub(super) fn thickness(&self, line: &TableLine) -> Result<Option<Thickness>, String> {
        let given = cells::thickness(&self.exact(line, Field::Thickness), self.units_of(Field::Thickness))?;
        match given {
            None => cells::gauge(self.table.columns.cell(line, Field::Gauge), self.units),
            given => Ok(given),
        }
    }

    pub(super) fn has_size(&self, line: &TableLine) -> bool {
        let is_given = |&field: &Field| !cells::is_blank(self.table.columns.cell(line, field));
        self.table.columns.has_sizes() && FIELDS[1..].iter().any(is_given)
    }

    /// The blank of a row, and the thickness that a size such as `3 x 100 x 200` holds.
    pub(super) fn blank(&self, line: &TableLine) -> Result<(Shape, Option<Thickness>), String> {
        let side = |field: Field| {
            let text = self.exact(line, field);
            let is_number = self.table.columns.place(field).is_some_and(|place| line.details(place).value.is_some());
            (!cells::is_blank(&text)).then(|| side(&text, self.units_of(field), is_number)).transpose()
        };
        let (mut sides, mut thickness) =
            (Vec::from_iter([side(Field::Length)?, side(Field::Width)?].into_iter().flatten()), None);
        if sides.is_empty() {
            sides = self.sides_in_one_cell(line)?;
        }
        if sides.len() == 3 {
            let thinnest = (0..3).min_by(|&a, &b| sides[a].total_cmp(&sides[b])).unwrap_or(0);
            thickness = Some(Thickness::Millimetres(sides.remove(thinnest)));
        }
        let (kind, sizes) = match (sides.as_slice(), side(Field::Diameter)?) {
            (&[length, width], None) => (ShapeKind::Rectangle, vec![("width", length), ("height", width)]),
            ([], Some(diameter)) => match side(Field::Bore)?.filter(|bore| *bore > 0.0) {
                Some(bore) => (ShapeKind::Ring, vec![("diameter", diameter), ("bore", bore)]),
                None => (ShapeKind::Disc, vec![("diameter", diameter)]),
            },
            _ => return Err("a blank needs a length and a width, or else a diameter".to_owned()),
        };
        let mut shape = Shape::new(kind);
        sizes.into_iter().try_for_each(|(key, size)| shape.set_size(key, size)).map_err(|why| why.to_string())?;
        Ok((shape, thickness))
    }

    /// A unit at the end of `12 x 8 in` holds for all.
    fn sides_in_one_cell(&self, line: &TableLine) -> Result<Vec<f64>, String> {
        let cell = self.table.columns.cell(line, Field::Size);
        let units = match typed::split_unit(cell).1 {
            Some(1.0) => Units::Millimetres,
            Some(25.4) => Units::Inches,
            Some(_) => return Err(format!("the size \"{cell}\" is not in mm or in")),
            None => self.units_of(Field::Size),
        };
        if cells::is_blank(cell) {
            return Ok(Vec::new());
        }
        // A structural list writes `PL 1/2 x 6 x 12`.
        let lower = cell.to_lowercase();
        let sizes =
            ["plate", "plt", "pl", "blech", "bl"].iter().find_map(|word| lower.strip_prefix(word)).unwrap_or(&lower);
        sizes.split(TIMES).map(|text| side(text.trim(), units, false)).collect()
    }
}

fn side(text: &str, units: Units, is_number: bool) -> Result<f64, String> {
    let length = typed::length(text, units).map_err(|why| format!("the size {why}"))?;
    let may_be_thousands = matches!(text.as_bytes(), [b'1'..=b'9', b'.', _, _, _]) && cells::is_bare(text);
    if may_be_thousands && units == Units::Millimetres && !is_number {
        return Err(format!(
            "the size {}",
            typed::TypingError::Ambiguous { text: text.to_owned(), as_decimal: length }
        ));
    }
    Ok(length)
}

/// An inch shop may well give a metric plate's thickness in millimetres, and all else in inches.
fn borrowed_unit_doubt(table: &Table, said: Units, of_job: Units) -> Option<ListNote> {
    let is_said_of_sizes = FIELDS[1..].iter().any(|&field| table.columns.heading_of(field).units.is_some());
    if said == of_job || is_said_of_sizes || !table.is_cut_list() {
        return None;
    }
    let names_no_unit = |field: &&Field| {
        let heading = table.columns.heading_of(**field);
        heading.units.is_none() && heading.other_unit.is_none()
    };
    let places = FIELDS.iter().filter(names_no_unit).filter_map(|&field| table.columns.place(field));
    let example = places.flat_map(|place| table.cells_at(place)).find(|cell| cell.split(TIMES).all(cells::is_bare))?;
    let or = if of_job == Units::Inches { "in inches" } else { "in mm" };
    Some(ListNote::UnitInDoubt { example: example.to_owned(), read_in: said, or })
}

/// The job's unit, unless the bare numbers cannot be in that.
fn judge_units(table: &Table, of_job: Units) -> (Units, Option<ListNote>) {
    /// No sheet is as thin as this in millimetres, and none that a laser cuts as thick in inches.
    const THINNEST: f64 = 0.3;
    const THICKEST: f64 = 2.0;
    let bare = |field: Field| {
        let cells = table.columns.place(field).into_iter().flat_map(|place| table.cells_at(place));
        cells.filter(|cell| cells::is_bare(cell))
    };
    let as_number = |cell| Some((cell, typed::length(&str::replace(cell, ',', "."), Units::Millimetres).ok()?));
    let thicknesses = Vec::from_iter(bare(Field::Thickness).filter_map(as_number));
    let find = |test: &dyn Fn(&str, f64) -> bool| {
        thicknesses.iter().find(|(cell, value)| test(cell, *value)).map(|(cell, _)| *cell)
    };
    let doubt =
        |read_in, example: &str, or| (read_in, Some(ListNote::UnitInDoubt { example: example.into(), read_in, or }));
    if of_job == Units::Inches {
        let too_thick = find(&|_, value| value >= THICKEST);
        return too_thick.map_or((of_job, None), |cell| doubt(of_job, cell, "in mm, or a gauge"));
    }
    let sizes = FIELDS.iter().filter(|&&field| field == Field::Thickness || table.is_cut_list());
    let fraction = sizes.flat_map(|&field| bare(field)).find(|cell| typed::split_unit(cell).0.contains('/'));
    let of_inches = fraction.or_else(|| find(&|_, value| value > 0.0 && value < THINNEST));
    let has_a_metric_one = find(&|_, value| value > 1.0).is_some();
    let is_written_as_inches =
        |cell: &str| cell.starts_with('.') || cell.split_once('.').is_some_and(|it| it.1.len() > 2);
    match (of_inches, find(&|cell, _| is_written_as_inches(cell))) {
        (Some(cell), _) if !has_a_metric_one => doubt(Units::Inches, cell, "in mm"),
        (Some(cell), _) => doubt(of_job, cell, "in inches"),
        (None, Some(cell)) if !has_a_metric_one => doubt(of_job, cell, "in inches"),
        _ => (of_job, None),
    }
}
