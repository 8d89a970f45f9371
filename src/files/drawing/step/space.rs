//! Points and frames in three dimensions.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Vector {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

impl Vector {
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// `None` for one with no length.
    pub fn unit(self) -> Option<Self> {
        let length = self.length();
        if length > 1e-12 && length.is_finite() { Some(self * length.recip()) } else { None }
    }

    pub fn distance_to_line(self, from: Self, to: Self) -> f64 {
        let way = to - from;
        let along = ((self - from).dot(way) / way.dot(way).max(1e-24)).clamp(0.0, 1.0);
        self.distance(from + way * along)
    }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

/// Right-handed, with axes of unit length.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub origin: Vector,
    pub x: Vector,
    pub y: Vector,
    pub z: Vector,
}

impl Frame {
    /// `z` has unit length. X lies as near to `towards` as it can.
    pub fn new(origin: Vector, z: Vector, towards: Vector) -> Self {
        let ways = [towards, Vector::new(1.0, 0.0, 0.0), Vector::new(0.0, 1.0, 0.0)];
        let x = ways
            .into_iter()
            .map(|way| way - z * way.dot(z))
            .find(|x| x.length() > 1e-6)
            .and_then(Vector::unit)
            .unwrap_or_default();
        Self { origin, x, y: z.cross(x), z }
    }

    pub fn local(&self, point: Vector) -> Vector {
        let offset = point - self.origin;
        Vector::new(offset.dot(self.x), offset.dot(self.y), offset.dot(self.z))
    }

    pub fn world(&self, x: f64, y: f64, z: f64) -> Vector {
        self.origin + self.x * x + self.y * y + self.z * z
    }
}

/// Square to the ring, and as long as its area.
pub(super) fn area_vector(ring: &[Vector]) -> Vector {
    let first = ring.first().copied().unwrap_or_default();
    ring.windows(2).fold(Vector::default(), |sum, pair| sum + (pair[0] - first).cross(pair[1] - first)) * 0.5
}
