//! A shape's triangles, worked out once for a range of zoom and then printed wherever the shape lies.

use super::{Ink, Viewport};
use crate::geometry::{Bounds, Contour, Point, Pose, Region};
use egui::epaint::{Mesh, Vertex};
use egui::{Color32, Vec2, vec2};

// These are in screen points.
const FLATNESS: f64 = 0.2;
const SHORTEST_EDGE: f64 = 0.7;
/// A smaller shape or hole is drawn as a dot, and a hole below the second size not at all.
const SMALLEST_RING: f64 = 3.5;
const SMALLEST_DOT: f64 = 1.2;
/// A smaller shape is drawn without its marks, slits and guides.
const SMALLEST_DETAILED: f64 = 24.0;
const DASH: f64 = 5.0;
const MOST_DASHES: f64 = 400.0;

/// Which colour a corner takes.
#[derive(Clone, Copy)]
enum Shade {
    Clear,
    Fill,
    Edge,
    Mark,
}

struct Corner {
    /// Millimetres from the mesh's centre.
    at: Vec2,
    /// A further step in screen points, which gives edges their width and smooth sides.
    fringe: Vec2,
    shade: Shade,
}

pub(crate) struct PartMesh {
    /// Corners are kept relative to this, as a drawing may lie too far from its origin for `f32`.
    centre: Point,
    corners: Vec<Corner>,
    indices: Vec<u32>,
}

impl PartMesh {
    /// Good for views of up to `scale` screen points to a millimetre.
    pub(crate) fn new(region: &Region, scale: f64) -> Self {
        Self::with_lines(region, [&[]; 3], scale)
    }

    pub(crate) fn with_lines(region: &Region, [marks, slits, guides]: [&[Contour]; 3], scale: f64) -> Self {
        let mut part_mesh = Self { centre: region.bounds().centre(), corners: Vec::new(), indices: Vec::new() };
        let size = |bounds: Bounds| bounds.longer_side() * scale;
        if size(region.bounds()) < SMALLEST_RING {
            part_mesh.add_dot(region.bounds());
            return part_mesh;
        }
        let (rings, dots): (Vec<_>, Vec<_>) =
            region.holes.iter().partition(|hole| size(hole.bounds()) >= SMALLEST_RING);
        part_mesh.add_area(std::iter::once(&region.outline).chain(rings).map(|ring| thinned(ring, scale)).collect());
        for bounds in dots.into_iter().map(Contour::bounds).filter(|&bounds| size(bounds) >= SMALLEST_DOT) {
            part_mesh.add_dot(bounds);
        }
        if size(region.bounds()) >= SMALLEST_DETAILED {
            for mark in marks {
                part_mesh.add_band(&thinned(mark, scale), mark.is_closed(), [Shade::Clear, Shade::Mark, Shade::Clear]);
            }
            for slit in slits {
                part_mesh.add_band(&thinned(slit, scale), false, [Shade::Clear, Shade::Edge, Shade::Clear]);
            }
            for dash in guides.iter().flat_map(|guide| dashes(guide, scale)) {
                part_mesh.add_band(&dash, false, [Shade::Clear, Shade::Edge, Shade::Clear]);
            }
        }
        part_mesh
    }

