//! The lines and curves that entities and the edges of hatches are made of.

use super::records::Record;
use super::space::{Frame, Vector};
use super::spline::SpaceSpline;
use crate::files::Cause;
use crate::geometry::Segment;
use std::f64::consts::TAU;

pub(super) enum Primitive {
    Line(Vector, Vector),
    /// In the place of an arc whose bulge is no number.
    Chord(Vector, Vector),
    Conic(Box<SpaceConic>),
    Spline(Box<SpaceSpline>),
}

/// An arc of a circle or of an ellipse.
pub(super) struct SpaceConic {
    pub(super) centre: Vector,
    pub(super) major: Vector,
    pub(super) minor: Vector,
    pub(super) start: f64,
    pub(super) sweep: f64,
}

/// A corner of a polyline, and the bulge of the piece that starts there.
pub(super) type Vertex = (Vector, f64);

/// Counter-clockwise, and a whole turn where the ends meet or just pass each other.
pub(super) fn sweep(start: f64, end: f64) -> f64 {
    const ROUNDING: f64 = 1e-6;
    /// A whole turn is written as 6.28, 6.284 or 6.3.
    const ROUNDED_TURN: std::ops::RangeInclusive<f64> = TAU - 0.004..=TAU + 0.02;
    let sweep = (end - start).rem_euclid(TAU);
    if sweep > TAU - ROUNDING || sweep == 0.0 || ROUNDED_TURN.contains(&(end - start)) { TAU } else { sweep }
}

pub(super) fn circular(plane: &Frame, centre: Vector, radius: f64, start: f64, sweep: f64) -> Primitive {
    let (major, minor) = (plane.axes[0] * radius, plane.axes[1] * radius);
    Primitive::Conic(SpaceConic { centre: plane.point(centre), major, minor, start, sweep }.into())
}

pub(super) fn light_vertices(record: &Record) -> Result<Vec<Vertex>, Cause> {
    let mut vertices: Vec<Vertex> = Vec::new();
    for group in &record.groups {
        match (group.code, vertices.last_mut()) {
            (10, _) => vertices.push((Vector::X * group.number()?, 0.0)),
            (20, Some((point, _))) => point.y = group.number()?,
            (42, Some((_, bulge))) => *bulge = group.number().unwrap_or(f64::NAN),
            _ => {}
        }
    }
    Ok(vertices)
}

pub(super) fn flat_pieces(vertices: &[Vertex], is_closed: bool, plane: &Frame, elevation: f64) -> Vec<Primitive> {
    let piece = |((from, bulge), to): (Vertex, Vector)| {
        let [start, end] = [from, to].map(|point| plane.point(Vector::raised(point.flat(), elevation)));
        match Segment::from_bulge(from.flat(), to.flat(), bulge) {
            _ if bulge.is_nan() => Primitive::Chord(start, end),
            Segment::Line(_) => Primitive::Line(start, end),
            Segment::Arc(arc) => {
                let start = (arc.start - arc.centre).angle();
                circular(plane, Vector::raised(arc.centre, elevation), arc.radius(), start, arc.sweep)
            }
        }
    };
    sides(vertices, is_closed).map(piece).collect()
}

pub(super) fn arc(record: &Record, start: f64, sweep: f64) -> Result<Primitive, Cause> {
    Ok(circular(&record.plane()?, record.vector(10)?, record.number(40, 0.0)?.abs(), start, sweep))
}

pub(super) fn sides(vertices: &[Vertex], is_closed: bool) -> impl Iterator<Item = (Vertex, Vector)> {
    let count = vertices.len().saturating_sub(usize::from(!is_closed)).max(1);
    vertices.iter().copied().zip(vertices.iter().map(|(point, _)| *point).cycle().skip(1)).take(count)
}
