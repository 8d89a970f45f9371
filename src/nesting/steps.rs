//! The steps that either engine takes for one material.

use super::FeatureWeights;
use super::constants::run::*;
use super::construct::{PartOrder, Recipe, cheapen_last_plate, construct};
use super::features::Tuning;
use super::plan::{Pattern, Plan, Workload};
use super::search::improve;
use super::shapes::Detail;
use fastrand::Rng;
use rayon::prelude::*;

use super::run::{Incumbent, Run};

impl Run<'_> {
    /// The `features` engine: passes of the matcher with different settings, in parallel, until `until`.
    pub(super) fn match_features(
        &self,
        workload: &Workload,
        weights: Option<FeatureWeights>,
        best: &mut Incumbent,
        until: f64,
    ) {
        const EVALUATIONS_PER_ROUND: u64 = 1000;
        let mut rng = Rng::with_seed(self.next_seed());
        let mut plain = Some(Tuning::plain(weights));
        while !self.clock.is_past(until) || plain.is_some() {
            let recipe = |_| Recipe {
                matcher: plain.take().or_else(|| Some(Tuning::random(weights, &mut rng))),
                order: if best.plan.is_whole() { PartOrder::Size } else { PartOrder::Priority },
                ..Recipe::plain(Detail::Coarse)
            };
            self.offer_all(workload, &(0..rayon::current_num_threads()).map(recipe).collect::<Vec<_>>(), best);
            // A round that tries no match still counts, so that a budget of work runs out.
            self.clock.add(EVALUATIONS_PER_ROUND);
        }
    }

    /// Offers greedy layouts: a first few whatever the budget, and more until `until`.
    pub(super) fn start(&self, workload: &Workload, best: &mut Incumbent, until: f64) {
        let plain = Recipe::plain(Detail::Coarse);
        let mut recipes = vec![plain, Recipe { uses_lattices: true, ..plain }];
        if self.problem.fillings.get().is_some_and(|fillings| fillings.iter().any(|filling| !filling.is_empty())) {
            recipes.push(Recipe { uses_fillings: true, ..recipes[1] });
        }
        if !best.plan.is_whole() {
            recipes.extend([recipes[0], recipes[1]].map(|recipe| Recipe { order: PartOrder::Priority, ..recipe }));
        }
        let stock: Vec<usize> =
            (0..workload.supply.len()).filter(|&stock_plate| workload.supply[stock_plate] > 0).collect();
        let mut rng = Rng::with_seed(self.next_seed());
        for _ in 0..MOST_ROUNDS_OF_STARTS {
            self.offer_all(workload, &recipes, best);
            if self.clock.is_past(until) {
                break;
            }
            let vary = |_| Recipe {
                order: if rng.bool() { PartOrder::Size } else { PartOrder::Shuffled(rng.u64(..)) },
                uses_lattices: rng.bool(),
                uses_fillings: rng.bool(),
                lean: if rng.u8(0..4) == 0 { -1.2 } else { rng.f64() },
                preferred_stock_plate: stock.get(rng.usize(..=stock.len())).copied(),
                ..plain
            };
            recipes = (0..rayon::current_num_threads()).map(vary).collect();
        }
    }

    /// Each plan is offered as soon as those before it are, so a slow recipe does not hold back the first.
    fn offer_all(&self, workload: &Workload, recipes: &[Recipe], best: &mut Incumbent) {
        let Some((first, others)) = recipes.split_first() else { return };
        let bar = self.problem.score(&best.plan);
        let build = |recipe: &Recipe| {
            let plan = construct(self.problem, workload, recipe, self.clock)
                .filter(|plan| self.problem.score(plan).beats(&bar))?;
            // The matcher works without the tables, so nothing has tested its plans yet.
            (recipe.matcher.is_none() || self.problem.is_valid(&plan)).then_some(plan)
        };
        let ((), plans) =
            rayon::join(|| best.offer(self.problem, build(first)), || others.par_iter().map(build).collect::<Vec<_>>());
        for plan in plans {
            best.offer(self.problem, plan);
        }
    }

    pub(super) fn corner_count(&self, workload: &Workload) -> usize {
        let catalogue = &self.problem.catalogue;
        let corners = |drawing: usize| {
            catalogue.part_types[drawing]
                .orientations
                .first()
                .map_or(0, |&orientation| catalogue.polygon(orientation).concat().len())
        };
        (0..workload.demand.len()).map(|drawing| corners(drawing) * workload.demand[drawing] as usize).sum()
    }

    /// Searches the last plates together, as many as one search takes on.
    pub(super) fn finish(&self, workload: &Workload, best: &mut Incumbent, scope: SearchScope, until: f64) {
        if best.plan.has_twists() {
            return;
        }
        let mut head = best.plan.clone();
        let mut tail = Plan { patterns: Vec::new(), ..head.clone() };
        while let Some(plate) = head.pop_plate() {
            tail.patterns.insert(0, plate);
            if !scope.holds(&tail) {
                head.patterns.push(tail.patterns.remove(0));
                break;
            }
        }
        let whole = |tail: Plan| tail.after(&head.patterns, head.detail);
        // With a choice of stock, a shorter last plate may go onto a cheaper one, where the search then goes on.
        let has_choice = workload.supply.iter().filter(|&&count| count > 0).count() > 1;
        for share in if has_choice { &[0.4, 0.9, 1.0][..] } else { &[1.0] } {
            let until = self.clock.share(*share, until);
            let mut plan = whole(improve(self, tail, until, |better| best.offer(self.problem, better.map(whole))));
            if has_choice {
                let spare = self.problem.left_after(workload, &plan.patterns);
                let recipe = Recipe::plain(Detail::Coarse);
                plan = cheapen_last_plate(self.problem, &plan, &spare.supply, &recipe, self.clock).unwrap_or(plan);
                best.offer(self.problem, Some(plan.clone()));
            }
            tail = Plan { patterns: plan.patterns[head.patterns.len()..].to_vec(), ..plan };
        }
    }

    /// With too little stock: adds parts to one pattern after another.
    pub(super) fn top_up_each_pattern(&self, best: &mut Incumbent, until: f64) {
        let count = best.plan.patterns.len();
        for index in 0..count {
            let before = best.plan.clone();
            let copies = before.patterns[index].copies;
            let left_out: Vec<u32> = before.left_out.iter().map(|count| count / copies).collect();
            let one = Plan {
                patterns: vec![Pattern { copies: 1, ..before.patterns[index].clone() }],
                left_out,
                detail: before.detail,
            };
            let whole = |mut fuller: Plan| {
                let mut plan = Plan { detail: fuller.detail, ..before.clone() };
                for (drawing, count) in plan.left_out.iter_mut().enumerate() {
                    *count -= (one.left_out[drawing] - fuller.left_out[drawing]) * copies;
                }
                plan.patterns[index] = Pattern { copies, ..fuller.patterns.swap_remove(0) };
                plan
            };
            if !one.is_whole() {
                let until = self.clock.share(1.0 / (count - index) as f64, until);
                improve(self, one.clone(), until, |better| best.offer(self.problem, better.map(whole)));
            }
        }
    }
}

/// How much of a plan one search takes on.
#[derive(Clone, Copy)]
pub(super) enum SearchScope {
    /// All of it, or as much as a search can.
    Whole,
    LastPlates(u32),
}

impl SearchScope {
    pub(super) fn holds(self, plan: &Plan) -> bool {
        let parts: usize = plan.patterns.iter().map(|pattern| pattern.placements.len() * pattern.copies as usize).sum();
        match self {
            Self::Whole => {
                plan.plate_count() <= 2 || (parts <= MOST_PARTS_AT_ONCE && plan.plate_count() <= MOST_PLATES_AT_ONCE)
            }
            Self::LastPlates(count) => plan.plate_count() <= count,
        }
    }
}
