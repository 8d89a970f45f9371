//! Role rules that are kept under a name, so that a customer's layers and colours are set once.

use super::preset_library::{PresetLibrary, is_preset_file};
use super::stored::form::Form;
use super::versioned::{self, Stored};
use super::{Cause, FileError, create_folder_for, file_stem, stored};
use crate::job::{RoleRule, Units};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

pub(super) const FOLDER: &str = "roles";

pub(super) struct RoleSet {
    rules: Vec<RoleRule>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredRoleSet {
    rules: Vec<stored::RoleRule>,
}

impl Stored for RoleSet {
    const KIND: &'static str = "role rules";
    const VERSION: u32 = 1;
    const OPEN_DEPTH: usize = 3;

    type Content = StoredRoleSet;

    fn from_content(content: StoredRoleSet, _: u32) -> Result<Self, Cause> {
        Ok(Self { rules: content.rules.read(Units::Millimetres) })
    }

    fn to_content(&self) -> StoredRoleSet {
        StoredRoleSet { rules: Form::write(&self.rules, Units::Millimetres) }
    }
}

impl PresetLibrary {
    pub(crate) fn role_set_names(&self) -> Vec<String> {
        let mut names: Vec<_> = self.files_in(FOLDER).iter().map(|path| file_stem(path)).collect();
        names.sort_by_key(|name| name.to_lowercase());
        names
    }

    /// By its name, or by the path of its file.
    pub(crate) fn role_set(&self, name_or_path: &Path) -> Result<Vec<RoleRule>, FileError> {
        let path = self.role_set_path(name_or_path)?;
        if !is_preset_file(name_or_path) && !path.exists() {
            let names = self.role_set_names();
            let kept = if names.is_empty() {
                "none are saved yet".to_owned()
            } else {
                format!("saved are {}", names.join(", "))
            };
            return Err(FileError::new(
                name_or_path,
                Cause::Unusable(format!("there are no role rules of this name; {kept}")),
            ));
        }
        Ok(versioned::load::<RoleSet>(&path)?.rules)
    }

    /// In the place of any that has this name.
    pub(crate) fn keep_role_set(&self, name_or_path: &Path, rules: &[RoleRule]) -> Result<PathBuf, FileError> {
        let path = self.role_set_path(name_or_path)?;
        if path.exists() {
            // A file of another kind or version is not written over.
            versioned::load::<RoleSet>(&path)?;
        }
        create_folder_for(&path)?;
        versioned::save(&RoleSet { rules: rules.to_vec() }, &path).map(|()| path)
    }

    fn role_set_path(&self, name_or_path: &Path) -> Result<PathBuf, FileError> {
        if is_preset_file(name_or_path) {
            return Ok(name_or_path.to_owned());
        }
        self.path_in(FOLDER, &name_or_path.to_string_lossy())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{Attribute, Role};

    #[test]
    fn the_frozen_set_is_kept_and_found_by_its_name_in_any_case() {
        let RoleSet { rules } = versioned::parse(include_str!("../../tests/frozen/roles-1.ron")).unwrap();
        assert_eq!(rules[1], RoleRule { attribute: Attribute::Colour, name: "blue".into(), role: Role::Slit });
        let folder = tempfile::tempdir().unwrap();
        let library = PresetLibrary { folder: Some(folder.path().to_owned()) };
        library.keep_role_set(Path::new("Acme"), &rules[..1]).unwrap();
        library.keep_role_set(Path::new("ACME"), &rules).unwrap();
        assert_eq!(
            (library.role_set(Path::new("acme")).unwrap(), library.role_set_names()),
            (rules.clone(), vec!["Acme".to_owned()])
        );
        assert!(library.role_set(Path::new("other")).unwrap_err().to_string().contains("saved are Acme"));
        assert!(library.keep_role_set(Path::new("../out"), &rules).is_err());
    }
}
