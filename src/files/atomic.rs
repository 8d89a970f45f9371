//! Writes a file as a draft beside it, and then renames the draft.

use super::error::denied;
use super::paths::link_target;
use super::{FileError, busy};
use std::collections::BTreeSet;
use std::fs::{self, DirEntry, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use tempfile::NamedTempFile;

/// A draft's name is these two with random letters and digits between them, which no user's file has by chance.
const DRAFT_PREFIX: &str = ".nestwright-";
const DRAFT_SUFFIX: &str = ".draft";
const DRAFT_LETTERS: usize = 12;
/// A live draft has no lock just after it is made, and while it waits to be renamed. Neither takes this long.
const LONGEST_UNLOCKED: Duration = Duration::from_secs(60);

/// Replaces the file at `path` with `contents`. If that fails or is interrupted, the old file stays whole.
pub(crate) fn write_atomically(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), FileError> {
    write_all_atomically([(path.to_owned(), contents)])
}

/// Replaces several files, each as [`write_atomically`] does.
pub(super) fn write_all_atomically(
    files: impl IntoIterator<Item = (PathBuf, impl AsRef<[u8]>)>,
) -> Result<(), FileError> {
    let mut tidied = BTreeSet::new();
    for (path, contents) in files {
        replace(&path, contents.as_ref(), &mut tidied).map_err(|error| FileError::new(&path, error))?;
    }
    Ok(())
}

fn replace(path: &Path, contents: &[u8], tidied_folders: &mut BTreeSet<PathBuf>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        // A device or a pipe must not be renamed over.
        Some(old) if !old.is_file() => return fs::write(path, contents),
        Some(old) if old.permissions().readonly() => {
            return Err(denied("permission was denied, as the file is read-only"));
        }
        _ => {}
    }
    // Through a link, so that the link stays one.
    let target = link_target(path);
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if tidied_folders.insert(folder.to_owned()) {
        remove_dead_drafts(folder);
    }
    let mut draft = new_draft(folder)?;
    draft.as_file_mut().write_all(contents)?;
    // On Windows they are the old file's attributes, which tell backups and sync clients that nothing has changed.
    if let Some(old) = old
        && !cfg!(windows)
    {
        // Some network drives keep no permissions, which is no reason to lose the save.
        draft.as_file().set_permissions(old.permissions()).ok();
    }
    draft.as_file().sync_all()?;
    // Closed first: on Windows its lock would shut out readers, and some network drives rename no open file.
    let mut draft = draft.into_temp_path();
    busy::rename(&draft, &target)?;
    draft.disable_cleanup(true);
    Ok(())
}

/// It holds a lock, which the system lifts when the process ends in any way.
fn new_draft(folder: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(DRAFT_PREFIX).rand_bytes(DRAFT_LETTERS).suffix(DRAFT_SUFFIX);
    // Made like any other file, as a temporary one would be readable by its owner alone.
    let draft = builder.make_in(folder, |path| File::create_new(path))?;
    // Where there are no locks, no draft is taken for dead either.
    draft.as_file().lock().ok();
    Ok(draft)
}

/// Clears away what killed saves have left. Failing at that is no reason to fail a save.
fn remove_dead_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if is_dead_draft(&entry).unwrap_or(false) {
            fs::remove_file(entry.path()).ok();
        }
    }
}

fn is_dead_draft(entry: &DirEntry) -> io::Result<bool> {
    let name = entry.file_name();
    let letters = name.to_str().and_then(|name| name.strip_prefix(DRAFT_PREFIX)?.strip_suffix(DRAFT_SUFFIX));
    let is_random =
        |letters: &str| letters.len() == DRAFT_LETTERS && letters.bytes().all(|each| each.is_ascii_alphanumeric());
    if !letters.is_some_and(is_random) {
        return Ok(false);
    }
    let metadata = entry.metadata()?;
    let is_old = metadata.modified()?.elapsed().is_ok_and(|age| age > LONGEST_UNLOCKED);
    Ok(metadata.is_file() && is_old && File::open(entry.path())?.try_lock_shared().is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_replaced_and_nothing_is_left_beside_it() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("job.nest");
        write_atomically(&path, "old").unwrap();
        write_atomically(&path, "new").unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_save_removes_the_drafts_of_killed_saves_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let draft = |contents: &str| {
            let mut draft = new_draft(folder.path()).unwrap();
            draft.write_all(contents.as_bytes()).unwrap();
            draft
        };
        let abandoned = |draft: NamedTempFile| draft.keep().unwrap().1;
        let aged = |draft: NamedTempFile| {
            draft.as_file().set_modified(std::time::SystemTime::now() - 2 * LONGEST_UNLOCKED).unwrap();
            draft
        };
        let (live, just_closed) = (aged(draft("half")), abandoned(draft("whole")));
        let dead = ["half", ""].map(|contents| abandoned(aged(draft(contents))));
        let users = [".nestwright-backup", ".nestwright-notes.draft", "job.draft"].map(|name| folder.path().join(name));
        for path in users.iter() {
            fs::write(path, "mine").unwrap();
        }

        write_atomically(&folder.path().join("job.nest"), "new").unwrap();
        assert!(dead.iter().all(|path| !path.exists()));
        assert!(live.path().exists() && just_closed.exists() && users.iter().all(|path| path.exists()));
    }

    #[test]
    fn a_failed_write_leaves_the_old_file_whole() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("job.nest");
        write_atomically(&path, "old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write_atomically(&path, "new").unwrap_err().to_string().contains("job.nest: permission"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert!(write_atomically(folder.path(), "new").unwrap_err().to_string().contains("this is a folder"));
        let homeless = write_atomically(&folder.path().join("missing").join("job.nest"), "new");
        assert!(homeless.unwrap_err().to_string().ends_with("there is no such file or folder"));
    }

    #[cfg(unix)]
    #[test]
    fn a_link_stays_one_even_if_its_file_is_not_there_yet() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link.nest");
        std::os::unix::fs::symlink("job.nest", &link).unwrap();
        for contents in ["old", "new"] {
            write_atomically(&link, contents).unwrap();
            assert!(link.is_symlink());
            assert_eq!(fs::read_to_string(folder.path().join("job.nest")).unwrap(), contents);
        }
    }
}
