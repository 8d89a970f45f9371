//! The surfaces that can lie flat. Each has a chart: its points as seen from outside, unrolled at their true distances.

use super::space::{Frame, Vector, area_vector};
use crate::geometry::Point;
use std::f64::consts::{PI, TAU};

#[derive(Clone, Copy, Debug)]
pub(super) enum Surface {
    /// Z points out of the metal.
    Plane(Frame),
    /// Z is its axis, and X points to the middle of its face.
    Cylinder { frame: Frame, radius: f64, is_convex: bool, is_closed: bool },
}

impl Surface {
    /// `rings` are the loops of its face.
    pub fn cylinder(frame: Frame, radius: f64, is_convex: bool, rings: &[Vec<Vector>]) -> Self {
        let mut widest = (0.0, 0.0);
        for ring in rings {
            let angles = unwound_angles(&frame, ring);
            let (least, most) =
                angles.iter().fold((f64::MAX, f64::MIN), |(least, most), &angle| (least.min(angle), most.max(angle)));
            if most - least > widest.1 - widest.0 {
                widest = (least, most);
            }
        }
        let middle = f64::midpoint(widest.0, widest.1);
        let frame = Frame::new(frame.origin, frame.z, frame.x * middle.cos() + frame.y * middle.sin());
        Self::Cylinder { frame, radius, is_convex, is_closed: widest.1 - widest.0 > TAU - 1e-6 }
    }

    /// Of the place on the surface that a point lies under or over.
    pub fn chart(&self, point: Vector) -> Point {
        match self {
            Self::Plane(frame) => Point::new(frame.local(point).x, frame.local(point).y),
            Self::Cylinder { frame, radius, is_convex, .. } => {
                let local = frame.local(point);
                Point::new(local.y.atan2(local.x) * radius, if *is_convex { local.z } else { -local.z })
            }
        }
    }

    pub fn point(&self, chart: Point) -> Vector {
        match self {
            Self::Plane(frame) => frame.world(chart.x, chart.y, 0.0),
            Self::Cylinder { frame, radius, is_convex, .. } => {
                let round = Point::from_angle(chart.x / radius) * *radius;
                frame.world(round.x, round.y, if *is_convex { chart.y } else { -chart.y })
            }
        }
    }

    /// How far a point lies within the metal.
    pub fn depth(&self, point: Vector) -> f64 {
        match self {
            Self::Plane(frame) => -frame.local(point).z,
            Self::Cylinder { frame, radius, is_convex, .. } => {
                let beyond = frame.local(point).x.hypot(frame.local(point).y) - radius;
                if *is_convex { -beyond } else { beyond }
            }
        }
    }

    /// Out of the metal.
    pub fn normal(&self, point: Vector) -> Vector {
        match self {
            Self::Plane(frame) => frame.z,
            Self::Cylinder { frame, is_convex, .. } => {
                let local = frame.local(point);
                (frame.x * local.x + frame.y * local.y).unit().unwrap_or_default() * if *is_convex { 1.0 } else { -1.0 }
            }
        }
    }

    /// How far behind this one the other lies, if it is parallel and faces the other way.
    pub fn thickness_to(&self, other: &Self) -> Option<f64> {
        const PARALLEL: f64 = 1.0 - 1e-7;
        let thickness = match (self, other) {
            (Self::Plane(own), Self::Plane(theirs)) if own.z.dot(theirs.z) < -PARALLEL => self.depth(theirs.origin),
            (Self::Cylinder { is_convex, .. }, Self::Cylinder { is_convex: theirs, .. })
                if is_convex != theirs && self.shares_axis_with(other) =>
            {
                self.depth(other.point(Point::ZERO))
            }
            _ => return None,
        };
        Some(thickness).filter(|thickness| *thickness > 0.01)
    }

    pub fn shares_axis_with(&self, other: &Self) -> bool {
        let (Self::Cylinder { frame: own, .. }, Self::Cylinder { frame: theirs, .. }) = (self, other) else {
            return false;
        };
        let offset = own.local(theirs.origin);
        own.z.cross(theirs.z).length() < 1e-4 && offset.x.hypot(offset.y) < 0.02
    }

    /// Signed by the way that the ring runs. On a cylinder, a ring may go all round.
    pub fn area_within(&self, ring: &[Vector]) -> f64 {
        match self {
            Self::Plane(frame) => area_vector(ring).dot(frame.z),
            Self::Cylinder { frame, radius, .. } => {
                let angles = unwound_angles(frame, ring);
                let strip = |at: usize| {
                    (angles[at] - angles[at - 1]) * f64::midpoint(frame.local(ring[at]).z, frame.local(ring[at - 1]).z)
                };
                (1..ring.len()).map(strip).sum::<f64>() * radius
            }
        }
    }
}

/// Round the frame's Z, with no jump from one to the next.
fn unwound_angles(frame: &Frame, ring: &[Vector]) -> Vec<f64> {
    let mut angles: Vec<f64> = Vec::new();
    for local in ring.iter().map(|&point| frame.local(point)) {
        let angle = local.y.atan2(local.x);
        angles.push(angles.last().map_or(angle, |last| last + (angle - last + PI).rem_euclid(TAU) - PI));
    }
    angles
}
