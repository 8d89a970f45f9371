//! Finds a sheet's header, and which of its columns holds what.

use super::choices::{ColumnChoice, FindDrawing};
use super::headings::{Field, Heading, Likeness};
use super::paths::drawing_stem;
use super::table::{Sheet, TableLine};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A title may take this many rows above the header.
const HEADER_SEARCH: usize = 50;
/// This many rows tell which column holds the files.
const SAMPLE: usize = 60;

/// A sheet whose columns are known.
pub(super) struct Table {
    /// Of the sheet; empty for a text.
    pub name: String,
    pub columns: Columns,
    /// The lines above the header.
    pub title: Vec<TableLine>,
    /// The lines below the header.
    pub lines: Vec<TableLine>,
    /// Whether a drawing that it names was found.
    pub has_drawings: bool,
}

#[derive(Default)]
pub(super) struct Columns {
    places: BTreeMap<Field, usize>,
    /// The places that the user has settled, also as not used.
    chosen: Vec<usize>,
    /// Empty for a list without a header.
    pub titles: Vec<String>,
}

impl Table {
    pub(super) fn of(Sheet { name, mut lines }: Sheet, choices: &[ColumnChoice], find: FindDrawing) -> Self {
        let top = &lines[..lines.len().min(HEADER_SEARCH)];
        let first = header_by_headings(top, choices).or_else(|| header_by_drawings(top, find)).unwrap_or(1);
        let below = lines.split_off(first.min(lines.len()));
        let titles = lines.pop().map(|header| header.cells).unwrap_or_default();
        let mut columns = Columns::titled(titles, choices, None);
        let files = columns.place_of_drawings(&below, find);
        if files.is_some() {
            columns = Columns::titled(columns.titles, choices, files);
        }
        let mut table = Self { name, columns, title: lines, lines: below, has_drawings: files.is_some() };
        table.take_bare_pair();
        table
    }

    /// Without a header, two columns are files and quantities. With more, it would be a guess which is the quantity.
    fn take_bare_pair(&mut self) {
        if !self.columns.titles.is_empty() || self.columns.has(Field::Quantity) {
            return;
        }
        let named = self.lines.first().and_then(|line| line.cells.iter().position(|cell| is_drawing_name(cell)));
        let Some(file) = self.columns.place(Field::File).or(named) else { return };
        self.columns.places.insert(Field::File, file);
        if self.width() == 2 && file < 2 && !self.columns.chosen.contains(&(1 - file)) {
            self.columns.places.insert(Field::Quantity, 1 - file);
        }
    }

    pub(super) fn width(&self) -> usize {
        match self.columns.titles.len() {
            0 => self.lines.iter().map(|line| line.cells.len()).max().unwrap_or(0),
            titled => titled,
        }
    }

    /// Whether its rows are plain blanks, and its names no drawings.
    pub(super) fn is_cut_list(&self) -> bool {
        let names_a_file = |line: &TableLine| is_drawing_name(self.columns.cell(line, Field::File));
        self.columns.has_sizes()
            && !self.has_drawings
            && !self.columns.heading_of(Field::File).is_of_files()
            && !self.lines.iter().any(names_a_file)
    }

    pub(super) fn has_parts(&self) -> bool {
        self.has_drawings || self.is_cut_list()
    }

    /// Of two ways to read a file, the one with more is the better.
    pub(super) fn merit(&self) -> impl Ord + use<> {
        (self.columns.has(Field::Quantity), self.has_parts(), self.columns.places.len(), Reverse(self.width() < 2))
    }

    /// The cells of a column that are not empty.
    pub(super) fn cells_at(&self, place: usize) -> impl Iterator<Item = &str> {
        self.lines.iter().map(move |line| line.cell(place)).filter(|cell| !cell.is_empty())
    }

    /// The places of the columns that hold something, and that neither a field nor the user has claimed.
    pub(super) fn unclaimed(&self) -> impl Iterator<Item = usize> {
        let is_free = |place: &usize| self.columns.field_at(*place).is_none() && !self.columns.is_chosen(*place);
        (0..self.width()).filter(is_free).filter(|&place| self.cells_at(place).next().is_some())
    }
}

/// The count of the lines down to the one with the most headings that are known.
fn header_by_headings(top: &[TableLine], choices: &[ColumnChoice]) -> Option<usize> {
    let by_title = Vec::from_iter(choices.iter().filter(|choice| choice.number().is_none()).cloned());
    let headers = top.iter().map(|line| Columns::titled(line.cells.clone(), &by_title, None)).zip(1..);
    let usable = headers.filter(|(columns, _)| {
        let is_row = columns.titles.iter().any(|title| is_drawing_name(title));
        !is_row && (columns.has(Field::File) || columns.has(Field::Quantity) || columns.has_sizes())
    });
    usable.min_by_key(|(columns, _)| Reverse(columns.places.len())).map(|(_, count)| count)
}

/// The count of the lines above the first drawing, for a header whose words are unknown.
fn header_by_drawings(top: &[TableLine], find: FindDrawing) -> Option<usize> {
    top.iter().position(|line| line.cells.iter().any(|cell| is_drawing_name(cell) || find(cell).is_some()))
}

