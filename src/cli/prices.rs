//! The flags that give the shop's prices.

use super::values;
use crate::job::{Prices, Units};

#[derive(clap::Args)]
#[command(next_help_heading = "Prices")]
pub(super) struct PriceArguments {
    /// The price of plate by weight, for stock that has no cost of its own
    #[arg(long, value_name = "PRICE", value_parser = values::amount, allow_negative_numbers = true)]
    price_per_kg: Option<f64>,
    /// The same, by the pound
    #[arg(long, value_name = "PRICE", value_parser = values::amount, allow_negative_numbers = true)]
    #[arg(conflicts_with = "price_per_kg")]
    price_per_lb: Option<f64>,
    /// The price of an hour on the machine
    #[arg(long, value_name = "PRICE", value_parser = values::amount, allow_negative_numbers = true)]
    price_per_hour: Option<f64>,
    /// Printed with each cost, such as EUR
    #[arg(long, value_name = "TEXT")]
    currency: Option<String>,
    /// In g/cm³ [default: by the name of the material, or that of steel]
    #[arg(long, value_name = "NUMBER", value_parser = values::amount, allow_negative_numbers = true)]
    density: Option<f64>,
}

impl PriceArguments {
    pub(super) fn apply(&self, prices: &mut Prices) {
        let from_pounds = self.price_per_lb.map(|price| price / Units::Inches.kilograms());
        prices.per_kilogram = self.price_per_kg.or(from_pounds).or(prices.per_kilogram);
        prices.per_machine_hour = self.price_per_hour.or(prices.per_machine_hour);
        prices.density = self.density.or(prices.density);
        if let Some(currency) = &self.currency {
            prices.currency.clone_from(currency);
        }
    }
}
