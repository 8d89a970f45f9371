//! Makes a part from its sizes, or changes them.

use crate::app::paint::{Ink, PartMesh, Viewport};
use crate::app::theme::{CORNER, Palette};
use crate::app::widgets::{self, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::geometry::{Pose, Region};
use crate::job::{Drawing, Job, Measure, Shape, ShapeError, ShapeKind, Units, counted};
use egui::{Align, Layout, Mesh, Sense, Ui, vec2};

const FIELDS_WIDTH: f32 = 310.0;
const HEIGHT: f32 = 310.0;

struct ShapeDialog {
    shape: Shape,
    quantity: u32,
    /// The index of the drawing that is being changed.
    edited: Option<usize>,
    /// What these sizes make.
    made: Option<(Shape, Result<Drawing, ShapeError>)>,
}

pub(crate) fn add(bench: &mut Workbench) {
    bench.open_dialog(ShapeDialog { shape: Shape::new(ShapeKind::Rectangle), quantity: 1, edited: None, made: None });
}

/// The shape of the drawing that is chosen in the list.
pub(crate) fn chosen(bench: &Workbench) -> Option<&Shape> {
    bench.job().drawings[bench.drawing?].shape.as_ref()
}

pub(crate) fn edit(bench: &mut Workbench) {
    if let Some(shape) = chosen(bench).cloned() {
        bench.open_dialog(ShapeDialog { shape, quantity: 1, edited: bench.drawing, made: None });
    }
}

impl Dialog for ShapeDialog {
    fn title(&self) -> String {
        if self.edited.is_some() { "Edit the shape" } else { "Add a shape" }.to_owned()
    }

    fn width(&self) -> f32 {
        680.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let units = bench.units();
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(vec2(FIELDS_WIDTH, HEIGHT), Layout::top_down(Align::Min), |ui| {
                ui.set_min_size(vec2(FIELDS_WIDTH, HEIGHT));
                self.fields(ui, units);
            });
            ui.add_space(8.0);
            ui.vertical(|ui| match self.drawing(units) {
                Ok(drawing) => {
                    picture(ui, Some(&drawing.region));
                    let holes = counted(drawing.region.holes.len(), "hole");
                    widgets::hint(ui, format!("{}, {holes}", units.format_size(drawing.region.bounds())));
                }
                Err(error) => {
                    picture(ui, None);
                    widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(error.to_string())));
                }
            });
        });
        widgets::button_row(ui, |ui| {
            let (drawing, label) =
                (self.drawing(units).ok(), if self.edited.is_some() { "Change it" } else { "Add it" });
            let is_done =
                ui.add_enabled_ui(drawing.is_some(), |ui| widgets::primary_button(ui, None, label)).inner.clicked();
            if is_done && let Some(drawing) = drawing {
                self.finish(bench, drawing);
            }
            Flow::close_if(ui.button("Cancel").clicked() || is_done)
        })
    }
}

impl ShapeDialog {
    fn drawing(&mut self, units: Units) -> Result<Drawing, ShapeError> {
        self.made.take_if(|(shape, _)| *shape != self.shape);
        self.made.get_or_insert_with(|| (self.shape.clone(), self.shape.drawing(units))).1.clone()
    }

    fn fields(&mut self, ui: &mut Ui, units: Units) {
        let mut kind = self.shape.kind();
        if form::choice(ui, "Kind", &mut kind, ShapeKind::ALL.map(|kind| (kind, wording::sentence(kind.name()))))
            .changed()
        {
            self.shape = Shape::new(kind);
        }
        for size in kind.sizes() {
            let mut value = self.shape.size(size.key);
            ui.add_enabled_ui(self.shape.bears_on_part(&size), |ui| match size.measure {
                Measure::Length => drop(form::length(ui, size.label, &mut value, units)),
                Measure::Feature => drop(form::length(ui, size.label, &mut value, units).on_hover_text("0 for none")),
                Measure::Offset => drop(form::coordinate(ui, size.label, &mut value, units)),
                Measure::Count => {
                    let mut count = value as u32;
                    form::integer(ui, size.label, &mut count, 1..=Shape::MOST_IN_A_ROW);
                    value = count.into();
                }
            });
            self.shape.set_size(size.key, value).ok();
        }
        if self.edited.is_none() {
            form::integer(ui, "Quantity", &mut self.quantity, 0..=Job::MOST_PARTS);
        }
    }

    fn finish(&self, bench: &mut Workbench, drawing: Drawing) {
        let Some(index) = self.edited.filter(|&index| index < bench.job().drawings.len()) else {
            if bench.edit("Add a shape", |job| job.drawings.push(Drawing { quantity: self.quantity, ..drawing })) {
                bench.drawing = Some(bench.job().drawings.len() - 1);
            }
            return;
        };
        let mut revised = None;
        bench.selection.clear();
        if bench.edit("Edit a shape", |job| revised = job.reshape(index, &self.shape).ok().flatten()) {
            super::revision::tell(bench, revised);
        }
    }
}

fn picture(ui: &mut Ui, region: Option<&Region>) {
    let palette = Palette::of(ui);
    let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), HEIGHT - 56.0), Sense::hover());
    painter.rect_filled(response.rect, CORNER, palette.field);
    if let Some(region) = region {
        let (view, mut mesh) = (Viewport::fitting(response.rect, region.bounds(), 18.0), Mesh::default());
        PartMesh::new(region, view.scale).print(&mut mesh, view, &Pose::default(), Ink::of_drawing(palette, 0));
        painter.add(mesh);
    }
}
