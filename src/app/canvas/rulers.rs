//! Rulers along the top and the left, in the machine's coordinates.

use crate::app::paint::{Viewport, pitch};
use crate::app::theme::Palette;
use crate::geometry::Point;
use crate::job::Units;
use egui::epaint::TextShape;
use egui::{FontId, Painter, Pos2, Rect, Stroke, Vec2, pos2, vec2};

pub(super) const THICKNESS: f32 = 18.0;
/// In screen points.
const LEAST_LABEL_PITCH: f64 = 64.0;

/// Draws just outside the viewport's rectangle.
pub(super) fn paint(
    painter: &Painter,
    viewport: Viewport,
    palette: &Palette,
    origin: Point,
    units: Units,
    pointer: Option<Pos2>,
) {
    let (inner, font) = (viewport.rect, FontId::proportional(9.5));
    let corner = Rect::from_min_max(inner.min - vec2(THICKNESS, THICKNESS), inner.min);
    let top = Rect::from_min_max(corner.right_top(), inner.right_top());
    let left = Rect::from_min_max(corner.left_bottom(), inner.left_bottom());
    let (step, divisions) = pitch(LEAST_LABEL_PITCH / viewport.scale / units.millimetres());
    let tick = step * units.millimetres() / divisions as f64;
    let seen = viewport.visible().moved(-origin);
    painter.rect_filled(corner, 0, palette.panel);
    painter.text(
        corner.center(),
        egui::Align2::CENTER_CENTER,
        units.symbol(),
        FontId::proportional(8.5),
        palette.weak_text,
    );
    for (band, low, high, is_top) in [(top, seen.min.x, seen.max.x, true), (left, seen.min.y, seen.max.y, false)] {
        let painter = painter.with_clip_rect(band);
        painter.rect_filled(band, 0, palette.panel);
        let mark = |at: Pos2, length: f32, colour| match is_top {
            true => painter.vline(at.x, band.bottom() - length..=band.bottom(), Stroke::new(1.0, colour)),
            false => painter.hline(band.right() - length..=band.right(), at.y, Stroke::new(1.0, colour)),
        };
        for index in (low / tick).floor() as i64 - divisions..=(high / tick).ceil() as i64 {
            let (value, is_labelled) = (index as f64 * tick, index % divisions == 0);
            let at = viewport.to_screen(origin + Point::new(value, value));
            mark(at, if is_labelled { 12.0 } else { 4.0 }, palette.plate_edge);
            if is_labelled {
                let galley = painter.layout_no_wrap(units.format_length(value), font.clone(), palette.weak_text);
                let (place, angle) =
                    if is_top { (pos2(at.x + 3.0, band.top()), 0.0) } else { (pos2(band.left(), at.y - 3.0), -90.0) };
                let end = place + Vec2::angled(f32::to_radians(angle)) * galley.size().x;
                if [place, end].iter().all(|&point| band.expand(0.5).contains(point)) {
                    painter.add(TextShape::new(place, galley, palette.weak_text).with_angle(f32::to_radians(angle)));
                }
            }
        }
        if let Some(pointer) = pointer {
            mark(pointer, THICKNESS, palette.accent);
        }
    }
    painter.hline(inner.x_range(), inner.top(), (1.0, palette.border));
    painter.vline(inner.left(), inner.y_range(), (1.0, palette.border));
}
