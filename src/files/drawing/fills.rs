//! The edges that a filled shape shows, where its contours overlap or lie within each other.

use super::meetings;
use super::picking::OFF_MIDDLE;
use crate::files::Cause;
use crate::files::limits::{self, Budget};
use crate::geometry::{Bounds, BoxIndex, Contour, Point, Segment};

/// Points this close are one.
const NEAR: f64 = 1e-3;
/// How far to either side of a line the fill is looked at.
const PROBE: f64 = 2e-3;

#[derive(Default)]
pub(super) struct Edges {
    pub(super) lines: Vec<Vec<Segment>>,
    /// A point on each contour that shows nowhere.
    pub(super) unseen: Vec<Point>,
}

struct Fill {
    /// Each with the number of its contour.
    index: BoxIndex<(usize, Segment)>,
    near_pairs: Budget,
}

/// `is_filled` is asked with the number of times that the closed contours wind round a point.
pub(super) fn edges(contours: &[Contour], is_filled: impl Fn(i32) -> bool) -> Result<Edges, Cause> {
    let halved = |segment: &Segment| match segment {
        Segment::Arc(arc) if arc.sweep.abs() > 4.0 => vec![segment.between(0.0, 0.5), segment.between(0.5, 1.0)],
        _ => vec![*segment],
    };
    let numbered = contours.iter().enumerate().flat_map(|(number, contour)| {
        contour.segments.iter().flat_map(halved).map(move |segment| ((number, segment), segment.bounds()))
    });
    let mut fill = Fill { index: BoxIndex::of(numbered.collect()), near_pairs: Budget::new(limits::NEAR_PAIRS) };
    let mut edges = Edges::default();
    for (number, contour) in contours.iter().enumerate() {
        let (pieces, is_alone) = fill.pieces(number, contour)?;
        let longest = pieces.iter().copied().max_by(|a, b| a.length().total_cmp(&b.length()));
        let Some(longest) = longest else { continue };
        let asked = if is_alone { std::slice::from_ref(&longest) } else { &pieces };
        let shows = asked.iter().map(|piece| fill.divides(piece, &is_filled)).collect::<Result<Vec<_>, _>>()?;
        if !shows.contains(&false) {
            edges.lines.push(contour.segments.clone());
        } else if !shows.contains(&true) {
            edges.unseen.push(longest.point_at(OFF_MIDDLE));
        } else {
            let judged: Vec<_> = pieces.into_iter().zip(shows).collect();
            let runs = judged.split(|(_, shows)| !shows).filter(|run| !run.is_empty());
            edges.lines.extend(runs.map(|run| run.iter().map(|(piece, _)| *piece).collect()));
        }
    }
    Ok(edges)
}

impl Fill {
    /// A contour, cut wherever a line meets it, and whether nothing comes near it.
    fn pieces(&mut self, number: usize, contour: &Contour) -> Result<(Vec<Segment>, bool), Cause> {
        let (mut pieces, mut is_alone) = (Vec::new(), true);
        for segment in &contour.segments {
            let mut cuts = vec![0.0, 1.0];
            for (owner, other) in self.index.meeting(segment.bounds().grown(NEAR)) {
                self.near_pairs.spend(1)?;
                cuts.extend(meetings::fractions(segment, &other, NEAR));
                is_alone &= owner == number;
            }
            cuts.sort_by(f64::total_cmp);
            is_alone &= cuts.len() == 2;
            let between = cuts.windows(2).map(|pair| segment.between(pair[0], pair[1]));
            pieces.extend(between.filter(|piece| piece.length() > NEAR / 2.0));
        }
        Ok((pieces, is_alone))
    }

    /// Whether it has fill on one side only.
    fn divides(&mut self, piece: &Segment, is_filled: impl Fn(i32) -> bool) -> Result<bool, Cause> {
        let (at, side) = (piece.point_at(OFF_MIDDLE), piece.tangent_at(OFF_MIDDLE).left() * PROBE);
        Ok(is_filled(self.winding(at + side)?) != is_filled(self.winding(at - side)?))
    }

    fn winding(&mut self, point: Point) -> Result<i32, Cause> {
        let mut winding = 0;
        for (_, segment) in self.index.meeting(Bounds { min: point, max: Point::new(f64::INFINITY, point.y) }) {
            self.near_pairs.spend(1)?;
            let (start, end) = (segment.start(), segment.end());
            let is_left = (end - start).cross(point - start) > 0.0;
            if (start.y > point.y) != (end.y > point.y) && is_left == (end.y > start.y) {
                winding += if is_left { 1 } else { -1 };
            }
            // An arc is its chord and a turn round the cap between the two.
            if let Segment::Arc(arc) = segment
                && point.distance(arc.centre) < arc.radius()
                && is_left == (arc.sweep < 0.0)
            {
                winding += if is_left { -1 } else { 1 };
            }
        }
        Ok(winding)
    }
}
