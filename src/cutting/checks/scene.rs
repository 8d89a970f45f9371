//! A plate as the replay sees it: where the metal is, and the cuts in their order.

use crate::cutting::TOLERANCE;
use crate::cutting::findings::finding::{Finding, Severity};
use crate::cutting::findings::kinds::FindingKind;
use crate::cutting::result::{Cut, PlannedTab, PlateResult};
use crate::geometry::{Bounds, BoxIndex, IndexedRegion, Point, Region, Segment};
use crate::job::{CuttingParameters, Drawing, Job, Plate, Slats};
use std::cell::OnceCell;
use std::sync::Arc;

pub(super) struct Scene<'a> {
    pub job: &'a Job,
    pub plate: &'a Plate,
    pub parameters: &'a CuttingParameters,
    /// Each with the index of its part. A cut is known by its position here.
    pub cuts: Vec<(Option<usize>, &'a Cut)>,
    pub tabs: &'a [PlannedTab],
    pub held_parts: &'a [usize],
    pub slats: Slats,
    sheet: IndexedRegion,
    part_boxes: BoxIndex,
    /// For each drawing, in its own frame.
    shapes: Vec<OnceCell<(Arc<Region>, IndexedRegion)>>,
}

impl<'a> Scene<'a> {
    pub fn new(job: &'a Job, plate: &'a Plate, result: &'a PlateResult) -> Self {
        Self {
            job,
            plate,
            parameters: job.parameters_of(plate),
            cuts: result.cuts().collect(),
            sheet: IndexedRegion::new(&plate.shape),
            part_boxes: BoxIndex::new(plate.parts.iter().map(|part| job.part_bounds(part))),
            shapes: vec![OnceCell::new(); job.drawings.len()],
            tabs: &result.tabs,
            held_parts: &result.held_parts,
            slats: job.slats(plate),
        }
    }

    pub fn drawing(&self, part: usize) -> &'a Drawing {
        &self.job.drawings[self.plate.parts[part].drawing]
    }

    /// The part as it is to be cut, in its drawing's frame.
    pub fn region(&self, part: usize) -> &Region {
        &self.shape(part).0
    }

    /// Its [`Self::region`], for quick questions.
    pub fn metal(&self, part: usize) -> &IndexedRegion {
        &self.shape(part).1
    }

    fn shape(&self, part: usize) -> &(Arc<Region>, IndexedRegion) {
        self.shapes[self.plate.parts[part].drawing].get_or_init(|| {
            let region = self.parameters.as_cut(&self.drawing(part).region);
            let metal = IndexedRegion::new(&region);
            (region, metal)
        })
    }

    pub fn parts_near(&self, area: Bounds) -> impl Iterator<Item = usize> {
        self.part_boxes.meeting(area)
    }

    /// The parts whose metal lies under a point, clear of their edges.
    pub fn parts_under(&self, point: Point) -> impl Iterator<Item = usize> {
        self.parts_near(Bounds::of([point])).filter(move |&part| {
            let (metal, at) = (self.metal(part), self.plate.parts[part].pose.inverse().apply(point));
            metal.contains(at) && metal.edge_distance(at, 2.0 * TOLERANCE) > TOLERANCE
        })
    }

    /// Where a move lies more than `overhang` beside the plate.
    pub fn off_plate(&self, segment: &Segment, overhang: f64) -> Option<Point> {
        if self.sheet.edge_within(segment, TOLERANCE).is_none() && self.sheet.contains(segment.start()) {
            return None;
        }
        self.sheet.deep_outside(segment, overhang)
    }

    pub fn is_on_edge(&self, point: Point) -> bool {
        self.sheet.edge_distance(point, 2.0 * TOLERANCE) < TOLERANCE
    }

    /// Where the lowered head, following a move, comes within its clearance of a clamp.
    pub fn near_clamp(&self, segment: &Segment) -> Option<Point> {
        let (clearance, bounds) = ((self.job.machine.head_clearance - TOLERANCE).max(0.0), segment.bounds());
        for zone in self.plate.clamps.iter().filter(|zone| zone.grown(clearance).meets(&bounds)) {
            let [a, b, c, d] = zone.grown(if clearance > 0.0 { 0.0 } else { -TOLERANCE }).corners();
            if zone.grown(-TOLERANCE).contains(segment.start()) {
                return Some(segment.start());
            }
            for (from, to) in [(a, b), (b, c), (c, d), (d, a)] {
                let (distance, at) = segment.gap_to(&Segment::line(from, to));
                if distance <= clearance {
                    return Some(at);
                }
            }
        }
        None
    }

    pub fn finding(&self, severity: Severity, part: Option<usize>, at: Point, kind: FindingKind) -> Finding {
        Finding::new(severity, part.map(|part| (part, self.drawing(part))), at, kind)
    }

    pub fn error(&self, part: Option<usize>, at: Point, kind: FindingKind) -> Finding {
        self.finding(Severity::Error, part, at, kind)
    }
}
