//! The lines and arcs of an SVG path.

use crate::files::drawing::curves::Spline;
use crate::files::limits::Budget;
use crate::files::{Cause, limits};
use crate::geometry::{Point, Segment};
use usvg::tiny_skia_path::{self, PathSegment};

/// One list for each subpath. With `closes`, each ends where it began.
pub(super) fn subpaths(
    path: &usvg::Path,
    place: impl Fn(tiny_skia_path::Point) -> Point,
    closes: bool,
    budget: &mut Budget,
) -> Result<Vec<Vec<Segment>>, Cause> {
    let (mut start, mut at, mut segments, mut subpaths) = (Point::ZERO, Point::ZERO, Vec::new(), Vec::new());
    let mut vertices = Budget::new(limits::VERTICES);
    for step in path.data().segments().map(Some).chain([None]) {
        let controls = match step {
            Some(PathSegment::LineTo(to)) => vec![at, place(to)],
            Some(PathSegment::QuadTo(control, to)) => vec![at, place(control), place(to)],
            Some(PathSegment::CubicTo(first, second, to)) => vec![at, place(first), place(second), place(to)],
            Some(PathSegment::Close) => vec![at, start],
            Some(PathSegment::MoveTo(_)) | None => {
                if closes && segments.len() > 1 {
                    segments.push(Segment::line(at, start));
                }
                subpaths.extend(Some(std::mem::take(&mut segments)).filter(|segments| !segments.is_empty()));
                if let Some(PathSegment::MoveTo(to)) = step {
                    (start, at) = (place(to), place(to));
                }
                continue;
            }
        };
        controls.iter().try_for_each(|point| limits::check_point(*point))?;
        at = controls[controls.len() - 1];
        let pieces = bezier(&controls, budget)?;
        vertices.spend(pieces.len())?;
        segments.extend(pieces);
    }
    Ok(subpaths)
}

fn bezier(points: &[Point], budget: &mut Budget) -> Result<Vec<Segment>, Cause> {
    if let &[from, to] = points {
        return Ok(vec![Segment::line(from, to)]);
    }
    if let Some(arc) = points.try_into().ok().and_then(arc_behind) {
        return Ok(vec![arc]);
    }
    let controls: Vec<_> = points.iter().map(|&point| (point, 1.0)).collect();
    let knots = [vec![0.0; points.len()], vec![1.0; points.len()]].concat();
    Spline { degree: points.len() - 1, controls: &controls, knots: &knots }.segments(budget)
}

/// The arc that a cubic stands for, if its handles are those with which arcs are drawn.
fn arc_behind([from, first, second, to]: [Point; 4]) -> Option<Segment> {
    /// Of the chord: programs round the handles' length, and differ in its fourth digit.
    const HANDLE_SLACK: f64 = 4e-4;
    const WIDEST_SWEEP: f64 = 2.2;
    let (leaving, arriving) = (first - from, to - second);
    let sweep = leaving.angle_to(arriving);
    // The nearest quarter turn, where rounding alone keeps it from being one.
    let quarter = std::f64::consts::FRAC_PI_2.copysign(sweep);
    let sweep = if (sweep - quarter).abs() < HANDLE_SLACK { quarter } else { sweep };
    let segment = Segment::from_bulge(from, to, (sweep / 4.0).tan());
    let Segment::Arc(arc) = segment else { return None };
    let handle = 4.0 / 3.0 * (sweep.abs() / 4.0).tan() * arc.radius();
    let slack = HANDLE_SLACK * from.distance(to) * sweep.abs().min(1.0);
    let is_arc = leaving.distance(segment.tangent_at(0.0) * handle) <= slack
        && arriving.distance(segment.tangent_at(1.0) * handle) <= slack;
    (is_arc && sweep.abs() <= WIDEST_SWEEP).then_some(segment)
}
