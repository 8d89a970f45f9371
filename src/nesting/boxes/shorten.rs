//! Ends the last plate sooner, and finds places on any plate for the parts that this pushes off.
//!
//! After the goal-driven ruin and recreate of Gardeyn and Wauters (2022).

use super::boxed_parts::BoxedParts;
use super::refill::{Patch, Refiller};
use super::sheet::{PackedSheet, Pool};
use crate::nesting::constants::shorten::*;
use crate::nesting::run::Run;
use rayon::prelude::*;

#[derive(Clone)]
struct Attempt<'a> {
    refiller: Refiller<'a>,
    sheets: Vec<PackedSheet>,
    pool: Pool,
    /// The drawings' prices, which rise for parts that keep waiting.
    prices: Vec<f32>,
    /// Since the last cut.
    steps: u32,
    /// The last cut, as a share of the plate's width across.
    cut: f32,
    /// The best whole layout that this attempt has passed since the last meeting.
    found: Option<Vec<PackedSheet>>,
}

fn length(sheets: &[PackedSheet]) -> (usize, i32) {
    (sheets.len(), sheets.last().map_or(0, PackedSheet::end))
}

/// Each of the sheets comes once.
pub(super) fn shorten(
    run: &Run,
    boxed: &BoxedParts,
    start: Vec<PackedSheet>,
    until: f64,
    mut on_meeting: impl FnMut(Option<&[PackedSheet]>),
) {
    let pool = Pool::new(boxed, &vec![0; boxed.prices.len()]);
    let mut all = pool.clone();
    for laid in start.iter().flat_map(|sheet| &sheet.laid) {
        all.give(boxed, boxed.piece_of(laid));
    }
    let attempt = |_| Attempt {
        refiller: Refiller::new(boxed, run.next_seed()),
        sheets: start.clone(),
        pool: pool.clone(),
        prices: boxed.prices.clone(),
        steps: 0,
        cut: 0.0,
        found: None,
    };
    let mut attempts: Vec<Attempt> = (0..rayon::current_num_threads()).map(attempt).collect();
    let begun = run.clock.progress();
    while !run.clock.is_past(until) {
        let heat = HEAT * (1.0 - (run.clock.progress() - begun) / (until - begun));
        attempts.par_iter_mut().for_each(|attempt| {
            run.problem.catalogue.instructions.run(
                #[inline(always)]
                || attempt.work(boxed, heat as f32),
            );
            debug_assert!(attempt.pool.completes(boxed, &attempt.sheets, all.counts()));
            run.clock.add(std::mem::take(&mut attempt.refiller.evaluations));
        });
        let leaders = attempts.iter().filter(|attempt| attempt.found.is_some());
        let mut leader = leaders.min_by_key(|attempt| attempt.found.as_deref().map(length)).cloned();
        on_meeting(leader.as_mut().and_then(|leader| leader.found.take()).as_deref());
        if let Some(leader) = leader {
            for attempt in &mut attempts {
                *attempt = Attempt { refiller: attempt.refiller.clone(), ..leader.clone() };
            }
        }
    }
}

impl Attempt<'_> {
    #[inline(always)]
    fn work(&mut self, boxed: &BoxedParts, heat: f32) {
        let mut patches: [Patch; MOST_PATCHES] = Default::default();
        let parts: usize = self.sheets.iter().map(|sheet| sheet.laid.len()).sum();
        let heat = heat * self.sheets.iter().map(|sheet| sheet.room.area()).sum::<f32>() / parts.max(1) as f32;
        while self.refiller.evaluations < QUOTA {
            if self.pool.is_empty() {
                self.cut_back(boxed);
            }
            self.step(boxed, &mut patches, heat);
            self.steps += 1;
            if self.steps.is_multiple_of(STEPS_BETWEEN_PRICINGS) {
                for ((price, base), &count) in self.prices.iter_mut().zip(&boxed.prices).zip(self.pool.counts()) {
                    *price += if count > 0 { PRICE_RISE * base } else { PRICE_FALL * (base - *price) };
                }
            }
        }
    }

    fn cut_back(&mut self, boxed: &BoxedParts) {
        while self.sheets.len() > 1 && self.sheets.last().is_some_and(|last| last.laid.is_empty()) {
            self.sheets.pop();
        }
        self.found = Some(self.sheets.clone());
        let Some(last) = self.sheets.last_mut() else { return };
        self.cut = if std::mem::take(&mut self.steps) < QUICK_STEPS {
            (self.cut * 2.0).min(LARGEST_CUT)
        } else {
            self.cut / 4.0
        }
        .max(LEAST_CUT);
        let end = last.end() - (self.cut * last.room.size()[1] as f32) as i32 - 1;
        last.end_at(end.max(last.room.min()[0]));
        for laid in last.laid.extract_if(.., |laid| laid.bounds.max()[0] > end) {
            self.pool.give(boxed, boxed.piece_of(&laid));
        }
    }

    #[inline(always)]
    fn step(&mut self, boxed: &BoxedParts, patches: &mut [Patch; MOST_PATCHES], heat: f32) {
        let Self { refiller, sheets, pool, prices, .. } = self;
        let (mut chosen, mut count) = ([0; MOST_PATCHES], 0);
        for _ in 0..refiller.rng.usize(1..=MOST_PATCHES) {
            let sheet = refiller.rng.usize(..sheets.len());
            if !chosen[..count].contains(&sheet) {
                refiller.clear(&mut sheets[sheet], pool, &mut patches[count]);
                (chosen[count], count) = (sheet, count + 1);
            }
        }
        let mut gain = 0.0;
        for (&sheet, patch) in chosen[..count].iter().zip(&*patches) {
            refiller.fill(&mut sheets[sheet], pool, patch, prices);
            gain += patch.gain(boxed, &sheets[sheet], prices);
        }
        if gain < heat * refiller.rng.f32().ln() {
            for (&sheet, patch) in chosen[..count].iter().zip(&*patches) {
                patch.give_back(boxed, &mut sheets[sheet], pool);
            }
            for (&sheet, patch) in chosen[..count].iter().zip(&*patches) {
                patch.restore(boxed, &mut sheets[sheet], pool);
            }
        }
    }
}
