//! What lies to the left of an upright line, with arcs kept as arcs.

use super::{Contour, Point, Region, Segment};

/// The line is moved by steps of this, until it meets no corner and touches no arc.
const NUDGE: f64 = 1e-5;

/// The pieces of a region left of `x`. `bridge` gives the points that a new edge goes through between its two ends.
pub(crate) fn left_of(region: &Region, x: f64, bridge: impl Fn(Point, Point) -> Vec<Point>) -> Vec<Region> {
    let x = clear_of_corners(region, x);
    let (mut closed, mut open) = (Vec::new(), Vec::new());
    for contour in region.contours() {
        let mut runs = runs_left_of(contour, x);
        if runs.len() > 1
            && runs[runs.len() - 1].point_along(f64::INFINITY).distance(runs[0].point_along(0.0)) < NUDGE / 10.0
        {
            let first = runs.remove(0);
            if let Some(last) = runs.last_mut() {
                last.segments.extend(&first.segments);
            }
        }
        if contour.bounds().max.x < x { closed.extend(runs) } else { open.extend(runs) }
    }
    // The metal is on the left of each contour, so each new edge runs up the line to the next start.
    while let Some(mut contour) = open.pop() {
        loop {
            let (own_start, end) = (contour.point_along(0.0), contour.point_along(f64::INFINITY));
            let starts = open.iter().map(|run| run.point_along(0.0)).chain([own_start]).enumerate();
            let above = starts.filter(|(_, start)| start.y > end.y).min_by(|a, b| a.1.y.total_cmp(&b.1.y));
            let (next, start) = above.unwrap_or((open.len(), own_start));
            contour
                .segments
                .extend(Contour::polyline([end].into_iter().chain(bridge(end, start)).chain([start])).segments);
            if next == open.len() {
                break;
            }
            contour.segments.extend(open.swap_remove(next).segments);
        }
        closed.push(contour);
    }
    let (outlines, holes): (Vec<_>, Vec<_>) = closed.into_iter().partition(|contour| contour.signed_area() > 0.0);
    let piece = |outline: Contour| {
        let own = holes.iter().filter(|hole| outline.contains(hole.point_along(0.0))).cloned().collect();
        Region::new(outline, own)
    };
    outlines.into_iter().map(piece).collect()
}

/// The stretches of a contour left of `x`, in its own order.
pub(crate) fn runs_left_of(contour: &Contour, x: f64) -> Vec<Contour> {
    let bounds = contour.bounds().grown(1.0);
    let line = Segment::line(Point::new(x, bounds.min.y), Point::new(x, bounds.max.y));
    let (mut runs, mut run) = (Vec::new(), Vec::new());
    for segment in &contour.segments {
        let mut fractions =
            Vec::from_iter(segment.crossings(&line).map(|at| segment.nearest_fraction(at)).chain([0.0, 1.0]));
        fractions.sort_by(f64::total_cmp);
        fractions.dedup();
        for pair in fractions.windows(2) {
            let piece = if pair == [0.0, 1.0] { *segment } else { segment.between(pair[0], pair[1]) };
            if piece.point_at(0.5).x < x {
                run.push(piece);
            } else if !run.is_empty() {
                runs.push(Contour::new(std::mem::take(&mut run)));
            }
        }
    }
    if !run.is_empty() {
        runs.push(Contour::new(run));
    }
    runs
}

fn clear_of_corners(region: &Region, mut x: f64) -> f64 {
    let mut places = Vec::new();
    for segment in region.contours().flat_map(|contour| &contour.segments) {
        places.extend([segment.start().x, segment.bounds().min.x, segment.bounds().max.x]);
    }
    while places.iter().any(|place| (place - x).abs() < NUDGE) {
        x -= NUDGE;
    }
    x
}
