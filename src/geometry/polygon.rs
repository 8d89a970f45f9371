//! Rings of points, for work that does not need arcs. A ring does not repeat its first point.

use super::{Point, Segment};
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::{simplify::SimplifyShape, single::SingleFloatOverlay};
use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::stroke::offset::StrokeOffset;
use i_overlay::mesh::float::style::{LineCap, LineJoin, OutlineStyle, StrokeStyle};

pub(crate) type Ring = Vec<Point>;

/// A counter-clockwise outline, then its clockwise holes.
pub(crate) type Polygon = Vec<Ring>;

pub(crate) fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> + '_ {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Positive when the ring runs counter-clockwise.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    let origin = ring.first().copied().unwrap_or_default();
    edges(ring).map(|(from, to)| (from - origin).cross(to - origin)).sum::<f64>() / 2.0
}

pub(crate) fn contains(ring: &[Point], point: Point) -> bool {
    edges(ring).fold(false, |inside, (from, to)| inside != Segment::line(from, to).flips_ray(point))
}

/// Whether a point lies within the outline and in none of the holes.
pub(crate) fn covers(polygon: &[Ring], point: Point) -> bool {
    polygon.iter().filter(|ring| contains(ring, point)).count() % 2 == 1
}

/// Counter-clockwise, without points in the middle of an edge.
pub(crate) fn convex_hull(points: &[Point]) -> Ring {
    let mut sorted = points.to_vec();
    sorted.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    sorted.dedup();
    let mut hull = Ring::new();
    for _side in 0..2 {
        let floor = hull.len();
        for &point in &sorted {
            while let [.., a, b] = hull[floor..]
                && (b - a).cross(point - a) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        sorted.reverse();
    }
    hull
}

/// The area that the rings go round, where clockwise ones take away from counter-clockwise ones.
pub(crate) fn union(rings: &[Ring]) -> Vec<Polygon> {
    from_arrays(to_arrays(rings).simplify_shape(FillRule::Positive))
}

pub(crate) fn difference(rings: &[Ring], cut_away: &[Ring]) -> Vec<Polygon> {
    from_arrays(to_arrays(rings).overlay(&to_arrays(cut_away), OverlayRule::Difference, FillRule::Positive))
}

/// The area grown by `distance`, or shrunk when that is negative. Round corners cut in by up to `tolerance`.
pub(crate) fn grown(rings: &[Ring], distance: f64, tolerance: f64) -> Vec<Polygon> {
    if distance == 0.0 {
        return union(rings);
    }
    let chord_angle = 2.0 * (1.0 - tolerance / distance.abs()).max(0.93).acos();
    let style = OutlineStyle::new(distance).line_join(LineJoin::Round(chord_angle));
    from_arrays(to_arrays(rings).outline(&style))
}

/// The area that open lines of this `width` cover.
pub(crate) fn stroked(lines: &[Vec<Point>], width: f64) -> Vec<Polygon> {
    const CHORD_ANGLE: f64 = 0.5;
    let cap = || LineCap::Round(CHORD_ANGLE);
    let style = StrokeStyle::new(width).line_join(LineJoin::Round(CHORD_ANGLE)).start_cap(cap()).end_cap(cap());
    from_arrays(to_arrays(lines).stroke(style, false))
}

/// The areas that open lines of this `width` go round.
pub(crate) fn enclosed_by(lines: &[Vec<Point>], width: f64) -> Vec<Ring> {
    let holes = stroked(lines, width).into_iter().flat_map(|shape| shape.into_iter().skip(1));
    holes.map(|hole| hole.into_iter().rev().collect()).collect()
}

fn to_arrays(rings: &[Ring]) -> Vec<Vec<[f64; 2]>> {
    rings.iter().map(|ring| ring.iter().map(|&point| point.into()).collect()).collect()
}

fn from_arrays(shapes: Vec<Vec<Vec<[f64; 2]>>>) -> Vec<Polygon> {
    let ring = |points: Vec<[f64; 2]>| points.into_iter().map(Point::from).collect();
    shapes.into_iter().map(|shape| shape.into_iter().map(ring).collect()).collect()
}
