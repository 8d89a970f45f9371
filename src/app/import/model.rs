//! The folded model beside its flat, and how it is unfolded.

use crate::app::theme::{CORNER, Palette};
use crate::app::widgets::{self, form};
use crate::files::drawing::Reading;
use crate::job::{Allowance, Unfolding, Units, counted};
use egui::{Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, vec2};

const HEIGHT: f32 = 200.0;
const RADIANS_PER_POINT: f32 = 0.012;

pub(super) struct ModelView {
    /// The index of the part that is shown.
    part: usize,
    /// Round the upright axis, and then forwards.
    pub turn: Vec2,
}

impl Default for ModelView {
    fn default() -> Self {
        Self { part: 0, turn: vec2(0.6, -1.0) }
    }
}

impl ModelView {
    /// It shows nothing for a file that is no model.
    pub fn show(&mut self, ui: &mut Ui, reading: &Reading, unfolding: &mut Unfolding, units: Units) {
        let flats = &reading.picture.sketch.flats;
        let Some(flat) = flats.get(self.part).or(flats.first()) else { return };
        self.picture(ui, &flat.wires);
        if flats.len() > 1 {
            let name = |(index, flat): (usize, &crate::files::drawing::Flat)| {
                (index, if flat.name.is_empty() { format!("Body {}", index + 1) } else { flat.name.clone() })
            };
            form::choice(ui, "Part", &mut self.part, flats.iter().enumerate().map(name));
        }
        let thickness = format!("{} {}", units.format_length(flat.folding.thickness), units.symbol());
        widgets::figure(ui, "Thickness", format!("{thickness}, {}", counted(flat.folding.bends.len(), "bend")));
        if flats.iter().any(|flat| !flat.folding.bends.is_empty()) {
            unfolding_fields(ui, unfolding);
        }
        ui.separator();
    }

    fn picture(&mut self, ui: &mut Ui, wires: &[Vec<[f32; 3]>]) {
        let palette = Palette::of(ui);
        let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), HEIGHT), Sense::drag());
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "The folded model"));
        painter.rect_filled(response.rect, CORNER, palette.field);
        self.turn += response.drag_delta() * RADIANS_PER_POINT;
        let ((yaw_sine, yaw_cosine), (pitch_sine, pitch_cosine)) = (self.turn.x.sin_cos(), self.turn.y.sin_cos());
        let seen = |[x, y, z]: [f32; 3]| {
            let (right, back) = (x * yaw_cosine - y * yaw_sine, x * yaw_sine + y * yaw_cosine);
            let (up, near) = (back * pitch_cosine - z * pitch_sine, back * pitch_sine + z * pitch_cosine);
            (response.rect.center() + vec2(right, -up) * (HEIGHT / 2.0 - 6.0), near)
        };
        for wire in wires {
            // What is further away is fainter.
            let colour = palette.accent.gamma_multiply(0.65 + 0.35 * seen(wire[wire.len() / 2]).1);
            painter.add(Shape::line(wire.iter().map(|&point| seen(point).0).collect(), Stroke::new(1.0, colour)));
        }
        response.on_hover_text("Drag to turn it");
    }
}

pub(crate) fn unfolding_fields(ui: &mut Ui, unfolding: &mut Unfolding) {
    let mut factor = if let Allowance::KFactor(factor) = unfolding.allowance { Some(factor) } else { None };
    let placeholder =
        if matches!(unfolding.allowance, Allowance::Deduction(_)) { "By the table" } else { "Table, or 0.44" };
    let field = form::optional_number(ui, "K-factor", &mut factor, "", 0.05..=1.0, placeholder);
    if field
        .on_hover_text("Without one, the deduction of your bend table holds, once the part has its material")
        .changed()
    {
        unfolding.allowance = factor.map_or(Allowance::Usual, Allowance::KFactor);
    }
    form::row(ui, "Bend lines", |ui| ui.checkbox(&mut unfolding.has_ticks, "Etch their ends"));
}
