//! Parameter sets and machines: the shipped ones, and those that a shop keeps as RON files.

use super::versioned::{self, Stored};
use super::{Cause, FileError, limits, text};
use crate::job::stored_length::in_units;
use crate::job::{CuttingParameters, JobError, Machine, Units};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::fs;
use std::path::{Path, PathBuf};

/// Reads a parameter set from a file in millimetres or in inches.
pub fn load_parameters(path: &Path) -> Result<CuttingParameters, FileError> {
    load(path)
}

/// Writes atomically, with the lengths in `units`.
pub fn save_parameters(parameters: &CuttingParameters, units: Units, path: &Path) -> Result<(), FileError> {
    save(parameters, units, path)
}

/// Reads a machine from a file in millimetres or in inches.
pub fn load_machine(path: &Path) -> Result<Machine, FileError> {
    load(path)
}

/// Writes atomically, with the lengths in `units`.
pub fn save_machine(machine: &Machine, units: Units, path: &Path) -> Result<(), FileError> {
    save(machine, units, path)
}

/// What can be saved under a name, and chosen again.
pub(crate) trait Preset: Serialize + DeserializeOwned + Clone + PartialEq + Send + Sync + 'static {
    const KIND: &'static str;
    const FOLDER: &'static str;
    const SHIPPED: &'static [&'static str];

    fn name(&self) -> &str;
    fn renamed(&self, name: &str) -> Self;
    /// What it is for, in a few words.
    fn summary(&self, units: Units) -> String;
    fn check(&self) -> Result<(), JobError>;
}

impl Preset for CuttingParameters {
    const KIND: &'static str = "parameter set";
    const FOLDER: &'static str = "parameters";
    const SHIPPED: &'static [&'static str] = &[
        include_str!("../../assets/parameters/steel-3mm.ron"),
        include_str!("../../assets/parameters/steel-8mm.ron"),
        include_str!("../../assets/parameters/stainless-1.5mm.ron"),
        include_str!("../../assets/parameters/cl-980-steel-10ga.ron"),
    ];

    fn name(&self) -> &str {
        &self.id
    }

    fn renamed(&self, name: &str) -> Self {
        Self { id: name.to_owned(), ..self.clone() }
    }

    fn summary(&self, units: Units) -> String {
        let thickness = format!("{} {}", units.format_length(self.thickness), units.symbol());
        let words = [&self.material, &self.grade, &thickness, &self.machine];
        words.into_iter().filter(|word| !word.is_empty()).cloned().collect::<Vec<_>>().join(", ")
    }

    fn check(&self) -> Result<(), JobError> {
        self.validate()
    }
}

impl Preset for Machine {
    const KIND: &'static str = "machine";
    const FOLDER: &'static str = "machines";
    const SHIPPED: &'static [&'static str] = &[
        include_str!("../../assets/machines/linuxcnc.ron"),
        include_str!("../../assets/machines/grbl.ron"),
        include_str!("../../assets/machines/cl-980.ron"),
    ];

    fn name(&self) -> &str {
        &self.name
    }

    fn renamed(&self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self.clone() }
    }

    fn summary(&self, units: Units) -> String {
        format!(
            "{}, rapids at {} {}/min",
            self.controller.label(),
            units.format_length(self.rapid_speed),
            units.symbol()
        )
    }

    fn check(&self) -> Result<(), JobError> {
        self.validate()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PresetFile<T> {
    /// Of all lengths, speeds and accelerations in `values`.
    units: Units,
    values: T,
}

impl<T: Preset> Stored for PresetFile<T> {
    const KIND: &'static str = T::KIND;
    const VERSION: u32 = 1;
    const OPEN_DEPTH: usize = 4;
}

fn parse<T: Preset>(text: &str) -> Result<T, Cause> {
    // The first reading only finds the units.
    let units = versioned::parse::<PresetFile<T>>(text)?.units;
    let values = in_units(units, || versioned::parse::<PresetFile<T>>(text))?.values;
    values.check()?;
    Ok(values)
}

pub(crate) fn load<T: Preset>(path: &Path) -> Result<T, FileError> {
    limits::read_file(path).and_then(|bytes| parse(&text::decode(&bytes))).map_err(|cause| FileError::new(path, cause))
}

pub(crate) fn save<T: Preset>(preset: &T, units: Units, path: &Path) -> Result<(), FileError> {
    preset.check().map_err(|error| FileError::new(path, error))?;
    in_units(units, || versioned::save(&PresetFile { units, values: preset.clone() }, path))
}

/// The shipped presets, and those in one folder.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shelf {
    pub folder: Option<PathBuf>,
}

/// All presets of one kind. A shop's own one hides a shipped one of the same name.
pub(crate) struct Listing<T> {
    pub presets: Vec<T>,
    pub unreadable: Vec<FileError>,
}

impl<T: Preset> Listing<T> {
    pub fn named(&self, name: &str) -> Option<&T> {
        self.presets.iter().find(|preset| preset.name().to_lowercase() == name.trim().to_lowercase())
    }
}

impl Shelf {
    /// In the platform's folder for settings.
    pub fn of_user() -> Self {
        Self {
            folder: directories::ProjectDirs::from("", "", "Nestwright").map(|project| project.config_dir().to_owned()),
        }
    }

