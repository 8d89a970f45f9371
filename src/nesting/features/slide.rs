//! Slides a part along one side of a target to exactly where it first fits, and measures what it shuts off.

use super::free_stock::{StockSide, Target};
use crate::geometry::polygon::{self, Polygon};
use crate::geometry::{Bounds, Point};
use crate::nesting::constants::features::*;

type Edge = (Point, Point);

/// The stock near a target, in the frame of a side: the target is the origin, and the side runs along +X.
pub(super) struct SlideTrack<'a> {
    area: &'a Polygon,
    origin: Point,
    direction: Point,
    /// Each from its lower end to its upper.
    edges: Vec<Edge>,
    pub length: f64,
}

impl<'a> SlideTrack<'a> {
    /// No part is larger than `reach`.
    pub(super) fn new(area: &'a Polygon, target: &Target, side: &StockSide, reach: f64) -> Self {
        let length = side.length.clamp(0.25 * reach, 2.0 * reach);
        let mut track = Self { area, origin: target.at, direction: side.direction, edges: Vec::new(), length };
        let near = Bounds { min: Point::ZERO, max: Point::new(length, 0.0) }.grown(reach);
        let edges = area
            .iter()
            .flat_map(|ring| polygon::edges(ring))
            .map(|(from, to)| rising(track.local(from), track.local(to)));
        track.edges = edges.filter(|edge| Bounds::of([edge.0, edge.1]).meets(&near)).collect();
        track
    }

    fn local(&self, point: Point) -> Point {
        let offset = point - self.origin;
        Point::new(offset.dot(self.direction), self.direction.cross(offset))
    }

    /// The least slide after which the outline, given in the plate's frame, lies wholly on free stock.
    pub(super) fn slide(&self, outline: &[Point]) -> Option<f64> {
        let local: Vec<Point> = outline.iter().map(|&point| self.local(point)).collect();
        let bounds = Bounds::of(local.iter().copied());
        let swept = bounds.union(bounds.moved(Point::new(self.length, 0.0)));
        let own: Vec<Edge> = polygon::edges(&local).map(|(from, to)| rising(from, to)).collect();
        let mut blocked: Vec<(f64, f64)> = Vec::new();
        for stock in self.edges.iter().filter(|edge| Bounds::of([edge.0, edge.1]).meets(&swept)) {
            let crossings = own.iter().filter_map(|own| crossing_slides(own, stock));
            blocked.extend(crossings.filter(|&(from, to)| to > 0.0 && from <= self.length));
        }
        blocked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        blocked.push((f64::INFINITY, f64::INFINITY));
        let mut slide = 0.0;
        for (from, to) in blocked {
            let gap = from - slide;
            if gap > 1e-9 * self.length
                && self.holds(outline, self.direction * (slide + gap.min(self.length - slide) / 2.0))
            {
                return Some(slide);
            }
            slide = to.max(slide);
            if slide > self.length {
                break;
            }
        }
        None
    }

    /// Given that no edges cross: whether the part is on free stock, and covers no island of it.
    fn holds(&self, outline: &[Point], shift: Point) -> bool {
        let rings_round = self.area.iter().filter(|ring| polygon::contains(ring, outline[0] + shift)).count();
        rings_round % 2 == 1
            && !self.area.iter().filter_map(|ring| ring.first()).any(|&point| polygon::contains(outline, point - shift))
    }
}

fn rising(from: Point, to: Point) -> Edge {
    if from.y <= to.y { (from, to) } else { (to, from) }
}

fn x_at((low, high): &Edge, y: f64) -> f64 {
    low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y)
}

/// The range of slides over which two edges cross.
fn crossing_slides(own: &Edge, stock: &Edge) -> Option<(f64, f64)> {
    if own.1.y <= stock.0.y || stock.1.y <= own.0.y {
        return None;
    }
    let (low, high) = (own.0.y.max(stock.0.y), own.1.y.min(stock.1.y));
    let ends =
        |edge: &Edge| if edge.0.y == edge.1.y { (edge.0.x, edge.1.x) } else { (x_at(edge, low), x_at(edge, high)) };
    let (own, stock) = (ends(own), ends(stock));
    let (first, second) = (stock.0 - own.0, stock.1 - own.1);
    Some((first.min(second), first.max(second)))
}

/// The areas of free stock that an outline shuts off to its left and below it, each no deeper than the part is large.
pub(super) fn shadows(area: &Polygon, outline: &[Point]) -> [f64; 2] {
    let flips: [fn(Point) -> Point; 2] = [|point| point, |point| Point::new(point.y, point.x)];
    flips.map(|flip| {
        let bounds = Bounds::of(outline.iter().copied().map(flip));
        let (pitch, deepest) = (bounds.height() / SCAN_LINES as f64, bounds.longer_side());
        let shaded = Bounds { min: bounds.min - Point::new(deepest, 0.0), max: bounds.max };
        let edges = |ring: &[Point]| {
            let all = polygon::edges(ring).map(|(from, to)| rising(flip(from), flip(to)));
            all.filter(|edge| Bounds::of([edge.0, edge.1]).meets(&shaded)).collect::<Vec<Edge>>()
        };
        let (own, stock): (_, Vec<Edge>) = (edges(outline), area.iter().flat_map(|ring| edges(ring)).collect());
        let depth = |line: usize| {
            let y = bounds.min.y + pitch * (line as f64 + 0.5);
            let crossing = |edge: &Edge| (edge.0.y <= y && y < edge.1.y).then(|| x_at(edge, y));
            let left = own.iter().filter_map(crossing).fold(bounds.max.x, f64::min);
            stock
                .iter()
                .filter_map(crossing)
                .map(|x| left - x)
                .filter(|&gap| gap > -1e-4 * deepest)
                .fold(deepest, f64::min)
        };
        (0..SCAN_LINES).map(depth).sum::<f64>().max(0.0) * pitch
    })
}
