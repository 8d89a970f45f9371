//! The point farthest from all edges, by quartering the boxes that could still hold a better one (as in polylabel).

use super::SortByNumber;
use super::{IndexedRegion, Point, Region};
use std::f64::consts::SQRT_2;

/// The search ends when no box can beat the best radius by this share.
const GOOD_ENOUGH: f64 = 0.03;
/// A long, even strip has equally good boxes all along it; this many are followed.
const MOST_BOXES: usize = 256;
const MOST_ROUNDS: usize = 20;

impl Region {
    /// The centre and radius of about the largest circle that lies on the metal.
    pub(crate) fn roomiest_point(&self) -> (Point, f64) {
        let (index, bounds) = (IndexedRegion::new(self), self.bounds());
        let measure = |point: Point| {
            let distance = index.edge_distance(point, f64::INFINITY);
            (point, if index.contains(point) { distance } else { -distance })
        };
        let mut best = measure(bounds.centre());
        let (mut boxes, mut half_side) = (vec![best], bounds.longer_side() / 2.0);
        for _ in 0..MOST_ROUNDS {
            half_side /= 2.0;
            let quarters = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]].map(|way| Point::from(way) * half_side);
            boxes = boxes.iter().flat_map(|&(centre, _)| quarters.map(|way| measure(centre + way))).collect();
            boxes.sort_by_number(|each| -each.1);
            best = boxes.first().copied().filter(|first| first.1 > best.1).unwrap_or(best);
            boxes.retain(|(_, radius)| radius + SQRT_2 * half_side > best.1 * (1.0 + GOOD_ENOUGH));
            boxes.truncate(MOST_BOXES);
        }
        (best.0, best.1.max(0.0))
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::{Contour, Point, Region};

    #[test]
    fn the_roomiest_point_of_a_washer_is_on_its_ring() {
        let washer = Region::new(Contour::circle(Point::ZERO, 100.0), vec![Contour::circle(Point::ZERO, 80.0)]);
        let (centre, radius) = washer.roomiest_point();
        assert!((centre.length() - 90.0).abs() < 0.5 && (radius - 10.0).abs() < 0.5);
        assert_eq!(Region::rectangle(1000.0, 10.0).roomiest_point(), (Point::new(500.0, 5.0), 5.0));
    }
}
