//! The course of the `auto` engine for one material: quick starts, then the search, in stages for a large job.

use super::clock::Clock;
use super::construct::{Order, Recipe, cheapen_last_plate, construct};
use super::plan::{Pattern, Plan, Task};
use super::problem::Problem;
use super::search::improve;
use super::shapes::Detail;
use super::{FeatureWeights, tune};
use super::features::Tuning;
use rayon::prelude::*;
use std::sync::atomic::{AtomicU64, Ordering};

/// One search takes on this many parts, or two plates if that is more.
const MOST_PARTS_AT_ONCE: usize = 450;
const MOST_PLATES_AT_ONCE: u32 = 12;
const MOST_CORNERS_TO_MATCH: usize = 400;

pub(super) struct Run<'a> {
    pub problem: &'a Problem,
    pub clock: &'a Clock,
    pub uses_vectors: bool,
    pub seeds: AtomicU64,
}

/// The best plan so far for a task, and who is to hear of a better one.
pub(super) struct Incumbent<'a> {
    pub plan: Plan,
    pub on_better: &'a mut (dyn FnMut(&Plan) + Send),
}

impl Incumbent<'_> {
    pub(super) fn offer(&mut self, problem: &Problem, plan: Plan) {
        if problem.score(&plan).beats(&problem.score(&self.plan)) {
            self.plan = plan;
            (self.on_better)(&self.plan);
        }
    }
}

