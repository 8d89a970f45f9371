//! The parts of one material, made ready for the search.

use super::clock::Clock;
use super::construct::Lattices;
use super::plan::{Pattern, Placement, Plan, Score, Workload};
use super::shapes::{Catalogue, outline};
use super::stock_plate::StockPlate;
use crate::geometry::polygon::Ring;
use crate::job::{Job, LayoutChecker, Plate};
use std::sync::OnceLock;

pub(super) struct Problem {
    pub catalogue: Catalogue,
    pub stock_plates: Vec<StockPlate>,
    pub lattices: Lattices,
    /// For each drawing: the parts that fill its holes, about its pivot in its first square orientation.
    pub fillings: OnceLock<Vec<Vec<Placement>>>,
    pub spacing: f64,
    /// The least of the four.
    pub margin: f64,
    /// From a part to a clamp, on any of the plates.
    pub clamp_clearance: f64,
    /// The least side of a remnant that is worth keeping.
    pub least_remnant: f64,
    /// Of all wanted parts, with their spacing.
    pub area: f64,
    /// The mean of the square roots of the parts' areas.
    pub typical_size: f64,
    /// Keeps the parts of two plates from meeting in the search's common frame.
    pub sheet_gap: f64,
    checker: LayoutChecker,
    /// From the highest.
    priorities: Vec<i32>,
}

impl Problem {
    pub(super) fn new(
        job: &Job,
        wanted: &[u32],
        mut stock_plates: Vec<StockPlate>,
        budget_share: f64,
        clock: &Clock,
    ) -> Self {
        let catalogue = Catalogue::new(job, wanted, &mut stock_plates, budget_share, clock);
        let total = |measure: fn(f64) -> f64| -> f64 {
            catalogue
                .part_types
                .iter()
                .zip(wanted)
                .map(|(part_type, &count)| measure(part_type.area) * f64::from(count))
                .sum()
        };
        let (area, typical_size) = (total(|area| area), (total(f64::sqrt) / total(|_| 1.0)).max(1e-9));
        let widest = catalogue
            .orientations
            .iter()
            .filter(|orientation| orientation.drawing.is_some())
            .map(|orientation| orientation.reach.width());
        let mut priorities: Vec<i32> = catalogue.part_types.iter().map(|part_type| part_type.priority).collect();
        priorities.sort_unstable_by(|a, b| b.cmp(a));
        priorities.dedup();
        let areas =
            Vec::from_iter(catalogue.part_types.iter().zip(wanted).map(|(own, &count)| own.area * f64::from(count)));

        Self {
            sheet_gap: widest.fold(0.0, f64::max),
            catalogue,
            stock_plates,
            lattices: Lattices::new(&areas, budget_share * clock.evaluations_until(clock.progress() + 1.0)),
            fillings: OnceLock::new(),
            checker: LayoutChecker::new(job),
            spacing: job.spacing(),
            margin: job.margins.least(),
            clamp_clearance: job.clamp_clearance(&Plate::default()),
            least_remnant: job.least_remnant,
            area,
            typical_size,
            priorities,
        }
    }

    /// How far along X a plate's parts reach, locked ones too.
    pub(super) fn end(&self, pattern: &Pattern) -> f64 {
        let stock_plate = &self.stock_plates[pattern.stock_plate];
        let right = |placement| self.catalogue.right_edge(placement);
        pattern
            .placements
            .iter()
            .chain(&stock_plate.obstacles)
            .filter_map(right)
            .fold(stock_plate.usable.min.x, f64::max)
    }

    /// The ground that the parts' polygons must keep out of, on a plate that is not plain.
    pub(super) fn surround(&self, stock_plate: &StockPlate) -> Vec<Ring> {
        let margin = (self.margin - self.spacing / 2.0).max(0.0);
        let room = (self.clamp_clearance - self.spacing / 2.0).max(0.0);
        let zones: Vec<_> = stock_plate.plate.clamps.iter().map(|zone| zone.grown(room)).collect();
        outline::surround(&stock_plate.plate.shape, margin, &zones).0
    }

    /// How many of each drawing lie on one plate.
    pub(super) fn counts(&self, pattern: &Pattern) -> Vec<u32> {
        let mut counts = vec![0; self.catalogue.part_types.len()];
        for placement in &pattern.placements {
            counts[self.catalogue.drawing(placement)] += 1;
        }
        counts
    }

