//! What the lowered head must keep clear of, at each step of a plan.

use super::corridor::Corridor;
use crate::cutting::contour::track::Track;
use crate::cutting::group::trail::FreedPiece;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::CutTask;
use crate::cutting::{Obstacle, TOLERANCE};
use crate::geometry::polygon::{self, Polygon, Ring};
use crate::geometry::{Bounds, BoxIndex, Contour, IndexedRegion, Point, Pose, Region, Segment};
use crate::job::ContourType;
use std::cell::OnceCell;
use std::f64::consts::{FRAC_PI_4, SQRT_2};
use std::ops::Range;

/// Even a head with no clearance keeps this far away, so that rounding cannot put it on a piece.
const LEAST_CLEARANCE: f64 = 0.05;
/// The head must be clear of what it leaves within this many clearances.
pub(in crate::cutting) const ESCAPE_IN_CLEARANCES: f64 = 3.0;
/// Waypoints keep this many clearances from their piece.
const WAYPOINT_BERTH: f64 = 1.05;
const MOST_CORNER_WAYPOINTS: usize = 12;
/// How near the polygons of the free area stay to the true curves.
const FLATNESS: f64 = 0.015;
/// They stand this much further off, so that flattening cannot bring them too near.
const WALL_BERTH: f64 = 3.0 * FLATNESS;

pub(in crate::cutting) struct Hazards<'a> {
    all: Vec<Hazard<'a>>,
    tree: BoxIndex,
    /// For each task in the order that was given, the pieces that it frees.
    freed: Vec<Range<usize>>,
    sheet: &'a IndexedRegion,
    plate: &'a Region,
    plate_walls: OnceCell<Vec<Ring>>,
    pub clearance: f64,
}

pub(in crate::cutting) struct Hazard<'a> {
    obstacle: Obstacle,
    /// The first step at which it is in the way.
    since: usize,
    area: &'a IndexedRegion,
    area_from_plate: Pose,
    bounds: Bounds,
    /// Round a loose piece.
    track: Option<&'a Track>,
    waypoints: OnceCell<Vec<Point>>,
    walls: OnceCell<Vec<Ring>>,
}

/// Where a straight move begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::cutting) enum Leaving {
    /// At the end of a cut, which may lie within the clearance of a loose piece.
    Cut,
    Waypoint,
}

impl Leaving {
    /// For a leg of a rapid.
    pub fn of_leg(is_first: bool) -> Self {
        if is_first { Self::Cut } else { Self::Waypoint }
    }
}

/// What is in the way of a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::cutting) enum Blocker {
    Hazard(usize),
    PlateEdge,
}

impl<'a> Hazards<'a> {
    /// A step is a position in `order`.
    pub fn new(
        strategy: &'a ContourCuttingStrategy,
        plate: &'a Region,
        order: impl Iterator<Item = &'a CutTask>,
    ) -> Self {
        let geometry = &strategy.geometry;
        let hazard = |obstacle, since, area, area_from_plate, bounds, track| Hazard {
            obstacle,
            since,
            area,
            area_from_plate,
            bounds,
            track,
            waypoints: OnceCell::new(),
            walls: OnceCell::new(),
        };
        let clamps = geometry.clamps.iter().enumerate();
        let mut all: Vec<Hazard> = clamps
            .map(|(index, area)| hazard(Obstacle::Clamp(index), 0, area, Pose::default(), area.bounds(), None))
            .collect();
        let mut freed = Vec::new();
        for (step, task) in order.enumerate() {
            let first = all.len();
            match task {
                CutTask::Contour(task) if task.is_in_the_way(strategy) => {
                    let obstacle = Obstacle::Piece { part: task.part, contour: task.number };
                    let frame = geometry.parts[task.part].drawing_from_plate;
                    all.push(hazard(obstacle, step + 1, &task.beam.area, frame, task.track.bounds, Some(&task.track)));
                }
                CutTask::Trail(trail) => {
                    for FreedPiece { obstacle, area, track } in &trail.pieces {
                        all.push(hazard(*obstacle, step + 1, area, Pose::default(), track.bounds, Some(track)));
                    }
                }
                CutTask::Contour(_) | CutTask::Line { .. } | CutTask::Label(_) => {}
            }
            freed.push(first..all.len());
        }
        let tree = BoxIndex::new(all.iter().map(|hazard| hazard.bounds));
        let clearance = strategy.machine.head_clearance.max(LEAST_CLEARANCE);
        Self { all, tree, freed, sheet: &geometry.sheet, plate, plate_walls: OnceCell::new(), clearance }
    }

