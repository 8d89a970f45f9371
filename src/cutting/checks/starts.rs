//! How the cuts of groups begin: in a kerf that is really open, and away from what is loose.

use super::kerfs::Kerfs;
use super::loose::LoosePieces;
use super::scene::Scene;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::{FindingKind, Piece};
use crate::cutting::result::{CutKind, MoveKind};
use crate::geometry::Bounds;

pub(super) fn findings(scene: &Scene, kerfs: &Kerfs, pieces: &LoosePieces) -> Vec<Finding> {
    // A lone part's pierce may be as near to its neighbour as the spacing puts it.
    let between_parts = scene.job.spacing_of(scene.plate) - scene.parameters.kerf;
    let clearance = scene.job.machine.head_clearance.min(between_parts) - 2.0 * TOLERANCE;
    let mut findings = Vec::new();
    for (position, &(part, cut)) in scene.cuts.iter().enumerate() {
        let at = cut.pierce();
        if cut.starts_in_kerf && kerfs.first_through(at).is_none_or(|stroke| kerfs.strokes[stroke].cut >= position) {
            findings.push(scene.error(part, at, FindingKind::KerfNotOpen));
        }
        if cut.compensation.is_some() && cut.moves.iter().any(|each| each.kind == MoveKind::Shared) {
            findings.push(scene.error(part, at, FindingKind::CompensationOnSharedSpan));
        }
        if cut.kind != CutKind::Group || !cut.starts_in_kerf {
            continue;
        }
        let area = Bounds::of([at]).grown(clearance.max(0.0));
        let near = pieces.before(position, |bounds| bounds.meets(&area)).filter(|piece| !piece.drops_clear(scene));
        let nearest =
            near.map(|piece| (piece.area.edge_distance(at, clearance), piece)).min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((distance, piece)) = nearest.filter(|(distance, _)| *distance < clearance) {
            // A hole may lie nearer to its part's edge than any start along that edge can keep from it.
            let is_grave = distance < super::GRAVE_SHARE * clearance && !matches!(piece.name(scene), Piece::SlugOf(_));
            let severity = if is_grave { Severity::Error } else { Severity::Warning };
            let kind = FindingKind::LandsBeside(piece.name(scene));
            findings.push(scene.finding(severity, part, at, kind));
        }
    }
    findings
}
