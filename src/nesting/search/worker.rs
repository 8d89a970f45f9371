//! One thread's series of attempts to beat the best layout.

use super::mover::Effort;
use super::separator::{Patience, Separator, Status};
use crate::geometry::Point;
use crate::nesting::plan::{Pattern, Plan};
use crate::nesting::problem::Problem;
use crate::nesting::shapes::Detail;
use crate::nesting::space::{Item, Space, confined};
use crate::nesting::tune;

/// A layout without overlaps.
#[derive(Clone, Debug)]
pub(super) struct Solution {
    items: Vec<Item>,
    open_sheets: u32,
    /// How far along X the parts on the last open sheet reach, in the common frame.
    end: f64,
    left_out: Vec<u32>,
    /// The area left out, with urgent parts counting far more.
    debt: f64,
    pub detail: Detail,
}

impl Solution {
    pub(super) fn beats(&self, other: &Self) -> bool {
        (self.debt, self.end) < (other.debt, other.end)
    }
}

/// What the search is to do at this point of its budget.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Phase {
    /// Large steps and upheavals, with the spent fraction of this phase.
    Explore(f64),
    /// Ever smaller steps that close the gaps of the best layout.
    Compress(f64),
}

pub(super) struct Worker<'a> {
    problem: &'a Problem,
    separator: Separator<'a>,
    pub best: Solution,
    /// What the running attempt will have achieved when its parts come apart; its items are not filled in.
    goal: Option<Solution>,
    /// The fraction of the length by which the next attempt is shorter.
    step: f64,
    is_compressing: bool, squeezes: bool, squeeze: f64,
    patience: Patience,
    /// No layout can be better.
    pub is_finished: bool,
    pub stats: [u32; 2],
}

impl<'a> Worker<'a> {
    pub(super) fn new(problem: &'a Problem, start: &Plan, seed: u64, uses_vectors: bool) -> Self {
        let detail = start.detail.max(Detail::Coarse);
        let space = Space::new(problem, &start.patterns, detail);
        let (items, open_sheets) = (space.items().to_vec(), space.sheets.len() as u32);
        let best = Solution { items, open_sheets, end: 0.0, left_out: start.left_out.clone(), debt: 0.0, detail };
        let separator = Separator::new(problem, space, seed, uses_vectors);
        let patience = Patience { rounds: tune("pr", 100.0) as u32, strikes: tune("ps", 3.0) as u32 };
        let mut worker = Self {
            problem,
            separator,
            best,
            goal: None,
            step: tune("si", 0.004),
            is_compressing: false, squeezes: false, squeeze: 0.002,
            patience,
            is_finished: false,
            stats: [0; 2],
        };
        worker.best = worker.measured(worker.best.clone());
        worker
    }

    pub(super) fn plan(&self) -> Plan {
        let mut patterns = self.separator.space.patterns(&self.best.items);
        patterns.truncate(self.best.open_sheets as usize);
        patterns.retain(|pattern| !pattern.placements.is_empty() || self.problem.blanks[pattern.blank].is_given);
        Plan { patterns, left_out: self.best.left_out.clone(), detail: self.best.detail }
    }

    pub(super) fn dbg(&self) -> String { format!("end {:.1} {:?} relax {:?}", self.best.end, self.stats, self.separator.relaxes) }

pub(super) fn take_evaluations(&mut self) -> u64 {
        std::mem::take(&mut self.separator.evaluations)
    }

    /// Takes over a better layout. The running attempt goes on if it aims higher still.
    pub(super) fn adopt(&mut self, better: &Solution) {
        self.best = better.clone();
        self.goal = self.goal.take().filter(|goal| goal.beats(better) && tune("keep", 0.0) > 0.0);
    }

