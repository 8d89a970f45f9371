//! Our own file chooser: a list of one folder, and a field for a typed path.

use super::file_request::{Chosen, FileRequest, Purpose};
use crate::app::theme::{CONTROL_HEIGHT, Palette};
use crate::app::widgets::{self, Icon};
use crate::app::wording;
use crate::app::workbench::{BackgroundTask, Dialog, Flow, Severity, Workbench};
use egui::{Atom, Button, Frame, Key, Label, Margin, RichText, ScrollArea, TextEdit, Ui, vec2};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub(super) struct FileBrowser {
    request: FileRequest,
    then: Option<Chosen>,
    folder: PathBuf,
    listing: Listing,
    /// Indices into the listing.
    picked: BTreeSet<usize>,
    typed: String,
    trouble: Option<String>,
    wants_focus: bool,
}

enum Listing {
    Wanted,
    /// A network folder can take long.
    Reading(BackgroundTask<std::io::Result<Vec<Entry>>>),
    Ready(Vec<Entry>),
}

#[derive(Clone)]
struct Entry {
    path: PathBuf,
    is_folder: bool,
}

impl FileBrowser {
    pub(super) fn new(request: FileRequest, then: Chosen) -> Self {
        let folder = request.folder.clone().or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let typed = if let Purpose::Save { name } = &request.purpose { name.clone() } else { String::new() };
        let (listing, picked) = (Listing::Wanted, BTreeSet::new());
        Self { request, then: Some(then), folder, listing, picked, typed, trouble: None, wants_focus: true }
    }

    fn enter(&mut self, folder: PathBuf) {
        (self.folder, self.listing, self.trouble) = (folder, Listing::Wanted, None);
        self.picked.clear();
        if !matches!(self.request.purpose, Purpose::Save { .. }) {
            self.typed.clear();
        }
    }

    fn entries(&self) -> &[Entry] {
        if let Listing::Ready(entries) = &self.listing { entries } else { &[] }
    }

    fn poll_listing(&mut self, ui: &Ui) {
        match &self.listing {
            Listing::Wanted => {
                let (folder, request) = (self.folder.clone(), self.request.clone());
                self.listing = Listing::Reading(BackgroundTask::start(ui.ctx(), move |_| list(&folder, &request)));
            }
            Listing::Reading(task) => {
                let Some(outcome) = task.poll() else { return };
                let entries = outcome.and_then(|listed| listed.map_err(|error| error.to_string()));
                self.trouble = entries.as_ref().err().map(|why| format!("This folder cannot be read: {why}"));
                self.listing = Listing::Ready(entries.unwrap_or_default());
            }
            Listing::Ready(_) => {}
        }
    }

