//! Previews the programs, shows what the checks found, and writes the files.

mod choice;
mod listing;
mod saving;

use super::FileRequest;
use crate::app::panels::cutting;
use crate::app::theme::Palette;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{BackgroundTask, Dialog, Flow, Look, Plan, Severity, Workbench};
use crate::cutting::{self as planning, CutKind, FindingGroup};

use crate::geometry::Bounds;
use crate::job::{counted, name_plates};
use crate::post::{self, PostError, PostOptions, Restart};
use choice::PlateChoice;
use egui::{Label, ScrollArea, Sense, Ui};
pub(crate) use listing::program_line;
use listing::{Listing, listings};
use saving::Delivery;
use std::sync::Arc;

/// The plate round a finding that is brought into view.
const FINDING_SURROUNDINGS: f64 = 25.0;
const SETTINGS_WIDTH: f32 = 340.0;
const PLATES_WIDTH: f32 = 220.0;

struct GcodeDialog {
    choice: PlateChoice,
    /// A job of one uncut plate has nothing to choose from.
    lists_plates: bool,
    /// The plate whose program is shown.
    plate: usize,
    /// The position in that plate's order of the part to restart from.
    restart: Option<usize>,
    /// How many of that part's group cuts are made already.
    skipped_cuts: usize,
    overrides: bool,
    /// The revision, the plates and the options that `draft` is for. Anything else is stale, and is made again.
    asked: Option<(u64, Vec<usize>, PostOptions)>,
    draft: Draft,
}

enum Draft {
    Waiting,
    Writing(BackgroundTask<Result<Vec<Listing>, PostError>>),
    Ready(Vec<Listing>),
    Refused(String),
    NoPlates,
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
        restart: None,
        skipped_cuts: 0,
        overrides: false,
        asked: None,
        draft: Draft::Waiting,
    };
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
                    ui.add_enabled_ui(self.restart.is_none(), |ui| self.choice.show(ui, bench, height));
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
                        flow = self.findings(ui, bench);
                    });
            });
            ui.add_space(8.0);
            ui.vertical(|ui| self.preview(ui, height));
        });
        if self.buttons(ui, bench) == Flow::Close { Flow::Close } else { flow }
    }
}

impl GcodeDialog {
    fn options(&self) -> PostOptions {
        let restart = self.restart.map(|position| Restart { plate: self.plate, position });
        PostOptions { restart, skipped_cuts: self.skipped_cuts, once: self.choice.once, ..PostOptions::default() }
    }

