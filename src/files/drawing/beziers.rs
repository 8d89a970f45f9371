//! Bézier curves as lines and arcs.

use super::curves::Spline;
use crate::files::Cause;
use crate::files::limits::Budget;
use crate::geometry::{Point, Segment};

pub(super) fn bezier(points: &[Point], budget: &mut Budget) -> Result<Vec<Segment>, Cause> {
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
