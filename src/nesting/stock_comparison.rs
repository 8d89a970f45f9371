//! Which plate to buy: each material's parts, nested on one size of stock at a time.

use super::{Layout, NestOptions, nest};
use crate::costing;
use crate::job::{Job, JobError, Material, Stock};
use std::time::Instant;

/// The sizes that were tried for one material.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StockComparison {
    /// As the drawings name it.
    pub material: Material,
    /// The job's own sizes, and then the further ones.
    pub trials: Vec<StockTrial>,
    /// How many sizes are still to be tried, or were not when the comparison was stopped.
    pub untried: usize,
}

/// What one material's parts take of one size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StockTrial {
    pub stock: Stock,
    /// A coil counts as one.
    pub plates: usize,
    /// Of the whole plates, or of the coil as far as it is used.
    pub area: f64,
    /// Of that area: by the stock's own cost, or else by the job's price per kilogram.
    pub cost: Option<f64>,
    /// The parts' share of that area.
    pub utilisation: f64,
    /// Of the usable remnants that cut-offs can free.
    pub remnant_area: f64,
    /// How many parts found no place.
    pub left_out: u32,
}

impl StockComparison {
    /// Whether every size has a cost. If not, area stands in for cost.
    pub fn is_by_cost(&self) -> bool {
        self.trials.iter().all(|trial| trial.cost.is_some())
    }

    /// The index of the size that leaves out the least, then costs least, then leaves the most in remnants.
    ///
    /// There is none if no size takes any part.
    pub fn best(&self) -> Option<usize> {
        let is_by_cost = self.is_by_cost();
        let rank = |trial: &StockTrial| {
            // Rounding in a sum of plates must not decide between equals.
            let outlay = match trial.cost {
                Some(cost) if is_by_cost => cost * 100.0,
                _ => trial.area / 100.0,
            };
            (trial.left_out, outlay.round() as u64, std::cmp::Reverse(trial.remnant_area as u64))
        };
        let useful = self.trials.iter().enumerate().filter(|(_, trial)| trial.plates > 0);
        useful.min_by_key(|(_, trial)| rank(trial)).map(|(index, _)| index)
    }

    /// Says that area stands in for cost, if it does.
    pub fn remark(&self) -> Option<&'static str> {
        (!self.is_by_cost()).then_some("area stands in for cost, as some size has no cost and no price by weight")
    }

    /// The size of a trial, with its stock's material if the sizes differ in that.
    pub(crate) fn label(&self, trial: &StockTrial, job: &Job) -> String {
        let cut_as = |trial: &StockTrial| self.material.completed_by(&trial.stock.material);
        let size = trial.stock.describe_size(job.units);
        if cut_as(trial).is_unnamed() || self.trials.iter().all(|other| cut_as(other).is_same(&cut_as(trial))) {
            return size;
        }
        format!("{size}, {}", cut_as(trial).describe(job.units))
    }
}

/// Nests each material's wanted parts on each of the job's plates and coils, and on the `further` ones: one size at a
/// time, with as many plates as are needed. The job's layout, its locks and its remnants play no part.
///
/// The time and the work of `options` are for the whole comparison; with neither, it takes the default time. The sizes
/// of one material get equal shares. `on_trial` hears of all that is known, at the start and after each size. A size
/// that `options.stop` cuts short is left untried.
pub fn compare_stock(
    job: &Job,
    further: &[Stock],
    options: &NestOptions,
    mut on_trial: impl FnMut(&[StockComparison]),
) -> Result<Vec<StockComparison>, JobError> {
    let started = Instant::now();
    let bare = job.without_layout();
    Job { stock: [&job.stock, further].concat(), ..bare.clone() }.validate()?;
    let (mut comparisons, mut tasks) = (Vec::new(), Vec::new());
    for material in job.wanted_materials() {
        let (sizes, own) = (job.sizes_for(&material, further), parts_of(&bare, &material));
        // A small order needs less time than a large one, but not less in proportion.
        let weight = f64::from(own.drawings.iter().map(|drawing| drawing.quantity).sum::<u32>()).sqrt();
        comparisons.push(StockComparison { material, trials: Vec::new(), untried: sizes.len() });
        tasks.push((own, sizes, weight));
    }
    on_trial(&comparisons);
    let time = options.time_or_usual();
    let weights: Vec<f64> = tasks.iter().map(|(_, sizes, weight)| weight * sizes.len() as f64).collect();
    for (index, (mut own, sizes, weight)) in tasks.into_iter().enumerate().filter(|(_, task)| !task.1.is_empty()) {
        let share_of = |weights: &[f64]| weight / weights.iter().sum::<f64>();
        let share = NestOptions {
            time: time.map(|time| time.saturating_sub(started.elapsed()).mul_f64(share_of(&weights[index..]))),
            work: options.work.map(|work| (work as f64 * share_of(&weights)).ceil() as u64),
            ..options.clone()
        };
        for stock in sizes {
            own.stock = vec![stock];
            let layout = nest(&own, &share, |_| ())?;
            if options.stop.is_stopped() {
                return Ok(comparisons);
            }
            comparisons[index].trials.push(trial(&own, &layout));
            comparisons[index].untried -= 1;
            on_trial(&comparisons);
        }
    }
    Ok(comparisons)
}

