//! The part library's file, which several windows and commands share.

use super::preset_library::PresetLibrary;
use super::stored::form::Form;
use super::versioned::Stored;
use super::{Cause, FileError, nest_file, shared_file, stored};
use crate::job::{Job, JobError, PartLibrary, Units};
use std::path::PathBuf;

impl Stored for PartLibrary {
    const KIND: &'static str = "part library";
    const VERSION: u32 = 1;
    // One line for each key of a part.
    const OPEN_DEPTH: usize = 4;

    type Content = stored::PartLibrary;

    fn from_content(content: stored::PartLibrary, _: u32) -> Result<Self, Cause> {
        let library = content.read(Units::Millimetres);
        nest_file::check(&Job { drawings: library.parts.clone(), ..Job::default() })?;
        Ok(library)
    }

    fn to_content(&self) -> stored::PartLibrary {
        stored::PartLibrary::write(self, Units::Millimetres)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct PartFile {
    pub path: PathBuf,
}

impl PartFile {
    pub(crate) fn of(library: &PresetLibrary) -> Result<Self, FileError> {
        Ok(Self { path: library.file("parts.ron")? })
    }

    /// Without a file, the library is empty.
    pub(crate) fn read(&self) -> Result<PartLibrary, FileError> {
        shared_file::read(&self.path)
    }

    /// Reads, changes and writes while no other program can. Returns the library as it is then.
    pub(crate) fn change(
        &self,
        change: impl FnOnce(&mut PartLibrary) -> Result<(), JobError>,
    ) -> Result<PartLibrary, FileError> {
        shared_file::change(&self.path, change)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_frozen_library_opens() {
        let library: PartLibrary =
            crate::files::versioned::parse(include_str!("../../tests/frozen/parts-1.ron")).unwrap();
        assert_eq!(library.sets_of("set", 2).unwrap()[0].quantity, 6);
    }
}
