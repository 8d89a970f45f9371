//! The cards in a row, below the canvas.

use super::card::{Cards, Place};
use crate::app::actions::plates;
use crate::app::commands;
use crate::app::widgets::{self, Icon};
use crate::app::workbench::Workbench;
use egui::{Popup, Rect, ScrollArea, Ui, Vec2, vec2};

pub(crate) const HEIGHT: f32 = 66.0;
const CARD: Vec2 = vec2(194.0, 54.0);
/// A card that names its material is this much wider.
const MATERIAL_WIDTH: f32 = 32.0;

#[derive(Default)]
pub(crate) struct PlateStrip {
    cards: Cards,
    /// The plate in view and the position of its card, on the last frame.
    last_shown: (usize, usize),
}

impl PlateStrip {
    pub(crate) fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        bench.plate_under_pointer = None;
        let (sets, in_view) = (bench.plate_sets(), bench.plate_index());
        let shown = (in_view, sets.cards.iter().position(|card| card.contains(&in_view)).unwrap_or_default());
        let is_newly_shown = std::mem::replace(&mut self.last_shown, shown) != shown;
        let is_named = bench.materials().in_use.iter().any(|material| !material.is_unnamed());
        let size = CARD + vec2(if is_named { MATERIAL_WIDTH } else { 0.0 }, 0.0);
        ui.style_mut().always_scroll_the_only_direction = true;
        ui.horizontal_centered(|ui| {
            if bench.job().plates.len() > 1 {
                commands::OVERVIEW.icon_button(ui, bench);
            }
            ScrollArea::horizontal().id_salt("cards").auto_shrink(false).show(ui, |ui| {
                for (position, plates) in sets.cards.iter().enumerate() {
                    let (_, rect) = ui.allocate_space(size);
                    if is_newly_shown && position == shown.1 {
                        ui.scroll_to_rect(rect, None);
                    }
                    if ui.is_rect_visible(rect) {
                        self.card(ui, bench, plates, rect);
                    }
                }
                add_button(ui, bench);
            });
        });
    }

    /// A click on the card of the plate in view goes on to the next of its copies.
    fn card(&mut self, ui: &Ui, bench: &mut Workbench, plates: &[usize], rect: Rect) {
        let in_view = plates.iter().position(|&plate| plate == bench.plate_index());
        let response = self.cards.show(ui, bench, plates, rect, Place::Strip);
        if response.contains_pointer() {
            bench.plate_under_pointer = Some(plates[in_view.unwrap_or(0)]);
        }
        if response.clicked() {
            bench.show_plate(plates[in_view.map_or(0, |position| (position + 1) % plates.len())]);
        }
    }
}

/// With several kinds of stock, it asks which.
fn add_button(ui: &mut Ui, bench: &mut Workbench) {
    let job = bench.snapshot();
    if job.plates.is_empty() {
        ui.weak("No plates yet");
    }
    if job.stock.len() < 2 {
        return commands::ADD_PLATE.icon_button(ui, bench);
    }
    Popup::menu(&widgets::icon_button(ui, Icon::Plus, commands::ADD_PLATE.label)).show(|ui| {
        for (index, stock) in job.stock.iter().enumerate() {
            let size = job.units.format_size(job.empty_plate(index).shape.bounds());
            let label = format!("{}  {size}  {}", stock.name, stock.material.describe(job.units));
            if ui.add_enabled(job.has_stock_left(index), egui::Button::new(label.trim())).clicked() {
                plates::add(bench, index);
            }
        }
    });
}
