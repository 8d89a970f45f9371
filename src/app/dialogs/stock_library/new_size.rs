//! The form for a delivery of plates.

use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::Workbench;
use crate::job::{Job, Material, Prices, Stock};
use egui::Ui;

pub(super) struct NewSize {
    pub material: Material,
    length: f64,
    width: f64,
    count: Option<u32>,
    cost: Option<f64>,
}

impl NewSize {
    /// Filled in for the material in hand.
    pub(super) fn new(bench: &Workbench) -> Self {
        let [.., usual, _] = bench.units().usual_plates();
        let size = usual.region(1.0).bounds();
        Self { material: bench.material_in_hand(), length: size.width(), width: size.height(), count: None, cost: None }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, job: &Job) {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 16.0;
            ui.columns_const(|[first, second, third]| {
                form::material(first, &mut self.material, job.units, ["not named", "not set"]);
                form::length(second, "Length (X)", &mut self.length, job.units);
                form::length(second, "Width (Y)", &mut self.width, job.units);
                form::optional_number(third, "How many", &mut self.count, "", 0..=Job::MOST_PARTS, "not counted");
                let (currency, range) = (&job.prices.currency, 0.0..=Prices::HIGHEST);
                form::optional_number(third, "Cost of one", &mut self.cost, currency, range, "not set");
            });
        });
    }

    /// Returns the stock to add.
    pub(super) fn button(&self, ui: &mut Ui) -> Option<Stock> {
        let tip = "If the size is listed already, its count goes up";
        widgets::button(ui, Icon::Plus, "Add these plates").on_hover_text(tip).clicked().then(|| Stock {
            material: self.material.clone(),
            count: self.count,
            cost: self.cost,
            ..Stock::rectangle(self.length, self.width)
        })
    }
}
