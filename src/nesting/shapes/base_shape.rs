//! A shape at its first angle, as polygons of more and less detail.

use super::convolution::ShapeRing;
use super::{outline, turns};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{Bounds, Point, Pose, Region};
use crate::job::Drawing;
use crate::nesting::constants::shapes::*;
use std::sync::{Arc, OnceLock};

/// How closely the search follows the true shapes. A layout that is free at one detail is free at the finer ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::nesting) enum Detail {
    /// Needs no tables, so it gives a layout at once.
    Boxes,
    Coarse,
    Fine,
}

/// What all base shapes of a job have in common.
#[derive(Clone, Copy, Debug)]
pub(super) struct OutlineStyle {
    /// Half the spacing, and any room for rounding.
    pub growth: f64,
    /// See [`outline::eased`].
    pub ease: f64,
    /// No part fits into a hole of less area.
    pub least_hole: f64,
    pub coarse_corners: usize,
    pub fine_corners: usize,
}

/// The polygons of one drawing, about its pivot.
pub(super) struct Outlines {
    pub region: Arc<Region>,
    pub coarse: Vec<Ring>,
    fine: Vec<Ring>,
    /// Without the spacing, to hold against the stock.
    bare: Vec<Ring>,
    /// The centroid, in the drawing's frame: turning about it moves a part least.
    pub pivot: Point,
    /// The turn at which it lies square to the plate.
    pub square_degrees: f64,
    /// With the spacing, and with the holes that other parts may use left out.
    pub area: f64,
    pub hull_area: f64,
    ease: f64,
}

impl Outlines {
    pub(super) fn new(drawing: &Drawing, style: OutlineStyle) -> Self {
        let region = &drawing.region;
        // Each of these steps may add about this much, on average, all round.
        let tolerance = 6e-4 * region.area() / region.outline.length() + 2e-5 * region.outline.length();
        let usable = drawing.open_holes().iter().filter(|hole| -hole.signed_area() >= style.least_hole);
        let contours = std::iter::once(&region.outline).chain(usable);
        let rings: Vec<Ring> = contours.map(|contour| outline::enclosing_ring(contour, tolerance)).collect();
        let pivot = centroid(&rings[0]);
        let rings: Vec<Ring> = rings.iter().map(|ring| ring.iter().map(|&point| point - pivot).collect()).collect();
        let area = |rings: &[Ring]| rings.iter().map(|ring| polygon::signed_area(ring)).sum::<f64>();
        let solid = polygon::signed_area(&rings[0]);
        let bare = outline::simplified(&rings, 2e-4 * solid, style.fine_corners.max(200) * 2);
        let fine = outline::simplified(
            &outline::grown(&bare, style.growth, tolerance),
            FINE_ALLOWANCE * solid,
            style.fine_corners,
        );
        let coarse = outline::simplified(&fine, COARSE_ALLOWANCE * solid, style.coarse_corners);
        let square_degrees = turns::squarest_angle(&bare);
        // Dropped corners must not stick out of the part's box, or a row of parts would be longer than their boxes.
        let in_box = |rings: Vec<Ring>, rotation_degrees: f64| {
            let pose = Pose { rotation_degrees, ..Pose::default() };
            let corners = region.bounds_at(&pose).grown(style.growth).corners();
            outline::clipped(rings, &corners.map(|corner| pose.inverse().apply(corner) - pivot))
        };
        let [fine, coarse] = [fine, coarse].map(|rings| in_box(in_box(rings, square_degrees), 0.0));
        let hull_area = polygon::signed_area(&polygon::convex_hull(&fine.concat()));
        let area = area(&fine);
        let bare = outline::simplified(&bare, 1e-3 * solid, style.fine_corners.max(64));
        Self {
            region: Arc::clone(region),
            coarse,
            fine,
            bare,
            pivot,
            square_degrees,
            area,
            hull_area,
            ease: style.ease,
        }
    }

    pub(super) fn corners(&self, detail: Detail) -> usize {
        if detail == Detail::Fine { &self.fine } else { &self.coarse }.iter().map(Vec::len).sum()
    }

    pub(super) fn hull(&self) -> Ring {
        polygon::convex_hull(&self.bare.concat())
    }
}

fn centroid(ring: &[Point]) -> Point {
    let origin = ring[0];
    let moment = polygon::edges(ring)
        .fold(Point::ZERO, |sum, (from, to)| sum + (from + to - origin * 2.0) * (from - origin).cross(to - origin));
    Some(origin + moment / (6.0 * polygon::signed_area(ring))).filter(|centre| centre.is_finite()).unwrap_or(origin)
}

/// One drawing, mirrored or not, at a first angle; or all that surrounds the usable area of a plate.
pub(super) struct BaseShape {
    pub coarse: Vec<ShapeRing>,
    pub fine: Vec<ShapeRing>,
    pub bare: Vec<ShapeRing>,
    /// For the surround of a plate: the box that parts stay in.
    pub surrounds: Option<Bounds>,
    hull: OnceLock<Ring>,
}

impl BaseShape {
    pub(super) fn of_part(outlines: &Outlines, pose: Pose) -> Self {
        let place = |rings: &[Ring]| {
            let placed: Vec<Ring> = rings.iter().map(|ring| outline::placed(ring, &pose)).collect();
            loops(&placed, outlines.ease)
        };
        let (coarse, fine, bare) = (place(&outlines.coarse), place(&outlines.fine), place(&outlines.bare));
        Self { coarse, fine, bare, surrounds: None, hull: OnceLock::new() }
    }

    /// The ground beyond a plate's edge and in its holes, grown by the margin, with the zones to keep out of.
    pub(super) fn of_surround(plate: &Region, margin: f64, zones: &[Bounds], ease: f64) -> Self {
        let (rings, frame) = outline::surround(plate, margin, zones);
        let mut bare = loops(&rings, ease);
        bare.retain(|each| frame.covers(&Bounds::of(each.points.iter().copied())));
        Self { coarse: Vec::new(), fine: Vec::new(), bare, surrounds: Some(plate.bounds()), hull: OnceLock::new() }
    }

    /// The box round the coarse outline, turned by the unit vector `turn`.
    pub(super) fn reach(&self, turn: Point) -> Bounds {
        let hull = self.hull.get_or_init(|| {
            polygon::convex_hull(&self.coarse.iter().flat_map(|each| each.points.iter().copied()).collect::<Ring>())
        });
        self.surrounds.unwrap_or_else(|| Bounds::of(hull.iter().map(|point| point.turned_by(turn))))
    }
}

/// Easing can turn a tiny edge round, so the rings are made simple again after it.
fn loops(rings: &[Ring], ease: f64) -> Vec<ShapeRing> {
    let eased: Vec<Ring> = rings.iter().map(|ring| outline::eased(ring, ease)).collect();
    polygon::union(&eased).into_iter().flatten().filter_map(ShapeRing::new).collect()
}
