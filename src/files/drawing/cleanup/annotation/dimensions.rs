//! The lines of dimensions and leaders that were exploded.

use super::arrowheads::Arrowhead;
use super::sheet::{DrawingSheet, Sign, is_parallel};
use super::writing::{Writing, Writings};
use crate::files::drawing::sketch::Sketch;
use crate::geometry::{Bounds, BoxIndex, Point, Segment};

/// Stacked dimensions share their extension lines, and come off from the outside in.
const ROUNDS: usize = 5;

/// Takes the lines that have a head at each end, or their own length written beside them.
///
/// With their extension lines they can close round a strip beside the part, so they go before any figure is traced.
pub(super) fn take_complete(
    sheet: &mut DrawingSheet,
    heads: &mut Vec<Arrowhead>,
    writings: &Writings,
    sketch: &Sketch,
) {
    let mut heads_on = vec![Vec::new(); sheet.lines.len()];
    for head in heads.iter() {
        for line in sheet.through(head.tip).filter(|&line| sheet.lines[line].is_along(head.axis)) {
            heads_on[line].push(head.tip);
        }
    }
    for (line, tips) in heads_on.iter().enumerate() {
        let ends = sheet.lines[line].ends();
        if ends.iter().all(|end| tips.iter().any(|tip| tip.distance(*end) <= sheet.touch)) {
            sheet.take(line, Sign::DimensionLine);
        }
    }
    let mut labelled = Vec::new();
    for writing in writings.all() {
        let Some(number) = writing.number else { continue };
        let fits = |&line: &usize| number.is_length(sheet.lines[line].segment.length(), sketch);
        let distance = |line: usize| sheet.lines[line].segment.distance_to(writing.centre);
        let beside = sheet.near(writing.centre, writing.reach()).filter(fits);
        labelled.extend(beside.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).map(|line| (line, writing.height)));
    }
    for _ in 0..ROUNDS {
        for &(line, size) in &labelled {
            let own = &sheet.lines[line];
            if let (None, Some(axis)) = (own.sign, own.direction())
                && own.ends().into_iter().all(|end| has_extension_line(sheet, end, axis))
            {
                heads.extend(own.ends().map(|tip| Arrowhead { tip, axis, size }));
                sheet.take(line, Sign::DimensionLine);
            }
        }
    }
}

/// Whether a line stands square to `axis` at this point, and none that does is a side of a contour.
fn has_extension_line(sheet: &DrawingSheet, point: Point, axis: Point) -> bool {
    let square: Vec<usize> = sheet.through(point).filter(|&line| sheet.lines[line].is_along(axis.left())).collect();
    let mut ways_out = Vec::new();
    for &line in &square {
        let far_end = sheet.lines[line].far_end(point);
        let goes_on = |other: &usize| sheet.lines[*other].sign.is_none() && !square.contains(other);
        if sheet.ending_at(far_end).filter(goes_on).count() == 1 {
            return false;
        }
        if sheet.ends_at(line, point) {
            ways_out.push(far_end - point);
        }
    }
    // At the corner of a part, a side leads one way and an extension line the other.
    !square.is_empty() && ways_out.iter().all(|way| way.dot(ways_out[0]) > 0.0)
}

/// Takes the loose lines that run into a head, with the bends and landings of leaders.
pub(super) fn take_shafts(sheet: &mut DrawingSheet, heads: &[Arrowhead]) {
    const MOST_BENDS: usize = 3;
    for head in heads {
        let between_heads = sheet.through(head.tip).filter(|&line| sheet.lines[line].is_along(head.axis));
        let shafts: Vec<usize> = head.shafts(sheet).chain(between_heads).collect();
        for mut line in shafts {
            if !sheet.lines[line].is_loose() || !is_off_contours(sheet, line, head) {
                continue;
            }
            sheet.take(line, Sign::DimensionLine);
            let mut end = sheet.lines[line].far_end(head.tip);
            for _ in 0..MOST_BENDS {
                let next: Vec<usize> = sheet.ending_at(end).filter(|&other| other != line).collect();
                let [next] = next[..] else { break };
                if !sheet.lines[next].is_loose() || sheet.lines[next].pen != sheet.lines[line].pen {
                    break;
                }
                sheet.take(next, Sign::DimensionLine);
                (line, end) = (next, sheet.lines[next].far_end(end));
            }
        }
    }
}

/// Whether a line at a head is no side of an outline that is broken: it ends near the head, or is too short for one.
fn is_off_contours(sheet: &DrawingSheet, line: usize, head: &Arrowhead) -> bool {
    let own = &sheet.lines[line];
    let is_alone = |end: Point| sheet.ending_at(end).all(|other| other == line || !sheet.lines[other].is_loose());
    own.ends().iter().any(|end| end.distance(head.tip) <= 1.05 * head.size + sheet.touch)
        || (own.stays_open && own.ends().into_iter().any(is_alone))
        || own.ends().into_iter().all(is_alone)
}

