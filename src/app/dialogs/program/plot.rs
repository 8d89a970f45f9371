//! The moves of a program as a picture, with the head that runs along them.

use crate::app::paint::{Pen, Viewport};
use crate::app::theme::{CORNER, Palette};
use crate::app::widgets;
use crate::geometry::{Bounds, Point};
use crate::post::reading::{Beam, ReadMove};
use egui::{Color32, Sense, Shape, Ui, Vec2, WidgetInfo};

const MOST_DRAWN: usize = 60_000;
/// So many moves behind the head stand out.
const TRAIL: usize = 300;
const POINTER_REACH: f64 = 8.0;
const SCROLL_PER_OCTAVE: f64 = 200.0;

#[derive(Default)]
pub(super) struct Plot {
    /// `None` while all is shown.
    view: Option<Viewport>,
    painted: Option<(Viewport, Shape)>,
}

/// A move by its index, and how much of it is done.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Head {
    pub index: usize,
    pub along: f64,
}

impl Plot {
    /// Gives the index of the move that was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        size: Vec2,
        moves: &[ReadMove],
        bounds: Bounds,
        head: Option<Head>,
    ) -> Option<usize> {
        let palette = Palette::of(ui);
        let (response, painter) = ui.allocate_painter(size, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "The program's moves"));
        painter.rect_filled(response.rect, CORNER, palette.field);
        let view = self.navigate(ui, &response, Viewport::fitting(response.rect, bounds, 16.0));
        self.painted.take_if(|(painted, _)| *painted != view);
        painter.add(self.painted.get_or_insert_with(|| (view, all_moves(moves, view, palette))).1.clone());
        if let Some(Head { index, along }) = head {
            let mut pen = Pen::new(view, palette.accent, 1.8);
            for each in moves[index.saturating_sub(TRAIL)..index].iter().filter(|each| each.burns()) {
                pen.segment(&each.segment);
            }
            (pen.colour, pen.width) = (palette.warning, 3.0);
            pen.segment(&moves[index].segment);
            pen.dot(view.to_screen(moves[index].segment.point_at(along)), 5.0);
            painter.add(pen);
        }
        let pointer = widgets::click_position(&response)?;
        nearest(moves, view.to_plate(pointer), POINTER_REACH / view.scale)
    }

    fn navigate(&mut self, ui: &Ui, response: &egui::Response, whole: Viewport) -> Viewport {
        let mut view = self.view.unwrap_or(whole);
        view.resize(response.rect);
        let before = view;
        if let Some(pointer) = response.hover_pos() {
            let scroll = ui.input_mut(|input| std::mem::take(&mut input.smooth_scroll_delta).y);
            if scroll != 0.0 {
                view.zoom((f64::from(scroll) / SCROLL_PER_OCTAVE).exp2(), pointer);
            }
        }
        if response.dragged() {
            view.pan(response.drag_delta());
        }
        if response.double_clicked() {
            self.view = None;
        } else if view != before {
            self.view = Some(view);
        }
        view
    }
}

fn colour(each: &ReadMove, palette: &Palette) -> Color32 {
    match each.beam {
        Beam::Marking if each.burns() => palette.etch,
        _ if each.burns() => palette.text,
        _ if each.head_up => palette.head_up.gamma_multiply(0.5),
        _ => palette.head_down.gamma_multiply(0.5),
    }
}

fn all_moves(moves: &[ReadMove], view: Viewport, palette: &Palette) -> Shape {
    // A huge program is thinned before it is sifted, or each step of a drag would look at all of it.
    let (visible, stride) = (view.visible(), moves.len() / (4 * MOST_DRAWN) + 1);
    let seen = Vec::from_iter(moves.iter().step_by(stride).filter(|each| each.segment.bounds().meets(&visible)));
    let mut pen = Pen::new(view, palette.text, 1.0);
    for each in seen.iter().step_by(seen.len() / MOST_DRAWN + 1) {
        pen.colour = colour(each, palette);
        pen.segment(&each.segment);
    }
    pen.into()
}

/// A cut wins over a rapid that is as near.
fn nearest(moves: &[ReadMove], point: Point, reach: f64) -> Option<usize> {
    let distance = |each: &ReadMove| each.segment.distance_to(point) + if each.burns() { 0.0 } else { reach / 2.0 };
    let near = moves.iter().map(distance).enumerate().filter(|(_, distance)| *distance <= reach);
    near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}
