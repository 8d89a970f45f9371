//! DXF is three-dimensional, even for flat parts: an entity seen from below is a mirrored one.

use super::records::Record;
use crate::files::Cause;
use crate::geometry::Point;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Vector {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) z: f64,
}

impl Vector {
    pub(super) const ZERO: Self = Self::new(0.0, 0.0, 0.0);
    pub(super) const X: Self = Self::new(1.0, 0.0, 0.0);
    pub(super) const Y: Self = Self::new(0.0, 1.0, 0.0);
    pub(super) const Z: Self = Self::new(0.0, 0.0, 1.0);

    pub(super) const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    pub(super) fn raised(point: Point, z: f64) -> Self {
        Self::new(point.x, point.y, z)
    }

    pub(super) fn flat(self) -> Point {
        Point::new(self.x, self.y)
    }

    pub(super) fn length(self) -> f64 {
        self.flat().length().hypot(self.z)
    }

    pub(super) fn unit(self) -> Option<Self> {
        Some(self.length()).filter(|length| length.is_normal()).map(|length| self * length.recip())
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.flat().dot(other.flat()) + self.z * other.z
    }

    pub(super) fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.flat().cross(other.flat()),
        )
    }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::raised(self.flat() + other.flat(), self.z + other.z)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::raised(self.flat() - other.flat(), self.z - other.z)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::raised(self.flat() * factor, self.z * factor)
    }
}

/// An affine map, given by where the axes and the origin go.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub(super) axes: [Vector; 3],
    pub(super) origin: Vector,
}

impl Frame {
    pub(super) const WORLD: Self = Self::with_axes([Vector::X, Vector::Y, Vector::Z]);

    pub(super) const fn with_axes(axes: [Vector; 3]) -> Self {
        Self { axes, origin: Vector::ZERO }
    }

    pub(super) fn direction(&self, vector: Vector) -> Vector {
        self.axes[0] * vector.x + self.axes[1] * vector.y + self.axes[2] * vector.z
    }

    pub(super) fn point(&self, vector: Vector) -> Vector {
        self.origin + self.direction(vector)
    }

    /// This map, followed by `outer`.
    pub(super) fn then(&self, outer: &Self) -> Self {
        Self { axes: self.axes.map(|axis| outer.direction(axis)), origin: outer.point(self.origin) }
    }
}

impl Record<'_> {
    /// The point whose X has this code.
    pub(super) fn vector(&self, code: i32) -> Result<Vector, Cause> {
        Ok(Vector::new(self.number(code, 0.0)?, self.number(code + 10, 0.0)?, self.number(code + 20, 0.0)?))
    }

    /// All the points whose X has this code. They need no Z.
    pub(super) fn vectors(&self, code: i32) -> Result<Vec<Vector>, Cause> {
        let mut vectors: Vec<Vector> = Vec::new();
        for group in &self.groups {
            match (group.code - code, vectors.last_mut()) {
                (0, _) => vectors.push(Vector::X * group.number()?),
                (10, Some(last)) => last.y = group.number()?,
                (20, Some(last)) => last.z = group.number()?,
                _ => {}
            }
        }
        Ok(vectors)
    }

    /// The entity's own coordinate system, from its extrusion direction by the format's arbitrary axis rule.
    pub(super) fn plane(&self) -> Result<Frame, Cause> {
        const NEAR_POLE: f64 = 1.0 / 64.0;
        let Some(normal) = self.vector(210)?.unit() else { return Ok(Frame::WORLD) };
        let reference = if normal.x.abs() < NEAR_POLE && normal.y.abs() < NEAR_POLE { Vector::Y } else { Vector::Z };
        let across = reference.cross(normal).unit().unwrap_or(Vector::X);
        Ok(Frame::with_axes([across, normal.cross(across), normal]))
    }
}
