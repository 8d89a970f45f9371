//! Moving parts by hand: where they may lie, and how they slide along their neighbours at the spacing.

use crate::geometry::{Bounds, IndexedRegion, Point, Pose, SortByNumber};
use crate::job::{Job, LayoutChecker, LayoutFaultKind, Part, Plate, PlateRules};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use std::cell::Cell;
use std::collections::BTreeSet;
use std::f64::consts::FRAC_PI_2;

/// Contact is found to within this.
const CONTACT_PRECISION: f64 = 1e-4;
/// A way is tested at least this often, or once in each spacing, so that nothing is jumped.
const SHORTEST_STRIDE: f64 = 2.0;
const MOST_STRIDES: f64 = 2000.0;
/// A slide changes its direction once for each of these, to a way that is free for at least this far.
/// The short ones find the way into corners.
const PROBES: [f64; 4] = [2.0, 2.0, 0.4, 0.08];
/// A free place is looked for on a grid of at most this many points along each side of the plate.
const MOST_GRID_STEPS: f64 = 70.0;

/// Parts that move as one.
#[derive(Clone, Debug)]
pub(crate) struct MovingParts {
    members: Vec<(Part, Bounds)>,
    /// The member that was last in the way, which most likely is again.
    suspect: Cell<usize>,
}

impl MovingParts {
    pub(crate) fn new(job: &Job, parts: impl IntoIterator<Item = Part>) -> Self {
        let members = parts.into_iter().map(|part| {
            let bounds = job.part_bounds(&part);
            (part, bounds)
        });
        Self::in_boxes(members.collect())
    }

    /// Of parts whose boxes are known.
    pub(crate) fn in_boxes(members: Vec<(Part, Bounds)>) -> Self {
        Self { members, suspect: Cell::new(0) }
    }

    /// Each with its box.
    pub(crate) fn members(&self) -> &[(Part, Bounds)] {
        &self.members
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.members.iter().fold(Bounds::EMPTY, |all, (_, bounds)| all.union(*bounds))
    }

    pub(crate) fn moved(&self, shift: Point) -> Vec<Part> {
        self.members.iter().map(|(part, _)| part.moved(shift)).collect()
    }
}

/// A plate and the parts that stay where they are. Positions are shifts from where a [`MovingParts`] lies.
pub(crate) struct Surroundings {
    pub(in crate::job) checker: LayoutChecker,
    plate: Plate,
    sheet: IndexedRegion,
    /// A box in which no rule of the plate itself can be broken; empty for a remnant.
    open_area: Bounds,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
    /// For each part, its box as it is in `boxes`.
    bounds: Vec<Bounds>,
    pub(in crate::job) rules: PlateRules,
}

impl Surroundings {
    /// All of the plate but the parts with the indices in `lifted`.
    pub(crate) fn new(job: &Job, plate: &Plate, lifted: &BTreeSet<usize>) -> Self {
        let of_parts: Vec<Bounds> = plate.parts.iter().map(|part| job.part_bounds(part)).collect();
        let fixed = of_parts.iter().enumerate().filter(|(index, _)| !lifted.contains(index));
        let boxes = fixed.map(|(index, &bounds)| entry(bounds, index));
        let bounds = plate.shape.bounds();

        Self {
            checker: LayoutChecker::new(job),
            plate: plate.clone(),
            sheet: IndexedRegion::new(&plate.shape),
            open_area: if plate.shape.fills_its_box() { job.margins.inside(bounds) } else { Bounds::EMPTY },
            boxes: RTree::bulk_load(boxes.collect()),
            bounds: of_parts,
            rules: PlateRules::of(job, plate),
        }
    }

    /// With those that were lifted, which keep their indices.
    pub(crate) fn parts(&self) -> &[Part] {
        &self.plate.parts
    }

