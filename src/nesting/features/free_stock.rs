//! What is left of a plate, and its corners.

use crate::geometry::polygon::{self, Polygon, Ring};
use crate::geometry::{Bounds, Point};
use crate::nesting::problem::Problem;
use crate::nesting::shapes::outline;
use crate::nesting::stock_plate::StockPlate;

/// Free ground is on the left of every ring. Parts, with half the spacing round them, go inside.
pub(super) struct FreeStock {
    pub areas: Vec<Polygon>,
    /// Points this near are one.
    tolerance: f64,
    /// Smaller areas take no part.
    least_area: f64,
}

/// A corner of the free stock.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub at: Point,
    /// An index into the free areas.
    pub area: usize,
    pub sides: [StockSide; 2],
}

/// One of a target's two edges, seen from the target.
#[derive(Clone, Copy)]
pub(super) struct StockSide {
    pub direction: Point,
    pub length: f64,
    /// Whether the ring runs away from the target here.
    pub leaves_target: bool,
    /// The target's other edge.
    pub other: Point,
}

impl StockSide {
    /// The normal that points to free ground.
    pub(super) fn inward(&self) -> Point {
        if self.leaves_target { self.direction.left() } else { -self.direction.left() }
    }
}

impl FreeStock {
    pub(super) fn new(problem: &Problem, stock_plate: &StockPlate, least_area: f64) -> Self {
        let areas = if stock_plate.usable.is_empty() {
            Vec::new()
        } else {
            vec![vec![stock_plate.usable.grown(problem.spacing / 2.0).corners().to_vec()]]
        };
        let mut free = Self { areas, tolerance: stock_plate.slack / 20.0, least_area };
        if !stock_plate.is_plain() {
            free.take(&problem.surround(stock_plate));
        }
        for locked in stock_plate
            .obstacles
            .iter()
            .filter(|obstacle| problem.catalogue.orientation(obstacle.orientation).drawing.is_some())
        {
            let moved = |ring: &Ring| ring.iter().map(|&point| point + locked.at).collect();
            free.take(&problem.catalogue.polygon(locked.orientation).iter().map(moved).collect::<Vec<Ring>>());
        }
        free
    }

    pub(super) fn take(&mut self, rings: &[Ring]) {
        // A hair more is taken, or an exact fit would leave slivers that hide the true corners.
        let taken: Vec<Ring> = rings.iter().map(|ring| outline::eased(ring, -self.tolerance / 10.0)).collect();
        let bounds = Bounds::of(taken.iter().flatten().copied());
        let (touched, apart): (Vec<Polygon>, _) =
            self.areas.drain(..).partition(|area| Bounds::of(area[0].iter().copied()).meets(&bounds));
        self.areas = apart;
        for area in polygon::difference(&touched.concat(), &taken) {
            let area: Polygon = area.iter().map(|ring| outline::straightened(ring, self.tolerance)).collect();
            if area.iter().map(|ring| polygon::signed_area(ring)).sum::<f64>() >= self.least_area {
                self.areas.push(area);
            }
        }
    }

    /// The corners that point into the metal, leftmost first and the lowest of equals.
    pub(super) fn targets(&self) -> Vec<Target> {
        let mut targets = Vec::new();
        for (area, rings) in self.areas.iter().enumerate() {
            for (before, at, after) in rings.iter().flat_map(|ring| outline::corners(ring)) {
                let (back, on) = (before - at, after - at);
                let side = |edge: Point, other, leaves_target| StockSide {
                    direction: edge.unit(),
                    length: edge.length(),
                    leaves_target,
                    other,
                };
                if on.cross(back) > 0.0 {
                    targets.push(Target { at, area, sides: [side(on, back, true), side(back, on, false)] });
                }
            }
        }
        let column = |target: &Target| (target.at.x / (100.0 * self.tolerance)).round();
        targets.sort_by(|a, b| column(a).total_cmp(&column(b)).then(a.at.y.total_cmp(&b.at.y)));
        targets
    }
}
