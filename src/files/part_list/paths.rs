//! Finds the drawings that a list names, though it was written on another computer.

use crate::files::extensions::DRAWING_EXTENSIONS;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use unicode_normalization::UnicodeNormalization;

/// A list from CAD names the model, whose flat pattern has the same name.
const MODEL_EXTENSIONS: [&str; 8] = ["sldprt", "ipt", "psm", "par", "prt", "step", "stp", "catpart"];

/// The name without its extension, if that is a drawing's.
pub(super) fn drawing_stem(name: &str) -> Option<&str> {
    let (stem, extension) = name.rsplit_once('.')?;
    DRAWING_EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension)).then_some(stem)
}

pub(super) struct Finder {
    folder: PathBuf,
    /// The entries of the folders looked into so far, by their [`plain`] names.
    listings: BTreeMap<PathBuf, BTreeMap<String, PathBuf>>,
}

impl Finder {
    /// `folder` is the list's.
    pub(super) fn new(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), listings: BTreeMap::new() }
    }

    pub(super) fn find(&mut self, name: &str) -> Option<PathBuf> {
        let is_model = |extension: &str| MODEL_EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension));
        let model = name.rsplit_once('.').filter(|(_, extension)| is_model(extension));
        self.find_spelled(model.map_or(name, |(stem, _)| stem))
    }

    /// With either slash, in any case, and with or without the extension.
    fn find_spelled(&mut self, name: &str) -> Option<PathBuf> {
        let given = self.folder.join(name);
        if given.is_file() {
            return Some(given);
        }
        let steps: Vec<&str> = name.split(['/', '\\']).filter(|step| !step.is_empty() && *step != ".").collect();
        let (file, folders) = steps.split_last()?;
        if Path::new(name).is_absolute()
            && let Some(found) = given.parent().and_then(|folder| self.drawing_in(folder, file))
        {
            return Some(found);
        }
        // A full path from another computer may end in folders that were copied along with the list.
        let is_full = name.starts_with(['/', '\\']) || steps[0].ends_with(':');
        (0..=if is_full { folders.len() } else { 0 }).find_map(|skipped| {
            let folder =
                folders[skipped..].iter().try_fold(self.folder.clone(), |folder, step| self.entry(&folder, step))?;
            self.drawing_in(&folder, file)
        })
    }

    fn drawing_in(&mut self, folder: &Path, name: &str) -> Option<PathBuf> {
        let extended = DRAWING_EXTENSIONS.iter().map(|extension| format!("{name}.{extension}"));
        let mut names = std::iter::once(name.to_owned()).chain(extended);
        names.find_map(|name| self.entry(folder, &name).filter(|path| path.is_file()))
    }

    fn entry(&mut self, folder: &Path, name: &str) -> Option<PathBuf> {
        // Windows would take it for a drive, and leave the folder.
        if name.ends_with(':') {
            return None;
        }
        Some(folder.join(name)).filter(|exact| exact.exists()).or_else(|| {
            let listing = self.listings.entry(folder.to_owned()).or_insert_with(|| {
                let entries = folder.join(".").read_dir().into_iter().flatten().flatten();
                let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
                names.sort();
                names.into_iter().map(|name| (plain(&name.to_string_lossy()), folder.join(name))).collect()
            });
            listing.get(&plain(name)).cloned()
        })
    }
}

/// In lower case, and with accents joined to their letters, which a Mac may store apart.
fn plain(name: &str) -> String {
    name.to_lowercase().nfc().collect()
}