    /// The indices of the parts that stay and whose boxes meet an area.
    pub(crate) fn parts_meeting(&self, area: Bounds) -> impl Iterator<Item = usize> {
        self.boxes.locate_in_envelope_intersecting(area.envelope()).map(|entry| entry.data)
    }

    /// The box round a part that stays, and round those of its group that stay.
    pub(crate) fn group_bounds(&self, index: usize) -> Bounds {
        let part = &self.plate.parts[index];
        let (own, reach) = (self.bounds[index], self.rules.common_line.largest_group);
        if part.group.is_none() {
            return own;
        }
        let near = self.boxes.locate_in_envelope_intersecting(own.grown(reach).envelope());
        let members = near.filter(|entry| part.is_grouped_with(&self.plate.parts[entry.data]));
        members.fold(own, |all, entry| all.with(entry.geom().lower().into()).with(entry.geom().upper().into()))
    }

    /// Leaves a copy of the parts here, for later ones to keep clear of.
    pub(crate) fn put_down(&mut self, moving: &MovingParts, shift: Point) {
        for (part, bounds) in &moving.members {
            self.boxes.insert(entry(bounds.moved(shift), self.plate.parts.len()));
            self.plate.parts.push(part.moved(shift));
            self.bounds.push(bounds.moved(shift));
        }
    }

    /// From now on the part with this index is in nobody's way.
    pub(crate) fn lift(&mut self, index: usize) {
        self.boxes.remove(&entry(self.bounds[index], index));
    }

    /// Puts a part with this box in the place of the lifted one with this index.
    pub(crate) fn lay(&mut self, index: usize, part: Part, bounds: Bounds) {
        (self.plate.parts[index], self.bounds[index]) = (part, bounds);
        self.boxes.insert(entry(bounds, index));
    }

    pub(crate) fn set_group(&mut self, index: usize, group: Option<u32>) {
        self.plate.parts[index].group = group;
    }

    /// A rule that the parts would break here.
    pub(crate) fn fault(&self, moving: &MovingParts, shift: Point) -> Option<LayoutFaultKind> {
        let first = moving.suspect.get();
        (first..moving.members.len()).chain(0..first).find_map(|index| {
            let (part, bounds) = &moving.members[index];
            self.part_fault(part, shift, bounds.moved(shift)).inspect(|_| moving.suspect.set(index))
        })
    }

    pub(crate) fn fits(&self, moving: &MovingParts, shift: Point) -> bool {
        self.fault(moving, shift).is_none()
    }

    /// How far the parts get in a straight line from the free position `from` towards `to`.
    pub(crate) fn advance(&self, moving: &MovingParts, from: Point, to: Point) -> Point {
        let (length, direction) = (from.distance(to), (to - from).unit());
        let strides = (length / self.rules.spacing.max(SHORTEST_STRIDE)).ceil().clamp(1.0, MOST_STRIDES);
        let is_free = |along: f64| self.fits(moving, from + direction * along);
        if length > 2.0 * self.rules.slack && !is_free(2.0 * self.rules.slack) {
            return from;
        }
        let Some(stride) = (1..=strides as u32).map(f64::from).find(|stride| !is_free(length * stride / strides))
        else {
            return to;
        };
        let edge = last_free(length * (stride - 1.0) / strides, length * stride / strides, CONTACT_PRECISION, is_free);
        // The checker forgives a little, which must not eat into the spacing.
        let kept = (edge - self.rules.slack).max(0.0);
        from + direction * if is_free(kept) { kept } else { edge }
    }

    /// Goes in `direction` until the parts touch something.
    pub(crate) fn push(&self, moving: &MovingParts, direction: Point) -> Point {
        let plate = self.sheet.bounds();
        self.advance(moving, Point::ZERO, direction * (plate.width() + plate.height()))
    }

