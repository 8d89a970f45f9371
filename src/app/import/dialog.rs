//! Shows what was made of each doubtful drawing, and reads it again as the user changes the rules.

use super::findings::{self, Request};
use super::model::ModelView;
use super::preview::Preview;
use super::role_sets::SavedRules;
use super::tally::ImportTally;
use super::{Purpose, choices, paper};
use crate::app::theme::Palette;
use crate::app::workbench::{BackgroundTask, Dialog, Flow, Severity, Workbench};
use crate::app::{dialogs, widgets, wording};
use crate::files::FileError;
use crate::files::drawing::{self, Change, Reading};
use crate::job::{ReadingRules, Units, counted};
use egui::{Align, Button, Layout, ScrollArea, Spinner, Ui, UiBuilder, vec2};

const CHOICES_WIDTH: f32 = 290.0;
const FILES_WIDTH: f32 = 170.0;
const WARNINGS_HEIGHT: f32 = 120.0;
/// What the buttons and the line of figures take.
const TRIM_HEIGHT: f32 = 76.0;
const GREATEST_HEIGHT: f32 = 640.0;

struct ImportDialog {
    purpose: Purpose,
    files: Vec<File>,
    shown: usize,
    preview: Preview,
    saved_rules: SavedRules,
    model: ModelView,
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

/// The readings were made by `rules`.
pub(super) fn open(bench: &mut Workbench, purpose: Purpose, rules: &ReadingRules, readings: Vec<Reading>) {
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
        saved_rules: SavedRules::default(),
        model: ModelView::default(),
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
            several => format!("Import: {} to look at", counted(several.len(), "file")),
        }
    }

    fn width(&self) -> f32 {
        if self.files.len() > 1 { 940.0 + FILES_WIDTH } else { 940.0 }
    }

    fn outlasts_job(&self) -> bool {
        matches!(self.purpose, Purpose::Add { .. })
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let height = (dialogs::room(ui) - TRIM_HEIGHT).clamp(2.0 * WARNINGS_HEIGHT, GREATEST_HEIGHT);
        let column = |ui: &mut Ui, width: f32, contents: &mut dyn FnMut(&mut Ui)| {
            // Whatever a file has to show, the dialog keeps its size and the buttons their places.
            let (id, rect) = ui.allocate_space(vec2(width, height));
            let mut column =
                ui.new_child(UiBuilder::new().id_salt(id).max_rect(rect).layout(Layout::top_down(Align::Min)));
            column.shrink_clip_rect(rect.expand(3.0));
            contents(&mut column);
        };
        let tally = self.tally();
        if let Some(text) = tally.as_ref().and_then(ImportTally::describe) {
            ui.add(egui::Label::new(text).truncate());
        }
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 12.0;
            if self.files.len() > 1 {
                column(ui, FILES_WIDTH, &mut |ui| self.file_list(ui, height));
            }
            let width = (ui.available_width() - CHOICES_WIDTH - 12.0).max(100.0);
            column(ui, width, &mut |ui| self.drawing(ui, height, bench.units()));
            column(ui, CHOICES_WIDTH, &mut |ui| self.choices(ui, height, bench));
        });
        self.keep_up(ui.ctx());
        widgets::button_row(ui, |ui| self.buttons(ui, bench, tally))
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
        if let Some(index) = stale
            && self.files.iter().all(|file| file.task.is_none())
        {
            self.files[index].start_reading(context);
        }
    }

    fn accepted(&self) -> Vec<&Reading> {
        self.files.iter().filter(|file| file.is_wanted && file.has_parts()).map(|file| &file.reading).collect()
    }

    fn tally(&self) -> Option<ImportTally> {
        let Purpose::Add { inputs, ready, unread } = &self.purpose else { return None };
        Some(ImportTally::of(inputs, ready, &self.accepted(), *unread))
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
        const BAR_HEIGHT: f32 = 26.0;
        let file = &mut self.files[self.shown];
        let preview_height = height - WARNINGS_HEIGHT - NOTICE_HEIGHT - BAR_HEIGHT - ui.spacing().item_spacing.y;
        let mut mends = Vec::from_iter(self.preview.show(ui, &file.reading, preview_height));
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), BAR_HEIGHT),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.set_min_height(BAR_HEIGHT);
                mends.extend(self.preview.selection.bar(ui));
            },
        );
        for mend in mends {
            file.reading.apply(Change::Mend(mend), &mut file.rules);
        }
        widgets::notice(ui, file.severity(), file.outcome(units));
        match findings::show(ui, &file.reading, units, ui.available_height()) {
            Some(Request::LookAt(place)) => self.preview.look_at(place),
            // A second click on a finding that is about to go would act on other lines.
            Some(Request::Change(change)) if file.is_settled() => file.reading.apply(change, &mut file.rules),
            _ => {}
        }
    }

    fn choices(&mut self, ui: &mut Ui, height: f32, bench: &mut Workbench) {
        ScrollArea::vertical().id_salt("choices").max_height(height).show(ui, |ui| {
            let is_new = matches!(self.purpose, Purpose::Add { .. });
            let (file, mut is_for_all) = (&mut self.files[self.shown], false);
            ui.push_id(self.shown, |ui| {
                self.model.show(ui, &file.reading, &mut file.rules.unfolding, bench.units());
                paper::show(ui, &mut file.rules, &file.reading, &mut self.preview, bench.units());
                choices::show(ui, &mut file.rules, &file.reading, bench.units(), is_new);
            });
            widgets::section(ui, "Saved role rules", false, |ui| {
                is_for_all = self.saved_rules.show(ui, bench, &mut file.rules)
            });
            if is_for_all {
                let roles = file.rules.roles.clone();
                for file in self.files.iter_mut() {
                    file.rules.roles.clone_from(&roles);
                }
            }
        });
    }

    fn buttons(&mut self, ui: &mut Ui, bench: &mut Workbench, tally: Option<ImportTally>) -> Flow {
        let is_settled = self.files.iter().all(File::is_settled);
        let accepted = self.accepted();
        let label = if tally.is_some() { "Import" } else { "Update the job" };
        let may_accept = is_settled && tally.as_ref().map_or(accepted.len(), |tally| tally.drawings) > 0;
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
        let clean = tally.map_or(0, |tally| tally.clean);
        let hint = format!("Imports only what needs no look: {}", counted(clean, "drawing"));
        let is_skipped = clean > 0 && ui.button("Import the others only").on_hover_text(hint).clicked();
        if is_skipped {
            self.purpose.fulfil(bench, &[]);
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
                    for file in &mut self.files {
                        // Mends have their places in one drawing.
                        file.rules = ReadingRules {
                            mends: std::mem::take(&mut file.rules.mends),
                            page: file.rules.page,
                            view: file.rules.view,
                            ..rules.clone()
                        };
                    }
                }
            });
        }
        Flow::close_if(is_accepted || is_skipped || is_cancelled)
    }
}
