//! What a frame has drawn: its text, its triangles, and a picture of them made without a graphics card.

use super::rig::Rig;
use crate::app::canvas::LEGEND_HEIGHT;
use crate::app::theme::Palette;
use egui::epaint::{Mesh, Primitive, Vertex, WHITE_UV};
use egui::{Color32, ColorImage, Pos2, Rangef, Rect, Shape, pos2};
use std::ops::Range;
use std::path::Path;

impl Rig {
    /// Whether this text is painted on the canvas, where there are no widgets to ask.
    pub(crate) fn paints(&self, wanted: &str) -> bool {
        let canvas = self.harness.state().canvas.viewport.unwrap().rect;
        let mut shapes = self.harness.output().shapes.iter().filter(|clipped| clipped.clip_rect == canvas);
        shapes.any(|clipped| matches!(&clipped.shape, Shape::Text(text) if text.galley.text().contains(wanted)))
    }

    pub(crate) fn drawn_vertices(&self) -> usize {
        self.meshes().iter().map(|(_, mesh)| mesh.vertices.len()).sum()
    }

    /// How many corners of triangles on the canvas have this colour.
    pub(crate) fn vertices_in(&self, colour: fn(&Palette) -> Color32) -> usize {
        let canvas = self.harness.state().canvas.viewport.unwrap().rect;
        let colour = colour(Palette::of_mode(self.harness.ctx.global_style().visuals.dark_mode));
        // The legend's swatches do not count.
        let above_legend = canvas.with_max_y(canvas.bottom() - LEGEND_HEIGHT);
        let vertices = self.meshes().into_iter().flat_map(|(_, mesh)| mesh.vertices);
        vertices.filter(|vertex| vertex.color == colour && above_legend.contains(vertex.pos)).count()
    }

    pub(crate) fn save_picture(&self, path: &Path) {
        let (context, scale) = (&self.harness.ctx, self.harness.ctx.pixels_per_point());
        let size = (context.content_rect().size() * scale).round();
        let mut image =
            ColorImage::filled([size.x as usize, size.y as usize], context.global_style().visuals.panel_fill);
        let atlas = context.fonts(|fonts| fonts.image());
        for (clip, mesh) in self.meshes() {
            let clip = (clip * scale).intersect(Rect::from_min_size(Pos2::ZERO, size));
            for corners in mesh.triangles() {
                let corners = corners.map(|index| mesh.vertices[index as usize]);
                fill(&mut image, clip, corners.map(|corner| Vertex { pos: corner.pos * scale, ..corner }), &atlas);
            }
        }
        let mut encoder = png::Encoder::new(std::fs::File::create(path).unwrap(), size.x as u32, size.y as u32);
        encoder.set_color(png::ColorType::Rgb);
        let bytes: Vec<u8> = image.pixels.iter().flat_map(|pixel| [pixel.r(), pixel.g(), pixel.b()]).collect();
        encoder.write_header().unwrap().write_image_data(&bytes).unwrap();
    }

    fn meshes(&self) -> Vec<(Rect, Mesh)> {
        let output = self.harness.output();
        let primitives = self.harness.ctx.tessellate(output.shapes.clone(), output.pixels_per_point);
        let meshes = primitives.into_iter().filter_map(|clipped| match clipped.primitive {
            Primitive::Mesh(mesh) => Some((clipped.clip_rect, mesh)),
            Primitive::Callback(_) => None,
        });
        meshes.collect()
    }
}

/// Blends one triangle into the pixels whose centres it covers.
fn fill(image: &mut ColorImage, clip: Rect, corners: [Vertex; 3], atlas: &ColorImage) {
    let [a, b, c] = corners.map(|corner| corner.pos);
    let cross = |from: Pos2, to: Pos2, at: Pos2| (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x);
    let is_plain = corners.iter().all(|corner| corner.uv == WHITE_UV);
    let is_flat = is_plain && corners.iter().all(|corner| corner.color == corners[0].color);
    let colour_at = |at: Pos2| {
        let weights = [cross(b, c, at), cross(c, a, at), cross(a, b, at)].map(|area| area / cross(a, b, c));
        let mix = |values: [f32; 3]| weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2];
        let channel = |channel: usize| mix(corners.map(|corner| corner.color[channel].into())).round() as u8;
        let colour = Color32::from_rgba_premultiplied(channel(0), channel(1), channel(2), channel(3));
        let (u, v) = (mix(corners.map(|corner| corner.uv.x)), mix(corners.map(|corner| corner.uv.y)));
        if is_plain { colour } else { colour * texel(atlas, u, v) }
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

/// Between the four nearest pixels of the atlas.
fn texel(atlas: &ColorImage, u: f32, v: f32) -> Color32 {
    let (x, y) = ((u * atlas.width() as f32 - 0.5).max(0.0), (v * atlas.height() as f32 - 0.5).max(0.0));
    let at = |x: f32, y: f32| atlas[((x as usize).min(atlas.width() - 1), (y as usize).min(atlas.height() - 1))];
    let row = |y: f32| at(x, y).lerp_to_gamma(at(x + 1.0, y), x.fract());
    row(y).lerp_to_gamma(row(y + 1.0), y.fract())
}
