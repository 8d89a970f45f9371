//! The fourth stage: what is cut when. All that it does within a workpiece follows from the order of the workpieces, so
//! an order that is set by hand is treated just as one that it has found.

pub(super) mod part_order;
pub(super) mod sequencer;
pub(super) mod spacing;
pub(super) mod tour;
mod workpiece_order;

use super::findings::finding::Finding;
use super::operations::Operations;
use super::operations::operation::{Operation, Phase};
use super::operations::trails::Trails;
use super::shape::reserved::Reserved;
use super::shape::site::Site;
use super::shape::workpieces::Workpiece;
use crate::geometry::Point;
use crate::job::Fate;
use workpiece_order::WorkpieceOrder;

/// Each round aims a part's cutouts at where the round before entered the next part.
const ROUNDS: usize = 2;

/// The operations of one plate in the order of cutting, with no starts yet.
pub(super) struct Order {
    /// A member of a group may have no operation of its own.
    pub parts: Vec<usize>,
    pub operations: Vec<Operation>,
    pub workpieces: Vec<Workpiece>,
    pub reserved: Reserved,
    pub findings: Vec<Finding>,
}

/// One workpiece in its turn.
struct Turn {
    /// Its parts in order.
    members: Vec<usize>,
    /// Where the head comes to it.
    entry: Point,
}

pub(super) fn arrange(site: &Site, mut all: Operations, is_cancelled: &dyn Fn() -> bool) -> Option<Order> {
    let (sequence, points) = WorkpieceOrder::new(site, &all).find();
    let (mut turns, mut findings) = (Vec::new(), Vec::new());
    let mut head = site.head_at_first();
    for (position, &workpiece) in sequence.iter().enumerate() {
        if is_cancelled() {
            return None;
        }
        let mut members = all.workpieces[workpiece].members.clone();
        let approach = std::mem::replace(&mut head, points[workpiece]);
        if let Some(graph) = all.workpieces[workpiece].group.clone() {
            let onwards = points[*sequence.get(position + 1).unwrap_or(&workpiece)];
            let slugs = members.iter().flat_map(|&part| &all.of_parts[part]).flat_map(|operation| &operation.releases);
            let slugs = Vec::from_iter(slugs.filter(|slug| slug.fate != Fate::Drops));
            let mut trails = Trails::of(site, &mut all.reserved, graph, &slugs, [approach, onwards]);
            if let Some(last) = trails.operations.last_mut() {
                last.tabs = std::mem::take(&mut all.group_tabs[workpiece]);
                head = last.fixed_starts()[0].exit;
            }
            for operation in trails.operations {
                all.of_parts[operation.part.unwrap_or(members[0])].push(operation);
            }
            members = trails.members;
            findings.extend(trails.findings);
        }
        turns.push(Turn { members, entry: points[workpiece] });
    }
    for _ in 0..ROUNDS {
        if is_cancelled() {
            return None;
        }
        order_within_parts(site, &mut turns, &mut all.of_parts);
    }
    let parts = Vec::from_iter(turns.into_iter().flat_map(|turn| turn.members));
    let mut operations = Vec::from_iter(parts.iter().flat_map(|&part| std::mem::take(&mut all.of_parts[part])));
    findings.extend(spacing::finding(site, &parts, &operations));
    operations.extend(all.cut_offs);
    Some(Order { parts, operations, workpieces: all.workpieces, reserved: all.reserved, findings })
}

/// Sorts the operations of each part, and notes where that enters each workpiece.
fn order_within_parts(site: &Site, turns: &mut [Turn], of_parts: &mut [Vec<Operation>]) {
    let mut head = site.head_at_first();
    for position in 0..turns.len() {
        let onwards = turns.get(position + 1).map_or(head, |next| next.entry);
        let Turn { members, entry } = &mut turns[position];
        for (place, &part) in members.iter().enumerate() {
            let operations = &mut of_parts[part];
            let next_member = members.get(place + 1).map(|&next| site.geometry.parts[next].bounds.centre());
            let goal = match operations.iter().find(|operation| operation.phase == Phase::Outline) {
                None => next_member.unwrap_or(onwards),
                Some(trail) if trail.contour().is_none() => trail.fixed_starts()[0].pierce,
                Some(_) if operations.len() == 1 => *entry,
                Some(outline) => outline.nearest_point(onwards),
            };
            part_order::sort(site, operations, head, goal);
            if place == 0
                && let Some(first) = operations.first()
            {
                *entry = if first.phase == Phase::Outline { goal } else { first.nearest_point(head) };
            }
            let last_trail = operations
                .last()
                .filter(|last| last.phase == Phase::Outline)
                .and_then(|last| last.fixed_starts().pop());
            head = last_trail.map_or(goal, |trail| trail.exit);
        }
    }
}
