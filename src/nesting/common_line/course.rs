//! A run with common lines from start to end: a short trial of each rival, long searches of the best, and closing up.

use super::blocks::{Blocker, Boldness};
use super::closing::Closing;
use super::contest::{Contest, Entry, Plates};
use super::rival::Rival;
use crate::job::{Job, LayoutChecker, Plate};
use crate::nesting::clock::Clock;
use crate::nesting::publisher::hand_on_edits;
use crate::nesting::stock_plate::StockPlate;
use crate::nesting::{Layout, NestOptions, Unplaced, UnplacedReason, driver};
use rayon::prelude::*;

const BOLDNESSES: [Boldness; 5] = [
    Boldness { size: 0.12, singles: 0.06 },
    Boldness { size: 0.5, singles: 0.0 },
    Boldness { size: 0.3, singles: 0.12 },
    Boldness { size: 0.04, singles: 0.15 },
    Boldness { size: 0.0, singles: 1.0 },
];

/// A trial takes this share of the budget, and no more seconds of one core than this, so that groups show early.
const TRIAL_SHARE: f64 = 0.05;
const LONGEST_TRIAL: f64 = 3.0;
/// Where in the budget the searches end, and then the closing up.
const SEARCHES_END: f64 = 0.78;
const CLOSING_END: f64 = 0.98;
/// A longer plain search does not make up this much of utilisation.
const SAFE_LEAD: f64 = 0.025;
/// Only the drawings with the most outline to cut get blocks.
const MOST_DRAWINGS_IN_BLOCKS: usize = 120;

/// The best layout that passed the layout check. Call it within the run's thread pool.
pub(in crate::nesting) fn drive(
    job: &Job,
    wanted: &[u32],
    stock_plates: &[StockPlate],
    options: &NestOptions,
    clock: &Clock,
    listener: &(dyn Fn(&Layout) + Sync),
) -> Option<Layout> {
    let mut course = Course {
        job,
        stock_plates,
        options,
        clock,
        listener,
        checker: LayoutChecker::new(job),
        contest: Contest::default(),
        rivals: vec![Rival::plain(job, wanted)],
        results: Vec::new(),
        reasons: Vec::new(),
        shown: None,
        dropped: 0,
    };
    let trial = TRIAL_SHARE.min(LONGEST_TRIAL / clock.processor_seconds());
    course.search(0, trial);
    if course.contest.entries.is_empty() {
        return None;
    }
    course.try_blocks(wanted, trial);
    let mut start = 0.0;
    while !clock.is_interrupted() {
        course.search_the_best(start + SEARCHES_END);
        course.close_the_best(start + CLOSING_END);
        start += 1.0;
        if !clock.is_open_ended() || clock.progress() < start - 0.5 {
            break;
        }
    }
    Some(course.layout(&course.contest.entries[course.contest.winner()]))
}

struct Course<'a> {
    job: &'a Job,
    stock_plates: &'a [StockPlate],
    options: &'a NestOptions,
    clock: &'a Clock,
    listener: &'a (dyn Fn(&Layout) + Sync),
    checker: LayoutChecker,
    contest: Contest,
    /// The plain job comes first.
    rivals: Vec<Rival>,
    results: Vec<Outcome>,
    /// Why the plain job's parts are left out.
    reasons: Vec<Unplaced>,
    /// The entry that the listener last heard of.
    shown: Option<usize>,
    dropped: u32,
}

/// What one search gave.
struct Outcome {
    rival: usize,
    /// Its entries in the contest, as it was nested and after a sweep.
    nested: usize,
    swept: usize,
}

