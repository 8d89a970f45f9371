//! Seeded random shapes for property tests.

use super::{Contour, Point, Pose, Region, Segment};
use fastrand::Rng;
use std::f64::consts::TAU;

pub(crate) fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

/// A closed, counter-clockwise contour of lines and convex and concave arcs.
/// It stays between 0.3 and 1.1 times `radius` from the origin.
pub(crate) fn contour(rng: &mut Rng, radius: f64) -> Contour {
    let corners = rng.usize(6..12);
    let points: Vec<Point> = (0..corners)
        .map(|index| {
            let angle = TAU * (index as f64 + between(rng, -0.2, 0.2)) / corners as f64;
            Point::from_angle(angle) * (radius * between(rng, 0.55, 1.0))
        })
        .collect();
    let segments = super::polygon::edges(&points)
        .map(|(from, to)| Segment::from_bulge(from, to, if rng.bool() { between(rng, -0.12, 0.12) } else { 0.0 }));
    Contour::new(segments.collect())
}

/// A random contour with no hole, a round one or an odd one.
pub(crate) fn region(rng: &mut Rng, radius: f64) -> Region {
    let holes = match rng.u8(0..3) {
        0 => Vec::new(),
        1 => vec![Contour::circle(Point::ZERO, radius * 0.25)],
        _ => vec![contour(rng, radius * 0.25)],
    };
    Region::new(contour(rng, radius), holes)
}

pub(crate) fn point(rng: &mut Rng, reach: f64) -> Point {
    Point::new(between(rng, -reach, reach), between(rng, -reach, reach))
}

pub(crate) fn pose(rng: &mut Rng, reach: f64) -> Pose {
    Pose { offset: point(rng, reach), rotation_degrees: between(rng, 0.0, 360.0), mirrored: rng.bool() }
}
