//! The last step of a run, which makes a layout look deliberate and never makes it worse.

mod gather;

use super::clock::{Clock, Deadline};
use super::constants::tidy::*;
use super::construct::{Filler, PartOrder, Recipe};
use super::plan::{Pattern, Plan};
use super::problem::Problem;
use super::shapes::Detail;
use crate::geometry::{Bounds, SortByNumber};
use crate::job::usable_rectangles;
use rayon::prelude::*;

/// The share of the budget to keep back for it.
pub(super) fn share(clock: &Clock) -> f64 {
    SHARE.min(MOST_PROCESSOR_SECS / clock.processor_seconds())
}

/// Plates that there is no time for stay as they are.
pub(super) fn tidied(problem: &Problem, mut plan: Plan, run_clock: &Clock, until: f64) -> Plan {
    if plan.detail == Detail::Boxes {
        return plan;
    }
    let clock_until = |until: f64| {
        let deadline =
            if run_clock.is_stopped() { Deadline::after(AFTER_A_STOP) } else { run_clock.deadline_at(until) };
        run_clock.part_until(until, deadline)
    };
    if !run_clock.is_stopped() {
        empty_the_last_plate(problem, &mut plan, &clock_until(run_clock.share(0.4, until)));
    }
    merge_equal_plates(problem, &mut plan);
    let (clock, count, detail) = (clock_until(until), plan.patterns.len(), plan.detail);
    // The loosest plates have the most to gain, so they come first.
    let mut patterns: Vec<(usize, &mut Pattern)> = plan.patterns.iter_mut().enumerate().collect();
    patterns.sort_by_number(|pattern| -problem.bare_share(pattern.1));
    patterns.into_iter().par_bridge().for_each(|(index, pattern)| {
        if !pattern.has_twists() && !pattern.placements.is_empty() && !clock.is_interrupted() {
            let must_not_grow = index + 1 == count || problem.stock_plates[pattern.stock_plate].is_coil;
            *pattern = neatest(problem, pattern, detail, must_not_grow, &clock);
        }
    });
    plan
}

/// Plates of the same stock with the same parts get one layout, and so one program. The last keeps its short one.
fn merge_equal_plates(problem: &Problem, plan: &mut Plan) {
    let last = plan.patterns.pop();
    let mut merged: Vec<(Vec<u32>, Pattern)> = Vec::new();
    for pattern in plan.patterns.drain(..) {
        let counts = problem.counts(&pattern);
        let is_equal = |(known_counts, known): &&mut (Vec<u32>, Pattern)| {
            known.stock_plate == pattern.stock_plate && *known_counts == counts
        };
        match merged.iter_mut().find(is_equal) {
            Some((_, known)) => {
                let copies = known.copies + pattern.copies;
                if problem.end(&pattern) < problem.end(known) {
                    *known = pattern;
                }
                known.copies = copies;
            }
            None => merged.push((counts, pattern)),
        }
    }
    plan.patterns = merged.into_iter().map(|(_, pattern)| pattern).chain(last).collect();
}

/// Moves parts of the last plate to where earlier plates have room.
fn empty_the_last_plate(problem: &Problem, plan: &mut Plan, clock: &Clock) {
    let Some((last, earlier)) = plan.patterns.split_last_mut().filter(|(last, _)| last.copies == 1) else { return };
    let recipe = Recipe::plain(Detail::Coarse);
    for pattern in
        earlier.iter_mut().filter(|each| !each.has_twists() && !problem.stock_plates[each.stock_plate].is_coil)
    {
        let bare = problem.bare_share(pattern) * problem.stock_plates[pattern.stock_plate].usable.area();
        let may_fit = |drawing: usize| problem.catalogue.part_types[drawing].area < LARGEST_NEWCOMER * bare;
        let counts = problem.counts(last).into_iter().enumerate();
        let offered: Vec<u32> =
            counts.map(|(drawing, count)| if may_fit(drawing) { count / pattern.copies } else { 0 }).collect();
        let Some(fuller) = Filler::new(problem, pattern, &recipe, clock).filled(&offered) else { break };
        for newcomer in &fuller.placements[pattern.placements.len()..] {
            for _ in 0..pattern.copies {
                let drawing = problem.catalogue.drawing(newcomer);
                let alike =
                    last.placements.iter().enumerate().filter(|(_, each)| problem.catalogue.drawing(each) == drawing);
                if let Some((rightmost, _)) = alike.max_by(|a, b| a.1.at.x.total_cmp(&b.1.at.x)) {
                    last.placements.remove(rightmost);
                }
            }
        }
        *pattern = fuller;
    }
    if last.placements.is_empty() && !problem.stock_plates[last.stock_plate].is_given {
        plan.patterns.pop();
    }
}

/// The plate gathered as it lies, or laid afresh if that leaves larger remnants or fewer parts askew.
fn neatest(problem: &Problem, pattern: &Pattern, detail: Detail, must_not_grow: bool, clock: &Clock) -> Pattern {
    let mut best = gather::gathered(problem, pattern, detail, clock);
    if problem.bare_share(pattern) < LEAST_BARE_TO_LAY_AFRESH {
        return best;
    }
    let (counts, mut misses) = (problem.counts(pattern), 0);
    let tries = (PARTS_LAID_AFRESH / pattern.placements.len()).clamp(1, MOST_TRIES_AFRESH);
    for attempt in 0..tries {
        let order = if attempt < LEANS.len() { PartOrder::Size } else { PartOrder::Shuffled(attempt as u64) };
        let recipe = Recipe { order, lean: LEANS[attempt % LEANS.len()], ..Recipe::plain(Detail::Coarse) };
        let Some(fresh) = Filler::new(problem, &Pattern::empty(pattern.stock_plate), &recipe, clock).filled(&counts)
        else {
            break;
        };
        let (fresh, end) = (Pattern { copies: pattern.copies, ..fresh }, problem.end(&best));
        if fresh.placements.len() < pattern.placements.len()
            || (must_not_grow && problem.end(&fresh) > end + f64::from(problem.catalogue.touch))
        {
            misses += 1;
            if misses > attempt && misses == LEANS.len() {
                break;
            }
        } else if neatness(problem, &fresh) > neatness(problem, &best) {
            best = fresh;
        }
    }
    // Laid afresh, it may be a hair longer.
    if must_not_grow && problem.end(&best) > problem.end(pattern) + f64::from(problem.catalogue.touch) {
        pattern.clone()
    } else {
        best
    }
}

/// Greater is neater: the usable remnants, with the largest counted twice, then few parts askew, then a short end.
fn neatness(problem: &Problem, pattern: &Pattern) -> (u64, isize, i64) {
    let (catalogue, stock_plate) = (&problem.catalogue, &problem.stock_plates[pattern.stock_plate]);
    let parts =
        pattern.placements.iter().chain(&stock_plate.obstacles).filter(|each| catalogue.right_edge(each).is_some());
    let taken: Vec<Bounds> = parts.map(|each| catalogue.bounds(each).grown(problem.spacing)).collect();
    let plate = stock_plate.plate.shape.bounds();
    let remnants = usable_rectangles(plate, &taken, problem.least_remnant);
    let area: f64 = remnants.iter().chain(remnants.first()).map(Bounds::area).sum();
    let askew = pattern.placements.iter().filter(|each| !catalogue.is_square(each.orientation)).count();
    let steps = |measure: f64, whole: f64| measure / whole / LEAST_NOTICED;
    (steps(area, plate.area()) as u64, -(askew as isize), -steps(problem.end(pattern), plate.width()) as i64)
}
