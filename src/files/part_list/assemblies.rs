//! Indented lists, in which the quantity of a row is that for one of the assembly above it.

use super::cells;
use super::columns::Table;
use super::headings::Field;
use super::table::TableLine;

/// Where a row stands.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    /// How many there are of the assembly that it is in.
    pub times: u32,
    pub is_assembly: bool,
}

/// How a list shows what is within what, with the place of that column.
#[derive(Clone, Copy)]
enum Outline {
    /// `1`, `1.1`, `1.2`.
    ItemNumbers(usize),
    /// `1`, `2`, `2`, also written `.1`, `..2`, `..2`.
    Depths(usize),
    Indents(usize),
}

/// One for each line.
pub(super) fn standings(table: &Table) -> Vec<Standing> {
    let mut standings = vec![Standing { times: 1, is_assembly: false }; table.lines.len()];
    let Some(outline) = Outline::of(table) else { return standings };
    let mut above: Vec<usize> = Vec::new();
    for (index, line) in table.lines.iter().enumerate() {
        // A remark between the rows ends no assembly.
        if line.cell(outline.place()).is_empty() {
            continue;
        }
        while above.last().is_some_and(|&last| !outline.is_within(line, &table.lines[last])) {
            above.pop();
        }
        if let Some(&parent) = above.last() {
            let count = cells::quantity(table.columns.cell(&table.lines[parent], Field::Quantity)).unwrap_or(1);
            standings[index].times = standings[parent].times.saturating_mul(count);
            standings[parent].is_assembly = true;
        }
        above.push(index);
    }
    standings
}

impl Outline {
    fn of(table: &Table) -> Option<Self> {
        if let Some(place) = table.columns.place(Field::Level) {
            let has_point = |cell: &str| cell.trim_matches('.').contains('.');
            if table.cells_at(place).any(has_point) {
                return Some(Self::ItemNumbers(place));
            }
            if !table.columns.heading_at(place).is_of_item_numbers() {
                return Some(Self::Depths(place));
            }
        }
        let place = table.columns.place(Field::File)?;
        let named = || table.lines.iter().filter(|line| !line.cell(place).is_empty());
        let first = named().next()?.details(place).indent;
        // Names that are padded to end in line, or typed carelessly, are no outline.
        let ends = Vec::from_iter(named().map(|line| line.details(place).indent + line.cell(place).chars().count()));
        let is_in_steps =
            named().all(|line| line.details(place).indent.checked_sub(first).is_some_and(|it| it % 2 == 0));
        (is_in_steps && ends.iter().any(|end| *end != ends[0])).then_some(Self::Indents(place))
    }

    fn place(self) -> usize {
        let (Self::ItemNumbers(place) | Self::Depths(place) | Self::Indents(place)) = self;
        place
    }

    fn is_within(self, line: &TableLine, earlier: &TableLine) -> bool {
        let [own, its] = [line, earlier].map(|line| line.cell(self.place()).trim_matches('.'));
        match self {
            Self::ItemNumbers(_) => own.strip_prefix(its).is_some_and(|rest| rest.starts_with('.')),
            Self::Depths(_) => own.parse::<u32>().is_ok_and(|own| its.parse().is_ok_and(|its: u32| own > its)),
            Self::Indents(place) => line.details(place).indent > earlier.details(place).indent,
        }
    }
}
