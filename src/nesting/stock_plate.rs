//! The plates that nesting may fill.

use super::plan::Placement;
use crate::geometry::{Bounds, Point, Region};
use crate::job::{Job, LayoutChecker, Material, Plate, StockShape};
use std::sync::Arc;

/// A coil for more parts than this is nested in lengths, which can then repeat.
const MOST_PARTS_PER_LENGTH: f64 = 1200.0;

/// A plate before nesting: new stock, or a plate of the job with its locked parts.
#[derive(Clone, Debug)]
pub(super) struct StockPlate {
    pub plate: Plate,
    /// The box that the true shapes stay in.
    pub usable: Bounds,
    /// Locked parts, and the surround of a plate that is not a plain rectangle.
    pub obstacles: Vec<Placement>,
    /// Of one plate, or of one millimetre of coil.
    pub cost: f64,
    /// How many there are.
    pub count: u32,
    /// It is in the layout whether or not it gets more parts.
    pub is_given: bool,
    pub is_coil: bool,
    /// How far the layout check lets a rule be missed here.
    pub slack: f64,
}

impl StockPlate {
    /// The job's plates that hold locked parts, then its stock.
    pub(super) fn all(job: &Job, wanted: &[u32]) -> Vec<Self> {
        let is_coil =
            |index: usize| job.stock.get(index).is_some_and(|stock| matches!(stock.shape, StockShape::Coil { .. }));
        let uses_costs = job.stock.iter().all(|stock| stock.cost.is_some());
        let mut stock_plates = Vec::new();
        for plate in job.plates.iter().filter(|plate| plate.parts.iter().any(|part| part.locked)) {
            let mut plate = plate.clone();
            plate.parts.retain(|part| part.locked);
            plate.cut_offs.clear();
            if let Some(locked) = plate.parts.first() {
                plate.material = job.drawings[locked.drawing].material.clone();
            }
            let is_coil = plate.stock.is_some_and(is_coil);
            stock_plates.push(Self::given(job, plate).unrolled(is_coil, job, wanted));
        }
        for (index, stock) in job.stock.iter().enumerate() {
            let taken = stock_plates.iter().filter(|stock_plate| stock_plate.plate.stock == Some(index)).count() as u32;
            let plate = Plate::from_stock(index, stock, 1.0);
            let cost = match (stock.cost.filter(|_| uses_costs), is_coil(index)) {
                (Some(per_metre), true) => per_metre / 1000.0,
                (Some(cost), false) => cost,
                (None, true) => plate.shape.bounds().height(),
                (None, false) => plate.shape.area(),
            };
            let count = stock
                .count
                .filter(|&count| count == 0 || !is_coil(index))
                .map_or(u32::MAX, |count| count.saturating_sub(taken));
            stock_plates.push(Self { cost, count, is_given: false, ..Self::given(job, plate) }.unrolled(
                is_coil(index),
                job,
                wanted,
            ));
        }
        stock_plates
    }

    /// A plate whose parts all stay where they are.
    pub(super) fn given(job: &Job, plate: Plate) -> Self {
        let bounds = plate.shape.bounds();
        let (usable, slack) = (job.margins.inside(bounds), LayoutChecker::slack(bounds));
        Self { plate, usable, obstacles: Vec::new(), cost: 0.0, count: 1, is_given: true, is_coil: false, slack }
    }

    /// Lengthens a coil so that it takes the wanted parts, or a fair share of very many.
    fn unrolled(self, is_coil: bool, job: &Job, wanted: &[u32]) -> Self {
        if !is_coil {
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
        let start = self.plate.clamps.iter().fold(bounds.width(), |end, zone| end.max(zone.max.x));
        let length = start + added + job.margins.left + job.margins.right;
        let plate = Plate { shape: Arc::new(Region::rectangle(length, bounds.height())), ..self.plate };
        let shortest = Region::rectangle((metal / bounds.height()).max(0.01 * bounds.height()), bounds.height());
        let usable = job.margins.inside(plate.shape.bounds());
        Self { plate, usable, is_coil, slack: LayoutChecker::slack(shortest.bounds()), ..self }
    }

    /// Whether parts of this material may go on it.
    pub(super) fn serves(&self, material: &Material) -> bool {
        if self.is_given { self.plate.material.is_same(material) } else { self.plate.material.serves(material) }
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

/// Where a box about the origin can be moved to and stay in `walls`, give or take `slack`.
#[inline(always)]
pub(super) fn positions_within(walls: Bounds, part: Bounds, slack: f64) -> Option<Bounds> {
    let (min, max) = (walls.min - part.min, walls.max - part.max);
    (max.x >= min.x - slack && max.y >= min.y - slack)
        .then(|| Bounds { min, max: Point::new(max.x.max(min.x), max.y.max(min.y)) })
}
