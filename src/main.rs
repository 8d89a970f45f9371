//! Joins the command line and the window, neither of which knows the other.

use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    nestwright::cli::run(open_window)
}

#[cfg(feature = "gui")]
fn open_window(files: Vec<PathBuf>, sample: bool) -> Result<(), String> {
    nestwright::app::run(files, sample)
}

#[cfg(not(feature = "gui"))]
fn open_window(_files: Vec<PathBuf>, _sample: bool) -> Result<(), String> {
    Err("this build has no window, as it was made without the `gui` feature".into())
}
