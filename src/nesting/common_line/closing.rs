//! Closes up the plates of a layout, so that parts which lie side by side share their cuts.

use super::contest::{CountedPlates, is_coil};
use super::open_plate::OpenPlate;
use super::shuffle;
use super::sweep::Sweep;
use crate::geometry::{Bounds, Region};
use crate::job::{Job, KERF_TOLERANCE, LayoutChecker, Part, Plate};
use crate::nesting::clock::{Clock, Deadline};
use crate::nesting::stock_plate::StockPlate;
use fastrand::Rng;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The share of a thorough closing that goes to sweeps from other corners and in other orders.
const SWEEPS_SHARE: f64 = 0.35;
/// At first a move may lose about this share of a part's size in shared length, and at the end nothing.
const FIRST_ALLOWANCE: f64 = 0.1;
/// More attempts for each part gain nothing to speak of.
const MOST_ATTEMPTS_PER_PART: usize = 5000;
const MOST_SWEEPS: usize = 100;
/// A first sweep is cut off after this share of the run's time, and early enough for its check.
const LONGEST_SWEEP: f64 = 0.12;
const LATEST_SWEEP: f64 = 0.985;
/// A run that is stopped still sweeps its last layout for this long.
const LAST_SWEEP: Duration = Duration::from_millis(50);
/// A millimetre less of the plate that leaves the remnant is worth this much shared length.
const END_WEIGHT: f64 = 40.0;

pub(super) struct Closing<'a> {
    pub job: &'a Job,
    pub checker: &'a LayoutChecker,
    pub stock_plates: &'a [StockPlate],
    pub clock: &'a Clock,
    pub seed: u64,
}

/// What one plate may spend.
#[derive(Clone, Copy)]
struct Allowance<'a> {
    started: Instant,
    secs: f64,
    work: Option<f64>,
    deadline: &'a Deadline,
}

impl Allowance<'_> {
    fn spent(&self, work: u64) -> f64 {
        match self.work {
            Some(most) => (work + 1) as f64 / most,
            None => self.started.elapsed().as_secs_f64() / self.secs,
        }
    }
}