    /// How often a plate can be cut before the workload runs out of one of its parts, or of its stock.
    pub(super) fn most_copies(&self, workload: &Workload, pattern: &Pattern) -> u32 {
        let mut most = workload.supply[pattern.stock_plate];
        for (count, demand) in self.counts(pattern).into_iter().zip(&workload.demand) {
            most = most.min(demand.checked_div(count).unwrap_or(most));
        }
        most
    }

    /// The area of so many parts of each drawing, with the spacing.
    pub(super) fn area_of(&self, counts: &[u32]) -> f64 {
        self.catalogue.part_types.iter().zip(counts).map(|(part_type, &count)| part_type.area * f64::from(count)).sum()
    }

    /// Takes a pattern's parts and plates off a workload.
    pub(super) fn deduct(&self, workload: &mut Workload, pattern: &Pattern) {
        for (demand, count) in workload.demand.iter_mut().zip(self.counts(pattern)) {
            *demand -= count * pattern.copies;
        }
        workload.supply[pattern.stock_plate] -= pattern.copies;
    }

    /// The parts and plates of a workload that these patterns do not take.
    pub(super) fn left_after(&self, workload: &Workload, patterns: &[Pattern]) -> Workload {
        let mut rest = workload.clone();
        for pattern in patterns {
            self.deduct(&mut rest, pattern);
        }
        rest
    }

    /// Of one plate.
    pub(super) fn cost(&self, pattern: &Pattern) -> f64 {
        let stock_plate = &self.stock_plates[pattern.stock_plate];
        if stock_plate.is_coil { stock_plate.cost * self.end(pattern) } else { stock_plate.cost }
    }

    /// The share of a plate's box that its parts, with their spacing, leave.
    pub(super) fn bare_share(&self, pattern: &Pattern) -> f64 {
        let stock_plate = &self.stock_plates[pattern.stock_plate];
        let drawings = pattern
            .placements
            .iter()
            .chain(&stock_plate.obstacles)
            .filter_map(|each| self.catalogue.orientation(each.orientation).drawing);
        let taken: f64 = drawings.map(|drawing| self.catalogue.part_types[drawing].area).sum();
        let mut used = stock_plate.usable.grown(self.spacing / 2.0);
        if stock_plate.is_coil {
            used.max.x = self.end(pattern) + self.spacing / 2.0;
        }
        (1.0 - taken / used.area()).max(0.0)
    }

    /// Of the plates' boxes, without the last one's clean end.
    pub(super) fn used_area(&self, plan: &Plan) -> f64 {
        let whole =
            |pattern: &Pattern| self.stock_plates[pattern.stock_plate].usable.area() * f64::from(pattern.copies);
        plan.patterns.iter().map(whole).sum::<f64>() - plan.patterns.last().map_or(0.0, |last| self.remnant(last))
    }

    /// The area of the plate's clean end, as a rectangle.
    pub(super) fn remnant(&self, pattern: &Pattern) -> f64 {
        let usable = self.stock_plates[pattern.stock_plate].usable;
        (usable.max.x - self.end(pattern)) * usable.height()
    }

    pub(super) fn score(&self, plan: &Plan) -> Score {
        let left_out = |&priority: &i32| {
            let part_types = self
                .catalogue
                .part_types
                .iter()
                .zip(&plan.left_out)
                .filter(|(part_type, _)| part_type.priority == priority);
            part_types.map(|(part_type, &count)| part_type.true_area * f64::from(count)).sum()
        };
        Score {
            left_out: self.priorities.iter().map(left_out).collect(),
            cost: plan.patterns.iter().map(|pattern| self.cost(pattern) * f64::from(pattern.copies)).sum(),
            lost_remnant: -plan.patterns.last().map_or(0.0, |last| self.remnant(last)),
            different_plates: plan.patterns.len() as f64,
        }
    }

    /// By the layout check, on the true shapes.
    pub(super) fn keeps_the_rules(&self, plate: &Plate) -> bool {
        self.checker.passes_but_for_locked(plate)
    }

    pub(super) fn is_valid(&self, plan: &Plan) -> bool {
        plan.patterns.iter().all(|pattern| {
            let mut plate = self.stock_plates[pattern.stock_plate].plate.clone();
            plate.parts.extend(pattern.placements.iter().map(|placement| self.catalogue.part(placement)));
            self.keeps_the_rules(&plate)
        })
    }

    /// The first of the best.
    pub(super) fn best(&self, plans: impl IntoIterator<Item = Plan>) -> Option<Plan> {
        plans.into_iter().reduce(|best, plan| if self.score(&plan).beats(&self.score(&best)) { plan } else { best })
    }
}