    /// Works until it has made `quota` evaluations or `must_pause`.
    pub(super) fn run(&mut self, phase: Phase, quota: u64, must_pause: impl Fn() -> bool) {
        if matches!(phase, Phase::Compress(_)) && !self.is_compressing {
            self.begin_compressing();
        }
        while self.separator.evaluations < quota && !self.is_finished && !must_pause() {
            if self.goal.is_none() && self.is_compressing && tune("sq", 1.0) > 0.0 && self.squeeze > 5e-5 && self.best.debt == 0.0 {
 let step = std::mem::replace(&mut self.step, self.squeeze);
 self.squeezes = true;
 self.begin_attempt(phase);
 self.squeezes = false;
 self.separator.gap = self.squeeze * 0.05 * self.problem.typical_size;
 if self.goal.is_some() && self.separator.relax(false) { self.succeed(); self.squeeze *= 1.5; } else { self.goal = None; self.squeeze *= 0.4; }
 self.step = step;
 if self.squeeze <= 5e-5 && tune("v", 0.0) > 0.0 { eprint!("[squeezed {:.1}] ", self.best.end); }
 continue;
}
if self.goal.is_none() {
                self.begin_attempt(phase);
                continue;
            }
            match self.separator.step(self.patience) {
                Status::Working => {}
                Status::Separated => self.succeed(),
                Status::Stuck => self.fail(phase),
            }
        }
    }

    fn heat(&mut self) -> f64 { tune("an", 0.0) * tune("ar", 0.1).powf(self.separator.rng.f64()) }

fn begin_compressing(&mut self) {
        if tune("v", 0.0) > 0.0 { eprint!("[compress {:.1}] ", self.best.end); } let catalogue = &self.problem.catalogue; (self.is_compressing, self.goal, self.step) = (true, None, tune("c0", 0.002));
        self.patience = Patience { rounds: tune("cr", 50.0) as u32, strikes: tune("cs", 2.0) as u32 };
        if catalogue.has_fine_detail && tune("fine", 1.0) > 0.0 {
            self.separator.space.detail = Detail::Fine;
            if !catalogue.affords_fine_detail || tune("local", 0.0) > 0.0 {
                self.separator.effort = Effort::local();
            }
        }
    }

    fn succeed(&mut self) {
        let Some(goal) = self.goal.take() else { return };
        let space = &self.separator.space;
        let found = self.measured(Solution { items: space.items().to_vec(), detail: space.detail, ..goal });
        self.stats[0] += 1;
        if found.beats(&self.best) {
            self.best = found;
        }
        if self.separator.rounds < tune("quick", 60.0) as u32 { self.step = (self.step * tune("up", 1.5)).min(tune("s0", 0.03)); }
    }

    fn fail(&mut self, phase: Phase) {
        self.stats[1] += 1;
        if tune("an", 0.0) > 0.0 && !self.is_compressing && self.best.debt == 0.0 && let Some(mut goal) = self.goal.clone() {
  let sheet = self.separator.space.sheets[goal.open_sheets as usize - 1];
  let length = goal.end - sheet.walls.min.x;
  let mut items = self.separator.least.clone();
  let short = self.best.end - goal.end;
  let new_short = if short > tune("amin", 0.001) * length { short * tune("af", 0.4) } else if self.separator.rng.f64() < tune("aback", 0.5) { 0.0 } else { self.heat() * length };
  if new_short > 0.0 {
    let new_end = (self.best.end - new_short).max(self.least_end(&items, goal.open_sheets - 1));
    for item in items[self.separator.space.first_movable..].iter_mut().filter(|item| item.sheet + 1 == goal.open_sheets) { item.at.x += (new_end - goal.end) * (item.at.x - sheet.walls.min.x) / length; }
    goal.end = new_end;
    self.set_walls(&goal);
    self.goal = Some(goal);
    if self.start_from(items) && tune("arel", 1.0) > 0.0 { self.separator.relax(false); }
  } else { self.goal = None; self.step = self.heat(); }
  return;
}
let least_step = match phase {
            Phase::Explore(spent) => tune("s1", 0.003) * tune("s1e", 1.0).powf(spent),
            Phase::Compress(spent) => tune("c1", 0.0005) * 0.05f64.powf(spent),
        };
        let is_at_least_step = self.step <= least_step;
        self.step = (self.step / 2.0).max(least_step);
        if !is_at_least_step || self.is_compressing || self.separator.rng.f64() < tune("back", 0.2) {
            self.goal = None;
            return;
        }
        let mut items = self.separator.least.clone();
        self.swap_two_large_parts(&mut items);
        self.start_from(items);
    }