pub(super) fn is_drawing_name(cell: &str) -> bool {
    drawing_stem(cell).is_some()
}

pub(super) fn is_sum(line: &TableLine) -> bool {
    line.cells.iter().any(|cell| Heading::read(cell).is_of_a_sum())
}

impl Columns {
    /// The user's choices come first, then the place where `files` were found, and then the surest headings.
    pub(super) fn titled(titles: Vec<String>, choices: &[ColumnChoice], files: Option<usize>) -> Self {
        let mut columns = Self { titles, ..Self::default() };
        for choice in choices {
            if let Some(place) = choice.place_among(&columns.titles) {
                columns.chosen.push(place);
                columns.places.retain(|_, own| *own != place);
                columns.places.extend(choice.field.map(|field| (field, place)));
            }
        }
        if let Some(place) = files {
            columns.places.insert(Field::File, place);
        }
        let mut claims = Vec::new();
        for (place, title) in columns.titles.iter().enumerate().filter(|(place, _)| !columns.is_chosen(*place)) {
            let heading = Heading::read(title);
            claims.extend(Field::ALL.into_iter().filter_map(|field| Some((heading.likeness(field)?, field, place))));
        }
        claims.sort_unstable();
        for (_, field, place) in claims {
            if !columns.has(field) && columns.field_at(place).is_none() {
                columns.places.insert(field, place);
            }
        }
        // Anywhere but after a diameter, `ID` is that of the row.
        if let Some(bore) = columns.place(Field::Bore).filter(|&place| !columns.is_chosen(place))
            && columns.place(Field::Diameter).is_none_or(|diameter| diameter > bore)
        {
            columns.places.remove(&Field::Bore);
        }
        columns
    }

    pub(super) fn has_material(&self) -> bool {
        self.has(Field::Material) || self.has(Field::Grade)
    }

    pub(super) fn has_thickness(&self) -> bool {
        self.has(Field::Thickness) || self.has(Field::Gauge)
    }

    /// The place at which the headings of the parts and the quantities begin again.
    pub(super) fn second_table(&self) -> Option<usize> {
        let again = |field| {
            let first = self.place(field).filter(|&first| first < self.titles.len())?;
            (first + 1..self.titles.len())
                .find(|&place| self.titles[place] == self.titles[first] && !self.is_chosen(place))
        };
        Some(again(Field::File)?.min(again(Field::Quantity)?))
    }

    /// `Part` may hold descriptions while a column of some other name holds the files.
    fn place_of_drawings(&self, lines: &[TableLine], find: FindDrawing) -> Option<usize> {
        let (sample, titled) = (&lines[..lines.len().min(SAMPLE)], self.place(Field::File));
        let width = sample.iter().map(|line| line.cells.len()).max()?;
        let is_free = |place: &usize| matches!(self.field_at(*place), None | Some(Field::Level));
        let is_settled = titled.is_some_and(|place| self.is_chosen(place));
        let others = (0..width).filter(is_free).filter(|&place| !is_settled && !self.is_chosen(place));
        let counts = titled.into_iter().chain(others).map(|place| {
            let cells = sample.iter().map(|line| line.cell(place));
            (place, cells.filter(|cell| !cell.is_empty() && find(cell).is_some()).count())
        });
        counts.filter(|(_, count)| *count > 0).min_by_key(|(_, count)| Reverse(*count)).map(|(place, _)| place)
    }

    pub(super) fn has(&self, field: Field) -> bool {
        self.places.contains_key(&field)
    }

    pub(super) fn has_sizes(&self) -> bool {
        (self.has(Field::Length) && self.has(Field::Width)) || self.has(Field::Diameter) || self.has(Field::Size)
    }

    pub(super) fn place(&self, field: Field) -> Option<usize> {
        self.places.get(&field).copied()
    }

    pub(super) fn field_at(&self, place: usize) -> Option<Field> {
        self.places.iter().find(|(_, own)| **own == place).map(|(field, _)| *field)
    }

    pub(super) fn is_chosen(&self, place: usize) -> bool {
        self.chosen.contains(&place)
    }

    pub(super) fn cell<'a>(&self, line: &'a TableLine, field: Field) -> &'a str {
        self.place(field).map_or("", |place| line.cell(place))
    }

    /// Its number, if it has no title or shares that with an earlier column.
    pub(super) fn title(&self, place: usize) -> String {
        match self.titles.get(place) {
            Some(title) if !title.is_empty() && !self.titles[..place].contains(title) => title.clone(),
            _ => (place + 1).to_string(),
        }
    }

    pub(super) fn heading_at(&self, place: usize) -> Heading {
        self.titles.get(place).map(|title| Heading::read(title)).unwrap_or_default()
    }

    pub(super) fn heading_of(&self, field: Field) -> Heading {
        self.place(field).map(|place| self.heading_at(place)).unwrap_or_default()
    }

    /// The fields that were taken from a heading that is only nearly theirs, each with its place.
    pub(super) fn misspelt(&self) -> impl Iterator<Item = (Field, usize)> {
        self.places.iter().map(|(&field, &place)| (field, place)).filter(|&(field, place)| {
            !self.is_chosen(place) && self.heading_at(place).likeness(field) == Some(Likeness::Misspelt)
        })
    }
}
