//! The order of the workpieces.

use super::sequencer::Sequencer;
use super::sequencer::guests_first;
use super::spacing;
use crate::cutting::motion::Motion;
use crate::cutting::operations::Operations;
use crate::cutting::operations::operation::Operation;
use crate::cutting::shape::site::Site;
use crate::cutting::shape::workpieces::Workpiece;
use crate::geometry::{Bounds, Point};
use crate::job::{Pin, SequenceMethod};

/// Each round tours the parts by the places where the round before would start them.
const ROUNDS: usize = 3;

pub(super) struct WorkpieceOrder<'a> {
    site: &'a Site,
    motion: Motion,
    boxes: Vec<Bounds>,
    hosts: Vec<Option<usize>>,
    pins: Vec<Option<Pin>>,
    /// The one operation of each part that has no more. It is entered and left at one place, while others are crossed.
    plain: Vec<Option<&'a Operation>>,
}

impl<'a> WorkpieceOrder<'a> {
    pub fn new(site: &'a Site, Operations { workpieces, of_parts, .. }: &'a Operations) -> Self {
        let plain = |workpiece: &Workpiece| match &of_parts[workpiece.members[0]][..] {
            [only] if workpiece.group.is_none() => Some(only),
            _ => None,
        };
        Self {
            site,
            motion: Motion::of(&site.machine),
            boxes: workpieces.iter().map(|workpiece| workpiece.bounds).collect(),
            hosts: workpieces.iter().map(Workpiece::host).collect(),
            pins: workpieces
                .iter()
                .map(|own| own.members.iter().filter_map(|&part| site.parts[part].pin).min())
                .collect(),
            plain: workpieces.iter().map(plain).collect(),
        }
    }

    /// The workpieces in order, and by their index the point that stands for each.
    pub fn find(&self) -> (Vec<usize>, Vec<Point>) {
        let (site, parameters) = (self.site, &self.site.parameters);
        let edge_distance = |point| site.geometry.sheet.edge_distance(point, f64::INFINITY);
        let sequencer =
            Sequencer { parameters: &parameters.sequence, start: site.head_at_first(), edge_distance: &edge_distance };
        let order = match parameters.sequence.method {
            SequenceMethod::Fastest => self.fastest(&sequencer),
            SequenceMethod::Manual => sequencer.parts(&self.boxes, &self.hosts),
            _ => self.spread(sequencer.parts(&self.boxes, &self.hosts)),
        };
        let order = guests_first(Pin::applied(order, &self.pins), &self.hosts);
        let mut points = self.centres();
        for _ in 0..ROUNDS {
            self.draw_plain_parts_together(&order, &mut points);
        }
        (order, points)
    }

    fn fastest(&self, sequencer: &Sequencer) -> Vec<usize> {
        let (mut points, mut best) = (self.centres(), (f64::INFINITY, Vec::new()));
        for _ in 0..if self.plain.iter().any(Option::is_some) { ROUNDS } else { 1 } {
            let order = self.spread(sequencer.family_tour(&points, &self.hosts));
            let secs = self.draw_plain_parts_together(&order, &mut points);
            if secs < best.0 {
                best = (secs, order);
            }
        }
        best.1
    }

    fn centres(&self) -> Vec<Point> {
        self.boxes.iter().map(Bounds::centre).collect()
    }

    fn spread(&self, order: Vec<usize>) -> Vec<usize> {
        spacing::spread(order, &self.boxes, &self.hosts, &self.site.parameters.heat)
    }

    /// Moves each plain part's point to where it is least out of the way, and gives the time of the tour.
    fn draw_plain_parts_together(&self, order: &[usize], points: &mut [Point]) -> f64 {
        let (mut head, mut secs) = (self.site.head_at_first(), 0.0);
        for (position, &part) in order.iter().enumerate() {
            if let Some(outline) = self.plain[part] {
                let onwards = order.get(position + 1).map_or(head, |&next| points[next]);
                let way = |point: &Point| self.motion.route_secs(&[head, *point, onwards]);
                let places = [head, head.lerp(onwards, 0.5), onwards].map(|point| outline.nearest_point(point));
                points[part] = places.into_iter().min_by(|a, b| way(a).total_cmp(&way(b))).unwrap_or(head);
            }
            secs += self.motion.rapid_secs(head.distance(points[part]));
            head = points[part];
        }
        secs
    }
}
