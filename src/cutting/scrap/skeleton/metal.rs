//! The skeleton as the parts' cuts leave it, and the stretches of a straight line that lie in it.

use crate::cutting::TOLERANCE;
use crate::cutting::result::{Cut, CutKind, MoveKind, OwnedCut, Release};
use crate::cutting::scrap::edges::{EdgeIndex, FLATNESS, Widths};
use crate::cutting::shape::site::Site;
use crate::geometry::{Bounds, BoxIndex, Contour, IndexedRegion, Point, Region, Segment};
use crate::job::{ContourType, Plate};
use std::collections::BTreeSet;

/// A cut that ends this near to a tab would weaken it.
const TAB_KEEP_OFF: f64 = 1.5;
/// A shorter stretch from a kerf back to the same one only nips the corner beside a lead.
const SHORTEST_BAY: f64 = 5.0;

/// What bounds the scrap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SkeletonRim {
    /// By its index in [`SkeletonMetal::kerfs`].
    Kerf(usize),
    /// Where the beam would run round a part that tabs may hold.
    Outline,
    Plate,
    /// With the head's clearance round it.
    Clamp,
}

impl SkeletonRim {
    /// Whether a part or something loose may lie beyond it.
    pub fn keeps_the_head_off(self) -> bool {
        matches!(self, Self::Kerf(_) | Self::Outline)
    }
}

/// A piece of a line in unbroken scrap, which no other line crosses.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub line: Segment,
    /// What each end stops at, and where the beam goes on to from there. At another line there is no rim.
    pub ends: [(Option<SkeletonRim>, Point); 2],
}

impl Stretch {
    pub fn points(&self) -> [Point; 4] {
        [self.ends[0].1, self.line.start(), self.line.end(), self.ends[1].1]
    }

    pub fn middle(&self) -> Point {
        self.line.point_at(0.5)
    }

    pub fn stops_at(&self, rim: SkeletonRim) -> bool {
        self.ends.iter().any(|(own, _)| *own == Some(rim))
    }
}

pub(super) struct SkeletonMetal<'a> {
    pub site: &'a Site,
    pub plate: &'a Plate,
    pub widths: Widths,
    /// A pierce keeps this far from every kerf.
    pub room: f64,
    /// The cuts round parts, and then the cut-offs.
    pub kerfs: Vec<&'a Cut>,
    pub edges: EdgeIndex<SkeletonRim>,
    pub frees_all_parts: bool,
    remnants: Vec<IndexedRegion>,
    clamps: Vec<Bounds>,
    part_boxes: BoxIndex,
}

impl<'a> SkeletonMetal<'a> {
    pub fn new(site: &'a Site, plate: &'a Plate, cuts: &'a [OwnedCut], remnants: &[Region]) -> Self {
        let (parts, clearance) = (&site.geometry.parts, site.machine.head_clearance);
        let is_outer = |cut: &&Cut| cut.contour == Some(0) || matches!(cut.kind, CutKind::Group | CutKind::CutOff);
        let kerfs: Vec<&Cut> = cuts.iter().map(|each| &each.cut).filter(is_outer).collect();
        let clamps: Vec<Bounds> = plate.clamps.iter().map(|zone| zone.grown(clearance)).collect();

        let mut edges = Vec::new();
        for (index, cut) in kerfs.iter().enumerate() {
            edges.extend(open_moves(cut).map(|segment| (segment, SkeletonRim::Kerf(index))));
        }
        let mut add = |contour: &Contour, rim| edges.extend(contour.segments.iter().map(|&segment| (segment, rim)));
        let freed = BTreeSet::from_iter(cuts.iter().flat_map(|each| &each.cut.releases).filter_map(Release::part));
        for (_, part) in parts.iter().enumerate().filter(|(index, _)| !freed.contains(index)) {
            for beam in part.shape.loops(0) {
                add(&beam.ring.path.placed(&part.pose), SkeletonRim::Outline);
            }
        }
        for contour in plate.shape.contours() {
            add(contour, SkeletonRim::Plate);
        }
        for &zone in clamps.iter() {
            add(&Contour::rectangle(zone), SkeletonRim::Clamp);
        }

        Self {
            site,
            plate,
            widths: Widths::of(site.parameters.kerf),
            room: clearance.max(site.parameters.pierce_clearance).max(site.parameters.kerf) + TOLERANCE,
            frees_all_parts: freed.len() == parts.len(),
            kerfs,
            edges: EdgeIndex::new(edges),
            remnants: remnants.iter().map(IndexedRegion::new).collect(),
            clamps,
            part_boxes: BoxIndex::new(parts.iter().map(|part| part.bounds)),
        }
    }

