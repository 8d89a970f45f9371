//! Shows what was made of each doubtful drawing, and reads it again as the user changes the rules.

use super::preview::Preview;
use super::{Purpose, choices};
use crate::app::theme::Palette;
use crate::app::workbench::{BackgroundTask, Dialog, Flow, Severity, Workbench};
use crate::app::{dialogs, widgets, wording};
use crate::files::drawing::{self, Reading};
use crate::files::{FileError, Place};
use crate::job::{ReadingRules, Units, counted};
use egui::{Align, Button, Layout, ScrollArea, Spinner, Ui, vec2};

const CHOICES_WIDTH: f32 = 290.0;
const FILES_WIDTH: f32 = 170.0;
const WARNINGS_HEIGHT: f32 = 120.0;
/// What the buttons and the line of figures take.
const TRIM_HEIGHT: f32 = 52.0;
const GREATEST_HEIGHT: f32 = 640.0;

struct ImportDialog {
    purpose: Purpose,
    files: Vec<File>,
    shown: usize,
    preview: Preview,
}

struct File {
    /// As the user has set them. The reading follows.
    rules: ReadingRules,
    reading: Reading,
    /// The rules of the last reading that was started.
    tried: ReadingRules,
    task: Option<BackgroundTask<Result<Reading, FileError>>>,
    /// Why the file cannot be read by those rules.
    refusal: Option<String>,
    is_wanted: bool,
}

pub(super) fn open(bench: &mut Workbench, purpose: Purpose, readings: Vec<Reading>) {
    let rules = match &purpose {
        Purpose::Renew(source) => source.rules.clone(),
        Purpose::Add { .. } => ReadingRules::default(),
    };
    let file = |reading| File {
        rules: rules.clone(),
        reading,
        tried: rules.clone(),
        task: None,
        refusal: None,
        is_wanted: true,
    };
    bench.open_dialog(ImportDialog {
        purpose,
        files: readings.into_iter().map(file).collect(),
        shown: 0,
        preview: Preview::default(),
    });
}

impl File {
    fn is_settled(&self) -> bool {
        self.task.is_none() && self.rules == self.tried
    }

    fn has_parts(&self) -> bool {
        self.refusal.is_none() && !self.reading.drawings.is_empty()
    }

    /// Takes in a finished reading, and says whether there was one.
    fn poll(&mut self) -> bool {
        let Some(outcome) = self.task.as_ref().and_then(BackgroundTask::poll) else { return false };
        self.task = None;
        match outcome.and_then(|read| read.map_err(|error| error.cause.to_string())) {
            Ok(reading) => (self.reading, self.refusal) = (reading, None),
            Err(why) => self.refusal = Some(why),
        }
        true
    }

    fn start_reading(&mut self, context: &egui::Context) {
        self.tried = self.rules.clone();
        let (path, rules) = (self.reading.path.clone(), self.rules.clone());
        self.task = Some(BackgroundTask::start(context, move |_| drawing::read(&path, &rules)));
    }

    fn severity(&self) -> Severity {
        match self.reading.warnings.first() {
            _ if !self.has_parts() => Severity::Error,
            Some(first) if first.needs_attention() => Severity::Warning,
            _ => Severity::Success,
        }
    }

    fn outcome(&self, units: Units) -> String {
        let picture = &self.reading.picture;
        let largest = picture.regions.iter().map(|region| region.bounds()).max_by(|a, b| a.area().total_cmp(&b.area()));
        match (&self.refusal, largest) {
            (Some(why), _) => format!("{}.", wording::sentence(why)),
            (None, None) => "No part was found, so this file is left out.".to_owned(),
            (None, Some(largest)) => {
                let holes = counted(picture.regions.iter().map(|region| region.holes.len()).sum(), "hole");
                let which = if picture.regions.len() > 1 { "the largest " } else { "" };
                format!(
                    "{} with {holes}, {which}{}",
                    counted(picture.regions.len(), "part"),
                    units.format_size(largest)
                )
            }
        }
    }
}

impl Dialog for ImportDialog {
    fn title(&self) -> String {
        match &self.files[..] {
            [only] => format!("Import {}", wording::file_name(&only.reading.path)),
            several => format!("Import: {} to look at", counted(several.len(), "drawing")),
        }
    }

    fn width(&self) -> f32 {
        if self.files.len() > 1 { 940.0 + FILES_WIDTH } else { 940.0 }
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let height = (dialogs::room(ui) - TRIM_HEIGHT).clamp(2.0 * WARNINGS_HEIGHT, GREATEST_HEIGHT);
        let column = |ui: &mut Ui, width: f32, contents: &mut dyn FnMut(&mut Ui)| {
            ui.allocate_ui_with_layout(vec2(width, height), Layout::top_down(Align::Min), |ui| {
                ui.set_width(width);
                contents(ui);
            });
        };
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 12.0;
            if self.files.len() > 1 {
                column(ui, FILES_WIDTH, &mut |ui| self.file_list(ui, height));
            }
            let width = (ui.available_width() - CHOICES_WIDTH - 12.0).max(100.0);
            column(ui, width, &mut |ui| self.drawing(ui, height, bench.units()));
            column(ui, CHOICES_WIDTH, &mut |ui| self.choices(ui, height, bench.units()));
        });
        self.keep_up(ui.ctx());
        widgets::button_row(ui, |ui| self.buttons(ui, bench))
    }
}

