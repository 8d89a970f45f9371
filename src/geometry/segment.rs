use super::{Bounds, Point, Pose, SAME_POINT};
use serde::{Deserialize, Serialize};
use std::f64::consts::{PI, TAU};

/// An arc that sweeps this far is a whole circle.
pub(super) const WHOLE_TURN: f64 = TAU - 1e-9;

/// A straight piece.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub start: Point,
    pub end: Point,
}

/// A piece of a circle, or a whole one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arc {
    pub start: Point,
    pub end: Point,
    pub centre: Point,
    /// Radians, positive counter-clockwise; a whole turn for a circle.
    pub sweep: f64,
}

impl Arc {
    pub fn radius(&self) -> f64 {
        self.start.distance(self.centre)
    }

    /// How far the arc turns, in its own sense, before it faces `point`: 0 up to a whole turn.
    pub(crate) fn turn_to(&self, point: Point) -> f64 {
        let (from, to) = (self.start - self.centre, point - self.centre);
        let turn = (from.cross(to) * self.sweep.signum()).atan2(from.dot(to));
        if turn < 0.0 { turn + TAU } else { turn }
    }

    /// Whether `point` lies in the arc's sector.
    pub(crate) fn faces(&self, point: Point) -> bool {
        let (from, to, at) = (self.start - self.centre, self.end - self.centre, point - self.centre);
        let sense = self.sweep.signum();
        let (past_start, before_end) = (from.cross(at) * sense >= 0.0, at.cross(to) * sense >= 0.0);
        match self.sweep.abs() {
            sweep if sweep >= WHOLE_TURN => true,
            sweep if sweep > PI => past_start || before_end,
            sweep if sweep > 1.0 => past_start && before_end,
            _ => past_start && before_end && from.dot(at) > 0.0,
        }
    }
}

/// One piece of a contour or of a tool path.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Segment {
    Line(Line),
    Arc(Arc),
}

impl Segment {
    pub fn line(start: Point, end: Point) -> Self {
        Self::Line(Line { start, end })
    }

    /// From `start` round `centre` by `sweep` radians, positive counter-clockwise.
    pub fn arc(start: Point, centre: Point, sweep: f64) -> Self {
        let end = if sweep.abs() >= TAU { start } else { centre + (start - centre).rotated(sweep) };
        Self::Arc(Arc { start, end, centre, sweep })
    }

    /// `bulge` is the tangent of a quarter of the sweep, as in DXF.
    pub(crate) fn from_bulge(start: Point, end: Point, bulge: f64) -> Self {
        let chord = end - start;
        // A flatter arc has its centre so far away that it is less exact than the line.
        if bulge.abs() < 1e-6 || chord.length() * bulge.abs() / 2.0 < SAME_POINT {
            return Self::line(start, end);
        }
        let centre = start.lerp(end, 0.5) + chord.left() * ((1.0 - bulge * bulge) / (4.0 * bulge));
        Self::Arc(Arc { start, end, centre, sweep: 4.0 * bulge.atan() })
    }

    pub fn start(&self) -> Point {
        match self {
            Self::Line(line) => line.start,
            Self::Arc(arc) => arc.start,
        }
    }

    pub fn end(&self) -> Point {
        match self {
            Self::Line(line) => line.end,
            Self::Arc(arc) => arc.end,
        }
    }

    pub fn length(&self) -> f64 {
        match self {
            Self::Line(line) => line.start.distance(line.end),
            Self::Arc(arc) => arc.radius() * arc.sweep.abs(),
        }
    }

    /// The point at this fraction of the length; the ends are exact.
    pub fn point_at(&self, fraction: f64) -> Point {
        match self {
            _ if fraction == 0.0 => self.start(),
            _ if fraction == 1.0 => self.end(),
            Self::Line(line) => line.start.lerp(line.end, fraction),
            Self::Arc(arc) => arc.centre + (arc.start - arc.centre).rotated(arc.sweep * fraction),
        }
    }

    /// The unit direction of travel at this fraction of the length.
    pub(crate) fn tangent_at(&self, fraction: f64) -> Point {
        match self {
            Self::Line(line) => (line.end - line.start).unit(),
            Self::Arc(arc) => (self.point_at(fraction) - arc.centre).left().unit() * arc.sweep.signum(),
        }
    }

    /// The fraction of the length at which the segment is nearest to `point`.
    pub(crate) fn nearest_fraction(&self, point: Point) -> f64 {
        match self {
            Self::Line(line) => {
                let along = line.end - line.start;
                let squared = along.dot(along);
                if squared > 0.0 { ((point - line.start).dot(along) / squared).clamp(0.0, 1.0) } else { 0.0 }
            }
            Self::Arc(arc) => match arc.turn_to(point) / arc.sweep.abs() {
                fraction if fraction <= 1.0 => fraction,
                _ if point.distance(arc.start) <= point.distance(arc.end) => 0.0,
                _ => 1.0,
            },
        }
    }

