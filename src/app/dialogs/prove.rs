//! The three steps by which a shop comes to trust its post: compare, cut a test plate, and say so.

use super::{FileRequest, program};
use crate::app::panels::cutting;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{BackgroundTask, Dialog, Flow, Severity, Workbench, Written};
use crate::files::presets::Preset;
use crate::files::shop_programs;
use crate::job::{CuttingParameters, Dialect, Machine, Material, counted};
use crate::post::{self, Comparison, ShopProgram, TestPlate};
use egui::{Label, RichText, ScrollArea, Ui};
use std::cell::Cell;
use std::path::PathBuf;
use std::rc::Rc;

#[derive(Clone, Copy, Default, PartialEq)]
enum Step {
    #[default]
    Compare,
    Cut,
    Confirm,
}

/// The nearest shipped post, and how the machine's own differs.
type Compared = Result<(Dialect, Comparison), String>;

#[derive(Default)]
struct ProveDialog {
    step: Step,
    /// Filled by the file chooser.
    chosen: Rc<Cell<Option<Vec<PathBuf>>>>,
    programs: Vec<PathBuf>,
    /// What `compared` and `is_proven` are for.
    looked_at: Option<(Machine, CuttingParameters)>,
    task: Option<BackgroundTask<Compared>>,
    compared: Option<Compared>,
    is_proven: bool,
    /// One of the shop's usual materials with its set, while the job has no parts to say what is cut.
    usual: Option<(Material, Machine, Option<CuttingParameters>)>,
    square: Option<f64>,
    hole: Option<f64>,
}

pub(crate) fn open(bench: &mut Workbench) {
    bench.open_dialog(ProveDialog::default());
}

impl Dialog for ProveDialog {
    fn title(&self) -> String {
        "Prove the post".to_owned()
    }

    fn width(&self) -> f32 {
        720.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let mut machine = bench.job().machine.clone();
        ui.columns_const(|[left, right]| {
            cutting::controller_field(left, bench, &mut machine);
            self.material_field(right, bench);
        });
        cutting::adopt(bench, machine);
        let machine = bench.job().machine.clone();
        let set = self.set(bench);
        self.keep_up(bench, &machine, &set);
        widgets::tabs(
            ui,
            &mut self.step,
            &[(Step::Compare, "1. Compare"), (Step::Cut, "2. Cut a test plate"), (Step::Confirm, "3. Confirm")],
        );
        ui.vertical(|ui| {
            ui.set_height((super::room(ui) - 150.0).clamp(200.0, 440.0));
            match self.step {
                Step::Compare => self.compare(ui, bench),
                Step::Cut => self.cut(ui, bench, &machine, set),
                Step::Confirm => self.confirm(ui, bench, &machine),
            }
        });
        widgets::button_row(ui, |ui| Flow::close_if(ui.button("Close").clicked()))
    }
}

impl ProveDialog {
    fn material_field(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        let (job, usual) = (bench.snapshot(), &bench.settings.materials);
        let ([first, ..], []) = (&usual[..], &job.drawings[..]) else { return cutting::material_field(ui, bench) };
        let mut material = self.usual.as_ref().map_or(first, |(material, ..)| material).clone();
        form::choice(ui, "Set for", &mut material, usual.iter().map(|each| (each.clone(), each.describe(job.units))));
        if self.usual.as_ref().is_none_or(|(known, machine, _)| *known != material || *machine != job.machine) {
            let set = bench.library().shop().suiting(&job, &material);
            self.usual = Some((material, job.machine.clone(), set));
        }
    }

    /// The set that the test plate is cut by.
    fn set(&self, bench: &Workbench) -> CuttingParameters {
        let usual = self.usual.as_ref().and_then(|(.., set)| set.as_ref());
        usual.or(bench.job().parameters_for(&bench.material_in_hand())).unwrap_or(&bench.job().cutting).clone()
    }

