//! The `auto` engine: one plan for each material, improved in turn.

use super::blank::Blank;
use super::clock::Clock;
use super::construct::{Recipe, construct};
use super::plan::{Plan, Task};
use super::problem::Problem;
use super::publisher::{Plates, Publisher};
use super::run::{Incumbent, Run};
use super::shapes::Detail;
use super::{Engine, NestOptions, UnplacedReason};
use crate::geometry::{Point, Region};
use crate::job::{Job, Material, Plate};
use std::sync::Arc;

struct Group {
    material: Material,
    demand: Vec<u32>,
    plan: Plan,
}

pub(super) fn nest(
    job: &Job,
    wanted: &[u32],
    blanks: Vec<Blank>,
    options: &NestOptions,
    clock: &Clock,
    publisher: &mut Publisher,
) {
    let problem = Problem::new(job, wanted, blanks, clock.processor_seconds(rayon::current_num_threads()));
    let mut groups = groups(job, &problem, wanted, publisher);
    for index in 0..groups.len() {
        let task = task(&problem, &groups, index);
        groups[index].plan =
            construct(&problem, &task, &Recipe::plain(Detail::Boxes), clock).unwrap_or(groups[index].plan.clone());
    }
    publisher.publish(plates(job, &problem, &groups), clock.evaluations());

    let run =
        Run { problem: &problem, clock, uses_vectors: options.vector_instructions, seeds: (options.seed << 20).into() };
    let mut is_told = true;
    loop {
        let round_end = if clock.is_open_ended() { clock.progress() + 1.0 } else { 1.0 };
        for index in 0..groups.len() {
            let later: f64 = groups[index..].iter().map(|group| problem.area_of(&group.demand)).sum();
            let until = clock.share(problem.area_of(&groups[index].demand) / later, round_end);
            let (task, plan) = (task(&problem, &groups, index), groups[index].plan.clone());
            let mut tell = |plan: &Plan| {
                // The step up from boxes is too large to hold back.
                let is_due = publisher.is_due() || groups[index].plan.detail == Detail::Boxes;
                groups[index].plan = plan.clone();
                is_told = is_due && publisher.publish(plates(job, &problem, &groups), clock.evaluations());
            };
            if task.demand.iter().any(|&count| count > 0) {
                let best = &mut Incumbent { plan, on_better: &mut tell };
match options.engine {
 Engine::Auto => run.solve(&task, best, until),
 Engine::Features => run.match_features(&task, options.weights, best, until),
}
            }
        }
        if !clock.is_open_ended() || clock.is_stopped() || clock.progress() < round_end {
            break;
        }
    }
    if !is_told {
        publisher.publish(plates(job, &problem, &groups), clock.evaluations());
    }
}

/// The parts of each material. Those that no stock can take are left out, and the publisher is told why.
fn groups(job: &Job, problem: &Problem, wanted: &[u32], publisher: &mut Publisher) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for (index, drawing) in job.drawings.iter().enumerate().filter(|&(index, _)| wanted[index] > 0) {
        let mut stock = problem.blanks.iter().filter(|blank| blank.serves(&drawing.material)).peekable();
        let stances = &problem.catalogue.kinds[index].stances;
        if stock.peek().is_none() {
            publisher.reasons[index] = UnplacedReason::NoStock;
        } else if !stock.any(|blank| {
            stances.iter().any(|&stance| blank.positions(problem.catalogue.stance(stance).bounds).is_some())
        }) {
            publisher.reasons[index] = UnplacedReason::TooLarge;
        } else {
            let known = groups.iter().position(|group| group.material.is_same(&drawing.material));
            let group = known.unwrap_or_else(|| {
                let plan = Plan { patterns: Vec::new(), left_out: vec![0; wanted.len()], detail: Detail::Boxes };
                groups.push(Group { material: drawing.material.clone(), demand: vec![0; wanted.len()], plan });
                groups.len() - 1
            });
            groups[group].demand[index] = wanted[index];
        }
    }
    groups
}

/// A group's parts, and the stock of its material that the other groups leave.
fn task(problem: &Problem, groups: &[Group], index: usize) -> Task {
    let group = &groups[index];
    let mut supply: Vec<u32> =
        problem.blanks.iter().map(|blank| if blank.serves(&group.material) { blank.count } else { 0 }).collect();
    for pattern in
        groups.iter().enumerate().filter(|&(other, _)| other != index).flat_map(|(_, other)| &other.plan.patterns)
    {
        supply[pattern.blank] = supply[pattern.blank].saturating_sub(pattern.copies);
    }
    Task { demand: group.demand.clone(), supply }
}

/// The plates with locked parts in their order, then the new ones. A coil's lengths are joined into one plate.
fn plates(job: &Job, problem: &Problem, groups: &[Group]) -> Plates {
    let given = problem.blanks.iter().filter(|blank| blank.is_given);
    let mut plates: Plates = given.map(|blank| (blank.plate.clone(), 1)).collect();
    let mut ends: Vec<Option<f64>> = (0..plates.len())
        .map(|blank| problem.blanks[blank].is_coil.then(|| problem.end(&super::plan::Pattern::empty(blank))))
        .collect();
    for group in groups {
        let mut coils: Vec<(usize, usize)> = Vec::new();
        for pattern in &group.plan.patterns {
            let blank = &problem.blanks[pattern.blank];
            let joined = coils.iter().find(|coil| coil.0 == pattern.blank).map(|coil| coil.1);
            let index = joined.or(blank.is_given.then_some(pattern.blank)).unwrap_or_else(|| {
                let material =
                    if group.material == Material::default() { &blank.plate.material } else { &group.material };
                plates.push((
                    Plate { material: material.clone(), ..blank.plate.clone() },
                    if blank.is_coil { 1 } else { pattern.copies },
                ));
                ends.push(None);
                coils.extend(blank.is_coil.then_some((pattern.blank, plates.len() - 1)));
                plates.len() - 1
            });
            for _ in 0..if blank.is_coil { pattern.copies } else { 1 } {
                let shift =
                    ends[index].filter(|_| !blank.is_given).map_or(0.0, |end| end + job.spacing() - blank.usable.min.x);
                plates[index].0.parts.extend(pattern.placements.iter().map(|placement| {
                    problem
                        .catalogue
                        .part(&super::plan::Placement { at: placement.at + Point::new(shift, 0.0), ..*placement })
                }));
                ends[index] = blank.is_coil.then(|| shift + problem.end(pattern));
            }
        }
    }
    for ((plate, _), end) in plates.iter_mut().zip(ends) {
        if let Some(end) = end {
            plate.shape = Arc::new(Region::rectangle(end + job.margins.right, plate.shape.bounds().height()));
        }
    }
    plates
}
