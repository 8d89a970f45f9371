//! Changes the order and the starts as far as it must, so that a head that cannot lift always has a way on.
//!
//! It works from the last cut back to the first. Seen that way each cut makes a loose piece fast again, so the floor
//! only grows and no choice walls in a later one. A cut that has no way out yet waits until its neighbours are fast:
//! on the machine it is then cut before them.

use super::waiting::Waiting;
use crate::cutting::operations::operation::{Phase, Visit};
use crate::cutting::operations::start::Start;
use crate::cutting::order::Order;
use crate::cutting::rapids::floor::Floor;
use crate::cutting::rapids::hazards::Leaving;
use crate::cutting::rapids::router::Router;
use crate::cutting::shape::reserved::LeadRoom;
use crate::cutting::shape::workpieces::Workpiece;
use crate::geometry::{Bounds, Point, SortByNumber};
use crate::job::SequenceMethod;
use std::cell::OnceCell;
use std::ops::Range;

/// Making a piece fast may free the cuts within this many clearances and millimetres of it.
const REACH_IN_CLEARANCES: f64 = 4.0;
const LEAST_REACH: f64 = 5.0;

/// Parts in the order of cutting, with their visits.
pub(super) struct Sequence<'a> {
    pub parts: Vec<usize>,
    pub visits: Vec<Visit<'a>>,
    /// The cuts for which no way was found.
    dead_ends: usize,
}

/// The course that is most like the `wanted` one and needs no lift. `None` when it was cancelled.
pub(super) fn find<'a>(
    room: LeadRoom,
    order: &Order,
    wanted: &[Visit<'a>],
    is_cancelled: &dyn Fn() -> bool,
) -> Option<Sequence<'a>> {
    let (of_parts, cut_offs) = wanted.split_at(wanted.partition_point(|(operation, _)| operation.part.is_some()));
    // The first cut-off is tried from the end that was chosen for it, and then from the other.
    let mut endings = vec![cut_offs.first().copied()];
    if let Some(&(cut_off, chosen)) = cut_offs.first() {
        endings.extend(
            cut_off
                .fixed_starts()
                .into_iter()
                .filter(|start| start.pierce != chosen.pierce)
                .map(|start| Some((cut_off, start))),
        );
    }
    let mut best: Option<Sequence> = None;
    for ending in endings {
        let mut found = WayOut::new(room, of_parts, ending.map(|(_, start)| start.pierce), is_cancelled).find(order)?;
        found.visits.extend(ending.into_iter().chain(cut_offs.iter().skip(1).copied()));
        if found.dead_ends == 0 {
            return Some(found);
        }
        if best.as_ref().is_none_or(|best| found.dead_ends < best.dead_ends) {
            best = Some(found);
        }
    }
    best
}

struct WayOut<'a, 's> {
    room: LeadRoom<'s>,
    /// Its steps are those of the new order. All that is not placed yet is loose from the start.
    router: Router<'s>,
    /// The visits as the sequence method would have them. A position is an index into these.
    wanted: &'s [Visit<'a>],
    /// By position.
    spare_starts: Vec<OnceCell<Vec<Start>>>,
    /// Positions with their starts, the last cut first.
    placed: Vec<(usize, Start)>,
    /// Where the head must go after the last part.
    ending: Option<Point>,
    /// The ways to the pierce that was placed last.
    floor: Option<Floor>,
    dead_ends: usize,
    is_cancelled: &'s dyn Fn() -> bool,
}

/// What to do at a cut that has no way out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum IfStuck {
    GiveUp,
    PlaceAnyway,
}

