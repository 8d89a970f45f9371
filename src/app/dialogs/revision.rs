//! Shows a new revision of a drawing over the old one, and what it will do to the plates.

use super::{FileRequest, Question};
use crate::app::paint::{Pen, Viewport};
use crate::app::theme::{CORNER, Palette};
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::app::{widgets, wording};
use crate::files::{self, reread};
use crate::geometry::{Contour, Pose};
use crate::job::{Drawing, DrawingId, Job, Likeness, Revised, counted};
use egui::{Sense, Ui, vec2};
use std::path::PathBuf;

struct RevisionDialog {
    old: Drawing,
    new: Drawing,
    /// The row that an import has made for the new one, which goes if it is a revision.
    own_row: Option<DrawingId>,
    likeness: Likeness,
    /// What it would do to the job as it was when the dialog opened.
    outcome: Revised,
}

/// Asks for the file that replaces the chosen drawing.
pub(crate) fn choose(bench: &mut Workbench) {
    let Some(drawing) = bench.drawing else { return };
    let own = &bench.job().drawings[bench.job().current_revisions()[drawing]];
    let (id, folder) = (own.id, own.source.as_ref().and_then(|source| source.path.parent()));
    let request =
        FileRequest::open("Choose the new revision", "Drawings", &crate::files::extensions::DRAWING_EXTENSIONS)
            .starting_in(folder);
    bench.choose_file(request, move |bench, path| read(bench, id, path));
}

fn read(bench: &mut Workbench, id: DrawingId, path: PathBuf) {
    let job = bench.snapshot();
    let Some(index) = job.drawing_index(id) else { return };
    let work = move |_: &_| {
        reread::replacement(&job, index, &path).map(|(new, _)| RevisionDialog::new(&job, index, new, None))
    };
    bench.spawn("Reading", work, |bench, read| match read {
        Ok(Some(dialog)) => bench.open_dialog(dialog),
        Ok(None) => bench.inform("That file has the same lines as the drawing, so nothing was changed."),
        Err(error) => bench.fail(format!("Could not read {error}")),
    });
}

/// Asks about each drawing from `first_new` on that has the name of an earlier one.
pub(crate) fn offer_for_namesakes(bench: &mut Workbench, first_new: usize) {
    let job = bench.snapshot();
    let pairs = job.likely_revisions(first_new);
    if pairs.is_empty() {
        return;
    }
    let compare = move |_: &_| {
        let dialog = |(old, new): (usize, usize)| {
            RevisionDialog::new(&job, old, job.drawings[new].clone(), Some(job.drawings[new].id))
        };
        Vec::from_iter(pairs.into_iter().filter_map(dialog))
    };
    bench.spawn("Comparing", compare, |bench, dialogs| {
        dialogs.into_iter().rev().for_each(|dialog| bench.open_dialog(dialog))
    });
}

/// After a job is opened: offers to read the drawing files that have changed since.
pub(crate) fn offer_for_changed_files(bench: &mut Workbench) {
    let (job, opened_at) = (bench.snapshot(), bench.document.opened_at());
    bench.spawn(
        "Looking at the drawing files",
        move |_| files::change_warning(&job),
        move |bench, warning| {
            if bench.document.opened_at() != opened_at {
                return;
            }
            let Some(warning) = warning else { return };
            let question = Question::new("A drawing has changed", format!("{}.", wording::sentence(warning)));
            bench.open_dialog(question.answer("Compare…", compare_changed_files).way_out("Keep the old lines"));
        },
    );
}

fn compare_changed_files(bench: &mut Workbench) {
    let job = bench.snapshot();
    let compare = move |_: &_| {
        let dialog = |index: usize| {
            reread::present_lines(&job, index).map(|new| RevisionDialog::new(&job, index, new, None).ok_or(index))
        };
        Vec::from_iter(files::changed_drawings(&job).into_iter().map(dialog))
    };
    bench.spawn("Comparing", compare, |bench, compared| {
        for each in compared.into_iter().rev() {
            match each {
                Ok(Ok(dialog)) => bench.open_dialog(dialog),
                Ok(Err(_)) => bench
                    .inform("A file was saved again with the same lines. Read the file again to stop the reminder."),
                Err(error) => bench.fail(format!("Could not read {error}")),
            }
        }
    });
}

