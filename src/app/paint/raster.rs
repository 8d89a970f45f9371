//! Fills triangles into a picture, as a graphics card would.

use egui::epaint::{Mesh, Vertex, WHITE_UV};
use egui::{Color32, ColorImage, Pos2, Rangef, Rect, pos2};
use std::ops::Range;

/// Blends a mesh into the pixels within `clip`. `to_pixels` places its corners, and `texel` reads its texture.
pub(crate) fn fill(
    image: &mut ColorImage,
    clip: Rect,
    mesh: &Mesh,
    to_pixels: impl Fn(Pos2) -> Pos2,
    texel: impl Fn(Pos2) -> Color32,
) {
    let clip = clip.intersect(Rect::from_min_max(Pos2::ZERO, pos2(image.width() as f32, image.height() as f32)));
    for corners in mesh.triangles() {
        let corners = corners.map(|index| mesh.vertices[index as usize]);
        fill_triangle(image, clip, corners.map(|corner| Vertex { pos: to_pixels(corner.pos), ..corner }), &texel);
    }
}

/// Fills the pixels whose centres it covers.
fn fill_triangle(image: &mut ColorImage, clip: Rect, corners: [Vertex; 3], texel: impl Fn(Pos2) -> Color32) {
    let [a, b, c] = corners.map(|corner| corner.pos);
    let cross = |from: Pos2, to: Pos2, at: Pos2| (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x);
    let is_plain = corners.iter().all(|corner| corner.uv == WHITE_UV);
    let is_flat = is_plain && corners.iter().all(|corner| corner.color == corners[0].color);
    let colour_at = |at: Pos2| {
        let weights = [cross(b, c, at), cross(c, a, at), cross(a, b, at)].map(|area| area / cross(a, b, c));
        let mix = |values: [f32; 3]| weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2];
        let channel = |channel: usize| mix(corners.map(|corner| corner.color[channel].into())).round() as u8;
        let colour = Color32::from_rgba_premultiplied(channel(0), channel(1), channel(2), channel(3));
        let uv = || pos2(mix(corners.map(|corner| corner.uv.x)), mix(corners.map(|corner| corner.uv.y)));
        if is_plain { colour } else { colour * texel(uv()) }
    };
    for y in pixels(Rect::from_points(&[a, b, c]).y_range().intersection(clip.y_range())) {
        for x in pixels(row_of([a, b, c], y as f32 + 0.5).intersection(clip.x_range())) {
            let colour = if is_flat { corners[0].color } else { colour_at(pos2(x as f32 + 0.5, y as f32 + 0.5)) };
            image[(x, y)] = if colour.is_opaque() { colour } else { image[(x, y)].blend(colour) };
        }
    }
}

/// The pixels whose centres lie in the range, without its end, so that neighbouring triangles share none.
fn pixels(range: Rangef) -> Range<usize> {
    (range.min - 0.5).ceil() as usize..(range.max - 0.5).ceil() as usize
}

/// Where a triangle crosses the height `y`.
fn row_of(mut corners: [Pos2; 3], y: f32) -> Rangef {
    corners.sort_by(|a, b| a.y.total_cmp(&b.y));
    let [top, middle, bottom] = corners;
    let crossing = |from: Pos2, to: Pos2| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
    let short = if y < middle.y { crossing(top, middle) } else { crossing(middle, bottom) };
    Rangef::new(crossing(top, bottom), short).as_positive()
}
