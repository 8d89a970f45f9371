//! The order of parts and cutouts for the least time, worked out in turn with where they start.

use super::motion::Motion;
use super::sequencer::Sequencer;
use super::strategy::ContourCuttingStrategy;
use super::task::{PartTasks, Task};
use crate::geometry::Point;

/// Each round tours the parts by the places where the round before would start them.
const PART_ROUNDS: usize = 3;
/// Each round aims a part's cutouts at where the round before entered the next part.
const CUTOUT_ROUNDS: usize = 2;

pub(super) struct FastestOrder<'a, 's> {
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
                let goal = if self.is_blank(part) { entries[part] } else { self.on_perimeter(part, onwards) };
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
    /// A blank is entered and left at one place of its perimeter. Other parts are crossed, so their centres stand.
    fn parts(&self) -> (Vec<usize>, Vec<Point>) {
        let scrap = &self.strategy.scrap;
        let hosts = scrap.hosts();
        let mut points: Vec<Point> = scrap.parts.iter().map(|part| part.bounds.centre()).collect();
        let has_blanks = (0..points.len()).any(|part| self.is_blank(part));
        let mut best = (f64::INFINITY, Vec::new(), Vec::new());
        for _ in 0..if has_blanks { PART_ROUNDS } else { 1 } {
            let order = self.sequencer.family_tour(&points, &hosts);
            let secs = self.draw_blanks_together(&order, &mut points);
            if secs < best.0 {
                best = (secs, order, points.clone());
            }
        }
        (best.1, best.2)
    }

    /// Moves each blank's point to where it is least out of the way, and gives the time of the tour.
    fn draw_blanks_together(&self, order: &[usize], points: &mut [Point]) -> f64 {
        let (mut head, mut secs) = (self.sequencer.start, 0.0);
        for (position, &part) in order.iter().enumerate() {
            if self.is_blank(part) {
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

    fn is_blank(&self, part: usize) -> bool {
        self.tasks[part].count() == 1
    }

    fn on_perimeter(&self, part: usize, near: Point) -> Point {
        self.tasks[part].perimeter.as_ref().map_or(near, |task| task.nearest_point(near))
    }
}
