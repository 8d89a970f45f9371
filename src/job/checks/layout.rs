//! Holds a layout against its rules, on the true lines and arcs. It shares no code with the nesting search.

use super::layout_checker::{LayoutChecker, PlateRules};
use super::layout_fault::{LayoutFault, LayoutFaultKind};
use crate::geometry::{Bounds, BoxIndex, IndexedRegion, Point, Pose, Region};
use crate::job::common_line::contacts::Contacts;
use crate::job::{Job, KERF_TOLERANCE, Part, Plate, StraightEdge};

use std::sync::OnceLock;

impl Job {
    /// Overlaps, short spacing, and parts off the plate, under a clamp or in a hole that is to stay empty.
    pub fn layout_faults(&self, plate: &Plate) -> Vec<LayoutFault> {
        LayoutChecker::new(self).faults(plate)
    }
}

impl LayoutChecker {
    pub(crate) fn new(job: &Job) -> Self {
        let count = job.drawings.len();
        Self {
            job: job.without_layout(),
            shapes: vec![OnceLock::new(); count],
            solids: vec![OnceLock::new(); count],
            edges: vec![OnceLock::new(); count],
        }
    }

    /// The straight edges of a part's outline, on the plate.
    pub(crate) fn edges(&self, part: &Part) -> impl Iterator<Item = StraightEdge> {
        let drawn = self.edges[part.drawing]
            .get_or_init(|| StraightEdge::all_of(&self.job.drawings[part.drawing].region.outline));
        drawn.iter().map(|edge| edge.placed(&part.pose))
    }

    pub(crate) fn shape(&self, part: &Part) -> &IndexedRegion {
        self.shapes[part.drawing].get_or_init(|| IndexedRegion::new(&self.job.drawings[part.drawing].region))
    }

    /// How far a rule may be missed on a plate of this size: 0.005 mm at most, which lets parts touch.
    pub(crate) fn slack(plate: Bounds) -> f64 {
        (6e-6 * plate.shorter_side()).min(0.005)
    }

    pub(crate) fn faults(&self, plate: &Plate) -> Vec<LayoutFault> {
        let rules = PlateRules::of(&self.job, plate);
        let sheet = IndexedRegion::new(&plate.shape);
        let boxes: Vec<Bounds> = plate.parts.iter().map(|part| self.job.part_bounds(part)).collect();
        let near = BoxIndex::new(boxes.iter().copied());
        let contacts = plate.has_groups().then(|| Contacts::stored(self, &plate.parts, rules));
        let mut faults = Vec::new();
        for (index, part) in plate.parts.iter().enumerate() {
            if let Some((kind, at)) = self.stock_fault(plate, &sheet, part, &rules) {
                faults.push(LayoutFault { part: index, kind, at });
            }
            for other in
                near.meeting_in_order(boxes[index].grown(rules.spacing)).into_iter().filter(|&other| other > index)
            {
                let (theirs, too_close) = (&plate.parts[other], LayoutFaultKind::TooClose(other));
                let Some(at) = self.too_close(part, theirs, &rules) else {
                    for (host, guest) in [(index, other), (other, index)] {
                        if let Some(at) = self.trespass(&plate.parts[host], &plate.parts[guest], &rules) {
                            faults.push(LayoutFault { part: guest, kind: LayoutFaultKind::InHole(host), at });
                        }
                    }
                    continue;
                };
                let is_off_kerf = || {
                    self.facing_gap(part, theirs, &rules).is_some_and(|gap| (gap - rules.kerf).abs() > KERF_TOLERANCE)
                };
                let fault = match &contacts {
                    Some(contacts) if contacts.are_joined(index, other) => contacts.fault(index, other),
                    _ if part.is_grouped_with(theirs) && is_off_kerf() => {
                        Some((LayoutFaultKind::NotAKerfApart(other), at))
                    }
                    _ => Some((too_close, at)),
                };
                faults.extend(fault.map(|(kind, at)| LayoutFault { part: index, kind, at }));
            }
        }
        for members in contacts.iter().flat_map(Contacts::groups) {
            let whole = members.iter().fold(Bounds::EMPTY, |all, &member| all.union(boxes[member]));
            if whole.longer_side() > rules.common_line.largest_group + KERF_TOLERANCE {
                faults.push(LayoutFault { part: members[0], kind: LayoutFaultKind::GroupTooLarge, at: whole.centre() });
            }
        }
        faults
    }

