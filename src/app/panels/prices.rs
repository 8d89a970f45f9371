//! The fields for the shop's prices. Each changes the job itself.

use crate::app::widgets::form;
use crate::app::workbench::Workbench;
use crate::job::{Prices, Units};
use egui::{Response, Ui};

const CHANGE: &str = "Change the prices";

pub(crate) fn currency(ui: &mut Ui, bench: &mut Workbench) {
    let mut currency = bench.job().prices.currency.clone();
    if form::text(ui, "Currency", &mut currency, "such as EUR").changed() {
        bench.edit(CHANGE, |job| job.prices.currency = currency);
    }
}

/// Typed in the job's unit of weight.
pub(crate) fn plate(ui: &mut Ui, bench: &mut Workbench) -> Response {
    let units = bench.units();
    let mut by_weight = bench.job().prices.per_kilogram.map(|price| price * units.kilograms());
    let field = price(ui, bench, &format!("Plate, per {}", units.weight_symbol()), &mut by_weight);
    if field.changed() {
        bench.edit(CHANGE, |job| job.prices.per_kilogram = by_weight.map(|price| price / units.kilograms()));
    }
    field
}

pub(crate) fn machine(ui: &mut Ui, bench: &mut Workbench) {
    let mut per_hour = bench.job().prices.per_machine_hour;
    if price(ui, bench, "Machine, per hour", &mut per_hour).changed() {
        bench.edit(CHANGE, |job| job.prices.per_machine_hour = per_hour);
    }
}

pub(crate) fn density(ui: &mut Ui, bench: &mut Workbench) {
    let (symbol, one) = if bench.units() == Units::Inches { ("lb/in³", 27.679_905) } else { ("g/cm³", 1.0) };
    let (mut density, most) =
        (bench.job().prices.density.map(|own| own / one), (Prices::HIGHEST_DENSITY / one * 10.0).floor() / 10.0);
    if form::optional_number(ui, "Density", &mut density, symbol, 0.01..=most, "by the material's name").changed() {
        bench.edit(CHANGE, |job| job.prices.density = density.map(|own| own * one));
    }
}

fn price(ui: &mut Ui, bench: &Workbench, label: &str, value: &mut Option<f64>) -> Response {
    form::row(ui, label, |ui| form::price_field(ui, label, value, &bench.job().prices.currency, "not set"))
}
