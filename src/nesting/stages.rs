//! A job of many plates: nests a fair sample of the parts, keeps its full plate as many times as the quantities
//! allow, and goes on with the rest. The search's time then counts once for every copy.

use super::constants::stages::*;
use super::construct::{Recipe, construct};
use super::plan::{Pattern, Plan, Workload};
use super::problem::Problem;
use super::run::{Incumbent, Run};
use super::search::swap_in;
use super::shapes::Detail;
use super::steps::SearchScope;
use crate::geometry::SortByNumber;

pub(super) fn nest_in_stages(run: &Run, workload: &Workload, best: &mut Incumbent, until: f64) {
    let (problem, clock) = (run.problem, run.clock);
    let mut kept: Vec<Pattern> = best
        .plan
        .patterns
        .iter()
        .filter(|pattern| problem.stock_plates[pattern.stock_plate].is_given)
        .cloned()
        .collect();
    let (mut rest, mut detail, mut offered_at) = (workload.clone(), best.plan.detail, clock.progress());
    for pattern in kept.iter() {
        problem.deduct(&mut rest, pattern);
    }
    let area_per_plate = problem.area_of(&workload.demand) / (f64::from(best.plan.plate_count()) - 0.5);
    let plates = |rest: &Workload| problem.area_of(&rest.demand) / area_per_plate;
    while plates(&rest) >= LAST_PLATES && !clock.is_past(until) {
        let (sample, copies) = sample(problem, &rest, plates(&rest));
        let stage_end = clock.share(STAGE_SHARE * f64::from(copies) / (plates(&rest) - 0.5), until);
        let Some(mut stage) = full_plates(run, &sample, clock.share(SEARCH_SHARE, stage_end)) else { break };
        let mut others = rest.clone();
        for pattern in &mut stage.patterns {
            pattern.copies *= copies;
            problem.deduct(&mut others, pattern);
        }
        stage.left_out = others.demand;
        swap_in(run, &mut stage, 0.0, stage_end, |_| ());
        for pattern in stage.patterns {
            problem.deduct(&mut rest, &pattern);
            kept.push(pattern);
        }
        detail = detail.max(stage.detail);
        if plates(&rest) < LAST_PLATES || clock.progress() > offered_at + PROGRESS_BETWEEN_OFFERS {
            let plans = [false, true].map(|uses_lattices| {
                construct(problem, &rest, &Recipe { uses_lattices, ..Recipe::plain(Detail::Coarse) }, clock)
            });
            best.offer(problem, problem.best(plans.into_iter().flatten()).map(|plan| plan.after(&kept, detail)));
            offered_at = clock.progress();
        }
    }
}

/// The sample nested, without its last plate when there are several. `None` when nothing was placed.
fn full_plates(run: &Run, sample: &Workload, until: f64) -> Option<Plan> {
    let plan = construct(run.problem, sample, &Recipe::plain(Detail::Boxes), run.clock)?;
    let mut stage = Incumbent { plan, listener: &mut |_| () };
    run.start(sample, &mut stage, run.clock.share(0.05, until));
    run.finish(sample, &mut stage, SearchScope::Whole, until);
    if stage.plan.plate_count() > 1 {
        stage.plan.pop_plate();
    }
    (!stage.plan.patterns.is_empty()).then_some(stage.plan)
}

/// Parts for somewhat more than one plate, in the proportions of the whole, and how many times they are there.
fn sample(problem: &Problem, rest: &Workload, plates: f64) -> (Workload, u32) {
    let area = problem.area_of(&rest.demand) / plates * SAMPLE_PLATES;
    let divided = |counts: &[u32], copies: u32| counts.iter().map(|count| count / copies).collect::<Vec<u32>>();
    let mut copies = ((plates / SAMPLE_PLATES) as u32).min(rest.supply.iter().copied().max().unwrap_or(1)).max(1);
    while copies > 1 && problem.area_of(&divided(&rest.demand, copies)) < 0.9 * area {
        copies -= 1 + copies / 16;
    }
    let mut demand = divided(&rest.demand, copies);
    let share = area / problem.area_of(&demand);
    if share < 0.75 {
        // Every so many parts from the largest down, the largest among them.
        let mut order: Vec<usize> = (0..demand.len()).collect();
        order.sort_by_number(|&each| -problem.catalogue.part_types[each].area);
        let mut owed = 0.999;
        for drawing in order {
            owed += f64::from(demand[drawing]) * share;
            demand[drawing] = (owed as u32).min(demand[drawing]);
            owed -= f64::from(demand[drawing]);
        }
    }
    (Workload { demand, supply: divided(&rest.supply, copies) }, copies)
}
