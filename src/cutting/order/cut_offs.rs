//! The order and the direction of a plate's cut-offs.

use crate::cutting::strategy::{ContourCuttingStrategy, Visit};
use crate::cutting::task::{CutTask, Start};
use crate::cutting::{CutKind, TOLERANCE};
use crate::geometry::{Contour, Point};
use crate::job::{Job, Plate};
use rstar::ordered_float::OrderedFloat;

/// The shares of a cut-off at which it is tested. One may lie in the kerf of a cut that ends there.
const PROBES: [f64; 2] = [0.5, 0.31];
/// A cut-off that ends this near to another ends on it.
const ON_CUT_OFF: f64 = 10.0 * TOLERANCE;

/// In the plate's own order, but that none goes before a cut-off whose metal it would set loose.
pub(in crate::cutting) fn tasks(job: &Job, plate: &Plate) -> Vec<CutTask> {
    let (mut done, mut waiting) = (Vec::new(), plate.cut_offs.clone());
    while waiting.len() > 1 {
        let leaves_the_rest_held = |&next: &usize| {
            let loose = job.loose_after(plate, &[&done[..], &waiting[next..=next]].concat());
            let places = |cut: &Contour| PROBES.map(|share| cut.point_along(share * cut.length()));
            let is_loose = |cut: &Contour| places(cut).iter().any(|&at| loose.iter().any(|piece| piece.contains(at)));
            waiting.iter().enumerate().all(|(other, cut)| other == next || !is_loose(cut))
        };
        let next = (0..waiting.len()).find(leaves_the_rest_held).unwrap_or(0);
        done.push(waiting.remove(next));
    }
    done.into_iter().chain(waiting).map(|path| CutTask::Line { kind: CutKind::CutOff, path }).collect()
}

/// Each starts at the end that is nearer to the head, unless that lies in the kerf of an earlier one: the head would
/// land there beside metal that is free.
pub(in crate::cutting) fn visits<'a>(
    strategy: &ContourCuttingStrategy,
    tasks: &'a [CutTask],
    mut head: Point,
) -> Vec<Visit<'a>> {
    let mut visits = Vec::new();
    for (index, task) in tasks.iter().enumerate() {
        let cost = |start: &Start| {
            let passes = |earlier: &CutTask| earlier.nearest_point(start.pierce).distance(start.pierce) < ON_CUT_OFF;
            (tasks[..index].iter().any(passes), OrderedFloat(start.pierce.distance(head)))
        };
        if let Some(start) = task.starts(strategy, &[]).into_iter().min_by_key(cost) {
            head = start.exit;
            visits.push((task, start));
        }
    }
    visits
}
