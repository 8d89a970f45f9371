//! The moves that a program really holds: on the grid of its last decimal, and with lines for arcs that would not
//! survive that. The posts write these, and the planner judges by them what a control can follow.

use crate::geometry::{Arc, Point, Segment};
use crate::job::{ArcStyle, Job, Plate};
use std::f64::consts::{FRAC_PI_2, PI};

/// How near lines stay to the arc that they stand for.
const FLATNESS: f64 = 0.004;
/// How far an arc's two radii may differ. GRBL allows 0.005 mm.
const RADIUS_MISMATCH: f64 = 0.004;
/// On a shorter chord, rounding could swap an arc's ends and so make a whole circle of it.
const SHORTEST_CHORD_IN_STEPS: f64 = 8.0;
/// The same holds for a control that keeps fewer decimals than it reads.
const SHORTEST_CHORD: f64 = 0.01;
/// Rounding gives a shorter line any heading, which a control would brake for as for a corner.
const SHORTEST_LINE: f64 = 0.0009;
/// LinuxCNC takes a radius of about a micron for none, and a control that works in single precision cannot place a
/// centre that is far away.
const RADII: std::ops::RangeInclusive<f64> = 0.01..=10_000.0;

/// Takes the plate's frame and gives the program's, both in millimetres.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MoveRounder {
    pub origin: Point,
    pub lines_only: bool,
    /// The last decimal.
    step: f64,
    widest_sweep: f64,
}

impl MoveRounder {
    pub fn new(job: &Job, plate: &Plate) -> Self {
        let (units, arcs) = (job.program_units(), job.machine.dialect().arcs);
        Self {
            origin: job.origin(plate),
            lines_only: job.machine.post().lines_only || arcs == ArcStyle::Lines,
            step: units.millimetres() / 10_f64.powi(job.program_decimals() as i32),
            // Near half a turn, a radius says very little about where the centre is.
            widest_sweep: if arcs == ArcStyle::Radius { FRAC_PI_2 } else { PI },
        }
    }

    pub fn length(&self, length: f64) -> f64 {
        (length / self.step).round() * self.step
    }

    pub fn point(&self, point: Point) -> Point {
        self.on_grid(point - self.origin)
    }

    /// From `at`, which is left at their end. None for a move that rounds to nothing, and several for a large arc.
    pub fn moves(&self, at: &mut Point, segment: &Segment) -> Vec<Segment> {
        if let Segment::Arc(arc) = segment {
            if arc.sweep.abs() > self.widest_sweep + 1e-6 {
                let halves = [segment.between(0.0, 0.5), segment.between(0.5, 1.0)];
                return halves.iter().flat_map(|half| self.moves(at, half)).collect();
            }
            if let Some(rounded) = self.arc(*at, arc) {
                *at = rounded.end;
                return vec![Segment::Arc(rounded)];
            }
        }
        let mut lines = Vec::new();
        for chord in chords(segment) {
            let to = self.point(chord.end());
            if to.distance(*at) > SHORTEST_LINE {
                lines.push(Segment::line(std::mem::replace(at, to), to));
            }
        }
        lines
    }

    /// `None` when it must be written as lines.
    fn arc(&self, start: Point, arc: &Arc) -> Option<Arc> {
        let end = self.point(arc.end);
        let chord = end - start;
        let is_short = chord.length() < SHORTEST_CHORD.max(SHORTEST_CHORD_IN_STEPS * self.step);
        if self.lines_only || is_short || !RADII.contains(&arc.radius()) {
            return None;
        }
        let centre = arc.centre - self.origin - start;
        let on_bisector = centre + chord.unit() * (chord / 2.0 - centre).dot(chord.unit());
        let is_true = |centre: &Point| (centre.length() - centre.distance(chord)).abs() <= RADIUS_MISMATCH;
        let centre = [centre, on_bisector].map(|centre| self.on_grid(centre)).into_iter().find(is_true)?;
        let rounded = Arc { start, end, centre: start + centre, sweep: arc.sweep };
        Some(Arc { sweep: rounded.turn_to(end).copysign(arc.sweep), ..rounded })
    }

    fn on_grid(&self, point: Point) -> Point {
        Point::new(self.length(point.x), self.length(point.y))
    }
}

/// The lines that stand for a segment.
pub(super) fn chords(segment: &Segment) -> Vec<Segment> {
    segment.flattened(FLATNESS).windows(2).map(|pair| Segment::line(pair[0], pair[1])).collect()
}
