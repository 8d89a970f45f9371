//! A slit cut runs along a slit of its drawing, and no slit divides its part.

use super::scene::Scene;
use crate::cutting::{CutKind, Finding, TOLERANCE};
use crate::geometry::{Bounds, BoxIndex, Point, Segment};
use std::collections::BTreeMap;

pub(super) fn findings(scene: &Scene) -> Vec<Finding> {
    const ON_SLIT: f64 = 1.5 * TOLERANCE;
    let (mut findings, mut drawn) = (Vec::new(), BTreeMap::<usize, BoxIndex<Segment>>::new());
    for &(part, cut) in scene.cuts.iter().filter(|(_, cut)| cut.kind == CutKind::Slit) {
        let Some(index) = part else { continue };
        let (part, drawing) = (&scene.plate.parts[index], scene.drawing(index));
        let slits = drawn.entry(part.drawing).or_insert_with(|| {
            let piece = drawing.piece_cut_off_by_slits(scene.parameters.kerf).map(|at| part.pose.apply(at));
            findings.extend(piece.map(|at| scene.error(Some(index), at, "slits cut a piece off the part")));
            BoxIndex::of(
                drawing.slits.iter().flat_map(|slit| &slit.segments).map(|each| (*each, each.bounds())).collect(),
            )
        });
        let strays = |at: &Point| {
            let at = part.pose.inverse().apply(*at);
            slits.meeting(Bounds::of([at]).grown(ON_SLIT)).all(|slit| slit.distance_to(at) > ON_SLIT)
        };
        let mut places = cut.moves.iter().flat_map(|each| [0.0, 0.5, 1.0].map(|at| each.segment.point_at(at)));
        findings.extend(places.find(strays).map(|at| scene.error(Some(index), at, "a slit leaves its line")));
    }
    findings
}
