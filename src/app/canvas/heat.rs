//! Lays a plan's heat map over the plate.

use super::Canvas;
use crate::app::workbench::Plan;
use crate::cutting::HeatMap;
use egui::{Color32, ColorImage, Rect, TextureOptions, pos2};

/// Every graphics driver takes a texture of this size.
const LONGEST_SIDE: usize = 2048;

pub(super) fn paint(canvas: &Canvas, plan: &Plan) {
    let context = &canvas.response.ctx;
    let texture =
        plan.heat_texture.get_or_init(|| context.load_texture("heat", picture(&plan.heat), TextureOptions::LINEAR));
    let upside_down = Rect::from_min_max(pos2(0.0, 1.0), pos2(1.0, 0.0));
    canvas.painter.image(texture.id(), canvas.viewport.rect_of(plan.heat.bounds), upside_down, Color32::WHITE);
}

fn picture(map: &HeatMap) -> ColorImage {
    let cells = [map.columns, map.peaks.len() / map.columns];
    let [width, height] = cells.map(|count| count.min(LONGEST_SIDE));
    let mut heats = vec![0.0_f32; width * height];
    for (index, &peak) in map.peaks.iter().enumerate() {
        let heat = &mut heats[index / cells[0] * height / cells[1] * width + index % cells[0] * width / cells[0]];
        *heat = heat.max(peak);
    }
    ColorImage::new([width, height], heats.into_iter().map(colour).collect())
}

pub(super) fn colour(heat: f32) -> Color32 {
    let [red, green, blue, opacity] = HeatMap::colour(heat);
    Color32::from_rgba_unmultiplied(red, green, blue, opacity)
}
