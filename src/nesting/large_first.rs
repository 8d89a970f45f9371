//! Where a few large parts decide the length and the others only fill their gaps, the large ones are searched alone.

use super::constants::large_first::*;
use super::construct::{Recipe, construct, top_up};
use super::plan::{Plan, Workload};
use super::problem::Problem;
use super::run::{Incumbent, Run};
use super::shapes::Detail;
use super::steps::SearchScope;
use crate::geometry::SortByNumber;

/// Ends with little of the budget spent when the small parts need room of their own.
pub(super) fn settle(run: &Run, workload: &Workload, best: &mut Incumbent, until: f64) {
    let (problem, clock) = (run.problem, run.clock);
    let parts = |workload: &Workload| f64::from(workload.demand.iter().sum::<u32>());
    let plain = Recipe::plain(Detail::Coarse);
    let whole = |large: &Plan| top_up(problem, large.clone(), workload, &plain, clock);
    for share in SMALL_SHARES {
        let large = without_the_smallest(problem, workload, share);
        if parts(&large) > MOST_LARGE_PARTS * parts(workload) {
            return;
        }
        let Some(start) = construct(problem, &large, &plain, clock).filter(|plan| SearchScope::Whole.holds(plan))
        else {
            return;
        };
        let mut search = Incumbent { plan: start, listener: &mut |_| () };
        run.start(&large, &mut search, clock.progress());
        if !whole(&search.plan).is_some_and(|whole| is_nearly_free(problem, &search.plan, &whole)) {
            continue;
        }
        run.start(&large, &mut search, clock.share(0.03, until));
        run.finish(&large, &mut search, SearchScope::Whole, clock.share(TRIAL_SHARE, until));
        let trial = whole(&search.plan);
        let is_still_free = trial.as_ref().is_some_and(|whole| is_nearly_free(problem, &search.plan, whole));
        best.offer(problem, trial);
        if !is_still_free {
            return;
        }
        let (begun, end) = (clock.progress(), clock.share(SEARCH_SHARE, until));
        let (mut untold, mut told_at) = (None, begun);
        let mut tell = |better: Option<&Plan>| {
            untold = better.cloned().or(untold.take());
            let due = untold.take_if(|_| clock.progress() > told_at + 0.1 * (end - begun));
            told_at = if due.is_some() { clock.progress() } else { told_at };
            best.offer(problem, due.as_ref().and_then(whole));
        };
        let mut search = Incumbent { plan: search.plan, listener: &mut tell };
        run.finish(&large, &mut search, SearchScope::Whole, end);
        let settled = search.plan;
        // Small parts that stick out may still be squeezed in, so the search goes on from here even if it is behind.
        if let Some(plan) = whole(&settled) {
            let mut pass_on = |better: Option<&Plan>| best.offer(problem, better.cloned());
            pass_on(Some(&plan));
            run.finish(workload, &mut Incumbent { plan, listener: &mut pass_on }, SearchScope::Whole, until);
        }
        return;
    }
}

/// Whether the small parts add little plate to that of the `large` ones.
fn is_nearly_free(problem: &Problem, large: &Plan, whole: &Plan) -> bool {
    whole.is_whole() && problem.used_area(whole) <= problem.used_area(large) * (1.0 + NEARLY_FREE)
}

fn without_the_smallest(problem: &Problem, workload: &Workload, share: f64) -> Workload {
    let part_types = &problem.catalogue.part_types;
    let worth = |drawing: usize| part_types[drawing].worth() * f64::from(workload.demand[drawing]);
    let mut order: Vec<usize> = (0..part_types.len()).collect();
    order.sort_by_number(|&each| part_types[each].hull_area);
    let (mut large, mut allowed) = (workload.clone(), share * order.iter().copied().map(worth).sum::<f64>());
    for drawing in order {
        allowed -= worth(drawing);
        if allowed < 0.0 {
            break;
        }
        large.demand[drawing] = 0;
    }
    large
}
