//! The plates that nesting may fill.

use super::plan::Placement;
use crate::geometry::{Bounds, Point, Region};
use crate::job::{Job, LayoutChecker, Material, Plate, StockShape};
use std::sync::Arc;

/// A coil for more parts than this is nested in lengths, which can then repeat.
const MOST_PARTS_PER_LENGTH: f64 = 1200.0;
/// The cost of one mm² of a remnant that goes first: nothing beside a new plate, yet less for a smaller remnant.
const NEXT_TO_NOTHING: f64 = 1e-15;

/// A plate before nesting: new stock, or a plate of the job with its locked parts.
#[derive(Clone, Debug)]
pub(super) struct StockPlate {
    pub plate: Plate,
    /// Its position among the stock plates of all materials.
    pub source: usize,
    /// What the drawings of a given plate's parts say that they are made of.
    pub holds: Option<Material>,
    /// The box that the true shapes stay in.
    pub usable: Bounds,
    /// Locked parts, and the surround of a plate that is not a plain rectangle.
    pub obstacles: Vec<Placement>,
    /// Of one plate, or of one millimetre of coil.
    pub cost: f64,
    /// How many there are.
    pub count: u32,
    /// Whether the plate is in the layout whether or not it gets more parts.
    pub is_given: bool,
    pub is_coil: bool,
    /// How far the layout check lets a rule be missed here.
    pub slack: f64,
}

impl StockPlate {
    /// The job's plates that hold locked parts, then its stock.
    pub(super) fn all(job: &Job) -> Vec<Self> {
        let is_coil =
            |index: usize| job.stock.get(index).is_some_and(|stock| matches!(stock.shape, StockShape::Coil { .. }));
        let uses_costs = job.stock.iter().all(|stock| stock.cost.is_some() || stock.goes_first());
        let mut stock_plates = Vec::new();
        for plate in job.plates.iter().filter(|plate| plate.parts.iter().any(|part| part.locked)) {
            let mut plate = plate.clone();
            plate.parts.retain(|part| part.locked);
            plate.spacing = spacing_to_keep(job, &plate);
            let holds = plate.parts.first().map(|locked| job.drawings[locked.drawing].material.clone());
            let (source, is_coil) = (stock_plates.len(), plate.stock.is_some_and(is_coil));
            stock_plates.push(Self { source, holds, is_coil, ..Self::given(job, plate) });
        }
        for (index, stock) in job.stock.iter().enumerate() {
            let taken = stock_plates.iter().filter(|stock_plate| stock_plate.plate.stock == Some(index)).count() as u32;
            let plate = Plate::from_stock(index, stock, 1.0);
            let price = if uses_costs { stock.cost } else { None };
            let cost = match (price, is_coil(index)) {
                _ if stock.goes_first() => plate.shape.area() * NEXT_TO_NOTHING,
                (Some(per_metre), true) => per_metre / 1000.0,
                (Some(cost), false) => cost,
                (None, true) => plate.shape.bounds().height(),
                (None, false) => plate.shape.area(),
            };
            let count = stock
                .count
                .filter(|&count| count == 0 || !is_coil(index))
                .map_or(u32::MAX, |count| count.saturating_sub(taken));
            let (source, is_coil) = (stock_plates.len(), is_coil(index));
            stock_plates.push(Self { source, cost, count, is_coil, is_given: false, ..Self::given(job, plate) });
        }
        stock_plates
    }

    /// A plate whose parts all stay where they are.
    pub(super) fn given(job: &Job, plate: Plate) -> Self {
        let bounds = plate.shape.bounds();
        let (usable, slack) = (job.margins.inside(bounds), LayoutChecker::slack(bounds));
        Self {
            plate,
            source: 0,
            holds: None,
            usable,
            obstacles: Vec::new(),
            cost: 0.0,
            count: 1,
            is_given: true,
            is_coil: false,
            slack,
        }
    }

    /// Lengthens a coil so that it takes the wanted parts, or a fair share of very many.
    pub(super) fn unrolled(self, job: &Job, wanted: &[u32]) -> Self {
        if !self.is_coil {
            return self;
        }
        let bounds = self.plate.shape.bounds();
        let (mut in_a_row, mut longest, mut boxes, mut metal) = (0.0, 0.0_f64, 0.0, 0.0);
        for (drawing, &count) in job.drawings.iter().zip(wanted).filter(|&(_, &count)| count > 0) {
            let spaced = drawing.region.bounds().grown(job.spacing());
            let diagonal = spaced.diagonal();
            in_a_row += diagonal * f64::from(count);
            longest = longest.max(diagonal);
            boxes += spaced.area() * f64::from(count);
            metal += drawing.region.area() * f64::from(count);
        }
        let parts = f64::from(wanted.iter().sum::<u32>());
        let share = (boxes / bounds.height() * 0.5 * MOST_PARTS_PER_LENGTH / parts).max(10.0 * longest);
        let added = if parts > MOST_PARTS_PER_LENGTH { share } else { in_a_row };
        let start = keep_out_zones(job, &self.plate).iter().fold(bounds.width(), |end, zone| end.max(zone.max.x));
        let length = start + added + job.margins.left + job.margins.right;
        let plate = Plate { shape: Arc::new(Region::rectangle(length, bounds.height())), ..self.plate };
        let shortest = Region::rectangle((metal / bounds.height()).max(0.01 * bounds.height()), bounds.height());
        let usable = job.margins.inside(plate.shape.bounds());
        Self { plate, usable, slack: LayoutChecker::slack(shortest.bounds()), ..self }
    }

    /// Whether parts of this material may go on it.
    pub(super) fn serves(&self, material: &Material) -> bool {
        self.holds.as_ref().map_or_else(|| self.plate.material.serves(material), |held| held.is_same(material))
    }

    /// Whether the usable box says all there is to say about the stock.
    pub(super) fn is_plain(&self) -> bool {
        self.plate.clamps.is_empty() && self.plate.shape.fills_its_box()
    }

    /// Where the pivot of a part with this box may lie.
    pub(super) fn positions(&self, part: Bounds) -> Option<Bounds> {
        positions_within(self.usable, part, self.slack / 2.0)
    }
}

/// The clamps, with the room that the head needs round them.
pub(super) fn keep_out_zones(job: &Job, plate: &Plate) -> Vec<Bounds> {
    plate.clamps.iter().map(|zone| zone.grown(job.clamp_clearance(plate))).collect()
}

/// A plate takes its set's spacing when it is nested again, unless its locked parts lie closer than that.
fn spacing_to_keep(job: &Job, plate: &Plate) -> Option<f64> {
    let kept = plate.spacing.filter(|kept| *kept < job.parameters_of(plate).part_spacing)?;
    let faults = job.layout_faults(&Plate { spacing: None, ..plate.clone() });
    faults.iter().any(|fault| fault.kind.other().is_some()).then_some(kept)
}

/// Where a box about the origin can be moved to and stay in `walls`, give or take `slack`.
#[inline(always)]
pub(super) fn positions_within(walls: Bounds, part: Bounds, slack: f64) -> Option<Bounds> {
    let (min, max) = (walls.min - part.min, walls.max - part.max);
    (max.x >= min.x - slack && max.y >= min.y - slack)
        .then(|| Bounds { min, max: Point::new(max.x.max(min.x), max.y.max(min.y)) })
}
