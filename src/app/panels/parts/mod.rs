//! The drawings, each with how many are nested against how many are wanted: a narrow list, or a wide table.

mod choosing;
mod columns;
mod listing;
mod row;
mod titles;

use super::drawing_rules;
use super::drawing_rules::LONGEST_UNSEARCHED;
use crate::app::commands;
use crate::app::panels::questions;
use crate::app::theme::{BODY_SIZE, Palette, SMALL_SIZE};
use crate::app::widgets::{self, Icon};
use crate::app::workbench::Workbench;
use crate::job::counted;
use columns::Column;
use egui::{
    Align, Align2, Button, FontId, Frame, Label, Layout, Margin, Panel, Popup, Rect, RichText, Role, ScrollArea, Sense,
    TextEdit, Ui, Vec2, WidgetInfo, vec2,
};
use listing::{Arrangement, PartListing};
use row::Row;
use std::collections::BTreeSet;

const LIST_ROW_HEIGHT: f32 = 54.0;
const TABLE_ROW_HEIGHT: f32 = 31.0;
const GROUP_HEIGHT: f32 = 30.0;
const ROW_INSET: Vec2 = vec2(6.0, 1.0);

#[derive(Default)]
pub(crate) struct PartsPanel {
    arrangement: Arrangement,
    listing: PartListing,
    /// The job that the arrangement was made in.
    opened_at: u64,
    /// The chosen drawing in the last frame, to scroll to one that is chosen on the canvas.
    last_chosen: Option<usize>,
    /// The drawing from which Shift+click chooses.
    anchor: Option<usize>,
    /// The drawing whose quantity has the focus.
    typed_in: Option<usize>,
    /// The last click was on a row, so Delete and the arrows are for the list.
    has_keys: bool,
    is_shown: bool,
}

