//! Which pieces come loose and when, from the kerfs alone, and whether anything is cut in one afterwards.
//!
//! The kerfs that touch each other divide the plate into pieces. Each stretch of a kerf parts the two pieces beside
//! it. Undoing the stretches from the last to the first joins the pieces again, and a piece came loose by the stretch
//! that joins it back to the plate.

use super::kerfs::Kerfs;
use super::scene::Scene;
use super::skeleton;
use crate::cutting::{CutKind, Finding, MoveKind, Severity, TOLERANCE};
use crate::geometry::polygon::{self, Polygon, Ring};
use crate::geometry::{Bounds, BoxIndex, Contour, DisjointSets, IndexedRegion, Point, Region};

/// How near the chords of a kerf stay to its arcs.
pub(super) const FLATNESS: f64 = 0.004;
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
    fn new(ring: Contour, freed_by: usize, inset: f64) -> Self {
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

    pub fn name(&self, scene: &Scene) -> String {
        let (owner, cut) = scene.cuts[self.freed_by];
        let is_slug = cut.kind == CutKind::SlugCut || cut.contour.is_some_and(|number| number > 0);
        match (self.part(scene), owner.filter(|_| is_slug)) {
            _ if cut.kind == CutKind::Skeleton => "a piece of the skeleton".to_owned(),
            (Some(part), _) => format!("\"{}\"", scene.drawing(part).name),
            (None, Some(owner)) => format!("a slug of \"{}\"", scene.drawing(owner).name),
            (None, None) => "a piece of scrap".to_owned(),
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
            near.find_map(|piece| Some((position, piece.area.deep_point(&each.segment, true, TOLERANCE)?, piece)))
        }));
    }
    faults.sort_by_key(|(position, ..)| *position);
    faults.dedup_by_key(|(position, ..)| *position);
    let error = |(position, at, piece): (usize, Point, &LoosePiece)| {
        let text = format!("the order is wrong: this is cut after {} has come loose", piece.name(scene));
        scene.error(scene.cuts[position].0, at, &text)
    };
    faults.into_iter().map(error).chain(pieces.pieces.iter().filter_map(|piece| unforeseen(scene, piece))).collect()
}

/// A part that the plan shows as held, and that is not.
fn unforeseen(scene: &Scene, piece: &LoosePiece) -> Option<Finding> {
    let cut = scene.cuts[piece.freed_by].1;
    // A piece of the skeleton takes the parts with it that hang on it.
    let is_foreseen = cut.frees.is_some() || matches!(cut.kind, CutKind::Group | CutKind::Skeleton);
    let part = (!is_foreseen).then(|| piece.part(scene))??;
    let text = "the leads cut its tabs away, and it comes loose: widen the gap, or use straight leads";
    Some(scene.finding(Severity::Warning, Some(part), piece.inside, text))
}

/// The strokes of each set of cuts whose kerfs run into each other, in the order of time.
///
/// `counts` says by its position whether a cut is looked at.
pub(super) fn touching_sets(kerfs: &Kerfs, counts: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
    let (strokes, width) = (&kerfs.strokes, 2.0 * kerfs.half_width);
    let mut sets = DisjointSets::new(strokes.len());
    for index in (1..strokes.len()).filter(|&index| strokes[index - 1].cut == strokes[index].cut) {
        sets.join(index - 1, index);
    }
    for (index, stroke) in strokes.iter().enumerate().filter(|(_, stroke)| counts(stroke.cut)) {
        let near = kerfs.near(stroke.segment.bounds().grown(width));
        for other in near.filter(|&other| other > index && counts(strokes[other].cut)) {
            if !sets.are_joined(index, other) && stroke.segment.gap_to(&strokes[other].segment).0 <= width {
                sets.join(index, other);
            }
        }
    }
    sets.sets().into_iter().filter(|set| counts(strokes[set[0]].cut)).collect()
}

