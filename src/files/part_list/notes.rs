//! What reading a list left out or had to assume, and the doubts about its columns.

use super::cells;
use super::columns::Table;
use super::headings::{Field, Likeness};
use super::list_note::ListNote;
use crate::job::{Material, typed};

/// Taking one of each would be a silent mistake if the quantities stand under a heading that is not known.
pub(super) fn require_quantities(table: &Table) -> Result<(), String> {
    let columns = &table.columns;
    // "Order" may as well be how many are ordered.
    let order = columns.place(Field::Order).filter(|&place| !columns.is_chosen(place));
    let has_counts = |&place: &usize| table.cells_at(place).any(|cell| cell.parse::<u32>().is_ok());
    match table.unclaimed().chain(order).find(has_counts) {
        Some(place) if !columns.has(Field::Quantity) => {
            Err(format!("there is no column \"quantity\"; if \"{}\" is that, say so", columns.title(place)))
        }
        _ => Ok(()),
    }
}

pub(super) fn on_columns(table: &Table) -> Vec<ListNote> {
    let columns = &table.columns;
    let misspelt = columns.misspelt().map(|(field, place)| ListNote::Misspelt { title: columns.title(place), field });
    let (mut notes, mut unused) = (Vec::from_iter(misspelt), Vec::new());
    for place in table.unclaimed() {
        let title = columns.title(place);
        if let Some((field, taken)) = competitor_of(table, place) {
            notes.push(ListNote::CompetingColumns { field, taken: columns.title(taken), other: title });
        } else if let Some(what) = what_it_may_hold(table, place) {
            notes.push(ListNote::MayMatter { title, what });
        } else {
            unused.push(title);
        }
    }
    notes.extend((!unused.is_empty()).then_some(ListNote::UnusedColumns(unused)));
    notes.extend((!columns.has(Field::Quantity)).then_some(ListNote::NoQuantities));
    if table.is_cut_list() && columns.has(Field::File) {
        notes.push(ListNote::Blanks { is_sure: !columns.heading_of(Field::File).is_of_part_numbers() });
    }
    notes
}

/// The field, and the place that it is taken from, for which this unused column has a claim and other values.
fn competitor_of(table: &Table, place: usize) -> Option<(Field, usize)> {
    let (columns, heading) = (&table.columns, table.columns.heading_at(place));
    [Field::Quantity, Field::Thickness].into_iter().find_map(|field| {
        let taken = columns.place(field).filter(|&taken| !columns.is_chosen(taken))?;
        let pairs = || table.lines.iter().map(|line| (line.cell(taken), line.cell(place)));
        let claims = heading.likeness(field).is_some_and(|likeness| likeness != Likeness::Misspelt);
        let is_competitor = match field {
            // A total is rightly larger than the quantity for one set.
            Field::Quantity if columns.heading_at(taken).is_of_totals() => false,
            Field::Quantity => {
                let counts = || pairs().filter_map(|(own, its)| typed::count(own).ok().zip(typed::count(its).ok()));
                let are_multiples = || counts().all(|(own, its)| its.is_multiple_of(own));
                (claims || (heading.is_of_a_sum() && are_multiples())) && counts().any(|(own, its)| own != its)
            }
            _ => {
                let is_in_another_unit = heading.units != columns.heading_at(taken).units;
                claims && !is_in_another_unit && pairs().any(|(own, its)| !its.is_empty() && own != its)
            }
        };
        is_competitor.then_some((field, taken))
    })
}

/// What an unused column looks like, if the parts would be wrong without it.
fn what_it_may_hold(table: &Table, place: usize) -> Option<&'static str> {
    let columns = &table.columns;
    let materials = Vec::from_iter(table.cells_at(place).take(20).map(|cell| (cell, Material::named(cell))));
    let mostly = |test: &dyn Fn(&str, &Material) -> bool| {
        2 * materials.iter().filter(|(cell, material)| test(cell, material)).count() > materials.len()
    };
    if !columns.has_material() && mostly(&|cell, material| material.metal().is_some() && !cells::is_bare(cell)) {
        Some("the material")
    } else if !columns.has_thickness()
        && mostly(&|_, material| !material.has_name() && material.given_thickness().is_some())
    {
        Some("the thickness")
    } else if table.is_cut_list() && columns.heading_at(place).has_word_of("hole holes bore radius inner loch bohrung")
    {
        Some("what the blanks lack")
    } else {
        None
    }
}
