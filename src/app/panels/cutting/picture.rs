//! Draws a set of leads as it would be cut.

use crate::app::paint::Viewport;
use crate::app::theme::{CORNER, Palette, SMALL_SIZE};
use crate::app::wording;
use crate::cutting::{Cut, LeadPicture, MoveKind, Subject};
use crate::geometry::{Contour, Point};
use crate::job::{CuttingParameters, Units};
use egui::{Align2, Color32, FontId, Painter, Pos2, Role, Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

const HEIGHT: f32 = 104.0;
/// How near the drawn chords stay to arcs, in points.
const FLATNESS: f64 = 0.1;

pub(super) fn show(ui: &mut Ui, set: &CuttingParameters, subject: Subject, units: Units) {
    let palette = Palette::of(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Picture of the leads"));
    if let Some(picture) = ui.is_rect_visible(rect).then(|| LeadPicture::of(set, subject)).flatten() {
        let view = Viewport::fitting(rect, picture.view, 0.0);
        let sketch = Sketch { painter: ui.painter_at(rect.shrink(1.0)), palette, view };
        sketch.metal(&picture);
        for cut in picture.cuts.iter() {
            sketch.cut(cut);
        }
        sketch.scale_bar(units);
    }
    ui.painter().rect_stroke(rect, CORNER, (1.0, palette.border), StrokeKind::Inside);
}

struct Sketch<'a> {
    painter: Painter,
    palette: &'a Palette,
    view: Viewport,
}

impl Sketch<'_> {
    fn points(&self, contour: &Contour) -> Vec<Pos2> {
        contour.flattened(FLATNESS / self.view.scale).into_iter().map(|point| self.view.to_screen(point)).collect()
    }

    fn metal(&self, picture: &LeadPicture) {
        let (scrap, metal) = (self.palette.field, self.palette.field.lerp_to_gamma(self.palette.accent, 0.3));
        let (outside, inside) = if picture.is_hole { (metal, scrap) } else { (scrap, metal) };
        self.painter.rect_filled(self.view.rect, CORNER, outside);
        self.painter.add(Shape::convex_polygon(self.points(&picture.edge.clone().wound(false)), inside, Stroke::NONE));
    }

    fn cut(&self, cut: &Cut) {
        for each in &cut.moves {
            let colour = match each.kind {
                _ if cut.kind.is_etched() => self.palette.etch,
                MoveKind::LeadIn => self.palette.lead,
                MoveKind::LeadOut | MoveKind::Overcut | MoveKind::CornerLoop => self.palette.head_up,
                MoveKind::Path | MoveKind::Shared | MoveKind::Repeat | MoveKind::MachineTab(_) => {
                    self.palette.weak_text
                }
            };
            let mut points = vec![each.segment.start()];
            each.segment.flatten_into(FLATNESS / self.view.scale, &mut points);
            self.painter
                .line(points.into_iter().map(|point| self.view.to_screen(point)).collect(), Stroke::new(1.8, colour));
        }
        if let Some(first) = cut.moves.iter().find(|each| each.kind == MoveKind::Path)
            && !cut.kind.is_etched()
        {
            let fraction = (36.0 / self.view.scale / first.segment.length()).min(1.0);
            self.arrow(first.segment.point_at(fraction), first.segment.tangent_at(fraction), self.palette.text);
            self.painter.circle_filled(self.view.to_screen(cut.pierce()), 3.5, self.palette.lead);
        }
    }

    fn arrow(&self, at: Point, heading: Point, colour: Color32) {
        let step = heading / self.view.scale;
        let corners = [at + step * 5.0, at - step * 4.0 - step.left() * 4.0, at - step * 4.0 + step.left() * 4.0];
        self.painter.add(Shape::convex_polygon(
            corners.map(|corner| self.view.to_screen(corner)).into(),
            colour,
            Stroke::NONE,
        ));
    }

    fn scale_bar(&self, units: Units) {
        const LONGEST_BAR: f64 = 50.0;
        let most = LONGEST_BAR / self.view.scale / units.millimetres();
        let decade = 10_f64.powf(most.log10().floor());
        let millimetres =
            decade * [5.0, 2.0].into_iter().find(|step| step * decade <= most).unwrap_or(1.0) * units.millimetres();
        let (corner, colour) = (self.view.rect.left_top() + vec2(8.0, 22.0), self.palette.weak_text);
        let backing = egui::Rect::from_min_max(corner - vec2(4.0, 18.0), corner + vec2(LONGEST_BAR as f32 + 4.0, 5.0));
        self.painter.rect_filled(backing, CORNER, self.palette.field);
        self.painter.line_segment([corner, corner + vec2((millimetres * self.view.scale) as f32, 0.0)], (1.0, colour));
        let text = format!("{} {}", wording::rounded(millimetres, units), units.symbol());
        self.painter.text(corner - vec2(0.0, 2.0), Align2::LEFT_BOTTOM, text, FontId::proportional(SMALL_SIZE), colour);
    }
}