    /// The plans that will be posted, as far as they are made, each with the identical plates that it is for.
    fn plans<'a>(&self, bench: &'a Workbench) -> impl Iterator<Item = (Vec<usize>, &'a Arc<Plan>)> + use<'a> {
        let sets = if self.restart.is_some() { vec![vec![self.plate]] } else { self.choice.programs(bench, true) };
        sets.into_iter().filter_map(|plates| bench.plan(plates[0]).map(|plan| (plates, plan)))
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
        if form::wide_row(ui, "Program", |ui| form::choice_field(ui, "Program", &mut self.plate, names)).changed() {
            self.restart = None;
        }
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
        if let Some(plan) = bench.plan(self.plate).filter(|_| has_program) {
            let material = &plan.result.material;
            let set = job.parameters_for(material).map_or("no parameter set", |set| &set.id);
            widgets::figure(ui, &wording::material(material, job.units), set);
            widgets::figure(ui, "Time for this plate", wording::clock(plan.estimate.total_secs()));
            self.restart_fields(ui, plan, bench);
        }
        for material in bench.materials().without_a_set.clone() {
            if self.choice.plates().iter().any(|&plate| job.material_of(&job.plates[plate]).is_same(&material)) {
                cutting::missing_set(ui, bench, &material);
            }
        }
        if let Some(notice) = job.machine.dialect().notice() {
            widgets::notice(ui, Severity::Warning, notice);
        }
        if let Some(shortfall) = post::shortfall(&job) {
            widgets::notice(ui, Severity::Warning, wording::sentence(shortfall));
        }
    }

    fn restart_fields(&mut self, ui: &mut Ui, plan: &Plan, bench: &Workbench) {
        let parts = &plan.result.parts;
        let mut is_restart = self.restart.is_some();
        ui.checkbox(&mut is_restart, "Restart this plate from a part").on_hover_text(
            "Writes only the rest of a plate that was stopped half cut. Keep the settings that it was cut with.",
        );
        let is_selected =
            |part: &planning::PartResult| bench.plate_index() == self.plate && bench.selection.contains(&part.part);
        let position = self.restart.or_else(|| parts.iter().position(is_selected)).unwrap_or(0);
        self.restart = (is_restart && position < parts.len()).then_some(position);
        let Some(position) = &mut self.restart else { return self.skipped_cuts = 0 };
        let mut number = *position + 1;
        if form::integer(ui, "From part number", &mut number, 1..=parts.len()).changed() {
            (*position, self.skipped_cuts) = (number - 1, 0);
        }
        let part = &parts[*position];
        let group_cuts = part.cuts.iter().filter(|cut| cut.kind == CutKind::Group).count();
        let mut cut = (self.skipped_cuts + 1).min(group_cuts.max(1));
        if group_cuts > 1 {
            form::integer(ui, "From cut number", &mut cut, 1..=group_cuts)
                .on_hover_text("Within a group: the number in this part's CUT comments");
        }
        self.skipped_cuts = cut - 1;
        let name = &plan.job.drawings[plan.plate().parts[part.part].drawing].name;
        let start = match self.skipped_cuts {
            _ if part.cuts.is_empty() => {
                format!("\"{name}\" has no cuts of its own, so the program begins with the next part's.")
            }
            0 => format!("\"{name}\" is cut from its beginning."),
            _ => format!("The group of \"{name}\" is cut from cut {cut} of {group_cuts}."),
        };
        widgets::hint(ui, format!("{start} The rapids keep clear of what was cut before."));
        if let Draft::Ready(listings) = &self.draft
            && let Some(warning) = listings.first().and_then(|listing| listing.warning)
        {
            widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(warning)));
        }
    }

    /// Writes the programs on another thread, once the plans for the job as it is now are there.
    fn keep_fresh(&mut self, bench: &Workbench) {
        let wanted = Some((bench.revision(), self.choice.plates(), self.options()));
        if self.asked != wanted {
            (self.asked, self.draft, self.overrides) = (wanted, Draft::Waiting, false);
        }
        match &self.draft {
            Draft::Waiting if self.choice.plates().is_empty() => self.draft = Draft::NoPlates,
            Draft::Waiting => {
                let (job, plates, options) = (bench.snapshot(), self.choice.plates(), self.options());
                if let Some(plans) = all_plans(bench) {
                    self.draft = Draft::Writing(BackgroundTask::start(&bench.context, move |_| {
                        listings(&job, &plans, &plates, options)
                    }));
                } else if let Some(trouble) = bench.planning_trouble().filter(|_| !bench.is_planning()) {
                    self.draft = Draft::Refused(trouble.to_owned());
                }
            }
            Draft::Writing(task) => match task.poll() {
                Some(Ok(Ok(listings))) => self.draft = Draft::Ready(listings),
                Some(Ok(Err(error))) => self.draft = Draft::Refused(wording::sentence(error)),
                Some(Err(why)) => {
                    self.draft = Draft::Refused(format!("Posting failed with an internal error ({why})."))
                }
                None => {}
            },
            Draft::Ready(_) | Draft::Refused(_) | Draft::NoPlates => {}
        }
    }

    fn findings(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        const MOST_SHOWN: usize = 30;
        let plans: Vec<_> = self.plans(bench).map(|(plates, plan)| (plates, Arc::clone(plan))).collect();
        let mut findings: Vec<(&[usize], FindingGroup)> = Vec::new();
        for (plates, plan) in &plans {
            let grave = plan.result.findings.iter().filter(|finding| finding.severity != planning::Severity::Note);
            findings.extend(FindingGroup::of(grave).into_iter().map(|group| (&plates[..], group)));
        }
        findings.sort_by_key(|(_, group)| group.first().severity);
        let of_errors = findings.iter().filter(|(_, group)| group.first().severity == planning::Severity::Error);
        let errors = of_errors.map(|(_, group)| group.places.len()).sum();
        if errors > 0 {
            widgets::notice(ui, Severity::Error, format!("The checks found {}.", counted(errors, "error")));
            ui.checkbox(&mut self.overrides, "Export in spite of the errors, this once");
        } else if matches!(self.draft, Draft::Ready(_)) {
            widgets::notice(ui, Severity::Success, "The checks found no error.");
        }
        let clicked =
            findings.iter().take(MOST_SHOWN).filter(|(plates, finding)| finding_row(ui, plates, finding)).last();
        if findings.len() > MOST_SHOWN {
            widgets::hint(ui, format!("And {} more.", findings.len() - MOST_SHOWN));
        }
        if let Some((plates, finding)) = clicked {
            bench.show_plate(plates[0]);
            bench.show_plan();
            bench.look = Some(Look::At(Bounds::of([finding.first().at]).grown(FINDING_SURROUNDINGS)));
        }
        Flow::close_if(clicked.is_some())
    }

    fn preview(&self, ui: &mut Ui, height: f32) {
        widgets::card(ui, |ui| {
            ui.set_height(height - 22.0);
            match &self.draft {
                Draft::Waiting | Draft::Writing(_) => {
                    drop(ui.horizontal(|ui| (ui.spinner(), ui.weak("Planning and posting…"))))
                }
                Draft::NoPlates => widgets::hint(ui, "No plate is ticked."),
                Draft::Refused(why) => drop(widgets::notice(ui, Severity::Error, why)),
                Draft::Ready(listings) => {
                    match listings.iter().find(|listing| listing.program.plates.contains(&self.plate)) {
                        Some(listing) => listing.show(ui),
                        None => widgets::hint(ui, "This plate has nothing to cut, and gets no program."),
                    }
                }
            }
        });
    }

    fn buttons(&self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let is_allowed = self.overrides || !self.plans(bench).any(|(_, plan)| plan.result.has_errors());
        let listings = if let Draft::Ready(listings) = &self.draft { &listings[..] } else { &[] };
        widgets::button_row(ui, |ui| {
            let label = if listings.len() > 1 {
                format!("Write {} programs…", listings.len())
            } else {
                "Write the program…".to_owned()
            };
            let button = ui.add_enabled_ui(is_allowed && !listings.is_empty(), |ui| {
                widgets::primary_button(ui, Some(Icon::Export), &label)
            });
            if let Some(plans) = button.inner.clicked().then(|| all_plans(bench)).flatten() {
                let programs = listings.iter().map(|listing| listing.program.clone()).collect();
                let delivery = Delivery {
                    job: bench.snapshot(),
                    revision: bench.revision(),
                    plans,
                    programs,
                    is_restart: self.restart.is_some(),
                };
                let request = FileRequest::folder("Choose a folder for the programs");
                bench.choose_file(request, |bench, folder| delivery.deliver(bench, folder));
            }
            Flow::close_if(ui.button("Cancel").clicked() || button.inner.clicked())
        })
    }
}

fn all_plans(bench: &Workbench) -> Option<Vec<Arc<Plan>>> {
    (0..bench.job().plates.len()).map(|plate| bench.plan(plate).cloned()).collect()
}

/// Returns whether it was clicked.
fn finding_row(ui: &mut Ui, plates: &[usize], finding: &FindingGroup) -> bool {
    let (icon, colour) = Severity::from(finding.first().severity).look(Palette::of(ui));
    let row = ui.horizontal_top(|ui| {
        icon.show(ui, colour);
        ui.add(
            Label::new(format!("{}: {}", name_plates(plates), finding.text()))
                .wrap()
                .selectable(false)
                .sense(Sense::click()),
        )
    });
    row.inner.on_hover_cursor(egui::CursorIcon::PointingHand).on_hover_text("Show the place").clicked()
}
