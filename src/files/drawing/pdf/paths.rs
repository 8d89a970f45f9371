//! The lines and arcs of a PDF path.

use crate::files::Cause;
use crate::files::drawing::beziers::bezier;
use crate::files::limits::{self, Budget};
use crate::geometry::{Contour, Point, Segment};
use kurbo::{Affine, BezPath, PathEl};

/// Printer drivers put their points on a grid about this coarse, in millimetres of paper.
const GRID: f64 = 0.03;

pub(super) fn point(point: kurbo::Point) -> Point {
    Point::new(point.x, point.y)
}

/// One list for each subpath. With `closes`, each ends where it began. `scale` is the millimetres to one of paper.
pub(super) fn subpaths(
    path: &BezPath,
    transform: Affine,
    closes: bool,
    scale: f64,
    budget: &mut Budget,
) -> Result<Vec<Vec<Segment>>, Cause> {
    let place = |each: kurbo::Point| point(transform * each);
    let (mut start, mut at, mut segments, mut subpaths) = (Point::ZERO, Point::ZERO, Vec::<Segment>::new(), Vec::new());
    for step in path.elements().iter().map(Some).chain([None]) {
        let controls = match step.copied() {
            Some(PathEl::LineTo(to)) => vec![at, place(to)],
            Some(PathEl::QuadTo(control, to)) => vec![at, place(control), place(to)],
            Some(PathEl::CurveTo(first, second, to)) => vec![at, place(first), place(second), place(to)],
            Some(PathEl::ClosePath) => vec![at, start],
            next => {
                if closes && segments.len() > 1 {
                    segments.push(Segment::line(at, start));
                }
                segments.retain(|segment| segment.length() > 1e-6);
                if !segments.is_empty() {
                    let contour = Contour::new(std::mem::take(&mut segments));
                    subpaths.push(circle_behind(&contour, GRID * scale).unwrap_or(contour).segments);
                }
                if let Some(PathEl::MoveTo(to)) = next {
                    (start, at) = (place(to), place(to));
                }
                continue;
            }
        };
        controls.iter().try_for_each(|point| limits::check_point(*point))?;
        at = controls[controls.len() - 1];
        budget.spend(1)?;
        segments.extend(bezier(&controls, budget)?);
    }
    Ok(subpaths)
}

/// A PDF has no circles, only curves or polygons that stand for them.
fn circle_behind(contour: &Contour, slack: f64) -> Option<Contour> {
    const FEWEST_SIDES: usize = 16;
    let is_polygon = contour.segments.iter().all(|segment| matches!(segment, Segment::Line(_)));
    if !contour.closes_within(slack) || (is_polygon && contour.segments.len() < FEWEST_SIDES) {
        return None;
    }
    let along: &[f64] = if is_polygon { &[0.0] } else { &[0.0, 0.25, 0.5, 0.75] };
    let points =
        Vec::from_iter(contour.segments.iter().flat_map(|segment| along.iter().map(|&at| segment.point_at(at))));
    let mut centre = contour.bounds().centre();
    let mean_radius =
        |centre: Point| points.iter().map(|point| point.distance(centre)).sum::<f64>() / points.len() as f64;
    for _ in 0..8 {
        let radius = mean_radius(centre);
        let pull = points
            .iter()
            .fold(Point::ZERO, |sum, &point| sum + (point - centre).unit() * (point.distance(centre) - radius));
        centre += pull * (1.5 / points.len() as f64);
    }
    let radius = mean_radius(centre);
    let slack = slack.min(0.04 * radius) + 3e-4 * radius;
    let has_short_sides = !is_polygon || contour.segments.iter().all(|side| side.length() < 0.5 * radius);
    (has_short_sides && points.iter().all(|point| (point.distance(centre) - radius).abs() <= slack))
        .then(|| Contour::circle(centre, radius))
}
