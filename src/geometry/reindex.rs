//! Starting a closed contour somewhere else, and taking a stretch of it.

use super::{Contour, Point, Segment};

/// A split this near to an end of its segment is moved there, so that no sliver is left.
const SLIVER: f64 = 1e-4;

/// The segment to start on is not one of the contour's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the segment is not part of the contour")]
#[non_exhaustive]
pub struct ForeignSegment;

impl Contour {
    /// The same closed contour, starting and ending at the point of `segment` that is nearest to `point`.
    pub fn reindexed(&self, segment: &Segment, point: Point) -> Result<Self, ForeignSegment> {
        let index = self.segments.iter().position(|each| each == segment).ok_or(ForeignSegment)?;
        Ok(self.reindexed_at(index, segment.nearest_fraction(point)))
    }

    /// This closed contour, starting and ending at a fraction of the segment with this index.
    pub(crate) fn reindexed_at(&self, index: usize, fraction: f64) -> Self {
        let split = self.segments[index];
        if let [Segment::Arc(circle)] = self.segments[..] {
            return Self::new(vec![Segment::arc(split.point_at(fraction), circle.centre, circle.sweep)]);
        }
        let (second, first) = if fraction * split.length() <= SLIVER {
            (Some(split), None)
        } else if (1.0 - fraction) * split.length() <= SLIVER {
            (None, Some(split))
        } else {
            (Some(split.between(fraction, 1.0)), Some(split.between(0.0, fraction)))
        };
        let others = self.segments[index + 1..].iter().chain(&self.segments[..index]).copied();
        Self::new(second.into_iter().chain(others).chain(first).collect())
    }

    /// The pieces between two distances along the contour.
    pub(crate) fn stretch(&self, from: f64, to: f64) -> Vec<Segment> {
        let mut pieces = Vec::new();
        let mut start = 0.0;
        for segment in &self.segments {
            let length = segment.length();
            let (low, high) = (from - start, to - start);
            start += length;
            if low <= 0.0 && high >= length {
                pieces.push(*segment);
            } else if high.min(length) - low.max(0.0) > super::SAME_POINT {
                pieces.push(segment.between((low / length).max(0.0), (high / length).min(1.0)));
            }
        }
        pieces
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::testing;

    #[test]
    fn reindexing_keeps_length_area_and_closure() {
        let mut rng = fastrand::Rng::with_seed(3);
        for round in 0..600 {
            let drawn = match round % 3 {
                0 => Contour::circle(testing::point(&mut rng, 50.0), 7.0),
                _ => testing::contour(&mut rng, 40.0),
            };
            let contour = if rng.bool() { drawn } else { drawn.reversed() };
            let segment = contour.segments[rng.usize(..contour.segments.len())];
            let point = segment.point_at([0.0, 1e-9, 1.0 - 1e-9, 1.0, rng.f64(), rng.f64()][rng.usize(..6)]);

            let moved = contour.reindexed(&segment, point).unwrap();

            assert!(moved.is_closed());
            assert!(moved.segments.windows(2).all(|pair| pair[0].end().distance(pair[1].start()) < 1e-9));
            assert!(moved.segments[0].start().distance(point) <= SLIVER);
            assert!(moved.segments.iter().all(|piece| piece.length() > SLIVER));
            assert!((moved.length() - contour.length()).abs() < 1e-8);
            assert!((moved.signed_area() - contour.signed_area()).abs() < 1e-7);
            assert!(contour.segments.len() > 1 || moved.segments.len() == 1, "a circle stays one turn");
        }
    }

    #[test]
    fn a_foreign_segment_is_an_error() {
        let foreign = Segment::line(Point::ZERO, Point::new(1.0, 0.0));
        assert_eq!(Contour::circle(Point::ZERO, 1.0).reindexed(&foreign, Point::ZERO), Err(ForeignSegment));
    }
}
