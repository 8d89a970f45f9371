use super::Workbench;
use crate::cutting;
use std::fmt::Display;

const MOST_MESSAGES: usize = 4;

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

/// Something that the user is told, over a corner of the canvas.
#[derive(Clone, Debug)]
pub(crate) struct Message {
    pub severity: Severity,
    pub text: String,
    /// By egui's clock.
    pub since_secs: f64,
}

impl Workbench {
    /// Says that something worked. It goes away by itself.
    pub(crate) fn inform(&mut self, text: impl Display) {
        self.tell(Severity::Success, text.to_string());
    }

    pub(crate) fn warn(&mut self, text: impl Display) {
        self.tell(Severity::Warning, text.to_string());
    }

    /// Says what went wrong. It stays until it is dismissed.
    pub(crate) fn fail(&mut self, text: impl Display) {
        self.tell(Severity::Error, text.to_string());
    }

    fn tell(&mut self, severity: Severity, text: String) {
        self.messages.retain(|message| message.text != text);
        if self.messages.len() == MOST_MESSAGES {
            self.messages.remove(self.messages.iter().position(|old| old.severity != Severity::Error).unwrap_or(0));
        }
        self.messages.push(Message { severity, text, since_secs: self.context.time() });
        self.context.request_repaint();
    }
}
