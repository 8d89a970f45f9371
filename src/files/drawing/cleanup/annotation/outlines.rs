//! Which of the figures on a sheet is surely a part, and which only show one from the side.

use super::figures::{DimensionFigures, Figure};
use super::writing::Writings;
use crate::files::drawing::cleanup::hairlines::mean_width;

/// The figures that are not taken, and that lie within no other.
fn outermost(figures: &DimensionFigures) -> Vec<usize> {
    let is_outline = |figure: &Figure| !figure.is_taken && !figures.is_inner(figure);
    (0..figures.all.len()).filter(|&number| is_outline(&figures.all[number])).collect()
}

/// The outline that is most surely a part: one that is dimensioned, then one that is no box round text, then the
/// largest.
pub(super) fn main_part(figures: &DimensionFigures, writings: &Writings) -> Option<usize> {
    let rank = |number: usize| {
        let figure = &figures.all[number];
        let is_measured = figure.is_measured || figures.kept(&figure.inner).any(|hole| hole.is_measured);
        let is_no_box = is_measured || figures.has_holes(figure) || !writings.are_within(figure);
        (is_measured && !is_thin(figure), is_no_box, figure.area.to_bits())
    };
    outermost(figures).into_iter().max_by_key(|&number| rank(number))
}

/// Whether an outline shows the edge of `part`: a strip that lines up with it, or the profile of a bent sheet.
pub(super) fn is_side_view(figure: &Figure, part: &Figure) -> bool {
    const THICKEST_BENT: f64 = 10.0;
    let (own, main) = (figure.bounds, part.bounds);
    let slack = 2e-3 * own.longer_side();
    let is_level = (own.min.y - main.min.y).abs().max((own.max.y - main.max.y).abs()) <= slack;
    let is_plumb = (own.min.x - main.min.x).abs().max((own.max.x - main.max.x).abs()) <= slack;
    let is_bent = figure.area < 0.35 * own.area() && mean_width(&figure.contour) <= THICKEST_BENT;
    is_thin(figure) && figure.area < part.area / 3.0 && (is_level || is_plumb || is_bent)
}

/// No wider than a plate is thick, and many times as long.
fn is_thin(figure: &Figure) -> bool {
    const THICKEST: f64 = 30.0;
    mean_width(&figure.contour) <= THICKEST.min(0.07 * figure.contour.length())
}
