//! Three ways to make a plate that is worth more at the mix's prices, and the time that each has earned.

use super::mix::{Candidate, Mix};
use crate::nesting::boxes::{self, BoxedParts, PackedSheet};
use crate::nesting::constants::production::*;
use crate::nesting::construct::{Filler, PartOrder, Recipe};
use crate::nesting::plan::Pattern;
use crate::nesting::run::Run;
use crate::nesting::search::{Spell, TurnGate, enrich};
use crate::nesting::shapes::Detail;
use fastrand::Rng;
use rayon::prelude::*;

#[derive(Clone, Copy, Debug)]
enum Method {
    /// Keeps the left of a plate, and lays parts greedily on the rest.
    Greedy,
    /// Anneals the plate as boxes, for so many quotas.
    Boxes(u32),
    /// Presses further or dearer parts into a plate, for so many quotas, and with this patience.
    Swapping(u32, u32),
}

/// What a method has lately saved, and the progress of the run that this took.
struct Record {
    method: Method,
    saved: f64,
    spent: f64,
}

pub(super) struct Makers<'a> {
    run: &'a Run<'a>,
    boxed: Option<&'a BoxedParts>,
    records: Vec<Record>,
    /// For each drawing.
    worths: Vec<f64>,
    gate: TurnGate,
    rng: Rng,
}

impl<'a> Makers<'a> {
    pub(super) fn new(run: &'a Run<'a>, boxed: Option<&'a BoxedParts>) -> Self {
        let mut methods = vec![Method::Greedy];
        if boxed.is_some() {
            methods.extend(BOXES_QUOTAS.map(Method::Boxes));
        }
        methods.extend(SWAPPING_EFFORTS.map(|(quotas, patience)| Method::Swapping(quotas, patience)));
        let records = methods.into_iter().map(|method| Record { method, saved: 0.0, spent: 0.0 }).collect();
        let (worths, gate) = (run.problem.catalogue.worths(), TurnGate::new(run));
        Self { run, boxed, records, worths, gate, rng: Rng::with_seed(run.next_seed()) }
    }

    /// Offers the mix some plates from each thread, by the method that is furthest behind the time it has earned.
    pub(super) fn work_on(&mut self, mix: &mut Mix) {
        let rate = |record: &Record| record.saved / (record.spent + 1e-12);
        let least_rate = LEAST_RATE * self.records.iter().map(rate).fold(1e-12, f64::max);
        let surfeit = |record: &Record| record.spent / rate(record).max(least_rate);
        let next =
            (0..self.records.len()).min_by(|&a, &b| surfeit(&self.records[a]).total_cmp(&surfeit(&self.records[b])));
        let Some(next) = next else { return };
        let (method, begun, may_turn) =
            (self.records[next].method, self.run.clock.progress(), self.gate.is_open(self.run));

        let seeds = Vec::from_iter((0..PLATES_PER_THREAD * rayon::current_num_threads()).map(|_| self.rng.u64(..)));
        let make = |seed: &u64| self.make(method, mix, may_turn, &mut Rng::with_seed(*seed));
        let made: Vec<Candidate> = seeds.par_iter().filter_map(make).collect();
        let cost_before = mix.cost();
        for candidate in made {
            mix.offer(candidate);
        }
        let saved = (cost_before - mix.cost()).clamp(0.0, MOST_SAVING_COUNTED * cost_before);
        self.run.clock.add(EVALUATIONS_PER_ROUND);

        for record in &mut self.records {
            (record.saved, record.spent) = (record.saved * MEMORY, record.spent * MEMORY);
        }
        self.records[next].saved += saved;
        self.records[next].spent += self.run.clock.progress() - begun;
    }

