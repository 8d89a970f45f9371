//! The full plates that are known, and how often to cut each so that an order costs least.

use super::programme::{Programme, dot};
use crate::geometry::SortByNumber;
use crate::nesting::boxes::PackedSheet;
use crate::nesting::constants::production::*;
use crate::nesting::plan::{Pattern, Workload};
use crate::nesting::problem::Problem;
use crate::nesting::shapes::Detail;
use rayon::prelude::*;
use std::collections::HashSet;

/// In plates: far more than any part can cost.
const COST_OF_LEAVING_OUT: f64 = 100.0;

/// One way to fill a plate.
#[derive(Clone)]
pub(super) struct Candidate {
    pub pattern: Pattern,
    /// The coarsest at which no parts overlap.
    pub detail: Detail,
    /// The layout of boxes that it comes from, if any.
    pub boxes: Option<PackedSheet>,
}

/// Its programme has a row for each drawing, and then one for each stock plate.
pub(super) struct Mix<'a> {
    problem: &'a Problem,
    pub workload: Workload,
    programme: Programme,
    /// The candidates' columns follow each other from this one.
    first_column: usize,
    candidates: Vec<Candidate>,
    /// The stock plate and the counts of each candidate.
    known: HashSet<(usize, Vec<u32>)>,
    /// The programme counts in plates of the dearest stock.
    dearest: f64,
}

impl<'a> Mix<'a> {
    /// Each candidate loses the parts that the workload has not.
    pub(super) fn new(problem: &'a Problem, workload: Workload, candidates: Vec<Candidate>) -> Self {
        let drawings = workload.demand.iter().map(|&count| (f64::from(count), COST_OF_LEAVING_OUT));
        let parts = workload.demand.iter().sum::<u32>();
        let stock = workload.supply.iter().map(|&count| (f64::from(count.min(parts)), 0.0));
        let rows = Vec::from_iter(drawings.chain(stock));
        let mut programme = Programme::new(&rows);
        // More of a drawing than is wanted costs nothing, as they can be left off.
        for drawing in 0..workload.demand.len() {
            programme.add(0.0, (0..rows.len()).map(|row| -f64::from(row == drawing)).collect());
        }
        let mut mix = Self {
            problem,
            first_column: rows.len() + workload.demand.len(),
            workload,
            programme,
            candidates: Vec::new(),
            known: HashSet::new(),
            dearest: problem.stock_plates.iter().map(|plate| plate.cost).fold(1e-12, f64::max),
        };
        for candidate in candidates {
            let pattern = with_at_most(problem, candidate.pattern, &mix.workload.demand);
            mix.add(Candidate { pattern, ..candidate });
        }
        mix.programme.solve();
        mix
    }

    fn column(&self, pattern: &Pattern) -> (f64, Vec<f64>) {
        let stock = (0..self.workload.supply.len()).map(|stock_plate| f64::from(stock_plate == pattern.stock_plate));
        let entries = self.problem.counts(pattern).into_iter().map(f64::from).chain(stock);
        (self.problem.cost(pattern) / self.dearest, entries.collect())
    }

    /// What each plate of this pattern would save at the present prices, in plates.
    fn saving(&self, pattern: &Pattern, prices: &[f64]) -> f64 {
        let (cost, entries) = self.column(pattern);
        dot(prices, &entries) - cost
    }

    fn add(&mut self, candidate: Candidate) {
        let pattern = &candidate.pattern;
        let is_usable = self.workload.supply[pattern.stock_plate] > 0 && !pattern.placements.is_empty();
        if is_usable && self.known.insert((pattern.stock_plate, self.problem.counts(pattern))) {
            let (cost, entries) = self.column(pattern);
            self.programme.add(cost, entries);
            self.candidates.push(candidate);
        }
    }

    /// Keeps a candidate that pays or nearly does.
    pub(super) fn offer(&mut self, candidate: Candidate) {
        if self.saving(&candidate.pattern, &self.programme.prices()) > -NEARLY_PAYING {
            self.add(candidate);
            self.programme.solve();
        }
    }

    /// In plates of the dearest stock.
    pub(super) fn cost(&self) -> f64 {
        self.programme.cost()
    }

    /// The candidates to cut, each with how often. That need be no whole number.
    pub(super) fn chosen(&self) -> Vec<(&Candidate, f64)> {
        let candidate = |column: usize| self.candidates.get(column.checked_sub(self.first_column)?);
        self.programme.solution().filter_map(|(column, plates)| Some((candidate(column)?, plates))).collect()
    }

    pub(super) fn plates(&self) -> f64 {
        self.chosen().iter().map(|(_, plates)| plates).sum()
    }

