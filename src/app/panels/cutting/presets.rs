//! Chooses, saves and copies parameter sets and machines.

use super::InJob;
use crate::app::dialogs::FileRequest;
use crate::app::widgets::{self, Icon, form};
use crate::app::wording;
use crate::app::workbench::{Dialog, Flow, Severity, Workbench};
use crate::files::preset_library::{Listing, PresetLibrary};
use crate::files::presets;
use egui::{Id, Key, TextEdit, Ui};
use std::sync::Arc;

fn library(bench: &Workbench) -> PresetLibrary {
    PresetLibrary { folder: bench.settings_folder.clone() }
}

fn listing_id<T: InJob>() -> Id {
    Id::unique(("presets", T::KIND))
}

/// The files are read once, and again when the list is opened or a preset is saved.
fn listing<T: InJob>(bench: &Workbench) -> Arc<Listing<T>> {
    bench.context.data_mut(|data| {
        Arc::clone(data.get_temp_mut_or_insert_with(listing_id::<T>(), || Arc::new(library(bench).list::<T>())))
    })
}

fn forget_listing<T: InJob>(bench: &Workbench) {
    bench.context.data_mut(|data| data.remove::<Arc<Listing<T>>>(listing_id::<T>()));
}

pub(super) fn chooser<T: InJob>(ui: &mut Ui, bench: &mut Workbench) {
    let (listing, current, units) = (listing::<T>(bench), T::of(bench.job()).clone(), bench.units());
    let is_saved = listing.named(current.name()) == Some(&current);
    let label = wording::sentence(T::KIND);
    form::row(ui, &label, |ui| {
        let list = form::combo(ui, T::KIND, current.name()).show_ui(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for preset in &listing.presets {
                if ui.selectable_label(*preset == current, preset.name()).on_hover_text(preset.summary(units)).clicked()
                {
                    choose(bench, preset.clone());
                }
            }
        });
        if list.response.clicked() {
            forget_listing::<T>(bench);
        }
        list.response.accessible_name(&label)
    });
    widgets::hint(ui, current.summary(units) + if is_saved { "" } else { ". Changed in this job." });
    ui.horizontal(|ui| buttons(ui, bench, &current));
    for error in &listing.unreadable {
        widgets::notice(ui, Severity::Warning, error.to_string());
    }
}

fn choose<T: InJob>(bench: &mut Workbench, preset: T) {
    bench.edit(&format!("Choose a {}", T::KIND), |job| preset.put(job));
}

fn buttons<T: InJob>(ui: &mut Ui, bench: &mut Workbench, current: &T) {
    let tip = format!("Keep this {} for other jobs, under its own name or as a copy.", T::KIND);
    if widgets::button(ui, Icon::Save, "Save as…").on_hover_text(tip).clicked() {
        bench.open_dialog(SaveDialog { name: current.name().to_owned(), preset: current.clone(), is_new: true });
    }
    if widgets::icon_button(ui, Icon::Import, &format!("Open a {} file", T::KIND)).clicked() {
        bench.choose_file(FileRequest::open(&format!("Open a {}", T::KIND), "RON files", &["ron"]), |bench, path| {
            match presets::load::<T>(&path) {
                Ok(preset) => choose(bench, preset),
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
        let path = library(bench).path::<T>(self.name.trim());
        let replaces = path.as_ref().is_ok_and(|path| path.exists());
        match &path {
            Err(error) => widgets::hint(ui, wording::sentence(&error.cause)),
            Ok(_) if replaces => widgets::hint(ui, "You have one of this name. Another name makes a copy."),
            Ok(path) => widgets::hint(ui, path.display().to_string()),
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
        let preset = self.preset.renamed(self.name.trim());
        let saved = library(bench).keep(&preset, bench.units());
        match &saved {
            Ok(_) => {
                forget_listing::<T>(bench);
                bench.inform(format!("Saved the {} \"{}\"", T::KIND, preset.name()));
                choose(bench, preset);
            }
            Err(error) => bench.fail(error),
        }
        saved.is_ok()
    }
}