    fn keep_up(&mut self, bench: &Workbench, machine: &Machine, set: &CuttingParameters) {
        if let Some(programs) = self.chosen.take() {
            (self.programs, self.looked_at) = (programs, None);
        }
        let now = Some((machine.clone(), set.clone()));
        if self.looked_at != now {
            (self.looked_at, self.compared, self.is_proven) = (now, None, bench.library().is_proven(machine));
            let (paths, machine, set) = (self.programs.clone(), machine.clone(), set.clone());
            self.task = (!paths.is_empty())
                .then(|| BackgroundTask::start(&bench.context, move |_| compare(&paths, &machine, &set)));
        }
        if let Some(outcome) = self.task.as_ref().and_then(BackgroundTask::poll) {
            (self.task, self.compared) = (None, Some(outcome.flatten()));
        }
    }

    fn compare(&mut self, ui: &mut Ui, bench: &mut Workbench) {
        widgets::hint(
            ui,
            "Choose programs that run on your machine, best with holes, arcs and marks. A match alone proves nothing.",
        );
        ui.horizontal(|ui| {
            if widgets::button(ui, Icon::Folder, "Choose programs…").clicked() {
                let chosen = Rc::clone(&self.chosen);
                bench.choose_files(program::request("Programs that run on your machine"), move |_, paths| {
                    chosen.set(Some(paths))
                });
            }
            if self.task.is_some() {
                ui.spinner();
            }
            ui.add(
                Label::new(Vec::from_iter(self.programs.iter().map(|path| wording::file_name(path))).join(", "))
                    .truncate(),
            );
        });
        match &self.compared {
            Some(Ok((nearest, comparison))) => {
                offers(ui, bench, nearest, comparison);
                ScrollArea::vertical()
                    .id_salt("differences")
                    .auto_shrink(false)
                    .show(ui, |ui| differences(ui, comparison));
            }
            Some(Err(why)) => drop(widgets::notice(ui, Severity::Error, format!("{why}."))),
            None => {}
        }
    }

    fn cut(&mut self, ui: &mut Ui, bench: &mut Workbench, machine: &Machine, set: CuttingParameters) {
        let units = bench.units();
        let plate = TestPlate::new(machine, &set, units);
        let size = units.format_size(plate.job.plates[0].shape.bounds());
        widgets::hint(
            ui,
            format!("Two small parts on {size}, cut by the set \"{}\", with a dry run and a sheet to fill in.", set.id),
        );
        if widgets::button(ui, Icon::Export, "Write the test plate…").clicked() {
            let plate = TestPlate::new(machine, &set, units);
            bench.choose_file(FileRequest::folder("Choose a folder for the test plate"), |bench, folder| {
                write_test_plate(bench, plate, folder)
            });
        }
        ui.separator();
        ui.set_max_width(380.0);
        form::optional_length(ui, "The square measures", &mut self.square, units, &units.format_length(plate.square));
        form::optional_length(ui, "The hole measures", &mut self.hole, units, &units.format_length(plate.hole));
        let Some((square, hole)) = self.square.zip(self.hole) else { return };
        match plate.kerf(square, hole) {
            Ok(kerf) => {
                let [measured, now] =
                    [kerf, set.kerf].map(|kerf| format!("{} {}", units.format_length(kerf), units.symbol()));
                widgets::notice(
                    ui,
                    Severity::Info,
                    format!("The kerf is {measured}. The set \"{}\" has {now}.", set.id),
                );
                if machine.compensates_kerf() && machine.knows_kerf() {
                    widgets::notice(
                        ui,
                        Severity::Warning,
                        "This control takes the kerf from its own library, so change it there too.",
                    );
                }
                if ui.button("Keep this kerf").on_hover_text("In this job, and in your own set of this name").clicked()
                {
                    let measured = CuttingParameters { kerf, ..set };
                    match &mut self.usual {
                        Some((.., set)) => *set = Some(measured.clone()),
                        None => cutting::adopt(bench, measured.clone()),
                    }
                    keep(bench, &measured);
                    // They were measured against the old kerf.
                    (self.square, self.hole) = (None, None);
                }
            }
            Err(error) => drop(widgets::notice(ui, Severity::Warning, format!("{}.", wording::sentence(error)))),
        }
    }

