//! Cuts that break up scrap: the skeleton after the parts, and a large slug before its hole.

mod edges;
mod skeleton;
pub(super) mod slug;

use super::strategy::{ContourCuttingStrategy, Visit};
use super::task::CutTask;
use super::{Cut, CutKind, PlateResult, Release};
use crate::geometry::{Contour, Point, Segment};
use crate::job::{Job, Plate};

/// Adds the skeleton cuts to a plan whose parts and cut-offs are done, and findings on the scrap that stays whole.
pub(super) fn finish(
    job: &Job,
    plate: &Plate,
    strategy: &ContourCuttingStrategy,
    visits: &[Visit],
    result: &mut PlateResult,
) {
    let (of_skeleton, of_slugs) =
        (skeleton::add(job, plate, strategy, result), slug::finding(strategy, visits, result));
    result.findings.extend(of_skeleton.into_iter().chain(of_slugs));
}

/// The cuts along `points`, from the first on. The `pieces` are loose when they end.
fn cuts_along(strategy: &ContourCuttingStrategy, kind: CutKind, points: &[Point], pieces: Vec<Contour>) -> Vec<Cut> {
    let task = CutTask::Line { kind, path: Contour::polyline(without_needless_stops(points)) };
    let forwards = task.nearest_start(strategy, points[0]);
    let mut cuts = forwards.map(|start| task.cuts(strategy, &start)).unwrap_or_default();
    if let Some(last) = cuts.last_mut() {
        let after_moves = last.moves.len();
        last.releases = pieces.into_iter().map(|outline| Release { after_moves, part: None, outline }).collect();
    }
    cuts
}

/// A line that runs straight on through a point is one move.
fn without_needless_stops(points: &[Point]) -> Vec<Point> {
    const OFF_THE_LINE: f64 = 0.002;
    let mut kept: Vec<Point> = Vec::new();
    for &point in points {
        match kept[..] {
            [.., last] if last.distance(point) < OFF_THE_LINE => continue,
            [.., before, last] if Segment::line(before, point).distance_to(last) < OFF_THE_LINE => {
                kept.pop();
            }
            _ => {}
        }
        kept.push(point);
    }
    kept
}
