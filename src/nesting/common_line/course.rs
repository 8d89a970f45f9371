//! A run with common lines from start to end: a short trial of each variant, long searches of the best, and closing up.

use super::blocks::{BlockMaker, BlockSize};
use super::closing::Closing;
use super::contest::{Contender, Contest, CountedPlates};
use super::variant::Variant;
use crate::geometry::SortByNumber;
use crate::job::{Job, LayoutChecker, Plate};
use crate::nesting::clock::Clock;
use crate::nesting::publisher::hand_on_edits;
use crate::nesting::stock_plate::StockPlate;
use crate::nesting::{Layout, NestOptions, Unplaced, UnplacedReason, driver};
use rayon::prelude::*;

/// In the order of their trials.
const BLOCK_SIZEES: [BlockSize; 4] = [
    BlockSize { size: 0.04, singles: 0.15 },
    BlockSize { size: 0.1, singles: 0.06 },
    BlockSize { size: 0.25, singles: 0.12 },
    BlockSize { size: 0.5, singles: 0.0 },
];
/// No larger blocks are tried after a variant that is this far behind the plain job in promise, and saves so little.
const HOPELESS: f64 = 0.08;
const LITTLE_SAVING: f64 = 0.15;
/// When stock runs short: blocks as large as the stock, which may hold more than single parts can.
const FOR_SHORT_STOCK: BlockSize = BlockSize { size: 1.0, singles: 0.0 };

/// A trial takes this share of the budget, and no more seconds of one core than this, so that groups show early.
const TRIAL_SHARE: f64 = 0.04;
const LONGEST_TRIAL: f64 = 3.0;
/// In seconds of one core. With less, the plain job would be no measure of how tight a layout can be.
const LEAST_PLAIN_SEARCH: f64 = 0.15;
/// Where in the budget the searches end, and then the closing up.
const SEARCHES_END: f64 = 0.82;
const CLOSING_END: f64 = 0.98;
/// A search that overruns is cut off here, which leaves time to close up.
const LATEST_SEARCH: f64 = 0.9;
/// A variant whose promise is within this of the best gets a long search too.
const NEAR_PROMISE: f64 = 0.04;
/// About what a search needs of one core to get past its first layouts, as it makes its tables anew.
const SECS_PER_DRAWING_AND_PART: f64 = 1e-4;
const MOST_PARTS_MET: f64 = 600.0;
/// A budget of fewer searches has none for trials. It tries one set of blocks if the mean quantity is this or more.
const SEARCHES_FOR_TRIALS: f64 = 10.0;
const QUANTITY_FOR_BLOCKS: f64 = 6.0;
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
        variants: vec![Variant::plain(job, wanted)],
        results: Vec::new(),
        reasons: Vec::new(),
        shown: None,
        dropped: 0,
        fewest_angles: None,
    };
    let drawings = wanted.iter().filter(|&&count| count > 0).count() as f64;
    let parts: f64 = wanted.iter().copied().map(f64::from).sum();
    // The trials of a small job take next to no time, so it gets them on any budget.
    let searches =
        clock.processor_seconds().max(1.0) / (SECS_PER_DRAWING_AND_PART * drawings * parts.min(MOST_PARTS_MET));
    let (share, block_sizes) = if searches >= SEARCHES_FOR_TRIALS {
        (TRIAL_SHARE.min(LONGEST_TRIAL / clock.processor_seconds()), &BLOCK_SIZEES[..])
    } else if searches >= 2.0 && parts >= drawings * QUANTITY_FOR_BLOCKS {
        (SEARCHES_END / 2.0, &BLOCK_SIZEES[2..3])
    } else {
        (SEARCHES_END, &BLOCK_SIZEES[..0])
    };
    course.search(0, share.max(LEAST_PLAIN_SEARCH / clock.processor_seconds()).min(SEARCHES_END));
    if course.contest.entries.is_empty() {
        return None;
    }
    course.try_blocks(wanted, block_sizes, share);
    let mut start = 0.0;
    while !clock.is_interrupted() {
        course.search_the_best(start + SEARCHES_END, share);
        course.close_the_best(start + CLOSING_END);
        course.retire_the_losers();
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
    variants: Vec<Variant>,
    results: Vec<Outcome>,
    /// Why the plain job's parts are left out.
    reasons: Vec<Unplaced>,
    /// The entry that the listener last heard of.
    shown: Option<usize>,
    dropped: u32,
    /// In the latest search of the plain job.
    fewest_angles: Option<u32>,
}

/// What one search gave.
struct Outcome {
    variant: usize,
    /// Its entries in the contest, as it was nested and after a sweep.
    nested: usize,
    swept: usize,
}

