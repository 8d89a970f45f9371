//! Where the sheet has text, be it a text entity or letters that were exploded into lines.

use super::figures::Figure;
use super::words::Word;
use crate::files::drawing::dimension::Stated;
use crate::files::drawing::sketch::Sketch;
use crate::geometry::{Bounds, BoxIndex, Point};

/// A piece of text of either kind.
pub(super) struct Writing {
    pub(super) centre: Point,
    pub(super) bounds: Bounds,
    /// Of a capital.
    pub(super) height: f64,
    /// The length that it gives, if it reads as that of a dimension.
    pub(super) number: Option<Stated>,
    /// Where a text entity is placed. Exploded text has no such point, and what it says is not known.
    anchor: Option<Point>,
}

impl Writing {
    pub(super) fn may_be_number(&self) -> bool {
        self.number.is_some() || (self.anchor.is_none() && self.bounds.longer_side() < 6.0 * self.height)
    }

    /// How far from its centre the line of its dimension may pass.
    pub(super) fn reach(&self) -> f64 {
        self.bounds.longer_side() / 2.0 + 2.0 * self.height
    }

    /// Whether it stands just past this end of a line along `axis`.
    pub(super) fn continues(&self, end: Point, axis: Point) -> bool {
        (self.centre - end).cross(axis).abs() <= 0.6 * self.height && self.bounds.distance_to(end) <= 2.5 * self.height
    }

    fn is_within(&self, figure: &Figure) -> bool {
        match self.anchor {
            // The file's font may be narrower than ours.
            Some(anchor) => {
                self.height < figure.bounds.shorter_side()
                    && (figure.contains(self.centre) || figure.contains(anchor.lerp(self.centre, 0.5)))
            }
            // No letter holds its own word.
            None => figure.bounds.grown(-0.05 * self.height).covers(&self.bounds) && figure.contains(self.centre),
        }
    }
}

pub(super) struct Writings {
    all: Vec<Writing>,
    index: BoxIndex,
}

impl Writings {
    pub(super) fn of_captions(sketch: &Sketch) -> Self {
        const MOST: usize = 5000;
        let mut all = Vec::new();
        for caption in sketch.captions.iter().take(MOST) {
            let Some(text) = caption.text.as_deref().filter(|text| !text.trim().is_empty()) else { continue };
            let (bounds, height, number) = (caption.bounds(text), caption.height(), Stated::read(text));
            if bounds.diagonal().is_finite() {
                all.push(Writing { centre: bounds.centre(), bounds, height, number, anchor: Some(caption.at) });
            }
        }
        Self::new(all)
    }

    fn new(all: Vec<Writing>) -> Self {
        Self { index: BoxIndex::new(all.iter().map(|writing| writing.bounds)), all }
    }

    pub(super) fn with_words(mut self, words: &[Word]) -> Self {
        for &Word { bounds, height, .. } in words {
            self.all.push(Writing { centre: bounds.centre(), bounds, height, number: None, anchor: None });
        }
        Self::new(self.all)
    }

    pub(super) fn all(&self) -> &[Writing] {
        &self.all
    }

    pub(super) fn within(&self, figure: &Figure) -> Vec<&Writing> {
        let near = self.index.meeting(figure.bounds).map(|number| &self.all[number]);
        near.filter(|writing| writing.is_within(figure)).collect()
    }

    pub(super) fn are_within(&self, figure: &Figure) -> bool {
        !self.within(figure).is_empty()
    }

    /// Whether text fills the figure as it does a box, and not as a label does a part or a cutout.
    pub(super) fn fill(&self, figure: &Figure) -> bool {
        let within = self.within(figure);
        let covered: f64 = within.iter().map(|writing| writing.bounds.area()).sum();
        let text = within.iter().map(|writing| writing.bounds).fold(Bounds::EMPTY, Bounds::union);
        covered > 0.07 * figure.area
            && (figure.is_rectangle() || figure.contour.segments.len() <= 8)
            && text.shorter_side() >= 0.2 * figure.bounds.shorter_side()
            && text.longer_side() >= 0.25 * figure.bounds.longer_side()
    }
}