/// The path of a set that is just one cut, once round a loop. Most are, and need no division.
fn lone_loop(kerfs: &Kerfs, set: &[usize]) -> Option<Contour> {
    let strokes = || set.iter().map(|&index| &kerfs.strokes[index]);
    let cut = strokes().next()?.cut;
    let path = Contour::new(strokes().filter(|each| each.kind == MoveKind::Path).map(|each| each.segment).collect());
    let is_closed = path.segments.first()?.start().distance(path.segments.last()?.end()) <= TOLERANCE / 100.0;
    (is_closed && strokes().all(|each| each.cut == cut && each.divides())).then_some(path)
}

/// What the loops at the corners of a lone loop go round.
fn corner_slugs<'a>(kerfs: &'a Kerfs, set: &'a [usize]) -> impl Iterator<Item = Contour> {
    let runs = set.chunk_by(|a, b| kerfs.strokes[*a].kind == kerfs.strokes[*b].kind);
    let loops = runs.filter(|run| kerfs.strokes[run[0]].kind == MoveKind::CornerLoop);
    let rings = loops.map(|run| Contour::new(run.iter().map(|&index| kerfs.strokes[index].segment).collect()));
    rings.filter(|ring| 2.0 * ring.signed_area().abs() > (CRUMB_WIDTH + kerfs.half_width) * ring.length())
}

/// The pieces that one set of kerfs leaves. The rest of the plate has the number 0, and they follow.
pub(super) struct Division<'a> {
    kerfs: &'a Kerfs,
    strokes: &'a [usize],
    rings: Vec<Ring>,
    areas: Vec<IndexedRegion>,
    index: BoxIndex,
}

/// A stretch of a stroke through metal that was still there, with the pieces on its two sides.
pub(super) struct Parting {
    stroke: usize,
    pub at: Point,
    pub sides: [usize; 2],
}

pub(super) const PLATE: usize = 0;

pub(super) fn region_of(shape: &Polygon) -> Region {
    let contour = |ring: &Ring| Contour::polygon(ring.iter().copied());
    Region::new(contour(&shape[0]), shape[1..].iter().map(contour).collect())
}

/// The strokes that leave no metal, as chords.
pub(super) fn open_lines(kerfs: &Kerfs, strokes: &[usize]) -> Vec<Vec<Point>> {
    let stroke = |index: &usize| &kerfs.strokes[*index];
    let runs = strokes.chunk_by(|a, b| stroke(a).cut == stroke(b).cut && stroke(a).divides() == stroke(b).divides());
    let mut lines = Vec::new();
    for run in runs.filter(|run| stroke(&run[0]).divides()) {
        let mut points = vec![stroke(&run[0]).segment.start()];
        run.iter().for_each(|index| stroke(index).segment.flatten_into(FLATNESS, &mut points));
        lines.push(points);
    }
    lines
}

impl<'a> Division<'a> {
    fn new(kerfs: &'a Kerfs, strokes: &'a [usize]) -> Self {
        let rings = polygon::enclosed_by(&open_lines(kerfs, strokes), 2.0 * kerfs.half_width);
        Self::of(kerfs, strokes, &rings.into_iter().map(|ring| vec![ring]).collect::<Vec<_>>())
    }

    pub fn of(kerfs: &'a Kerfs, strokes: &'a [usize], shapes: &[Polygon]) -> Self {
        let areas: Vec<IndexedRegion> = shapes.iter().map(|shape| IndexedRegion::new(&region_of(shape))).collect();
        let rings = shapes.iter().map(|shape| shape[0].clone()).collect();
        Self { kerfs, strokes, index: BoxIndex::new(areas.iter().map(IndexedRegion::bounds)), rings, areas }
    }

    pub fn piece_at(&self, point: Point) -> usize {
        let piece = self.index.meeting(Bounds::of([point])).find(|&piece| self.areas[piece].contains(point));
        piece.map_or(PLATE, |piece| piece + 1)
    }