    pub(crate) fn print(&self, mesh: &mut Mesh, viewport: Viewport, pose: &Pose, ink: Ink) {
        let map = pose.mapper();
        let origin = viewport.to_screen(map(self.centre));
        let [along_x, along_y] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)].map(|axis| {
            let turned = map(axis) - pose.offset;
            vec2(turned.x as f32, -turned.y as f32)
        });
        let (scale, colours) = (viewport.scale as f32, [Color32::TRANSPARENT, ink.fill, ink.edge, ink.mark]);
        let first = mesh.vertices.len() as u32;
        mesh.indices.extend(self.indices.iter().map(|index| first + index));
        mesh.vertices.extend(self.corners.iter().map(|corner| {
            let local = corner.at * scale + corner.fringe * ink.edge_width;
            Vertex::untextured(origin + along_x * local.x + along_y * local.y, colours[corner.shade as usize])
        }));
    }

    /// Makes room in `mesh` for these prints, which is much quicker than letting it grow.
    pub(super) fn reserve<'a>(mesh: &mut Mesh, prints: impl Iterator<Item = &'a Self>) {
        let (corners, indices) =
            prints.fold((0, 0), |sum, each| (sum.0 + each.corners.len(), sum.1 + each.indices.len()));
        mesh.vertices.reserve(corners);
        mesh.indices.reserve(indices);
    }

    /// The outline and then the holes, with the metal on their left.
    fn add_area(&mut self, mut rings: Vec<Vec<Point>>) {
        rings.retain(|ring| ring.len() >= 3);
        let local = rings.iter().flatten().map(|&point| point - self.centre);
        let coordinates: Vec<f64> = local.flat_map(<[f64; 2]>::from).collect();
        let ends = rings.iter().scan(0, |end, ring| {
            *end += ring.len();
            Some(*end)
        });
        let hole_starts: Vec<usize> = ends.take(rings.len().saturating_sub(1)).collect();
        // The fill hangs on the inner corner of each point's band. If it fails, the edges still show.
        let fill = earcutr::earcut(&coordinates, &hole_starts, 2).unwrap_or_default();
        self.indices.extend(fill.into_iter().map(|point| 3 * point as u32));
        for ring in &rings {
            self.add_band(ring, true, [Shade::Fill, Shade::Edge, Shade::Clear]);
        }
    }

    /// A line with three corners at each point: to its left, on it, and to its right.
    fn add_band(&mut self, points: &[Point], is_closed: bool, shades: [Shade; 3]) {
        let (first, count) = (self.corners.len() as u32, points.len());
        for (index, &point) in points.iter().enumerate() {
            let before = if index > 0 || is_closed { points[(index + count - 1) % count] } else { point };
            let after = if index + 1 < count || is_closed { points[(index + 1) % count] } else { point };
            let mean = ((point - before).unit() + (after - point).unit()).left() / 2.0;
            // A mitre, held back at sharp corners.
            let normal = mean / mean.dot(mean).max(0.5);
            for (side, shade) in [1.0, 0.0, -1.0].into_iter().zip(shades) {
                self.add_corner(point, normal * side, shade);
            }
        }
        for index in 0..if is_closed { count } else { count.saturating_sub(1) } {
            let (here, next) = (first + 3 * index as u32, first + 3 * ((index + 1) % count) as u32);
            for side in 0..2 {
                self.indices.extend([here, next, here + 1, here + 1, next, next + 1].map(|corner| corner + side));
            }
        }
    }

    fn add_dot(&mut self, bounds: Bounds) {
        let middle = self.corners.len() as u32;
        self.add_corner(bounds.centre(), Point::ZERO, Shade::Edge);
        for (side, way) in (0..3).zip([[0.0, 1.2], [-1.04, -0.6], [1.04, -0.6]].map(Point::from)) {
            let rim = bounds.centre() + Point::new(way.x * bounds.width(), way.y * bounds.height()) / 2.0;
            self.add_corner(rim, way * 0.7, Shade::Fill);
            self.indices.extend([middle, middle + 1 + side, middle + 1 + (side + 1) % 3]);
        }
    }

    fn add_corner(&mut self, point: Point, fringe: Point, shade: Shade) {
        let narrow = |point: Point| vec2(point.x as f32, point.y as f32);
        self.corners.push(Corner { at: narrow(point - self.centre), fringe: narrow(fringe), shade });
    }
}

/// The points of a contour that can be told apart at this scale.
fn thinned(contour: &Contour, scale: f64) -> Vec<Point> {
    let all = contour.flattened(FLATNESS / scale);
    let mut kept = all.clone();
    kept.dedup_by(|next, last| next.distance(*last) * scale < SHORTEST_EDGE);
    if kept.len() >= 3 { kept } else { all }
}

fn dashes(guide: &Contour, scale: f64) -> impl Iterator<Item = [Point; 2]> {
    let length = guide.length();
    let pieces = (length * scale / (2.0 * DASH)).ceil().clamp(1.0, MOST_DASHES);
    (0..pieces as u32)
        .map(move |piece| [0.15, 0.85].map(|end| guide.point_along(length * (f64::from(piece) + end) / pieces)))
}