    fn confirm(&mut self, ui: &mut Ui, bench: &mut Workbench, machine: &Machine) {
        if let Some(notice) = machine.dialect().notice()
            && !self.is_proven
        {
            widgets::notice(ui, Severity::Warning, notice);
        }
        if ui.checkbox(&mut self.is_proven, "This post has cut rightly on our machine").changed()
            && let Err(error) = bench.library().set_proven(machine, self.is_proven)
        {
            self.is_proven ^= true;
            bench.fail(format!("Could not save {error}"));
        }
        widgets::hint(
            ui,
            "Exports then show no notice. A change to the post, or to the machine's blocks or post settings, brings it back.",
        );
    }
}

fn compare(paths: &[PathBuf], machine: &Machine, set: &CuttingParameters) -> Compared {
    let programs: Result<Vec<ShopProgram>, _> = paths.iter().map(|path| shop_programs::load(path)).collect();
    let programs = programs.map_err(|error| error.to_string())?;
    let comparison = Comparison::of(&programs, machine, set).map_err(|error| error.to_string())?;
    Ok((post::nearest_machine(&programs).dialect().clone(), comparison))
}

fn offers(ui: &mut Ui, bench: &mut Workbench, nearest: &Dialect, comparison: &Comparison) {
    let mut machine = bench.job().machine.clone();
    ui.horizontal_wrapped(|ui| {
        ui.label(format!(
            "The nearest shipped post is {}. Yours has {}.",
            nearest.label(),
            counted(comparison.differences.len(), "difference")
        ));
        if nearest.controller != machine.controller {
            if ui.button(format!("Use {}", nearest.label())).clicked() {
                machine.choose_dialect(nearest.clone());
            }
        } else if comparison.has_certain_changes() && ui.button("Use a copy with the certain changes").clicked() {
            let library = bench.library();
            let is_free = |name: &String| library.path::<Dialect>(name).map_or(true, |path| !path.exists());
            let name = (1..).map(|number| format!("{}-ours-{number}", nearest.name)).find(is_free).unwrap_or_default();
            let copy = comparison.copy.renamed(&name);
            keep(bench, &copy);
            machine.choose_dialect(copy);
            // Or choosing this machine again would bring the shipped post back.
            keep(bench, &machine);
        }
    });
    cutting::adopt(bench, machine);
}

fn differences(ui: &mut Ui, comparison: &Comparison) {
    for difference in &comparison.differences {
        widgets::card(ui, |ui| {
            ui.label(format!(
                "{}{}",
                difference.what,
                if difference.is_certain { " A copy can have this." } else { "" }
            ));
            ui.columns_const(|[left, right]| {
                for (ui, title, text) in [(left, "The post", &difference.ours), (right, "Yours", &difference.theirs)] {
                    ui.horizontal_top(|ui| {
                        ui.weak(title);
                        ui.add(Label::new(RichText::new(if text.is_empty() { "-" } else { text }).monospace()).wrap());
                    });
                }
            });
        });
    }
}

fn keep(bench: &mut Workbench, preset: &impl Preset) {
    match bench.library().keep(preset, bench.units()) {
        Ok(_) => bench.inform(format!("Saved \"{}\" as your own.", preset.name())),
        Err(error) => bench.fail(format!("Could not save {error}")),
    }
    cutting::forget_listings(bench);
}

fn write_test_plate(bench: &mut Workbench, plate: TestPlate, folder: PathBuf) {
    let target = folder.clone();
    bench.spawn(
        "Writing the test plate",
        move |_| shop_programs::save_test_plate(&plate, &target),
        |bench, written| match written {
            Ok(mut paths) => {
                let text = format!("Wrote {} of the test plate.", counted(paths.len(), "file"));
                bench.inform_of_files(text, Written { folder, report: paths.pop() }, []);
            }
            Err(error) => bench.fail(format!("Could not write {error}")),
        },
    );
}
