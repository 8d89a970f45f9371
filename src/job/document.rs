use super::{
    CuttingParameters, Drawing, Machine, Margins, Material, Plate, Prices, Rotation, Stock, StockShape, Units,
};
use crate::geometry::{Bounds, Point, Region};
use serde::{Deserialize, Serialize};

/// No length in a job may be larger: one kilometre.
const LONGEST: f64 = 1e6;

/// Everything that a nest file holds. A clone is cheap, as drawings share their geometry.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Job {
    pub name: String,
    /// What the user types and reads. The numbers in here are millimetres either way.
    pub units: Units,
    pub drawings: Vec<Drawing>,
    /// What new plates may be taken from.
    pub stock: Vec<Stock>,
    pub margins: Margins,
    pub plates: Vec<Plate>,
    pub cutting: CuttingParameters,
    pub machine: Machine,
    pub prices: Prices,
    /// A cut-off is offered when it frees at least this width and height.
    pub least_remnant: f64,
}

/// A value in a job that makes no sense.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{what} {why}")]
#[non_exhaustive]
pub struct JobError {
    pub what: String,
    pub why: String,
}

impl Default for Job {
    fn default() -> Self {
        Self {
            name: String::new(),
            units: Units::Millimetres,
            drawings: Vec::new(),
            stock: vec![Stock::rectangle(3000.0, 1500.0)],
            margins: Margins::uniform(10.0),
            plates: Vec::new(),
            cutting: CuttingParameters::default(),
            machine: Machine::default(),
            prices: Prices::default(),
            least_remnant: 300.0,
        }
    }
}

impl Job {
    /// The longest length that a user may type.
    pub(crate) const LONGEST: f64 = LONGEST;
    /// The most parts in one job.
    pub const MOST_PARTS: u32 = 1_000_000;

    /// The least distance between two parts.
    pub fn spacing(&self) -> f64 {
        self.cutting.part_spacing
    }

    /// Where the machine's zero lies in a plate's frame. G-code and exports subtract it from every point.
    pub fn origin(&self, plate: &Plate) -> Point {
        self.machine.quadrant.origin(plate.shape.bounds())
    }

    /// How many of each drawing lie on plates.
    pub fn placed_counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.drawings.len()];
        for part in self.plates.iter().flat_map(|plate| &plate.parts) {
            counts[part.drawing] += 1;
        }
        counts
    }

    /// Removes a drawing and all its parts.
    pub fn remove_drawing(&mut self, index: usize) {
        self.drawings.remove(index);
        for plate in &mut self.plates {
            plate.parts.retain(|part| part.drawing != index);
            for part in &mut plate.parts {
                part.drawing -= usize::from(part.drawing > index);
            }
        }
    }

    /// The first value of the drawings, the stock or the layout that makes no sense.
    pub fn validate(&self) -> Result<(), JobError> {
        length("the part spacing", self.spacing(), false)?;
        let Margins { left, right, bottom, top } = self.margins;
        [left, right, bottom, top].into_iter().try_for_each(|margin| length("the edge margin", margin, false))?;
        self.drawings.iter().try_for_each(validate_drawing)?;
        let total: u64 = self.drawings.iter().map(|drawing| u64::from(drawing.quantity)).sum();
        require(
            total <= Self::MOST_PARTS.into(),
            "the total quantity",
            format!("is {total}; the limit is {}", Self::MOST_PARTS),
        )?;
        self.stock.iter().try_for_each(validate_stock)?;
        length("the least remnant", self.least_remnant, false)?;
        self.prices.validate()?;
        for (plate, number) in self.plates.iter().zip(1..) {
            region(&format!("plate {number}"), &plate.shape)?;
            validate_clamps(&plate.clamps)?;
            let are_cuts_sound = plate.cut_offs.iter().all(|cut| is_within_reach(&cut.bounds()));
            require(are_cuts_sound, &format!("plate {number}"), "has a cut-off that is empty or far away")?;
            let is_sound = plate.parts.iter().all(|part| {
                part.drawing < self.drawings.len()
                    && part.pose.offset.is_finite()
                    && part.pose.rotation_degrees.is_finite()
            });
            require(is_sound, &format!("plate {number}"), "has a part without a drawing or a position")?;
        }
        Ok(())
    }
}

fn validate_drawing(drawing: &Drawing) -> Result<(), JobError> {
    region(&format!("drawing \"{}\"", drawing.name), &drawing.region)?;
    validate_material(&drawing.material)?;
    let what = format!("the rotation of \"{}\"", drawing.name);
    match &drawing.rotation {
        Rotation::Step(degrees) => {
            require((0.1..=360.0).contains(degrees), &what, "needs a step of 0.1 to 360 degrees")
        }
        Rotation::Angles(angles) => {
            require(!angles.is_empty() && angles.iter().all(|angle| angle.is_finite()), &what, "allows no angle")
        }
        _ => Ok(()),
    }
}

fn validate_stock(stock: &Stock) -> Result<(), JobError> {
    match &stock.shape {
        StockShape::Rectangle { width, height } => {
            length("the plate's size along X", *width, true)?;
            length("the plate's size along Y", *height, true)?;
        }
        StockShape::Coil { height } => length("the coil's width", *height, true)?,
        StockShape::Outline(shape) => region("the remnant", shape)?,
    }
    validate_clamps(&stock.clamps)?;
    validate_material(&stock.material)?;
    let is_cost_sound = stock.cost.is_none_or(|cost| (0.0..=Prices::HIGHEST).contains(&cost));
    require(is_cost_sound, "the cost of a plate", format!("must be from 0 to {:e}", Prices::HIGHEST))
}

fn validate_clamps(zones: &[Bounds]) -> Result<(), JobError> {
    require(zones.iter().all(|zone| zone.area() > 0.0), "a clamp zone", "has no size")?;
    require(zones.iter().all(is_within_reach), "a clamp zone", "is absurdly large or far away")
}

fn validate_material(material: &Material) -> Result<(), JobError> {
    const THICKEST: f64 = 1000.0;
    let is_sound = material.thickness.is_none_or(|thickness| thickness > 0.0 && thickness <= THICKEST);
    require(is_sound, "the thickness", "must be more than 0 and at most 1 m")
}

fn is_within_reach(bounds: &Bounds) -> bool {
    [bounds.min, bounds.max].iter().all(|corner| corner.length() <= 100.0 * LONGEST)
}

fn region(what: &str, shape: &Region) -> Result<(), JobError> {
    require(shape.contours().all(|contour| contour.is_closed()), what, "has a contour that is not closed")?;
    require(shape.area().is_finite() && shape.area() > 0.0, what, "has no area")?;
    require(shape.bounds().width().max(shape.bounds().height()) <= 100.0 * LONGEST, what, "is absurdly large")
}

fn length(what: &str, value: f64, must_be_positive: bool) -> Result<(), JobError> {
    require(value >= 0.0, what, format!("must not be negative, but is {value} mm"))?;
    require(value > 0.0 || !must_be_positive, what, "must be more than 0")?;
    require(value <= LONGEST, what, "must be at most 1 km")
}

fn require(holds: bool, what: &str, why: impl Into<String>) -> Result<(), JobError> {
    if holds { Ok(()) } else { Err(JobError { what: what.into(), why: why.into() }) }
}
