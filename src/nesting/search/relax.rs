//! Moves all parts at once, down the gradient of the squared overlaps (L-BFGS).
//!
//! Single moves pass slack along a chain of parts one link at a time. This closes all gaps together.
//! The idea is from Imamichi, Yagiura and Nagamochi (2009).

use crate::geometry::{Bounds, Point};
use crate::nesting::constants::separator::*;
use crate::nesting::shapes::Pair;
use crate::nesting::space::{Item, Space, confined};
use std::collections::VecDeque;

struct Link<'a> {
    mover: u32,
    other: u32,
    pair: Pair<'a>,
}

pub(super) struct Relaxation<'a> {
    space: &'a Space<'a>,
    rooms: Vec<Bounds>,
    /// The pairs that were within `skin` of each other at `linked_at`.
    links: Vec<Link<'a>>,
    linked_at: Vec<Point>,
    skin: f64,
    /// Parts are pushed this much further apart than they need be, so that they come free in a finite time.
    gap: f64,
    pub evaluations: u64,
}

struct State {
    at: Vec<Point>,
    slope: Vec<Point>,
    energy: f64,
    deepest: f64,
}

impl<'a> Relaxation<'a> {
    pub(super) fn new(space: &'a Space<'a>, part_size: f64, gap: f64) -> Self {
        let room = |item: &Item| space.positions(item.sheet, item.orientation).unwrap_or(Bounds::of([item.at]));
        let rooms = space.items().iter().map(room).collect();
        Self { space, rooms, links: Vec::new(), linked_at: Vec::new(), skin: 0.1 * part_size, gap, evaluations: 0 }
    }

    /// The items where they are all free, if they get there.
    pub(super) fn run(&mut self) -> Option<Vec<Item>> {
        let touch = f64::from(self.space.catalogue.touch);
        let mut state = self.state(self.space.items().iter().map(|item| item.at).collect());
        let mut history: VecDeque<(Vec<Point>, Vec<Point>, f64)> = VecDeque::new();
        let mut energies = Vec::new();

        while state.deepest > touch / 2.0
            && energies.len() < MOST_ITERATIONS
            && !self.space.catalogue.deadline().has_passed()
        {
            energies.push(state.energy);
            if energies.len() > WINDOW && state.energy > (1.0 - LEAST_GAIN) * energies[energies.len() - 1 - WINDOW] {
                break;
            }
            let Some(next) = self.line_search(&state, &direction(&state.slope, &history)) else {
                if history.is_empty() {
                    break;
                }
                history.clear();
                continue;
            };
            let (step, change) = (difference(&next.at, &state.at), difference(&next.slope, &state.slope));
            let curvature = dot(&step, &change);
            if curvature > 1e-9 * dot(&step, &step) {
                history.truncate(REMEMBERED_STEPS - 1);
                history.push_front((step, change, curvature));
            }
            state = next;
        }
        let mut items = self.space.items().to_vec();
        for (index, item) in items.iter_mut().enumerate().skip(self.space.first_movable) {
            item.at = confined(state.at[index], self.rooms[index]);
        }
        (state.deepest <= touch / 2.0).then_some(items)
    }

    fn line_search(&mut self, from: &State, direction: &[Point]) -> Option<State> {
        let longest = direction.iter().map(|step| step.dot(*step)).fold(0.0, f64::max).sqrt();
        let mut scale = (self.skin / longest).min(1.0);
        for _ in 0..4 {
            let next = self.state(from.at.iter().zip(direction).map(|(&at, &step)| at - step * scale).collect());
            if next.energy < from.energy {
                return Some(next);
            }
            scale *= 0.3;
        }
        None
    }

