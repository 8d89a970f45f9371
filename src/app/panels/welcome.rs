//! What the middle of an empty window shows.

use crate::app::actions::documents;
use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon};
use crate::app::workbench::Workbench;
use crate::app::{commands, fonts, logo, wording};
use egui::{Align, Button, Layout, Rect, RichText, ScrollArea, Sense, Shape, Stroke, Ui, Vec2, vec2};

const WIDTH: f32 = 400.0;
const MOST_RECENT: usize = 4;

pub(crate) fn show(ui: &mut Ui, bench: &mut Workbench) {
    let recent: Vec<_> = bench.settings.recent_files.iter().take(MOST_RECENT).cloned().collect();
    let height = 400.0 + if recent.is_empty() { 0.0 } else { 36.0 + 30.0 * recent.len() as f32 };
    let room = ui.available_size();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.vertical_centered(|ui| {
            ui.set_max_width(WIDTH.min(room.x - 32.0));
            ui.add_space(((room.y - height) / 2.0).max(12.0));
            let (square, _) = ui.allocate_exact_size(Vec2::splat(56.0), Sense::hover());
            logo::paint(ui.painter(), square);
            ui.add_space(4.0);
            ui.label(fonts::strong("Nestwright").size(24.0));
            ui.weak("From drawings to a tight nest and its G-code");
            ui.add_space(14.0);
            drop_zone(ui, bench);
            ui.add_space(6.0);
            ui.columns_const(|[left, right]| {
                for (ui, command) in [(left, &commands::OPEN), (right, &commands::OPEN_SAMPLE)] {
                    ui.spacing_mut().button_padding = vec2(14.0, 8.0);
                    command.button(ui, bench);
                }
            });
            if !recent.is_empty() {
                ui.add_space(12.0);
                ui.with_layout(Layout::top_down_justified(Align::Min), |ui| recent_jobs(ui, bench, recent));
            }
        });
    });
}

fn drop_zone(ui: &mut Ui, bench: &mut Workbench) {
    let (palette, top) = (Palette::of(ui), ui.cursor().top());
    ui.add_space(24.0);
    let (square, _) = ui.allocate_exact_size(Vec2::splat(30.0), Sense::hover());
    Icon::Import.paint(ui.painter(), square, palette.accent);
    ui.label(fonts::strong("Drop your parts here").size(15.0));
    widgets::hint(ui, "DXF, DWG, SVG, PDF or STEP files, a folder, or a list in CSV or Excel");
    ui.add_space(8.0);
    ui.scope(|ui| {
        ui.spacing_mut().button_padding = vec2(16.0, 7.0);
        commands::IMPORT.primary_button(ui, bench);
    });
    ui.add_space(22.0);
    let zone = Rect::from_x_y_ranges(ui.max_rect().x_range(), top..=ui.cursor().top());
    let border = [zone.left_top(), zone.right_top(), zone.right_bottom(), zone.left_bottom(), zone.left_top()];
    ui.painter().extend(Shape::dashed_line(&border, Stroke::new(1.0, palette.plate_edge), 6.0, 5.0));
}

fn recent_jobs(ui: &mut Ui, bench: &mut Workbench, paths: Vec<std::path::PathBuf>) {
    widgets::heading(ui, "Recent jobs");
    for path in paths {
        let folder = RichText::new(path.parent().map(wording::file_name).unwrap_or_default()).small().weak();
        let row = Button::new((Icon::File.atom(None), wording::file_name(&path)))
            .right_text(folder)
            .frame_when_inactive(false);
        if ui.add(row.truncate()).on_hover_text(path.display().to_string()).clicked() {
            documents::open_paths(bench, vec![path]);
        }
    }
}
