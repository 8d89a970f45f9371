//! Draws the labels that are etched on the parts.

use super::Canvas;
use crate::app::paint::{Pen, add_large};
use crate::app::workbench::Workbench;
use crate::geometry::{Point, Segment};
use crate::job::{Label, Part};

// These are heights of a letter, in screen points.
const SMALLEST_LEGIBLE: f64 = 5.0;
/// A smaller label is drawn as a line.
const SMALLEST_LETTERED: f64 = 2.5;
const SMALLEST_SHOWN: f64 = 0.5;
const UNETCHED_OPACITY: f32 = 0.3;

pub(super) fn paint(canvas: &Canvas, bench: &Workbench, parts: &[(usize, &Part)], is_etched: impl Fn(usize) -> bool) {
    let mut pen = Pen::new(canvas.viewport, canvas.palette.etch, 1.0);
    for &(index, part) in parts {
        let Some(label) = label_of(bench, index) else { continue };
        pen.colour = canvas.palette.etch.gamma_multiply(if is_etched(index) { 1.0 } else { UNETCHED_OPACITY });
        let height = label.height * canvas.viewport.scale;
        if height >= SMALLEST_LETTERED {
            for piece in label.strokes(&part.pose).iter().flat_map(|stroke| &stroke.segments) {
                pen.segment(piece);
            }
        } else if height >= SMALLEST_SHOWN {
            let middles: Vec<Point> =
                label.outline(&part.pose).segments.iter().map(|side| side.point_at(0.5)).collect();
            if let [_, right, _, left] = middles[..] {
                pen.segment(&Segment::line(left, right));
            }
        }
    }
    add_large(&canvas.painter, pen.into());
}

/// Whether the part's label can be read at this scale, so that its name would only hide it.
pub(super) fn is_legible(canvas: &Canvas, bench: &Workbench, part: usize) -> bool {
    label_of(bench, part).is_some_and(|label| label.height * canvas.viewport.scale >= SMALLEST_LEGIBLE)
}

fn label_of(bench: &Workbench, part: usize) -> Option<&Label> {
    bench.label(part)?.label.as_ref()
}
