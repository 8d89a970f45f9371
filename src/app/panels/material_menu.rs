//! The list of materials: those of the job, and those that a parameter set cuts.

use crate::app::widgets;
use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::files::processes::offers::Offer;
use crate::job::Material;
use egui::{Button, Popup, Response, ScrollArea, Ui, vec2};
use std::sync::Arc;

const WIDTH: f32 = 340.0;

struct Choices {
    in_job: Vec<Material>,
    offers: Vec<Offer>,
}

/// Opens under `button`. Returns the material that was clicked.
pub(super) fn show(button: &Response, bench: &Workbench) -> Option<Material> {
    let id = egui::Id::unique("materials on offer");
    // The sets are read from the disk once each time that it opens.
    if button.clicked() {
        let job = bench.job();
        let choices = Choices { in_job: job.named_materials(), offers: bench.library().sets().offers(job) };
        button.ctx.data_mut(|data| data.insert_temp(id, Arc::new(choices)));
    }
    let shown = Popup::menu(button).width(WIDTH).style(egui::style::StyleModifier::default()).show(|ui| {
        let choices: Arc<Choices> = ui.data(|data| data.get_temp(id))?;
        let height = 0.6 * ui.ctx().content_rect().height();
        ui.set_width(WIDTH);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| list(ui, bench, &choices))
            .inner
    });
    shown?.inner
}

fn list(ui: &mut Ui, bench: &Workbench, choices: &Choices) -> Option<Material> {
    let mut picked = None;
    ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
    let mut group = |ui: &mut Ui, title: &str, materials: Vec<(String, &Material)>| {
        widgets::heading(ui, title);
        ui.horizontal_wrapped(|ui| {
            for (label, material) in materials {
                let button = Button::new(label).min_size(vec2(38.0, 0.0)).wrap_mode(egui::TextWrapMode::Extend);
                if ui.add(button).accessible_name(wording::material(material, bench.units())).clicked() {
                    picked = Some(material.clone());
                }
            }
        });
    };
    let unnamed = Material::default();
    let in_job = choices.in_job.iter().chain([&unnamed]);
    group(
        ui,
        "In this job",
        in_job.map(|each| (format!("{:.44}", wording::material(each, bench.units())), each)).collect(),
    );
    for offers in choices.offers.chunk_by(|a, b| a.material.name == b.material.name) {
        let title = format!("{} ({})", offers[0].material.name, bench.units().symbol());
        group(ui, &title, offers.iter().map(|offer| (offer.size.clone(), &offer.material)).collect());
    }
    picked
}
