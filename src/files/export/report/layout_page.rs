//! The page of one layout: its program, the plate with numbered parts, and the key to the numbers.

use super::Report;
use super::layouts::ReportedLayout;
use super::numbers::{distance, time, weight};
use super::page::{
    self, ACCENT, ALERT, Align, Colour, INK, LineStyle, MUTED, PANEL, RULE, ReportPage, TextStyle, View, take_bottom,
    take_top,
};
use crate::files::export::Paper;
use crate::files::export::labels::Labels;
use crate::geometry::{Bounds, Contour, Point};
use crate::job::{Labeller, counted, percent};
use crate::post::shared_program_name;

const KEY_COLUMNS: usize = 4;
const KEY_ROW_HEIGHT: f64 = 14.0;
/// More rows would squeeze the plate; the table of parts has every number.
const MOST_KEY_ROWS: usize = 10;
/// In points: still legible on a tiny part, and not shouting on a large one.
const NUMBER_SIZES: (f64, f64) = (4.5, 13.0);
const REMNANT: Colour = [226, 240, 226];
const CLAMP: Colour = [160, 166, 176];

impl Report<'_> {
    pub(super) fn layout_page(&self, index: usize, mut area: Bounds, labels: &Labels) -> ReportPage {
        let (layout, mut page) = (&self.layouts[index], ReportPage::default());
        self.add_head(&mut page, &mut area, index);
        self.add_key(&mut page, &mut area, layout);
        let whole = layout.plate.shape.bounds();
        let used = layout.plate.parts.iter().map(|part| self.job.part_bounds(part)).fold(Bounds::EMPTY, Bounds::union);
        // Where the parts take a small corner, that is shown again, large enough for their numbers.
        let [plate_area, detail] = page::columns(area.grown(-12.0), [1.0, 1.0], 20.0);
        let is_small = |view: View| !used.is_empty() && View::fitting(used, detail).scale > 1.6 * view.scale;
        let mut view = View::fitting(whole, area.grown(-12.0));
        if self.kind == Paper::Operator && is_small(view) {
            self.add_parts(&mut page, View::fitting(used, detail), layout, labels);
            view = View::fitting(whole, plate_area);
        }
        self.add_plate(&mut page, view, layout);
        self.add_parts(&mut page, view, layout, labels);
        page
    }

    fn add_head(&self, page: &mut ReportPage, area: &mut Bounds, index: usize) {
        let (layout, units) = (&self.layouts[index], self.job.units);
        let [left, right] = page::columns(take_top(area, 26.0), [1.0, 1.0], 10.0);
        let title =
            format!("Layout {} of {}, for {}", index + 1, self.layouts.len(), counted(layout.copies.len(), "plate"));
        page.text_in(title, left, TextStyle { size: 16.0, ..TextStyle::TITLE });
        page.text_in(
            layout.programs(self.job),
            right,
            TextStyle { size: 13.0, align: Align::Right, ..TextStyle::HEADING },
        );

        let (figures, strip) = (layout.figures, take_top(area, 34.0));
        let facts = [
            ("Plate no.", layout.plate_numbers()),
            ("Size", units.format_size(layout.plate.shape.bounds())),
            ("Material", figures.material.describe(units)),
            ("Plate weight", weight(figures.kilograms, units)),
            ("Parts", layout.plate.parts.len().to_string()),
            ("Utilisation", percent(layout.stock_use.utilisation())),
            ("Cut length", distance(figures.amounts.cut_length, units)),
            ("Pierces", format!("{:.0}", figures.amounts.pierces)),
            ("Time", time(figures.amounts.secs)),
        ];
        page.panel(strip, PANEL);
        let cells = page::columns(strip.grown(-5.0), [1.0, 1.7, 1.9, 1.1, 0.7, 0.9, 1.0, 0.8, 1.1], 6.0);
        for (mut cell, (label, value)) in cells.into_iter().zip(facts) {
            page.text_in(label, take_top(&mut cell, 11.0), TextStyle::CAPTION);
            page.text_in(value, cell, TextStyle { is_bold: true, ..TextStyle::BODY });
        }
        let [set, distances] = self.process(figures);
        let saved = match figures.savings.describe(self.job) {
            Some(saved) if self.kind == Paper::Report => format!("  ·  Common lines save {saved}"),
            _ => String::new(),
        };
        page.text_in(
            format!("Parameters: {set}  ·  Kerf / spacing: {distances}{saved}"),
            take_top(area, 16.0),
            TextStyle::CAPTION,
        );
        page.text_in(self.state_line(layout), take_top(area, 15.0), TextStyle { is_bold: true, ..TextStyle::BODY });
        if let Some(note) = self.key_note() {
            page.text_in(note, take_top(area, 13.0), TextStyle::CAPTION);
        }
        let once = (layout.copies.len() > 1 && layout.plate.posting.is_none())
            .then(|| format!("Exported once, the program is {}.", shared_program_name(self.job, &layout.copies)));
        let whole = layout.stock_use.of_whole_plates().map(|share| {
            format!("The utilisation leaves out the clean end. With it, the parts take {}.", percent(share))
        });
        for note in once.into_iter().chain(whole) {
            page.text_in(note, take_top(area, 13.0), TextStyle::CAPTION);
        }
        if figures.has_errors {
            page.text_in(
                "The checks found errors in this layout. Mend them before cutting.",
                take_top(area, 16.0),
                TextStyle::WARNING,
            );
        }
    }

    fn add_key(&self, page: &mut ReportPage, area: &mut Bounds, layout: &ReportedLayout) {
        let contents = layout.contents();
        let rows = contents.len().div_ceil(KEY_COLUMNS).min(MOST_KEY_ROWS);
        if let Some(more @ 1..) = contents.len().checked_sub(rows * KEY_COLUMNS) {
            let note = format!("and {more} more: find their numbers in the table of parts");
            page.text_in(note, take_bottom(area, KEY_ROW_HEIGHT), TextStyle::CAPTION);
        }
        let columns = page::columns(take_bottom(area, rows as f64 * KEY_ROW_HEIGHT), [1.0; KEY_COLUMNS], 16.0);
        for (mut column, entries) in columns.into_iter().zip(contents.chunks(rows)) {
            for &(drawing, count) in entries {
                let row = take_top(&mut column, KEY_ROW_HEIGHT);
                let [number, name, quantity] = page::columns(row, [1.0, 6.0, 1.5], 4.0);
                page.panel(number.grown(-1.5), self.colour_of(drawing));
                if self.kind != Paper::Operator {
                    page.text_in((drawing + 1).to_string(), number, TextStyle::BODY.aligned(Align::Centre));
                }
                let own = &self.job.drawings[drawing];
                let order = if own.order.is_empty() || self.kind == Paper::Report {
                    String::new()
                } else {
                    format!(", for {}", own.order)
                };
                page.text_in(own.title() + &order, name, TextStyle::BODY);
                page.text_in(format!("× {count}"), quantity, TextStyle::BODY.aligned(Align::Right));
                page.underline(row, RULE);
            }
        }
    }

    fn add_plate(&self, page: &mut ReportPage, view: View, layout: &ReportedLayout) {
        let plate = layout.plate;
        page.shape(view.contours(plate.shape.contours()), Some(PANEL), None);
        for remnant in &layout.figures.remnants {
            page.shape(view.contours(remnant.contours()), Some(REMNANT), None);
            let (centre, radius) = remnant.roomiest_point();
            let (at, room, style) =
                (view.point(centre), 2.0 * radius * view.scale, TextStyle::BODY.aligned(Align::Centre));
            page.text("Remnant", at - Point::new(0.0, 3.0), room, TextStyle { is_bold: true, ..style });
            page.text(self.job.units.format_size(remnant.bounds()), at + Point::new(0.0, 9.0), room, style);
        }
        page.shape(view.contours(plate.shape.contours()), None, Some(LineStyle::solid(INK, 0.8)));
        for zone in &plate.clamps {
            page.shape(view.contours([&Contour::rectangle(*zone)]), Some(CLAMP), Some(LineStyle::solid(MUTED, 0.5)));
        }
        page.shape(
            view.contours(&plate.cut_offs),
            None,
            Some(LineStyle { is_dashed: true, ..LineStyle::solid(ALERT, 1.0) }),
        );
        let in_scrap = LineStyle { is_dashed: true, ..LineStyle::solid(MUTED, 0.5) };
        page.shape(view.contours(&layout.figures.scrap_lines), None, Some(in_scrap));

        let (origin, centre) = (view.point(self.job.origin(plate)), view.point(plate.shape.bounds().centre()));
        page.shape(vec![Contour::circle(origin, 2.5)], Some(ACCENT), None);
        let beside = origin + Point::new(0.0, if origin.y > centre.y { 10.5 } else { -5.0 });
        page.text(
            "X0 Y0",
            beside,
            40.0,
            TextStyle { size: 7.0, colour: ACCENT, align: Align::Centre, ..TextStyle::BODY },
        );
    }

    fn add_parts(&self, page: &mut ReportPage, view: View, layout: &ReportedLayout, labels: &Labels) {
        for part in &layout.plate.parts {
            let drawing = &self.job.drawings[part.drawing];
            let outline = view.contours(drawing.region.placed(&part.pose).contours());
            match part.loss {
                None => page.shape(outline, Some(self.colour_of(part.drawing)), Some(LineStyle::solid(INK, 0.3))),
                Some(_) => {
                    page.shape(outline, None, Some(LineStyle { is_dashed: true, ..LineStyle::solid(ALERT, 0.5) }))
                }
            }
            for (lines, is_dashed) in
                [(drawing.marks_at(&part.pose), false), (&drawing.slits, false), (&drawing.guides, true)]
            {
                let placed: Vec<Contour> = lines.iter().map(|line| line.placed(&part.pose)).collect();
                page.shape(
                    view.contours(&placed),
                    None,
                    Some(LineStyle { is_dashed, ..LineStyle::solid(MUTED, 0.25) }),
                );
            }
        }
        let etched = Labeller::new(self.job).strokes(layout.plate).concat();
        page.shape(view.contours(&etched), None, Some(LineStyle::solid(MUTED, 0.15)));
        for (position, part) in layout.figures.order.iter().map(|&part| &layout.plate.parts[part]).enumerate() {
            let number = (1 + if self.kind == Paper::Operator { position } else { part.drawing }).to_string();
            let (centre, height) = labels.fit(part, &number);
            let size = (height * view.scale).clamp(NUMBER_SIZES.0, NUMBER_SIZES.1);
            let at = view.point(centre) + Point::new(0.0, 0.35 * size);
            page.text(number, at, f64::INFINITY, TextStyle { size, align: Align::Centre, ..TextStyle::BODY });
        }
    }
}
