//! The drawing files behind a job: finding them again after a move, and noticing that they have changed.

use super::limits;
use super::paths::as_stored;
use crate::job::Job;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// A job's drawings are looked for so many folders above its file.
const LEVELS_UP: usize = 2;

/// Points each source that is gone to the same file near the job's own.
pub(super) fn find_again(job: &mut Job, job_file: &Path) {
    let Some(job_file) = as_stored(job_file) else { return };
    let mut found = BTreeMap::new();
    let sources = job.drawings.iter_mut().filter_map(|drawing| drawing.source.as_mut());
    for path in sources.map(|source| &mut source.path).chain(&mut job.inputs) {
        if let Some(moved) = found.entry(path.clone()).or_insert_with(|| moved_place(path, &job_file)) {
            path.clone_from(moved);
        }
    }
}

/// Where the longest end of a path that is gone leads to a file. The path may be from another kind of computer.
fn moved_place(gone: &Path, job_file: &Path) -> Option<PathBuf> {
    if gone.exists() {
        return None;
    }
    let names = Vec::from_iter(gone.to_str()?.split(['/', '\\']).filter(|name| !name.is_empty()));
    let ends = (1..names.len()).map(|first| PathBuf::from_iter(&names[first..]));
    let folders = || job_file.ancestors().skip(1).take(1 + LEVELS_UP);
    ends.flat_map(|end| folders().map(move |folder| folder.join(&end))).find(|place| place.is_file())
}

/// The indices of the drawings whose files are there, and no longer as they were read.
pub fn changed_drawings(job: &Job) -> Vec<usize> {
    let mut checksums = BTreeMap::new();
    let mut changed = Vec::new();
    for (index, drawing) in job.drawings.iter().enumerate() {
        let Some((path, read)) = drawing.source.as_ref().and_then(|source| Some((&source.path, source.checksum?)))
        else {
            continue;
        };
        // To open a pipe would be to wait for ever.
        let checksum =
            || if path.is_file() { limits::read_file(path).ok().map(|bytes| crc32fast::hash(&bytes)) } else { None };
        if checksums.entry(path).or_insert_with(checksum).is_some_and(|now| now != read) {
            changed.push(index);
        }
    }
    changed
}

/// A warning that names the files of [`changed_drawings`].
pub(crate) fn change_warning(job: &Job) -> Option<String> {
    const MOST_NAMED: usize = 5;
    let sources = changed_drawings(job).into_iter().filter_map(|index| job.drawings[index].source.as_ref());
    let names: BTreeSet<_> =
        sources.filter_map(|source| source.path.file_name()).map(|name| name.to_string_lossy()).collect();
    let shown = Vec::from_iter(names.iter().take(MOST_NAMED).map(AsRef::as_ref)).join(", ");
    let what = match names.len() {
        0 => return None,
        1 => format!("the file {shown} has"),
        2..=MOST_NAMED => format!("the files {shown} have"),
        count => format!("the files {shown} and {} more have", count - MOST_NAMED),
    };
    Some(format!("{what} changed since the import, and the job still has the old lines"))
}
