use super::{CurrentEditor, Tool};
use crate::app::canvas::Canvas;
use crate::app::workbench::{ToolKind, Workbench};
use crate::geometry::{Point, Segment};
use egui::{CursorIcon, Key, Ui};

/// Measures between two points, which snap to the parts and to the plate's edge.
#[derive(Default)]
pub(super) struct MeasureTool {
    editor: CurrentEditor,
    from: Option<Point>,
    to: Option<Point>,
    pointer: Option<Point>,
    is_dragging: bool,
}

impl MeasureTool {
    fn snapped(&mut self, canvas: &Canvas, bench: &Workbench, point: Point) -> Point {
        let reach = if canvas.modifiers().command { 0.0 } else { canvas.reach() };
        let on_part = self.editor.get(bench).and_then(|editor| {
            let place = editor.pick(point, reach)?;
            Some(editor.point(editor.snap(place, reach).map_or(place, |(snapped, _)| snapped)))
        });
        let edges =
            || bench.plate().into_iter().flat_map(|plate| plate.shape.contours()).flat_map(|edge| &edge.segments);
        let mut on_plate = edges().map(Segment::start).chain(edges().map(|edge| edge.nearest_point(point)));
        on_part.or_else(|| on_plate.find(|near| near.distance(point) <= reach)).unwrap_or(point)
    }

    fn reading(&self, bench: &Workbench) -> Option<(Segment, String)> {
        let (from, to) = self.from.zip(self.to.or(self.pointer))?;
        let (span, units) = (to - from, bench.units());
        let [length, x, y] = [span.length(), span.x.abs(), span.y.abs()].map(|length| units.format_length(length));
        let angle = span.angle().to_degrees().rem_euclid(360.0);
        Some((Segment::line(from, to), format!("{length} {}   (X {x}, Y {y}, {angle:.1}°)", units.symbol())))
    }
}

impl Tool for MeasureTool {
    fn hint(&self, _: &Workbench) -> &'static str {
        "Click two points, or drag between them. They snap to corners, midpoints and edges; Ctrl turns that off."
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        canvas.set_cursor(CursorIcon::Crosshair);
        self.pointer = canvas.pointer().map(|pointer| self.snapped(canvas, bench, pointer));
        if let Some(start) = canvas.drag_started() {
            (self.from, self.to, self.is_dragging) = (Some(self.snapped(canvas, bench, start)), None, true);
        } else if self.is_dragging && canvas.is_released() {
            (self.to, self.is_dragging) = (self.pointer, false);
        } else if canvas.clicked().is_some() {
            let is_second = self.from.is_some() && self.to.is_none();
            (self.from, self.to) = if is_second { (self.from, self.pointer) } else { (self.pointer, None) };
        }
        if canvas.pressed(Key::Escape).is_some() && self.from.take().is_none() {
            bench.use_tool(ToolKind::Select);
        }
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        let accent = canvas.palette.accent;
        if let Some(pointer) = self.pointer {
            canvas.handle(pointer, canvas.palette.weak_text);
        }
        if let Some((line, text)) = self.reading(bench) {
            canvas.stroke(&[line], accent, 1.5);
            for end in [line.start(), line.end()] {
                canvas.handle(end, accent);
            }
            canvas.caption(line.end(), text, accent);
        }
    }

    fn options(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        if let Some((_, text)) = self.reading(bench)
            && self.to.is_some()
        {
            ui.label(text);
        }
    }
}
