//! A plate that the machine has stopped on: where it got to, and whether to restart it or to give it up.

use crate::app::actions::stock;
use crate::app::dialogs::{self, FileRequest};
use crate::app::paint::{Ink, Viewport};
use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon, form};
use crate::app::workbench::{Dialog, Flow, Severity, Workbench, Written};
use crate::app::{canvas, wording};
use crate::files::{self, ProgramFolder};
use crate::job::{Job, Posting, counted};
use crate::post::{self, Origin, PostOptions, ProgramPlace, Restart};
use egui::{Align2, FontId, Role, Sense, Ui, WidgetInfo, vec2};
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

struct StoppedDialog {
    place: Restart,
    posting: Arc<Posting>,
    /// Why the line that was typed gives no place. It holds until another place is chosen.
    refusal: Option<(Restart, String)>,
}

/// For the plate in view, from the first of the selected parts.
pub(crate) fn open(bench: &mut Workbench) {
    let Some(posting) = bench.plate().and_then(|plate| plate.posting.clone()) else { return };
    let position = posting.order.iter().position(|each| bench.selection.contains(&each.part)).unwrap_or(0);
    bench.open_dialog(StoppedDialog {
        place: Restart { plate: bench.plate_index(), position, skipped_cuts: 0 },
        posting,
        refusal: None,
    });
}

impl Dialog for StoppedDialog {
    fn title(&self) -> String {
        format!("Restart or abandon plate {}", self.place.plate + 1)
    }

    fn width(&self) -> f32 {
        900.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let job = bench.snapshot();
        let is_current =
            job.plates.get(self.place.plate).is_some_and(|plate| plate.posting.as_ref() == Some(&self.posting));
        if !is_current || self.posting.order.is_empty() {
            return Flow::Close;
        }
        let plate = &job.plates[self.place.plate];
        widgets::hint(
            ui,
            format!(
                "{}. Click the first part that is not finished, or type where the machine stopped.",
                self.posting.describe()
            ),
        );
        let done = self.posting.finished_before(self.place.position);
        self.picture(ui, bench, &done);
        ui.columns_const(|[part, cut, line]| self.fields([part, cut, line], &job));

        if let Some((_, why)) = self.refusal.as_ref().filter(|(place, _)| *place == self.place) {
            widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(why)));
            return widgets::button_row(ui, |ui| Flow::close_if(ui.button("Cancel").clicked()));
        }
        let (next, left) = (&self.posting.order[self.place.position], plate.parts.len() - done.len());
        let name = &job.drawings[plate.parts[next.part].drawing].name;
        let from = match self.place.skipped_cuts {
            0 => format!("A restart begins with \"{name}\", and cuts it from its beginning."),
            skipped => format!("A restart begins with cut {} in the group of \"{name}\".", skipped + 1),
        };
        ui.label(format!("{} done (green), {left} still to cut. {from}", counted(done.len(), "part")));
        if plate.parts[next.part].group.is_some() {
            widgets::notice(
                ui,
                Severity::Warning,
                "This part shares cuts. Take out the parts of its group that have come loose before you restart.",
            );
        }
        widgets::button_row(ui, |ui| {
            let place = self.place;
            let restarts = widgets::primary_button(ui, Some(Icon::Export), "Write the restart…").clicked();
            if restarts {
                bench.choose_file(
                    FileRequest::folder("Choose a folder for the restart").starting_in(self.posting.file.parent()),
                    move |bench, folder| {
                        let (identity, target) = (bench.document.identity(), folder.clone());
                        bench.spawn(
                            "Writing the restart",
                            move |_| write(&job, &identity, place, &target),
                            |bench, written| match written {
                                Ok((name, warnings)) => bench.inform_of_files(
                                    format!("Wrote {name}"),
                                    Written { folder, report: None },
                                    warnings,
                                ),
                                Err(error) => bench.fail(format!("{}.", wording::sentence(error))),
                            },
                        );
                    },
                );
            }
            let may_abandon = !bench.job().plates[place.plate].is_cut();
            let button = ui.add_enabled(may_abandon, egui::Button::new("Abandon the plate"));
            let abandons = button
                .on_hover_text("Marks the plate as cut. The parts that are not done go back to be nested")
                .clicked();
            if abandons {
                stock::abandon(bench, place.plate, place.position);
            }
            Flow::close_if(ui.button("Cancel").clicked() || restarts || abandons)
        })
    }
}

