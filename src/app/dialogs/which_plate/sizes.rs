//! The sizes to try beside the job's own: the usual ones, and those that the user names.

use crate::app::widgets::{self, Icon, form};
use crate::job::{Job, Prices, Stock, Units};
use egui::Ui;

pub(super) struct FurtherSizes {
    /// Each with whether it is ticked.
    listed: Vec<(Stock, bool)>,
    /// Of the size that is being typed.
    length: Option<f64>,
    width: Option<f64>,
    cost: Option<f64>,
}

impl FurtherSizes {
    pub(super) fn new(units: Units) -> Self {
        Self { listed: units.usual_plates().map(|stock| (stock, true)).into(), length: None, width: None, cost: None }
    }

    pub(super) fn ticked(&self) -> Vec<Stock> {
        self.listed.iter().filter(|(_, is_ticked)| *is_ticked).map(|(stock, _)| stock.clone()).collect()
    }

    pub(super) fn show(&mut self, ui: &mut Ui, job: &Job) {
        ui.horizontal_wrapped(|ui| {
            for (stock, is_ticked) in &mut self.listed {
                let cost = stock.cost.map(|cost| format!(" at {}", job.prices.format(cost))).unwrap_or_default();
                ui.checkbox(is_ticked, stock.describe_size(job.units) + &cost);
            }
        });
        ui.columns_const(|[first, second, third, fourth]| {
            form::optional_length(first, "Length", &mut self.length, job.units, "X");
            form::optional_length(second, "Width", &mut self.width, job.units, "Y");
            form::optional_number(third, "Cost", &mut self.cost, "", 0.0..=Prices::HIGHEST, "of one");
            let size = self.length.zip(self.width).filter(|&(length, width)| length > 0.0 && width > 0.0);
            let add = fourth.add_enabled_ui(size.is_some(), |ui| widgets::button(ui, Icon::Plus, "Add this size"));
            if let Some((length, width)) = size
                && add.inner.clicked()
            {
                let stock = Stock { cost: self.cost, ..Stock::rectangle(length, width) };
                self.listed.retain(|(known, _)| known.shape != stock.shape);
                self.listed.push((stock, true));
                (self.length, self.width, self.cost) = (None, None, None);
            }
        });
    }
}
