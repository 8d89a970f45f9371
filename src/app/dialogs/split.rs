//! Splits a drawing into pieces that are welded together.

use crate::app::paint::{Ink, Viewport};
use crate::app::theme::{CORNER, Palette};
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::geometry::{Point, Pose};
use crate::job::{Drawing, DrawingId, Job, JobError, Seam, Split, Units, counted};
use egui::{Mesh, Sense, Ui, WidgetInfo, vec2};

const PICTURE_HEIGHT: f32 = 240.0;

struct SplitDialog {
    drawing: DrawingId,
    split: Split,
    /// What a click on the picture adds.
    adds_at_x: bool,
    /// What was last tried, its pieces, and how many of those fit no stock.
    made: Option<(Split, Result<Vec<Drawing>, JobError>, usize)>,
}

pub(crate) fn open(bench: &mut Workbench) {
    if let Some(index) = bench.drawing {
        open_for(bench, index);
    }
}

pub(crate) fn open_for(bench: &mut Workbench, index: usize) {
    let split = Split { seams: bench.job().seams_for(index, 0.0), ..Split::default() };
    bench.open_dialog(SplitDialog { drawing: bench.job().drawings[index].id, split, adds_at_x: true, made: None });
}

impl Dialog for SplitDialog {
    fn title(&self) -> String {
        "Split into pieces".to_owned()
    }

    fn width(&self) -> f32 {
        640.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let job = bench.snapshot();
        let Some(index) = job.drawing_index(self.drawing) else { return Flow::Close };
        let drawing = &job.drawings[index];
        self.made.take_if(|(tried, ..)| *tried != self.split);
        let (_, pieces, too_large) = self.made.get_or_insert_with(|| {
            let pieces = self.split.pieces(drawing);
            let trial = Job { drawings: pieces.clone().unwrap_or_default(), ..job.without_layout() };
            (self.split.clone(), pieces, (0..trial.drawings.len()).filter(|&piece| trial.is_too_large(piece)).count())
        });
        if let Some(at) = picture(ui, bench, drawing, pieces.as_deref().unwrap_or(std::slice::from_ref(drawing))) {
            self.split.seams.push(if self.adds_at_x { Seam::AtX(at.x) } else { Seam::AtY(at.y) });
        }
        let can_split = pieces.is_ok();
        match (pieces, *too_large) {
            (Err(_), _) if self.split.seams.is_empty() => {
                widgets::notice(ui, Severity::Info, "Click the picture to add a seam.")
            }
            (Err(error), _) => widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(error))),
            (Ok(pieces), 0) => widgets::notice(
                ui,
                Severity::Success,
                format!("{}, which all fit the stock.", counted(pieces.len(), "piece")),
            ),
            (Ok(pieces), count) => widgets::notice(
                ui,
                Severity::Warning,
                format!("{count} of {} pieces would still be too large.", pieces.len()),
            ),
        };
        ui.spacing_mut().item_spacing.x = 20.0;
        ui.columns_const(|[left, right]| {
            self.seam_rows(left, drawing, job.units);
            self.fields(right, &job, index);
        });
        widgets::button_row(ui, |ui| {
            let is_done =
                ui.add_enabled_ui(can_split, |ui| widgets::primary_button(ui, None, "Split it")).inner.clicked();
            if is_done {
                self.finish(bench, index);
            }
            Flow::close_if(ui.button("Cancel").clicked() || is_done)
        })
    }
}

impl SplitDialog {
    /// From the lower left corner of the drawing's box.
    fn seam_rows(&mut self, ui: &mut Ui, drawing: &Drawing, units: Units) {
        let (corner, mut removed) = (drawing.region.bounds().min, None);
        for (index, seam) in self.split.seams.iter_mut().enumerate() {
            let (axis, place, zero) = match seam {
                Seam::AtX(x) => ("X", x, corner.x),
                Seam::AtY(y) => ("Y", y, corner.y),
            };
            ui.horizontal(|ui| {
                if widgets::icon_button(ui, Icon::Trash, &format!("Remove seam {}", index + 1)).clicked() {
                    removed = Some(index);
                }
                let mut shown = *place - zero;
                if form::length(ui, &format!("Seam {} at {axis}", index + 1), &mut shown, units).changed() {
                    *place = zero + shown;
                }
            });
        }
        if let Some(index) = removed {
            self.split.seams.remove(index);
        }
    }

    fn fields(&mut self, ui: &mut Ui, job: &Job, index: usize) {
        form::choice(ui, "A click adds", &mut self.adds_at_x, [(true, "An upright seam"), (false, "A level seam")]);
        form::length(ui, "Weld gap", &mut self.split.weld_gap, job.units);
        form::length(ui, "Notch depth", &mut self.split.notch, job.units)
            .on_hover_text("A tongue on one piece fits a notch in the other. 0 gives none");
        if ui.button("Place the seams for me").clicked() {
            self.split.seams = job.seams_for(index, self.split.notch);
        }
    }

    fn finish(&self, bench: &mut Workbench, index: usize) {
        let mut outcome = Ok(0);
        bench.selection.clear();
        bench.edit("Split a drawing", |job| outcome = job.split(index, &self.split));
        match outcome {
            Ok(_) => bench.drawing = None,
            Err(error) => bench.warn(format!("{}.", wording::sentence(error))),
        }
    }
}

/// Returns the point of the drawing that was clicked.
fn picture(ui: &mut Ui, bench: &Workbench, whole: &Drawing, pieces: &[Drawing]) -> Option<Point> {
    let palette = Palette::of(ui);
    let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), PICTURE_HEIGHT), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(egui::accesskit::Role::Image, true, "The pieces"));
    painter.rect_filled(response.rect, CORNER, palette.field);
    let (view, mut mesh) = (Viewport::fitting(response.rect, whole.region.bounds(), 18.0), Mesh::default());
    for (colour, piece) in pieces.iter().enumerate() {
        bench.meshes.of_drawing(piece).mesh(view.scale).print(
            &mut mesh,
            view,
            &Pose::default(),
            Ink::of_drawing(palette, colour),
        );
    }
    painter.add(mesh);
    widgets::click_position(&response).map(|at| view.to_plate(at))
}
