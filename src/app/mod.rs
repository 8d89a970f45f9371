//! The window.
//!
//! A `Workbench` holds the job and all that is shared, and imports no panel, tool, dialog or canvas. Those stand on it:
//! they read it, and change the job through its one `edit` door. `Window` stands on them.
//! Slow work runs on other threads, on snapshots.

mod actions;
mod canvas;
mod commands;
mod dialogs;
mod driving;
mod fonts;
mod import;
mod launch;
mod launch_failure;
mod logo;
mod paint;
mod panels;
mod recovery;
mod settings;
mod settings_file;
mod storage;
#[cfg(test)]
mod tests;
mod theme;
mod tools;
mod widgets;
mod window;
mod wording;
mod workbench;

pub use launch::run;
pub use window::Window;
