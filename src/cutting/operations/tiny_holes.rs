//! What is done in the place of cutting a tiny hole.

use super::operation::Operation;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::CutKind;
use crate::cutting::shape::site::Site;
use crate::geometry::{Contour, Point, Segment};
use crate::job::HoleTreatment;
use std::collections::BTreeMap;

/// Half the width of a centre mark, in the hole's own, so that drilling takes it away.
const CROSS_ARM: f64 = 0.4;

pub(super) fn of_part(site: &Site, part: usize) -> Vec<Operation> {
    let (placed, mut all) = (&site.geometry.parts[part], Vec::new());
    for hole in &placed.shape.region.holes {
        let arm = || CROSS_ARM * hole.bounds().shorter_side();
        let (kind, halves) = match site.parameters.treatment_of(hole) {
            HoleTreatment::Cut | HoleTreatment::Skip => continue,
            HoleTreatment::Pierce => (CutKind::Pierce, vec![Point::ZERO]),
            HoleTreatment::Mark => (CutKind::Mark, vec![Point::new(arm(), 0.0), Point::new(0.0, arm())]),
        };
        let centre = placed.pose.apply(hole.bounds().centre());
        let line = |half: Point| Contour::new(vec![Segment::line(centre - half, centre + half)]);
        all.extend(halves.into_iter().map(|half| Operation::along(part, kind, vec![line(half)])));
    }
    all
}

/// One for each drawing whose parts will not be as they are drawn.
pub(in crate::cutting) fn findings(site: &Site) -> Vec<Finding> {
    let treatment = site.parameters.feed_rules.tiny_holes.treatment;
    let severity = match treatment {
        HoleTreatment::Cut => return Vec::new(),
        HoleTreatment::Pierce | HoleTreatment::Mark => Severity::Note,
        HoleTreatment::Skip => Severity::Warning,
    };
    let first_parts: BTreeMap<usize, usize> =
        site.parts.iter().enumerate().rev().map(|(index, part)| (part.drawing, index)).collect();
    let finding = |part: usize| {
        let holes = site.drawing(part).region.holes.iter();
        let tiny: Vec<_> = holes.filter(|hole| site.parameters.treatment_of(hole) != HoleTreatment::Cut).collect();
        let at = site.parts[part].pose.apply(tiny.first()?.bounds().centre());
        Some(site.finding(severity, Some(part), at, FindingKind::TinyHoles { count: tiny.len(), treatment }))
    };
    first_parts.into_values().filter_map(finding).collect()
}
