//! Takes corners out of a ring by adding triangles of metal, the cheapest first.

use crate::geometry::Point;
use crate::geometry::polygon::Ring;
use crate::nesting::constants::shapes::*;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Corners go while the added area is within its limit, and beyond that until few enough are left.
#[derive(Clone, Copy)]
pub(super) struct AddedArea {
    pub added_area: f64,
    pub most_corners: usize,
}

#[derive(Clone, Copy)]
struct Corner {
    at: Point,
    before: usize,
    after: usize,
    /// Counts changes nearby, to tell stale heap entries; `None` once the corner is gone.
    version: Option<u32>,
}

pub(super) fn simplify_outward(ring: &[Point], allowance: AddedArea) -> Ring {
    let count = ring.len();
    let link =
        |(index, &at)| Corner { at, before: (index + count - 1) % count, after: (index + 1) % count, version: Some(0) };
    let mut corners: Vec<Corner> = ring.iter().enumerate().map(link).collect();
    let entry = |corners: &[Corner], index: usize| {
        removal(corners, index).map(|(cost, _)| Reverse((cost.to_bits(), index, corners[index].version)))
    };
    let mut heap: BinaryHeap<_> = (0..count).filter_map(|index| entry(&corners, index)).collect();
    let (mut left, mut spent) = (count, 0.0);
    while let Some(Reverse((_, index, version))) = heap.pop() {
        if corners[index].version != version {
            continue;
        }
        let Some((cost, moved)) = removal(&corners, index) else {
            continue;
        };
        let limit = if left <= FEW_CORNERS { allowance.added_area * 1e-6 } else { allowance.added_area - spent };
        if left <= 3 || (cost > limit && left <= allowance.most_corners) {
            break;
        }
        let Corner { before, after, .. } = corners[index];
        corners[index].version = None;
        (corners[before].after, corners[after].before, corners[after].at) = (after, before, moved);
        (left, spent) = (left - 1, spent + cost);
        for near in [corners[before].before, before, after, corners[after].after] {
            corners[near].version = corners[near].version.map(|version| version + 1);
            heap.extend(entry(&corners, near));
        }
    }
    corners.iter().filter(|corner| corner.version.is_some()).map(|corner| corner.at).collect()
}

/// What it costs to drop a corner, and where the next corner then stands.
///
/// A concave corner is bridged. Of two convex ones, the outer edges are drawn on until they meet.
fn removal(corners: &[Corner], index: usize) -> Option<(f64, Point)> {
    let corner = corners[index];
    let next = corners[corner.after];
    let (incoming, edge, outgoing) =
        (corner.at - corners[corner.before].at, next.at - corner.at, corners[next.after].at - next.at);
    let turn = incoming.cross(edge);
    if turn <= 1e-12 * incoming.dot(edge).max(0.0) {
        return Some((turn.abs() / 2.0, next.at));
    }
    let spread = incoming.cross(outgoing);
    if edge.cross(outgoing) < 0.0 || spread <= 0.0 {
        return None;
    }
    let tip = corner.at + incoming * (edge.cross(outgoing) / spread);
    let area = (tip - corner.at).cross(edge).abs() / 2.0;
    // A spike holds neighbours off by its height, however thin it is.
    let height = 2.0 * area / edge.length();
    Some((area + 4.0 * height * height, tip))
}
