//! A solid as its faces, and the edges between them.

use super::curves::Geometry;
use super::exchange::damaged;
use super::space::{Frame, Vector, area_vector};
use super::surface::Surface;
use crate::files::{Cause, limits};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point, SortByNumber};
use std::collections::BTreeMap;

pub(super) struct SolidEdge {
    /// At least its two ends.
    pub points: Vec<Vector>,
    /// The indices of the faces on it.
    pub faces: Vec<usize>,
}

pub(super) struct SolidFace {
    /// `None` for one that is neither flat nor a cylinder.
    pub surface: Option<Surface>,
    /// Each edge by its index, with whether the loop runs along it. Seen from outside, the face lies on the left.
    pub loops: Vec<Vec<(usize, bool)>>,
    /// The loops as the surface charts them.
    pub rings: Vec<Ring>,
    pub bounds: Bounds,
    pub area: f64,
    /// A few points of the chart that lie just within its edge, all round it.
    pub inner_points: Vec<Point>,
}

#[derive(Default)]
pub(super) struct Solid {
    pub edges: Vec<SolidEdge>,
    pub faces: Vec<SolidFace>,
}

impl Solid {
    pub fn of(geometry: &mut Geometry, shell: u64) -> Result<Self, Cause> {
        let (file, mut solid, mut known) = (geometry.file, Self::default(), BTreeMap::new());
        let faces = file.entity(shell)?.references(1);
        limits::STEP_FACES.check(faces.len())?;
        for face in faces {
            let face = file.entity(face)?;
            let mut loops = Vec::new();
            for bound in face.references(1) {
                let bound = file.entity(bound)?;
                let mut edges = solid.edges_of(geometry, bound.reference(1)?, &mut known)?;
                if bound.is_false(2) {
                    edges = edges.into_iter().rev().map(|(edge, is_forward)| (edge, !is_forward)).collect();
                }
                loops.extend(Some(edges).filter(|edges| !edges.is_empty()));
            }
            let rings = Vec::from_iter(loops.iter().map(|edges| solid.ring(edges)));
            let surface = surface(geometry, face.reference(2)?, !face.is_false(3), &rings)?;
            solid.faces.push(SolidFace::new(surface, loops, &rings));
        }
        if solid.edges.iter().any(|edge| edge.faces.len() % 2 == 1) {
            return Err(damaged(shell, "is a solid that does not close"));
        }
        Ok(solid)
    }

    /// For the face that is added next. `known` has the index of each edge's record.
    fn edges_of(
        &mut self,
        geometry: &mut Geometry,
        edge_loop: u64,
        known: &mut BTreeMap<u64, usize>,
    ) -> Result<Vec<(usize, bool)>, Cause> {
        let (file, mut edges) = (geometry.file, Vec::new());
        let edge_loop = file.entity(edge_loop)?;
        if edge_loop.name == "VERTEX_LOOP" {
            return Ok(edges);
        }
        for oriented in edge_loop.references(1) {
            let oriented = file.entity(oriented)?;
            let id = oriented.reference(3)?;
            let index = *known.entry(id).or_insert(self.edges.len());
            if index == self.edges.len() {
                let edge = file.entity(id)?;
                let end = |at: usize| geometry.point(file.entity(edge.reference(at)?)?.reference(1)?);
                let ends = [end(1)?, end(2)?];
                self.edges.push(SolidEdge {
                    points: geometry.between(edge.reference(3)?, ends, !edge.is_false(4))?,
                    faces: Vec::new(),
                });
            }
            if self.edges[index].faces.len() == 4 {
                return Err(damaged(id, "is an edge of too many faces"));
            }
            self.edges[index].faces.push(self.faces.len());
            edges.push((index, !oriented.is_false(4)));
        }
        Ok(edges)
    }

    pub fn ring(&self, edges: &[(usize, bool)]) -> Vec<Vector> {
        joined(edges, |edge| self.edges[edge].points.clone())
    }

    /// Each with the edge between the two.
    pub fn neighbours(&self, face: usize) -> impl Iterator<Item = (usize, usize)> {
        let edges = self.faces[face].loops.iter().flatten().map(|(edge, _)| *edge);
        edges
            .flat_map(|edge| self.edges[edge].faces.iter().map(move |&other| (other, edge)))
            .filter(move |(other, _)| *other != face)
    }
}

