//! Previews the programs, shows what the checks found, and writes the files.

mod choice;
mod draft;
mod findings;
mod listing;
mod saving;
pub(crate) mod stopped;

use crate::app::panels::questions;
use crate::job::{Machine, Plate, name_plates, today};
pub(crate) use listing::program_line;

use super::FileRequest;
use crate::app::panels::cutting;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Plan, Severity, Workbench};
use crate::post::{self, PostOptions};
use choice::PlateChoice;
use draft::Draft;
use egui::{ScrollArea, Ui};
use saving::Delivery;
use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

const SETTINGS_WIDTH: f32 = 340.0;
const PLATES_WIDTH: f32 = 220.0;

struct GcodeDialog {
    choice: PlateChoice,
    /// A job of one uncut plate has nothing to choose from.
    lists_plates: bool,
    /// The plate whose program is shown.
    plate: usize,

    overrides: bool,
    /// The revision, the plates and the options that `draft` is for. Anything else is stale, and is made again.
    asked: Option<(u64, Vec<usize>, PostOptions)>,
    draft: Draft,
    /// Filled by a thread, if a drawing file has changed since it was read.
    source_change: Rc<OnceCell<String>>,
    /// The post's notice, with the machine that it was looked up for.
    notice: Option<(Machine, Option<String>)>,
}

pub(crate) fn open(bench: &mut Workbench) {
    open_with(bench, PlateChoice::uncut(bench.job()));
}

/// With the plates of these indices ticked.
pub(crate) fn open_for(bench: &mut Workbench, plates: impl IntoIterator<Item = usize>) {
    open_with(bench, PlateChoice::among(bench.job(), plates));
}

fn open_with(bench: &mut Workbench, choice: PlateChoice) {
    let dialog = GcodeDialog {
        lists_plates: bench.job().plates.len() > 1 || choice.plates().is_empty(),
        choice,
        plate: bench.plate_index(),
        overrides: false,
        asked: None,
        draft: Draft::Waiting,
        source_change: Rc::default(),
        notice: None,
    };
    let (job, source_change) = (bench.snapshot(), Rc::clone(&dialog.source_change));
    bench.spawn(
        "Looking at the drawing files",
        move |_| crate::files::change_warning(&job),
        move |_, warning| {
            if let Some(warning) = warning {
                source_change.set(warning).ok();
            }
        },
    );
    bench.open_dialog(dialog);
}

impl Dialog for GcodeDialog {
    fn title(&self) -> String {
        "Export G-code".to_owned()
    }

    fn width(&self) -> f32 {
        if self.lists_plates { 820.0 + PLATES_WIDTH } else { 820.0 }
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let height = (super::room(ui) - 56.0).min(480.0);
        let mut flow = Flow::Stay;
        ui.horizontal_top(|ui| {
            if self.lists_plates {
                ui.vertical(|ui| {
                    ui.set_width(PLATES_WIDTH);
                    self.choice.show(ui, bench, height);
                });
                ui.add_space(14.0);
            }
            ui.vertical(|ui| {
                ui.set_width(SETTINGS_WIDTH);
                ScrollArea::vertical()
                    .id_salt("settings")
                    .max_height(height)
                    .min_scrolled_height(height)
                    .auto_shrink(false)
                    .show(ui, |ui| {
                        self.choices(ui, bench);
                        self.keep_fresh(bench);
                        flow = findings::show(ui, bench, &self.plans(bench), &self.draft, &mut self.overrides);
                    });
            });
            ui.add_space(8.0);
            ui.vertical(|ui| self.draft.show(ui, self.plate, height));
        });
        if self.buttons(ui, bench) == Flow::Close { Flow::Close } else { flow }
    }
}

impl GcodeDialog {
    fn options(&self) -> PostOptions {
        PostOptions { date: Some(today()), once: self.choice.once, ..PostOptions::default() }
    }

    /// The plans that will be posted, as far as they are made, each with the identical plates that it is for.
    fn plans(&self, bench: &Workbench) -> Vec<(Vec<usize>, Arc<Plan>)> {
        let sets = self.choice.programs(bench, true);
        sets.into_iter().filter_map(|plates| bench.plan(plates[0]).map(|plan| (plates, Arc::clone(plan)))).collect()
    }

    /// Chooses the program to show. Returns whether there is any.
    fn program_field(&mut self, ui: &mut Ui, bench: &Workbench) -> bool {
        let programs = self.choice.programs(bench, self.choice.once);
        let Some(first) = programs.first() else { return false };
        let shown = programs.iter().find(|plates| plates.contains(&self.plate));
        if shown.is_none() {
            self.plate = first[0];
        }
        let entry = |plates: &Vec<usize>| {
            (if Some(plates) == shown { self.plate } else { plates[0] }, post::shared_program_name(bench.job(), plates))
        };
        let names: Vec<_> = programs.iter().map(entry).collect();
        form::wide_row(ui, "Program", |ui| form::choice_field(ui, "Program", &mut self.plate, names));
        true
    }

