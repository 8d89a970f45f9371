//! A run from start to end: a layout of boxes at once, then each material's plan improved in turn.

use super::assemble::plates;
use super::clock::Clock;
use super::construct::{Order, Recipe, construct};
use super::group::MaterialGroup;
use super::plan::Plan;
use super::problem::Problem;
use super::publisher::Publisher;
use super::run::{Incumbent, Run};
use super::shapes::Detail;
use super::stock_plate::StockPlate;
use super::{Engine, Layout, NestOptions, UnplacedReason};
use crate::job::Job;

/// The best layout that passed the layout check. Call it within the run's thread pool.
pub(super) fn drive(
    job: &Job,
    wanted: &[u32],
    stock_plates: Vec<StockPlate>,
    options: &NestOptions,
    clock: &Clock,
    listener: &(dyn Fn(&Layout) + Sync),
) -> Option<Layout> {
    let problem = Problem::new(job, wanted, stock_plates, clock);
    let layout = solve(job, wanted, &problem, options, clock, listener);
    // Freeing many tables takes a while, and whoever stopped the run is waiting.
    rayon::spawn(move || drop(problem));
    layout
}

fn solve(
    job: &Job,
    wanted: &[u32],
    problem: &Problem,
    options: &NestOptions,
    clock: &Clock,
    listener: &(dyn Fn(&Layout) + Sync),
) -> Option<Layout> {
    let (mut groups, reasons) = MaterialGroup::all(job, problem, wanted, clock);
    for index in 0..groups.len() {
        let workload = MaterialGroup::workload(&groups, index, problem);
        groups[index].plan =
            construct(problem, &workload, &Recipe { order: Order::Priority, ..Recipe::plain(Detail::Boxes) }, clock)?;
    }
    let mut publisher = Publisher::new(job, problem, reasons, clock, listener);
    let mut is_told = publisher.publish(plates(job, problem, &groups));

    let run =
        Run { problem, clock, uses_vectors: options.vector_instructions, seeds: options.seed.rotate_left(24).into() };
    loop {
        let round_end = if clock.is_open_ended() { clock.progress() + 1.0 } else { 1.0 };
        for index in 0..groups.len() {
            let later: f64 = groups[index..].iter().map(|group| problem.area_of(&group.demand)).sum();
            let until = clock.share(problem.area_of(&groups[index].demand) / later, round_end);
            let (workload, plan) = (MaterialGroup::workload(&groups, index, problem), groups[index].plan.clone());
            let mut tell = |better: Option<&Plan>| {
                // The step up from boxes is too large to hold back.
                let is_due = publisher.is_due() || groups[index].plan.detail == Detail::Boxes;
                if let Some(plan) = better {
                    (groups[index].plan, is_told) = (plan.clone(), false);
                }
                is_told = is_told || (is_due && publisher.publish(plates(job, problem, &groups)));
            };
            let best = &mut Incumbent { plan, listener: &mut tell };
            match options.engine {
                Engine::Auto => run.solve(&workload, best, until),
                Engine::Features => run.match_features(&workload, options.weights, best, until),
            }
        }
        if !clock.is_open_ended() || clock.is_stopped() || clock.progress() < round_end {
            break;
        }
    }
    if !is_told {
        publisher.publish(plates(job, problem, &groups));
    }
    let mut layout = publisher.latest?;
    layout.evaluations = clock.evaluations();
    if clock.is_interrupted() && groups.iter().any(|group| group.plan.detail == Detail::Boxes) {
        let short_of_stock = layout.unplaced.iter_mut().filter(|each| each.reason == UnplacedReason::OutOfStock);
        short_of_stock.for_each(|each| each.reason = UnplacedReason::Stopped);
    }
    Some(layout)
}
