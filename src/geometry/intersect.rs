//! Crossings and distances between two segments.

use super::{Arc, Line, Point, SAME_POINT, Segment};

type Crossings = [Option<Point>; 2];

impl Segment {
    /// Where the two cross or touch. A stretch that they share gives no point.
    pub(crate) fn crossings(&self, other: &Self) -> impl Iterator<Item = Point> + use<> {
        let found = match (self, other) {
            (Self::Line(a), Self::Line(b)) => [line_line(a, b), None],
            (Self::Line(line), Self::Arc(arc)) | (Self::Arc(arc), Self::Line(line)) => line_arc(line, arc),
            (Self::Arc(a), Self::Arc(b)) => arc_arc(a, b),
        };
        found.into_iter().flatten()
    }

    /// The least distance between the two, and the point of `self` where it is.
    pub(crate) fn gap_to(&self, other: &Self) -> (f64, Point) {
        if let Some(crossing) = self.crossings(other).next() {
            return (0.0, crossing);
        }
        let mut best = (f64::INFINITY, self.start());
        let mut consider = |own: Point, theirs: Point| {
            let distance = own.distance(theirs);
            if distance < best.0 {
                best = (distance, own);
            }
        };
        for own in [self.start(), self.end()].into_iter().chain(square_points(self, other)) {
            consider(own, other.nearest_point(own));
        }
        for theirs in [other.start(), other.end()].into_iter().chain(square_points(other, self)) {
            consider(self.nearest_point(theirs), theirs);
        }
        best
    }
}

/// The points of an arc whose radius is square to the other segment's line or circle.
fn square_points(segment: &Segment, other: &Segment) -> impl Iterator<Item = Point> + use<> {
    let mut found = [None, None];
    if let Segment::Arc(arc) = segment {
        let direction = match other {
            Segment::Line(line) => (line.end - line.start).left(),
            Segment::Arc(far) => far.centre - arc.centre,
        };
        if direction != Point::ZERO {
            let reach = direction.unit() * arc.radius();
            found = [arc.centre + reach, arc.centre - reach].map(|point| arc.faces(point).then_some(point));
        }
    }
    found.into_iter().flatten()
}

fn line_line(a: &Line, b: &Line) -> Option<Point> {
    let (along_a, along_b, between) = (a.end - a.start, b.end - b.start, b.start - a.start);
    let sine = along_a.cross(along_b);
    if sine * sine <= 1e-24 * along_a.dot(along_a) * along_b.dot(along_b) {
        return None;
    }
    let (on_a, on_b) = (between.cross(along_b) / sine, between.cross(along_a) / sine);
    ((0.0..=1.0).contains(&on_a) && (0.0..=1.0).contains(&on_b)).then(|| a.start + along_a * on_a)
}

fn line_arc(line: &Line, arc: &Arc) -> Crossings {
    let length = line.start.distance(line.end);
    let direction = (line.end - line.start).unit();
    let to_centre = arc.centre - line.start;
    let (foot, off, radius) = (to_centre.dot(direction), direction.cross(to_centre), arc.radius());
    if off.abs() > radius || length == 0.0 {
        return [None, None];
    }
    let half_chord = ((radius - off) * (radius + off)).sqrt();
    [foot - half_chord, foot + half_chord].map(|along| {
        let point = line.start + direction * along;
        ((0.0..=length).contains(&along) && arc.faces(point)).then_some(point)
    })
}

fn arc_arc(a: &Arc, b: &Arc) -> Crossings {
    let (radius_a, radius_b, apart) = (a.radius(), b.radius(), a.centre.distance(b.centre));
    if apart < SAME_POINT || apart > radius_a + radius_b || apart < (radius_a - radius_b).abs() {
        return [None, None];
    }
    let direction = (b.centre - a.centre) / apart;
    let along = ((radius_a - radius_b) * (radius_a + radius_b) + apart * apart) / (2.0 * apart);
    let across = ((radius_a - along) * (radius_a + along)).max(0.0).sqrt();
    [across, -across].map(|across| {
        let point = a.centre + direction * along + direction.left() * across;
        (a.faces(point) && b.faces(point)).then_some(point)
    })
}