    fn state(&mut self, at: Vec<Point>) -> State {
        let has_strayed =
            |(now, then): (&Point, &Point)| (now.x - then.x).abs().max((now.y - then.y).abs()) > self.skin / 2.0;
        if self.linked_at.is_empty() || at.iter().zip(&self.linked_at).any(has_strayed) {
            self.link(&at);
        }
        self.evaluations += self.links.len() as u64 / 2 + 1;
        let mut state = State { slope: vec![Point::ZERO; at.len()], at, energy: 0.0, deepest: 0.0 };
        self.space.catalogue.instructions.run(
            #[inline(always)]
            || add_overlaps(&self.links, self.gap, &mut state),
        );
        state.slope[..self.space.first_movable].fill(Point::ZERO);
        for index in self.space.first_movable..state.at.len() {
            let (at, room) = (state.at[index], self.rooms[index]);
            let beyond = at - confined(at, room.grown(-self.gap.min(room.shorter_side() / 2.0)));
            state.energy += beyond.dot(beyond);
            state.slope[index] += beyond * 2.0;
            let outside = at - confined(at, room);
            state.deepest = state.deepest.max(outside.x.abs().max(outside.y.abs()));
        }
        state
    }

    fn link(&mut self, at: &[Point]) {
        let (space, items) = (self.space, self.space.items());
        let strayed = items.iter().zip(at).map(|(item, at)| item.at.distance(*at)).fold(0.0, f64::max);
        let reach = |index: usize| space.catalogue.orientation(items[index].orientation).reach.moved(at[index]);
        self.links.clear();
        for mover in space.first_movable..items.len() {
            let near = reach(mover).grown(self.skin);
            for other in space
                .meeting(near.grown(strayed))
                .take_while(|&other| other < mover)
                .filter(|&other| near.meets(&reach(other)))
            {
                let pair = space.catalogue.pair(items[mover].facing, items[other].facing, space.detail);
                self.links.extend(pair.map(|pair| Link { mover: mover as u32, other: other as u32, pair }));
            }
        }
        self.evaluations += self.links.len() as u64;
        self.linked_at = at.to_vec();
    }
}

#[inline(always)]
fn add_overlaps(links: &[Link], gap: f64, state: &mut State) {
    for link in links {
        let (mover, other) = (link.mover as usize, link.other as usize);
        let Some(found) = link.pair.penetration(state.at[mover] - state.at[other]) else { continue };
        let depth = (f64::from(found.depth) + gap).max(0.0);
        let push = Point::new(found.out_x.into(), found.out_y.into()) * depth;
        state.energy += depth * depth / 2.0;
        state.deepest = state.deepest.max(depth - gap);
        state.slope[mover] += -push;
        state.slope[other] += push;
    }
}

/// The slope, bent by the curvature that the remembered steps showed. The newest step comes first.
fn direction(slope: &[Point], history: &VecDeque<(Vec<Point>, Vec<Point>, f64)>) -> Vec<Point> {
    let add = |sum: &mut [Point], terms: &[Point], factor: f64| {
        sum.iter_mut().zip(terms).for_each(|(sum, &term)| *sum += term * factor)
    };
    let mut direction = slope.to_vec();
    let mut shares = Vec::with_capacity(history.len());
    for (step, change, curvature) in history {
        let share = dot(step, &direction) / curvature;
        add(&mut direction, change, -share);
        shares.push(share);
    }
    let scale = history.front().map_or(0.4, |(_, change, curvature)| curvature / dot(change, change));
    for each in direction.iter_mut() {
        *each = *each * scale;
    }
    for ((step, change, curvature), share) in history.iter().zip(shares).rev() {
        let factor = share - dot(change, &direction) / curvature;
        add(&mut direction, step, factor);
    }
    direction
}

fn dot(a: &[Point], b: &[Point]) -> f64 {
    let sum = a.iter().zip(b).fold(Point::ZERO, |sum, (a, b)| sum + Point::new(a.x * b.x, a.y * b.y));
    sum.x + sum.y
}

fn difference(a: &[Point], b: &[Point]) -> Vec<Point> {
    a.iter().zip(b).map(|(&a, &b)| a - b).collect()
}
