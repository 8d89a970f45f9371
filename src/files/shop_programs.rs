//! Programs that come from the shop: to be read, compared with a post, or taken apart into drawings.

use super::preset_library::PresetLibrary;
use super::stored::form::Form;
use super::versioned::{self, Stored};
use super::{
    Cause, FileError, Warning, drawing, export, has_extension, limits, save_programs, shared_file, stored,
    write_atomically,
};
use crate::job::{Drawing, Machine, ProvenPosts, Units};
use crate::post::{OldParts, ShopProgram, TestPlate};
use std::path::{Path, PathBuf};

/// What the files of programs usually end in. `txt` is left to part lists.
pub(crate) const EXTENSIONS: [&str; 10] = ["nc", "ngc", "cnc", "tap", "gcode", "gc", "eia", "iso", "fnc", "lxd"];
pub(super) const PROVEN_POSTS: &str = "proven.ron";

pub(crate) fn is_program(path: &Path, machine: &Machine) -> bool {
    let own = Some(machine.dialect().file.extension.as_str()).filter(|own| !super::INPUT_EXTENSIONS.contains(own));
    EXTENSIONS.into_iter().chain(own).any(|extension| has_extension(path, extension))
}

pub(crate) fn load(path: &Path) -> Result<ShopProgram, FileError> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    limits::load_text(path, |text| Ok(ShopProgram { name, text: text.to_owned() }))
}

/// Like parts become one drawing with their count. `kerf` is the one that the program was offset for.
pub(crate) fn drawings(path: &Path, parts: &OldParts, kerf: f64) -> Result<(Vec<Drawing>, Vec<Warning>), FileError> {
    let reading = drawing::from_lines(path, parts.contours(kerf), parts.marks.clone())
        .map_err(|cause| FileError::new(path, cause))?;
    reading.require_parts()?;
    Ok((reading.drawings, reading.warnings))
}

/// Writes the programs of a test plate and the sheet to fill in, and gives their paths.
pub(crate) fn save_test_plate(plate: &TestPlate, folder: &Path) -> Result<Vec<PathBuf>, FileError> {
    let refusal = |why: String| FileError::new("the test plate", Cause::Unusable(why));
    let plan = plate.plan().map_err(|error| refusal(error.to_string()))?;
    let programs = plate.programs(&plan).map_err(|error| refusal(error.to_string()))?;
    let sheet = export::test_sheet(plate, &plan, &programs).map_err(refusal)?;
    save_programs(&programs, folder)?;
    let sheet_path = folder.join("test-plate.pdf");
    write_atomically(&sheet_path, sheet)?;
    Ok(programs.iter().map(|program| folder.join(&program.file_name)).chain([sheet_path]).collect())
}

impl Stored for ProvenPosts {
    const KIND: &'static str = "proven posts";
    const VERSION: u32 = 1;
    type Content = stored::ProvenPosts;

    fn from_content(content: stored::ProvenPosts, _: u32) -> Result<Self, Cause> {
        Ok(content.read(Units::Millimetres))
    }

    fn to_content(&self) -> stored::ProvenPosts {
        Form::write(self, Units::Millimetres)
    }
}

impl PresetLibrary {
    pub(crate) fn is_proven(&self, machine: &Machine) -> bool {
        self.file(PROVEN_POSTS)
            .and_then(|path| shared_file::read::<ProvenPosts>(&path))
            .is_ok_and(|posts| posts.has(machine))
    }

    /// What the operator must know of the machine's post, until the shop has proven it.
    pub(crate) fn notice(&self, machine: &Machine) -> Option<String> {
        let notice = machine.dialect().notice()?;
        (!self.is_proven(machine)).then(|| notice.to_owned())
    }

    pub(crate) fn set_proven(&self, machine: &Machine, is_proven: bool) -> Result<(), FileError> {
        let path = self.file(PROVEN_POSTS)?;
        let _lock = shared_file::lock(&path)?;
        let mut posts: ProvenPosts = shared_file::read(&path)?;
        posts.set(machine, is_proven);
        versioned::save(&posts, &path)
    }
}
