//! Chooses all start points for the least time under the rapid planner.
//!
//! What is loose at each step depends on the order alone. So once the order stands, the starts are a shortest path
//! through layers of candidates. A backward pass gives each candidate a lower bound on the time to the end, and a
//! narrow forward search then plans true rapids for the most promising pairs only.

use super::last_side;
use crate::cutting::operations::operation::{Operation, Phase, Visit};
use crate::cutting::operations::start::Start;
use crate::cutting::order::Order;
use crate::cutting::rapids::hazards::{ESCAPE_IN_CLEARANCES, Leaving};
use crate::cutting::rapids::router::Router;
use crate::cutting::result::Release;
use crate::cutting::shape::reserved::LeadRoom;
use crate::geometry::Point;
use crate::job::RapidPlanner;
use rstar::ordered_float::OrderedFloat;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The starts that are kept for each task, in case the best one is hard to leave.
const BEAM_WIDTH: usize = 5;
const MOST_STRAIGHT_TESTS: usize = 120;
const MOST_DETOURS: usize = 6;
/// Cuts that are kept apart have long rapids, whose detours are slow to find and depend little on the start.
const MOST_DETOURS_WHEN_APART: usize = 1;
/// Turns a start's penalty from a distance into a time: the mean speed of a short rapid, per second.
const PENALTY_SPEED: f64 = 1000.0;

/// `None` when it was cancelled.
pub(super) fn choose<'a>(room: LeadRoom, order: &'a Order, is_cancelled: &dyn Fn() -> bool) -> Option<Vec<Visit<'a>>> {
    let (site, order) = (room.site, &order.operations);
    let router = &Router::new(site, order.iter().map(|operation| &operation.releases[..]));
    let (mut layers, mut is_cut) = (Vec::with_capacity(order.len()), vec![false; site.parts.len()]);
    for step in 0..order.len() {
        if is_cancelled() {
            return None;
        }
        layers.push(candidates(room, router, order, step, &is_cut));
        let freed = order[step].releases.iter().filter_map(Release::part);
        let outlined = if order[step].phase == Phase::Outline { order[step].part } else { None };
        for part in freed.chain(outlined) {
            is_cut[part] = true;
        }
    }
    for step in (1..layers.len()).rev() {
        let (before, after) = layers.split_at_mut(step);
        for each in &mut before[step - 1] {
            let onwards = after[0].iter().map(|next| least_secs(router, &each.start, next) + next.secs_to_end);
            each.secs_to_end += onwards.fold(f64::INFINITY, f64::min);
        }
    }
    let most_detours = if site.parameters.heat.least_distance > 0.0 { MOST_DETOURS_WHEN_APART } else { MOST_DETOURS };
    let mut beams: Vec<Vec<Reached>> = Vec::with_capacity(order.len());
    for (step, layer) in layers.iter().enumerate() {
        let beam = match beams.last() {
            _ if is_cancelled() => return None,
            Some(beam) => Advance { router, step, before: &layers[step - 1], beam, layer, most_detours }.run(),
            None => first_beam(router, layer, site.head_at_first()),
        };
        beams.push(beam);
    }
    let mut slot = 0;
    let trace = |step: usize| {
        let reached = beams[step][slot];
        slot = reached.parent;
        (&order[step], layers[step][reached.candidate].start)
    };
    let mut visits: Vec<Visit> = (0..order.len()).rev().map(trace).collect();
    visits.reverse();
    Some(visits)
}

struct Candidate {
    start: Start,
    /// The lowered head cannot stand at its pierce.
    needs_lift: bool,
    /// A lower bound, with its own penalty.
    secs_to_end: f64,
}

/// A candidate with the best way to it that was found.
#[derive(Clone, Copy)]
struct Reached {
    candidate: usize,
    /// A slot in the beam before.
    parent: usize,
    /// With its own penalty.
    secs: f64,
}

impl Candidate {
    fn penalty_secs(&self) -> f64 {
        self.start.penalty / PENALTY_SPEED
    }
}

/// `is_cut` says of each part whether it has been cut round by this step.
fn candidates(room: LeadRoom, router: &Router, order: &[Operation], step: usize, is_cut: &[bool]) -> Vec<Candidate> {
    let centre = order[step].bounds.centre();
    let neighbours = [step.wrapping_sub(1), step + 1].into_iter().filter_map(|step| order.get(step));
    let hints: Vec<Point> = neighbours.map(|neighbour| neighbour.nearest_point(centre)).collect();
    let candidate = |start: Start| Candidate {
        start,
        needs_lift: router.hazards.at(start.pierce, step).is_some(),
        secs_to_end: start.penalty / PENALTY_SPEED,
    };
    let mut starts = order[step].starts(room, &hints);
    if let Some(work) = order[step].contour()
        && work.circuit.is_outline()
        && room.site.parameters.heat.last_side_on_solid
    {
        last_side::keep_solid(room.site, &work.circuit.track, &mut starts, is_cut);
    }
    starts.into_iter().map(candidate).collect()
}

