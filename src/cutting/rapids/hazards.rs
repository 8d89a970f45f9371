//! What the lowered head must keep clear of, at each step of a plan.

use super::corridor::Corridor;
use crate::cutting::contour::contour_task::ContourTask;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::Task;
use crate::cutting::{Obstacle, TOLERANCE};
use crate::geometry::{Bounds, BoxIndex, Contour, IndexedRegion, Point, Pose, Segment};
use crate::job::ContourType;
use std::cell::OnceCell;
use std::f64::consts::{FRAC_PI_4, SQRT_2};

/// Even a head with no clearance keeps this far away, so that rounding cannot put it on a piece.
const LEAST_CLEARANCE: f64 = 0.05;
/// The head must be clear of what it leaves within this many clearances.
pub(in crate::cutting) const ESCAPE_IN_CLEARANCES: f64 = 3.0;
/// Waypoints keep this many clearances from their piece.
const WAYPOINT_BERTH: f64 = 1.05;
const MOST_CORNER_WAYPOINTS: usize = 12;

pub(in crate::cutting) struct Hazards<'a> {
    all: Vec<Hazard<'a>>,
    tree: BoxIndex,
    sheet: &'a IndexedRegion,
    pub clearance: f64,
}

pub(in crate::cutting) struct Hazard<'a> {
    obstacle: Obstacle,
    /// The first step at which it is in the way.
    since: usize,
    area: &'a IndexedRegion,
    area_from_plate: Pose,
    bounds: Bounds,
    task: Option<&'a ContourTask>,
    waypoints: OnceCell<Vec<Point>>,
}

/// What is in the way of a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::cutting) enum Blocker {
    Hazard(usize),
    PlateEdge,
}

impl<'a> Hazards<'a> {
    /// A step is a position in `order`.
    pub fn new(strategy: &'a ContourCuttingStrategy, order: impl Iterator<Item = &'a Task>) -> Self {
        let geometry = &strategy.geometry;
        let hazard = |obstacle, since, area, area_from_plate, bounds, task| Hazard {
            obstacle,
            since,
            area,
            area_from_plate,
            bounds,
            task,
            waypoints: OnceCell::new(),
        };
        let clamps = geometry.clamps.iter().enumerate();
        let mut all: Vec<Hazard> = clamps
            .map(|(index, area)| hazard(Obstacle::Clamp(index), 0, area, Pose::default(), area.bounds(), None))
            .collect();
        for (step, task) in order.enumerate() {
            if let Task::Contour(task) = task
                && task.comes_loose()
                && !drops_clear(task.beam.kind, task.track.bounds, strategy.parameters.rapids.slug_drop_size)
            {
                let obstacle = Obstacle::Piece { part: task.part, contour: task.number };
                let frame = geometry.parts[task.part].drawing_from_plate;
                all.push(hazard(obstacle, step + 1, &task.beam.area, frame, task.track.bounds, Some(task)));
            }
        }
        let tree = BoxIndex::new(all.iter().map(|hazard| hazard.bounds));
        Self { all, tree, sheet: &geometry.sheet, clearance: strategy.machine.head_clearance.max(LEAST_CLEARANCE) }
    }

    pub fn obstacle(&self, blocker: Blocker) -> Obstacle {
        match blocker {
            Blocker::Hazard(index) => self.all[index].obstacle,
            Blocker::PlateEdge => Obstacle::PlateEdge,
        }
    }

    /// What keeps the lowered head from standing at `point`.
    pub fn at(&self, point: Point, step: usize) -> Option<Blocker> {
        let covers = |&index: &usize| {
            let hazard = &self.all[index];
            hazard.since <= step && hazard.distance(point, self.clearance) < self.clearance
        };
        self.tree.meeting(Bounds::of([point]).grown(self.clearance)).find(covers).map(Blocker::Hazard)
    }

    /// What is in the way of a straight move. One that `is_leaving` a cut may begin within the clearance.
    pub fn across(&self, from: Point, to: Point, step: usize, is_leaving: bool) -> Option<Blocker> {
        let blocks = |&index: &usize| {
            let hazard = &self.all[index];
            hazard.since <= step && hazard.blocks(from, to, self.clearance, is_leaving)
        };
        let corridor = Corridor::new(from, to, self.clearance);
        let hazard = self.tree.passing(|bounds| corridor.may_meet(bounds)).find(blocks);
        let leaves_plate = || {
            let leg = Segment::line(from, to);
            let is_near_edge = self.sheet.edge_within(&leg, TOLERANCE).is_some();
            if is_near_edge {
                self.sheet.deep_point(&leg, false, TOLERANCE).is_some()
            } else {
                !self.sheet.contains(to)
            }
        };
        hazard.map(Blocker::Hazard).or_else(|| leaves_plate().then_some(Blocker::PlateEdge))
    }

