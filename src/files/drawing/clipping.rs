//! Takes off a sketch what a clipping boundary hides.

use super::meetings;
use super::sketch::Sketch;
use crate::files::Cause;
use crate::files::limits::{self, Budget};
use crate::geometry::{Contour, IndexedRegion, Point, Region, SAME_POINT, Segment};

/// How much a sketch held at one moment, so that what is drawn later can be clipped.
#[derive(Clone, Copy)]
pub(super) struct Unclipped {
    strokes: usize,
    captions: usize,
}

impl Unclipped {
    pub(super) fn all_of(sketch: &Sketch) -> Self {
        Self { strokes: sketch.strokes.len(), captions: sketch.captions.len() }
    }

    /// Of what was drawn since, keeps only what lies within the corners.
    pub(super) fn clip_the_rest(
        self,
        sketch: &mut Sketch,
        corners: Vec<Point>,
        work: &mut Budget,
    ) -> Result<(), Cause> {
        for &corner in &corners {
            limits::check_point(corner)?;
        }
        let sides = corners.len();
        work.spend(10 * sides)?;
        let window = IndexedRegion::new(&Region { outline: Contour::polygon(corners), holes: Vec::new() });
        for stroke in sketch.strokes.split_off(self.strokes) {
            work.spend(stroke.contour.segments.len() * (1 + sides / 10))?;
            let shown: Vec<Segment> =
                stroke.contour.segments.iter().flat_map(|segment| meetings::pieces_within(segment, &window)).collect();
            for run in shown.chunk_by(|one, next| one.end().distance(next.start()) <= SAME_POINT) {
                sketch.add(stroke.style, run.to_vec(), stroke.is_polyline)?;
            }
        }
        let captions = sketch.captions.split_off(self.captions);
        sketch.captions.extend(captions.into_iter().filter(|caption| window.contains(caption.at)));
        Ok(())
    }
}
