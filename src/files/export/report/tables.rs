//! The tables of materials, of layouts and of parts.

use super::numbers::{UNKNOWN, distance, money, time, weight};
use super::page::Align::{Left, Right};
use super::page::{self, Align, INK, LineStyle, MUTED, RULE, TextStyle, View};
use super::{Flow, Report, part_colour};
use crate::files::export::figures::Amounts;
use crate::geometry::Bounds;
use crate::job::percent;

const HEADING_HEIGHT: f64 = 32.0;
const HEADER_HEIGHT: f64 = 15.0;

pub(super) struct ReportTable<const N: usize> {
    pub heading: &'static str,
    /// Each column's name, share of the width, and side.
    pub columns: [(&'static str, f64, Align); N],
    pub row_height: f64,
}

const LAYOUTS: ReportTable<10> = ReportTable {
    heading: "Layouts",
    columns: [
        ("No.", 0.5, Left),
        ("Program", 4.2, Left),
        ("Plate", 2.2, Left),
        ("Material", 2.2, Left),
        ("Plates", 0.8, Right),
        ("Parts each", 1.1, Right),
        ("Utilisation", 1.1, Right),
        ("Pierces each", 1.3, Right),
        ("Time each", 1.4, Right),
        ("Cost each", 1.5, Right),
    ],
    row_height: 16.0,
};

const MATERIALS: ReportTable<8> = ReportTable {
    heading: "Materials",
    columns: [
        ("Material", 3.0, Left),
        ("Parameters", 3.0, Left),
        ("Kerf / spacing", 2.0, Left),
        ("Plates", 0.8, Right),
        ("Parts", 0.8, Right),
        ("Utilisation", 1.1, Right),
        ("Time", 1.4, Right),
        ("Cost", 1.5, Right),
    ],
    row_height: 16.0,
};

const PARTS: ReportTable<11> = ReportTable {
    heading: "Parts",
    columns: [
        ("No.", 0.5, Left),
        ("", 1.2, Left),
        ("Part", 3.1, Left),
        ("Size", 2.1, Left),
        ("Material", 2.0, Left),
        ("Required", 1.0, Right),
        ("Nested", 1.2, Right),
        ("Weight each", 1.3, Right),
        ("Cut each", 1.1, Right),
        ("Time each", 1.3, Right),
        ("Cost each", 1.4, Right),
    ],
    row_height: 36.0,
};

impl<const N: usize> ReportTable<N> {
    pub(super) fn begin(&self, flow: &mut Flow) {
        flow.make_room(HEADING_HEIGHT + HEADER_HEIGHT + self.row_height);
        let heading = page::take_bottom(&mut flow.row(HEADING_HEIGHT), 18.0);
        flow.page.text_in(self.heading, heading, TextStyle::HEADING);
        let row = flow.row(HEADER_HEIGHT);
        for (cell, (name, _, align)) in self.cells(row).into_iter().zip(self.columns) {
            flow.page.text_in(name, cell, TextStyle::CAPTION.aligned(align));
        }
        flow.page.underline(row, MUTED);
    }

    /// Gives the areas of the cells. The header is repeated on each page.
    pub(super) fn add_row(&self, flow: &mut Flow, texts: [String; N], is_amiss: bool) -> [Bounds; N] {
        if flow.make_room(self.row_height) {
            self.begin(flow);
        }
        let (row, style) = (flow.row(self.row_height), if is_amiss { TextStyle::WARNING } else { TextStyle::BODY });
        for ((cell, text), (_, _, align)) in self.cells(row).into_iter().zip(texts).zip(self.columns) {
            flow.page.text_in(text, cell, style.aligned(align));
        }
        flow.page.underline(row, RULE);
        self.cells(row)
    }

    fn cells(&self, row: Bounds) -> [Bounds; N] {
        page::columns(row, self.columns.map(|(_, share, _)| share), 6.0)
    }
}

impl Report<'_> {
    /// For a job of several materials.
    pub(super) fn add_material_table(&self, flow: &mut Flow) {
        let (job, materials) = (self.job, self.job.plates_by_material());
        if materials.len() < 2 {
            return;
        }
        MATERIALS.begin(flow);
        for (material, indices) in materials {
            let plates: Vec<_> = self.figures.plates.iter().filter(|plate| indices.contains(&plate.index)).collect();
            let total = plates.iter().fold(Amounts::NOTHING, |total, plate| total.plus(plate.amounts));
            let [set, distances] = self.process(plates[0]);
            let texts = [
                plates[0].material.describe(job.units),
                set,
                distances,
                plates.len().to_string(),
                indices.iter().map(|&index| job.plates[index].parts.len()).sum::<usize>().to_string(),
                percent(job.utilisation_of(&indices).of_stock),
                time(total.secs),
                money(total.cost(), job),
            ];
            MATERIALS.add_row(flow, texts, job.parameters_for(&material).is_none());
        }
    }

    pub(super) fn add_layout_table(&self, flow: &mut Flow) {
        let job = self.job;
        LAYOUTS.begin(flow);
        for (index, layout) in self.layouts.iter().enumerate() {
            let amounts = layout.figures.amounts;
            let texts = [
                (index + 1).to_string(),
                layout.programs(job),
                job.units.format_size(layout.plate.shape.bounds()),
                layout.figures.material.describe(job.units),
                layout.copies.len().to_string(),
                layout.plate.parts.len().to_string(),
                percent(layout.stock_use.utilisation()),
                format!("{:.0}", amounts.pierces),
                time(amounts.secs),
                money(amounts.cost(), job),
            ];
            LAYOUTS.add_row(flow, texts, layout.figures.has_errors);
        }
    }

    pub(super) fn add_part_table(&self, flow: &mut Flow) {
        let job = self.job;
        PARTS.begin(flow);
        for (index, (drawing, figures)) in
            job.drawings.iter().zip(&self.figures.parts).enumerate().filter(|(_, (own, _))| own.replaced_by.is_none())
        {
            let each = |show: &dyn Fn(Amounts) -> String| figures.each().map_or_else(|| UNKNOWN.into(), show);
            let extras = drawing.extras_among(figures.nested);
            let texts = [
                (index + 1).to_string(),
                String::new(),
                drawing.title(),
                job.units.format_size(drawing.region.bounds()),
                figures.material.describe(job.units),
                drawing.quantity.to_string(),
                if drawing.extras > 0 {
                    format!("{} + {extras}", figures.nested - extras)
                } else {
                    figures.nested.to_string()
                },
                each(&|each| weight(each.kilograms, job.units)),
                each(&|each| distance(each.cut_length, job.units)),
                each(&|each| time(each.secs)),
                each(&|each| money(each.cost(), job)),
            ];
            let [_, thumbnail, ..] = PARTS.add_row(flow, texts, figures.nested < drawing.quantity);
            let view = View::fitting(drawing.region.bounds(), thumbnail.grown(-3.0));
            flow.page.shape(
                view.contours(drawing.region.contours()),
                Some(part_colour(index)),
                Some(LineStyle::solid(INK, 0.3)),
            );
        }
    }
}
