use crate::geometry::{Point, Segment};
use crate::job::{Job, Plate, Units};
use std::f64::consts::FRAC_PI_2;

/// Takes a plate's millimetres to the numbers that are written: those of the G-code.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) origin: Point,
    pub(super) units: Units,
}

impl Frame {
    pub(super) fn of(job: &Job, plate: &Plate) -> Self {
        Self { origin: job.origin(plate), units: job.units }
    }

    pub(super) fn length(self, millimetres: f64) -> f64 {
        millimetres / self.units.millimetres()
    }

    pub(super) fn point(self, point: Point) -> [f64; 2] {
        ((point - self.origin) / self.units.millimetres()).into()
    }
}

/// A line, or an arc in pieces of at most a quarter turn, which neither rounding nor a Bézier curve bends.
pub(super) fn quarter_turns(segment: &Segment) -> impl Iterator<Item = Segment> {
    let sweep = if let Segment::Arc(arc) = segment { arc.sweep.abs() } else { 0.0 };
    let count = (sweep / FRAC_PI_2 - 1e-9).ceil().clamp(1.0, 4.0);
    (0..count as u8).map(f64::from).map(move |index| segment.between(index / count, (index + 1.0) / count))
}
