//! The titles of the columns, by which the parts are sorted.

use super::columns::{Column, cells};
use super::listing::Arrangement;
use crate::app::theme::{CONTROL_HEIGHT, Palette, SMALL_SIZE};
use crate::app::widgets::Icon;
use egui::{Align2, FontId, Rect, Role, Sense, Ui, WidgetInfo, vec2};

pub(super) fn titles(ui: &mut Ui, arrangement: &mut Arrangement) {
    let palette = Palette::of(ui);
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), CONTROL_HEIGHT));
    ui.painter().hline(row.x_range(), row.bottom(), (1.0, palette.border));
    for (column, cell) in cells(row.shrink2(super::ROW_INSET)) {
        let response = ui.interact(cell, ui.scope_id().with(column.title()), Sense::click());
        let is_sorted = arrangement.sorted_by == Some(column);
        let name = || format!("Sort by {}", column.title().to_lowercase());
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_sorted, name()));
        let colour =
            if is_sorted || response.hovered() || response.has_focus() { palette.text } else { palette.weak_text };
        let (at, align, side) = match column {
            Column::Quantity => (cell.right_center(), Align2::RIGHT_CENTER, -1.0),
            _ => (cell.left_center(), Align2::LEFT_CENTER, 1.0),
        };
        let text = ui.painter().text(at, align, column.title(), FontId::proportional(SMALL_SIZE + 0.5), colour);
        if is_sorted {
            let arrow = if arrangement.is_reversed { Icon::Down } else { Icon::Up };
            let centre = text.center() + vec2(side * (text.width() / 2.0 + 8.0), 0.0);
            arrow.paint(ui.painter(), Rect::from_center_size(centre, vec2(11.0, 11.0)), palette.accent);
        }
        if response.clicked() {
            arrangement.sort_by(column);
        }
    }
}