pub(crate) fn tell(bench: &mut Workbench, revised: Option<Revised>) {
    match revised {
        Some(revised) if revised.taken_off > 0 || revised.hand_work_lost > 0 || !revised.plates_with_old.is_empty() => {
            bench.warn(format!("{}.", revised.text()))
        }
        Some(revised) => bench.inform(format!("{}.", revised.text())),
        None => {}
    }
}

impl RevisionDialog {
    /// `None` if the lines are the same.
    fn new(job: &Job, index: usize, new: Drawing, own_row: Option<DrawingId>) -> Option<Self> {
        let (old, outcome) = (job.drawings[index].clone(), job.clone().revise(index, &new)?);
        Some(Self { likeness: Likeness::of(&old.region, &new.region), old, new, own_row, outcome })
    }

    fn picture(&self, ui: &mut Ui) {
        let palette = Palette::of(ui);
        let size = vec2(ui.available_width(), (super::room(ui) - 230.0).clamp(160.0, 360.0));
        let (response, painter) = ui.allocate_painter(size, Sense::hover());
        painter.rect_filled(response.rect, CORNER, palette.field);
        let shift = Pose::at(self.likeness.shift);
        let viewport =
            Viewport::fitting(response.rect, self.old.region.bounds().union(self.new.region.bounds_at(&shift)), 16.0);
        let draw = |line: &Contour, colour, width| {
            let mut pen = Pen::new(viewport, colour, width);
            for segment in line.segments.iter() {
                pen.segment(segment);
            }
            painter.add(pen);
        };
        for (contour, _) in self.old.region.contours().zip(&self.likeness.unchanged).filter(|(_, same)| same.is_none())
        {
            draw(contour, palette.error, 3.0);
        }
        for (number, contour) in self.new.region.contours().enumerate() {
            let is_same = self.likeness.unchanged.contains(&Some(number));
            draw(
                &contour.placed(&shift),
                if is_same { palette.weak_text } else { palette.good },
                if is_same { 1.0 } else { 1.8 },
            );
        }
        for line in self.old.marks.iter().chain(self.old.slits.iter()) {
            draw(line, palette.error, 1.0);
        }
        for line in self.new.marks.iter().chain(self.new.slits.iter()) {
            draw(&line.placed(&shift), palette.etch, 1.5);
        }
        ui.horizontal(|ui| {
            let size = |drawing: &Drawing| counted(drawing.region.holes.len(), "hole");
            ui.colored_label(palette.error, format!("Old: {}", size(&self.old)));
            ui.colored_label(palette.good, format!("New: {}", size(&self.new)));
            ui.weak("Grey is unchanged");
        });
    }

    fn replace(&self, bench: &mut Workbench) {
        let mut revised = None;
        bench.selection.clear();
        let has_changed = bench.edit("Replace a drawing", |job| {
            job.remove_drawings(self.own_row.and_then(|id| job.drawing_index(id)).as_slice());
            revised = job.drawing_index(self.old.id).and_then(|index| job.revise(index, &self.new));
        });
        if has_changed {
            tell(bench, revised);
        }
    }
}

impl Dialog for RevisionDialog {
    fn title(&self) -> String {
        format!("Revision {} of \"{}\"", self.outcome.revision, self.old.name)
    }

    fn width(&self) -> f32 {
        640.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        self.picture(ui);
        let [old, new] = [&self.old, &self.new].map(|drawing| bench.units().format_size(drawing.region.bounds()));
        if old != new {
            widgets::notice(ui, Severity::Warning, format!("The size changes from {old} to {new}."));
        }
        for doubt in &self.new.doubts {
            widgets::notice(ui, Severity::Warning, doubt);
        }
        ui.label("The quantity, the material and the rules stay.");
        for fact in self.outcome.facts() {
            ui.label(format!("{}.", wording::sentence(fact)));
        }
        widgets::button_row(ui, |ui| {
            let replaces = widgets::primary_button(ui, None, "Replace").clicked();
            if replaces {
                self.replace(bench);
            }
            Flow::close_if(ui.button(if self.own_row.is_some() { "Keep both" } else { "Cancel" }).clicked() || replaces)
        })
    }
}