impl PartsPanel {
    pub(super) fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        self.is_shown = true;
        // A row takes them again when the button is let go.
        if ui.input(|input| input.pointer.any_pressed()) {
            self.has_keys = false;
        }
        self.update(bench);
        let chosen = bench.chosen_drawings();
        if !chosen.is_empty() {
            let plates = chosen.iter().flat_map(|&drawing| &self.listing.plates[drawing]).copied().collect();
            let frame = Frame::new().inner_margin(Margin { left: 12, right: 12, top: 6, bottom: 0 });
            let rules = Panel::bottom("rules").resizable(false).frame(frame);
            rules.show(ui, |ui| drawing_rules::show(ui, bench, &chosen, &plates));
        }
        let search = self.arrangement.search.clone();
        Frame::new().inner_margin(Margin::symmetric(12, 2)).show(ui, |ui| {
            self.head(ui, bench);
            questions::notice(ui, bench);
        });
        ui.spacing_mut().item_spacing.y = 0.0;
        if bench.shows_table {
            titles::titles(ui, &mut self.arrangement);
        }
        self.update(bench);
        // A row that is out of sight must not be changed or removed with the others.
        if search != self.arrangement.search {
            let still = self.listing.rows.iter().copied().filter(|&drawing| bench.is_lit(drawing)).collect();
            bench.choose_drawings(still, bench.drawing);
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.rows(ui, bench));
    }

    fn update(&mut self, bench: &Workbench) {
        if std::mem::replace(&mut self.opened_at, bench.document.opened_at()) != self.opened_at {
            (self.arrangement.search, self.typed_in) = Default::default();
        }
        self.listing.update(bench.job(), bench.revision(), &self.arrangement, self.typed_in.is_some());
    }

    fn head(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let is_long = bench.job().drawings.len() > LONGEST_UNSEARCHED;
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                commands::IMPORT.icon_button(ui, bench);
                commands::ADD_SHAPE.icon_button(ui, bench);
                let summary = Label::new(RichText::new(&self.listing.summary).weak()).truncate();
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(summary));
            });
        });
        if !is_long && !bench.shows_table && self.arrangement == Arrangement::default() {
            return;
        }
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                commands::SHOW_TABLE.icon_button(ui, bench);
                let button = widgets::icon_button(ui, Icon::Sort, "Sort and group");
                Popup::menu(&button).show(|ui| self.menu(ui, bench));
                let field = TextEdit::singleline(&mut self.arrangement.search).hint_text("Name, material or order");
                ui.add(field.margin(Margin::symmetric(7, 4)).desired_width(f32::INFINITY))
                    .accessible_name("Find a drawing");
            });
        });
    }

    fn menu(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let item = |ui: &mut Ui, icon: Option<Icon>, label: &str| {
            ui.add(Button::new((commands::menu_icon(icon), label))).clicked()
        };
        ui.spacing_mut().item_spacing.y = 1.0;
        let arrangement = &mut self.arrangement;
        if item(ui, arrangement.sorted_by.is_none().then_some(Icon::Check), "As imported") {
            (arrangement.sorted_by, arrangement.is_reversed) = (None, false);
        }
        for column in Column::ALL {
            let arrow = if arrangement.is_reversed { Icon::Down } else { Icon::Up };
            let label = format!("By {}", column.title().to_lowercase());
            if item(ui, (arrangement.sorted_by == Some(column)).then_some(arrow), &label) {
                arrangement.sort_by(column);
            }
        }
        ui.separator();
        arrangement.is_grouped ^= item(ui, arrangement.is_grouped.then_some(Icon::Check), "Group by material");
        ui.separator();
        if item(ui, None, "Choose all rows") {
            self.choose_rows(bench, 0..self.listing.rows.len(), false);
        }
        commands::PASTE_QUANTITIES.menu_item(ui, bench);
    }

    /// Only the rows in view are laid out, and those that Tab can reach next.
    fn rows(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let (job, count) = (bench.snapshot(), self.listing.rows.len());
        if count == 0 && !job.drawings.is_empty() {
            Frame::new().inner_margin(12).show(ui, |ui| widgets::hint(ui, "No drawing fits this search."));
        }
        let height = if bench.shows_table { TABLE_ROW_HEIGHT } else { LIST_ROW_HEIGHT };
        let starts: Vec<usize> = self.listing.groups.iter().map(|group| group.rows.start).collect();
        let (_, all) =
            ui.allocate_space(vec2(ui.available_width(), count as f32 * height + starts.len() as f32 * GROUP_HEIGHT));
        let place = |row: usize| {
            let down = row as f32 * height + starts.partition_point(|&start| start <= row) as f32 * GROUP_HEIGHT;
            Rect::from_min_size(all.min + vec2(0.0, down), vec2(all.width(), height))
        };
        if std::mem::replace(&mut self.last_chosen, bench.drawing) != bench.drawing
            && let Some(row) = bench.drawing.and_then(|drawing| self.listing.row_of(drawing))
        {
            ui.scroll_to_rect(place(row), None);
        }
        for (group, &start) in starts.iter().enumerate() {
            let rect = place(start).translate(vec2(0.0, -GROUP_HEIGHT));
            if ui.is_rect_visible(rect) {
                self.group_title(ui, bench, group, rect.with_max_y(rect.top() + GROUP_HEIGHT).shrink2(ROW_INSET));
            }
        }
        let was_typed_in = self.typed_in.take();
        let mut shown: BTreeSet<usize> = (0..count).filter(|&row| place(row).intersects(ui.clip_rect())).collect();
        if let Some(row) = was_typed_in.and_then(|drawing| self.listing.row_of(drawing)) {
            shown.extend(row.saturating_sub(1)..count.min(row + 2));
        }
        for row in shown {
            let index = self.listing.rows[row];
            let own = Row {
                rect: place(row).shrink2(ROW_INSET),
                index,
                drawing: &job.drawings[index],
                tally: self.listing.tallies[index],
                plates: &self.listing.plates[index],
                is_chosen: bench.drawing == Some(index) || bench.is_lit(index),
                is_grouped: self.arrangement.is_grouped,
            };
            let (response, quantity) = own.show(ui, bench);
            if ui.memory(|memory| memory.has_focus(quantity.id)) {
                self.typed_in = Some(index);
                if was_typed_in != Some(index) {
                    ui.scroll_to_rect(place(row), None);
                }
            }
            self.answer(&response, bench, index);
        }
        if was_typed_in != self.typed_in {
            ui.ctx().request_repaint();
        }
    }

    /// A click chooses its rows.
    fn group_title(&mut self, ui: &Ui, bench: &mut Workbench, index: usize, rect: Rect) {
        let (palette, group) = (Palette::of(ui), &self.listing.groups[index]);
        let count = counted(group.rows.len(), "drawing");
        let response = ui.interact(rect, ui.scope_id().with(("group", index)), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("{}: {count}", group.title)));
        ui.painter().rect_filled(
            rect.shrink2(vec2(0.0, 2.0)),
            5,
            if response.hovered() { palette.hover } else { palette.raised },
        );
        let (text, font) = (rect.shrink2(vec2(8.0, 0.0)), FontId::proportional(SMALL_SIZE));
        let count = ui.painter().text(text.right_center(), Align2::RIGHT_CENTER, count, font, palette.weak_text);
        row::write_elided(ui, text.with_max_x(count.left() - 6.0), &group.title, BODY_SIZE, palette.text);
        if response.on_hover_text("Click to choose them all").clicked() {
            self.choose_rows(bench, group.rows.clone(), ui.input(|input| input.modifiers.command));
        }
    }
}
