//! Everything that leaves the job but G-code: the report, drawings, the part table and the layout.

use super::{FileRequest, Question};
use crate::app::panels::prices;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Severity, Workbench, Written};
use crate::files::FileError;
use crate::files::export::{Export, ExportOptions, Format, Paper};
use crate::job::{Plate, counted};
use egui::Ui;
use std::path::Path;

struct ExportDialog {
    format: Format,
    paper: Paper,
    tool_paths: bool,
    shared_once: bool,
    cut_order: bool,
    is_one_plate: bool,
}

pub(crate) fn open(bench: &mut Workbench) {
    bench.open_dialog(ExportDialog {
        format: Format::Pdf,
        paper: Paper::Report,
        tool_paths: false,
        shared_once: false,
        cut_order: false,
        is_one_plate: false,
    });
}

/// The format's name, and what it is for.
fn describe(format: Format) -> (&'static str, &'static str) {
    match format {
        Format::Pdf => ("Report (PDF)", "The report with its costs, or paper for the floor."),
        Format::Dxf => {
            ("Drawings (DXF)", "For other CAM programs: a file for each plate, with true arcs on named layers.")
        }
        Format::Svg => ("Pictures (SVG)", "A file for each plate, at true size."),
        Format::Csv => ("Part table (CSV)", "For a spreadsheet: the weight, time and cost of each part."),
        Format::Json => ("Layout (JSON)", "For your own scripts: the outlines and where each part lies."),
        Format::Remnant => ("Remnants", "What the cut-offs free, to choose as stock in a later job."),
    }
}

fn describe_paper(paper: Paper) -> (&'static str, &'static str) {
    match paper {
        Paper::Report => ("Report with costs", "A summary, the table of parts, and a page for each layout."),
        Paper::Operator => (
            "Operator's sheet",
            "Each plate with its program, its state and the numbers that a restart takes. No money.",
        ),
        Paper::Sorting => ("Sorting list", "Which parts belong to which order, by colour on each plate too."),
        Paper::Tags => ("Tags", "To cut out: one for each stack of parts, and one for each remnant."),
    }
}

impl Dialog for ExportDialog {
    fn title(&self) -> String {
        "Export".to_owned()
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let job = bench.snapshot();
        let has_cut_off = job.plates.iter().any(|plate| !plate.cut_offs.is_empty());
        let formats: Vec<Format> =
            Format::ALL.into_iter().filter(|&format| format != Format::Remnant || has_cut_off).collect();
        for row in formats.chunks(3) {
            ui.columns_const(|columns: &mut [Ui; 3]| {
                for (ui, &format) in columns.iter_mut().zip(row) {
                    ui.radio_value(&mut self.format, format, describe(format).0);
                }
            });
        }
        widgets::hint(ui, describe(self.format).1);
        ui.separator();
        // The height stays, so that the choices do not move under the pointer.
        ui.vertical(|ui| {
            ui.set_min_height(240.0);
            self.choices(ui, bench);
        });

        let is_empty = !job.has_layout();
        if is_empty {
            widgets::notice(ui, Severity::Info, "No part lies on a plate yet. Nest the job first.");
        } else if (0..job.plates.len()).any(|plate| !bench.misplaced(plate).is_empty()) {
            widgets::notice(
                ui,
                Severity::Warning,
                "Some parts overlap or lie off the plate, and are exported as they lie.",
            );
        }
        widgets::button_row(ui, |ui| {
            let button = ui.add_enabled_ui(!is_empty, |ui| widgets::primary_button(ui, Some(Icon::Export), "Export…"));
            if button.inner.clicked() {
                let plate = (self.is_one_plate && self.format.is_per_plate()).then(|| bench.plate_index());
                choose_and_write(
                    bench,
                    self.format,
                    ExportOptions {
                        tool_paths: self.tool_paths,
                        shared_once: self.shared_once,
                        cut_order: self.cut_order,
                        paper: self.paper,
                        plate,
                    },
                );
            }
            Flow::close_if(ui.button("Cancel").clicked() || button.inner.clicked())
        })
    }

    fn width(&self) -> f32 {
        460.0
    }
}

