//! Where the beam may go on one plate.

use super::kerf::PreparedShape;
use crate::cutting::TOLERANCE;
use crate::geometry::{Bounds, BoxIndex, IndexedRegion, Point, Pose, Segment};
use crate::job::{Job, Part, Plate};
use std::sync::Arc;

/// The parts, the clamps and the edges of a plate.
#[derive(Debug)]
pub(in crate::cutting) struct PlateGeometry {
    pub parts: Vec<PlacedShape>,
    pub sheet: IndexedRegion,
    pub clamps: Vec<IndexedRegion>,
    tree: BoxIndex,
    half_kerf: f64,
    head_clearance: f64,
}

#[derive(Debug)]
pub(in crate::cutting) struct PlacedShape {
    pub shape: Arc<PreparedShape>,
    pub pose: Pose,
    pub drawing_from_plate: Pose,
    pub bounds: Bounds,
}

/// Why the beam may not go somewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::cutting) enum Misfit {
    Touches {
        part: usize,
    },
    PierceTooNear {
        part: usize,
    },
    OffPlate,
    UnderClamp,
    /// It runs into another kerf, or weakens a tab.
    JoinsKerf,
}

impl PlateGeometry {
    pub fn new(job: &Job, plate: &Plate) -> Self {
        let (set, kerf) = (job.parameters_of(plate), job.parameters_of(plate).kerf);
        let mut shapes: Vec<Option<Arc<PreparedShape>>> = vec![None; job.drawings.len()];
        let place = |part: &Part| {
            let region = &job.drawings[part.drawing].region;
            let shape =
                shapes[part.drawing].get_or_insert_with(|| Arc::new(PreparedShape::new(&set.as_cut(region), kerf)));
            let bounds = region.bounds_at(&part.pose);
            PlacedShape { shape: Arc::clone(shape), pose: part.pose, drawing_from_plate: part.pose.inverse(), bounds }
        };
        let parts: Vec<PlacedShape> = plate.parts.iter().map(place).collect();

        Self {
            tree: BoxIndex::new(parts.iter().map(|part| part.bounds)),
            parts,
            sheet: IndexedRegion::new(&plate.shape),
            clamps: plate.clamps.iter().copied().map(IndexedRegion::of_box).collect(),
            half_kerf: kerf / 2.0,
            head_clearance: job.machine.head_clearance,
        }
    }

    /// What is wrong with a lead, and whether it pierces at least `clearance` from every part.
    pub fn lead_misfit(&self, lead: &[Segment], clearance: f64) -> Option<Misfit> {
        let touch = || lead.iter().find_map(|segment| self.touched_part(segment, |_| true));
        if let Some((part, _)) = touch() {
            return Some(Misfit::Touches { part });
        }
        let too_near = self.nearest_part(lead.first()?.start(), clearance - TOLERANCE);
        let too_near = too_near.map(|(part, _)| Misfit::PierceTooNear { part });
        lead.iter().find_map(|segment| self.stock_misfit(segment, TOLERANCE)).map(|(misfit, _)| misfit).or(too_near)
    }

    /// A part among the `wanted` ones whose edge a beam along `segment` would eat into, and where.
    pub fn touched_part(&self, segment: &Segment, wanted: impl Fn(usize) -> bool) -> Option<(usize, Point)> {
        let mut near = self.tree.meeting(segment.bounds().grown(self.half_kerf)).filter(|&part| wanted(part));
        near.find_map(|index| {
            let part = &self.parts[index];
            let (own, metal) = (segment.placed(&part.drawing_from_plate), &part.shape.metal);
            let found = if self.half_kerf > 2.0 * TOLERANCE {
                metal.edge_within(&own, self.half_kerf - TOLERANCE)
            } else {
                metal.deep_inside(&own, TOLERANCE)
            };
            found.map(|at| (index, part.pose.apply(at)))
        })
    }

    /// Where `segment` lies more than `overhang` off the plate, or brings the head too near to a clamp.
    pub fn stock_misfit(&self, segment: &Segment, overhang: f64) -> Option<(Misfit, Point)> {
        let is_well_inside =
            self.sheet.edge_within(segment, TOLERANCE).is_none() && self.sheet.contains(segment.start());
        let off_plate = if is_well_inside { None } else { self.sheet.deep_outside(segment, overhang) };
        off_plate.map(|at| (Misfit::OffPlate, at)).or_else(|| {
            let clearance = self.head_clearance.max(2.0 * TOLERANCE) - TOLERANCE / 2.0;
            let mut near = self.clamps.iter().filter(|clamp| clamp.bounds().grown(clearance).meets(&segment.bounds()));
            let within = |clamp: &IndexedRegion| Some(segment.start()).filter(|&start| clamp.bounds().contains(start));
            near.find_map(|clamp| clamp.edge_within(segment, clearance).or_else(|| within(clamp)))
                .map(|at| (Misfit::UnderClamp, at))
        })
    }

    /// The part whose edge is nearest to `point` and how far that is, if it is nearer than `reach`.
    pub fn nearest_part(&self, point: Point, reach: f64) -> Option<(usize, f64)> {
        self.parts_within(point, reach).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The parts with an edge nearer to `point` than `reach`, and how far that is.
    pub fn parts_within(&self, point: Point, reach: f64) -> impl Iterator<Item = (usize, f64)> {
        let distances = self.tree.meeting(Bounds::of([point]).grown(reach.max(0.0))).map(move |index| {
            let part = &self.parts[index];
            (index, part.shape.metal.edge_distance(part.drawing_from_plate.apply(point), reach))
        });
        distances.filter(move |(_, distance)| *distance < reach)
    }

    pub fn parts_meeting(&self, area: Bounds) -> impl Iterator<Item = usize> {
        self.tree.meeting(area)
    }

    pub fn is_on_part(&self, point: Point) -> bool {
        let mut near = self.tree.meeting(Bounds::of([point])).map(|index| &self.parts[index]);
        near.any(|part| part.shape.metal.contains(part.drawing_from_plate.apply(point)))
    }

    /// A point on the edge of a part.
    pub fn point_of(&self, part: usize) -> Point {
        self.parts[part].pose.apply(self.parts[part].shape.region.outline.point_along(0.0))
    }

    /// Whether another part lies in a hole of `host`, which is given in its drawing's frame and boxed in the plate's.
    pub fn has_guest(&self, host: usize, hole: &IndexedRegion, bounds: Bounds) -> bool {
        let mut others = self.tree.meeting(bounds).filter(|&index| index != host);
        others.any(|guest| hole.contains(self.parts[host].drawing_from_plate.apply(self.point_of(guest))))
    }
}
