//! Whether the skeleton is cut up before the cut-offs or after them.

use crate::job::{Job, Part, Plate};

/// When the skeleton is cut up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Timing {
    /// The cut-offs would part it from all clamps.
    BeforeCutOffs,
    AfterCutOffs,
}

impl Timing {
    pub(super) fn of(job: &Job, plate: &Plate) -> Self {
        if plate.clamps.is_empty() {
            return Self::AfterCutOffs;
        }
        let loose = job.loose_after(plate, &plate.cut_offs);
        let is_cut_away = |part: &Part| {
            let at = part.pose.apply(job.drawings[part.drawing].region.outline.point_along(0.0));
            loose.iter().any(|piece| piece.contains(at))
        };
        if plate.parts.iter().any(is_cut_away) { Self::BeforeCutOffs } else { Self::AfterCutOffs }
    }
}
