//! Few lines and arcs in the place of many points.

use super::segment::WHOLE_TURN;
use super::{Arc, Contour, Point, Segment};
use std::f64::consts::PI;

/// The share of the tolerance within which points count as lying exactly on a line or a circle.
const EXACT: f64 = 0.1;
/// An exact piece is preferred to a loose one if it is at least this share of its length.
const EXACT_PREFERENCE: f64 = 0.6;
/// Fewer chords than this are corners.
const LEAST_CHORDS: usize = 3;
/// Near a whole turn, the ends of an arc say little about its centre.
const WIDEST_SWEEP: f64 = 1.5 * PI;

/// Lines and arcs that stay within `tolerance` of the polyline through `points`, and end on its vertices.
pub(crate) fn fit_arcs(points: &[Point], tolerance: f64) -> Vec<Segment> {
    let mut segments = Vec::new();
    let mut rest = points;
    while rest.len() >= 2 {
        let (chords, segment) = first_piece(rest, tolerance);
        if segment.length() > 0.0 {
            segments.push(segment);
        }
        rest = &rest[chords..];
    }
    segments
}

/// The best piece from the first point, and how many chords it replaces.
fn first_piece(points: &[Point], tolerance: f64) -> (usize, Segment) {
    let exact = tolerance * EXACT;
    let chord = (1, Segment::line(points[0], points[1]));
    let line = |slack| longest(points, 2, |span| line_along(span, slack)).unwrap_or(chord);
    let arc = |slack| longest(points, LEAST_CHORDS, |span| arc_along(span, slack, tolerance)).unwrap_or(chord);
    let further = |line: (usize, Segment), arc: (usize, Segment)| if arc.0 > line.0 { arc } else { line };
    let prefer = |wanted: (usize, Segment), other: (usize, Segment)| {
        if wanted.1.length() >= EXACT_PREFERENCE * other.1.length() { wanted } else { other }
    };
    // Exact pieces end where the drawn line or fillet ended, while loose ones run on into the next.
    prefer(line(exact), prefer(arc(exact), further(line(tolerance), arc(tolerance))))
}

/// The most chords from the first point, and at least `least`, that `fit` accepts.
fn longest(points: &[Point], least: usize, fit: impl Fn(&[Point]) -> Option<Segment>) -> Option<(usize, Segment)> {
    let mut best = (least, fit(points.get(..=least)?)?);
    let mut too_many = points.len();
    while best.0 + 1 < too_many {
        let chords = (2 * best.0).min(usize::midpoint(best.0, too_many));
        match fit(&points[..=chords]) {
            Some(segment) => best = (chords, segment),
            None => too_many = chords,
        }
    }
    Some(best)
}

fn line_along(points: &[Point], slack: f64) -> Option<Segment> {
    let line = Segment::line(points[0], points[points.len() - 1]);
    points.iter().all(|&point| line.distance_to(point) <= slack).then_some(line)
}

fn arc_along(points: &[Point], vertex_slack: f64, chord_slack: f64) -> Option<Segment> {
    let (start, middle, end) = (points[0], points[points.len() / 2], points[points.len() - 1]);
    let (before, after) = (middle - start, end - middle);
    let sweep = 2.0 * before.angle_to(after);
    let segment = Segment::from_bulge(start, end, (sweep / 4.0).tan());
    let Segment::Arc(arc) = segment else { return None };
    let radius = arc.radius();
    let follows = |pair: &[Point]| {
        segment.distance_to(pair[1]) <= vertex_slack
            && Segment::line(pair[0], pair[1]).distance_to(arc.centre) >= radius - chord_slack
    };
    (sweep.abs() <= WIDEST_SWEEP && points.windows(2).all(follows)).then_some(segment)
}