    /// Whether a plate may be the result of nesting. What is wrong among locked parts is not of its making.
    pub(crate) fn passes_but_for_locked(&self, plate: &Plate) -> bool {
        self.faults(plate).iter().all(|fault| {
            let other = fault.kind.other().unwrap_or(fault.part);
            plate.parts[fault.part].locked && plate.parts[other].locked
        })
    }

    /// A place on the plate where the two are too close, or one lies in a hole that the other keeps empty.
    pub(crate) fn clash(&self, a: &Part, b: &Part, rules: &PlateRules) -> Option<Point> {
        self.too_close(a, b, rules).or_else(|| self.trespass(a, b, rules)).or_else(|| self.trespass(b, a, rules))
    }

    /// A place where `guest` is within the outline of a `host` that keeps its holes empty.
    fn trespass(&self, host: &Part, guest: &Part, rules: &PlateRules) -> Option<Point> {
        let drawing = &self.job.drawings[host.drawing];
        if !drawing.keeps_holes_empty || drawing.region.holes.is_empty() {
            return None;
        }
        let solid = self.solids[host.drawing]
            .get_or_init(|| IndexedRegion::new(&Region::solid(drawing.region.outline.clone())));
        let host_from_guest = guest.pose.then(&host.pose.inverse());
        // A part in a hole has all its edges there. One that has the host in a hole of its own has none.
        let at =
            solid.near_edges(self.shape(guest), &host_from_guest, 0.0, |edge| solid.deep_inside(edge, rules.slack));
        at.map(|at| host.pose.apply(at))
    }

    /// A place on the plate where the two overlap or are closer than the spacing.
    pub(in crate::job) fn too_close(&self, a: &Part, b: &Part, rules: &PlateRules) -> Option<Point> {
        let a_from_b = b.pose.then(&a.pose.inverse());
        let at = self.shape(a).clash(self.shape(b), &a_from_b, rules.spacing, rules.slack);
        at.map(|at| a.pose.apply(at))
    }

    /// How and where a part breaks the rules of the plate itself. `sheet` indexes the plate's shape.
    pub(crate) fn stock_fault(
        &self,
        plate: &Plate,
        sheet: &IndexedRegion,
        part: &Part,
        rules: &PlateRules,
    ) -> Option<(LayoutFaultKind, Point)> {
        let (shape, slack) = (self.shape(part), rules.slack);
        let bounds = self.job.part_bounds(part);
        let usable = self.job.margins.inside(sheet.bounds()).grown(slack);
        let off_plate = bounds.corners().into_iter().find(|&corner| !usable.contains(corner));
        if let Some(at) = off_plate.or_else(|| self.leaves(sheet, shape, &part.pose, bounds, slack)) {
            return Some((LayoutFaultKind::OffPlate, at));
        }
        plate.clamps.iter().filter(|zone| zone.grown(rules.clamp_clearance).meets(&bounds)).find_map(|zone| {
            IndexedRegion::of_box(*zone)
                .clash(shape, &part.pose, rules.clamp_clearance, slack)
                .map(|at| (LayoutFaultKind::UnderClamp, at))
        })
    }

