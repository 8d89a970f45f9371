//! Gives etch marks, slits and guide lines to the parts that they lie on.

use super::graph::LineGraph;
use super::heal::healed;
use super::{ARC_TOLERANCE, WELD, Work};
use crate::files::drawing::meetings;
use crate::files::drawing::sketch::{Ink, Sketch, Stroke};
use crate::files::{Cause, WarningKind};
use crate::geometry::{BoxIndex, Contour, IndexedRegion, Segment};
use crate::job::{Drawing, Role};
use std::cell::OnceCell;
use std::sync::Arc;

/// The lines of these strokes, joined up. Those that close are contours like any other.
pub(super) fn closed_and_open<'a>(
    strokes: impl Iterator<Item = &'a Stroke>,
    work: &mut Work,
) -> Result<(Vec<Stroke>, Vec<Stroke>), Cause> {
    let mut strokes = strokes.peekable();
    let Some(style) = strokes.peek().map(|first| first.style) else { return Ok(Default::default()) };
    let segments: Vec<Segment> = strokes.flat_map(|stroke| &stroke.contour.segments).copied().collect();
    let joined = chained(&segments, work)?.into_iter().map(|contour| Stroke { style, contour, is_polyline: true });
    Ok(joined.partition(|stroke| stroke.contour.is_closed()))
}

/// What sticks out of a part is cut off, since in a nest it would mark the neighbour.
pub(super) fn attach<'a>(
    strokes: impl Iterator<Item = &'a Stroke>,
    role: Role,
    sketch: &Sketch,
    parts: &mut [Drawing],
    work: &mut Work,
) -> Result<(), Cause> {
    let inked = |stroke: &'a Stroke| stroke.contour.segments.iter().map(|segment| (*segment, sketch.ink(stroke)));
    let segments: Vec<(Segment, Ink)> = strokes.flat_map(inked).collect();
    if segments.is_empty() || parts.is_empty() {
        return Ok(());
    }
    let index = BoxIndex::new(parts.iter().map(|part| part.region.bounds()));
    let metals: Vec<OnceCell<IndexedRegion>> = vec![OnceCell::new(); parts.len()];
    let mut on_parts = vec![Vec::new(); parts.len()];
    let mut is_text_off = false;
    for (segment, ink) in segments {
        let near = index.meeting_in_order(segment.bounds().grown(WELD));
        work.near_pairs.spend(near.len())?;
        let mut kept = 0.0;
        for part in near {
            let pieces =
                meetings::pieces_within(&segment, metals[part].get_or_init(|| IndexedRegion::new(&parts[part].region)));
            work.near_pairs.spend(10 * pieces.len())?;
            kept += pieces.iter().map(Segment::length).sum::<f64>();
            on_parts[part].extend(pieces);
        }
        // Centre lines and the slits of a hinge are meant to stick out.
        let is_off = kept == 0.0 || (role == Role::Etch && kept < segment.length() - work.doubled);
        // One finding will do for a run of letters.
        if is_off && !(is_text_off && ink == Ink::Lettering) {
            work.findings.at(segment.point_at(0.5), WarningKind::OffTheParts(role));
        }
        is_text_off = is_off && ink == Ink::Lettering;
    }
    for (part, pieces) in parts.iter_mut().zip(on_parts).filter(|(_, pieces)| !pieces.is_empty()) {
        let lines = match role {
            Role::Etch => &mut part.marks,
            Role::Slit => &mut part.slits,
            _ => &mut part.guides,
        };
        Arc::make_mut(lines).extend(chained(&pieces, work)?);
    }
    Ok(())
}

/// Fewer and longer lines save the head a start for each.
fn chained(segments: &[Segment], work: &mut Work) -> Result<Vec<Contour>, Cause> {
    let graph = LineGraph::new(segments, work)?;
    let contours =
        graph.chains().into_iter().map(|chain| healed(graph.drawn(&chain), graph.is_ring(&chain), work.findings));
    Ok(contours
        .map(|contour| contour.with_arcs_restored(ARC_TOLERANCE))
        .filter(|contour| !contour.segments.is_empty())
        .collect())
}
