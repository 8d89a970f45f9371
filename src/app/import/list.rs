//! Shows which column of a part list was taken for what, and reads the list again as the user changes that.

use super::Request;
use crate::app::widgets::{self, form};
use crate::app::workbench::{BackgroundTask, Dialog, Flow, Severity, Workbench};
use crate::app::{dialogs, wording};
use crate::files::part_list::choices::{ColumnChoice, ListChoices};
use crate::files::part_list::{Field, ListNote, ListSheet, PartList};
use crate::files::{Cause, WarningKind};
use crate::job::{Units, counted};
use egui::{Label, RichText, ScrollArea, Spinner, Ui};
use std::path::PathBuf;

/// What the line of figures and the buttons take.
const TRIM_HEIGHT: f32 = 76.0;

struct ListDialog {
    /// Goes on when this list is settled.
    request: Request,
    path: PathBuf,
    list: PartList,
    /// As the user has set them. The reading follows.
    choices: ListChoices,
    /// The choices of the last reading that was started.
    tried: ListChoices,
    task: Option<BackgroundTask<Result<PartList, Cause>>>,
}

pub(super) fn open(bench: &mut Workbench, request: Request, path: PathBuf, list: PartList) {
    let (choices, tried) = Default::default();
    bench.open_dialog(ListDialog { request, path, list, choices, tried, task: None });
}

impl Dialog for ListDialog {
    fn title(&self) -> String {
        format!("The part list {:.60}", wording::file_name(&self.path))
    }

    fn width(&self) -> f32 {
        680.0
    }

    fn outlasts_job(&self) -> bool {
        true
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let height = (dialogs::room(ui) - TRIM_HEIGHT).min(560.0);
        ScrollArea::vertical().max_height(0.55 * height).auto_shrink([false, true]).show(ui, |ui| {
            for index in 0..self.list.sheets.len() {
                ui.push_id(index, |ui| self.sheet(ui, index));
            }
        });
        ui.separator();
        ScrollArea::vertical().id_salt("findings").max_height(0.45 * height).auto_shrink([false, true]).show(
            ui,
            |ui| {
                self.options(ui, bench.units());
                self.findings(ui, bench.units());
            },
        );
        self.follow_choices(ui.ctx(), bench.units());
        ui.horizontal(|ui| {
            ui.label(self.outcome());
            if self.task.is_some() {
                ui.add(Spinner::new());
            }
        });
        widgets::button_row(ui, |ui| {
            let is_ready = self.task.is_none() && self.list.refusal.is_none();
            let is_taken =
                ui.add_enabled_ui(is_ready, |ui| widgets::primary_button(ui, None, "Import")).inner.clicked();
            let has_others = self.request.paths.len() > 1;
            let is_left = ui.button(if has_others { "Leave this list out" } else { "Cancel" }).clicked();
            if is_taken {
                self.request.lists.insert(self.path.clone(), self.choices.clone());
            } else if is_left {
                self.request.paths.retain(|path| *path != self.path);
            } else {
                return Flow::close_if(false);
            }
            self.request.clone().go_on(bench);
            Flow::close_if(true)
        })
    }
}

impl ListDialog {
    fn sheet(&mut self, ui: &mut Ui, index: usize) {
        let sheets = &self.list.sheets;
        if sheets.len() > 1 {
            let mut is_read = sheets[index].is_read;
            let is_last = is_read && sheets.iter().filter(|sheet| sheet.is_read).count() == 1;
            let checkbox =
                egui::Checkbox::new(&mut is_read, RichText::new(format!("Sheet {}", sheets[index].name)).strong());
            if ui.add_enabled(!is_last, checkbox).changed() {
                let read = sheets.iter().enumerate().filter(|(own, sheet)| sheet.is_read != (*own == index));
                self.choices.sheets = read.map(|(_, sheet)| sheet.name.clone()).collect();
            }
        }
        if sheets[index].is_read {
            columns(ui, &sheets[index], &mut self.choices.columns);
        }
    }

