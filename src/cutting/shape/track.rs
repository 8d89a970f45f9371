//! A beam loop on the plate, running the way it will be cut, and the places where it may start.

use super::lead::Anchor;
use crate::cutting::TOLERANCE;
use crate::cutting::result::Side;
use crate::geometry::{Bounds, Contour, Point, Segment};
use crate::job::{ContourType, Direction, LeadIn, LeadOut, StartKind};

/// A joint that turns by more than 30° is a corner.
const CORNER_COSINE: f64 = 0.866;
/// A place this near to a joint is at the joint.
const AT_JOINT: f64 = 1e-3;
/// The kerf of a lead-in runs into that of its contour for up to this length before the start.
pub(in crate::cutting) const LEAD_MERGING: f64 = 2.5;
const MOST_CORNERS: usize = 24;
/// Starts are tried at about this pitch, within the counts below.
const SPOT_PITCH: f64 = 12.0;
const FEWEST_SPOTS: f64 = 8.0;
const MOST_SPOTS: f64 = 36.0;

#[derive(Clone, Debug)]
pub(in crate::cutting) struct Track {
    pub path: Contour,
    pub scrap_side: Side,
    pub length: f64,
    pub bounds: Bounds,
    /// The distance along the path at which each segment starts.
    starts: Vec<f64>,
    half_kerf: f64,
    /// The start and the length of each of its loop's bays.
    bays: Vec<[f64; 2]>,
}

/// A place where a contour may start.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct Spot {
    pub along: f64,
    pub kind: StartKind,
}

impl Track {
    pub fn new(path: Contour, kind: ContourType, direction: Direction, kerf: f64, bays: &[[f64; 2]]) -> Self {
        let is_counter_clockwise = direction == Direction::CounterClockwise;
        let is_reversed = (path.signed_area() > 0.0) != is_counter_clockwise;
        let path = if is_reversed { path.reversed() } else { path };
        let scrap_side = if is_counter_clockwise == (kind == ContourType::External) { Side::Right } else { Side::Left };
        let mut length = 0.0;
        let mut pass = |segment: &Segment| {
            let start = length;
            length += segment.length();
            start
        };
        let starts = path.segments.iter().map(&mut pass).collect();
        let bays = bays.iter().map(|&[from, to]| [if is_reversed { -to } else { from }, to - from]).collect();
        Self { bounds: path.bounds(), path, scrap_side, length, starts, half_kerf: kerf / 2.0, bays }
    }

    /// Counter-clockwise round a piece.
    pub fn round(outline: Contour, kerf: f64) -> Self {
        Self::new(outline, ContourType::External, Direction::CounterClockwise, kerf, &[])
    }

    /// Whether a place is within a bay, or so near to its mouth that a lead there would run into it.
    pub fn is_in_bay(&self, along: f64) -> bool {
        let margin = 4.0 * self.half_kerf + LEAD_MERGING;
        self.bays.iter().any(|&[start, length]| self.ahead(start - margin, along) <= length + 2.0 * margin)
    }

    /// How far two places are from each other, the shorter way round.
    pub fn apart(&self, one: f64, other: f64) -> f64 {
        self.ahead(one, other).min(self.ahead(other, one))
    }

    /// The place of each segment's middle.
    pub fn middles(&self) -> Vec<f64> {
        self.path.segments.iter().zip(&self.starts).map(|(segment, start)| start + segment.length() / 2.0).collect()
    }

    /// From the pierce to the track.
    pub fn lead_in(&self, lead: LeadIn, along: f64) -> Vec<Segment> {
        self.entry(along, lead.is_straight()).lead_in(lead)
    }

    pub fn lead_out(&self, lead: LeadOut, along: f64) -> Option<Segment> {
        self.exit(along, lead.is_straight()).lead_out(lead)
    }

    /// The least distance across a gap, between a cut that ends at `end` and one that begins at `start`, with their
    /// leads.
    pub fn bridge(&self, (end, lead_out): (f64, LeadOut), (start, lead_in): (f64, LeadIn)) -> f64 {
        let spot = |along| Segment::line(self.point(along), self.point(along));
        let after = [vec![spot(start)], self.lead_in(lead_in, start)].concat();
        let before = [spot(end)].into_iter().chain(self.lead_out(lead_out, end));
        before.flat_map(|one| after.iter().map(move |other| one.gap_to(other).0)).fold(f64::INFINITY, f64::min)
    }

    /// How far it is from one place forwards to another.
    pub fn ahead(&self, from: f64, to: f64) -> f64 {
        (to - from).rem_euclid(self.length)
    }

    /// The segment and the fraction of it. A joint belongs to the segment that leaves it.
    fn locate(&self, along: f64) -> (usize, f64) {
        let along = (along + AT_JOINT).rem_euclid(self.length);
        let index = self.starts.partition_point(|&start| start <= along).saturating_sub(1);
        let into = along - AT_JOINT - self.starts[index];
        (index, if into > AT_JOINT { into / self.path.segments[index].length() } else { 0.0 })
    }

    pub fn point(&self, along: f64) -> Point {
        let (index, fraction) = self.locate(along);
        self.path.segments[index].point_at(fraction)
    }

    /// The whole loop from this place on.
    pub fn reindexed(&self, along: f64) -> Contour {
        let (index, fraction) = self.locate(along);
        self.path.reindexed_at(index, fraction)
    }

