use crate::job::checks::error::require;
use crate::job::{JobError, Units};

/// What the shop pays for plate and machine time. A price that is not known is left out of the report.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Prices {
    /// Printed with each cost, such as `EUR` or `$`.
    pub currency: String,
    /// For plates whose stock has no cost of its own.
    pub per_kilogram: Option<f64>,
    pub per_machine_hour: Option<f64>,
    /// In g/cm³. `None` goes by the name of the material.
    pub density: Option<f64>,
}

impl Prices {
    /// No price may be higher.
    pub(crate) const HIGHEST: f64 = 1e12;
    /// In g/cm³: above any metal.
    pub(crate) const HIGHEST_DENSITY: f64 = 25.0;

    pub(in crate::job) fn validate(&self) -> Result<(), JobError> {
        let mut prices = self.per_kilogram.iter().chain(&self.per_machine_hour);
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
