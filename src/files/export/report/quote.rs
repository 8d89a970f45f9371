//! The quote that the customer gets. It shows no costs and no rates.

use super::page::{
    self, ACCENT, Align, INK, LineStyle, PANEL, PageItem, RULE, ReportPage, TextStyle, View, take_bottom, take_top,
};
use super::{A4, Flow, LETTER, MARGIN, fonts, part_colour, render};
use crate::costing::quote::{PriceBreak, Quote, amount};
use crate::files::{Cause, limits};
use crate::geometry::{Bounds, Point};
use crate::job::{Job, Units, counted};
use krilla::image::Image;
use std::path::Path;

const LOGO: Point = Point::new(150.0, 52.0);
const ROW_HEIGHT: f64 = 42.0;
const BREAK_WIDTH: f64 = 92.0;
/// The terms are broken into lines of at most so many letters.
const LINE_LETTERS: usize = 110;
/// With more breaks than this, the paper lies on its side.
const MOST_BREAKS_UPRIGHT: usize = 3;
const BOLD: TextStyle = TextStyle { is_bold: true, ..TextStyle::BODY };

pub(in crate::files::export) fn pdf(job: &Job, quote: &Quote) -> Result<Vec<u8>, Cause> {
    let wide = if job.units == Units::Inches { LETTER } else { A4 };
    let paper = if quote.breaks.len() > MOST_BREAKS_UPRIGHT { wide } else { Point::new(wide.y, wide.x) };
    let body = Bounds { min: Point::ZERO, max: paper }.grown(-MARGIN - 8.0);
    let mut flow = Flow { done: Vec::new(), page: ReportPage::default(), free: body, body };
    add_head(&mut flow, job)?;
    add_parts(&mut flow, job, quote);
    add_terms(&mut flow, &job.prices.letterhead.terms);
    flow.turn_page();
    let (title, count) = (format!("Quote {}", job.quote.number).trim().to_owned(), flow.done.len());
    let foot = take_bottom(&mut Bounds { max: body.max + Point::new(0.0, 20.0), ..body }, 12.0);
    for (page, number) in flow.done.iter_mut().zip(1..) {
        page.text_in(format!("{title}  ·  Page {number} of {count}"), foot, TextStyle::CAPTION.aligned(Align::Right));
    }
    render::document(crate::files::export::one_line(&title), paper, &flow.done, &mut fonts::Fonts::of_system())
        .map_err(|error| Cause::Unusable(error.to_string()))
}

fn logo(path: &Path) -> Result<Image, Cause> {
    let unusable = |why: String| Cause::Unusable(format!("the logo {} cannot be used: {why}", path.display()));
    let bytes = limits::read_file(path).map_err(|cause| unusable(cause.to_string()))?;
    let read = if bytes.starts_with(b"\x89PNG") { Image::from_png } else { Image::from_jpeg };
    read(bytes.into(), true).map_err(|_| unusable("it is no PNG or JPEG picture".to_owned()))
}

fn add_head(flow: &mut Flow, job: &Job) -> Result<(), Cause> {
    let (head, top) = (&job.prices.letterhead, flow.row(LOGO.y));
    let mut words = top;
    if let Some(image) = head.logo.as_deref().map(logo).transpose()? {
        let size = Point::new(image.size().0.into(), image.size().1.into());
        let size = size * (LOGO.x / size.x).min(LOGO.y / size.y);
        let min = Point::new(top.max.x - size.x, top.min.y);
        flow.page.items.push(PageItem::Image { image, area: Bounds { min, max: min + size } });
        words.max.x -= LOGO.x + 10.0;
    }
    flow.page.text_in(&head.name, take_top(&mut words, 28.0), TextStyle::TITLE);
    flow.page.text_in(&head.contact, take_top(&mut words, 14.0), TextStyle::CAPTION);
    let rule = flow.row(8.0);
    flow.page.underline(rule, ACCENT);
    flow.row(12.0);
    let facts = [
        ("Quote for", job.quote.customer.clone()),
        ("Job", job.name.clone()),
        ("Number", job.quote.number.clone()),
        ("Date", job.quote_date()),
    ];
    for (mut area, (label, value)) in page::columns(flow.row(32.0), [3.0, 3.0, 2.0, 2.0], 10.0).into_iter().zip(facts) {
        flow.page.text_in(label, take_top(&mut area, 12.0), TextStyle::CAPTION);
        flow.page.text_in(if value.is_empty() { "–" } else { &value }, area, TextStyle { size: 12.0, ..BOLD });
    }
    flow.row(14.0);
    Ok(())
}

