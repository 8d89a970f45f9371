//! The flags of `nest` that say what the parts are cut from.

use crate::cli::values::{self, Length, Size, Thickness, Zone};
use crate::cli::{Failure, import_choices, output};
use crate::files::{self, ImportOptions};
use crate::job::{Job, Stock, StockShape, Units};
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

#[derive(clap::Args)]
#[command(next_help_heading = "Stock")]
pub(super) struct StockArguments {
    /// A plate size, X by Y; repeat it for several [default: the job's stock, or 3000x1500 mm]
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
    /// Draw on the stock library for the job's materials, remnants first
    #[arg(long)]
    library: bool,
    /// Add this entry of the stock library to the job's stock; repeat it for several
    #[arg(long, value_name = "N")]
    library_entry: Vec<u32>,
    /// A zone that parts keep out of, on all stock, such as 120x60@400,0; repeat it for several
    #[arg(long, value_name = "XxY@X,Y")]
    clamp: Vec<Zone>,
    /// The least distance between parts, of every material [default: that of each one's parameter set]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    spacing: Option<Length>,
    /// The margin on all four sides [default: the job's, or 10 mm]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge: Option<Length>,
    /// The margin at the left, in place of --edge
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge_left: Option<Length>,
    /// The margin at the right
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge_right: Option<Length>,
    /// The margin at the bottom
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge_bottom: Option<Length>,
    /// The margin at the top
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    edge_top: Option<Length>,
}

impl StockArguments {
    pub(super) fn apply(&self, job: &mut Job, reading: &ImportOptions) -> Result<(), Failure> {
        let units = job.units;
        let offered = offered(&self.plate, &self.coil, &self.remnant, units, reading)?;
        if !offered.is_empty() {
            job.replace_stock(offered);
        }
        self.draw_on_library(job)?;
        if !self.clamp.is_empty() {
            let zones: Vec<_> = self.clamp.iter().map(|zone| zone.millimetres(units)).collect();
            let on_plates = job.plates.iter_mut().map(|plate| &mut plate.clamps);
            for clamps in job.stock.iter_mut().map(|stock| &mut stock.clamps).chain(on_plates) {
                clamps.clone_from(&zones);
            }
        }
        for (given, value) in [
            (self.edge_left.as_ref().or(self.edge.as_ref()), &mut job.margins.left),
            (self.edge_right.as_ref().or(self.edge.as_ref()), &mut job.margins.right),
            (self.edge_bottom.as_ref().or(self.edge.as_ref()), &mut job.margins.bottom),
            (self.edge_top.as_ref().or(self.edge.as_ref()), &mut job.margins.top),
        ] {
            *value = given.map_or(*value, |length| length.millimetres(units));
        }
        Ok(())
    }

    /// Once each material has its set, as it holds for all of them.
    pub(super) fn apply_spacing(&self, job: &mut Job) {
        if let Some(spacing) = &self.spacing {
            job.set_spacing(spacing.millimetres(job.units));
        }
    }

    /// Whether any flag gives a size, a spacing or a margin.
    pub(super) fn gives_values(&self) -> bool {
        let lengths = [&self.spacing, &self.edge, &self.edge_left, &self.edge_right, &self.edge_bottom, &self.edge_top];
        lengths.iter().any(|length| length.is_some()) || self.offers_stock()
    }

    fn offers_stock(&self) -> bool {
        !(self.plate.is_empty() && self.coil.is_empty() && self.remnant.is_empty())
    }

    fn draw_on_library(&self, job: &mut Job) -> Result<(), Failure> {
        let is_asked = self.library || !self.library_entry.is_empty();
        if !is_asked && !job.draws_on_library() {
            return Ok(());
        }
        let mut library = match crate::cli::stock::file().and_then(|file| file.read()) {
            Ok(library) => library,
            Err(error) if is_asked => return Err(error.into()),
            Err(error) => {
                output::warn(format!("the job's stock could not be held against the library: {error}"));
                return Ok(());
            }
        };
        for &number in &self.library_entry {
            let entry = library.entry_mut(number).map_err(Failure::usage)?;
            if entry.count == Some(0) {
                return Err(Failure::new(format!("none of {} is left", entry.describe_entry(job.units))));
            }
            job.draw_entry(entry);
        }
        if self.library
            && let Some(lack) = job.draw_on(&library, self.offers_stock())
        {
            output::warn(lack);
        }
        if let Some(doubt) = job.library_doubt(&library) {
            output::warn(format!("{doubt}; --library brings the job up to date"));
        }
        Ok(())
    }
}

pub(in crate::cli) fn offered(
    plates: &[Offer<Size>],
    coils: &[Offer<Length>],
    remnants: &[Offer<PathBuf>],
    units: Units,
    reading: &ImportOptions,
) -> Result<Vec<Stock>, Failure> {
    let mut stock = Vec::new();
    for offer in remnants {
        let (remnant, warnings) = files::load_remnant(&offer.what, reading)?;
        import_choices::print_warnings(&warnings);
        stock.push(offer.on_its_terms(remnant, units)?);
    }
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
pub(in crate::cli) struct Offer<T> {
    pub what: T,
    count: Option<u32>,
    cost: Option<f64>,
    material: Option<String>,
    thickness: Option<Thickness>,
}

impl<T> Offer<T> {
    pub(super) fn on_its_terms(&self, mut stock: Stock, units: Units) -> Result<Stock, Failure> {
        stock.count = self.count.or(stock.count);
        stock.cost = self.cost.or(stock.cost);
        if let Some(name) = &self.material {
            stock.material.name.clone_from(name);
        }
        if let Some(thickness) = &self.thickness {
            stock.material.thickness = Some(thickness.millimetres(units, &stock.material.name)?);
        }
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
                "count" => offer.count = Some(value.parse().map_err(|_| "the count must be a whole number")?),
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