impl Course<'_> {
    fn try_blocks(&mut self, wanted: &[u32], block_sizes: &[BlockSize], share: f64) {
        if block_sizes.is_empty() || self.clock.is_interrupted() {
            return;
        }
        let (job, clock, stock_plates) = (self.job, self.clock, self.stock_plates);
        let mut placed = self.contest.reference().counts.clone();
        for locked in stock_plates.iter().flat_map(|each| &each.plate.parts) {
            placed[locked.drawing] -= 1;
        }
        let outline = |drawing: usize| {
            job.drawings[drawing].region.outline.length() * f64::from(placed[drawing].saturating_sub(1))
        };
        let mut order: Vec<usize> = (0..wanted.len()).filter(|&drawing| placed[drawing] > 1).collect();
        order.sort_by_number(|&each| -outline(each));
        order.truncate(MOST_DRAWINGS_IN_BLOCKS);
        let blocker = |drawing: usize| {
            let parts = if order.contains(&drawing) { placed[drawing] } else { 1 };
            let is_meant = wanted[drawing] > 0 && !clock.is_interrupted() && super::can_share(job, drawing);
            is_meant.then(|| BlockMaker::new(job, &job.drawings[drawing], parts, stock_plates)).flatten()
        };
        let blockers: Vec<Option<BlockMaker>> = (0..wanted.len()).into_par_iter().map(blocker).collect();
        if placed != wanted && block_sizes.len() > 1 {
            self.try_variant(self.variants[0].clone().with_blocks(&blockers, wanted, FOR_SHORT_STOCK), share);
        }
        for &block_size in block_sizes {
            // Trials that overrun their share must leave time to close up.
            if clock.deadline_at(SEARCHES_END).has_passed() {
                return;
            }
            let tried = self.results.len();
            self.try_variant(self.variants[0].clone().with_blocks(&blockers, &placed, block_size), share);
            let promise = |result: &Outcome| self.contest.promise(result.swept);
            if let Some(latest) = self.results.get(tried)
                && promise(latest) < promise(&self.results[0]) - HOPELESS
                && self.contest.entries[latest.swept].saving < LITTLE_SAVING
            {
                return;
            }
        }
    }

    fn try_variant(&mut self, variant: Variant, share: f64) {
        if !self.variants.contains(&variant) && !self.clock.is_interrupted() {
            self.variants.push(variant);
            self.search(self.variants.len() - 1, self.clock.progress() + share);
        }
    }

    /// The most promising variant, and the next too if it is near. No search is worth less than `least` of the budget.
    fn search_the_best(&mut self, until: f64, least: f64) {
        let promise = |result: &Outcome| (result.variant, self.contest.promise(result.swept));
        let mut ranked: Vec<(usize, f64)> = self.results.iter().map(promise).collect();
        ranked.sort_by_number(|each| -each.1);
        let (best, most) = ranked[0];
        let next = ranked.into_iter().find(|&(variant, promise)| variant != best && promise >= most - NEAR_PROMISE);
        let searches = match next {
            Some((next, _)) => vec![(best, self.clock.share(0.5, until)), (next, until)],
            None => vec![(best, until)],
        };
        for (variant, end) in searches {
            if !self.clock.is_past(end - least / 2.0) {
                self.search(variant, end);
            }
        }
    }

    fn close_the_best(&mut self, until: f64) {
        if !self.clock.is_past(until) {
            self.close(self.as_nested(self.contest.winner()), until);
        }
    }

    /// A run without limits would otherwise keep every layout that it makes.
    fn retire_the_losers(&mut self) {
        let winner = self.contest.winner();
        self.contest.retire_all_but(&[winner, self.as_nested(winner)]);
    }

    /// The entry that a swept one was made from. Any other stands for itself.
    fn as_nested(&self, entry: usize) -> usize {
        self.results.iter().find(|result| result.swept == entry).map_or(entry, |result| result.nested)
    }

    /// Nests a variant until the run's progress is `until`, and enters the result as it is and after a sweep.
    fn search(&mut self, index: usize, until: f64) {
        let (variant, is_first) = (&self.variants[index], self.contest.entries.is_empty());
        let options = NestOptions { seed: self.seed(), ..self.options.clone() };
        let clock = self.clock.part_until(until, self.clock.deadline_at(LATEST_SEARCH));
        let tell = |layout: &Layout| {
            if is_first {
                let mut layout = layout.clone();
                hand_on_edits(self.job, &mut layout.plates);
                (self.listener)(&layout);
            }
        };
        let layout = driver::drive(&variant.job, &variant.wanted, self.stock_plates, &options, &clock, &tell);
        self.clock.add(clock.evaluations());
        let Some(layout) = layout else { return };
        self.dropped += layout.dropped;
        let distinct = layout.plates.chunk_by(|a, b| a == b);
        let plates: CountedPlates = distinct.map(|same| (variant.expanded(&same[0]), same.len() as u32)).collect();
        if index == 0 {
            (self.reasons, self.fewest_angles) = (layout.unplaced, layout.fewest_angles);
        } else if super::is_too_late(self.clock, plates.iter().map(|(plate, _)| plate.parts.len()).sum())
            || !plates.par_iter().all(|(plate, _)| self.checker.passes_but_for_locked(plate))
        {
            return;
        }
        let nested = self.contest.entries.len();
        self.contest.entries.push(Contender::new(self.job, plates));
        if index == 0 {
            self.contest.refer_to_latest();
        }
        let swept = self.close(nested, 0.0);
        self.results.push(Outcome { variant: index, nested, swept });
    }

    /// Enters a closed-up copy of an entry, and gives its index.
    fn close(&mut self, entry: usize, until: f64) -> usize {
        let Self { job, stock_plates, clock, .. } = *self;
        let mut closed = entry;
        let parts = self.contest.entries[entry].plates.iter().map(|(plate, _)| plate.parts.len()).sum();
        if !super::is_too_late(clock, parts) {
            let closing = Closing { job, checker: &self.checker, stock_plates, clock, seed: self.seed() };
            let plates = closing.closed(&self.contest.entries[entry].plates, until);
            if !super::is_too_late(clock, parts) {
                closed = self.contest.entries.len();
                self.contest.entries.push(Contender::new(job, plates));
            }
        }
        // A layout that there was no time to close up must not put those with groups out of the contest.
        if !clock.is_interrupted() {
            self.contest.raise_the_bar_to(entry);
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

    fn layout(&self, entry: &Contender) -> Layout {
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
            fewest_angles: self.fewest_angles,
            plates_without_extras: 0,
        }
    }
}
