//! Questions about paths that hold on every platform.

use super::FileError;
use std::path::{Path, PathBuf};

/// Whether both are one file that is there, however the two paths are spelt or linked.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    // Only plain files are opened, as to open a pipe would be to wait for ever.
    a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
}

/// A full path, only to compare or to take apart: on Windows it may begin with `\\?\`.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    // Some RAM disks and shared folders of Windows cannot give the canonical one.
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

/// In any case, as Windows takes the names of files.
pub(super) fn is_same_name(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}

/// Whether Windows keeps the name for a device, as it does with any extension.
pub(super) fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    match stem.strip_prefix("COM").or(stem.strip_prefix("LPT")) {
        Some(port) => port.chars().count() == 1 && "0123456789¹²³".contains(port),
        None => ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str()),
    }
}

/// Without the signs and names that some system forbids.
pub(crate) fn as_file_name(name: &str) -> String {
    let name = name.replace(|letter: char| letter.is_control() || r#"/\:*?"<>|"#.contains(letter), "-");
    if is_device_name(&name) { format!("_{name}") } else { name }
}

pub(crate) fn file_stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Makes the folder that is to hold the file, if need be.
pub(crate) fn create_folder_for(path: &Path) -> Result<(), FileError> {
    path.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(|error| FileError::new(path, error))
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

/// Sorts names as people do: without case, and `part 2` before `part 10`.
pub(crate) fn natural_key(name: &str) -> String {
    let letters: Vec<char> = name.to_lowercase().chars().collect();
    let runs = letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(String::from_iter);
    runs.map(|run| if run.starts_with(|first: char| first.is_ascii_digit()) { format!("{run:0>20}") } else { run })
        .collect()
}

/// The path as a job keeps it: a nest file holds text, and must open from any folder.
pub(super) fn as_stored(path: &Path) -> Option<PathBuf> {
    std::path::absolute(path).ok().filter(|path| path.to_str().is_some())
}
