//! What a shop says once: its machine, units, plates and materials.

use super::FileRequest;
use crate::app::settings::Settings;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Workbench};
use crate::files::set_up::{self, SetUp};
use crate::files::{FileError, versioned};
use crate::job::{Job, Machine, Material, Stock, StockShape, Units};
use egui::Ui;

struct SetUpDialog {
    machines: Vec<Machine>,
    machine: Machine,
    units: Units,
    /// Each with whether the shop has it.
    plates: Vec<(Stock, bool)>,
    materials: Vec<Material>,
}

/// Skipping counts as an answer.
pub(crate) fn ask_at_first_start(bench: &mut Workbench) {
    if !bench.settings.is_set_up && bench.settings_folder.is_some() && bench.dialogs.is_empty() {
        open(bench);
    }
}

pub(crate) fn open(bench: &mut Workbench) {
    bench.settings.is_set_up = true;
    let Job { machine, units, stock, .. } = bench.settings.new_job.clone();
    let mut machines = bench.library().list::<Machine>().presets;
    machines.retain(|known| known.name != machine.name);
    machines.insert(0, machine.clone());
    let materials = bench.settings.materials.clone();
    bench.open_dialog(SetUpDialog { machines, machine, units, plates: plate_choices(units, stock), materials });
}

fn plate_choices(units: Units, own: Vec<Stock>) -> Vec<(Stock, bool)> {
    let is_listed = |usual: &Stock| {
        own.iter().any(|known| known.region(0.0).bounds().max.distance(usual.region(0.0).bounds().max) < 0.1)
    };
    let others = Vec::from_iter(units.usual_plates().into_iter().filter(|usual| !is_listed(usual)));
    own.into_iter().map(|stock| (stock, true)).chain(others.into_iter().map(|stock| (stock, false))).collect()
}

impl Dialog for SetUpDialog {
    fn title(&self) -> String {
        "Set up your shop".to_owned()
    }

    fn width(&self) -> f32 {
        480.0
    }

    fn outlasts_job(&self) -> bool {
        true
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        widgets::hint(ui, "Each new job starts with these. File > Set up the shop changes them later.");
        let units = self.units;
        let machines =
            self.machines.iter().map(|own| (own.clone(), format!("{} ({})", own.name, own.dialect().label())));
        if form::choice(ui, "Machine", &mut self.machine, machines).changed() {
            self.units = self.machine.post().units.unwrap_or(units);
        }
        form::choice(ui, "Units", &mut self.units, [(Units::Millimetres, "Millimetres"), (Units::Inches, "Inches")]);
        if self.units != units {
            let mut fresh = Job::default();
            fresh.change_units(self.units);
            self.plates = plate_choices(self.units, fresh.stock);
        }
        widgets::heading(ui, "Usual plates");
        ui.horizontal_wrapped(|ui| {
            for (stock, is_used) in &mut self.plates {
                let name = match stock.shape {
                    StockShape::Coil { height } => format!("Coil of {}", self.units.format_length(height)),
                    _ => self.units.format_size(stock.region(0.0).bounds()),
                };
                ui.checkbox(is_used, name);
            }
        });
        self.material_rows(ui);
        ui.separator();
        let mut flow = Flow::Stay;
        ui.horizontal(|ui| {
            ui.weak("For a second computer");
            if ui
                .button("Save the set-up…")
                .on_hover_text("With your parameter sets, machines, posts and prices")
                .clicked()
                && self.apply(bench)
            {
                save(bench);
                flow = Flow::Close;
            }
            if ui.button("Load a set-up…").clicked() {
                load(bench);
                flow = Flow::Close;
            }
        });
        widgets::button_row(ui, |ui| {
            let is_done = widgets::primary_button(ui, None, "Use these").clicked() && self.apply(bench);
            if ui.button("Skip").clicked() || is_done { Flow::Close } else { flow }
        })
    }
}