/// Takes the loose lines that stand square to the heads. Gives each as a ray from its foot towards what it measures.
pub(super) fn take_extension_lines(sheet: &mut DrawingSheet, heads: &[Arrowhead]) -> Vec<Segment> {
    let tips = BoxIndex::new(heads.iter().map(|head| Bounds::of([head.tip]).grown(4.0 * head.size)));
    let to_nearest_head = |end: Point| {
        let near = tips.meeting(Bounds::of([end])).take(64);
        near.map(|head| heads[head].tip.distance(end)).fold(f64::INFINITY, f64::min)
    };
    let mut pointers = Vec::new();
    for head in heads {
        let square: Vec<usize> =
            sheet.through(head.tip).filter(|&line| sheet.lines[line].is_along(head.axis.left())).collect();
        for line in square {
            let own = &sheet.lines[line];
            if own.figure.is_some() || !is_off_contours(sheet, line, head) {
                continue;
            }
            let foot = own.far_end(head.tip);
            let top = own.far_end(foot);
            // At a tick, the dimension's own line is square too. It has a head near each end.
            if to_nearest_head(foot) > 1.2 * to_nearest_head(top).min(top.distance(head.tip)) + sheet.touch {
                pointers.push(Segment::line(foot, foot + (foot - top)));
            }
            sheet.take(line, Sign::ExtensionLine);
        }
    }
    pointers
}

/// Takes the loose lines between two square ones that have a number beside them but no head that is known.
/// Gives their ends.
pub(super) fn take_bare(sheet: &mut DrawingSheet, writings: &Writings) -> Vec<Arrowhead> {
    let mut heads = Vec::new();
    for writing in writings.all().iter().filter(|writing| writing.may_be_number()) {
        let beside: Vec<usize> = sheet.near(writing.centre, writing.reach() + writing.height).collect();
        let is_its_line = |line: &usize| {
            let line = &sheet.lines[*line];
            line.sign == Some(Sign::DimensionLine)
                && line.segment.point_at(0.5).distance(writing.centre) <= 2.0 * writing.height
        };
        if beside.iter().any(is_its_line) {
            continue;
        }
        for line in beside {
            let own = &sheet.lines[line];
            let (true, Some(axis)) = (own.is_loose(), own.direction()) else { continue };
            let [start, end] = own.ends();
            let is_centred = (own.segment.point_at(0.5) - writing.centre).dot(axis).abs() <= writing.height;
            let tips = match [start, end].map(|end| crossing_near(sheet, line, end, writing.height)) {
                _ if own.segment.length() < 2.0 * writing.height => continue,
                [Some(first), Some(second)] if is_centred => vec![first, second],
                // The number stands in a gap of the line.
                [Some(tip), None] | [None, Some(tip)] if writing.continues(own.far_end(tip), axis) => vec![tip],
                _ => continue,
            };
            heads.extend(tips.into_iter().map(|tip| Arrowhead { tip, axis, size: writing.height }));
            sheet.take(line, Sign::DimensionLine);
        }
    }
    heads
}

/// Where a line that belongs to no figure, and ends freely, stands square to `line` near this end.
fn crossing_near(sheet: &DrawingSheet, line: usize, end: Point, reach: f64) -> Option<Point> {
    let own = &sheet.lines[line];
    let across = own.direction()?.left();
    sheet.near(end, 1.5 * reach).find_map(|number| {
        let other = &sheet.lines[number];
        let at = other.segment.nearest_point(end);
        let is_free =
            |end: &Point| sheet.ending_at(*end).all(|each| each == line || sheet.lines[each].is_along(across));
        let is_extension = other.figure.is_none() && other.is_along(across) && other.segment.length() > 1.5 * reach;
        let is_dot = |line: usize| {
            matches!(sheet.lines[line].segment, Segment::Arc(arc) if arc.centre.distance(at) <= sheet.touch && arc.radius() < 0.7 * reach)
        };
        let is_met = own.segment.distance_to(at) <= sheet.touch || sheet.near(at, 0.7 * reach).any(is_dot);
        if is_extension && is_met && other.ends().iter().any(is_free) { Some(at) } else { None }
    })
}

/// Takes the lines of ordinate dimensions, which only lead to a number, if the sheet has several.
/// Gives them as [`take_extension_lines`] does.
pub(super) fn take_ordinates(sheet: &mut DrawingSheet, writings: &Writings) -> Vec<Segment> {
    const FEWEST: usize = 3;
    let mut found = Vec::new();
    for writing in writings.all().iter().filter(|writing| writing.may_be_number()) {
        let near = sheet.near(writing.centre, writing.reach() + 2.0 * writing.height);
        found.extend(near.filter_map(|line| ordinate(sheet, line, writing)));
    }
    if found.len() < FEWEST {
        return Vec::new();
    }
    let mut pointers = Vec::new();
    for (line, pointer) in found {
        if sheet.take(line, Sign::ExtensionLine) {
            pointers.push(pointer);
        }
    }
    pointers
}

fn ordinate(sheet: &DrawingSheet, line: usize, writing: &Writing) -> Option<(usize, Segment)> {
    let own = &sheet.lines[line];
    let (axis, foot) = (own.direction()?, own.far_end(writing.centre));
    let top = own.far_end(foot);
    let is_upright = is_parallel(axis, Point::new(1.0, 0.0)) || is_parallel(axis, Point::new(0.0, 1.0));
    let is_free = sheet.ending_at(top).all(|other| sheet.lines[other].is_along(axis));
    if own.figure.is_none()
        && is_upright
        && is_free
        && own.segment.length() > 2.0 * writing.height
        && writing.continues(top, axis)
    {
        Some((line, Segment::line(foot, foot + (foot - top))))
    } else {
        None
    }
}
