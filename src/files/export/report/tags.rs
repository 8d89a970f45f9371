//! Tags to cut out: one for the stack of each drawing, and one for each remnant.

use super::page::{self, Colour, INK, LineStyle, MUTED, PANEL, TextStyle, View, take_top};
use super::{Flow, Report};
use crate::geometry::{Bounds, Contour, Region};
use crate::job::{Part, today};

const TAGS_IN_A_ROW: usize = 3;
const TAG_HEIGHT: f64 = 128.0;

struct Tag<'a> {
    title: String,
    lines: Vec<String>,
    shape: &'a Region,
    colour: Colour,
}

impl Report<'_> {
    pub(super) fn add_tags(&self, flow: &mut Flow) {
        let tags = Vec::from_iter(self.part_tags().into_iter().chain(self.remnant_tags()));
        for row in tags.chunks(TAGS_IN_A_ROW) {
            for (tag, area) in row.iter().zip(page::columns(flow.row(TAG_HEIGHT), [1.0; TAGS_IN_A_ROW], 0.0)) {
                tag.draw(flow, area);
            }
        }
    }

    fn part_tags(&self) -> Vec<Tag<'_>> {
        let (job, mut tags) = (self.job, Vec::new());
        for index in self.drawings_by_order() {
            let (drawing, is_own) = (&job.drawings[index], |part: &&Part| part.drawing == index && part.loss.is_none());
            let count = job.plates.iter().flat_map(|plate| &plate.parts).filter(is_own).count();
            if count == 0 {
                continue;
            }
            let order = (!drawing.order.is_empty()).then(|| format!("Order {}", drawing.order));
            let lines = order.into_iter().chain([
                format!("Quantity {count}"),
                job.as_cut(&drawing.material).describe(job.units),
                job.units.format_size(drawing.region.bounds()),
                format!("{}, plate {}", self.title(), self.plates_holding(index)),
            ]);
            tags.push(Tag {
                title: drawing.title(),
                lines: lines.collect(),
                shape: &drawing.region,
                colour: self.colour_of(index),
            });
        }
        tags
    }

    fn remnant_tags(&self) -> Vec<Tag<'_>> {
        let (job, mut tags) = (self.job, Vec::new());
        for plate in self.figures.plates.iter().filter(|plate| !job.plates[plate.index].is_abandoned()) {
            for shape in &plate.remnants {
                let from = format!("From {}, plate {}", self.title(), plate.index + 1);
                let lines =
                    vec![plate.material.describe(job.units), job.units.format_size(shape.bounds()), from, today()];
                tags.push(Tag { title: "Remnant no. ______".to_owned(), lines, shape, colour: PANEL });
            }
        }
        tags
    }
}

impl Tag<'_> {
    fn draw(&self, flow: &mut Flow, area: Bounds) {
        let border = LineStyle { is_dashed: true, ..LineStyle::solid(MUTED, 0.5) };
        flow.page.shape(vec![Contour::rectangle(area)], None, Some(border));
        let mut inside = area.grown(-10.0);
        flow.page.text_in(&self.title, take_top(&mut inside, 24.0), TextStyle { size: 15.0, ..TextStyle::TITLE });
        let [mut words, picture] = page::columns(inside, [5.0, 3.0], 6.0);
        for line in &self.lines {
            flow.page.text_in(line, take_top(&mut words, 16.0), TextStyle { size: 10.5, ..TextStyle::BODY });
        }
        let view = View::fitting(self.shape.bounds(), picture.grown(-2.0));
        flow.page.shape(view.contours(self.shape.contours()), Some(self.colour), Some(LineStyle::solid(INK, 0.4)));
    }
}
