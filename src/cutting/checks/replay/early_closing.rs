//! A perimeter that runs into its own kerf too soon, and so has the rest of its way in a loose part.
//!
//! That happens where a lead-in passes a wall, and where the start lies behind a neck in which two kerfs merge.

use super::kerfs::Kerfs;
use super::scene::Scene;
use crate::cutting::{CutKind, Finding, FindingKind, MoveKind, Severity, TOLERANCE};
use crate::geometry::{Contour, Point, Segment};
use crate::job::ContourType;

/// Every cut ends in the kerf of its start. The beam has left that again when it is so many kerfs from it.
const AWAY_IN_KERFS: f64 = 1.5;

pub(super) fn findings(scene: &Scene, kerfs: &Kerfs) -> Vec<Finding> {
    let (mut findings, mut first) = (Vec::new(), 0);
    for strokes in kerfs.strokes.chunk_by(|a, b| a.cut == b.cut) {
        let (part, cut) = scene.cuts[strokes[0].cut];
        if cut.kind == CutKind::Contour(ContourType::External)
            && strokes.iter().all(|stroke| stroke.divides())
            && let Some(at) = Perimeter::new(kerfs, first..first + strokes.len()).and_then(|each| each.early_touch())
        {
            let kind = FindingKind::ClosesTooSoon;
            findings.push(scene.finding(Severity::Warning, part, at, kind));
        }
        first += strokes.len();
    }
    findings
}

/// The lead-in of a cut and its first time round. A place is an index into these segments.
struct Perimeter<'a> {
    kerfs: &'a Kerfs,
    /// By place, rising.
    strokes: Vec<usize>,
    segments: Vec<Segment>,
    /// The first place after the lead-in.
    start: usize,
    /// Of the path without the lead-in.
    signed_area: f64,
    longer_side: f64,
}

impl<'a> Perimeter<'a> {
    /// `None` when the cut stops short, and so frees nothing.
    fn new(kerfs: &'a Kerfs, of_cut: std::ops::Range<usize>) -> Option<Self> {
        let kind = |stroke: usize| kerfs.strokes[stroke].kind;
        let strokes: Vec<usize> =
            of_cut.filter(|&each| matches!(kind(each), MoveKind::LeadIn | MoveKind::Path)).collect();
        let segments: Vec<Segment> = strokes.iter().map(|&each| kerfs.strokes[each].segment).collect();
        let start = strokes.iter().position(|&each| kind(each) == MoveKind::Path)?;
        let path = Contour::new(segments[start..].to_vec());
        let (signed_area, longer_side) = (path.signed_area(), path.bounds().longer_side());
        path.closes_within(TOLERANCE).then_some(Self { kerfs, strokes, segments, start, signed_area, longer_side })
    }

    fn early_touch(&self) -> Option<Point> {
        let width = 2.0 * self.kerfs.half_width;
        // No way round the part is as short as this, which rules out a stroke's neighbours cheaply.
        let too_short = self.longer_side;
        let mut travelled = vec![0.0];
        for (late, segment) in self.segments.iter().enumerate() {
            travelled.push(travelled[late] + segment.length());
            if late < self.start || travelled[late + 1] < too_short {
                continue;
            }
            let near = self.kerfs.near(segment.bounds().grown(width));
            let places = near.filter_map(|stroke| self.strokes[..late].binary_search(&stroke).ok());
            for early in places.filter(|&early| travelled[late + 1] - travelled[early] >= too_short) {
                let other = &self.segments[early];
                // A lead-in across a bay meets the bay's one arc at both its ends.
                for at in [segment.gap_to(other).1, segment.nearest_point(other.start())] {
                    if other.distance_to(at) <= width
                        && self.goes_round(early, late, at)
                        && self.goes_on(early, late, at)
                    {
                        return Some(at);
                    }
                }
            }
        }
        None
    }

    /// Whether the ring that closes at this point holds the part. One round a pocket of scrap runs the other way.
    fn goes_round(&self, early: usize, late: usize, at: Point) -> bool {
        let (first, last) = (&self.segments[early], &self.segments[late]);
        let (first, last) =
            (first.between(first.nearest_fraction(at), 1.0), last.between(0.0, last.nearest_fraction(at)));
        let ring = Contour::new([&[first], &self.segments[early + 1..late], &[last]].concat());
        ring.signed_area() / self.signed_area > 0.5
    }

    /// Whether the beam leaves the kerf that it has touched at this point, before the cut ends.
    fn goes_on(&self, early: usize, late: usize, at: Point) -> bool {
        let (opening, last) = (&self.segments[..self.start.max(early + 1)], &self.segments[late]);
        let away = AWAY_IN_KERFS * 2.0 * self.kerfs.half_width;
        let rest =
            [last.between(last.nearest_fraction(at), 1.0)].into_iter().chain(self.segments[late + 1..].iter().copied());
        let mut points = rest.flat_map(|segment| [segment.point_at(0.5), segment.end()]);
        points.any(|point| opening.iter().all(|segment| segment.distance_to(point) > away))
    }
}
