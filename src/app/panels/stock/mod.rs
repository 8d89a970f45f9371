//! The Stock tab: what the parts are cut from, and how close they may lie.

mod card;
mod clearances;

use super::remnant;
use crate::app::dialogs::FileRequest;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Severity, Workbench};
use crate::files::{self, ImportOptions, REMNANT_EXTENSION};
use crate::job::{Stock, StockShape, Units};
use egui::Ui;

pub(super) fn show(ui: &mut Ui, bench: &mut Workbench) {
    ui.add_space(2.0);
    let job = bench.snapshot();
    if job.stock.is_empty() {
        widgets::notice(ui, Severity::Warning, "There is no stock to nest on. Add a plate, a coil or a remnant.");
    }
    for index in 0..job.stock.len() {
        ui.push_id(index, |ui| widgets::card(ui, |ui| card::show(ui, bench, &job, index)));
    }
    ui.menu_button((Icon::Plus.atom(None), "Add stock"), |ui| add_menu(ui, bench));
    if let Some(doubt) = job.material_doubt() {
        widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(doubt)));
    }
    if job.plates.iter().any(|plate| plate.stock.is_none()) {
        widgets::hint(ui, "Plates that are laid out keep their size until you nest again.");
    }
    ui.separator();
    widgets::section(ui, "Spacing and margins", true, |ui| clearances::show(ui, bench));
    widgets::section(ui, "Keeping remnants", false, |ui| {
        let mut least = job.least_remnant;
        let field = form::length(ui, "Worth keeping from", &mut least, job.units);
        if field.on_hover_text("A cut-off is offered when it frees at least this width and height.").changed() {
            bench.edit("Change the least remnant", |job| job.least_remnant = least);
        }
        remnant::controls(ui, bench);
    });
}

fn add_menu(ui: &mut Ui, bench: &mut Workbench) {
    let units = bench.units();
    let (sizes, coil) = match units {
        Units::Millimetres => ([(2000.0, 1000.0), (2500.0, 1250.0), (3000.0, 1500.0), (4000.0, 2000.0)], 1250.0),
        Units::Inches => ([(96.0, 48.0), (120.0, 48.0), (120.0, 60.0), (144.0, 72.0)], 48.0),
    };
    for (width, height) in sizes {
        if ui.button(format!("Plate {width} × {height} {}", units.symbol())).clicked() {
            add(bench, Stock::rectangle(width * units.millimetres(), height * units.millimetres()));
        }
    }
    ui.separator();
    if ui.button("Coil").clicked() {
        add(bench, Stock::new(StockShape::Coil { height: coil * units.millimetres() }));
    }
    if ui.button("Remnant from a file…").on_hover_text("A saved remnant, or a drawing of its outline").clicked() {
        choose_remnant(bench);
    }
}

fn add(bench: &mut Workbench, stock: Stock) {
    bench.edit("Add stock", |job| job.stock.push(stock));
}

fn choose_remnant(bench: &mut Workbench) {
    let request = FileRequest::open("Choose a remnant", "Remnants and drawings", &[REMNANT_EXTENSION, "dxf", "svg"]);
    bench.choose_file(request, |bench, path| {
        let read = move |_: &_| files::load_remnant(&path, &ImportOptions::default());
        bench.spawn("Reading the remnant", read, |bench, read| match read {
            Ok((stock, warnings)) => {
                warnings.iter().for_each(|warning| bench.warn(warning));
                add(bench, stock);
            }
            Err(error) => bench.fail(format!("Could not read {error}")),
        });
    });
}
