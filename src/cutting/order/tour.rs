//! Short open tours through points. Moves are tried among near neighbours only, so the work grows with the count.

use crate::geometry::Point;
use rstar::RTree;
use rstar::primitives::GeomWithData;

const MOST_PASSES: usize = 100;
const NEIGHBOURS: usize = 10;
/// The most stops that are moved elsewhere in one piece.
const LONGEST_SHIFT: usize = 3;
const LEAST_GAIN: f64 = 1e-6;

type Stop = GeomWithData<[f64; 2], usize>;

fn tree_of(points: &[Point]) -> RTree<Stop> {
    RTree::bulk_load(points.iter().enumerate().map(|(index, &point)| Stop::new(point.into(), index)).collect())
}

/// From `start`, always on to the nearest point that is left.
pub(in crate::cutting) fn nearest_neighbour(points: &[Point], start: Point) -> Vec<usize> {
    let mut left = tree_of(points);
    let mut at = start;
    let next = || {
        let stop = *left.nearest_neighbor(at.into())?;
        left.remove(&stop)?;
        at = points[stop.data];
        Some(stop.data)
    };
    std::iter::from_fn(next).collect()
}

/// Nearest neighbour, then 2-opt.
pub(in crate::cutting) fn least_code(points: &[Point], start: Point) -> Vec<usize> {
    Tour::new(points, start, None).improved(Tour::uncross)
}

/// Nearest neighbour, then 2-opt and moves of short runs of stops. With an `end`, the tour heads for there.
pub(in crate::cutting) fn shortest(points: &[Point], start: Point, end: Option<Point>) -> Vec<usize> {
    if points.len() < 2 {
        return (0..points.len()).collect();
    }
    Tour::new(points, start, end).improved(|tour, stop| tour.uncross(stop) || tour.shift(stop))
}

/// The start and the end are stops too, numbered after the points, and never move.
struct Tour {
    /// An open end has no point.
    points: Vec<Point>,
    order: Vec<usize>,
    position: Vec<usize>,
    neighbours: Vec<Vec<usize>>,
    /// Stops whose legs have changed since they were last tried.
    is_stale: Vec<bool>,
}

impl Tour {
    fn new(points: &[Point], start: Point, end: Option<Point>) -> Self {
        let count = points.len();
        let order: Vec<usize> =
            [count].into_iter().chain(nearest_neighbour(points, start)).chain([count + 1]).collect();
        let mut position = vec![0; order.len()];
        for (index, &stop) in order.iter().enumerate() {
            position[stop] = index;
        }
        let tree = tree_of(points);
        let near = |(stop, &point): (usize, &Point)| {
            let others = tree.nearest_neighbor_iter(point.into()).map(|each| each.data).filter(|&other| other != stop);
            others.take(NEIGHBOURS).chain([count, count + 1]).collect()
        };
        let neighbours = points.iter().enumerate().map(near).collect();
        let points = points.iter().copied().chain([start]).chain(end).collect();
        Self { points, order, position, neighbours, is_stale: vec![true; count + 2] }
    }

    fn improved(mut self, try_moves: impl Fn(&mut Self, usize) -> bool) -> Vec<usize> {
        let count = self.neighbours.len();
        for _ in 0..MOST_PASSES {
            let mut has_gained = false;
            for stop in 0..count {
                while std::mem::take(&mut self.is_stale[stop]) && try_moves(&mut self, stop) {
                    has_gained = true;
                }
            }
            if !has_gained {
                break;
            }
        }
        self.order[1..=count].to_vec()
    }

    /// Between two positions in the order.
    fn leg(&self, from: usize, to: usize) -> f64 {
        let point = |position: usize| self.points.get(self.order[position]);
        point(from).zip(point(to)).map_or(0.0, |(a, b)| a.distance(*b))
    }

    /// 2-opt: reverses the stretch between `stop` and a neighbour, so that the two follow each other.
    fn uncross(&mut self, stop: usize) -> bool {
        let last = self.order.len() - 2;
        let stretches = self.neighbours[stop].iter().flat_map(|&other| {
            let (a, b) = (self.position[stop], self.position[other]);
            [(a.min(b) + 1, a.max(b)), (a.min(b), a.max(b) - 1)]
        });
        let gain = |(from, to): (usize, usize)| {
            self.leg(from - 1, from) + self.leg(to, to + 1) - self.leg(from - 1, to) - self.leg(from, to + 1)
        };
        let gains = stretches.filter(|&(from, to)| 1 <= from && from < to && to <= last).map(|each| (gain(each), each));
        let best = gains.filter(|each| each.0 > LEAST_GAIN).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, (from, to))) = best else { return false };
        self.reverse(from, to);
        true
    }

    /// Or-opt: moves a short run that begins with `stop` next to a neighbour, either way round.
    fn shift(&mut self, stop: usize) -> bool {
        let (from, last) = (self.position[stop], self.order.len() - 2);
        let mut best = (LEAST_GAIN, None);
        for to in from..=(from + LONGEST_SHIFT - 1).min(last) {
            let freed = self.leg(from - 1, from) + self.leg(to, to + 1) - self.leg(from - 1, to + 1);
            let gaps = self.neighbours[stop]
                .iter()
                .flat_map(|&other| [0, 1].map(|back| self.position[other].checked_sub(back)));
            for after in gaps.flatten().filter(|&after| after <= last && (after + 1 < from || after > to)) {
                for (head, tail) in [(from, to), (to, from)] {
                    let gain = freed + self.leg(after, after + 1) - self.leg(after, head) - self.leg(tail, after + 1);
                    if gain > best.0 {
                        best = (gain, Some((to, after, head == from)));
                    }
                }
            }
        }
        let Some((to, after, keeps_way)) = best.1 else { return false };
        if keeps_way {
            self.reverse(from, to);
        }
        let (passed, whole) =
            if after > to { ((to + 1, after), (from, after)) } else { ((after + 1, from - 1), (after + 1, to)) };
        self.reverse(passed.0, passed.1);
        self.reverse(whole.0, whole.1);
        true
    }

    fn reverse(&mut self, from: usize, to: usize) {
        self.order[from..=to].reverse();
        for index in from..=to {
            self.position[self.order[index]] = index;
        }
        for index in [from - 1, from, to, to + 1] {
            self.is_stale[self.order[index]] = true;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Contour, testing};

    #[test]
    fn each_improvement_visits_every_point_by_a_shorter_way() {
        let mut rng = fastrand::Rng::with_seed(5);
        let mut points: Vec<Point> = (0..400).map(|_| testing::point(&mut rng, 500.0)).collect();
        points.extend([points[0]; 30]);
        let tours = [
            nearest_neighbour(&points, Point::ZERO),
            least_code(&points, Point::ZERO),
            shortest(&points, Point::ZERO, None),
        ];
        let lengths = tours.map(|mut order| {
            let length = Contour::polyline(order.iter().map(|&stop| points[stop])).length();
            order.sort_unstable();
            assert!(order.into_iter().eq(0..points.len()));
            length
        });
        assert!(lengths[1] < 0.95 * lengths[0] && lengths[2] < lengths[1], "{lengths:?}");
    }

    #[test]
    fn a_tour_with_an_end_finishes_near_it() {
        let points = [1.0, -2.0, 5.0].map(|x| Point::new(x, 0.0));
        assert_eq!(shortest(&points, Point::ZERO, Some(Point::new(9.0, 0.0))).last(), Some(&2));
        assert_eq!(shortest(&points, Point::ZERO, Some(Point::new(-9.0, 0.0))).last(), Some(&1));
    }
}
