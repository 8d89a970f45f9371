//! The single-stroke font: NewStroke (CC0), in units of its capitals' height.

use super::{Bounds, Point, chaining};
use std::sync::OnceLock;
use vector_text_core::Renderer;
use vector_text_newstroke::NewstrokeRenderer;

/// The font's table ends here, and looking beyond it panics.
const TABLE_END: usize = 0x27ff;
/// Unicode has no such letter, so the font draws what it draws for all that it lacks within its table.
const NO_LETTER: char = '\u{378}';

/// With the origin on the base line, where the letter begins.
pub(crate) struct Glyph {
    pub(crate) strokes: Vec<Vec<Point>>,
    pub(crate) advance: f64,
    pub(crate) ink: Bounds,
    chained: OnceLock<Vec<Vec<Point>>>,
}

impl Glyph {
    /// Its strokes, with those that touch joined into one.
    pub(crate) fn chained(&self) -> &[Vec<Point>] {
        self.chained.get_or_init(|| chaining::chained(&self.strokes))
    }
}

pub(crate) fn glyph(letter: char) -> Option<&'static Glyph> {
    static DRAWN: [OnceLock<Option<Box<Glyph>>>; TABLE_END] = [const { OnceLock::new() }; TABLE_END];
    let is_real = |own: &Glyph| draw(NO_LETTER).is_none_or(|blank| blank.strokes != own.strokes);
    DRAWN.get(letter as usize)?.get_or_init(|| draw(letter).filter(is_real).map(Box::new)).as_deref()
}

/// A letter that the font lacks takes the room of a space.
pub(crate) fn advance(letter: char) -> f64 {
    glyph(letter).or_else(|| glyph(' ')).map_or(1.0, |glyph| glyph.advance)
}

pub(crate) fn width(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

fn draw(letter: char) -> Option<Glyph> {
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
    let ink = Bounds::of(strokes.iter().flatten().copied());
    (advance > 0.0 || !strokes.is_empty()).then_some(Glyph { strokes, advance, ink, chained: OnceLock::new() })
}
