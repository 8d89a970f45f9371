//! The window.
//!
//! A `Workbench` holds the job and all that panels share. Panels, dialogs and canvas tools
//! read it, and change the job through its one `edit` door. Slow work runs on other threads, on snapshots.

mod actions;
mod canvas;
mod commands;
mod dialogs;
mod driving;
mod fonts;
mod import;
mod launch;
mod logo;
mod panels;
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
