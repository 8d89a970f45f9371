//! What a file chooser is asked for.

use super::Question;
use crate::app::wording;
use crate::app::workbench::Workbench;
use crate::files::{as_file_name, has_extension};
use std::path::{Path, PathBuf};

pub(super) type Chosen = Box<dyn FnOnce(&mut Workbench, Vec<PathBuf>)>;

#[derive(Clone, Debug)]
pub(crate) struct FileRequest {
    pub(super) title: String,
    pub(super) purpose: Purpose,
    pub(super) kind: &'static str,
    pub(super) extensions: Vec<&'static str>,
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

    /// Suggests `name` as far as a file may have it, adds the first extension where none of them is typed, and asks
    /// before replacing a file.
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

    pub(super) fn ask_desktop(self) -> Option<Vec<PathBuf>> {
        let mut chooser = rfd::FileDialog::new().set_title(&self.title);
        if !self.extensions.is_empty() {
            let mut extensions = Vec::from_iter(self.extensions.iter().map(|&end| end.to_owned()));
            // Only Linux's choosers mind the case, and the others would show each extension twice.
            if cfg!(target_os = "linux") {
                extensions.extend(self.extensions.iter().map(|end| end.to_uppercase()));
            }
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
        if let Some(extension) = self.extensions.first()
            && is_saving
            && !self.accepts(path)
        {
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
