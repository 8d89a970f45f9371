//! What the lowered head must keep clear of, at each step of a plan.

use super::corridor::Corridor;
use crate::cutting::TOLERANCE;
use crate::cutting::result::{ClosedPath, Obstacle, Release};
use crate::cutting::shape::site::Site;
use crate::cutting::shape::track::Track;
use crate::geometry::polygon::{Polygon, Ring};
use crate::geometry::{Bounds, BoxIndex, Contour, IndexedRegion, Point, Pose, Region, Segment, polygon};
use crate::job::Fate;
use std::cell::OnceCell;
use std::f64::consts::{FRAC_PI_4, SQRT_2};
use std::ops::Range;
use std::sync::Arc;

/// Even a head with no clearance keeps this far away, so that rounding cannot put it on a piece.
const LEAST_CLEARANCE: f64 = 0.05;
/// The head must be clear of what it leaves within this many clearances.
pub(in crate::cutting) const ESCAPE_IN_CLEARANCES: f64 = 3.0;
/// Waypoints keep this many clearances from their piece.
const WAYPOINT_KEEP_OFF: f64 = 1.05;
const MOST_CORNER_WAYPOINTS: usize = 12;
/// How near the polygons of the free area stay to the true curves.
const FLATNESS: f64 = 0.015;
/// Walls stand this much further off, so that flattening cannot bring them too near.
const WALL_KEEP_OFF: f64 = 3.0 * FLATNESS;

pub(in crate::cutting) struct Hazards<'a> {
    all: Vec<Hazard>,
    tree: BoxIndex,
    /// For each step that was given, the pieces that it frees.
    freed: Vec<Range<usize>>,
    sheet: &'a IndexedRegion,
    plate: &'a Region,
    plate_walls: OnceCell<Vec<Ring>>,
    kerf: f64,
    pub clearance: f64,
}

