//! Holes that other lines tie to their outline, as a bend line does that ends on both.

use super::graph::{Exits, LineGraph, LineStep};
use crate::geometry::Point;

/// A piece turns a corner if the cosine between it and the next is less.
const SMOOTH: f64 = 0.9;
/// No more ways out of a junction are looked at.
const MOST_AT_A_JUNCTION: usize = 6;

impl LineGraph {
    /// The rings of unused edges that close when each line is followed straight through its junctions.
    pub(super) fn rings_among_unused(&self, is_used: &[bool]) -> Vec<Vec<LineStep>> {
        if !is_used.contains(&true) || !is_used.contains(&false) {
            return Vec::new();
        }
        let unused = |steps: &Exits| steps.iter().copied().filter(|step| !is_used[step.edge()]).collect();
        let mut exits: Vec<Exits> = self.exits.iter().map(unused).collect();
        self.prune_dead_ends(&mut exits);
        let (mut is_walked, mut rings) = (is_used.to_vec(), Vec::new());
        for &first in exits.iter().flatten() {
            let (mut step, mut walk) = (Some(first), Vec::new());
            while let Some(own) = step.filter(|own| !std::mem::replace(&mut is_walked[own.edge()], true)) {
                walk.push(own);
                step = self.straight_on(own, &exits[self.head(own)]);
            }
            let touches_used = |step: &LineStep| self.exits[self.tail(*step)].iter().any(|exit| is_used[exit.edge()]);
            if !walk.is_empty()
                && step == Some(first)
                && !walk.iter().any(touches_used)
                && !self.is_of_bend_lines(&walk)
            {
                rings.push(walk);
            }
        }
        rings
    }

    fn leaving(&self, step: LineStep) -> Point {
        self.segment(step).tangent_at(0.0)
    }

    /// Only the straightest way through a junction goes on.
    fn straight_on(&self, arriving: LineStep, exits: &[LineStep]) -> Option<LineStep> {
        let exits = exits.get(..exits.len().min(MOST_AT_A_JUNCTION))?;
        let pairs =
            exits.iter().enumerate().flat_map(|(index, &one)| exits[..index].iter().map(move |&other| [one, other]));
        let bend = |[one, other]: &[LineStep; 2]| self.leaving(*one).dot(self.leaving(*other));
        match pairs.min_by(|a, b| bend(a).total_cmp(&bend(b)))? {
            [one, other] if one == arriving.back() => Some(other),
            [one, other] if other == arriving.back() => Some(one),
            _ => None,
        }
    }

    /// Bend lines round the floor of a box have another line at every corner.
    fn is_of_bend_lines(&self, ring: &[LineStep]) -> bool {
        let joints = ring.iter().zip(ring.iter().cycle().skip(1));
        let corners = joints.filter(|(step, next)| -self.leaving(step.back()).dot(self.leaving(**next)) < SMOOTH);
        let junctions: Vec<bool> = corners.map(|(step, _)| self.exits[self.head(*step)].len() > 2).collect();
        junctions.len() > 2 && !junctions.contains(&false)
    }
}
