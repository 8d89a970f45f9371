use crate::app::paint::{Ink, Pen, Viewport};
use crate::app::theme::{CORNER, Palette, SMALL_SIZE};
use crate::app::workbench::Workbench;
use crate::geometry::{Bounds, Point, Segment};
use crate::job::Part;
use egui::{
    Align2, Color32, CursorIcon, FontId, Key, Modifiers, Painter, PointerButton, Pos2, Response, StrokeKind, Vec2, vec2,
};

/// How near the pointer must come to a line or a handle, in screen points.
const REACH: f64 = 8.0;

/// What a tool gets: the pointer in the plate's frame, and the means to draw there.
#[derive(Clone)]
pub(crate) struct Canvas {
    pub response: Response,
    pub painter: Painter,
    pub viewport: Viewport,
    pub palette: &'static Palette,
    /// While the view is being moved, tools see no clicks or drags.
    pub(super) is_panning: bool,
    /// No field, menu or dialog wants the keys.
    pub(super) has_keys: bool,
}

impl Canvas {
    /// Where the pointer is, while it is over the canvas or dragging from it.
    pub(crate) fn pointer(&self) -> Option<Point> {
        let is_ours = self.response.contains_pointer() || self.response.dragged() || self.response.drag_stopped();
        let position = if is_ours && !self.is_panning { self.response.ctx.pointer_latest_pos() } else { None };
        position.map(|position| self.viewport.to_plate(position))
    }

    pub(crate) fn clicked(&self) -> Option<Point> {
        if self.response.clicked_by(PointerButton::Primary) { self.pointer() } else { None }
    }

    pub(crate) fn right_clicked(&self) -> Option<Point> {
        if self.response.secondary_clicked() { self.pointer() } else { None }
    }

    /// Where the button went down, in the frame in which that turns out to be a drag.
    pub(crate) fn drag_started(&self) -> Option<Point> {
        let origin = self.response.ctx.input(|input| input.pointer.press_origin());
        let has_started = self.response.drag_started_by(PointerButton::Primary) && !self.is_panning;
        if has_started { Some(self.viewport.to_plate(origin?)) } else { None }
    }

    /// Whether the left button is up, which ends any drag.
    pub(crate) fn is_released(&self) -> bool {
        !self.response.ctx.input(|input| input.pointer.primary_down())
    }

    pub(crate) fn modifiers(&self) -> Modifiers {
        self.response.ctx.input(|input| input.modifiers)
    }

    /// The modifiers with which `key` was pressed in this frame.
    pub(crate) fn pressed(&self, wanted: Key) -> Option<Modifiers> {
        let matching = |event: &egui::Event| match *event {
            egui::Event::Key { key, pressed: true, modifiers, .. } if key == wanted => Some(modifiers),
            _ => None,
        };
        if self.has_keys { self.response.ctx.input(|input| input.events.iter().find_map(matching)) } else { None }
    }

    /// How near the pointer must come to a line or a handle, in millimetres.
    pub(crate) fn reach(&self) -> f64 {
        REACH / self.viewport.scale
    }

    pub(crate) fn set_cursor(&self, cursor: CursorIcon) {
        if self.pointer().is_some() {
            self.response.ctx.set_cursor_icon(cursor);
        }
    }

    pub(crate) fn stroke<'a>(&self, segments: impl IntoIterator<Item = &'a Segment>, colour: Color32, width: f32) {
        let mut pen = Pen::new(self.viewport, colour, width);
        for segment in segments {
            pen.segment(segment);
        }
        self.painter.add(pen);
    }

    /// Cuts that two parts share.
    pub(crate) fn shared_cuts(&self, lines: impl IntoIterator<Item = Segment>, opacity: f32) {
        let (visible, width) = (self.viewport.visible(), (1.2 + 1.5 * self.viewport.scale as f32).min(2.6));
        let mut pen = Pen::new(self.viewport, self.palette.shared.gamma_multiply(opacity), width);
        for line in lines.into_iter().filter(|line| line.bounds().meets(&visible)) {
            pen.segment(&line);
        }
        self.painter.add(pen);
    }

    /// The same canvas, for drawing what lies in another view.
    pub(super) fn seen_by(&self, viewport: Viewport) -> Self {
        Self { viewport, ..self.clone() }
    }

    /// Parts that are not in the job, or not at this place.
    pub(crate) fn parts(&self, bench: &Workbench, parts: &[Part], ink: impl Fn(&Part) -> Ink) {
        let inked = parts.iter().map(|part| (part, ink(part)));
        self.painter.add(bench.meshes.print_parts(bench.job(), self.viewport, inked));
    }

    /// A box that is being drawn.
    pub(crate) fn marquee(&self, bounds: Bounds) {
        let accent = self.palette.accent;
        self.painter.rect(
            self.viewport.rect_of(bounds),
            0,
            accent.gamma_multiply(0.12),
            (1.0, accent),
            StrokeKind::Middle,
        );
    }

    /// Something to take hold of.
    pub(crate) fn handle(&self, at: Point, colour: Color32) {
        self.painter.circle(self.viewport.to_screen(at), 4.5, self.palette.raised, (2.0, colour));
    }

    /// A few words beside a point, kept within the canvas.
    pub(crate) fn caption(&self, at: Point, text: impl Into<String>, colour: Color32) {
        const PADDING: Vec2 = vec2(7.0, 4.0);
        let galley = self.painter.layout(text.into(), FontId::proportional(SMALL_SIZE), self.palette.text, 340.0);
        let (room, size) = (self.viewport.rect.shrink(4.0), galley.size() + 2.0 * PADDING);
        let corner: Pos2 = (self.viewport.to_screen(at) + vec2(16.0, 16.0)).min(room.max - size).max(room.min);
        let rect = Align2::LEFT_TOP.anchor_size(corner, size);
        self.painter.rect(rect, CORNER, self.palette.raised, (1.0, colour), StrokeKind::Inside);
        self.painter.galley(rect.min + PADDING, galley, self.palette.text);
    }

    /// A number in a pill, as for the order of cutting.
    pub(crate) fn badge(&self, at: Point, number: impl ToString, fill: Color32, text: Color32) {
        let galley = self.painter.layout_no_wrap(number.to_string(), FontId::proportional(10.0), text);
        let rect = Align2::CENTER_CENTER
            .anchor_size(self.viewport.to_screen(at), vec2((galley.size().x + 7.0).max(15.0), 15.0));
        self.painter.rect_filled(rect, 7.5, fill);
        self.painter.galley(rect.center() - galley.size() / 2.0, galley, text);
    }
}
