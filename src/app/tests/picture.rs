//! What a frame has drawn: its text, its triangles, and a picture of them made without a graphics card.

use super::rig::Rig;
use crate::app::canvas::LEGEND_HEIGHT;
use crate::app::paint::raster;
use crate::app::theme::Palette;
use egui::epaint::{Mesh, Primitive};
use egui::{Color32, ColorImage, Rect, Shape};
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
            raster::fill(&mut image, clip * scale, &mesh, |at| at * scale, |uv| texel(&atlas, uv.x, uv.y));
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

/// Between the four nearest pixels of the atlas.
fn texel(atlas: &ColorImage, u: f32, v: f32) -> Color32 {
    let (x, y) = ((u * atlas.width() as f32 - 0.5).max(0.0), (v * atlas.height() as f32 - 0.5).max(0.0));
    let at = |x: f32, y: f32| atlas[((x as usize).min(atlas.width() - 1), (y as usize).min(atlas.height() - 1))];
    let row = |y: f32| at(x, y).lerp_to_gamma(at(x + 1.0, y), x.fract());
    row(y).lerp_to_gamma(row(y + 1.0), y.fract())
}
