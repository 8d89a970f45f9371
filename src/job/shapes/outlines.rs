//! The contours of each kind of shape. An error is the reason why the sizes do not go together.

use super::{Shape, ShapeKind};
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Region, SAME_POINT, Segment};
use std::f64::consts::{FRAC_PI_8, TAU};

/// The least metal between a hole and any other edge.
const LEAST_WEB: f64 = 0.1;

/// A centre and a diameter.
type Hole = (Point, f64);
type Outcome<T> = Result<T, &'static str>;

pub(super) fn region(shape: &Shape) -> Outcome<Region> {
    let size = |key| shape.size(key);
    let disc = || Contour::circle(Point::ZERO, size("diameter") / 2.0);
    let bore = (Point::ZERO, size("bore"));
    let (outline, mut holes) = match shape.kind {
        ShapeKind::Rectangle => (rectangle(size("width"), size("height"), size("radius"))?, grid(shape)),
        ShapeKind::Disc => (disc(), Vec::new()),
        ShapeKind::Ring => (disc(), vec![bore]),
        ShapeKind::Flange => (disc(), std::iter::once(bore).chain(bolts(shape)).collect()),
        ShapeKind::Gusset => (gusset(size("width"), size("height"), size("clip"), size("tip"))?, Vec::new()),
        ShapeKind::L => (letter_l(shape)?, Vec::new()),
        ShapeKind::Trapezoid => (trapezoid(size("bottom"), size("top"), size("height"), size("shift")), Vec::new()),
    };
    holes.retain(|(_, diameter)| *diameter > 0.0);
    check_holes(&outline, &holes)?;
    let holes = holes.into_iter().map(|(centre, diameter)| Contour::circle(centre, diameter / 2.0));
    Ok(Region::new(outline, holes.collect()))
}

fn check_holes(outline: &Contour, holes: &[Hole]) -> Outcome<()> {
    let around = |&(centre, diameter): &Hole| Bounds::of([centre]).grown(diameter / 2.0 + LEAST_WEB);
    let index = BoxIndex::new(holes.iter().map(around));
    for (number, hole @ &(centre, diameter)) in holes.iter().enumerate() {
        if !outline.contains(centre) || outline.distance_to(centre) < diameter / 2.0 + LEAST_WEB {
            return Err("a hole reaches the edge of the part");
        }
        let meets =
            |other: usize| holes[other].0.distance(centre) < f64::midpoint(holes[other].1, diameter) + LEAST_WEB;
        if index.meeting(around(hole)).any(|other| other != number && meets(other)) {
            return Err("the holes run into each other");
        }
    }
    Ok(())
}

/// Through corners that meet at right angles, each with the radius that rounds it.
fn rounded(corners: &[([f64; 2], f64)]) -> Contour {
    let corner = |index: usize| Point::from(corners[index % corners.len()].0);
    let ends = |index: usize| {
        let (at, radius) = (corner(index), corners[index % corners.len()].1);
        [corner(index + corners.len() - 1), corner(index + 1)].map(|other| at + (other - at).unit() * radius)
    };
    let pieces = (0..corners.len()).flat_map(|index| {
        let [from, to] = ends(index);
        let sense = (corner(index) - from).cross(to - corner(index)).signum();
        [Segment::from_bulge(from, to, sense * FRAC_PI_8.tan()), Segment::line(to, ends(index + 1)[0])]
    });
    Contour::new(pieces.filter(|piece| piece.length() > SAME_POINT / 2.0).collect())
}

fn rectangle(width: f64, height: f64, radius: f64) -> Outcome<Contour> {
    if 2.0 * radius > width.min(height) {
        return Err("the corner radius is more than half of a side");
    }
    Ok(rounded(&[[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]].map(|corner| (corner, radius))))
}

/// A single row or column lies in the middle.
fn grid(shape: &Shape) -> Vec<Hole> {
    let inset = shape.size("inset");
    let places = |count: f64, side: f64| {
        let step = (side - 2.0 * inset) / (count - 1.0);
        (0..count as u32).map(move |index| if count > 1.0 { inset + step * f64::from(index) } else { side / 2.0 })
    };
    let row = |y| places(shape.size("columns"), shape.size("width")).map(move |x| Point::new(x, y));
    places(shape.size("rows"), shape.size("height")).flat_map(row).map(|at| (at, shape.size("hole"))).collect()
}

/// The bolt holes, which straddle the centre lines, as on pipe flanges.
fn bolts(shape: &Shape) -> impl Iterator<Item = Hole> {
    let (count, radius, diameter) = (shape.size("holes"), shape.size("bolt-circle") / 2.0, shape.size("hole"));
    (0..count as u32).map(move |index| (Point::from_angle((f64::from(index) + 0.5) / count * TAU) * radius, diameter))
}

fn gusset(width: f64, height: f64, clip: f64, tip: f64) -> Outcome<Contour> {
    if clip.max(tip) >= width.min(height) {
        return Err("the corner clip and the flats must be less than the shorter side");
    }
    let corners = [[clip, 0.0], [width, 0.0], [width, tip], [tip, height], [0.0, height], [0.0, clip]];
    Ok(Contour::polygon(corners.map(Point::from)))
}

fn letter_l(shape: &Shape) -> Outcome<Contour> {
    let [width, height, upright, foot, radius] =
        ["width", "height", "upright", "foot", "radius"].map(|key| shape.size(key));
    if upright >= width || foot >= height {
        return Err("the upright must be narrower than the part, and the foot lower");
    }
    if radius > (width - upright).min(height - foot) {
        return Err("the inner radius is longer than a leg");
    }
    let mut corners = [[0.0, 0.0], [width, 0.0], [width, foot], [upright, foot], [upright, height], [0.0, height]]
        .map(|corner| (corner, 0.0));
    corners[3].1 = radius;
    Ok(rounded(&corners))
}

fn trapezoid(bottom: f64, top: f64, height: f64, shift: f64) -> Contour {
    let middle = bottom / 2.0 + shift;
    let corners = [[0.0, 0.0], [bottom, 0.0], [middle + top / 2.0, height], [middle - top / 2.0, height]];
    Contour::polygon(corners.map(Point::from))
}