    fn make(&self, method: Method, mix: &Mix, may_turn: bool, rng: &mut Rng) -> Option<Candidate> {
        let (chosen, demand) = (mix.chosen(), &mix.workload.demand);
        let parent = chosen[pick(rng, chosen.iter().map(|(_, plates)| plates + 0.5))?].0;
        let open = mix.workload.supply.iter().map(|&count| f64::from(count.min(1)));
        let other_stock = if rng.f64() < FRESH_CHANCE { pick(rng, open) } else { None };
        let premiums = mix.premiums(&self.worths, rng.f64() * (MOST_STEADINESS - LEAST_STEADINESS) + LEAST_STEADINESS);
        let prices = Vec::from_iter(premiums.iter().zip(&self.worths).map(|(premium, worth)| premium * worth));
        match (method, self.boxed) {
            (Method::Boxes(quotas), Some(boxed)) => {
                let start = match (other_stock, &parent.boxes) {
                    (None, Some(sheet)) => sheet.clone(),
                    // Plates of few drawings fall into rows, which annealing from a mixture seldom reaches.
                    _ => {
                        let empty = PackedSheet::empty(boxed, other_stock.unwrap_or(parent.pattern.stock_plate));
                        let few = self.few_drawings(demand, &premiums, rng)?;
                        boxes::enrich(self.run, boxed, &empty, &few, &prices, quotas, rng)
                    }
                };
                let sheet = boxes::enrich(self.run, boxed, &start, demand, &prices, quotas, rng);
                Some(Candidate { pattern: sheet.pattern(boxed), detail: Detail::Coarse, boxes: Some(sheet) })
            }
            (Method::Swapping(quotas, patience), _) => {
                let pattern = enrich(
                    self.run,
                    &parent.pattern,
                    parent.detail,
                    demand,
                    &prices,
                    Spell { quotas, patience, may_turn },
                    rng.u64(..),
                );
                Some(Candidate { pattern, detail: parent.detail, boxes: parent.boxes.clone() })
            }
            _ => {
                let start = other_stock.map_or_else(|| self.left_of(&parent.pattern, rng.f64()), Pattern::empty);
                let detail = if start.placements.is_empty() { Detail::Coarse } else { parent.detail };
                Some(Candidate { pattern: self.filled(start, demand, &premiums, rng)?, detail, boxes: None })
            }
        }
    }

    /// The parts that end within this share of the plate's length.
    fn left_of(&self, pattern: &Pattern, share: f64) -> Pattern {
        let (problem, mut left) = (self.run.problem, pattern.clone());
        let end = share * problem.end(pattern);
        left.placements.retain(|placement| problem.catalogue.bounds(placement).max.x <= end);
        left
    }

    /// The demand for one to three drawings, most often those whose premium is high.
    fn few_drawings(&self, demand: &[u32], premiums: &[f64], rng: &mut Rng) -> Option<Vec<u32>> {
        let urgency = |own: usize| f64::from(demand[own]) * self.worths[own] * premiums[own].min(3.0).powi(6);
        let mut few = vec![0; demand.len()];
        for _ in 0..rng.usize(1..=3) {
            let drawing = pick(rng, (0..demand.len()).map(urgency))?;
            few[drawing] = demand[drawing];
        }
        Some(few)
    }

    /// First with a few drawings, then with those whose premium is high, and then with all.
    fn filled(&self, mut pattern: Pattern, demand: &[u32], premiums: &[f64], rng: &mut Rng) -> Option<Pattern> {
        let (problem, few, least_premium) = (self.run.problem, self.few_drawings(demand, premiums, rng)?, rng.f64());
        let passes: [&dyn Fn(usize) -> bool; 3] =
            [&|own| few[own] > 0, &|own| premiums[own] >= least_premium, &|_| true];
        for is_offered in passes {
            let counts = problem.counts(&pattern);
            let offered = (0..demand.len()).map(|own| if is_offered(own) { demand[own] - counts[own] } else { 0 });
            let recipe = Recipe {
                order: PartOrder::Shuffled(rng.u64(..)),
                uses_lattices: rng.bool(),
                uses_fillings: rng.bool(),
                lean: if rng.u8(0..4) == 0 { -1.2 } else { rng.f64() },
                ..Recipe::plain(Detail::Coarse)
            };
            pattern = Filler::new(problem, &pattern, &recipe, self.run.clock).filled(&Vec::from_iter(offered))?;
        }
        Some(pattern)
    }
}

/// An index, by chances in proportion to the weights.
fn pick(rng: &mut Rng, weights: impl Iterator<Item = f64> + Clone) -> Option<usize> {
    let mut left = rng.f64() * weights.clone().sum::<f64>();
    weights.into_iter().position(|weight| {
        left -= weight;
        left < 0.0
    })
}