    /// The stretches of a straight line, which ends at each of the `others` that it meets.
    pub fn stretches(&self, line: &Segment, others: &[Segment]) -> Vec<Stretch> {
        let length = line.length();
        let meetings = others.iter().map(|other| line.gap_to(other)).filter(|(gap, _)| *gap < TOLERANCE);
        let mut stops: Vec<f64> = meetings.map(|(_, at)| at.distance(line.start())).chain([0.0, length]).collect();
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|a, b| *a - *b < TOLERANCE);

        let mut stretches = Vec::new();
        for [from, to] in self.edges.clear_spans(line, self.widths.margin) {
            let within = stops.iter().filter(|&&stop| from < stop && stop < to);
            let marks: Vec<f64> = [from].into_iter().chain(within.copied()).chain([to]).collect();
            for pair in marks.windows(2).filter(|pair| pair[1] - pair[0] > TOLERANCE) {
                let line = line.between(pair[0] / length, pair[1] / length);
                if !self.is_skeleton(line.point_at(0.5)) {
                    continue;
                }
                let ends = [line.start(), line.end()].map(|end| self.end_at(end));
                let is_bay = matches!(ends[0].0, Some(SkeletonRim::Kerf(_))) && ends[0].0 == ends[1].0;
                if !is_bay || line.length() >= SHORTEST_BAY {
                    stretches.push(Stretch { line, ends });
                }
            }
        }
        stretches
    }

    /// For a point that is clear of all edges.
    pub fn is_skeleton(&self, point: Point) -> bool {
        let geometry = &self.site.geometry;
        let mut near = self.part_boxes.meeting(Bounds::of([point])).map(|part| &geometry.parts[part]);
        let is_on_part = near.any(|part| {
            let mut outer = part.shape.loops(0).iter().filter(|beam| beam.kind == ContourType::External);
            outer.any(|beam| beam.ring.area.contains(part.drawing_from_plate.apply(point)))
        });
        // The line that parts a remnant from the skeleton may lie on its very edge.
        let is_in = |remnant: &IndexedRegion| remnant.contains(point) && remnant.edge_distance(point, 1.0) > FLATNESS;
        !is_on_part
            && geometry.sheet.contains(point)
            && !self.clamps.iter().any(|zone| zone.contains(point))
            && !self.remnants.iter().any(is_in)
    }

    pub fn has_room(&self, point: Point) -> bool {
        self.edges.nearest(point, self.room, SkeletonRim::keeps_the_head_off).is_none()
    }

    fn end_at(&self, end: Point) -> (Option<SkeletonRim>, Point) {
        let reach = self.widths.margin + 1.5 * FLATNESS;
        let nearest = |wanted: fn(SkeletonRim) -> bool| self.edges.nearest(end, reach, wanted);
        if nearest(|rim| rim == SkeletonRim::Clamp).is_some() {
            return (Some(SkeletonRim::Clamp), end);
        }
        match nearest(|rim| rim != SkeletonRim::Outline) {
            Some((at, SkeletonRim::Plate)) => (Some(SkeletonRim::Plate), at),
            Some((at, rim)) if !self.is_beside_tab(end) => (Some(rim), self.widths.end_towards(end, at)),
            Some(_) => (Some(SkeletonRim::Outline), end),
            None => (nearest(|_| true).map(|(_, rim)| rim), end),
        }
    }

    fn is_beside_tab(&self, point: Point) -> bool {
        const PROBES: i32 = 4;
        let outline =
            |point, reach| self.edges.nearest(point, reach, |rim| rim == SkeletonRim::Outline).map(|(at, _)| at);
        let reach = self.widths.margin + TAB_KEEP_OFF;
        let Some(foot) = outline(point, reach) else { return false };
        let step = (foot - point).unit().left() * (TAB_KEEP_OFF / f64::from(PROBES));
        let mut places = (-PROBES..=PROBES).filter_map(|steps| outline(foot + step * f64::from(steps), reach));
        places.any(|at| {
            self.edges.nearest(at, self.widths.slot / 2.0, |rim| matches!(rim, SkeletonRim::Kerf(_))).is_none()
        })
    }
}

/// The moves of a cut that open its kerf.
pub(super) fn open_moves(cut: &Cut) -> impl Iterator<Item = Segment> {
    cut.moves.iter().filter(|each| !matches!(each.kind, MoveKind::MachineTab(_))).map(|each| each.segment)
}
