//! Joins the command line and the window, neither of which knows the other.

use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    nestwright::cli::run(open_window)
}

fn open_window(_files: Vec<PathBuf>, _sample: bool) -> Result<(), String> {
    Err("this build was made without the `gui` feature".into())
}
