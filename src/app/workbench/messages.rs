use super::Workbench;
use crate::app::wording;
use crate::cutting;
use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MOST_MESSAGES: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Info,
    Success,
    Warning,
    Error,
}

impl From<cutting::Severity> for Severity {
    fn from(severity: cutting::Severity) -> Self {
        match severity {
            cutting::Severity::Error => Self::Error,
            cutting::Severity::Warning => Self::Warning,
            cutting::Severity::Note => Self::Info,
        }
    }
}

pub(super) type Opener = Arc<dyn Fn(&Path) -> io::Result<()> + Send + Sync>;

/// What a message offers to open.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub folder: PathBuf,
    pub report: Option<PathBuf>,
}

/// Something that the user is told, over a corner of the canvas.
#[derive(Clone, Debug)]
pub(crate) struct Message {
    pub severity: Severity,
    pub text: String,
    pub written: Option<Written>,
    /// It goes when another job is opened.
    pub is_about_job: bool,
    /// By egui's clock.
    pub since_secs: f64,
}

impl Workbench {
    /// Says that something worked. It goes away by itself.
    pub(crate) fn inform(&mut self, text: impl Display) {
        self.tell(Severity::Success, text.to_string());
    }

    /// Says that files were written, and offers to open them. Warnings of `leftovers` stay until they are dismissed.
    pub(crate) fn inform_of_files(
        &mut self,
        text: String,
        written: Written,
        leftovers: impl IntoIterator<Item = String>,
    ) {
        let folder = Written { report: None, ..written.clone() };
        self.tell_with(Severity::Success, text, Some(written));
        for warning in leftovers {
            self.tell_with(Severity::Warning, wording::sentence(warning), Some(folder.clone()));
        }
    }

    /// With the desktop's program for it.
    pub(crate) fn open_outside(&mut self, path: PathBuf) {
        let Some(opener) = self.opener.clone() else { return };
        let name = path.display().to_string();
        let work = move |_: &_| {
            // The desktop's programs fail without a word on what has been moved since.
            path.metadata().map_err(|_| "it is no longer there".to_owned())?;
            let opened = std::path::absolute(path).and_then(|path| opener(&path));
            opened.map_err(|error| format!("the desktop has no program for it that would start ({})", error.kind()))
        };
        self.spawn("Opening", work, move |bench, opened| {
            if let Err(why) = opened {
                bench.warn(format!("Could not open {name}: {why}."));
            }
        });
    }

    pub(crate) fn warn(&mut self, text: impl Display) {
        self.tell(Severity::Warning, text.to_string());
    }

    /// Says what went wrong. It stays until it is dismissed.
    pub(crate) fn fail(&mut self, text: impl Display) {
        self.tell(Severity::Error, text.to_string());
    }

    fn tell(&mut self, severity: Severity, text: String) {
        self.tell_with(severity, text, None);
    }

    fn tell_with(&mut self, severity: Severity, text: String, written: Option<Written>) {
        self.messages.retain(|message| message.text != text);
        if self.messages.len() == MOST_MESSAGES {
            self.messages.remove(self.messages.iter().position(|old| old.severity != Severity::Error).unwrap_or(0));
        }
        // What is said before there is any work, as of the settings, is about no job.
        let is_about_job = !self.job().drawings.is_empty();
        self.messages.push(Message { severity, text, written, is_about_job, since_secs: self.context.time() });
        self.context.request_repaint();
    }
}
