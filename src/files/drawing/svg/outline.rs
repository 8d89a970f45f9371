//! The lines and arcs of an SVG path.

use crate::files::drawing::beziers::bezier;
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
