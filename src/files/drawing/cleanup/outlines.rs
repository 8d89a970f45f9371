//! The loops that go round the outside of a tangle of lines.

use super::Sets;
use super::graph::{Exits, LineGraph, LineStep};
use crate::geometry::{Segment, SortByNumber};
use std::collections::{BTreeMap, HashMap};

/// A loop of a graph that passes no node twice.
pub(super) struct Outline {
    pub(super) walk: Vec<LineStep>,
    /// The length of the longest dead end that hangs from it.
    pub(super) overrun: f64,
}

impl LineGraph {
    /// Lines across a loop, and lines that lead from it, are no part of any outline.
    pub(super) fn outlines(&self) -> Vec<Outline> {
        let mut exits = self.exits.clone();
        let overruns = self.prune_dead_ends(&mut exits);
        for around in exits.iter_mut().filter(|around| around.len() > 2) {
            around.sort_by_number(|each| heading(&self.segment(*each)));
        }
        self.drop_bridges(&mut exits);
        let outline = |walk: Vec<LineStep>| Outline {
            overrun: walk.iter().map(|&step| overruns[self.tail(step)]).fold(0.0, f64::max),
            walk,
        };
        self.outer_faces(&exits).iter().flat_map(|face| self.simple_loops(face)).map(outline).collect()
    }

    /// Gives the longest dead end that was taken from each node.
    pub(super) fn prune_dead_ends(&self, exits: &mut [Exits]) -> Vec<f64> {
        let mut overruns = vec![0.0_f64; exits.len()];
        for mut node in 0..exits.len() {
            while let [only] = exits[node][..] {
                let next = self.head(only);
                exits[node].clear();
                exits[next].retain(|step| *step != only.back());
                overruns[next] = overruns[next].max(overruns[node] + self.segment(only).length());
                node = next;
            }
        }
        overruns
    }

    /// An edge with the same face on both sides only leads from one loop to another.
    fn drop_bridges(&self, exits: &mut [Exits]) {
        let mut face_of = vec![0; 2 * self.edges.len()];
        for (number, face) in self.faces(exits).iter().enumerate() {
            for step in face.iter() {
                face_of[step.0] = number;
            }
        }
        for around in exits {
            around.retain(|step| face_of[step.0] != face_of[step.back().0]);
        }
    }

    /// Each walk keeps its face on the left, so the walk round the outside runs clockwise.
    fn faces(&self, exits: &[Exits]) -> Vec<Vec<LineStep>> {
        let mut following = vec![None; 2 * self.edges.len()];
        for around in exits {
            for (index, leaving) in around.iter().enumerate() {
                following[around[(index + 1) % around.len()].back().0] = Some(*leaving);
            }
        }
        let mut faces = Vec::new();
        for mut step in (0..following.len()).map(LineStep) {
            let mut face = Vec::new();
            while let Some(next) = following[step.0].take() {
                face.push(step);
                step = next;
            }
            if !face.is_empty() {
                faces.push(face);
            }
        }
        faces
    }

    fn outer_faces(&self, exits: &[Exits]) -> Vec<Vec<LineStep>> {
        let mut tangles = Sets::new(exits.len());
        for &step in exits.iter().flatten() {
            tangles.unite(self.tail(step), self.head(step));
        }
        let mut outermost = BTreeMap::new();
        for face in self.faces(exits) {
            let area = self.contour(&face).signed_area();
            let best = outermost.entry(tangles.leader(self.tail(face[0]))).or_insert((f64::INFINITY, Vec::new()));
            if area < best.0 {
                *best = (area, face);
            }
        }
        outermost.into_values().map(|(_, face)| face).collect()
    }

    /// Splits a closed walk wherever it comes back to a node.
    fn simple_loops(&self, face: &[LineStep]) -> Vec<Vec<LineStep>> {
        let (mut loops, mut path, mut place_of) = (Vec::new(), Vec::new(), HashMap::new());
        for &step in face {
            place_of.insert(self.tail(step), path.len());
            path.push(step);
            if let Some(&place) = place_of.get(&self.head(step)) {
                let closed = path.split_off(place);
                for &step in closed.iter() {
                    _ = place_of.remove(&self.tail(step));
                }
                loops.push(closed);
            }
        }
        loops
    }
}

/// The direction in which a segment leaves, turned a little the way it bends so that tangent ones differ.
fn heading(segment: &Segment) -> f64 {
    const LOOK_AHEAD: f64 = 0.05;
    let bend = if let Segment::Arc(arc) = segment { arc.sweep / segment.length() } else { 0.0 };
    segment.tangent_at(0.0).rotated((bend * LOOK_AHEAD).clamp(-0.1, 0.1)).angle()
}