    /// For a lead-in. In an inside corner a straight one halves the angle, as it would else run along a wall.
    pub fn entry(&self, along: f64, is_straight: bool) -> Anchor {
        let (point, arriving, leaving) = self.tangents(along);
        self.anchor(
            point,
            if is_straight && self.turns_to_scrap(arriving, leaving) { arriving + leaving } else { leaving },
        )
    }

    /// Where a lead-out leaves the track.
    pub fn exit(&self, along: f64, is_straight: bool) -> Anchor {
        let (point, arriving, leaving) = self.tangents(along);
        self.anchor(
            point,
            if is_straight && self.turns_to_scrap(arriving, leaving) { arriving + leaving } else { arriving },
        )
    }

    /// The place nearest to `point`. The arc round a sharp corner counts as the start of the side after it.
    pub fn nearest(&self, point: Point) -> f64 {
        let along = self.path.nearest_along(point);
        let (index, _) = self.locate(along);
        if self.is_rounding(index) { self.starts[self.next(index)] } else { along }
    }

    /// The places of all corners, in order.
    pub fn corners(&self) -> Vec<f64> {
        (0..self.starts.len()).filter(|&index| self.starts_at_corner(index)).map(|index| self.starts[index]).collect()
    }

    /// The middle of the longest segment.
    pub fn longest_middle(&self) -> f64 {
        let lengths = self.path.segments.iter().map(Segment::length).zip(&self.starts);
        lengths.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(length, start)| start + length / 2.0)
    }

    /// Corners, places spread all round and the `extra` ones, but none on a segment shorter than `shortest`.
    pub fn spots(&self, extra: impl IntoIterator<Item = f64>, shortest: f64) -> Vec<Spot> {
        let is_usable = |index: usize| !self.is_rounding(index) && self.path.segments[index].length() >= shortest;
        let usable: Vec<usize> = (0..self.starts.len()).filter(|&index| is_usable(index)).collect();
        let corners = self.corners();
        let count = (self.length / SPOT_PITCH).clamp(FEWEST_SPOTS, MOST_SPOTS).round();
        let spread = (0..count as usize).map(|step| self.length * (step as f64 + 0.5) / count);
        let thinned = corners.iter().copied().step_by(corners.len().div_ceil(MOST_CORNERS).max(1));
        let onto_usable = |along: f64| match usable.binary_search(&self.locate(along).0) {
            Err(next) if !usable.is_empty() => self.starts[usable[next % usable.len()]],
            _ => along,
        };
        let mut places: Vec<f64> =
            thinned.chain(spread).chain(extra).map(|along| self.onto_corner(along)).map(onto_usable).collect();
        places.sort_by(f64::total_cmp);
        places.dedup_by(|a, b| *a - *b < AT_JOINT);
        places.into_iter().map(|along| self.spot(along)).collect()
    }

    /// A start just past an outside corner moves to it. Its lead would free the part early, and leave a nib on the
    /// corner.
    fn onto_corner(&self, along: f64) -> f64 {
        let (index, _) = self.locate(along);
        let is_past_corner = self.is_rounding(self.previous(index)) && self.starts_at_corner(index);
        if is_past_corner && self.ahead(self.starts[index], along) < LEAD_MERGING { self.starts[index] } else { along }
    }

    pub fn spot(&self, along: f64) -> Spot {
        let (index, fraction) = self.locate(along);
        let kind = match self.path.segments[index] {
            _ if fraction == 0.0 && self.starts_at_corner(index) => StartKind::Corner,
            Segment::Line(_) => StartKind::Line,
            Segment::Arc(_) => StartKind::Arc,
        };
        Spot { along, kind }
    }

    fn tangents(&self, along: f64) -> (Point, Point, Point) {
        let (index, fraction) = self.locate(along);
        let segment = &self.path.segments[index];
        let leaving = segment.tangent_at(fraction);
        let arriving = if fraction == 0.0 { self.path.segments[self.previous(index)].tangent_at(1.0) } else { leaving };
        (segment.point_at(fraction), arriving, leaving)
    }

    fn anchor(&self, point: Point, heading: Point) -> Anchor {
        let tangent = heading.unit();
        Anchor { point, tangent, normal: tangent.left() * self.scrap_side.sign() }
    }

    fn turns_to_scrap(&self, arriving: Point, leaving: Point) -> bool {
        arriving.cross(leaving) * self.scrap_side.sign() > 0.0 && arriving.dot(leaving) < CORNER_COSINE
    }

    /// Whether the segment is only the beam's way round a sharp corner of the part.
    fn is_rounding(&self, index: usize) -> bool {
        matches!(self.path.segments[index], Segment::Arc(arc)
            if arc.sweep * self.scrap_side.sign() < 0.0 && arc.radius() < self.half_kerf + TOLERANCE)
    }

    fn starts_at_corner(&self, index: usize) -> bool {
        let before = self.previous(index);
        let before = if self.is_rounding(before) { self.previous(before) } else { before };
        let (arriving, leaving) =
            (self.path.segments[before].tangent_at(1.0), self.path.segments[index].tangent_at(0.0));
        !self.is_rounding(index) && arriving.dot(leaving) < CORNER_COSINE
    }

    fn next(&self, index: usize) -> usize {
        (index + 1) % self.starts.len()
    }

    fn previous(&self, index: usize) -> usize {
        (index + self.starts.len() - 1) % self.starts.len()
    }
}
