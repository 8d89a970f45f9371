//! What the paint of an SVG shape says of it.

use crate::files::drawing::sketch::colour_name;
use usvg::{Color, Paint, Path};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Painted {
    Not,
    /// A stroke round nothing, or round white.
    Hairline,
    Filled,
    FilledWhite,
    StrokedAndFilled,
}

impl Painted {
    pub(super) fn of(path: &Path, is_transparent: bool) -> Self {
        let has_stroke = path.stroke().is_some_and(|stroke| stroke.opacity().get() > 0.0);
        let fill = path.fill().filter(|fill| fill.opacity().get() > 0.0);
        match (has_stroke, fill.map(|fill| *fill.paint() == Paint::Color(Color::white()))) {
            _ if is_transparent => Self::Not,
            (false, None) => Self::Not,
            (false, Some(false)) => Self::Filled,
            (false, Some(true)) => Self::FilledWhite,
            (true, Some(false)) => Self::StrokedAndFilled,
            (true, _) => Self::Hairline,
        }
    }

    /// Whether it has a fill and no stroke, and so shows an area, not lines.
    pub(super) fn is_only_filled(self) -> bool {
        matches!(self, Self::Filled | Self::FilledWhite)
    }
}

pub(super) fn colour(paint: Option<&Paint>) -> String {
    colour_name(if let Some(Paint::Color(colour)) = paint { [colour.red, colour.green, colour.blue] } else { [0; 3] })
}
