//! Fills plate after plate, each with the choice of the waiting parts that is worth most.

use super::boxed_parts::BoxedParts;
use super::refill::{Patch, Refiller, price};
use super::sheet::{PackedSheet, Pool};
use crate::geometry::SortByNumber;
use crate::nesting::constants::one_by_one::*;
use crate::nesting::plan::Workload;
use crate::nesting::run::Run;
use rayon::prelude::*;

/// One try at a plate, which anneals by itself.
#[derive(Clone)]
pub(super) struct PlateFill<'a> {
    refiller: Refiller<'a>,
    sheet: PackedSheet,
    pool: Pool,
    worth: f32,
    pub best: (f32, PackedSheet),
}

/// The plates, and the parts that they leave.
pub(super) fn fill_plates(
    run: &Run,
    boxed: &BoxedParts,
    workload: &Workload,
    until: f64,
) -> Option<(Vec<PackedSheet>, Vec<u32>)> {
    let (problem, mut rest, mut sheets) = (run.problem, workload.clone(), Vec::new());
    let mut open: Vec<usize> = (0..rest.supply.len()).filter(|&stock_plate| rest.supply[stock_plate] > 0).collect();
    while let Some(&first) = open.first() {
        let is_given = problem.stock_plates[first].is_given;
        if !is_given && rest.demand.iter().all(|&count| count == 0) {
            break;
        }
        let choice = if is_given { &open[..1] } else { &open[..] };
        let plates_left = problem.area_of(&rest.demand) / problem.stock_plates[first].usable.area();
        let end = run.clock.share(1.0 / plates_left.max(1.0), until);
        let mut sheet = best_plate(run, boxed, choice, &rest.demand, end)?;
        if sheet.laid.is_empty() && !is_given {
            break;
        }
        sheet.copies = problem.most_copies(&rest, &sheet.pattern(boxed));
        problem.deduct(&mut rest, &sheet.pattern(boxed));
        open.retain(|&stock_plate| rest.supply[stock_plate] > 0);
        sheets.push(sheet);
    }
    Some((sheets, rest.demand))
}

/// `None` when the run is interrupted.
fn best_plate(run: &Run, boxed: &BoxedParts, choice: &[usize], demand: &[u32], until: f64) -> Option<PackedSheet> {
    let (clock, pool) = (run.clock, Pool::new(boxed, demand));
    let count = LEAST_CANDIDATES.max(rayon::current_num_threads()).max(choice.len());
    let candidate = |index: usize| {
        let sheet = PackedSheet::empty(boxed, choice[index % choice.len()]);
        PlateFill::new(boxed, sheet, pool.clone(), &boxed.prices, run.next_seed())
    };
    let mut candidates: Vec<PlateFill> = (0..count).map(candidate).collect();
    let merit =
        |worth: f32, sheet: &PackedSheet| f64::from(worth) / (run.problem.stock_plates[sheet.stock_plate].cost + 1e-12);
    let (begun, mut culls) = (clock.progress(), 1.0);
    loop {
        let spent = if until > begun { (clock.progress() - begun) / (until - begun) } else { 1.0 };
        let heat = HEAT * (1.0 - spent);
        candidates.par_iter_mut().for_each(|candidate| {
            candidate.work(run, boxed, &boxed.prices, heat);
            debug_assert!(candidate.pool.completes(boxed, std::slice::from_ref(&candidate.sheet), demand));
        });
        if clock.is_interrupted() {
            return None;
        }
        if clock.is_past(until) || candidates.iter().all(|candidate| candidate.pool.is_empty()) {
            break;
        }
        if spent * CULLS > culls {
            culls += 1.0;
            candidates.sort_by_number(|candidate| -merit(candidate.best.0, &candidate.sheet));
            for loser in count.div_ceil(2)..count {
                candidates[loser] = PlateFill {
                    refiller: Refiller::new(boxed, run.next_seed()),
                    ..candidates[count - 1 - loser].clone()
                };
            }
        }
    }
    candidates
        .into_iter()
        .map(|candidate| candidate.best)
        .max_by(|a, b| merit(a.0, &a.1).total_cmp(&merit(b.0, &b.1)))
        .map(|best| best.1)
}

impl<'a> PlateFill<'a> {
    pub(super) fn new(boxed: &'a BoxedParts, sheet: PackedSheet, pool: Pool, prices: &[f32], seed: u64) -> Self {
        let worth = sheet.laid.iter().map(|laid| price(boxed.piece_of(laid), prices)).sum();
        Self { refiller: Refiller::new(boxed, seed), best: (worth, sheet.clone()), sheet, pool, worth }
    }

    /// Does one quota. `heat` is the share of the plate's worth that a step may typically lose.
    pub(super) fn work(&mut self, run: &Run, boxed: &BoxedParts, prices: &[f32], heat: f64) {
        run.problem.catalogue.instructions.run(
            #[inline(always)]
            || self.anneal(boxed, prices, heat as f32),
        );
        run.clock.add(std::mem::take(&mut self.refiller.evaluations));
    }

    #[inline(always)]
    fn anneal(&mut self, boxed: &BoxedParts, prices: &[f32], heat: f32) {
        let Self { refiller, sheet, pool, .. } = self;
        let mut patch = Patch::whole(sheet);
        while refiller.evaluations < QUOTA && !pool.is_empty() {
            if sheet.laid.is_empty() {
                patch = Patch::whole(sheet);
            } else {
                refiller.clear(sheet, pool, &mut patch);
            }
            refiller.fill(sheet, pool, &patch, prices);
            let gain = patch.gain(boxed, sheet, prices);
            if gain < heat * self.worth * refiller.rng.f32().ln() {
                patch.give_back(boxed, sheet, pool);
                patch.restore(boxed, sheet, pool);
                continue;
            }
            self.worth += gain;
            if self.worth > self.best.0 || pool.is_empty() {
                self.best = (self.worth, sheet.clone());
            }
        }
    }
}
