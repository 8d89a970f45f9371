//! Which pieces come loose and when, from the kerfs alone, and whether anything is cut in one afterwards.

use super::division::{Division, touching_sets};
use super::kerfs::Kerfs;
use super::scene::Scene;
use super::skeleton;
use crate::cutting::{CutKind, Finding, FindingKind, MoveKind, Piece, Severity, TOLERANCE};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, BoxIndex, Contour, IndexedRegion, Point, Region};

/// A crumb of scrap that is narrower than this, on the mean, melts or falls.
const CRUMB_WIDTH: f64 = 0.5;

pub(super) struct LoosePiece {
    pub area: IndexedRegion,
    /// The position of the cut that frees it.
    pub freed_by: usize,
    /// On its metal, near its edge.
    pub inside: Point,
}

pub(super) struct LoosePieces {
    pieces: Vec<LoosePiece>,
    index: BoxIndex,
    late: Vec<Late>,
}

/// Where a cut, by its position, divides metal that is loose by then, with the index of the piece.
pub(super) type Late = (usize, Point, usize);

impl LoosePieces {
    pub fn new(scene: &Scene, kerfs: &Kerfs) -> Self {
        let (mut pieces, mut late) = (Vec::new(), Vec::new());
        for strokes in touching_sets(kerfs, |cut| scene.cuts[cut].1.kind != CutKind::Skeleton) {
            match lone_loop(kerfs, &strokes) {
                Some(ring) => {
                    let rings = corner_slugs(kerfs, &strokes).chain([ring]);
                    let cut = kerfs.strokes[strokes[0]].cut;
                    pieces.extend(rings.map(|ring| LoosePiece::new(ring, cut, kerfs.half_width)));
                }
                None => Division::new(kerfs, &strokes).undo(&mut pieces, &mut late),
            }
        }
        skeleton::undo(scene, kerfs, &mut pieces, &mut late);
        Self { index: BoxIndex::new(pieces.iter().map(|piece| piece.area.bounds())), pieces, late }
    }

    /// Those that are loose before the cut at this position, and whose boxes pass a test.
    pub fn before(&self, position: usize, test: impl Fn(&Bounds) -> bool) -> impl Iterator<Item = &LoosePiece> {
        self.index.passing(test).map(|index| &self.pieces[index]).filter(move |piece| piece.freed_by < position)
    }
}

impl LoosePiece {
    /// The metal begins `inset` inside the ring.
    pub fn new(ring: Contour, freed_by: usize, inset: f64) -> Self {
        Self::of(&Region::solid(ring), freed_by, inset)
    }

    pub fn of(region: &Region, freed_by: usize, inset: f64) -> Self {
        let longest = region.outline.segments.iter().max_by(|a, b| a.length().total_cmp(&b.length()));
        let depth = inset + 4.0 * TOLERANCE;
        let inside = longest.map_or(Point::ZERO, |edge| edge.point_at(0.5) + edge.tangent_at(0.5).left() * depth);
        Self { area: IndexedRegion::new(region), freed_by, inside }
    }

    pub fn is_crumb(ring: &Ring) -> bool {
        let length: f64 = polygon::edges(ring).map(|(from, to)| from.distance(to)).sum();
        2.0 * polygon::signed_area(ring).abs() <= CRUMB_WIDTH * length
    }

    /// The part that it is, unless it is scrap.
    pub fn part(&self, scene: &Scene) -> Option<usize> {
        scene.parts_under(self.inside).next()
    }

    pub fn drops_clear(&self, scene: &Scene) -> bool {
        self.area.bounds().diagonal() <= scene.parameters.rapids.slug_drop_size + 2.0 * TOLERANCE
            && self.part(scene).is_none()
    }

    pub fn name(&self, scene: &Scene) -> Piece {
        let (owner, cut) = scene.cuts[self.freed_by];
        let is_slug = cut.kind == CutKind::SlugCut || cut.contour.is_some_and(|number| number > 0);
        match (self.part(scene), owner.filter(|_| is_slug)) {
            _ if cut.kind == CutKind::Skeleton => Piece::OfSkeleton,
            (Some(part), _) => Piece::Part(scene.drawing(part).name.clone()),
            (None, Some(owner)) => Piece::SlugOf(scene.drawing(owner).name.clone()),
            (None, None) => Piece::Scrap,
        }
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
    faults.into_iter().map(error).chain(pieces.pieces.iter().filter_map(|piece| unforeseen(scene, piece))).collect()
}

/// A part that the plan shows as held, and that is not.
fn unforeseen(scene: &Scene, piece: &LoosePiece) -> Option<Finding> {
    let cut = scene.cuts[piece.freed_by].1;
    // A piece of the skeleton takes the parts with it that hang on it.
    let is_foreseen = cut.frees.is_some() || matches!(cut.kind, CutKind::Group | CutKind::Skeleton);
    let part = (!is_foreseen).then(|| piece.part(scene))??;
    let kind = FindingKind::TabsCutAway;
    Some(scene.finding(Severity::Warning, Some(part), piece.inside, kind))
}

/// The path of a set that is just one cut, once round a loop. Most are, and need no division.
fn lone_loop(kerfs: &Kerfs, set: &[usize]) -> Option<Contour> {
    let strokes = || set.iter().map(|&index| &kerfs.strokes[index]);
    let cut = strokes().next()?.cut;
    let path = Contour::new(strokes().filter(|each| each.kind == MoveKind::Path).map(|each| each.segment).collect());
    let is_closed = path.closes_within(TOLERANCE / 100.0);
    (is_closed && strokes().all(|each| each.cut == cut && each.divides())).then_some(path)
}

/// What the loops at the corners of a lone loop go round.
fn corner_slugs<'a>(kerfs: &'a Kerfs, set: &'a [usize]) -> impl Iterator<Item = Contour> {
    let runs = set.chunk_by(|a, b| kerfs.strokes[*a].kind == kerfs.strokes[*b].kind);
    let loops = runs.filter(|run| kerfs.strokes[run[0]].kind == MoveKind::CornerLoop);
    let rings = loops.map(|run| Contour::new(run.iter().map(|&index| kerfs.strokes[index].segment).collect()));
    rings.filter(|ring| 2.0 * ring.signed_area().abs() > (CRUMB_WIDTH + kerfs.half_width) * ring.length())
}
