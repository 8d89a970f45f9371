//! What exploded dimensions say of the lengths that they span.

use super::arrowheads::Arrowhead;
use super::sheet::is_parallel;
use super::writing::{Writing, Writings};
use crate::files::drawing::dimension::Measure;
use crate::files::drawing::sketch::Sketch;
use crate::geometry::Segment;

/// So many numbers and heads are enough to tell the scale.
const MOST_NUMBERS: usize = 200;
const MOST_HEADS: usize = 5000;

/// One for each number that stands midway between two heads, unless another number stands there too.
pub(super) fn stated(heads: &[Arrowhead], writings: &Writings, touch: f64, sketch: &Sketch) -> Vec<Measure> {
    if heads.len() > MOST_HEADS {
        return Vec::new();
    }
    let mut measures = Vec::new();
    for writing in writings.all().iter().filter(|writing| writing.number.is_some()).take(MOST_NUMBERS) {
        if let (Some(stated), Some(span)) = (writing.number, span_of(writing, heads, touch, sketch)) {
            measures.push(Measure { at: span.point_at(0.5), drawn: span.length(), stated });
        }
    }
    let is_alone = |own: &&Measure| measures.iter().filter(|other| other.at.distance(own.at) <= touch).count() == 1;
    measures.iter().filter(is_alone).copied().collect()
}

/// The stretch between two heads that has the writing beside its middle: one of the length that it states, or else
/// the only one with no head in between.
fn span_of(writing: &Writing, heads: &[Arrowhead], touch: f64, sketch: &Sketch) -> Option<Segment> {
    const MOST_IN_LINE: usize = 100;
    let is_in_line = |head: &&Arrowhead| (writing.centre - head.tip).cross(head.axis).abs() <= 2.0 * writing.height;
    let in_line: Vec<&Arrowhead> = heads.iter().filter(is_in_line).take(MOST_IN_LINE).collect();
    let mut neighbouring: Vec<Segment> = Vec::new();
    for first in &in_line {
        let way = first.axis * (writing.centre - first.tip).dot(first.axis).signum();
        let is_ahead = |other: &&&Arrowhead| {
            let offset = other.tip - first.tip;
            is_parallel(other.axis, way) && offset.cross(way).abs() <= touch && offset.dot(way) > touch
        };
        let is_centred = |span: &Segment| (span.point_at(0.5) - writing.centre).dot(way).abs() <= 0.1 * span.length();
        let spans = || in_line.iter().filter(is_ahead).map(|second| Segment::line(first.tip, second.tip));
        let is_stated = |span: &Segment| writing.number.is_some_and(|number| number.is_length(span.length(), sketch));
        if let Some(span) = spans().filter(is_centred).find(is_stated) {
            return Some(span);
        }
        let is_new =
            |span: &Segment| neighbouring.iter().all(|known| known.point_at(0.5).distance(span.point_at(0.5)) > touch);
        let shortest = spans().min_by(|a, b| a.length().total_cmp(&b.length())).filter(is_centred).filter(is_new);
        neighbouring.extend(shortest);
    }
    if let [only] = neighbouring[..] { Some(only) } else { None }
}
