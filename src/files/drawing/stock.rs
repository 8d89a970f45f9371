//! Stock that is given by a drawing.

use super::sketch::Sketch;
use crate::files::{Cause, FileError, ImportOptions, Place, Warning, WarningKind, file_stem};
use crate::geometry::{Pose, Region, SortByNumber};
use crate::job::{ReadingRules, Stock, StockShape};
use std::path::Path;

/// Reads a drawing's largest outline, with its holes, as one plate of stock.
pub(crate) fn read_remnant(path: &Path, options: &ImportOptions) -> Result<(Stock, Vec<Warning>), FileError> {
    let rules = ReadingRules { as_drawn: true, red_stock: false, mends: Vec::new(), ..options.rules.clone() };
    let mut reading = super::read(path, &rules)?;
    reading.require_parts()?;
    let regions = &mut reading.picture.regions;
    regions.sort_by_number(|region| -region.outline.signed_area());
    for other in &regions[1..] {
        let place = Place::Point(other.bounds().centre());
        reading.warnings.push(Warning { path: path.to_owned(), place, kind: WarningKind::BesideRemnant });
    }
    let name = file_stem(path);
    Ok((Stock { name, ..one_plate(&regions[0]) }, reading.warnings))
}

/// Takes the first red polyline out of the sketch.
pub(super) fn take_red_polyline(sketch: &mut Sketch, rules: &ReadingRules) -> Result<Stock, Cause> {
    let place =
        sketch.strokes.iter().position(|stroke| stroke.is_polyline && sketch.styles[stroke.style].colour == "red");
    let place = place.ok_or_else(|| Cause::Unusable("there is no red polyline to take as the stock".to_owned()))?;
    let region = super::cleanup::enclosed(&sketch.strokes.remove(place), rules, &mut sketch.findings)?;
    region
        .as_ref()
        .map(one_plate)
        .ok_or_else(|| Cause::Unusable("the first red polyline is no closed outline".to_owned()))
}

fn one_plate(region: &Region) -> Stock {
    Stock { count: Some(1), ..Stock::new(StockShape::of(region.placed(&Pose::at(-region.bounds().min)))) }
}

impl StockShape {
    /// A rectangle where the region is one, with its corner at the origin.
    pub(in crate::files) fn of(region: Region) -> Self {
        let bounds = region.bounds();
        if bounds.min.length() == 0.0 && region.fills_its_box() {
            Self::Rectangle { width: bounds.width(), height: bounds.height() }
        } else {
            Self::Outline(region.into())
        }
    }
}
