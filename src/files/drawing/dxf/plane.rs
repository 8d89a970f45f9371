//! Finds the plane of a flat drawing that does not lie level.

use super::space::{Frame, Vector};

/// Millimetres by which a flat drawing may rise out of its plane.
pub(super) const FLATNESS: f64 = 0.1;

/// Some of a drawing's points, as millimetres in the view.
#[derive(Default)]
pub(super) struct Relief {
    points: Vec<Vector>,
    is_uneven: bool,
}

impl Relief {
    pub(super) fn add(&mut self, point: Vector) {
        const ENOUGH: usize = 3000;
        let is_off_level = self.points.first().is_some_and(|first| (first.z - point.z).abs() > FLATNESS);
        self.is_uneven |= is_off_level;
        if self.points.len() < if is_off_level { 2 * ENOUGH } else { ENOUGH } {
            self.points.push(point);
        }
    }

    pub(super) fn is_level(&self) -> bool {
        !self.is_uneven
    }

    /// The turn that lays the points level, if they share a plane. It shows the side that faces up.
    pub(super) fn levelling(&self) -> Option<Frame> {
        let origin = *self.points.first()?;
        let offsets = || self.points.iter().map(|&point| point - origin);
        let longest = |a: &Vector, b: &Vector| a.length().total_cmp(&b.length());
        let farthest = offsets().max_by(longest)?;
        let normal = offsets().map(|offset| farthest.cross(offset)).max_by(longest)?.unit()?;
        // An upright plane is seen from the front.
        let normal = if normal.z - 1e-6 * normal.y < 0.0 { normal * -1.0 } else { normal };
        let reference = if normal.x.abs() < 0.99 { Vector::X } else { Vector::Y };
        let across = (reference - normal * normal.dot(reference)).unit()?;
        let up = normal.cross(across);
        let turned = |axis: Vector| Vector::new(axis.dot(across), axis.dot(up), axis.dot(normal));
        offsets()
            .all(|offset| offset.dot(normal).abs() <= FLATNESS)
            .then(|| Frame::with_axes(Frame::WORLD.axes.map(turned)))
    }
}