    /// From the free position `from`, as near to `to` as the parts get by sliding along what is in its way.
    pub(crate) fn slide(&self, moving: &MovingParts, from: Point, to: Point) -> Point {
        let mut at = self.advance(moving, from, to);
        for probe in PROBES {
            let Some(direction) = self.way_round(moving, at, to, probe) else { continue };
            let aside = self.advance(moving, at, at + direction * direction.dot(to - at));
            let next = self.advance(moving, aside, to);
            if next.distance(to) < at.distance(to) {
                at = next;
            }
        }
        at
    }

    /// A free position near `wanted`, if the plate has one.
    pub(crate) fn free_place(&self, moving: &MovingParts, wanted: Point) -> Option<Point> {
        if self.fits(moving, wanted) {
            return Some(wanted);
        }
        let (plate, own) = (self.sheet.bounds(), moving.bounds());
        let area = if self.open_area.is_empty() { plate } else { self.open_area };
        let steps = |low: f64, high: f64, size: f64| {
            let count = ((high - low) * 4.0 / size).ceil().clamp(1.0, MOST_GRID_STEPS);
            (0..=count as u32).map(move |step| low + (high - low) * f64::from(step) / count)
        };
        let (low, high) = (area.min - own.min, area.max - own.max);
        let column = |x| steps(low.y, high.y, own.height()).map(move |y| Point::new(x, y));
        let mut places: Vec<Point> = steps(low.x, high.x, own.width()).flat_map(column).collect();
        places.sort_by_number(|place| place.distance(wanted));
        places.into_iter().find(|&place| self.fits(moving, place)).map(|place| self.slide(moving, place, wanted))
    }

    /// The free direction that turns least from the straight way, by less than a right angle.
    fn way_round(&self, moving: &MovingParts, at: Point, to: Point, probe: f64) -> Option<Point> {
        const ANGLE_PRECISION: f64 = 0.004;
        /// A way that turns further than this gets no nearer to speak of.
        const WIDEST_TURN: f64 = FRAC_PI_2 - 0.03;
        let is_free = |turn: f64| self.fits(moving, at + (to - at).unit().rotated(turn) * probe);
        let sides = [WIDEST_TURN, -WIDEST_TURN].into_iter().filter(|&side| at.distance(to) > probe && is_free(side));
        let turns = sides.map(|side| last_free(side, 0.0, ANGLE_PRECISION, is_free));
        // The probe's last free angle leans into the checker's slack, so a long way needs a little more.
        let lean = 2.0 * self.rules.slack / probe;
        turns
            .min_by(|a, b| a.abs().total_cmp(&b.abs()))
            .map(|turn| (to - at).unit().rotated(turn + lean.copysign(turn)))
    }

    /// A rule of the plate itself that a part with this box breaks.
    pub(in crate::job) fn stock_fault(&self, part: &Part, bounds: Bounds) -> Option<LayoutFaultKind> {
        let is_near_clamp = self.plate.clamps.iter().any(|zone| zone.grown(self.rules.clamp_clearance).meets(&bounds));
        if self.open_area.covers(&bounds) && !is_near_clamp {
            return None;
        }
        self.checker.stock_fault(&self.plate, &self.sheet, part, &self.rules).map(|(kind, _)| kind)
    }

    fn part_fault(&self, part: &Part, shift: Point, bounds: Bounds) -> Option<LayoutFaultKind> {
        let moved = Part::new(part.drawing, Pose { offset: part.pose.offset + shift, ..part.pose });
        self.stock_fault(&moved, bounds).or_else(|| {
            let mut others = self.parts_meeting(bounds.grown(self.rules.spacing));
            let other =
                others.find(|&other| self.checker.clash(&self.plate.parts[other], &moved, &self.rules).is_some())?;
            let theirs = &self.plate.parts[other];
            let has_rule = |part: &Part| self.checker.job.drawings[part.drawing].keeps_holes_empty;
            let is_in_hole =
                (has_rule(part) || has_rule(theirs)) && self.checker.too_close(theirs, &moved, &self.rules).is_none();
            Some(if is_in_hole { LayoutFaultKind::InHole(other) } else { LayoutFaultKind::TooClose(other) })
        })
    }
}

