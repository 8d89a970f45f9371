use crate::geometry::{Bounds, Point};
use egui::{Pos2, Rect, Vec2, vec2};

/// Screen points to a millimetre. Any closer, and `f32` could not place the far end of a long edge.
const CLOSEST: f64 = 400.0;
const FARTHEST: f64 = 1e-4;

/// Which piece of a plate is shown in which piece of the screen. Y runs up on the plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewport {
    pub rect: Rect,
    /// The point of the plate in the middle of `rect`.
    centre: Point,
    /// Screen points to a millimetre.
    pub scale: f64,
}

impl Viewport {
    /// Shows all of `bounds`, with `margin` screen points to spare on each side.
    pub(crate) fn fitting(rect: Rect, bounds: Bounds, margin: f32) -> Self {
        let room = (rect.size() - Vec2::splat(2.0 * margin)).max(Vec2::splat(1.0));
        let scale = (f64::from(room.x) / bounds.width()).min(f64::from(room.y) / bounds.height());
        Self { rect, centre: bounds.centre(), scale: scale.clamp(FARTHEST, CLOSEST) }
    }

    pub(crate) fn to_screen(self, point: Point) -> Pos2 {
        let offset = (point - self.centre) * self.scale;
        self.rect.center() + vec2(offset.x as f32, -offset.y as f32)
    }

    pub(crate) fn to_plate(self, position: Pos2) -> Point {
        let offset = position - self.rect.center();
        self.centre + Point::new(offset.x.into(), (-offset.y).into()) / self.scale
    }

    pub(crate) fn rect_of(self, bounds: Bounds) -> Rect {
        Rect::from_two_pos(self.to_screen(bounds.min), self.to_screen(bounds.max))
    }

    pub(crate) fn visible(self) -> Bounds {
        Bounds::of([self.to_plate(self.rect.min), self.to_plate(self.rect.max)])
    }

    pub(crate) fn pan(&mut self, by: Vec2) {
        self.centre = self.to_plate(self.rect.center() - by);
    }

    /// What lies under `anchor` stays there.
    pub(crate) fn zoom(&mut self, factor: f64, anchor: Pos2) {
        let held = self.to_plate(anchor);
        self.scale = (self.scale * factor).clamp(FARTHEST, CLOSEST);
        self.centre += held - self.to_plate(anchor);
    }

    /// The plate stays where it is on the screen.
    pub(crate) fn resize(&mut self, rect: Rect) {
        (self.centre, self.rect) = (self.to_plate(rect.center()), rect);
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`, and the ticks to divide it by.
pub(crate) fn pitch(least: f64) -> (f64, i64) {
    let decade = 10_f64.powf(least.log10().floor());
    let mut pitches = [(1.0, 5), (2.0, 4), (5.0, 5)].into_iter().map(|(factor, ticks)| (factor * decade, ticks));
    pitches.find(|(pitch, _)| *pitch >= least).unwrap_or((10.0 * decade, 5))
}