    /// For each drawing: what a part is worth in the next plate, as a multiple of its `usual` worth.
    ///
    /// The programme's own prices swing from one solution to the next, so the share `steadiness` is the usual worth.
    pub(super) fn premiums(&self, usual: &[f64], steadiness: f64) -> Vec<f64> {
        let (prices, demand) =
            (self.programme.prices(), Vec::from_iter(self.workload.demand.iter().map(|&n| n.into())));
        let scale = dot(usual, &demand) / dot(&prices, &demand).max(1e-12);

        let premium = |(price, usual): (f64, &f64)| {
            steadiness + (1.0 - steadiness) * price.max(0.0) * scale / usual.max(f64::MIN_POSITIVE)
        };
        prices.into_iter().zip(usual).map(premium).collect()
    }

    /// The plate to settle next, with how often it is cut. It leaves `spare` plates of the order.
    ///
    /// That is the one which the programme cuts most, unless one can be cut still more often at no cost.
    pub(super) fn most_cut(&self, spare: f64) -> Option<Pattern> {
        let most_plates = (self.plates() - spare).max(1.0);
        let (candidate, plates) = self.chosen().into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let usual = self.repeated(&self.workload, candidate, plates.clamp(1.0, most_plates));
        let (prices, leeway) = (self.programme.prices(), AS_GOOD * self.cost());
        let mut others = vec![self.repeated(&self.workload, candidate, plates.ceil().min(most_plates))];
        for other in &self.candidates {
            let wanted = self.problem.most_copies(&self.workload, &other.pattern);
            let affordable = leeway / (-self.saving(&other.pattern, &prices)).max(1e-9);
            let plates = f64::from(wanted).min(affordable).min(most_plates);
            if plates >= f64::from(usual.copies + 1) {
                others.push(self.repeated(&self.workload, other, plates));
            }
        }
        others.retain(|other| other.copies > usual.copies);
        others.sort_by_key(|other| std::cmp::Reverse(other.copies));
        others.truncate(TRIES_TO_REPEAT);
        if others.is_empty() {
            return Some(usual);
        }
        let bar = self.cost_with(&usual) + leeway;
        Some(others.into_par_iter().find_first(|other| self.cost_with(other) <= bar).unwrap_or(usual))
    }

    /// What the order costs if these plates are cut.
    fn cost_with(&self, pattern: &Pattern) -> f64 {
        self.column(pattern).0 * f64::from(pattern.copies) + self.without(pattern).cost()
    }

    /// Each chosen plate as many whole times as it is cut, and the work that this leaves.
    pub(super) fn rounded_down(&self) -> (Vec<Pattern>, Workload) {
        let (mut patterns, mut rest) = (Vec::new(), self.workload.clone());
        for (candidate, plates) in self.chosen() {
            let pattern = self.repeated(&rest, candidate, plates);
            if pattern.copies > 0 && !pattern.placements.is_empty() {
                self.problem.deduct(&mut rest, &pattern);
                patterns.push(pattern);
            }
        }
        (patterns, rest)
    }

    fn repeated(&self, rest: &Workload, candidate: &Candidate, plates: f64) -> Pattern {
        let copies = ((plates + 1e-6) as u32).min(rest.supply[candidate.pattern.stock_plate]);
        let each = Vec::from_iter(rest.demand.iter().map(|count| count / copies.max(1)));
        Pattern { copies, ..with_at_most(self.problem, candidate.pattern.clone(), &each) }
    }

    /// The mix for what is left once these plates are cut, with the candidates that are nearest to paying.
    pub(super) fn without(&self, pattern: &Pattern) -> Self {
        let (prices, mut candidates) = (self.programme.prices(), Vec::from_iter(&self.candidates));
        candidates.sort_by_cached_key(|candidate| (-1e9 * self.saving(&candidate.pattern, &prices)) as i64);
        let rest = self.problem.left_after(&self.workload, std::slice::from_ref(pattern));
        Self::new(self.problem, rest, candidates.into_iter().take(MOST_CARRIED_OVER).cloned().collect())
    }
}

/// One plate of the pattern, with no more of each drawing than the `counts`.
fn with_at_most(problem: &Problem, mut pattern: Pattern, counts: &[u32]) -> Pattern {
    let mut left = counts.to_vec();
    pattern.placements.sort_by_number(|placement| placement.at.x);
    pattern.placements.retain(|placement| {
        let left = &mut left[problem.catalogue.drawing(placement)];
        std::mem::replace(left, left.saturating_sub(1)) > 0
    });
    Pattern { copies: 1, ..pattern }
}