fn entry(bounds: Bounds, index: usize) -> GeomWithData<Rectangle<[f64; 2]>, usize> {
    GeomWithData::new(Rectangle::from_aabb(bounds.envelope()), index)
}

/// Bisects between a value that is free and one that is not.
fn last_free(mut free: f64, mut blocked: f64, precision: f64, is_free: impl Fn(f64) -> bool) -> f64 {
    while (blocked - free).abs() > precision {
        let middle = f64::midpoint(free, blocked);
        *(if is_free(middle) { &mut free } else { &mut blocked }) = middle;
    }
    free
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Region, testing};
    use crate::job::{Drawing, Stock};

    fn job_with(region: Region, places: &[Pose]) -> Job {
        let mut job = Job::default();
        job.drawings.push(Drawing::new("part", region));
        job.plates.push(Plate::from_stock(0, &Stock::rectangle(1000.0, 600.0), 0.0));
        job.plates[0].parts = places.iter().map(|&pose| Part::new(0, pose)).collect();
        job
    }

    fn lift_first(job: &Job) -> (Surroundings, MovingParts) {
        (
            Surroundings::new(job, &job.plates[0], &BTreeSet::from([0])),
            MovingParts::new(job, [job.plates[0].parts[0].clone()]),
        )
    }

    fn two_squares() -> Job {
        job_with(Region::rectangle(100.0, 100.0), &[[100.0, 200.0], [400.0, 200.0]].map(|at| Pose::at(at.into())))
    }

    #[test]
    fn a_push_stops_at_the_spacing_or_the_margin() {
        let (surroundings, moving) = lift_first(&two_squares());
        assert!(surroundings.push(&moving, Point::new(1.0, 0.0)).distance(Point::new(195.0, 0.0)) < 1e-3);
        assert!(surroundings.push(&moving, Point::new(0.0, -1.0)).distance(Point::new(0.0, -190.0)) < 1e-3);
    }

    #[test]
    fn a_blocked_part_slides_along_its_neighbour() {
        let (surroundings, moving) = lift_first(&two_squares());
        let reached = surroundings.slide(&moving, Point::new(190.0, -60.0), Point::new(240.0, 50.0));
        assert!((reached.x - 195.0).abs() < 0.01 && (reached.y - 50.0).abs() < 1.0, "{reached:?}");
    }

    #[test]
    fn a_part_slides_into_the_corner_of_the_plate() {
        let (surroundings, moving) = lift_first(&two_squares());
        let reached = surroundings.slide(&moving, Point::ZERO, Point::new(-300.0, -250.0));
        assert!(reached.distance(Point::new(-90.0, -190.0)) < 0.2, "{reached:?}");
    }

    #[test]
    fn no_slide_or_free_place_breaks_a_rule() {
        let mut rng = fastrand::Rng::with_seed(5);
        for round in 0..40 {
            let places = [[150.0, 150.0], [400.0, 300.0], [650.0, 200.0], [800.0, 450.0]];
            let poses = places.map(|at| Pose { offset: at.into(), ..testing::pose(&mut rng, 1.0) });
            let mut job = job_with(testing::region(&mut rng, 100.0), &poses);
            job.cutting.part_spacing = if round % 2 == 0 { 5.0 } else { 0.0 };
            let (surroundings, moving) = lift_first(&job);
            let wanted = Point::new(350.0, 150.0) + testing::point(&mut rng, 400.0);
            for shift in
                [surroundings.slide(&moving, Point::ZERO, wanted), surroundings.free_place(&moving, wanted).unwrap()]
            {
                job.plates[0].parts[0] = moving.moved(shift).remove(0);
                assert_eq!(job.layout_faults(&job.plates[0]), [], "round {round}");
            }
        }
    }
}
