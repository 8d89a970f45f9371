//! Runs a swapper on each thread. They fill the full plates further from one pool of waiting parts.

use super::swapper::Swapper;
use super::turn_gate::TurnGate;
use crate::geometry::Bounds;
use crate::nesting::constants::swapping::*;
use crate::nesting::plan::{Pattern, Placement, Plan};
use crate::nesting::problem::Problem;
use crate::nesting::run::Run;
use crate::nesting::shapes::Detail;
use crate::nesting::space::Space;
use fastrand::Rng;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};

/// What work on one plate has lately brought.
#[derive(Clone, Copy)]
struct Record {
    gained: f64,
    evaluations: f64,
}

/// A swapper at work on one of the plan's patterns.
struct Task<'a> {
    plate: usize,
    swapper: Swapper<'a>,
    /// The plate has changed under it, or the parts that it took are gone.
    is_stale: bool,
}

/// Moves the parts that `plan` leaves out onto its plates, until the run's progress is `until` or none can move.
/// Whenever fewer wait than would cover `least_pool` of the last plate, that plate is taken apart too.
pub(in crate::nesting) fn swap_in(
    run: &Run,
    plan: &mut Plan,
    least_pool: f64,
    until: f64,
    mut on_meeting: impl FnMut(&Plan),
) {
    let (problem, clock) = (run.problem, run.clock);
    let (mut rng, gate, begun) = (Rng::with_seed(run.next_seed()), TurnGate::new(run), clock.progress());
    plan.detail = plan.detail.max(Detail::Coarse);
    let mut records: Vec<Record> = plan.patterns.iter().map(|pattern| Record::hoped(problem, pattern)).collect();
    let worths = problem.catalogue.worths();
    let mut tasks: Vec<Task> = Vec::new();
    while !clock.is_past(until) {
        while take_the_last_plate_apart(problem, plan, least_pool) {
            tasks.clear();
        }
        on_meeting(plan);
        while tasks.len() < rayon::current_num_threads() {
            let Some(plate) = most_promising(plan, &records, &tasks, &mut rng) else { return };
            let swapper = Swapper::new(problem, &plan.patterns[plate], plan.detail, &worths, rng.u64(..));
            tasks.push(Task { plate, swapper, is_stale: false });
        }
        let (is_meeting, may_turn) = (AtomicBool::new(false), gate.is_open(run));
        let heat = HEAT * (COLD_FROM - (clock.progress() - begun) / (until - begun)).max(0.0);
        let work = |task: &mut Task| {
            let copies = plan.patterns[task.plate].copies;
            let each = |(drawing, &count): (usize, &u32)| {
                std::iter::repeat_n(drawing, (count / copies).min(MOST_OF_A_DRAWING) as usize)
            };
            let waiting = plan.left_out.iter().enumerate().flat_map(each).collect();
            let spent = task
                .swapper
                .run(waiting, heat, may_turn, || is_meeting.load(Ordering::Relaxed) || clock.is_interrupted());
            is_meeting.fetch_or(!clock.is_repeatable() && spent >= QUOTA, Ordering::Relaxed);
            spent + EVALUATIONS_PER_MEETING
        };
        let spent: Vec<u64> = tasks.par_iter_mut().map(work).collect();
        for (index, spent) in spent.into_iter().enumerate() {
            clock.add(spent);
            let (plate, gained) = (tasks[index].plate, std::mem::take(&mut tasks[index].swapper.gained));
            records[plate].note(gained * f64::from(plan.patterns[plate].copies), spent);
            if gained != 0.0 && !tasks[index].is_stale {
                let is_settled = settle(problem, plan, plate, tasks[index].swapper.pattern());
                for other in &mut tasks {
                    other.is_stale |= is_settled && other.plate == plate;
                }
                tasks[index].is_stale = !is_settled;
            }
        }
        tasks.retain(|task| !task.is_stale && task.swapper.is_busy());
    }
}

/// How long and how hard one plate is worked on.
pub(in crate::nesting) struct Spell {
    pub quotas: u32,
    /// The rounds without less overlap after which an attempt gives up a part.
    pub patience: u32,
    pub may_turn: bool,
}

/// One plate after a spell of swapping with the rest of the `demand`, at these prices.
pub(in crate::nesting) fn enrich(
    run: &Run,
    pattern: &Pattern,
    detail: Detail,
    demand: &[u32],
    prices: &[f64],
    spell: Spell,
    seed: u64,
) -> Pattern {
    work_on(run, Swapper::new(run.problem, pattern, detail, prices, seed), demand, spell)
}