pub(in crate::cutting) struct Hazard {
    obstacle: Obstacle,
    /// The first step at which it is in the way.
    since: usize,
    ring: Arc<ClosedPath>,
    plate_from_ring: Pose,
    ring_from_plate: Pose,
    bounds: Bounds,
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
    /// `steps` has what each step of a plan sets loose.
    pub fn new<'r>(site: &'a Site, steps: impl Iterator<Item = &'r [Release]>) -> Self {
        let (geometry, mut all, mut freed) = (&site.geometry, Vec::new(), Vec::new());
        for (index, zone) in geometry.clamps.iter().map(IndexedRegion::bounds).enumerate() {
            all.push(Hazard::new(
                Obstacle::Clamp(index),
                0,
                ClosedPath::new(Contour::rectangle(zone)),
                Pose::default(),
                zone,
            ));
        }
        for (step, pieces) in steps.enumerate() {
            let first = all.len();
            for piece in pieces.iter().filter(|piece| piece.fate != Fate::Drops) {
                all.push(Hazard::new(
                    piece.what,
                    step + 1,
                    Arc::clone(&piece.ring),
                    piece.plate_from_ring,
                    piece.bounds,
                ));
            }
            freed.push(first..all.len());
        }
        let tree = BoxIndex::new(all.iter().map(|hazard| hazard.bounds));
        let clearance = site.machine.head_clearance.max(LEAST_CLEARANCE);
        Self {
            all,
            tree,
            freed,
            sheet: &geometry.sheet,
            plate: &site.plate_shape,
            kerf: site.parameters.kerf,
            plate_walls: OnceCell::new(),
            clearance,
        }
    }

    /// Changes the first step at which the pieces are in the way that were given for the step `position`.
    pub fn set_loose_since(&mut self, position: usize, step: usize) {
        for hazard in self.all[self.freed[position].clone()].iter_mut() {
            hazard.since = step;
        }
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
            .get_or_init(|| polygon::grown(&self.plate.rings(FLATNESS), -WALL_KEEP_OFF, FLATNESS).concat());
        let beyond = window.union(self.sheet.bounds()).grown(1.0);
        let mut taken: Vec<Ring> = vec![beyond.corners().to_vec(), window.corners().into_iter().rev().collect()];
        let keep_off = self.clearance + WALL_KEEP_OFF;
        let near = self.tree.meeting(window.grown(keep_off)).map(|index| &self.all[index]);
        for hazard in near.filter(|hazard| hazard.since <= step) {
            taken.extend_from_slice(hazard.walls.get_or_init(|| hazard.grown(keep_off)));
        }
        polygon::difference(plate, &taken)
    }

    /// Places just clear of a hazard, by which the head may get round it.
    pub fn waypoints(&self, index: usize) -> &[Point] {
        let hazard = &self.all[index];
        hazard.waypoints.get_or_init(|| hazard.places_round(WAYPOINT_KEEP_OFF * self.clearance, self.kerf))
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

impl Hazard {
    fn new(obstacle: Obstacle, since: usize, ring: Arc<ClosedPath>, plate_from_ring: Pose, bounds: Bounds) -> Self {
        let (ring_from_plate, waypoints, walls) = (plate_from_ring.inverse(), OnceCell::new(), OnceCell::new());
        Self { obstacle, since, ring, plate_from_ring, ring_from_plate, bounds, waypoints, walls }
    }

    /// Zero inside, and at most `limit`.
    fn distance(&self, point: Point, limit: f64) -> f64 {
        let point = self.ring_from_plate.apply(point);
        if self.holds(point) { 0.0 } else { self.ring.area.edge_distance(point, limit) }
    }

    fn holds(&self, point: Point) -> bool {
        self.ring.area.bounds().contains(point) && self.ring.area.contains(point)
    }

    fn blocks(&self, from: Point, to: Point, clearance: f64, leaving: Leaving) -> bool {
        let into_area = self.ring_from_plate.mapper();
        let (from, to) = (into_area(from), into_area(to));
        let start_gap = if leaving == Leaving::Cut { self.ring.area.edge_distance(from, clearance) } else { clearance };
        if start_gap >= clearance {
            return self.is_within(from, to, clearance);
        }
        // On its way out the head comes no nearer than it is, and it does not creep along the edge.
        let ahead = |distance: f64| from + (to - from).unit() * distance.min(from.distance(to));
        let escaped = ahead(ESCAPE_IN_CLEARANCES * clearance);
        self.is_within(escaped, to, clearance)
            || self.is_within(ahead(TOLERANCE), escaped, (start_gap - TOLERANCE).max(TOLERANCE / 100.0))
    }

    /// In the ring's own frame.
    fn is_within(&self, from: Point, to: Point, gap: f64) -> bool {
        let (corridor, leg) = (Corridor::new(from, to, gap), Segment::line(from, to));
        self.ring.area.edges().passing(|bounds| corridor.may_meet(bounds)).any(|edge| leg.gap_to(&edge).0 < gap)
            || self.holds(to)
    }

    fn grown(&self, keep_off: f64) -> Vec<Ring> {
        let outline = self.ring.path.placed(&self.plate_from_ring);
        polygon::grown(&[outline.wound(true).flattened(FLATNESS)], keep_off, FLATNESS).concat()
    }

    /// The corners of a box and of an octagon round the hazard, and a place off each of its own corners.
    fn places_round(&self, keep_off: f64, kerf: f64) -> Vec<Point> {
        let track = Track::round(self.ring.path.placed(&self.plate_from_ring), kerf);
        let outline = &track.path;
        let axis = track.entry(track.longest_middle(), false).tangent;
        let [square, diagonal] = [axis, axis.rotated(FRAC_PI_4)].map(|axis| {
            let back = Point::new(axis.x, -axis.y);
            outline.mapped(|point| point.turned_by(back), false).bounds().grown(keep_off)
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

        let off_corners = corners.iter().step_by(corners.len().div_ceil(MOST_CORNER_WAYPOINTS).max(1)).map(|&along| {
            let (before, after) = (track.exit(along - keep_off, false), track.entry(along, false));
            after.point + (before.normal + after.normal).unit() * (keep_off * SQRT_2)
        });
        let off_corners = off_corners.filter(|&point| self.distance(point, keep_off) >= keep_off / WAYPOINT_KEEP_OFF);
        around.map(|point| point.turned_by(axis)).chain(off_corners).collect()
    }
}
