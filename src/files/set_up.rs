//! A shop's whole set-up as one file, for a second computer. The stock and the parts are not in it, as copies of
//! them would soon disagree.

use super::preset_library::PresetLibrary;
use super::presets::{self, Preset};
use super::shop_programs::PROVEN_POSTS;
use super::unfolding::BEND_TABLE;
use super::versioned::{self, Stored};
use super::{Cause, FileError, atomic, create_folder_for, file_stem, limits, role_sets};
use crate::job::BendTable;
use crate::job::ProvenPosts;
use crate::job::{CuttingParameters, Dialect, Machine, MetalNames, Prices};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub(crate) const EXTENSION: &str = "nestshop";
/// The window's settings, which only the window can read.
pub(crate) const SETTINGS: &str = "settings.ron";
const SINGLE_FILES: [&str; 5] = [SETTINGS, BEND_TABLE, PROVEN_POSTS, "materials.ron", "prices.ron"];
const FOLDERS: [&str; 4] = [CuttingParameters::FOLDER, Machine::FOLDER, Dialect::FOLDER, role_sets::FOLDER];

/// The text of each file, by its path in the settings folder. Each keeps its own format and version.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SetUp {
    pub files: BTreeMap<String, String>,
}

impl Stored for SetUp {
    const KIND: &'static str = "set-up";
    const VERSION: u32 = 1;
    type Content = Self;

    fn from_content(content: Self, _: u32) -> Result<Self, Cause> {
        for (name, text) in &content.files {
            check(name, text).map_err(|cause| Cause::Unusable(format!("\"{name}\" in it: {cause}")))?;
        }
        Ok(content)
    }

    fn to_content(&self) -> Self {
        self.clone()
    }
}

fn check(name: &str, text: &str) -> Result<(), Cause> {
    match name.split_once('/').map_or(name, |(folder, _)| folder) {
        CuttingParameters::FOLDER => presets::parse::<CuttingParameters>(text).map(drop),
        Machine::FOLDER => presets::parse::<Machine>(text).map(drop),
        Dialect::FOLDER => presets::parse::<Dialect>(text).map(drop),
        role_sets::FOLDER => versioned::parse::<role_sets::RoleSet>(text).map(drop),
        "materials.ron" => versioned::parse::<MetalNames>(text).map(drop),
        "prices.ron" => versioned::parse::<Prices>(text).map(drop),
        PROVEN_POSTS => versioned::parse::<ProvenPosts>(text).map(drop),
        BEND_TABLE => versioned::parse::<BendTable>(text).map(drop),
        SETTINGS => Ok(()),
        _ => Err(Cause::Unusable("a set-up has no such file".to_owned())),
    }
}

impl PresetLibrary {
    /// Refuses a file that would not open on the other computer.
    pub(crate) fn set_up(&self) -> Result<SetUp, FileError> {
        let mut paths = Vec::new();
        for name in SINGLE_FILES {
            paths.push((name.to_owned(), self.file(name)?));
        }
        for folder in FOLDERS {
            paths
                .extend(self.files_in(folder).into_iter().map(|path| (format!("{folder}/{}", file_stem(&path)), path)));
        }
        let mut files = BTreeMap::new();
        for (name, path) in paths.into_iter().filter(|(_, path)| path.exists()) {
            let text = limits::load_text(&path, |text| check(&name, text).map(|()| text.to_owned()))?;
            files.insert(name, text);
        }
        Ok(SetUp { files })
    }

    /// A file that it replaces is kept, with `.old` after its name. Returns how many were new or different.
    pub(crate) fn take_set_up(&self, set_up: &SetUp) -> Result<usize, FileError> {
        let mut changed: Vec<(PathBuf, &String)> = Vec::new();
        for (name, text) in &set_up.files {
            let path = match name.split_once('/') {
                Some((folder, own)) if FOLDERS.contains(&folder) => self.path_in(folder, own)?,
                None if SINGLE_FILES.contains(&name.as_str()) => self.file(name)?,
                _ => return Err(FileError::new(name, Cause::Unusable("a set-up has no such file".to_owned()))),
            };
            if std::fs::read(&path).ok().is_none_or(|present| present != text.as_bytes()) {
                changed.push((path, text));
            }
        }
        for (path, text) in &changed {
            create_folder_for(path)?;
            if let Ok(present) = std::fs::read(path) {
                atomic::write_atomically(&path.with_added_extension("old"), present)?;
            }
            atomic::write_atomically(path, text)?;
        }
        Ok(changed.len())
    }
}

impl SetUp {
    pub(crate) fn load(path: &Path) -> Result<Self, FileError> {
        versioned::load(path)
    }

    pub(crate) fn save(&self, path: &Path) -> Result<(), FileError> {
        versioned::save(self, path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frozen_sample_is_taken_and_what_it_replaces_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let library = PresetLibrary { folder: Some(folder.path().to_owned()) };
        let old = library
            .keep(&CuttingParameters { id: "ours".to_owned(), ..Default::default() }, Default::default())
            .unwrap();
        let set_up: SetUp = versioned::parse(include_str!("../../tests/frozen/set-up-1.nestshop")).unwrap();
        assert_eq!([(); 2].map(|()| library.take_set_up(&set_up).unwrap()), [1, 0]);
        assert_eq!(library.find::<CuttingParameters>("ours".as_ref()).unwrap().kerf, 0.3);
        assert!(old.with_added_extension("old").exists());
        assert_eq!(library.set_up().unwrap(), set_up);
    }

    #[test]
    fn no_file_is_written_outside_the_settings_folder() {
        let folder = tempfile::tempdir().unwrap();
        let library = PresetLibrary { folder: Some(folder.path().join("shop")) };
        for name in ["parameters/../../out", "../out", "stock.ron"] {
            assert!(library.take_set_up(&SetUp { files: [(name.to_owned(), String::new())].into() }).is_err());
        }
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
