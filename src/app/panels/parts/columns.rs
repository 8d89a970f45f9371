//! The columns of the table, and their titles, which sort it.

use egui::Rect;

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
