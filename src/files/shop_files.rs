//! Reads what the shop keeps in its settings folder, and keeps its answers about materials.

use super::preset_library::PresetLibrary;
use super::stored::form::Form;
use super::versioned::{self, Stored};
use super::{Cause, FileError, shared_file, stored};
use crate::job::{CuttingParameters, Material, MetalNames, Shop, Units};

const METAL_NAMES: &str = "materials.ron";

/// The parameter sets and the answers in the user's settings folder, with the shipped sets.
pub fn load_shop() -> Result<Shop, FileError> {
    Ok(PresetLibrary::of_user()?.shop())
}

impl Stored for MetalNames {
    const KIND: &'static str = "material names";
    const VERSION: u32 = 1;
    const OPEN_DEPTH: usize = 3;

    type Content = stored::MetalNames;

    fn from_content(content: stored::MetalNames, _: u32) -> Result<Self, Cause> {
        Ok(content.read(Units::Millimetres))
    }

    fn to_content(&self) -> stored::MetalNames {
        Form::write(self, Units::Millimetres)
    }
}

impl PresetLibrary {
    pub(crate) fn shop(&self) -> Shop {
        let mut listing = self.list::<CuttingParameters>();
        let shipped_sets = listing.presets.split_off(listing.own);
        let metal_names = self.metal_names().unwrap_or_else(|error| {
            listing.unreadable.push(error);
            MetalNames::default()
        });
        let unreadable = listing.unreadable.iter().map(FileError::to_string).collect();
        Shop { own_sets: listing.presets, shipped_sets, metal_names, unreadable }
    }

    pub(crate) fn metal_names(&self) -> Result<MetalNames, FileError> {
        self.folder.as_ref().map_or(Ok(MetalNames::default()), |folder| shared_file::read(&folder.join(METAL_NAMES)))
    }

    /// From now on no job asks about this name, if it has an answer. Otherwise each job asks again.
    pub(crate) fn remember_metal(&self, name: &Material) -> Result<(), FileError> {
        let path = self.file(METAL_NAMES)?;
        let _lock = shared_file::lock(&path)?;
        let mut names: MetalNames = shared_file::read(&path)?;
        names.remember(name);
        versioned::save(&names, &path)
    }
}
