//! The order of parts and cutouts for the least time, worked out in turn with where they start.

use super::sequencer::Sequencer;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::{PartTasks, Task};
use crate::cutting::time::motion::Motion;
use crate::geometry::Point;

/// Each round tours the parts by the places where the round before would start them.
const PART_ROUNDS: usize = 3;
/// Each round aims a part's cutouts at where the round before entered the next part.
const CUTOUT_ROUNDS: usize = 2;

pub(in crate::cutting) struct FastestOrder<'a, 's> {
    pub strategy: &'s ContourCuttingStrategy,
    pub sequencer: &'s Sequencer<'s>,
    pub motion: Motion,
    /// By the part's index.
    pub tasks: &'a [PartTasks],
}

impl<'a> FastestOrder<'a, '_> {
    /// The parts in order, and all their tasks in order.
    pub fn find(&self) -> (Vec<usize>, Vec<&'a Task>) {
        let (parts, mut entries) = self.parts();
        let mut order = Vec::new();
        for _ in 0..CUTOUT_ROUNDS {
            order.clear();
            let mut head = self.sequencer.start;
            for (position, &part) in parts.iter().enumerate() {
                let onwards = parts.get(position + 1).map_or(head, |&next| entries[next]);
                let goal = if self.is_plain(part) { entries[part] } else { self.on_perimeter(part, onwards) };
                let inner = self.strategy.inner_order(&self.tasks[part], head, goal);
                entries[part] = inner.first().map_or(goal, |first| first.nearest_point(head));
                order.extend(inner.into_iter().chain(&self.tasks[part].perimeter));
                head = goal;
            }
        }
        (parts, order)
    }

    /// The parts in order, and by their index the point that stands for each.
    ///
    /// A plain part is entered and left at one place of its perimeter. Other parts are crossed, so their centres stand.
    fn parts(&self) -> (Vec<usize>, Vec<Point>) {
        let geometry = &self.strategy.geometry;
        let hosts = geometry.hosts();
        let mut points: Vec<Point> = geometry.parts.iter().map(|part| part.bounds.centre()).collect();
        let has_plain_parts = (0..points.len()).any(|part| self.is_plain(part));
        let mut best = (f64::INFINITY, Vec::new(), Vec::new());
        for _ in 0..if has_plain_parts { PART_ROUNDS } else { 1 } {
            let order = self.sequencer.family_tour(&points, &hosts);
            let secs = self.draw_plain_parts_together(&order, &mut points);
            if secs < best.0 {
                best = (secs, order, points.clone());
            }
        }
        (best.1, best.2)
    }

    /// Moves each plain part's point to where it is least out of the way, and gives the time of the tour.
    fn draw_plain_parts_together(&self, order: &[usize], points: &mut [Point]) -> f64 {
        let (mut head, mut secs) = (self.sequencer.start, 0.0);
        for (position, &part) in order.iter().enumerate() {
            if self.is_plain(part) {
                let onwards = order.get(position + 1).map_or(head, |&next| points[next]);
                let way = |point: &Point| self.motion.route_secs(&[head, *point, onwards]);
                let places = [head, head.lerp(onwards, 0.5), onwards].map(|point| self.on_perimeter(part, point));
                points[part] = places.into_iter().min_by(|a, b| way(a).total_cmp(&way(b))).unwrap_or(head);
            }
            secs += self.motion.rapid_secs(head.distance(points[part]));
            head = points[part];
        }
        secs
    }

    fn is_plain(&self, part: usize) -> bool {
        self.tasks[part].count() == 1
    }

    fn on_perimeter(&self, part: usize, near: Point) -> Point {
        self.tasks[part].perimeter.as_ref().map_or(near, |task| task.nearest_point(near))
    }
}
