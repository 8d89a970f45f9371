//! Chooses, saves and copies parameter sets and machines.

use super::InJob;
use crate::app::dialogs::FileRequest;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::files::preset_library::Listing;
use crate::files::presets::{self, Preset};
use crate::job::{Material, Units};
use egui::{Id, Key, RichText, TextEdit, Ui};
use std::sync::Arc;

fn listing_id<T: Preset>() -> Id {
    Id::unique(("presets", T::KIND))
}

/// The files are read once, and again when the list is opened or a preset is saved.
pub(super) fn listing<T: Preset>(bench: &Workbench) -> Arc<Listing<T>> {
    bench.context.data_mut(|data| {
        Arc::clone(data.get_temp_mut_or_insert_with(listing_id::<T>(), || Arc::new(bench.library().list::<T>())))
    })
}

pub(super) fn forget_listing<T: Preset>(bench: &Workbench) {
    bench.context.data_mut(|data| data.remove::<Arc<Listing<T>>>(listing_id::<T>()));
}

pub(super) fn chooser<T: InJob>(ui: &mut Ui, bench: &mut Workbench) {
    let (listing, job, material) = (listing::<T>(bench), bench.snapshot(), bench.material_in_hand());
    let (current, label) = (T::of(&job, &material), wording::sentence(T::KIND));
    form::wide_row(ui, &label, |ui| {
        let list = form::combo(ui, T::KIND, current.map_or("None", T::name)).show_ui(ui, |ui| {
            if let Some(preset) = list(ui, &T::under_headings(&listing, &job, &material), current, job.units) {
                preset.clone().choose(bench, &material);
            }
        });
        if list.response.clicked() {
            forget_listing::<T>(bench);
        }
        list.response.accessible_name(&label)
    });
    if let Some(current) = current {
        let is_saved = listing.named(current.name()) == Some(current) || current.is_as_shipped();
        widgets::hint(ui, current.summary(job.units) + if is_saved { "" } else { ". Changed in this job." });
        ui.horizontal(|ui| buttons(ui, bench, current));
    }
    for error in &listing.unreadable {
        widgets::notice(ui, Severity::Warning, error.to_string());
    }
}

/// Returns the one that was clicked.
fn list<'a, T: InJob>(ui: &mut Ui, presets: &[(&str, &'a T)], current: Option<&T>, units: Units) -> Option<&'a T> {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    ui.spacing_mut().item_spacing.y = 1.0;
    let (mut last_heading, mut clicked) = ("", None);
    for &(heading, preset) in presets {
        if std::mem::replace(&mut last_heading, heading) != heading {
            ui.add_space(4.0);
            ui.label(RichText::new(heading).small().weak());
        }
        let is_current = current.is_some_and(|current| current.name() == preset.name());
        if ui.selectable_label(is_current, preset.name()).on_hover_text(preset.summary(units)).clicked() {
            clicked = Some(preset);
        }
    }
    clicked
}

fn buttons<T: InJob>(ui: &mut Ui, bench: &mut Workbench, current: &T) {
    let tip = format!("Keep this {} for other jobs, under its own name or as a copy.", T::KIND);
    if widgets::button(ui, Icon::Save, "Save as…").on_hover_text(tip).clicked() {
        let (name, preset, material) = (current.name().to_owned(), current.clone(), bench.material_in_hand());
        bench.open_dialog(SaveDialog { name, preset, material, is_made_out: false, is_new: true });
    }
    if widgets::icon_button(ui, Icon::Import, &format!("Open a {} file", T::KIND)).clicked() {
        bench.choose_file(FileRequest::open(&format!("Open a {}", T::KIND), "RON files", &["ron"]), |bench, path| {
            match presets::load::<T>(&path) {
                Ok(preset) => preset.choose(bench, &bench.material_in_hand()),
                Err(error) => bench.fail(error),
            }
        });
    }
    if widgets::icon_button(ui, Icon::Export, &format!("Write this {} to a file", T::KIND)).clicked() {
        let (preset, name) = (current.clone(), format!("{}.ron", current.name()));
        bench.choose_file(
            FileRequest::save(&format!("Write the {}", T::KIND), "RON files", &["ron"], &name),
            move |bench, path| match presets::save(&preset, bench.units(), &path) {
                Ok(()) => bench.inform(format!("Saved {}", wording::file_name(&path))),
                Err(error) => bench.fail(error),
            },
        );
    }
}

struct SaveDialog<T> {
    name: String,
    preset: T,
    material: Material,
    /// Whether the saved set is to say that it is for `material`.
    is_made_out: bool,
    is_new: bool,
}

impl<T: InJob> Dialog for SaveDialog<T> {
    fn title(&self) -> String {
        format!("Save the {}", T::KIND)
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        let field = ui
            .add(TextEdit::singleline(&mut self.name).desired_width(f32::INFINITY))
            .accessible_name("Name to save under");
        if std::mem::take(&mut self.is_new) {
            field.request_focus();
            widgets::select_all(ui, field.id, &self.name);
        }
        let path = bench.library().path::<T>(self.name.trim());
        let replaces = path.as_ref().is_ok_and(|path| path.exists());
        match &path {
            Err(error) => widgets::hint(ui, wording::sentence(&error.cause)),
            Ok(_) if replaces => widgets::hint(ui, "You have one of this name. Another name makes a copy."),
            Ok(path) => widgets::hint(ui, path.display().to_string()),
        }
        if self.preset.made_out_for(&self.material).is_some() {
            let label = format!("Use it for {} in other jobs too", self.material.describe(bench.units()));
            ui.checkbox(&mut self.is_made_out, label);
        }
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        widgets::button_row(ui, |ui| {
            let button = ui.add_enabled_ui(path.is_ok(), |ui| {
                widgets::primary_button(ui, None, if replaces { "Replace" } else { "Keep" })
            });
            let is_saved = (button.inner.clicked() || (is_entered && path.is_ok())) && self.save(bench);
            Flow::close_if(ui.button("Cancel").clicked() || is_saved)
        })
    }
}

impl<T: InJob> SaveDialog<T> {
    fn save(&self, bench: &mut Workbench) -> bool {
        let made_out = if self.is_made_out { self.preset.made_out_for(&self.material) } else { None };
        let preset = made_out.as_ref().unwrap_or(&self.preset).renamed(self.name.trim());
        let saved = bench.library().keep(&preset, bench.units());
        match &saved {
            Ok(_) => {
                forget_listing::<T>(bench);
                bench.inform(format!("Saved the {} \"{}\"", T::KIND, preset.name()));
                bench.edit(T::CHANGE, |job| preset.put(job, &self.material));
            }
            Err(error) => bench.fail(error),
        }
        saved.is_ok()
    }
}
