//! All plates at once, by material, in the place of the canvas.

use super::card::{Cards, Place};
use crate::app::dialogs::gcode;
use crate::app::widgets::{self, Icon};
use crate::app::workbench::{Severity, ToolKind, Workbench};
use crate::app::{commands, fonts, wording};
use crate::job::{Material, counted};
use egui::{Align, Frame, Key, Label, Layout, Margin, RichText, ScrollArea, Ui, vec2};

const NARROWEST_CARD: f32 = 180.0;
/// Of a card, beyond a picture that is half as high as it is wide.
const TEXT_AND_MARGINS: f32 = 58.0;
const GAP: f32 = 8.0;

#[derive(Default)]
pub(crate) struct Overview {
    cards: Cards,
}

impl Overview {
    pub(crate) fn show(&mut self, ui: &mut Ui, bench: &mut Workbench, has_keys: bool) {
        let is_escaped = has_keys && !bench.is_nesting() && ui.input(|input| input.key_pressed(Key::Escape));
        if is_escaped || bench.tool != ToolKind::Select || !bench.selection.is_empty() {
            bench.shows_overview = false;
            ui.ctx().request_repaint();
        }
        let (sets, margin) = (bench.plate_sets(), Margin::symmetric(12, 6));
        Frame::new().inner_margin(margin).show(ui, |ui| {
            let all = Vec::from_iter(0..bench.job().plates.len());
            heading(ui, bench, fonts::strong("All plates").size(16.0), &all, |ui, bench| {
                commands::OVERVIEW.short_button(ui, bench, "Back to the plate");
            });
        });
        ScrollArea::vertical().id_salt("overview").auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(margin).show(ui, |ui| {
                for (index, (material, cards)) in sets.by_material.iter().enumerate() {
                    ui.push_id(index, |ui| self.material(ui, bench, material, cards));
                }
            });
        });
    }

    fn material(&mut self, ui: &mut Ui, bench: &mut Workbench, material: &Material, cards: &[Vec<usize>]) {
        let (name, plates) = (wording::material(material, bench.units()), cards.concat());
        heading(ui, bench, fonts::strong(&name), &plates, |ui, bench| {
            let may_export = commands::EXPORT_PROGRAM.is_enabled(bench);
            let button = ui.add_enabled_ui(may_export, |ui| widgets::button(ui, Icon::Export, "Export…")).inner;
            if button.accessible_name(format!("Export {name}")).on_hover_text("The programs of these plates").clicked()
            {
                gcode::open_for(bench, plates.iter().copied());
            }
        });
        let columns = ((ui.available_width() + GAP) / (NARROWEST_CARD + GAP)).floor().max(1.0);
        let width = ((ui.available_width() + GAP) / columns - GAP).floor();
        let size = vec2(width, (width / 2.0).round() + TEXT_AND_MARGINS);
        for row in cards.chunks(columns as usize) {
            let (_, space) = ui.allocate_space(vec2(ui.available_width(), size.y + 2.0));
            for (column, plates) in row.iter().enumerate() {
                let rect = egui::Rect::from_min_size(space.min + vec2(column as f32 * (width + GAP), 0.0), size);
                if ui.is_rect_visible(rect) && self.cards.show(ui, bench, plates, rect, Place::Overview).clicked() {
                    bench.show_plate(plates[0]);
                    commands::OVERVIEW.ask(bench);
                }
            }
        }
        ui.add_space(6.0);
    }
}

/// A title, the sums of these plates below it, and a button at the right.
fn heading(
    ui: &mut Ui,
    bench: &mut Workbench,
    title: RichText,
    plates: &[usize],
    button: impl FnOnce(&mut Ui, &mut Workbench),
) {
    ui.allocate_ui_with_layout(vec2(ui.available_width(), 38.0), Layout::right_to_left(Align::Center), |ui| {
        button(ui, bench);
        ui.with_layout(Layout::top_down(Align::Min), |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.add(Label::new(title).truncate());
            ui.add(Label::new(RichText::new(sums(bench, plates)).weak()).truncate());
        });
    });
}

fn sums(bench: &Workbench, plates: &[usize]) -> String {
    let used = bench.stock_use(plates).map(|used| format!("{} utilisation", wording::percent(used.utilisation())));
    let secs: Option<f64> = plates.iter().map(|&plate| Some(bench.plan(plate)?.estimate.total_secs())).sum();
    let faulty = plates.iter().filter(|&&plate| bench.gravest_finding(plate) == Some(Severity::Error)).count();
    let cut = plates.iter().filter(|&&plate| bench.job().plates[plate].is_cut()).count();
    let sums = [
        Some(counted(plates.len(), "plate")),
        (faulty > 0).then(|| format!("{faulty} with errors")),
        (cut > 0).then(|| format!("{cut} cut")),
        used,
        secs.map(wording::clock),
    ];
    sums.into_iter().flatten().collect::<Vec<_>>().join("  ·  ")
}
