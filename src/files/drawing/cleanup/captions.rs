//! Rows of parts that look like the letters of a caption. Letters are also ordered as parts, so they only get a warning.

use super::hairlines::mean_metal_width;
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::geometry::{Bounds, BoxIndex, DisjointSets};
use crate::job::Drawing;

const TALLEST: f64 = 60.0;
/// Of the height: the widest stroke, the widest gap between letters, and what their heights may differ by.
const STROKE: f64 = 0.2;
const GAP: f64 = 0.5;
const UNEVENNESS: f64 = 0.35;
const MOST_LETTERS: usize = 2000;

pub(super) fn report(parts: &[Drawing], findings: &mut Findings) {
    let letters: Vec<_> = parts.iter().filter(|part| is_like_a_letter(part)).map(|part| &part.region).collect();
    if letters.len() == parts.len() || letters.len() > MOST_LETTERS {
        return;
    }
    let boxes: Vec<Bounds> = letters.iter().map(|letter| letter.bounds()).collect();
    let (index, mut rows) = (BoxIndex::new(boxes.iter().copied()), DisjointSets::new(boxes.len()));
    for (own, bounds) in boxes.iter().enumerate() {
        let height = bounds.height();
        let is_in_line = |other: &Bounds| {
            (other.min.y - bounds.min.y).abs() <= 0.04 * height
                && (other.height() - height).abs() <= UNEVENNESS * height
        };
        for other in index.meeting(bounds.grown(GAP * height)).filter(|&other| is_in_line(&boxes[other])) {
            rows.join(own, other);
        }
    }
    // Copies of one part in a row spell nothing.
    let is_varied =
        |row: &Vec<usize>| row.iter().any(|&other| (letters[other].area() / letters[row[0]].area() - 1.0).abs() > 0.01);
    for row in rows.sets().into_iter().filter(is_varied) {
        let area = row.iter().map(|&letter| boxes[letter]).fold(Bounds::EMPTY, Bounds::union).grown(0.1);
        findings.at(area.centre(), WarningKind::MaybeCaption { count: row.len(), area });
    }
}

fn is_like_a_letter(part: &Drawing) -> bool {
    let (region, bounds) = (&part.region, part.region.bounds());
    bounds.height() <= TALLEST
        && bounds.width() <= 1.5 * bounds.height()
        && region.holes.len() <= 2
        && region.contours().all(|contour| contour.as_circle().is_none())
        && mean_metal_width(region) <= STROKE * bounds.height()
}