impl Run<'_> {
    pub(super) fn next_seed(&self) -> u64 {
        fastrand::Rng::with_seed(self.seeds.fetch_add(1, Ordering::Relaxed)).u64(..)
    }

    /// Improves the incumbent until the run's progress is `until`.
    pub(super) fn solve(&self, task: &Task, best: &mut Incumbent, until: f64) {
        self.start(task, best, self.clock.share(tune("starts", 0.03), until));
        let mut matched = Incumbent { plan: best.plan.clone(), on_better: &mut |_| () };
        if self.suits_matcher(task) {
            self.match_features(task, None, &mut matched, self.clock.share(0.01, until));
        }
        if !matched.plan.has_twists() {
            best.offer(self.problem, matched.plan.clone());
        }
        if !best.plan.is_whole() && !self.is_small(&best.plan) {
            self.top_up_each_pattern(best, until);
        } else if !self.is_small(&best.plan) {
            self.nest_in_stages(task, best, until);
        }
        self.finish(task, best, until);
        best.offer(self.problem, matched.plan);
    }

    /// The matcher finds exact fits that the search misses, among few parts with few corners.
    fn suits_matcher(&self, task: &Task) -> bool {
        let catalogue = &self.problem.catalogue;
        let corners = |drawing: usize| catalogue.kinds[drawing].stances.first().map_or(0, |&stance| catalogue.polygon(stance).concat().len());
        let total: usize = (0..task.demand.len()).map(|drawing| corners(drawing) * task.demand[drawing] as usize).sum();
        total <= MOST_CORNERS_TO_MATCH
    }

    /// The `features` engine: passes of the matcher with different settings, in parallel, until `until`.
    pub(super) fn match_features(&self, task: &Task, weights: Option<FeatureWeights>, best: &mut Incumbent, until: f64) {
        let mut rng = fastrand::Rng::with_seed(self.next_seed());
        let mut plain = Some(Tuning::plain(weights));
        loop {
            let mut recipe = |_| Recipe {
                matcher: plain.take().or_else(|| Some(Tuning::random(weights, &mut rng))),
                order: if best.plan.is_whole() { Order::Size } else { Order::Priority },
                ..Recipe::plain(Detail::Coarse)
            };
            self.offer_all(task, &(0..rayon::current_num_threads()).map(&mut recipe).collect::<Vec<_>>(), best);
            // A pass that places nothing still counts, so that a budget of work runs out.
            self.clock.add(1000);
            if self.clock.is_past(until) {
                break;
            }
        }
    }

    fn offer_all(&self, task: &Task, recipes: &[Recipe], best: &mut Incumbent) {
        let plans: Vec<Plan> = recipes.par_iter().filter_map(|recipe| construct(self.problem, task, recipe, self.clock)).collect();
        plans.into_iter().for_each(|plan| best.offer(self.problem, plan));
    }

    /// Offers greedy layouts: a pair of them whatever the time, and more until `until`.
    fn start(&self, task: &Task, best: &mut Incumbent, until: f64) {
        let plain = Recipe::plain(Detail::Coarse);
        let mut recipes = vec![plain, Recipe { uses_lattices: tune("lat", 1.0) > 0.0, ..plain }];
        if !best.plan.is_whole() {
            recipes.extend([
                Recipe { order: Order::Priority, ..recipes[0] },
                Recipe { order: Order::Priority, ..recipes[1] },
            ]);
        }
        let stock: Vec<usize> = (0..task.supply.len())
            .filter(|&blank| task.supply[blank] > 0 && !self.problem.blanks[blank].is_given)
            .collect();
        let mut rng = fastrand::Rng::with_seed(self.next_seed());
        for _ in 0..40 {
            self.offer_all(task, &recipes, best);
            if self.clock.is_past(until) {
                break;
            }
            let mut vary = |_| Recipe {
                order: if rng.bool() { Order::Size } else { Order::Shuffled(rng.u64(..)) },
                uses_lattices: rng.bool() && tune("lat", 1.0) > 0.0,
                lean: rng.f64(),
                preferred_blank: stock.get(rng.usize(..=stock.len())).copied(),
                ..plain
            };
            recipes = (0..rayon::current_num_threads()).map(&mut vary).collect();
        }
    }

    fn is_small(&self, plan: &Plan) -> bool {
        let parts: usize = plan.patterns.iter().map(|pattern| pattern.placements.len() * pattern.copies as usize).sum();
        plan.plate_count() <= 2 || (parts <= MOST_PARTS_AT_ONCE && plan.plate_count() <= MOST_PLATES_AT_ONCE)
    }

    /// Searches the last plates together, as many as one search takes on.
    fn finish(&self, task: &Task, best: &mut Incumbent, until: f64) {
        let mut head = best.plan.clone();
        let mut tail = Plan { patterns: Vec::new(), ..head.clone() };
        while let Some(plate) = head.pop_plate() {
            tail.patterns.insert(0, plate);
            if !self.is_small(&tail) {
                head.patterns.push(tail.patterns.remove(0));
                break;
            }
        }
        let has_choice = task.supply.iter().filter(|&&count| count > 0).count() > 1;
        let recipe = Recipe::plain(Detail::Coarse);
        let whole = |tail: Plan| tail.after(&head.patterns, head.detail);
        let cheapened = |plan: &Plan| {
            let mut spare = task.clone();
            plan.patterns.iter().for_each(|pattern| self.problem.deduct(&mut spare, pattern));
            cheapen_last_plate(self.problem, plan, &spare.supply, &recipe, self.clock)
        };
        if has_choice {
            // A shorter last plate may now go onto cheaper stock, where the search then goes on.
            let plan =
                whole(improve(self, tail, self.clock.share(0.6, until), |tail| best.offer(self.problem, whole(tail))));
            let plan = cheapened(&plan).unwrap_or(plan);
            best.offer(self.problem, plan.clone());
            tail = Plan { patterns: plan.patterns[head.patterns.len()..].to_vec(), ..plan };
        }
        improve(self, tail, until, |tail| best.offer(self.problem, whole(tail)));
    }

    /// With too little stock: adds parts to one pattern after another.
    fn top_up_each_pattern(&self, best: &mut Incumbent, until: f64) {
        let count = best.plan.patterns.len();
        let mut plan = best.plan.clone();
        for index in 0..count {
            let copies = plan.patterns[index].copies;
            let left_out: Vec<u32> = plan.left_out.iter().map(|count| count / copies).collect();
            let one = Plan {
                patterns: vec![Pattern { copies: 1, ..plan.patterns[index].clone() }],
                left_out,
                detail: plan.detail,
            };
            if one.is_whole() {
                continue;
            }
            let before = plan.clone();
            improve(self, one.clone(), self.clock.share(1.0 / (count - index) as f64, until), |mut fuller| {
                plan = Plan { detail: fuller.detail, ..before.clone() };
                for (drawing, count) in plan.left_out.iter_mut().enumerate() {
                    *count -= (one.left_out[drawing] - fuller.left_out[drawing]) * copies;
                }
                plan.patterns[index] = Pattern { copies, ..fuller.patterns.swap_remove(0) };
                best.offer(self.problem, plan.clone());
            });
        }
    }

    /// Nests a fair sample of the parts, keeps its full plates as many times as the quantities allow, and so on.
    fn nest_in_stages(&self, task: &Task, best: &mut Incumbent, until: f64) {
        let is_given = |pattern: &&Pattern| self.problem.blanks[pattern.blank].is_given;
        let mut kept: Vec<Pattern> = best.plan.patterns.iter().filter(is_given).cloned().collect();
        let mut detail = best.plan.detail;
        let mut rest = task.clone();
        kept.iter().for_each(|pattern| self.problem.deduct(&mut rest, pattern));
        let full: Vec<&Pattern> = best.plan.patterns.iter().rev().skip(1).collect();
        let plate_area = full.iter().map(|pattern| self.problem.area_of(&self.problem.counts(pattern))).sum::<f64>()
            / full.len().max(1) as f64;
        while !self.clock.is_past(until) {
            let plates = self.problem.area_of(&rest.demand) / plate_area;
            if !(2.5..f64::INFINITY).contains(&plates) {
                break;
            }
            let (sample, copies) = self.sample(&rest, plates);
            let share = tune("stage", 0.7) * f64::from(copies) / (plates - 0.5);
            let stage_end = self.clock.share(share, until);
            let Some(first) = construct(self.problem, &sample, &Recipe::plain(Detail::Boxes), self.clock) else {
                break;
            };
            let mut stage = Incumbent { plan: first, on_better: &mut |_| () };
            self.start(&sample, &mut stage, self.clock.share(0.05, stage_end));
            self.finish(&sample, &mut stage, stage_end);
            if stage.plan.plate_count() > 1 {
                stage.plan.pop_plate();
            }
            if stage.plan.patterns.is_empty() {
                break;
            }
            for mut pattern in stage.plan.patterns {
                pattern.copies *= copies;
                self.problem.deduct(&mut rest, &pattern);
                kept.push(pattern);
            }
            detail = detail.max(stage.plan.detail);
            let is_last = self.problem.area_of(&rest.demand) < 2.5 * plate_area;
            if (copies > 1 || is_last)
                && let Some(plan) = construct(self.problem, &rest, &Recipe::plain(Detail::Coarse), self.clock)
            {
                if tune("v", 0.0) > 0.0 {
                    eprintln!(
                        "stage x{copies} of {plates:.1} at {:.2}: {:?}",
                        self.clock.progress(),
                        self.problem.score(&plan.clone().after(&kept, detail))
                    );
                }
                best.offer(self.problem, plan.after(&kept, detail));
            }
        }
    }

    /// Parts for somewhat more than one plate, in the proportions of the whole, and how many times they are there.
    fn sample(&self, rest: &Task, plates: f64) -> (Task, u32) {
        let size = tune("sample", 1.5);
        let area = self.problem.area_of(&rest.demand) / plates * size;
        let most_supply = rest.supply.iter().copied().max().unwrap_or(1);
        let mut copies = ((plates / size) as u32).clamp(1, most_supply.max(1));
        let divided = |counts: &[u32], copies: u32| counts.iter().map(|count| count / copies).collect::<Vec<u32>>();
        while copies > 1 && self.problem.area_of(&divided(&rest.demand, copies)) < 0.9 * area {
            copies -= 1 + copies / 16;
        }
        let mut demand = divided(&rest.demand, copies);
        let share = area / self.problem.area_of(&demand);
        if share < 0.75 {
            // Every so many parts from the largest down, with the largest among them.
            let mut order: Vec<usize> = (0..demand.len()).collect();
            order.sort_by(|&a, &b| {
                self.problem.catalogue.kinds[b].area.total_cmp(&self.problem.catalogue.kinds[a].area)
            });
            let mut owed = 0.999;
            for drawing in order {
                owed += f64::from(demand[drawing]) * share;
                demand[drawing] = (owed as u32).min(demand[drawing]);
                owed -= f64::from(demand[drawing]);
            }
        }
        (Task { demand, supply: divided(&rest.supply, copies) }, copies)
    }
}
