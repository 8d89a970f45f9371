use super::Viewport;
use crate::geometry::{Bounds, Point, Segment};
use egui::epaint::{Mesh, Vertex};
use egui::{Color32, Pos2, Rect, Shape, Vec2};

// These are in screen points.
const FLATNESS: f64 = 0.2;
const DASH: f32 = 7.0;
const DASH_PERIOD: f32 = 12.0;
const ARROW_LENGTH: f32 = 7.0;

/// Draws thin lines and marks into one mesh, at a fraction of the cost of as many egui shapes.
pub(crate) struct Pen {
    viewport: Viewport,
    mesh: Mesh,
    pub colour: Color32,
    /// In screen points.
    pub width: f32,
    points: Vec<Point>,
}

impl Pen {
    pub(crate) fn new(viewport: Viewport, colour: Color32, width: f32) -> Self {
        Self { viewport, mesh: Mesh::default(), colour, width, points: Vec::new() }
    }

    pub(crate) fn segment(&mut self, segment: &Segment) {
        let mut points = std::mem::take(&mut self.points);
        points.clear();
        points.push(segment.start());
        segment.flatten_into(FLATNESS / self.viewport.scale, &mut points);
        for pair in points.windows(2) {
            self.line(self.viewport.to_screen(pair[0]), self.viewport.to_screen(pair[1]));
        }
        self.points = points;
    }

    pub(crate) fn line(&mut self, from: Pos2, to: Pos2) {
        self.band(from, to, (to - from).normalized().rot90());
    }

    /// `side` is the unit vector across the line.
    fn band(&mut self, from: Pos2, to: Pos2, side: Vec2) {
        let (core, rim) = (side * (self.width - 1.0).max(0.0) / 2.0, side * (self.width + 1.0) / 2.0);
        let (solid, clear) = (self.colour, Color32::TRANSPARENT);
        if self.width <= 1.0 {
            self.strips(from, to, [(rim, clear), (Vec2::ZERO, solid), (-rim, clear)]);
        } else {
            self.strips(from, to, [(rim, clear), (core, solid), (-core, solid), (-rim, clear)]);
        }
    }

    /// A strip of two triangles between each two neighbouring offsets.
    fn strips<const N: usize>(&mut self, from: Pos2, to: Pos2, across: [(Vec2, Color32); N]) {
        const CORNERS: [u32; 18] = [0, 1, 2, 2, 1, 3, 2, 3, 4, 4, 3, 5, 4, 5, 6, 6, 5, 7];
        let first = self.mesh.vertices.len() as u32;
        for (offset, colour) in across {
            self.mesh
                .vertices
                .extend([Vertex::untextured(from + offset, colour), Vertex::untextured(to + offset, colour)]);
        }
        self.mesh.indices.extend(CORNERS[..6 * (N - 1)].iter().map(|corner| first + corner));
    }

    pub(crate) fn dashed_line(&mut self, from: Pos2, to: Pos2) {
        let (length, direction) = (from.distance(to), (to - from).normalized());
        let (enters, leaves) = stretch_near(self.viewport.rect, from, direction, length);
        for dash in (enters / DASH_PERIOD) as u32..(leaves / DASH_PERIOD).ceil() as u32 {
            let start = dash as f32 * DASH_PERIOD;
            self.band(from + direction * start, from + direction * (start + DASH).min(length), direction.rot90());
        }
    }

    pub(crate) fn dashed_box(&mut self, bounds: Bounds) {
        let corners = bounds.corners().map(|corner| self.viewport.to_screen(corner));
        for side in 0..4 {
            self.dashed_line(corners[side], corners[(side + 1) % 4]);
        }
    }

    /// An arrowhead in the middle of what is seen of the line.
    pub(crate) fn arrow(&mut self, from: Pos2, to: Pos2) {
        let direction = (to - from).normalized();
        let (enters, leaves) = stretch_near(self.viewport.rect, from, direction, from.distance(to));
        let tip = from + direction * (f32::midpoint(enters, leaves) + ARROW_LENGTH / 2.0);
        for side in [0.5, -0.5] {
            self.line(tip - (direction + direction.rot90() * side) * ARROW_LENGTH, tip);
        }
    }

    pub(crate) fn dot(&mut self, centre: Pos2, radius: f32) {
        let sides: u32 = if radius < 2.0 { 6 } else { 12 };
        let middle = self.mesh.vertices.len() as u32;
        self.mesh.colored_vertex(centre, self.colour);
        for side in 0..sides {
            let way = Vec2::angled(std::f32::consts::TAU * side as f32 / sides as f32);
            self.mesh.colored_vertex(centre + way * (radius - 0.5), self.colour);
            self.mesh.colored_vertex(centre + way * (radius + 0.5), Color32::TRANSPARENT);
            let (here, next) = (middle + 1 + 2 * side, middle + 1 + 2 * ((side + 1) % sides));
            self.mesh.indices.extend([middle, here, next, here, here + 1, next, next, here + 1, next + 1]);
        }
    }

    pub(crate) fn diamond(&mut self, centre: Pos2, radius: f32) {
        let corners = [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y, Vec2::X].map(|way| centre + way * radius);
        for pair in corners.windows(2) {
            self.line(pair[0], pair[1]);
        }
    }
}

impl From<Pen> for Mesh {
    fn from(pen: Pen) -> Self {
        pen.mesh
    }
}

impl From<Pen> for Shape {
    fn from(pen: Pen) -> Self {
        Self::mesh(pen.mesh)
    }
}

/// The distances along a line between which it may be within `rect`.
fn stretch_near(rect: Rect, from: Pos2, direction: Vec2, length: f32) -> (f32, f32) {
    let (middle, reach) = ((rect.center() - from).dot(direction), rect.size().length() / 2.0);
    ((middle - reach).clamp(0.0, length), (middle + reach).clamp(0.0, length))
}
