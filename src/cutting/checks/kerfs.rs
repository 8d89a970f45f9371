//! All moves that cut through the plate, in the order of time, to look up by place.

use super::scene::Scene;
use crate::cutting::TOLERANCE;
use crate::cutting::result::{CutKind, MoveKind};
use crate::geometry::{Bounds, BoxIndex, Point, Segment};

/// Even a beam of no width takes this much, so that lines which meet divide the metal.
const LEAST_KERF: f64 = 0.02;

#[derive(Clone, Copy, Debug)]
pub(super) struct KerfStroke {
    pub segment: Segment,
    pub kind: MoveKind,
    /// The position of its cut.
    pub cut: usize,
}

pub(super) struct Kerfs {
    /// A stroke is known by its index here, which is also its time.
    pub strokes: Vec<KerfStroke>,
    /// No metal is left within this distance of a stroke.
    pub half_width: f64,
    index: BoxIndex,
}

impl KerfStroke {
    /// Over a machine tab the control leaves the metal.
    pub fn divides(&self) -> bool {
        !matches!(self.kind, MoveKind::MachineTab(_))
    }
}

impl Kerfs {
    pub fn new(scene: &Scene) -> Self {
        let mut strokes = Vec::new();
        let leaves_kerf = |kind: CutKind| !kind.is_etched() && kind != CutKind::Pierce;
        for (position, (_, cut)) in scene.cuts.iter().enumerate().filter(|(_, (_, cut))| leaves_kerf(cut.kind)) {
            strokes.extend(cut.moves.iter().map(|each| KerfStroke {
                segment: each.segment,
                kind: each.kind,
                cut: position,
            }));
        }
        let index = BoxIndex::new(strokes.iter().map(|stroke| stroke.segment.bounds()));
        Self { strokes, half_width: (scene.parameters.kerf.max(LEAST_KERF) + TOLERANCE) / 2.0, index }
    }

    /// The strokes whose boxes meet an area.
    pub fn near(&self, area: Bounds) -> impl Iterator<Item = usize> {
        self.index.meeting(area)
    }

    pub fn within(&self, point: Point, reach: f64) -> impl Iterator<Item = usize> {
        self.near(Bounds::of([point]).grown(reach))
            .filter(move |&each| self.strokes[each].segment.distance_to(point) <= reach)
    }

    /// The stroke that first takes the metal at a point away.
    pub fn first_through(&self, point: Point) -> Option<usize> {
        self.within(point, self.half_width).filter(|&each| self.strokes[each].divides()).min()
    }
}
