//! Colours the beam's path by its feed.

use super::Canvas;
use crate::app::paint::Pen;
use crate::app::theme::Palette;
use crate::app::workbench::Stage;
use crate::cutting::{Cut, MoveKind};
use egui::Color32;

/// In a crowd, only what is slowed is drawn.
pub(super) fn pen<'a>(canvas: &Canvas, cuts: impl Iterator<Item = (&'a Stage, &'a Cut)>, is_crowded: bool) -> Pen {
    let (visible, mut pen) = (canvas.viewport.visible(), Pen::new(canvas.viewport, Color32::TRANSPARENT, 2.0));
    let shortest = if is_crowded { 2.0 } else { 0.3 } / canvas.viewport.scale;
    for (_, cut) in cuts.filter(|(stage, cut)| stage.bounds.meets(&visible) && !cut.kind.is_etched()) {
        for each in cut.moves.iter().filter(|each| each.kind != MoveKind::Repeat) {
            if (each.pace.feed_percent < 100.0 || !is_crowded) && each.segment.length() > shortest {
                pen.colour = colour(canvas.palette, each.pace.feed_percent);
                pen.segment(&each.segment);
            }
        }
    }
    pen
}

pub(super) fn colour(palette: &Palette, feed_percent: f64) -> Color32 {
    match ((100.0 - feed_percent) / 30.0) as f32 {
        slowness if slowness <= 1.0 => palette.good.lerp_to_gamma(palette.warning, slowness),
        slowness => palette.warning.lerp_to_gamma(palette.error, (slowness - 1.0).min(1.0)),
    }
}
