//! Ellipses and splines as lines and arcs.

use crate::files::Cause;
use crate::files::limits::{self, Budget};
use crate::geometry::arc_fit::fit_arcs;
use crate::geometry::{Point, SAME_POINT, Segment};
use std::f64::consts::TAU;

/// How far the chords between samples may stand off a curve.
const SAMPLING: f64 = 0.0008;
/// How far arcs may stand off those chords. With the sampling, and what a circle may add, this makes 0.01 mm.
const FITTING: f64 = 0.005;
const MOST_HALVINGS: u32 = 14;
pub(super) const HIGHEST_DEGREE: usize = 15;

/// The points `centre + major·cos t + minor·sin t`, for `t` from `start` over `sweep`.
pub(super) struct Conic {
    pub(super) centre: Point,
    pub(super) major: Point,
    pub(super) minor: Point,
    pub(super) start: f64,
    pub(super) sweep: f64,
}

impl Conic {
    pub(super) fn segments(&self, budget: &mut Budget) -> Result<Vec<Segment>, Cause> {
        let sense = self.major.cross(self.minor).signum();
        if (self.major.left() * sense).distance(self.minor) <= SAME_POINT {
            return Ok(vec![Segment::arc(self.point_at(self.start), self.centre, self.sweep * sense)]);
        }
        let steps = (self.sweep.abs() / TAU * 16.0).ceil().max(2.0) as u32;
        let mut points = vec![self.point_at(self.start)];
        sample(&|t| self.point_at(t), (self.start, self.start + self.sweep), steps, &mut points, budget)?;
        Ok(fit_arcs(&points, FITTING))
    }

    fn point_at(&self, parameter: f64) -> Point {
        let turn = Point::from_angle(parameter);
        self.centre + self.major * turn.x + self.minor * turn.y
    }
}

/// A rational B-spline. It has `degree + 1` more knots than controls, and they never fall.
pub(super) struct Spline<'a> {
    pub(super) degree: usize,
    /// Each with its weight.
    pub(super) controls: &'a [(Point, f64)],
    pub(super) knots: &'a [f64],
}

impl Spline<'_> {
    pub(super) fn segments(&self, budget: &mut Budget) -> Result<Vec<Segment>, Cause> {
        let mut points = Vec::new();
        for span in (self.degree..self.controls.len()).filter(|&span| self.knots[span] < self.knots[span + 1]) {
            let range = (self.knots[span], self.knots[span + 1]);
            if points.is_empty() {
                points.push(self.point_at(span, range.0));
            }
            sample(&|t| self.point_at(span, t), range, 2 * self.degree as u32 - 1, &mut points, budget)?;
        }
        points.dedup_by(|a, b| a.distance(*b) <= SAME_POINT);
        Ok(match points[..] {
            [point] => vec![Segment::line(point, point)],
            _ => fit_arcs(&points, FITTING),
        })
    }

    /// By de Boor's algorithm, on weighted points.
    fn point_at(&self, span: usize, parameter: f64) -> Point {
        let first = span - self.degree;
        let mut blend = [(Point::ZERO, 0.0); HIGHEST_DEGREE + 1];
        for (slot, &(point, weight)) in blend.iter_mut().zip(&self.controls[first..=span]) {
            *slot = (point * weight, weight);
        }
        for level in 1..=self.degree {
            for index in (level..=self.degree).rev() {
                let (low, high) = (self.knots[first + index], self.knots[span + 1 + index - level]);
                let share = (parameter - low) / (high - low);
                let (before, own) = (blend[index - 1], blend[index]);
                blend[index] = (before.0.lerp(own.0, share), before.1 + (own.1 - before.1) * share);
            }
        }
        blend[self.degree].0 / blend[self.degree].1
    }
}

/// Appends points of `curve` after the start of `range`, at `steps` even steps and closer where it bends.
fn sample(
    curve: &impl Fn(f64) -> Point,
    range: (f64, f64),
    steps: u32,
    points: &mut Vec<Point>,
    budget: &mut Budget,
) -> Result<(), Cause> {
    let mut from = (range.0, curve(range.0));
    let step = |index| range.0 + (range.1 - range.0) * f64::from(index) / f64::from(steps);
    let mut ahead: Vec<_> = (1..=steps).rev().map(|index| (step(index), curve(step(index)), 0)).collect();
    while let Some((parameter, point, halvings)) = ahead.pop() {
        limits::check_point(point)?;
        // Off the middle as well, since an S-bend crosses its chord there.
        let chord = Segment::line(from.1, point);
        let strays = |share: f64| chord.distance_to(curve(from.0 + (parameter - from.0) * share)) > SAMPLING;
        if halvings < MOST_HALVINGS && (strays(0.5) || strays(0.2)) {
            let middle = f64::midpoint(from.0, parameter);
            ahead.extend([(parameter, point, halvings + 1), (middle, curve(middle), halvings + 1)]);
        } else {
            budget.spend(1)?;
            points.push(point);
            from = (parameter, point);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Contour;

    #[test]
    fn an_ellipse_becomes_few_arcs_within_a_hundredth() {
        let (major, minor) = (Point::new(120.0, 0.0), Point::new(0.0, -35.0));
        let ellipse = Conic { centre: Point::new(5.0, 9.0), major, minor, start: 0.0, sweep: TAU };
        let arcs = Contour::new(ellipse.segments(&mut Budget::new(limits::CURVE_POINTS)).unwrap());
        assert!(arcs.is_closed() && arcs.signed_area() < 0.0 && arcs.segments.len() < 70);
        assert!((0..1000).all(|step| arcs.distance_to(ellipse.point_at(f64::from(step))) < 0.01));
    }

    #[test]
    fn weights_make_a_spline_an_exact_arc() {
        let controls =
            [(Point::new(50.0, 0.0), 1.0), (Point::new(50.0, 50.0), 0.5_f64.sqrt()), (Point::new(0.0, 50.0), 1.0)];
        let spline = Spline { degree: 2, controls: &controls, knots: &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0] };
        let segments = spline.segments(&mut Budget::new(limits::CURVE_POINTS)).unwrap();
        assert!(matches!(segments[..], [Segment::Arc(arc)] if arc.centre.length() < 1e-9), "{segments:?}");
    }
}