impl Contour {
    /// With each run of lines that follows a line or an arc within `tolerance` replaced by that.
    pub(crate) fn with_arcs_restored(&self, tolerance: f64) -> Self {
        let is_line = |segment: &Segment| matches!(segment, Segment::Line(_));
        let mut segments = self.segments.clone();
        if self.is_closed() {
            // Arcs may already stand off what was drawn, which leaves less room.
            let slack = if segments.iter().all(is_line) { tolerance } else { 0.4 * tolerance };
            if let Some(circle) = self.circle_within(slack) {
                return circle;
            }
            segments.rotate_left(self.natural_start());
        }
        let mut restored = Vec::new();
        for run in segments.chunk_by(|a, b| is_line(a) && is_line(b)) {
            if let [single] = run {
                restored.push(*single);
            } else {
                let points: Vec<_> = std::iter::once(run[0].start()).chain(run.iter().map(Segment::end)).collect();
                restored.extend(fit_arcs(&points, tolerance));
            }
        }
        Self::new(restored)
    }

    /// The whole circle, if that is all that the contour is.
    pub(crate) fn as_circle(&self) -> Option<Arc> {
        match self.segments[..] {
            [Segment::Arc(arc)] if arc.sweep.abs() >= WHOLE_TURN => Some(arc),
            _ => None,
        }
    }

    /// The first segment after a corner or an arc, so that no straight edge or fillet is split at the start.
    fn natural_start(&self) -> usize {
        const CORNER_COSINE: f64 = 0.95;
        let count = self.segments.len();
        let is_break = |&index: &usize| {
            let (before, after) = (self.segments[(index + count - 1) % count], self.segments[index]);
            matches!(before, Segment::Arc(_)) || before.tangent_at(1.0).dot(after.tangent_at(0.0)) < CORNER_COSINE
        };
        let length = |index: &usize| self.segments[*index].length();
        (0..count).find(is_break).or_else(|| (0..count).max_by(|a, b| length(a).total_cmp(&length(b)))).unwrap_or(0)
    }

    fn circle_within(&self, slack: f64) -> Option<Self> {
        let (area, length) = (self.signed_area(), self.length());
        let on_circle = |third: f64| match self.locate(length * third / 3.0) {
            (index, _) if matches!(self.segments[index], Segment::Line(_)) => self.segments[index].start(),
            (index, fraction) => self.segments[index].point_at(fraction),
        };
        let start = on_circle(0.0);
        let (a, b) = (on_circle(1.0) - start, on_circle(2.0) - start);
        let centre = start + (a * b.dot(b) - b * a.dot(a)).left() / (2.0 * a.cross(b));
        let radius = centre.distance(start);
        let follows = |segment: &Segment| {
            [0.0, 0.25, 0.5, 0.75].iter().all(|&at| (segment.point_at(at).distance(centre) - radius).abs() <= slack)
        };
        let goes_round_once = (area.abs() / (PI * radius * radius) - 1.0).abs() < 0.1;
        (goes_round_once && self.segments.iter().all(follows)).then(|| Self::circle(centre, radius).wound(area > 0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::testing;
    use std::f64::consts::TAU;

    #[test]
    fn flattened_contours_get_their_arcs_back_within_the_tolerance() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..40 {
            let drawn = testing::contour(&mut rng, 80.0);
            let points = drawn.flattened(0.0005);
            let restored = Contour::polygon(points.clone()).with_arcs_restored(0.01);
            assert!(restored.is_closed() && restored.segments.len() <= 2 * drawn.segments.len());
            assert!(points.iter().all(|&point| restored.distance_to(point) <= 0.01));
            assert!(restored.flattened(0.0001).iter().all(|&point| drawn.distance_to(point) <= 0.0105));
        }
    }

    #[test]
    fn a_fine_polygon_is_a_circle_and_a_coarse_one_stays_as_it_is() {
        let polygon = |sides: u32| {
            let corner =
                |index| Point::new(7.0, 3.0) + Point::from_angle(TAU * f64::from(index) / f64::from(sides)) * 20.0;
            Contour::polygon((0..sides).map(corner))
        };
        let circle = polygon(500).with_arcs_restored(0.01).as_circle().unwrap();
        assert!((circle.radius() - 20.0).abs() < 1e-9 && circle.centre.distance(Point::new(7.0, 3.0)) < 1e-9);
        assert_eq!(polygon(24).with_arcs_restored(0.01).segments.len(), 24);
    }
}
