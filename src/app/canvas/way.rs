//! A crowded plan from afar: the way from part to part, the progress as a colour, and the lifts.

use super::{Canvas, paths};
use crate::app::paint::Pen;
use crate::app::settings::Layers;
use crate::app::workbench::Plan;
use egui::{Color32, Mesh, Rect, StrokeKind, vec2};

/// From the first part to the last. It keeps clear of the orange of lifts, and gets lighter for those who see no hues.
const PROGRESS: [Color32; 4] = [
    Color32::from_rgb(112, 72, 214),
    Color32::from_rgb(48, 132, 226),
    Color32::from_rgb(30, 186, 160),
    Color32::from_rgb(176, 222, 64),
];
/// With more lifts than this, rings round them would hide the plate.
const MOST_RINGED: usize = 120;

/// `share` runs from 0 at the first part to 1 at the last.
pub(super) fn colour(share: f32) -> Color32 {
    let place = share.clamp(0.0, 1.0) * (PROGRESS.len() - 1) as f32;
    let step = (place as usize).min(PROGRESS.len() - 2);
    PROGRESS[step].lerp_to_gamma(PROGRESS[step + 1], place - step as f32)
}

/// The way as far as the first so many cuts go.
pub(super) fn meshes(canvas: &Canvas, plan: &Plan, layers: Layers, done: usize) -> [Mesh; 2] {
    let (viewport, palette) = (canvas.viewport, canvas.palette);
    let mut way = Pen::new(viewport, palette.text.gamma_multiply(0.8), 1.0);
    let mut lifts = Pen::new(viewport, palette.head_up, 1.0);
    let (mut last, has_rings) = (None, plan.lifts.len() <= MOST_RINGED);
    for (position, (stage, cut)) in plan.cuts().take(done).enumerate() {
        if stage.begins_part && layers.head_down {
            let here = viewport.to_screen(stage.part.map_or(cut.pierce(), |part| plan.middles[part]));
            if let Some(from) = last.replace(here) {
                way.line(from, here);
                if from.distance(here) >= paths::SHORTEST_WITH_ARROW {
                    way.arrow(from, here);
                }
            }
        }
        if position > 0 && cut.rapid.head_up && layers.head_up && (has_rings || stage.begins_part) {
            lifts.width = if has_rings { 2.4 } else { 1.0 };
            paths::draw_rapid(canvas, &mut lifts, &cut.rapid, 0.5);
            if has_rings {
                let at = viewport.to_screen(cut.rapid.waypoints[0]);
                for (colour, radius) in [(palette.backdrop, 7.0), (palette.head_up, 5.5), (palette.backdrop, 2.2)] {
                    lifts.colour = colour;
                    lifts.dot(at, radius);
                }
            }
        }
    }
    [way.into(), lifts.into()]
}

/// Flags where cutting starts and where it ends.
pub(super) fn paint_ends(canvas: &Canvas, plan: &Plan) {
    let first = plan.result.cuts().next().map(|(_, cut)| cut.pierce());
    let last = plan.timeline.spans.last().map(|span| span.path.end());
    for (place, name, share, rise) in [(first, "Start", 0.0, -26.0), (last, "End", 1.0, 26.0)] {
        let Some(at) = place.map(|place| canvas.viewport.to_screen(place)) else { continue };
        let (fill, ink) = (colour(share), if share < 0.5 { Color32::WHITE } else { Color32::BLACK });
        let text = canvas.painter.layout_no_wrap(name.to_owned(), crate::app::fonts::strong_font(11.5), ink);
        let flag = Rect::from_center_size(at + vec2(0.0, rise), text.size() + vec2(12.0, 4.0));
        canvas.painter.line_segment([at, flag.center()], (1.5, canvas.palette.text));
        canvas.painter.rect(flag, 5, fill, (1.5, canvas.palette.text), StrokeKind::Outside);
        canvas.painter.galley(flag.center() - text.size() / 2.0, text, ink);
    }
}
