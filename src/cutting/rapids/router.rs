//! Plans one rapid: head down and straight, head down by a detour, or head up.
//!
//! On a machine that cannot lift, a head-up rapid stands for one that has no way. The checks refuse it.

use super::floor::Floor;
use super::hazards::{Blocker, Hazards, Leaving};
use crate::cutting::motion::Motion;
use crate::cutting::result::{RapidPath, Release};
use crate::cutting::shape::site::Site;
use crate::geometry::Point;
use crate::job::{RapidParameters, RapidPlanner};
use rstar::ordered_float::OrderedFloat;
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

/// The search for a detour gives up after testing this many legs.
const MOST_LEGS: usize = 160;
/// How far the head may first step off the piece that it leaves, in clearances.
const STEPS_OFF: [f64; 2] = [1.5, 5.0];

pub(in crate::cutting) struct Router<'a> {
    pub hazards: Hazards<'a>,
    pub motion: Motion,
    pub parameters: RapidParameters,
    longest_head_down: Option<f64>,
    can_lift: bool,
    /// The machine's.
    zero: Point,
}

impl<'a> Router<'a> {
    /// `steps` has what each step of a plan sets loose.
    pub fn new<'r>(site: &'a Site, steps: impl Iterator<Item = &'r [Release]>) -> Self {
        let (machine, mut parameters) = (&site.machine, site.parameters.rapids);
        let can_lift = machine.can_lift();
        if !can_lift {
            parameters.planner = RapidPlanner::Avoid;
        }
        Self {
            hazards: Hazards::new(site, steps),
            zero: machine.quadrant.origin(site.plate_shape.bounds()),
            motion: Motion::of(machine),
            parameters,
            longest_head_down: machine.head_down_limit(&parameters),
            can_lift,
        }
    }

    /// The rapid to the first pierce, for a head that cannot lift and so must stand at the machine's zero, on the
    /// plate or off it.
    pub fn plan_first(&self, to: Point) -> RapidPath {
        let from = self.zero;
        let onto_plate = self.hazards.way_onto_plate(from);
        let path = onto_plate.map(|entry| self.plan(entry, to, 0));
        match path {
            Some(mut path) if !path.head_up => {
                if onto_plate != Some(from) {
                    path.waypoints.insert(0, from);
                }
                path
            }
            _ => {
                let blocker = self.hazards.at(from, 0).or_else(|| self.hazards.across(from, to, 0, Leaving::Waypoint));
                RapidPath::lifted(from, to, blocker.map(|blocker| self.hazards.obstacle(blocker)))
            }
        }
    }

    /// The rapid to the pierce of this step.
    pub fn plan(&self, from: Point, to: Point, step: usize) -> RapidPath {
        let path = self.plan_quickly(from, to, step);
        if self.can_lift || !path.head_up || self.hazards.at(to, step).is_some() {
            return path;
        }
        match Floor::new(to, step).way_from(&self.hazards, from) {
            Some(waypoints) => RapidPath { head_up: false, waypoints, ..path },
            None => path,
        }
    }

    /// Plans a rapid, but gives up on a detour that is hard to find.
    pub fn plan_quickly(&self, from: Point, to: Point, step: usize) -> RapidPath {
        if self.must_lift(from.distance(to)) {
            return RapidPath::lifted(from, to, None);
        }
        let Some(blocker) = self.hazards.across(from, to, step, Leaving::Cut) else {
            return RapidPath { head_up: false, waypoints: vec![from, to], blocked_by: None };
        };
        let at_pierce = self.hazards.at(to, step);
        let blocked_by = Some(self.hazards.obstacle(at_pierce.unwrap_or(blocker)));
        let may_detour = self.parameters.planner == RapidPlanner::Avoid && at_pierce.is_none();
        let waypoints = may_detour.then(|| Detour::new(self, from, to, step).find(blocker)).flatten();
        let detour = waypoints.map(|waypoints| RapidPath { head_up: false, waypoints, blocked_by });
        detour.filter(|path| !self.must_lift(path.length())).unwrap_or_else(|| RapidPath::lifted(from, to, blocked_by))
    }

    /// Whether a rapid of this length goes head up even when nothing is in its way.
    pub fn must_lift(&self, length: f64) -> bool {
        self.parameters.planner == RapidPlanner::SafeHeight || self.longest_head_down.is_some_and(|most| length > most)
    }

    pub fn secs(&self, path: &RapidPath) -> f64 {
        self.motion.route_secs(&path.waypoints) + if path.head_up { self.motion.lift_secs } else { 0.0 }
    }
}