    pub(crate) fn nearest_point(&self, point: Point) -> Point {
        match self {
            Self::Line(_) => self.point_at(self.nearest_fraction(point)),
            Self::Arc(arc) if point != arc.centre && arc.faces(point) => {
                arc.centre + (point - arc.centre).unit() * arc.radius()
            }
            Self::Arc(arc) if point.distance(arc.start) <= point.distance(arc.end) => arc.start,
            Self::Arc(arc) => arc.end,
        }
    }

    pub(crate) fn distance_to(&self, point: Point) -> f64 {
        self.nearest_point(point).distance(point)
    }

    /// The piece between two fractions of the length.
    pub(crate) fn between(&self, from: f64, to: f64) -> Self {
        let (start, end) = (self.point_at(from), self.point_at(to));
        match self {
            Self::Line(_) => Self::line(start, end),
            Self::Arc(arc) => Self::Arc(Arc { start, end, centre: arc.centre, sweep: arc.sweep * (to - from) }),
        }
    }

    /// `None` when next to nothing is left of an arc's radius.
    pub(crate) fn shifted_left(&self, shift: f64) -> Option<Self> {
        const LEAST_RADIUS: f64 = 0.008;
        let moved = |fraction| self.point_at(fraction) + self.tangent_at(fraction).left() * shift;
        match self {
            Self::Line(_) => Some(Self::line(moved(0.0), moved(1.0))),
            Self::Arc(arc) => (arc.radius() - shift * arc.sweep.signum() > LEAST_RADIUS)
                .then(|| Self::Arc(Arc { start: moved(0.0), end: moved(1.0), ..*arc })),
        }
    }

    pub(crate) fn reversed(&self) -> Self {
        match *self {
            Self::Line(line) => Self::line(line.end, line.start),
            Self::Arc(arc) => Self::Arc(Arc { start: arc.end, end: arc.start, sweep: -arc.sweep, ..arc }),
        }
    }

    pub(crate) fn placed(&self, pose: &Pose) -> Self {
        self.mapped(pose.mapper(), pose.mirrored)
    }

    /// Through a map that keeps circles round; `mirrors` says that it swaps left and right.
    pub(crate) fn mapped(&self, map: impl Fn(Point) -> Point, mirrors: bool) -> Self {
        match self {
            Self::Line(line) => Self::line(map(line.start), map(line.end)),
            Self::Arc(arc) => Self::Arc(Arc {
                start: map(arc.start),
                end: map(arc.end),
                centre: map(arc.centre),
                sweep: if mirrors { -arc.sweep } else { arc.sweep },
            }),
        }
    }

    pub fn bounds(&self) -> Bounds {
        let ends = Bounds::of([self.start(), self.end()]);
        let Self::Arc(arc) = self else { return ends };
        let radius = arc.radius();
        [(radius, 0.0), (0.0, radius), (-radius, 0.0), (0.0, -radius)]
            .into_iter()
            .map(|(x, y)| arc.centre + Point::new(x, y))
            .filter(|&extreme| arc.faces(extreme))
            .fold(ends, Bounds::with)
    }

    /// The ends of chords that stay within `tolerance` of the segment, from its start on.
    pub(crate) fn flattened(&self, tolerance: f64) -> Vec<Point> {
        let mut points = vec![self.start()];
        self.flatten_into(tolerance, &mut points);
        points
    }

    /// Appends the points after the start, of chords that stay within `tolerance` of the segment.
    pub(crate) fn flatten_into(&self, tolerance: f64, points: &mut Vec<Point>) {
        const MOST_CHORDS: f64 = 20_000.0;
        if let Self::Arc(arc) = self {
            let step = 2.0 * (1.0 - tolerance / arc.radius()).max(0.7).acos();
            let chords = (arc.sweep.abs() / step).ceil().min(MOST_CHORDS);
            points.extend((1..chords as usize).map(|index| self.point_at(index as f64 / chords)));
        }
        points.push(self.end());
    }

    /// The signed area that a line from `origin` sweeps along the segment.
    pub(super) fn swept_area(&self, origin: Point) -> f64 {
        let triangle = (self.start() - origin).cross(self.end() - origin) / 2.0;
        match self {
            Self::Line(_) => triangle,
            Self::Arc(arc) => triangle + arc.radius().powi(2) * (arc.sweep - arc.sweep.sin()) / 2.0,
        }
    }

    /// Whether a ray from `point` along +X crosses the segment an odd number of times.
    pub(super) fn flips_ray(&self, point: Point) -> bool {
        let (start, end) = (self.start(), self.end());
        let side = (end - start).cross(point - start);
        // A point exactly on the chord counts as just to its +X side, for the chord and the cap alike.
        let is_left = if side != 0.0 {
            side > 0.0
        } else if end.y != start.y {
            end.y < start.y
        } else {
            end.x > start.x
        };
        let flips_chord = (start.y > point.y) != (end.y > point.y) && is_left == (end.y > start.y);
        let Self::Arc(arc) = self else { return flips_chord };
        let is_whole = arc.sweep.abs() > PI && start.distance(end) <= SAME_POINT;
        let in_cap = point.distance(arc.centre) < arc.radius() && (is_whole || is_left == (arc.sweep < 0.0));
        flips_chord != in_cap
    }
}
