//! The parts of one material, which are nested apart from all others and at their own spacing.

use super::UnplacedReason;
use super::clock::Clock;
use super::construct::takes_one;
use super::problem::Problem;
use super::stock_plate::StockPlate;
use crate::costing;
use crate::job::{CuttingParameters, Job};

pub(super) struct MaterialGroup {
    /// Has only the group's drawings, and one set that keeps the distances of every plate that they may lie on.
    pub job: Job,
    /// For each of those drawings, its index in the whole job.
    pub drawings: Vec<usize>,
    pub problem: Problem,
    /// For each of those drawings.
    pub demand: Vec<u32>,
}

impl MaterialGroup {
    /// Also, for each drawing, why any of its parts would be missing. Those that no stock can take are not demanded.
    pub(super) fn all(
        job: &Job,
        wanted: &[u32],
        stock_plates: &[StockPlate],
        clock: &Clock,
    ) -> (Vec<Self>, Vec<UnplacedReason>) {
        let mut reasons = vec![UnplacedReason::OutOfStock; wanted.len()];
        let mut members: Vec<Vec<usize>> = Vec::new();
        for (index, drawing) in job.drawings.iter().enumerate().filter(|&(index, _)| wanted[index] > 0) {
            let is_alike = |known: &&mut Vec<usize>| job.drawings[known[0]].material.is_same(&drawing.material);
            if !stock_plates.iter().any(|stock_plate| stock_plate.serves(&drawing.material)) {
                reasons[index] = UnplacedReason::NoStock;
            } else if let Some(known) = members.iter_mut().find(is_alike) {
                known.push(index);
            } else {
                members.push(vec![index]);
            }
        }
        let area = |drawings: &Vec<usize>| -> f64 {
            drawings.iter().map(|&index| job.drawings[index].region.area() * f64::from(wanted[index])).sum()
        };
        let whole: f64 = members.iter().map(area).sum();
        let mut groups = Vec::new();
        for drawings in &members {
            let mut group = Self::new(job, drawings, wanted, stock_plates, area(drawings) / whole, clock);
            for (own, demand) in group.demand.iter_mut().enumerate().filter(|(_, demand)| **demand > 0) {
                let problem = &group.problem;
                if !(0..problem.stock_plates.len()).any(|stock_plate| takes_one(problem, stock_plate, own, clock)) {
                    (reasons[group.drawings[own]], *demand) = (UnplacedReason::TooLarge, 0);
                }
            }
            if group.demand.iter().any(|&count| count > 0) {
                groups.push(group);
            }
        }
        (groups, reasons)
    }

    fn new(
        whole: &Job,
        members: &[usize],
        wanted: &[u32],
        stock_plates: &[StockPlate],
        budget_share: f64,
        clock: &Clock,
    ) -> Self {
        let material = whole.drawings[members[0]].material.clone();
        let mut serving: Vec<StockPlate> = stock_plates.iter().filter(|each| each.serves(&material)).cloned().collect();
        for stock_plate in &mut serving {
            stock_plate.plate.material = material.completed_by(&stock_plate.plate.material);
        }
        price_by_the_sheet(whole, &mut serving);
        let cutting = widest_set(whole, &serving);

        let locked = serving.iter().flat_map(|each| &each.plate.parts).map(|part| part.drawing);
        let mut drawings: Vec<usize> = members.iter().copied().chain(locked).collect();
        drawings.sort_unstable();
        drawings.dedup();
        for part in serving.iter_mut().flat_map(|each| &mut each.plate.parts) {
            part.drawing = drawings.partition_point(|&index| index < part.drawing);
        }
        let demand_of = |index: &usize| if members.binary_search(index).is_ok() { wanted[*index] } else { 0 };
        let demand: Vec<u32> = drawings.iter().map(demand_of).collect();
        let own_drawings = drawings.iter().map(|&index| whole.drawings[index].clone()).collect();
        let job = Job { drawings: own_drawings, cutting, processes: Vec::new(), ..whole.without_layout() };
        let serving = serving.into_iter().map(|each| each.unrolled(&job, &demand)).collect();
        Self { problem: Problem::new(&job, &demand, serving, budget_share, clock), job, drawings, demand }
    }
}

/// Parts that say little of their material may go onto stock of several, each with a set of its own.
fn widest_set(job: &Job, stock_plates: &[StockPlate]) -> CuttingParameters {
    let sets = || stock_plates.iter().map(|each| job.parameters_of(&each.plate));
    CuttingParameters {
        part_spacing: sets().map(|set| set.part_spacing).fold(0.0, f64::max),
        kerf: sets().map(|set| set.kerf).fold(0.0, f64::max),
        ..sets().next().unwrap_or(&job.cutting).clone()
    }
}

/// Where the price list has sheets of this material, new plates cost what it says.
fn price_by_the_sheet(job: &Job, stock_plates: &mut [StockPlate]) {
    let is_bought =
        |own: &StockPlate| !own.is_given && own.plate.stock.is_some_and(|stock| !job.stock[stock].goes_first());
    let mut bought = Vec::from_iter(stock_plates.iter_mut().filter(|own| is_bought(own)));
    let has_sheets =
        bought.iter().any(|own| costing::listed_price(job, &own.plate).is_some_and(|row| row.sheet.is_some()));
    let prices: Option<Vec<f64>> = bought.iter().map(|own| costing::price_of_plate(job, &own.plate)).collect();
    if has_sheets && let Some(prices) = prices {
        for (own, price) in bought.iter_mut().zip(prices) {
            own.cost = price;
        }
    }
}
