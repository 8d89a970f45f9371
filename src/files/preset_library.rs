//! Presets by name: the shipped ones, and those in the shop's own folder.

use super::paths::{is_device_name, is_same_name};
use super::presets::{Preset, load, save};
use super::{Cause, FileError, create_folder_for, file_stem};
use crate::job::Units;
use std::fs;
use std::path::{Path, PathBuf};

/// The shipped presets, and those in one folder.
#[derive(Clone, Debug, Default)]
pub(crate) struct PresetLibrary {
    pub folder: Option<PathBuf>,
}

/// All presets of one kind. A shop's own one hides a shipped one of the same name.
pub(crate) struct Listing<T> {
    pub presets: Vec<T>,
    /// How many of the first are the shop's own.
    pub own: usize,
    pub unreadable: Vec<FileError>,
}

impl<T: Preset> Listing<T> {
    pub fn named(&self, name: &str) -> Option<&T> {
        self.presets.iter().find(|preset| is_same_name(preset.name(), name.trim()))
    }

    /// The index of the unreadable file that has this name.
    fn error_of(&self, name: &str) -> Option<usize> {
        self.unreadable.iter().position(|error| is_same_name(&file_stem(&error.path), name.trim()))
    }
}

impl PresetLibrary {
    /// In the user's folder for settings.
    pub fn of_user() -> Result<Self, FileError> {
        Ok(Self { folder: super::UserFolders::find()?.map(|folders| folders.settings) })
    }

    /// The path of one of the shop's files, directly in the folder.
    pub(super) fn file(&self, name: &str) -> Result<PathBuf, FileError> {
        let homeless = || FileError::new(name, Cause::Unusable("there is no folder for settings".to_owned()));
        Ok(self.folder.as_ref().ok_or_else(homeless)?.join(name))
    }

    /// The shop's own come first. Each goes by the name of its file, so that copying the file makes a new one.
    pub fn list<T: Preset>(&self) -> Listing<T> {
        let mut listing = Listing { presets: Vec::new(), own: 0, unreadable: Vec::new() };
        for path in self.files_in(T::FOLDER) {
            match load::<T>(&path) {
                Ok(preset) => listing.presets.push(preset.renamed(&file_stem(&path))),
                Err(error) => listing.unreadable.push(error),
            }
        }
        listing.own = listing.presets.len();
        for shipped in T::shipped() {
            let is_hidden = listing.named(shipped.name()).is_some() || listing.error_of(shipped.name()).is_some();
            if !is_hidden {
                listing.presets.push(shipped);
            }
        }
        listing
    }

    pub(super) fn files_in(&self, subfolder: &str) -> Vec<PathBuf> {
        let entries = self.folder.iter().filter_map(|folder| fs::read_dir(folder.join(subfolder)).ok()).flatten();
        let mut paths: Vec<PathBuf> =
            entries.flatten().map(|entry| entry.path()).filter(|path| is_preset_file(path)).collect();
        paths.sort();
        paths
    }

    /// By its name, or by the path of its file.
    pub fn find<T: Preset>(&self, name_or_path: &Path) -> Result<T, FileError> {
        if is_preset_file(name_or_path) {
            return load(name_or_path);
        }
        let (mut listing, name) = (self.list::<T>(), name_or_path.to_string_lossy());
        if let Some(position) = listing.error_of(&name) {
            return Err(listing.unreadable.swap_remove(position));
        }
        listing.named(&name).cloned().or_else(|| T::unlisted(&name)).ok_or_else(|| {
            const MOST_NAMES: usize = 12;
            let names: Vec<&str> = listing.presets.iter().map(T::name).collect();
            let choice = if names.len() > MOST_NAMES {
                "those that `nestwright presets` lists".to_owned()
            } else {
                names.join(", ")
            };
            let why = format!("there is no {} of this name; give a .ron file or one of {choice}", T::KIND);
            FileError::new(name_or_path, Cause::Unusable(why))
        })
    }

    /// Where the shop's own preset of this name is kept.
    pub fn path<T: Preset>(&self, name: &str) -> Result<PathBuf, FileError> {
        self.path_in(T::FOLDER, name)
    }

