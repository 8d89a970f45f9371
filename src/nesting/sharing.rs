//! Shares the stock on hand among the materials that may use it.

use super::clock::Clock;
use super::construct::{PartOrder, Recipe, construct};
use super::material_group::MaterialGroup;
use super::plan::{Plan, Workload};
use super::shapes::Detail;

/// One group's parts, and the stock of its material that the plans of the others leave.
pub(super) fn workload(groups: &[MaterialGroup], plans: &[Plan], index: usize) -> Workload {
    let own = &groups[index].problem.stock_plates;
    let mut supply: Vec<u32> = own.iter().map(|stock_plate| stock_plate.count).collect();
    for other in (0..groups.len()).filter(|&other| other != index) {
        for pattern in &plans[other].patterns {
            let source = groups[other].problem.stock_plates[pattern.stock_plate].source;
            if let Some(position) = own.iter().position(|stock_plate| stock_plate.source == source) {
                supply[position] = supply[position].saturating_sub(pattern.copies);
            }
        }
    }
    Workload { demand: groups[index].demand.clone(), supply }
}

/// A greedy plan for each group. When stock runs short, parts of a higher priority claim it first, whatever their
/// material.
pub(super) fn first_plans(groups: &[MaterialGroup], detail: Detail, clock: &Clock) -> Option<Vec<Plan>> {
    let all_at_once: Vec<Claim> = (0..groups.len()).map(|group| Claim { group, down_to: i32::MIN }).collect();
    let plans = granted(groups, &all_at_once, detail, clock)?;
    if is_contested(groups, &plans) { granted(groups, &claims_by_priority(groups), detail, clock) } else { Some(plans) }
}

/// Whether parts are left out, and priorities decide which material gets the plates.
pub(super) fn is_contested(groups: &[MaterialGroup], plans: &[Plan]) -> bool {
    let differs = |claims: Vec<Claim>| claims.windows(2).any(|pair| pair[0].down_to != pair[1].down_to);
    groups.len() > 1 && !plans.iter().all(Plan::is_whole) && differs(claims_by_priority(groups))
}

/// A group's turn to take stock, for its parts down to some priority.
#[derive(Clone, Copy, PartialEq)]
struct Claim {
    group: usize,
    down_to: i32,
}

fn claims_by_priority(groups: &[MaterialGroup]) -> Vec<Claim> {
    let mut all = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        let demanded = group.job.drawings.iter().zip(&group.demand).filter(|(_, count)| **count > 0);
        all.extend(demanded.map(|(drawing, _)| Claim { group: index, down_to: drawing.priority }));
    }
    all.sort_by_key(|claim| std::cmp::Reverse(claim.down_to));
    all.chunk_by(|a, b| a.group == b.group).filter_map(|turns| turns.last().copied()).collect()
}

fn granted(groups: &[MaterialGroup], claims: &[Claim], detail: Detail, clock: &Clock) -> Option<Vec<Plan>> {
    let empty = |group: &MaterialGroup| Plan { patterns: Vec::new(), left_out: group.demand.clone(), detail };
    let mut plans: Vec<Plan> = groups.iter().map(empty).collect();
    for claim in claims {
        let (group, mut workload) = (&groups[claim.group], workload(groups, &plans, claim.group));
        for (count, drawing) in workload.demand.iter_mut().zip(&group.job.drawings) {
            if drawing.priority < claim.down_to {
                *count = 0;
            }
        }
        let recipe = Recipe { order: PartOrder::Priority, ..Recipe::plain(detail) };
        plans[claim.group] = construct(&group.problem, &workload, &recipe, clock)?;
    }
    Some(plans)
}
