//! Lines parts up by their boxes, or spreads them evenly.

use crate::geometry::{Bounds, Point, SortByNumber};
use crate::job::{Job, Plate};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    X,
    Y,
}

/// Where parts go along an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Alignment {
    Least,
    Middle,
    Most,
    /// The first and the last stay.
    EvenGaps,
}

impl Alignment {
    pub(crate) fn fewest_bodies(self) -> usize {
        if self == Self::EvenGaps { 3 } else { 2 }
    }
}

impl Plate {
    /// These parts as they move: those of one group together, and each other one by itself.
    pub(crate) fn bodies_of(&self, parts: &BTreeSet<usize>) -> Vec<BTreeSet<usize>> {
        let mut bodies = BTreeMap::<Result<u32, usize>, BTreeSet<usize>>::new();
        for &index in parts {
            bodies.entry(self.parts[index].group.ok_or(index)).or_default().insert(index);
        }
        bodies.into_values().collect()
    }
}

struct Body {
    parts: BTreeSet<usize>,
    /// From and to, along the axis.
    span: [f64; 2],
    is_locked: bool,
}

impl Job {
    /// Locked parts stay, and the others line up with them. Neighbours hold nothing back.
    pub(crate) fn align(&mut self, plate: usize, parts: &BTreeSet<usize>, axis: Axis, alignment: Alignment) {
        let way = if axis == Axis::X { Point::new(1.0, 0.0) } else { Point::new(0.0, 1.0) };
        let own = &self.plates[plate];
        let body = |parts: BTreeSet<usize>| {
            let bounds =
                parts.iter().map(|&index| self.part_bounds(&own.parts[index])).fold(Bounds::EMPTY, Bounds::union);
            Body { span: [bounds.min.dot(way), bounds.max.dot(way)], is_locked: own.movable(&parts).is_empty(), parts }
        };
        let mut bodies: Vec<Body> = own.bodies_of(parts).into_iter().map(body).collect();
        bodies.sort_by_number(|body| body.span[0] + body.span[1]);
        let shifts = match alignment {
            Alignment::Least => onto_one_line(&bodies, 0.0),
            Alignment::Middle => onto_one_line(&bodies, 0.5),
            Alignment::Most => onto_one_line(&bodies, 1.0),
            Alignment::EvenGaps => to_even_gaps(&bodies),
        };
        let own = &mut self.plates[plate];
        for (body, shift) in bodies.iter().zip(shifts).filter(|(body, shift)| !body.is_locked && shift.abs() > 1e-9) {
            let moved = body.parts.iter().map(|&index| own.parts[index].moved(way * shift)).collect();
            own.replace_parts(&body.parts, moved);
        }
    }
}

/// The line lies at this share of each span.
fn onto_one_line(bodies: &[Body], share: f64) -> Vec<f64> {
    let has_locked = bodies.iter().any(|body| body.is_locked);
    let givers = bodies.iter().filter(|body| body.is_locked || !has_locked).map(|body| body.span);
    let whole = givers.fold([f64::INFINITY, f64::NEG_INFINITY], |all, span| [all[0].min(span[0]), all[1].max(span[1])]);
    let line = |[from, to]: [f64; 2]| from + share * (to - from);
    bodies.iter().map(|body| line(whole) - line(body.span)).collect()
}

/// Between each two that stay: the first, the last and those that are locked.
fn to_even_gaps(bodies: &[Body]) -> Vec<f64> {
    let stays = |&index: &usize| index == 0 || index + 1 == bodies.len() || bodies[index].is_locked;
    let (staying, mut shifts) = ((0..bodies.len()).filter(stays).collect::<Vec<_>>(), vec![0.0; bodies.len()]);
    for pair in staying.windows(2) {
        let (between, mut end) = (pair[0] + 1..pair[1], bodies[pair[0]].span[1]);
        let taken: f64 = bodies[between.clone()].iter().map(|body| body.span[1] - body.span[0]).sum();
        let gap = (bodies[pair[1]].span[0] - end - taken) / (between.len() + 1) as f64;
        for index in between {
            shifts[index] = end + gap - bodies[index].span[0];
            end = bodies[index].span[1] + shifts[index];
        }
    }
    shifts
}
