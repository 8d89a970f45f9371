//! What a frame has drawn: its text, its triangles, and a picture of them made without a graphics card.

use super::rig::Rig;
use egui::epaint::{Mesh, Primitive, Vertex};
use egui::{Color32, ColorImage, Pos2, Rect, Shape};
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
    // Off the exact centre, so that no pixel lies on the edge between two triangles and is blended twice.
    const SAMPLE: [f64; 2] = [0.500_31, 0.500_17];
    let area = Rect::from_points(&corners.map(|corner| corner.pos)).intersect(clip);
    let at = corners.map(|corner| [f64::from(corner.pos.x), f64::from(corner.pos.y)]);
    let side = |from: [f64; 2], to: [f64; 2], [x, y]: [f64; 2]| {
        (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0])
    };
    let whole = side(at[0], at[1], at[2]);
    for y in area.top() as usize..area.bottom().ceil() as usize {
        for x in area.left() as usize..area.right().ceil() as usize {
            let sample = [x as f64 + SAMPLE[0], y as f64 + SAMPLE[1]];
            let weights = [(1, 2), (2, 0), (0, 1)].map(|(from, to)| (side(at[from], at[to], sample) / whole) as f32);
            if weights.iter().all(|weight| (0.0..=1.0).contains(weight)) {
                let mix = |value: &dyn Fn(&Vertex) -> f32| {
                    (0..3).map(|corner| weights[corner] * value(&corners[corner])).sum::<f32>()
                };
                let [red, green, blue, alpha] =
                    [0, 1, 2, 3].map(|channel| mix(&|corner| corner.color[channel].into()).round() as u8);
                let texel = texel(atlas, mix(&|corner| corner.uv.x), mix(&|corner| corner.uv.y));
                image[(x, y)] = image[(x, y)].blend(Color32::from_rgba_premultiplied(red, green, blue, alpha) * texel);
            }
        }
    }
}

/// Between the four nearest pixels of the atlas.
fn texel(atlas: &ColorImage, u: f32, v: f32) -> Color32 {
    let (x, y) = ((u * atlas.width() as f32 - 0.5).max(0.0), (v * atlas.height() as f32 - 0.5).max(0.0));
    let at = |x: f32, y: f32| atlas[((x as usize).min(atlas.width() - 1), (y as usize).min(atlas.height() - 1))];
    let row = |y: f32| at(x, y).lerp_to_gamma(at(x + 1.0, y), x.fract());
    row(y).lerp_to_gamma(row(y + 1.0), y.fract())
}
