//! Refuses drawings, stock and layouts that make no sense.

use super::error::{Checked, JobError, require};
use crate::geometry::{Bounds, Region};
use crate::job::checks::error::refuse;
use crate::job::{Drawing, Job, Margins, Material, Posting, Prices, Rotation, Stock, StockShape, Thickness};

impl Job {
    /// The first value of the drawings, the stock or the layout that makes no sense.
    pub fn validate(&self) -> Result<(), JobError> {
        let spacings = self.parameter_sets().map(|set| set.part_spacing);
        for spacing in spacings.chain(self.plates.iter().filter_map(|plate| plate.spacing)) {
            length("the part spacing", spacing)?;
        }
        self.processes.iter().try_for_each(|process| validate_material(&process.material))?;
        let Margins { left, right, bottom, top } = self.margins;
        [left, right, bottom, top].into_iter().try_for_each(|margin| length("the edge margin", margin))?;
        self.drawings.iter().try_for_each(validate_drawing)?;
        let total: u64 = self.drawings.iter().map(|drawing| u64::from(drawing.quantity)).sum();
        require(
            total <= Self::MOST_PARTS.into(),
            "the total quantity",
            format!("is {total}; the limit is {}", Self::MOST_PARTS),
        )?;
        self.stock.iter().try_for_each(validate_stock)?;
        length("the least remnant", self.least_remnant)?;
        self.prices.validate()?;
        self.quote.validate()?;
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
            let is_whole = |posting: &Posting| posting.is_of(plate.parts.len()) && self.tool_path_of(plate).is_some();
            require(
                plate.posting.as_deref().is_none_or(is_whole),
                &format!("plate {number}"),
                "has a damaged record of its program",
            )?;
        }
        Ok(())
    }
}

fn validate_drawing(drawing: &Drawing) -> Checked {
    region(&format!("drawing \"{}\"", drawing.name), &drawing.region)?;
    validate_material(&drawing.material)?;
    let limit = format!("must be at most {}", Job::MOST_PARTS);
    require(drawing.extras <= Job::MOST_PARTS, &format!("the extras of \"{}\"", drawing.name), limit)?;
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

fn validate_stock(stock: &Stock) -> Checked {
    match &stock.shape {
        StockShape::Rectangle { width, height } => {
            size("the plate's size along X", *width)?;
            size("the plate's size along Y", *height)?;
        }
        StockShape::Coil { height } => size("the coil's width", *height)?,
        StockShape::Outline(shape) => region("the remnant", shape)?,
    }
    validate_clamps(&stock.clamps)?;
    validate_material(&stock.material)?;
    let is_cost_sound = stock.cost.is_none_or(|cost| (0.0..=Prices::HIGHEST).contains(&cost));
    require(is_cost_sound, "the cost of a plate", format!("must be from 0 to {:e}", Prices::HIGHEST))
}

fn validate_clamps(zones: &[Bounds]) -> Checked {
    require(zones.iter().all(|zone| zone.area() > 0.0), "a clamp zone", "has no size")?;
    require(zones.iter().all(is_within_reach), "a clamp zone", "is absurdly large or far away")
}

fn validate_material(material: &Material) -> Checked {
    const THICKEST: f64 = 1000.0;
    let is_sound = material.thickness().is_none_or(|thickness| thickness > 0.0 && thickness <= THICKEST);
    require(is_sound, "the thickness", "must be more than 0 and at most 1 m")?;
    match material.given_thickness() {
        Some(Thickness::Gauge(gauge)) if !material.has_unknown_name() && material.thickness().is_none() => refuse(
            &format!("the thickness of {gauge} ga"),
            format!("is not known for \"{}\"; give it as a length", material.name()),
        ),
        _ => Ok(()),
    }
}

fn is_within_reach(bounds: &Bounds) -> bool {
    [bounds.min, bounds.max].iter().all(|corner| corner.length() <= 100.0 * Job::LONGEST)
}

fn region(what: &str, shape: &Region) -> Checked {
    require(shape.contours().all(|contour| contour.is_closed()), what, "has a contour that is not closed")?;
    require(shape.area().is_finite() && shape.area() > 0.0, what, "has no area")?;
    require(shape.bounds().longer_side() <= 100.0 * Job::LONGEST, what, "is absurdly large")
}

fn length(what: &str, value: f64) -> Checked {
    require(value >= 0.0, what, format!("must not be negative, but is {value} mm"))?;
    require(value <= Job::LONGEST, what, "must be at most 1 km")
}

fn size(what: &str, value: f64) -> Checked {
    length(what, value)?;
    require(value > 0.0, what, "must be more than 0")
}
