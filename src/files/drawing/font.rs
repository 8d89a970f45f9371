//! The single-stroke font: NewStroke (CC0), in units of its capitals' height.

use crate::geometry::Point;
use std::collections::HashMap;
use vector_text_core::Renderer;
use vector_text_newstroke::NewstrokeRenderer;

/// The font's table ends here, and looking beyond it panics.
const TABLE_END: char = '\u{27ff}';

/// With the origin on the base line, where the letter begins.
pub(super) struct Glyph {
    pub(super) strokes: Vec<Vec<Point>>,
    pub(super) advance: f64,
}

#[derive(Default)]
pub(super) struct Font(HashMap<char, Option<Glyph>>);

impl Font {
    pub(super) fn glyph(&mut self, letter: char) -> Option<&Glyph> {
        self.0.entry(letter).or_insert_with(|| draw(letter)).as_ref()
    }

    /// A letter that the font lacks takes the room of a space.
    pub(super) fn advance(&mut self, letter: char) -> f64 {
        let own = self.glyph(letter).map(|glyph| glyph.advance);
        own.or_else(|| self.glyph(' ').map(|glyph| glyph.advance)).unwrap_or(1.0)
    }

    pub(super) fn width(&mut self, text: &str) -> f64 {
        text.chars().map(|letter| self.advance(letter)).sum()
    }
}

fn draw(letter: char) -> Option<Glyph> {
    if letter >= TABLE_END {
        return None;
    }
    // The renderer gives no measures, so an H after the letter shows them.
    let (capital, pair) =
        (NewstrokeRenderer::render_text("H", ()), NewstrokeRenderer::render_text(&format!("{letter}H"), ()));
    let (own, following) = pair.split_at(pair.len() - capital.len());
    let base = capital.iter().map(|point| point.y).max()?;
    let height = f64::from(base - capital.iter().map(|point| point.y).min()?);
    let mut strokes: Vec<Vec<Point>> = Vec::new();
    for point in own {
        let place = Point::new(point.x.into(), (base - point.y).into()) / height;
        match strokes.last_mut() {
            Some(stroke) if point.pen => stroke.push(place),
            _ => strokes.push(vec![place]),
        }
    }
    let advance = f64::from(following.first()?.x - capital.first()?.x) / height;
    (advance > 0.0 || !strokes.is_empty()).then_some(Glyph { strokes, advance })
}
