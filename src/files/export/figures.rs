//! Weight, time and cost, of each plate and shared out over the parts. The report and the CSV both show these.

use crate::costing;
use crate::costing::Cost;
use crate::cutting::{Activity, CutKind, PlateResult, Savings};
use crate::geometry::{Contour, Region};
use crate::job::{Job, Material, Plate};
use std::collections::BTreeMap;

/// What some plates or parts weigh, take and cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Amounts {
    pub(super) kilograms: f64,
    pub(super) cut_length: f64,
    pub(super) pierces: f64,
    pub(super) secs: f64,
    pub(super) plate_cost: Cost,
    pub(super) machine_cost: Cost,
}

impl Amounts {
    pub(super) const NOTHING: Self = Self {
        kilograms: 0.0,
        cut_length: 0.0,
        pierces: 0.0,
        secs: 0.0,
        plate_cost: Cost::NOTHING,
        machine_cost: Cost::NOTHING,
    };

    /// Of the costs that are known.
    pub(super) fn cost(&self) -> Option<f64> {
        (self.plate_cost + self.machine_cost).amount()
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            kilograms: self.kilograms + other.kilograms,
            cut_length: self.cut_length + other.cut_length,
            pierces: self.pierces + other.pierces,
            secs: self.secs + other.secs,
            plate_cost: self.plate_cost + other.plate_cost,
            machine_cost: self.machine_cost + other.machine_cost,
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
    /// Those with parts on them.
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
        figures
    }

    /// The plate's cost is shared by area, so that the parts carry the scrap.
    fn add_plate(&mut self, job: &Job, index: usize, plan: &PlateResult) {
        let plate = &job.plates[index];
        let material = job.as_cut(&job.material_of(plate));
        let weigh = |area: f64| costing::kilograms(job, area, &job.material_of(plate)).unwrap_or_default();
        let areas: Vec<f64> = plate.parts.iter().map(|part| job.drawings[part.drawing].region.area()).collect();
        let remnants = job.remnants(plate);
        let (whole, of_parts) = (plate.shape.area(), areas.iter().sum::<f64>());
        let used = whole - remnants.iter().map(Region::area).sum::<f64>();
        let price = Cost::from(costing::price_of_plate(job, plate));

        let (mut amounts, current) = (Amounts::NOTHING, job.current_revisions());
        for ((part, area), work) in plate.parts.iter().zip(areas).zip(work_per_part(job, plate, plan)) {
            let own = Amounts {
                kilograms: weigh(area),
                plate_cost: price * (used / whole * area / of_parts),
                machine_cost: costing::price_of_time(job, work.secs).into(),
                ..work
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

/// The time, length and pierces of each part, with the rapids that lead to its cuts.
///
/// All share the cut-offs alike, and the parts of a group its cuts by the lengths of their outlines.
fn work_per_part(job: &Job, plate: &Plate, plan: &PlateResult) -> Vec<Amounts> {
    let mut work = vec![Amounts::NOTHING; plate.parts.len()];
    let (mut of_groups, mut shared) = (BTreeMap::new(), Amounts::NOTHING);
    let cuts: Vec<_> = plan.cuts().collect();
    for span in plan.timeline(job).spans {
        let amounts = match cuts[span.cut] {
            (Some(part), cut) if cut.kind == CutKind::Group => {
                of_groups.entry(plate.parts[part].group).or_insert(Amounts::NOTHING)
            }
            (Some(part), _) => &mut work[part],
            (None, _) => &mut shared,
        };
        amounts.secs += span.duration_secs;
        match span.activity {
            Activity::Cut => amounts.cut_length += span.path.length(),
            Activity::Pierce => amounts.pierces += 1.0,
            _ => {}
        }
    }
    let outline = |index: usize| job.drawings[plate.parts[index].drawing].region.outline.length();
    for (group, amounts) in of_groups {
        let members: Vec<usize> = (0..work.len()).filter(|&index| plate.parts[index].group == group).collect();
        let whole: f64 = members.iter().map(|&index| outline(index)).sum();
        for index in members {
            work[index] = work[index].plus(amounts.times(outline(index) / whole));
        }
    }
    let share = shared.times(1.0 / work.len() as f64);
    work.into_iter().map(|own| own.plus(share)).collect()
}
