//! What is done in the place of cutting a tiny hole.

use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::CutTask;
use crate::cutting::{CutKind, Finding, FindingKind, Severity};
use crate::geometry::{Contour, Point, Pose, Segment};
use crate::job::HoleTreatment;
use std::collections::BTreeMap;

/// Half the width of a centre mark, in the hole's own, so that drilling takes it away.
const CROSS_ARM: f64 = 0.4;

/// `None` for a hole that is to be cut. The hole is in its drawing's frame.
pub(in crate::cutting) fn tasks(
    hole: &Contour,
    pose: &Pose,
    strategy: &ContourCuttingStrategy,
) -> Option<Vec<CutTask>> {
    let (centre, arm) = (pose.apply(hole.bounds().centre()), CROSS_ARM * hole.bounds().shorter_side());
    let line = |kind, half: Point| CutTask::Line {
        kind,
        path: Contour::new(vec![Segment::line(centre - half, centre + half)]),
    };
    match strategy.parameters.treatment_of(hole) {
        HoleTreatment::Cut => None,
        HoleTreatment::Pierce => Some(vec![line(CutKind::Pierce, Point::ZERO)]),
        HoleTreatment::Mark => {
            Some(vec![line(CutKind::Mark, Point::new(arm, 0.0)), line(CutKind::Mark, Point::new(0.0, arm))])
        }
        HoleTreatment::Skip => Some(Vec::new()),
    }
}

/// One for each drawing whose parts will not be as they are drawn.
pub(in crate::cutting) fn findings(strategy: &ContourCuttingStrategy) -> Vec<Finding> {
    let treatment = strategy.parameters.feed_rules.tiny_holes.treatment;
    let severity = match treatment {
        HoleTreatment::Cut => return Vec::new(),
        HoleTreatment::Pierce | HoleTreatment::Mark => Severity::Note,
        HoleTreatment::Skip => Severity::Warning,
    };
    let first_parts: BTreeMap<usize, usize> =
        strategy.parts.iter().enumerate().rev().map(|(index, part)| (part.drawing, index)).collect();
    let finding = |part: usize| {
        let holes = strategy.drawing(part).region.holes.iter();
        let tiny: Vec<_> = holes.filter(|hole| strategy.parameters.treatment_of(hole) != HoleTreatment::Cut).collect();
        let at = strategy.parts[part].pose.apply(tiny.first()?.bounds().centre());
        Some(strategy.finding(severity, Some(part), at, FindingKind::TinyHoles { count: tiny.len(), treatment }))
    };
    first_parts.into_values().filter_map(finding).collect()
}
