//! Finds where a cut turns round a sharp corner of metal.

use crate::cutting::TOLERANCE;
use crate::cutting::result::{Cut, CutKind, Move, MoveKind};
use crate::cutting::shape::site::Site;
use crate::geometry::{Point, Segment};
use std::f64::consts::PI;

/// How far into a corner's tip the metal is looked for.
const PROBE_DEPTH: f64 = 0.1;

/// Between the two sides lie only the moves by which the beam swings round the tip.
pub(in crate::cutting) struct Corner {
    /// The index of the move along the side before.
    pub before: usize,
    /// The index of the move along the side after.
    pub after: usize,
    pub arriving: Point,
    pub leaving: Point,
}

impl Corner {
    /// Counter-clockwise.
    pub fn turn(&self) -> f64 {
        self.arriving.angle_to(self.leaving)
    }
}

/// In the order of the moves.
pub(in crate::cutting) fn of(cut: &Cut, site: &Site) -> Vec<Corner> {
    if !matches!(cut.kind, CutKind::Contour(_) | CutKind::Group) {
        return Vec::new();
    }
    let (moves, half_kerf) = (&cut.moves, site.parameters.kerf / 2.0);
    let sharp = site.parameters.feed_rules.sharp_turn_degrees.to_radians() - 1e-6;
    let sides: Vec<usize> = (0..moves.len()).filter(|&index| !is_swing(&moves[index].segment, half_kerf)).collect();
    let corner = |pair: &[usize]| {
        let (before, after) = (pair[0], pair[1]);
        let swing: f64 = moves[before + 1..after].iter().map(|each| each.segment.length()).sum();
        let (from, to) = (&moves[before].segment, &moves[after].segment);
        let corner = Corner { before, after, arriving: from.tangent_at(1.0), leaving: to.tangent_at(0.0) };
        let inwards = (corner.leaving - corner.arriving).unit();
        let is_round_metal = || {
            // The ends of a swing lie half a kerf square from the tip; sides that just meet do so further out.
            let lean = (corner.turn() / 2.0).cos();
            let to_tip = if after > before + 1 { half_kerf * lean } else { half_kerf / lean.max(0.2) };
            site.geometry.is_on_part(from.end().lerp(to.start(), 0.5) + inwards * (to_tip + PROBE_DEPTH))
        };
        let is_corner = moves[before..=after].iter().all(follows_edge)
            && swing <= PI * half_kerf + TOLERANCE
            && corner.turn().abs() >= sharp;
        (is_corner && is_round_metal()).then_some(corner)
    };
    sides.windows(2).filter_map(corner).collect()
}

fn follows_edge(each: &Move) -> bool {
    matches!(each.kind, MoveKind::Path | MoveKind::Shared | MoveKind::Overcut)
}

/// An arc round a tip, or a chord of one.
fn is_swing(segment: &Segment, half_kerf: f64) -> bool {
    match segment {
        Segment::Line(_) => segment.length() < half_kerf,
        Segment::Arc(arc) => arc.radius() < half_kerf + TOLERANCE,
    }
}
