//! SPLINE entities, given by control points or by fit points alone.

use super::records::Record;
use super::space::Vector;
use crate::files::Cause;
use crate::files::drawing::curves::HIGHEST_DEGREE;

/// A spline whose degree, knots and weights agree with each other.
pub(super) struct SpaceSpline {
    pub(super) degree: usize,
    pub(super) controls: Vec<(Vector, f64)>,
    pub(super) knots: Vec<f64>,
}

impl SpaceSpline {
    /// `None` when the record describes no curve.
    pub(super) fn read(record: &Record) -> Result<Option<Self>, Cause> {
        let is_closed = record.integer(70, 0)? & 1 != 0;
        let points = record.vectors(10)?;
        if points.len() < 2 {
            let tangents = [record.vector(12)?.unit(), record.vector(13)?.unit()];
            return Ok(Self::through(record.vectors(11)?, tangents, is_closed));
        }
        let weights = Some(record.numbers(41)?).filter(|weights| weights.len() == points.len());
        let controls =
            points.iter().enumerate().map(|(index, &point)| (point, weights.as_ref().map_or(1.0, |all| all[index])));
        let degree = (record.integer(71, 3)?.max(1) as usize).min(points.len() - 1);
        let spline =
            Self { degree, controls: controls.collect(), knots: record.numbers(40)? }.with_all_knots(is_closed);
        let is_sound = degree <= HIGHEST_DEGREE
            && spline.knots.len() == spline.controls.len() + degree + 1
            && spline.knots.is_sorted()
            && spline.knots[degree] < spline.knots[spline.controls.len()]
            && spline.controls.iter().all(|(_, weight)| *weight > 0.0);
        Ok(is_sound.then_some(spline))
    }

    /// Supplies the knots that some programs leave out.
    fn with_all_knots(mut self, is_closed: bool) -> Self {
        let (count, degree) = (self.controls.len(), self.degree);
        if self.knots.is_empty() && is_closed {
            self.knots = (0..=count).map(|index| index as f64).collect();
        }
        match self.knots[..] {
            [] => self.knots = (0..=count + degree).map(|index| index.clamp(degree, count) as f64).collect(),
            [first, .., last] if is_closed && self.knots.len() == count + 1 => {
                self.controls.extend_from_within(..degree);
                for index in 1..=2 * degree {
                    self.knots.push(self.knots[index] + last - first);
                }
            }
            [first, .., last] if self.knots.len() == count + degree - 1 => {
                self.knots.insert(0, first);
                self.knots.push(last);
            }
            _ => {}
        }
        // Knots that are meant to be equal may differ in their last digit.
        for index in 1..self.knots.len() {
            if (self.knots[index] - self.knots[index - 1]).abs() <= 1e-12 * self.knots[index].abs() {
                self.knots[index] = self.knots[index - 1];
            }
        }
        self
    }

    /// The smooth cubic through the points, with its parameter by chord length, as CAD programs draw it.
    fn through(mut points: Vec<Vector>, tangents: [Option<Vector>; 2], is_closed: bool) -> Option<Self> {
        /// A point's pull on the slopes has died away this many points further on.
        const REACH: usize = 24;
        points.dedup_by(|a, b| (*a - *b).length() < 1e-12);
        if points.len() < 2 {
            return None;
        }
        if is_closed && (points[0] - points[points.len() - 1]).length() >= 1e-12 {
            points.push(points[0]);
        }
        let spans = points.len() - 1;
        let slopes = if is_closed && tangents == [None; 2] {
            let round = (0..=spans + 2 * REACH).map(|index| points[(index + REACH * spans - REACH) % spans]);
            slopes(&round.collect::<Vec<_>>(), tangents).split_off(REACH)
        } else {
            slopes(&points, tangents)
        };
        let mut spline = Self { degree: 3, controls: vec![(points[0], 1.0)], knots: vec![0.0; 4] };
        for span in 0..spans {
            let (from, to) = (points[span], points[span + 1]);
            let third = (to - from).length() / 3.0;
            spline
                .controls
                .extend([from + slopes[span] * third, to - slopes[span + 1] * third, to].map(|point| (point, 1.0)));
            spline.knots.extend([span as f64 + 1.0; 3]);
        }
        spline.knots.push(spans as f64);
        Some(spline)
    }
}

/// The slopes that keep the curvature continuous. An end without a tangent has no curvature.
fn slopes(points: &[Vector], tangents: [Option<Vector>; 2]) -> Vec<Vector> {
    let last = points.len() - 1;
    let chord = |span: usize| (points[span + 1] - points[span]).length();
    let direction = |span: usize| (points[span + 1] - points[span]) * chord(span).recip();
    // Each row of the tridiagonal system: the factors of the slopes before, at and after a point, and their sum.
    let row = |index: usize| match tangents {
        [Some(tangent), _] if index == 0 => (0.0, 1.0, 0.0, tangent),
        [_, Some(tangent)] if index == last => (0.0, 1.0, 0.0, tangent),
        _ if index == 0 => (0.0, 2.0, 1.0, direction(0) * 3.0),
        _ if index == last => (1.0, 2.0, 0.0, direction(last - 1) * 3.0),
        _ => {
            let (before, after) = (chord(index - 1), chord(index));
            (after, 2.0 * (before + after), before, (direction(index - 1) * after + direction(index) * before) * 3.0)
        }
    };
    let mut reduced: Vec<(f64, Vector)> = Vec::new();
    for (before, own, after, sum) in (0..=last).map(row) {
        let (carried, carried_sum) = reduced.last().copied().unwrap_or_default();
        let pivot = own - before * carried;
        reduced.push((after / pivot, (sum - carried_sum * before) * pivot.recip()));
    }
    for index in (0..last).rev() {
        reduced[index].1 = reduced[index].1 - reduced[index + 1].1 * reduced[index].0;
    }
    reduced.into_iter().map(|(_, slope)| slope).collect()
}