/// The job with one material's wanted drawings alone. Extras never cost a plate, and would only blur the figures.
fn parts_of(bare: &Job, material: &Material) -> Job {
    let mut job = bare.clone();
    job.drawings.retain(|drawing| drawing.quantity > 0 && drawing.material.is_same(material));
    for drawing in job.drawings.iter_mut() {
        drawing.extras = 0;
    }
    job
}

/// Of a job with one kind of stock.
fn trial(job: &Job, layout: &Layout) -> StockTrial {
    let stock = job.stock[0].clone();
    let areas: Vec<f64> = job.drawings.iter().map(|drawing| drawing.region.area()).collect();
    let (mut area, mut of_parts, mut remnant_area) = (0.0, 0.0, 0.0);
    for plate in &layout.plates {
        area += plate.shape.area();
        of_parts += plate.parts.iter().map(|part| areas[part.drawing]).sum::<f64>();
        remnant_area += job.offered_cut_offs(plate).map_or(0.0, |offer| offer.area);
    }
    // A size that takes no part has a price too, of nothing.
    let is_priced = stock.cost.is_some() || job.prices.per_kilogram.is_some() || !job.prices.metals.is_empty();
    let cost: Option<f64> = layout.plates.iter().map(|plate| costing::price_of_plate(job, plate)).sum();
    StockTrial {
        plates: layout.plates.len(),
        area,
        cost: if is_priced { cost } else { None },
        utilisation: if area > 0.0 { of_parts / area } else { 0.0 },
        remnant_area,
        left_out: layout.unplaced.iter().map(|unplaced| unplaced.count).sum(),
        stock,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Region;
    use crate::job::{Drawing, Rotation, StockShape};

    fn options() -> NestOptions {
        NestOptions { time: None, work: Some(20_000), threads: Some(1), ..NestOptions::default() }
    }

    fn panels(name: &str, side: f64, quantity: u32) -> Drawing {
        let material = Material::new(name, 2.0);
        Drawing { quantity, material, rotation: Rotation::Fixed, ..Drawing::new(name, Region::rectangle(side, side)) }
    }

    /// One plate of 3000 × 1500 is on hand.
    fn two_materials() -> Job {
        let drawings = vec![panels("Steel", 950.0, 4), panels("Aluminium", 1200.0, 2)];
        let mut job = Job { drawings, ..Job::default() };
        job.stock[0].count = Some(1);
        job
    }

    fn smaller_sizes() -> [Stock; 2] {
        [Stock::rectangle(2000.0, 1000.0), Stock::rectangle(2500.0, 1250.0)]
    }

    #[test]
    fn each_material_gets_the_size_that_takes_all_its_parts_on_the_least_area() {
        let mut heard = Vec::new();
        let listen = |so_far: &[StockComparison]| heard.push(so_far.iter().map(|each| each.untried).sum::<usize>());
        let found = compare_stock(&two_materials(), &smaller_sizes(), &options(), listen).unwrap();
        assert_eq!(heard, [6, 5, 4, 3, 2, 1, 0]);
        let counts = |of: &StockComparison| Vec::from_iter(of.trials.iter().map(|each| (each.plates, each.left_out)));
        assert_eq!((counts(&found[0]), found[0].best()), (vec![(2, 0), (2, 0), (2, 0)], Some(1)));
        assert_eq!((counts(&found[1]), found[1].best()), (vec![(1, 0), (0, 2), (1, 0)], Some(2)));
        assert!((found[0].trials[1].utilisation - 0.9025).abs() < 1e-9 && found[0].remark().is_some());
        assert!(found[0].trials[0].remnant_area > 3e6 && found[0].trials[1].remnant_area == 0.0);
    }

    #[test]
    fn a_cost_of_its_own_goes_before_the_price_by_weight() {
        let mut job = two_materials();
        job.drawings.pop();
        (job.stock[0].cost, job.prices.per_kilogram) = (Some(30.0), Some(1.0));
        let coil = Stock { cost: Some(100.0), ..Stock::new(StockShape::Coil { height: 1000.0 }) };
        let found = compare_stock(&job, &[Stock::rectangle(2000.0, 1000.0), coil], &options(), |_| ()).unwrap();
        let costs = Vec::from_iter(found[0].trials.iter().map(|trial| trial.cost.unwrap()));
        assert!(costs[0] == 60.0 && (costs[1] - 62.8).abs() < 1e-9 && (380.0..400.0).contains(&costs[2]), "{costs:?}");
        assert_eq!((found[0].best(), found[0].remark()), (Some(0), None));
    }

    #[test]
    fn a_stop_keeps_the_finished_trials_and_a_senseless_size_is_refused() {
        let stoppable = options();
        let stop_after_one = |so_far: &[StockComparison]| {
            if !so_far[0].trials.is_empty() {
                stoppable.stop.stop();
            }
        };
        let found = compare_stock(&two_materials(), &smaller_sizes(), &stoppable, stop_after_one).unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|each| (each.trials.len(), each.untried))), [(1, 2), (0, 3)]);
        assert!(compare_stock(&two_materials(), &[Stock::rectangle(0.0, 5.0)], &options(), |_| ()).is_err());
    }
}
