//! The stock library as text and as JSON.

use crate::cli::output;
use crate::geometry::Contour;
use crate::job::{Stock, StockLibrary, StockShape, Units};
use serde_json::{Value, json};

/// Outlines stay this near to their arcs.
const FLATNESS: f64 = 0.005;

pub(super) fn print(library: &StockLibrary, units: Units) {
    let listed = library.listed();
    if listed.is_empty() {
        output::say("The stock library is empty; add to it with `nestwright stock add`");
    }
    for entry in listed {
        let held = entry.library_number.and_then(|number| library.describe_reservations(number));
        output::say(line(entry, units) + &held.map(|held| format!("; {held}")).unwrap_or_default());
    }
}

/// `Steel, 3 mm: no. 1 (3000 × 1500 mm), 4 on hand, at 180.00`.
pub(super) fn line(entry: &Stock, units: Units) -> String {
    let material =
        if entry.material.is_unnamed() { "No named material".into() } else { entry.material.describe(units) };
    let mut terms = vec![entry.describe_entry(units)];
    terms.push(entry.count.map_or("not counted".to_owned(), |count| format!("{count} on hand")));
    terms.extend(entry.cost.map(|cost| format!("at {cost:.2}")));
    let origin = if entry.name.is_empty() { String::new() } else { format!(". {}", entry.name) };
    format!("{material}: {}{origin}", terms.join(", "))
}

pub(super) fn as_json(library: &StockLibrary, units: Units) -> Value {
    let length = |millimetres: f64| (millimetres / units.millimetres() * 1e4).round() / 1e4;
    let ring =
        |contour: &Contour| Vec::from_iter(contour.flattened(FLATNESS).iter().map(|at| [at.x, at.y].map(length)));
    let entry = |stock: &Stock| {
        let region = stock.region(1.0);
        let (kind, along) = match stock.shape {
            StockShape::Rectangle { width, .. } => ("plate", Some(width)),
            StockShape::Coil { .. } => ("coil", None),
            StockShape::Outline(_) => ("remnant", Some(region.bounds().width())),
        };
        json!({
            "number": stock.library_number,
            "kind": kind,
            "name": stock.name,
            "material": stock.material.name(),
            "thickness": stock.material.thickness().map(length),
            "length": along.map(length),
            "width": length(region.bounds().height()),
            "count": stock.count,
            "reserved": stock.library_number.map(|number| library.reserved(number, None)),
            "cost": stock.cost,
            "outline": stock.is_remnant().then(|| ring(&region.outline)),
            "holes": Vec::from_iter(region.holes.iter().map(ring)),
        })
    };
    json!({"units": units.symbol(), "stock": Vec::from_iter(library.listed().into_iter().map(entry))})
}