impl ExportDialog {
    fn choices(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        if self.format.is_per_plate() && bench.job().plates.len() > 1 {
            ui.checkbox(&mut self.is_one_plate, format!("Only plate {}, which is in view", bench.plate_index() + 1));
        }
        if self.format == Format::Dxf {
            ui.checkbox(&mut self.cut_order, "Only what is cut and etched, in cutting order");
        }
        if self.format == Format::Pdf {
            form::choice(ui, "Paper", &mut self.paper, Paper::ALL.map(|paper| (paper, describe_paper(paper).0)));
            widgets::hint(ui, describe_paper(self.paper).1);
        }
        match self.format {
            Format::Pdf if self.paper != Paper::Report => {}
            Format::Dxf if self.cut_order => widgets::hint(
                ui,
                "For a control that takes drawings, and adds its own leads, tabs and kerf to the layer CUT. The other layers are the beam's centre.",
            ),
            Format::Svg => drop(ui.checkbox(&mut self.tool_paths, "Show leads and rapids")),
            Format::Dxf if bench.job().plates.iter().any(Plate::has_groups) => {
                ui.checkbox(&mut self.shared_once, "Write each shared cut once");
                widgets::hint(
                    ui,
                    "The edges of groups are then drawn along the beam's centre. Cut them with no kerf compensation.",
                );
            }
            Format::Pdf | Format::Csv => price_fields(ui, bench),
            _ => {}
        }
    }
}

fn price_fields(ui: &mut Ui, bench: &mut Workbench) {
    widgets::heading(ui, "The shop's prices");
    prices::currency(ui, bench);
    prices::plate(ui, bench);
    prices::machine(ui, bench);
    prices::density(ui, bench);
    widgets::hint(ui, "Stock with a cost of its own is counted at that. Prices are kept for your next job.");
}

/// Asks where to, and makes the files on another thread.
pub(crate) fn choose_and_write(bench: &mut Workbench, format: Format, options: ExportOptions) {
    // The job is often named after a drawing or a part list, which the export must not take the place of.
    let ending = match (format, options.plate) {
        (_, Some(index)) => format!("plate-{}", index + 1),
        (Format::Pdf, _) => options.paper.key().to_owned(),
        (Format::Csv, _) => "costs".to_owned(),
        _ => "layout".to_owned(),
    };
    let name = format!("{}-{ending}.{}", bench.document.title(), format.extension());
    let request = FileRequest::save("Export", describe(format).0, &[format.extension()], &name);
    bench.choose_file(request, move |bench, path| {
        let job = bench.snapshot();
        let make = move |_: &_| {
            let export = Export::new(&job, format, &path, &options)?;
            // The chooser has asked about the name that was typed, but not about the numbered ones.
            let taken = export.paths().filter(|&each| each != path && each.exists()).map(wording::file_name).collect();
            Ok((export, taken))
        };
        bench.spawn("Exporting", make, |bench, made: Result<(Export, Vec<String>), FileError>| match made {
            Ok((export, taken)) if taken.is_empty() => write(bench, export),
            Ok((export, taken)) => {
                let text = format!("This would replace {}, beginning with {}.", counted(taken.len(), "file"), taken[0]);
                bench.open_dialog(
                    Question::new("Replace the files?", text).answer("Replace", |bench| write(bench, export)),
                );
            }
            Err(error) => bench.fail(format!("Could not export {error}")),
        });
    });
}

fn write(bench: &mut Workbench, export: Export) {
    let said = match &export.paths().map(wording::file_name).collect::<Vec<_>>()[..] {
        [first, .., last] => format!("Exported {first} to {last}."),
        one => format!("Exported {}.", one.concat()),
    };
    let first = export.paths().next().map(Path::to_owned).unwrap_or_default();
    let report = Some(first.clone()).filter(|path| Format::of(path) == Some(Format::Pdf));
    let folder = first.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new(".")).to_owned();
    let work = move |_: &_| export.write().map(|()| export.warnings());
    bench.spawn("Exporting", work, move |bench, written| match written {
        Ok(leftovers) => bench.inform_of_files(said, Written { folder, report }, leftovers),
        Err(error) => bench.fail(format!("Could not export {error}")),
    });
}
