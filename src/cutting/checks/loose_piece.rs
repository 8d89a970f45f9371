//! One piece of metal that comes loose.

use super::scene::Scene;
use crate::cutting::TOLERANCE;
use crate::cutting::findings::kinds::Piece;
use crate::cutting::result::CutKind;
use crate::geometry::polygon::Ring;
use crate::geometry::{Contour, IndexedRegion, Point, Region, polygon};

pub(super) struct LoosePiece {
    pub area: IndexedRegion,
    /// The position of the cut that frees it.
    pub freed_by: usize,
    /// On its metal, near its edge.
    pub inside: Point,
    pub is_of_skeleton: bool,
}

/// Where a cut, by its position, divides metal that is loose by then, with the index of the piece.
pub(super) type Late = (usize, Point, usize);

impl LoosePiece {
    /// The metal begins `inset` inside the ring.
    pub fn new(ring: Contour, freed_by: usize, inset: f64) -> Self {
        Self::of(&Region::solid(ring), freed_by, inset)
    }

    pub fn of(region: &Region, freed_by: usize, inset: f64) -> Self {
        Self {
            area: IndexedRegion::new(region),
            freed_by,
            inside: just_inside(&region.outline, inset),
            is_of_skeleton: false,
        }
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
        let bounds = self.area.bounds().grown(-TOLERANCE);
        scene.slats.part_drops(bounds) || (scene.slats.scrap_drops(bounds) && self.part(scene).is_none())
    }

    pub fn name(&self, scene: &Scene) -> Piece {
        let (owner, cut) = scene.cuts[self.freed_by];
        let is_slug = cut.kind == CutKind::SlugCut || cut.contour.is_some_and(|number| number > 0);
        let slug_of = if is_slug { owner } else { None };
        match (self.part(scene), slug_of) {
            _ if cut.kind == CutKind::Skeleton => Piece::OfSkeleton,
            (Some(part), _) => Piece::Part(scene.drawing(part).name.clone()),
            (None, Some(owner)) => Piece::SlugOf(scene.drawing(owner).name.clone()),
            (None, None) => Piece::Scrap,
        }
    }
}

/// A crumb of scrap that is narrower than this, on the mean, melts or falls.
pub(super) const CRUMB_WIDTH: f64 = 0.5;

/// A point a little more than `inset` inside a counter-clockwise ring.
pub(super) fn just_inside(ring: &Contour, inset: f64) -> Point {
    let longest = ring.segments.iter().max_by(|a, b| a.length().total_cmp(&b.length()));
    longest.map_or(Point::ZERO, |edge| edge.point_at(0.5) + edge.tangent_at(0.5).left() * (inset + 4.0 * TOLERANCE))
}
