//! A run from start to end: a layout of boxes at once, then each material's plan improved in turn.

use super::clock::Clock;
use super::constants::run::MOST_SPENT_ON_BEGINNINGS;
use super::material_group::MaterialGroup;
use super::plan::Plan;
use super::publisher::Publisher;
use super::run::{Incumbent, Run};
use super::shapes::Detail;
use super::stock_plate::StockPlate;
use super::{Engine, Layout, NestOptions, UnplacedReason, course, sharing, tidy};
use crate::job::Job;

/// The best layout that passed the layout check. Call it within the run's thread pool.
pub(super) fn drive(
    job: &Job,
    wanted: &[u32],
    stock_plates: &[StockPlate],
    options: &NestOptions,
    clock: &Clock,
    listener: &(dyn Fn(&Layout) + Sync),
) -> Option<Layout> {
    let (groups, reasons) = MaterialGroup::all(job, wanted, stock_plates, clock);
    let publisher = Publisher::new(job, stock_plates, &groups, reasons, clock, listener);
    let layout = solve(&groups, publisher, options, clock);
    // Freeing many tables takes a while, and whoever stopped the run is waiting.
    rayon::spawn(move || drop(groups));
    layout
}

fn solve(groups: &[MaterialGroup], mut publisher: Publisher, options: &NestOptions, clock: &Clock) -> Option<Layout> {
    let mut plans = sharing::first_plans(groups, Detail::Boxes, clock)?;
    publisher.publish(&plans);
    // Boxes claim more plates than their parts need, which a higher priority of another material may lack.
    if sharing::is_contested(groups, &plans)
        && let Some(tighter) = sharing::first_plans(groups, Detail::Coarse, clock)
        && publisher.publish(&tighter)
    {
        plans = tighter;
    }
    let mut runs = Vec::new();
    for (group, number) in groups.iter().zip(0_u64..) {
        let seeds = options.seed.rotate_left(24).wrapping_add(number << 16).into();
        runs.push(Run { problem: &group.problem, clock, seeds });
    }
    // A run may be stopped before the later materials have had their turn.
    for (index, run) in runs.iter().enumerate().skip(1) {
        if options.engine == Engine::Auto && !clock.is_past(MOST_SPENT_ON_BEGINNINGS) {
            let mut first = Incumbent { plan: plans[index].clone(), listener: &mut |_| () };
            course::begin(run, &sharing::workload(groups, &plans, index), &mut first);
            adopt(&mut publisher, &mut plans, index, Some(first.plan));
        }
    }
    let areas: Vec<f64> = groups.iter().map(|group| group.problem.area_of(&group.demand)).collect();

    let share_of = |index: usize, until: f64| clock.share(areas[index] / areas[index..].iter().sum::<f64>(), until);

    loop {
        let round_end = if clock.is_open_ended() { clock.progress() + 1.0 } else { 1.0 };
        let search_end = round_end - if options.engine == Engine::Auto { tidy::share(clock) } else { 0.0 };
        for (index, run) in runs.iter().enumerate() {
            let until = share_of(index, search_end);
            let workload = sharing::workload(groups, &plans, index);
            let (plan, mut untold) = (plans[index].clone(), None);
            let mut tell = |better: Option<&Plan>| {
                if better.is_some() {
                    untold = better.cloned();
                }
                // The step up from boxes is too large to hold back.
                if publisher.is_due() || plans[index].detail == Detail::Boxes {
                    adopt(&mut publisher, &mut plans, index, untold.take());
                }
            };
            let best = &mut Incumbent { plan, listener: &mut tell };
            match options.engine {
                Engine::Auto => course::solve(run, &workload, best, until),
                Engine::Features => run.match_features(&workload, options.weights, best, until),
            }
            adopt(&mut publisher, &mut plans, index, untold);
        }
        if options.engine == Engine::Auto {
            for (index, run) in runs.iter().enumerate() {
                let tidied = tidy::tidied(run.problem, plans[index].clone(), clock, share_of(index, round_end));
                let changed = (tidied != plans[index]).then_some(tidied);
                adopt(&mut publisher, &mut plans, index, changed);
            }
        }
        if !clock.is_open_ended() || clock.is_stopped() || clock.progress() < search_end {
            break;
        }
    }
    let mut layout = publisher.finish()?;
    if options.engine == Engine::Auto {
        let part_types = groups.iter().flat_map(|group| &group.problem.catalogue.part_types);
        layout.fewest_angles = part_types.filter_map(|part_type| part_type.too_few_angles).min();
    }
    if clock.is_interrupted() && plans.iter().any(|plan| plan.detail == Detail::Boxes) {
        let short_of_stock = layout.unplaced.iter_mut().filter(|each| each.reason == UnplacedReason::OutOfStock);
        for each in short_of_stock {
            each.reason = UnplacedReason::Stopped;
        }
    }
    Some(layout)
}

/// Publishes a better plan for one group. One that fails the layout check is not kept, so it spoils no other material.
fn adopt(publisher: &mut Publisher, plans: &mut [Plan], index: usize, better: Option<Plan>) {
    let Some(better) = better else { return };
    let before = std::mem::replace(&mut plans[index], better);
    if !publisher.publish(plans) {
        plans[index] = before;
    }
}
