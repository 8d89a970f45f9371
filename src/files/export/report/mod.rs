//! The report and the paper for the floor: a summary or a list, and a page for each layout.

mod floor;
mod fonts;
mod layout_page;
mod layouts;
mod numbers;
mod page;
pub(super) mod quote;
mod render;
mod summary;
mod tables;
mod tags;
pub(super) mod test_sheet;
#[cfg(test)]
mod tests;

use super::figures::Figures;
use super::labels::Labels;
use crate::files::export::Paper;
use crate::geometry::{Bounds, Point};
use crate::job::{Job, Units, today};
use layouts::ReportedLayout;
use page::{Align, Colour, ReportPage, TextStyle, take_bottom, take_top};

/// Lying on their sides, in points.
const A4: Point = Point::new(841.89, 595.28);
const LETTER: Point = Point::new(792.0, 612.0);
const MARGIN: f64 = 34.0;

pub(super) fn pdf(job: &Job, figures: &Figures, paper: Paper) -> krilla::error::KrillaResult<Vec<u8>> {
    let report = Report { kind: paper, ..Report::new(job, figures) };
    render::document(super::one_line(report.title()), report.paper, &report.pages(), &mut fonts::Fonts::of_system())
}

struct Report<'a> {
    job: &'a Job,
    figures: &'a Figures,
    layouts: Vec<ReportedLayout<'a>>,
    kind: Paper,
    /// Of the drawings, each once.
    orders: Vec<&'a str>,
    paper: Point,
}

impl<'a> Report<'a> {
    fn new(job: &'a Job, figures: &'a Figures) -> Self {
        let paper = if job.units == Units::Inches { LETTER } else { A4 };
        Self {
            job,
            figures,
            layouts: layouts::distinct(job, figures),
            kind: Paper::Report,
            orders: job.tallies_by_order().into_keys().collect(),
            paper,
        }
    }

    fn title(&self) -> &str {
        if self.job.name.trim().is_empty() { "Nest report" } else { &self.job.name }
    }

    fn pages(&self) -> Vec<ReportPage> {
        let body = Bounds { min: Point::ZERO, max: self.paper }.grown(-MARGIN);
        let mut flow = Flow { done: Vec::new(), page: ReportPage::default(), free: body, body };
        match self.kind {
            Paper::Report => {
                self.add_summary(&mut flow);
                self.add_material_table(&mut flow);
                self.add_layout_table(&mut flow);
                self.add_part_table(&mut flow);
            }
            Paper::Operator => self.add_plate_list(&mut flow),
            Paper::Sorting => self.add_sorting_list(&mut flow),
            Paper::Tags => self.add_tags(&mut flow),
        }
        flow.turn_page();
        let (mut pages, labels) = (flow.done, Labels::new(self.job));
        if self.kind != Paper::Tags {
            pages.extend((0..self.layouts.len()).map(|index| self.layout_page(index, body, &labels)));
        }

        let (count, foot) =
            (pages.len(), take_bottom(&mut Bounds { max: body.max + Point::new(0.0, 20.0), ..body }, 12.0));
        let [left, right] = page::columns(foot, [5.0, 1.0], 0.0);
        for (page, number) in pages.iter_mut().zip(1..) {
            page.text_in(format!("{}  ·  {}  ·  Nestwright", self.title(), today()), left, TextStyle::CAPTION);
            page.text_in(format!("Page {number} of {count}"), right, TextStyle::CAPTION.aligned(Align::Right));
        }
        pages
    }
}

/// Rows that run down the page and on to the next.
struct Flow {
    done: Vec<ReportPage>,
    page: ReportPage,
    /// What is left of `page`.
    free: Bounds,
    body: Bounds,
}

impl Flow {
    fn row(&mut self, height: f64) -> Bounds {
        self.make_room(height);
        take_top(&mut self.free, height)
    }

    /// Says whether it had to turn the page.
    fn make_room(&mut self, height: f64) -> bool {
        let is_full = self.free.height() < height;
        if is_full {
            self.turn_page();
        }
        is_full
    }

    fn turn_page(&mut self) {
        self.done.push(std::mem::take(&mut self.page));
        self.free = self.body;
    }
}

/// Light enough for black numbers, also from a black-and-white printer.
fn part_colour(drawing: usize) -> Colour {
    const COLOURS: [Colour; 8] = [
        [190, 215, 240],
        [250, 217, 170],
        [192, 226, 190],
        [226, 203, 234],
        [246, 234, 164],
        [180, 226, 224],
        [246, 198, 198],
        [214, 208, 194],
    ];
    COLOURS[drawing % COLOURS.len()]
}
