//! The order of parts and cutouts for the least time, worked out in turn with where they start.

use super::sequencer::Sequencer;
use super::workpieces::{Workpiece, Workpieces};
use crate::cutting::heat::spacing;
use crate::cutting::strategy::ContourCuttingStrategy;
use crate::cutting::task::{CutTask, PartTasks};
use crate::cutting::time::motion::Motion;
use crate::geometry::{Bounds, Point};

/// Each round tours the parts by the places where the round before would start them.
const PART_ROUNDS: usize = 3;
/// Each round aims a part's cutouts at where the round before entered the next part.
const CUTOUT_ROUNDS: usize = 2;

pub(in crate::cutting) struct FastestOrder<'a, 's> {
    pub strategy: &'s ContourCuttingStrategy,
    pub sequencer: &'s Sequencer<'s>,
    pub motion: Motion,
    pub workpieces: &'a Workpieces,
    /// By the part's index.
    pub tasks: &'a [PartTasks],
}

impl<'a> FastestOrder<'a, '_> {
    /// The parts in order, and all their tasks in order.
    pub fn find(&self) -> (Vec<usize>, Vec<&'a CutTask>) {
        let (sequence, mut entries) = self.sequence();
        let (mut parts, mut order) = (Vec::new(), Vec::new());
        for _ in 0..CUTOUT_ROUNDS {
            parts.clear();
            order.clear();
            let mut head = self.sequencer.start;
            for (position, &workpiece) in sequence.iter().enumerate() {
                let onwards = sequence.get(position + 1).map_or(head, |&next| entries[next]);
                let members = self.workpieces.all[workpiece].arranged(self.strategy, self.tasks, head, onwards);
                let (first, approach) = (order.len(), head);
                for (place, &part) in members.iter().enumerate() {
                    let tasks = &self.tasks[part];
                    let next_member =
                        members.get(place + 1).map(|&next| self.strategy.geometry.parts[next].bounds.centre());
                    let goal = match tasks.first_trail_pierce().or(next_member) {
                        Some(goal) => goal,
                        None if self.is_plain(workpiece) => entries[workpiece],
                        None => self.on_perimeter(workpiece, onwards),
                    };
                    let inner = self.strategy.inner_order(tasks, head, goal);
                    if place == 0 {
                        entries[workpiece] = inner.first().map_or(goal, |first| first.nearest_point(approach));
                    }
                    order.extend(inner.into_iter().chain(&tasks.perimeter).chain(tasks.trails()));
                    head = if let Some(CutTask::Trail(trail)) = order[first..].last() { trail.cut.end() } else { goal };
                }
                parts.extend(members);
            }
        }
        (parts, order)
    }

    /// The workpieces in order, and by their index the point that stands for each.
    ///
    /// A plain part is entered and left at one place of its perimeter. Others are crossed, so their centres stand.
    fn sequence(&self) -> (Vec<usize>, Vec<Point>) {
        let Workpieces { boxes, hosts, .. } = self.workpieces;
        let mut points: Vec<Point> = boxes.iter().map(Bounds::centre).collect();
        let has_plain_parts = (0..points.len()).any(|part| self.is_plain(part));
        let mut best = (f64::INFINITY, Vec::new(), Vec::new());
        for _ in 0..if has_plain_parts { PART_ROUNDS } else { 1 } {
            let tour = self.sequencer.family_tour(&points, hosts);
            let order = spacing::spread(tour, boxes, hosts, &self.strategy.parameters.heat);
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

    fn is_plain(&self, workpiece: usize) -> bool {
        matches!(self.workpieces.all[workpiece], Workpiece::Part(part) if self.tasks[part].count() == 1)
    }

    fn on_perimeter(&self, workpiece: usize, near: Point) -> Point {
        let perimeter = &self.tasks[self.workpieces.all[workpiece].members()[0]].perimeter;
        perimeter.as_ref().map_or(near, |task| task.nearest_point(near))
    }
}
