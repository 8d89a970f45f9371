//! A production run as a cutting-stock problem, after Gilmore and Gomory (1961).
//!
//! A linear programme chooses how often to cut each known plate, and its prices say what each drawing is worth in
//! the next one. The plate that is cut most is then settled, and the same is done for the rest.

mod makers;
mod mix;
mod programme;

use super::boxes::BoxedParts;
use super::constants::production::*;
use super::construct::{Recipe, construct};
use super::plan::{Pattern, Workload};
use super::run::{Incumbent, Run};
use super::shapes::Detail;
use makers::Makers;
use mix::{Candidate, Mix};

/// All plates but the last few. They are free of overlaps at the detail of the best plan so far.
pub(super) fn full_plates(
    run: &Run,
    boxed: Option<&BoxedParts>,
    workload: &Workload,
    best: &mut Incumbent,
    until: f64,
) -> Vec<Pattern> {
    let (problem, clock, detail) = (run.problem, run.clock, best.plan.detail);
    let is_given = |pattern: &Pattern| problem.stock_plates[pattern.stock_plate].is_given;
    let (mut settled, others): (Vec<_>, Vec<_>) = best.plan.patterns.iter().cloned().partition(is_given);
    let rest = problem.left_after(workload, &settled);
    let mut mix =
        Mix::new(problem, rest, others.into_iter().map(|pattern| Candidate { pattern, detail, boxes: None }).collect());
    let (mut makers, mut offered_at) = (Makers::new(run, boxed), clock.progress());
    let mut share = FIRST_SHARE;

    while mix.plates() >= LAST_PLATES && !clock.is_interrupted() {
        let end = clock.share(share, until);
        while !clock.is_past(end) {
            makers.work_on(&mut mix);
            if clock.progress() > offered_at + PROGRESS_BETWEEN_OFFERS {
                let (whole, rest) = mix.rounded_down();
                let tail = construct(problem, &rest, &Recipe::plain(Detail::Coarse), clock);
                best.offer(problem, tail.map(|tail| tail.after(&[&settled[..], &whole].concat(), detail)));
                offered_at = clock.progress();
            }
        }
        let Some(pattern) = mix.most_cut(LAST_PLATES - 1.0).filter(|pattern| !pattern.placements.is_empty()) else {
            break;
        };
        mix = mix.without(&pattern);
        settled.push(pattern);
        let steps_left = (mix.chosen().len() as f64).min(mix.plates() - LAST_PLATES);
        share = 1.0 / steps_left.ceil().max(1.0);
    }
    settled
}
