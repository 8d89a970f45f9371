//! What floats over the canvas: the legend, the state of the plan and the pointer's position.

use super::{Canvas, paths};
use crate::app::paint::{Pen, Viewport};
use crate::app::theme::{Palette, SMALL_SIZE};
use crate::app::widgets::Icon;
use crate::app::workbench::Workbench;
use crate::geometry::Point;
use egui::{
    Align, Align2, Color32, FontId, Frame, Layout, Margin, Rect, Role, Sense, StrokeKind, Ui, UiBuilder, WidgetInfo,
    vec2,
};

const INSET: f32 = 8.0;
/// From the canvas's foot.
pub(crate) const LEGEND_HEIGHT: f32 = INSET + 26.0;

#[derive(Clone, Copy)]
enum Swatch {
    HeadDown,
    HeadUp,
    Lead,
    Pierce,
    Order,
    Feed,
    Heat,
    SharedCut,
    StartInKerf,
}

/// Each entry shows or hides its layer.
pub(super) fn legend(ui: &mut Ui, bench: &mut Workbench, viewport: Viewport) {
    let palette = Palette::of(ui);
    let (shows_plan, has_groups) = (bench.shows_plan, bench.shared_spans().next().is_some());
    let layers = &mut bench.settings.layers;
    let of_plan = [
        (Swatch::HeadDown, "Head down", &mut layers.head_down),
        (Swatch::HeadUp, "Head up", &mut layers.head_up),
        (Swatch::Lead, "Leads", &mut layers.leads),
        (Swatch::Pierce, "Pierces", &mut layers.pierces),
        (Swatch::Order, "Order", &mut layers.order),
        (Swatch::Feed, "Feed", &mut layers.feeds),
        (Swatch::Heat, "Heat", &mut layers.heat),
    ];
    let mut entries = if shows_plan { Vec::from(of_plan) } else { Vec::new() };
    if has_groups {
        entries.push((Swatch::SharedCut, "Shared cuts", &mut layers.shared_cuts));
    }
    if has_groups && shows_plan {
        entries.push((Swatch::StartInKerf, "Starts in a kerf", &mut layers.starts_in_kerf));
    }
    if entries.is_empty() {
        return;
    }
    let font = FontId::proportional(SMALL_SIZE);
    let entries: Vec<_> = entries
        .into_iter()
        .map(|(swatch, name, is_shown)| {
            (swatch, name, is_shown, ui.painter().layout_no_wrap(name.to_owned(), font.clone(), palette.text))
        })
        .collect();
    let strip = viewport.rect.shrink(INSET).with_min_y(viewport.rect.bottom() - LEGEND_HEIGHT);
    // On a narrow canvas the names move into the tips.
    let has_names = entries.iter().map(|(.., galley)| galley.size().x + 36.0).sum::<f32>() + 6.0 <= strip.width();
    let mut ui = ui.new_child(UiBuilder::new().max_rect(strip).layout(Layout::left_to_right(Align::Center)));
    ui.shrink_clip_rect(viewport.rect);
    let frame =
        Frame::new().fill(palette.panel).stroke((1.0, palette.border)).corner_radius(7).inner_margin(Margin::same(2));
    frame.show(&mut ui, |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for (swatch, name, is_shown, galley) in entries {
            let width = if has_names { galley.size().x + 36.0 } else { 30.0 };
            let (rect, response) = ui.allocate_exact_size(vec2(width, 20.0), Sense::click());
            response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, *is_shown, name));
            *is_shown ^= response.clicked();
            let mut painter = ui.painter().clone();
            painter.rect_filled(rect, 5, if response.hovered() { palette.hover } else { Color32::TRANSPARENT });
            painter.set_opacity(if *is_shown { 1.0 } else { 0.35 });
            paint_swatch(&painter, swatch, rect.with_max_x(rect.left() + 30.0).shrink(5.0), viewport, palette);
            if has_names {
                painter.galley(rect.left_center() + vec2(30.0, -galley.size().y / 2.0), galley, palette.text);
            }
            let meaning = match swatch {
                Swatch::Feed => "The path is green at the full feed, yellow at 70% and red at 40% or less. ",
                Swatch::Heat => "Where heat gathers, from clear over yellow to red at six times that of one cut. ",
                _ => "",
            };
            response.on_hover_text(format!("{name}. {meaning}Click to {}.", if *is_shown { "hide" } else { "show" }));
        }
    });
}

