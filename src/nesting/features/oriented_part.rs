//! The ways in which one drawing can be laid on a corner.

use super::free_stock::StockSide;
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Point, SortByNumber};
use crate::nesting::constants::features::*;
use crate::nesting::shapes::{Catalogue, outline};

/// Directions whose sine is less than this are the same.
const PARALLEL: f64 = 1e-7;

/// A drawing in one orientation, about its pivot.
pub(super) struct OrientedPart {
    pub orientation: u32,
    pub rings: Vec<Ring>,
    /// The outline, a hair smaller, so that touching is not crossing.
    pub core: Ring,
    turns_freely: bool,
    edges: Vec<Edge>,
}

/// An edge of the outline or of its hull, with the edges before and after it.
struct Edge {
    from: Point,
    to: Point,
    /// Nothing lies along a hull's edge that bridges a bay.
    is_metal: bool,
    before: Point,
    after: Point,
}

/// A part, turned and set with one corner on the target.
#[derive(Clone, Copy)]
pub(super) struct Lay<'a> {
    pub part: &'a OrientedPart,
    /// A unit vector: the turn beyond the part's orientation.
    pub turn: Point,
    /// The corner, in the part's frame.
    pub anchor: Point,
    /// The length of the part's edge that lies along the side.
    pub along: f64,
    /// The length that the other two edges share, while the part is not slid.
    pub across: f64,
}

impl OrientedPart {
    pub(super) fn all(catalogue: &Catalogue, drawing: usize, tolerance: f64) -> Vec<Self> {
        let part_type = &catalogue.part_types[drawing];
        let mut orientations = part_type.orientations.clone();
        if part_type.turns_freely {
            orientations.dedup_by_key(|&mut orientation| catalogue.orientation(orientation).is_mirrored());
        }
        let every = orientations.len().div_ceil(MOST_ORIENTATIONS).max(1);
        orientations
            .into_iter()
            .step_by(every)
            .map(|orientation| {
                Self::new(orientation, catalogue.polygon(orientation), part_type.turns_freely, tolerance)
            })
            .collect()
    }

    fn new(orientation: u32, rings: Vec<Ring>, turns_freely: bool, tolerance: f64) -> Self {
        let outline = rings
            .iter()
            .max_by(|a, b| polygon::signed_area(a).total_cmp(&polygon::signed_area(b)))
            .cloned()
            .unwrap_or_default();
        let mut edges = edges_of(&outline, true);
        let is_new = |edge: &Edge| !edges.iter().any(|known| (known.from, known.to) == (edge.from, edge.to));
        // Without these, a star would fit into no corner.
        let bridges: Vec<Edge> = edges_of(&polygon::convex_hull(&outline), false).into_iter().filter(is_new).collect();
        edges.extend(bridges);
        edges.sort_by_number(|edge| -edge.length());
        let longest = edges.first().map_or(0.0, Edge::length);
        edges.retain(|edge| edge.length() >= TINY_EDGE * longest);
        edges.truncate(MOST_EDGES);
        Self { orientation, core: outline::eased(&outline, tolerance), rings, turns_freely, edges }
    }

    /// Each edge that may lie along the side, with its near end on the target.
    pub(super) fn lays<'a>(&'a self, side: &StockSide, lays: &mut Vec<Lay<'a>>) {
        for edge in &self.edges {
            let (anchor, far, other) =
                if side.leaves_target { (edge.from, edge.to, edge.before) } else { (edge.to, edge.from, edge.after) };
            let own = (far - anchor).unit();
            let turn = Point::new(own.dot(side.direction), own.cross(side.direction));
            let is_as_it_stands = turn.x > 0.0 && turn.y.abs() < PARALLEL;
            if is_as_it_stands || self.turns_freely {
                let other = (other - anchor).turned_by(turn);
                let is_flush = other.dot(side.other) > 0.0 && other.unit().cross(side.other.unit()).abs() < PARALLEL;
                lays.push(Lay {
                    part: self,
                    turn: if is_as_it_stands { Point::new(1.0, 0.0) } else { turn },
                    anchor,
                    along: if edge.is_metal { edge.length() } else { 0.0 },
                    across: if is_flush && edge.is_metal { other.length().min(side.other.length()) } else { 0.0 },
                });
            }
        }
        // A part that may not turn can still rest on the side with the corner that sticks out most.
        let inward = side.inward();
        let resting = self.rings.iter().flatten().min_by(|a, b| a.dot(inward).total_cmp(&b.dot(inward)));
        lays.extend(resting.map(|&anchor| Lay {
            part: self,
            turn: Point::new(1.0, 0.0),
            anchor,
            along: 0.0,
            across: 0.0,
        }));
    }
}

impl Edge {
    fn length(&self) -> f64 {
        self.from.distance(self.to)
    }
}

fn edges_of(ring: &[Point], is_metal: bool) -> Vec<Edge> {
    let at = |index: usize| ring[index % ring.len()];
    (0..ring.len())
        .map(|index| Edge { before: at(index), from: at(index + 1), to: at(index + 2), after: at(index + 3), is_metal })
        .collect()
}
