//! Finds the two sides of the sheet in a solid, and gives each of their faces its place in the flat.

use super::solid::Solid;
use super::space::Vector;
use super::surface::Surface;
use crate::geometry::Point;
use crate::job::Allowance;
use std::cell::OnceCell;
use std::collections::VecDeque;

/// Faces that are further from parallel at an edge do not run on into each other.
const TANGENT: f64 = 0.999;
const SAME_THICKNESS: f64 = 0.02;
/// Two ways through the sheet that put one edge further apart in the flat show that it is closed.
pub(super) const SAME_PLACE: f64 = 0.05;

/// Why a solid has no flat pattern.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(super) enum NoFlat {
    #[error("it is no sheet metal")]
    NoSheet,
    #[error("it is closed all round, as a tube is, and cannot lie flat without a seam")]
    Closed,
    #[error("it has walls that no cylindrical bend joins, such as at a sharp corner, a weld, a cone or a drawn form")]
    NotJoined,
    #[error("its flanges would overlap in the flat")]
    Overlaps,
    #[error("its flat pattern would have {0:.0}% of its volume, so it is not of one thickness")]
    Volume(f64),
}

/// Where a face lies in the flat.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub surface: Surface,
    /// Whether the face is on the side of the sheet that faces up.
    pub is_on_top: bool,
    /// A bend's chart is stretched to the length of its neutral layer.
    pub stretch: f64,
    turn: Point,
    shift: Point,
}

impl Placed {
    pub fn flat(&self, point: Vector) -> Point {
        let chart = self.surface.chart(point);
        Point::new(chart.x * self.stretch, if self.is_on_top { chart.y } else { -chart.y }).turned_by(self.turn)
            + self.shift
    }

    /// A bend's inner radius.
    pub fn inner_radius(&self, thickness: f64) -> Option<f64> {
        let Surface::Cylinder { radius, is_convex, .. } = self.surface else { return None };
        Some(if is_convex { (radius - thickness).max(0.0) } else { radius })
    }
}

pub(super) struct SheetBody<'a> {
    pub solid: &'a Solid,
    pub thickness: f64,
    /// By the face's index. The walls have none.
    pub placed: Vec<Option<Placed>>,
    allowance: Allowance,
    backs: Vec<OnceCell<Vec<usize>>>,
}

impl<'a> SheetBody<'a> {
    /// The sheet that the face `seed` belongs to.
    pub fn from_face(solid: &'a Solid, seed: usize, allowance: Allowance) -> Result<Self, NoFlat> {
        let (thickness, count) = (thickness_behind(solid, seed).ok_or(NoFlat::NoSheet)?, solid.faces.len());
        let mut sheet =
            Self { solid, thickness, placed: vec![None; count], allowance, backs: vec![OnceCell::new(); count] };
        sheet.placed[seed] = Some(sheet.unplaced(seed, true)?);
        // A side is followed as far as it runs on. Only then is the other taken up, as a bend may be sharp on one.
        let (mut along, mut through) = (VecDeque::from([seed]), Vec::new());
        while let Some(face) = along.pop_front() {
            along.extend(sheet.place_neighbours(face)?);
            through.extend(sheet.backs(face).iter().map(|&back| (face, back)));
            while along.is_empty()
                && let Some((face, back)) = through.pop()
            {
                along.extend(sheet.place_back(face, back)?);
            }
        }
        Ok(sheet)
    }

    fn backs(&self, face: usize) -> &[usize] {
        self.backs[face].get_or_init(|| {
            let is_as_thick = |(_, thickness): &(usize, f64)| (thickness - self.thickness).abs() <= SAME_THICKNESS;
            let parallel = parallel_faces(self.solid, face).filter(is_as_thick).map(|(other, _)| other);
            overlapping(self.solid, face, parallel)
        })
    }

    fn runs_on(&self, face: usize, other: usize, edge: usize) -> bool {
        let points = &self.solid.edges[edge].points;
        let middle = (points[(points.len() - 1) / 2] + points[points.len() / 2]) * 0.5;
        let normal = |face: usize| self.solid.faces[face].surface.map(|surface| surface.normal(middle));
        normal(face).zip(normal(other)).is_some_and(|(own, theirs)| own.dot(theirs) > TANGENT)
    }

    /// A bend with no inner radius has no back, but unlike a rounded edge it runs on into the sheet at both ends.
    fn is_side(&self, face: usize) -> bool {
        if !self.backs(face).is_empty() {
            return true;
        }
        let Some(Surface::Cylinder { radius, is_convex: true, .. }) = self.solid.faces[face].surface else {
            return false;
        };
        let sides = self
            .solid
            .neighbours(face)
            .filter(|&(other, edge)| self.runs_on(face, other, edge) && !self.backs(other).is_empty());
        (radius - self.thickness).abs() <= SAME_THICKNESS && sides.count() >= 2
    }