    /// The file that has this name in any case, or else a new one. The rules are the same on every system, so that
    /// the folder can be copied from one to another.
    pub(super) fn path_in(&self, subfolder: &str, name: &str) -> Result<PathBuf, FileError> {
        let namesakes = self.files_in(subfolder).into_iter().filter(|path| is_same_name(&file_stem(path), name));
        if let Some(known) = namesakes.min_by_key(|path| file_stem(path) != name) {
            return Ok(known);
        }
        let refusal = |why: &str| FileError::new(name, Cause::Unusable(why.to_owned()));
        let is_allowed = |letter: char| letter.is_alphanumeric() || " -_.,+()".contains(letter);
        if name.is_empty() || name.starts_with(['.', ' ']) || !name.chars().all(is_allowed) {
            return Err(refusal("a name needs letters or digits, and may have spaces and - _ . , + ( ) besides"));
        }
        if is_device_name(name) {
            return Err(refusal("Windows keeps this name for a device; choose another"));
        }
        let folder = self.folder.as_ref().ok_or_else(|| refusal("there is no folder for settings"))?;
        Ok(folder.join(subfolder).join(format!("{name}.ron")))
    }

    /// Saves it under its name, in the place of any that has it.
    pub fn keep<T: Preset>(&self, preset: &T, units: Units) -> Result<PathBuf, FileError> {
        let path = self.path::<T>(preset.name())?;
        create_folder_for(&path)?;
        save(preset, units, &path).map(|()| path)
    }
}

pub(crate) fn is_preset_file(path: &Path) -> bool {
    super::has_extension(path, "ron")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{CuttingParameters, LeadIn, Machine};

    #[test]
    fn all_shipped_presets_read_and_the_first_are_the_defaults() {
        let (sets, machines) =
            (PresetLibrary::default().list::<CuttingParameters>(), PresetLibrary::default().list::<Machine>());
        assert_eq!((sets.presets.len(), machines.presets.len()), (CuttingParameters::shipped().len(), 10));
        assert_eq!((&sets.presets[0], &machines.presets[0]), (&CuttingParameters::default(), &Machine::default()));
        for set in &sets.presets {
            set.validate().unwrap();
            assert!(set.note.contains("starting values"));
            let has_usual_lead = set.internal.lead_in == LeadIn::Line { length: 3.175, angle_degrees: 90.0 };
            assert!(has_usual_lead || !set.has_lasers_kerf(), "{}", set.id);
            assert!(set.external.lead_in != LeadIn::None && set.arc_circle.lead_in != LeadIn::None);
        }
    }

    #[test]
    fn a_saved_set_comes_back_the_same_in_either_unit() {
        let folder = tempfile::tempdir().unwrap();
        let library = PresetLibrary { folder: Some(folder.path().to_owned()) };
        let set = CuttingParameters { id: "Brass 2".into(), kerf: 0.254, ..CuttingParameters::default() };
        for (units, kerf) in [(Units::Millimetres, "kerf: 0.254,"), (Units::Inches, "kerf: 0.01,")] {
            let path = library.keep(&set, units).unwrap();
            assert!(fs::read_to_string(path).unwrap().contains(kerf));
            assert_eq!(library.find::<CuttingParameters>(Path::new("brass 2")).unwrap(), set);
        }
        assert!(library.keep(&set.renamed("../out"), Units::Inches).is_err());
    }

    #[test]
    fn a_damaged_set_is_refused_and_not_replaced_by_the_shipped_one() {
        let folder = tempfile::tempdir().unwrap();
        let library = PresetLibrary { folder: Some(folder.path().to_owned()) };
        let path = library.keep(&CuttingParameters::default(), Units::Millimetres).unwrap();
        let sound = fs::read_to_string(&path).unwrap();
        for (from, to, reason) in
            [("kerf: 0.2", "kerf: -1", "the kerf"), ("kerf:", "kref:", "kref"), ("version: 4", "version: 5", "newer")]
        {
            fs::write(&path, sound.replace(from, to)).unwrap();
            let error = library.find::<CuttingParameters>(Path::new("steel-3mm")).unwrap_err().to_string();
            assert!(error.contains(reason) && error.contains("steel-3mm.ron"), "{error}");
        }
    }

    #[test]
    fn names_follow_the_rules_of_windows_on_every_system() {
        let folder = tempfile::tempdir().unwrap();
        let library = PresetLibrary { folder: Some(folder.path().to_owned()) };
        let keep = |name: &str, kerf| {
            library.keep(&CuttingParameters { id: name.into(), kerf, ..Default::default() }, Units::Millimetres)
        };
        assert_eq!(keep("Ätzen", 0.1).unwrap(), keep("ätzen", 0.3).unwrap());
        assert_eq!(library.find::<CuttingParameters>(Path::new("ÄTZEN")).unwrap().kerf, 0.3);
        for name in ["con", "Aux.2", "NUL .old", "com1", "LPT²"] {
            assert!(keep(name, 0.1).unwrap_err().to_string().contains("for a device"), "{name}");
        }
        for name in ["cone", "aux 2", "com", "com10"] {
            assert!(keep(name, 0.1).is_ok(), "{name}");
        }
    }
}
