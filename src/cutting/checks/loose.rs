//! Which pieces come loose and when, from the kerfs alone, and whether anything is cut in one afterwards.

use super::division::{Division, touching_sets};
use super::kerfs::{KerfStroke, Kerfs};
use super::loose_piece::{CRUMB_WIDTH, just_inside};
use super::loose_piece::{Late, LoosePiece};
use super::scene::Scene;
use super::skeleton;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::Finding;
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::{CutKind, MoveKind};

use crate::geometry::{Bounds, BoxIndex, Contour, Point};
use crate::job::ContourType;

/// A ring of kerf that is shorter than this, and than eight kerfs more, holds only a crumb.
const SHORTEST_RING: f64 = 1.0;

pub(super) struct LoosePieces {
    pieces: Vec<LoosePiece>,
    index: BoxIndex,
    late: Vec<Late>,
}

impl LoosePieces {
    pub fn new(scene: &Scene, kerfs: &Kerfs) -> Self {
        let (mut pieces, mut late) = (Vec::new(), Vec::new());
        for strokes in touching_sets(kerfs, |cut| scene.cuts[cut].1.kind != CutKind::Skeleton) {
            let is_outline =
                scene.cuts[kerfs.strokes[strokes[0]].cut].1.kind == CutKind::Contour(ContourType::External);
            // However the kerf of a hole runs into itself, all within it is loose when its cut ends.
            match lone_loop(kerfs, &strokes) {
                Some(ring) if !is_outline || !meets_itself(kerfs, &strokes) => {
                    let rings = corner_slugs(kerfs, &strokes).chain([ring]);
                    let cut = kerfs.strokes[strokes[0]].cut;
                    pieces.extend(rings.map(|ring| LoosePiece::new(ring, cut, kerfs.half_width)));
                }
                _ => Division::new(kerfs, &strokes).undo(&mut pieces, &mut late),
            }
        }
        skeleton::undo(scene, kerfs, &mut pieces, &mut late);
        Self { index: BoxIndex::new(pieces.iter().map(|piece| piece.area.bounds())), pieces, late }
    }

    /// The pieces that are loose before the cut at this position, and whose boxes pass a test.
    pub fn before(&self, position: usize, test: impl Fn(&Bounds) -> bool) -> impl Iterator<Item = &LoosePiece> {
        self.index.passing(test).map(|index| &self.pieces[index]).filter(move |piece| piece.freed_by < position)
    }
}

pub(super) fn findings(scene: &Scene, pieces: &LoosePieces) -> Vec<Finding> {
    let mut faults: Vec<_> =
        pieces.late.iter().map(|&(position, at, piece)| (position, at, &pieces.pieces[piece])).collect();
    for (position, (_, cut)) in scene.cuts.iter().enumerate() {
        faults.extend(cut.moves.iter().find_map(|each| {
            let bounds = each.segment.bounds();
            let mut near = pieces.before(position, |piece| piece.meets(&bounds));
            near.find_map(|piece| Some((position, piece.area.deep_inside(&each.segment, TOLERANCE)?, piece)))
        }));
    }
    faults.sort_by_key(|(position, ..)| *position);
    faults.dedup_by_key(|(position, ..)| *position);
    let error = |(position, at, piece): (usize, Point, &LoosePiece)| {
        let kind = FindingKind::CutInLoosePiece(piece.name(scene));
        scene.error(scene.cuts[position].0, at, kind)
    };
    faults
        .into_iter()
        .map(error)
        .chain(scene.held_parts.iter().filter_map(|&part| not_held(scene, pieces, part)))
        .collect()
}

/// For a part that the plan shows as held. A piece of the skeleton rightly takes the parts with it that hang on it.
fn not_held(scene: &Scene, pieces: &LoosePieces, part: usize) -> Option<Finding> {
    let at = scene.plate.parts[part].pose.apply(just_inside(&scene.region(part).outline, 0.0));
    let mut round = pieces.before(usize::MAX, |bounds| bounds.contains(at));
    let is_loose = round.any(|piece| !piece.is_of_skeleton && piece.area.contains(at));
    is_loose.then(|| scene.error(Some(part), at, FindingKind::TabsCutAway))
}

/// The path of a set that is just one cut, once round a loop. Most are, and need no division.
fn lone_loop(kerfs: &Kerfs, set: &[usize]) -> Option<Contour> {
    let strokes = || set.iter().map(|&index| &kerfs.strokes[index]);
    let cut = strokes().next()?.cut;
    let path = Contour::new(strokes().filter(|each| each.kind == MoveKind::Path).map(|each| each.segment).collect());
    let is_closed = path.closes_within(TOLERANCE / 100.0);
    (is_closed && strokes().all(|each| each.cut == cut && each.divides())).then_some(path)
}

/// Whether the kerf of a lone loop, with its leads, runs into itself anywhere but round a corner or at its start.
fn meets_itself(kerfs: &Kerfs, set: &[usize]) -> bool {
    let width = 2.0 * kerfs.half_width;
    let (mut strokes, mut starts, mut joints) = (Vec::new(), vec![0.0], Vec::new());
    for &index in set {
        let KerfStroke { segment, kind, .. } = kerfs.strokes[index];
        if matches!(kind, MoveKind::LeadIn | MoveKind::Path | MoveKind::LeadOut) {
            let start = starts[strokes.len()];
            strokes.push(index);
            starts.push(start + segment.length());
            if kind == MoveKind::Path {
                joints.extend([start, start + segment.length()]);
            }
        }
    }
    let (opens, closes) = (joints[0], joints[joints.len() - 1]);
    for (late, &index) in strokes.iter().enumerate() {
        let own = &kerfs.strokes[index].segment;
        for early in
            kerfs.near(own.bounds().grown(width)).filter_map(|other| strokes[..late].binary_search(&other).ok())
        {
            let other = &kerfs.strokes[strokes[early]].segment;
            for at in [own.start(), own.end(), other.start(), other.end(), own.gap_to(other).1] {
                let from = starts[early] + other.nearest_fraction(at) * other.length();
                let to = starts[late] + own.nearest_fraction(at) * own.length();
                let way = (to - from).min((from - opens).abs() + (closes - to).abs());
                if way > SHORTEST_RING + 8.0 * width && own.distance_to(at).max(other.distance_to(at)) <= width {
                    return true;
                }
            }
        }
    }
    false
}

/// What the loops at the corners of a lone loop go round.
fn corner_slugs<'a>(kerfs: &'a Kerfs, set: &'a [usize]) -> impl Iterator<Item = Contour> {
    let runs = set.chunk_by(|a, b| kerfs.strokes[*a].kind == kerfs.strokes[*b].kind);
    let loops = runs.filter(|run| kerfs.strokes[run[0]].kind == MoveKind::CornerLoop);
    let rings = loops.map(|run| Contour::new(run.iter().map(|&index| kerfs.strokes[index].segment).collect()));
    rings.filter(|ring| 2.0 * ring.signed_area().abs() > (CRUMB_WIDTH + kerfs.half_width) * ring.length())
}