impl SetUpDialog {
    fn material_rows(&mut self, ui: &mut Ui) {
        widgets::heading(ui, "Usual materials");
        let mut removed = None;
        ui.horizontal_wrapped(|ui| {
            for (index, material) in self.materials.iter().enumerate() {
                if widgets::button(ui, Icon::Close, &material.describe(self.units)).on_hover_text("Remove").clicked() {
                    removed = Some(index);
                }
            }
        });
        if let Some(index) = removed {
            self.materials.remove(index);
        }
        let (mut typed, example) =
            (String::new(), if self.units == Units::Inches { "A36 10 ga, or 5052 1/8 in" } else { "S235 3 mm" });
        let field = form::text(ui, "Add one", &mut typed, example);
        if field.changed() {
            field.request_focus();
            let material = Material::named(&typed);
            if !material.is_unnamed() && !self.materials.iter().any(|known| known.is_same(&material)) {
                self.materials.push(material);
            }
        }
    }

    /// Returns whether it could be done.
    fn apply(&self, bench: &mut Workbench) -> bool {
        let stock = Vec::from_iter(self.plates.iter().filter(|(_, is_used)| *is_used).map(|(stock, _)| stock.clone()));
        if stock.is_empty() {
            bench.warn("Tick at least one plate.");
            return false;
        }
        let mut job = bench.settings.new_job.clone();
        bench.library().shop().set_up(&mut job, self.machine.clone(), self.units);
        (bench.settings.new_job, bench.settings.materials) =
            (Job { stock, needs_materials: !self.materials.is_empty(), ..job }, self.materials.clone());
        begin_with_it(bench);
        true
    }
}

/// A job that has been begun stays as it is.
fn begin_with_it(bench: &mut Workbench) {
    if bench.job().drawings.is_empty() && bench.job().plates.is_empty() {
        bench.replace_job(bench.settings.new_job.clone(), None);
    } else {
        bench.inform("The next new job starts with this set-up.");
    }
}

fn save(bench: &mut Workbench) {
    let request = FileRequest::save(
        "Save the set-up",
        "Set-up files",
        &[set_up::EXTENSION],
        &format!("shop.{}", set_up::EXTENSION),
    );
    bench.choose_file(request, |bench, path| {
        let (library, name) = (bench.library(), wording::file_name(&path));
        let settings = Settings::default().with_set_up_of(bench.settings.clone());
        let write = move |_: &_| {
            let mut set_up = library.set_up()?;
            set_up.files.insert(
                set_up::SETTINGS.to_owned(),
                versioned::to_text(&settings).map_err(|cause| FileError::new(&path, cause))?,
            );
            set_up.save(&path)
        };
        bench.spawn("Saving", write, move |bench, saved| match saved {
            Ok(()) => bench.inform(format!("Saved {name}")),
            Err(error) => bench.fail(error),
        });
    });
}

fn load(bench: &mut Workbench) {
    bench.choose_file(FileRequest::open("Load a set-up", "Set-up files", &[set_up::EXTENSION]), |bench, path| {
        let library = bench.library();
        let read = move |_: &_| -> Result<Option<Settings>, FileError> {
            let mut set_up = SetUp::load(&path)?;
            let settings = set_up.files.remove(set_up::SETTINGS).map(|text| versioned::parse(&text)).transpose();
            let settings = settings.map_err(|cause| FileError::new(&path, cause))?;
            library.take_set_up(&set_up).map(|_| settings)
        };
        bench.spawn("Loading", read, |bench, loaded| match loaded {
            Ok(settings) => {
                if let Some(settings) = settings {
                    bench.settings = bench.settings.clone().with_set_up_of(settings);
                }
                crate::app::panels::cutting::forget_listings(bench);
                begin_with_it(bench);
                bench.inform("The set-up is loaded. A file that it replaced is kept as .old.");
            }
            Err(error) => bench.fail(error),
        });
    });
}
