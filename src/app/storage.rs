//! What the window keeps in the user's folders: its settings, and a copy of unsaved work.

use super::recovery::{Orphan, Recovery, RecoverySlot};
use super::settings::Settings;
use super::workbench::{BackgroundTask, Workbench};
use crate::files::{Cause, FileError, UserFolders, versioned};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// A change is on disk this long after it was made, at the latest.
const WRITE_DELAY_SECS: f64 = 3.0;
/// After a write that failed, as on a full disk or a network drive that is away.
const RETRY_DELAY_SECS: f64 = 15.0;

/// Writes settings and unsaved work a moment after they change. With no folders it keeps nothing.
#[derive(Default)]
pub(crate) struct Storage {
    folders: Option<UserFolders>,
    /// `None` also when the file was refused, so that it is left alone.
    settings_path: Option<PathBuf>,
    settings: Settings,
    slot: Option<RecoverySlot>,
    /// The revision in the recovery file, when there is one.
    kept_revision: Option<u64>,
    /// By egui's clock.
    due_secs: Option<f64>,
    writing: Option<BackgroundTask<Result<(), FileError>>>,
    troubles: Vec<String>,
    unreachable: Option<String>,
    /// The last write did, so the files may not be as `settings` and `kept_revision` say.
    has_failed: bool,
}

impl Storage {
    pub(crate) fn open(folders: Option<UserFolders>) -> Self {
        let Some(folders) = folders else { return Self::default() };
        let mut storage = Self::default();
        let path = folders.settings.join("settings.ron");
        match versioned::load(&path) {
            Ok(settings) => (storage.settings, storage.settings_path) = (settings, Some(path)),
            Err(FileError { cause: Cause::Io(error), .. }) if error.kind() == ErrorKind::NotFound => {
                storage.settings_path = Some(path);
            }
            Err(error) => storage
                .troubles
                .push(format!("Settings are not remembered until this file is mended or removed. {error}")),
        }
        match RecoverySlot::claim(&folders.recovery) {
            Ok(slot) => storage.slot = Some(slot),
            Err(error) => storage.troubles.push(format!("Autosave is off. {error}")),
        }
        storage.folders = Some(folders);
        storage
    }

    /// For a settings folder that cannot be found.
    pub(crate) fn out_of_reach(error: FileError) -> Self {
        Self { unreachable: Some(error.to_string()), ..Self::default() }
    }

    /// Why the shop's own sets, stock and settings are missing.
    pub(crate) fn unreachable(&self) -> Option<&str> {
        self.unreachable.as_deref()
    }

    /// As they were last read or written.
    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(crate) fn settings_folder(&self) -> Option<PathBuf> {
        self.folders.as_ref().map(|folders| folders.settings.clone())
    }

    /// Work that a crashed window left behind.
    pub(crate) fn orphans(&self) -> Vec<Orphan> {
        self.folders.as_ref().map(|folders| Orphan::all_in(&folders.recovery)).unwrap_or_default()
    }

    pub(crate) fn poll(&mut self, bench: &mut Workbench) {
        for trouble in self.troubles.drain(..) {
            bench.warn(trouble);
        }
        if let Some(outcome) = self.writing.as_ref().and_then(BackgroundTask::poll) {
            self.writing = None;
            let failure = outcome.and_then(|written| written.map_err(|error| error.to_string())).err();
            match (std::mem::replace(&mut self.has_failed, failure.is_some()), failure) {
                (false, Some(why)) => bench.fail(format!("Autosave failed, and will be tried again. {why}")),
                (true, None) => bench.inform("Autosave works again."),
                _ => {}
            }
        }
        if let Some(orphan) = bench.recovered_from.take() {
            self.inherit(&orphan, bench.revision());
        }
        let is_behind =
            self.has_failed || self.settings != bench.settings || self.kept_revision != unsaved_revision(bench);
        if self.folders.is_none() || self.writing.is_some() || !is_behind {
            return;
        }
        let now = bench.context.time();
        let delay = if self.has_failed { RETRY_DELAY_SECS } else { WRITE_DELAY_SECS };
        let due = *self.due_secs.get_or_insert(now + delay);
        if now < due {
            bench.context.request_repaint_after_secs((due - now) as f32);
        } else {
            let write = self.pending_write(bench, unsaved_revision(bench));
            self.writing = Some(BackgroundTask::start(&bench.context, |_| write()));
        }
    }

    /// Writes what is left. Unsaved work is kept unless the user agreed to close the window.
    pub(crate) fn close(&mut self, bench: &Workbench) {
        if let Some(task) = self.writing.take() {
            task.wait();
        }
        let unsaved = if bench.may_close { None } else { unsaved_revision(bench) };
        // There is no window left to show an error in.
        self.pending_write(bench, unsaved)().ok();
    }

    /// Moves the copy into this window's slot, so that there is one at every moment and never two.
    fn inherit(&mut self, orphan: &Orphan, revision: u64) {
        if self.slot.as_ref().is_some_and(|slot| std::fs::rename(orphan.path(), slot.path()).is_ok()) {
            self.kept_revision = Some(revision);
        }
    }

    fn pending_write(
        &mut self,
        bench: &Workbench,
        unsaved: Option<u64>,
    ) -> impl FnOnce() -> Result<(), FileError> + use<> {
        let settings_path =
            if self.has_failed || self.settings != bench.settings { self.settings_path.clone() } else { None };
        let is_slot_due = self.has_failed || self.kept_revision != unsaved;
        let slot_path = if is_slot_due { self.slot.as_ref().map(RecoverySlot::path) } else { None };
        let (settings, recovery) =
            (bench.settings.clone(), unsaved.map(|_| Recovery::new(bench.document.path(), bench.snapshot())));
        (self.settings, self.kept_revision, self.due_secs) = (settings.clone(), unsaved, None);
        move || {
            let kept = slot_path.map_or(Ok(()), |path| match recovery {
                Some(recovery) => versioned::save(&recovery, &path),
                None => remove_copy(&path),
            });
            kept.and(settings_path.map_or(Ok(()), |path| save_settings(&settings, &path)))
        }
    }
}

fn unsaved_revision(bench: &Workbench) -> Option<u64> {
    bench.document.is_dirty().then(|| bench.revision())
}

fn remove_copy(path: &Path) -> Result<(), FileError> {
    match std::fs::remove_file(path) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(FileError::new(path, error)),
        _ => Ok(()),
    }
}

fn save_settings(settings: &Settings, path: &Path) -> Result<(), FileError> {
    crate::files::create_folder_for(path)?;
    versioned::save(settings, path)
}
