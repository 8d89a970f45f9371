//! The list of materials: those of the job, those of the stock library, and those that a parameter set cuts.

use crate::app::workbench::Workbench;
use crate::app::{widgets, wording};
use crate::job::{Material, Stock, Thickness};
use egui::{Button, Popup, Response, ScrollArea, Ui, vec2};

const WIDTH: f32 = 340.0;

/// What was clicked.
pub(super) enum Pick {
    Material(Material),
    /// One size of a metal, which leaves a grade its name.
    Size(Material),
}

impl Pick {
    /// What takes the place of `present`.
    pub(super) fn for_material(&self, present: &Material) -> Material {
        match self {
            Self::Material(material) => material.clone(),
            Self::Size(offer) => present.resized_to(offer),
        }
    }
}

struct Choices {
    /// The materials of the shop's set-up, without those of the job.
    usual: Vec<Material>,
    in_job: Vec<Material>,
    /// Without those of the job.
    in_stock: Vec<Material>,
    offers: Vec<Material>,
}

impl Choices {
    /// A library that cannot be read adds nothing. Its own dialog says why.
    fn read(bench: &mut Workbench) -> Self {
        let (in_job, mut in_stock) = (bench.job().named_materials(), Vec::<Material>::new());
        for Stock { material, .. } in bench.read_stock_library().unwrap_or_default().listed() {
            if !material.is_unnamed() && !in_job.iter().chain(&in_stock).any(|known| known.is_same(material)) {
                in_stock.push(material.clone());
            }
        }
        let mut usual = bench.settings.materials.clone();
        usual.retain(|own| !in_job.iter().any(|known| known.is_same(own)));
        Self { usual, in_job, in_stock, offers: bench.library().shop().offers(bench.job()) }
    }
}

/// Opens under `button`. Returns the material that was clicked.
pub(super) fn show(button: &Response, bench: &mut Workbench) -> Option<Pick> {
    let shown = Popup::menu(button).width(WIDTH).style(egui::style::StyleModifier::default()).show(|ui| {
        let choices = widgets::kept_while_shown(ui, "materials", || Choices::read(bench));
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

fn list(ui: &mut Ui, bench: &Workbench, choices: &Choices) -> Option<Pick> {
    let mut picked = None;
    ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
    let mut group = |ui: &mut Ui, title: &str, materials: Vec<(String, &Material)>, pick: fn(Material) -> Pick| {
        widgets::heading(ui, title);
        ui.horizontal_wrapped(|ui| {
            for (label, material) in materials {
                let button = Button::new(label).min_size(vec2(38.0, 0.0)).wrap_mode(egui::TextWrapMode::Extend);
                if ui.add(button).accessible_name(wording::material(material, bench.units())).clicked() {
                    picked = Some(pick(material.clone()));
                }
            }
        });
    };
    let unnamed = Material::default();
    let label = |material: &Material| format!("{:.44}", wording::material(material, bench.units()));
    group(
        ui,
        "In this job",
        choices.in_job.iter().chain([&unnamed]).map(|each| (label(each), each)).collect(),
        Pick::Material,
    );
    if !choices.usual.is_empty() {
        group(
            ui,
            "Your usual materials",
            choices.usual.iter().map(|each| (label(each), each)).collect(),
            Pick::Material,
        );
    }
    if !choices.in_stock.is_empty() {
        group(
            ui,
            "In the stock library",
            choices.in_stock.iter().map(|each| (label(each), each)).collect(),
            Pick::Material,
        );
    }
    let size = |offer: &Material| match offer.given_thickness() {
        Some(gauge @ Thickness::Gauge(_)) => gauge.describe(bench.units()),
        _ => bench.units().format_length(offer.thickness().unwrap_or_default()),
    };
    for offers in choices.offers.chunk_by(|a, b| a.name() == b.name()) {
        let title = format!("{} ({})", offers[0].name(), bench.units().symbol());
        group(ui, &title, offers.iter().map(|offer| (size(offer), offer)).collect(), Pick::Size);
    }
    picked
}
