//! Weighs each pen by all that it draws on the sheet.

use super::evidence::Evidence;
use super::figures::{DimensionFigures, Figure};
use super::sheet::{DrawingSheet, Sign};
use crate::files::Cause;
use crate::files::drawing::cleanup::{Work, loops};
use crate::files::drawing::sketch::Stroke;
use crate::geometry::Contour;
use std::collections::BTreeMap;

/// What a pen is used for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum PenUse {
    /// Nothing speaks against its lines.
    #[default]
    Metal,
    /// It draws a part and its dimensions.
    Both,
    Annotation,
    LikelyAnnotation,
}

/// A pen, and what it draws that is not yet recognised.
#[derive(Default)]
pub(super) struct DraftingPen {
    pub(super) number: usize,
    pub(super) purpose: PenUse,
    pub(super) figures: Vec<usize>,
    pub(super) loose: Vec<usize>,
    /// Its lines in dimensions, leaders and letters.
    annotating_lines: usize,
    draws_border: bool,
}

struct Weighing<'a> {
    sheet: &'a DrawingSheet,
    figures: &'a DimensionFigures,
    evidence: &'a Evidence<'a>,
    /// The figure that is most surely a part.
    main: usize,
}

/// Every pen of the sheet, with its purpose.
pub(super) fn weigh(
    sheet: &DrawingSheet,
    figures: &DimensionFigures,
    evidence: &Evidence,
    main: usize,
    work: &mut Work,
) -> Result<Vec<DraftingPen>, Cause> {
    let mut pens: BTreeMap<usize, DraftingPen> = BTreeMap::new();
    for (number, line) in sheet.lines.iter().enumerate() {
        let pen = pens.entry(line.pen).or_insert_with(|| DraftingPen { number: line.pen, ..DraftingPen::default() });
        match line.sign {
            None if line.figure.is_none() => pen.loose.push(number),
            // Holes are often given their centre marks in their own colour.
            None | Some(Sign::CentreMark) => {}
            Some(Sign::Border) => pen.draws_border = true,
            Some(_) => pen.annotating_lines += 1,
        }
    }
    for (number, figure) in figures.all.iter().enumerate().filter(|(_, figure)| !figure.is_taken) {
        pens.entry(figure.pen).or_default().figures.push(number);
    }
    let weighing = Weighing { sheet, figures, evidence, main };
    for pen in pens.values_mut() {
        pen.purpose = match weighing.as_annotation(pen) {
            Some(purpose) if !weighing.draws_a_part(pen) && !weighing.has_broken_outline(pen, work)? => purpose,
            _ if pen.annotating_lines > 0 || weighing.has_whole_dimensions(pen) => PenUse::Both,
            _ => PenUse::Metal,
        };
    }
    Ok(pens.into_values().collect())
}

impl Weighing<'_> {
    fn figures_of(&self, pen: &DraftingPen) -> impl Iterator<Item = &Figure> {
        pen.figures.iter().map(|&number| &self.figures.all[number])
    }

    /// The main part, one that is larger still, or one that is said to be cut.
    fn draws_a_part(&self, pen: &DraftingPen) -> bool {
        let is_larger = |figure: &Figure| {
            figure.area > self.figures.all[self.main].area && !self.evidence.writings.are_within(figure)
        };
        pen.figures.contains(&self.main)
            || self.figures_of(pen).any(|figure| figure.is_told_to_cut || is_larger(figure))
    }

    /// What the evidence for annotation comes to, if there is enough.
    fn as_annotation(&self, pen: &DraftingPen) -> Option<PenUse> {
        let Evidence { writings, is_dimensioned, .. } = self.evidence;
        let (has_dimensions, has_other_holes) =
            (self.has_whole_dimensions(pen), self.figures.has_holes_of_another_pen(self.main, pen.number));
        let is_main_measured = self.figures.all[self.main].is_measured;
        let may_be_roomy = is_main_measured && (has_dimensions || has_other_holes);
        let is_box = |figure: &&Figure| {
            let is_round_hole = figure.is_circle() && self.figures.is_inner(figure);
            let is_pierced =
                self.figures.kept(&figure.inner).any(|hole| hole.pen == figure.pen || !self.figures.is_inner(figure));
            let has_text = writings.fill(figure) || (may_be_roomy && writings.are_within(figure));
            has_text && !figure.is_measured && !is_round_hole && !is_pierced
        };
        let boxes: Vec<&Figure> = self.figures_of(pen).filter(is_box).collect();
        let on_metal = boxes.iter().filter(|figure| self.figures.is_inner(figure)).count();
        let others = pen.figures.len() - boxes.len();
        let is_for_boxes = !boxes.is_empty() && (others == 0 || (has_other_holes && others <= boxes.len()));
        let dots = self.figures_of(pen).filter(|figure| self.evidence.is_dot(figure)).count();
        if pen.annotating_lines + dots > others || pen.draws_border {
            Some(PenUse::Annotation)
        } else if is_for_boxes && *is_dimensioned && (has_dimensions || on_metal < boxes.len()) {
            // A box beside the part shows that those on it are no labelled cutouts.
            Some(PenUse::Annotation)
        } else if (is_for_boxes && on_metal > 0) || self.strays_off_the_parts(pen) {
            Some(PenUse::LikelyAnnotation)
        } else {
            None
        }
    }

    /// Whether the file has DIMENSION entities of this pen's layer, colour and weight.
    fn has_whole_dimensions(&self, pen: &DraftingPen) -> bool {
        let sketch = self.evidence.sketch;
        let own = &sketch.styles[pen.number];
        let mut styles = sketch.dimensions.iter().map(|dimension| &sketch.styles[dimension.style]);
        styles.any(|style| {
            style.layer == own.layer
                && style.colour == own.colour
                && (style.weight == own.weight || style.weight.is_none())
        })
    }

    /// Annotation of a kind that is not recognised is still many open lines, a good share of them beside the parts.
    fn strays_off_the_parts(&self, pen: &DraftingPen) -> bool {
        const FEWEST: usize = 6;
        let open = || pen.loose.iter().map(|&line| &self.sheet.lines[line]).filter(|line| line.stays_open);
        let beside = open().filter(|line| !self.figures.covers(line.segment.point_at(0.5))).count();
        let has_notes = !self.evidence.writings.all().is_empty();
        has_notes && beside >= FEWEST && 4 * beside >= pen.loose.len() && open().count() > 2 * pen.figures.len()
    }

    /// Whether the pen's loose lines are an outline that needs mending, and the supposed part only a hole in it.
    fn has_broken_outline(&self, pen: &DraftingPen, work: &mut Work) -> Result<bool, Cause> {
        let main = &self.figures.all[self.main];
        if self.figures.has_holes(main) {
            return Ok(false);
        }
        let segments = pen.loose.iter().map(|&line| self.sheet.lines[line].segment);
        let stroke = |segment| Stroke { style: pen.number, contour: Contour::new(vec![segment]), is_polyline: false };
        let strokes: Vec<Stroke> = segments.map(stroke).collect();
        let traced = loops::trace(strokes.iter(), work)?;
        let goes_round = |contour: &Contour| contour.segments.len() > 2 && contour.bounds().covers(&main.bounds);
        Ok(traced.loops.iter().chain(&traced.open).any(goes_round))
    }
}
