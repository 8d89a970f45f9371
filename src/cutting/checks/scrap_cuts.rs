//! Where skeleton and slug cuts may run, and that the head lands clear of loose pieces for them.

use super::Fault;
use super::loose::LoosePieces;
use super::scene::Scene;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::Finding;
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::{Cut, CutKind};
use crate::geometry::{Bounds, IndexedRegion};

pub(super) fn findings(scene: &Scene, pieces: &LoosePieces) -> Vec<Finding> {
    let is_in_scrap = |position: usize| scene.cuts[position].1.kind.breaks_up_scrap();
    let has_skeleton_cuts = scene.cuts.iter().any(|(_, cut)| cut.kind == CutKind::Skeleton);
    let remnants = if has_skeleton_cuts { scene.job.remnants(scene.plate) } else { Vec::new() };
    let remnants: Vec<IndexedRegion> = remnants.iter().map(IndexedRegion::new).collect();
    let mut findings = Vec::new();
    for (position, &(part, cut)) in scene.cuts.iter().enumerate() {
        let misplaced = match cut.kind {
            CutKind::Skeleton => in_remnant(&remnants, cut),
            CutKind::SlugCut => outside_slug(scene, part, cut),
            CutKind::CutOff if has_skeleton_cuts => None,
            _ if position > 0 && is_in_scrap(position - 1) => None,
            _ => continue,
        };
        let fault = misplaced.or_else(|| landing(scene, pieces, position, is_in_scrap));
        findings.extend(fault.map(|(at, kind)| scene.error(part, at, kind)));
    }
    findings
}

fn in_remnant(remnants: &[IndexedRegion], cut: &Cut) -> Option<Fault> {
    let in_one =
        |remnant: &IndexedRegion| cut.moves.iter().find_map(|each| remnant.deep_inside(&each.segment, TOLERANCE));
    Some((remnants.iter().find_map(in_one)?, FindingKind::SkeletonCutInRemnant))
}

/// The beam's own check keeps it from crossing the part, so one point tells.
fn outside_slug(scene: &Scene, part: Option<usize>, cut: &Cut) -> Option<Fault> {
    let is_within = part.is_some_and(|part| {
        let at = scene.plate.parts[part].pose.inverse().apply(cut.pierce());
        scene.drawing(part).region.holes.iter().any(|hole| hole.contains(at))
    });
    (!is_within).then(|| (cut.pierce(), FindingKind::SlugCutOutsideHole))
}

/// A cut through scrap lands clear of all that is loose, and a cut after it clear of what such cuts have freed.
fn landing(scene: &Scene, pieces: &LoosePieces, position: usize, is_in_scrap: impl Fn(usize) -> bool) -> Option<Fault> {
    let at = scene.cuts[position].1.pierce();
    let clearance = (scene.job.machine.head_clearance - 2.0 * TOLERANCE).max(0.0);
    let area = Bounds::of([at]).grown(clearance);
    let piece = pieces.before(position, |bounds| bounds.meets(&area)).find(|piece| {
        (is_in_scrap(position) || is_in_scrap(piece.freed_by))
            && (piece.area.contains(at) || piece.area.edge_distance(at, clearance) < clearance)
            && !piece.drops_clear(scene)
    })?;
    Some((at, FindingKind::LandsBeside(piece.name(scene))))
}
