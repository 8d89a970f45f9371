//! Printing that outlives a closed pipe: `nestwright nest … | head -1` must still save the job.

use std::fmt::Display;
use std::io::{ErrorKind, Write, stderr, stdout};
use std::sync::OnceLock;

/// Why the result could not be written, as on a full disk.
static FAILURE: OnceLock<String> = OnceLock::new();

/// A line of the result, on standard output.
pub(super) fn say(line: impl Display) {
    match writeln!(stdout(), "{line}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => _ = FAILURE.set(error.to_string()),
        _ => {}
    }
}

/// Why some of what was said is lost. A reader that has stopped listening has lost nothing.
pub(super) fn failure() -> Option<&'static str> {
    FAILURE.get().map(String::as_str)
}

pub(super) fn note(message: impl Display) {
    let _ = writeln!(stderr(), "note: {message}");
}

pub(super) fn warn(message: impl Display) {
    let _ = writeln!(stderr(), "warning: {message}");
}

pub(super) fn error(message: impl Display) {
    let _ = writeln!(stderr(), "error: {message}");
}
