//! Questions about paths that hold on every platform.

use directories::ProjectDirs;
use std::path::{Path, PathBuf};

/// However the two paths are spelt.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// The file that a link leads to, whether or not it is there. Any other path is kept as it is.
pub(super) fn link_target(path: &Path) -> PathBuf {
    match path.read_link() {
        Ok(next) => path.canonicalize().unwrap_or_else(|_| path.parent().unwrap_or(path).join(next)),
        Err(_) => path.to_owned(),
    }
}

/// In any case.
pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// Where the platform keeps this program's settings and data.
pub(crate) fn user_folders() -> Option<ProjectDirs> {
    ProjectDirs::from("", "", "Nestwright")
}

/// Sorts names as people do: without case, and `part 2` before `part 10`.
pub(crate) fn natural_key(name: &str) -> String {
    let letters: Vec<char> = name.to_lowercase().chars().collect();
    let runs = letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(String::from_iter);
    runs.map(|run| if run.starts_with(|first: char| first.is_ascii_digit()) { format!("{run:0>20}") } else { run })
        .collect()
}
