//! Weighs metal against cutting, to choose among layouts that have passed the layout check.

use crate::costing;
use crate::job::{CommonLine, Job, Plate, StockShape, Utilisation};

/// Each different plate, with how many times it is cut.
pub(super) type CountedPlates = Vec<(Plate, u32)>;

/// Figures that differ by less than this share are the same.
const SAME_FIGURE: f64 = 1e-9;
/// Among layouts that are tight enough, a point of utilisation counts as this many hundredths of the cut.
const METAL_WEIGHT: f64 = 2.0;
/// A longer plain search does not make up more than this of utilisation.
const SAFE_LEAD: f64 = 0.025;
/// In judging which search to go on with, each point by which a layout is too loose counts as this many.
const SHORTFALL_WEIGHT: f64 = 4.0;

#[derive(Clone, Debug)]
pub(super) struct Contender {
    pub plates: CountedPlates,
    pub utilisation: Utilisation,
    /// How many of each drawing, with the locked ones.
    pub counts: Vec<u32>,
    /// The area of the parts, for each priority from the highest.
    placed: Vec<f64>,
    /// As nesting counts it: by the stock's costs or else by area. Whole plates, and then coils.
    stock_costs: [f64; 2],
    /// The share of the cut that is saved.
    pub saving: f64,
    /// The price of the metal used, less that of the machine time saved.
    money: Option<f64>,
    /// It has given up its plates, and cannot win.
    is_retired: bool,
}

impl Contender {
    pub(super) fn new(job: &Job, plates: CountedPlates) -> Self {
        let utilisation = job.utilisation_of_copies(plates.iter().map(|(plate, copies)| (plate, *copies)));
        let uses_costs = job.stock.iter().all(|stock| stock.cost.is_some() || stock.goes_first());
        let (mut counts, mut stock_costs) = (vec![0; job.drawings.len()], [0.0; 2]);
        let (mut shared, mut minutes, mut stock_area, mut price) = (0.0, 0.0, 0.0, Some(0.0));
        for (plate, copies) in &plates {
            for part in plate.parts.iter() {
                counts[part.drawing] += copies;
            }
            let (copies, area) = (f64::from(*copies), plate.shape.area());
            let length = copies * job.shared_length(plate);
            shared += length;
            minutes += length / job.parameters_of(plate).feed;
            stock_area += copies * area;
            if !plate.stock.and_then(|stock| job.stock.get(stock)).is_some_and(|stock| stock.goes_first()) {
                stock_costs[usize::from(is_coil(job, plate))] +=
                    copies * if uses_costs { job.stock_cost(plate).unwrap_or(0.0) } else { area };
            }
            price = price.zip(costing::price_of_plate(job, plate)).map(|(sum, own)| sum + copies * own);
        }
        let mut priorities: Vec<i32> = job.drawings.iter().map(|drawing| drawing.priority).collect();
        priorities.sort_unstable_by(|a, b| b.cmp(a));
        priorities.dedup();
        let (mut placed, mut cut) = (vec![0.0; priorities.len()], 0.0);
        for (drawing, &count) in job.drawings.iter().zip(&counts) {
            placed[priorities.partition_point(|&each| each > drawing.priority)] +=
                drawing.region.area() * f64::from(count);
            cut += drawing.region.contours().map(|contour| contour.length()).sum::<f64>() * f64::from(count);
        }
        let used = placed.iter().sum::<f64>() / (utilisation.of_stock * stock_area).max(f64::MIN_POSITIVE);
        let money = price.zip(costing::price_of_time(job, 60.0 * minutes)).map(|(price, saved)| price * used - saved);
        Self {
            plates,
            utilisation,
            counts,
            placed,
            stock_costs,
            saving: shared / cut.max(f64::MIN_POSITIVE),
            money,
            is_retired: false,
        }
    }

    fn places_more_than(&self, other: &Self) -> bool {
        let differs = |(own, theirs): &(&f64, &f64)| (*own - *theirs).abs() > SAME_FIGURE * own.max(**theirs);
        self.placed.iter().zip(&other.placed).find(differs).is_some_and(|(own, theirs)| own > theirs)
    }

    fn merit(&self) -> f64 {
        self.saving + METAL_WEIGHT * self.utilisation.of_stock
    }
}

#[derive(Default)]
pub(super) struct Contest {
    pub entries: Vec<Contender>,
    /// The index of the tightest layout that was nested with no thought of sharing.
    reference: usize,
    /// The utilisation that a layout must come near.
    bar: f64,
}

impl Contest {
    /// Makes the latest entry the one to measure the others by, if it is tighter than that.
    pub(super) fn refer_to_latest(&mut self) {
        let (latest, known) = (&self.entries[self.entries.len() - 1], self.reference());
        let is_tighter = !known.places_more_than(latest) && latest.utilisation.of_stock > known.utilisation.of_stock;
        if latest.places_more_than(known) || is_tighter {
            self.reference = self.entries.len() - 1;
        }
    }

