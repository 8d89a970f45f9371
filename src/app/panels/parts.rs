//! The list of drawings, each with how many are nested against how many are wanted.

use super::drawing_rules;
use crate::app::actions::plates;
use crate::app::paint::Ink;
use crate::app::theme::{Palette, SMALL_SIZE};
use crate::app::tools::DraggedDrawing;
use crate::app::widgets::form;
use crate::app::workbench::{ToolKind, Workbench};
use crate::app::{canvas, commands};
use crate::job::{Drawing, Job, counted};
use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align, Color32, DragAndDrop, FontId, Frame, Layout, Margin, Panel, Rect, Response, Role, ScrollArea, Sense,
};
use egui::{TextEdit, Ui, UiBuilder, Vec2, WidgetInfo, pos2, vec2};

const ROW_HEIGHT: f32 = 54.0;
const THUMBNAIL: f32 = 42.0;
const QUANTITY_WIDTH: f32 = 50.0;
/// A longer list gets a field to search it.
const LONGEST_UNSEARCHED: usize = 12;

#[derive(Default)]
pub(super) struct PartsPanel {
    search: String,
    /// The chosen drawing in the last frame, to scroll to one that is chosen on the canvas.
    last_chosen: Option<usize>,
}

impl PartsPanel {
    pub(super) fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        if let Some(drawing) = bench.drawing {
            let frame = Frame::new().inner_margin(Margin { left: 12, right: 12, top: 6, bottom: 0 });
            Panel::bottom("rules").resizable(false).frame(frame).show(ui, |ui| drawing_rules::show(ui, bench, drawing));
        }
        let job = bench.snapshot();
        let placed = job.placed_counts();
        Frame::new().inner_margin(Margin::symmetric(12, 2)).show(ui, |ui| self.summary(ui, bench, &job));
        let search = self.search.to_lowercase();
        let shown: Vec<usize> = (0..job.drawings.len())
            .filter(|&index| job.drawings[index].name.to_lowercase().contains(&search))
            .collect();
        ui.spacing_mut().item_spacing.y = 0.0;
        let is_newly_chosen = std::mem::replace(&mut self.last_chosen, bench.drawing) != bench.drawing;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for index in shown {
                let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
                if is_newly_chosen && bench.drawing == Some(index) {
                    ui.scroll_to_rect(rect, None);
                }
                if ui.is_rect_visible(rect) {
                    row(ui, bench, rect.shrink2(vec2(6.0, 1.0)), index, &job.drawings[index], placed[index]);
                }
            }
        });
    }

    fn summary(&mut self, ui: &mut Ui, bench: &mut Workbench, job: &Job) {
        let count = job.part_count();
        let (wanted, extras) = (count.wanted, counted(count.extras_nested, "extra"));
        let text = match count.nested {
            _ if job.drawings.is_empty() => "No parts yet".to_owned(),
            0 => format!("{}, {}", counted(job.drawings.len(), "drawing"), counted(wanted, "part")),
            nested if count.extras_allowed > 0 => format!("{nested} of {wanted} nested, {extras}"),
            nested => format!("{nested} of {wanted} nested"),
        };
        ui.horizontal(|ui| {
            ui.weak(text);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                [&commands::IMPORT, &commands::ADD_SHAPE]
                    .into_iter()
                    .for_each(|command| command.icon_button(ui, bench));
            });
        });
        if job.drawings.len() > LONGEST_UNSEARCHED {
            let field =
                TextEdit::singleline(&mut self.search).hint_text("Find a drawing").margin(Margin::symmetric(7, 4));
            ui.add(field.desired_width(f32::INFINITY));
        } else {
            self.search.clear();
        }
    }
}

