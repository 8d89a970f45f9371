//! Offsets that keep arcs, by way of cavalier_contours.

use super::{Contour, Point, Segment};
use cavalier_contours::polyline::{PlineSource, PlineSourceMut, Polyline};
use std::f64::consts::PI;

impl Contour {
    /// The closed contour moved sideways: left of its travel when `distance` is positive. Corners become arcs.
    ///
    /// A contour that is too small gives no loop, and one with a narrow neck gives several.
    pub(crate) fn offset_left(&self, distance: f64) -> Vec<Self> {
        match self.segments[..] {
            [] => Vec::new(),
            _ if distance == 0.0 => vec![self.clone()],
            [Segment::Arc(circle)] => {
                let radius = circle.radius() - distance * circle.sweep.signum();
                let start = circle.centre + (circle.start - circle.centre).unit() * radius;
                let whole = Self::new(vec![Segment::arc(start, circle.centre, circle.sweep)]);
                (radius > 0.0).then_some(whole).into_iter().collect()
            }
            [first, ..] => {
                // The library's tolerances are absolute, so work near the origin.
                let origin = first.start();
                let loops = self.to_polyline(origin).parallel_offset(distance);
                loops.iter().filter(|each| each.is_closed()).map(|each| Self::from_polyline(each, origin)).collect()
            }
        }
    }

    fn to_polyline(&self, origin: Point) -> Polyline {
        let mut polyline = Polyline::new_closed();
        for segment in &self.segments {
            let sweep = if let Segment::Arc(arc) = segment { arc.sweep } else { 0.0 };
            let pieces = if sweep.abs() > PI { 2 } else { 1 };
            for piece in 0..pieces {
                let start = segment.point_at(f64::from(piece) / 2.0) - origin;
                polyline.add(start.x, start.y, (sweep / f64::from(4 * pieces)).tan());
            }
        }
        polyline
    }

    fn from_polyline(polyline: &Polyline, origin: Point) -> Self {
        let segments = polyline.iter_segments().map(|(from, to)| {
            Segment::from_bulge(origin + Point::new(from.x, from.y), origin + Point::new(to.x, to.y), from.bulge)
        });
        Self::new(segments.filter(|segment| segment.length() > 0.0).collect())
    }
}