    /// Returns whether a file was double-clicked.
    fn show_entries(&mut self, ui: &mut Ui) -> bool {
        let height = (super::room(ui) - 170.0).clamp(80.0, 300.0);
        let mut clicked = None;
        ui.spacing_mut().item_spacing.y = 0.0;
        let list = ScrollArea::vertical()
            .id_salt(&self.folder)
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false);
        list.show_rows(ui, CONTROL_HEIGHT, self.entries().len(), |ui, rows| {
            for index in rows {
                let entry = &self.entries()[index];
                let icon = if entry.is_folder {
                    Icon::Folder.atom(Some(Palette::of(ui).accent))
                } else {
                    Icon::File.atom(None)
                };
                let row = Button::selectable(
                    self.picked.contains(&index),
                    (icon, wording::file_name(&entry.path), Atom::grow()),
                );
                let response = ui.add(row.truncate().min_size(vec2(ui.available_width(), CONTROL_HEIGHT)));
                if response.clicked() {
                    clicked = Some((index, entry.clone(), response.double_clicked()));
                }
            }
        });
        let Some((index, entry, is_double)) = clicked else { return false };
        // A folder opens on the first click, and the second must not act on what is in it.
        if is_double && self.picked.is_empty() {
            return false;
        }
        if entry.is_folder {
            self.enter(entry.path);
            return false;
        }
        let was_picked = self.picked.contains(&index);
        self.pick(index, ui.input(|input| input.modifiers));
        is_double && was_picked
    }

    fn pick(&mut self, index: usize, modifiers: egui::Modifiers) {
        let is_many = self.request.purpose == Purpose::OpenMany;
        match self.picked.first().copied() {
            Some(first) if is_many && modifiers.shift => self.picked.extend(first.min(index)..=first.max(index)),
            _ if is_many && modifiers.command => self.picked = &self.picked ^ &BTreeSet::from([index]),
            _ => self.picked = BTreeSet::from([index]),
        }
        let names: Vec<_> = self.picked.iter().map(|&index| wording::file_name(&self.entries()[index].path)).collect();
        (self.typed, self.trouble) = (names.join(", "), None);
    }

    /// Returns whether Enter was pressed.
    fn show_path_field(&mut self, ui: &mut Ui) -> bool {
        let hint = if self.request.purpose == Purpose::Folder {
            "This folder, or type another"
        } else {
            "Type a name or a whole path"
        };
        let field = TextEdit::singleline(&mut self.typed).hint_text(hint).margin(Margin::symmetric(8, 5));
        let response = ui.add(field.desired_width(f32::INFINITY)).accessible_name("Path");
        if response.changed() {
            self.picked.clear();
        }
        if self.wants_focus && !ui.is_sizing_pass() && !response.has_focus() {
            response.request_focus();
            widgets::select_all(ui, response.id, &self.typed);
        } else if !ui.is_sizing_pass() {
            self.wants_focus = false;
        }
        response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
    }

    /// What the user has settled on. A typed folder is entered instead.
    fn chosen(&mut self) -> Option<Vec<PathBuf>> {
        if !self.picked.is_empty() {
            return Some(self.picked.iter().map(|&index| self.entries()[index].path.clone()).collect());
        }
        let path = resolve(&self.folder, &self.typed);
        self.wants_focus = true;
        match self.request.purpose {
            Purpose::Folder => return Some(vec![path]),
            _ if self.typed.trim().is_empty() => self.trouble = Some("Click a file, or type its name.".to_owned()),
            _ if path.is_dir() => {
                self.typed.clear();
                self.enter(path);
            }
            Purpose::Save { .. } if path.parent().is_some_and(Path::is_dir) => return Some(vec![path]),
            Purpose::Save { .. } => self.trouble = Some(format!("There is no folder for {}.", path.display())),
            _ if path.exists() => return Some(vec![path]),
            _ => self.trouble = Some(format!("There is no file {}.", path.display())),
        }
        None
    }
}

impl Dialog for FileBrowser {
    fn title(&self) -> String {
        self.request.title.clone()
    }

    fn width(&self) -> f32 {
        560.0
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        self.poll_listing(ui);
        ui.horizontal(|ui| {
            if widgets::icon_button(ui, Icon::Up, "Parent folder").clicked()
                && let Some(parent) = self.folder.parent()
            {
                self.enter(parent.to_owned());
            }
            ui.add(Label::new(RichText::new(self.folder.display().to_string()).weak()).truncate());
        });
        let palette = Palette::of(ui);
        let well = Frame::new().fill(palette.field).stroke((1.0, palette.border)).corner_radius(6).inner_margin(4);
        let mut is_settled = well.show(ui, |ui| self.show_entries(ui)).inner;
        is_settled |= self.show_path_field(ui);
        if let Some(trouble) = &self.trouble {
            widgets::notice(ui, Severity::Error, trouble);
        }
        let action = match self.request.purpose {
            Purpose::Open | Purpose::OpenMany => "Open",
            Purpose::Save { .. } => "Save",
            Purpose::Folder => "Choose",
        };
        let is_cancelled = widgets::button_row(ui, |ui| {
            is_settled |= widgets::primary_button(ui, None, action).clicked();
            ui.button("Cancel").clicked()
        });
        if let Some(paths) = is_settled.then(|| self.chosen()).flatten()
            && let Some(then) = self.then.take()
        {
            self.request.deliver(bench, paths, false, then);
            return Flow::Close;
        }
        Flow::close_if(is_cancelled)
    }
}

/// Folders first, then the files that are asked for, without hidden ones.
fn list(folder: &Path, request: &FileRequest) -> std::io::Result<Vec<Entry>> {
    let paths = std::fs::read_dir(folder)?.flatten().map(|entry| entry.path());
    let mut entries: Vec<Entry> = paths
        .filter(|path| !wording::file_name(path).starts_with('.'))
        .map(|path| Entry { is_folder: path.is_dir(), path })
        .filter(|entry| entry.is_folder || request.accepts(&entry.path))
        .collect();
    entries.sort_by_cached_key(|entry| (!entry.is_folder, wording::file_name(&entry.path).to_lowercase()));
    Ok(entries)
}

/// A typed path may be in quotes, as Windows copies it, or start from the home folder.
fn resolve(folder: &Path, typed: &str) -> PathBuf {
    let typed = Path::new(typed.trim().trim_matches('"'));
    match (typed.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => folder.join(typed),
    }
}