impl Closing<'_> {
    /// One sweep of each plate whatever the budget, and then a search until the run's progress is `until`.
    pub(super) fn closed(&self, plates: &CountedPlates, until: f64) -> CountedPlates {
        let (secs, work) = self.clock.budget_until(until);
        let deadline = &if self.clock.is_interrupted() {
            Deadline::after(LAST_SWEEP)
        } else {
            self.clock.deadline_at((self.clock.progress() + LONGEST_SWEEP).max(until).min(LATEST_SWEEP))
        };
        let threads = rayon::current_num_threads();
        let parts: usize = plates.iter().map(|(plate, _)| plate.parts.len()).sum();
        // Threads that have no plate of their own search another's by other chances.
        let tries = if secs > 0.0 { (threads / plates.len().max(1)).max(1) } else { 1 };
        let mut tasks: Vec<usize> = (0..plates.len() * tries).collect();
        tasks.sort_by_key(|task| std::cmp::Reverse(plates[task / tries].0.parts.len()));
        let mut queues: Vec<(usize, Vec<usize>)> = vec![(0, Vec::new()); threads.min(tasks.len())];
        for task in tasks {
            if let Some((load, queue)) = queues.iter_mut().min_by_key(|queue| queue.0) {
                *load += plates[task / tries].0.parts.len();
                queue.push(task);
            }
        }
        let run = |(load, queue): &(usize, Vec<usize>)| -> Vec<(usize, Option<Closed>)> {
            let close = |&task: &usize| {
                let count = plates[task / tries].0.parts.len() as f64;
                let work = work.map(|work| work * count / (parts * tries) as f64);
                let allowance =
                    Allowance { started: Instant::now(), secs: secs * count / *load as f64, work, deadline };
                (
                    task / tries,
                    self.plate(plates, task / tries, allowance, Rng::with_seed(self.seed ^ (task as u64) << 32)),
                )
            };
            queue.iter().map(close).collect()
        };
        let mut best: Vec<Option<Closed>> = plates.iter().map(|_| None).collect();
        for (index, closed) in queues.par_iter().flat_map_iter(run).collect::<Vec<_>>() {
            if closed.as_ref().map(|closed| closed.merit) > best[index].as_ref().map(|closed| closed.merit) {
                best[index] = closed;
            }
        }
        let chosen = |(closed, (plate, copies)): (Option<Closed>, &(Plate, u32))| {
            (closed.map_or_else(|| plate.clone(), |closed| closed.plate), *copies)
        };
        best.into_iter().zip(plates).map(chosen).collect()
    }

    /// `None` when the plate stays as it is.
    fn plate(&self, plates: &CountedPlates, index: usize, allowance: Allowance, mut rng: Rng) -> Option<Closed> {
        let (job, plate, deadline) = (self.job, &plates[index].0, allowance.deadline);
        let shares = |part: &Part| !part.locked && !job.drawings[part.drawing].sharing.is_never();
        let has_room = job.spacing_of(plate) > job.parameters_of(plate).kerf + 2.0 * KERF_TOLERANCE;
        if !has_room || !plate.parts.iter().any(shares) || deadline.has_passed() {
            return None;
        }
        let is_alike = |(other, _): &(Plate, u32)| job.material_of(other).is_same(&job.material_of(plate));
        let leaves_remnant = is_coil(job, plate) || !plates[index + 1..].iter().any(is_alike);
        let area = self.area(plate, index, leaves_remnant);
        let merit = |open: &OpenPlate| open.shared_length - if leaves_remnant { END_WEIGHT * open.end() } else { 0.0 };

        let (mut best, mut work): (Option<OpenPlate>, u64) = (None, 0);
        for round in 0..MOST_SWEEPS {
            let mut open = OpenPlate::new(job, self.checker, plate, area);
            if round == 0 { Sweep::PLAIN } else { Sweep::random(&mut rng) }.run(&mut open, deadline);
            work += open.work();
            if best.as_ref().is_none_or(|best| merit(&open) > merit(best)) {
                best = Some(open);
            }
            if deadline.has_passed() || allowance.spent(work) * (round + 2) as f64 >= SWEEPS_SHARE * (round + 1) as f64
            {
                break;
            }
        }
        let mut open = best?;
        let swept = self.finished(plate, &open, merit(&open));
        let (work_before, started) = (work - open.work(), allowance.spent(work));
        let size =
            (0..plate.parts.len()).map(|part| open.bounds(part).area().sqrt()).sum::<f64>() / plate.parts.len() as f64;
        let (most, mut attempts) = (MOST_ATTEMPTS_PER_PART * plate.parts.len(), 0);
        while started < 1.0 && !deadline.has_passed() {
            let spent = (allowance.spent(work_before + open.work()) - started) / (1.0 - started);
            let left = 1.0 - spent.max(attempts as f64 / most as f64);
            if left <= 0.0 {
                break;
            }
            if leaves_remnant && attempts % plate.parts.len() == 0 {
                open.area.max.x = open.end();
            }
            let loss = -FIRST_ALLOWANCE * size * left * (1.0 - rng.f64()).ln();
            shuffle::attempt(&mut open, &mut rng, loss);
            attempts += 1;
        }
        self.clock.add(work_before + open.work());
        let has_gained = attempts > 0 && swept.as_ref().is_none_or(|swept| merit(&open) > swept.merit);
        has_gained.then(|| self.finished(plate, &open, merit(&open))).flatten().or(swept)
    }

    /// Where parts may lie. The clean end of a plate that leaves a remnant stays clean.
    fn area(&self, plate: &Plate, index: usize, leaves_remnant: bool) -> Bounds {
        let given = self.stock_plates.get(index).filter(|given| given.is_given && !given.is_coil);
        let mut area = given.map_or_else(|| self.job.margins.inside(plate.shape.bounds()), |given| given.usable);
        if leaves_remnant {
            area.max.x = plate
                .parts
                .iter()
                .map(|part| self.job.part_bounds(part).max.x)
                .fold(area.min.x, f64::max)
                .min(area.max.x);
        }
        area
    }

    /// The parts as they lie now, if that passes the layout check.
    fn finished(&self, before: &Plate, open: &OpenPlate, merit: f64) -> Option<Closed> {
        if super::is_too_late(self.clock, before.parts.len()) {
            return None;
        }
        let (mut plate, mut numbers, mut free) = (before.clone(), BTreeMap::new(), super::free_group_numbers(before));
        for (part, laid) in plate.parts.iter_mut().zip(open.parts()).filter(|(part, _)| !part.locked) {
            part.pose = laid.pose;
            part.group = laid.group.and_then(|group| *numbers.entry(group).or_insert_with(|| free.next()));
        }
        // A length of coil that is only being filled keeps its size.
        if is_coil(self.job, &plate) && self.stock_plates.iter().any(|each| each.is_coil) {
            plate.shape =
                Arc::new(Region::rectangle(open.end() + self.job.margins.right, plate.shape.bounds().height()));
        }
        let keeps_cut_off = plate.cut_offs.is_empty() || self.job.check_cut_off(&plate, &plate.cut_offs).is_ok();
        let is_sound = self.checker.passes_but_for_locked(&plate);
        (keeps_cut_off && is_sound).then_some(Closed { plate, merit })
    }
}

struct Closed {
    plate: Plate,
    merit: f64,
}
