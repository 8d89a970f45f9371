//! The borders of a dimensioned sheet: rectangles that go round all the dimensions, and that none of them measures.

use super::evidence::Evidence;
use super::figures::{DimensionFigures, Figure};
use super::sheet::{DrawingSheet, Sign};
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::files::drawing::picking::{REACH, place_on};
use crate::geometry::{Bounds, SortByNumber};

/// So many notes beside a part make a title block.
const FEWEST_NOTES: usize = 3;

/// Takes the borders. A rectangle that may as well be a plate with a dimensioned cutout stays, with a doubt.
pub(super) fn take(
    sheet: &mut DrawingSheet,
    figures: &mut DimensionFigures,
    evidence: &Evidence,
    doubts: &mut Findings,
) {
    let candidates = candidates(sheet, figures, evidence);
    let Some(border) = candidates.first().map(|&innermost| &figures.all[innermost]) else { return };
    let by_area = |a: &&Figure, b: &&Figure| a.area.total_cmp(&b.area);
    let Some(part) = figures.kept(&border.inner).filter(|figure| figure.is_measured).max_by(by_area) else { return };
    // The holes on a sheet lie in its parts, while a plate mostly has round ones of its own.
    let is_own_hole = |figure: &Figure| {
        figure.is_circle()
            && figures.kept(&figure.outer).all(|outer| outer.area >= border.area)
            && !evidence.writings.are_within(figure)
            && !evidence.is_dot(figure)
            && (!figures.has_holes(figure) || figure.is_measured)
    };
    let has_own_holes = figures.kept(&border.inner).any(is_own_hole);
    let is_marked = candidates.len() > 1 || has_marks_of_a_sheet(border, part, sheet, evidence);
    let is_told = evidence.frames.iter().any(|&at| border.contour.distance_to(at) <= REACH);
    if is_told || is_pierced(part, figures) || (is_marked && !has_own_holes) {
        for border in candidates {
            figures.take(border, Sign::Border, sheet);
        }
    } else if !has_own_holes {
        doubts.at(place_on(&border.contour), WarningKind::MaybeFrame);
    }
}

/// From the inside out. A part may hold its own dimensions, and only what goes round that can be a border.
fn candidates(sheet: &DrawingSheet, figures: &DimensionFigures, evidence: &Evidence) -> Vec<usize> {
    let extension_lines = sheet.lines.iter().filter(|line| line.sign == Some(Sign::ExtensionLine));
    let exploded = evidence.heads.iter().map(|head| head.tip).chain(extension_lines.map(|line| line.segment.start()));
    let dimensions = Bounds::of(exploded.chain(evidence.sketch.dimensions.iter().map(|dimension| dimension.at)));
    let goes_round = |figure: &Figure| figure.is_rectangle() && figure.bounds.covers(&dimensions);
    let mut around: Vec<usize> = (0..figures.all.len()).filter(|&number| goes_round(&figures.all[number])).collect();
    around.sort_by_number(|&each| figures.all[each].area);
    let last_part = around.iter().rposition(|&each| figures.all[each].is_measured || figures.all[each].is_told_to_cut);
    around.split_off(last_part.map_or(0, |place| place + 1))
}

/// Whether it has holes, as a cutout has not. The circles of a countersink do not count.
fn is_pierced(part: &Figure, figures: &DimensionFigures) -> bool {
    figures.kept(&part.inner).any(|hole| !part.is_circle() || !hole.contains(part.bounds.centre()))
}

/// A title block, or the pen of the dimensions where the part has another.
fn has_marks_of_a_sheet(border: &Figure, part: &Figure, sheet: &DrawingSheet, evidence: &Evidence) -> bool {
    let writings = evidence.writings.within(border);
    let notes = writings.iter().filter(|writing| !writing.may_be_number() && !part.contains(writing.centre));
    let is_dimension = |sign| matches!(sign, Some(Sign::DimensionLine | Sign::ExtensionLine));
    let has_pen_of_dimensions = sheet.lines.iter().any(|line| line.pen == border.pen && is_dimension(line.sign));
    // Bend lines run right across a plate. Those of a title block end within the border.
    let is_inside =
        |line: usize| sheet.lines[line].ends().iter().any(|&end| border.contour.distance_to(end) > sheet.symbol_size);
    let attached = border.sides.iter().flat_map(|&side| sheet.touching(side));
    let has_grid = attached.filter(|&line| sheet.lines[line].is_loose() && is_inside(line)).count() > 2;
    notes.count() >= FEWEST_NOTES
        || (has_pen_of_dimensions && border.pen != part.pen)
        || (has_grid && writings.len() > FEWEST_NOTES)
}
