//! The cuts of a group as a plane graph. Its faces are the plate round it, the parts, and the scrap between them.

use crate::cutting::result::ClosedPath;
use crate::geometry::{Contour, DisjointSets, Point, Segment};
use std::sync::Arc;

/// The face of the plate round the group.
pub(in crate::cutting) const PLATE: usize = 0;

#[derive(Clone, Debug)]
pub(in crate::cutting) struct Graph {
    pub nodes: Vec<Point>,
    pub edges: Vec<Edge>,
    pub faces: Vec<Face>,
}

/// A stretch of the beam's path between two nodes.
#[derive(Clone, Debug)]
pub(in crate::cutting) struct Edge {
    /// From the first end to the second. It may miss them by a hair.
    pub path: Contour,
    pub ends: [usize; 2],
    /// The faces on its left and on its right. The left one is a part, unless it is a lead-in.
    pub sides: [usize; 2],
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::cutting) enum Role {
    /// Between a part and scrap.
    Own,
    Shared,
    /// It is left uncut.
    Tab,
    /// From a pierce, which is its first end.
    LeadIn,
}

#[derive(Clone, Debug)]
pub(in crate::cutting) struct Face {
    /// An index into the plate's parts.
    pub part: Option<usize>,
    /// Counter-clockwise along the beam's centre; empty for the plate.
    pub ring: Arc<ClosedPath>,
}

impl Face {
    pub fn new(part: Option<usize>, outline: Contour) -> Self {
        Self { part, ring: ClosedPath::new(outline) }
    }

    /// Whether it is scrap that is too narrow to hold anything.
    pub fn is_flimsy(&self, kerf: f64) -> bool {
        const LEAST_CARRIER: f64 = 1.5;
        self.part.is_none() && self.mean_width() < LEAST_CARRIER + kerf
    }

    /// The width of a strip with the same area and the same length of edge.
    pub fn mean_width(&self) -> f64 {
        2.0 * self.ring.path.signed_area() / self.ring.path.length()
    }
}

impl Edge {
    pub fn is_outer(&self) -> bool {
        self.role == Role::Own && self.sides[1] == PLATE
    }

    pub fn other_end(&self, node: usize) -> usize {
        self.ends[usize::from(self.ends[0] == node)]
    }

    /// Whether it runs on for `length` from one of its ends with no corner.
    pub fn is_smooth_from(&self, node: usize, length: f64) -> bool {
        /// In radians.
        const CORNER: f64 = 0.24;
        let whole = self.path.length();
        let near = if self.ends[0] == node {
            self.path.stretch(0.0, length)
        } else {
            self.path.stretch(whole - length, whole)
        };
        let is_tight = |segment: &Segment| matches!(segment, Segment::Arc(arc) if arc.radius() < length / 2.0 && arc.sweep.abs() > CORNER);
        let is_kinked = |pair: &[Segment]| pair[0].tangent_at(1.0).angle_to(pair[1].tangent_at(0.0)).abs() > CORNER;
        whole >= length && !near.iter().any(is_tight) && !near.windows(2).any(is_kinked)
    }

    /// The direction in which it leaves one of its ends.
    pub fn heading_from(&self, node: usize) -> Point {
        match (self.path.segments.first(), self.path.segments.last()) {
            (Some(first), _) if self.ends[0] == node => first.tangent_at(0.0),
            (_, Some(last)) => -last.tangent_at(1.0),
            _ => Point::ZERO,
        }
    }
}

impl Graph {
    pub fn add_node(&mut self, point: Point) -> usize {
        self.nodes.push(point);
        self.nodes.len() - 1
    }

    /// Divides an edge at a distance along it. It keeps the first piece, and the index of the second is returned.
    pub fn split(&mut self, index: usize, along: f64) -> usize {
        let node = self.add_node(self.edges[index].path.point_along(along));
        let edge = &mut self.edges[index];
        let rest =
            Edge { path: Contour::new(edge.path.stretch(along, f64::INFINITY)), ends: [node, edge.ends[1]], ..*edge };
        (edge.path, edge.ends[1]) = (Contour::new(edge.path.stretch(0.0, along)), node);
        self.edges.push(rest);
        self.edges.len() - 1
    }

    /// The edge of a face that is nearest to a point, and how far along it that is.
    pub fn nearest_edge(&self, face: usize, point: Point) -> Option<(usize, f64)> {
        let own = (0..self.edges.len()).filter(|&index| self.edges[index].sides.contains(&face));
        let distances = own.map(|index| (self.edges[index].path.distance_to(point), index));
        let (_, index) = distances.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((index, self.edges[index].path.nearest_along(point)))
    }

    /// The face of enclosed scrap that holds a point.
    pub fn scrap_at(&self, point: Point) -> Option<usize> {
        let holds = |face: &Face| {
            face.part.is_none() && face.ring.area.bounds().contains(point) && face.ring.area.contains(point)
        };
        self.faces.iter().position(holds)
    }

    /// The sets of faces that tabs tie together.
    pub fn bodies(&self) -> DisjointSets {
        let mut bodies = DisjointSets::new(self.faces.len());
        for tab in self.edges.iter().filter(|edge| edge.role == Role::Tab) {
            bodies.join(tab.sides[0], tab.sides[1]);
        }
        bodies
    }

    /// For each node, the edges there that are cut.
    pub fn edges_at_nodes(&self) -> Vec<Vec<usize>> {
        let mut at = vec![Vec::new(); self.nodes.len()];
        for (index, edge) in self.edges.iter().enumerate().filter(|(_, edge)| edge.role != Role::Tab) {
            for &end in edge.ends.iter() {
                at[end].push(index);
            }
        }
        at
    }
}
