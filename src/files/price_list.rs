//! The shop's price list: its own file, and a table for a spreadsheet.

use super::preset_library::PresetLibrary;
use super::spreadsheet::{self, Row, Spreadsheet, inert};
use super::stored::{self, form::Form};
use super::versioned::Stored;
use super::{Cause, FileError, shared_file};
use crate::job::{Job, JobError, Material, MetalPrice, Prices, Units, typed};
use std::path::Path;

const FILE: &str = "prices.ron";

impl Stored for Prices {
    const KIND: &'static str = "price list";
    const VERSION: u32 = 1;
    const OPEN_DEPTH: usize = 3;
    type Content = stored::Prices;

    fn from_content(content: stored::Prices, _: u32) -> Result<Self, Cause> {
        let prices = content.read(Units::Millimetres);
        prices.validate()?;
        Ok(prices)
    }

    fn to_content(&self) -> stored::Prices {
        Form::write(self, Units::Millimetres)
    }
}

impl PresetLibrary {
    /// The shop's price list, which is empty until the shop has made one.
    pub(crate) fn price_list(&self) -> Result<Prices, FileError> {
        self.folder.as_ref().map_or(Ok(Prices::default()), |folder| shared_file::read(&folder.join(FILE)))
    }

    /// Returns the list as it is then.
    pub(crate) fn change_price_list(&self, change: impl FnOnce(&mut Prices)) -> Result<Prices, FileError> {
        shared_file::change(&self.file(FILE)?, |prices: &mut Prices| -> Result<(), JobError> {
            change(prices);
            prices.validate()
        })
    }

    /// A job that has prices keeps them.
    pub(crate) fn give_prices(&self, job: &mut Job) -> Result<(), FileError> {
        if job.prices == Prices::default() {
            job.prices = self.price_list()?;
        }
        Ok(())
    }
}

/// The prices that stand once in a list, each with its item and what it is for.
fn single_prices(prices: &mut Prices) -> [(&'static str, &'static str, &mut Option<f64>); 6] {
    [
        ("machine", "hour", &mut prices.per_machine_hour),
        ("loading", "plate", &mut prices.per_plate),
        ("job set-up", "job", &mut prices.per_job),
        ("drawing set-up", "drawing", &mut prices.per_drawing),
        ("markup", "%", &mut prices.markup_percent),
        ("least charge", "job", &mut prices.least_charge),
    ]
}

/// With a row of headings. The timed plates are not among them.
pub(crate) fn rows(prices: &Prices, units: Units) -> Vec<Vec<String>> {
    let mut rows =
        vec![["item", "name", &format!("thickness ({})", units.symbol()), "price", "per"].map(str::to_owned).to_vec()];
    let mut add = |item: &str, name: &str, thickness: String, price: Option<f64>, per: &str| {
        let price = price.map(|price| ((price * 1e6).round() / 1e6).to_string()).unwrap_or_default();
        rows.push(vec![item.to_owned(), inert(name), thickness, price, per.to_owned()]);
    };
    let by_weight = |price: Option<f64>| price.map(|price| price * units.kilograms());
    add("currency", &prices.currency, String::new(), None, "");
    add("any metal", "", String::new(), by_weight(prices.per_kilogram), units.weight_symbol());
    for MetalPrice { material, price, sheet } in &prices.metals {
        let thickness =
            material.given_thickness().map(|own| spreadsheet::thickness_cell(own, units)).unwrap_or_default();
        match sheet {
            Some(size) => add(
                "metal",
                material.name(),
                thickness,
                Some(*price),
                &format!("{} x {}", units.format_length(size.x), units.format_length(size.y)),
            ),
            None => add("metal", material.name(), thickness, by_weight(Some(*price)), units.weight_symbol()),
        }
    }
    add("scrap credit", "", String::new(), by_weight(prices.scrap_per_kilogram), units.weight_symbol());
    for (item, per, price) in single_prices(&mut prices.clone()) {
        add(item, "", String::new(), *price, per);
    }
    for (set, price) in &prices.gas {
        add("gas", set, String::new(), Some(*price), "hour");
    }
    for (name, price) in &prices.operations {
        add("operation", name, String::new(), Some(*price), "each");
    }
    let (head, logo) =
        (&prices.letterhead, prices.letterhead.logo.as_deref().unwrap_or(Path::new("")).to_string_lossy());
    for (item, text) in
        [("shop", head.name.as_str()), ("contact", &head.contact), ("logo", &logo), ("terms", &head.terms)]
    {
        add(item, text, String::new(), None, "");
    }
    rows
}

