//! The bottom line: what the tool does, what is being worked on, and where the pointer is.

use crate::app::import::IMPORTING;
use crate::app::workbench::Workbench;
use egui::{Align, Label, Layout, ProgressBar, RichText, Spinner, Ui};

pub(crate) const HEIGHT: f32 = 26.0;

pub(crate) fn show(ui: &mut Ui, bench: &Workbench, hint: &str, readout: Option<&str>) {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if let Some(readout) = readout {
            ui.add(Label::new(RichText::new(readout).small()).truncate());
            ui.add_space(12.0);
        }
        for task in bench.background() {
            if task.name == IMPORTING && ui.small_button("Cancel").clicked() {
                task.progress.stop.stop();
            }
            match task.progress.steps() {
                Some((done, total)) => {
                    ui.add(ProgressBar::new(done as f32 / total.max(1) as f32).desired_width(90.0).desired_height(6.0))
                }
                None => ui.add(Spinner::new().size(12.0)),
            };
            ui.small(format!("{}…", task.name));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(RichText::new(hint).small().weak()).truncate())
        });
    });
}
