//! The window, driven by pointer and key events with no display.

mod cutting_panels;
mod documents;
mod gcode;
pub(crate) mod rig;
mod shop_floor;
