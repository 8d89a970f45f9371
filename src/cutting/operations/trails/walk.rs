//! Takes the cuts of a group back, edge by edge, from the last to the first.
//!
//! Seen that way an edge may go only when the metal on one side of it is held, and it then holds the other side. So
//! nothing is ever cut in a loose piece. An edge must not part the remaining ones either, so that each trail can start
//! in an open kerf. In a plane graph it does that when the same metal lies on both its sides.

use crate::cutting::shape::graph::{Graph, PLATE, Role};

/// Scrap that is less than so many kerfs wide, on the mean, is burnt away.
const CRUMB_IN_KERFS: f64 = 1.5;

/// An edge that is shorter than this, or than so many kerfs, holds nothing.
const LEAST_HOLD: f64 = 1.5;
const LEAST_HOLD_IN_KERFS: f64 = 4.0;

/// A junction is ragged when an edge ends or turns a corner within so many kerfs of it.
const RAGGED_IN_KERFS: f64 = 3.0;

/// Which faces and edges of a graph can hold others. It stays the same during the walk.
pub(super) struct Supports<'a> {
    pub graph: &'a Graph,
    pub edges_at: Vec<Vec<usize>>,
    /// For each node, the faces that a head there would hit if they were loose.
    pub near: &'a [Vec<usize>],
    /// For each face, the lowest of those that tabs join it to.
    bodies: Vec<usize>,
    is_crumb: Vec<bool>,
    carries: Vec<bool>,
    /// For each edge.
    holds: Vec<bool>,
    /// For each node: kerfs run into each other so closely there that a part would come loose before the cut gets to
    /// it.
    is_ragged: Vec<bool>,
}

impl<'a> Supports<'a> {
    pub fn new(graph: &'a Graph, near: &'a [Vec<usize>], kerf: f64) -> Self {
        let mut tabbed = graph.bodies();
        let bodies: Vec<usize> = (0..graph.faces.len()).map(|face| tabbed.leader(face)).collect();
        let least = LEAST_HOLD.max(LEAST_HOLD_IN_KERFS * kerf);
        let holds: Vec<bool> = graph.edges.iter().map(|edge| edge.path.length() >= least).collect();
        let mut can_be_held = vec![false; graph.faces.len()];
        for (edge, _) in graph.edges.iter().zip(&holds).filter(|(edge, holds)| **holds || edge.role == Role::Tab) {
            for &side in edge.sides.iter() {
                can_be_held[side] = true;
            }
        }
        let is_narrow = |face: usize, width: f64| {
            face != PLATE
                && graph.faces[face].part.is_none()
                && (!can_be_held[face] || graph.faces[face].mean_width() < width)
        };
        let is_crumb =
            (0..graph.faces.len()).map(|face| bodies[face] == face && is_narrow(face, CRUMB_IN_KERFS * kerf)).collect();
        let carries = (0..graph.faces.len())
            .map(|face| face == PLATE || !(is_narrow(face, 0.0) || graph.faces[face].is_flimsy(kerf)))
            .collect();
        let edges_at = graph.edges_at_nodes();
        let is_ragged_at = |(node, edges): (usize, &Vec<usize>)| {
            let mut cut = edges.iter().map(|&index| &graph.edges[index]).filter(|edge| edge.role != Role::LeadIn);
            cut.clone().count() > 2 && cut.any(|edge| !edge.is_smooth_from(node, RAGGED_IN_KERFS * kerf))
        };
        let is_ragged = edges_at.iter().enumerate().map(is_ragged_at).collect();
        Self { graph, edges_at, near, bodies, is_crumb, carries, holds, is_ragged }
    }

    /// The faces that come loose with one.
    pub fn body_of(&self, face: usize) -> impl Iterator<Item = usize> {
        (face..self.bodies.len()).filter(move |&other| self.bodies[other] == face)
    }

    pub fn is_crumb(&self, face: usize) -> bool {
        self.is_crumb[face]
    }
}

/// One edge that was taken back.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub edge: usize,
    /// The end at which the walk came to it, and so the one at which its cut ends.
    pub from: usize,
    /// The body that is held from here on, and so comes loose by its cut.
    pub holds: Option<usize>,
    /// The set of faces that was joined to another.
    joined: Option<usize>,
}

