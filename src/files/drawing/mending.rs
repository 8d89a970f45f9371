//! Makes the user's changes on a sketch.

use super::picking::REACH;
use super::sketch::SegmentId;
use super::sketch::{Sketch, Style};
use crate::files::{Cause, WarningKind};
use crate::geometry::{Point, Segment};
use crate::job::{MendAction, Pick, Role};
use std::collections::BTreeSet;

/// Frames are left to the clean-up, which knows the loops.
pub(super) fn apply(sketch: &mut Sketch, actions: &[MendAction]) -> Result<(), Cause> {
    for &action in actions {
        let is_matched = match action {
            MendAction::Role(pick, role) => set_role(sketch, &sketch.picked(pick), role),
            MendAction::Join(from, to) => join(sketch, [from, to])?,
            MendAction::Outline(at) => {
                set_role(sketch, &sketch.picked(Pick::Contour(at)), Role::Cut);
                true
            }
            MendAction::Frame(_) => true,
        };
        if !is_matched {
            sketch.findings.at(action.place(), WarningKind::MendUnmatched("line"));
        }
    }
    Ok(())
}

fn set_role(sketch: &mut Sketch, picked: &BTreeSet<SegmentId>, role: Role) -> bool {
    sketch.restyle(picked, |style| Style { set_role: Some(role), ..style });
    !picked.is_empty()
}

/// The new line looks like the one that it starts from.
fn join(sketch: &mut Sketch, places: [Point; 2]) -> Result<bool, Cause> {
    let snapped = |place: Point| {
        let id = sketch.nearest(place, REACH)?;
        let segment = sketch.segment(id);
        let ends = [segment.start(), segment.end()].into_iter().filter(|end| end.distance(place) <= 2.0 * REACH);
        let end = ends.min_by(|a, b| a.distance(place).total_cmp(&b.distance(place)));
        Some((sketch.strokes[id.0].style, end.unwrap_or(segment.nearest_point(place))))
    };
    let [Some((style, from)), Some((_, to))] = places.map(snapped) else { return Ok(false) };
    sketch.add(style, vec![Segment::line(from, to)], false)?;
    Ok(true)
}