    /// Places just clear of a hazard, by which the head may get round it.
    pub fn waypoints(&self, index: usize) -> &[Point] {
        let hazard = &self.all[index];
        hazard.waypoints.get_or_init(|| hazard.ring(WAYPOINT_BERTH * self.clearance))
    }

    /// The way straight off a hazard, for a point that is within its clearance.
    pub fn way_off(&self, index: usize, point: Point) -> Option<Point> {
        let hazard = &self.all[index];
        let room = |way: &Point| hazard.distance(point + *way * self.clearance, 3.0 * self.clearance);
        let ways = (0..8).map(|eighth| Point::from_angle(FRAC_PI_4 * f64::from(eighth)));
        let is_within = hazard.distance(point, self.clearance) < self.clearance;
        is_within.then(|| ways.map(|way| (room(&way), way)).max_by(|a, b| a.0.total_cmp(&b.0)))?.map(|(_, way)| way)
    }
}

/// Whether a piece falls through the slats, out of the head's way.
pub(in crate::cutting) fn drops_clear(kind: ContourType, piece: Bounds, drop_size: f64) -> bool {
    kind != ContourType::External && piece.diagonal() <= drop_size
}

impl Hazard<'_> {
    /// Zero inside, and at most `limit`.
    fn distance(&self, point: Point, limit: f64) -> f64 {
        let point = self.area_from_plate.apply(point);
        if self.holds(point) { 0.0 } else { self.area.edge_distance(point, limit) }
    }

    fn holds(&self, point: Point) -> bool {
        self.area.bounds().contains(point) && self.area.contains(point)
    }

    fn blocks(&self, from: Point, to: Point, clearance: f64, is_leaving: bool) -> bool {
        let into_area = self.area_from_plate.mapper();
        let (from, to) = (into_area(from), into_area(to));
        let start_gap = if is_leaving { self.area.edge_distance(from, clearance) } else { clearance };
        if start_gap >= clearance {
            return self.is_within(from, to, clearance);
        }
        // On its way out the head comes no nearer than it is, and it does not creep along the edge.
        let ahead = |distance: f64| from + (to - from).unit() * distance.min(from.distance(to));
        let escaped = ahead(ESCAPE_IN_CLEARANCES * clearance);
        self.is_within(escaped, to, clearance)
            || self.is_within(ahead(TOLERANCE), escaped, (start_gap - TOLERANCE).max(TOLERANCE / 100.0))
    }

    /// In the area's own frame.
    fn is_within(&self, from: Point, to: Point, gap: f64) -> bool {
        let (corridor, leg) = (Corridor::new(from, to, gap), Segment::line(from, to));
        self.area.edges().passing(|bounds| corridor.may_meet(bounds)).any(|edge| leg.gap_to(&edge).0 < gap)
            || self.holds(to)
    }

    /// The corners of a box and of an octagon round the hazard, and a place off each of its own corners.
    fn ring(&self, berth: f64) -> Vec<Point> {
        let Some(task) = self.task else { return self.bounds.grown(berth).corners().to_vec() };
        let (track, outline): (_, &Contour) = (&task.track, &task.track.path);
        let axis = track.entry(track.longest_middle(), false).tangent;
        let [square, diagonal] = [axis, axis.rotated(FRAC_PI_4)].map(|axis| {
            let back = Point::new(axis.x, -axis.y);
            outline.mapped(|point| point.turned_by(back), false).bounds().grown(berth)
        });
        let (low, high) = (diagonal.min * SQRT_2, diagonal.max * SQRT_2);
        let Bounds { min, max } = square;
        // The diagonal box bounds x + y by its own x, and y - x by its own y.
        let octagon = [
            (max.x, high.x - max.x),
            (high.x - max.y, max.y),
            (max.y - high.y, max.y),
            (min.x, high.y + min.x),
            (min.x, low.x - min.x),
            (low.x - min.y, min.y),
            (min.y - low.y, min.y),
            (max.x, low.y + max.x),
        ];
        let around = octagon.map(|(x, y)| Point::new(x, y)).into_iter().chain(square.corners());
        let corners = track.corners();
        let outwards = if task.beam.kind == ContourType::External { 1.0 } else { -1.0 };
        let off_corners = corners.iter().step_by(corners.len().div_ceil(MOST_CORNER_WAYPOINTS).max(1)).map(|&along| {
            let (before, after) = (track.exit(along - berth, false), track.entry(along, false));
            after.point + (before.normal + after.normal).unit() * (outwards * berth * SQRT_2)
        });
        let off_corners = off_corners.filter(|&point| self.distance(point, berth) >= berth / WAYPOINT_BERTH);
        around.map(|point| point.turned_by(axis)).chain(off_corners).collect()
    }
}