    fn choices(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let mut name = bench.job().name.clone();
        if form::text(ui, "Job name", &mut name, "").on_hover_text("Names the programs and the report").changed() {
            bench.edit("Rename the job", |job| job.name = name);
        }
        let job = bench.snapshot();
        let mut machine = job.machine.clone();
        cutting::controller_field(ui, bench, &mut machine);
        cutting::adopt(bench, machine);
        let has_program = self.program_field(ui, bench);
        if let Some(plan) = bench.plan(self.plate)
            && has_program
        {
            let material = &plan.result.material;
            let set = job.parameters_for(material).map_or("no parameter set", |set| &set.id);
            widgets::figure(ui, &wording::material(material, job.units), set);
            widgets::figure(ui, "Time for this plate", wording::clock(plan.estimate.total_secs()));
        }
        let again = Vec::from_iter(
            self.choice.plates().into_iter().filter(|&plate| job.plates.get(plate).is_some_and(Plate::is_fixed)),
        );
        if !again.is_empty() {
            let text = format!(
                "{}: posted or cut already. Writing again makes a new revision. For a plate that has stopped half cut, use Restart or abandon.",
                name_plates(&again)
            );
            widgets::notice(ui, Severity::Info, text);
        }
        if let Some(warning) = self.source_change.get() {
            widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(warning)));
        }
        questions::notice(ui, bench);
        for material in bench.materials().without_a_set.clone() {
            if self.choice.plates().iter().any(|&plate| job.material_of(&job.plates[plate]).is_same(&material)) {
                cutting::missing_set(ui, bench, &material);
            }
        }
        if self.notice.as_ref().is_none_or(|(machine, _)| *machine != job.machine) {
            self.notice = Some((job.machine.clone(), bench.library().notice(&job.machine)));
        }
        if let Some((_, Some(notice))) = &self.notice {
            widgets::notice(ui, Severity::Warning, notice);
            widgets::hint(ui, "Cut > Prove the post… takes you through that.");
        }
        if !job.machine.can_etch()
            && !job.machine.post().leaves_out_marks
            && matches!(self.draft, Draft::Refused(_))
            && ui.button("Leave the marks out").on_hover_text("This post cannot etch").clicked()
        {
            bench.edit("Leave the marks out", |job| job.machine.post_mut().leaves_out_marks = true);
        } else if job.machine.post().leaves_out_marks {
            widgets::notice(ui, Severity::Info, "Marks and labels are left out, as set in the Machine tab.");
        }
        if let Some(shortfall) = post::shortfall(&job) {
            widgets::notice(ui, Severity::Warning, wording::sentence(shortfall));
        }
    }

    fn keep_fresh(&mut self, bench: &Workbench) {
        let wanted = Some((bench.revision(), self.choice.plates(), self.options()));
        if self.asked != wanted {
            (self.asked, self.draft, self.overrides) = (wanted, Draft::Waiting, false);
        }
        self.draft.advance(bench, self.choice.plates(), self.options());
    }

    fn buttons(&self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let listings = self.draft.listings();
        let has_errors = self.plans(bench).iter().any(|(_, plan)| plan.result.has_errors())
            || listings.iter().any(|each| each.program.fault.is_some());
        let is_allowed = self.overrides || !has_errors;
        widgets::button_row(ui, |ui| {
            let label = if listings.len() > 1 {
                format!("Write {} programs…", listings.len())
            } else {
                "Write the program…".to_owned()
            };
            let button = ui.add_enabled_ui(is_allowed && !listings.is_empty(), |ui| {
                widgets::primary_button(ui, Some(Icon::Export), &label)
            });
            if button.inner.clicked()
                && let Some(plans) = bench.all_plans()
            {
                let delivery = Delivery {
                    job: bench.snapshot(),
                    revision: bench.revision(),
                    plans,
                    plates: self.choice.plates(),
                    options: self.options(),
                };
                let earlier = bench
                    .job()
                    .plates
                    .iter()
                    .find_map(|plate| plate.posting.as_ref()?.file.parent().filter(|folder| folder.is_dir()));
                let request = FileRequest::folder("Choose a folder for the programs").starting_in(earlier);
                bench.choose_file(request, |bench, folder| delivery.deliver(bench, folder));
            }
            Flow::close_if(ui.button("Cancel").clicked() || button.inner.clicked())
        })
    }
}