    fn begin_attempt(&mut self, phase: Phase) {
        let mut goal = Solution { items: Vec::new(), ..self.best.clone() };
        let mut items = self.best.items.clone();
        self.separator.evaluations += 1;
        if self.best.debt > 0.0 {
            self.add_a_part(&mut goal, &mut items);
        } else if !self.shorten(&mut goal, &mut items) {
            self.is_finished = true;
            return;
        }
        self.separator.open_sheets = goal.open_sheets;
        self.set_walls(&goal);
        self.goal = Some(goal);
        if !self.start_from(items) {
            self.fail(Phase::Compress(if let Phase::Compress(spent) = phase { spent } else { 0.0 }));
            self.goal = None;
        }
    }

    fn set_walls(&mut self, goal: &Solution) {
        for (sheet, number) in self.separator.space.sheets.iter_mut().zip(1..) {
            let whole = self.problem.blanks[sheet.blank].usable.max.x + sheet.shift;
            sheet.walls.max.x = if number < goal.open_sheets { whole } else { whole.min(goal.end) };
        }
    }

    /// Brings all parts within the walls and hands them to the separator. False when one fits nowhere.
    fn start_from(&mut self, mut items: Vec<Item>) -> bool {
        let space = &self.separator.space;
        let mut homeless = Vec::new();
        for (index, item) in items.iter_mut().enumerate().skip(space.first_movable) {
            match space.positions(item.sheet, item.stance) {
                Some(room) => item.at = confined(item.at, room),
                None => homeless.push(index),
            }
        }
        self.separator.begin(&items);
        let thorough = Effort { batches_anywhere: 40, ..Effort::wide() };
        let has_room = homeless.into_iter().all(|index| self.separator.relocate(index, thorough));
        if !has_room {
            self.goal = None;
        }
        has_room
    }

    /// Moves in the end of the last sheet, and with it the parts beyond a random cut. False at the least length.
    fn shorten(&mut self, goal: &mut Solution, items: &mut [Item]) -> bool {
        let last = goal.open_sheets - 1;
        let sheet = self.separator.space.sheets[last as usize];
        let blank = &self.problem.blanks[sheet.blank];
        let floor = self.least_end(items, last);
        let length = goal.end - sheet.walls.min.x;
        if goal.end - floor < 1e-5 * length {
            return false;
        }
        // The step is a share of the plate that can give way in one attempt, be the last sheet short or very long.
        let scale = if last > 0 { blank.usable.width().min(2.0 * blank.usable.height()) } else { length };
        let by = (self.step * scale.min(tune("scale", 6.0) * blank.usable.height())).min(goal.end - floor);
        if self.squeezes {
 for item in items[self.separator.space.first_movable..].iter_mut().filter(|item| item.sheet == last) { item.at.x -= by * (item.at.x - sheet.walls.min.x) / length; }
 goal.end -= by;
 return true;
}
let cut = sheet.walls.min.x + length * self.separator.rng.f64();
        for item in
            items[self.separator.space.first_movable..].iter_mut().filter(|item| item.sheet == last && item.at.x > cut)
        {
            item.at.x -= by;
        }
        goal.end -= by;
        true
    }

    /// The last sheet cannot end before its locked parts, nor a lone sheet be too short or too small for the rest.
    fn least_end(&self, items: &[Item], last: u32) -> f64 {
        let (space, catalogue) = (&self.separator.space, &self.problem.catalogue);
        let sheet = space.sheets[last as usize];
        let locked = self.problem.end(&Pattern::empty(sheet.blank)) + sheet.shift;
        if last > 0 {
            return locked;
        }
        let mut counts = vec![0u32; catalogue.kinds.len()];
        items[space.first_movable..]
            .iter()
            .filter_map(|item| catalogue.stance(item.stance).drawing)
            .for_each(|drawing| counts[drawing] += 1);
        let (mut area, mut width) = (0.0, 0.0_f64);
        for (kind, count) in catalogue.kinds.iter().zip(counts).filter(|&(_, count)| count > 0) {
            let boxes = kind.stances.iter().map(|&stance| catalogue.stance(stance).bounds);
            let upright = boxes.filter(|bounds| self.problem.blanks[sheet.blank].positions(*bounds).is_some());
            width = width.max(upright.map(|bounds| bounds.width()).fold(f64::INFINITY, f64::min));
            area += kind.true_area * f64::from(count);
        }
        locked.max(sheet.walls.min.x + width.max(area / sheet.walls.height()))
    }

