//! Arcs whose two angles are equal. Some programs show nothing for one, and others a whole circle.

use crate::files::drawing::sketch::Sketch;
use crate::files::{Cause, WarningKind};
use crate::geometry::{Bounds, BoxIndex, Segment};

/// Such an arc as a whole circle.
pub(super) struct UnsweptArc {
    pub(super) style: usize,
    pub(super) circle: Vec<Segment>,
}

/// One at the end of another line is a speck in a contour. One that stands alone is a circle.
pub(super) fn add(arcs: Vec<UnsweptArc>, sketch: &mut Sketch) -> Result<(), Cause> {
    const REACH: f64 = 0.1;
    if arcs.is_empty() {
        return Ok(());
    }
    let segments = sketch.strokes.iter().flat_map(|stroke| &stroke.contour.segments);
    let ends = BoxIndex::new(segments.flat_map(|each| [each.start(), each.end()]).map(|end| Bounds::of([end])));
    for UnsweptArc { style, circle } in arcs {
        let Some(start) = circle.first().map(Segment::start) else { continue };
        let is_speck = circle.iter().map(Segment::length).sum::<f64>() < REACH
            || ends.meeting(Bounds::of([start]).grown(REACH)).next().is_some();
        if is_speck {
            sketch.findings.at(start, WarningKind::Speck);
        } else {
            sketch.add(style, circle, false)?;
            sketch.findings.at(start, WarningKind::WholeTurnAssumed);
        }
    }
    Ok(())
}