impl Course<'_> {
    fn try_blocks(&mut self, wanted: &[u32], trial: f64) {
        let (job, clock, stock_plates) = (self.job, self.clock, self.stock_plates);
        let mut placed = self.contest.reference().counts.clone();
        stock_plates.iter().flat_map(|each| &each.plate.parts).for_each(|locked| placed[locked.drawing] -= 1);
        let outline = |drawing: usize| {
            job.drawings[drawing].region.outline.length() * f64::from(placed[drawing].saturating_sub(1))
        };
        let mut order: Vec<usize> = (0..wanted.len()).filter(|&drawing| placed[drawing] > 1).collect();
        order.sort_by(|&a, &b| outline(b).total_cmp(&outline(a)));
        order.truncate(MOST_DRAWINGS_IN_BLOCKS);
        let blocker = |drawing: usize| {
            let parts = if order.contains(&drawing) { placed[drawing] } else { 1 };
            let is_meant = placed[drawing] > 0 && !clock.is_interrupted() && super::can_share(job, drawing);
            is_meant.then(|| Blocker::new(job, &job.drawings[drawing], parts, stock_plates)).flatten()
        };
        let blockers: Vec<Option<Blocker>> = (0..wanted.len()).into_par_iter().map(blocker).collect();
        for (index, boldness) in BOLDNESSES.into_iter().enumerate() {
            // A job whose trials overrun their share has time for only the first.
            if clock.is_interrupted() || (index > 1 && clock.is_past(SEARCHES_END)) {
                return;
            }
            let rival = self.rivals[0].clone().with_blocks(&blockers, &placed, boldness);
            if !self.rivals.contains(&rival) {
                self.rivals.push(rival);
                self.search(self.rivals.len() - 1, clock.progress() + trial);
            }
        }
    }

    /// The plain job for a fair measure of utilisation, unless it is far behind, and the most promising rivals.
    fn search_the_best(&mut self, until: f64) {
        let of_stock = |entry: &Entry| entry.utilisation.of_stock;
        let lead = of_stock(&self.contest.entries[self.contest.winner()]) - of_stock(self.contest.reference());
        if lead < SAFE_LEAD && !self.clock.is_past(until) {
            self.search(0, self.clock.share(if self.rivals.len() > 1 { 0.4 } else { 1.0 }, until));
        }
        let mut searched = vec![0];
        for share in [0.5, 1.0] {
            let promise = |result: &&Outcome| self.contest.promise(result.swept);
            let fresh = self.results.iter().filter(|result| !searched.contains(&result.rival));
            let best = fresh.max_by(|a, b| promise(a).total_cmp(&promise(b))).map(|result| result.rival);
            if let Some(rival) = best.filter(|_| !self.clock.is_past(until)) {
                searched.push(rival);
                self.search(rival, self.clock.share(share, until));
            }
        }
    }

    fn close_the_best(&mut self, until: f64) {
        let winner = self.contest.winner();
        let nested = self.results.iter().find(|result| result.swept == winner).map_or(winner, |result| result.nested);
        if !self.clock.is_past(until) {
            self.close(nested, until);
        }
    }

    /// Nests a rival until the run's progress is `until`, and enters the result as it is and after a sweep.
    fn search(&mut self, index: usize, until: f64) {
        let (rival, is_first) = (&self.rivals[index], self.contest.entries.is_empty());
        let options = NestOptions { seed: self.seed(), ..self.options.clone() };
        let clock = self.clock.part_until(until);
        let tell = |layout: &Layout| {
            if is_first {
                let mut layout = layout.clone();
                hand_on_edits(self.job, &mut layout.plates);
                (self.listener)(&layout);
            }
        };
        let layout = driver::drive(&rival.job, &rival.wanted, self.stock_plates, &options, &clock, &tell);
        self.clock.add(clock.evaluations());
        let Some(layout) = layout else { return };
        self.dropped += layout.dropped;
        let distinct = layout.plates.chunk_by(|a, b| a == b);
        let plates: Plates = distinct.map(|same| (rival.expanded(&same[0]), same.len() as u32)).collect();
        if index == 0 {
            self.reasons = layout.unplaced;
        } else if super::is_too_late(self.clock, plates.iter().map(|(plate, _)| plate.parts.len()).sum())
            || !plates.par_iter().all(|(plate, _)| self.checker.passes_but_for_locked(plate))
        {
            return;
        }
        let nested = self.contest.entries.len();
        self.contest.entries.push(Entry::new(self.job, plates));
        // A layout that there is no time to close up must not put those with groups out of the contest.
        if index == 0 && !self.clock.is_interrupted() {
            self.contest.refer_to_latest();
        }
        let swept = self.close(nested, 0.0);
        self.results.push(Outcome { rival: index, nested, swept });
    }

    /// Enters a closed-up copy of an entry, and gives its index.
    fn close(&mut self, entry: usize, until: f64) -> usize {
        let Self { job, stock_plates, clock, .. } = *self;
        let mut closed = entry;
        if !clock.is_interrupted() {
            let closing = Closing { job, checker: &self.checker, stock_plates, clock, seed: self.seed() };
            let plates = closing.closed(&self.contest.entries[entry].plates, until);
            if !super::is_too_late(clock, plates.iter().map(|(plate, _)| plate.parts.len()).sum()) {
                closed = self.contest.entries.len();
                self.contest.entries.push(Entry::new(job, plates));
            }
        }
        let winner = self.contest.winner();
        if self.shown.replace(winner) != Some(winner) {
            (self.listener)(&self.layout(&self.contest.entries[winner]));
        }
        closed
    }

    fn seed(&self) -> u64 {
        self.options.seed.wrapping_add(0x9e37 * self.contest.entries.len() as u64)
    }

    fn layout(&self, entry: &Entry) -> Layout {
        let repeat = |(plate, copies): &(Plate, u32)| std::iter::repeat_n(plate.clone(), *copies as usize);
        let mut plates: Vec<Plate> = entry.plates.iter().flat_map(repeat).collect();
        hand_on_edits(self.job, &mut plates);
        let mut unplaced = Vec::new();
        for (drawing, &placed) in entry.counts.iter().enumerate() {
            let count = self.job.drawings[drawing].quantity.saturating_sub(placed);
            if count > 0 {
                let known = self.reasons.iter().find(|each| each.drawing == drawing);
                unplaced.push(Unplaced {
                    drawing,
                    count,
                    reason: known.map_or(UnplacedReason::OutOfStock, |each| each.reason),
                });
            }
        }
        Layout {
            plates,
            unplaced,
            utilisation: entry.utilisation,
            evaluations: self.clock.evaluations(),
            dropped: self.dropped,
        }
    }
}
