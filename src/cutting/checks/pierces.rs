//! A cut that starts with no dwell has had its pierce, and each tiny hole gets what the parameter set says.

use super::scene::Scene;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::Finding;
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::CutKind;
use crate::geometry::{Bounds, BoxIndex, Point};
use crate::job::HoleTreatment;
use std::cell::LazyCell;

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    let middles = scene.cuts.iter().enumerate().filter_map(|(position, (_, cut))| {
        let middle = cut.pierce().lerp(cut.end(), 0.5);
        matches!(cut.kind, CutKind::Pierce | CutKind::Mark).then(|| ((position, cut.kind), Bounds::of([middle])))
    });
    // Most plans have neither pre-pierces nor tiny holes.
    let middles = LazyCell::new(|| BoxIndex::of(middles.collect()));
    let is_made = |kind: CutKind, at: Point, before: usize| {
        middles.meeting(Bounds::of([at]).grown(TOLERANCE)).any(|(position, made)| made == kind && position < before)
    };
    let mut findings = Vec::new();
    for (position, &(part, cut)) in scene.cuts.iter().enumerate() {
        if cut.is_pre_pierced && !is_made(CutKind::Pierce, cut.pierce(), position) {
            findings.push(scene.error(part, cut.pierce(), FindingKind::PierceMissing));
        }
    }
    for (index, part) in scene.plate.parts.iter().enumerate() {
        for hole in &scene.region(index).holes {
            let (kind, missed) = match scene.parameters.treatment_of(hole) {
                HoleTreatment::Pierce => (CutKind::Pierce, FindingKind::TinyHoleMissed(HoleTreatment::Pierce)),
                HoleTreatment::Mark => (CutKind::Mark, FindingKind::TinyHoleMissed(HoleTreatment::Mark)),
                HoleTreatment::Cut | HoleTreatment::Skip => continue,
            };
            let at = part.pose.apply(hole.bounds().centre());
            findings.extend((!is_made(kind, at, usize::MAX)).then(|| scene.error(Some(index), at, missed)));
        }
    }
    findings
}
