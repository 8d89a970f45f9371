//! The parameter sets of the job's machine as one table, by material and thickness.

use super::FileRequest;
use crate::app::panels::cutting::forget_listings;
use crate::app::theme::CONTROL_HEIGHT;
use crate::app::widgets::{self, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Workbench};
use crate::files::set_table;
use crate::job::{CuttingParameters, Job, Units, counted};
use egui::{Label, Response, RichText, ScrollArea, Ui};

const COLUMNS: [(&str, f32); 9] = [
    ("Material", 120.0),
    ("Thickness", 72.0),
    ("Kerf", 84.0),
    ("Spacing", 88.0),
    ("Feed per minute", 104.0),
    ("Power", 68.0),
    ("Pierce", 68.0),
    ("Cut library", 130.0),
    ("Set", 170.0),
];

struct SetTable {
    sets: Vec<CuttingParameters>,
    search: String,
}

pub(crate) fn open(bench: &mut Workbench) {
    let sets = bench.library().shop().set_table(&bench.job().machine, bench.units());
    bench.open_dialog(SetTable { sets, search: String::new() });
}

impl Dialog for SetTable {
    fn title(&self) -> String {
        "Parameter sets".to_owned()
    }

    fn width(&self) -> f32 {
        1000.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let units = bench.units();
        widgets::hint(
            ui,
            format!(
                "For the machine {}. A changed row is kept as your own set, for this job and later ones.",
                bench.job().machine.name
            ),
        );
        ui.add(egui::TextEdit::singleline(&mut self.search).hint_text("Find a material or a thickness"))
            .accessible_name("Find a set");
        let search = self.search.to_lowercase();
        let words = |set: &CuttingParameters| {
            format!("{} {} {}", set.material, set.given_thickness().describe(units), set.id).to_lowercase()
        };
        let found = Vec::from_iter(
            (0..self.sets.len())
                .filter(|&index| search.split_whitespace().all(|word| words(&self.sets[index]).contains(word))),
        );
        ui.horizontal(|ui| {
            for (column, (title, _)) in COLUMNS.into_iter().enumerate() {
                cell(ui, column, |ui| ui.weak(title));
            }
        });
        let height = (super::room(ui) - 170.0).max(120.0);
        ScrollArea::both().max_height(height).min_scrolled_height(height).auto_shrink(false).show_rows(
            ui,
            CONTROL_HEIGHT,
            found.len(),
            |ui, rows| {
                for &index in &found[rows] {
                    let mut draft = self.sets[index].clone();
                    ui.push_id(index, |ui| ui.horizontal(|ui| row(ui, &mut draft, units)));
                    if draft != self.sets[index] && keep(bench, &self.sets[index], &draft) {
                        self.sets[index] = draft;
                    }
                }
            },
        );
        widgets::button_row(ui, |ui| {
            let is_closed = widgets::primary_button(ui, None, "Close").clicked();
            let is_read = ui.button("Read a spreadsheet…").on_hover_text("A row with a new name adds a set").clicked();
            if is_read {
                read(bench);
            }
            if ui.button("Export as CSV…").clicked() {
                export(bench, self.sets.clone());
            }
            Flow::close_if(is_closed || is_read)
        })
    }
}

fn cell(ui: &mut Ui, column: usize, contents: impl FnOnce(&mut Ui) -> Response) {
    form::cell(ui, COLUMNS[column].1, contents);
}

fn row(ui: &mut Ui, set: &mut CuttingParameters, units: Units) {
    let id = set.id.clone();
    let name = |column: usize| format!("{} of {id}", COLUMNS[column].0);
    cell(ui, 0, |ui| ui.add(Label::new(&set.material).truncate()));
    cell(ui, 1, |ui| ui.label(set.given_thickness().describe(units)));
    cell(ui, 2, |ui| form::length_field(ui, &name(2), &mut set.kerf, units, 0.0..=20.0));
    cell(ui, 3, |ui| form::length_field(ui, &name(3), &mut set.part_spacing, units, 0.0..=1e3));
    cell(ui, 4, |ui| form::length_field(ui, &name(4), &mut set.feed, units, 1.0..=1e7));
    cell(ui, 5, |ui| form::number_field(ui, &name(5), &mut set.power_percent, "%", 0.1..=100.0));
    cell(ui, 6, |ui| form::number_field(ui, &name(6), &mut set.pierce_secs, "s", 0.0..=600.0));
    cell(ui, 7, |ui| form::text_field(ui, &name(7), &mut set.cut_library, ""));
    cell(ui, 8, |ui| ui.add(Label::new(RichText::new(&id).weak()).truncate()));
}

/// Returns whether it was kept.
fn keep(bench: &mut Workbench, old: &CuttingParameters, new: &CuttingParameters) -> bool {
    if let Err(error) = bench.library().keep(new, bench.units()) {
        bench.fail(error);
        return false;
    }
    follow_in_job(bench, &[(old.clone(), new.clone())]);
    true
}

/// The job's copies of the sets take what has changed in them.
fn follow_in_job(bench: &mut Workbench, changes: &[(CuttingParameters, CuttingParameters)]) {
    forget_listings(bench);
    let follow = |job: &mut Job| {
        job.keeping_spacings(|job| {
            for set in job.parameter_sets_mut() {
                if let Some((old, new)) = changes.iter().find(|(old, _)| old.id == set.id) {
                    *set = set.clone().with_changes(old, new);
                }
            }
        })
    };
    follow(&mut bench.settings.new_job);
    bench.edit("Change the parameter sets", follow);
}

fn export(bench: &mut Workbench, sets: Vec<CuttingParameters>) {
    bench.choose_file(
        FileRequest::save("Export the parameter sets", "CSV files", &["csv"], "parameter sets.csv"),
        move |bench, path| match set_table::save(&sets, bench.units(), &path) {
            Ok(()) => bench.inform(format!("Saved {}", wording::file_name(&path))),
            Err(error) => bench.fail(error),
        },
    );
}

fn read(bench: &mut Workbench) {
    bench.choose_file(
        FileRequest::open("Read parameter sets", "Spreadsheets", &["csv", "xlsx", "xls", "ods", "txt"]),
        |bench, path| {
            let library = bench.library();
            let before = library.shop().set_table(&bench.job().machine, bench.units());
            bench.spawn(
                "Reading",
                move |_| library.read_set_table(&path),
                move |bench, read| {
                    match read {
                        Ok(sets) => {
                            bench.inform(format!("Changed or added {}.", counted(sets.len(), "set")));
                            let with_old = |new: CuttingParameters| {
                                Some((before.iter().find(|old| old.id == new.id)?.clone(), new))
                            };
                            follow_in_job(bench, &Vec::from_iter(sets.into_iter().filter_map(with_old)));
                        }
                        Err(error) => bench.fail(error),
                    }
                    open(bench);
                },
            );
        },
    );
}
