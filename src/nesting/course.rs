//! The course of the `auto` engine for one material: which methods run, and for how long.

use super::boxes::{self, BoxedParts};
use super::constants::course::*;
use super::construct::{Recipe, construct};
use super::plan::{Plan, Workload};
use super::problem::Problem;
use super::run::{Incumbent, Run};
use super::search::swap_in;
use super::shapes::Detail;
use super::stages::nest_in_stages;
use super::steps::SearchScope;
use super::{constants, large_first, production};

/// Improves the incumbent until the run's progress is `until`.
pub(super) fn solve(run: &Run, workload: &Workload, best: &mut Incumbent, until: f64) {
    let (problem, clock) = (run.problem, run.clock);
    let boxed = BoxedParts::new(problem, workload);
    let boxy = boxed.as_ref().filter(|boxed| boxed.boxiness >= LEAST_BOXINESS);
    first_layouts(run, boxy, workload, best, until);
    if !is_production(problem, workload, &best.plan) {
        return improve(run, boxy, workload, best, until);
    }

    // The last two plates are left to the other methods, with their share of the time.
    let plates = f64::from(best.plan.plate_count());
    let share = PRODUCTION_SHARE * (plates - 2.0) / plates;
    let (head, rest) = production::full_plates(run, boxed.as_ref(), workload, best, clock.share(share, until));
    let Some(plan) = construct(problem, &rest, &Recipe::plain(Detail::Boxes), clock) else { return };
    let mut listener =
        |tail: Option<&Plan>| best.offer(problem, tail.map(|tail| tail.clone().after(&head, Detail::Coarse)));
    let tail = &mut Incumbent { plan, listener: &mut listener };
    first_layouts(run, boxy, &rest, tail, until);
    improve(run, boxy, &rest, tail, until);
}

/// Whether plates can repeat, or take so few parts that the choice of them is all.
fn is_production(problem: &Problem, workload: &Workload, plan: &Plan) -> bool {
    let (drawings, plates, parts) =
        (drawing_count(workload) as u32, plan.plate_count(), workload.demand.iter().sum::<u32>());
    let is_laid_out = plan.is_whole()
        && !plan.has_twists()
        && plan.detail == Detail::Coarse
        && !problem.stock_plates.iter().any(|plate| plate.is_coil);
    is_laid_out
        && plates >= LEAST_PLATES_FOR_PRODUCTION
        && workload.demand.len() <= constants::production::MOST_DRAWINGS
        && parts >= LEAST_MEAN_QUANTITY_FOR_PRODUCTION * drawings
        && (plates >= drawings || parts <= FEW_PARTS_ON_A_PLATE * plates)
}

fn drawing_count(workload: &Workload) -> usize {
    workload.demand.iter().filter(|&&count| count > 0).count()
}

/// Greedy layouts and those of boxes, which take little time.
fn first_layouts(run: &Run, boxed: Option<&BoxedParts>, workload: &Workload, best: &mut Incumbent, until: f64) {
    if let Some(boxed) = boxed {
        boxes::pack(run, boxed, workload, best, run.clock.progress());
    }
    if boxed.is_none()
        || drawing_count(workload) <= MOST_DRAWINGS_FOR_GREEDY
        || !best.plan.is_whole()
        || best.plan.detail == Detail::Boxes
    {
        run.start(workload, best, run.clock.share(STARTS_SHARE, until));
    }
}

/// Spends the budget on the methods that suit the plan.
fn improve(run: &Run, boxed: Option<&BoxedParts>, workload: &Workload, best: &mut Incumbent, until: f64) {
    let (problem, clock, drawings) = (run.problem, run.clock, drawing_count(workload));
    let mut matched = Incumbent { plan: best.plan.clone(), listener: &mut |_| () };
    if run.corner_count(workload) <= MOST_CORNERS_TO_MATCH {
        run.match_features(workload, None, &mut matched, clock.share(MATCHER_SHARE, until));
    }
    best.offer(problem, Some(matched.plan.clone()).filter(|plan| !plan.has_twists()));
    if let Some(boxed) = boxed {
        let share = match best.plan.plate_count() {
            _ if boxed.boxiness > EXACT_BOXINESS => EXACT_BOXES_SHARE,
            1 => ONE_PLATE_BOXES_SHARE,
            _ => BOXES_SHARE,
        };
        boxes::pack(run, boxed, workload, best, clock.share(share, until));
    }

    let mut scope = SearchScope::Whole;
    if !best.plan.is_whole() {
        if !SearchScope::Whole.holds(&best.plan) {
            run.top_up_each_pattern(best, until);
        }
    } else {
        let is_settled = boxed.is_none() && large_first::settle(run, workload, best, until);
        let searched_together = if boxed.is_some() { 1 } else { PLATES_AT_THE_END };
        if !is_settled && best.plan.plate_count() > searched_together {
            let repeats = workload.demand.iter().sum::<u32>() as usize > LEAST_MEAN_QUANTITY_FOR_STAGES * drawings;
            if boxed.is_none() && repeats && !SearchScope::Whole.holds(&best.plan) {
                nest_in_stages(run, workload, best, clock.share(STAGES_SHARE, until));
            }
            fill_up_the_full_plates(run, boxed, workload, best, until);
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

/// Takes the last plate apart, and swaps its parts onto the others. What is left is nested anew.
fn fill_up_the_full_plates(
    run: &Run,
    boxed: Option<&BoxedParts>,
    workload: &Workload,
    best: &mut Incumbent,
    until: f64,
) {
    let (problem, clock) = (run.problem, run.clock);
    let (begun, end) = (clock.progress(), clock.share(SWAPPING_SHARE, until));
    let rest_of = |head: &Plan| problem.left_after(workload, &head.patterns);
    let quick_tail = |head: &Plan| {
        let rest = rest_of(head);
        let mut tail =
            Incumbent { plan: construct(problem, &rest, &Recipe::plain(Detail::Boxes), clock)?, listener: &mut |_| () };
        match boxed {
            Some(boxed) => boxes::pack(run, boxed, &rest, &mut tail, clock.progress()),
            None => run.start(&rest, &mut tail, clock.progress()),
        }
        Some(tail.plan)
    };
    let (mut head, mut offered_at) = (best.plan.clone(), begun);
    swap_in(run, &mut head, LEAST_POOL, end, |head| {
        if clock.progress() > offered_at + (end - begun) * SWAPPING_BETWEEN_OFFERS {
            best.offer(problem, quick_tail(head).map(|tail| tail.after(&head.patterns, head.detail)));
            offered_at = clock.progress();
        }
    });
    let (rest, Some(plan)) = (rest_of(&head), quick_tail(&head)) else { return };
    let mut listener =
        |tail: Option<&Plan>| best.offer(problem, tail.map(|tail| tail.clone().after(&head.patterns, head.detail)));
    listener(Some(&plan));
    let tail = &mut Incumbent { plan, listener: &mut listener };
    match boxed {
        Some(boxed) => boxes::pack(run, boxed, &rest, tail, clock.share(TAIL_BOXES_SHARE, until)),
        None => run.start(&rest, tail, clock.share(TAIL_STARTS_SHARE, until)),
    }
    run.finish(&rest, tail, SearchScope::Whole, clock.share(TAIL_SEARCH_SHARE, until));
}
