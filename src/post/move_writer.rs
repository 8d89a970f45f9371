//! Turns lines and arcs into blocks that are still valid after rounding.

use crate::geometry::{Arc, Point, Segment};
use crate::job::{Controller, Units};
use std::f64::consts::PI;

/// How near lines stay to the arc that they stand for.
const FLATNESS: f64 = 0.004;
/// How far an arc's two radii may differ. GRBL allows 0.005 mm.
const RADIUS_MISMATCH: f64 = 0.004;
/// On a shorter chord, rounding could swap an arc's ends and so make a whole circle of it.
const SHORTEST_CHORD_IN_STEPS: f64 = 8.0;
/// A control that works in single precision cannot place a centre that is further away.
const LARGEST_RADIUS: f64 = 10_000.0;

/// Knows where the control believes the head to be.
pub(super) struct MoveWriter {
    units: Units,
    decimals: usize,
    /// Some controls read a number without a point as thousandths.
    keeps_point: bool,
    lines_only: bool,
    origin: Point,
    /// From the origin and rounded, but in millimetres.
    at: Option<Point>,
}

impl MoveWriter {
    pub fn new(controller: Controller, units: Units, lines_only: bool, origin: Point) -> Self {
        let keeps_point = controller == Controller::Cincinnati;
        Self { units, decimals: controller.decimals(units), keeps_point, lines_only, origin, at: None }
    }

    /// With no exponent, no trailing zeros and no minus before zero.
    pub fn number(&self, value: f64) -> String {
        let text = format!("{value:.*}", self.decimals);
        let text = text.trim_end_matches('0').trim_end_matches('.');
        let text = if text == "-0" { "0" } else { text };
        if self.keeps_point && !text.contains('.') { format!("{text}.0") } else { text.to_owned() }
    }

    pub fn length(&self, millimetres: f64) -> String {
        self.number(millimetres / self.units.millimetres())
    }

    /// Written even when the head is there already, as compensation may have left it elsewhere.
    pub fn rapid(&mut self, to: Point) -> String {
        let to = self.rounded(to - self.origin);
        self.at = Some(to);
        format!("G0 X{} Y{}", self.length(to.x), self.length(to.y))
    }

    /// No block for a move that rounds to nothing, and two or more for a large arc.
    pub fn cut(&mut self, segment: &Segment) -> Vec<String> {
        let Segment::Arc(arc) = segment else { return self.line(segment.end()).into_iter().collect() };
        if arc.sweep.abs() > PI + 1e-6 {
            return [segment.between(0.0, 0.5), segment.between(0.5, 1.0)]
                .iter()
                .flat_map(|half| self.cut(half))
                .collect();
        }
        if let Some(block) = self.arc(arc) {
            return vec![block];
        }
        let mut points = Vec::new();
        segment.flatten_into(FLATNESS, &mut points);
        points.into_iter().filter_map(|point| self.line(point)).collect()
    }

    fn line(&mut self, to: Point) -> Option<String> {
        let to = self.rounded(to - self.origin);
        (self.at.replace(to) != Some(to)).then(|| format!("G1 X{} Y{}", self.length(to.x), self.length(to.y)))
    }

    /// `None` when it must be written as lines.
    fn arc(&mut self, arc: &Arc) -> Option<String> {
        let (from, to) = (self.at?, self.rounded(arc.end - self.origin));
        let chord = to - from;
        if self.lines_only || chord.length() < SHORTEST_CHORD_IN_STEPS * self.step() || arc.radius() > LARGEST_RADIUS {
            return None;
        }
        let centre = arc.centre - self.origin - from;
        let on_bisector = centre + chord.unit() * (chord / 2.0 - centre).dot(chord.unit());
        let is_true = |centre: &Point| (centre.length() - centre.distance(chord)).abs() <= RADIUS_MISMATCH;
        let centre = [centre, on_bisector].map(|centre| self.rounded(centre)).into_iter().find(is_true)?;
        self.at = Some(to);
        let [x, y, i, j] = [to.x, to.y, centre.x, centre.y].map(|value| self.length(value));
        Some(format!("G{} X{x} Y{y} I{i} J{j}", if arc.sweep < 0.0 { 2 } else { 3 }))
    }

    /// The last decimal, in millimetres.
    fn step(&self) -> f64 {
        self.units.millimetres() / 10_f64.powi(self.decimals as i32)
    }

    fn rounded(&self, point: Point) -> Point {
        let step = self.step();
        Point::new((point.x / step).round(), (point.y / step).round()) * step
    }
}
