//! That no cut-off runs in metal which an earlier one has set loose.

use super::scene::Scene;
use crate::cutting::{CutKind, Finding};
use crate::geometry::Contour;

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    let (mut findings, mut done) = (Vec::new(), Vec::new());
    for (_, cut) in scene.cuts.iter().filter(|(_, cut)| cut.kind == CutKind::CutOff) {
        let loose = scene.job.loose_after(scene.plate, &done);
        let mut places = cut.moves.iter().flat_map(|each| [0.23, 0.5].map(|share| each.segment.point_at(share)));
        if let Some(at) = places.find(|&at| loose.iter().any(|piece| piece.contains(at))) {
            findings.push(scene.error(None, at, "a cut-off runs in metal that an earlier one has set loose"));
        }
        done.push(Contour::new(cut.moves.iter().map(|each| each.segment).collect()));
    }
    findings
}
