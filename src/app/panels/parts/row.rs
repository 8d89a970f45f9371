//! One drawing, as a row of the list or of the table.

use super::columns::{self, Column, PICTURE_WIDTH};
use crate::app::actions::drawings;
use crate::app::paint::Ink;
use crate::app::panels::material_menu;
use crate::app::theme::{BODY_SIZE, Palette, SMALL_SIZE};
use crate::app::widgets::{Icon, form};
use crate::app::workbench::{Severity, Workbench};
use crate::app::{canvas, wording};
use crate::job::{Drawing, Job, Tally, counted};
use egui::text::{LayoutJob, TextWrapping};
use egui::{Color32, FontId, Rect, Response, Role, Sense, Ui, UiBuilder, Vec2, WidgetInfo, pos2, vec2};

const THUMBNAIL: f32 = 42.0;
const QUANTITY_WIDTH: f32 = 50.0;

pub(super) struct Row<'a> {
    pub rect: Rect,
    pub index: usize,
    pub drawing: &'a Drawing,
    pub tally: Tally,
    pub plates: &'a [usize],
    pub is_chosen: bool,
    /// Its material stands above it.
    pub is_grouped: bool,
}

impl Row<'_> {
    /// Returns the responses of the row and of its quantity, which is all that Tab stops at.
    pub(super) fn show(&self, ui: &mut Ui, bench: &mut Workbench) -> (Response, Response) {
        let (palette, drawing) = (Palette::of(ui), self.drawing);
        let response = ui.interact(self.rect, ui.scope_id().with(("drawing", self.index)), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| {
            let extras = self.extras().map(|extras| format!(", {extras}")).unwrap_or_default();
            let name = format!("{}, {} of {} nested{extras}", drawing.name, self.nested(), drawing.quantity);
            WidgetInfo::selected(Role::Button, true, self.is_chosen, name)
        });
        let fill = match (self.is_chosen, response.contains_pointer()) {
            (true, _) => palette.tinted(palette.accent),
            (false, true) => palette.panel.lerp_to_gamma(palette.hover, 0.45),
            (false, false) => Color32::TRANSPARENT,
        };
        ui.painter().rect_filled(self.rect, 7, fill);
        let centre = self.rect.right_center() - vec2(6.0 + QUANTITY_WIDTH / 2.0, 0.0);
        let field = Rect::from_center_size(centre, vec2(QUANTITY_WIDTH, 24.0));
        let count = self.paint_count(ui, field);
        if bench.shows_table {
            self.cells(ui, bench);
        } else {
            self.lines(ui, bench, count.left() - 4.0, field.left());
        }
        if !drawing.doubts.is_empty() {
            let (icon, colour) = Severity::Warning.look(palette);
            icon.paint_at(ui.painter(), self.rect.left_top() + vec2(11.0, 11.0), colour);
        }
        let response = response.on_hover_ui(|ui| {
            let size = bench.units().format_size(drawing.region.bounds());
            let facts = [
                drawing.name.clone(),
                size,
                drawing.material.describe(bench.units()),
                drawing.order.clone(),
                self.tally.describe(),
            ];
            let facts: Vec<_> = facts
                .into_iter()
                .chain(self.extras())
                .chain(drawing.doubts.iter().cloned())
                .filter(|fact| !fact.is_empty())
                .collect();
            ui.label(facts.join("\n"));
            ui.weak("Drag it onto the plate, or right-click for more.\nShift+click and Ctrl+click choose several.");
        });
        (response, self.quantity(ui, bench, field))
    }

    fn nested(&self) -> u32 {
        self.tally.nested - self.drawing.extras_among(self.tally.nested)
    }

    fn extras(&self) -> Option<String> {
        let allowed = self.drawing.extras as usize;
        (allowed > 0)
            .then(|| format!("{} of {}", self.drawing.extras_among(self.tally.nested), counted(allowed, "extra")))
    }

    fn picture(&self, ui: &Ui, bench: &Workbench, side: f32) -> Rect {
        let palette = Palette::of(ui);
        let well = Rect::from_center_size(self.rect.left_center() + vec2(6.0 + side / 2.0, 0.0), Vec2::splat(side));
        ui.painter().rect_filled(well, 6, palette.field);
        let ink = Ink::of_drawing(palette, bench.job().colour_of(self.index));
        canvas::thumbnail(ui.painter(), bench, well.shrink(side / 14.0), self.drawing, ink);
        well
    }

    /// The name and the size, and below them whatever else is said of the drawing.
    fn lines(&self, ui: &Ui, bench: &Workbench, right: f32, right_of_note: f32) {
        let (palette, drawing) = (Palette::of(ui), self.drawing);
        let material = (!self.is_grouped).then(|| drawing.material.describe(bench.units()));
        let notes = [Some(self.tally.describe()), self.extras(), material, Some(drawing.order.clone())];
        let note = notes.into_iter().flatten().filter(|note| !note.is_empty()).collect::<Vec<_>>().join(" · ");
        let text = Rect::from_x_y_ranges(self.picture(ui, bench, THUMBNAIL).right() + 9.0..=right, self.rect.y_range());
        let line = |down: f32| text.translate(vec2(0.0, if note.is_empty() { down } else { down - 7.0 }));
        write_elided(ui, line(-8.0), &drawing.title(), BODY_SIZE, palette.text);
        let size = bench.units().format_size(drawing.region.bounds());
        write_elided(ui, line(9.0), &size, SMALL_SIZE - 0.5, palette.weak_text);
        let colour = if drawing.extras > 0 { palette.accent } else { palette.weak_text };
        write_elided(ui, line(23.0).with_max_x(right_of_note), &note, SMALL_SIZE - 0.5, colour);
    }

    fn cells(&self, ui: &Ui, bench: &mut Workbench) {
        const MOST_PLATES: usize = 12;
        let (palette, drawing) = (Palette::of(ui), self.drawing);
        self.picture(ui, bench, PICTURE_WIDTH - 13.0);
        for (column, cell) in columns::cells(self.rect) {
            let write = |text: &str, colour| write_elided(ui, cell, text, BODY_SIZE - 0.5, colour);
            match column {
                Column::Name => write(&drawing.title(), palette.text),
                Column::Size => write(&bench.units().format_size(drawing.region.bounds()), palette.weak_text),
                Column::Material => self.material(ui, bench, cell),
                Column::Order => write(&drawing.order, palette.text),
                Column::Plates => {
                    let numbers = self.plates.iter().take(MOST_PLATES).map(|plate| (plate + 1).to_string());
                    write(&numbers.collect::<Vec<_>>().join(", "), palette.weak_text);
                }
                Column::Quantity => {}
            }
        }
    }

    /// In a chosen row, its list is for all the chosen rows.
    fn material(&self, ui: &Ui, bench: &mut Workbench, cell: Rect) {
        let (palette, material) = (Palette::of(ui), &self.drawing.material);
        let arrow = cell.with_min_x(cell.right() - 22.0).shrink2(vec2(0.0, 3.0));
        let colour = if material.is_unnamed() { palette.weak_text } else { palette.text };
        let text =
            if material.is_unnamed() { "Not named".to_owned() } else { wording::material(material, bench.units()) };
        write_elided(ui, cell.with_max_x(arrow.left()), &text, BODY_SIZE - 0.5, colour);
        let button = ui.interact(arrow, ui.scope_id().with(("material", self.index)), Sense::CLICK);
        button.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Material of {}", self.drawing.name)));
        if button.hovered() {
            ui.painter().rect_filled(arrow, 5, palette.hover);
        }
        Icon::Expanded.paint_at(ui.painter(), arrow.center(), palette.weak_text);
        if let Some(picked) = material_menu::show(&button, bench) {
            let meant = if self.is_chosen { bench.chosen_drawings() } else { vec![self.index] };
            drawings::change(bench, &meant, "material", |drawing| {
                drawing.material = picked.for_material(&drawing.material)
            });
        }
    }

    fn quantity(&self, ui: &mut Ui, bench: &mut Workbench, field: Rect) -> Response {
        let mut cell = ui.new_child(UiBuilder::new().id_salt(("quantity", self.index)).max_rect(field));
        if self.drawing.replaced_by.is_some() {
            cell.disable();
        }
        let (mut quantity, name) = (self.drawing.quantity, format!("Quantity of {}", self.drawing.name));
        let response = form::integer_field(&mut cell, &name, &mut quantity, 0..=Job::MOST_PARTS);
        if response.changed() {
            bench.edit("Change a quantity", |job| job.drawings[self.index].quantity = quantity);
        }
        response.on_hover_text("How many are wanted. Tab goes to the next, and a spreadsheet's column can be pasted")
    }

    /// How many are nested, just left of the field for how many are wanted.
    fn paint_count(&self, ui: &Ui, field: Rect) -> Rect {
        let (palette, nested) = (Palette::of(ui), self.nested());
        let colour = match nested {
            0 => palette.weak_text,
            _ if nested == self.drawing.quantity => palette.good,
            _ => palette.warning,
        };
        let (at, font) = (field.left_center() - vec2(4.0, 0.0), FontId::proportional(12.5));
        ui.painter().text(at, egui::Align2::RIGHT_CENTER, format!("{nested} /"), font, colour)
    }
}

pub(super) fn write_elided(ui: &Ui, rect: Rect, text: &str, size: f32, colour: Color32) {
    let job = LayoutJob {
        wrap: TextWrapping::truncate_at_width(rect.width()),
        ..LayoutJob::simple_singleline(text.to_owned(), FontId::proportional(size), colour)
    };
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(pos2(rect.left(), rect.center().y - galley.size().y / 2.0), galley, colour);
}
