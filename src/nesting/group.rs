//! The parts of one material, which are nested apart from all others.

use super::UnplacedReason;
use super::clock::Clock;
use super::construct::takes_one;
use super::plan::{Plan, Workload};
use super::problem::Problem;
use super::shapes::Detail;
use crate::job::{Job, Material};

pub(super) struct MaterialGroup {
    pub material: Material,
    /// For each drawing.
    pub demand: Vec<u32>,
    pub plan: Plan,
}

impl MaterialGroup {
    /// Also, for each drawing, why any of its parts would be missing. Those that no stock can take are in no group.
    pub(super) fn all(job: &Job, problem: &Problem, wanted: &[u32], clock: &Clock) -> (Vec<Self>, Vec<UnplacedReason>) {
        let mut groups: Vec<Self> = Vec::new();
        let mut reasons = vec![UnplacedReason::OutOfStock; wanted.len()];
        for (index, drawing) in job.drawings.iter().enumerate().filter(|&(index, _)| wanted[index] > 0) {
            let mut stock = (0..problem.stock_plates.len())
                .filter(|&stock_plate| problem.stock_plates[stock_plate].serves(&drawing.material))
                .peekable();
            if stock.peek().is_none() {
                reasons[index] = UnplacedReason::NoStock;
            } else if !stock.any(|stock_plate| takes_one(problem, stock_plate, index, clock)) {
                reasons[index] = UnplacedReason::TooLarge;
            } else if let Some(group) = groups.iter_mut().find(|group| group.material.is_same(&drawing.material)) {
                group.demand[index] = wanted[index];
            } else {
                let mut demand = vec![0; wanted.len()];
                let plan = Plan { patterns: Vec::new(), left_out: demand.clone(), detail: Detail::Boxes };
                demand[index] = wanted[index];
                groups.push(Self { material: drawing.material.clone(), demand, plan });
            }
        }
        (groups, reasons)
    }

    /// One group's parts, and the stock of its material that the others leave.
    pub(super) fn workload(groups: &[Self], index: usize, problem: &Problem) -> Workload {
        let own = &groups[index];
        let mut supply: Vec<u32> = problem
            .stock_plates
            .iter()
            .map(|stock_plate| if stock_plate.serves(&own.material) { stock_plate.count } else { 0 })
            .collect();
        for pattern in groups[..index].iter().chain(&groups[index + 1..]).flat_map(|other| &other.plan.patterns) {
            supply[pattern.stock_plate] = supply[pattern.stock_plate].saturating_sub(pattern.copies);
        }
        Workload { demand: own.demand.clone(), supply }
    }
}
