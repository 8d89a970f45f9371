//! Weight, time and cost, of each plate and shared out over the parts. The report and the CSV both show these.

use crate::costing;
use crate::costing::Cost;
use crate::costing::{Item, Work};
use crate::cutting::{PlateResult, Savings};
use crate::geometry::{Contour, Region};
use crate::job::{Job, Material, MetalCharge};

/// What some plates or parts weigh, take and cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Amounts {
    pub(super) kilograms: f64,
    pub(super) cut_length: f64,
    pub(super) pierces: f64,
    pub(super) secs: f64,
    pub(super) plate_cost: Cost,
    pub(super) machine_cost: Cost,
    /// Gas, loading, set-up and further operations, less the scrap credit.
    pub(super) other_cost: Cost,
}

impl Amounts {
    pub(super) const NOTHING: Self = Self {
        kilograms: 0.0,
        cut_length: 0.0,
        pierces: 0.0,
        secs: 0.0,
        plate_cost: Cost::NOTHING,
        machine_cost: Cost::NOTHING,
        other_cost: Cost::NOTHING,
    };

    /// Of the costs that are known.
    pub(super) fn cost(&self) -> Option<f64> {
        (self.plate_cost + self.machine_cost + self.other_cost).amount()
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            kilograms: self.kilograms + other.kilograms,
            cut_length: self.cut_length + other.cut_length,
            pierces: self.pierces + other.pierces,
            secs: self.secs + other.secs,
            plate_cost: self.plate_cost + other.plate_cost,
            machine_cost: self.machine_cost + other.machine_cost,
            other_cost: self.other_cost + other.other_cost,
        }
    }

    fn times(self, factor: f64) -> Self {
        Self {
            kilograms: self.kilograms * factor,
            cut_length: self.cut_length * factor,
            pierces: self.pierces * factor,
            secs: self.secs * factor,
            plate_cost: self.plate_cost * factor,
            machine_cost: self.machine_cost * factor,
            other_cost: self.other_cost * factor,
        }
    }
}

pub(super) struct PlateFigures {
    /// An index into the job's plates.
    pub(super) index: usize,
    pub(super) material: Material,
    /// Of all its parts. The plate's cost is what the remnants leave of it.
    pub(super) amounts: Amounts,
    pub(super) kilograms: f64,
    pub(super) remnants: Vec<Region>,
    /// The skeleton and slug cuts.
    pub(super) scrap_lines: Vec<Contour>,
    pub(super) remnant_kilograms: f64,
    pub(super) has_errors: bool,
    pub(super) savings: Savings,
    /// The indices of its parts in the order of cutting: that of its program, once it is posted.
    pub(super) order: Vec<usize>,
}

pub(super) struct PartFigures {
    pub(super) material: Material,
    pub(super) nested: u32,
    pub(super) total: Amounts,
}

impl PartFigures {
    /// The mean of the nested parts.
    pub(super) fn each(&self) -> Option<Amounts> {
        (self.nested > 0).then(|| self.total.times(1.0 / f64::from(self.nested)))
    }
}

pub(super) struct Figures {
    /// The plates with parts on them.
    pub(super) plates: Vec<PlateFigures>,
    /// One for each drawing.
    pub(super) parts: Vec<PartFigures>,
    pub(super) total: Amounts,
}

impl Figures {
    pub(super) fn new(job: &Job, plans: &[PlateResult]) -> Self {
        let parts = job.drawings.iter().map(|drawing| PartFigures {
            material: job.as_cut(&drawing.material),
            nested: 0,
            total: Amounts::NOTHING,
        });
        let mut figures = Self { plates: Vec::new(), parts: parts.collect(), total: Amounts::NOTHING };
        for (index, (plate, plan)) in job.plates.iter().zip(plans).enumerate() {
            if !plate.parts.is_empty() {
                figures.add_plate(job, index, plan);
            }
        }
        let nested = Vec::from_iter(figures.parts.iter().map(|part| part.nested));
        for (part, costs) in figures.parts.iter_mut().zip(costing::of_orders(job, &nested)) {
            let own = Amounts { other_cost: costs.total(), ..Amounts::NOTHING };
            (part.total, figures.total) = (part.total.plus(own), figures.total.plus(own));
        }
        figures
    }

    fn add_plate(&mut self, job: &Job, index: usize, plan: &PlateResult) {
        let plate = &job.plates[index];
        let material = job.as_cut(&job.material_of(plate));
        let weigh = |area: f64| costing::kilograms(job, area, &job.material_of(plate)).unwrap_or_default();
        let remnants = job.remnants(plate);
        let whole = plate.shape.area();
        let used = whole - remnants.iter().map(Region::area).sum::<f64>();
        let work = plan.work_per_part(job, plate);
        let costs = costing::of_parts(job, plate, &work, whole - used, MetalCharge::Used);

        let (mut amounts, current) = (Amounts::NOTHING, job.current_revisions());
        for ((part, work), costs) in plate.parts.iter().zip(work).zip(costs) {
            let Work { secs, cut_length, pierces, .. } = work;
            let own = Amounts {
                kilograms: weigh(job.drawings[part.drawing].region.area()),
                cut_length,
                pierces,
                secs,
                plate_cost: costs.of(Item::Metal),
                machine_cost: costs.of(Item::Machine),
                other_cost: costs.of(Item::Gas) + costs.of(Item::Loading) + costs.of(Item::ScrapCredit),
            };
            amounts = amounts.plus(own);
            // The good parts of a drawing carry those that were lost, and those of its earlier revisions count with it.
            let figures = &mut self.parts[current[part.drawing]];
            figures.material.clone_from(&material);
            figures.nested += u32::from(part.loss.is_none());
            figures.total = figures.total.plus(own);
        }
        self.total = self.total.plus(amounts);
        let (kilograms, remnant_kilograms) = (weigh(whole), weigh(whole - used));
        self.plates.push(PlateFigures {
            index,
            material,
            amounts,
            kilograms,
            remnants,
            scrap_lines: plan.scrap_lines(),
            remnant_kilograms,
            has_errors: plan.has_errors(),
            savings: plan.savings(job),
            order: match &plate.posting {
                Some(posting) => posting.order.iter().map(|each| each.part).collect(),
                None => plan.parts.iter().map(|each| each.part).collect(),
            },
        });
    }
}
