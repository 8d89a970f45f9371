use crate::job::Job;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MOST_UNDO_STEPS: usize = 300;

/// The job with its history and its file.
pub(crate) struct Document {
    job: Arc<Job>,
    /// Grows with every change, undo and redo.
    revision: u64,
    /// The revision at which this job was opened, which tells it from the jobs before it.
    opened_at: u64,
    undo: VecDeque<Step>,
    redo: Vec<Step>,
    /// The job as it is on disk. A recovered job has none.
    saved: Option<Arc<Job>>,
    path: Option<PathBuf>,
}

/// How an edit is undone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Undo {
    ByItself,
    /// Together with the edit before it.
    WithLast,
}

/// The job on the other side of one edit.
struct Step {
    name: String,
    job: Arc<Job>,
    /// The plate that was in view.
    plate: usize,
}

impl Document {
    pub(super) fn new(job: Job) -> Self {
        let job = Arc::new(job);
        Self {
            saved: Some(Arc::clone(&job)),
            job,
            revision: 0,
            opened_at: 0,
            undo: VecDeque::new(),
            redo: Vec::new(),
            path: None,
        }
    }

    /// Starts afresh with another job. Revisions go on counting, so that old answers stay old.
    pub(super) fn replace(&mut self, job: Job, path: Option<PathBuf>) {
        *self = Self { revision: self.revision + 1, opened_at: self.revision + 1, path, ..Self::new(job) };
    }

    pub(crate) fn job(&self) -> &Arc<Job> {
        &self.job
    }

    pub(crate) fn revision(&self) -> u64 {
        self.revision
    }

    pub(crate) fn opened_at(&self) -> u64 {
        self.opened_at
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The file's name, or else the job's.
    pub(crate) fn title(&self) -> String {
        match (self.path().and_then(|path| path.file_stem()), self.job.name.trim()) {
            (Some(stem), _) => stem.to_string_lossy().into_owned(),
            (None, "") => "Untitled".to_owned(),
            (None, name) => name.to_owned(),
        }
    }

    /// What tells its programs from another job's: its file, or until it has one, this opening of it.
    pub(crate) fn identity(&self) -> PathBuf {
        self.path().map_or_else(|| format!("unsaved {} {}", std::process::id(), self.opened_at).into(), Path::to_owned)
    }

    pub(crate) fn is_dirty(&self) -> bool {
        self.saved.as_ref().is_none_or(|saved| !Arc::ptr_eq(saved, &self.job))
    }

    pub(crate) fn mark_saved(&mut self, job: Arc<Job>, path: PathBuf) {
        (self.saved, self.path) = (Some(job), Some(path));
    }

    pub(crate) fn mark_unsaved(&mut self) {
        self.saved = None;
    }

    /// Takes `job` as the next state , and says whether it differs.
    pub(super) fn commit(&mut self, name: &str, job: Job, plate: usize, undo: Undo) -> bool {
        if job == *self.job {
            return false;
        }
        let before = std::mem::replace(&mut self.job, Arc::new(job));
        if undo == Undo::ByItself {
            self.undo.push_back(Step { name: name.to_owned(), job: before, plate });
        }
        if self.undo.len() > MOST_UNDO_STEPS {
            self.undo.pop_front();
        }
        self.redo.clear();
        self.revision += 1;
        true
    }

    pub(crate) fn undo_name(&self) -> Option<&str> {
        self.undo.back().map(|step| step.name.as_str())
    }

    pub(crate) fn redo_name(&self) -> Option<&str> {
        self.redo.last().map(|step| step.name.as_str())
    }

    pub(super) fn job_after_undo(&self) -> Option<Arc<Job>> {
        self.undo.back().map(|step| Arc::clone(&step.job))
    }

    pub(super) fn job_after_redo(&self) -> Option<Arc<Job>> {
        self.redo.last().map(|step| Arc::clone(&step.job))
    }

    /// Returns the plate on which the edit was made.
    pub(super) fn undo(&mut self) -> Option<usize> {
        let mut step = self.undo.pop_back()?;
        let plate = self.swap(&mut step);
        self.redo.push(step);
        Some(plate)
    }

    pub(super) fn redo(&mut self) -> Option<usize> {
        let mut step = self.redo.pop()?;
        let plate = self.swap(&mut step);
        self.undo.push_back(step);
        Some(plate)
    }

    fn swap(&mut self, step: &mut Step) -> usize {
        std::mem::swap(&mut self.job, &mut step.job);
        // What has gone out stays out, so no revision of a program is given twice.
        if self.job.revisions != step.job.revisions {
            Arc::make_mut(&mut self.job).revisions.clone_from(&step.job.revisions);
        }
        self.revision += 1;
        step.plate
    }
}
