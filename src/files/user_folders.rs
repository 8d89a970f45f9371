//! Where the program keeps what belongs to no job.

use directories::ProjectDirs;
use std::path::{self, PathBuf};

/// Names one folder for everything, in place of the platform's.
const HOME_VARIABLE: &str = "NESTWRIGHT_HOME";

#[derive(Clone, Debug)]
pub(crate) struct UserFolders {
    /// Also holds the shop's presets and its stock library.
    pub settings: PathBuf,
    pub recovery: PathBuf,
}

impl UserFolders {
    /// `None` where the platform knows no home for this user.
    pub(crate) fn find() -> Option<Self> {
        match std::env::var_os(HOME_VARIABLE).and_then(|home| path::absolute(home).ok()) {
            Some(home) => Some(Self { recovery: home.join("recovery"), settings: home }),
            None => ProjectDirs::from("", "", "Nestwright").map(|platform| Self {
                recovery: platform.data_local_dir().join("recovery"),
                settings: platform.config_dir().to_owned(),
            }),
        }
    }
}