/// The parts that a spell of swapping gets into a hole, about the pivot of the part that has it.
///
/// `bounds` is the box of the hole, and `area` that of the hole and the part together.
pub(in crate::nesting) fn fill_hole(
    run: &Run,
    host: u32,
    bounds: Bounds,
    area: f64,
    demand: &[u32],
    prices: &[f64],
    seed: u64,
) -> Vec<Placement> {
    let problem = run.problem;
    let swapper = Swapper::in_space(problem, area, Space::in_hole(problem, host, bounds), prices, seed);
    work_on(run, swapper, demand, Spell { quotas: QUOTAS_FOR_A_HOLE, patience: PATIENCE, may_turn: false }).placements
}

fn work_on(run: &Run, mut swapper: Swapper, demand: &[u32], Spell { quotas, patience, may_turn }: Spell) -> Pattern {
    let (problem, clock) = (run.problem, run.clock);
    swapper.patience = patience;
    for quota in 0..4 * quotas {
        if clock.is_interrupted() || (quota >= quotas && !swapper.is_busy()) {
            break;
        }
        let mut waiting = Vec::new();
        if quota < quotas {
            // A running attempt may hold one more of any drawing.
            let held = u32::from(swapper.is_busy());
            for (drawing, count) in problem.counts(&swapper.pattern()).into_iter().enumerate() {
                let spare = demand[drawing].saturating_sub(count + held).min(MOST_OF_A_DRAWING);
                waiting.extend(std::iter::repeat_n(drawing, spare as usize));
            }
        }
        let heat = HEAT * (1.0 - f64::from(quota + 1) / f64::from(quotas)).max(0.0);
        clock.add(swapper.run(waiting, heat, may_turn, || clock.is_interrupted()));
    }
    swapper.pattern()
}

impl Record {
    /// Before any work, loose plates promise most.
    fn hoped(problem: &Problem, pattern: &Pattern) -> Self {
        let area = problem.stock_plates[pattern.stock_plate].usable.area() * f64::from(pattern.copies);
        Self { gained: problem.bare_share(pattern).powi(2) * area, evaluations: EVALUATIONS_OF_HOPE }
    }

    fn note(&mut self, gained: f64, evaluations: u64) {
        self.gained = self.gained * MEMORY * MEMORY + gained.max(0.0);
        self.evaluations = self.evaluations * MEMORY + evaluations as f64;
    }
}

/// False when enough parts wait, or no plate can be spared.
fn take_the_last_plate_apart(problem: &Problem, plan: &mut Plan, least_pool: f64) -> bool {
    if plan.plate_count() <= 1 {
        return false;
    }
    let Some(last) = plan.patterns.last() else { return false };
    let stock_plate = &problem.stock_plates[last.stock_plate];
    if stock_plate.is_given || problem.area_of(&plan.left_out) >= least_pool * stock_plate.usable.area() {
        return false;
    }
    for (waiting, count) in plan.left_out.iter_mut().zip(problem.counts(last)) {
        *waiting += count;
    }
    plan.pop_plate().is_some()
}

/// Of the patterns for whose every copy a part waits.
fn most_promising(plan: &Plan, records: &[Record], tasks: &[Task], rng: &mut Rng) -> Option<usize> {
    let most_waiting = plan.left_out.iter().copied().max()?;
    let promise = |plate: usize| {
        let crowding = 1 + 2 * tasks.iter().filter(|task| task.plate == plate).count();
        (plate, records[plate].gained / records[plate].evaluations / crowding as f64 * (1.0 + rng.f64()))
    };
    let open = (0..plan.patterns.len()).filter(|&plate| plan.patterns[plate].copies <= most_waiting);
    open.map(promise).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(plate, _)| plate)
}

/// Puts a swapper's layout in the place of a pattern. False when another swapper has taken the parts that it needs.
fn settle(problem: &Problem, plan: &mut Plan, plate: usize, swapped: Pattern) -> bool {
    let copies = plan.patterns[plate].copies;
    let (old, new) = (problem.counts(&plan.patterns[plate]), problem.counts(&swapped));
    let left = |drawing: usize| (plan.left_out[drawing] + old[drawing] * copies).checked_sub(new[drawing] * copies);
    let Some(left_out) = (0..old.len()).map(left).collect() else { return false };
    (plan.left_out, plan.patterns[plate]) = (left_out, Pattern { copies, ..swapped });
    true
}
