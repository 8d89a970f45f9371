//! That no cut-off runs in metal which an earlier one has set loose.

use super::scene::Scene;
use crate::cutting::findings::finding::Finding;
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::CutKind;
use crate::geometry::Contour;

/// The shares of a move at which it is tested. One may lie in the kerf of a cut that ends there.
const PROBES: [f64; 2] = [0.23, 0.5];

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    let (mut findings, mut done) = (Vec::new(), Vec::new());
    for (_, cut) in scene.cuts.iter().filter(|(_, cut)| cut.kind == CutKind::CutOff) {
        let loose = scene.job.loose_after(scene.plate, &done);
        let mut places = cut.moves.iter().flat_map(|each| PROBES.map(|share| each.segment.point_at(share)));
        if let Some(at) = places.find(|&at| loose.iter().any(|piece| piece.contains(at))) {
            findings.push(scene.error(None, at, FindingKind::CutOffInLooseMetal));
        }
        done.push(Contour::new(cut.moves.iter().map(|each| each.segment).collect()));
    }
    findings
}
