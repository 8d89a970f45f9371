//! The pieces that skeleton cuts set loose. Unlike a part, such a piece may reach the plate's edge.
//!
//! What a clamp holds stays in place. With no clamps, that is the piece at the plate's edge which is cut last.

use super::division::{Division, FLATNESS, PLATE, kerf_lines, region_of, touching_sets};
use super::kerfs::Kerfs;
use super::loose_piece::{Late, LoosePiece};
use super::scene::Scene;
use crate::cutting::result::CutKind;
use crate::geometry::{DisjointSets, polygon};

/// Adds the pieces, and the places where one is cut after it came loose.
pub(super) fn undo(scene: &Scene, kerfs: &Kerfs, pieces: &mut Vec<LoosePiece>, late: &mut Vec<Late>) {
    let kind = |stroke: usize| scene.cuts[kerfs.strokes[stroke].cut].1.kind;
    let Some(first) = (0..kerfs.strokes.len()).find(|&stroke| kind(stroke) == CutKind::Skeleton) else { return };
    let mut strokes = touching_sets(kerfs, |_| true);
    strokes.retain(|set| set.iter().any(|&stroke| matches!(kind(stroke), CutKind::Skeleton | CutKind::CutOff)));
    let mut strokes = strokes.concat();
    strokes.sort_unstable();

    let sheet = scene.plate.shape.rings(FLATNESS);
    let slots = polygon::stroked(&kerf_lines(kerfs, &strokes), 2.0 * kerfs.half_width).concat();
    let shapes = polygon::difference(&sheet, &slots);
    let division = Division::of(kerfs, &strokes, &shapes);
    let reaches_edge = |piece: usize| shapes[piece - 1].concat().into_iter().any(|at| scene.is_on_edge(at));

    // Here the number of the plate stands for all that is held, and as a side for what is off the plate.
    let mut sets = DisjointSets::new(1 + shapes.len());
    let zones = scene.plate.clamps.iter().map(|zone| zone.intersection(scene.plate.shape.bounds()));
    let clamped: Vec<usize> =
        zones.filter(|zone| !zone.is_empty()).map(|zone| division.piece_at(zone.centre())).collect();
    for &piece in clamped.iter() {
        sets.join(PLATE, piece);
    }
    let mut has_anchor = clamped.iter().any(|&piece| piece != PLATE);

    let (mut met, mut freed_by, mut in_loose) = (Vec::new(), vec![None; 1 + shapes.len()], Vec::new());
    let undone = &strokes[strokes.partition_point(|&stroke| stroke < first)..];
    for cut in undone.chunk_by(|&a, &b| kerfs.strokes[a].cut == kerfs.strokes[b].cut).rev() {
        let position = kerfs.strokes[cut[0]].cut;
        let mut partings: Vec<_> = cut.iter().flat_map(|&stroke| division.partings(stroke)).collect();
        partings.retain(|parting| !parting.sides.contains(&PLATE));
        let sides = || partings.iter().flat_map(|parting| parting.sides);
        if !has_anchor && let Some(anchor) = sides().find(|&piece| reaches_edge(piece)) {
            has_anchor = true;
            sets.join(PLATE, anchor);
        }
        met.extend(sides().filter(|&piece| !sets.are_joined(PLATE, piece)));
        for parting in partings.iter() {
            sets.join(parting.sides[0], parting.sides[1]);
        }
        for piece in met.extract_if(.., |piece| sets.are_joined(PLATE, *piece)) {
            freed_by[piece] = Some(position);
        }
        let loose = partings.iter().filter(|parting| !sets.are_joined(PLATE, parting.sides[0]));
        in_loose.extend(loose.flat_map(|parting| parting.sides.map(|side| (position, parting.at, side))));
    }
    // These were never held while the skeleton was cut.
    for piece in met {
        freed_by[piece] = Some(kerfs.strokes[first].cut.saturating_sub(1));
    }

    let mut numbers = vec![None; freed_by.len()];
    for (piece, shape) in (1..).zip(&shapes) {
        if let Some(position) = freed_by[piece]
            && !LoosePiece::is_crumb(&shape[0])
        {
            numbers[piece] = Some(pieces.len());
            pieces.push(LoosePiece { is_of_skeleton: true, ..LoosePiece::of(&region_of(shape), position, 0.0) });
        }
    }
    late.extend(in_loose.into_iter().filter_map(|(position, at, side)| Some((position, at, numbers[side]?))));
}
