use super::Point;
use serde::{Deserialize, Serialize};

/// Where a drawing lies: mirrored (x to -x), then turned about the origin, then moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pose {
    pub offset: Point,
    /// Counter-clockwise.
    pub rotation_degrees: f64,
    pub mirrored: bool,
}

impl Pose {
    /// Moved, but neither turned nor mirrored.
    pub fn at(offset: Point) -> Self {
        Self { offset, ..Self::default() }
    }

    pub fn apply(&self, point: Point) -> Point {
        self.mapper()(point)
    }

    /// `apply` for many points, with the sine and cosine worked out once.
    pub(crate) fn mapper(&self) -> impl Fn(Point) -> Point + Copy + use<> {
        let (turn, offset) = (self.turn(), self.offset);
        let flip = if self.mirrored { -1.0 } else { 1.0 };
        move |point| Point::new(point.x * flip, point.y).turned_by(turn) + offset
    }

    pub(crate) fn inverse(&self) -> Self {
        let rotation_degrees = if self.mirrored { self.rotation_degrees } else { -self.rotation_degrees };
        let back = Self { offset: Point::ZERO, rotation_degrees, mirrored: self.mirrored };
        Self { offset: -back.apply(self.offset), ..back }
    }

    /// This pose, followed by `outer`.
    pub(crate) fn then(&self, outer: &Self) -> Self {
        let own = if outer.mirrored { -self.rotation_degrees } else { self.rotation_degrees };
        Self {
            offset: outer.apply(self.offset),
            rotation_degrees: (own + outer.rotation_degrees).rem_euclid(360.0),
            mirrored: self.mirrored != outer.mirrored,
        }
    }

    /// Quarter turns are exact, so that square parts stay square.
    fn turn(&self) -> Point {
        match self.rotation_degrees.rem_euclid(360.0) {
            0.0 => Point::new(1.0, 0.0),
            90.0 => Point::new(0.0, 1.0),
            180.0 => Point::new(-1.0, 0.0),
            270.0 => Point::new(0.0, -1.0),
            degrees => Point::from_angle(degrees.to_radians()),
        }
    }
}
