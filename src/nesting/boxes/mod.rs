//! Ruin and recreate, with each part as a few boxes. It needs no tables and tries choices of parts far faster than
//! the overlap search, which suits orders of many drawings that are nearly rectangles.

mod boxed_parts;
mod cluster;
mod cover;
mod enrich;
mod free_room;
mod one_by_one;
mod rect;
mod refill;
mod sheet;
mod shorten;
mod skyline;

use super::plan::{Plan, Workload};
use super::run::{Incumbent, Run};
use super::shapes::Detail;
use crate::nesting::constants::one_by_one::*;
pub(super) use boxed_parts::BoxedParts;
pub(super) use enrich::enrich;
pub(super) use sheet::PackedSheet;

/// Offers one layout whatever the budget, and better ones until the run's progress is `until`.
pub(super) fn pack(run: &Run, boxed: &BoxedParts, workload: &Workload, best: &mut Incumbent, until: f64) {
    let problem = run.problem;
    let plan = |sheets: &[PackedSheet], left_out: &[u32]| Plan {
        patterns: sheets.iter().map(|sheet| sheet.pattern(boxed)).collect(),
        left_out: left_out.to_vec(),
        detail: Detail::Coarse,
    };
    let share = if best.plan.is_whole() { FILLING_SHARE } else { 1.0 };
    let Some((mut sheets, left_out)) = one_by_one::fill_plates(run, boxed, workload, run.clock.share(share, until))
    else {
        return;
    };
    let first = plan(&sheets, &left_out);
    let is_whole = first.is_whole();
    best.offer(problem, Some(first));
    // Plates that repeat stay as they are, but for the very last one.
    if let Some(last) = sheets.last_mut().filter(|last| last.copies > 1) {
        last.copies -= 1;
        let single = PackedSheet { copies: 1, ..last.clone() };
        sheets.push(single);
    }
    let (repeated, mut single): (Vec<PackedSheet>, Vec<PackedSheet>) =
        sheets.into_iter().partition(|sheet| sheet.copies > 1);
    if is_whole && single.last().is_some_and(|last| !last.laid.is_empty()) {
        let head = plan(&repeated, &left_out).patterns;
        if let [only] = &mut single[..] {
            let end = run.clock.share(SKYLINE_SHARE, until);
            *only = skyline::shorten(run, boxed, only.clone(), end, |better| {
                best.offer(
                    problem,
                    better.map(|sheet| plan(std::slice::from_ref(sheet), &left_out).after(&head, Detail::Coarse)),
                );
            });
        }
        shorten::shorten(run, boxed, single, until, |better| {
            best.offer(problem, better.map(|sheets| plan(sheets, &left_out).after(&head, Detail::Coarse)));
        });
    }
}
