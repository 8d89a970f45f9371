//! The flags that name plates, coils and remnants, each with its terms.

use super::values::{self, Length, Size, ThicknessText};
use super::{Failure, import_choices};
use crate::files::{self, ImportOptions};
use crate::job::{Stock, StockShape, Units};
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

#[derive(clap::Args)]
pub(super) struct StockOffers {
    /// A plate size, X by Y; repeat it for several
    ///
    /// Terms may follow, here and on --coil and --remnant: 3000x1500,count=4,cost=180,material=steel,thickness=3
    #[arg(long, value_name = "XxY", allow_hyphen_values = true)]
    plate: Vec<Offer<Size>>,
    /// A coil of this width, as long along X as the parts need
    #[arg(long, value_name = "WIDTH", allow_negative_numbers = true)]
    coil: Vec<Offer<Length>>,
    /// A remnant: a .remnant file, or a drawing of its outline; repeat it for several
    #[arg(long, value_name = "FILE")]
    remnant: Vec<Offer<PathBuf>>,
}

impl StockOffers {
    pub(super) fn is_empty(&self) -> bool {
        self.plate.is_empty() && self.coil.is_empty() && self.remnant.is_empty()
    }

    pub(super) fn remnant_files(&self) -> impl Iterator<Item = &PathBuf> {
        self.remnant.iter().map(|offer| &offer.what)
    }

    /// The remnants come first.
    pub(super) fn stock(&self, units: Units, reading: &ImportOptions) -> Result<Vec<Stock>, Failure> {
        let mut stock = Vec::new();
        for offer in &self.remnant {
            let (remnant, warnings) = files::load_remnant(&offer.what, reading)?;
            import_choices::print_warnings(&warnings);
            stock.push(offer.on_its_terms(remnant, units)?);
        }
        stock.extend(plates_and_coils(&self.plate, &self.coil, units)?);
        Ok(stock)
    }
}

pub(super) fn plates_and_coils(
    plates: &[Offer<Size>],
    coils: &[Offer<Length>],
    units: Units,
) -> Result<Vec<Stock>, Failure> {
    let mut stock = Vec::new();
    for offer in plates {
        let size = offer.what.millimetres(units);
        stock.push(offer.on_its_terms(Stock::rectangle(size.x, size.y), units)?);
    }
    for offer in coils {
        let coil = Stock::new(StockShape::Coil { height: offer.what.millimetres(units) });
        stock.push(offer.on_its_terms(coil, units)?);
    }
    Ok(stock)
}

/// Stock and its terms: `WHAT,count=4,cost=180`.
#[derive(Clone, Debug)]
pub(super) struct Offer<T> {
    what: T,
    count: Option<u32>,
    cost: Option<f64>,
    material: Option<String>,
    thickness: Option<ThicknessText>,
}

impl<T> Offer<T> {
    fn on_its_terms(&self, mut stock: Stock, units: Units) -> Result<Stock, Failure> {
        stock.count = self.count.or(stock.count);
        stock.cost = self.cost.or(stock.cost);
        stock.material =
            values::material(self.material.as_deref(), self.thickness.as_ref(), units)?.completed_by(&stock.material);
        Ok(stock)
    }
}

impl<T: FromStr<Err: Display>> FromStr for Offer<T> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (what, terms) = split_terms(text);
        let what = what.parse().map_err(|error: T::Err| error.to_string())?;
        let mut offer = Self { what, count: None, cost: None, material: None, thickness: None };
        for (key, value) in terms {
            match key.trim() {
                "count" => offer.count = Some(values::count(value).map_err(|why| format!("the count: {why}"))?),
                "cost" => offer.cost = Some(values::amount(value).map_err(|why| format!("the cost: {why}"))?),
                "material" => offer.material = Some(value.to_owned()),
                "thickness" => offer.thickness = Some(value.parse()?),
                _ => return Err(format!("\"{key}\" is not one of count, cost, material and thickness")),
            }
        }
        Ok(offer)
    }
}

/// Splits only at commas before a `key=`, so that decimal commas and commas in file names stay.
fn split_terms(mut text: &str) -> (&str, Vec<(&str, &str)>) {
    let mut terms = Vec::new();
    while let Some((before, value)) = text.rsplit_once('=')
        && let Some((rest, key)) = before.rsplit_once(',')
    {
        terms.push((key, value));
        text = rest;
    }
    (text, terms)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimal_commas_do_not_split_terms() {
        let offer: Offer<Size> = "2000,5x1000,cost=99,5,count=2".parse().unwrap();
        assert_eq!(offer.what.millimetres(Units::Millimetres).x, 2000.5);
        assert_eq!((offer.count, offer.cost), (Some(2), Some(99.5)));
        assert!("10x10,price=3".parse::<Offer<Size>>().is_err());
    }
}
