//! Changes to the movable parts of a layout that leave overlaps for the separator.

use crate::nesting::shapes::Catalogue;
use crate::nesting::space::Item;
use fastrand::Rng;

/// Moves the parts of a sheet that lie beyond `cut` to the left. The rest of the layout stays whole.
pub(super) fn shift_beyond(parts: &mut [Item], sheet: u32, cut: f64, by: f64) {
    for part in parts.iter_mut().filter(|part| part.sheet == sheet && part.at.x > cut) {
        part.at.x -= by;
    }
}

/// Squeezes or stretches a sheet's layout evenly along X, about `start`.
pub(super) fn scale(parts: &mut [Item], sheet: u32, start: f64, factor: f64) {
    for part in parts.iter_mut().filter(|part| part.sheet == sheet) {
        part.at.x = start + (part.at.x - start) * factor;
    }
}

/// Large parts seldom trade places by themselves.
pub(super) fn swap_two_large(parts: &mut [Item], catalogue: &Catalogue, rng: &mut Rng) {
    const DRAWS: usize = 3;
    let drawing = |index: usize| catalogue.orientation(parts[index].orientation).drawing.unwrap_or_default();
    let size = |index: usize| catalogue.part_types[drawing(index)].hull_area;
    let mut pick = |unlike: Option<usize>| {
        let drawn = (0..DRAWS).filter_map(|_| rng.choice(0..parts.len()));
        drawn.filter(|&index| Some(drawing(index)) != unlike).max_by(|&a, &b| size(a).total_cmp(&size(b)))
    };
    if let Some(first) = pick(None)
        && let Some(second) = pick(Some(drawing(first)))
    {
        let (a, b) = (parts[first], parts[second]);
        parts[first] = Item { at: b.at, sheet: b.sheet, ..a };
        parts[second] = Item { at: a.at, sheet: a.sheet, ..b };
    }
}
