//! Asks what the job leaves open, and shows the doubts of imports until they are accepted.

use super::material_menu;
use crate::app::actions::processes;
use crate::app::widgets::{self, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::files;
use crate::geometry::Bounds;
use crate::job::{Job, Material, Metal, Question, QuestionKind, Units, counted};
use egui::{Button, TextWrapMode, Ui};

const READING: &str = "Reading in that unit";

/// Shows nothing while no question is open.
pub(crate) fn notice(ui: &mut Ui, bench: &mut Workbench) {
    let text = match &bench.materials().questions[..] {
        [] => return,
        [only] => format!("{}.", wording::sentence(only.text())),
        several => format!("{} about the parts are open.", counted(several.len(), "question")),
    };
    widgets::notice(ui, Severity::Error, text);
    if ui.button("Answer…").on_hover_text("Their plates are not posted until then").clicked() {
        open(bench);
    }
}

/// Unless no question is open.
pub(crate) fn open(bench: &mut Workbench) {
    if !bench.materials().questions.is_empty() {
        bench.open_dialog(QuestionsDialog);
    }
}

/// One warning of an import, with the button that accepts it.
pub(crate) fn doubt(ui: &mut Ui, bench: &mut Workbench, doubt: &str) {
    widgets::notice(ui, Severity::Warning, format!("{doubt}."));
    if ui.button("It is right").on_hover_text("Accepts this, so that export does not show it again").clicked() {
        bench.edit("Accept a doubt", |job| job.accept_doubt(doubt));
    }
}

/// For this job, and for all later ones.
pub(crate) fn answer_metal(bench: &mut Workbench, name: &Material, metal: Metal) {
    if bench.edit("Say which metal it is", |job| job.answer_metal(name, metal)) {
        bench.remember_metals(vec![name.answered(metal)]);
    }
}

/// It shows the questions that are open at each moment, and closes with the last.
struct QuestionsDialog;

impl Dialog for QuestionsDialog {
    fn title(&self) -> String {
        "Before these parts are cut".to_owned()
    }

    fn width(&self) -> f32 {
        520.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let (job, questions) = (bench.snapshot(), bench.materials().questions.clone());
        for question in &questions {
            ui.push_id(question.text(), |ui| widgets::card(ui, |ui| ask(ui, bench, &job, question)));
        }
        let is_put_off = widgets::button_row(ui, |ui| {
            ui.button("Later").on_hover_text("Their plates are not posted until then").clicked()
        });
        Flow::close_if(is_put_off || bench.materials().questions.is_empty())
    }
}

fn ask(ui: &mut Ui, bench: &mut Workbench, job: &Job, question: &Question) {
    ui.label(format!("{}.", wording::sentence(question.text())));
    match &question.kind {
        QuestionKind::WhichMetal(name) => which_metal(ui, bench, name),
        QuestionKind::WhichMaterial => which_material(ui, bench, job, &question.drawings),
        QuestionKind::WhichThickness(_) => which_thickness(ui, bench, job, &question.drawings),
        QuestionKind::WhichUnit => which_unit(ui, bench, job, &question.drawings),
    }
}

/// A row of buttons that wraps. Returns the answer that was clicked.
fn answers<T>(ui: &mut Ui, choices: impl IntoIterator<Item = (String, T)>) -> Option<T> {
    let mut chosen = None;
    ui.horizontal_wrapped(|ui| {
        for (label, answer) in choices {
            if ui.add(Button::new(label).wrap_mode(TextWrapMode::Extend)).clicked() {
                chosen = Some(answer);
            }
        }
    });
    chosen
}

fn which_metal(ui: &mut Ui, bench: &mut Workbench, name: &Material) {
    let metals = Metal::ALL.map(|metal| (metal.name().to_owned(), Some(metal)));
    match answers(ui, metals.into_iter().chain([("None of these".to_owned(), None)])) {
        Some(Some(metal)) => answer_metal(bench, name, metal),
        Some(None) => {
            for material in bench.materials().in_use.clone().iter().filter(|material| material.has_name_of(name)) {
                processes::use_nearest_set(bench, material);
            }
        }
        None => {}
    }
    widgets::hint(ui, "The answer is remembered for later jobs. With none of these, it gets a set for you to fill in.");
}

fn which_material(ui: &mut Ui, bench: &mut Workbench, job: &Job, drawings: &[usize]) {
    const MOST_OFFERED: usize = 12;
    let own = &job.drawings[drawings[0]].material;
    let mut known = job.named_materials();
    known.extend(
        bench
            .settings
            .materials
            .iter()
            .filter(|usual| !job.named_materials().iter().any(|own| own.is_same(usual)))
            .cloned(),
    );
    let offered = known.into_iter().filter(|material| material.has_name() && material.serves(own));
    let chosen = answers(ui, offered.take(MOST_OFFERED).map(|material| (material.describe(job.units), material)));
    let other = material_menu::show(&ui.button("Another…"), bench);
    if let Some(material) = chosen.or(other.map(|pick| pick.for_material(&Material::default()))) {
        bench.edit("Give the material", |job| job.complete_materials(drawings, &material));
    }
    hint_at_table(ui, drawings);
}

fn which_thickness(ui: &mut Ui, bench: &mut Workbench, job: &Job, drawings: &[usize]) {
    let own = &job.drawings[drawings[0]].material;
    let alike = job.named_materials().into_iter().filter(|material| material.serves(own));
    let sizes = alike.filter_map(|material| material.given_thickness());
    let mut thickness = answers(ui, sizes.map(|size| (size.describe(job.units), size)));
    form::thickness(ui, "Their thickness", &mut thickness, job.units, "such as 3 mm, 1/4\" or 10 ga");
    if thickness.is_some() {
        bench.edit("Give the thickness", |job| {
            job.complete_materials(drawings, &Material::default().with_thickness(thickness))
        });
    }
    hint_at_table(ui, drawings);
}

fn hint_at_table(ui: &mut Ui, drawings: &[usize]) {
    if drawings.len() > 1 {
        widgets::hint(ui, "This is for all of them. If they differ, choose Later, and set each in the Parts tab.");
    }
}

fn which_unit(ui: &mut Ui, bench: &mut Workbench, job: &Job, drawings: &[usize]) {
    const MOST_ROWS: usize = 8;
    ui.add_enabled_ui(!bench.is_running(READING), |ui| {
        for &drawing in drawings.iter().take(MOST_ROWS) {
            let size = job.drawings[drawing].region.bounds();
            let in_inches = Bounds::of([size.min, size.max].map(|corner| corner * Units::Inches.millimetres()));
            let choices = [(Units::Inches, in_inches), (Units::Millimetres, size)];
            form::row(ui, &job.drawings[drawing].name, |ui| {
                if let Some(units) = answers(ui, choices.map(|(units, size)| (units.format_size(size), units))) {
                    answer_unit(bench, vec![drawing], units);
                }
                ui.response()
            });
        }
        let for_all = [("All are in inches", Units::Inches), ("All are in millimetres", Units::Millimetres)];
        if drawings.len() > 1
            && let Some(units) = answers(ui, for_all.map(|(label, units)| (label.to_owned(), units)))
        {
            answer_unit(bench, drawings.to_vec(), units);
        }
    });
}

fn answer_unit(bench: &mut Workbench, drawings: Vec<usize>, units: Units) {
    bench.abandon_nesting();
    let (mut job, asked_at) = (Job::clone(bench.job()), bench.revision());
    let read = move |_: &_| files::answer_unit(&mut job, &drawings, units).map(|_| job);
    bench.spawn(READING, read, move |bench, read| match read {
        _ if bench.revision() != asked_at => bench.warn("The job changed meanwhile, so nothing was read."),
        Ok(answered) => _ = bench.edit("Give the unit", |job| *job = answered),
        Err(error) => bench.fail(format!("Could not read {error}")),
    });
}