fn row(ui: &mut Ui, bench: &mut Workbench, rect: Rect, index: usize, drawing: &Drawing, placed: u32) {
    let (palette, is_chosen) = (Palette::of(ui), bench.drawing == Some(index));
    let extras = drawing.extras_among(placed);
    let placed = placed - extras;
    let extras = (drawing.extras > 0).then(|| format!("{extras} of {}", counted(drawing.extras as usize, "extra")));
    let response = ui.interact(rect, ui.scope_id().with(("drawing", index)), Sense::click_and_drag());
    response.widget_info(|| {
        let extras = extras.as_ref().map(|extras| format!(", {extras}")).unwrap_or_default();
        WidgetInfo::selected(
            Role::Button,
            true,
            is_chosen,
            format!("{}, {placed} of {} nested{extras}", drawing.name, drawing.quantity),
        )
    });
    let fill = match (is_chosen, response.contains_pointer()) {
        (true, _) => palette.tinted(palette.accent),
        (false, true) => palette.panel.lerp_to_gamma(palette.hover, 0.45),
        (false, false) => Color32::TRANSPARENT,
    };
    ui.painter().rect_filled(rect, 7, fill);
    let well = Rect::from_center_size(rect.left_center() + vec2(6.0 + THUMBNAIL / 2.0, 0.0), Vec2::splat(THUMBNAIL));
    ui.painter().rect_filled(well, 6, palette.field);
    canvas::thumbnail(
        ui.painter(),
        bench,
        well.shrink(3.0),
        drawing,
        Ink::of_drawing(palette, bench.job().colour_of(index)),
    );
    let field =
        Rect::from_center_size(rect.right_center() - vec2(6.0 + QUANTITY_WIDTH / 2.0, 0.0), vec2(QUANTITY_WIDTH, 24.0));
    let count = paint_count(ui, field, placed, drawing.quantity);
    let text = Rect::from_x_y_ranges(well.right() + 9.0..=count.left() - 4.0, rect.y_range());
    let text = text.translate(vec2(0.0, if extras.is_some() { -7.0 } else { 0.0 }));
    write_elided(ui, text.translate(vec2(0.0, -8.0)), &drawing.name, FontId::proportional(13.0), palette.text);
    let size = bench.units().format_size(drawing.region.bounds());
    write_elided(ui, text.translate(vec2(0.0, 9.0)), &size, FontId::proportional(SMALL_SIZE - 0.5), palette.weak_text);
    if let Some(extras) = &extras {
        let line = text.translate(vec2(0.0, 23.0)).with_max_x(field.left());
        write_elided(ui, line, extras, FontId::proportional(SMALL_SIZE - 0.5), palette.accent);
    }
    let (mut quantity, mut cell) =
        (drawing.quantity, ui.new_child(UiBuilder::new().id_salt(("quantity", index)).max_rect(field)));
    let name = format!("Quantity of {}", drawing.name);
    if form::integer_field(&mut cell, &name, &mut quantity, 0..=Job::MOST_PARTS)
        .on_hover_text("How many are wanted")
        .changed()
    {
        bench.edit("Change a quantity", |job| job.drawings[index].quantity = quantity);
    }
    answer(
        response.on_hover_text(format!("{}\n{size}\nDrag it onto the plate, or right-click for more.", drawing.name)),
        bench,
        index,
    );
}

/// How many are nested, just left of the field for how many are wanted.
fn paint_count(ui: &Ui, field: Rect, placed: u32, wanted: u32) -> Rect {
    let palette = Palette::of(ui);
    let colour = match placed {
        0 => palette.weak_text,
        _ if placed == wanted => palette.good,
        _ => palette.warning,
    };
    ui.painter().text(
        field.left_center() - vec2(4.0, 0.0),
        egui::Align2::RIGHT_CENTER,
        format!("{placed} /"),
        FontId::proportional(12.5),
        colour,
    )
}

fn write_elided(ui: &Ui, rect: Rect, text: &str, font: FontId, colour: Color32) {
    let job = LayoutJob {
        wrap: TextWrapping::truncate_at_width(rect.width()),
        ..LayoutJob::simple_singleline(text.to_owned(), font, colour)
    };
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(pos2(rect.left(), rect.center().y - galley.size().y / 2.0), galley, colour);
}

fn answer(response: Response, bench: &mut Workbench, index: usize) {
    if response.clicked() || response.secondary_clicked() {
        bench.choose_drawings([index].into(), Some(index));
    }
    if response.drag_started_by(egui::PointerButton::Primary) && plates::show_one_for(bench, index) {
        bench.use_tool(ToolKind::Select);
        DragAndDrop::set_payload(&response.ctx, DraggedDrawing(index));
    }
    response.context_menu(|ui| commands::items(ui, bench, commands::DRAWING_CONTEXT));
}
