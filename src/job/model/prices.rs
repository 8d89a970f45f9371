use crate::geometry::Point;
use crate::job::checks::error::require;
use crate::job::{JobError, Material, TimedPlate, Units};
use std::collections::BTreeMap;
use std::path::PathBuf;

/// What the shop pays and charges. A job keeps its own copy of the shop's list. A price that is not known is left out
/// of the report.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Prices {
    /// Printed with each cost, such as `EUR` or `$`.
    pub currency: String,
    /// For plates whose stock has no cost of its own, and whose material is not among the `metals`.
    pub per_kilogram: Option<f64>,
    pub per_machine_hour: Option<f64>,
    /// In g/cm³. `None` goes by the name of the material.
    pub density: Option<f64>,
    pub(crate) metals: Vec<MetalPrice>,
    /// For an hour with the beam on, by the id of a parameter set. An empty id stands for all others.
    pub(crate) gas: BTreeMap<String, f64>,
    /// To load and unload one plate.
    pub(crate) per_plate: Option<f64>,
    pub(crate) per_job: Option<f64>,
    pub(crate) per_drawing: Option<f64>,
    pub(crate) scrap_per_kilogram: Option<f64>,
    /// For one of each further operation, such as a bend, by its name.
    pub(crate) operations: BTreeMap<String, f64>,
    pub(crate) markup_percent: Option<f64>,
    pub(crate) least_charge: Option<f64>,
    pub(crate) letterhead: Letterhead,
    pub(crate) timed_plates: Vec<TimedPlate>,
}

/// What one material costs. What it leaves out matches any.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MetalPrice {
    pub material: Material,
    pub price: f64,
    /// The size of the sheet that the price is for. With none, it is for a kilogram.
    pub sheet: Option<Point>,
}

/// What a customer's quote says of the shop.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Letterhead {
    pub name: String,
    /// The address and the like, on one line.
    pub contact: String,
    /// A PNG or JPEG file.
    pub logo: Option<PathBuf>,
    pub terms: String,
}

impl Prices {
    /// No price may be higher.
    pub(crate) const HIGHEST: f64 = 1e12;
    /// In g/cm³: above any metal.
    pub(crate) const HIGHEST_DENSITY: f64 = 25.0;

    pub(crate) fn validate(&self) -> Result<(), JobError> {
        let single = [
            self.per_kilogram,
            self.per_machine_hour,
            self.per_plate,
            self.per_job,
            self.per_drawing,
            self.scrap_per_kilogram,
            self.markup_percent,
            self.least_charge,
        ];
        let listed =
            self.metals.iter().map(|metal| &metal.price).chain(self.gas.values()).chain(self.operations.values());
        let is_sheet = |size: Point| size.is_finite() && size.x > 0.0 && size.y > 0.0;
        require(
            self.metals.iter().all(|metal| metal.sheet.is_none_or(is_sheet)),
            "a priced sheet",
            "must have a size",
        )?;
        self.timed_plates.iter().try_for_each(TimedPlate::validate)?;
        let mut prices = single.iter().flatten().chain(listed);
        let are_sound = prices.all(|price| (0.0..=Self::HIGHEST).contains(price));
        require(are_sound, "a price", format!("must be from 0 to {:e}", Self::HIGHEST))?;
        let is_sound = self.density.is_none_or(|density| density > 0.0 && density <= Self::HIGHEST_DENSITY);
        require(is_sound, "the density", format!("must be more than 0 and at most {} g/cm³", Self::HIGHEST_DENSITY))
    }
}

impl Units {
    /// The kilograms in the unit of weight that goes with this length.
    pub(crate) fn kilograms(self) -> f64 {
        if self == Self::Inches { 0.453_592_37 } else { 1.0 }
    }

    pub(crate) fn weight_symbol(self) -> &'static str {
        if self == Self::Inches { "lb" } else { "kg" }
    }
}