impl StoppedDialog {
    fn fields(&mut self, [part, cut, line]: [&mut Ui; 3], job: &Job) {
        let (posting, place) = (&self.posting, &mut self.place);
        let mut number = place.position + 1;
        if form::integer(part, "Part number", &mut number, 1..=posting.order.len()).changed() {
            (place.position, place.skipped_cuts) = (number - 1, 0);
        }
        let next = &posting.order[place.position];
        if next.cut_lines.len() > 1 {
            let mut number = place.skipped_cuts + 1;
            form::integer(cut, "Cut number", &mut number, 1..=next.cut_lines.len())
                .on_hover_text("Within a group: the number in this part's CUT comments");
            place.skipped_cuts = number - 1;
        }
        let shown = if place.skipped_cuts > 0 { next.cut_lines[place.skipped_cuts] } else { next.line }.to_string();
        let mut typed = ProgramPlace::Line(1);
        let read = |text: &str| text.parse().map_err(|why| format!("{}.", wording::sentence(why)));
        let field =
            form::row(line, "Program line", |ui| form::typed_field(ui, "Program line", &mut typed, shown, "", read));
        if field.on_hover_text("Of the file, from 1, or a block number such as N600").changed() {
            match typed.restart(job, place.plate) {
                Ok(found) => (*place, self.refusal) = (found, None),
                Err(why) => self.refusal = Some((*place, why)),
            }
        }
    }

    fn picture(&mut self, ui: &mut Ui, bench: &Workbench, done: &BTreeSet<usize>) {
        const SMALLEST_NUMBERED: f32 = 15.0;
        let (job, palette) = (bench.job(), Palette::of(ui));
        let plate = &job.plates[self.place.plate];
        let size = vec2(ui.available_width(), (dialogs::room(ui) - 190.0).clamp(160.0, 440.0));
        let (response, painter) = ui.allocate_painter(size, Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "The stopped plate"));
        let viewport = Viewport::fitting(response.rect, plate.shape.bounds(), 4.0);
        painter.add(canvas::plate_mesh(bench, plate, viewport, palette));
        let parts = || self.posting.order.iter().map(|each| (each.part, &plate.parts[each.part])).enumerate();
        let inked = parts().map(|(position, (index, part))| {
            let quiet = Ink::of_drawing(palette, job.colour_of(part.drawing)).quiet(palette);
            match (position == self.place.position, done.contains(&index)) {
                (true, _) => (part, quiet.selected(palette)),
                (false, true) => (part, Ink { fill: palette.plate, ..quiet }.flagged(palette.good)),
                (false, false) => (part, Ink { fill: palette.plate, ..quiet }),
            }
        });
        painter.add(bench.meshes.print_parts(job, viewport, inked));
        let (click, mut picked) = (widgets::click_position(&response), None);
        for (position, (_, part)) in parts() {
            let (drawing, room) = (&job.drawings[part.drawing], viewport.rect_of(job.part_bounds(part)));
            if room.size().max_elem() >= SMALLEST_NUMBERED || position == self.place.position {
                let at = viewport.to_screen(part.pose.apply(bench.meshes.of_drawing(drawing).roomiest().0));
                painter.text(at, Align2::CENTER_CENTER, position + 1, FontId::proportional(9.5), palette.text);
            }
            if click.is_some_and(|at| {
                room.contains(at) && drawing.region.contains(part.pose.inverse().apply(viewport.to_plate(at)))
            }) {
                picked = Some(position);
            }
        }
        if let Some(position) = picked {
            (self.place.position, self.place.skipped_cuts) = (position, 0);
        }
    }
}

/// Returns the program's name, and warnings.
fn write(job: &Job, identity: &Path, place: Restart, folder: &Path) -> Result<(String, Vec<String>), String> {
    let origin = Origin::new(job, &files::resolved(identity));
    let options = PostOptions { origin: Some(origin.clone()), ..PostOptions::default() };
    let made = post::post_restart(job, place, &options).map_err(|error| error.to_string())?;
    let stale = ProgramFolder::write_restart(folder, job, &origin, &made.program).map_err(|error| error.to_string())?;
    Ok((made.program.file_name, [made.warnings, stale].concat()))
}
