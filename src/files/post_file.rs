//! Posts as RON files.

use super::post_upgrade::upgrade_from_version_1;
use super::preset_library::PresetLibrary;
use super::presets::{self, Preset};
use super::versioned::{self, Stored};
use super::{Cause, FileError, create_folder_for, limits, write_atomically};
use crate::job::{Controller, Dialect, JobError, Units};
use std::path::{Path, PathBuf};

impl Stored for Dialect {
    const KIND: &'static str = "post";
    const VERSION: u32 = 2;
    const OPEN_DEPTH: usize = 3;

    type Content = Self;

    fn from_content(mut content: Self, version: u32) -> Result<Self, Cause> {
        if version < 2 {
            upgrade_from_version_1(&mut content);
        }
        Ok(content)
    }

    fn to_content(&self) -> Self {
        self.clone()
    }
}

impl Preset for Dialect {
    const KIND: &'static str = <Self as Stored>::KIND;
    const FOLDER: &'static str = "posts";

    fn shipped() -> Vec<Self> {
        let mut all: Vec<Self> = Controller::ALL.map(|controller| controller.shipped_dialect().clone()).into();
        all.sort_by(|a, b| a.name.cmp(&b.name));
        all
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn renamed(&self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self.clone() }
    }

    fn summary(&self, _: Units) -> String {
        format!("{}, .{}", self.controller.label(), self.file.extension)
    }

    fn check(&self) -> Result<(), JobError> {
        self.validate()
    }

    fn from_text(text: &str) -> Result<Self, Cause> {
        versioned::parse(text)
    }

    /// A plain copy of a shipped post keeps that one's layout and remarks.
    fn to_text(&self, _: Units) -> Result<String, Cause> {
        let shipped = self.controller.shipped_dialect();
        match self.controller.shipped_text() {
            Some(text) if self.renamed(&shipped.name) == *shipped => {
                let name = ron::to_string(&self.name).map_err(|error| Cause::Unusable(error.to_string()))?;
                Ok(text.replacen(&format!("name: \"{}\"", shipped.name), &format!("name: {name}"), 1))
            }
            _ => versioned::to_text(self),
        }
    }
}

/// As it was typed, whether or not it is sound.
pub(crate) fn read_text(path: &Path) -> Result<String, FileError> {
    limits::load_text(path, |text| Ok(text.to_owned()))
}

impl PresetLibrary {
    /// The text of a post: that of the shop's own file, with its remarks, if that still says the same.
    pub(crate) fn post_text(&self, dialect: &Dialect) -> Result<String, Cause> {
        let kept = self.path::<Dialect>(&dialect.name).and_then(|path| read_text(&path)).ok();
        let kept = kept.filter(|text| presets::parse::<Dialect>(text).is_ok_and(|kept| kept == *dialect));
        kept.map_or_else(|| dialect.to_text(Units::Millimetres), Ok)
    }

    /// Saves a post as it was typed, under the name that it gives itself, in the place of any that has it.
    pub(crate) fn keep_post_text(&self, text: &str) -> Result<PathBuf, FileError> {
        let dialect: Dialect = presets::parse(text).map_err(|cause| FileError::new("the post", cause))?;
        let path = self.path::<Dialect>(&dialect.name)?;
        create_folder_for(&path)?;
        write_atomically(&path, text).map(|()| path)
    }
}
