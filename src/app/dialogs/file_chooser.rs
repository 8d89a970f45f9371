//! Asks for a file with the desktop's own chooser, or with ours where the desktop has none.

use super::Question;
use super::file_browser::FileBrowser;
use crate::app::wording;
use crate::app::workbench::{BackgroundTask, Dialog, Flow, Workbench};
use crate::files::{as_file_name, has_extension};
use egui::Ui;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// With no chooser on the desktop, rfd answers like Cancel, only sooner than a person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(500);

pub(super) type Chosen = Box<dyn FnOnce(&mut Workbench, Vec<PathBuf>)>;

#[derive(Clone, Debug)]
pub(crate) struct FileRequest {
    pub(super) title: String,
    pub(super) purpose: Purpose,
    kind: &'static str,
    extensions: Vec<&'static str>,
    pub(super) folder: Option<PathBuf>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Open,
    OpenMany,
    Save { name: String },
    Folder,
}

impl FileRequest {
    fn new(title: &str, purpose: Purpose, kind: &'static str, extensions: &[&'static str]) -> Self {
        Self { title: title.to_owned(), purpose, kind, extensions: extensions.to_vec(), folder: None }
    }

    /// `kind` names the files, and `extensions` are in lower case without the dot.
    pub(crate) fn open(title: &str, kind: &'static str, extensions: &[&'static str]) -> Self {
        Self::new(title, Purpose::Open, kind, extensions)
    }

    /// Suggests `name` as far as a file may have it, adds the first extension where none of them is typed, and asks before replacing a file.
    pub(crate) fn save(title: &str, kind: &'static str, extensions: &[&'static str], name: &str) -> Self {
        Self::new(title, Purpose::Save { name: as_file_name(name) }, kind, extensions)
    }

    /// The folder that is typed may not exist yet.
    pub(crate) fn folder(title: &str) -> Self {
        Self::new(title, Purpose::Folder, "", &[])
    }

    /// Starts here, and not in the folder that was last used.
    pub(crate) fn starting_in(self, folder: Option<&Path>) -> Self {
        Self { folder: folder.map(Path::to_owned), ..self }
    }

    pub(super) fn accepts(&self, path: &Path) -> bool {
        self.extensions.iter().any(|extension| has_extension(path, extension))
    }

    fn ask_desktop(self) -> Option<Vec<PathBuf>> {
        let mut chooser = rfd::FileDialog::new().set_title(&self.title);
        if !self.extensions.is_empty() {
            // Only Linux's choosers mind the case, and the others would show each extension twice.
            let capitals = self.extensions.iter().filter(|_| cfg!(target_os = "linux")).map(|end| end.to_uppercase());
            let extensions: Vec<_> = self.extensions.iter().map(|&end| end.to_owned()).chain(capitals).collect();
            chooser = chooser.add_filter(self.kind, &extensions);
        }
        if let Some(folder) = &self.folder {
            chooser = chooser.set_directory(folder);
        }
        match self.purpose {
            Purpose::Open => chooser.pick_file().map(|path| vec![path]),
            Purpose::OpenMany => chooser.pick_files(),
            Purpose::Save { name } => chooser.set_file_name(name).save_file().map(|path| vec![path]),
            Purpose::Folder => chooser.pick_folder().map(|path| vec![path]),
        }
    }

    /// Hands the paths on. `has_agreed` says that the chooser has asked about replacing the file as it was typed.
    pub(super) fn deliver(&self, bench: &mut Workbench, mut paths: Vec<PathBuf>, mut has_agreed: bool, then: Chosen) {
        let Some(path) = paths.first_mut() else { return };
        let folder = if self.purpose == Purpose::Folder { Some(path.as_path()) } else { path.parent() };
        bench.settings.last_folder = folder.filter(|folder| folder.to_str().is_some()).map(Path::to_owned);
        let is_saving = matches!(self.purpose, Purpose::Save { .. });
        if let Some(extension) = self.extensions.first().filter(|_| is_saving && !self.accepts(path)) {
            path.add_extension(extension);
            has_agreed = false;
        }
        if is_saving && !has_agreed && path.exists() {
            let question = Question::new("Replace the file?", format!("{} already exists.", wording::file_name(path)));
            bench.open_dialog(question.answer("Replace", |bench| then(bench, paths)));
        } else {
            then(bench, paths);
        }
    }
}

impl Workbench {
    /// Asks for one file or folder. `then` does not run if the user cancels.
    pub(crate) fn choose_file(&mut self, request: FileRequest, then: impl FnOnce(&mut Self, PathBuf) + 'static) {
        self.choose(request, Box::new(|bench, mut paths| then(bench, paths.swap_remove(0))));
    }

    /// Asks for one or more files to open.
    pub(crate) fn choose_files(&mut self, request: FileRequest, then: impl FnOnce(&mut Self, Vec<PathBuf>) + 'static) {
        self.choose(FileRequest { purpose: Purpose::OpenMany, ..request }, Box::new(then));
    }

    fn choose(&mut self, mut request: FileRequest, then: Chosen) {
        request.folder = request.folder.or_else(|| self.settings.last_folder.clone());
        if !self.has_system_chooser {
            return self.open_dialog(FileBrowser::new(request, then));
        }
        let asked = request.clone();
        let task = BackgroundTask::start(&self.context, |_| {
            let started = Instant::now();
            (asked.ask_desktop(), started.elapsed())
        });
        self.open_dialog(DesktopChooser { request, task, then: Some(then) });
    }
}

/// Holds the window while the desktop's chooser is open.
struct DesktopChooser {
    request: FileRequest,
    task: BackgroundTask<(Option<Vec<PathBuf>>, Duration)>,
    then: Option<Chosen>,
}

impl Dialog for DesktopChooser {
    fn title(&self) -> String {
        self.request.title.clone()
    }

    fn show(&mut self, ui: &mut Ui, bench: &mut Workbench) -> Flow {
        ui.label("Choose in the window that your desktop has opened.");
        let wants_own = crate::app::widgets::button_row(ui, |ui| ui.button("Type a path instead").clicked());
        let outcome = self.task.poll();
        let Some(then) = self.then.take_if(|_| wants_own || outcome.is_some()) else { return Flow::Stay };
        match outcome {
            Some(Ok((Some(paths), _))) => self.request.deliver(bench, paths, true, then),
            Some(Ok((None, waited))) if waited > QUICKEST_CANCEL => {}
            _ => {
                // Unless the user asked for ours, the desktop has shown that it has none.
                bench.has_system_chooser = wants_own;
                bench.open_dialog(FileBrowser::new(self.request.clone(), then));
            }
        }
        Flow::Close
    }
}