impl<'a, 's> WayOut<'a, 's> {
    fn new(
        room: LeadRoom<'s>,
        wanted: &'s [Visit<'a>],
        ending: Option<Point>,
        is_cancelled: &'s dyn Fn() -> bool,
    ) -> Self {
        let mut router = Router::new(room.site, wanted.iter().map(|(operation, _)| &operation.releases[..]));
        for position in 0..wanted.len() {
            router.hazards.set_loose_since(position, 0);
        }
        let spare_starts = vec![OnceCell::new(); wanted.len()];
        let placed = Vec::with_capacity(wanted.len());
        Self { room, router, wanted, spare_starts, placed, ending, floor: None, dead_ends: 0, is_cancelled }
    }

    fn find(mut self, Order { parts, workpieces, .. }: &Order) -> Option<Sequence<'a>> {
        let mut firsts = vec![0];
        for &part in parts {
            let first = firsts[firsts.len() - 1];
            firsts.push(
                first + self.wanted[first..].iter().take_while(|(operation, _)| operation.part == Some(part)).count(),
            );
        }
        let (followers, free) = self.precedence(parts, workpieces);
        let boxes = parts.iter().map(|&part| self.room.site.geometry.parts[part].bounds).collect();
        let mut waiting = Waiting::new(boxes, self.reach(), free);
        let mut order = Vec::with_capacity(parts.len());
        while let Some((place, if_stuck)) = self.next(&mut waiting) {
            if (self.is_cancelled)() {
                return None;
            }
            if self.place_part(firsts[place]..firsts[place + 1], if_stuck) {
                waiting.done(place);
                waiting.admit(&followers[place]);
                order.push(parts[place]);
            } else {
                waiting.stuck(place);
            }
        }
        order.reverse();
        let visits = self.placed.iter().rev().map(|&(position, start)| (self.wanted[position].0, start)).collect();
        Some(Sequence { parts: order, visits, dead_ends: self.dead_ends })
    }

    /// By place in `parts`: those that must be cut before each, and those that need be cut before none.
    fn precedence(&self, parts: &[usize], workpieces: &[Workpiece]) -> (Vec<Vec<usize>>, Vec<usize>) {
        let mut of_part = vec![0; parts.len()];
        for (index, workpiece) in workpieces.iter().enumerate() {
            for &part in &workpiece.members {
                of_part[part] = index;
            }
        }
        let workpiece_at = |place: usize| parts.get(place).map(|&part| of_part[part]);
        let mut first_places = vec![0; workpieces.len()];
        for (place, &part) in parts.iter().enumerate().rev() {
            first_places[of_part[part]] = place;
        }
        let is_manual = self.room.site.parameters.sequence.method == SequenceMethod::Manual;
        let (mut followers, mut free) = (vec![Vec::new(); parts.len()], Vec::new());
        for (place, &part) in parts.iter().enumerate() {
            let cut_later = if is_manual || workpiece_at(place) == workpiece_at(place + 1) {
                Some(place + 1).filter(|next| *next < parts.len())
            } else {
                workpieces[of_part[part]].host().map(|host| first_places[host])
            };
            cut_later.map_or(&mut free, |later| &mut followers[later]).push(place);
        }
        (followers, free)
    }

    fn reach(&self) -> f64 {
        LEAST_REACH + REACH_IN_CLEARANCES * self.router.hazards.clearance
    }

    /// After one dead end there is no program, so it is no longer worth trying everything twice.
    fn next(&self, waiting: &mut Waiting) -> Option<(usize, IfStuck)> {
        let hopeful = waiting.next().or_else(|| if self.dead_ends == 0 { waiting.next_again() } else { None });
        hopeful.map(|item| (item, IfStuck::GiveUp)).or_else(|| Some((waiting.next_stuck()?, IfStuck::PlaceAnyway)))
    }

    /// Places all the operations of a part, which have these positions, or none.
    fn place_part(&mut self, positions: Range<usize>, if_stuck: IfStuck) -> bool {
        let (count_before, own) = (self.placed.len(), &self.wanted[positions.clone()]);
        let mut end = positions.end;
        // The trails of a group keep their order.
        let mut runs = own.chunk_by(|a, b| a.0.phase == b.0.phase && a.0.phase != Phase::Outline).rev();
        let is_placed = runs.all(|run| {
            end -= run.len();
            self.place_in_any_order(end..end + run.len(), if_stuck)
        });
        if is_placed {
            return true;
        }
        for (position, _) in self.placed.split_off(count_before) {
            self.router.hazards.set_loose_since(position, 0);
            self.floor = None;
        }
        false
    }

    fn place_in_any_order(&mut self, positions: Range<usize>, if_stuck: IfStuck) -> bool {
        let boxes: Vec<Bounds> = self.wanted[positions.clone()].iter().map(|(operation, _)| operation.bounds).collect();
        let mut waiting = Waiting::new(boxes, self.reach(), (0..positions.len()).collect());
        while let Some((item, if_item_stuck)) = self.next(&mut waiting) {
            if (self.is_cancelled)() || (if_item_stuck, if_stuck) == (IfStuck::PlaceAnyway, IfStuck::GiveUp) {
                return false;
            }
            if self.place_operation(positions.start + item, if_item_stuck) {
                waiting.done(item);
            } else {
                waiting.stuck(item);
            }
        }
        true
    }

    fn place_operation(&mut self, position: usize, if_stuck: IfStuck) -> bool {
        let step = self.wanted.len() - 1 - self.placed.len();
        self.router.hazards.set_loose_since(position, step + 1);
        let start = match self.start_with_a_way(position, step) {
            Some(start) => start,
            None if if_stuck == IfStuck::PlaceAnyway => {
                self.dead_ends += 1;
                self.open_starts(position, step).first().copied().unwrap_or(self.wanted[position].1)
            }
            None => {
                self.router.hazards.set_loose_since(position, 0);
                return false;
            }
        };
        self.placed.push((position, start));
        self.floor = None;
        true
    }

    /// A start at whose pierce the head can stand, and from whose exit it gets on to the next pierce.
    fn start_with_a_way(&mut self, position: usize, step: usize) -> Option<Start> {
        let (operation, wanted) = self.wanted[position];
        if operation.contour().is_some_and(|work| !work.tabs.is_empty()) {
            let cuts = operation.cuts(self.room.site, &wanted);
            if cuts.windows(2).any(|pair| self.router.plan(pair[0].end(), pair[1].pierce(), step).head_up) {
                return None;
            }
        }
        let next_pierce = self.next_pierce();
        let gets_on = |to| !self.router.plan_quickly(wanted.exit, to, step + 1).head_up;
        if self.router.hazards.at(wanted.pierce, step).is_none() && next_pierce.is_none_or(gets_on) {
            return Some(wanted);
        }
        let starts = self.open_starts(position, step);
        let Some(to) = next_pierce else { return starts.first().copied() };
        let (hazards, floor) = (&self.router.hazards, self.floor.get_or_insert_with(|| Floor::new(to, step + 1)));
        let mut tried = Vec::new();
        for start in starts {
            if tried.contains(&start.exit) {
                continue;
            }
            if hazards.across(start.exit, to, step + 1, Leaving::Cut).is_none()
                || floor.way_from(hazards, start.exit).is_some()
            {
                return Some(start);
            }
            tried.push(start.exit);
        }
        None
    }

    fn next_pierce(&self) -> Option<Point> {
        self.placed.last().map(|(_, start)| start.pierce).or(self.ending)
    }

    /// The starts at whose pierce the head can stand, those that are least out of its way first.
    fn open_starts(&self, position: usize, step: usize) -> Vec<Start> {
        let (operation, wanted) = self.wanted[position];
        let spare = self.spare_starts[position].get_or_init(|| operation.spare_starts(self.room));
        let mut starts: Vec<Start> = [&wanted].into_iter().chain(spare).copied().collect();
        starts.retain(|start| self.router.hazards.at(start.pierce, step).is_none());
        let before = position.checked_sub(1).map(|before| self.wanted[before].1.exit);
        let cost = |start: &Start| {
            let coming = before.map_or(0.0, |exit| exit.distance(start.pierce));
            start.penalty + coming + self.next_pierce().map_or(0.0, |to| start.exit.distance(to))
        };
        starts.sort_by_number(cost);
        starts
    }
}
