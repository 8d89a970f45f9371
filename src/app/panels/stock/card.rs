//! One kind of stock. Its size and count are in view, and the rest folds away.

use crate::app::canvas;
use crate::app::paint::Viewport;
use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::Workbench;
use crate::geometry::Bounds;
use crate::job::{Job, Plate, Prices, Stock, StockShape, Units};
use egui::{Sense, Ui, vec2};
use std::sync::Arc;

pub(super) fn show(ui: &mut Ui, bench: &mut Workbench, job: &Job, index: usize) {
    let (mut stock, units) = (job.stock[index].clone(), job.units);
    let used = job.plates.iter().filter(|plate| plate.stock == Some(index)).count();
    let (kind, cost) = match stock.shape {
        StockShape::Rectangle { .. } => ("Plate", "Cost of one"),
        StockShape::Coil { .. } => ("Coil", "Cost per metre"),
        StockShape::Outline(_) => ("Remnant", "Cost"),
    };
    let material = stock.material.describe(units);
    let title = if material.is_empty() { kind.to_owned() } else { format!("{kind}: {material}") };
    let is_removed = widgets::title_row(ui, &title, (used > 0).then(|| format!("{used} used")), "Remove this stock");

    if let Some(number) = stock.library_number {
        widgets::hint(ui, format!("No. {number} of the library"));
    }
    size(ui, bench, &mut stock, units);
    if !matches!(stock.shape, StockShape::Coil { .. }) {
        form::optional_number(ui, "On hand", &mut stock.count, "", 0..=Job::MOST_PARTS, "as needed");
    }
    widgets::section(ui, "Material, cost and clamps", false, |ui| {
        form::material(ui, &mut stock.material, units, ["any"; 2]);
        form::optional_number(ui, cost, &mut stock.cost, &job.prices.currency, 0.0..=Prices::HIGHEST, "not set")
            .on_hover_text("When all stock has a cost, nesting spends the least money; otherwise, the least area.");
        clamps(ui, &mut stock.clamps, units);
    });

    if is_removed {
        bench.edit("Remove stock", |job| job.remove_stock(index));
    } else if stock != job.stock[index] {
        bench.edit("Change the stock", |job| job.change_stock(index, stock));
    }
}

fn size(ui: &mut Ui, bench: &Workbench, stock: &mut Stock, units: Units) {
    match &mut stock.shape {
        StockShape::Rectangle { width, height } => {
            form::length(ui, "Length (X)", width, units);
            form::length(ui, "Width (Y)", height, units);
        }
        StockShape::Coil { height } => {
            form::length(ui, "Width (Y)", height, units).on_hover_text("The coil is as long as the parts need.");
        }
        StockShape::Outline(region) => {
            let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 64.0), Sense::hover());
            let plate = Plate { shape: Arc::clone(region), ..Plate::default() };
            let viewport = Viewport::fitting(rect, region.bounds(), 1.0);
            ui.painter().add(canvas::plate_mesh(bench, &plate, viewport, Palette::of(ui)));
            widgets::figure(ui, &stock.name, units.format_size(region.bounds()));
        }
    }
}

fn clamps(ui: &mut Ui, zones: &mut Vec<Bounds>, units: Units) {
    let mut number = 0;
    zones.retain_mut(|zone| {
        number += 1;
        !ui.push_id(number, |ui| clamp(ui, number, zone, units)).inner
    });
    if widgets::button(ui, Icon::Plus, "Add a clamp")
        .on_hover_text("A zone that parts and the head keep out of")
        .clicked()
    {
        zones.push(units.next_clamp(zones.last().copied()));
    }
}

/// Returns whether the clamp is to go.
fn clamp(ui: &mut Ui, number: usize, zone: &mut Bounds, units: Units) -> bool {
    let is_removed = widgets::title_row(ui, &format!("Clamp {number}"), None, "Remove this clamp");
    let (mut corner, mut size) = (zone.min, zone.max - zone.min);
    let fields = form::coordinate(ui, "From the left", &mut corner.x, units)
        | form::coordinate(ui, "From the bottom", &mut corner.y, units)
        | form::length(ui, "Size along X", &mut size.x, units)
        | form::length(ui, "Size along Y", &mut size.y, units);
    if fields.changed() {
        *zone = Bounds { min: corner, max: corner + size };
    }
    is_removed
}
