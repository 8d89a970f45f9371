//! Nests the job on each stock size, to tell which plate to buy.

mod results;
mod sizes;

use crate::app::panels::prices;
use crate::app::settings::NestSettings;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::{BackgroundTask, Dialog, Flow, Severity, Workbench};
use crate::job::{JobError, counted};
use crate::nesting::{self, NestOptions, StockComparison};
use egui::Ui;
use sizes::FurtherSizes;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

const DEFAULT_SECS: f64 = 10.0;

struct WhichPlate {
    sizes: FurtherSizes,
    secs: f64,
    run: Option<Run>,
    comparisons: Vec<StockComparison>,
    /// The revision that the figures hold for. Any edit but taking a size makes them stale.
    revision: u64,
    trouble: Option<String>,
}

/// Dropping it stops the work.
struct Run {
    task: BackgroundTask<Result<(), JobError>>,
    so_far: Receiver<Vec<StockComparison>>,
}

pub(crate) fn open(bench: &mut Workbench) {
    bench.open_dialog(WhichPlate {
        sizes: FurtherSizes::new(bench.units()),
        secs: DEFAULT_SECS,
        run: None,
        comparisons: Vec::new(),
        revision: bench.revision(),
        trouble: None,
    });
}

impl WhichPlate {
    fn start(&mut self, bench: &Workbench) {
        let (job, further, (sender, so_far)) = (bench.snapshot(), self.sizes.ticked(), channel());
        let options =
            NestOptions { time: Some(Duration::from_secs_f64(self.secs)), ..bench.settings.nesting.options() };
        let task = BackgroundTask::start(&bench.context, move |progress| {
            let options = NestOptions { stop: progress.stop.clone(), ..options };
            let report = |comparisons: &[StockComparison]| {
                if sender.send(comparisons.to_vec()).is_ok() {
                    progress.wake_window();
                }
            };
            nesting::compare_stock(&job, &further, &options, report).map(drop)
        });
        (self.run, self.trouble) = (Some(Run { task, so_far }), None);
        self.comparisons.clear();
    }

    fn poll(&mut self, bench: &Workbench) {
        if std::mem::replace(&mut self.revision, bench.revision()) != bench.revision() {
            (self.run, self.comparisons) = (None, Vec::new());
        }
        let Some(run) = &self.run else { return };
        let outcome = run.task.poll();
        if let Some(latest) = run.so_far.try_iter().last() {
            self.comparisons = latest;
        }
        if let Some(outcome) = outcome {
            self.run = None;
            self.trouble = outcome.and_then(|compared| compared.map_err(|error| error.to_string())).err();
        }
    }

    fn terms(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        ui.columns_const(|[left, right]| {
            prices::plate(left, bench).on_hover_text("For sizes that have no cost of their own");
            form::number(right, "Time in all", &mut self.secs, "s", NestSettings::SECONDS)
                .on_hover_text("All sizes share it. With more time, a size may need a plate less.");
        });
    }

    fn show_results(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        for (index, comparison) in self.comparisons.iter().enumerate() {
            ui.separator();
            if let Some(trial) = ui.push_id(index, |ui| results::show(ui, bench.job(), comparison)).inner {
                let size = comparison.label(trial, bench.job());
                bench.edit("Take a stock size", |job| job.take_stock(&comparison.material, trial.stock.clone()));
                bench.inform(format!("Took {size} as stock. Nest again to use it."));
                self.revision = bench.revision();
            }
        }
    }
}

impl Dialog for WhichPlate {
    fn title(&self) -> String {
        "Which plate to buy".to_owned()
    }

    fn width(&self) -> f32 {
        720.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        ui.add_enabled_ui(self.run.is_none(), |ui| {
            widgets::hint(ui, "Each material is nested on each of the job's own sizes, and on those ticked here.");
            ui.spacing_mut().item_spacing.x = 16.0;
            self.sizes.show(ui, bench.job());
            self.terms(ui, bench);
        });
        self.poll(bench);
        if let Some(why) = &self.trouble {
            widgets::notice(ui, Severity::Error, format!("The comparison failed: {why}."));
        }
        let untried = counted(self.comparisons.iter().map(|comparison| comparison.untried).sum(), "size");
        widgets::button_row(ui, |ui| {
            if self.run.is_some() {
                if widgets::primary_button(ui, Some(Icon::Stop), "Stop comparing").clicked() {
                    self.run = None;
                }
                ui.weak(format!("Nesting… {untried} to go"));
                return;
            }
            if widgets::primary_button(ui, Some(Icon::Chart), "Compare").clicked() {
                self.start(bench);
            }
            if self.comparisons.iter().any(|comparison| comparison.untried > 0) {
                ui.weak(format!("Stopped with {untried} untried"));
            }
        });
        self.show_results(ui, bench);
        Flow::Stay
    }
}
