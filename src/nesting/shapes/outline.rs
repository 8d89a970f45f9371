//! Polygons that enclose a true shape. In every ring the metal is on the left.

use super::simplify::{AddedArea, simplify_outward};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Contour, Point, Pose, Region, Segment};
use std::f64::consts::FRAC_PI_2;

/// A ring that gives no metal away: tangents round convex arcs, and chords across concave ones.
pub(in crate::nesting) fn enclosing_ring(contour: &Contour, tolerance: f64) -> Ring {
    let mut ring = Ring::new();
    for segment in &contour.segments {
        match segment {
            Segment::Arc(arc) if arc.sweep > 0.0 => {
                push_tangent_corners(arc.centre, arc.start - arc.centre, arc.sweep, tolerance, &mut ring);
                ring.push(arc.end);
            }
            _ => segment.flatten_into(tolerance, &mut ring),
        }
    }
    ring
}

/// The corners between tangents to the arc that starts at `centre + radius` and runs counter-clockwise.
fn push_tangent_corners(centre: Point, radius: Point, sweep: f64, tolerance: f64, ring: &mut Ring) {
    let widest = (2.0 * (radius.length() / (radius.length() + tolerance)).acos()).clamp(0.005, FRAC_PI_2);
    let count = (sweep / widest - 1e-9).ceil().max(1.0);
    let step = sweep / count;
    let corner = radius / (step / 2.0).cos();
    ring.extend((0..count as usize).map(|index| centre + corner.rotated((index as f64 + 0.5) * step)));
}

/// The rings grown by at least `distance`. Straight edges move by exactly that, so that exact fits survive.
pub(in crate::nesting) fn grown(rings: &[Ring], distance: f64, tolerance: f64) -> Vec<Ring> {
    if distance <= 0.0 {
        return merged(rings);
    }
    let sweep = |ring: &Ring| {
        let mut swept = Ring::new();
        for (before, corner, after) in corners(ring) {
            let (from, to) = (-(corner - before).unit().left() * distance, -(after - corner).unit().left() * distance);
            let turn = from.angle_to(to);
            if turn >= 0.0 {
                push_tangent_corners(corner, from, turn, tolerance, &mut swept);
            } else {
                // By way of the corner itself, the loop that this makes stays inside the result.
                swept.extend([corner + from, corner, corner + to]);
            }
        }
        swept
    };
    merged(&rings.iter().map(sweep).collect::<Vec<_>>())
}

/// Fewer corners, and never less metal.
pub(in crate::nesting) fn simplified(rings: &[Ring], added_area: f64, most_corners: usize) -> Vec<Ring> {
    let perimeter = |ring: &Ring| polygon::edges(ring).map(|(from, to)| from.distance(to)).sum::<f64>();
    let total: f64 = rings.iter().map(perimeter).sum();
    let simplify = |ring: &Ring| {
        simplify_outward(ring, AddedArea { added_area: added_area * perimeter(ring) / total, most_corners })
    };
    merged(&rings.iter().map(simplify).collect::<Vec<_>>())
}

/// Moves each edge into the metal by up to `distance`, which opens exact fits into slivers that a search can find.
pub(in crate::nesting) fn eased(ring: &Ring, distance: f64) -> Ring {
    let ease = |(before, corner, after): (Point, Point, Point)| {
        let (from, to) = ((corner - before).unit().left(), (after - corner).unit().left());
        let half_cosine = ((from + to).length() / 2.0).max(0.5);
        corner + (from + to).unit() * (distance / half_cosine)
    };
    corners(ring).map(ease).collect()
}

pub(super) fn placed(ring: &[Point], pose: &Pose) -> Ring {
    let mut points: Ring = ring.iter().copied().map(pose.mapper()).collect();
    if pose.mirrored {
        points.reverse();
    }
    points
}

/// The ground beyond a plate's edge and in its holes, grown by the margin, with the zones to keep out of.
/// Also a box that holds every ring but the outermost.
pub(in crate::nesting) fn surround(plate: &Region, margin: f64, zones: &[Bounds]) -> (Vec<Ring>, Bounds) {
    const MOST_CORNERS: usize = 600;
    let bounds = plate.bounds();
    let tolerance = 5e-5 * bounds.shorter_side();
    let inner = zones.iter().fold(bounds, |all, zone| all.union(*zone)).grown(bounds.height() / 2.0);
    let mut rings = vec![inner.grown(bounds.height() / 2.0).corners().to_vec()];
    rings.extend(plate.contours().map(|contour| enclosing_ring(&contour.reversed(), tolerance)));
    let mut rings = grown(&rings, margin, tolerance);
    rings.extend(zones.iter().map(|zone| zone.corners().to_vec()));
    (simplified(&merged(&rings), tolerance * bounds.height(), MOST_CORNERS), inner)
}

/// Each corner between the points before and after it.
pub(in crate::nesting) fn corners(ring: &[Point]) -> impl Iterator<Item = (Point, Point, Point)> + '_ {
    let count = ring.len();
    (0..count).map(move |index| (ring[(index + count - 1) % count], ring[index], ring[(index + 1) % count]))
}

fn merged(rings: &[Ring]) -> Vec<Ring> {
    polygon::union(rings).into_iter().flatten().collect()
}

/// Without the corners that stand less than `tolerance` off the line between their neighbours.
pub(in crate::nesting) fn straightened(ring: &[Point], tolerance: f64) -> Ring {
    let is_idle = |before: Point, at: Point, after: Point| {
        (at - before).cross(after - at).abs() <= tolerance * before.distance(at).max(at.distance(after))
    };
    let mut kept = Ring::new();
    for &point in ring {
        while let [.., before, at] = kept[..]
            && is_idle(before, at, point)
        {
            kept.pop();
        }
        kept.push(point);
    }
    while let [first, second, .., before, last] = kept[..] {
        if is_idle(before, last, first) {
            kept.pop();
        } else if is_idle(last, first, second) {
            kept.remove(0);
        } else {
            break;
        }
    }
    kept
}

/// Without what lies outside the convex `frame`.
pub(super) fn clipped(rings: Vec<Ring>, frame: &[Point]) -> Vec<Ring> {
    let extent = Bounds::of(rings.iter().flatten().copied());
    let hair = 1e-8 * extent.diagonal();
    let is_outside =
        |point: &Point| polygon::edges(frame).any(|(from, to)| (to - from).unit().cross(*point - from) < -hair);
    if !rings.iter().flatten().any(is_outside) {
        return rings;
    }
    let outside = [extent.grown(extent.diagonal()).corners().to_vec(), frame.iter().rev().copied().collect()];
    polygon::difference(&rings, &outside).concat()
}
