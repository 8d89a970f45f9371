use super::polygon::Ring;
use super::{Bounds, Contour, Point, Pose};
use serde::{Deserialize, Serialize};

/// An area with holes. The outline runs counter-clockwise and the holes clockwise, so metal is on the left.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Region {
    pub outline: Contour,
    pub holes: Vec<Contour>,
}

impl Region {
    /// The closed contours may run either way.
    pub fn new(outline: Contour, holes: Vec<Contour>) -> Self {
        Self { outline: outline.wound(true), holes: holes.into_iter().map(|hole| hole.wound(false)).collect() }
    }

    /// Without holes.
    pub(crate) fn solid(outline: Contour) -> Self {
        Self::new(outline, Vec::new())
    }

    /// With its lower left corner at the origin.
    pub fn rectangle(width: f64, height: f64) -> Self {
        Self::solid(Contour::rectangle(Bounds::of([Point::ZERO, Point::new(width, height)])))
    }

    /// The outline, then the holes. A contour's number is its place in this order.
    pub fn contours(&self) -> impl Iterator<Item = &Contour> {
        std::iter::once(&self.outline).chain(&self.holes)
    }

    pub(crate) fn contour(&self, number: usize) -> Option<&Contour> {
        if number == 0 { Some(&self.outline) } else { self.holes.get(number - 1) }
    }

    pub fn area(&self) -> f64 {
        self.contours().map(Contour::signed_area).sum()
    }

    pub fn bounds(&self) -> Bounds {
        self.outline.bounds()
    }

    pub(crate) fn bounds_at(&self, pose: &Pose) -> Bounds {
        let map = pose.mapper();
        let placed = self.outline.segments.iter().map(|segment| segment.mapped(map, pose.mirrored).bounds());
        placed.fold(Bounds::EMPTY, Bounds::union)
    }

    /// The outline counter-clockwise and the holes clockwise, as chords that stay within `tolerance`.
    pub(crate) fn rings(&self, tolerance: f64) -> Vec<Ring> {
        let ring = |(number, contour): (usize, &Contour)| contour.clone().wound(number == 0).flattened(tolerance);
        self.contours().enumerate().map(ring).collect()
    }

    /// Whether it is a plain rectangle along the axes.
    pub(crate) fn fills_its_box(&self) -> bool {
        self.holes.is_empty() && self.area() >= self.bounds().area() * (1.0 - 1e-12)
    }

    pub(crate) fn contains(&self, point: Point) -> bool {
        self.outline.contains(point) && !self.holes.iter().any(|hole| hole.contains(point))
    }

    /// A mirrored region's contours are reversed, to keep the metal on the left.
    pub fn placed(&self, pose: &Pose) -> Self {
        let place = |contour: &Contour| {
            let placed = contour.placed(pose);
            if pose.mirrored { placed.reversed() } else { placed }
        };
        Self { outline: place(&self.outline), holes: self.holes.iter().map(place).collect() }
    }
}
