use super::arrowheads::Arrowhead;
use super::figures::Figure;
use super::writing::Writings;
use crate::files::drawing::sketch::Sketch;
use crate::geometry::{Bounds, BoxIndex, Point};
use crate::job::{MendAction, ReadingRules};

/// What the whole sheet shows, besides the signs on its lines.
pub(super) struct Evidence<'a> {
    pub(super) sketch: &'a Sketch,
    pub(super) heads: Vec<Arrowhead>,
    pub(super) writings: Writings,
    /// It has dimensions, whole or exploded.
    pub(super) is_dimensioned: bool,
    /// Places on what the user has called a frame.
    pub(super) frames: Vec<Point>,
    tips: BoxIndex,
}

impl<'a> Evidence<'a> {
    pub(super) fn new(
        sketch: &'a Sketch,
        heads: Vec<Arrowhead>,
        writings: Writings,
        is_dimensioned: bool,
        rules: &ReadingRules,
    ) -> Self {
        let tips = BoxIndex::new(heads.iter().map(|head| Bounds::of([head.tip])));
        let mut frames = Vec::new();
        for mend in &rules.mends {
            if let MendAction::Frame(at) = mend.action_at(sketch.scale) {
                frames.push(at);
            }
        }
        Self { sketch, heads, writings, is_dimensioned, frames, tips }
    }

    /// Whether the figure is a small circle on the end of a dimension's line.
    pub(super) fn is_dot(&self, figure: &Figure) -> bool {
        let middle = Bounds::of([figure.bounds.centre()]).grown(0.05 * figure.bounds.width());
        figure.is_circle() && self.tips.meeting(middle).any(|head| figure.bounds.width() < 1.3 * self.heads[head].size)
    }
}
