//! The Stock tab: what the parts are cut from, and how close they may lie.

mod card;
mod clearances;

use super::remnant;
use crate::app::dialogs::{stock_library, which_plate};
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::{Severity, Workbench};
use crate::app::{commands, wording};
use crate::job::Stock;
use egui::{Button, Ui};

pub(super) fn show(ui: &mut Ui, bench: &mut Workbench) {
    ui.add_space(2.0);
    let job = bench.snapshot();
    if job.stock.is_empty() {
        widgets::notice(ui, Severity::Warning, "There is no stock to nest on. Add a plate, a coil or a remnant.");
    }
    if job.draws_on_library() {
        library_notice(ui, bench);
    }
    for index in 0..job.stock.len() {
        ui.push_id(index, |ui| widgets::card(ui, |ui| card::show(ui, bench, &job, index)));
    }
    ui.horizontal_wrapped(|ui| {
        ui.menu_button((Icon::Plus.atom(None), "Add stock"), |ui| add_menu(ui, bench));
        commands::STOCK_LIBRARY.short_button(ui, bench, "Library…");
        let can_compare = !bench.is_nesting() && job.drawings.iter().any(|drawing| drawing.quantity > 0);
        let compare = ui.add_enabled(can_compare, Button::new((Icon::Chart.atom(None), "Compare sizes…")));
        if compare.on_hover_text("Nests the job on each size of plate, to tell which to buy").clicked() {
            which_plate::open(bench);
        }
    });
    super::questions::notice(ui, bench);
    if job.plates.iter().any(|plate| plate.stock.is_none() && !plate.is_fixed()) {
        widgets::hint(
            ui,
            "Plates that are laid out keep their size until you nest again. One with a locked part keeps it then too.",
        );
    }
    ui.separator();
    widgets::section(ui, "Spacing and margins", true, |ui| clearances::show(ui, bench));
    widgets::section(ui, "Keeping remnants", false, |ui| {
        let mut least = job.least_remnant;
        let field = form::length(ui, "Worth keeping from", &mut least, job.units);
        if field.on_hover_text("Cut-offs are offered for remnants of at least this width and height.").changed() {
            bench.edit("Change the least remnant", |job| job.least_remnant = least);
        }
        remnant::controls(ui, bench);
    });
}

fn add_menu(ui: &mut Ui, bench: &mut Workbench) {
    let units = bench.units();
    for stock in units.usual_plates() {
        if ui.button(format!("Plate {}", stock.describe_size(units))).clicked() {
            add(bench, stock);
        }
    }
    ui.separator();
    if ui.button("Coil").clicked() {
        add(bench, units.usual_coil());
    }
    if ui.button("Remnant from a file…").on_hover_text("A saved remnant, or a drawing of its outline").clicked() {
        stock_library::choose_remnant(bench, add);
    }
}

fn add(bench: &mut Workbench, stock: Stock) {
    bench.edit("Add stock", |job| job.stock.push(stock));
}

/// Tells when the library no longer has what the job drew from it.
fn library_notice(ui: &mut Ui, bench: &mut Workbench) {
    match bench.watch_stock_library().map(|library| bench.job().library_doubt(&library)) {
        Ok(None) => {}
        Ok(Some(doubt)) => {
            widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(doubt)));
            commands::DRAW_ON_LIBRARY.short_button(ui, bench, "Draw on it again");
        }
        Err(why) => _ = widgets::notice(ui, Severity::Warning, why),
    }
}