    /// Gives the faces that are newly placed.
    fn place_neighbours(&mut self, face: usize) -> Result<Vec<usize>, NoFlat> {
        let (solid, mut new) = (self.solid, Vec::new());
        let Some(own) = self.placed[face] else { return Ok(new) };
        for (other, edge) in solid.neighbours(face) {
            if !self.runs_on(face, other, edge) || !self.is_side(other) {
                continue;
            }
            let points = &solid.edges[edge].points;
            match self.placed[other] {
                Some(theirs)
                    if theirs.is_on_top == own.is_on_top
                        && points.iter().all(|&point| own.flat(point).distance(theirs.flat(point)) <= SAME_PLACE) => {}
                Some(_) => return Err(NoFlat::Closed),
                None => {
                    self.place(other, own.is_on_top, &own, points)?;
                    new.push(other);
                }
            }
        }
        Ok(new)
    }

    fn place_back(&mut self, face: usize, back: usize) -> Result<Option<usize>, NoFlat> {
        let (Some(own), None) = (self.placed[face], self.placed[back]) else { return Ok(None) };
        let Some(inside) = shared_point(self.solid, face, back) else { return Ok(None) };
        // A second point along the chart's Y, which on a cylinder is its axis.
        let beside = own.surface.point(own.surface.chart(inside) + Point::new(0.0, 100.0));
        self.place(back, !own.is_on_top, &own, &[inside, beside])?;
        Ok(Some(back))
    }

    /// Places a face so that it puts the `points` where `known` does.
    fn place(&mut self, face: usize, is_on_top: bool, known: &Placed, points: &[Vector]) -> Result<(), NoFlat> {
        let mut placed = self.unplaced(face, is_on_top)?;
        let first = points[0];
        let farthest =
            points.iter().copied().max_by(|a, b| a.distance(first).total_cmp(&b.distance(first))).unwrap_or(first);
        let way = |placed: &Placed| placed.flat(farthest) - placed.flat(first);
        placed.turn = Point::from_angle(way(&placed).angle_to(way(known)));
        placed.shift = known.flat(first) - placed.flat(first);
        self.placed[face] = Some(placed);
        Ok(())
    }

    fn unplaced(&self, face: usize, is_on_top: bool) -> Result<Placed, NoFlat> {
        let surface = self.solid.faces[face].surface.ok_or(NoFlat::NoSheet)?;
        let mut placed = Placed { surface, is_on_top, stretch: 1.0, turn: Point::new(1.0, 0.0), shift: Point::ZERO };
        if let (Surface::Cylinder { radius, is_closed, .. }, Some(inner)) =
            (surface, placed.inner_radius(self.thickness))
        {
            if is_closed {
                return Err(NoFlat::Closed);
            }
            placed.stretch = self.allowance.neutral_radius(inner, self.thickness) / radius;
        }
        Ok(placed)
    }
}

/// The faces that face the other way, each with how far behind this one it lies.
fn parallel_faces(solid: &Solid, face: usize) -> impl Iterator<Item = (usize, f64)> {
    let surface = solid.faces[face].surface;
    solid
        .faces
        .iter()
        .enumerate()
        .filter_map(move |(other, theirs)| Some((other, surface?.thickness_to(&theirs.surface?)?)))
}

fn overlapping(solid: &Solid, face: usize, others: impl Iterator<Item = usize>) -> Vec<usize> {
    others.filter(|&other| shared_point(solid, face, other).is_some()).collect()
}

/// A point of one of two parallel faces that lies over the other.
fn shared_point(solid: &Solid, one: usize, other: usize) -> Option<Vector> {
    let over = |own: usize, theirs: usize| {
        let (own, theirs) = (&solid.faces[own], &solid.faces[theirs]);
        let (from, to) = (own.surface?, theirs.surface?);
        if matches!(to, Surface::Cylinder { is_closed: true, .. }) {
            return Some(from.point(own.bounds.centre())).filter(|&point| theirs.bounds.contains(to.chart(point)));
        }
        own.inner_points.iter().map(|&point| from.point(point)).find(|&point| theirs.covers(to.chart(point)))
    };
    over(one, other).or_else(|| over(other, one))
}

/// To the nearest face behind, but for the floors of small pockets.
fn thickness_behind(solid: &Solid, face: usize) -> Option<f64> {
    let behind =
        Vec::from_iter(parallel_faces(solid, face).filter(|&(other, _)| shared_point(solid, face, other).is_some()));
    let largest = behind.iter().map(|(other, _)| solid.faces[*other].area).fold(0.0, f64::max);
    let large = behind.into_iter().filter(|(other, _)| solid.faces[*other].area >= 0.3 * largest);
    large.map(|(_, thickness)| thickness).min_by(f64::total_cmp)
}