    /// The plain job gets only some of the budget, so the tightest of all stands for what it would have reached.
    pub(super) fn raise_the_bar_to(&mut self, index: usize) {
        let (entry, reference) = (&self.entries[index], self.reference());
        if !reference.places_more_than(entry) {
            self.bar = self.bar.max(entry.utilisation.of_stock.min(reference.utilisation.of_stock + SAFE_LEAD));
        }
    }

    pub(super) fn reference(&self) -> &Contender {
        &self.entries[self.reference]
    }

    /// The reference stays in any case.
    pub(super) fn retire_all_but(&mut self, kept: &[usize]) {
        for (index, entry) in self.entries.iter_mut().enumerate() {
            if index != self.reference && !kept.contains(&index) {
                (entry.plates, entry.is_retired) = (Vec::new(), true);
            }
        }
    }

    /// The index of the best entry.
    pub(super) fn winner(&self) -> usize {
        let entry = |index: usize| &self.entries[index];
        let running: Vec<usize> = (0..self.entries.len()).filter(|&index| !entry(index).is_retired).collect();
        let mut field = running.clone();
        field.retain(|&index| !running.iter().any(|&other| entry(other).places_more_than(entry(index))));
        if field.iter().all(|&index| entry(index).money.is_some()) {
            let money = |index: &usize| entry(*index).money.unwrap_or_default();
            return field.into_iter().min_by(|a, b| money(a).total_cmp(&money(b))).unwrap_or_default();
        }
        let least = field.iter().map(|&index| entry(index).stock_costs.iter().sum()).fold(f64::INFINITY, f64::min);
        let reference = self.reference().stock_costs;
        field.retain(|&index| {
            // A coil has no whole plates to save, so its length is a matter of utilisation.
            let [plates, coils] = entry(index).stock_costs;
            let is_as_before =
                coils > 0.0 && plates <= reference[0] * (1.0 + SAME_FIGURE) && self.shortfall(entry(index)) == 0.0;
            is_as_before || plates + coils <= least * (1.0 + SAME_FIGURE)
        });
        if field.iter().any(|&index| self.shortfall(entry(index)) == 0.0) {
            field.retain(|&index| self.shortfall(entry(index)) == 0.0);
        }
        field.into_iter().max_by(|&a, &b| entry(a).merit().total_cmp(&entry(b).merit())).unwrap_or_default()
    }

    /// How likely a longer search of the kind that gave this entry is to win. More is better.
    pub(super) fn promise(&self, index: usize) -> f64 {
        let (entry, reference) = (&self.entries[index], self.reference());
        let [own, most] = [entry, reference].map(|each| each.placed.iter().sum::<f64>());
        let left_out = (1.0 - own / most).max(0.0);
        match entry.money.zip(reference.money) {
            Some((own, plain)) => (plain - own) / plain.abs().max(f64::MIN_POSITIVE) - SHORTFALL_WEIGHT * left_out,
            None => entry.merit() - SHORTFALL_WEIGHT * (self.shortfall(entry) + left_out),
        }
    }

    /// By how much its utilisation is too low.
    fn shortfall(&self, entry: &Contender) -> f64 {
        (self.bar - CommonLine::UTILISATION_TO_SPARE - entry.utilisation.of_stock).max(0.0)
    }
}

pub(super) fn is_coil(job: &Job, plate: &Plate) -> bool {
    let stock = plate.stock.and_then(|index| job.stock.get(index));
    stock.is_some_and(|stock| matches!(stock.shape, StockShape::Coil { .. }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Point, Pose, Region};
    use crate::job::{Drawing, Part, Sharing, Stock};

    /// A pair of squares at the spacing, and one that shares but starts `further` along the plate.
    fn sharing_wins(further: f64, prepare: impl Fn(&mut Job)) -> bool {
        let square =
            Drawing { sharing: Sharing::WithCopies, ..Drawing::new("square", Region::rectangle(100.0, 100.0)) };
        let mut job = Job { drawings: vec![square], stock: vec![Stock::rectangle(1000.0, 120.0)], ..Job::default() };
        prepare(&mut job);
        let mut contest = Contest::default();
        for (places, group) in [([10.0, 115.0], None), ([10.0 + further, 110.2 + further], Some(1))] {
            let parts = places.map(|x| Part { group, ..Part::new(0, Pose::at(Point::new(x, 10.0))) }).into();
            contest.entries.push(Contender::new(&job, vec![(Plate { parts, ..job.empty_plate(0) }, 1)]));
            contest.raise_the_bar_to(contest.entries.len() - 1);
        }
        contest.winner() == 1
    }

    #[test]
    fn without_prices_sharing_may_cost_only_a_little_utilisation() {
        assert!(sharing_wins(5.5, |_| ()));
        assert!(!sharing_wins(8.0, |_| ()));
    }

    #[test]
    fn with_prices_the_cheaper_layout_wins() {
        // The span saves 1.7 s, and 50 mm of the plate cost 0.5.
        let at_rate =
            |hourly| move |job: &mut Job| (job.stock[0].cost, job.prices.per_machine_hour) = (Some(10.0), Some(hourly));
        assert!(sharing_wins(54.8, at_rate(1100.0)));
        assert!(!sharing_wins(54.8, at_rate(1000.0)));
    }
}