    /// Adds one of the parts that were left out: mostly a most urgent one.
    fn add_a_part(&mut self, goal: &mut Solution, items: &mut Vec<Item>) {
        let (catalogue, rng) = (&self.problem.catalogue, &mut self.separator.rng);
        let mut waiting: Vec<usize> = (0..goal.left_out.len()).filter(|&drawing| goal.left_out[drawing] > 0).collect();
        let urgent = waiting.iter().map(|&drawing| catalogue.kinds[drawing].priority).max();
        if rng.u8(0..4) > 0 {
            waiting.retain(|&drawing| Some(catalogue.kinds[drawing].priority) == urgent);
        }
        let Some(drawing) = rng.choice(waiting) else { return };
        let Some(&stance) = catalogue.kinds[drawing].stances.first() else { return };
        goal.left_out[drawing] -= 1;
        (goal.debt, goal.end) = (self.debt(&goal.left_out), f64::INFINITY);
        self.separator.open_sheets = goal.open_sheets;
        self.set_walls(goal);
        // It starts where the overlap is least of very many places.
        let index = items.len();
        let sheet = self.separator.rng.u32(..goal.open_sheets);
        items.push(Item::new(catalogue, stance, self.separator.space.sheets[sheet as usize].walls.centre(), sheet));
        self.separator.begin(items);
        self.separator.relocate(index, Effort { batches_anywhere: 300, finalists: 8, ..Effort::wide() });
        items[index] = self.separator.space.items()[index];
    }

    fn debt(&self, left_out: &[u32]) -> f64 {
        self.problem.area_of(left_out)
    }

    fn swap_two_large_parts(&mut self, items: &mut [Item]) {
        let catalogue = &self.problem.catalogue;
        let parts = &mut items[self.separator.space.first_movable..];
        let drawing = |item: &Item| catalogue.stance(item.stance).drawing.unwrap_or_default();
        let rng = &mut self.separator.rng;
        let mut pick = |unlike: Option<usize>| {
            let candidates = (0..tune("tour", 3.0) as usize)
                .map(|_| rng.usize(..parts.len()))
                .filter(|&index| Some(drawing(&parts[index])) != unlike);
            candidates.max_by(|&a, &b| {
                catalogue.kinds[drawing(&parts[a])].hull_area.total_cmp(&catalogue.kinds[drawing(&parts[b])].hull_area)
            })
        };
        let Some(first) = pick(None) else { return };
        if let Some(second) = pick(Some(drawing(&parts[first]))) {
            let (a, b) = (parts[first], parts[second]);
            parts[first] = Item { at: b.at, sheet: b.sheet, ..a };
            parts[second] = Item { at: a.at, sheet: a.sheet, ..b };
        }
    }

    /// With its end and debt worked out, and without the sheets at the end that are empty.
    fn measured(&self, mut solution: Solution) -> Solution {
        let catalogue = &self.problem.catalogue;
        let right_edge = |item: &Item| {
            let stance = catalogue.stance(item.stance);
            stance.drawing.map(|_| Point::new(item.at.x + stance.bounds.max.x, item.sheet.into()))
        };
        let last = solution.items.iter().filter_map(right_edge).max_by(|a, b| a.x.total_cmp(&b.x)).unwrap_or_default();
        solution.end = last.x;
        solution.debt = self.debt(&solution.left_out);
        if solution.debt == 0.0 {
            solution.open_sheets = last.y as u32 + 1;
        }
        solution
    }
}
