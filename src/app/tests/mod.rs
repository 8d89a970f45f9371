//! The window, driven by pointer and key events with no display.

mod documents;
pub(crate) mod rig;
