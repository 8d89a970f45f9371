//! Pages in, the bytes of a PDF out.

use super::fonts::{Fonts, GlyphRun};
use super::page::{Align, Colour, LineStyle, PageItem, ReportPage, TextStyle};
use crate::files::export::frame::quarter_turns;
use crate::geometry::{Contour, Point, Segment};
use krilla::Document;
use krilla::color::rgb;
use krilla::error::KrillaResult;
use krilla::geom::{Path, PathBuilder};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, FillRule, LineJoin, Stroke, StrokeDash};
use krilla::surface::Surface;

/// Text shrinks to this share of its size before it is cut short.
const LEAST_SHRINK: f64 = 0.75;
/// No line has room for more letters.
const MOST_LETTERS: usize = 300;

pub(super) fn document(title: String, paper: Point, pages: &[ReportPage], fonts: &mut Fonts) -> KrillaResult<Vec<u8>> {
    let mut document = Document::new();
    document.set_metadata(Metadata::new().title(title).creator("Nestwright".into()));
    for page in pages {
        let mut sheet =
            document.start_page_with(PageSettings::from_wh(paper.x as f32, paper.y as f32).unwrap_or_default());
        let mut surface = sheet.surface();
        for item in &page.items {
            match item {
                PageItem::Text { text, at, room, style } => draw_text(&mut surface, fonts, text, *at, *room, style),
                PageItem::Image { image, area } => {
                    surface
                        .push_transform(&krilla::geom::Transform::from_translate(area.min.x as f32, area.min.y as f32));
                    if let Some(size) = krilla::geom::Size::from_wh(area.width() as f32, area.height() as f32) {
                        surface.draw_image(image.clone(), size);
                    }
                    surface.pop();
                }
                PageItem::Shape { contours, fill, pen } => {
                    surface.set_fill(fill.map(fill_with));
                    surface.set_stroke(pen.map(stroke_with));
                    if let Some(path) = path(contours) {
                        surface.draw_path(&path);
                    }
                }
            }
        }
    }
    document.finish()
}

fn draw_text(surface: &mut Surface, fonts: &mut Fonts, text: &str, at: Point, room: f64, style: &TextStyle) {
    let runs = shortened(fonts, text, style.is_bold, room / (LEAST_SHRINK * style.size));
    let size = style.size.min(room / width(&runs));
    let mut x = match style.align {
        Align::Left => at.x,
        Align::Centre => at.x - size * width(&runs) / 2.0,
        Align::Right => at.x - size * width(&runs),
    };
    surface.set_fill(Some(fill_with(style.colour)));
    surface.set_stroke(None);
    for run in runs {
        let start = krilla::geom::Point::from_xy(x as f32, at.y as f32);
        surface.draw_glyphs(start, &run.glyphs, run.font, &run.text, size as f32, false);
        x += size * f64::from(run.width);
    }
}

/// The middle goes first, as the names of a family of parts differ at their ends.
fn shortened(fonts: &mut Fonts, text: &str, is_bold: bool, room_in_ems: f64) -> Vec<GlyphRun> {
    let letters: Vec<char> = text.chars().collect();
    let mut kept = letters.len().min(MOST_LETTERS);
    loop {
        let (head, tail) = (&letters[..kept.div_ceil(2)], &letters[letters.len() - kept / 2..]);
        let ellipsis = (kept < letters.len()).then_some(&'…');
        let runs = fonts.shape(&head.iter().chain(ellipsis).chain(tail).collect::<String>(), is_bold);
        if width(&runs) <= room_in_ems || kept <= 1 {
            return runs;
        }
        kept = ((kept as f64 * room_in_ems / width(&runs)) as usize).clamp(1, kept - 1);
    }
}

fn width(runs: &[GlyphRun]) -> f64 {
    runs.iter().map(|run| f64::from(run.width)).sum()
}

fn fill_with([red, green, blue]: Colour) -> Fill {
    Fill { paint: rgb::Color::new(red, green, blue).into(), rule: FillRule::EvenOdd, ..Fill::default() }
}

fn stroke_with(pen: LineStyle) -> Stroke {
    let width = pen.width as f32;
    let dash = pen.is_dashed.then(|| StrokeDash { array: vec![6.0 * width, 3.0 * width], offset: 0.0 });
    Stroke { paint: fill_with(pen.colour).paint, width, dash, line_join: LineJoin::Round, ..Stroke::default() }
}

fn path(contours: &[Contour]) -> Option<Path> {
    // A hundredth of a point is finer than any printer, and short numbers keep the file small.
    let rounded = |point: Point| [point.x, point.y].map(|value| ((value * 100.0).round() / 100.0) as f32);
    let mut builder = PathBuilder::new();
    for contour in contours {
        let [x, y] = rounded(contour.point_along(0.0));
        builder.move_to(x, y);
        for piece in contour.segments.iter().flat_map(quarter_turns) {
            let [x, y] = rounded(piece.end());
            if let Segment::Arc(arc) = piece {
                let handle = 4.0 / 3.0 * (arc.sweep.abs() / 4.0).tan() * arc.radius();
                let [x1, y1] = rounded(arc.start + piece.tangent_at(0.0) * handle);
                let [x2, y2] = rounded(arc.end - piece.tangent_at(1.0) * handle);
                builder.cubic_to(x1, y1, x2, y2, x, y);
            } else {
                builder.line_to(x, y);
            }
        }
        if contour.is_closed() {
            builder.close();
        }
    }
    builder.finish()
}
