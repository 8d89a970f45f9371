//! The columns of the table, and their titles, which sort it.

use super::listing::Arrangement;
use crate::app::theme::{CONTROL_HEIGHT, Palette, SMALL_SIZE};
use crate::app::widgets::Icon;
use egui::{Align2, FontId, Rect, Role, Sense, Ui, WidgetInfo, vec2};

/// Left of the name.
pub(super) const PICTURE_WIDTH: f32 = 38.0;
/// A narrower table leaves the size to the tooltip.
const NARROWEST_WITH_SIZE: f32 = 680.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Name,
    Size,
    Material,
    Order,
    Plates,
    Quantity,
}

impl Column {
    pub(super) const ALL: [Self; 6] =
        [Self::Name, Self::Size, Self::Material, Self::Order, Self::Plates, Self::Quantity];

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Name => "Name",
            Self::Size => "Size",
            Self::Material => "Material",
            Self::Order => "Order",
            Self::Plates => "Plates",
            Self::Quantity => "Quantity",
        }
    }

    fn share(self) -> f32 {
        match self {
            Self::Name => 27.0,
            Self::Size => 19.0,
            Self::Material => 25.0,
            Self::Order => 13.0,
            Self::Plates => 10.0,
            Self::Quantity => 17.0,
        }
    }
}

/// The columns that a row has room for, each with its cell.
pub(super) fn cells(row: Rect) -> Vec<(Column, Rect)> {
    let shown =
        || Column::ALL.into_iter().filter(|&column| column != Column::Size || row.width() >= NARROWEST_WITH_SIZE);
    let unit = (row.width() - PICTURE_WIDTH) / shown().map(Column::share).sum::<f32>();
    let mut right = row.left() + PICTURE_WIDTH;
    let cell = |column: Column| {
        let left = right;
        right += unit * column.share();
        (column, Rect::from_x_y_ranges(left..=right - 6.0, row.y_range()))
    };
    shown().map(cell).collect()
}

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
