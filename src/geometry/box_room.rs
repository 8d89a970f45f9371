//! Where a rectangle has the most room on a region's metal, clear of its edges and of other lines.

use super::{Bounds, BoxIndex, Contour, IndexedRegion, Point, Region};
use rstar::ordered_float::OrderedFloat;
use std::cell::Cell;
use std::collections::BinaryHeap;

const FLATNESS: f64 = 0.02;
/// The search ends when no place can beat the best one by this share.
const GOOD_ENOUGH: f64 = 0.02;
/// A long, even strip has equally good places all along it, so the search ends after so many once one fits.
const MOST_FOR_BETTER: usize = 300;
const MOST_FOR_ANY: usize = 20_000;

pub(crate) struct BoxRoom {
    metal: IndexedRegion,
    corners: Vec<Point>,
    obstacles: BoxIndex<[Point; 2]>,
}

/// A rectangle without its place.
#[derive(Clone, Copy)]
pub(crate) struct TurnedBox {
    /// Half its width and half its height.
    pub half: Point,
    /// The unit vector along its width.
    pub along: Point,
}

impl TurnedBox {
    /// Into the frame in which it reaches from -1 to 1 both ways.
    fn squared(self, way: Point) -> Point {
        Point::new(way.dot(self.along) / self.half.x, self.along.cross(way) / self.half.y)
    }

    fn unsquared(self, way: Point) -> Point {
        Point::new(way.x * self.half.x, way.y * self.half.y).turned_by(self.along)
    }
}

impl BoxRoom {
    pub(crate) fn new<'a>(region: &'a Region, lines: impl Iterator<Item = &'a Contour>) -> Self {
        let mut pieces = Vec::new();
        for segment in region.contours().chain(lines).flat_map(|line| &line.segments) {
            let points = segment.flattened(FLATNESS);
            pieces.extend(points.windows(2).map(|pair| ([pair[0], pair[1]], Bounds::of([pair[0], pair[1]]))));
        }
        let corners = region.outline.flattened(FLATNESS);
        Self { metal: IndexedRegion::new(region), corners, obstacles: BoxIndex::of(pieces) }
    }

    pub(crate) fn fits(&self, shape: TurnedBox, centre: Point) -> bool {
        self.room(shape, centre, 1.0) >= 1.0
    }

    /// The centre round which the box could grow most, if it fits anywhere.
    pub(crate) fn roomiest(&self, shape: TurnedBox) -> Option<Point> {
        let whole = Bounds::of(self.corners.iter().map(|&corner| shape.squared(corner))).grown(-1.0);
        if whole.is_empty() {
            return None;
        }
        // Each cell of centres has the most room that any of them can have. The room changes no faster than the place.
        let (mut cells, mut open) = (vec![whole], BinaryHeap::from([(OrderedFloat(f64::INFINITY), 0)]));
        let (mut best, mut wanted) = (None, 1.0);
        while let Some((OrderedFloat(most), index)) = open.pop() {
            if most < wanted || cells.len() > 2 * if best.is_some() { MOST_FOR_BETTER } else { MOST_FOR_ANY } {
                break;
            }
            let (cell, centre) = (cells[index], shape.unsquared(cells[index].centre()));
            let room = self.room(shape, centre, most);
            if room >= wanted {
                (best, wanted) = (Some(centre), room * (1.0 + GOOD_ENOUGH));
            }
            if cell.longer_side() > GOOD_ENOUGH {
                for half in halves(cell) {
                    open.push((OrderedFloat(most.min(room + cell.longer_side() / 2.0)), cells.len()));
                    cells.push(half);
                }
            }
        }
        best
    }

    /// By what factor, up to `limit`, the box could grow before it meets a line. It is negative off the metal.
    fn room(&self, shape: TurnedBox, centre: Point, limit: f64) -> f64 {
        let is_on_metal = self.metal.contains(centre);
        let least = Cell::new(if is_on_metal { limit } else { f64::INFINITY });
        let is_near = |bounds: &Bounds| {
            Bounds::of(bounds.corners().map(|corner| shape.squared(corner - centre)))
                .meets(&Bounds::of([Point::ZERO]).grown(least.get()))
        };
        for ends in self.obstacles.passing(is_near) {
            least.set(least.get().min(square_reach(ends.map(|end| shape.squared(end - centre)))));
        }
        if is_on_metal { least.get() } else { -least.get() }
    }
}

fn halves(cell: Bounds) -> [Bounds; 2] {
    let (mut low, mut high, middle) = (cell, cell, cell.centre());
    if cell.width() > cell.height() {
        (low.max.x, high.min.x) = (middle.x, middle.x);
    } else {
        (low.max.y, high.min.y) = (middle.y, middle.y);
    }
    [low, high]
}

/// Half the side of the least square round the origin that meets a line: at an end, or on a diagonal.
fn square_reach([from, to]: [Point; 2]) -> f64 {
    let way = to - from;
    let shares = [0.0, 1.0, (from.y - from.x) / (way.x - way.y), -(from.x + from.y) / (way.x + way.y)];
    let points = shares.into_iter().filter(|share| (0.0..=1.0).contains(share)).map(|share| from + way * share);
    points.map(|point| point.x.abs().max(point.y.abs())).fold(f64::INFINITY, f64::min)
}
