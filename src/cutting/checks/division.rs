//! The pieces that kerfs leave, and the cut that frees each.
//!
//! The kerfs that touch each other divide the plate into pieces. Each stretch of a kerf parts the two pieces beside
//! it. Undoing the stretches from the last to the first joins the pieces again, and a piece came loose by the stretch
//! that joins it back to the plate.

use super::kerfs::Kerfs;
use super::loose_piece::{Late, LoosePiece};
use crate::cutting::TOLERANCE;
use crate::cutting::result::MoveKind;
use crate::geometry::polygon::{Polygon, Ring};
use crate::geometry::{Bounds, BoxIndex, Contour, DisjointSets, IndexedRegion, Point, Region, polygon};

/// How near the chords of a kerf stay to its arcs.
pub(super) const FLATNESS: f64 = 0.004;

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
pub(super) fn kerf_lines(kerfs: &Kerfs, strokes: &[usize]) -> Vec<Vec<Point>> {
    let stroke = |index: &usize| &kerfs.strokes[*index];
    let runs = strokes.chunk_by(|a, b| stroke(a).cut == stroke(b).cut && stroke(a).divides() == stroke(b).divides());
    let mut lines = Vec::new();
    for run in runs.filter(|run| stroke(&run[0]).divides()) {
        let mut points = vec![stroke(&run[0]).segment.start()];
        for index in run.iter() {
            stroke(index).segment.flatten_into(FLATNESS, &mut points);
        }
        lines.push(points);
    }
    lines
}

impl<'a> Division<'a> {
    pub fn new(kerfs: &'a Kerfs, strokes: &'a [usize]) -> Self {
        let rings = polygon::enclosed_by(&kerf_lines(kerfs, strokes), 2.0 * kerfs.half_width);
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
    pub fn undo(&self, pieces: &mut Vec<LoosePiece>, late: &mut Vec<Late>) {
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
                for piece in moved {
                    freed_by[piece] = Some(stroke.cut);
                }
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
        let parting_at = |fraction: f64| {
            let (at, left) = (segment.point_at(fraction), segment.tangent_at(fraction).left());
            let sides = [self.piece_beside(index, at, left)?, self.piece_beside(index, at, -left)?];
            Some(Parting { stroke: index, at, sides })
        };
        // Round one contour, the last stretch may lie mostly in the kerf of its own lead, and yet part some metal.
        let is_one_cut = self
            .strokes
            .last()
            .is_some_and(|&last| self.kerfs.strokes[last].cut == self.kerfs.strokes[self.strokes[0]].cut);
        let shares: &[f64] = if is_one_cut { &[0.5, 0.25, 0.75] } else { &[0.5] };
        let parting = |pair: &[f64]| shares.iter().find_map(|share| parting_at(pair[0] + share * (pair[1] - pair[0])));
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