    /// The shop's own come first. Each goes by the name of its file, so that copying the file makes a new one.
    pub fn list<T: Preset>(&self) -> Listing<T> {
        let entries = self.folder.iter().filter_map(|folder| fs::read_dir(folder.join(T::FOLDER)).ok()).flatten();
        let mut paths: Vec<PathBuf> =
            entries.flatten().map(|entry| entry.path()).filter(|path| is_preset_file(path)).collect();
        paths.sort();
        let mut listing = Listing { presets: Vec::new(), unreadable: Vec::new() };
        for path in paths {
            match load::<T>(&path) {
                Ok(preset) => listing.presets.push(preset.renamed(&file_stem(&path))),
                Err(error) => listing.unreadable.push(error),
            }
        }
        for shipped in T::SHIPPED.iter().filter_map(|text| parse::<T>(text).ok()) {
            let is_hidden = listing.named(shipped.name()).is_some() || listing.error_of(shipped.name()).is_some();
            listing.presets.extend((!is_hidden).then_some(shipped));
        }
        listing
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
        listing.named(&name).cloned().ok_or_else(|| {
            let names: Vec<&str> = listing.presets.iter().map(T::name).collect();
            let why = format!("there is no {} of this name; give a .ron file or one of {}", T::KIND, names.join(", "));
            FileError::new(name_or_path, Cause::Unusable(why))
        })
    }

    /// Where the shop's own preset of this name is kept.
    pub fn path<T: Preset>(&self, name: &str) -> Result<PathBuf, FileError> {
        let refusal = |why: &str| FileError::new(name, Cause::Unusable(why.to_owned()));
        let is_allowed = |letter: char| letter.is_alphanumeric() || " -_.,+()".contains(letter);
        if name.is_empty() || name.starts_with(['.', ' ']) || !name.chars().all(is_allowed) {
            return Err(refusal("a name needs letters or digits, and may have spaces and - _ . , + ( ) besides"));
        }
        let folder = self.folder.as_ref().ok_or_else(|| refusal("there is no folder for settings"))?;
        Ok(folder.join(T::FOLDER).join(format!("{name}.ron")))
    }

    /// Saves it under its name, in the place of any that has it.
    pub fn keep<T: Preset>(&self, preset: &T, units: Units) -> Result<PathBuf, FileError> {
        let path = self.path::<T>(preset.name())?;
        path.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| FileError::new(&path, error))?;
        save(preset, units, &path).map(|()| path)
    }
}

impl<T> Listing<T> {
    fn error_of(&self, name: &str) -> Option<usize> {
        self.unreadable.iter().position(|error| file_stem(&error.path).eq_ignore_ascii_case(name))
    }
}

pub(crate) fn is_preset_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
}

pub(crate) fn file_stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{Block, Controller, LeadIn, LeadOut, Quadrant, TabKind};

    #[test]
    fn all_shipped_presets_read_and_the_first_are_the_defaults() {
        let (sets, machines) = (Shelf::default().list::<CuttingParameters>(), Shelf::default().list::<Machine>());
        assert_eq!(
            (sets.presets.len(), machines.presets.len()),
            (CuttingParameters::SHIPPED.len(), Machine::SHIPPED.len())
        );
        assert_eq!((&sets.presets[0], &machines.presets[0]), (&CuttingParameters::default(), &Machine::default()));
        for set in &sets.presets {
            assert!(set.note.contains("starting values"));
            assert_eq!(set.internal.lead_in, LeadIn::Line { length: 3.175, angle_degrees: 90.0 });
            assert!(set.external.lead_in != LeadIn::None && set.arc_circle.lead_in != LeadIn::None);
        }
    }

    #[test]
    fn a_saved_set_comes_back_the_same_in_either_unit() {
        let folder = tempfile::tempdir().unwrap();
        let shelf = Shelf { folder: Some(folder.path().to_owned()) };
        let set = CuttingParameters { id: "Brass 2".into(), kerf: 0.254, ..CuttingParameters::default() };
        for (units, kerf) in [(Units::Millimetres, "kerf: 0.254,"), (Units::Inches, "kerf: 0.01,")] {
            let path = shelf.keep(&set, units).unwrap();
            assert!(fs::read_to_string(path).unwrap().contains(kerf));
            assert_eq!(shelf.find::<CuttingParameters>(Path::new("brass 2")).unwrap(), set);
        }
        assert!(shelf.keep(&set.renamed("../out"), Units::Inches).is_err());
    }

    #[test]
    fn a_damaged_set_is_refused_and_not_replaced_by_the_shipped_one() {
        let folder = tempfile::tempdir().unwrap();
        let shelf = Shelf { folder: Some(folder.path().to_owned()) };
        let path = shelf.keep(&CuttingParameters::default(), Units::Millimetres).unwrap();
        let sound = fs::read_to_string(&path).unwrap();
        for (from, to, reason) in
            [("kerf: 0.2", "kerf: -1", "the kerf"), ("kerf:", "kref:", "kref"), ("version: 1", "version: 2", "newer")]
        {
            fs::write(&path, sound.replace(from, to)).unwrap();
            let error = shelf.find::<CuttingParameters>(Path::new("steel-3mm")).unwrap_err().to_string();
            assert!(error.contains(reason) && error.contains("steel-3mm.ron"), "{error}");
        }
    }

    #[test]
    fn the_frozen_files_of_version_1_read() {
        let set: CuttingParameters = parse(include_str!("../../tests/frozen/parameters-v1.ron")).unwrap();
        assert_eq!((set.kerf, set.feed), (0.254, 2540.0));
        assert_eq!(set.external.lead_out, LeadOut::Microtab { gap: 0.762 });
        assert_eq!(set.tab.kind, TabKind::Machine { id: 4 });
        assert_eq!(set.part_spacing, 5.0, "what a file in inches leaves out keeps its default");
        let machine: Machine = parse(include_str!("../../tests/frozen/machine-v1.ron")).unwrap();
        assert_eq!((machine.controller, machine.quadrant), (Controller::Grbl, Quadrant::Third));
        assert_eq!(machine.post().blocks[&Block::BeamOff], "M5\nM9");
    }
}