    /// Where a part inside the plate's box still leaves a remnant, or comes too near its edges.
    fn leaves(
        &self,
        sheet: &IndexedRegion,
        shape: &IndexedRegion,
        pose: &Pose,
        bounds: Bounds,
        slack: f64,
    ) -> Option<Point> {
        let margin = self.job.margins.least();
        let part_from_plate = pose.inverse();
        let mut near_edges = sheet.edges().meeting(bounds.grown(margin - slack)).peekable();
        if near_edges.peek().is_none() {
            return Some(bounds.centre()).filter(|&centre| !sheet.contains(centre));
        }
        let on_edge = near_edges.map(|edge| edge.placed(&part_from_plate)).find_map(|edge| {
            let near = (margin > slack).then(|| shape.edge_within(&edge, margin - slack)).flatten();
            near.or_else(|| shape.deep_inside(&edge, slack)).map(|at| pose.apply(at))
        });
        on_edge.or_else(|| sheet.near_edges(shape, pose, 0.0, |edge| sheet.deep_outside(edge, slack)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Contour;
    use crate::job::Drawing;
    use std::sync::Arc;

    fn kinds(corners: &[(f64, f64)], prepare: impl Fn(&mut Plate)) -> Vec<LayoutFaultKind> {
        let mut job = Job::default();
        job.drawings.push(Drawing::new("square", Region::rectangle(100.0, 100.0)));
        let mut plate = Plate::from_stock(0, &job.stock[0], 0.0);
        plate.parts = corners.iter().map(|&(x, y)| Part::new(0, Pose::at(Point::new(x, y)))).collect();
        prepare(&mut plate);
        job.layout_faults(&plate).iter().map(|fault| fault.kind).collect()
    }

    #[test]
    fn spacing_and_margin_may_be_met_exactly() {
        assert_eq!(kinds(&[(10.0, 10.0), (115.0, 10.0)], |_| ()), []);
        assert_eq!(kinds(&[(10.0, 10.0), (114.9, 10.0)], |_| ()), [LayoutFaultKind::TooClose(1)]);
        assert_eq!(kinds(&[(9.9, 10.0)], |_| ()), [LayoutFaultKind::OffPlate]);
    }

    #[test]
    fn a_part_in_a_hole_is_a_fault_only_where_the_host_forbids_it() {
        let frame = |side: f64| {
            let outline = Bounds::of([Point::ZERO, Point::new(side, side)]);
            let region = Region::new(Contour::rectangle(outline), vec![Contour::rectangle(outline.grown(-20.0))]);
            Drawing::new("frame", region)
        };
        // The small frame lies in the large one, and a third part touches that from outside.
        let mut job = Job { drawings: vec![frame(100.0), frame(300.0)], ..Job::default() };
        job.cutting.part_spacing = 0.0;
        let parts = [(0, 30.0), (1, 10.0), (0, 310.0)]
            .map(|(drawing, x)| Part::new(drawing, Pose::at(Point::new(x, x.min(30.0)))));
        let plate = Plate { parts: parts.into(), ..job.empty_plate(0) };
        job.drawings[0].keeps_holes_empty = true;
        assert_eq!(job.layout_faults(&plate), []);
        job.drawings[1].keeps_holes_empty = true;
        let faults: Vec<_> = job.layout_faults(&plate).iter().map(|fault| (fault.part, fault.kind)).collect();
        assert_eq!(faults, [(0, LayoutFaultKind::InHole(1))]);
    }

    #[test]
    fn clamps_and_holes_in_the_plate_are_kept_clear() {
        let zone = Bounds::of([Point::new(500.0, 500.0), Point::new(800.0, 800.0)]);
        assert_eq!(kinds(&[(450.0, 450.0)], |plate| plate.clamps.push(zone)), [LayoutFaultKind::UnderClamp]);
        assert_eq!(kinds(&[(398.0, 600.0)], |plate| plate.clamps.push(zone)), [LayoutFaultKind::UnderClamp]);
        assert_eq!(
            kinds(&[(397.9, 600.0)], |plate| plate.clamps.push(zone)),
            [],
            "the head's clearance and half a kerf"
        );
        let pierce = |plate: &mut Plate| {
            plate.shape = Arc::new(Region::new(plate.shape.outline.clone(), vec![Contour::rectangle(zone)]));
        };
        assert_eq!(kinds(&[(390.0, 600.0)], pierce), []);
        for x in [395.0, 450.0, 600.0] {
            assert_eq!(kinds(&[(x, 600.0)], pierce), [LayoutFaultKind::OffPlate]);
        }
    }
}
