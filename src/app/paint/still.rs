//! A layer of very many triangles, kept as a picture on the graphics card for as long as it does not change.

use super::{Viewport, raster};
use crate::geometry::Bounds;
use egui::emath::GuiRounding;
use egui::epaint::Mesh;
use egui::{Color32, ColorImage, Context, Painter, Pos2, Rect, Shape, TextureHandle, TextureOptions, Vec2, pos2};
use std::hash::{BuildHasher, Hash};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

/// The picture reaches this share of the view beyond each of its sides, for panning.
const OVERSCAN: f32 = 0.4;
/// In screen points: strokes and markers reach this far beyond what they draw.
const FRINGE: f64 = 10.0;
/// While the view zooms, the picture is stretched up to this factor.
const MOST_STRETCH: f64 = 2.0;

pub(crate) struct Still {
    picture: Option<(Shot, TextureHandle)>,
    developing: Option<(Shot, Receiver<ColorImage>)>,
    /// A layer with fewer corners is drawn anew in each frame.
    pub fewest_corners: usize,
    /// The key and the scale of the last frame.
    last: Option<(u64, f64)>,
}

/// What a picture shows.
#[derive(Clone, Copy)]
struct Shot {
    key: u64,
    /// Pixels to a millimetre.
    scale: f64,
    covers: Bounds,
}

impl Default for Still {
    fn default() -> Self {
        Self { picture: None, developing: None, fewest_corners: Self::QUICK_CORNERS, last: None }
    }
}

impl Still {
    /// So many are drawn in well under a millisecond.
    pub(crate) const QUICK_CORNERS: usize = 50_000;

    pub(crate) fn key(contents: impl Hash) -> u64 {
        foldhash::quality::FixedState::default().hash_one(contents)
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.developing.is_some()
    }

    /// `meshes` draws the layer as a viewport sees it, within `bounds` of the plate. It does the same for the same
    /// `key`.
    pub(crate) fn paint(
        &mut self,
        painter: &Painter,
        viewport: Viewport,
        bounds: Bounds,
        key: u64,
        meshes: impl Fn(Viewport) -> Vec<Mesh>,
    ) {
        let (context, bounds) = (painter.ctx(), bounds.grown(FRINGE / viewport.scale));
        let scale = viewport.scale * f64::from(context.pixels_per_point());
        let needed = viewport.visible().intersection(bounds).grown(-1.0 / viewport.scale);
        if needed.is_empty() {
            return;
        }
        let serves = |shot: &Shot| {
            shot.key == key && shot.covers.covers(&needed) && (shot.scale / scale).ln().abs() < MOST_STRETCH.ln()
        };
        let wants_picture = match self.picture.as_ref().filter(|(shot, _)| serves(shot)) {
            Some((shot, texture)) => {
                let rect = viewport.rect_of(shot.covers);
                let rect = Rect::from_min_size(rect.min.round_to_pixels(context.pixels_per_point()), rect.size());
                painter.image(texture.id(), rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
                shot.scale != scale
            }
            None => {
                let meshes = meshes(viewport);
                let is_crowded = self.is_crowded(&meshes);
                for mesh in meshes {
                    add_large(painter, mesh);
                }
                is_crowded
            }
        };
        let is_steady = self.last.replace((key, scale)) == Some((key, scale));
        if wants_picture && !is_steady {
            context.request_repaint();
        } else if wants_picture && self.developing.is_none() {
            self.develop(context, viewport, Shot { key, scale, covers: bounds }, meshes);
        }
    }

    fn is_crowded(&self, meshes: &[Mesh]) -> bool {
        meshes.iter().map(|mesh| mesh.vertices.len()).sum::<usize>() >= self.fewest_corners
    }

    /// Takes in a picture that is finished. Call it in each frame, also while the layer is hidden.
    pub(crate) fn collect(&mut self, context: &Context) {
        let Some((shot, arrival)) = &self.developing else { return };
        match arrival.try_recv() {
            Err(TryRecvError::Empty) => return,
            Ok(image) => self.picture = Some((*shot, context.load_texture("still", image, TextureOptions::LINEAR))),
            Err(TryRecvError::Disconnected) => self.picture = None,
        }
        self.developing = None;
    }

    /// Of all that the `shot` covers, it takes what is in the view or near it.
    fn develop(
        &mut self,
        context: &Context,
        mut viewport: Viewport,
        shot: Shot,
        meshes: impl Fn(Viewport) -> Vec<Mesh>,
    ) {
        let pixels = context.pixels_per_point();
        let spare =
            Vec2::splat(context.input(|input| input.max_texture_side) as f32 / pixels - 2.0) - viewport.rect.size();
        let near = viewport.rect.expand2((viewport.rect.size() * OVERSCAN).min(spare / 2.0));
        let rect = near.intersect(viewport.rect_of(shot.covers)).round_to_pixels(pixels);
        viewport.resize(rect);
        let meshes = if spare.min_elem() >= 0.0 { meshes(viewport) } else { Vec::new() };
        if !self.is_crowded(&meshes) {
            if self.picture.take().is_some() {
                context.request_repaint();
            }
            return;
        }
        let (size, context, (sender, arrival)) = ((rect.size() * pixels).round(), context.clone(), channel());
        let work = move || {
            let mut image = ColorImage::filled([size.x as usize, size.y as usize], Color32::TRANSPARENT);
            for mesh in &meshes {
                let to_pixels = |at: Pos2| ((at - rect.min) * pixels).to_pos2();
                raster::fill(&mut image, Rect::EVERYTHING, mesh, to_pixels, |_| Color32::WHITE);
            }
            if sender.send(image).is_ok() {
                context.request_repaint();
            }
        };
        if std::thread::Builder::new().spawn(work).is_ok() {
            self.developing = Some((Shot { covers: viewport.visible(), ..shot }, arrival));
        }
    }
}

/// For a mesh of very many triangles. With a clip of its own, egui does not regrow it to add later shapes.
pub(crate) fn add_large(painter: &Painter, mesh: Mesh) {
    painter.with_clip_rect(painter.clip_rect().shrink(0.01)).add(mesh);
    // Without a shape between them, two large meshes would share their clip.
    painter.add(Shape::Noop);
}
