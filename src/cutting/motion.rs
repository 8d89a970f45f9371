//! How long the machine takes over a move.

use crate::cutting::result::Move;
use crate::geometry::{Point, Segment};
use crate::job::Machine;

/// How far a control rounds a corner to keep some speed through it.
const CORNER_DEVIATION: f64 = 0.02;
/// What a lift counts as on a machine that cannot lift: enough for nearly any detour or other start to win.
const NO_WAY_SECS: f64 = 5.0;

/// A machine's limits, in millimetres and seconds.
#[derive(Clone, Copy, Debug)]
pub(in crate::cutting) struct Motion {
    rapid_speed: f64,
    acceleration: f64,
    /// Up and down again, as the planner weighs it.
    pub lift_secs: f64,
}

impl Motion {
    pub fn of(machine: &Machine) -> Self {
        Self {
            rapid_speed: machine.rapid_speed / 60.0,
            acceleration: machine.acceleration,
            lift_secs: if machine.can_lift() { machine.lift_secs + machine.lower_secs } else { NO_WAY_SECS },
        }
    }

    /// From rest to rest.
    pub fn rapid_secs(&self, length: f64) -> f64 {
        if length * self.acceleration < self.rapid_speed * self.rapid_speed {
            2.0 * (length / self.acceleration).sqrt()
        } else {
            length / self.rapid_speed + self.rapid_speed / self.acceleration
        }
    }

    /// The head stops at each waypoint.
    pub fn route_secs(&self, waypoints: &[Point]) -> f64 {
        waypoints.windows(2).map(|pair| self.rapid_secs(pair[0].distance(pair[1]))).sum()
    }

    /// The time of each move of one cut, slowing down for corners and tight arcs. `feed` is per minute.
    pub fn cut_secs(&self, moves: &[Move], feed: impl Fn(&Move) -> f64) -> Vec<f64> {
        let lengths: Vec<f64> = moves.iter().map(|each| each.segment.length()).collect();
        let tops: Vec<f64> = moves.iter().map(|each| self.top_speed(&each.segment, feed(each) / 60.0)).collect();
        let mut joints = vec![0.0; moves.len() + 1];
        let reachable = |speed: f64, length: f64| (speed * speed + 2.0 * self.acceleration * length).sqrt();
        for index in 1..moves.len() {
            let corner = self.corner_speed(&moves[index - 1].segment, &moves[index].segment);
            let from_behind = reachable(joints[index - 1], lengths[index - 1]);
            joints[index] = corner.min(tops[index - 1]).min(tops[index]).min(from_behind);
        }
        for index in (1..moves.len()).rev() {
            joints[index] = joints[index].min(reachable(joints[index + 1], lengths[index]));
        }
        (0..moves.len())
            .map(|index| self.ramp_secs(lengths[index], joints[index], tops[index], joints[index + 1]))
            .collect()
    }

    fn top_speed(&self, segment: &Segment, feed: f64) -> f64 {
        match segment {
            Segment::Line(_) => feed,
            Segment::Arc(arc) => feed.min((self.acceleration * arc.radius()).sqrt()),
        }
    }

    /// The speed on the arc that rounds the corner, as in GRBL's junction deviation.
    fn corner_speed(&self, before: &Segment, after: &Segment) -> f64 {
        let half_cosine = f64::midpoint(1.0, before.tangent_at(1.0).dot(after.tangent_at(0.0))).clamp(0.0, 1.0).sqrt();
        (self.acceleration * CORNER_DEVIATION * half_cosine / (1.0 - half_cosine)).sqrt()
    }

    fn ramp_secs(&self, length: f64, entry: f64, top: f64, exit: f64) -> f64 {
        let ends = f64::midpoint(entry * entry, exit * exit);
        let peak = top.min((self.acceleration * length + ends).sqrt());
        if peak <= 0.0 {
            return 0.0;
        }
        let cruise = (length - (peak * peak - ends) / self.acceleration).max(0.0);
        (2.0 * peak - entry - exit).max(0.0) / self.acceleration + cruise / peak
    }
}