    fn options(&mut self, ui: &mut Ui, units: Units) {
        let has = |fields: &[Field]| {
            let columns = self.list.sheets.iter().filter(|sheet| sheet.is_read).flat_map(|sheet| &sheet.columns);
            columns.filter_map(|column| column.field).any(|field| fields.contains(&field))
        };
        if has(&[Field::Thickness, Field::Length, Field::Diameter, Field::Size]) {
            let unsaid = format!("As the list suggests, or else {}", units.symbol());
            let all =
                [(None, unsaid.as_str()), (Some(Units::Millimetres), "Millimetres"), (Some(Units::Inches), "Inches")];
            form::choice(ui, "Lengths with no unit", &mut self.choices.units, all);
        }
        let mut notes = self.list.warnings.iter().map(|warning| &warning.kind);
        if self.choices.are_totals
            || notes.any(|kind| matches!(kind, WarningKind::List { note: ListNote::Multiplied, .. }))
        {
            ui.checkbox(&mut self.choices.are_totals, "The quantities within assemblies are totals already");
        }
        if self.list.missing > 0 {
            let rows = counted(self.list.missing, "row");
            ui.checkbox(
                &mut self.choices.skips_missing,
                format!("Leave out {rows} with no drawing, such as bought parts"),
            );
        }
    }

    fn findings(&self, ui: &mut Ui, units: Units) {
        if let Some(why) = &self.list.refusal {
            let lines =
                Vec::from_iter(why.to_string().lines().map(|line| format!("{:.200}.", wording::sentence(line.trim()))));
            widgets::notice(ui, Severity::Error, lines.join("\n"));
        }
        for warning in &self.list.warnings {
            let text = format!("{:.300}.", wording::sentence(warning.detail(units)));
            if warning.needs_attention() {
                widgets::notice(ui, Severity::Warning, text);
            } else if !matches!(warning.kind, WarningKind::List { note: ListNote::UnusedColumns(_), .. }) {
                widgets::hint(ui, &text);
            }
        }
    }

    fn outcome(&self) -> String {
        if self.list.refusal.is_some() {
            return "The list cannot be imported as it is.".to_owned();
        }
        let parts = self.list.rows.iter().map(|row| row.quantity as usize).sum();
        format!("{} in {}.", counted(parts, "part"), counted(self.list.rows.len(), "row"))
    }

    /// Takes in a finished reading, and starts the next if the choices have changed since.
    fn follow_choices(&mut self, context: &egui::Context, units: Units) {
        if let Some(outcome) = self.task.as_ref().and_then(BackgroundTask::poll) {
            self.task = None;
            context.request_repaint();
            match outcome.map_err(Cause::Unusable).and_then(|read| read) {
                Ok(list) => self.list = list,
                Err(why) => self.list.refusal = Some(why),
            }
        }
        if self.task.is_none() && self.choices != self.tried {
            self.tried = self.choices.clone();
            let (path, choices) = (self.path.clone(), self.choices.clone());
            self.task = Some(BackgroundTask::start(context, move |_| PartList::read(&path, &choices, units)));
        }
    }
}

/// A line for each column: its title, its first cells, and what it is taken for.
fn columns(ui: &mut Ui, sheet: &ListSheet, choices: &mut Vec<ColumnChoice>) {
    ui.columns_const(|[title, cells, field]| {
        title.weak("Column");
        cells.weak("First cells");
        field.weak("Taken for");
    });
    for (index, column) in sheet.columns.iter().enumerate() {
        ui.push_id(index, |ui| {
            ui.columns_const(|[title, cells, taken]| {
                title.horizontal(|ui| ui.add(Label::new(&column.title).truncate()));
                cells.horizontal(|ui| {
                    ui.add(Label::new(RichText::new(column.first_cells.join(" · ")).weak()).truncate())
                });
                let fields = Field::ALL.into_iter().map(|field| (Some(field), label_of(field)));
                let (all, mut field) = ([(None, "Not used".to_owned())].into_iter().chain(fields), column.field);
                if form::choice_field(taken, &format!("Column {}", column.title), &mut field, all).changed() {
                    choices.push(ColumnChoice { column: column.title.clone(), field });
                }
            });
        });
    }
}

fn label_of(field: Field) -> String {
    match field {
        Field::File => "Drawing or name".to_owned(),
        Field::Level => "Item number or level".to_owned(),
        Field::Size => "Length × width".to_owned(),
        other => wording::sentence(other.name()),
    }
}
