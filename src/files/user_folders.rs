//! Where the program keeps what belongs to no job.

use crate::files::user_folders::path::Path;
use crate::files::{Cause, FileError};
use directories::ProjectDirs;
use std::path::{self, PathBuf};

/// Names one folder for everything, in place of the platform's.
const HOME_VARIABLE: &str = "NESTWRIGHT_HOME";

#[derive(Clone, Debug)]
pub(crate) struct UserFolders {
    /// The folder of the settings, which also holds the shop's presets and its stock library.
    pub settings: PathBuf,
    pub recovery: PathBuf,
}

impl UserFolders {
    /// `None` where the platform knows no home for this user.
    ///
    /// A folder that the user has named is made when it is first written to, but not the way to it: that may be a share
    /// which is not connected, and the shop's sets and stock would then seem to be gone.
    pub(crate) fn find() -> Result<Option<Self>, FileError> {
        let Some(home) = std::env::var_os(HOME_VARIABLE).and_then(|home| path::absolute(home).ok()) else {
            return Ok(ProjectDirs::from("", "", "Nestwright").map(|platform| Self {
                recovery: platform.data_local_dir().join("recovery"),
                settings: platform.config_dir().to_owned(),
            }));
        };
        let is_absent = home.symlink_metadata().is_err();
        if home.is_dir() || (is_absent && home.parent().is_some_and(Path::is_dir)) {
            return Ok(Some(Self { recovery: home.join("recovery"), settings: home }));
        }
        let why =
            format!("the settings folder that {HOME_VARIABLE} names cannot be reached; connect its drive, or make it");
        Err(FileError::new(home, Cause::Unusable(why)))
    }
}
