//! A cut through scrap along straight lines.

use crate::cutting::result::{Cut, CutKind};
use crate::cutting::shape::site::Site;
use crate::geometry::{Contour, Point, Segment};

/// From the first of the `points` on. The `pieces` are loose when it ends.
pub(super) fn cut_along(
    site: &Site,
    kind: CutKind,
    points: &[Point],
    pieces: impl IntoIterator<Item = Contour>,
) -> Cut {
    let mut cut = Cut::along(kind, Contour::polyline(without_needless_stops(points)).segments);
    for outline in pieces {
        cut.release(site.loose_scrap(outline));
    }
    cut
}

/// A line that runs straight on through a point is one move.
pub(super) fn without_needless_stops(points: &[Point]) -> Vec<Point> {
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
