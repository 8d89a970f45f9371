//! Fills plate after plate: chooses the stock for each, and repeats a plate while the quantities last.

use super::bottom_left::{self, Filler};
use super::recipe::{PartOrder, Recipe};
use crate::nesting::clock::Clock;
use crate::nesting::features;
use crate::nesting::plan::{Pattern, Placement, Plan, Workload};
use crate::nesting::problem::Problem;
use crate::nesting::shapes::Detail;

/// Whether a part fits onto a stock plate when it has it to itself. Locked parts are not counted.
pub(in crate::nesting) fn takes_one(problem: &Problem, stock_plate: usize, drawing: usize, clock: &Clock) -> bool {
    let (catalogue, plate) = (&problem.catalogue, &problem.stock_plates[stock_plate]);
    let fits_box = catalogue.part_types[drawing]
        .orientations
        .iter()
        .any(|&orientation| plate.positions(catalogue.orientation(orientation).bounds).is_some());
    fits_box && (plate.is_given || plate.is_plain() || bottom_left::has_place(problem, stock_plate, drawing, clock))
}

/// One plate. `None` when the run is interrupted.
fn fill(
    problem: &Problem,
    stock_plate: usize,
    demand: &[u32],
    order: &[usize],
    recipe: &Recipe,
    clock: &Clock,
) -> Option<Pattern> {
    let Some(tuning) = recipe.matcher else {
        return Filler::new(problem, &Pattern::empty(stock_plate), recipe, clock).filled_in_order(demand, order);
    };
    let priority = |drawing: &usize| problem.catalogue.part_types[*drawing].priority;
    let size_class =
        |drawing: &usize| problem.catalogue.part_types[*drawing].hull_area.log(tuning.size_ratio).floor().abs();
    let tiers: Vec<&[usize]> = order
        .chunk_by(|a, b| {
            (recipe.order != PartOrder::Priority || priority(a) == priority(b)) && size_class(a) == size_class(b)
        })
        .collect();
    features::fill(problem, stock_plate, demand, &tiers, tuning, clock)
}

/// `None` when the run is interrupted before the first plate is full. After that, boxes fill the other plates.
pub(in crate::nesting) fn construct(
    problem: &Problem,
    workload: &Workload,
    recipe: &Recipe,
    clock: &Clock,
) -> Option<Plan> {
    let mut workload = workload.clone();
    let order = recipe.drawings(problem, &workload.demand);
    let mut patterns = Vec::new();
    let (given, mut open): (Vec<usize>, Vec<usize>) = (0..workload.supply.len())
        .filter(|&stock_plate| workload.supply[stock_plate] > 0)
        .partition(|&stock_plate| problem.stock_plates[stock_plate].is_given);
    for stock_plate in given {
        let pattern = fill(problem, stock_plate, &workload.demand, &order, recipe, clock)?;
        problem.deduct(&mut workload, &pattern);
        patterns.push(pattern);
    }
    while workload.demand.iter().any(|&count| count > 0) {
        let trials =
            open.iter().map(|&stock_plate| fill(problem, stock_plate, &workload.demand, &order, recipe, clock));
        let Some(mut trials) = trials.collect::<Option<Vec<Pattern>>>() else {
            let boxes = Recipe { order: recipe.order, ..Recipe::plain(Detail::Boxes) };
            let rest = (!patterns.is_empty()).then(|| construct(problem, &workload, &boxes, clock))??;
            return Some(rest.after(&patterns, recipe.detail));
        };
        trials.retain(|trial| !trial.placements.is_empty());
        open = trials.iter().map(|trial| trial.stock_plate).collect();
        let price = |trial: &Pattern| match recipe.preferred_stock_plate == Some(trial.stock_plate) {
            true => f64::NEG_INFINITY,
            false => (problem.cost(trial) + 1e-12) / problem.area_of(&problem.counts(trial)),
        };
        let Some(mut pattern) = trials.into_iter().min_by(|a, b| price(a).total_cmp(&price(b))) else { break };
        pattern.copies = problem.most_copies(&workload, &pattern);
        problem.deduct(&mut workload, &pattern);
        open.retain(|&stock_plate| workload.supply[stock_plate] > 0);
        patterns.push(pattern);
    }
    let plan = Plan { patterns, left_out: workload.demand, detail: recipe.detail };
    Some(cheapen_last_plate(problem, &plan, &workload.supply, recipe, clock).unwrap_or(plan))
}

/// The plan with the rest of `workload` in its gaps, and on further plates where that does not fit.
pub(in crate::nesting) fn top_up(
    problem: &Problem,
    mut plan: Plan,
    workload: &Workload,
    recipe: &Recipe,
    clock: &Clock,
) -> Option<Plan> {
    let mut rest = problem.left_after(workload, &plan.patterns);
    for pattern in &mut plan.patterns {
        let offered: Vec<u32> = rest.demand.iter().map(|count| count / pattern.copies).collect();
        let fuller = Filler::new(problem, pattern, recipe, clock).filled(&offered)?;
        for newcomer in &fuller.placements[pattern.placements.len()..] {
            rest.demand[problem.catalogue.drawing(newcomer)] -= pattern.copies;
        }
        *pattern = fuller;
    }
    Some(construct(problem, &rest, recipe, clock)?.after(&plan.patterns, plan.detail))
}

/// The plan with its last plate's parts on the cheapest of the `spare` stock that takes them all, if that is cheaper.
pub(in crate::nesting) fn cheapen_last_plate(
    problem: &Problem,
    plan: &Plan,
    spare: &[u32],
    recipe: &Recipe,
    clock: &Clock,
) -> Option<Plan> {
    let mut rest = plan.clone();
    let last = rest.pop_plate().filter(|last| !problem.stock_plates[last.stock_plate].is_given)?;
    let counts = problem.counts(&last);
    let order = recipe.drawings(problem, &counts);
    let may_be_cheaper = |&stock_plate: &usize| {
        spare[stock_plate] > 0
            && stock_plate != last.stock_plate
            && (problem.stock_plates[stock_plate].is_coil
                || problem.stock_plates[stock_plate].cost < problem.cost(&last))
    };
    let moved = |stock_plate: usize| {
        let (from, to) = (&problem.stock_plates[last.stock_plate], &problem.stock_plates[stock_plate]);
        let inside = |at: &Placement| to.usable.grown(to.slack / 2.0).covers(&problem.catalogue.bounds(at));
        if from.is_plain() && to.is_plain() && last.placements.iter().all(inside) {
            return Some(Pattern { stock_plate, ..last.clone() });
        }
        fill(problem, stock_plate, &counts, &order, recipe, clock)
            .filter(|refilled| refilled.placements.len() == last.placements.len())
    };
    let cheapest = (0..spare.len())
        .filter(may_be_cheaper)
        .filter_map(moved)
        .min_by(|a, b| problem.cost(a).total_cmp(&problem.cost(b)))?;
    (problem.cost(&cheapest) < problem.cost(&last)).then(|| {
        rest.patterns.push(cheapest);
        Plan { detail: rest.detail.max(recipe.detail), ..rest }
    })
}