/// The room for the part, and a cell for each break.
fn cells(row: Bounds, count: usize) -> (Bounds, Vec<Bounds>) {
    let left = row.max.x - BREAK_WIDTH * count as f64;
    let between =
        |from: f64, to: f64| Bounds { min: Point::new(from, row.min.y), max: Point::new(to - 6.0, row.max.y) };
    (
        between(row.min.x + 6.0, left),
        (0..count)
            .map(|index| left + BREAK_WIDTH * index as f64)
            .map(|from| between(from, from + BREAK_WIDTH))
            .collect(),
    )
}

fn add_band(flow: &mut Flow, quote: &Quote, label: &str, text: impl Fn(&PriceBreak) -> String) {
    let row = flow.row(22.0);
    let (part, breaks) = cells(row, quote.breaks.len());
    flow.page.panel(row, PANEL);
    flow.page.text_in(label, part, BOLD);
    for (cell, own) in breaks.into_iter().zip(&quote.breaks) {
        flow.page.text_in(text(own), cell, BOLD.aligned(Align::Right));
    }
}

fn add_parts(flow: &mut Flow, job: &Job, quote: &Quote) {
    let money = |cents: Option<i64>| job.prices.format(amount(cents.unwrap_or_default()));
    let add_headings = |flow: &mut Flow| add_band(flow, quote, "Part", |own| counted(own.sets as usize, "set"));
    add_headings(flow);
    for (index, first) in quote.breaks[0].lines.iter().enumerate() {
        if flow.make_room(ROW_HEIGHT) {
            add_headings(flow);
        }
        let (row, drawing) = (flow.row(ROW_HEIGHT), &job.drawings[first.drawing]);
        let (part, breaks) = cells(
            row.grown(-4.0)
                .union(Bounds::of([Point::new(row.min.x, row.centre().y), Point::new(row.max.x, row.centre().y)])),
            quote.breaks.len(),
        );
        let [picture, mut words] = page::columns(part, [1.0, 3.5], 8.0);
        let view = View::fitting(drawing.region.bounds(), picture);
        flow.page.shape(
            view.contours(drawing.region.contours()),
            Some(part_colour(0)),
            Some(LineStyle::solid(INK, 0.4)),
        );
        flow.page.text_in(drawing.title(), take_top(&mut words, 12.0), BOLD);
        let facts = format!(
            "{}  ·  {}",
            job.as_cut(&drawing.material).describe(job.units),
            job.units.format_size(drawing.region.bounds())
        );
        flow.page.text_in(facts, take_top(&mut words, 11.0), TextStyle::CAPTION);
        let operations = Vec::from_iter(drawing.operations.iter().map(|(name, count)| format!("{count} × {name}")));
        flow.page.text_in(operations.join(", "), words, TextStyle::CAPTION);
        for (mut cell, line) in breaks.into_iter().zip(quote.breaks.iter().map(|own| &own.lines[index])) {
            flow.page.text_in(
                format!("{} × {}", line.quantity, money(line.each())),
                take_top(&mut cell, 14.0),
                TextStyle::BODY.aligned(Align::Right),
            );
            flow.page.text_in(money(line.total()), take_top(&mut cell, 12.0), TextStyle::CAPTION.aligned(Align::Right));
        }
        flow.page.underline(row, RULE);
    }
    flow.make_room(44.0);
    add_band(flow, quote, "Total", |own| money(own.total()));
    add_band(flow, quote, "For each set", |own| money(own.total().map(|total| total / i64::from(own.sets))));
}

fn add_terms(flow: &mut Flow, terms: &str) {
    let mut lines: Vec<String> = Vec::new();
    for word in terms.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < LINE_LETTERS => {
                *line = format!("{line} {word}")
            }
            _ => lines.push(word.to_owned()),
        }
    }
    if !lines.is_empty() {
        flow.make_room(50.0);
        flow.row(14.0);
        let heading = flow.row(18.0);
        flow.page.text_in("Terms", heading, TextStyle::HEADING);
    }
    for line in lines {
        let row = flow.row(13.0);
        flow.page.text_in(line, row, TextStyle::BODY);
    }
}
