//! Printing that outlives a closed pipe: `nestwright nest … | head -1` must still save the job.

use std::fmt::Display;
use std::io::{Write, stderr, stdout};

/// A line of the result, on standard output.
pub(super) fn say(line: impl Display) {
    let _ = writeln!(stdout(), "{line}");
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
