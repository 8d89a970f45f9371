//! The lists that go to the floor: the plates for the operator, and the parts of each order for sorting.

use super::layouts::ReportedLayout;
use super::numbers::{UNKNOWN, time};
use super::page::Align::{Left, Right};
use super::page::{Colour, INK, LineStyle, TextStyle, View};
use super::tables::ReportTable;
use super::{Flow, Report, part_colour};
use crate::files::export::Paper;
use crate::job::{Plate, counted, plate_runs, today};
use crate::post::program_name;

const PLATES: ReportTable<10> = ReportTable {
    heading: "Plates",
    columns: [
        ("No.", 0.5, Left),
        ("Program", 3.8, Left),
        ("Rev.", 0.5, Right),
        ("Posted", 1.3, Left),
        ("State", 1.3, Left),
        ("Material", 2.6, Left),
        ("Size", 2.0, Left),
        ("Cut library", 2.2, Left),
        ("Parts", 0.7, Right),
        ("Time", 1.3, Right),
    ],
    row_height: 17.0,
};

const SORTING: ReportTable<9> = ReportTable {
    heading: "Parts by order",
    columns: [
        ("Order", 2.2, Left),
        ("No.", 0.5, Left),
        ("", 1.2, Left),
        ("Part", 3.0, Left),
        ("Material", 2.2, Left),
        ("On plates", 2.0, Left),
        ("Ordered", 0.9, Right),
        ("Cut", 0.7, Right),
        ("Scrapped", 1.0, Right),
    ],
    row_height: 36.0,
};

impl Report<'_> {
    fn add_title(&self, flow: &mut Flow, what: &str) {
        let title = flow.row(28.0);
        flow.page.text_in(self.title(), title, TextStyle::TITLE);
        let below = flow.row(16.0);
        flow.page.text_in(format!("{what}  ·  {}", today()), below, TextStyle { size: 11.0, ..TextStyle::CAPTION });
        if self.job.missing_parts() > 0 {
            let row = flow.row(15.0);
            flow.page.text_in(
                format!("Not nested: {}.", counted(self.job.missing_parts(), "part")),
                row,
                TextStyle::WARNING,
            );
        }
    }

    pub(super) fn add_plate_list(&self, flow: &mut Flow) {
        let job = self.job;
        self.add_title(flow, "Operator's sheet");
        PLATES.begin(flow);
        for figures in &self.figures.plates {
            let plate = &job.plates[figures.index];
            let texts = [
                (figures.index + 1).to_string(),
                program_name(job, figures.index),
                plate.posting.as_ref().map_or(UNKNOWN.to_owned(), |posting| posting.revision.to_string()),
                plate.posting.as_ref().map_or(UNKNOWN.to_owned(), |posting| posting.date.clone()),
                if plate.is_abandoned() { "abandoned" } else { plate.state().name() }.to_owned(),
                figures.material.describe(job.units),
                job.units.format_size(plate.shape.bounds()),
                self.cut_library(plate).unwrap_or(UNKNOWN).to_owned(),
                plate.parts.len().to_string(),
                time(figures.amounts.secs),
            ];
            PLATES.add_row(flow, texts, figures.has_errors);
        }
    }

    pub(super) fn add_sorting_list(&self, flow: &mut Flow) {
        let (job, tallies) = (self.job, self.job.tallies());
        self.add_title(flow, "Sorting list");
        SORTING.begin(flow);
        for index in self.drawings_by_order() {
            let (drawing, tally) = (&job.drawings[index], tallies[index]);
            let count = |count: u32| if drawing.replaced_by.is_some() { String::new() } else { count.to_string() };
            let texts = [
                if drawing.order.is_empty() { UNKNOWN.to_owned() } else { drawing.order.clone() },
                (index + 1).to_string(),
                String::new(),
                drawing.title(),
                job.as_cut(&drawing.material).describe(job.units),
                self.plates_holding(index),
                count(tally.ordered),
                count(tally.cut),
                count(tally.scrapped),
            ];
            let [_, _, thumbnail, ..] = SORTING.add_row(flow, texts, tally.missing() > 0);
            let view = View::fitting(drawing.region.bounds(), thumbnail.grown(-3.0));
            flow.page.shape(
                view.contours(drawing.region.contours()),
                Some(self.colour_of(index)),
                Some(LineStyle::solid(INK, 0.3)),
            );
        }
    }

    /// The indices of all drawings, with those of one order together.
    pub(super) fn drawings_by_order(&self) -> Vec<usize> {
        let mut indices = Vec::from_iter(0..self.job.drawings.len());
        indices.sort_by_key(|&index| &self.job.drawings[index].order);
        indices
    }

    /// `1–3, 7`.
    pub(super) fn plates_holding(&self, drawing: usize) -> String {
        let holds = |&index: &usize| {
            self.job.plates[index].parts.iter().any(|part| part.drawing == drawing && part.loss.is_none())
        };
        plate_runs(&Vec::from_iter((0..self.job.plates.len()).filter(holds)), |index| (index + 1).to_string(), "–")
            .join(", ")
    }

    /// For sorting and on tags, the colour is that of the drawing's order.
    pub(super) fn colour_of(&self, drawing: usize) -> Colour {
        if matches!(self.kind, Paper::Report | Paper::Operator) {
            return part_colour(drawing);
        }
        part_colour(self.orders.iter().position(|order| *order == self.job.drawings[drawing].order).unwrap_or(0))
    }

    fn cut_library(&self, plate: &Plate) -> Option<&str> {
        let set = self.job.tool_path_of(plate).map_or(self.job.parameters_of(plate), |sent| &sent.cutting);
        Some(set.cut_library.trim()).filter(|library| !library.is_empty())
    }

    pub(super) fn state_line(&self, layout: &ReportedLayout) -> String {
        let library = self.cut_library(layout.plate).map(|library| format!("  ·  Cut library: {library}"));
        layout.plate.describe_state() + &library.unwrap_or_default()
    }

    /// What the numbers and colours on a plate mean.
    pub(super) fn key_note(&self) -> Option<&'static str> {
        match self.kind {
            Paper::Operator => Some("Each part has its number in the program's PART comments, which a restart takes."),
            Paper::Sorting => Some("Each part has the colour of its order, and its number in the sorting list."),
            Paper::Report | Paper::Tags => None,
        }
    }
}