pub(super) struct Walk<'a> {
    pub supports: &'a Supports<'a>,
    pub steps: Vec<Step>,
    is_cut: Vec<bool>,
    /// For each node, the edges there that are still cut.
    pub degrees: Vec<usize>,
    is_held: Vec<bool>,
    /// Of faces whose metal is in one piece. There is no path compression, so that a step can be undone.
    leaders: Vec<usize>,
    sizes: Vec<usize>,
    /// Any edge may hold, and any metal carry: the last resort for a group of very small parts.
    pub is_lenient: bool,
}

impl<'a> Walk<'a> {
    pub fn new(supports: &'a Supports<'a>) -> Self {
        let faces = supports.graph.faces.len();
        let mut sizes = vec![0; faces];
        for &body in supports.bodies.iter() {
            sizes[body] += 1;
        }
        Self {
            supports,
            steps: Vec::new(),
            is_cut: supports.graph.edges.iter().map(|edge| edge.role != Role::Tab).collect(),
            degrees: supports.edges_at.iter().map(Vec::len).collect(),
            is_held: (0..faces).map(|face| face == PLATE).collect(),
            leaders: supports.bodies.clone(),
            sizes,
            is_lenient: false,
        }
    }

    pub fn is_loose(&self, face: usize) -> bool {
        !self.is_held[self.supports.bodies[face]] && !self.supports.is_crumb[face]
    }

    /// Whether the head at a node is within its clearance of a loose piece.
    pub fn is_beside_loose(&self, node: usize) -> bool {
        self.supports.near.get(node).is_some_and(|faces| faces.iter().any(|&face| self.is_loose(face)))
    }

    /// The edges by which the walk may go on from a node.
    pub fn ways_from(&self, node: usize) -> impl Iterator<Item = usize> {
        self.supports.edges_at[node].iter().copied().filter(move |&edge| self.may_take(edge, node))
    }

    fn may_take(&self, index: usize, from: usize) -> bool {
        let edge = &self.supports.graph.edges[index];
        if !self.is_cut[index] || (edge.role == Role::LeadIn && edge.ends[0] == from) {
            return false;
        }
        let [left, right] = edge.sides;
        let supports = self.supports;
        let can_hold = |carrier: usize, face: usize| {
            let ends_cleanly = !supports.is_ragged[from] || supports.graph.faces[face].part.is_none();
            !supports.is_crumb[carrier]
                && (self.is_lenient || (supports.holds[index] && supports.carries[carrier] && ends_cleanly))
        };
        match (self.is_loose(left), self.is_loose(right)) {
            (true, true) => false,
            (true, false) => can_hold(right, left),
            (false, true) => can_hold(left, right),
            (false, false) => self.degrees[from] == 1 || self.leader(left) != self.leader(right),
        }
    }

    /// Gives the node at the edge's other end.
    pub fn take(&mut self, index: usize, from: usize) -> usize {
        let edge = &self.supports.graph.edges[index];
        let holds = edge.sides.into_iter().find(|&side| self.is_loose(side)).map(|side| self.supports.bodies[side]);
        if let Some(body) = holds {
            self.is_held[body] = true;
        }
        let [a, b] = edge.sides.map(|side| self.leader(side));
        let (smaller, larger) = if self.sizes[a] < self.sizes[b] { (a, b) } else { (b, a) };
        if a != b {
            self.leaders[smaller] = larger;
            self.sizes[larger] += self.sizes[smaller];
        }
        self.is_cut[index] = false;
        for &end in edge.ends.iter() {
            self.degrees[end] -= 1;
        }
        self.steps.push(Step { edge: index, from, holds, joined: (a != b).then_some(smaller) });
        edge.other_end(from)
    }

    /// Undoes all but the first `count` steps.
    pub fn back_to(&mut self, count: usize) {
        while self.steps.len() > count
            && let Some(step) = self.steps.pop()
        {
            if let Some(body) = step.holds {
                self.is_held[body] = false;
            }
            if let Some(set) = step.joined {
                let larger = std::mem::replace(&mut self.leaders[set], set);
                self.sizes[larger] -= self.sizes[set];
            }
            self.is_cut[step.edge] = true;
            for &end in self.supports.graph.edges[step.edge].ends.iter() {
                self.degrees[end] += 1;
            }
        }
    }

    fn leader(&self, mut face: usize) -> usize {
        while self.leaders[face] != face {
            face = self.leaders[face];
        }
        face
    }
}
