use super::Tool;
use crate::app::actions::plates;
use crate::app::canvas::Canvas;
use crate::app::commands;
use crate::app::widgets::form;
use crate::app::workbench::{ToolKind, Workbench};
use crate::geometry::{Bounds, Point};
use egui::{CursorIcon, Key, Ui, vec2};

/// Fills a box with as many of one drawing as fit.
#[derive(Default)]
pub(super) struct FillAreaTool {
    from: Option<Point>,
}

impl FillAreaTool {
    fn area(&self, canvas: &Canvas) -> Option<Bounds> {
        Some(Bounds::of([self.from?, canvas.pointer()?]))
    }
}

impl Tool for FillAreaTool {
    fn hint(&self, _: &Workbench) -> &'static str {
        "Choose a drawing, then drag a box to fill with it. The parts that are there stay."
    }

    fn interact(&mut self, canvas: &Canvas, bench: &mut Workbench) {
        canvas.set_cursor(CursorIcon::Crosshair);
        self.from = canvas.drag_started().or(self.from);
        if canvas.pressed(Key::Escape).is_some() && self.from.take().is_none() {
            bench.use_tool(ToolKind::Select);
        }
        if canvas.is_released() {
            if let Some(area) = self.area(canvas) {
                plates::fill(bench, Some(area));
            }
            self.from = None;
        }
    }

    fn paint(&self, canvas: &Canvas, bench: &Workbench) {
        if let Some((area, pointer)) = self.area(canvas).zip(canvas.pointer()) {
            canvas.marquee(area);
            canvas.caption(pointer, bench.units().format_size(area), canvas.palette.accent);
        }
    }

    fn options(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let job = bench.snapshot();
        bench.drawing = bench.drawing.or((!job.drawings.is_empty()).then_some(0));
        let choices = job.drawings.iter().enumerate().map(|(index, drawing)| (Some(index), &drawing.name));
        ui.allocate_ui(vec2(170.0, 24.0), |ui| {
            form::choice_field(ui, "Drawing to fill with", &mut bench.drawing, choices)
        });
        commands::FILL_PLATE.button(ui, bench);
    }
}
