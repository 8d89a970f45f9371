//! A plate as the replay sees it: where the metal is, and the cuts in their order.

use crate::cutting::{Cut, Finding, FindingKind, PlateResult, Severity, TOLERANCE};
use crate::geometry::{Bounds, BoxIndex, IndexedRegion, Point, Segment};
use crate::job::{CuttingParameters, Drawing, Job, Plate};
use std::cell::OnceCell;

pub(super) struct Scene<'a> {
    pub job: &'a Job,
    pub plate: &'a Plate,
    pub parameters: &'a CuttingParameters,
    /// Each with the index of its part. A cut is known by its position here.
    pub cuts: Vec<(Option<usize>, &'a Cut)>,
    sheet: IndexedRegion,
    part_boxes: BoxIndex,
    /// For each drawing, in its own frame.
    metal: Vec<OnceCell<IndexedRegion>>,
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
            metal: vec![OnceCell::new(); job.drawings.len()],
        }
    }

    pub fn drawing(&self, part: usize) -> &'a Drawing {
        &self.job.drawings[self.plate.parts[part].drawing]
    }

    /// In the drawing's frame.
    pub fn metal(&self, part: usize) -> &IndexedRegion {
        self.metal[self.plate.parts[part].drawing].get_or_init(|| IndexedRegion::new(&self.drawing(part).region))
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
