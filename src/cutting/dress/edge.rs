//! Where a cut-off or a skeleton cut meets the plate's edge. Plates come oversize, and a capacitive head dives there.

use crate::cutting::result::{Cut, CutKind, Move};
use crate::cutting::shape::site::Site;
use crate::geometry::{Point, Segment};

/// An end of a move that is this near to the edge lies on it.
const ON_EDGE: f64 = 0.05;

/// The beam runs on past the edge, and the head holds its height near it.
pub(super) fn run_out(site: &Site, cut: &mut Cut) {
    if !matches!(cut.kind, CutKind::CutOff | CutKind::Skeleton) {
        return;
    }
    let old = cut.moves.clone();
    let is_on_edge = |point| site.geometry.sheet.edge_distance(point, ON_EDGE) < ON_EDGE;
    cut.replace_moves(|index, each, moves| {
        let (line, is_last) = (each.segment, index + 1 == old.len());
        // Where the beam turns back, it comes from the place that it ran out to.
        let start = moves.last().map_or(line.start(), |before: &Move| before.segment.end());
        let turns_back = || old[index + 1].segment.tangent_at(0.0).dot(line.tangent_at(1.0)) < -0.999;
        let runs_out = is_on_edge(line.end()) && (is_last || turns_back());
        let Segment::Line(_) = line else { return moves.push(each) };
        let end = if runs_out { beyond(site, &line) } else { line.end() };
        let held = site.machine.edge_inset.min(line.length());
        let from = if index > 0 && is_on_edge(line.start()) { held } else { 0.0 };
        let to = (line.length() - if runs_out { held } else { 0.0 }).max(from);
        let inner = |along: f64, outer: Point, is_held: bool| {
            if is_held { line.point_at(along / line.length()) } else { outer }
        };
        let stops = [start, inner(from, start, from > 0.0), inner(to, end, runs_out && held > 0.0), end];
        for (piece, ends) in stops.windows(2).enumerate().filter(|(_, ends)| ends[0].distance(ends[1]) > 1e-6) {
            moves.push(Move { segment: Segment::line(ends[0], ends[1]), holds_height: piece != 1, ..each });
        }
    });
}

/// Where a line that ends on the edge goes on to, as far as it stays clear of clamps and of other metal.
fn beyond(site: &Site, line: &Segment) -> Point {
    let half_kerf = site.parameters.kerf / 2.0;
    let ends =
        [site.machine.edge_overrun.max(half_kerf), half_kerf].map(|length| line.end() + line.tangent_at(1.0) * length);
    let is_clear = |end: &Point| {
        let past = Segment::line(line.end(), *end);
        site.geometry.stock_misfit(&past, f64::MAX).is_none()
            && site.geometry.sheet.deep_inside(&past, ON_EDGE).is_none()
    };
    ends.into_iter().find(is_clear).unwrap_or(line.end())
}