/// The points of a loop's edges in its order. The last is the first again.
pub(super) fn joined<T>(edges: &[(usize, bool)], mut points_of: impl FnMut(usize) -> Vec<T>) -> Vec<T> {
    let mut ring = Vec::new();
    for &(edge, is_forward) in edges {
        let mut points = points_of(edge);
        if !is_forward {
            points.reverse();
        }
        ring.append(&mut points);
    }
    ring
}

impl SolidFace {
    fn new(surface: Option<Surface>, loops: Vec<Vec<(usize, bool)>>, rings: &[Vec<Vector>]) -> Self {
        let Some(surface) = surface else {
            return Self {
                surface,
                loops,
                rings: Vec::new(),
                bounds: Bounds::EMPTY,
                area: 0.0,
                inner_points: Vec::new(),
            };
        };
        let area = rings.iter().map(|ring| surface.area_within(ring)).sum::<f64>().abs();
        let rings =
            Vec::from_iter(rings.iter().map(|ring| Ring::from_iter(ring.iter().map(|&point| surface.chart(point)))));
        let bounds = Bounds::of(rings.iter().flatten().copied());
        let face = Self { surface: Some(surface), loops, bounds, rings, area, inner_points: Vec::new() };
        Self { inner_points: face.find_inner_points(), ..face }
    }

    pub fn covers(&self, point: Point) -> bool {
        self.bounds.contains(point) && polygon::covers(&self.rings, point)
    }

    fn find_inner_points(&self) -> Vec<Point> {
        const COUNT: usize = 12;
        let Some(outer) =
            self.rings.iter().max_by(|a, b| polygon::signed_area(a).abs().total_cmp(&polygon::signed_area(b).abs()))
        else {
            return Vec::new();
        };
        let mut chords = Vec::from_iter(polygon::edges(outer).filter(|(from, to)| from.distance(*to) > 1e-6));
        chords.sort_by_number(|chord| -chord.0.distance(chord.1));
        let inset = (self.bounds.shorter_side() / 4.0).min(0.1);
        let beside = |&(from, to): &(Point, Point)| {
            [inset, -inset].map(|side| from.lerp(to, 0.47) + (to - from).unit().left() * side)
        };
        chords
            .iter()
            .take(COUNT)
            .flat_map(beside)
            .chain([self.bounds.centre()])
            .filter(|&point| self.covers(point))
            .collect()
    }
}

fn surface(geometry: &Geometry, id: u64, is_forward: bool, rings: &[Vec<Vector>]) -> Result<Option<Surface>, Cause> {
    let entities = geometry.file.entities(id)?;
    let first = entities.first().ok_or_else(|| damaged(id, "is empty"))?;
    Ok(match first.name {
        "PLANE" => {
            let frame = geometry.frame(first.reference(1)?)?;
            Some(Surface::Plane(Frame::new(frame.origin, frame.z * if is_forward { 1.0 } else { -1.0 }, frame.x)))
        }
        "CYLINDRICAL_SURFACE" => {
            Some(Surface::cylinder(geometry.frame(first.reference(1)?)?, geometry.length(first, 2)?, is_forward, rings))
        }
        _ => {
            let Some(spline) = entities.iter().find(|each| each.name.starts_with("B_SPLINE_SURFACE")) else {
                return Ok(None);
            };
            let controls = spline.references(if entities.len() == 1 { 3 } else { 2 });
            plane_through(&controls.into_iter().map(|id| geometry.point(id)).collect::<Result<Vec<_>, _>>()?, rings)
        }
    })
}

/// Some programs write a flat face as a spline.
fn plane_through(controls: &[Vector], rings: &[Vec<Vector>]) -> Option<Surface> {
    let normal = rings.iter().fold(Vector::default(), |sum, ring| sum + area_vector(ring)).unit()?;
    let frame = Frame::new(*controls.first()?, normal, Vector::new(1.0, 0.0, 0.0));
    controls.iter().all(|&point| frame.local(point).z.abs() < 1e-3).then_some(Surface::Plane(frame))
}
