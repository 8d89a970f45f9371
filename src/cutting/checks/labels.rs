//! Every label of the job is etched, and lies on its own part's metal.

use super::ON_PATH;
use super::scene::Scene;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::Finding;
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::CutKind;
use crate::geometry::{Contour, Point, Segment};
use crate::job::PartLabel;

pub(super) fn findings(scene: &Scene, labels: &[PartLabel]) -> Vec<Finding> {
    if labels.is_empty() {
        return Vec::new();
    }

    let mut etched = vec![Vec::new(); scene.plate.parts.len()];
    for &(part, cut) in scene.cuts.iter().filter(|(_, cut)| cut.kind == CutKind::Mark) {
        if let Some(part) = part {
            etched[part].extend(cut.moves.iter().map(|each| each.segment));
        }
    }
    let mut findings = Vec::new();
    for (part, (each, moves)) in labels.iter().zip(etched).enumerate() {
        let Some(label) = &each.label else { continue };
        let strokes = &label.strokes(&scene.plate.parts[part].pose);
        findings.extend(missed(strokes, &moves).map(|at| scene.error(Some(part), at, FindingKind::LabelMissed)));
        findings
            .extend(off_metal(scene, part, strokes).map(|at| scene.error(Some(part), at, FindingKind::LabelOffPart)));
    }
    findings
}

fn missed(strokes: &[Contour], moves: &[Segment]) -> Option<Point> {
    // The search goes outwards from the last hit, as a label is etched in the order of its strokes, or nearly.
    let mut last = 0_usize;
    let is_missed = |&at: &Point| {
        let mut outwards = (0..moves.len()).flat_map(|step| [last + step, last.wrapping_sub(step + 1)]);
        let found = outwards.find(|&index| moves.get(index).is_some_and(|each| each.distance_to(at) <= ON_PATH));
        last = found.unwrap_or(last);
        found.is_none()
    };
    let pieces = strokes.iter().flat_map(|stroke| &stroke.segments);
    pieces.flat_map(|piece| [piece.start(), piece.point_at(0.5), piece.end()]).find(is_missed)
}

fn off_metal(scene: &Scene, part: usize, strokes: &[Contour]) -> Option<Point> {
    let pose = scene.plate.parts[part].pose;
    let strays = |stroke: &Contour| {
        let (metal, own) = (scene.metal(part), stroke.placed(&pose.inverse()));
        let start = Some(own.segments.first()?.start()).filter(|&start| !metal.contains(start));
        start.or_else(|| own.segments.iter().find_map(|piece| metal.edge_within(piece, TOLERANCE)))
    };
    strokes.iter().find_map(strays).map(|at| pose.apply(at))
}
