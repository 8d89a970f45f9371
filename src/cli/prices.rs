//! The flags that give the shop's prices, over those that the job or the price list has.

use super::Failure;
use super::values;
use crate::files::preset_library::PresetLibrary;
use crate::job::{Job, Prices, Units};

#[derive(clap::Args)]
#[command(next_help_heading = "Prices")]
pub(super) struct PriceArguments {
    /// The price of plate by weight, for stock that has no cost of its own
    #[arg(long, value_name = "PRICE", value_parser = values::amount, allow_negative_numbers = true)]
    price_per_kg: Option<f64>,
    /// The price of plate by the pound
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
    /// In percent of the costs, for a quote
    #[arg(long, value_name = "PERCENT", value_parser = values::amount, allow_negative_numbers = true)]
    markup: Option<f64>,
    /// Take the shop's price list in the place of the prices that the job has
    #[arg(long)]
    price_list: bool,
}

impl PriceArguments {
    pub(super) fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        if self.price_list {
            job.prices = Prices::default();
        }
        PresetLibrary::of_user()?.give_prices(job)?;
        let prices = &mut job.prices;
        prices.markup_percent = self.markup.or(prices.markup_percent);
        if self.price_per_kg.or(self.price_per_lb).is_some() {
            prices.metals.clear();
        }
        let from_pounds = self.price_per_lb.map(|price| price / Units::Inches.kilograms());
        prices.per_kilogram = self.price_per_kg.or(from_pounds).or(prices.per_kilogram);
        prices.per_machine_hour = self.price_per_hour.or(prices.per_machine_hour);
        prices.density = self.density.or(prices.density);
        if let Some(currency) = &self.currency {
            prices.currency.clone_from(currency);
        }
        Ok(())
    }
}
