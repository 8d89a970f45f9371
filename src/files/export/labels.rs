//! Where each part has room for its name or number.

use crate::geometry::Point;
use crate::job::{Job, Part};

/// For each drawing, the centre and radius of the largest circle on its metal.
pub(super) struct Labels(Vec<(Point, f64)>);

impl Labels {
    pub(super) fn new(job: &Job) -> Self {
        Self(job.drawings.iter().map(|drawing| drawing.region.roomiest_point()).collect())
    }

    /// The middle and the letter height at which `text` stays on the part.
    pub(super) fn fit(&self, part: &Part, text: &str) -> (Point, f64) {
        const LETTER_WIDTH: f64 = 0.7;
        const HEIGHTS: (f64, f64) = (0.5, 60.0);
        let (centre, radius) = self.0[part.drawing];
        let height = 1.8 * radius / (LETTER_WIDTH * text.chars().count() as f64).hypot(1.0);
        (part.pose.apply(centre), height.clamp(HEIGHTS.0, HEIGHTS.1))
    }
}