    /// Changes the first step at which the pieces of a task are in the way. `position` is in the order that was given.
    pub fn set_loose_since(&mut self, position: usize, step: usize) {
        self.all[self.freed[position].clone()].iter_mut().for_each(|hazard| hazard.since = step);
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

    /// What is in the way of a straight move.
    pub fn across(&self, from: Point, to: Point, step: usize, leaving: Leaving) -> Option<Blocker> {
        let hazard = self.hazard_across(from, to, step, leaving);
        let leaves_plate = || {
            let leg = Segment::line(from, to);
            let is_near_edge = self.sheet.edge_within(&leg, TOLERANCE).is_some();
            if is_near_edge { self.sheet.deep_outside(&leg, TOLERANCE).is_some() } else { !self.sheet.contains(to) }
        };
        hazard.or_else(|| leaves_plate().then_some(Blocker::PlateEdge))
    }

    fn hazard_across(&self, from: Point, to: Point, step: usize, leaving: Leaving) -> Option<Blocker> {
        let blocks = |&index: &usize| {
            let hazard = &self.all[index];
            hazard.since <= step && hazard.blocks(from, to, self.clearance, leaving)
        };
        let corridor = Corridor::new(from, to, self.clearance);
        self.tree.passing(|bounds| corridor.may_meet(bounds)).find(blocks).map(Blocker::Hazard)
    }

    /// The nearest place on the plate that the head gets to in a straight line, before anything is cut.
    pub fn way_onto_plate(&self, from: Point) -> Option<Point> {
        if self.sheet.contains(from) || self.sheet.edge_distance(from, TOLERANCE) < TOLERANCE {
            return self.at(from, 0).is_none().then_some(from);
        }
        let edges = self.plate.contours().flat_map(|contour| &contour.segments);
        let places = edges.flat_map(|edge| [edge.nearest_point(from), edge.start(), edge.point_at(0.5)]);
        let is_clear = |&place: &Point| {
            self.hazard_across(from, place, 0, Leaving::Waypoint).is_none()
                && self.sheet.deep_inside(&Segment::line(from, place), TOLERANCE).is_none()
        };
        places.filter(is_clear).min_by(|a, b| a.distance(from).total_cmp(&b.distance(from)))
    }

    /// Where within `window` the lowered head may stand. It errs on the small side.
    pub fn free_area(&self, window: Bounds, step: usize) -> Vec<Polygon> {
        let plate = self
            .plate_walls
            .get_or_init(|| polygon::grown(&self.plate.rings(FLATNESS), -WALL_BERTH, FLATNESS).concat());
        let beyond = window.union(self.sheet.bounds()).grown(1.0);
        let mut taken: Vec<Ring> = vec![beyond.corners().to_vec(), window.corners().into_iter().rev().collect()];
        let berth = self.clearance + WALL_BERTH;
        let near = self.tree.meeting(window.grown(berth)).map(|index| &self.all[index]);
        for hazard in near.filter(|hazard| hazard.since <= step) {
            taken.extend_from_slice(hazard.walls.get_or_init(|| hazard.grown(berth)));
        }
        polygon::difference(plate, &taken)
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

    fn blocks(&self, from: Point, to: Point, clearance: f64, leaving: Leaving) -> bool {
        let into_area = self.area_from_plate.mapper();
        let (from, to) = (into_area(from), into_area(to));
        let start_gap = if leaving == Leaving::Cut { self.area.edge_distance(from, clearance) } else { clearance };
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

    fn grown(&self, berth: f64) -> Vec<Ring> {
        let outline = self.track.map_or_else(|| Contour::rectangle(self.bounds), |track| track.path.clone());
        polygon::grown(&[outline.wound(true).flattened(FLATNESS)], berth, FLATNESS).concat()
    }

    /// The corners of a box and of an octagon round the hazard, and a place off each of its own corners.
    fn ring(&self, berth: f64) -> Vec<Point> {
        let Some(track) = self.track else { return self.bounds.grown(berth).corners().to_vec() };
        let outline = &track.path;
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
        let outwards = if track.has_scrap_outside() { 1.0 } else { -1.0 };
        let off_corners = corners.iter().step_by(corners.len().div_ceil(MOST_CORNER_WAYPOINTS).max(1)).map(|&along| {
            let (before, after) = (track.exit(along - berth, false), track.entry(along, false));
            after.point + (before.normal + after.normal).unit() * (outwards * berth * SQRT_2)
        });
        let off_corners = off_corners.filter(|&point| self.distance(point, berth) >= berth / WAYPOINT_BERTH);
        around.map(|point| point.turned_by(axis)).chain(off_corners).collect()
    }
}