/// A* over the waypoints of those hazards that turn out to be in the way. A leg is tested only when it is next.
struct Detour<'a> {
    router: &'a Router<'a>,
    to: Point,
    step: usize,
    /// A detour must be quicker than this.
    lifted_secs: f64,
    /// The first is where the head starts.
    nodes: Vec<Node>,
    /// By the least time that a way through the node can take.
    open: BinaryHeap<Reverse<(OrderedFloat<f64>, usize)>>,
    /// Each node with the hazards whose waypoints it has been offered.
    offered: BTreeSet<(usize, usize)>,
    reached: Vec<Point>,
}

#[derive(Clone, Copy)]
struct Node {
    point: Point,
    parent: usize,
    secs: f64,
}

impl<'a> Detour<'a> {
    fn new(router: &'a Router<'a>, from: Point, to: Point, step: usize) -> Self {
        Self {
            router,
            to,
            step,
            lifted_secs: router.motion.lift_secs + router.motion.rapid_secs(from.distance(to)),
            nodes: vec![Node { point: from, parent: 0, secs: 0.0 }],
            open: BinaryHeap::new(),
            offered: BTreeSet::new(),
            reached: Vec::new(),
        }
    }

    fn find(mut self, blocker: Blocker) -> Option<Vec<Point>> {
        let hazards = &self.router.hazards;
        self.go_round(0, blocker);
        let mut legs = 0;
        while legs < MOST_LEGS {
            let Reverse((_, index)) = self.open.pop()?;
            let Node { point, parent, .. } = self.nodes[index];
            if self.reached.contains(&point) {
                continue;
            }
            legs += 1;
            if let Some(blocker) =
                hazards.across(self.nodes[parent].point, point, self.step, Leaving::of_leg(parent == 0))
            {
                self.go_round(parent, blocker);
                continue;
            }
            self.reached.push(point);
            match hazards.across(point, self.to, self.step, Leaving::Waypoint) {
                Some(blocker) => self.go_round(index, blocker),
                None => return Some(self.way_through(index)),
            }
        }
        None
    }

    fn go_round(&mut self, from: usize, blocker: Blocker) {
        let Blocker::Hazard(hazard) = blocker else { return };
        if !self.offered.insert((from, hazard)) {
            return;
        }
        let (hazards, start) = (&self.router.hazards, self.nodes[from].point);
        for &waypoint in hazards.waypoints(hazard) {
            self.offer(from, waypoint);
        }
        if from == 0
            && let Some(way) = hazards.way_off(hazard, start)
        {
            for step_off in STEPS_OFF {
                self.offer(0, start + way * (step_off * hazards.clearance));
            }
        }
    }

    fn offer(&mut self, parent: usize, point: Point) {
        let (motion, from) = (self.router.motion, self.nodes[parent]);
        let secs = from.secs + motion.rapid_secs(from.point.distance(point));
        let least = secs + motion.rapid_secs(point.distance(self.to));
        if least < self.lifted_secs {
            self.open.push(Reverse((OrderedFloat(least), self.nodes.len())));
            self.nodes.push(Node { point, parent, secs });
        }
    }

    fn way_through(&self, last: usize) -> Vec<Point> {
        let back = std::iter::successors(Some(last), |&index| (index > 0).then(|| self.nodes[index].parent));
        let mut way: Vec<Point> = [self.to].into_iter().chain(back.map(|index| self.nodes[index].point)).collect();
        way.reverse();
        way
    }
}