fn paint_swatch(painter: &egui::Painter, swatch: Swatch, rect: Rect, viewport: Viewport, palette: &Palette) {
    let (from, to) = (rect.left_center(), rect.right_center());
    let mut pen = Pen::new(viewport, palette.lead, 1.5);
    match swatch {
        Swatch::HeadDown => {
            pen.colour = palette.head_down;
            pen.line(from, to);
        }
        Swatch::HeadUp => {
            pen.colour = palette.head_up;
            pen.dashed_line(from, to);
        }
        Swatch::Lead => pen.line(rect.center() + vec2(-5.0, 5.0), rect.center() + vec2(5.0, -5.0)),
        Swatch::Pierce => paths::draw_pierce(&mut pen, rect.center(), false, 2.5),
        Swatch::SharedCut => {
            (pen.colour, pen.width) = (palette.shared, 2.5);
            pen.line(from, to);
        }
        Swatch::StartInKerf => paths::draw_start_in_kerf(&mut pen, rect.center(), palette, 2.5),
        Swatch::Feed => {
            pen.width = 2.5;
            for (third, percent) in [(0.0, 100.0), (1.0, 70.0), (2.0, 40.0)] {
                pen.colour = super::feeds::colour(palette, percent);
                pen.line(from.lerp(to, third / 3.0), from.lerp(to, (third + 1.0) / 3.0));
            }
        }
        Swatch::Heat => {
            for (radius, heat) in [(7.0, 2.0), (4.0, 6.0)] {
                painter.circle_filled(rect.center(), radius, super::heat::colour(heat));
            }
        }
        Swatch::Order => {
            painter.circle_filled(rect.center(), 7.0, palette.hover);
            painter.text(rect.center(), Align2::CENTER_CENTER, "1", FontId::proportional(10.0), palette.text);
        }
    }
    painter.add(pen);
}

/// A line of text at the top of the canvas.
pub(super) fn banner(ui: &Ui, canvas: &Canvas, icon: Icon, colour: Color32, text: &str) {
    let palette = canvas.palette;
    let galley = canvas.painter.layout(
        text.to_owned(),
        FontId::proportional(12.5),
        palette.text,
        canvas.viewport.rect.width() - 80.0,
    );
    let rect = Align2::CENTER_TOP
        .anchor_size(canvas.viewport.rect.center_top() + vec2(0.0, INSET), galley.size() + vec2(44.0, 12.0));
    canvas.painter.rect(rect, 8, palette.tinted(colour), (1.0, colour.gamma_multiply(0.6)), StrokeKind::Inside);
    icon.paint_at(&canvas.painter, rect.left_center() + vec2(17.0, 0.0), colour);
    canvas.painter.galley(rect.min + vec2(32.0, 6.0), galley, palette.text);
    ui.interact(rect, ui.scope_id().with("banner"), Sense::hover())
        .widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
}

/// The pointer's position from the machine's zero, and the part that it is over.
pub(super) fn position(canvas: &Canvas, bench: &Workbench, origin: Point) -> Option<String> {
    let (pointer, units) = (canvas.pointer()?, bench.units());
    let decimals = if units == crate::job::Units::Inches { 3 } else { 1 };
    let Point { x, y } = (pointer - origin) / units.millimetres();
    let name = bench
        .part_at(pointer, 0.0)
        .map(|index| format!("{}      ", bench.job().drawings[bench.parts()[index].drawing].name));
    Some(format!("{}X {x:.decimals$}   Y {y:.decimals$} {}", name.unwrap_or_default(), units.symbol()))
}
