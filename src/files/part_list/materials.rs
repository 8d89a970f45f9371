//! The material of a row, from its own cells and from the sheet's name, the title and the headings above it.

use super::cells;
use super::columns::{Table, is_drawing_name, is_sum};
use super::headings::{Field, Heading, Likeness};
use super::list_note::ListNote;
use super::table::TableLine;
use crate::files::Place;
use crate::job::{Material, Thickness, Units};

pub(super) struct ListMaterials<'a> {
    table: &'a Table,
    /// Of a thickness that names none.
    units: Units,
    /// What the sheet's name and the title say, for the columns that the table lacks.
    of_sheet: Material,
    /// What the sheet, the title and the last heading say together.
    of_section: Material,
    /// Some line of its own names a material, so every such line is a heading.
    has_sections: bool,
    pub notes: Vec<(Place, ListNote)>,
}

impl<'a> ListMaterials<'a> {
    pub(super) fn of(table: &'a Table, units: Units) -> Self {
        let (of_sheet, of_section) = Default::default();
        let mut materials = Self { table, units, of_sheet, of_section, has_sections: false, notes: Vec::new() };
        materials.take_for_sheet(&table.name, understood(&table.name));
        for line in &table.title {
            materials.read_title(line);
        }
        materials.of_section = materials.of_sheet.clone();
        let mut lone_cells = table.lines.iter().filter_map(|line| materials.lone_cell(line));
        materials.has_sections = lone_cells.any(|text| !materials.beyond_columns(&understood(text)).is_unnamed());
        materials
    }

    /// A title has `Material: 304` in one cell or two, or just `304 SS 16 ga`.
    fn read_title(&mut self, line: &TableLine) {
        let pieces = line.cells.iter().flat_map(|cell| cell.split(':')).map(str::trim);
        let mut label = None;
        for piece in pieces.filter(|piece| !piece.is_empty()) {
            let heading = Heading::read(piece);
            let is_label = |field: &Field| matches!(heading.likeness(*field), Some(Likeness::Spelt(_)));
            let next = [Field::Material, Field::Grade, Field::Thickness, Field::Gauge].into_iter().find(is_label);
            let thick = |thickness: Result<_, _>| Material::default().with_thickness(thickness.ok().flatten());
            let next = if piece.contains(char::is_numeric) { None } else { next };
            let said = match std::mem::replace(&mut label, next) {
                _ if label.is_some() => continue,
                Some(Field::Thickness) => thick(cells::thickness(piece, self.units)),
                Some(Field::Gauge) => thick(cells::gauge(piece, self.units)),
                Some(_) => Material::named(piece),
                None => understood(piece),
            };
            self.take_for_sheet(piece, said);
        }
    }

    fn take_for_sheet(&mut self, text: &str, said: Material) {
        let said = self.beyond_columns(&said);
        if !said.is_unnamed() {
            self.of_sheet = said.completed_by(&self.of_sheet);
            self.notes.push((Place::WholeFile, ListNote::MaterialHeading(text.to_owned())));
        }
    }

    /// Takes the line if it is a heading. One that is not understood becomes a question, and does not leave the rows
    /// below it with the material of those above.
    pub(super) fn take_heading(&mut self, line: &TableLine) -> bool {
        if !self.has_sections {
            return false;
        }
        let Some(text) = self.lone_cell(line) else { return false };
        self.of_section = self.beyond_columns(&Material::named(text)).completed_by(&self.of_sheet);
        self.notes.push((Place::Row(line.number), ListNote::MaterialHeading(text.to_owned())));
        true
    }

    pub(super) fn of_row(&mut self, line: &TableLine, thickness: Option<Thickness>) -> Result<Material, String> {
        let cell = |field| Some(self.table.columns.cell(line, field)).filter(|cell| !cells::is_blank(cell));
        let mut name = cell(Field::Material).unwrap_or(self.of_section.name()).to_owned();
        if let Some(grade) = cell(Field::Grade).filter(|grade| !name.contains(grade)) {
            name = format!("{name} {grade}");
        }
        // Paint and plating come after cutting, and are in no name that is understood.
        if let Some(finish) = cell(Field::Finish).filter(|finish| !name.contains(finish)) {
            let finished = format!("{name} {finish}");
            if let Some(metal) = Material::named(&finished).metal() {
                if Material::named(&name).metal() != Some(metal) {
                    self.notes.push((Place::Row(line.number), ListNote::FinishDecides(finish.to_owned())));
                }
                name = finished;
            }
        }
        let material = Material::from_input(&name, thickness, self.units).map_err(|why| why.to_string())?;
        Ok(material.completed_by(&self.of_section))
    }

    /// The text of a line that has only one, unless it is a part, a sum or a comment.
    fn lone_cell(&self, line: &'a TableLine) -> Option<&'a str> {
        let mut filled = line.cells.iter().filter(|cell| !cell.is_empty());
        let text = filled.next()?;
        if filled.next().is_some() || !self.table.columns.has(Field::Quantity) {
            return None;
        }
        let is_other = is_drawing_name(text) || is_sum(line) || text.starts_with('#') || is_plain_number(text);
        (!is_other && text.contains(char::is_alphanumeric)).then_some(text)
    }

    /// Without what the table has a column for.
    fn beyond_columns(&self, said: &Material) -> Material {
        let columns = &self.table.columns;
        let named = if columns.has(Field::Material) { &Material::default() } else { said };
        named.with_thickness(if columns.has_thickness() { None } else { said.given_thickness() })
    }
}

/// What a text says that need not be about a material.
fn understood(text: &str) -> Material {
    let named = Material::named(text);
    let says_something = named.metal().is_some() || named.given_thickness().is_some();
    if says_something && !is_plain_number(text) && !is_drawing_name(text) { named } else { Material::default() }
}

/// `304` may be a part or a count, but `.125 5052` is neither.
fn is_plain_number(text: &str) -> bool {
    let named = Material::named(text);
    cells::is_bare(text) && (named.metal().is_none() || named.given_thickness().is_none())
}
