//! The order of the operations within one part.

use super::sequencer::Sequencer;
use super::{spacing, tour};
use crate::cutting::operations::operation::{Operation, Phase};
use crate::cutting::shape::circuit::Circuit;
use crate::cutting::shape::site::Site;
use crate::geometry::{Bounds, Point};
use crate::job::SequenceMethod;

/// For a head that comes from `approach` and goes on to `goal`. They must be sorted by phase, and stay so.
pub(in crate::cutting) fn sort(site: &Site, operations: &mut Vec<Operation>, approach: Point, goal: Point) {
    let first_of = |phase: Phase| operations.partition_point(|operation| operation.phase < phase);
    let (cutouts, outlines) = (first_of(Phase::Cutouts), first_of(Phase::Outline));
    let boxes = Vec::from_iter(operations.iter().map(|operation| operation.bounds));
    let centres = Vec::from_iter(boxes[..cutouts].iter().map(Bounds::centre));
    let mut order = tour::shortest(&centres, approach, None);
    order.sort_by_key(|&index| operations[index].phase);
    let approach = order.last().map_or(approach, |&last| centres[last]);
    let outline = boxes.iter().copied().fold(Bounds::EMPTY, Bounds::union);
    let by_hand = first_by_hand(site, &operations[..outlines], cutouts);
    let approach = by_hand.last().map_or(approach, |&last| boxes[last].centre());
    let rest = Vec::from_iter((cutouts..outlines).filter(|index| !by_hand.contains(index)));
    let of_rest = Vec::from_iter(rest.iter().map(|&index| boxes[index]));
    order.extend(by_hand);
    order.extend(of_cutouts(site, &of_rest, outline, approach, goal).into_iter().map(|index| rest[index]));
    order.extend(outlines..operations.len());
    let mut unsorted = Vec::from_iter(operations.drain(..).map(Some));
    operations.extend(order.into_iter().filter_map(|index| unsorted[index].take()));
}

fn of_cutouts(site: &Site, boxes: &[Bounds], outline: Bounds, approach: Point, goal: Point) -> Vec<usize> {
    let parameters = &site.parameters;
    let method = parameters.assignment.method.or(match parameters.sequence.method {
        SequenceMethod::Advanced => Some(SequenceMethod::Advanced),
        SequenceMethod::Fastest | SequenceMethod::Manual => Some(SequenceMethod::Fastest),
        _ => None,
    });
    let edge_distance = |point: Point| {
        let (low, high) = (point - outline.min, outline.max - point);
        low.x.min(low.y).min(high.x).min(high.y)
    };
    let sequencer = Sequencer { parameters: &parameters.sequence, start: approach, edge_distance: &edge_distance };
    spacing::spread(sequencer.cutouts(method, boxes, goal), boxes, &[], &parameters.heat)
}

/// The indices of the operations from `first` on that the user has put first, in that order.
fn first_by_hand(site: &Site, operations: &[Operation], first: usize) -> Vec<usize> {
    let mut ranked = Vec::new();
    for (index, operation) in operations.iter().enumerate().skip(first) {
        if let Some(Circuit { part, number, .. }) = operation.contour().map(|work| &work.circuit)
            && let Some(rank) = site.parts[*part].edits.first_cutouts.iter().position(|own| own == number)
        {
            ranked.push((rank, index));
        }
    }
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, index)| index).collect()
}
