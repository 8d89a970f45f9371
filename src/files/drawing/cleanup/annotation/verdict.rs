//! Settles the lines that are no sign of anything by themselves, by the purpose of their pen.

use super::evidence::Evidence;
use super::figures::{DimensionFigures, Figure};
use super::outlines;
use super::pens::{DraftingPen, PenUse};
use super::sheet::{DrawingSheet, Sign};
use crate::files::WarningKind;
use crate::files::drawing::findings::Findings;
use crate::files::drawing::picking::place_on;
use crate::geometry::{Segment, SortByNumber};
use crate::job::Pick;

/// What becomes of a closed figure.
enum Verdict {
    Metal,
    LikelyMetal,
    /// With what it looks like, in words.
    LikelyAnnotation(&'static str),
    Annotation,
}

pub(super) struct Settling<'a> {
    pub(super) sheet: &'a mut DrawingSheet,
    pub(super) figures: &'a mut DimensionFigures,
    pub(super) evidence: &'a Evidence<'a>,
    /// The figure that is most surely a part.
    pub(super) main: usize,
    pub(super) doubts: &'a mut Findings,
}

impl Settling<'_> {
    pub(super) fn settle(&mut self, pens: &[DraftingPen]) {
        for pen in pens {
            let annotates = matches!(pen.purpose, PenUse::Annotation | PenUse::LikelyAnnotation);
            if annotates || self.evidence.is_dimensioned {
                self.settle_figures(pen, annotates);
            }
            if annotates {
                self.take_loose_lines(pen);
            }
            if pen.purpose == PenUse::LikelyAnnotation {
                self.doubt_pen(pen);
            }
        }
        self.take_attached_lines();
    }

    /// From the outside in, so that what lies in a box goes with it.
    fn settle_figures(&mut self, pen: &DraftingPen, annotates: bool) {
        let has_other_holes = self.figures.has_holes_of_another_pen(self.main, pen.number);
        let mut by_size = pen.figures.clone();
        by_size.sort_by_number(|&each| -self.figures.all[each].area);
        for number in by_size {
            let figure = &self.figures.all[number];
            let at = place_on(&figure.contour);
            let verdict = if number == self.main || figure.is_told_to_cut {
                Verdict::Metal
            } else if annotates {
                self.among_annotation(figure, has_other_holes)
            } else {
                self.among_metal(figure, pen.purpose)
            };
            match verdict {
                Verdict::Metal => {}
                Verdict::LikelyMetal => self.doubts.at(at, WarningKind::MaybeAnnotation),
                Verdict::LikelyAnnotation(what) => {
                    self.doubts.at(at, WarningKind::TakenForAnnotation { what, lines: Pick::Contour(at) });
                    self.figures.take(number, Sign::Other, self.sheet);
                }
                Verdict::Annotation => self.figures.take(number, Sign::Other, self.sheet),
            }
        }
    }

    /// A figure of a pen that annotates is annotation, unless it looks like a hole or a second part.
    ///
    /// `has_other_holes` says that the main part has holes of another pen, and so needs none of this one.
    fn among_annotation(&self, figure: &Figure, has_other_holes: bool) -> Verdict {
        let writings = &self.evidence.writings;
        let is_in_box = figure.outer.iter().any(|&outer| {
            self.figures.all[outer].is_taken
                && self.sheet.lines[self.figures.all[outer].sides[0]].sign == Some(Sign::Other)
        });
        if is_in_box || self.evidence.is_dot(figure) {
            return Verdict::Annotation;
        }
        if writings.fill(figure) {
            // A dimension's number may happen to stand over a hole.
            let may_be_hole = figure.is_circle() && self.figures.is_inner(figure) && !has_other_holes;
            return if may_be_hole { Verdict::LikelyMetal } else { Verdict::Annotation };
        }
        if !self.figures.is_inner(figure) {
            let is_symbol = figure.bounds.longer_side() <= self.sheet.symbol_size;
            return match (figure.is_measured, self.figures.has_holes(figure)) {
                _ if is_symbol => Verdict::Annotation,
                (false, _) if writings.are_within(figure) => Verdict::Annotation,
                (_, true) => Verdict::LikelyMetal,
                (_, false) => Verdict::LikelyAnnotation("a symbol or a view"),
            };
        }
        if self.overlays_metal(figure) || (writings.are_within(figure) && has_other_holes) {
            return Verdict::Annotation;
        }
        match (figure.is_measured, is_rounded(figure), has_other_holes) {
            (true, ..) | (false, true, false) => Verdict::Metal,
            (false, false, false) if writings.are_within(figure) => Verdict::LikelyAnnotation("a box round a note"),
            (false, true, true) | (false, false, false) => Verdict::LikelyMetal,
            (false, false, true) => Verdict::LikelyAnnotation("a symbol"),
        }
    }

    /// Whether it crosses or goes round a figure of another pen, as a bolt circle or the ring of a detail does.
    fn overlays_metal(&self, figure: &Figure) -> bool {
        let is_foreign = |other: &Figure| other.pen != figure.pen && !other.is_taken;
        let touched = figure.sides.iter().flat_map(|&side| self.sheet.touching(side));
        let touched: Vec<usize> = touched.filter_map(|line| self.sheet.lines[line].figure).collect();
        self.figures.kept(&figure.inner).chain(self.figures.kept(&touched)).any(is_foreign)
    }

    /// On a dimensioned sheet, a pen of metal may also draw boxes, dots and side views.
    fn among_metal(&self, figure: &Figure, purpose: PenUse) -> Verdict {
        let (writings, is_beside) = (&self.evidence.writings, !self.figures.is_inner(figure));
        let may_be_box = !figure.is_measured && (is_beside || (purpose == PenUse::Both && !figure.is_circle()));
        let is_measured = figure.is_measured || self.figures.kept(&figure.inner).any(|hole| hole.is_measured);
        // What stands undimensioned beside the part on a framed sheet is often a detail, or a symbol.
        let is_bystander = is_beside && !is_measured && self.lies_within_border(figure);
        let metal = if is_bystander { Verdict::LikelyMetal } else { Verdict::Metal };
        if self.figures.has_holes(figure) {
            metal
        } else if is_beside && (self.evidence.is_dot(figure) || (is_bystander && self.is_cell_of_title_block(figure))) {
            Verdict::Annotation
        } else if may_be_box && writings.fill(figure) {
            Verdict::LikelyAnnotation("a box round a note")
        } else if may_be_box && is_beside && figure.is_rectangle() && writings.within(figure).len() > 2 {
            Verdict::LikelyAnnotation("a table")
        } else if is_beside && outlines::is_side_view(figure, &self.figures.all[self.main]) {
            Verdict::LikelyAnnotation("a side view")
        } else {
            metal
        }
    }

    fn lies_within_border(&self, figure: &Figure) -> bool {
        figure.outer.iter().any(|&outer| self.sheet.lines[self.figures.all[outer].sides[0]].sign == Some(Sign::Border))
    }

    /// Whether it is a box with text that joins the border or another box.
    fn is_cell_of_title_block(&self, figure: &Figure) -> bool {
        let touched = figure.sides.iter().flat_map(|&side| self.sheet.touching(side));
        let mut others = touched.filter(|line| !figure.sides.contains(line)).map(|line| &self.sheet.lines[line]);
        figure.is_rectangle()
            && self.evidence.writings.are_within(figure)
            && others.any(|line| line.figure.is_some() && matches!(line.sign, None | Some(Sign::Border | Sign::Other)))
    }

    /// Where the part has no holes of another pen, lines on it that close once they are mended stay.
    fn take_loose_lines(&mut self, pen: &DraftingPen) {
        let may_draw_holes = !self.figures.has_holes_of_another_pen(self.main, pen.number);
        let is_mended = |line: usize| self.sheet.lines[line].is_loose() && !self.sheet.lines[line].stays_open;
        let is_of_hole = |line: usize| {
            is_mended(line)
                && self.sheet.lines[line].ends().into_iter().all(|end| self.figures.covers(end))
                && self.sheet.touching(line).filter(|&other| is_mended(other)).count() >= 2
        };
        let taken: Vec<usize> =
            pen.loose.iter().copied().filter(|&line| !(may_draw_holes && is_of_hole(line))).collect();
        for line in taken {
            self.sheet.take(line, Sign::Other);
        }
    }

    fn doubt_pen(&mut self, pen: &DraftingPen) {
        let mut lines = pen.figures.iter().map(|&figure| self.figures.all[figure].sides[0]).chain(pen.loose.clone());
        if let Some(line) = lines.find(|&line| self.sheet.lines[line].sign.is_some()) {
            let colour = self.evidence.sketch.styles[pen.number].colour.clone();
            self.doubts.at(self.sheet.lines[line].segment.point_at(0.5), WarningKind::PenOfAnnotation { colour });
        }
    }

    /// Takes the loose lines that hang on a border, a box or a view: title blocks, the stalks of balloons and their
    /// like.
    fn take_attached_lines(&mut self) {
        let is_seed = |line: &usize| {
            let line = &self.sheet.lines[*line];
            line.figure.is_some() && matches!(line.sign, Some(Sign::Border | Sign::Other))
        };
        let mut ahead: Vec<usize> = (0..self.sheet.lines.len()).filter(is_seed).collect();
        while let Some(line) = ahead.pop() {
            let holder = &self.sheet.lines[line];
            let (segment, is_box) = (holder.segment, holder.figure.is_some());
            let touched: Vec<usize> = self.sheet.touching(line).collect();
            for other in touched {
                let own = &self.sheet.lines[other];
                let is_stalk = is_box
                    && own.stays_open
                    && own.ends().iter().any(|&end| segment.distance_to(end) <= self.sheet.touch);
                let is_beside = !self.figures.covers(own.segment.point_at(0.5));
                if !own.is_loose() || !(is_beside || is_stalk) {
                    continue;
                }
                let is_new = self.sheet.take(other, Sign::Other);
                if is_new && is_beside {
                    ahead.push(other);
                }
            }
        }
    }
}

/// A circle, a slot or a cutout with round corners.
fn is_rounded(figure: &Figure) -> bool {
    let has_arc = figure.contour.segments.iter().any(|side| matches!(side, Segment::Arc(_)));
    has_arc && figure.area >= 0.75 * figure.bounds.area()
}