/// Whether the straight way from a start's exit turns back over the piece, or creeps along its edge.
fn turns_back(from: &Start, to: Point) -> bool {
    let way = to - from.exit;
    from.outwards.is_some_and(|outwards| way.dot(outwards) * ESCAPE_IN_CLEARANCES < way.length())
}

/// The least that a blocked straight way adds.
fn blocked_secs(router: &Router) -> f64 {
    let stop = router.motion.rapid_secs(ESCAPE_IN_CLEARANCES * router.hazards.clearance);
    if router.parameters.planner == RapidPlanner::Avoid {
        stop.min(router.motion.lift_secs)
    } else {
        router.motion.lift_secs
    }
}

/// The time of a rapid as far as it is known without looking at what lies between its ends.
fn least_secs(router: &Router, from: &Start, to: &Candidate) -> f64 {
    let length = from.exit.distance(to.start.pierce);
    let extra = if to.needs_lift || router.must_lift(length) {
        router.motion.lift_secs
    } else if turns_back(from, to.start.pierce) {
        blocked_secs(router)
    } else {
        0.0
    };
    router.motion.rapid_secs(length) + extra
}

fn first_beam(router: &Router, layer: &[Candidate], head: Point) -> Vec<Reached> {
    let reach = |(candidate, each): (usize, &Candidate)| {
        let secs = router.motion.rapid_secs(head.distance(each.start.pierce)) + each.penalty_secs();
        Reached { candidate, parent: 0, secs }
    };
    let mut beam: Vec<Reached> = layer.iter().enumerate().map(reach).collect();
    beam.sort_by_key(|each| {
        OrderedFloat(each.secs - layer[each.candidate].penalty_secs() + layer[each.candidate].secs_to_end)
    });
    beam.truncate(BEAM_WIDTH);
    beam
}

/// How much is known of a rapid's time.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Known {
    Exactly,
    Untested,
    Blocked,
}

/// One step of the forward search.
struct Advance<'a> {
    router: &'a Router<'a>,
    step: usize,
    before: &'a [Candidate],
    beam: &'a [Reached],
    layer: &'a [Candidate],
    most_detours: usize,
}

impl Advance<'_> {
    /// The next beam, the most promising first. A pair is looked at more closely each time that it comes out on top.
    fn run(&self) -> Vec<Reached> {
        let entry = |secs: f64, known: Known, parent: usize, candidate: usize| {
            let promise = self.beam[parent].secs + secs + self.layer[candidate].secs_to_end;
            Reverse((OrderedFloat(promise), known, parent, candidate, OrderedFloat(secs)))
        };
        let pairs =
            (0..self.beam.len()).flat_map(|parent| (0..self.layer.len()).map(move |candidate| (parent, candidate)));
        let mut open: BinaryHeap<_> = pairs
            .map(|(parent, candidate)| {
                let (secs, known) = self.first_guess(parent, candidate);
                entry(secs, known, parent, candidate)
            })
            .collect();
        let (mut tests, mut detours) = (0, 0);
        let mut beam: Vec<Reached> = Vec::new();
        while beam.len() < BEAM_WIDTH
            && let Some(Reverse((_, known, parent, candidate, OrderedFloat(secs)))) = open.pop()
        {
            if beam.iter().any(|each| each.candidate == candidate) {
                continue;
            }
            let (from, to) = (self.start_of(parent).exit, self.layer[candidate].start.pierce);
            let straight_secs = self.router.motion.rapid_secs(from.distance(to));
            let (secs, known) = match known {
                Known::Exactly => {
                    let secs = self.beam[parent].secs + secs + self.layer[candidate].penalty_secs();
                    beam.push(Reached { candidate, parent, secs });
                    continue;
                }
                Known::Untested if tests < MOST_STRAIGHT_TESTS => {
                    tests += 1;
                    match self.router.hazards.across(from, to, self.step, Leaving::Cut) {
                        None => (straight_secs, Known::Exactly),
                        Some(_) => (straight_secs + blocked_secs(self.router), Known::Blocked),
                    }
                }
                Known::Blocked if detours < self.most_detours => {
                    detours += 1;
                    (self.router.secs(&self.router.plan_quickly(from, to, self.step)), Known::Exactly)
                }
                _ => (straight_secs + self.router.motion.lift_secs, Known::Exactly),
            };
            open.push(entry(secs, known, parent, candidate));
        }
        beam
    }

    fn start_of(&self, parent: usize) -> &Start {
        &self.before[self.beam[parent].candidate].start
    }

    fn first_guess(&self, parent: usize, candidate: usize) -> (f64, Known) {
        let (from, to) = (self.start_of(parent), &self.layer[candidate]);
        let known = if to.needs_lift || self.router.must_lift(from.exit.distance(to.start.pierce)) {
            Known::Exactly
        } else if turns_back(from, to.start.pierce) {
            Known::Blocked
        } else {
            Known::Untested
        };
        (least_secs(self.router, from, to), known)
    }
}
