//! The course of the `auto` engine for one material: which methods run, and for how long.

use super::boxes::{self, Kit};
use super::constants::course::*;
use super::construct::{Recipe, construct};
use super::large_first;
use super::plan::{Plan, Workload};
use super::run::{Incumbent, Run, SearchScope};
use super::search::trade;
use super::shapes::Detail;
use super::stages::nest_in_stages;

/// Improves the incumbent until the run's progress is `until`.
pub(super) fn solve(run: &Run, workload: &Workload, best: &mut Incumbent, until: f64) {
    let (problem, clock) = (run.problem, run.clock);
    let kit = Kit::new(problem, workload).filter(|kit| kit.boxiness >= LEAST_BOXINESS);
    let drawings = workload.demand.iter().filter(|&&count| count > 0).count();
    if let Some(kit) = &kit {
        boxes::pack(run, kit, workload, best, clock.progress());
    }
    if kit.is_none()
        || drawings <= MOST_DRAWINGS_FOR_GREEDY
        || !best.plan.is_whole()
        || best.plan.detail == Detail::Boxes
    {
        run.start(workload, best, clock.share(STARTS_SHARE, until));
    }
    let mut matched = Incumbent { plan: best.plan.clone(), listener: &mut |_| () };
    if run.corner_count(workload) <= MOST_CORNERS_TO_MATCH {
        run.match_features(workload, None, &mut matched, clock.share(MATCHER_SHARE, until));
    }
    best.offer(problem, Some(matched.plan.clone()).filter(|plan| !plan.has_twists()));
    if let Some(kit) = &kit {
        let share = match best.plan.plate_count() {
            _ if kit.boxiness > EXACT_BOXINESS => EXACT_BOXES_SHARE,
            1 => ONE_PLATE_BOXES_SHARE,
            _ => BOXES_SHARE,
        };
        boxes::pack(run, kit, workload, best, clock.share(share, until));
    }

    let mut scope = SearchScope::Whole;
    if !best.plan.is_whole() {
        if !SearchScope::Whole.holds(&best.plan) {
            run.top_up_each_pattern(best, until);
        }
    } else {
        let is_settled = kit.is_none() && large_first::settle(run, workload, best, until);
        let searched_together = if kit.is_some() { 1 } else { PLATES_AT_THE_END };
        if !is_settled && best.plan.plate_count() > searched_together {
            let repeats = workload.demand.iter().sum::<u32>() as usize > LEAST_MEAN_QUANTITY_FOR_STAGES * drawings;
            if kit.is_none() && repeats && !SearchScope::Whole.holds(&best.plan) {
                nest_in_stages(run, workload, best, clock.share(STAGES_SHARE, until));
            }
            fill_up_the_full_plates(run, kit.as_ref(), workload, best, until);
            scope = SearchScope::LastPlates(PLATES_AT_THE_END);
        }
    }
    run.finish(workload, best, scope, until);
    // Its parts lie at odd angles that no later step can square up, so a tie is not enough.
    let gain = 1.0 - problem.used_area(&matched.plan) / problem.used_area(&best.plan);
    if gain.abs() > LEAST_MATCHER_GAIN || matched.plan.left_out != best.plan.left_out {
        best.offer(problem, Some(matched.plan));
    }
}

/// Takes the last plate apart, and trades its parts onto the others. What is left is nested anew.
fn fill_up_the_full_plates(run: &Run, kit: Option<&Kit>, workload: &Workload, best: &mut Incumbent, until: f64) {
    let (problem, clock) = (run.problem, run.clock);
    let (begun, end) = (clock.progress(), clock.share(TRADE_SHARE, until));
    let rest_of = |head: &Plan| {
        let mut rest = workload.clone();
        head.patterns.iter().for_each(|pattern| problem.deduct(&mut rest, pattern));
        rest
    };
    let quick_tail = |head: &Plan| {
        let rest = rest_of(head);
        let mut tail =
            Incumbent { plan: construct(problem, &rest, &Recipe::plain(Detail::Boxes), clock)?, listener: &mut |_| () };
        match kit {
            Some(kit) => boxes::pack(run, kit, &rest, &mut tail, clock.progress()),
            None => run.start(&rest, &mut tail, clock.progress()),
        }
        Some(tail.plan)
    };
    let (mut head, mut offered_at) = (best.plan.clone(), begun);
    trade(run, &mut head, LEAST_POOL, end, |head| {
        if clock.progress() > offered_at + (end - begun) * TRADING_BETWEEN_OFFERS {
            best.offer(problem, quick_tail(head).map(|tail| tail.after(&head.patterns, head.detail)));
            offered_at = clock.progress();
        }
    });
    let (rest, Some(plan)) = (rest_of(&head), quick_tail(&head)) else { return };
    let mut listener =
        |tail: Option<&Plan>| best.offer(problem, tail.map(|tail| tail.clone().after(&head.patterns, head.detail)));
    listener(Some(&plan));
    let tail = &mut Incumbent { plan, listener: &mut listener };
    match kit {
        Some(kit) => boxes::pack(run, kit, &rest, tail, clock.share(TAIL_BOXES_SHARE, until)),
        None => run.start(&rest, tail, clock.share(TAIL_STARTS_SHARE, until)),
    }
    run.finish(&rest, tail, SearchScope::Whole, clock.share(TAIL_SEARCH_SHARE, until));
}