    /// Adds the pieces, and the places where one is cut after it came loose.
    fn undo(&self, pieces: &mut Vec<LoosePiece>, late: &mut Vec<Late>) {
        if self.rings.is_empty() {
            return;
        }
        let mut sets = DisjointSets::new(1 + self.rings.len());
        let mut members: Vec<Vec<usize>> = (0..=self.rings.len()).map(|piece| vec![piece]).collect();
        let (mut freed_by, mut in_loose) = (vec![None; members.len()], Vec::new());
        for Parting { stroke, at, sides } in self.strokes.iter().flat_map(|&each| self.partings(each)).rev() {
            let stroke = &self.kerfs.strokes[stroke];
            let [a, b] = sides.map(|side| sets.leader(side));
            let moved = if a == b { Vec::new() } else { std::mem::take(&mut members[a.max(b)]) };
            sets.join(a, b);
            if a.min(b) == PLATE {
                moved.into_iter().for_each(|piece| freed_by[piece] = Some(stroke.cut));
            } else {
                members[a.min(b)].extend(moved);
                // A lead-out in a hole ends over its slug by design.
                in_loose.extend((stroke.kind != MoveKind::LeadOut).then_some((stroke.cut, at, sides)));
            }
        }
        let mut numbers = vec![None; freed_by.len()];
        for (piece, ring) in (1..).zip(&self.rings) {
            if !LoosePiece::is_crumb(ring) {
                numbers[piece] = Some(pieces.len());
                let cut = freed_by[piece].unwrap_or_else(|| self.last_cut_round(ring));
                pieces.push(LoosePiece::new(Contour::polygon(ring.iter().copied()), cut, 0.0));
            }
        }
        for (cut, at, sides) in in_loose {
            let is_timed = |&side: &usize| freed_by[side].is_some();
            late.extend(
                sides.into_iter().filter(is_timed).find_map(|side| numbers[side]).map(|piece| (cut, at, piece)),
            );
        }
    }

    /// For a piece so small that no stretch beside it was found.
    fn last_cut_round(&self, ring: &Ring) -> usize {
        let beside = ring.iter().filter_map(|&corner| self.kerfs.within(corner, 1.5 * self.kerfs.half_width).min());
        self.kerfs.strokes[beside.max().unwrap_or(self.strokes[0])].cut
    }

    /// In the order of time. What lies beside a stroke can change only where another one meets it.
    pub fn partings(&self, index: usize) -> Vec<Parting> {
        let (stroke, width) = (&self.kerfs.strokes[index], 2.0 * self.kerfs.half_width);
        if !stroke.divides() {
            return Vec::new();
        }
        let (segment, mut marks) = (&stroke.segment, vec![0.0, 1.0]);
        for other in self.kerfs.near(segment.bounds().grown(width)).map(|other| &self.kerfs.strokes[other].segment) {
            let ends = [other.start(), other.end()].into_iter().filter(|&end| segment.distance_to(end) <= width);
            marks.extend(segment.crossings(other).chain(ends).map(|point| segment.nearest_fraction(point)));
        }
        marks.sort_by(f64::total_cmp);
        marks.dedup_by(|a, b| (*a - *b) * segment.length() < TOLERANCE);
        let parting = |pair: &[f64]| {
            let middle = f64::midpoint(pair[0], pair[1]);
            let (at, left) = (segment.point_at(middle), segment.tangent_at(middle).left());
            let sides = [self.piece_beside(index, at, left)?, self.piece_beside(index, at, -left)?];
            Some(Parting { stroke: index, at, sides })
        };
        marks.windows(2).filter_map(parting).collect()
    }

    /// The piece that metal joins a point to along `direction`, just before the stroke at this index.
    fn piece_beside(&self, stroke: usize, from: Point, direction: Point) -> Option<usize> {
        const MOST_STEPS: u32 = 8;
        let step = direction * (self.kerfs.half_width + 2.0 * FLATNESS);
        for steps in 0..MOST_STEPS {
            let at = from + step * f64::from(steps);
            match self.kerfs.first_through(at) {
                Some(first) if first < stroke => return None,
                Some(_) => {}
                None if self.kerfs.within(at, self.kerfs.half_width + 1.5 * FLATNESS).next().is_some() => {}
                None => return Some(self.piece_at(at)),
            }
        }
        None
    }
}