impl ImportDialog {
    /// Reads the files whose rules have changed, one at a time and the shown one first.
    fn keep_up(&mut self, context: &egui::Context) {
        for (index, file) in self.files.iter_mut().enumerate() {
            if file.poll() && index == self.shown {
                self.preview.renew();
                context.request_repaint();
            }
        }
        let stale =
            std::iter::once(self.shown).chain(0..self.files.len()).find(|&index| !self.files[index].is_settled());
        if let Some(index) = stale.filter(|_| self.files.iter().all(|file| file.task.is_none())) {
            self.files[index].start_reading(context);
        }
    }

    fn file_list(&mut self, ui: &mut Ui, height: f32) {
        ScrollArea::vertical().id_salt("files").max_height(height).show(ui, |ui| {
            for (index, file) in self.files.iter().enumerate() {
                let (icon, colour) = file.severity().look(Palette::of(ui));
                let name = wording::file_name(&file.reading.path);
                let text = if file.is_wanted {
                    egui::RichText::new(&name)
                } else {
                    egui::RichText::new(&name).strikethrough()
                };
                let button = Button::selectable(index == self.shown, (icon.atom(Some(colour)), text)).truncate();
                if ui.add(button).on_hover_text(name).clicked() {
                    (self.shown, self.preview) = (index, Preview::default());
                }
            }
        });
    }

    fn drawing(&mut self, ui: &mut Ui, height: f32, units: Units) {
        const NOTICE_HEIGHT: f32 = 44.0;
        let file = &self.files[self.shown];
        self.preview.show(ui, &file.reading, height - WARNINGS_HEIGHT - NOTICE_HEIGHT);
        widgets::notice(ui, file.severity(), file.outcome(units));
        let (warnings, row_height) = (&file.reading.warnings, ui.spacing().interact_size.y);
        if warnings.is_empty() {
            return widgets::hint(ui, "Nothing was mended or left out.");
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let list =
            ScrollArea::vertical().id_salt(("warnings", self.shown)).max_height(WARNINGS_HEIGHT).auto_shrink(false);
        list.show_rows(ui, row_height, warnings.len(), |ui, rows| {
            for warning in &warnings[rows] {
                let severity = if warning.needs_attention() { Severity::Warning } else { Severity::Info };
                let (icon, colour) = severity.look(Palette::of(ui));
                let text = wording::sentence(warning.detail());
                let row =
                    ui.add(Button::selectable(false, (icon.atom(Some(colour)), &text)).truncate()).on_hover_text(&text);
                if let (true, Place::Point(place)) = (row.clicked(), warning.place) {
                    self.preview.look_at(place);
                }
            }
        });
    }

    fn choices(&mut self, ui: &mut Ui, height: f32, units: Units) {
        ScrollArea::vertical().id_salt("choices").max_height(height).show(ui, |ui| {
            let is_new = matches!(self.purpose, Purpose::Add { .. });
            let file = &mut self.files[self.shown];
            ui.push_id(self.shown, |ui| choices::show(ui, &mut file.rules, &file.reading, units, is_new));
        });
    }

    fn buttons(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let is_settled = self.files.iter().all(File::is_settled);
        let accepted: Vec<_> =
            self.files.iter().filter(|file| file.is_wanted && file.has_parts()).map(|file| &file.reading).collect();
        let (label, has_others) = match &self.purpose {
            Purpose::Add { inputs, ready } => {
                ("Import", crate::files::import::drawing_paths(inputs).iter().any(|path| ready.contains_key(path)))
            }
            Purpose::Renew(_) => ("Update the job", false),
        };
        let may_accept = is_settled && (has_others || !accepted.is_empty());
        let is_accepted = ui.add_enabled_ui(may_accept, |ui| widgets::primary_button(ui, None, label)).inner.clicked();
        if is_accepted {
            self.purpose.fulfil(bench, &accepted);
            let left_out: Vec<_> = self
                .files
                .iter()
                .filter(|file| !file.has_parts())
                .map(|file| wording::file_name(&file.reading.path))
                .collect();
            if !left_out.is_empty() {
                bench.warn(format!("Left out, as no part was found: {}.", left_out.join(", ")));
            }
        }
        let is_cancelled = ui.button("Cancel").clicked();
        if !is_settled {
            ui.add(Spinner::new());
        }
        if self.files.len() > 1 {
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.checkbox(&mut self.files[self.shown].is_wanted, "Import this file");
                if ui.button("Use these settings for all").clicked() {
                    let rules = self.files[self.shown].rules.clone();
                    self.files.iter_mut().for_each(|file| file.rules = rules.clone());
                }
            });
        }
        Flow::close_if(is_accepted || is_cancelled)
    }
}
