//! Finds the drawings that a list names, though it was written on another computer.

use crate::files::import::DRAWING_EXTENSIONS;
use encoding_rs::Encoding;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// A text file does not say its code page. If a name has no file, these are tried, and the files tell.
const CODE_PAGES: [&str; 12] = [
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "windows-1255",
    "windows-1257",
    "macintosh",
    "ibm866",
    "shift_jis",
    "gbk",
    "big5",
    "euc-kr",
];

/// The name without its extension, if that is a drawing's.
pub(super) fn drawing_stem(name: &str) -> Option<&str> {
    let (stem, extension) = name.rsplit_once('.')?;
    DRAWING_EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension)).then_some(stem)
}

pub(super) struct Finder {
    folder: PathBuf,
    /// The entries of the folders looked into so far, by their names in lower case.
    listings: BTreeMap<PathBuf, BTreeMap<String, PathBuf>>,
}

impl Finder {
    /// `folder` is the list's.
    pub(super) fn new(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), listings: BTreeMap::new() }
    }

    pub(super) fn find(&mut self, name: &str) -> Option<PathBuf> {
        self.find_spelled(name).or_else(|| {
            let (bytes, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(name);
            let pages = CODE_PAGES
                .iter()
                .filter(|_| !name.is_ascii() && !is_lossy)
                .filter_map(|page| Encoding::for_label(page.as_bytes()));
            pages.into_iter().find_map(|page| self.find_spelled(&page.decode(&bytes).0))
        })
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
                names.into_iter().map(|name| (name.to_string_lossy().to_lowercase(), folder.join(name))).collect()
            });
            listing.get(&name.to_lowercase()).cloned()
        })
    }
}
