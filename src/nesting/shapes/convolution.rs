//! The edges of a no-fit polygon, from the convolution of two outlines (Guibas, Ramshaw and Stolfi).
//!
//! The convolution winds round a position once for each piece that the two shapes share there. So the no-fit
//! polygon's edges are those stretches of it that have winding number zero on their outer side. Each stretch is
//! found by itself, by counting crossings along its line. No topology is built, so none can go wrong.

use super::crossings::{Crossings, Probe};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point};
use crate::nesting::instructions::Instructions;
use std::f64::consts::TAU;

/// How far beside an edge the winding number is counted, as a fraction of the polygon's size.
const BESIDE: f64 = 1e-10;

/// A ring with the direction of each edge as a 64-bit fraction of a turn, so that directions compare exactly.
#[derive(Clone, Debug)]
pub(super) struct ShapeRing {
    pub points: Ring,
    directions: Vec<u64>,
    /// Negative for a hole.
    pub area: f64,
}

impl ShapeRing {
    /// The winding numbers hold only for a ring that turns once round. Should a needle of a corner spoil that,
    /// an outline gives way to its hull, and a hole is filled.
    pub(super) fn new(points: Ring) -> Option<Self> {
        let own = Self::through(points);
        let turns = own.directions.iter().zip(own.directions.iter().cycle().skip(1));
        let total: i128 = turns.map(|(from, to)| i128::from(to.wrapping_sub(*from) as i64)).sum();
        match own.area > 0.0 {
            true if total != 1 << 64 => Some(Self::through(polygon::convex_hull(&own.points))),
            false if total != -1 << 64 => None,
            _ => Some(own),
        }
    }

    fn through(points: Ring) -> Self {
        let directions = polygon::edges(&points).map(|(from, to)| direction((to - from).angle())).collect();
        Self { area: polygon::signed_area(&points), points, directions }
    }

    /// Turned by `angle`. Its directions are odd where a host's are even, so no two tie.
    fn as_guest(&self, angle: f64) -> Self {
        let (turn, shift) = (Point::from_angle(angle), direction(angle) + 1);
        Self {
            points: self.points.iter().map(|point| point.turned_by(turn)).collect(),
            directions: self.directions.iter().map(|direction| direction.wrapping_add(shift)).collect(),
            area: self.area,
        }
    }
}

/// Edges within one step of each other may be taken in the wrong order. The sliver of wrong winding that this makes
/// must be much narrower than [`BESIDE`].
fn direction(angle: f64) -> u64 {
    const STEP_BITS: i32 = 40;
    ((angle / TAU * 2f64.powi(STEP_BITS)).round() as i64 as u64) << (64 - STEP_BITS)
}

/// A stretch of the no-fit polygon's boundary, with the forbidden side on its left.
#[derive(Clone, Copy, Debug)]
pub(super) struct RingEdge {
    pub middle: Point,
    pub direction: Point,
    pub half_length: f64,
    /// Whether the start, and the end, were cut off by another edge. Beyond such an end lies forbidden ground.
    pub is_cut: [bool; 2],
}

#[derive(Default)]
struct Convolution {
    segments: Vec<[Point; 2]>,
    /// The segments that an edge traces on a convex corner. Only they can be boundary.
    touching: Vec<[Point; 2]>,
}

/// The boundary of the positions at which `guest`, turned by `angle`, overlaps `host`.
///
/// A host that `is_endless` has metal all round its holes.
pub(super) fn no_fit_edges(
    host: &[ShapeRing],
    guest: &[ShapeRing],
    angle: f64,
    is_endless: bool,
    instructions: Instructions,
) -> Vec<RingEdge> {
    let mut convolution = Convolution::default();
    for theirs in guest {
        // A hole counts only when the other outline cannot cover it, which would cancel the winding.
        let counts = |own: &&ShapeRing| match (own.area > 0.0, theirs.area > 0.0) {
            (true, true) => true,
            (false, false) => false,
            _ => own.area + theirs.area < 0.0,
        };
        let mut reflected = None;
        for own in host.iter().filter(counts) {
            let reflected = reflected.get_or_insert_with(|| theirs.as_guest(angle + TAU / 2.0));
            convolution.add(own, reflected);
            convolution.add(reflected, own);
        }
    }
    let extent = Bounds::of(convolution.touching.iter().map(|segment| segment[0]));
    let beside = BESIDE * (extent.width() + extent.height());
    instructions.run(
        #[inline(always)]
        || boundary(convolution, i32::from(is_endless), beside),
    )
}

impl Convolution {
    /// Lays each edge of `edges` on every corner of `corners` that turns through its direction.
    fn add(&mut self, corners: &ShapeRing, edges: &ShapeRing) {
        let Some(mut incoming) = corners.directions.last().copied() else { return };
        for (&corner, &outgoing) in corners.points.iter().zip(&corners.directions) {
            let turn = outgoing.wrapping_sub(incoming) as i64;
            let first = if turn > 0 { incoming } else { outgoing };
            for (index, direction) in edges.directions.iter().enumerate() {
                if direction.wrapping_sub(first) < turn.unsigned_abs() {
                    let next = edges.points.get(index + 1).unwrap_or(&edges.points[0]);
                    let (start, end) = (corner + edges.points[index], corner + *next);
                    self.segments.push(if turn > 0 { [start, end] } else { [end, start] });
                    self.touching.extend((turn > 0).then_some([start, end]));
                }
            }
            incoming = outgoing;
        }
    }
}

#[inline(always)]
fn boundary(all: Convolution, winding_far_away: i32, beside: f64) -> Vec<RingEdge> {
    let crossings = Crossings::new(all.segments);
    let (mut changes, mut edges) = (Vec::new(), Vec::new());
    for [start, end] in all.touching {
        let (length, direction) = (start.distance(end), (end - start).unit());
        let mut winding = winding_far_away + crossings.along(Probe { start, direction, length, beside }, &mut changes);
        // Most segments lie too deep for their crossings to bring the winding number down to zero.
        if winding > changes.iter().filter(|(_, change)| *change < 0).count() as i32 {
            continue;
        }
        changes.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        changes.push((length, 0));
        let mut from = 0.0;
        for &(to, change) in &changes {
            if winding <= 0 && to - from > 10.0 * beside {
                edges.push(stretch(start, direction, length, [from, to], 1e3 * beside));
            }
            (from, winding) = (to, winding + change);
        }
    }
    edges
}

fn stretch(start: Point, direction: Point, length: f64, [from, to]: [f64; 2], near: f64) -> RingEdge {
    let is_cut = [from > near, to < length - near];
    let is_remnant = to - from < 10.0 * near && is_cut != [false; 2];
    RingEdge {
        middle: start + direction * f64::midpoint(from, to),
        direction,
        half_length: (to - from) / 2.0,
        is_cut: if is_remnant { [true; 2] } else { is_cut },
    }
}