pub(crate) fn save_table(prices: &Prices, units: Units, path: &Path) -> Result<(), FileError> {
    spreadsheet::save(path, rows(prices, units))
}

/// The table's prices, with the timed plates and the density of `present`.
pub(crate) fn load_table(path: &Path, present: &Prices) -> Result<Prices, FileError> {
    from_table(&Spreadsheet::load(path, "item")?, present).map_err(|cause| FileError::new(path, cause))
}

pub(super) fn from_table(table: &Spreadsheet, present: &Prices) -> Result<Prices, Cause> {
    let mut prices =
        Prices { timed_plates: present.timed_plates.clone(), density: present.density, ..Prices::default() };
    table.read_rows(|row| take_row(&mut prices, &row))?;
    prices.validate()?;
    Ok(prices)
}

fn take_row(prices: &mut Prices, row: &Row) -> Result<(), String> {
    let (item, name) =
        (row.text("item").unwrap_or_default().to_lowercase(), row.text("name").unwrap_or_default().to_owned());
    let (price, per) = (row.number("price")?, row.text("per").unwrap_or_default().to_lowercase());
    if price.is_some_and(|price| price < 0.0) {
        return Err("a price must not be negative".to_owned());
    }
    let needed = || price.ok_or("it has no price");
    let kilograms = || match per.as_str() {
        "kg" => Ok(1.0),
        "lb" | "lbs" | "pound" => Ok(Units::Inches.kilograms()),
        "cwt" => Ok(100.0 * Units::Inches.kilograms()),
        _ => Err("\"per\" must be kg, lb, cwt, or for a metal the size of a sheet, such as 120 x 60".to_owned()),
    };
    let by_weight = || price.map(|price| kilograms().map(|weight| price / weight)).transpose();
    match item.as_str() {
        "currency" => prices.currency = name,
        "shop" => prices.letterhead.name = name,
        "contact" => prices.letterhead.contact = name,
        "terms" => prices.letterhead.terms = name,
        "logo" => prices.letterhead.logo = row.text("name").map(Into::into),
        "any metal" => prices.per_kilogram = by_weight()?,
        "scrap credit" => prices.scrap_per_kilogram = by_weight()?,
        "gas" => drop(prices.gas.insert(name, needed()?)),
        "operation" => drop(prices.operations.insert(name, needed()?)),
        "metal" => {
            let units = row.units("thickness");
            let material = Material::from_input(&name, row.thickness()?, units.clone().unwrap_or_default())
                .map_err(|error| error.to_string())?;
            let side = |text: &str| typed::length(text, units.clone()?).map_err(|error| error.to_string());
            prices.metals.push(match per.split_once(['x', '×']) {
                Some(_) if material.given_thickness().is_none() => {
                    return Err("a price by the sheet needs a thickness".to_owned());
                }
                Some((length, width)) => {
                    MetalPrice { material, price: needed()?, sheet: Some([side(length)?, side(width)?].into()) }
                }
                None => MetalPrice { material, price: needed()? / kilograms()?, sheet: None },
            });
        }
        _ => {
            let found = single_prices(prices).into_iter().find(|(own, ..)| *own == item);
            let (_, usual, own) = found.ok_or_else(|| format!("\"{item}\" is no item of a price list"))?;
            if usual == "hour" && !["", "hour", "hr", "h"].contains(&per.as_str()) {
                return Err("the machine's price must be for an hour".to_owned());
            }
            *own = price;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frozen_list_opens_and_comes_back_from_a_spreadsheet() {
        let prices: Prices = super::super::versioned::parse(include_str!("../../tests/frozen/prices-1.ron")).unwrap();
        assert_eq!((prices.metals.len(), prices.operations["bend"], prices.timed_plates[0].pierces), (2, 0.75, 200));
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("prices.csv");
        for units in [Units::Millimetres, Units::Inches] {
            save_table(&prices, units, &path).unwrap();
            assert!(std::fs::read_to_string(&path).unwrap().contains("'=Laser & Son"));
            assert_eq!(rows(&load_table(&path, &prices).unwrap(), units), rows(&prices, units));
        }
        std::fs::write(&path, "Item;Name;Price;Per\nmetal;A36;$0,65;lb\nmetal;304;-1;lb\nmetal;5052;;lb\n").unwrap();
        let error = load_table(&path, &prices).unwrap_err().to_string();
        assert!(
            !error.contains("row 2")
                && error.contains("row 3: a price must not")
                && error.contains("row 4: it has no price"),
            "{error}"
        );
    }
}
